import type { Either } from 'fp-ts/lib/Either.js'
import {
  accessOf,
  clearProp,
  getProp,
  instantiate,
  isDerived,
  isInstance,
  peek,
  propsOf,
  setProp
} from '../shape/classes.js'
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

interface Assigned {
  readonly instance: object
  /** The untouched props that their setters have altered, as one that hashes does each time. */
  readonly altered: ReadonlyArray<string>
}

/**
 * An instance of a class without `create`. A stand-in only has to show its props, so where a setter refuses one without
 * the private state of the original, the value is laid over it.
 */
const assigned = (
  type: ClassOf,
  props: Bag,
  changed: Pick<ReadonlySet<string>, 'has'>,
  isStandIn: boolean
): Assigned => {
  const instance = new (type.type as unknown as new () => object)()
  const set = (key: string): unknown => {
    try {
      setProp(type, instance, key, props[key])
    } catch (error) {
      if (!isStandIn || type.read.has(key) || !cover(instance, key, props[key])) throw error
    }
    // A getter may need props that are still to come.
    return peek(type, instance, key)
  }
  const [stored, disturbed] = [[] as Array<readonly [string, unknown]>, new Set<string>()]
  for (const key of Object.keys(props).filter((each) => !isDerived(type, each))) {
    // An untouched prop goes through its setter only to be copied, so what that does to another is no change.
    const mayDisturb = !changed.has(key) && accessOf(type, instance, key) === 'setter'
    const earlier = (mayDisturb ? stored : []).map(([other]) => [other, peek(type, instance, other)] as const)
    stored.push([key, set(key)])
    for (const [other, value] of earlier)
      if (!changed.has(other) && same(value, props[other]) && !same(value, peek(type, instance, other)))
        disturbed.add(other)
  }
  disturbed.forEach(set)
  // The setter of an untouched prop may have undone a change.
  const isUndone = (key: string, value: unknown): boolean =>
    !same(value, getProp(type, instance, key)) && !same(props[key], getProp(type, instance, key))
  for (const [key, value] of stored) if (changed.has(key) && isUndone(key, value)) set(key)
  const altered = stored.filter(([key, value]) => !changed.has(key) && !same(value, props[key])).map(([key]) => key)
  return { instance, altered }
}

/** Lays over a copy the getter-only props that do not follow from the others, such as a private id. */
const keepStored = (type: ClassOf, props: Bag, copy: object): void => {
  const derived = Object.keys(props).filter((key) => isDerived(type, key))
  const twin = derived.length > 0 ? assigned(type, props, new Set(), true).instance : copy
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
  const { instance, altered = [] }: Partial<Assigned> = type.create ? {} : assigned(type, props, changes, isStandIn)
  const made: Either<unknown, object> = instance ? { _tag: 'Right', right: instance } : instantiate(type, props)
  if (made._tag === 'Left') return made
  if (Object.getPrototypeOf(made.right) === type.type.prototype && isInstance(type, current)) {
    Reflect.setPrototypeOf(made.right, prototype)
  }
  carryOver(shape.keys, type, current, made.right, Object.fromEntries(altered.map((key) => [key, old[key]])))
  keepStored(type, old, made.right)
  for (const key of altered.filter((each) => !same(getProp(type, made.right, each), old[each]))) {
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
