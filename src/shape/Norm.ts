/** The static side of `shapeOf`: what the compiler can tell of a codec. */

/** A codec, or a stand-in for a part of one whose type is all that is known. */
export interface Of<A> {
  readonly _A: A
}

/** A codec that shows no structure but that of its type. */
export type Untagged = { readonly _tag: 'RecursiveType' } | { readonly _tag?: undefined; readonly _A: unknown }

/** The child of something absent, or of a union member that lacks it. */
export interface Lost extends Of<undefined> {
  readonly lost: true
}

export interface Nil {
  readonly kind: 'nil'
}
/** `t.unknown`. */
export interface Top {
  readonly kind: 'top'
  readonly A: unknown
}
/** A codec of `any`, such as one made at run time, of which nothing is checked. */
export interface Wild<A> {
  readonly kind: 'wild'
  readonly A: A
}
export interface Leaf<A> {
  readonly kind: 'leaf'
  readonly A: A
}
export interface Enum<E> {
  readonly kind: 'enum'
  readonly A: E[keyof E]
  readonly members: E
}
export interface Obj<A, Fields, Optional> {
  readonly kind: 'object'
  readonly A: A
  readonly fields: Fields
  readonly optional: Optional
}
/** A type with methods, under a codec without a tag. That may declare its data, or pass it whole, so it is taken for either. */
export interface Instance<A> extends Obj<A, { [K in DataKeys<A>]-?: Of<A[K]> }, OptionalKeys<A>> {
  readonly whole: true
  /** The fields that may be getters, which nothing has to fill. */
  readonly derived: ReadonlyKeys<A>
}
export interface List<A, Item> {
  readonly kind: 'list'
  readonly A: A
  readonly item: Item
}
export interface Tuple<A, Items> {
  readonly kind: 'tuple'
  readonly A: A
  readonly items: Items
}
export interface Dict<A, Key, Item> {
  readonly kind: 'dict'
  readonly A: A
  readonly key: Key
  readonly item: Item
}

export type Primitive = string | number | boolean | bigint | symbol

export type IsAny<A> = 0 extends 1 & A ? true : false

export type OptionalKeys<A> = { [K in keyof A]-?: object extends Pick<A, K> ? K : never }[keyof A]

/** Whether an object type has methods, which makes it a value to pass whole. */
export type HasMethods<A> = [Extract<A[keyof A], (...args: never) => unknown>] extends [never]
  ? false
  : IsAny<A[keyof A]> extends true
    ? false
    : true

export type IsSame<A, B> = (<G>() => G extends A ? 0 : 1) extends <G>() => G extends B ? 0 : 1 ? true : false

export type ReadonlyKeys<A> = {
  [K in keyof A]-?: IsSame<Pick<A, K>, Readonly<Pick<A, K>>> extends true ? K : never
}[keyof A]

export type DataKeys<A> = {
  [K in keyof A]-?: IsAny<A[K]> extends true ? K : NonNullable<A[K]> extends (...args: never) => unknown ? never : K
}[keyof A] &
  keyof A

/** A newtype of newtype-ts, which at run time is its carrier. */
export interface Newtype<Carrier> {
  readonly _URI: unknown
  readonly _A: Carrier
}

export type Carried<A> = A extends Newtype<infer Carrier> ? Carried<Carrier> : A

/** The members of a carrier, with the newtype `A` as their type. */
export type Carrying<Member, A> = Member extends { readonly kind: 'object' | 'list' | 'tuple' | 'dict' }
  ? Omit<Member, 'A'> & { readonly A: A }
  : Member extends Nil
    ? Nil
    : Leaf<A>

/** The fields that a type declares beside an index signature. */
export type Declared<A> = {
  [K in keyof A as string extends K ? never : number extends K ? never : K extends symbol ? never : K]: A[K]
}

/** A type with an index signature: a dictionary, or an object that has other entries too. */
export type WithIndex<A, Fields> = [keyof Fields] extends [never]
  ? Dict<A, Of<string>, Of<A[keyof A]>>
  : Obj<A, { [K in keyof Fields]-?: Of<Fields[K]> }, OptionalKeys<Fields>> & { readonly rest: Of<A[keyof A]> }

/** The members of a type, for a codec that shows no structure. */
export type NormOfType<A> = IsAny<A> extends true ? Wild<A> : unknown extends A ? Top : MembersOfType<A>

export type MembersOfType<A> = A extends null | undefined | { readonly _tag: 'None' }
  ? Nil
  : A extends Primitive | Date | Uint8Array
    ? Leaf<A>
    : A extends { readonly _tag: 'Some'; readonly value: infer V }
      ? NormOfType<V>
      : A extends ReadonlyArray<infer Item>
        ? number extends A['length']
          ? List<A, Of<Item>>
          : Tuple<A, { [I in keyof A]: Of<A[I]> }>
        : A extends ReadonlyMap<infer Key, infer Item>
          ? Dict<A, Of<Key>, Of<Item>>
          : A extends ReadonlySet<infer Item>
            ? List<A, Of<Item>>
            : string extends keyof A
              ? WithIndex<A, Declared<A>>
              : [A, string extends A['_URI' & keyof A] ? true : false] extends [Newtype<infer Carrier>, false]
                ? Carrying<NormOfType<Carrier>, A>
                : HasMethods<A> extends true
                  ? Instance<A>
                  : Obj<A, { [K in keyof A]-?: Of<A[K]> }, OptionalKeys<A>>

