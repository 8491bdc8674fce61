import type { Json } from 'fp-ts/lib/Json.js'
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import type { None, Option, Some } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type { DataKeys, HasMethods, IsAny, Newtype, OptionalKeys, Primitive } from '../Norm.js'
import type { AnyHow, Extends, Flat, KeyAfter, Named, Onward, OpensRecords } from './How.js'

/** A derivation on types, for a codec that shows the compiler no parts, as a recursive one does. `Side` is `'_A'` or `'_O'`. */

/** What has no declared fields. A class that prints itself, as a decimal or a URL does, is taken for that too. */
export type IsWhole<A> = A extends
  Primitive | null | undefined | None | Date | RegExp | Uint8Array | ((...args: never) => unknown)
  ? true
  : A extends ReadonlyArray<unknown>
    ? false
    : string extends keyof A
      ? false
      : [Extract<keyof A, 'toString' | 'toJSON'>] extends [never]
        ? A extends Newtype<unknown>
          ? true
          : [keyof A] extends [never]
            ? true
            : false
        : true

export type ValueAt<A, H extends AnyHow, Side, Segment, Next = Onward<H, Segment>> = Next extends AnyHow
  ? DerivedValue<A, Next, Side>
  : Next extends 'replaced'
    ? H['given'][Side & keyof H['given']]
    : A

export type OptionValue<A, H extends AnyHow, Side, Optional, Held = Exclude<A, null | undefined>> = unknown extends A
  ? [Optional, Side] extends [true, '_A']
    ? Option<A>
    : A
  : [Held, Optional] extends [never, false]
    ? A
    : [A, Optional] extends [Held, false]
      ? DerivedValue<A, H, Side>
      : Side extends '_O'
        ? DerivedValue<Held, H, Side> | null
        : [Held] extends [Option<unknown>]
          ? DerivedValue<Held, H, Side>
          : Option<DerivedValue<Held, H, Side>>

export type SegmentOf<Key> = string extends Key ? false : number extends Key ? false : Named<Key>

/** An object after `deepPartial`. It has a name so that a declaration file can refer to a recursive one, and not write `any`. */
export type PartialFields<A, H extends AnyHow, Side> = {
  [K in keyof A as K extends symbol ? never : K]?: ValueAt<A[K], H, Side, SegmentOf<K>>
}

/** Likewise after `nullsAsOptions`. */
export type OptionFields<A, H extends AnyHow, Side> = {
  [K in keyof A]-?: SegmentOf<K> extends false
    ? ValueAt<A[K], H, Side, false>
    : OptionValue<A[K], H, Side, K extends OptionalKeys<A> ? true : false>
}

/** Likewise after any other derivation. */
export type DerivedFields<A, H extends AnyHow, Side> = {
  [K in keyof A as K extends symbol ? K : KeyAfter<K, H>]: K extends symbol
    ? A[K]
    : ValueAt<A[K], H, Side, SegmentOf<K>>
}

export type FieldsValue<A, H extends AnyHow, Side> = H['name'] extends 'deepPartial'
  ? PartialFields<A, H, Side>
  : H['name'] extends 'nullsAsOptions'
    ? OptionFields<A, H, Side>
    : Extends<H> extends true
      ? Flat<A & { [K in keyof H['given']]: H['given'][K][Side & keyof H['given'][K]] }>
      : DerivedFields<A, H, Side>

export type ListValue<A extends ReadonlyArray<unknown>, H extends AnyHow, Side> = number extends A['length']
  ? A extends Array<unknown>
    ? A extends { readonly 0: unknown }
      ? NonEmptyArray<ValueAt<A[number], H, Side, true>>
      : Array<ValueAt<A[number], H, Side, true>>
    : A extends { readonly 0: unknown }
      ? ReadonlyNonEmptyArray<ValueAt<A[number], H, Side, true>>
      : ReadonlyArray<ValueAt<A[number], H, Side, true>>
  : { [I in keyof A]: ValueAt<A[I], H, Side, (I extends `${infer N extends number}` ? N : never) | true> }

