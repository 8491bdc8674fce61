import type { Candidate, Fault, NodeOf, Site } from '../plan/Node.js'
import { getField, isInherited, isObject } from '../shape/values.js'
import { FAILED } from './Memory.js'
import { isHalt, Run, type Slots } from './Run.js'

/** A routine as an engine has made it. */
export type Callable = (value: unknown, run: Run, current?: unknown) => unknown

interface Outcome {
  readonly result: unknown
  readonly faults: ReadonlyArray<Fault>
}

/** How well a value suits a candidate from outside: -1 if it is of another kind, else how many declared keys it has. */
const scoreOf = ({ test, keys }: Candidate, value: unknown): number => {
  try {
    if (!test(value)) return -1
    const has = (key: string): boolean =>
      isInherited(key) ? getField(value as object, key) !== undefined : key in (value as object)
    return isObject(value) ? keys.filter(has).length : 0
  } catch {
    return -1
  }
}

/** Runs a candidate apart from the run. Each is tried once on each object, which keeps nested unions linear. */
const attempt = (
  { routine }: Candidate,
  callable: Callable,
  value: unknown,
  run: Run,
  site: Site,
  slots: Slots
): Outcome => {
  const outcomes = isObject(value) ? (run.memory.table(routine) as Map<unknown, Outcome>) : undefined
  const known = outcomes?.get(value)
  if (known !== undefined) return known
  const { frame } = run
  const trial = new Run(run.limits, run.env, run, {
    parent: frame,
    routine: undefined,
    value,
    site,
    slots,
    depth: frame?.depth ?? 0
  })
  let result: unknown = FAILED
  try {
    if (trial.enter(routine, value, HERE, [])) result = callable(value, trial)
  } catch (error) {
    if (!isHalt(error) || error.run !== trial) throw error
  }
  const faults = trial.issues.map((issue) => ({ ...issue, value: issue.value }))
  const outcome = { result: faults.length > 0 ? FAILED : result, faults }
  outcomes?.set(value, outcome)
  return outcome
}

const HERE: Site = { path: [], target: [], role: 'verify' }

/** Runs a `choose` node, for either engine. */
export const choose = (
  node: NodeOf<'choose'>,
  callables: ReadonlyArray<Callable>,
  value: unknown,
  run: Run,
  site: Site,
  slots: Slots
): unknown => {
  const ranked = node.candidates
    .map((candidate, index) => ({ candidate, index, score: scoreOf(candidate, value) }))
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score)
  let meant: { readonly faults: ReadonlyArray<Fault>; readonly score: number } | undefined
  for (const { candidate, index, score } of ranked) {
    const { result, faults } = attempt(candidate, callables[index] as Callable, value, run, site, slots)
    if (result !== FAILED) return node.gives === 'index' ? index : result
    if (meant === undefined || (score === meant.score && faults.length < meant.faults.length)) meant = { faults, score }
  }
  return run.report(
    meant?.faults.length ? meant.faults : [{ code: 'type', message: node.message }],
    value,
    site,
    slots,
    node.mirror
  )
}
