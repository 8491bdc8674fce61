import type { Location } from '../issue/Issue.js'
import type { Shape } from '../shape/Shape.js'
import { isObject } from '../shape/values.js'
import { analyse, WHOLE, type Sight } from './content.js'

/** Whether two values of a shape are equal. */
export type Equality = (shape: Shape | undefined, a: unknown, b: unknown) => boolean

interface Verdict {
  readonly shape: Shape | undefined
  /** Undefined while the pair is being compared, when it counts as equal: that is how cycles are followed once. */
  equal: boolean | undefined
}

/** An equality that remembers its answers, so that asking at every level of a value is linear. */
export const equality = (sight: Sight = 'declared'): Equality => {
  const verdicts = new Map<object, Map<object, Verdict>>()
  /** The pairs that came out equal since a cycle was met. If anything above them differs, they may be wrong. */
  let doubtful: Array<readonly [Map<object, Verdict>, object]> | undefined
  const compare = (shape: Shape | undefined, a: unknown, b: unknown, seen: Sight): boolean => {
    if (Object.is(a, b)) return true
    if (!isObject(a) || !isObject(b)) return false
    const row = verdicts.get(a) ?? new Map<object, Verdict>()
    const known = row.get(b)
    if (known !== undefined && known.equal === undefined) doubtful ??= []
    if (known !== undefined && (known.equal === undefined || known.shape === shape)) return known.equal !== false
    const verdict: Verdict = { shape, equal: undefined }
    verdicts.set(a, row.set(b, verdict))
    const [these, those] = [analyse(shape, a, seen), analyse(shape, b, seen)]
    let equal = !!these && !!those && these.kind === those.kind && these.pieces.size === those.pieces.size
    for (const [key, piece] of (equal && these?.pieces) || []) {
      const other = those?.pieces.get(key)
      equal = other !== undefined && compare(piece.shape, piece.value, other.value, piece.sight ?? seen)
      if (!equal) break
    }
    if (equal) doubtful?.push([row, b])
    return (verdict.equal = equal)
  }
  return (shape, a, b) => {
    const equal = compare(shape, a, b, sight)
    if (!equal) doubtful?.forEach(([row, key]) => row.delete(key))
    doubtful = undefined
    return equal
  }
}

/** Whether all that can be seen of two values is equal. */
export const same = (a: unknown, b: unknown): boolean => equality('visible')(undefined, a, b)

/** The first place at which what can be seen of two values differs, other than those set `aside`. That is told of a key that is undefined in one and missing in the other. */
export const difference = (
  root: Shape,
  first: unknown,
  second: unknown,
  aside: (location: Location, isUnset?: boolean) => boolean
): Location | undefined => {
  const seen = new Map<object, Set<object>>()
  const compare = (shape: Shape | undefined, a: unknown, b: unknown, at: Location): Location | undefined => {
    if (Object.is(a, b) || aside(at)) return undefined
    if (!isObject(a) || !isObject(b)) return at
    if (seen.get(a)?.has(b)) return undefined
    seen.set(a, (seen.get(a) ?? new Set()).add(b))
    const [these, those] = [analyse(shape, a, 'visible'), analyse(shape, b, 'visible')]
    if (these === undefined || those === undefined || these.kind !== those.kind) return at
    for (const key of new Set([...these.pieces.keys(), ...those.pieces.keys()])) {
      const [one, other] = [these.pieces.get(key), those.pieces.get(key)]
      const inOption = these.pieces.get('_tag')?.value === 'Some' && key === 'value'
      const within = key === WHOLE || inOption ? at : [...at, typeof key === 'number' ? key : String(key)]
      const found =
        one && other
          ? compare(one.shape, one.value, other.value, within)
          : aside(within, (one ?? other)?.value === undefined)
            ? undefined
            : within
      if (found !== undefined) return found
    }
    return undefined
  }
  return compare(root, first, second, [])
}
