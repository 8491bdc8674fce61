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

/**
 * Changes the mapped value at one path or several, when it is present. Constraints are checked after it.
 *
 * @example
 * const User = t.type({ email: t.string })
 * const tidy = pipe(M.between(User, User), M.modify('email', (email) => email.toLowerCase()), M.build)
 * M.orThrow(tidy)({ email: 'A@B.CO' }) // => { email: 'a@b.co' }
 */
export function modify<S, T, O, R, const P extends string | ReadonlyArray<string>>(
  to: PathsIn<T, P>,
  f: (
    value: NoInfer<Given<PresentValue<TargetAt<T, PathsOf<P>>>, Mistyped<T, PathsOf<P>>>>,
    env: EnvOf<R>
  ) => NoInfer<Holds<T, PathsOf<P>>>
): Adds<S, T, O, R, MarksAt<'modify', PathsOf<P>> | Mistyped<T, PathsOf<P>>>
/**
 * Changes the focus of a monocle-ts optic on the mapped target.
 *
 * @example
 * const Cart = t.type({ prices: t.array(t.number) })
 * const doubled = pipe(M.between(Cart, Cart), M.modify(M.optic(Cart, 'prices[]'), (price) => price * 2), M.build)
 * M.orThrow(doubled)({ prices: [1, 2] }) // => { prices: [2, 4] }
 */
export function modify<S, T, O, R, Optic extends Writes<ValueOf<T>>>(
  to: Optic,
  f: (value: NoInfer<Subject<T, Optic>>, env: EnvOf<R>) => NoInfer<Supplied<Subject<T, Optic>>>
): Adds<S, T, O, R, Optic extends { readonly '~path': infer P } ? MarksAt<'modify', P> : Marks<'modify', []>>
export function modify(to: unknown, f: Fn): unknown {
  return adding(...listOf(to).map((path) => ({ kind: 'modify' as const, to: path as To, f })))
}

/**
 * Changes every field of that name whose codec is `codec`, at any depth, looking through absence and constraints.
 *
 * @example
 * const Team = t.type({ name: t.string, lead: t.type({ name: t.string }) })
 * const tidy = pipe(M.between(Team, Team), M.modifyAll('name', t.string, (name) => name.trim()), M.build)
 * M.orThrow(tidy)({ name: ' a', lead: { name: 'b ' } }) // => { name: 'a', lead: { name: 'b' } }
 */
export const modifyAll = <S, T, O, R, Name extends string, C extends t.Any>(
  name: Name,
  codec: C,
  f: (value: PresentValue<C>, env: EnvOf<R>) => NoInfer<Supplied<ValueOf<C>>>
): Reusable<S, T, O, R, Notes<'modifyAll', [Name, PresentValue<C>]>> =>
  adding<never>({ kind: 'modifyAll', name, codec, f })

/**
 * Fills a path only if the predicate holds of one source path, which may be in the element in hand. It sees that as `computed` does.
 *
 * @example
 * const draft = M.between(t.array(t.type({ cost: t.number, open: t.boolean })), t.array(t.partial({ cost: t.number })))
 * const toCosts = pipe(draft, M.when('[].cost', '[].open', (open) => open), M.build)
 * M.orThrow(toCosts)([{ cost: 1, open: true }, { cost: 2, open: false }]) // => [{ cost: 1 }, {}]
 */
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
/**
 * Fills a path only if the predicate holds of the source. If not, it is never read: it gets its default or stays absent.
 *
 * @example
 * const draft = M.between(t.type({ email: t.string, listed: t.boolean }), t.partial({ email: t.string }))
 * const toCard = pipe(draft, M.when('email', ({ listed }) => listed), M.build)
 * M.orThrow(toCard)({ email: 'a@b.co', listed: false }) // => {}
 */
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

/**
 * A constraint on the whole target. `to` is where its issue is reported.
 *
 * @example
 * const Span = t.type({ from: t.number, to: t.number })
 * const toSpan = pipe(M.between(Span, Span), M.check(({ from, to }) => from <= to, 'expected a later end', 'to'), M.build)
 * pipe(toSpan({ from: 2, to: 1 }), E.mapLeft(Issue.format)) // => E.left('to: expected a later end')
 */
export const check = <S, T = never, O = unknown, R = unknown, P extends string | object = '', A = unknown>(
  predicate: ((target: ValueOf<T>, env: EnvOf<R>) => boolean) & Asks<A>,
  message: string,
  to?: PathIn<T, P>
): Reusable<S, T | NoInfer<Of<A>>, O, R, never, Checked> =>
  adding<never>({ kind: 'check', predicate, message, to: (to ?? '') as To })

/**
 * Gives the functions of the rules that follow an `Env` as their second argument. Build with `buildReader`.
 *
 * @example
 * const draft = pipe(M.between(t.type({ net: t.number }), t.type({ gross: t.number })), M.withEnv<{ tax: number }>())
 * const toGross = pipe(draft, M.computed('gross', 'net', (net, { tax }) => net + tax), M.buildReader)
 * toGross({ net: 10 })({ tax: 2 }) // => E.right({ gross: 12 })
 */
export const withEnv = <Env>(): (<S, T, O, R>(
  draft: Draft<S, T, O, R>
) => Draft<S, T, O, R | Notes<'env', (env: Env) => void>>) => adding<never>({ kind: 'withEnv' })
