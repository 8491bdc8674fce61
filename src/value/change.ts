import type { Either } from 'fp-ts/lib/Either.js'
import { clearProp, getProp, instantiate, isInstance, propsOf } from '../shape/classes.js'
import type { ClassOf } from '../shape/description.js'
import type { ShapeOf } from '../shape/Shape.js'
import { ABSENT, getField, isObject, setOwn } from '../shape/values.js'

/** The declared keys of an object, and its class if it has one. */
export interface Declared {
  readonly keys: ReadonlyArray<string>
  readonly class: ClassOf | undefined
}

export const declaredIn = (shape: ShapeOf<'object'>): Declared => ({
  keys: [...shape.fields.keys()],
  class: shape.class
})

/** What a copy was made from, and what was changed in it. */
export interface Provenance {
  readonly original: object
  readonly changes: ReadonlyMap<string, unknown>
}

/** The copies that one update has made, so that `assign` can make the same changes to their originals. */
export type Copies = Map<object, Provenance>

export const recordCopy = (copies: Copies, copy: object, from: object, changes: ReadonlyMap<string, unknown>): void => {
  const earlier = copies.get(from)
  copies.set(copy, { original: earlier?.original ?? from, changes: new Map([...(earlier?.changes ?? []), ...changes]) })
}

const applyChanges = <A extends object>(object: A, changes: ReadonlyMap<string, unknown>): A => {
  for (const [key, value] of changes) {
    if (value === ABSENT) Reflect.deleteProperty(object, key)
    else setOwn(object, key, value)
  }
  return object
}

/** Gives `next` the undeclared state of `current`, except state that backs a declared prop. */
const carryOver = (declared: ReadonlyArray<string>, type: ClassOf, current: object, next: object): void => {
  const hidden = Reflect.ownKeys(current).filter((key) => typeof key !== 'string' || !declared.includes(key))
  if (hidden.length === 0) return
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
  shape: Declared,
  current: object,
  changes: ReadonlyMap<string, unknown>
): Either<unknown, object> => {
  const prototype = Object.getPrototypeOf(current) as object | null
  if (shape.class === undefined) {
    const copy: object = { ...current }
    if (prototype === Object.prototype) return { _tag: 'Right', right: applyChanges(copy, changes) }
    // Getters become data: the copy has none of the private state that they read.
    for (const key of shape.keys) {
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
  const made = instantiate(type, applyChanges(propsOf(shape.class, shape.keys, current), changes))
  if (made._tag === 'Left') return made
  if (Object.getPrototypeOf(made.right) === type.type.prototype && isInstance(type, current)) {
    Reflect.setPrototypeOf(made.right, prototype)
  }
  carryOver(shape.keys, type, current, made.right)
  // A cleared prop must not fall back to the class's initial value.
  for (const [key, value] of changes) {
    if (value === ABSENT && type.create === undefined && getProp(type, made.right, key) !== undefined)
      clearProp(type, made.right, key)
  }
  return made
}
