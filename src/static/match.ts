import type { Collected, Fills } from '../draft/Draft.js'
import type { OutputOf, Takes } from '../draft/StepTypes.js'
import type { FieldOf, Join, Loops, Print, UpToLoop } from '../optic/PathTypes.js'
import type { Lost, Nil, Norm, Of, Present, PresentValue, Supplied, Top, Unbranded, ValueOf } from '../shape/Norm.js'
import type { IsLiteral, LeafFits, Spelt } from './leaves.js'
import type { Append, Find, Found, Lifted, View, Visible, Within } from './names.js'
import type {
  Beneath,
  Down,
  Gap,
  Has,
  Here,
  IsUnion,
  Pending,
  Resolve,
  Setting,
  Subjects,
  Traced,
  Walk
} from './Walk.js'

// Places and pairs refer to each other, and a type cannot be passed an entry, so the whole recursion is in this file.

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

export type Sealed<P extends string> = Gap<P, 'it is under modify or when, which cannot be undone; give it a rule'>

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
        ? Sealed<P>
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
                  | ([Rule, Has<Starts<W['seals'], From>>] extends [{ readonly derived: true }, true]
                      ? Sealed<P>
                      : never)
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

/** The static side of `match/`. */

export type Scoped<W extends Walk, From, Member> = Walk<
  Exclude<W['scopes'], { readonly path: From }> | Found<From, Member>,
  W['lenient'],
  W['seen'],
  W['seals']
>

export type Narrows<X extends Setting, W extends Walk> = [X['inverted'], W['lenient']] extends [true, true]
  ? true
  : false

export type Mismatch<P extends string> = Gap<P, 'its source has another type; add a step'>

/** The `parent` rules, which hold again wherever their field recurs. */
export type ParentKeys<X extends Setting> = X['rules'] extends infer R
  ? R extends { readonly how: 'parent'; readonly to: readonly [...ReadonlyArray<unknown>, infer Key] }
    ? Key
    : never
  : never

/** A codec that the very same codec always fills. Most fields are such, and skip the rest of the check. */
export type PlainCodec = { readonly _tag: 'StringType' | 'NumberType' | 'BooleanType' }

export type Field<Views, Name, T, Optional, Rs, P extends string, X extends Setting, W extends Walk> = [Rs] extends [
  never
]
  ? [Name, Has<W['seen']>] extends [ParentKeys<X>, true]
    ? never
    : Find<Views, Name, X> extends infer Auto
      ? [X['plain'], T, Auto, IsUnion<Auto>] extends [true, PlainCodec, { readonly codec: T }, false]
        ? [Auto] extends [never]
          ? Fill<never, T, Optional, never, P, X, W, Within<Views, Name, X>>
          : never
        : Fill<Auto, T, Optional, never, P, X, W, Within<Views, Name, X>>
      : never
  : [Here<Rs, 'nest'>] extends [never]
    ? Fill<Find<Views, Name, X>, T, Optional, Rs, P, X, W, Within<Views, Name, X>>
    : Fill<never, T, Optional, Rs, P, X, W, Views>

export type Heads<Rs> = Rs extends { readonly rest: readonly [infer Head, ...ReadonlyArray<unknown>] } ? Head : never

/** The gaps of each field of a target object. */
export type Fields<
  Views,
  Target,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Ruled = Heads<Rs>
> = Target extends { readonly fields: infer F; readonly optional: infer Optional }
  ? {
      [K in keyof F]-?: `${K & (string | number)}` extends infer Name
        ? Field<
            Views,
            Name,
            F[K],
            K extends Optional ? true : false,
            [Extract<Ruled, Name | false>] extends [never] ? never : Down<Rs, Name | false>,
            Join<P, Name>,
            X,
            W
          >
        : never
    }[keyof F]
  : never

/** The seals on element `N` of a source, under the path that any of its elements has. */
export type SealsAt<Seals, From, N> =
  From extends ReadonlyArray<unknown>
    ? Seals extends readonly [...From, N, ...infer Rest]
      ? [...From, true, ...Rest]
      : never
    : never

export type Positions<Sources, From, Targets, Rs, P extends string, X extends Setting, W extends Walk> = {
  [I in keyof Targets & `${number}`]: I extends `${infer N extends number}`
    ? Fill<
        I extends keyof Sources
          ? Found<Append<From, true>, Sources[I]>
          : number extends Sources['length' & keyof Sources]
            ? Found<Append<From, true>, Sources[number & keyof Sources]>
            : never,
        Targets[I],
        false,
        Down<Rs, N | true>,
        Join<P, N>,
        X,
        Walk<W['scopes'], W['lenient'], W['seen'], W['seals'] | SealsAt<W['seals'], From, N>>
      >
    : never
}[keyof Targets & `${number}`]

