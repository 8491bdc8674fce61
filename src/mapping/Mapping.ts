import type { Either } from 'fp-ts/lib/Either.js'
import type { ReaderEither } from 'fp-ts/lib/ReaderEither.js'
import type { ReaderTaskEither } from 'fp-ts/lib/ReaderTaskEither.js'
import type { Effect } from '../draft/Recipe.js'
import type { Issues } from '../issue/Issue.js'

/** The static types of a mapping of any kind, for the functions that take them all. It does not exist at run time. */
export interface Typed<E extends Effect, P extends boolean, in S, out T, in R, out I, in C> {
  readonly '~types': {
    readonly effect: E
    readonly patch: P
    readonly source: (source: S) => void
    readonly target: T
    readonly env: (env: R) => void
    /** What the source codec encodes to. */
    readonly encoded: I
    readonly current: (current: C) => void
  }
}

/** A mapping of any kind. */
export type AnyMapping = Typed<Effect, boolean, never, unknown, never, unknown, never>

/** The `~standard` member of Standard Schema v1. */
export interface Standard<I, T> {
  readonly version: 1
  readonly vendor: string
  readonly validate: (
    value: unknown
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: Issues }
  readonly types?: { readonly input: I; readonly output: T } | undefined
}

/** A pure function from `S` to `T`, and a Standard Schema whose input is `I`, the encoded form of `S`. */
export interface Mapping<in S, out T, out I = unknown> extends Typed<'none', false, S, T, unknown, I, unknown> {
  (source: S): Either<Issues, T>
  readonly '~standard': Standard<I, T>
}

/** A mapping with its reverse. `J` is the encoded form of `T`. */
export interface TwoWay<S, T, I = unknown, J = unknown> extends Mapping<S, T, I> {
  readonly reverse: TwoWay<T, S, J, I>
}

/** A mapping that needs an environment `R`. */
export interface ReaderMapping<in S, out T, in R, out I = unknown> extends Typed<'reader', false, S, T, R, I, unknown> {
  (source: S): ReaderEither<R, Issues, T>
}

/** A mapping with lookups. */
export interface TaskMapping<in S, out T, in R = unknown, out I = unknown> extends Typed<
  'task',
  false,
  S,
  T,
  R,
  I,
  unknown
> {
  (source: S): ReaderTaskEither<R, Issues, T>
}

/** A mapping that merges an `S` onto a current value. `C` differs from `T` only after `compose`. */
export interface Patch<in S, out T, out I = unknown, in C = T> extends Typed<'none', true, S, T, unknown, I, C> {
  (source: S): (current: C) => Either<Issues, T>
}

/** A patch that needs an environment `R`. */
export interface ReaderPatch<in S, out T, in R, out I = unknown, in C = T> extends Typed<
  'reader',
  true,
  S,
  T,
  R,
  I,
  C
> {
  (source: S): (current: C) => ReaderEither<R, Issues, T>
}

/** A patch with lookups. */
export interface TaskPatch<in S, out T, in R = unknown, out I = unknown, in C = T> extends Typed<
  'task',
  true,
  S,
  T,
  R,
  I,
  C
> {
  (source: S): (current: C) => ReaderTaskEither<R, Issues, T>
}

/** The kind of mapping that has effect `E` and, if `P`, is a patch. */
export type MappingOf<E extends Effect, P extends boolean, S, T, R, I, C> = P extends true
  ? { none: Patch<S, T, I, C>; reader: ReaderPatch<S, T, R, I, C>; task: TaskPatch<S, T, R, I, C> }[E]
  : { none: Mapping<S, T, I>; reader: ReaderMapping<S, T, R, I>; task: TaskMapping<S, T, R, I> }[E]
