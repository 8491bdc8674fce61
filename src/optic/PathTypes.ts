import type { Lost, Nil, Norm, Of } from '../shape/Norm.js'

/** The static side of a path: a key, an index, `true` for `[]` and `false` for `{}`. */
export type Segments = ReadonlyArray<string | number | boolean>

export type Before<Text, Stop extends string> = Text extends `${infer Head}${Stop}${string}` ? Head : Text

export type ParseName<Text, Done extends Segments> =
  Before<Before<Before<Text, '.'>, '['>, '{'> extends infer Name extends string
    ? Name extends ''
      ? [...Done, '']
      : Text extends `${Name}${infer Rest}`
        ? Parse<Rest, [...Done, Name]>
        : never
    : never

/** The segments of a path. */
export type Parse<Text, Done extends Segments = []> = Text extends ''
  ? Done
  : Text extends `.${infer Rest}`
    ? ParseName<Rest, Done>
    : Text extends `[]${infer Rest}`
      ? Parse<Rest, [...Done, true]>
      : Text extends `{}${infer Rest}`
        ? Parse<Rest, [...Done, false]>
        : Text extends `["${infer Key}"]${infer Rest}`
          ? Parse<Rest, [...Done, Key]>
          : Text extends `[${infer Index extends number}]${infer Rest}`
            ? Parse<Rest, [...Done, Index]>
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
        : Member extends { readonly kind: Segment extends number ? 'list' | 'dict' : 'dict'; readonly item: infer Item }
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

/** The paths that could have been meant, at the first segment that names nothing; `true` if all of them name something. */
export type Miss<C, Path, Done extends string = ''> = Path extends readonly [infer Head, ...infer Rest]
  ? Exclude<ChildOf<Exclude<Norm<C>, Nil>, Head>, Lost> extends infer Child
    ? [Child] extends [never]
      ? Done | Join<Done, NextSegments<Norm<C>>>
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
    : Miss<C, Parse<P>> extends infer Found
      ? [Found] extends [true]
        ? P
        : Exclude<Found, true | ''>
      : never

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
