import type { Definition } from '../draft/Definition.js'
import type { Recipe, Stage } from '../draft/Recipe.js'
import { printPath, samePath, type Path } from '../optic/path.js'
import { shapeOf } from '../shape/read.js'
import { cached, cite, envOf, idOf, isPartial, type Context, type Cursor, type Program, type Source } from './Cursor.js'
import { fill } from './fill.js'
import { ifWritten } from './match/place.js'
import { KEEP, type Node, type Routine } from './Node.js'
import { all, among, attempt, bind, branch, chain, load, pass, refuse, value } from './nodes.js'
import { inverseOf } from './rule/inverse.js'
import { lower } from './rule/lower.js'
import type { Rulebook } from './rule/Rulebook.js'
import { narrow } from './selection.js'
import { anyPresent } from './source/probe.js'
import { verifyRoot } from './source/verify.js'
import { unreadFields } from './unread.js'

/** Where in a larger plan a mapping runs. */
export type Host = Pick<Cursor, 'routine' | 'at' | 'current' | 'vacant' | 'selection'> & {
  /** Whether an outer `decode` has checked the value against this mapping's own source codec. */
  readonly decoded?: boolean
}

export const newProgram = (resolvesLazy: boolean, repeated: ReadonlySet<string> = new Set()): Program => ({
  resolvesLazy,
  repeated,
  needs: new Set(),
  problems: [],
  routines: [],
  table: new Map(),
  ids: new Map(),
  getters: [],
  size: 0
})

export const newHost = (): Host => {
  const routine: Routine = { slots: 1, body: pass, recursive: false, acyclic: false }
  return { routine, at: [], current: 0, vacant: false, selection: undefined }
}

const ORIGIN = { at: [], made: false }

const rulebookOf = (program: Program, definition: Definition, mode: Stage['mode']): Rulebook =>
  cached(program, `rules ${idOf(program, definition)} ${mode}`, () => {
    const { inverts } = definition
    if (inverts?.inverts !== undefined && inverts.rules.length === 0) {
      return rulebookOf(program, { ...inverts.inverts, rules: [...inverts.inverts.rules, ...definition.rules] }, mode)
    }
    // The forward draft need not be complete: all that matters here is what it does connect.
    const forward =
      inverts &&
      planStage(newProgram(false), { definition: inverts, mode: 'map', decode: false }, newHost(), ORIGIN).context
    if (inverts !== undefined) lower(inverts, 'map', undefined, program.problems)
    return lower(definition, mode, forward && inverseOf(forward.book, forward.links), program.problems)
  })

/** The cursor at the root of a draft's target. */
export const enter = (program: Program, stage: Stage, host: Host, from: Pick<Source, 'at' | 'made'>): Cursor => {
  const { definition, mode } = stage
  const book = rulebookOf(program, definition, mode)
  const shape = shapeOf(definition.source)
  const root = {
    shape,
    declared: shape,
    optional: false,
    path: [],
    place: '',
    at: from.at,
    guarded: false,
    made: from.made,
    slot: host.routine.slots++
  }
  const context: Context = {
    program,
    definition,
    options: definition.options,
    stage,
    decoded: stage.decode || host.decoded === true,
    book,
    root,
    links: [],
    uses: [],
    supplied: host.routine.slots++
  }
  return {
    context,
    routine: host.routine,
    shape: shapeOf(definition.target),
    optional: false,
    path: [],
    at: host.at,
    rules: book.pending,
    selection: narrow(narrow(stage.selection, host.selection), book.only),
    link: { target: [], sources: [], by: 'nothing', via: [] },
    scopes: [root],
    views: [],
    whens: [],
    current: mode === 'map' ? undefined : host.current,
    vacant: host.vacant || shapeOf(definition.target).kind === 'union',
    given: undefined,
    lenient: book.barriers !== undefined,
    conditional: mode !== 'map',
    late: false,
    unchecked: false,
    copying: undefined,
    unsealed: -1
  }
}

