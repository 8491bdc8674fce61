import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ClassOf } from './description.js'
import type { ShapeOf } from './Shape.js'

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

export const isOption = (u: unknown): u is Option<unknown> =>
  isObject(u) && (u['_tag'] === 'None' || (u['_tag'] === 'Some' && 'value' in u))

export const isEither = (u: unknown): u is Either<unknown, unknown> =>
  isObject(u) && (u['_tag'] === 'Left' ? 'left' in u : u['_tag'] === 'Right' && 'right' in u)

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

/** Reads a declared prop of an object or an instance. */
export const getProp = (type: ClassOf | undefined, object: object, key: string): unknown => {
  const read = type?.read.get(key)
  return read === undefined ? getField(object, key) : read(object as never)
}

/** The declared props of an instance as a plain object, less those that it lacks. */
export const propsOf = (type: ClassOf, keys: Iterable<string>, instance: object): Bag => {
  const props: Bag = {}
  for (const key of keys) {
    const value = getProp(type, instance, key)
    if (value !== undefined || Object.hasOwn(instance, key)) setOwn(props, key, value)
  }
  return props
}

export const isInstance = (type: ClassOf, u: unknown): boolean =>
  isObject(u) && Object.prototype.isPrototypeOf.call(type.type.prototype, u)

/** Makes an instance from its props. A `Left` is the factory's refusal. Throws what the user's code throws. */
export const instantiate = (type: ClassOf, props: object): Either<unknown, object> => {
  if (type.create === undefined) {
    const instance = new (type.type as unknown as new () => object)()
    for (const key of Object.keys(props)) setOwn(instance, key, (props as Bag)[key])
    return { _tag: 'Right', right: instance }
  }
  const made = type.create(props as never)
  const result: Either<unknown, unknown> =
    isEither(made) && !isInstance(type, made) ? made : { _tag: 'Right', right: made }
  return result._tag === 'Left' || isInstance(type, result.right)
    ? (result as Either<unknown, object>)
    : { _tag: 'Left', left: `expected create to give an instance of ${type.type.name}` }
}

/** In place of a value: the key is left out. */
export const ABSENT: unique symbol = /* @__PURE__ */ Symbol.for('bifocal-ts/absent')

const applyChanges = <A extends object>(object: A, changes: ReadonlyMap<string, unknown>): A => {
  for (const [key, value] of changes) {
    if (value === ABSENT) Reflect.deleteProperty(object, key)
    else setOwn(object, key, value)
  }
  return object
}

/** Gives `next` the undeclared state of `current`, except state that backs a declared prop. */
const carryOver = (shape: ShapeOf<'object'>, type: ClassOf, current: object, next: object): void => {
  const hidden = Reflect.ownKeys(current).filter((key) => typeof key !== 'string' || !shape.fields.has(key))
  if (hidden.length === 0) return
  const declared = [...shape.fields.keys()]
  const read = (): Array<unknown> => declared.map((key) => getProp(type, next, key))
  const wanted = read()
  // A getter that copies gives a new value on every read, and says nothing about what backs it.
  const stable = read().map((value, i) => Object.is(value, wanted[i]))
  const opaque = stable.includes(false)
  for (const key of hidden) {
    const fresh = Object.getOwnPropertyDescriptor(next, key)
    const old = Object.getOwnPropertyDescriptor(current, key) as PropertyDescriptor
    // An own function or accessor is bound to the old instance; an object may back a getter that copies.
    if (fresh && (typeof fresh.value === 'function' || fresh.get || (opaque && isObject(fresh.value)))) continue
    const copy = 'value' in old ? { ...old, writable: true, configurable: true } : { ...old, configurable: true }
    if (!Reflect.defineProperty(next, key, copy)) continue
    if (read().every((value, i) => !stable[i] || Object.is(value, wanted[i]))) continue
    if (fresh === undefined) Reflect.deleteProperty(next, key)
    else Object.defineProperty(next, key, fresh)
  }
}

/**
 * A copy of an object with some fields changed, or removed where the change is `ABSENT`. It keeps its class and its
 * undeclared fields. A `Left` is the factory's refusal. Throws what the user's code throws.
 */
export const withChanges = (
  shape: ShapeOf<'object'>,
  current: object,
  changes: ReadonlyMap<string, unknown>
): Either<unknown, object> => {
  const prototype = Object.getPrototypeOf(current) as object | null
  if (shape.class === undefined) {
    const copy: object = { ...current }
    if (prototype === Object.prototype) return { _tag: 'Right', right: applyChanges(copy, changes) }
    // Getters become data: the copy has none of the private state that they read.
    for (const key of shape.fields.keys()) {
      const value = Object.hasOwn(copy, key) ? undefined : getField(current, key)
      if (value !== undefined) setOwn(copy, key, value)
    }
    return { _tag: 'Right', right: Object.setPrototypeOf(applyChanges(copy, changes), prototype) as object }
  }
  // A subclass is made by its own constructor, so that it has its own private state.
  const type =
    shape.class.create === undefined && isInstance(shape.class, current)
      ? { ...shape.class, type: (prototype as object).constructor }
      : shape.class
  const made = instantiate(type, applyChanges(propsOf(shape.class, shape.fields.keys(), current), changes))
  if (made._tag === 'Left') return made
  if (Object.getPrototypeOf(made.right) === type.type.prototype && isInstance(type, current)) {
    Reflect.setPrototypeOf(made.right, prototype)
  }
  carryOver(shape, type, current, made.right)
  // A cleared prop must not fall back to the class's initial value.
  for (const [key, value] of changes) {
    if (value !== ABSENT || type.create !== undefined || getProp(type, made.right, key) === undefined) continue
    if (Object.hasOwn(made.right, key)) Reflect.deleteProperty(made.right, key)
    else setOwn(made.right, key, undefined)
  }
  return made
}
