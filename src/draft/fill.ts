import type { Errors } from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import type { TaskEither } from 'fp-ts/lib/TaskEither.js'
import type { Issues } from '../issue/Issue.js'
import type { Unless } from '../issue/Unless.js'
import type { Parse, PathIn } from '../optic/PathTypes.js'
import type { PresentValue, ValueOf } from '../shape/Norm.js'
import { asStep } from './asStep.js'
import { adding } from './Draft.js'
import type {
  Accepts,
  Adds,
  EnvOf,
  EachIn,
  FillsAt,
  FirstOf,
  FromIn,
  Given,
  Holds,
  InHand,
  KeyOf,
  MarksAt,
  MayGiveAbsence,
  PathsIn,
  PathsOf,
  Misread,
  Mistyped,
  NameOf,
  Notes,
  OfWhole,
  OriginsOf,
  SourceAt,
  Unwritten,
  Written
} from './Draft.js'
import type { FirstPresent } from './FirstOfTypes.js'
import type { Reading } from '../step/map.js'
import type { Fn, Loader } from '../step/calls.js'
import type { From, Supply, To } from './Rule.js'
import type { EffectsOf, HowOf, Lazy, Merges, StepFaults, StepLike, StepMayBeAbsent } from './StepTypes.js'

export const listOf = <A>(paths: A | ReadonlyArray<A>): ReadonlyArray<A> =>
  Array.isArray(paths) ? [...paths] : [paths as A]

/** What the step of a `field` is given. */
export type Arriving<S, F, P, R> = PresentValue<
  F extends FirstOf<unknown>
    ? FirstPresent<S, OriginsOf<F>, P extends Written ? InHand<R, Parse<P>> : []>
    : SourceAt<S, F, P, R>
>

export type FaultsAt<S, T, F, P, Step, R = never> = P extends unknown
  ? StepFaults<Step, Arriving<S, F, P, R>, Accepts<T, P>, NameOf<P>>
  : never

/**
 * Fills one target path, or several, from a source path, an optic or `firstOf`, through a step if one is given.
 *
 * @example
 * const draft = M.between(t.type({ user: t.type({ pk: t.string }) }), t.type({ id: t.number }))
 * const toUser = pipe(draft, M.field('id', 'user.pk', S.intFromString), M.build)
 * M.orThrow(toUser)({ user: { pk: '7' } }) // => { id: 7 }
 */
export const field = <
  S,
  T,
  O,
  R,
  const P extends string | object,
  const F extends string | object,
  Step extends StepLike | undefined = undefined
>(
  to: PathsIn<T, P>,
  from: FromIn<S, F>,
  step?: [Step] extends [never]
    ? Reading<NoInfer<Arriving<S, F, PathsOf<P>, R>>>
    : Step & NoInfer<Unless<FaultsAt<S, T, F, PathsOf<P>, Step, R>>>
): Adds<
  S,
  T,
  O,
  R,
  | (FillsAt<PathsOf<P>, HowOf<Step>, OriginsOf<F>, StepMayBeAbsent<Step>> & Merges<Step>)
  | EffectsOf<Step>
  | Mistyped<T, PathsOf<P>>
  | Misread<S, F>
  | Unwritten<F>
> =>
  adding({
    kind: 'field',
    to: listOf<unknown>(to) as ReadonlyArray<To>,
    from: from as From,
    ...(step !== undefined && { step: asStep(step) })
  })

/**
 * The first of several paths or optics whose value is present. A later one sees only the union members that earlier ones leave.
 *
 * @example
 * const draft = M.between(t.partial({ nick: t.string, login: t.string }), t.partial({ name: t.string }))
 * const toUser = pipe(draft, M.field('name', M.firstOf('nick', 'login')), M.build)
 * M.orThrow(toUser)({ login: 'a' }) // => { name: 'a' }
 */
export const firstOf = <
  const Origins extends readonly [string | object, ...ReadonlyArray<string | object>],
  S = unknown
>(
  ...origins: {
    readonly [I in keyof Origins]: unknown extends S
      ? Origins[I]
      : Origins[I] extends string
        ? PathIn<S, Origins[I]>
        : Origins[I]
  }
): FirstOf<Origins, S> => ({ firstOf: origins as unknown as Origins })

