// What a run remembers. It is apart from `Run`, so that a bundle has each part only if a plan needs it.
import type { NodeOf, Site } from '../plan/Node.js'
import { cycle } from './calls.js'
import { locate } from './locate.js'
import { FAILED, Memory, UNDER_WAY, type Failure } from './Memory.js'
import type { Run, Slots } from './Run.js'
import { startsWith } from './Taint.js'

type Memo = Pick<NodeOf<'memo'>, 'key' | 'echoes'>

export const memoryOf = (run: Run): Memory => (run.memory ??= run.parent ? memoryOf(run.parent) : new Memory())

/** The result that a `memo` has for a value, or `UNSEEN`. */
export const recall = (run: Run, { key }: Memo, value: unknown, site: Site, slots: Slots): unknown => {
  const known = memoryOf(run).recall(key, value, site)
  if (known === UNDER_WAY) return cycle(run, site, slots)
  const failure = known === FAILED && key ? run.failures?.get(key)?.get(value) : undefined
  if (failure && failure.places.size < failure.places.add(JSON.stringify(run.where(site, slots))).size) {
    const first = run.issues.filter(
      ({ path, target }) => startsWith(path, failure.path) && startsWith(target, failure.target)
    )
    run.report(
      first.map((issue) => ({
        ...issue,
        path: issue.path.slice(failure.path.length),
        within: issue.target.slice(failure.target.length)
      })),
      value,
      site,
      slots
    )
  }
  return known
}

export const store = (
  run: Run,
  { key, echoes }: Memo,
  value: unknown,
  result: unknown,
  site: Site,
  slots: Slots
): void => {
  memoryOf(run).store(key, value, result)
  if (result !== FAILED || !echoes || key === undefined) return
  const [path, target] = [run.where(site, slots), locate('target', site, slots, run.frame, undefined).path]
  const failures = (run.failures ??= new Map()).get(key) ?? new Map<unknown, Failure>()
  run.failures.set(key, failures.set(value, { path, target, places: new Set([JSON.stringify(path)]) }))
}
