import type { Fills, KeyOf, Lensed, Marks, Notes } from '../draft/Draft.js'
import type { ToLastLoop } from '../draft/ElementTypes.js'
import type { IsTwoWay } from '../draft/StepTypes.js'
import type { Loops, Parse, Print, UpToLoop } from '../optic/PathTypes.js'
import type { IsUnchecked } from './gaps.js'
import type { Has, IsUnion } from './Has.js'
import type { Append } from './names.js'
import type { Unread } from './unread.js'
import type { Link, Touched } from './Walk.js'
import type { Inside, LinksOf } from './walked.js'

/** The static side of `invert`: the rules of the draft that goes the other way. */

/** The targets of one source path. Each element of a list may go to a position of its own. */
export type TargetsOf<Links extends Link> =
  Loops<Links['from']> extends []
    ? Links['to']
    : Exclude<Links['to'], `${string}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}]${string}`>

/** A target that holds another target of the same source is only the way to it. */
export type Innermost<To, All = To> = To extends string
  ? Has<Extract<All, `${To}${'.' | '['}${string}`>> extends true
    ? never
    : To
  : never

export type Fork<Links extends Link> =
  true extends IsUnion<Links['to']>
    ? true extends IsUnion<Innermost<TargetsOf<Links>>>
      ? Exclude<Links['from'], []>
      : never
    : never

/** The source paths that feed more than one target. Links are grouped as the keys of a mapped type are. */
export type Forks<Links extends Link, Groups = { [L in Links as Print<L['from']>]: Fork<L> }> = Groups[keyof Groups]

/** What the compiler knows of a `field` that `invert` has flipped. */
export interface Derived<To, How, From> extends Fills<To, How, [From], false> {
  readonly derived: true
}

/** The key of an entry goes back by `keyBy`. Only `build` can follow a lens. */
export type FlipField<To, How, Origin> =
  Origin extends ReadonlyArray<unknown>
    ? Loops<Origin> extends Loops<To>
      ? Derived<Origin, How, To>
      : never
    : Origin extends KeyOf<readonly [...infer Dictionary, false]>
      ? [Loops<Origin['keyOf']>, ToLastLoop<To>] extends [Loops<To>, readonly [...ReadonlyArray<unknown>, true]]
        ? Derived<Dictionary, 'keyBy', To>
        : never
      : Origin extends Lensed<unknown>
        ? Notes<'dynamic', true>
        : never

/** The field that gave a key is filled from it, unless the value has that too. */
export type FlipKeyBy<To, Key> =
  ToLastLoop<Key> extends readonly [...infer List, true]
    ? Derived<List, 'ungroup', Append<To, false>> | Marks<'default', Key>
    : never

/** What a rule becomes in the inverse: itself flipped, or the mark that it leaves. */
export type Flip<R> =
  R extends Fills<infer To, infer How, infer From, unknown>
    ? | Notes<'hidden', To>
      | ([How, From] extends ['copy' | 'step', readonly [infer Origin]]
          ? FlipField<To, How, Origin>
          : [How, From] extends ['keyBy', readonly [infer Key]]
            ? FlipKeyBy<To, Key>
            : [How, From] extends ['groupBy' | 'ungroup', readonly [infer Path]]
              ? Derived<UpToLoop<Path, Loops<To>>, 'regrouped', To> & { readonly undoes: How }
              : never)
    : R extends Marks<'modify' | 'when' | 'filter' | 'present', infer To>
      ? Notes<'sealed', To>
      : R extends Marks<'nest', infer To>
        ? Notes<'unwrap', To>
        : R extends Notes<'unwrap', infer From>
          ? Marks<'nest', From>
          : R extends Notes<'modifyAll', infer Subject>
            ? Notes<'modified', Subject>
            : R extends Notes<'convert', readonly [infer From, infer To, infer TwoWay, unknown]>
              ? Notes<'convert', [To, From, TwoWay extends true ? true : 'flipped one-way', false]>
              : R extends Notes<'variant', readonly [infer To, infer From, infer Step]>
                ? Notes<
                    'variant',
                    [
                      From,
                      To,
                      Step extends undefined | 'flipped' ? Step : IsTwoWay<Step> extends true ? 'flipped' : null
                    ]
                  >
                : Extract<R, { readonly rule: 'dynamic' }>

export type FlippedKeys<R, Links> =
  R extends Marks<'keys', infer To> ? Marks<'keys', Touched<Extract<Links, { readonly to: Print<To> }>>> : never

/** The text of the paths beneath some. */
export type Within<Text extends string> = Text extends '' ? `${string}${string}` : `${Text}${'.' | '['}${string}`

export type FilledPaths<R> = R extends { readonly rule: 'fill'; readonly to: infer To } ? Print<To> : never

export type Outermost<Links extends Link> = Exclude<Links, { readonly to: Within<Links['to'] & string> }>

export type FlipLink<Links, Ruled> =
  Links extends Link<infer From, infer To>
    ? To extends Ruled
      ? never
      : Notes<'hidden', Parse<To>> | FlipField<Parse<To>, 'copy', From>
    : never

/** Each field that a `prefix` has found goes back as a `field` would. */
export type FlippedPrefixes<
  R,
  Links extends Link,
  To = Exclude<Extract<R, Marks<'prefix', unknown>>['to'], Inside<Regroups<R>[0] | Skipped<R>>>
> = To extends unknown
  ? FlipLink<Outermost<Extract<Linked<Links>, { readonly to: Within<Print<To>> }>>, FilledPaths<R> | Print<To>>
  : never

/** The links that lead to a place beneath the root. */
export type Linked<Links> = Links extends Link<unknown, infer To> ? ([To] extends [''] ? never : Links) : never

export type Skipped<R> = R extends Fills<infer To, 'skip', unknown, unknown> ? To : never

export type Forked<From> = From extends unknown ? Notes<'forked', From> : never

/** The target paths that a `groupBy` or an `ungroup` fills, and the source paths that it goes through. */
export type Regroups<R> =
  R extends Fills<infer To, 'groupBy' | 'ungroup', readonly [infer Path], unknown>
    ? [To, UpToLoop<Path, Loops<To>>]
    : never

export type Dropped<Gaps, Inside extends string> = Gaps extends `${infer Path}: ${string}`
  ? Path extends `${Inside}${'[]' | '{}'}${string}`
    ? Notes<'dropped', Path>
    : never
  : never

/** In what is regrouped, the way back is not walked. All that the compiler asks is that each field has been read. */
export type DroppedIn<S, R, Links> = [Regroups<R>] extends [never]
  ? never
  : Dropped<
      Unread<S, Links extends Link<unknown, never, boolean> ? never : Links, Unlinked<R>, true>,
      Print<Regroups<R>[1]>
    >

/** The paths that go back though they have no link: keys, and what a step has read for several rows. */
export type Unlinked<R> =
  R extends Fills<unknown, 'keyBy' | 'groupBy' | 'step', readonly [infer Path], unknown> ? Path : never

/** The rules of the inverse of a draft. */
export type Inverse<S, T, O, R> =
  | Flip<
      Exclude<R, { readonly to: Inside<Skipped<R>> } | { readonly rule: 'fill'; readonly to: Inside<Regroups<R>[0]> }>
    >
  | Notes<'inverted', true>
  | (IsUnchecked<S, O, R> extends true
      ? never
      : LinksOf<S, T, O, R> extends infer Links extends Link
        ? Forked<Forks<Links>> | FlippedKeys<R, Links> | FlippedPrefixes<R, Links> | DroppedIn<S, R, Links>
        : never)
