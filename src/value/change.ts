import type { Either } from 'fp-ts/lib/Either.js'
import { clearProp, getProp, instantiate, isDerived, isInstance, propsOf, setProp } from '../shape/classes.js'
import type { ClassOf } from '../shape/description.js'
import type { ShapeOf } from '../shape/Shape.js'
import { ABSENT, getField, isObject, setOwn, type Bag } from '../shape/values.js'
import { same } from './equal.js'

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

/** Gives `next` the undeclared state of `current`, except state that backs a declared prop and would spoil it. */
const carryOver = (declared: ReadonlyArray<string>, type: ClassOf, current: object, next: object, kept: Bag): void => {
  const hidden = Reflect.ownKeys(current).filter((key) => typeof key !== 'string' || !declared.includes(key))
  if (hidden.length === 0) return
  const read = (): Array<unknown> => declared.map((key) => getProp(type, next, key))
  const wanted = read()
  // A getter that copies gives a new value on every read, and says nothing about what backs it.
  const stable = read().map((value, i) => Object.is(value, wanted[i]))
  const isAsKept = (value: unknown, key: string): boolean => Object.hasOwn(kept, key) && Object.is(value, kept[key])
  const opaque = stable.includes(false)
  for (const key of hidden) {
    const fresh = Object.getOwnPropertyDescriptor(next, key)
    const old = Object.getOwnPropertyDescriptor(current, key) as PropertyDescriptor
    // An own function or accessor is bound to the old instance; an object may back a getter that copies.
    if (fresh && (typeof fresh.value === 'function' || fresh.get || (opaque && isObject(fresh.value)))) continue
    const copy = 'value' in old ? { ...old, writable: true, configurable: true } : { ...old, configurable: true }
    if (!Reflect.defineProperty(next, key, copy)) continue
    if (read().every((value, i) => !stable[i] || Object.is(value, wanted[i]) || isAsKept(value, declared[i] as string)))
      continue
    if (fresh === undefined) Reflect.deleteProperty(next, key)
    else Object.defineProperty(next, key, fresh)
  }
}

const cover = (object: object, key: string, value: unknown): boolean =>
  Reflect.defineProperty(object, key, { value, writable: true, configurable: true })

/**
 * An instance of a class without `create`. A stand-in only has to show its props, so where a setter refuses one without
 * the private state of the original, the value is laid over it.
 */
const assigned = (type: ClassOf, props: Bag, isStandIn: boolean): object => {
  const instance = new (type.type as unknown as new () => object)()
  for (const key of Object.keys(props).filter((each) => !isDerived(type, each))) {
    try {
      setProp(type, instance, key, props[key])
    } catch (error) {
      if (!isStandIn || type.read.has(key) || !cover(instance, key, props[key])) throw error
    }
  }
  return instance
}

/** Lays over a copy the getter-only props that do not follow from the others, such as a private id. */
const keepStored = (type: ClassOf, props: Bag, copy: object): void => {
  const derived = Object.keys(props).filter((key) => isDerived(type, key))
  const twin = derived.length > 0 ? assigned(type, props, true) : copy
  for (const key of derived) if (!same(getProp(type, twin, key), props[key])) cover(copy, key, props[key])
}

const UNFAITHFUL = 'expected an instance whose setters keep a value that they have stored; change it with assign'

/**
 * A copy of an object with some fields changed, or removed where the change is `ABSENT`. It keeps its class and its
 * undeclared fields. A `Left` is the factory's refusal. Throws what the user's code throws. A stand-in is
 * a copy whose changes `assign` is going to make to the original.
 */
export const withChanges = (
  shape: Declared,
  current: object,
  changes: ReadonlyMap<string, unknown>,
  isStandIn = false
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
  const old = propsOf(shape.class, shape.keys, current)
  const props = applyChanges({ ...old }, changes)
  const made: Either<unknown, object> = type.create
    ? instantiate(type, props)
    : { _tag: 'Right', right: assigned(type, props, isStandIn) }
  if (made._tag === 'Left') return made
  if (Object.getPrototypeOf(made.right) === type.type.prototype && isInstance(type, current)) {
    Reflect.setPrototypeOf(made.right, prototype)
  }
  const untouched = type.create ? [] : Object.keys(old).filter((key) => !changes.has(key) && !isDerived(type, key))
  carryOver(shape.keys, type, current, made.right, Object.fromEntries(untouched.map((key) => [key, old[key]])))
  keepStored(type, old, made.right)
  // A setter that hashes or scales has done so a second time.
  for (const key of untouched.filter((each) => !same(getProp(type, made.right, each), old[each]))) {
    if (!isStandIn) return { _tag: 'Left', left: UNFAITHFUL }
    if (!type.read.has(key)) cover(made.right, key, old[key])
  }
  // A cleared prop must not fall back to the class's initial value.
  for (const [key, value] of changes) {
    if (value === ABSENT && type.create === undefined && getProp(type, made.right, key) !== undefined)
      clearProp(type, made.right, key)
  }
  return made
}
