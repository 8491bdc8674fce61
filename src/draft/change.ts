import type * as t from 'io-ts'
import type { PathIn } from '../optic/PathTypes.js'
import type { Of, PresentValue, Supplied, ValueOf } from '../shape/Norm.js'
import { adding } from './Draft.js'
import type {
  Adds,
  Checked,
  Draft,
  EnvOf,
  FocusOf,
  FromIn,
  Given,
  Holds,
  Marks,
  MarksAt,
  Misread,
  Mistyped,
  Notes,
  OriginsOf,
  PathsIn,
  PathsOf,
  Reusable,
  SourceAt,
  TargetAt,
  Unwritten
} from './Draft.js'
import { listOf } from './fill.js'
import type { From, To } from './Rule.js'
import type { Fn } from '../step/calls.js'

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

/** What `modify` is given through an optic. One that `optic` derived stands for its path. */
export type Subject<T, Optic> = Optic extends { readonly '~path': infer P }
  ? PresentValue<TargetAt<T, P>>
  : Focus<Optic>

/** Changes the mapped value at one path or several, when it is present. Constraints are checked after it. */
export function modify<S, T, O, R, const P extends string | ReadonlyArray<string>>(
  to: PathsIn<T, P>,
  f: (
    value: NoInfer<Given<PresentValue<TargetAt<T, PathsOf<P>>>, Mistyped<T, PathsOf<P>>>>,
    env: EnvOf<R>
  ) => NoInfer<Holds<T, PathsOf<P>>>
): Adds<S, T, O, R, MarksAt<'modify', PathsOf<P>> | Mistyped<T, PathsOf<P>>>
/** Changes the focus of a monocle-ts optic on the mapped target. */
export function modify<S, T, O, R, Optic extends Writes<ValueOf<T>>>(
  to: Optic,
  f: (value: NoInfer<Subject<T, Optic>>, env: EnvOf<R>) => NoInfer<Supplied<Subject<T, Optic>>>
): Adds<S, T, O, R, Optic extends { readonly '~path': infer P } ? MarksAt<'modify', P> : Marks<'modify', []>>
export function modify(to: unknown, f: Fn): unknown {
  return adding(...listOf(to).map((path) => ({ kind: 'modify' as const, to: path as To, f })))
}

/** Changes every field of that name whose codec is `codec`, at any depth, looking through absence and constraints. */
export const modifyAll = <S, T, O, R, Name extends string, C extends t.Any>(
  name: Name,
  codec: C,
  f: (value: PresentValue<C>, env: EnvOf<R>) => NoInfer<Supplied<ValueOf<C>>>
): Reusable<S, T, O, R, Notes<'modifyAll', [Name, PresentValue<C>]>> =>
  adding<never>({ kind: 'modifyAll', name, codec, f })

/** Fills a path only if the predicate holds of one source path, which may be in the element in hand. It sees that as `computed` does. */
export function when<S, T, O, R, P extends string | object, const F extends string | object>(
  to: PathIn<T, P>,
  from: FromIn<S, F>,
  predicate: (value: NoInfer<Given<ValueOf<SourceAt<S, F, P, R>>, Misread<S, F>>>, env: EnvOf<R>) => boolean
): Adds<
  S,
  T,
  O,
  R,
  (MarksAt<'when', P> & { readonly from: OriginsOf<F> }) | Mistyped<T, P> | Misread<S, F> | Unwritten<F>
>
/** Fills a path only if the predicate holds of the source. If not, it is never read: it gets its default or stays absent. */
export function when<S, T, O, R, P extends string | object>(
  to: PathIn<T, P>,
  predicate: (source: ValueOf<S>, env: EnvOf<R>) => boolean
): Adds<S, T, O, R, MarksAt<'when', P> | Mistyped<T, P>>
export function when(to: To, first: From | Fn, predicate?: Fn): unknown {
  return adding(
    predicate === undefined
      ? { kind: 'when', to, predicate: first as Fn }
      : { kind: 'when', to, from: first, predicate }
  )
}

/** Any predicate. Its other branch infers `A`, the target that a stored `check` needs. */
export type Asks<A> = [A] extends [A] ? unknown : (target: A, env: never) => boolean

/** A constraint on the whole target. `to` is where its issue is reported. */
export const check = <S, T = never, O = unknown, R = unknown, P extends string | object = '', A = unknown>(
  predicate: ((target: ValueOf<T>, env: EnvOf<R>) => boolean) & Asks<A>,
  message: string,
  to?: PathIn<T, P>
): Reusable<S, T | NoInfer<Of<A>>, O, R, never, Checked> =>
  adding<never>({ kind: 'check', predicate, message, to: (to ?? '') as To })

/** Gives the functions of the rules that follow an `Env` as their second argument. Build with `buildReader`. */
export const withEnv = <Env>(): (<S, T, O, R>(
  draft: Draft<S, T, O, R>
) => Draft<S, T, O, R | Notes<'env', (env: Env) => void>>) => adding<never>({ kind: 'withEnv' })
