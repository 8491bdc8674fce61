import type { Location } from '../issue/Issue.js'
import { isDate, isMap, isObject, isPlain, isSet } from './values.js'

/** The parts of a value, by key. An instance also shows what its getters give. */
const partsOf = (value: object): ReadonlyMap<string | number, unknown> => {
  if (isDate(value)) return new Map([['time', value.getTime()]])
  if (isSet(value) || isMap(value) || Array.isArray(value)) return new Map([...(value as Iterable<unknown>)].entries())
  const parts = new Map<string, unknown>(Object.entries(value))
  for (
    let owner: unknown = Object.getPrototypeOf(value);
    isObject(owner) && !isPlain(value) && owner !== Object.prototype && !ArrayBuffer.isView(value);
    owner = Object.getPrototypeOf(owner)
  ) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) {
      if (get && !parts.has(key)) parts.set(key, get.call(value))
    }
  }
  // State that nothing shows is at least told apart by its text.
  return parts.size === 0 && !isPlain(value) ? new Map([['text', String(value)]]) : parts
}

/** The first place at which two values differ, or undefined if they are equal. Cycles are followed once. */
export const difference = (
  a: unknown,
  b: unknown,
  seen: Map<object, Set<object>> = new Map()
): Location | undefined => {
  if (Object.is(a, b)) return undefined
  if (!isObject(a) || !isObject(b)) return []
  if (isPlain(a) ? !isPlain(b) : Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return []
  if (seen.get(a)?.has(b)) return undefined
  seen.set(a, (seen.get(a) ?? new Set()).add(b))
  const [these, those] = [partsOf(a), partsOf(b)]
  for (const key of new Set([...these.keys(), ...those.keys()])) {
    const inner = these.has(key) === those.has(key) ? difference(these.get(key), those.get(key), seen) : []
    if (inner !== undefined) return isDate(a) ? [] : [key, ...inner]
  }
  return undefined
}

export const same = (a: unknown, b: unknown): boolean => difference(a, b) === undefined
