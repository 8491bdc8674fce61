import type { SubjectOf } from '../draft/Draft.js'
import type { Or } from '../draft/ElementTypes.js'
import type { FieldOf } from '../optic/PathTypes.js'
import type { Lost, Nil, Norm, Present } from '../shape/Norm.js'
import type { Respelt } from '../shape/SpellingTypes.js'
import type { IsUnion } from './Has.js'

/** The static side of `source/names.ts`. */

/** A source: its path, and its codecs. */
export interface Found<Path = unknown, C = unknown> {
  readonly path: Path
  readonly codec: C
}

export type FoundOf<Path, C> = 0 extends 0 ? Found<Path, C> : never

/** A source member whose fields are searched for a name that begins with `Prefix`: flattened names, or in a tuple the text of a `prefix` rule. `Through` is `Lost` if it may be absent. */
export interface View<Path, Member, Prefix, Through = never> {
  readonly path: Path
  readonly member: Member
  readonly prefix: Prefix
  readonly through: Through
}

export type Without<Text, Char extends string> = Text extends `${infer Head}${Char}${infer Rest}`
  ? Without<`${Head}${Rest}`, Char>
  : Text

export type Squash<Key> = Key extends `${infer Head}_${infer Rest}`
  ? Squash<`${Head}${Rest}`>
  : Key extends `${string}${'-' | ' ' | '\ufeff'}${string}`
    ? Lowercase<Without<Without<Without<Key, '-'>, ' '>, '\ufeff'> & string>
    : Lowercase<`${Key & (string | number)}`>

/** The keys of each loose name, and `never` for any other. To ask for its `keyof` would squash every key again. */
export type LooseIndex<Fields> = { [K in keyof Fields as Squash<K>]: K } & Readonly<Record<string, never>>

/** Whether two fields have one loose name. */
export type HasTwins<Fields, Twins = { [K in keyof Fields as Squash<K>]: IsUnion<K> }> = true extends Twins[keyof Twins]
  ? true
  : false

export type Append<Path, Segment> = Path extends ReadonlyArray<unknown> ? [...Path, Segment] : never

export type Take<V, Key> =
  V extends View<
    infer Path,
    { readonly fields: infer Fields; readonly optional: infer Optional },
    unknown,
    infer Through
  >
    ? Key extends keyof Fields | `${keyof Fields & number}`
      ? FoundOf<Append<Path, `${Key & (string | number)}`>, FieldOf<Fields, Optional, Key> | Through>
      : never
    : never

export type FieldsIn<V> = V extends { readonly member: { readonly fields: infer Fields } } ? Fields : never

export type Loosely<V, Name> = V extends unknown ? Take<V, LooseIndex<FieldsIn<V>>[Squash<Name>]> : never

/** The view into a source that has been found. */
export type Into<F> =
  F extends Found<infer Path, infer C>
    ? Present<C> extends infer Member
      ? Member extends unknown
        ? View<Path, Member, '', Nil extends Norm<C> ? Lost : never>
        : never
      : never
    : never

/** A view, and those that `unwrap` lifts into it. */
export type Lifted<V, X> = X extends { readonly rules: infer R }
  ? [SubjectOf<R, 'unwrap'>] extends [never]
    ? V
    : V | LiftedBy<V, SubjectOf<R, 'unwrap'>, X>
  : never

export type LiftedBy<V, Unwrapped, X> = V extends { readonly path: infer Path extends ReadonlyArray<unknown> }
  ? Unwrapped extends readonly [...Path, infer Key]
    ? Lifted<Into<Take<V, Key>>, X>
    : never
  : never

/** The paths of two or more names that join to `Name`. */
export type Flattened<V, Name, Loose, Key = keyof FieldsIn<V>> = Key extends string
  ? (Loose extends true ? Squash<Key> : Key) extends infer Head extends string
    ? Head extends ''
      ? never
      : Name extends `${Head}${infer Rest}`
        ? Continued<
            Exclude<Into<Take<V, Key>>, { readonly member: { readonly whole: true } }>,
            Loose extends true
              ? Rest
              : Rest extends `_${infer Tail}`
                ? Tail
                : Rest extends Capitalize<Rest>
                  ? Rest | Uncapitalize<Rest>
                  : never,
            Loose
          >
        : never
    : never
  : never

export type Continued<V, Name, Loose> = V extends unknown
  ? Name extends ''
    ? never
    : (Loose extends true ? Loosely<V, Name> : Take<V, Name>) | Flattened<V, Name, Loose>
  : never

