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

/** Fills one target path, or several, from a source path, an optic or `firstOf`, through a step if one is given. */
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

/** The first of several paths or optics whose value is present. A later one sees only the union members that earlier ones leave. */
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

/** A source: the index of the element at a path that ends in `[]`, or the key of the entry at one that ends in `{}`. */
export const keyOf = <const P extends string | object, S = unknown>(
  path: unknown extends S ? P : EachIn<S, P>
): KeyOf<P, S> => ({
  keyOf: path as P
})

/** A step that names a mapping before it is defined, so that a mapping can use itself on a recursive shape. */
export const lazy = <M extends { readonly '~types': unknown }>(mapping: () => M): Lazy<M> => ({ lazy: mapping })

const computing = (either: boolean, to: To, first: From | Fn, f?: Fn): unknown =>
  adding(
    f === undefined
      ? { kind: 'computed', to, f: first as Fn, either }
      : { kind: 'computed', to, from: first, f, either }
  )

/** Fills a path with a function of the whole source. To refuse a value, use `computedE`. */
export function computed<S, T, O, R, P extends string | object, V extends Accepts<T, P>>(
  to: PathIn<T, P>,
  f: (source: ValueOf<S>, env: EnvOf<R>) => V
): Adds<S, T, O, R, (FillsAt<P, 'made', never, MayGiveAbsence<V>> & OfWhole) | Mistyped<T, P>>
/** Fills a path with a function of one source path. It sees null as it is, and undefined for a missing key. */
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

/** Like `computed`, for a function that can refuse: its `Left` is the message of an issue, or the issues of another mapping. */
export function computedE<S, T, O, R, P extends string | object, V extends Accepts<T, P>>(
  to: PathIn<T, P>,
  f: (source: ValueOf<S>, env: EnvOf<R>) => Either<string | Issues, V>
): Adds<S, T, O, R, (FillsAt<P, 'made', never, MayGiveAbsence<V>> & OfWhole) | Mistyped<T, P>>
/** Like `computed` of one source path, for a function that can refuse. */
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
  f: (value: NoInfer<Given<ValueOf<SourceAt<S, F, P, R>>, Misread<S, F>>>, env: EnvOf<R>) => Either<string | Issues, V>
): Adds<S, T, O, R, FillsAt<P, 'made', OriginsOf<F>, MayGiveAbsence<V>> | Mistyped<T, P> | Misread<S, F>>
export function computedE(to: To, first: From | Fn, f?: Fn): unknown {
  return computing(true, to, first, f)
}

const FRESH = /* @__PURE__ */ Symbol.for('bifocal-ts/fresh')

/** A value that is made anew for each result. */
export interface Fresh<A, Env> {
  readonly '~fresh': (env: Env) => A
}

/** For `constant` and `withDefault`: a value that cannot be copied, or that differs each time, made for each result. */
export const fresh = <A, Env = unknown>(make: (env: Env) => A): Fresh<A, Env> =>
  Object.assign({ '~fresh': make }, { [FRESH]: true })

const supplyOf = (value: unknown): Supply =>
  typeof value === 'object' && value !== null && FRESH in value
    ? { make: (value as unknown as Fresh<unknown, never>)['~fresh'] }
    : { value }

/** Fills a path with a value. Plain data, collections and Dates are copied for each result. */
export const constant = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>,
  value: NoInfer<Holds<T, P> | Fresh<Holds<T, P>, EnvOf<R>>>
): Adds<S, T, O, R, FillsAt<P, 'made'> | Mistyped<T, P>> =>
  adding({ kind: 'constant', to: to as To, supply: supplyOf(value) })

/** The value of a path whose source is null, undefined, absent or None, or that has no source at all. */
export const withDefault = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>,
  value: NoInfer<Holds<T, P> | Fresh<Holds<T, P>, EnvOf<R>>>
): Adds<S, T, O, R, MarksAt<'default', P> | Mistyped<T, P>> =>
  adding({ kind: 'withDefault', to: to as To, supply: supplyOf(value) })

/** Lets the source of a path be absent in the types, and makes it an issue when it is. */
export const required = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>
): Adds<S, T, O, R, MarksAt<'required', P> | Mistyped<T, P>> => adding({ kind: 'required', to: to as To })

/** Leaves target paths absent on purpose. In a patch they keep their value. */
export const skip = <S, T, O, R, const Ps extends ReadonlyArray<string | object>>(
  ...to: { readonly [I in keyof Ps]: PathIn<T, Ps[I]> }
): Adds<S, T, O, R, FillsAt<Ps[number], 'skip'> | Mistyped<T, Ps[number]>> =>
  adding(...(to as ReadonlyArray<To>).map((path) => ({ kind: 'skip' as const, to: path })))

/** Fills a field with the target object that encloses its own. It holds wherever that object recurs. */
export const parent = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>
): Adds<S, T, O, R, FillsAt<P, 'parent'> | Mistyped<T, P>> => adding({ kind: 'parent', to: to as To })

/** A lookup that takes all keys at once. */
export interface Batch<K, V, Env> {
  readonly batch: (keys: ReadonlyArray<K>, env: Env) => TaskEither<unknown, ReadonlyMap<K, V>>
}

/** For `lookup`: one query for all the keys of a call. A key that the Map lacks is an issue. */
export const batch = <K, V, Env = unknown>(
  f: (keys: ReadonlyArray<K>, env: Env) => TaskEither<unknown, ReadonlyMap<K, V>>
): Batch<K, V, Env> => ({ batch: f })

/** Fills a path by loading the key at a source path. Each key is asked for once in a call. Build with `buildTask`. */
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
