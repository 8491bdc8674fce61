import type { Collected, KeyRead, Lensed } from '../draft/Draft.js'
import type { Or } from '../draft/ElementTypes.js'
import type { Left } from '../draft/FirstOfTypes.js'
import type { Loops, Print, UpToLoop } from '../optic/PathTypes.js'
import type { Lost, Nil, Norm, Of, Present, PresentValue, Primitive, Top, Untagged } from '../shape/Norm.js'
import type { AbsenceGap, Admits, Settles } from './absence.js'
import type { IsSoleLiteral } from './leaves.js'
import type { Nowhere } from './Job.js'
import type { Found, FoundOf } from './names.js'
import type { Converts, Pair, Structured } from './pair.js'
import type { Fields, Implied, Keyed, Positions } from './parts.js'
import type { GroupOf, IsRows, OfRows, ReadsRows, Reshaped, Rows } from './reshaped.js'
import type { Alike, MadeBy, Making } from './selected.js'
import type { Has, IsUnion } from './Has.js'
import type { Beneath, Gap, Here, Pending, Resolve, Setting, Starts, Subjects, Traced, Walk, WalkOf } from './Walk.js'

/** What fills one target path: a rule, or a match. Each type gives the gaps at the path, and the jobs beneath it. */

export type Entered<W extends Walk, T> = [T] extends [Untagged]
  ? [T] extends [Of<Primitive | null | undefined>]
    ? W
    : WalkOf<W['scopes'], W['lenient'], true, W['seals']>
  : W

export type Place<C, From, T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Views> =
  Converts<Subjects<X, 'convert'>, C, T> extends infer Rule
    ? [Rule] extends [never]
      ? | (Nil extends Norm<C> ? AbsenceGap<T, Optional, Rs, P, X, W> : never)
        | Pair<Present<C>, From, Present<T>, Rs, P, X, Entered<W, T>, Views>
      : Rule extends readonly [infer Source, unknown, infer TwoWay, infer Maybe]
        ? | Traced<X, From, P, true>
          | ([X['inverted'], TwoWay] extends [true, 'flipped one-way']
              ? Gap<P, 'its convert is one-way; give it a rule'>
              : never)
          | (true extends Maybe | (Nil extends Norm<Source> ? false : Has<Extract<Norm<C>, Nil>>)
              ? AbsenceGap<T, Optional, Rs, P, X, W>
              : never)
        : never
    : never

export type OwnFills<Rs> = Exclude<Beneath<Rs, 'fill'>, { readonly rule: { readonly derived: true } }>

export type Sealed<P extends string> = Gap<P, 'it is under modify or when, which cannot be undone; give it a rule'>

/** In an inverted draft, why a path cannot be read back. */
export type Barrier<From, C, Rs, P extends string, X extends Setting, W extends Walk> = X['inverted'] extends true
  ? true extends Has<OwnFills<Rs>> | (P extends '' ? true : false)
    ? never
    : P extends X['forks']
      ? Gap<P, 'it fed two fields; say which is read back'>
      : true extends
            | Has<Starts<From, W['seals']>>
            | (From extends readonly [...ReadonlyArray<unknown>, infer Name]
                ? Has<Extract<[Name, PresentValue<C>], Subjects<X, 'modified'>>>
                : false)
        ? Sealed<P>
        : never
  : never

export type Unbarred<Fault, Otherwise> = [Fault] extends [never] ? Otherwise : Fault

export type ReadIn<Origin, To, X extends Setting, W extends Walk> =
  Origin extends ReadonlyArray<unknown>
    ? UpToLoop<Origin, Loops<To>> extends infer Container
      ? [Container] extends [never]
        ? Resolve<X['source'], Origin, W['scopes']>
        : | Collected<Resolve<X['source'], Origin, W['scopes']>>
          | (Nil extends Norm<Resolve<X['source'], Container, W['scopes']>> ? Of<undefined> : never)
      : never
    : KeyRead<X['source'], Origin, To>

/** Of several origins, only the last is read when it is absent. */
export type ReadAll<Origins, To, X extends Setting, W extends Walk, Earlier = never> = Origins extends readonly [
  infer First,
  ...infer Rest
]
  ? Rest extends readonly []
    ? ReadAfter<First, Earlier, To, X, W>
    : Followed<First, ReadAfter<First, Earlier, To, X, W>, ReadAll<Rest, To, X, W, Earlier | First>>
  : never

/** An origin with those after it. They may not be in this member of a union, and are never read if it is always there. */
export type Followed<Origin, Own, Later> = [Later] extends [Lost]
  ? Own
  : | Of<PresentValue<Own>>
    | ([Origin, Extract<Norm<Own>, Nil | Top> | Extract<Own, Collected<unknown>>] extends [
        ReadonlyArray<unknown>,
        never
      ]
        ? Of<PresentValue<Later>>
        : Later)

