import type { Path } from '../optic/path.js'
import { childrenOf, pairOf, usesOf } from './beneath.js'
import type { Pair } from './Wiring.js'

const known = /* @__PURE__ */ new WeakMap<Pair, ReadonlyArray<Path>>()

/** The places beneath a pair that it leaves absent whatever its source is. A recursion is followed for one level. */
export const unfilledBy = (pair: Pair | undefined): ReadonlyArray<Path> => {
  if (pair === undefined || known.has(pair)) return (pair && known.get(pair)) ?? []
  known.set(pair, [])
  const paths = childrenOf(pair).flatMap(({ segment, place }) => {
    const { feed, fallback, modifiers } = place
    if (modifiers.length > 0 || (fallback && fallback.kind !== 'required')) return []
    if (feed.kind === 'unfed') return [[segment]]
    const [use, other] = usesOf(place)
    const inner = feed.kind === 'assembled' ? feed.pair : other ? undefined : pairOf(use)
    return unfilledBy(inner).map((path) => [segment, ...path])
  })
  known.set(pair, paths)
  return paths
}
