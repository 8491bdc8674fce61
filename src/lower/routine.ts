import type { Node, Routine, Site, Slot } from '../plan/Node.js'
import { pass } from '../plan/nodes.js'
import { idOf, isDecoded, newSlot, scopeAt, siteOf, use } from './Cursor.js'
import type { Cursor, Holding, Outlined, Scope, Source, Variables } from './Cursor.js'

type Body = (c: Cursor, source: Source) => Node

/** A wire, and one way of lowering it. Together with what is known of the source they must determine the body. */
export interface Subject {
  readonly wire: object
  readonly variant: string
  /** `inline` unless it is large and has come up before; always `apart`; or a `level` of a recursion. */
  readonly placement: 'inline' | 'apart' | 'level'
  readonly role?: Site['role']
}

const namesIn = (variables: Variables): ReadonlyArray<keyof Variables> =>
  (['current', 'before', 'pairing', 'index', 'trail'] as const).filter((name) => variables[name] !== undefined)

const keyOf = (c: Cursor, source: Source, { variant }: Subject): string =>
  [
    variant,
    source.narrowed,
    source.optional,
    source.made,
    source.opens,
    c.recorded,
    c.worded && idOf(c.program, c.worded),
    isDecoded(source),
    c.scopes.filter(({ vacant }) => vacant).length,
    namesIn(c.variables),
    c.variables.pairing !== undefined && c.mergesBy && [c.mergesBy.key, idOf(c.program, c.mergesBy.item)]
  ].join()

const rowOf = ({ program }: Cursor, { wire }: Subject): Map<string, Outlined | 'large'> => {
  const row = program.routines.get(wire) ?? new Map<string, Outlined | 'large'>()
  program.routines.set(wire, row)
  return row
}

/** A scope of the caller, as the routine sees it: what it asks for becomes one more of its arguments. */
const captured = ({ routine, captures, anchors }: Outlined, outer: Scope, scope: number): Scope => {
  const slots = new Map<Holding, Slot>()
  return {
    source: outer.source,
    vacant: outer.vacant,
    at: () => [{ anchor: anchors.includes(scope) ? anchors.indexOf(scope) : anchors.push(scope) - 1 }],
    slot: (holding) => {
      if (!slots.has(holding) && outer.slot(holding) !== undefined) {
        slots.set(holding, newSlot({ routine }))
        routine.params.push(slots.get(holding) as Slot)
        captures.push({ scope, holding })
      }
      return slots.get(holding)
    }
  }
}

/** The routine of a subject, planned on first use. Its paths start at the value that it is called with. */
export const routineFor = (c: Cursor, source: Source, subject: Subject, body: Body): Outlined => {
  const [row, key] = [rowOf(c, subject), keyOf(c, source, subject)]
  const known = row.get(key)
  if (typeof known === 'object') return known
  const recursive = subject.placement === 'level'
  const routine: Routine = { slots: 0, params: [], body: pass, recursive, acyclic: recursive && !c.stage.preserves }
  const outlined: Outlined = { routine, captures: [], anchors: [] }
  row.set(key, outlined)
  const variables = Object.fromEntries(namesIn(c.variables).map((name) => [name, newSlot({ routine })]))
  routine.params.push(...Object.values(variables))
  const scopes = c.scopes.map((scope, level) => captured(outlined, scope, c.scopes.length - 1 - level))
  const value = { ...source, at: [] }
  routine.body = body(
    { ...c, routine, at: [], here: value, scopes, variables, origin: undefined, timing: 'sometimes' },
    value
  )
  return outlined
}

/** Above this many reads, a part of a plan that comes up again is called and not repeated. */
const REPEATABLE = 32

/** Plans `body` in place or as a call, so that a plan grows with its wiring and not with the ways through it. */
export const outline = (c: Cursor, source: Source, subject: Subject, body: Body): Node => {
  const { program } = c
  if (subject.placement === 'inline' && !program.routines.get(subject.wire)?.has(keyOf(c, source, subject))) {
    const before = program.size
    const node = body(c, source)
    if (program.size - before > REPEATABLE && !rowOf(c, subject).has(keyOf(c, source, subject)))
      rowOf(c, subject).set(keyOf(c, source, subject), 'large')
    return node
  }
  const { routine, captures, anchors } = routineFor(c, source, subject, body)
  // What the routine hands over whole was noted for the place of its first call, which may be another.
  if (subject.role === undefined)
    for (const each of [source, ...captures.map(({ scope }) => scopeAt(c, scope).source)]) use(c, each, 'early')
  program.size++
  return {
    kind: 'call',
    routine,
    args: [
      ...namesIn(c.variables).map((name) => c.variables[name] as Slot),
      ...captures.map(({ scope, holding }) => scopeAt(c, scope).slot(holding) as Slot)
    ],
    site: { ...siteOf(c, source, subject.role), anchors: anchors.map((scope) => scopeAt(c, scope).at()) }
  }
}
