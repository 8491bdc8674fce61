import type * as t from 'io-ts'
import type { Scalar } from '../step/traits.js'

/** A condition on a value that already has the right type. */
export interface Constraint {
  /** What is expected, with no input in it: `expected at least 3 characters`. */
  readonly message: string
  /** The codec whose name is all that the message says. */
  readonly of?: t.Mixed
  readonly test: (value: never) => boolean
  /** Which constraint this is, with its arguments, so that `Laws` can build values that satisfy it. */
  readonly name: string
  readonly args: ReadonlyArray<unknown>
}

/** The constraint of `t.Int`. */
export const integer: Constraint = {
  name: 'integer',
  args: [],
  message: 'expected an integer',
  test: (u) => Number.isInteger(u)
}

/** What `decode` asks in its place: JSON has already rounded an integer that is not safe. */
export const safeInteger: Constraint = {
  name: 'integer',
  args: [],
  message: 'expected a safe integer',
  test: (u) => Number.isSafeInteger(u)
}

export const nonEmpty: Constraint = {
  name: 'minLength',
  args: [1],
  message: 'expected at least 1 element',
  test: (items: ReadonlyArray<unknown>) => items.length > 0
}

/** How to make and read the instances of a class. */
export interface ClassOf {
  readonly type: { readonly prototype: object; readonly name: string }
  /** Takes the declared props as a plain object. Gives an instance, or an `Either` of one. */
  readonly create: ((props: never) => unknown) | undefined
  /** For each prop that is not read as `instance[key]`, how it is read. */
  readonly read: ReadonlyMap<string, (instance: never) => unknown>
}

/** How to recognise, read and make a container of the user's own. */
export interface Container {
  readonly is: (value: unknown) => boolean
  readonly toIterable: (container: never) => Iterable<unknown>
  readonly fromArray: (items: Array<never>) => unknown
}

/** The codec that shows what one of another library hides. */
export type Replacement = `Shape.${'option' | 'set' | 'map' | 'nonEmptyArray'}` | 'the codec that it wraps'

/** What a codec of `bifocal-ts/Shape` is made of, or what one without a tag behaves as. */
export type Description =
  | { readonly kind: 'scalar'; readonly scalar: Scalar }
  | { readonly kind: 'opaque'; readonly unchecked?: boolean }
  | { readonly kind: 'option' | 'set' | 'nonEmptyArray'; readonly item: t.Mixed }
  | { readonly kind: 'collection'; readonly item: t.Mixed; readonly container: Container }
  | { readonly kind: 'map'; readonly key: t.Mixed; readonly item: t.Mixed }
  | { readonly kind: 'enumeration'; readonly members: ReadonlyMap<string, string | number> }
  /** `props` is a codec of the declared props as a plain object: a `t.type`, a `t.partial` or an intersection. */
  | { readonly kind: 'instance'; readonly props: t.Mixed; readonly class: ClassOf }
  | { readonly kind: 'constrained'; readonly base: t.Mixed; readonly constraint: Constraint }
  /** What a container without a tag holds. `named` says that the codec has the name of the one that it stands for. */
  | { readonly kind: 'content'; readonly replacement: Replacement; readonly named: boolean }
  /** Likewise, where the container's errors have named that very codec. */
  | { readonly kind: 'shown'; readonly replacement: Replacement; readonly item: t.Mixed }

const DESCRIPTION = /* @__PURE__ */ Symbol.for('bifocal-ts/description')

interface Described {
  readonly [DESCRIPTION]?: { readonly description: Description; readonly validate: unknown }
}

/** Marks a codec. The mark is enumerable, so that it survives the copies that io-ts-types makes. */
export const describe = <C extends { readonly validate: unknown }>(codec: C, description: Description): C =>
  Object.assign(codec, { [DESCRIPTION]: { description, validate: codec.validate } })

export const descriptionOf = (codec: object): Description | undefined => (codec as Described)[DESCRIPTION]?.description

/** Whether a described codec still has the `validate` it was made with. */
export const validatesAsDescribed = (codec: { readonly validate: unknown }): boolean =>
  (codec as Described)[DESCRIPTION]?.validate === codec.validate

export const CLOSEST: unique symbol = /* @__PURE__ */ Symbol.for('bifocal-ts/closest')

/** The mark of a derived union that takes the closest member. It is `partial` after `deepPartial`. */
export interface Closest {
  readonly partial: boolean
  /** A copy of the codec keeps the mark, and may have another. */
  readonly validate: unknown
}

export const closestOf = (codec: t.Mixed): Closest | undefined => (codec as { readonly [CLOSEST]?: Closest })[CLOSEST]
