import type { Option } from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import type { ChildOf, Parse, PathIn } from '../../optic/PathTypes.js'
import type { MapC, NonEmptyArrayC, OptionC, SetC } from '../codecs/containers.js'
import type { IsSame, Lost, Norm, Present, Primitive } from '../Norm.js'
import type { AnyHow, Extends, Flat, How, HowOf, KeyAfter, Named, Onward, OpensRecords } from './How.js'
import type { DerivedValue, IsShown } from './ValueTypes.js'

export type { How }

/** The static side of `rebuild.ts`: the codec that a derivation gives. */

export type Several = [t.Mixed, t.Mixed, ...Array<t.Mixed>]

export type AsCodec<C> = C extends infer Codec extends t.Mixed ? Codec : never

export type CodecAt<C, H extends AnyHow, Segment, Next = Onward<H, Segment>> = Next extends AnyHow
  ? Derived<C, Next>
  : AsCodec<Next extends 'replaced' ? H['given'] : C>

export type NilTag = { readonly _tag: 'NullType' | 'UndefinedType' | 'VoidType' }

export type PresentMembers<Members, Done extends ReadonlyArray<unknown> = []> = Members extends readonly [
  infer First,
  ...infer Rest
]
  ? PresentMembers<Rest, [PresentCodec<First>] extends [never] ? Done : [...Done, PresentCodec<First>]>
  : Done

/** Whether the null or undefined in a codec can be taken out of it. */
export type HasNil<C> = C extends NilTag
  ? true
  : C extends { readonly _tag: 'UnionType'; readonly types: ReadonlyArray<infer Member> }
    ? HasNil<Member>
    : C extends { readonly _tag: 'ReadonlyType'; readonly type: infer Inner }
      ? HasNil<Inner>
      : IsByType<C> extends true
        ? [Extract<C['_A' & keyof C], null | undefined>] extends [never]
          ? never
          : true
        : never

/** A codec without its null and undefined. */
export type PresentCodec<C> = [HasNil<C>] extends [never]
  ? C
  : C extends NilTag
    ? never
    : C extends { readonly types: infer Members }
      ? PresentMembers<Members> extends infer Left
        ? Left extends Several
          ? t.UnionC<Left>
          : Left extends [infer Only]
            ? Only
            : never
        : never
      : C extends { readonly _tag: 'ReadonlyType'; readonly type: infer Inner }
        ? t.ReadonlyC<AsCodec<PresentCodec<Inner>>>
        : t.Type<Exclude<C['_A' & keyof C], null | undefined>, Exclude<C['_O' & keyof C], null | undefined>, unknown>

export type AsOption<C extends t.Mixed> = unknown extends C['_A']
  ? OptionC<C>
  : [C['_A']] extends [Option<unknown>]
    ? [C['_O']] extends [Option<infer Written>]
      ? t.Type<C['_A'], Written | null, unknown>
      : C
    : OptionC<C>

export type OptionField<C, H extends AnyHow, Optional> = [HasNil<C>] extends [never]
  ? Optional extends true
    ? AsOption<Derived<C, H>>
    : Derived<C, H>
  : [PresentCodec<C>] extends [never]
    ? Optional extends true
      ? OptionC<AsCodec<C>>
      : AsCodec<C>
    : AsOption<Derived<PresentCodec<C>, H>>

export type LeftOut<C extends t.Mixed> = C extends { readonly _tag: 'bifocal/Option' }
  ? t.UnionType<[t.UndefinedC, C], C['_A'], C['_O'], unknown>
  : C

export type Joined<Members> = Members extends Several
  ? t.IntersectionType<Members, Flat<t.IntersectionC<Members>['_A']>, Flat<t.IntersectionC<Members>['_O']>, unknown>
  : never

