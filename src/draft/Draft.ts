import type { None, Some } from 'fp-ts/lib/Option.js'
import type { At, Loops, Parse, PathIn, UpToLoop } from '../optic/PathTypes.js'
import type { Lost, Nil, Norm, Of, Present, PresentValue, Supplied, ValueOf } from '../shape/Norm.js'
import type { Definition } from './Definition.js'
import type { Rule } from './Rule.js'

/**
 * A mapping that is being defined: the codecs `S` and `T`, the options `O`, and `R`, the union of what the compiler
 * knows of each rule. It is plain data, and no rule changes it.
 */
export interface Draft<S, T, O, R> extends Definition {
  readonly '~draft'?: readonly [source: S, target: T, options: O, rules: R]
}

/** A rule: it adds `Added` to what is known of a draft, in place of the rules that it overrides. */
export type Adds<S, T, O, R, Added> = (draft: Draft<S, T, O, R>) => Draft<S, T, O, Override<R, Added>>

/**
 * A rule that names no path, and so can be kept and used on several drafts. In a `pipe` it is also told the draft
 * before it, as `S`, `T`, `O` and `R`; anywhere else these are unknown.
 */
export type Reusable<S, T, O, R, Added, Noted = unknown> = <
  Source extends S,
  Into extends T,
  Options extends O,
  Rules extends R
>(
  draft: Draft<Source, Into, Options, Rules> & Draft<S, T, O, R>
) => Draft<Source, Into, Options & Noted, Rules | Added>

/** A path that names nothing is an error at its rule. It turns the check off, so that no false gap follows. */
export type Mistyped<C, P> = P extends string | object
  ? P extends PathIn<C, P>
    ? never
    : Notes<'dynamic', true>
  : never

/** What a rule's function is given. After a mistyped path it is `any`, as the compiler has it after an error of its own. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Given<A, Typo> = [Typo] extends [never] ? A : any

export type Misread<S, F> = [F] extends [OriginIn<S, F>] ? never : Notes<'dynamic', true>

/**
 * What fills the path `To`. `How` is `'copy'`, `'step'` (two-way), `'decoder'`, `'made'`, `'skip'`, or the name
 * of a rule that reshapes. `From` is the paths or codecs that are read, and `Maybe` says whether what is made can be absent.
 */
export interface Fills<To, How, From, Maybe> {
  readonly rule: 'fill'
  readonly to: To
  readonly how: How
  readonly from: From
  readonly maybe: Maybe
}

/** Marks a rule whose function is given the whole source. */
export interface OfWhole {
  readonly whole?: true
}

/** Marks the options of a draft that has a `check`, which leaves the type of its rules as it was. */
export interface Checked {
  readonly '~checked'?: true
}

/** A rule of any other kind at a target path. */
export interface Marks<Kind, To> {
  readonly rule: Kind
  readonly to: To
}

/** A rule with no target path. */
export interface Notes<Kind, Subject> {
  readonly rule: Kind
  readonly subject: Subject
}

export type Overridden<Added> = Added extends { readonly rule: 'fill'; readonly to: infer To }
  ? Marks<'fill' | (To extends readonly [...ReadonlyArray<unknown>, string] ? 'prefix' : never), To>
  : Added extends { readonly rule: 'default' | 'required'; readonly to: infer To }
    ? Marks<'default' | 'required', To>
    : Added extends { readonly rule: 'prefix' | 'nest'; readonly to: infer To }
      ? Marks<'prefix', To>
      : never

/** An overridden `field` leaves a shadow, since it still holds for the union members that the later one lacks. */
export type Override<R, Added> =
  | (R extends Overridden<Added>
      ? R extends { readonly how: 'copy' | 'step' | 'decoder'; readonly to: infer To }
        ? Marks<'shadow', To>
        : never
      : R)
  | Added

/** A path, or an optic whose type has one. */
export type Written = string | { readonly '~path': unknown }

/** A target as a message names it. */
export type NameOf<P> = P extends string ? P : P extends { readonly '~path': infer Path } ? Path : 'the lens'

/** One rule for each of the paths in `P`. A path that is not a literal turns the compile-time check off, as does a lens. */
export type FillsAt<P, How, From = never, Maybe = false> = string extends P
  ? Notes<'dynamic', true>
  : P extends Written
    ? Fills<Parse<P>, How, From, Maybe>
    : Notes<'dynamic', true>
export type MarksAt<Kind, P> = string extends P
  ? Notes<'dynamic', true>
  : P extends Written
    ? Marks<Kind, Parse<P>>
    : Notes<'dynamic', true>
export type NotesAt<Kind, P> = string extends P
  ? Notes<'dynamic', true>
  : P extends Written
    ? Notes<Kind, Parse<P>>
    : Notes<'dynamic', true>

