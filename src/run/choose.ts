import type { Candidate, Fault, Level, NodeOf, Site } from '../plan/Node.js'
import { getField, hasContent, isDate, isInherited, isMap, isObject, isSet } from '../shape/values.js'
import { enter } from './calls.js'
import { FAILED } from './Memory.js'
import type { Predicate } from './questions.js'
import { memoryOf } from './recall.js'
import { isHalt, Run, type Slots } from './Run.js'

/** A routine as an engine has made it. */
export type Callable = (value: unknown, run: Run, args?: ReadonlyArray<unknown>) => unknown

interface Outcome {
  readonly result: unknown
  readonly faults: ReadonlyArray<Fault>
}

/** A candidate, with functions for its test and its closeness. */
interface Contender extends Pick<Candidate, 'keys' | 'whole' | 'clues'> {
  readonly routine: Level
  readonly test: Predicate | undefined
  readonly closeness: ((value: object) => number) | undefined
}

/** A `choose` node, ready to run. */
export interface Choice extends Pick<NodeOf<'choose'>, 'gives' | 'mirror' | 'message'> {
  readonly candidates: ReadonlyArray<Contender>
}

/** How many of a candidate's tags the value has, nested and optional ones too, less those that it contradicts. */
const evidenceFor = ({ clues }: Contender, value: unknown): number => {
  try {
    return clues.reduce((sum, { path, values }) => {
      const held = path.reduce<unknown>((owner, key) => (isObject(owner) ? getField(owner, key) : undefined), value)
      return sum + (values.includes(held as undefined) ? (held === undefined ? 0 : 1) : -1)
    }, 0)
  } catch {
    return 0
  }
}

/** How well a value suits a candidate from outside: -1 if it is of another kind, else how many declared keys it has. */
const scoreOf = ({ test, keys, closeness, whole }: Contender, value: unknown): number => {
  try {
    if (test && !test(value)) return -1
    if (closeness && isObject(value)) return closeness(value) + 1
    const has = (key: string): boolean =>
      isInherited(key) ? getField(value as object, key) !== undefined : key in (value as object)
    // An object that may lack all its fields takes a Date, a Set or a URL too, and would make nothing of it.
    if (whole ? hasContent(value) : keys.length === 0 && (isDate(value) || isSet(value) || isMap(value))) return 0.5
    return isObject(value) ? keys.filter(has).length : 0
  } catch {
    return -1
  }
}

/** Runs a candidate apart from the run. Each is tried once on each object, which keeps nested unions linear. */
const attempt = (
  { routine }: Contender,
  callable: Callable,
  value: unknown,
  run: Run,
  site: Site,
  slots: Slots
): Outcome => {
  const outcomes = isObject(value) ? (memoryOf(run).table(routine) as Map<unknown, Outcome>) : undefined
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
    if (enter(trial, routine, value, HERE, [])) result = callable(value, trial)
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
  node: Choice,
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
  const failures: Array<{
    readonly candidate: Contender
    readonly faults: ReadonlyArray<Fault>
    readonly score: number
  }> = []
  for (const { candidate, index, score } of ranked) {
    const { result, faults } = attempt(candidate, callables[index] as Callable, value, run, site, slots)
    if (result !== FAILED) return node.gives === 'index' ? index : result
    failures.push({ candidate, faults, score })
  }
  const [meant] = failures
    .map((failure) => ({ ...failure, evidence: evidenceFor(failure.candidate, value) }))
    .sort((a, b) => b.evidence - a.evidence || b.score - a.score || a.faults.length - b.faults.length)
  return run.report(
    meant?.faults.length ? meant.faults : [{ code: 'type', message: node.message }],
    value,
    site,
    slots,
    node.mirror
  )
}
