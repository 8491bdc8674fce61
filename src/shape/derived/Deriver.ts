import type * as t from 'io-ts'
import type { Unless } from '../../issue/Unless.js'
import type { Parse, PathIn } from '../../optic/PathTypes.js'
import type { IsAny, Present } from '../Norm.js'
import type { Derived } from './DerivedTypes.js'
import type { AsCodec, How, HowOf, Named } from './How.js'
import type { Reached } from './Reached.js'

/** The signature of a derivation with paths, and its check of them. */

export type KeysOf<Member> = Member extends { readonly fields: infer Fields } ? keyof Fields : never

/** What is wrong with the paths of a derivation, as text. */
export type PathFaults<C, Name, P, Given> = P extends string
  ? string extends P
    ? never
    : [Reached<C, Parse<P>>] extends [never]
      ? `${P}: the codec shows nothing at this path`
      : Name extends 'omit'
        ? Parse<P> extends readonly [...ReadonlyArray<unknown>, string]
          ? never
          : `${P}: omit needs a path that ends in a field`
        : Name extends 'extend'
          ? [Extract<Present<Reached<C, Parse<P>>>, { readonly kind: 'object' | 'wild' }>] extends [never]
            ? `${P}: extend needs an object`
            : `${Named<keyof Given & KeysOf<Present<Reached<C, Parse<P>>>>>}: it is declared already; use replace`
          : never
  : never

export type Parsed<P> = P extends unknown ? Parse<P> : never

/** The codec that a derivation with paths gives. With a path that is not a literal, nothing is known of it. */
export type DerivedAt<C, Name, P, Given> = string extends P
  ? t.Type<unknown, unknown, unknown>
  : [Name, ''] extends ['pick' | 'replace', P]
    ? AsCodec<Name extends 'pick' ? C : Given>
    : Derived<C, HowOf<Name, Parsed<P>, Given>>

/** A path that names nothing at all is an error at its argument already. */
export type FaultsOf<C, Before, Name, P, Given> = PathFaults<
  C,
  Name,
  unknown extends Before ? P : Extract<P, PathIn<Before, P>>,
  Given
>

/**
 * A function of a codec. In a `pipe` it is also told that codec, as `Before`, so that its paths complete. The compiler
 * infers that from a signature in which `C` is `any`.
 */
export interface Deriver<Before, Name, P, Given = never> {
  <C extends t.Mixed>(
    codec: IsAny<C> extends true ? Before : C & NoInfer<Unless<FaultsOf<C, Before, Name, P, Given>>>
  ): DerivedAt<C, Name, P, Given>
}

/** `extend` with no path. It has no check, so that it takes a codec or props that are a type parameter. */
export interface RootExtender<Props> {
  <C extends t.Mixed>(codec: C): Derived<C, How<'extend', [], Props>>
}

export type IsOne<A, All = A> = A extends unknown ? ([All] extends [A] ? true : false) : never

/** Each of the paths, or `string` if one of them may be any of several. */
export type OnePath<Ps> =
  Ps extends ReadonlyArray<infer P>
    ? number extends Ps['length']
      ? string
      : false extends { [I in keyof Ps]: IsOne<Ps[I]> }[number]
        ? string
        : P
    : never

export type PathTo<Before, P> = unknown extends Before ? P : PathIn<Before, P>

export type PathsTo<Before, Ps> = { readonly [I in keyof Ps]: PathTo<Before, Ps[I]> } & ReadonlyArray<string>