/**
 * A source: the index of the element at a path that ends in `[]`, or the key of the entry at one that ends in `{}`.
 *
 * @example
 * const draft = M.between(t.record(t.string, t.type({ n: t.number })), t.array(t.type({ id: t.string, n: t.number })))
 * const toList = pipe(draft, M.field('[].id', M.keyOf('{}')), M.build)
 * M.orThrow(toList)({ a: { n: 1 } }) // => [{ id: 'a', n: 1 }]
 */
export const keyOf = <const P extends string | object, S = unknown>(
  path: unknown extends S ? P : EachIn<S, P>
): KeyOf<P, S> => ({
  keyOf: path as P
})

/**
 * A step that names a mapping before it is defined, so that a mapping can use itself on a recursive shape.
 *
 * @example
 * type Link = { n: number; next: Link | null }
 * const Link: t.Type<Link> = t.recursion('Link', () => t.type({ n: t.number, next: t.union([Link, t.null]) }))
 * const draft = pipe(M.between(Link, Link), M.modify('n', (n) => n * 2))
 * const doubled: M.Mapping<Link, Link> = pipe(draft, M.field('next', 'next', M.lazy(() => doubled)), M.build)
 * M.orThrow(doubled)({ n: 1, next: { n: 2, next: null } }) // => { n: 2, next: { n: 4, next: null } }
 */
export const lazy = <M extends { readonly '~types': unknown }>(mapping: () => M): Lazy<M> => ({ lazy: mapping })

const computing = (either: boolean, to: To, first: From | Fn, f?: Fn): unknown =>
  adding(
    f === undefined
      ? { kind: 'computed', to, f: first as Fn, either }
      : { kind: 'computed', to, from: first, f, either }
  )

/**
 * Fills a path with a function of the whole source. To refuse a value, use `computedE`.
 *
 * @example
 * const draft = M.between(t.type({ price: t.number, count: t.number }), t.type({ total: t.number }))
 * const toTotal = pipe(draft, M.computed('total', ({ price, count }) => price * count), M.build)
 * M.orThrow(toTotal)({ price: 5, count: 2 }) // => { total: 10 }
 */
export function computed<S, T, O, R, P extends string | object, V extends Accepts<T, P>>(
  to: PathIn<T, P>,
  f: (source: ValueOf<S>, env: EnvOf<R>) => V
): Adds<S, T, O, R, (FillsAt<P, 'made', never, MayGiveAbsence<V>> & OfWhole) | Mistyped<T, P>>
/**
 * Fills a path with a function of one source path. It sees null as it is, and undefined for a missing key.
 *
 * @example
 * const draft = M.between(t.type({ tags: t.array(t.string) }), t.type({ count: t.number }))
 * const toCount = pipe(draft, M.computed('count', 'tags', (tags) => tags.length), M.build)
 * M.orThrow(toCount)({ tags: ['a', 'b'] }) // => { count: 2 }
 */
export function computed<
  S,
  T,
  O,
  R,
  P extends string | object,
  const F extends string | object,
  V extends Accepts<T, P>
>(
  to: PathIn<T, P>,
  from: FromIn<S, F>,
  f: (value: NoInfer<Given<ValueOf<SourceAt<S, F, P, R>>, Misread<S, F>>>, env: EnvOf<R>) => V
): Adds<S, T, O, R, FillsAt<P, 'made', OriginsOf<F>, MayGiveAbsence<V>> | Mistyped<T, P> | Misread<S, F>>
export function computed(to: To, first: From | Fn, f?: Fn): unknown {
  return computing(false, to, first, f)
}

/**
 * Like `computed`, for a function that can refuse: its `Left` is the message of an issue, the issues of another mapping, or the errors of a codec.
 *
 * @example
 * const draft = M.between(t.type({ sum: t.number, n: t.number }), t.type({ mean: t.number }))
 * const toMean = pipe(draft, M.computedE('mean', ({ sum, n }) => (n > 0 ? E.right(sum / n) : E.left('empty'))), M.build)
 * M.orThrow(toMean)({ sum: 6, n: 2 }) // => { mean: 3 }
 * toMean({ sum: 0, n: 0 })._tag // => 'Left'
 */
