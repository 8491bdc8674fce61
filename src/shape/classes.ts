import type { Either } from 'fp-ts/lib/Either.js'
import { asking } from './asking.js'
import type { ClassOf } from './description.js'
import { getField, isEither, isObject, setOwn, type Bag } from './values.js'

/** Reads a declared prop of an object or an instance. */
export const getProp = (type: ClassOf | undefined, object: object, key: string): unknown => {
  const read = type?.read.get(key)
  return read === undefined ? getField(object, key) : read(object as never)
}

/** The `setName` of a prop that is read by a function, as its `getName` suggests. */
const setterOf = (
  type: ClassOf | undefined,
  object: object,
  key: string
): ((value: unknown) => unknown) | undefined => {
  const setter = type?.read.has(key) ? (object as Bag)[`set${key.charAt(0).toUpperCase()}${key.slice(1)}`] : undefined
  return typeof setter === 'function' ? (setter as (value: unknown) => unknown) : undefined
}

const descriptorOf = (object: object | null, key: string): PropertyDescriptor | undefined =>
  object === null || object === Object.prototype
    ? undefined
    : (Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object) as object, key))

/** How a prop of an object can be written: through code of its class, as data, or not at all. */
export const accessOf = (type: ClassOf | undefined, object: object, key: string): 'setter' | 'data' | 'none' => {
  const descriptor = descriptorOf(object, key)
  if (setterOf(type, object, key) ?? descriptor?.set) return 'setter'
  if (descriptor === undefined) return !type?.read.has(key) && Object.isExtensible(object) ? 'data' : 'none'
  return descriptor.writable ? 'data' : 'none'
}

/** Whether a prop is a getter alone, in a class that is filled by assignment. The class works its value out. */
export const worksOut = (type: ClassOf, key: string): boolean =>
  type.create === undefined &&
  descriptorOf(type.type.prototype, key)?.get !== undefined &&
  accessOf(type, type.type.prototype, key) === 'none'

/** `worksOut`, for the planner. */
export const isDerived = (type: ClassOf | undefined, key: string): boolean => !!type && asking(worksOut, type, key)

/** Reads a prop of an instance that may not be complete yet. */
export const peek = (type: ClassOf, object: object, key: string): unknown => {
  try {
    return getProp(type, object, key)
  } catch {
    return undefined
  }
}

/** Writes a declared prop of an object or an instance. Throws if the write does not reach what the prop reads. */
export const setProp = (type: ClassOf | undefined, object: object, key: string, value: unknown): void => {
  const setter = setterOf(type, object, key)
  const made = setter?.call(object, value)
  // The setter of an immutable class gives a changed copy, and has written nothing.
  if (setter !== undefined && !(type && made !== object && isInstance(type, made))) return
  if (!type?.read.has(key) || key in object) return setOwn(object, key, value)
  const before = peek(type, object, key)
  setOwn(object, key, value)
  if (Object.is(before, value) || !Object.is(before, getProp(type, object, key))) return
  Reflect.deleteProperty(object, key)
  throw new TypeError('the prop has no setter; add one, or give its codec a create function')
}

/** Removes a declared prop, or where code of the class holds it, sets it to undefined. */
export const clearProp = (type: ClassOf | undefined, object: object, key: string): void => {
  if (!Object.hasOwn(object, key) || setterOf(type, object, key)) setProp(type, object, key, undefined)
  else if (!Reflect.deleteProperty(object, key)) throw new TypeError('the prop cannot be removed')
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

export const isSubclass = (type: ClassOf, base: ClassOf): boolean => isInstance(base, type.type.prototype)

/** Makes an instance from its props. A `Left` is the factory's refusal. Throws what the user's code throws. */
export const instantiate = (type: ClassOf, props: object): Either<unknown, object> => {
  if (type.create === undefined) {
    const instance = new (type.type as unknown as new () => object)()
    const [keys, given] = [Object.keys(props), props as Bag]
    for (const key of keys) if (!worksOut(type, key)) setProp(type, instance, key, given[key])
    const isLost = (key: string): boolean =>
      worksOut(type, key) && !isObject(given[key]) && !Object.is(given[key], getProp(type, instance, key))
    return keys.some(isLost)
      ? { _tag: 'Left', left: 'expected each prop that has only a getter to be what the class works out' }
      : { _tag: 'Right', right: instance }
  }
  const made = type.create(props as never)
  const result: Either<unknown, unknown> =
    isEither(made) && !isInstance(type, made) ? made : { _tag: 'Right', right: made }
  return result._tag === 'Left' || isInstance(type, result.right)
    ? (result as Either<unknown, object>)
    : { _tag: 'Left', left: `expected create to give an instance of ${type.type.name}` }
}