export type Elements<Item, From, Segment, T, Rs, P extends string, X extends Setting, W extends Walk> = Fill<
  Visible<Found<Append<From, Segment>, Item>, X>,
  T,
  false,
  Down<Rs, Segment>,
  Join<P, Segment>,
  X,
  W
>

export type KeyGaps<Key, Target, Rs, P extends string, X extends Setting, W extends Walk> = [Here<Rs, 'keys'>] extends [
  never
]
  ? [Fill<Found<[-1], Key>, Target, false, never, P, X, W>] extends [infer Gaps]
    ? Has<Extract<Gaps, string>> extends true
      ? Gap<P, 'its keys have another type; add keys'>
      : never
    : never
  : Here<Rs, 'keys'> extends { readonly step: infer Step }
    ? Takes<Step, ValueOf<Key>> extends true
      ? never
      : Gap<P, 'the step of keys does not take every key of the source'>
    : never

export type Entries<F, Optional, From, T, Rs, P extends string, X extends Setting, W extends Walk> = {
  [K in keyof F]-?: Fill<
    Found<Append<From, K>, FieldOf<F, Optional, K>>,
    T,
    true,
    Down<Rs, K | false>,
    Join<P, K>,
    X,
    W
  >
}[keyof F]

/** One source member into one target member. */
export type Into<
  Member,
  From,
  Target,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views
> = Target extends { readonly kind: 'object' }
  ? Member extends { readonly kind: 'object' | 'dict' }
    ? [Here<Rs, 'keys'> | Down<Rs, false>] extends [never]
      ? Fields<Lifted<View<From, Member, ''>, X> | Views, Target, Rs, P, X, Scoped<W, From, Member>>
      : Traced<X, From, P, true>
    : Has<Beneath<Rs, 'fill' | 'default'>> extends true
      ? Fields<Views, Target, Rs, P, X, Scoped<W, From, Member>>
      : Mismatch<P>
  : Target extends { readonly kind: 'dict'; readonly key: infer Key; readonly item: infer T }
    ? Member extends { readonly kind: 'dict'; readonly key: infer SourceKey; readonly item: infer Item }
      ? KeyGaps<SourceKey, Key, Rs, P, X, W> | Elements<Item, From, false, T, Rs, P, X, Scoped<W, From, Member>>
      : Member extends { readonly fields: infer F; readonly optional: infer Optional }
        ? Entries<F, Optional, From, T, Rs, P, X, Scoped<W, From, Member>>
        : Has<Extract<Implied<Rs>, From>> extends true
          ? Gap<P, 'the elements of a list have no keys; use computed'>
          : Has<Beneath<Rs, 'fill'>> extends true
            ? never
            : Mismatch<P>
    : Member extends
          { readonly kind: 'list'; readonly item: infer Item } | { readonly items: ReadonlyArray<infer Item> }
      ? Target extends { readonly items: infer Targets extends ReadonlyArray<unknown> }
        ? Member extends { readonly items: infer Sources extends ReadonlyArray<unknown> }
          ? true extends (Sources['length'] extends Targets['length'] ? true : Has<Beneath<Rs, 'fill'>>)
            ? Positions<Sources, From, Targets, Rs, P, X, Scoped<W, From, Member>>
            : Gap<P, 'its source has another length'>
          : Positions<ReadonlyArray<Item>, From, Targets, Rs, P, X, Scoped<W, From, Member>>
        : Target extends { readonly item: infer T }
          ? Elements<Item, From, true, T, Rs, P, X, Scoped<W, From, Member>>
          : Mismatch<P>
      : Has<Beneath<Rs, 'fill'>> extends true
        ? Target extends { readonly items: infer Targets }
          ? Positions<[], From, Targets, Rs, P, X, Scoped<W, From, Member>>
          : never
        : Mismatch<P>

export type TagOf<Member, Key> = Member extends { readonly fields: infer F }
  ? Key extends keyof F
    ? ValueOf<F[Key]>
    : never
  : never

export type LiteralKeys<Member> = Member extends { readonly fields: infer F; readonly optional: infer Optional }
  ? Exclude<{ [K in keyof F]-?: false extends IsLiteral<ValueOf<F[K]>> ? never : K }[keyof F], Optional>
  : never

export type Differs<Targets, Key, All = Targets> = Targets extends unknown
  ? [Extract<TagOf<Targets, Key>, TagOf<Exclude<All, Targets>, Key>>] extends [never]
    ? Has<TagOf<Targets, Key>>
    : false
  : never

/** The fields that tell the members of a union apart. */
export type Tags<Targets, Key = LiteralKeys<Targets>> = Key extends unknown
  ? false extends Differs<Targets, Key>
    ? never
    : Key
  : never

export type WithTag<Targets, Key, Tag> = Targets extends unknown
  ? Has<Extract<Spelt<Tag>, Spelt<TagOf<Targets, Key>>>> extends true
    ? Targets
    : never
  : never

