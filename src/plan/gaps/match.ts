import type { Fills } from '../../draft/Draft.js'
import type { OutputOf, Takes } from '../../draft/StepTypes.js'
import type { FieldOf, Join } from '../../optic/PathTypes.js'
import type { Of, Supplied, ValueOf } from '../../shape/Norm.js'
import type { Converts, Fill } from './fill.js'
import type { IsLiteral, LeafFits, Spelt } from './leaves.js'
import type { Append, Find, Found, Lifted, View, Visible, Within } from './names.js'
import type { Beneath, Down, Gap, Has, Here, IsUnion, Pending, Setting, Subjects, Traced, Walk } from './Walk.js'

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
        W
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