export type DerivedObject<Props, Optional, H extends AnyHow> = H['name'] extends 'nullsAsOptions'
  ? t.TypeC<{ [K in keyof Props]: AsCodec<OptionField<Props[K], H, Optional>> }>
  : H['name'] extends 'deepPartial'
    ? t.PartialC<{ [K in keyof Props]: AsCodec<LeftOut<Derived<Props[K], H>>> }>
    : Extends<H> extends true
      ? Optional extends true
        ? Joined<[t.PartialC<{ [K in keyof Props]: AsCodec<Props[K]> }>, DerivedObject<unknown, false, H>]>
        : t.TypeC<{ [K in keyof (Props & H['given'])]: AsCodec<(Props & H['given'])[K]> }>
      : Optional extends true
        ? t.PartialC<{ [K in keyof Props as KeyAfter<K, H>]: CodecAt<Props[K], H, Named<K>> }>
        : t.TypeC<{ [K in keyof Props as KeyAfter<K, H>]: CodecAt<Props[K], H, Named<K>> }>

export type Each<Members, H extends AnyHow> = { [I in keyof Members]: Derived<Members[I], H> }

/** Of an intersection, `extend` takes the first member that is an object. */
export type FirstExtended<Members, H extends AnyHow> = Members extends readonly [infer First, ...infer Rest]
  ? [Present<First>] extends [{ readonly kind: 'object' }]
    ? [Derived<First, H>, ...Rest]
    : [First, ...FirstExtended<Rest, H>]
  : []

export type Positions<Items, H extends AnyHow> = {
  [I in keyof Items]: CodecAt<Items[I], H, (I extends `${infer N extends number}` ? N : never) | true>
}

export type DerivedMembers<Tag, Members, H extends AnyHow> = Tag extends 'UnionType'
  ? Each<Members, H> extends infer Made extends Several
    ? t.UnionC<Made>
    : never
  : Tag extends 'TupleType'
    ? Positions<Members, H> extends infer Made extends [t.Mixed, ...Array<t.Mixed>]
      ? t.TupleC<Made>
      : never
    : Joined<Extends<H> extends true ? FirstExtended<Members, H> : Each<Members, H>>

/** A class, or a container of the user's, stays if what it holds does. */
export type Unless<Was extends t.Mixed, Is extends t.Mixed, Kept, Otherwise> =
  IsAlike<Was['_A'], Is['_A']> extends true ? Kept : Otherwise

export type IsAlike<A, B> =
  IsSame<A, B> extends true
    ? true
    : [A, B, Required<A>, Required<B>] extends [B, A, Required<B>, Required<A>]
      ? true
      : false

export type DerivedItem<C, Tag, Item, H extends AnyHow> = Tag extends 'bifocal/Option'
  ? OptionC<Derived<Item, H>>
  : C extends { readonly key: infer Key extends t.Mixed }
    ? [H['name'], OpensRecords<H>] extends ['pick', true]
      ? t.TypeC<Record<never, never>>
      : MapC<Key, CodecAt<Item, H, false>>
    : Tag extends 'bifocal/Set'
      ? SetC<CodecAt<Item, H, true>>
      : Tag extends 'bifocal/NonEmptyArray'
        ? NonEmptyArrayC<CodecAt<Item, H, true>>
        : Unless<AsCodec<Item>, CodecAt<Item, H, true>, C, t.ArrayC<CodecAt<Item, H, true>>>

export type DerivedRecord<Key extends t.Mixed, Item, H extends AnyHow> =
  OpensRecords<H> extends false
    ? t.RecordC<Key, CodecAt<Item, H, false>>
    : Record<never, never> extends Record<Key['_A'], 0>
      ? H['name'] extends 'pick'
        ? t.TypeC<Record<never, never>>
        : t.RecordC<Key, AsCodec<Item>>
      : DerivedObject<{ [K in Key['_A']]: Item }, false, H>

