import type * as t from 'io-ts'
import type { MapC, NonEmptyArrayC, OptionC, SetC } from '../codecs/containers.js'
import type { IsSame, Present, Primitive } from '../Norm.js'
import type {
  AnyHow,
  AsCodec,
  Extends,
  Flat,
  Heads,
  KeyAfter,
  Named,
  Onward,
  OpensRecords,
  Passes,
  Several
} from './How.js'
import type { AsOption, HasNil, PresentCodec } from './OptionTypes.js'
import type { Reached } from './Reached.js'
import type { IsByType, TopValue } from './ValueTypes.js'

/** The static side of `rebuild.ts`: the codec that a derivation gives. */

export type CodecAt<C, H extends AnyHow, Segment, Next = Onward<H, Segment>> = Next extends AnyHow
  ? Derived<C, Next>
  : AsCodec<Next extends 'replaced' ? H['given'] : C>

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
      : H['name'] extends 'replace' | 'extend'
        ? Optional extends true
          ? t.PartialC<{
              [K in keyof Props]: AsCodec<
                Onward<H, Named<K>> extends 'replaced' ? LeftOut<AsCodec<H['given']>> : CodecAt<Props[K], H, Named<K>>
              >
            }>
          : t.TypeC<{
              [K in keyof Props]: AsCodec<Named<K> extends Heads<H> ? CodecAt<Props[K], H, Named<K>> : Props[K]>
            }>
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
export type IfSame<C, H extends AnyHow, Was extends t.Mixed, Is extends t.Mixed, Otherwise> = (
  H['name'] extends 'replace' ? ([Reached<C, H['paths']>] extends [never] ? true : false) : IsAlike<Was['_A'], Is['_A']>
) extends true
  ? C
  : Otherwise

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
        : IfSame<C, H, AsCodec<Item>, CodecAt<Item, H, true>, t.ArrayC<CodecAt<Item, H, true>>>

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

export type Rebuilt<C, H extends AnyHow> = C extends { readonly _tag: infer Tag }
  ? Tag extends 'StringType' | 'NumberType' | 'BooleanType' | 'NullType' | 'LiteralType' | 'KeyofType'
    ? C
    : C extends { readonly props: infer Props }
      ? Tag extends 'bifocal/Instance'
        ? IfSame<C, H, AsCodec<Props>, Derived<Props, H>, Derived<Props, H>>
        : Passes<H, keyof Props> extends true
          ? C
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
                : [Tag, H['name']] extends ['AnyDictionaryType', 'pick']
                  ? t.TypeC<Record<never, never>>
                  : C
  : IsByType<C> extends true
    ? ByType<C, H>
    : C

export type ByType<C, H extends AnyHow> = C extends { readonly _A: infer A; readonly _O: infer O }
  ? t.Type<TopValue<A, H, '_A'>, TopValue<O, H, '_O'>, unknown>
  : never

/** The codec that a derivation gives. */
export type Derived<C, H extends AnyHow> = Rebuilt<C, H> extends infer Codec extends t.Mixed ? Codec : never
