import type { At, ChildOf, Loops, UpToLoop } from '../optic/PathTypes.js'
import type { Lost, Of, Present } from '../shape/Norm.js'
import type { KeyOf, ReadBy } from './Draft.js'

/** Which source the elements of a target collection come from, as far as the rules so far and the names say. */

export type Squashed<Name> = Name extends `${infer Head}${'_' | '-' | ' '}${infer Rest}`
  ? Squashed<`${Head}${Rest}`>
  : Lowercase<Name & string>

export type Namesake<Member, Name, O> = Member extends { readonly fields: infer Fields }
  ? Name extends keyof Fields
    ? Fields[Name]
    : O extends { readonly naming: 'loose' }
      ? { [K in keyof Fields]: Squashed<K> extends Squashed<Name> ? Fields[K] : never }[keyof Fields]
      : never
  : never

export type ItemsOf<C> = Exclude<
  ChildOf<Present<C>, true> | ChildOf<Exclude<Present<C>, { readonly kind: 'object' }>, false>,
  Lost
>

export type Or<Found, Otherwise> = [Found] extends [never] ? Otherwise : Found

/** A path up to and with its last traversal. */
export type ToLastLoop<Path> = Path extends readonly [...infer Owner, infer Last]
  ? Last extends boolean
    ? Path
    : ToLastLoop<Owner>
  : never

/** The collections that the rules on the elements of `To` read from. */
export type Paired<R, To extends ReadonlyArray<unknown>> = R extends {
  readonly to: readonly [...To, boolean, ...ReadonlyArray<unknown>]
  readonly from: ReadonlyArray<infer From>
}
  ? UpToLoop<From extends KeyOf<infer Path> ? Path : From, Loops<To>>
  : never

export type Filler<R, To, How> = R extends {
  readonly to: To
  readonly how: How
  readonly from: readonly [infer From, ...ReadonlyArray<unknown>]
}
  ? From
  : never

export type ValueFor<S, O, R, To> = [Filler<R, To, 'copy'>] extends [never]
  ? To extends readonly [...infer Owner, infer Last]
    ? Last extends string
      ? Namesake<Present<ValueFor<S, O, R, Owner>>, Last, O>
      : ElementFor<S, O, R, Owner>
    : S
  : ReadBy<S, Filler<R, To, 'copy'>, To>

/** Beneath a group, a list with no source of its own has the rows. */
export type RowFor<S, R, To> = To extends readonly [...infer Owner, unknown]
  ? Or<At<S, ToLastLoop<Filler<R, Owner, 'groupBy'>>>, RowFor<S, R, Owner>>
  : never

export type AtEach<S, Paths> = Paths extends unknown ? At<S, Paths> : never

export type ElementFor<S, O, R, To extends ReadonlyArray<unknown>> = [
  Filler<R, To, 'keyBy' | 'groupBy' | 'ungroup'>
] extends [never]
  ? ItemsOf<
      [Filler<R, To, 'copy'>] extends [never]
        ? Or<AtEach<S, Paired<R, To>>, ValueFor<S, O, R, To>>
        : ValueFor<S, O, R, To>
    > extends infer Item
    ? [Item] extends [never]
      ? RowFor<S, R, To>
      : Item
    : never
  : At<S, ToLastLoop<Filler<R, To, 'keyBy' | 'groupBy' | 'ungroup'>>>

/** The codec of the source elements of the target collection at `To`. */
export type SourceElement<S, O, R, To> =
  To extends ReadonlyArray<unknown> ? Or<ElementFor<S, O, R, To>, Of<unknown>> : Of<unknown>
