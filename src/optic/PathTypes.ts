import type { Lost, Nil, Norm, Of, PresentValue, Unbranded, ValueOf } from '../shape/Norm.js'

/** `[Field=Value]`, with its value as text. */
export interface Selector<Field = string, Value = string> {
  readonly field: Field
  readonly value: Value
}

/** The static side of a path: a key, an index, a selector, `true` for `[]` and `false` for `{}`. */
export type Segments = ReadonlyArray<string | number | boolean | Selector>

export type Unquoted<Text> = Text extends `"${infer Inner}"` ? Inner : Text

/** What follows a `[`: an index, a selector or a quoted key. */
export type ParseBracket<Text, Done extends Segments> = Text extends `${infer Head}]${infer Rest}`
  ? Head extends `${infer Index extends number}`
    ? Parse<Rest, [...Done, Index]>
    : Head extends `${infer Field}=${infer Value}`
      ? Field extends `"${string}"` | Before<Field, '"'>
        ? Text extends `${Field}="${infer Quoted}"]${infer After}`
          ? Parse<After, [...Done, Selector<Unquoted<Field> & string, Quoted>]>
          : Value extends '' | `${string} ${string}`
            ? [...Done, '']
            : Parse<Rest, [...Done, Selector<Unquoted<Field> & string, Value>]>
        : ParseQuoted<Text, Done>
      : ParseQuoted<Text, Done>
  : [...Done, '']

export type ParseQuoted<Text, Done extends Segments> = Text extends `"${infer Key}"]${infer Rest}`
  ? Parse<Rest, [...Done, Key]>
  : [...Done, '']

export type Before<Text, Stop extends string> = Text extends `${infer Head}${Stop}${string}` ? Head : Text

export type ParseName<Text, Done extends Segments> =
  Before<Before<Before<Text, '.'>, '['>, '{'> extends infer Name extends string
    ? Name extends ''
      ? [...Done, '']
      : Text extends `${Name}${infer Rest}`
        ? Parse<Rest, [...Done, Name]>
        : never
    : never

/** The segments of a path, or of the optic that stands for it. */
export type Parse<Text, Done extends Segments = []> = Text extends ''
  ? Done
  : Text extends `.${infer Rest}`
    ? ParseName<Rest, Done>
    : Text extends `[]${infer Rest}`
      ? Parse<Rest, [...Done, true]>
      : Text extends `{}${infer Rest}`
        ? Parse<Rest, [...Done, false]>
        : Text extends `[${infer Rest}`
          ? ParseBracket<Rest, Done>
          : Text extends { readonly '~path': infer Path }
            ? Parse<Path>
            : ParseName<Text, Done>

/** The text of a path with one more segment. */
export type Join<Text extends string, Segment> = Segment extends string
  ? Segment extends '' | `${string}${'.' | '[' | ']' | '{' | '}'}${string}`
    ? `${Text}["${Segment}"]`
    : Text extends ''
      ? Segment
      : `${Text}.${Segment}`
  : Segment extends number
    ? `${Text}[${Segment}]`
    : Segment extends true
      ? `${Text}[]`
      : Segment extends Selector<infer Field extends string, infer Value extends string>
        ? `${Text}[${Field}=${Value}]`
        : `${Text}{}`

export type Print<Path, Text extends string = ''> = Path extends readonly [infer Head, ...infer Rest]
  ? Print<Rest, Join<Text, Head>>
  : Text

/** The field of an object member, with absence if it is optional. A numeric key is found by its text. */
export type FieldOf<Fields, Optional, Key> = Key extends keyof Fields
  ? Fields[Key] | (Key extends Optional ? Of<undefined> : never)
  : Key extends `${infer N extends number}`
    ? FieldOf<Fields, Optional, N>
    : Lost

export type Spelt<A> = A extends string | number | boolean | bigint ? `${A}` : never

/** Whether a member has the field of a selector, and that can hold its value. */
export type IsSelected<Member, By extends Selector> = Member extends { readonly fields: infer Fields }
  ? By['field'] extends keyof Fields
    ? unknown extends PresentValue<Fields[By['field']]>
      ? true
      : By['value'] extends Spelt<Unbranded<PresentValue<Fields[By['field']]>>>
        ? true
        : false
    : false
  : Member extends { readonly kind: 'wild' }
    ? true
    : false

export type SelectedMembers<Member, By extends Selector> = Member extends { readonly A: infer A }
  ? IsSelected<Member, By> extends true
    ? Of<A>
    : never
  : never

/** The members of the codec of an element that a selector can find. */
export type Selected<C, By extends Selector> = C extends {
  readonly _tag: 'UnionType'
  readonly types: ReadonlyArray<infer Each>
}
  ? Selected<Each, By>
  : false extends IsSelected<Norm<C>, By>
    ? SelectedMembers<Norm<C>, By>
    : C

