import type { Path } from '../optic/path.js'
import { childrenOf, pairOf, usesOf } from './beneath.js'
import type { Pair, Place, StandIn } from './Wiring.js'

/** A place that a pair has no source for. */
export interface Unfilled {
  readonly path: Path
  readonly standIns: ReadonlyArray<StandIn>
}

/** The default of a place, as one for what is at a path beneath it. */
export const standInsOf = ({ fallback, shape, modifiers }: Place, path: Path): ReadonlyArray<StandIn> => {
  if (fallback === undefined || fallback.kind === 'required') return []
  const needsEnv = fallback.kind === 'default' && fallback.env && 'make' in fallback.supply
  if (needsEnv || modifiers.some(({ env, optic }) => env || optic))
    return [{ shape, path, modifiers: [], supply: 'unknown' }]
  return [
    { shape, path, modifiers: modifiers.map(({ f }) => f), supply: fallback.kind === 'zero' ? 'zero' : fallback.supply }
  ]
}

/** The same defaults, for what is further down. */
export const deeper = (standIns: ReadonlyArray<StandIn>, path: Path): ReadonlyArray<StandIn> =>
  standIns.map((each) => ({ ...each, path: [...each.path, ...path] }))

const NONE: ReadonlyArray<Unfilled> = []

const known = /* @__PURE__ */ new WeakMap<Pair, ReadonlyArray<Unfilled>>()

/** The places beneath a pair that it has no source for. A recursion is followed for one level. */
export const unfilledBy = (pair: Pair | undefined): ReadonlyArray<Unfilled> => {
  if (pair === undefined || known.has(pair)) return (pair && known.get(pair)) ?? NONE
  known.set(pair, [])
  const all = childrenOf(pair).flatMap(({ segment, place }) => {
    const { feed } = place
    if (feed.kind === 'unfed') return [{ path: [segment], standIns: standInsOf(place, []) }]
    const [use, other] = usesOf(place)
    const inner = feed.kind === 'assembled' ? feed.pair : other ? undefined : pairOf(use)
    return unfilledBy(inner).map(({ path, standIns }) => ({
      path: [segment, ...path],
      standIns: [...standInsOf(place, path), ...standIns]
    }))
  })
  known.set(pair, all)
  return all
}