export type ReadAfter<Origin, Earlier, To, X extends Setting, W extends Walk> = [Earlier] extends [never]
  ? ReadIn<Origin, To, X, W>
  : Or<Left<X['source'], Origin, Earlier, To, W['scopes']>, ReadIn<Origin, To, X, W>>

export type Links<Origins, P, X extends Setting, Whole> =
  Origins extends ReadonlyArray<infer From>
    ? From extends ReadonlyArray<unknown>
      ? Traced<X, From, P, Whole>
      : never
    : never

export type Clashes<Rs> =
  Exclude<Beneath<Rs, 'fill'>, { readonly rule: { readonly how: 'skip' | 'parent' } }> extends infer Each
    ? Each extends { readonly rule: { readonly to: infer To } }
      ? Gap<Print<To>, 'it is beneath a step, a computed or a constant; use modify'>
      : never
    : never

export type ByRule<
  Rule,
  Auto,
  T,
  Optional,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views
> = Rule extends {
  readonly how: infer How
  readonly from: infer Origins
  readonly to: infer To
  readonly maybe: infer Maybe
}
  ? How extends 'keyBy' | 'groupBy' | 'ungroup'
    ? | Reshaped<Rule, Present<T>, Rs, P, X, W>
      | (Nil extends Norm<Resolve<X['source'], UpToLoop<Origins[0 & keyof Origins], Loops<To>>, W['scopes']>>
          ? AbsenceGap<T, Optional, Rs, P, X, W>
          : never)
    : How extends 'regrouped'
      ? [Starts<W['seals'], Origins[0 & keyof Origins]>] extends [never]
        ? never
        : Has<OwnFills<Rs>> extends true
          ? never
          : Sealed<P>
      : How extends 'skip'
        ? Settles<T, Optional, Rs, X, 'default'> extends true
          ? never
          : Gap<P, 'skip needs a target that can be absent'>
        : How extends 'made' | 'parent'
          ? | Clashes<Rs>
            | Links<Origins, never, X, true>
            | (Maybe extends true ? AbsenceGap<T, Optional, Rs, P, X, W> : never)
          : [ReadAll<Origins, To, X, W>, Origins] extends [infer C, readonly [infer From, ...infer Others]]
            ? [C] extends [Lost]
              ? Has<Here<Rs, 'shadow'>> extends true
                ? never
                : [Auto] extends [never]
                  ? AbsenceGap<T, Optional, Rs, P, X, W>
                  : ByMatch<Auto, T, Optional, Rs, P, X, W, Views>
              : Unbarred<
                  Rule extends { readonly derived: true } ? Barrier<From, C, Rs, P, X, W> : never,
                  How extends 'copy'
                    ? IsRows<
                        Extract<Present<C>, { readonly kind: 'list' | 'tuple' }>,
                        T,
                        Rs,
                        Starts<From, GroupOf<W>>
                      > extends true
                      ? Rows<Present<T>, Pending<[true], Rule> | Beneath<Rs>, P, X, W>
                      : Has<
                            From extends Lensed<unknown> ? never : Exclude<Implied<Rs>, Starts<From, Implied<Rs>>>
                          > extends true
                        ? Gap<P, 'it is fed from two collections'>
                        : | Links<Others, never, X, true>
                          | (Loops<From> extends Loops<To> ? Traced<X, From, P, false> : Links<[From], never, X, true>)
                          | Place<
                              C,
                              From extends ReadonlyArray<unknown> ? From : Nowhere,
                              T,
                              Optional,
                              Rs,
                              P,
                              X,
                              Rule extends { readonly derived: true }
                                ? W
                                : WalkOf<
                                    W['scopes'],
                                    W['lenient'],
                                    W['recurs'],
                                    Exclude<W['seals'], Starts<From, W['seals']>>
                                  >,
                              Views
                            >
                    : | Clashes<Rs>
                      | ([Rule, X['patch']] extends [{ readonly merges: true }, false]
                          ? Gap<P, 'its step is a patch; use buildPatch'>
                          : never)
                      | ([Rule, Has<Starts<W['seals'], From>>] extends [{ readonly derived: true }, true]
                          ? Sealed<P>
                          : never)
                      | Links<Origins, Loops<From> extends Loops<To> ? P : never, X, true>
                      | (true extends Maybe | Has<Extract<Norm<C>, Nil>> ? AbsenceGap<T, Optional, Rs, P, X, W> : never)
                >
            : never
  : never

/** Beneath a target that may stay absent, a source may be absent too. */
export type Beyond<T, Optional, Rs, W extends Walk> = true extends
  Admits<T, Optional> | Has<Here<Rs, 'default' | 'required'>>
  ? WalkOf<W['scopes'], true, W['recurs'], W['seals']>
  : W

