import { startsWith } from '../optic/path.js'
import { idOf, siteOf, use, type Cursor, type Source } from './Cursor.js'
import type { Node, Routine, Site } from './Node.js'
import { pass } from './nodes.js'

type Body = (c: Cursor, source: Source) => Node

export const preserves = (c: Cursor): boolean => c.context.options.references === 'preserve'

/** The routine for a key, planned on first use. Its paths start at the value that it is called with. */
export const routineFor = (c: Cursor, source: Source, key: string, recursive: boolean, body: Body): Routine => {
  const { routines } = c.context.program
  const known = routines.find((entry) => entry.key === key)
  if (known !== undefined) return known.routine
  const routine: Routine = { slots: 1, body: pass, recursive, acyclic: recursive && !preserves(c) }
  routines.push({ key, routine, path: c.path })
  const current = c.current === undefined ? undefined : 0
  routine.body = body({ ...c, routine, at: [], scopes: [], conditional: true, current }, { ...source, at: [] })
  return routine
}

/** Above this many reads, a part of a plan that comes up again is called and not repeated. */
const REPEATABLE = 32

/** Plans `body` in place, unless it recurs or is large and has been seen before. `key` must determine it. */
export const outline = (
  c: Cursor,
  source: Source,
  key: string,
  recursive: boolean,
  body: Body,
  role: Site['role'] = 'target'
): Node => {
  const { program } = c.context
  if (!recursive && !program.table.has(`large ${key}`)) {
    const before = program.size
    const node = body(c, source)
    if (program.size - before > REPEATABLE) program.table.set(`large ${key}`, true)
    return node
  }
  const known = program.routines.find((entry) => entry.key === key)
  if (known !== undefined) {
    c.link.repeats = known.path
    use(c, source, 'whole')
  }
  const routine = routineFor(c, source, key, recursive, body)
  return { kind: 'call', routine, current: c.current, site: siteOf(c, source, role) }
}

/** Whether the plan of a pair depends on its shapes alone, and not on where it is. */
export const isGeneric = (c: Cursor, source: Source): boolean => {
  const { unwrapped, unused, barriers } = c.context.book
  const marks = [
    ...unwrapped,
    ...unused,
    ...[...(barriers?.hidden ?? []), ...(barriers?.sealed ?? [])].map((b) => b.path)
  ]
  return (
    c.selection === undefined &&
    c.views.length === 0 &&
    c.given === undefined &&
    c.rules.every(
      ({ rule, rest }) => rule.kind === 'parent' || (rest.length === 0 && !/^(keys|collection)$/.test(rule.kind))
    ) &&
    !marks.some((path) => path.length > source.path.length && startsWith(path, source.path))
  )
}

/** All that the plan of a generic pair depends on. */
export const keyOfPair = (c: Cursor, source: Source): string => {
  const { program, stage } = c.context
  const parents = c.rules
    .filter(({ rest }) => rest.length > 0)
    .map(({ rule, rest }) => `${idOf(program, rule)}+${rest.length}`)
  const flags = [source.guarded, source.made, c.lenient, c.unchecked, c.copying, c.current !== undefined && c.vacant]
  return [
    idOf(program, stage),
    idOf(program, source.shape),
    idOf(program, c.shape),
    c.current !== undefined,
    flags,
    parents
  ].join()
}

/** Whether `plan` goes through without a problem. It leaves no trace. */
export const succeeds = (c: Cursor, plan: (c: Cursor) => Node): boolean => {
  const { program, links, uses } = c.context
  const logs: ReadonlyArray<Array<unknown>> = [program.problems, program.routines, program.getters, links, uses]
  const [marks, size] = [logs.map((log) => log.length), program.size]
  plan({ ...c, link: { ...c.link, via: [] } })
  const fits = program.problems.length === marks[0]
  logs.forEach((log, i) => (log.length = marks[i] as number))
  program.size = size
  return fits
}
