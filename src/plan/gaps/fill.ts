import type { Collected } from '../../draft/Draft.js'
import type { Loops, Print, UpToLoop } from '../../optic/PathTypes.js'
import type { Lost, Nil, Norm, Of, Present, PresentValue, Top, Unbranded } from '../../shape/Norm.js'
import type { Fields, Pair, Positions } from './match.js'
import type { Found } from './names.js'
import type { Beneath, Gap, Has, Here, IsUnion, Resolve, Setting, Subjects, Traced, Walk } from './Walk.js'

/** The static side of `fill.ts`, `produce.ts` and `absence.ts`. Each type gives the gaps at a path and beneath it. */

export type Admits<T, Optional> = Optional extends true
  ? true
  : Has<Extract<Norm<T>, Nil | Top | { readonly kind: 'wild' }>>

export type HasZero<T, Member = Present<T>> =
  IsUnion<Member> extends true
    ? [PresentValue<T>] extends [boolean]
      ? true
      : false
    : Member extends { readonly kind: 'list' | 'dict' }
      ? true
      : Member extends { readonly kind: 'leaf'; readonly A: infer A }
        ? Has<Extract<'' | 0 | 0n | false | Uint8Array, Unbranded<A>>>
        : false

/** Whether absence has somewhere to go. `Kinds` are the rules that count. */
export type Settles<T, Optional, Rs, X extends Setting, Kinds> = true extends
  Admits<T, Optional> | Has<Here<Rs, Kinds>> | X['patch'] | (X['zero'] extends true ? HasZero<T> : false)
  ? true
  : false

export type AbsenceGap<T, Optional, Rs, P extends string, X extends Setting, W extends Walk> = true extends
  W['lenient'] | Settles<T, Optional, Rs, X, 'default' | 'required'>
  ? never
  : Gap<P, 'its source may be absent; add withDefault or required'>

/** The `convert` rules for a pair, which the compiler can only tell by their types. */
export type Converts<Rules, C, T> = Rules extends readonly [infer From, infer To, unknown, unknown]
  ? [PresentValue<C>] extends [PresentValue<From>]
    ? [Unbranded<PresentValue<From>>] extends [Unbranded<PresentValue<C>>]
      ? [PresentValue<To>] extends [Unbranded<PresentValue<T>>]
        ? Rules
        : never
      : never
    : never
  : never

export type Place<C, From, T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Views> =
  Converts<Subjects<X, 'convert'>, C, T> extends infer Rule
    ? [Rule] extends [never]
      ? (Nil extends Norm<C> ? AbsenceGap<T, Optional, Rs, P, X, W> : never) | Guarded<C, From, T, Rs, P, X, W, Views>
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

export interface Both<in out A, in out B> {
  readonly pair: (a: A, b: B) => [A, B]
}

/** Stops at a recursive pair that is being checked already. Only a codec without a tag can recur. */
export type Guarded<C, From, T, Rs, P extends string, X extends Setting, W extends Walk, Views> = [T] extends
  [{ readonly _tag: 'RecursiveType' }] | [{ readonly _tag?: undefined; readonly _A: object | null | undefined }]
  ? [Beneath<Rs>] extends [never]
    ? Both<PresentValue<C>, PresentValue<T>> extends W['seen']
      ? Traced<X, From, P, true>
      : P extends `${string}.${string}.${string}.${string}.${string}.${string}.${string}.${string}.${string}.${string}.${string}`
        ? Traced<X, From, P, true>
        : Pair<
            Present<C>,
            From,
            Present<T>,
            Rs,
            P,
            X,
            Walk<W['scopes'], W['lenient'], W['seen'] | Both<PresentValue<C>, PresentValue<T>>, W['seals']>,
            Views
          >
    : Pair<Present<C>, From, Present<T>, Rs, P, X, W, Views>
  : Pair<Present<C>, From, Present<T>, Rs, P, X, W, Views>

export type Starts<Path, Prefixes> =
  Prefixes extends ReadonlyArray<unknown>
    ? Path extends readonly [...Prefixes, ...ReadonlyArray<unknown>]
      ? Prefixes
      : never
    : never

export type OwnFills<Rs> = Exclude<Beneath<Rs, 'fill'>, { readonly rule: { readonly derived: true } }>

/** In an inverted draft, why a path cannot be read back. */
export type Barrier<From, C, Rs, P extends string, X extends Setting, W extends Walk> = X['inverted'] extends true
  ? true extends Has<OwnFills<Rs>> | (P extends '' ? true : false)
    ? never
    : P extends Subjects<X, 'forked'>
      ? Gap<P, 'it fed two fields; say which is read back'>
      : true extends
            | Has<Starts<From, W['seals']>>
            | (From extends readonly [...ReadonlyArray<unknown>, infer Name]
                ? Has<Extract<[Name, PresentValue<C>], Subjects<X, 'modified'>>>
                : false)
        ? Gap<P, 'it is under modify or when, which cannot be undone; give it a rule'>
        : never
  : never

export type Unbarred<Fault, Otherwise> = [Fault] extends [never] ? Otherwise : Fault