export function computedE<S, T, O, R, P extends string | object, V extends Accepts<T, P>>(
  to: PathIn<T, P>,
  f: (source: ValueOf<S>, env: EnvOf<R>) => Either<string | Issues | Errors, V>
): Adds<S, T, O, R, (FillsAt<P, 'made', never, MayGiveAbsence<V>> & OfWhole) | Mistyped<T, P>>
/**
 * Like `computed` of one source path, for a function that can refuse.
 *
 * @example
 * const draft = M.between(t.type({ area: t.number }), t.type({ side: t.number }))
 * const toSide = pipe(draft, M.computedE('side', 'area', (n) => (n < 0 ? E.left('negative') : E.right(n ** 0.5))), M.build)
 * M.orThrow(toSide)({ area: 9 }) // => { side: 3 }
 */
export function computedE<
  S,
  T,
  O,
  R,
  P extends string | object,
  const F extends string | object,
  V extends Accepts<T, P>
>(
  to: PathIn<T, P>,
  from: FromIn<S, F>,
  f: (
    value: NoInfer<Given<ValueOf<SourceAt<S, F, P, R>>, Misread<S, F>>>,
    env: EnvOf<R>
  ) => Either<string | Issues | Errors, V>
): Adds<S, T, O, R, FillsAt<P, 'made', OriginsOf<F>, MayGiveAbsence<V>> | Mistyped<T, P> | Misread<S, F>>
export function computedE(to: To, first: From | Fn, f?: Fn): unknown {
  return computing(true, to, first, f)
}

const FRESH = /* @__PURE__ */ Symbol.for('bifocal-ts/fresh')

/** A value that is made anew for each result. */
export interface Fresh<A, Env> {
  readonly '~fresh': (env: Env) => A
}

/**
 * For `constant` and `withDefault`: a value that cannot be copied, or that differs each time, made for each result.
 *
 * @example
 * let count = 0
 * const toTicket = pipe(M.between(t.type({}), t.type({ id: t.number })), M.constant('id', M.fresh(() => ++count)), M.build)
 * Array.of({}, {}).map(M.orThrow(toTicket)) // => [{ id: 1 }, { id: 2 }]
 */
export const fresh = <A, Env = unknown>(make: (env: Env) => A): Fresh<A, Env> =>
  Object.assign({ '~fresh': make }, { [FRESH]: true })

const supplyOf = (value: unknown): Supply =>
  typeof value === 'object' && value !== null && FRESH in value
    ? { make: (value as unknown as Fresh<unknown, never>)['~fresh'] }
    : { value }

/**
 * Fills a path with a value. Plain data, collections and Dates are copied for each result.
 *
 * @example
 * const toEvent = pipe(M.between(t.type({}), t.type({ version: t.number })), M.constant('version', 2), M.build)
 * M.orThrow(toEvent)({}) // => { version: 2 }
 */
export const constant = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>,
  value: NoInfer<Holds<T, P> | Fresh<Holds<T, P>, EnvOf<R>>>
): Adds<S, T, O, R, FillsAt<P, 'made'> | Mistyped<T, P>> =>
  adding({ kind: 'constant', to: to as To, supply: supplyOf(value) })

/**
 * The value of a path whose source is null, undefined, absent or None, or that has no source at all.
 *
 * @example
 * const draft = M.between(t.partial({ size: t.number }), t.type({ size: t.number }))
 * M.orThrow(pipe(draft, M.withDefault('size', 20), M.build))({}) // => { size: 20 }
 */
export const withDefault = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>,
  value: NoInfer<Holds<T, P> | Fresh<Holds<T, P>, EnvOf<R>>>
): Adds<S, T, O, R, MarksAt<'default', P> | Mistyped<T, P>> =>
  adding({ kind: 'withDefault', to: to as To, supply: supplyOf(value) })

