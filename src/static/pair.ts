import type { Fills } from '../draft/Draft.js'
import type { Or } from '../draft/ElementTypes.js'
import type { OutputOf, Takes } from '../draft/StepTypes.js'
import type { Spelt } from '../optic/PathTypes.js'
import type { Carried, Newtype, Of, PresentValue, Supplied, Unbranded, ValueOf } from '../shape/Norm.js'
import type { Choice, Gapless, Way } from './Job.js'
import type { IsLiteral, LeafFits } from './leaves.js'
import type { Append, Squash } from './names.js'
import type { Into, Mismatch } from './parts.js'
import type { Has, IsUnion } from './Has.js'
import type { Beneath, Gap, Heads, Pending, Setting, Subjects, Traced, Walk } from './Walk.js'

/** The static side of `match/pairs/union.ts`: which member of the target each member of the source becomes. */

export type Narrows<X extends Setting, W extends Walk> = [X['inverted'], W['lenient']] extends [true, true]
  ? true
  : false

/** The `convert` rules for a pair, which the compiler can only tell by their types. */
export type Converts<Rules, C, T> = Rules extends readonly [infer From, infer To, unknown, unknown]
  ? [PresentValue<C>] extends [PresentValue<From> | Newtype<PresentValue<From>>]
    ? [Unbranded<PresentValue<From>>] extends [Unbranded<PresentValue<C>>]
      ? [Carried<PresentValue<To>>] extends [Unbranded<PresentValue<T>>]
        ? Rules
        : never
      : never
    : never
  : never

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

export type WithLooseTag<Targets, Key, Tag> = Targets extends unknown
  ? Squash<Tag> extends Squash<TagOf<Targets, Key>>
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
      ? Or<
          WithTag<Targets, Key, To>,
          X['loose'] extends true ? WithLooseTag<Targets, Key, To> : never
        > extends infer Target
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

/** The targets into which a member can go, as far as that shows before their parts are checked. */
export type Ways<
  Member,
  From,
  Targets,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views
> = Targets extends unknown ? Gapless<Into<Member, From, Targets, Rs, P, X, W, Views>> : never

/** Into any target that fits. Where there is one way and it has to do, its own gaps say more than that nothing fits. */
export type Fitting<All extends Way, From, P extends string, X extends Setting, W extends Walk> = true extends
  Narrows<X, W> | X['patch']
  ? X['trace'] extends true
    ? Choice<All, never, Traced<X, From, P, true>>
    : never
  : [IsUnion<All>, Has<All>] extends [false, true]
    ? All['found']
    : Choice<All, Gap<P, 'no member of the target fits its source; add convert'>, Traced<X, From, P, true>>

/** The keys that are among `Others`, as a draft's naming sees them. */
export type SpeltLike<Key, Others, Loose> = Key extends Others
  ? Key
  : [Loose, Squash<Key>] extends [true, Squash<Others>]
    ? Key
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
  Key = Exclude<Tags<Extract<Targets, { readonly kind: 'object' }>>, Heads<Beneath<Rs, 'fill'>>>,
  Named = SpeltLike<LiteralKeys<Member>, Key, X['loose']>
> = (
  [Named] extends [never]
    ? [
        Key,
        Extract<
          TagOf<Member, LiteralKeys<Member>>,
          TagOf<Targets, Key> | Subjects<X, 'variant'>[1 & keyof Subjects<X, 'variant'>]
        >,
        LiteralKeys<Member>
      ]
    : [SpeltLike<Key, Named, X['loose']>, TagOf<Member, Named>, Named]
) extends [infer Tagged, infer Tag, infer Own]
  ? [Has<Tagged>, Has<Tag>, IsUnion<Tagged>] extends [true, true, false]
    ? | Traced<X, Append<From, Own>, never, 'passed'>
      | EachTag<Tag, Tagged, Member, From, Extract<Targets, { readonly kind: 'object' }>, Rs, P, X, W, Views>
    : Fitting<Ways<Member, From, Targets, Rs, P, X, W, Views>, From, P, X, W>
  : never

/** The steps of the variants that pair whole members. One with no step renames a value, if the fields are namesakes. */
export type OfMembers<Member, Target, X extends Setting> = (
  X['loose'] extends true
    ? [Squash<LiteralKeys<Target>>, Squash<LiteralKeys<Member>>]
    : [LiteralKeys<Target>, LiteralKeys<Member>]
) extends [infer Wanted, infer Given]
  ? [Wanted] extends [Given]
    ? NonNullable<unknown> | null
    : unknown
  : never

export type Structured = { readonly kind: 'object' | 'list' | 'tuple' | 'dict' }

/** Whether an instance passes whole, or something else does as one. */
export type IsWhole<Member, Targets> =
  Has<Extract<Member | Targets, { readonly whole: true }>> extends true
    ? LeafFits<Member, Targets, false, false>
    : false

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
        : IsWhole<Member, Targets> extends true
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
                            readonly [
                              TagOf<Parts, LiteralKeys<Parts>>,
                              TagOf<Member, LiteralKeys<Member>>,
                              OfMembers<Member, Parts, X>
                            ]
                          >
                        >
                  ? IntoUnion<Member, From, Parts, Rs, P, X, W, Views>
                  : Into<Member, From, Parts, Rs, P, X, W, Views>
              : LeafFits<Member, Targets, X['coerce'], Narrows<X, W>, Subjects<X, 'variant'>, X['loose']> extends true
                ? Traced<X, From, P, true>
                : [Has<Parts>, Has<Beneath<Rs, 'fill'>>] extends [true, true]
                  ? Into<Member, From, Parts, Rs, P, X, W, Views>
                  : Mismatch<P>
            : never
  : never
