import type * as t from 'io-ts'
import type { Unless } from '../../issue/Unless.js'
import type { ChildOf, Parse, PathIn } from '../../optic/PathTypes.js'
import type { IsAny, Lost, Norm, Present } from '../Norm.js'
import type { Derived } from './DerivedTypes.js'
import type { AsCodec, HowOf, Named } from './How.js'
import type { IsByType } from './ValueTypes.js'

/** The signature of a derivation with paths, and its check of them. */

/** A codec as far as a derivation can see into it. */
export type Visible<C> = C extends { readonly _tag: 'UnionType'; readonly types: ReadonlyArray<infer Member> }
  ? Visible<Member>
  : C extends { readonly _tag: 'bifocal/Option'; readonly item: infer Item }
    ? Visible<Item>
    : C extends { readonly _tag: unknown }
      ? C
      : C extends { readonly _O: unknown }
        ? IsByType<C> extends true
          ? C
          : never
        : C

export type Holding<Segment> = {
  readonly kind:
    | 'wild'
    | (Segment extends string ? 'object' : Segment extends number ? 'tuple' : Segment extends boolean ? string : never)
}

/** The codecs at a path, where it leads through declared fields, `[]`, `{}` and the indexes of tuples alone. */
export type Reached<C, Path> = Path extends readonly [infer Head, ...infer Rest]
  ? Reached<Exclude<ChildOf<Extract<Norm<Visible<C>>, Holding<Head>>, Head>, Lost>, Rest>
  : C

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
          ? `${Named<keyof Given & KeysOf<Present<Reached<C, Parse<P>>>>>}: it is declared already; use replace`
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
export type Deriver<Before, Name, P, Given = never> = <C extends t.Mixed>(
  codec: IsAny<C> extends true ? Before : C & NoInfer<Unless<FaultsOf<C, Before, Name, P, Given>>>
) => DerivedAt<C, Name, P, Given>

export type PathTo<Before, P> = unknown extends Before ? P : PathIn<Before, P>

export type PathsTo<Before, Ps> = { readonly [I in keyof Ps]: PathTo<Before, Ps[I]> } & ReadonlyArray<string>