const keysOf = (path: Path): ReadonlyArray<string | number> | undefined =>
  path.every((segment) => 'key' in segment)
    ? path.map((segment) => (segment as { readonly key: string }).key)
    : undefined

const checks = (c: Cursor): Node => {
  const { book, links, options, root } = c.context
  if (options.validate === false || isPartial(c)) return pass
  return all(
    book.checks.map(({ rule, to }) => {
      const [from = []] = links.find(({ target }) => samePath(target, to))?.sources ?? []
      const path = root.made ? root.at : [...root.at, ...(keysOf(from) ?? [])]
      const test = (...args: [never, never]): unknown =>
        rule.predicate(...args) ? args[0] : refuse({ code: 'constraint', message: rule.message })
      return attempt(test, { path, target: [...c.at, ...(keysOf(to) ?? [])], role: 'target' }, envOf(c))
    })
  )
}

/** What `decode` has to check before the mapping starts: all that the mapping will not check as it reads. */
const precheck = (c: Cursor): Node => {
  const { uses, root, options } = c.context
  const guarded = new Set(uses.filter(({ kind }) => kind === 'guard').map(({ place }) => place))
  const early = [...new Set(uses.filter(({ kind }) => kind === 'early').map(({ place }) => place))]
  const covered = (place: string): boolean => guarded.has(place) && !early.some((above) => place.startsWith(above))
  return verifyRoot(c, root, { mode: 'decode', role: 'verify', strict: options.strict === true, covered })
}

const planStage = (
  program: Program,
  stage: Stage,
  host: Host,
  from: Pick<Source, 'at' | 'made'>
): { readonly node: Node; readonly context: Context } => {
  const c = enter(program, stage, host, from)
  const { context } = c
  if (context.book.env) program.needs.add('env')
  const filled = chain(
    fill(c, () => [{ path: [], by: 'position' }]),
    ifWritten(c, checks(c))
  )
  const kept = c.current === undefined ? pass : branch([{ test: among(KEEP), node: load(c.current) }], pass)
  const supplied = program.table.has(`supplied ${idOf(program, context.root)}`)
    ? chain(anyPresent(c, context.uses, true) ?? value(false), bind(context.supplied, filled))
    : filled
  for (const rule of context.book.variants) {
    if (c.selection !== undefined || program.table.has(`variant ${idOf(program, rule)}`) || context.book.barriers)
      continue
    const message = `variant: no source member with the tag ${JSON.stringify(rule.fromTag)} meets a target member with ${JSON.stringify(rule.toTag)}`
    program.problems.push({ code: 'bad_path', path: '', message })
  }
  if (context.options.strict === true && c.selection === undefined && context.book.barriers === undefined) {
    for (const path of unreadFields(context)) {
      program.problems.push({
        code: 'unread',
        path: printPath(path),
        message: `nothing reads this source field; map it, or add unused(${cite(path)})`
      })
    }
  }
  const body = bind(context.root.slot, chain(supplied, kept))
  if (!stage.decode) return { node: body, context }
  // A fault in a part that nothing reads has not stopped the mapping, but still has to fail it.
  const clean: Node = { kind: 'clean', site: { path: from.at, target: [], role: 'target' } }
  return { node: chain(precheck(c), body, clean), context }
}

/** Plans the stages of a mapping, one after another. */
export const planRecipe = (
  program: Program,
  { stages }: Recipe,
  host: Host,
  from: Pick<Source, 'at' | 'made'> = ORIGIN
): { readonly node: Node; readonly contexts: ReadonlyArray<Context> } => {
  const planned = stages.map((stage, i) =>
    planStage(
      program,
      stage,
      {
        ...host,
        decoded: i === 0 && host.decoded === true,
        selection: i === stages.length - 1 ? host.selection : undefined
      },
      from
    )
  )
  return { node: chain(...planned.map(({ node }) => node)), contexts: planned.map(({ context }) => context) }
}
