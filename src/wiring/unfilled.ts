import type { Path } from '../optic/path.js'
import { childrenOf, pairOf, usesOf } from './beneath.js'
import type { Pair } from './Wiring.js'

/** A place that a pair has no source for. Unless it has a default, it is always absent. */
export interface Unfilled {
  readonly path: Path
  readonly defaulted: boolean
}

const known = /* @__PURE__ */ new WeakMap<Pair, ReadonlyArray<Unfilled>>()

/** The places beneath a pair that it has no source for. A recursion is followed for one level. */
export const unfilledBy = (pair: Pair | undefined): ReadonlyArray<Unfilled> => {
  if (pair === undefined || known.has(pair)) return (pair && known.get(pair)) ?? []
  known.set(pair, [])
  const all = childrenOf(pair).flatMap(({ segment, place }) => {
    const { feed, fallback } = place
    const defaulted = !!fallback && fallback.kind !== 'required'
    if (feed.kind === 'unfed') return [{ path: [segment], defaulted }]
    const [use, other] = usesOf(place)
    const inner = feed.kind === 'assembled' ? feed.pair : other ? undefined : pairOf(use)
    return unfilledBy(inner).map((each) => ({ path: [segment, ...each.path], defaulted: defaulted || each.defaulted }))
  })
  known.set(pair, all)
  return all
}
