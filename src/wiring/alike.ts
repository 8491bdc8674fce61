import { isObject, isPlain, type Bag } from '../shape/values.js'
import type { ObjectPair, Pair } from './Wiring.js'

/** The members of a wire that describe its source, or make no difference to its result. */
const IMMATERIAL = /^(by|item|field|keyShape|list|enters|shareable)$/

/**
 * Whether two pairs make the same of any value that both can read. Their sources may be different codecs, one of which
 * declares more than is read.
 */
export const alike = (first: Pair, second: Pair): boolean => {
  const assumed = new Map<object, Set<object>>()
  const compare = (a: unknown, b: unknown, key: string): boolean => {
    if (Object.is(a, b) || IMMATERIAL.test(key)) return true
    if (!isObject(a) || !isObject(b)) return false
    if ('identities' in a) {
      const isSource = key === 'from' || key === 'dictionary' || key === 'source'
      return isSource ? a['kind'] === b['kind'] && a['class'] === b['class'] : a['codec'] === b['codec']
    }
    if (assumed.get(a)?.has(b)) return true
    assumed.set(a, (assumed.get(a) ?? new Set()).add(b))
    if (a instanceof Map && b instanceof Map) return compare([...a.values()], [...b.values()], key)
    if (!Array.isArray(a) && !isPlain(a)) return false
    const keys = Object.keys(a)
    const isMoot = (each: string): boolean =>
      each === 'checked' && 'shareable' in a && (a as unknown as ObjectPair).to.constraints.length === 0
    return (
      keys.length === Object.keys(b).length &&
      keys.every((each) => isMoot(each) || compare((a as Bag)[each], b[each], each))
    )
  }
  return compare(first, second, '')
}