export type Given<Key> = Key extends unknown ? Pending<[Key], Fills<[Key], 'made', never, false>> : never

export type EachTag<
  Tag,
  Key,
  Member,
  From,
  Targets,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views
> = Tag extends unknown
  ? Extract<Subjects<X, 'variant'>, readonly [TagOf<Targets, Key>, Tag, unknown]> extends infer Variant
    ? ([Variant] extends [never] ? [Tag, Tag, undefined] : Variant) extends readonly [infer To, unknown, infer Step]
      ? WithTag<Targets, Key, To> extends infer Target
        ? [Target] extends [never]
          ? Narrows<X, W> extends true
            ? never
            : Gap<P, `no member has the tag ${Spelt<Tag>}; add variant`>
          : Step extends undefined
            ? Into<Member, From, Target, Rs | Given<Key>, P, X, W, Views>
            : Step extends 'flipped'
              ? never
              : [Takes<Step, Member['A' & keyof Member]>, OutputOf<Step>] extends [
                    true,
                    Supplied<Target['A' & keyof Target]>
                  ]
                ? Traced<X, From, P, true>
                : Gap<P, `the mapping of the variant ${Spelt<Tag>} does not fit`>
        : never
      : never
    : never
  : never

export type Fitting<
  Member,
  From,
  Targets,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views
> = Targets extends unknown
  ? Into<Member, From, Targets, Rs, P, X, W, Views> extends infer Result
    ? [Extract<Result, string>] extends [never]
      ? [Result]
      : never
    : never
  : never

/** A member into a union: by tag if there is one, else into any member that fits. */
export type IntoUnion<
  Member,
  From,
  Targets,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views,
  Key = Exclude<Tags<Extract<Targets, { readonly kind: 'object' }>>, Heads<Beneath<Rs, 'fill'>>>
> = (
  [Extract<LiteralKeys<Member>, Key>] extends [never]
    ? [
        Key,
        Extract<
          TagOf<Member, LiteralKeys<Member>>,
          TagOf<Targets, Key> | Subjects<X, 'variant'>[1 & keyof Subjects<X, 'variant'>]
        >,
        LiteralKeys<Member>
      ]
    : [
        Extract<LiteralKeys<Member>, Key>,
        TagOf<Member, Extract<LiteralKeys<Member>, Key>>,
        Extract<LiteralKeys<Member>, Key>
      ]
) extends [infer Tagged, infer Tag, infer Own]
  ? [Has<Tagged>, Has<Tag>, IsUnion<Tagged>] extends [true, true, false]
    ? | Traced<X, Append<From, Own>, never, true>
      | EachTag<Tag, Tagged, Member, From, Extract<Targets, { readonly kind: 'object' }>, Rs, P, X, W, Views>
    : Fitting<Member, From, Targets, Rs, P, X, W, Views> extends infer Fits
      ? [Fits] extends [never]
        ? true extends Narrows<X, W> | X['patch']
          ? never
          : Gap<P, 'no member of the target fits its source; add convert'>
        : Fits[0 & keyof Fits]
      : never
  : never

export type Structured = { readonly kind: 'object' | 'list' | 'tuple' | 'dict' }

/** Each present member of the source into the present members of the target. */
export type Pair<
  Member,
  From,
  Targets,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views
> = Member extends unknown
  ? Has<Extract<Targets | Member, { readonly kind: 'wild' }> | Extract<Targets, { readonly kind: 'top' }>> extends true
    ? Traced<X, From, P, true>
    : Member extends { readonly kind: 'top' }
      ? Narrows<X, W> extends true
        ? never
        : Gap<P, 'its source is unknown; add a step'>
      : Has<
            Converts<Subjects<X, 'convert'>, Of<Member['A' & keyof Member]>, Of<Targets['A' & keyof Targets]>>
          > extends true
        ? Traced<X, From, P, true>
        : Extract<Targets, Structured> extends infer Parts
          ? Member extends Structured
            ? [Parts] extends [never]
              ? LeafFits<Member, Targets, false, false> extends true
                ? Traced<X, From, P, true>
                : Mismatch<P>
              : true extends
                    | IsUnion<Parts>
                    | Has<
                        Extract<
                          Subjects<X, 'variant'>,
                          readonly [TagOf<Parts, LiteralKeys<Parts>>, TagOf<Member, LiteralKeys<Member>>, unknown]
                        >
                      >
                ? IntoUnion<Member, From, Parts, Rs, P, X, W, Views>
                : Into<Member, From, Parts, Rs, P, X, W, Views>
            : LeafFits<Member, Targets, X['coerce'], Narrows<X, W>> extends true
              ? Traced<X, From, P, true>
              : [Has<Parts>, Has<Beneath<Rs, 'fill'>>] extends [true, true]
                ? Into<Member, From, Parts, Rs, P, X, W, Views>
                : Mismatch<P>
          : never
  : never