/** The codec one segment beneath a member. */
export type ChildOf<Member, Segment> = Member extends { readonly kind: 'wild'; readonly A: infer A }
  ? Of<A>
  : Segment extends boolean
    ? Member extends { readonly kind: Segment extends true ? 'list' : 'dict'; readonly item: infer Item }
      ? Item
      : [Member, Segment] extends [{ readonly items: ReadonlyArray<infer Item> }, true]
        ? Item
        : [Member, Segment] extends [{ readonly fields: infer Fields }, false]
          ? Fields[keyof Fields]
          : never
    : Segment extends Selector
      ? Member extends { readonly kind: 'list'; readonly item: infer Item }
        ? [Selected<Item, Segment>] extends [never]
          ? Lost
          : Selected<Item, Segment> | Of<undefined>
        : Lost
      : Member extends { readonly fields: infer Fields; readonly optional: infer Optional }
        ? [Member, FieldOf<Fields, Optional, Segment>] extends [{ readonly rest: infer Item }, Lost]
          ? Item | Of<undefined>
          : FieldOf<Fields, Optional, Segment>
        : Member extends { readonly items: infer Items }
          ? `${Segment & number}` extends infer Index extends keyof Items
            ? [Index] extends [never]
              ? Lost
              : Items[Index]
            : Lost
          : Member extends {
                readonly kind: Segment extends number ? 'list' | 'dict' : 'dict'
                readonly item: infer Item
              }
            ? Item | Of<undefined>
            : Lost

/** The codecs at a path. */
export type At<C, Path> = Path extends readonly [infer Head, ...infer Rest] ? At<ChildOf<Norm<C>, Head>, Rest> : C

export type NextSegments<Member> = Member extends { readonly fields: infer Fields }
  ? `${keyof Fields & (string | number)}`
  : Member extends { readonly kind: 'list' | 'tuple' }
    ? true
    : Member extends { readonly kind: 'dict' }
      ? false
      : never

export type SelectorsOf<Member> = Member extends { readonly fields: infer Fields }
  ? {
      [K in keyof Fields & string]: Selector<
        K,
        Spelt<PresentValue<Fields[K]>> extends infer Text
          ? Record<never, 0> extends Record<Text & string, 0>
            ? never
            : Text
          : never
      >
    }[keyof Fields & string]
  : never

/** After a `[`, the selectors of a list by each of its fields of literals. */
export type Offers<Member, Typed> = Typed extends '' | Selector
  ? Member extends { readonly kind: 'list'; readonly item: infer Item }
    ? SelectorsOf<Norm<Item>>
    : never
  : never

/** The paths that could have been meant, at the first segment that names nothing; `true` if all of them name something. */
export type Miss<C, Path, Done extends string = ''> = Path extends readonly [infer Head, ...infer Rest]
  ? Exclude<ChildOf<Exclude<Norm<C>, Nil>, Head>, Lost> extends infer Child
    ? [Child] extends [never]
      ? Done | Join<Done, NextSegments<Norm<C>> | Offers<Norm<C>, Head>>
      : Miss<Child, Rest, Join<Done, Head>>
    : never
  : true

/**
 * `P` if it is a path of the codec, and otherwise the paths at the point of the miss, which is what the editor offers.
 * Only the path that was typed is followed: a union of all paths would never end on a recursive shape.
 */
export type PathIn<C, P> = string extends P
  ? P
  : P extends ''
    ? P | Join<'', NextSegments<Norm<C>>>
    : P extends object
      ? OpticIn<C, P>
      : Miss<C, Parse<P>> extends infer Found
        ? [Found] extends [true]
          ? P
          : Exclude<Found, true | ''>
        : never

/** A Lens or an Optional of either monocle-ts API on an `A`. */
export type LensOn<A> = { readonly set: (focus: never) => (whole: A) => unknown } & (
  { readonly get: (whole: A) => unknown } | { readonly getOption: (whole: A) => unknown }
)

/** The optic `P`, if it can stand for a path of the codec. */
export type OpticIn<C, P> = P extends { readonly '~path': infer Path }
  ? Path extends PathIn<C, Path>
    ? P
    : { readonly '~path': PathIn<C, Path> }
  : P extends LensOn<ValueOf<C>>
    ? P
    : LensOn<ValueOf<C>>

/** The traversals of a path. */
export type Loops<Path, Found extends ReadonlyArray<0> = []> = Path extends readonly [infer Head, ...infer Rest]
  ? Loops<Rest, Head extends boolean ? [0, ...Found] : Found>
  : Found

/** A path up to the traversal that follows `Skipped` others; `never` if it has no such traversal. */
export type UpToLoop<Path, Skipped, Done extends ReadonlyArray<unknown> = []> = Path extends readonly [
  infer Head,
  ...infer Rest
]
  ? Head extends boolean
    ? Skipped extends readonly [0, ...infer Fewer]
      ? UpToLoop<Rest, Fewer, [...Done, Head]>
      : Done
    : UpToLoop<Rest, Skipped, [...Done, Head]>
  : never