export type IsRecord<A> = string extends keyof A
  ? Record<never, never> extends A
    ? true
    : false
  : number extends keyof A
    ? true
    : false

export type MemberValue<A, H extends AnyHow, Side> = A extends unknown
  ? IsWhole<A> extends true
    ? A
    : A extends Some<infer Held>
      ? Some<DerivedValue<Held, H, Side>>
      : A extends ReadonlyArray<unknown>
        ? ListValue<A, H, Side>
        : A extends ReadonlyMap<infer Key, infer Item>
          ? A extends Map<unknown, unknown>
            ? Map<Key, ValueAt<Item, H, Side, false>>
            : ReadonlyMap<Key, ValueAt<Item, H, Side, false>>
          : A extends ReadonlySet<infer Item>
            ? A extends Set<unknown>
              ? Set<ValueAt<Item, H, Side, true>>
              : ReadonlySet<ValueAt<Item, H, Side, true>>
            : IsRecord<A> extends true
              ? [H['name'], OpensRecords<H>] extends ['pick', true]
                ? Record<never, never>
                : { [K in keyof A]: ValueAt<A[K], H, Side, false> }
              : FieldsValue<HasMethods<A> extends true ? Pick<A, DataKeys<A>> : A, H, Side>
  : never

/** What takes any JSON declares no fields. */
export type DerivedValue<A, H extends AnyHow, Side> = [Exclude<Json, null>] extends [A] ? A : MemberValue<A, H, Side>

/** The same, with the outermost object spelt out. */
export type TopValue<A, H extends AnyHow, Side> = [Exclude<Json, null>] extends [A]
  ? A
  : A extends unknown
    ? MemberValue<A, H, Side> extends infer Value
      ? [A, IsWhole<A>] extends [Option<unknown> | Iterable<unknown>, boolean] | [unknown, true]
        ? Value
        : Flat<Value>
      : never
    : never

/** Says that a codec of your own has no parts to derive, where its type would be taken for declared fields. */
export interface Whole {
  readonly '~whole'?: true
}

/** What the outermost layer of a type is made of. */
export type Outline<A> = A extends null | undefined
  ? null
  : IsWhole<A> extends true
    ? never
    : A extends ReadonlyArray<unknown>
      ? []
      : keyof A

/** The containers that io-ts-types hides the contents of. */
export type Hiding =
  ReadonlySet<unknown> | ReadonlyMap<unknown, unknown> | (ReadonlyArray<unknown> & { readonly 0: unknown })

/**
 * Whether a codec without a tag in its type is taken to have one as it runs, as one that is annotated has. It is, unless
 * it encodes to another kind of thing than it holds.
 */
export type IsShown<A, O> = true extends IsAny<A> | (unknown extends A ? true : false)
  ? false
  : [A] extends [Option<unknown>]
    ? [O] extends [Option<unknown>]
      ? true
      : false
    : [A, number] extends [Hiding, A extends ReadonlyArray<unknown> ? A['length'] : number]
      ? false
      : unknown extends O
        ? true
        : [Outline<O>, Extract<Outline<A>, null>] extends [Outline<A>, Outline<O>]
          ? [Outline<O>] extends [never]
            ? false
            : true extends (O extends ReadonlyArray<unknown> | Primitive | null | undefined ? false : HasMethods<O>)
              ? false
              : true
          : false

/** Whether the compiler has only the types of a codec to go by, and takes them for its parts. */
export type IsByType<C> = C extends { readonly _tag: infer Tag }
  ? Tag extends 'RecursiveType'
    ? true
    : false
  : C extends { readonly _A: infer A; readonly _O: infer O }
    ? keyof Whole extends keyof C
      ? false
      : IsShown<A, O>
    : false