export type Unpaired<T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Views> = [
  Has<Extract<Present<T>, { readonly kind: 'object' | 'tuple' }>>,
  true extends Has<Beneath<Rs, 'fill' | 'default'>> | (Has<Here<Rs, 'default'>> extends true ? false : Has<Views>)
    ? true
    : false
] extends [true, true]
  ? IsUnion<Present<T>> extends true
    ? never
    : Beyond<T, Optional, Rs, W> extends infer Inner extends Walk
      ? Present<T> extends { readonly items: infer Items }
        ? Positions<[], [], Items, Rs, P, Inner>
        : Fields<Views, Present<T>, Rs, P, X, Inner>
      : never
  : true extends
        | Has<Making<Rs>>
        | Has<Extract<Beneath<Rs, 'fill'>, { readonly rest: readonly [string | number, ...ReadonlyArray<unknown>] }>>
    ? [Present<T>] extends [{ readonly kind: 'list'; readonly item: infer Item }]
      ? MadeBy<Item, Rs, P, W>
      : never
    : IsRows<never, T, Rs, GroupOf<W>> extends true
      ? [NeedsNoSource<T, Optional, Rs, X>, ReadsRows<T, Rs, X, W>] extends [true, false]
        ? never
        : Rows<Present<T>, Rs, P, X, W>
      : NeedsNoSource<T, Optional, Rs, X> extends true
        ? never
        : [Optional, IsSoleLiteral<T>] extends [false, true]
          ? never
          : Gap<P, X['inverted'] extends true ? 'nothing maps back to it' : 'no source'>

export type NeedsNoSource<T, Optional, Rs, X extends Setting> = true extends
  X['patch'] | Has<Here<Rs, 'default'>> | (X['zero'] extends true ? Settles<T, Optional, never, X, never> : false)
  ? true
  : false

export type AnyElement<Path> = { [I in keyof Path]: Path[I] extends true ? true | number : Path[I] }

/** The matches that are collections, less those that the rules name by an index. */
export type Collections<F, Named> =
  F extends Found<infer Path, infer C>
    ? [
        Has<Extract<Norm<C>, { readonly kind: 'list' | 'tuple' | 'dict' }>>,
        Has<Extract<Named, AnyElement<Path>>>
      ] extends [true, false]
      ? F
      : never
    : never

export type FoundAt<Path, X extends Setting, W extends Walk> = Path extends unknown
  ? FoundOf<Path, Resolve<X['source'], Path, W['scopes']>>
  : never

/** Whether a leaf only shares its name with an object or a collection that rules fill. */
export type IsNamesake<C, T, Rs> = [Beneath<Rs, 'fill'>] extends [never]
  ? false
  : [Present<C>, Present<T>] extends [{ readonly kind: 'leaf' | 'enum' }, Structured]
    ? true
    : false

export type ByMatch<Auto, T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Views> = [
  Auto
] extends [never]
  ? Unpaired<T, Optional, Rs, P, X, W, Views>
  : [Auto] extends [Found<infer From, infer C>]
    ? true extends IsUnion<From>
      ? Gap<P, 'two sources match; choose with field'>
      : IsNamesake<C, T, Rs> extends true
        ? Unpaired<T, Optional, Rs, P, X, W, Views>
        : Unbarred<
            Barrier<From, C, Rs, P, X, W>,
            Traced<X, From, P, false> | Place<C, From, T, Optional, Rs, P, X, W, Views>
          >
    : never

/** The gaps of one target path, given the sources that match it with no rule. */
export type Fill<Auto, T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Views = never> = [
  Rs
] extends [never]
  ? ByMatch<Auto, T, Optional, never, P, X, W, Views>
  : | ([Here<Rs, 'fill'>] extends [{ readonly how: 'copy' }]
        ? Keyed<Present<T>, Rs, P, Beyond<T, Optional, Rs, W>>
        : never)
    | ([Has<Here<Rs, 'when'>>, Settles<T, Optional, Rs, X, 'default'>] extends [true, false]
        ? Gap<P, 'when may leave it empty; add withDefault'>
        : never)
    | Links<Extract<Here<Rs, 'when'>, { readonly from: unknown }>['from'], never, X, true>
    | ([Here<Rs, 'fill'>] extends [never]
        ? ByMatch<
            [Implied<Rs>] extends [never]
              ? Alike<Auto, Rs, X['loose']>
              : | Collections<Auto, Implied<Rs>>
                | ([OfRows<Rs, GroupOf<W>>] extends [never] ? FoundAt<Implied<Rs>, X, W> : never),
            T,
            Optional,
            Rs,
            P,
            X,
            W,
            Views
          >
        : ByRule<Here<Rs, 'fill'>, Auto, T, Optional, Rs, P, X, W, Views>)
