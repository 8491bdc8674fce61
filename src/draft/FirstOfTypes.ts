import type { At, ChildOf, Loops } from '../optic/PathTypes.js'
import type { Nil, Norm, Of, Top } from '../shape/Norm.js'
import type { ReadByAny } from './Draft.js'
import type { Or } from './ElementTypes.js'

/** What the later origins of a `firstOf` see: the union members in which no earlier one always finds something. */

export type Finds<Member, Rest> = Rest extends readonly [infer Head extends string | number, ...infer Tail]
  ? [Extract<Norm<At<ChildOf<Member, Head>, Tail>>, Nil | Top | { readonly kind: 'wild' }>] extends [never]
    ? true
    : never
  : never

export type Untaken<Member, Earlier> = Member extends Nil
  ? Member
  : [Finds<Member, Earlier>] extends [never]
    ? Member
    : never

export type Past<Earlier, Head> = Earlier extends readonly [Head, ...infer Rest] ? Rest : never

export type InScope<Scopes, Path> = Scopes extends { readonly path: Path; readonly codec: infer Member }
  ? Member
  : never

export type Leaving<C, Path, Earlier, Scopes, Done extends ReadonlyArray<unknown>, IsNarrowed> =
  Or<InScope<Scopes, Done>, Norm<C>> extends infer All
    ? ([Exclude<Untaken<All, Earlier>, Nil>] extends [never] ? All : Untaken<All, Earlier>) extends infer Members
      ? IsNarrowed | ([All] extends [Members] ? never : true) extends infer Narrows
        ? Path extends readonly [infer Head, ...infer Rest]
          ? Leaving<ChildOf<Members, Head>, Rest, Past<Earlier, Head>, Scopes, [...Done, Head], Narrows>
          : [Narrows] extends [never]
            ? never
            : [All] extends [Members]
              ? C
              : Members extends { readonly A: infer A }
                ? Of<A>
                : Of<undefined>
        : never
      : never
    : never

/** The codecs of a later origin, or `never` if the `Earlier` ones take nothing from it. */
export type Left<S, Origin, Earlier, To, Scopes = never> =
  Origin extends ReadonlyArray<unknown>
    ? Loops<To> extends readonly [...Loops<Origin>, ...ReadonlyArray<0>]
      ? Leaving<S, Origin, Earlier, Scopes, [], never>
      : never
    : never

/** The codecs that any of the origins gives. */
export type FirstPresent<S, Origins, To, Earlier = never> = Origins extends readonly [infer First, ...infer Rest]
  ? Or<Left<S, First, Earlier, To>, ReadByAny<S, First, To>> | FirstPresent<S, Rest, To, Earlier | First>
  : never