/** What a member adds to an object that it is intersected with: the codec at the keys that are not declared. */
export type RestOf<Member> = Member extends
  { readonly kind: 'dict'; readonly item: infer Item } | { readonly rest: infer Item }
  ? { readonly rest: Item }
  : unknown

/** The intersection of two members, or of all that they stand for. */
export type Meet<X, Y, A> =
  X extends Obj<infer XA, infer F, infer P>
    ? Y extends Obj<infer YA, infer G, infer Q>
      ? Obj<
          XA & YA,
          {
            [K in keyof F | keyof G]: K extends keyof F
              ? K extends keyof G
                ? Of<ValueOf<F[K]> & ValueOf<G[K]>>
                : F[K]
              : G[K & keyof G]
          },
          Exclude<P, Exclude<keyof G, Q>> | Exclude<Q, Exclude<keyof F, P>>
        > &
          RestOf<X> &
          RestOf<Y>
      : Y extends { readonly kind: 'dict' | 'top' }
        ? X & RestOf<Y>
        : Leaf<A>
    : X extends { readonly kind: 'dict' | 'top' }
      ? Y & (Y extends { readonly kind: 'object' } ? RestOf<X> : unknown)
      : Leaf<A>

export type MeetAll<Codecs, A> = Codecs extends readonly [infer First, ...infer Rest]
  ? Rest extends readonly []
    ? Norm<First>
    : Meet<Norm<First>, MeetAll<Rest, A>, A>
  : never

export type WithValue<Member, A> = Member extends Obj<unknown, infer F, infer O> ? Obj<A, F, O> : Leaf<A>

/** An instance that is encoded as a primitive, as a URL or a decimal is, has no declared parts. */
export type AsLeaf<Member> = Member extends { readonly whole: true; readonly A: infer A } ? Leaf<A> : Member

/** The members of a codec, with absence as `Nil`. Their children stay codecs, so recursion is followed only on demand. */
export type Norm<C> = C extends { readonly _A: infer A }
  ? C extends { readonly _tag: infer Tag }
    ? Tag extends
        'StringType' | 'NumberType' | 'BooleanType' | 'BigIntType' | 'LiteralType' | 'KeyofType' | 'bifocal/Opaque'
      ? Leaf<A>
      : C extends { readonly props: infer P }
        ? Tag extends 'bifocal/Instance'
          ? WithValue<Norm<P>, A>
          : Obj<A, P, Tag extends 'PartialType' ? keyof P : never>
        : C extends { readonly types: infer Types extends ReadonlyArray<unknown> }
          ? Tag extends 'UnionType'
            ? Norm<Types[number]>
            : Tag extends 'TupleType'
              ? Tuple<A, Types>
              : MeetAll<Types, A>
          : C extends { readonly item: infer Item }
            ? Tag extends 'bifocal/Option'
              ? Nil | Norm<Item>
              : C extends { readonly key: infer Key }
                ? Dict<A, Key, Item>
                : List<A, Item>
            : C extends { readonly enum: infer E }
              ? Enum<E>
              : C extends { readonly domain: infer Key; readonly codomain: infer Item }
                ? Record<never, never> extends A
                  ? Dict<A, Key, Item>
                  : Obj<A, { [K in keyof A]: Item }, never> & { readonly finite: Dict<A, Key, Item> }
                : [Tag, C] extends ['ArrayType' | 'ReadonlyArrayType', { readonly type: infer Item }]
                  ? List<A, Item>
                  : [Tag, C] extends ['ExactType' | 'ReadonlyType' | 'RefinementType', { readonly type: infer Inner }]
                    ? [A] extends [Primitive]
                      ? Leaf<A>
                      : Norm<Inner>
                    : NormOfType<A>
    : C extends { readonly _O: Primitive }
      ? AsLeaf<NormOfType<A>>
      : NormOfType<A>
  : never

export type Present<C> = Exclude<Norm<C>, Nil>

export type ValueOf<C> = C extends { readonly _A: infer A } ? A : never

/** The type of a codec's values when they are present. */
export type PresentValue<C> =
  Present<C> extends infer Member ? (Member extends { readonly A: infer A } ? A : never) : never

/** A primitive without its brands, and a newtype as its carrier. */
export type Unbranded<A> = A extends object
  ? A extends string
    ? string
    : A extends number
      ? number
      : A extends bigint
        ? bigint
        : A extends boolean
          ? boolean
          : A extends Newtype<infer Carrier>
            ? Unbranded<Carrier>
            : A
  : A

/** What a step, a function or a default may give for an `A`: brands are checked at run time, and readonly is fine. */
export type Supplied<A> = A extends Primitive
  ? Unbranded<A>
  : A extends ReadonlyArray<infer Item>
    ? number extends A['length']
      ? ReadonlyArray<Supplied<Item>>
      : { readonly [I in keyof A]: Supplied<A[I]> }
    : A extends ReadonlyMap<infer Key, infer Item>
      ? ReadonlyMap<Supplied<Key>, Supplied<Item>>
      : A extends ReadonlySet<infer Item>
        ? ReadonlySet<Supplied<Item>>
        : A extends Newtype<infer Carrier>
          ? A | Supplied<Carrier>
          : A extends object
            ? HasMethods<A> extends true
              ? A
              : { readonly [K in keyof A as K extends symbol ? never : K]: Supplied<A[K]> }
            : A
