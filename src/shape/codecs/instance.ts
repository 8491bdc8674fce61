import * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import { instantiate, isInstance, propsOf } from '../classes.js'
import { describe, type ClassOf } from '../description.js'
import { namesOf } from '../navigate.js'
import { shapeOf } from '../read.js'
import type { Bag } from '../values.js'

/** The codec of `instance`. `P` is the codec of the declared props. */
export interface InstanceC<A, P extends t.Mixed> extends t.Type<A, t.OutputOf<P>, unknown> {
  readonly _tag: 'bifocal/Instance'
  readonly props: P
}

/** The codec of props that are given as a record of codecs, or as a codec already. */
export type PropsCodec<P> = P extends t.Mixed ? P : P extends t.Props ? t.TypeC<P> : never

/** The instances of a class. Where its types declare no `prototype`, that is `any`, and its constructor is asked. */
export type InstanceOf<Class, Prototype> = unknown extends Prototype
  ? Class extends abstract new (...args: never) => infer A
    ? A
    : Prototype
  : Prototype

/** How to make and read the instances of a class `A` whose declared props are `V`. */
export interface InstanceOptions<A, V> {
  /** A constructor call, a builder or a factory. The default is `new Class()` and an assignment for each prop. */
  readonly create?: (props: V) => A | Either<unknown, A>
  /** How to read each prop that is not a member of that name, such as one behind `getName()`. `setName()` writes it. */
  readonly read?: { readonly [K in keyof V]?: (instance: A) => V[K] }
}

/** `create` is required unless `new Class()` will do, and `read` for each prop that is not a member of the class. */
export type InstanceArguments<Class, A, V> = [Class, Exclude<keyof V, keyof A>] extends [new () => unknown, never]
  ? [options?: InstanceOptions<A, V>]
  : [
      options: InstanceOptions<A, V> &
        (Class extends new () => unknown ? unknown : { readonly create: unknown }) &
        ([Exclude<keyof V, keyof A>] extends [never]
          ? unknown
          : { readonly read: { readonly [K in Exclude<keyof V, keyof A>]: unknown } })
    ]

/**
 * The instances of a class, by its declared props: a record of codecs, or a `t.type`, `t.partial` or intersection. It
 * decodes an instance or a plain object of the props, and encodes to a plain object.
 */
export const instance = <A extends object, P extends t.Props | t.Mixed, K>(
  Class: K & { readonly prototype: A; readonly name: string },
  declared: P,
  ...[options]: InstanceArguments<NoInfer<K>, NoInfer<A>, t.TypeOf<PropsCodec<NoInfer<P>>>>
): InstanceC<InstanceOf<K, A>, PropsCodec<P>> => {
  const props = (typeof declared.validate === 'function' ? declared : t.type(declared as t.Props)) as PropsCodec<P>
  const type: ClassOf = { type: Class, create: options?.create, read: new Map(Object.entries(options?.read ?? {})) }
  const keys = (): ReadonlyArray<string> => namesOf(shapeOf(props))
  const read = (object: object): Bag => propsOf(type, keys(), object)
  const is = (u: unknown): u is A => {
    if (!isInstance(type, u)) return false
    return props.is({ ...Object.fromEntries(keys().map((key) => [key, undefined])), ...read(u as object) })
  }
  const validate: t.Validate<unknown, A> = (u, context) => {
    try {
      if (isInstance(type, u))
        return is(u) ? t.success(u) : t.failure(u, context, `expected a ${Class.name} whose props are valid`)
      const decoded = props.validate(u, context)
      if (decoded._tag === 'Left') return decoded
      const made = instantiate(type, propsOf({ ...type, read: new Map() }, keys(), decoded.right))
      if (made._tag === 'Right') return t.success(made.right as A)
      return t.failure(
        u,
        context,
        typeof made.left === 'string' ? made.left : `expected props that the factory of ${Class.name} accepts`
      )
    } catch {
      return t.failure(u, context, `expected props that ${Class.name} takes without throwing`)
    }
  }
  const codec = new t.Type<A, t.OutputOf<PropsCodec<P>>, unknown>(Class.name, is, validate, (object) =>
    props.encode(read(object))
  )
  return describe(Object.assign(codec, { _tag: 'bifocal/Instance' as const, props }), {
    kind: 'instance',
    props,
    class: type
  }) as t.Mixed as InstanceC<InstanceOf<K, A>, PropsCodec<P>>
}
