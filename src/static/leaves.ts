import type { Spelt } from '../optic/PathTypes.js'
import type { Carried, Unbranded, ValueOf } from '../shape/Norm.js'
import type { Has, IsUnion } from './Has.js'
import type { Squash } from './names.js'

/** The static side of `match/leaf.ts` and `match/literal.ts`. */

export type Scalars = string | number | boolean | bigint

/** The types that `coerce` turns an `A` into. */
export type CoercedFrom<A> = A extends string
  ? Scalars | Date | Uint8Array
  : A extends number | bigint
    ? Scalars | Date
    : A extends boolean
      ? Scalars
      : A extends Date
        ? string | number | bigint
        : A extends Uint8Array
          ? string
          : never

export type IsLiteral<A> = A extends string | number
  ? string extends A
    ? false
    : number extends A
      ? false
      : A extends object
        ? false
        : true
  : A extends boolean
    ? true
    : false

/** All that the leaves among some members take. An enum also takes the names of its members. */
export type Admitted<Member> = Member extends
  { readonly kind: 'leaf'; readonly A: infer A } | { readonly whole: true; readonly A: infer A }
  ? Unbranded<A>
  : Member extends { readonly kind: 'enum'; readonly members: infer E }
    ? keyof E | `${E[keyof E] & string}` | (`${E[keyof E] & number}` extends `${infer N extends number}` ? N : never)
    : never

export type Wide<B> = B extends unknown ? (IsLiteral<B> extends true ? (B extends boolean ? B : never) : B) : never

export type Coerces<A, B> =
  IsLiteral<A> extends true
    ? Spelt<A> extends Spelt<B>
      ? true
      : [Extract<Wide<B>, CoercedFrom<A>>] extends [never]
        ? false
        : true
    : [Extract<B, CoercedFrom<A>>] extends [never]
      ? false
      : true

/** The values of `A` that have no place among `B`. Where `Narrows`, any overlap will do. */
export type Unplaced<A, B, Coerce, Narrows> = A extends B
  ? never
  : [Narrows, [Extract<B, Unbranded<A>>] extends [never] ? false : true] extends [true, true]
    ? never
    : [Coerce, Coerces<A, B>] extends [true, true]
      ? never
      : A

export type UnplacedNames<E, Targets, Coerce, Name extends keyof E = Extract<keyof E, string>> =
  Name extends Admitted<Targets>
    ? never
    : Unplaced<E[Name], Admitted<Exclude<Targets, { readonly kind: 'enum' }>>, Coerce, false> extends infer Left
      ? [Left] extends [never]
        ? never
        : Spelt<E[Name]> extends (
              E[Name] extends string ? Admitted<Exclude<Targets, { readonly kind: 'enum' }>> : never
            )
          ? never
          : Name
      : never

/** Whether a codec holds one literal and nothing else. */
export type IsSoleLiteral<C> = [IsLiteral<ValueOf<C>>, IsUnion<ValueOf<C>>] extends [true, false]
  ? Has<ValueOf<C>>
  : false

export type Literals<A> = A extends unknown ? (IsLiteral<A> extends true ? A : never) : never

/** The values, or the names in an enum, that no `variant` and no loose name gives a place among the literals `B`. */
export type Unrenamed<Left, Member, B, Variants, Loose> = Left extends unknown
  ? Left | (Member extends { readonly members: infer E } ? E[Left & keyof E] : never) extends infer Own
    ? true extends
        | Has<Extract<Variants, readonly [B, Own, undefined]>>
        | (Loose extends true ? Has<Extract<Squash<Literals<Own> & string>, Squash<B & string>>> : false)
      ? never
      : Left
    : never
  : never

/** Whether every value of a leaf or an enum has a place among the target's members. */
export type LeafFits<Member, Targets, Coerce, Narrows, Variants = never, Loose = false> =
  Unfitting<Member, Targets, Coerce, Narrows> extends infer Left
    ? [Left] extends [never]
      ? true
      : [Unrenamed<Left, Member, Literals<Admitted<Targets>>, Variants, Loose>] extends [never]
        ? true
        : false
    : never

export type Unfitting<Member, Targets, Coerce, Narrows> = Member extends {
  readonly kind: 'enum'
  readonly members: infer E
}
  ? Narrows extends true
    ? never
    : UnplacedNames<E, Targets, Coerce>
  : Member extends { readonly A: infer A }
    ? [Narrows, IsLiteral<A>, [Extract<Admitted<Targets>, Scalars>] extends [never] ? false : true] extends [
        true,
        true,
        true
      ]
      ? never
      : Unplaced<Carried<A>, Admitted<Targets>, Coerce, Narrows>
    : never
