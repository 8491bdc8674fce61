import type { Either } from 'fp-ts/lib/Either.js'
import type { Optional } from 'monocle-ts'
import type { Draft, NeedsOf, SubjectOf, Unless } from '../draft/Draft.js'
import { inverted } from '../draft/invert.js'
import type { Problems } from '../issue/Problem.js'
import type { Gaps, Inverse } from '../static/gaps.js'
import type { Has } from '../static/Walk.js'
import type { ValueOf } from '../shape/Norm.js'
import { assemble, assembleBoth, assemblePatch, tryAssemble } from './assemble.js'
import type { Mapping, MappingOf, ReaderMapping, TaskMapping, TwoWay } from './Mapping.js'
import { assembleOptic } from './view.js'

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

/** The border between the untyped machinery and the type that the gap check has earned. */
const typed = <M>(mapping: unknown): M => mapping as M

/** The mapping of a complete draft. A gap is a compile error that names its path, and a `DefinitionError`. */
export const build = <S, T, O, R>(
  draft: Draft<S, T, O, R> & NoInfer<Unless<Gaps<S, T, O, R> | NeedsMore<R>>>
): Mapping<ValueOf<S>, ValueOf<T>, EncodedOf<S>> => typed(assemble(draft, 'none'))

/** Like `build`, for shapes made at run time: it has no compile-time check, and gives the problems as a `Left`. */
export const tryBuild = <S, T, O, R>(
  draft: Draft<S, T, O, R>
): Either<Problems, Mapping<ValueOf<S>, ValueOf<T>, EncodedOf<S>>> => typed(tryAssemble(draft, 'none'))

/** The mapping of a draft that needs an environment. */
export const buildReader = <S, T, O, R>(
  draft: Draft<S, T, O, R> & NoInfer<Unless<Gaps<S, T, O, R> | NeedsTask<R>>>
): ReaderMapping<ValueOf<S>, ValueOf<T>, NeedsOf<R>, EncodedOf<S>> => typed(assemble(draft, 'reader'))

/** The mapping of a draft with lookups. */
export const buildTask = <S, T, O, R>(
  draft: Draft<S, T, O, R> & NoInfer<Unless<Gaps<S, T, O, R>>>
): TaskMapping<ValueOf<S>, ValueOf<T>, NeedsOf<R>, EncodedOf<S>> => typed(assemble(draft, 'task'))

/** A patch: absent keeps, null clears, a value sets and objects merge. It takes an environment if the draft needs one. */
export const buildPatch = <S, T, O, R>(
  draft: Draft<S, T, O, R> & NoInfer<Unless<Gaps<S, T, O, R, true>>>
): MappingOf<EffectOf<R>, true, ValueOf<S>, ValueOf<T>, NeedsOf<R>, EncodedOf<S>, ValueOf<T>> =>
  typed(assemblePatch(draft))

/** The draft the other way, with every two-way rule flipped. `build` names the gaps that one-way rules leave. */
export const invert = <S, T, O, R>(draft: Draft<S, T, O, R>): Draft<T, S, O, Inverse<S, T, O, R>> => inverted(draft)

/** A mapping with `.reverse`, if the draft is complete both ways. Otherwise use `invert`, more rules, and `twoWay`. */
export const buildBoth = <S, T, O, R>(
  draft: Draft<S, T, O, R> &
    NoInfer<Unless<Gaps<S, T, O, R> | NeedsMore<R> | InReverse<Gaps<T, S, O, Inverse<S, T, O, R>>>>>
): TwoWay<ValueOf<S>, ValueOf<T>, EncodedOf<S>, EncodedOf<T>> => typed(assembleBoth(draft))

/**
 * An Optional whose `set` writes a changed view back and keeps all that the view lacks. Computed and constant fields
 * of the view are read-only. `set` throws a `MappingError` for a view that cannot go back.
 */
export const buildOptic = <S, T, O, R>(
  draft: Draft<S, T, O, R> &
    NoInfer<Unless<Gaps<S, T, O, R> | NeedsMore<R> | InReverse<Gaps<T, S, O, Inverse<S, T, O, R>, true>>>>
): Optional<ValueOf<S>, ValueOf<T>> => typed(assembleOptic(draft))
