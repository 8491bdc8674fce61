import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'

export type Bag = Record<string, unknown>

export const isObject = (u: unknown): u is Bag => typeof u === 'object' && u !== null

/** What `t.type` accepts: any object but an array. */
export const isRecord = (u: unknown): u is Bag => isObject(u) && !Array.isArray(u)

const className = (u: unknown): string => Object.prototype.toString.call(u).slice(8, -1)

/** True of a Set of any realm. */
export const isSet = (u: unknown): u is ReadonlySet<unknown> => u instanceof Set || className(u) === 'Set'

/** True of a Map of any realm. */
export const isMap = (u: unknown): u is ReadonlyMap<unknown, unknown> => u instanceof Map || className(u) === 'Map'

export const isDate = (u: unknown): u is Date => className(u) === 'Date'

/** An object whose own keys are its content, which a Map's, a Date's or a Promise's are not. */
export const isDictionary = (u: unknown): u is Bag =>
  isObject(u) && (u.constructor === Object ? !Array.isArray(u) : className(u) === 'Object' || isPlain(u))

/** An object literal or a null-prototype object, of any realm. */
export const isPlain = (u: unknown): u is Bag => {
  if (!isRecord(u)) return false
  const prototype: unknown = Object.getPrototypeOf(u)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

/** Whether an object has anything that an empty one lacks. */
export const hasContent = (u: unknown): boolean => isRecord(u) && (!isPlain(u) || Object.keys(u).length > 0)

export const isOption = (u: unknown): u is Option<unknown> =>
  isObject(u) && (u['_tag'] === 'None' || (u['_tag'] === 'Some' && 'value' in u))

export const isEither = (u: unknown): u is Either<unknown, unknown> =>
  isObject(u) && (u['_tag'] === 'Left' ? 'left' in u : u['_tag'] === 'Right' && 'right' in u)

/** A promise of any realm, or anything else that `await` would wait for. */
export const isThenable = (u: unknown): boolean => isObject(u) && typeof u['then'] === 'function'

/** The answer of a user's predicate. A promise is truthy, so one that is asynchronous would allow everything. */
export const verdictOf = (answer: unknown): boolean => {
  if (!isThenable(answer)) return Boolean(answer)
  // Nothing else will wait for it, and a rejection that nothing handles ends the process.
  Promise.resolve(answer).catch(() => undefined)
  throw new TypeError('a predicate has to answer at once, and not with a promise')
}

/** Whether every object inherits the key, so that only an own property counts as data. */
export const isInherited = (key: string): boolean => key in Object.prototype

export const getOwn = (object: object, key: string): unknown =>
  Object.hasOwn(object, key) ? (object as Bag)[key] : undefined

/** Reads a declared field: through getters and prototypes, but never from `Object.prototype`. */
export const getField = (object: object, key: string): unknown =>
  isInherited(key) ? getOwn(object, key) : (object as Bag)[key]

/** Assigns a key as data, even `__proto__`, or a key of a frozen `Object.prototype`. */
export const setOwn = (object: object, key: string, value: unknown): void => {
  if (isInherited(key))
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true })
  else (object as Bag)[key] = value
}

/** In place of a value: the key is left out. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol.for('bifocal-ts/absent')
