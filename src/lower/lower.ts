import type * as t from 'io-ts'
import { DEFAULT_LIMITS, type Limits, type Node, type Plan, type Routine } from '../plan/Node.js'
import { apply, chain, pass } from '../plan/nodes.js'
import { shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import type { WiredStage } from '../wiring/Wiring.js'
import { createPair } from './create/pair.js'
import { createPlace } from './create/place.js'
import { siteOf, withSlot, withVariables, type Cursor, type Program, type Source } from './Cursor.js'
import { mergePair } from './merge/pair.js'
import { mergePlace } from './merge/place.js'
import { inPasses } from './passes.js'
import { checkOf } from './source/Check.js'
import { verifyRoot } from './source/verify.js'
import { orCurrent } from './merge/current.js'
import { lowerStages } from './stage.js'

/** The options of a draft that bear on a whole run. */
interface Options extends Partial<Limits> {
  readonly references?: 'copy' | 'preserve'
  readonly strict?: boolean
}

/** How a wiring is to be run. */
export interface Running {
  /** Whether the entry takes a run and a current value besides the source. */
  readonly contextual: boolean
  /** Whether merges note what each copy was made from, for `assign`. */
  readonly recorded: boolean
  /** Those of each stage, for their limits. */
  readonly options: ReadonlyArray<Options>
}

export interface Lowered {
  readonly plan: Plan
  /** Whether it calls a user's function, which might call the mapping again. */
  readonly callsBack: boolean
}

export const limitsOf = (options: ReadonlyArray<Options>): Limits => {
  const least = (name: keyof Limits): number => {
    const given = options.flatMap((each) => each[name] ?? [])
    return given.length === 0 ? DEFAULT_LIMITS[name] : Math.min(...given)
  }
  return { maxDepth: least('maxDepth'), maxIssues: least('maxIssues') }
}

const CURRENT = 0

const planWith = (running: Running, body: (c: Cursor) => Node, repeated?: ReadonlySet<string>): Lowered => {
  const program: Program = {
    createPlace,
    createPair,
    mergePlace,
    mergePair,
    stages: lowerStages,
    needs: new Set(),
    routines: new Map(),
    tokens: new Map(),
    shared: new Map(),
    ids: new Map(),
    calls: [],
    repeated: repeated ?? new Set(),
    size: 0
  }
  const entry: Routine = { slots: 1, params: [CURRENT], body: pass, recursive: false, acyclic: false }
  const stage = { preserves: running.options[0]?.references === 'preserve', merges: false, keepsNulls: false, at: [] }
  entry.body = body({
    program,
    stage,
    routine: entry,
    at: [],
    here: { at: [] },
    scopes: [],
    variables: {},
    recorded: running.recorded,
    timing: 'always'
  })
  // Only a finished plan shows which of a user's functions it would call twice for a value.
  const seen = new Set<string>()
  const twice = new Set(program.calls.filter((call) => seen.size === seen.add(call).size))
  if (repeated === undefined && twice.size > 0) return planWith(running, body, twice)
  if (program.needs.has('lookup')) inPasses(entry)
  return {
    plan: { entry, contextual: running.contextual, ...limitsOf(running.options) },
    callsBack: program.needs.has('functions')
  }
}

const inputOf = (shape: Shape): Source => ({
  shape,
  declared: shape,
  optional: false,
  place: '',
  at: [],
  narrowed: false,
  made: false,
  uses: undefined
})

/** The plan of some wired stages. That of a view is given the old view as its environment. */
export const lower = (stages: ReadonlyArray<WiredStage>, running: Running): Lowered =>
  planWith(running, (c) => {
    const [first, last] = [stages[0] as WiredStage, stages.at(-1) as WiredStage]
    const run = (inner: Cursor): Node =>
      chain(lowerStages(inner, inputOf(first.wiring.source), stages), last.mode === 'map' ? pass : orCurrent(inner))
    const onto = withVariables(c, { current: CURRENT })
    if (first.mode !== 'write') return run(onto)
    return withSlot(c, apply({ name: 'argument' }, siteOf(c, c.here), 'env'), (before) =>
      run(withVariables(onto, { before }))
    )
  })

/** The plan that checks a value against a codec's `is` and constraints, and gives it back. */
export const lowerCheck = (codec: t.Mixed, options: Options): Plan => {
  const check = { ...checkOf('is'), strict: options.strict === true }
  return planWith({ contextual: false, recorded: false, options: [options] }, (c) =>
    verifyRoot(c, inputOf(shapeOf(codec)), check)
  ).plan
}
