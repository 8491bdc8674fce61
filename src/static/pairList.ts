import type { Join } from '../optic/PathTypes.js'
import type { Norm } from '../shape/Norm.js'
import type { Has, IsUnion } from './Has.js'
import type { JobOf, Nowhere } from './Job.js'
import type { Append, FoundOf } from './names.js'
import type { FilterGaps, Filtering, Implied } from './parts.js'
import type { KeyGap } from './reshaped.js'
import type { Beneath, Down, Here, Position, Setting, Traced, Walk, WalkOf } from './Walk.js'

/** The static side of `match/pairs/pairList.ts`. */

/** The codecs of the key and the value, if a member is a list of pairs. */
export type PairOf<Member> = Member extends { readonly kind: 'list'; readonly item: infer Item }
  ? [Norm<Item>, IsUnion<Norm<Item>>] extends [{ readonly items: readonly [infer Key, infer Value] }, false]
    ? [Key, Value]
    : never
  : never

/** A record with finite keys as the dictionary that it is. */
export type AsDict<Member> = Member extends { readonly finite: infer Dict } ? Dict : Member

/** Going back, a key has the step that it came by. */
export type FromPairs<Pair, From, Target, Rs, P extends string, X extends Setting, W extends Walk> = [
  Pair,
  Target
] extends [[infer Key, infer Value], { readonly item: infer T }]
  ? | (X['inverted'] extends true ? never : KeyGap<Target, Key, Rs, P, W>)
    | Traced<X, Append<From, true>, never, false>
    | JobOf<
        FoundOf<Append<Append<From, true>, true>, Value>,
        T,
        false,
        Down<Rs, false> | Filtering<Rs>,
        Join<P, false>,
        WalkOf<W['scopes'] | Position<Append<Append<From, true>, 1>>, W['lenient'], W['recurs'], W['seals']>,
        never
      >
  : never

/** Whether a list of pairs is made of the entries of a dictionary, and not by rules that say otherwise. */
export type AreEntries<Member, From, Target, Rs> = [Member, Has<PairOf<Target>>] extends [
  { readonly kind: 'dict' },
  true
]
  ? Has<
      Here<
        | Down<Rs, true>
        | (Has<Extract<Norm<Member['item' & keyof Member]>, { readonly kind: 'list' | 'tuple' }>> extends true
            ? Down<Down<Rs, true>, 0 | true>
            : never),
        'fill'
      >
    > extends true
    ? false
    : Has<Extract<Implied<Rs>, From>> extends true
      ? true
      : [Beneath<Rs, 'fill'>] extends [never]
        ? true
        : false
  : false

export type IntoPairs<Member, From, Pair, Rs, P extends string, X extends Setting, W extends Walk> = [
  Member,
  Pair
] extends [{ readonly key: infer Key; readonly item: infer Item }, [infer TargetKey, infer Value]]
  ? | FilterGaps<Item, Rs, P>
    | (X['inverted'] extends true
        ? never
        : JobOf<
            FoundOf<Nowhere, Key>,
            TargetKey,
            false,
            Down<Down<Rs, true>, 0 | true>,
            Join<Join<P, true>, 0>,
            W,
            never
          >)
    | JobOf<
        FoundOf<Append<From, false>, Item>,
        Value,
        false,
        Down<Down<Rs, true>, 1 | true> | Filtering<Rs>,
        Join<Join<P, true>, 1>,
        W,
        never
      >
  : never
