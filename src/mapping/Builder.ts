import type { Optional } from 'monocle-ts'
import type { Draft, NeedsOf, SubjectOf } from '../draft/Draft.js'
import type { ValueOf } from '../shape/Norm.js'
import type { Gaps } from '../static/gaps.js'
import type { Inverse } from '../static/inverse.js'
import type { Has } from '../static/Has.js'
import type { Mapping, MappingOf, ReaderMapping, TaskMapping, TwoWay } from './Mapping.js'

export type EncodedOf<C> = C extends { readonly _O: infer O } ? O : unknown

/** What a draft needs in order to run. */
export type EffectOf<R> =
  Has<SubjectOf<R, 'lookup'>> extends true
    ? 'task'
    : Has<SubjectOf<R, 'env' | 'needs'>> extends true
      ? 'reader'
      : 'none'

export type NeedsTask<R> = EffectOf<R> extends 'task' ? 'the draft has lookups; use buildTask' : never

export type NeedsMore<R> =
  EffectOf<R> extends 'reader' ? 'the draft needs an environment; use buildReader' : NeedsTask<R>

export type InReverse<Faults> = Faults extends string ? `in reverse, ${Faults}` : never

/** The gaps of a draft, or if it has none, those of its inverse. The way back of a view is a patch. */
export type BothWays<S, T, O, R, IsView extends boolean, Forwards = Gaps<S, T, O, R, false, true> | NeedsMore<R>> = [
  Forwards
] extends [never]
  ? InReverse<Gaps<T, S, O, Inverse<S, T, O, R>, IsView>>
  : Forwards

/** What stops each builder. */
export interface Faults<in out S, in out T, in out O, in out R> {
  readonly mapping: Gaps<S, T, O, R> | NeedsMore<R>
  readonly reader: Gaps<S, T, O, R> | NeedsTask<R>
  readonly task: Gaps<S, T, O, R>
  readonly patch: Gaps<S, T, O, R, true>
  readonly both: BothWays<S, T, O, R, false>
  readonly optic: BothWays<S, T, O, R, true>
}

/** What each builder gives. */
export interface Built<in out S, in out T, in out R> {
  readonly mapping: Mapping<ValueOf<S>, ValueOf<T>, EncodedOf<S>>
  readonly reader: ReaderMapping<ValueOf<S>, ValueOf<T>, NeedsOf<R>, EncodedOf<S>>
  readonly task: TaskMapping<ValueOf<S>, ValueOf<T>, NeedsOf<R>, EncodedOf<S>>
  readonly patch: MappingOf<EffectOf<R>, true, ValueOf<S>, ValueOf<T>, NeedsOf<R>, EncodedOf<S>, ValueOf<T>>
  readonly both: TwoWay<ValueOf<S>, ValueOf<T>, EncodedOf<S>, EncodedOf<T>>
  readonly optic: Optional<ValueOf<S>, ValueOf<T>>
}

/** `Kind`, once none of `Types` is a type parameter. Until then, the compiler would explore the whole check in vain. */
export type Later<Kind, Types> = [Types] extends [unknown] ? Kind : never

/** `Otherwise`, or the faults if there are any: as a new union, which the compiler prints in full and not by a name. */
export type FaultsOr<Found, Otherwise> = [Found] extends [never]
  ? Otherwise
  : [Found] extends [infer Texts extends string]
    ? { [Text in Texts]: Text extends unknown ? (string extends Text ? Otherwise : Text) : never }[Texts]
    : never

/**
 * A builder takes a draft that has no faults. Any other has to be one of its faults, as text, so the compiler prints
 * them. They are in the result too, since that is all that the first line of an error shows of a builder in a `pipe`.
 */
export type Builder<Kind extends keyof Built<never, never, never>> = <S, T, O, R>(
  draft: FaultsOr<Faults<S, T, O, R>[Later<Kind, S | T | O | R>], Draft<S, T, O, R>>
) => FaultsOr<Faults<S, T, O, R>[Later<Kind, S | T | O | R>], unknown> & Built<S, T, R>[Kind]
