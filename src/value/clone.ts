import { isDate, isMap, isObject, isPlain, isSet, setOwn, type Bag } from '../shape/values.js'

/** Copies plain data, collections and Dates, keeping what is shared shared. Other objects are kept as they are. */
export const clone = (value: unknown, seen: Map<object, unknown> = new Map()): unknown => {
  if (!isObject(value)) return value
  if (seen.has(value)) return seen.get(value)
  const keep = <A>(copy: A): A => {
    seen.set(value, copy)
    return copy
  }
  if (isDate(value)) return keep(new Date(value.getTime()))
  if (value instanceof Uint8Array) return keep(Uint8Array.prototype.slice.call(value))
  if (Array.isArray(value)) {
    const copy = keep<Array<unknown>>([])
    for (const item of value) copy.push(clone(item, seen))
    return copy
  }
  if (isSet(value)) {
    const copy = keep(new Set())
    for (const item of value) copy.add(clone(item, seen))
    return copy
  }
  if (isMap(value)) {
    const copy = keep(new Map())
    for (const [key, item] of value) copy.set(clone(key, seen), clone(item, seen))
    return copy
  }
  if (!isPlain(value)) return value
  const copy = keep<Bag>({})
  for (const key of Object.keys(value)) setOwn(copy, key, clone(value[key], seen))
  return copy
}
