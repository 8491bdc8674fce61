import type * as t from 'io-ts'
import type { PathIn } from '../optic/PathTypes.js'
import type { Of, PresentValue, Supplied, ValueOf } from '../shape/Norm.js'
import { adding } from './Draft.js'
import type {
  Adds,
  Draft,
  EnvOf,
  FocusOf,
  Given,
  Holds,
  Marks,
  MarksAt,
  Mistyped,
  Notes,
  PathsIn,
  PathsOf,
  Reads,
  Reusable,
  TargetAt
} from './Draft.js'
import { listOf } from './fill.js'

/** The optics of either monocle-ts API that write to an `A`. */
export type Writes<A> =
  | { readonly set: (focus: never) => (whole: A) => A }
  | { readonly reverseGet: (focus: never) => A }
  | { readonly modifyF: unknown }

/** One focus of an optic. */
export type Focus<Optic> = Optic extends { readonly set: (focus: infer A) => unknown }
  ? A
  : Optic extends { readonly reverseGet: (focus: infer A) => unknown }
    ? A
    : FocusOf<Optic> extends ReadonlyArray<infer A>
      ? A
      : never

/** The paths that `modify` names. An optic that `optic` derived stands for its path. */
export type Named<To> = To extends { readonly '~path': infer P } ? P : Extract<PathsOf<To>, string>

export type IsOptic<To> = [To] extends [string | ReadonlyArray<string>] ? false : true

export type Modified<T, To> = [Named<To>] extends [never] ? Focus<To> : PresentValue<TargetAt<T, Named<To>>>

/**
 * Changes the mapped value at one path, at several, or at the focus of a monocle-ts optic, when it is present.
 * Constraints are checked after it.
 */
export const modify = <S, T, O, R, const To extends string | ReadonlyArray<string> | Writes<ValueOf<T>>>(
  to: IsOptic<To> extends true ? To : PathsIn<T, To>,
  f: (
    value: NoInfer<Given<Modified<T, To>, Mistyped<T, Named<To>>>>,
    env: EnvOf<R>
  ) => NoInfer<IsOptic<To> extends true ? Supplied<Modified<T, To>> : Holds<T, Named<To>>>
): Reusable<
  S,
  T,
  O,
  R,
  [Named<To>] extends [never] ? Marks<'modify', []> : MarksAt<'modify', Named<To>> | Mistyped<T, Named<To>>,
  To extends Reads<infer Whole> ? Of<Whole> : unknown
> => adding<never>(...listOf<unknown>(to).map((path) => ({ kind: 'modify' as const, to: path as string | object, f })))

/** Changes every field of that name whose codec is `codec`, at any depth, looking through absence and constraints. */
export const modifyAll = <S, T, O, R, Name extends string, C extends t.Any>(
  name: Name,
  codec: C,
  f: (value: PresentValue<C>, env: EnvOf<R>) => NoInfer<Supplied<ValueOf<C>>>
): Reusable<S, T, O, R, Notes<'modifyAll', [Name, PresentValue<C>]>> =>
  adding<never>({ kind: 'modifyAll', name, codec, f })

/** Fills a path only if the predicate holds of the source. If not, it is never read: it gets its default or stays absent. */
export const when = <S, T, O, R, P extends string>(
  to: PathIn<T, P>,
  predicate: (source: ValueOf<S>, env: EnvOf<R>) => boolean
): Adds<S, T, O, R, MarksAt<'when', P> | Mistyped<T, P>> => adding({ kind: 'when', to: to as string, predicate })

/** A constraint on the whole target. `to` is where its issue is reported. */
export const check = <S, T, O, R, P extends string = '', A = unknown>(
  predicate: (target: unknown extends T ? A : ValueOf<T>, env: EnvOf<R>) => boolean,
  message: string,
  to?: PathIn<T, P>
): Reusable<S, T, O, R, never, Of<A>> => adding<never>({ kind: 'check', predicate, message, to: (to ?? '') as string })

/** Gives the functions of the rules that follow an `Env` as their second argument. Build with `buildReader`. */
export const withEnv = <Env>(): (<S, T, O, R>(
  draft: Draft<S, T, O, R>
) => Draft<S, T, O, R | Notes<'env', (env: Env) => void>>) => adding<never>({ kind: 'withEnv' })