export type DerivedWrapper<C, Tag, Inner, H extends AnyHow> = Tag extends 'ArrayType'
  ? t.ArrayC<CodecAt<Inner, H, true>>
  : Tag extends 'ReadonlyArrayType'
    ? t.ReadonlyArrayC<CodecAt<Inner, H, true>>
    : Tag extends 'ExactType'
      ? Derived<Inner, H> extends infer Made extends t.HasProps
        ? t.ExactC<Made>
        : never
      : Tag extends 'ReadonlyType'
        ? t.ReadonlyC<Derived<Inner, H>>
        : C extends { readonly _A: Primitive }
          ? C
          : [C, H['name']] extends [{ readonly _A: t.Brand<infer Brand> }, Exclude<H['name'], 'deepPartial'>]
            ? t.BrandC<Derived<Inner, H>, Brand>
            : t.RefinementC<Derived<Inner, H>>

/** Whether the compiler has only the types of a codec to go by, and takes them for its parts. */
export type IsByType<C> = C extends { readonly _tag: infer Tag }
  ? Tag extends 'RecursiveType'
    ? true
    : false
  : C extends { readonly _A: infer A; readonly _O: infer O }
    ? IsShown<A, O>
    : false

export type Step<C, H extends AnyHow> = C extends { readonly _tag: infer Tag }
  ? Tag extends 'StringType' | 'NumberType' | 'BooleanType' | 'NullType' | 'LiteralType' | 'KeyofType'
    ? C
    : C extends { readonly props: infer Props }
      ? Tag extends 'bifocal/Instance'
        ? Unless<AsCodec<Props>, Derived<Props, H>, C, Derived<Props, H>>
        : DerivedObject<Props, Tag extends 'PartialType' ? true : false, H>
      : C extends { readonly types: infer Members }
        ? DerivedMembers<Tag, Members, H>
        : C extends { readonly item: infer Item }
          ? DerivedItem<C, Tag, Item, H>
          : C extends { readonly domain: infer Key extends t.Mixed; readonly codomain: infer Item }
            ? DerivedRecord<Key, Item, H>
            : Tag extends 'RecursiveType'
              ? ByType<C, H>
              : C extends { readonly type: infer Inner }
                ? DerivedWrapper<C, Tag, Inner, H>
                : C
  : IsByType<C> extends true
    ? ByType<C, H>
    : C

export type ByType<C, H extends AnyHow> = C extends { readonly _A: infer A; readonly _O: infer O }
  ? t.Type<DerivedValue<A, H, '_A'>, DerivedValue<O, H, '_O'>, unknown>
  : never

/** The codec that a derivation gives. */
export type Derived<C, H extends AnyHow> = Step<C, H> extends infer Codec extends t.Mixed ? Codec : never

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

export type Refusing<Faults> = [Faults] extends [never] ? unknown : { readonly [Fault in Faults & string]: never }

export type Parsed<P> = P extends unknown ? Parse<P> : never

/** The codec that a derivation with paths gives. With a path that is not a literal, nothing is known of it. */
export type DerivedAt<C, Name, P, Given> = string extends P
  ? t.Type<unknown, unknown, unknown>
  : [Name, ''] extends ['pick' | 'replace', P]
    ? AsCodec<Name extends 'pick' ? C : Given>
    : Derived<C, HowOf<Name, Parsed<P>, Given>>

/** A function of a codec. In a `pipe` it is also told that codec, as `Before`, so that its paths complete. */
export type Deriver<Before, Name, P, Given = never> = <C extends Before & t.Mixed>(
  codec: C &
    Before &
    NoInfer<
      Refusing<
        unknown extends Before
          ? PathFaults<C, Name, P, Given>
          : PathFaults<Before, Name, Extract<P, PathIn<Before, P>>, Given>
      >
    >
) => DerivedAt<C, Name, P, Given>

export type PathTo<Before, P> = unknown extends Before ? P : PathIn<Before, P>

export type PathsTo<Before, Ps> = { readonly [I in keyof Ps]: PathTo<Before, Ps[I]> } & ReadonlyArray<string>