export type Intersect<Takers> = [Takers] extends [never]
  ? unknown
  : [Takers] extends [(value: infer All) => void]
    ? All
    : never

export type SubjectOf<R, Kind> = R extends { readonly rule: Kind; readonly subject: infer Subject } ? Subject : never

/** The environment that a draft's functions are given. */
export type EnvOf<R> = Intersect<SubjectOf<R, 'env'>>

/** The environment that a draft needs, its nested mappings included. */
export type NeedsOf<R> = Intersect<SubjectOf<R, 'env' | 'needs'>>

export type Absence = null | undefined | None

/** Several origins, of which the first that is present is read. */
export interface FirstOf<Origins, S = unknown> {
  readonly firstOf: Origins
  /** The source codec, which the rule around it passes in so that its paths complete. */
  readonly '~source'?: S
}

/** The index or the key of the element at a path. */
export interface KeyOf<Path, S = unknown> {
  readonly keyOf: Path
  /** As for `FirstOf`. */
  readonly '~source'?: S
}

/** The focus of a Lens or an Optional, which `build` may find to be at a path. */
export interface Lensed<A> extends Of<A> {
  readonly lensed: true
}

/** The optics of either monocle-ts API that read from an `A`. */
export type Reads<A> =
  | { readonly get: (source: A) => unknown }
  | { readonly getOption: (source: A) => unknown }
  | { readonly getAll: (source: A) => unknown }
  | { readonly modifyF: unknown }

/** What an optic reads: its focus, its focus or undefined, or an array of its foci. */
export type FocusOf<Optic> = Optic extends { readonly get: (source: never) => infer A }
  ? A
  : Optic extends { readonly getOption: (source: never) => infer Found }
    ? (Found extends Some<infer A> ? A : never) | undefined
    : Optic extends { readonly getAll: (source: never) => infer All }
      ? All
      : Optic extends { readonly modifyF: { (F: never): (f: (focus: infer A) => never) => unknown } }
        ? ReadonlyArray<A>
        : never

export type Unwritten<F> = string extends (F extends KeyOf<infer Path> ? Path : F) ? Notes<'dynamic', true> : never

/** Each of the paths. One from a template is as little known as any other text. */
export type PathsOf<P> =
  P extends ReadonlyArray<infer Each>
    ? PathsOf<Each>
    : P extends object
      ? P
      : Record<never, 0> extends Record<P & string, 0>
        ? string
        : P

/** `P`, a path or several, if each is a path of the codec; and otherwise what could have been meant. */
export type PathsIn<C, P> = [P] extends [string]
  ? (string extends PathsOf<P> ? P : PathIn<C, P>) | ReadonlyArray<NoInfer<PathIn<C, P>>>
  : [P] extends [ReadonlyArray<unknown>]
    ? ReadonlyArray<NoInfer<PathIn<C, PathsOf<P>>>>
    : PathIn<C, P> | ReadonlyArray<NoInfer<PathIn<C, PathsOf<P>>>>

/** `P` if it is a path of the codec that ends in `[]` or `{}`. */
export type EachIn<C, P> = string extends P
  ? P
  : P extends ''
    ? Exclude<PathIn<C, P>, ''>
    : P extends PathIn<C, P>
      ? Parse<P> extends readonly [...ReadonlyArray<unknown>, boolean]
        ? P
        : NoInfer<`${P & string}${'[]' | '{}'}`>
      : PathIn<C, P>

/** `F` if it can be read from the source codec, and otherwise what could have been meant. */
export type OriginIn<S, F> = F extends string
  ? PathIn<S, F>
  : F extends FirstOf<infer Origins>
    ? Origins extends { readonly [I in keyof Origins]: OriginIn<S, Origins[I]> }
      ? F
      : FirstOf<{ readonly [I in keyof Origins]: OriginIn<S, Origins[I]> }>
    : F extends KeyOf<infer Path>
      ? Path extends EachIn<S, Path>
        ? F
        : KeyOf<EachIn<S, Path>>
      : F extends Reads<ValueOf<S>>
        ? F
        : Reads<ValueOf<S>>

/** The same for a rule. While its argument is being inferred, `F` is `never`, and this tells a `firstOf` the source, which then checks its own paths. */
export type FromIn<S, F> = [F] extends [never]
  ? FirstOf<unknown, NoInfer<S>> | KeyOf<unknown, NoInfer<S>>
  : [F] extends [FirstOf<unknown, infer Told> | KeyOf<unknown, infer Told>]
    ? unknown extends Told
      ? OriginIn<S, F>
      : F
    : OriginIn<S, F>

export type ItemOf<Items> = Items extends ReadonlyArray<infer Item> ? Item : never

