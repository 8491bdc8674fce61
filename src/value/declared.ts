import type * as t from 'io-ts'
import { isMap, isPlain, isSet, type Bag } from '../shape/values.js'

/** For each plain object in a value, the keys that a codec's `is` reads of it. */
const keysRead = (codec: t.Mixed, value: unknown): ReadonlyMap<object, ReadonlySet<string>> => {
  const read = new Map<object, Set<string>>()
  const watched = (part: unknown): unknown => {
    if (Array.isArray(part)) return part.map(watched)
    if (isSet(part)) return new Set(Array.from(part, watched))
    if (isMap(part)) return new Map(Array.from(part, ([key, item]) => [watched(key), watched(item)]))
    if (!isPlain(part)) return part
    const copy: Bag = {}
    for (const key of Object.keys(part)) {
      const get = (): unknown => (read.set(part, (read.get(part) ?? new Set<string>()).add(key)), watched(part[key]))
      Object.defineProperty(copy, key, { get, enumerable: true })
    }
    return copy
  }
  codec.is(watched(value))
  return read
}

/** Whether `to` declares every field of a value that `from` does. An object that it does not look into passes whole. */
export const declaresAll = (from: t.Mixed, to: t.Mixed, value: unknown): boolean => {
  const declared = keysRead(to, value)
  return [...keysRead(from, value)].every(([object, keys]) =>
    [...keys].every((key) => declared.get(object)?.has(key) ?? true)
  )
}