/** The sources that rules on the elements pair a collection with. */
export type Implied<Rs> = Rs extends {
  readonly rest: readonly [boolean, ...infer Rest]
  readonly rule: { readonly to: infer To; readonly from: ReadonlyArray<infer From> }
}
  ? Loops<To> extends readonly [0, ...Loops<Rest>, ...infer Above]
    ? UpToLoop<From, Above>
    : never
  : never

export type ReadIn<Origin, To, X extends Setting, W extends Walk> =
  Origin extends ReadonlyArray<unknown>
    ? UpToLoop<Origin, Loops<To>> extends infer Container
      ? [Container] extends [never]
        ? Resolve<X['source'], Origin, W['scopes']>
        : | Collected<Resolve<X['source'], Origin, W['scopes']>>
          | (Nil extends Norm<Resolve<X['source'], Container, W['scopes']>> ? Of<undefined> : never)
      : never
    : Origin

/** Of several origins, only the last is read when it is absent. */
export type ReadAll<Origins, To, X extends Setting, W extends Walk> = Origins extends readonly [
  infer First,
  ...infer Rest
]
  ? Rest extends readonly []
    ? ReadIn<First, To, X, W>
    : Of<PresentValue<ReadIn<First, To, X, W>>> | ReadAll<Rest, To, X, W>
  : never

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
  ? How extends 'skip'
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
                ? Has<Exclude<Implied<Rs>, Starts<From, Implied<Rs>>>> extends true
                  ? Gap<P, 'it is fed from two collections'>
                  : | Links<Others, never, X, true>
                    | (Loops<From> extends Loops<To> ? Traced<X, From, P, false> : Links<[From], never, X, true>)
                    | Place<
                        C,
                        From extends ReadonlyArray<unknown> ? From : [-1],
                        T,
                        Optional,
                        Rs,
                        P,
                        X,
                        Rule extends { readonly derived: true }
                          ? W
                          : Walk<W['scopes'], W['lenient'], W['seen'], Exclude<W['seals'], Starts<From, W['seals']>>>,
                        Views
                      >
                : | Clashes<Rs>
                  | Links<Origins, Loops<From> extends Loops<To> ? P : never, X, true>
                  | (true extends Maybe | Has<Extract<Norm<C>, Nil>> ? AbsenceGap<T, Optional, Rs, P, X, W> : never)
            >
        : never
  : never

export type Lenient<W extends Walk> = Walk<W['scopes'], true, W['seen'], W['seals']>

export type Unpaired<T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Views> = [
  Has<Extract<Present<T>, { readonly kind: 'object' | 'tuple' }>>,
  true extends Has<Beneath<Rs, 'fill' | 'default'>> | (Has<Here<Rs, 'default'>> extends true ? false : Has<Views>)
    ? true
    : false
] extends [true, true]
  ? IsUnion<Present<T>> extends true
    ? never
    : (
          true extends Admits<T, Optional> | Has<Here<Rs, 'default' | 'required'>> ? Lenient<W> : W
        ) extends infer Inner extends Walk
      ? Present<T> extends { readonly items: infer Items }
        ? Positions<[], [], Items, Rs, P, X, Inner>
        : Fields<Views, Present<T>, Rs, P, X, Inner>
      : never
  : Has<
        Extract<Beneath<Rs, 'fill'>, { readonly rest: readonly [string | number, ...ReadonlyArray<unknown>] }>
      > extends true
    ? never
    : true extends
          | X['patch']
          | Has<Here<Rs, 'default'>>
          | (X['zero'] extends true ? Settles<T, Optional, never, X, never> : false)
      ? never
      : Gap<P, X['inverted'] extends true ? 'nothing maps back to it' : 'no source'>

export type Collections<F> =
  F extends Found<unknown, infer C>
    ? Has<Extract<Norm<C>, { readonly kind: 'list' | 'tuple' | 'dict' }>> extends true
      ? F
      : never
    : never

export type FoundAt<Path, X extends Setting, W extends Walk> = Path extends unknown
  ? Found<Path, Resolve<X['source'], Path, W['scopes']>>
  : never

export type ByMatch<Auto, T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Views> = [
  Auto
] extends [never]
  ? Unpaired<T, Optional, Rs, P, X, W, Views>
  : [Auto] extends [Found<infer From, infer C>]
    ? true extends IsUnion<From>
      ? Gap<P, 'two sources match; choose with field'>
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
  : | ([Has<Here<Rs, 'when'>>, Settles<T, Optional, Rs, X, 'default'>] extends [true, false]
        ? Gap<P, 'when may leave it empty; add withDefault'>
        : never)
    | ([Here<Rs, 'fill'>] extends [never]
        ? ByMatch<
            [Implied<Rs>] extends [never] ? Auto : Collections<Auto> | FoundAt<Implied<Rs>, X, W>,
            T,
            Optional,
            Rs,
            P,
            X,
            W,
            Views
          >
        : ByRule<Here<Rs, 'fill'>, Auto, T, Optional, Rs, P, X, W, Views>)
