import type { Location } from '../issue/Issue.js'
import { isDate, isMap, isObject, isPlain, isSet } from './values.js'

/** The parts of a value, by key. An instance also shows what its getters give. */
const partsOf = (value: object): ReadonlyMap<unknown, unknown> => {
  if (isDate(value)) return new Map([['time', value.getTime()]])
  // The order of entries counts only where their keys are objects, which nothing else would pair.
  if (isMap(value) && ![...value.keys()].some(isObject)) return value
  if (isSet(value) && ![...value].some(isObject)) return new Map(value.entries())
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

/** The first place at which two values differ, other than those set `aside`. Cycles are followed once. */
export const difference = (
  first: unknown,
  second: unknown,
  aside?: (location: Location) => boolean
): Location | undefined => {
  const seen = new Map<object, Set<object>>()
  const compare = (a: unknown, b: unknown, at: Location): Location | undefined => {
    if (Object.is(a, b) || aside?.(at)) return undefined
    if (!isObject(a) || !isObject(b)) return at
    if (isPlain(a) ? !isPlain(b) : Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return at
    if (seen.get(a)?.has(b)) return undefined
    seen.set(a, (seen.get(a) ?? new Set()).add(b))
    const [these, those] = [partsOf(a), partsOf(b)]
    for (const key of new Set([...these.keys(), ...those.keys()])) {
      const within = isDate(a) ? at : [...at, typeof key === 'number' ? key : String(key)]
      const found =
        these.has(key) === those.has(key)
          ? compare(these.get(key), those.get(key), within)
          : aside?.(within)
            ? undefined
            : within
      if (found !== undefined) return found
    }
    return undefined
  }
  return compare(first, second, [])
}

export const same = (a: unknown, b: unknown): boolean => difference(a, b) === undefined