/** The origins of a `from`, in order: each a parsed path, or the stand-in codec of an optic's focus. */
export type OriginsOf<F> = F extends string
  ? [Parse<F>]
  : F extends { readonly '~path': infer P }
    ? [Parse<P>]
    : F extends FirstOf<infer Origins>
      ? { -readonly [I in keyof Origins]: ItemOf<OriginsOf<Origins[I]>> }
      : F extends KeyOf<infer Path>
        ? [KeyOf<Parse<Path>>]
        : F extends { readonly set: unknown; readonly modifyF?: undefined }
          ? [Lensed<FocusOf<F>>]
          : [Of<FocusOf<F>>]

/** The codec that an origin gives a target path: with more traversals than the target, an array of what it reaches. */
export type ReadBy<S, Origin, To> =
  Origin extends ReadonlyArray<unknown>
    ? UpToLoop<Origin, Loops<To>> extends infer Container
      ? [Container] extends [never]
        ? At<S, Origin>
        : Collected<At<S, Origin>> | (Nil extends Norm<At<S, Container>> ? Of<undefined> : never)
      : never
    : KeyRead<S, Origin, To>

export type KeyCodec<Member> = Member extends { readonly key: infer Key }
  ? Key
  : Member extends { readonly fields: infer Fields }
    ? Of<keyof Fields>
    : Of<number>

/** The same for `keyOf`. Any other origin is a codec already. */
export type KeyRead<S, Origin, To> =
  Origin extends KeyOf<readonly [...infer Owner, boolean]>
    ? [UpToLoop<Origin['keyOf'], Loops<To>>] extends [never]
      ? KeyCodec<Present<At<S, Owner>>>
      : | Collected<KeyCodec<Present<At<S, Owner>>>>
        | (Nil extends Norm<At<S, UpToLoop<Origin['keyOf'], Loops<To>>>> ? Of<undefined> : never)
    : Origin

export interface Collected<Item> extends Of<Array<ValueOf<Item>>> {
  readonly _tag: 'Collected'
  readonly item: Item
}

/** The loops of a source path, as a path. */
export type Looping<Path, Count = Loops<Path>> = { [I in keyof Count]: true }

export type Ungrouped<Rule, To> = Rule extends {
  readonly to: infer List extends ReadonlyArray<unknown>
  readonly from: readonly [infer From]
}
  ? To extends readonly [...List, true, ...infer Rest]
    ? [...Extract<Looping<From>, ReadonlyArray<unknown>>, ...Rest]
    : never
  : never

/** A target path with a loop for each of the source's that is in hand there, which beneath an `ungroup` is more than its own. */
export type InHand<R, To, Found = Ungrouped<Extract<R, { readonly how: 'ungroup' }>, To>> = [Found] extends [never]
  ? To | AnyRows<Extract<R, { readonly undoes: 'groupBy' }>, To>
  : Found

/** Beneath an inverted `groupBy`, only `build` knows which lists are rows, so a loop may be in hand or not. */
export type AnyRows<Rule, To> = Rule extends { readonly to: infer List extends ReadonlyArray<unknown> }
  ? To extends readonly [...List, true, ...ReadonlyArray<unknown>]
    ? [true, true, true, true, ...To]
    : never
  : never

export type ReadByAny<S, Origin, To> = To extends unknown ? ReadBy<S, Origin, To> : never

/** What a rule from `F` to `P` reads, after the rules `R`. */
export type SourceAt<S, F, P, R = never> = string extends F
  ? Of<never>
  : ReadByAny<S, ItemOf<OriginsOf<F>>, P extends Written ? InHand<R, Parse<P>> : []>

/** The codecs at a target path, in the union members that have it. */
export type TargetAt<T, P> = string extends P
  ? Of<unknown>
  : P extends Written
    ? Exclude<At<T, Parse<P>>, Lost>
    : P extends { readonly set: (focus: infer A) => unknown }
      ? Of<A>
      : never

/**
 * What a rule may give a target path. Whether absence has somewhere to go is for `build` to say. Here and in `Holds`,
 * the `infer` makes an error print the type itself, and not this name.
 */
export type Accepts<T, P> =
  Supplied<PresentValue<TargetAt<T, P>>> extends infer A ? A | Some<A> | None | null | undefined : never

/** What a rule may give a target path without a default behind it. */
export type Holds<T, P> = Supplied<ValueOf<TargetAt<T, P>> | PresentValue<TargetAt<T, P>>> extends infer A ? A : never

export type MayBeAbsent<V> = unknown extends V ? false : [Extract<V, Absence>] extends [never] ? false : true

/** The same of a function's result. One of the wrong type is taken for all that `Accepts` has, and that is no second fault. */
export type MayGiveAbsence<V> = [Absence] extends [V] ? false : MayBeAbsent<V>

/** The border between typed rules and the data that they are at run time. */
export const adding =
  <Next>(...rules: ReadonlyArray<Rule>) =>
  (draft: Definition): Next =>
    ({ ...draft, rules: [...draft.rules, ...rules] }) as Next