export type Joined<Prefix, Name, Loose> = Prefix extends ''
  ? Name
  : Prefix extends readonly [infer Text extends string]
    ? `${Text}${(Name & string) | (Loose extends true ? never : Capitalize<Name & string>)}`
    : Loose extends true
      ? `${Prefix & string}${Name & string}`
      : `${Prefix & string}${Capitalize<Name & string>}` | `${Prefix & string}_${Name & string}`

/** In an inverted draft, what did not come from the field of that name is no match. */
export type Visible<F, X> = X extends { readonly hidden: infer Hidden } ? Exclude<F, { readonly path: Hidden }> : never

export type Prefixed<V, Name, Loose> = V extends { readonly prefix: infer Prefix }
  ? Prefix extends ''
    ? never
    : Or<
        Prefix extends readonly [infer Text extends string]
          ? Take<V, `${Text}${Name & string}`> | Entry<V, `${Text}${Name & string}`>
          : never,
        Loose extends true ? Loosely<V, Joined<Prefix, Name, true>> : Take<V, Joined<Prefix, Name, false>>
      >
  : never

/** The views of an object that has a `prefix` rule. */
export type Started<V, Rule, Loose> = [Rule] extends [never]
  ? V
  : V extends View<infer Path, infer Member, infer Prefix, infer Through>
    ? View<Path, Member, [Joined<Prefix, Rule['text' & keyof Rule], Loose>], Through>
    : never

export type Cases<Name> = Respelt<Name, 'camelCase'> | Respelt<Name, 'snakeCase'>

/** The fields of the target that have the best claim to a source field. */
export type Claimants<Key, Fields, Name = keyof Fields> = Key extends keyof Fields
  ? Key
  : Name extends Cases<Key>
    ? Name
    : Key extends Cases<Name>
      ? Name
      : never

export type OwnMatches<F, Name, Fields> =
  F extends Found<readonly [...ReadonlyArray<unknown>, infer Key]>
    ? Name extends Or<Claimants<Key, Fields>, Name>
      ? F
      : never
    : F

/** Of several loose matches, those that no other field has a better claim to. */
export type Unclaimed<F, Name, Fields> = true extends IsUnion<F> ? Or<OwnMatches<F, Name, Fields>, F> : F

export type Entry<V, Name> = V extends {
  readonly path: infer Path
  readonly member: { readonly kind: 'dict'; readonly item: infer Item }
}
  ? FoundOf<Append<Path, Name>, Item>
  : never

export type EachFlattened<V, Name, Loose> = V extends unknown ? Flattened<V, Name, Loose> : never

/** The candidates for a field: those of the first tier that has any. */
export type Find<
  Views,
  Name,
  X extends { readonly loose: boolean; readonly flatten: boolean },
  Fields = unknown,
  Own = Extract<Views, { readonly prefix: '' }>
> =
  Visible<Take<Own, Name> | Entry<Own, Name>, X> extends infer Exact
    ? [Exact] extends [never]
      ? (X['loose'] extends true ? Unclaimed<Visible<Loosely<Own, Name>, X>, Name, Fields> : never) extends infer Loose
        ? [Loose, X['flatten']] extends [never, true]
          ? Visible<EachFlattened<Own, X['loose'] extends true ? Squash<Name> : Name, X['loose']>, X> extends infer Flat
            ? [Flat] extends [never]
              ? Visible<Prefixed<Views, Name, X['loose']>, X>
              : Flat
            : never
          : [Loose] extends [never]
            ? Visible<Prefixed<Views, Name, X['loose']>, X>
            : Loose
        : never
      : Exact
    : never

/** Under `flatten`, the views in which the fields of the object `Name` can find `nameField`. */
export type Within<V, Name, X extends { readonly loose: boolean }> =
  V extends View<infer Path, infer Member, infer Prefix, infer Through>
    ? Joined<Prefix, Name, X['loose']> extends infer Start extends string
      ? [
          Extract<
            X['loose'] extends true
              ? Exclude<Squash<keyof FieldsIn<V>>, Squash<Start>>
              : Exclude<keyof FieldsIn<V>, Start>,
            `${X['loose'] extends true ? Squash<Start> : Start}${string}`
          >
        ] extends [never]
        ? never
        : View<Path, Member, Start, Through>
      : never
    : never