/**
 * Lets the source of a path be absent in the types, and makes it an issue when it is.
 *
 * @example
 * const toUser = pipe(M.between(t.partial({ id: t.number }), t.type({ id: t.number })), M.required('id'), M.build)
 * M.orThrow(toUser)({ id: 7 }) // => { id: 7 }
 * toUser({})._tag // => 'Left'
 */
export const required = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>
): Adds<S, T, O, R, MarksAt<'required', P> | Mistyped<T, P>> => adding({ kind: 'required', to: to as To })

/**
 * Leaves target paths absent on purpose. In a patch they keep their value.
 *
 * @example
 * const User = t.partial({ name: t.string, token: t.string })
 * M.orThrow(pipe(M.between(User, User), M.skip('token'), M.build))({ name: 'a', token: 't' }) // => { name: 'a' }
 */
export const skip = <S, T, O, R, const Ps extends ReadonlyArray<string | object>>(
  ...to: { readonly [I in keyof Ps]: PathIn<T, Ps[I]> }
): Adds<S, T, O, R, FillsAt<Ps[number], 'skip'> | Mistyped<T, Ps[number]>> =>
  adding(...(to as ReadonlyArray<To>).map((path) => ({ kind: 'skip' as const, to: path })))

/**
 * Fills a field with the target object that encloses its own. It holds wherever that object recurs.
 *
 * @example
 * const Line = t.type({ order: t.unknown })
 * const draft = M.between(t.type({ lines: t.array(t.type({})) }), t.type({ lines: t.array(Line) }))
 * const order = M.orThrow(pipe(draft, M.parent('lines[].order'), M.build))({ lines: [{}] })
 * order.lines[0]?.order === order // => true
 */
export const parent = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>
): Adds<S, T, O, R, FillsAt<P, 'parent'> | Mistyped<T, P>> => adding({ kind: 'parent', to: to as To })

/** A lookup that takes all keys at once. */
export interface Batch<K, V, Env> {
  readonly batch: (keys: ReadonlyArray<K>, env: Env) => TaskEither<unknown, ReadonlyMap<K, V>>
}

/**
 * For `lookup`: one query for all the keys of a call. A key that the Map lacks is an issue.
 *
 * @example
 * const titles = M.batch((ids: ReadonlyArray<number>) => TE.right(new Map(ids.map((id) => [id, `#${id}`]))))
 * const draft = M.between(t.array(t.type({ id: t.number })), t.array(t.type({ title: t.string })))
 * const toTitles = pipe(draft, M.lookup('[].title', '[].id', titles), M.buildTask)
 * await toTitles([{ id: 1 }, { id: 2 }])({})() // => E.right([{ title: '#1' }, { title: '#2' }])
 */
export const batch = <K, V, Env = unknown>(
  f: (keys: ReadonlyArray<K>, env: Env) => TaskEither<unknown, ReadonlyMap<K, V>>
): Batch<K, V, Env> => ({ batch: f })

/**
 * Fills a path by loading the key at a source path. Each key is asked for once in a call. Build with `buildTask`.
 *
 * @example
 * const draft = M.between(t.type({ id: t.number }), t.type({ title: t.string }))
 * const toTitle = pipe(draft, M.lookup('title', 'id', (id) => TE.right(`#${id}`)), M.buildTask)
 * await toTitle({ id: 1 })({})() // => E.right({ title: '#1' })
 */
export const lookup = <S, T, O, R, P extends string | object, const F extends string | object, V extends Accepts<T, P>>(
  to: PathIn<T, P>,
  from: FromIn<S, F>,
  f:
    | ((
        key: NoInfer<Given<PresentValue<SourceAt<S, F, P, R>>, Misread<S, F>>>,
        env: EnvOf<R>
      ) => TaskEither<unknown, V>)
    | Batch<NoInfer<Given<PresentValue<SourceAt<S, F, P, R>>, Misread<S, F>>>, V, EnvOf<R>>
): Adds<
  S,
  T,
  O,
  R,
  FillsAt<P, 'decoder', OriginsOf<F>, MayGiveAbsence<V>> | Mistyped<T, P> | Misread<S, F> | Notes<'lookup', true>
> => adding({ kind: 'lookup', to: to as To, from: from as From, loader: f as Loader })
