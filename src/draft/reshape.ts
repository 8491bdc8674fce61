import type { Parse, PathIn } from '../optic/PathTypes.js'
import type { Of, ValueOf } from '../shape/Norm.js'
import type { Fn } from '../step/calls.js'
import { adding } from './Draft.js'
import type {
  Adds,
  EachIn,
  EnvOf,
  FillsAt,
  Given,
  MarksAt,
  Mistyped,
  Notes,
  PathsIn,
  PathsOf,
  Written
} from './Draft.js'
import type { SourceElement } from './ElementTypes.js'
import { listOf } from './fill.js'
import type { To } from './Rule.js'

/** What the compiler knows of a rule that fills `P` from the source paths `F`. */
export type Reshapes<S, T, P, How, F> =
  | FillsAt<P, How, [F extends unknown ? Parse<F> : never]>
  | Mistyped<T, P>
  | Mistyped<S, F>
  | (string extends F ? Notes<'dynamic', true> : never)

/**
 * Fills a record or a Map from a list, by a key in each element: `keyBy('users', 'users[].id')`. A repeated key is an issue.
 *
 * @example
 * const draft = M.between(t.array(t.type({ id: t.string, n: t.number })), t.record(t.string, t.type({ n: t.number })))
 * M.orThrow(pipe(draft, M.keyBy('', '[].id'), M.build))([{ id: 'a', n: 1 }]) // => { a: { n: 1 } }
 */
export const keyBy = <S, T, O, R, P extends string | object, F extends string | object>(
  to: PathIn<T, P>,
  from: PathIn<S, F>
): Adds<S, T, O, R, Reshapes<S, T, P, 'keyBy', F>> => adding({ kind: 'keyBy', to: to as To, by: [from as To] })

/**
 * Makes one element or entry of all source elements with equal keys: `groupBy('', '[].order_id')`. Its plain fields have to
 * agree within the group, and a list beneath it has an element for each row.
 *
 * @example
 * const Rows = t.array(t.type({ id: t.number, sku: t.string }))
 * const Orders = t.array(t.type({ id: t.number, lines: t.array(t.type({ sku: t.string })) }))
 * const toOrders = pipe(M.between(Rows, Orders), M.groupBy('', '[].id'), M.build)
 * M.orThrow(toOrders)([{ id: 1, sku: 'a' }, { id: 1, sku: 'b' }]) // => [{ id: 1, lines: [{ sku: 'a' }, { sku: 'b' }] }]
 */
export const groupBy = <S, T, O, R, P extends string | object, const F extends string | object>(
  to: PathIn<T, P>,
  from: PathsIn<S, F>
): Adds<S, T, O, R, Reshapes<S, T, P, 'groupBy', PathsOf<F>>> =>
  adding({ kind: 'groupBy', to: to as To, by: listOf<unknown>(from) as ReadonlyArray<To> })

/**
 * Makes one element for each innermost source element, with the outer fields repeated: `ungroup('', '[].lines[]')`.
 *
 * @example
 * const Orders = t.array(t.type({ id: t.number, lines: t.array(t.type({ sku: t.string })) }))
 * const toRows = pipe(M.between(Orders, t.array(t.type({ id: t.number, sku: t.string }))), M.ungroup('', '[].lines[]'), M.build)
 * M.orThrow(toRows)([{ id: 1, lines: [{ sku: 'a' }, { sku: 'b' }] }]) // => [{ id: 1, sku: 'a' }, { id: 1, sku: 'b' }]
 */
export const ungroup = <S, T, O, R, P extends string | object, F extends string | object>(
  to: PathIn<T, P>,
  from: EachIn<S, F>
): Adds<S, T, O, R, Reshapes<S, T, P, 'ungroup', F>> => adding({ kind: 'ungroup', to: to as To, by: [from as To] })

/** What the predicate of a `filter` at `P` is given. */
export type Filtered<S, O, R, P> = ValueOf<
  string extends P ? Of<unknown> : P extends Written ? SourceElement<S, O, R, Parse<P>> : Of<unknown>
>

/**
 * Keeps the elements of a list or a dictionary whose source is present. It cannot be undone.
 *
 * @example
 * const present = pipe(M.between(t.array(t.union([t.number, t.null])), t.array(t.number)), M.filter(''), M.build)
 * M.orThrow(present)([1, null, 2]) // => [1, 2]
 */
export function filter<S, T, O, R, P extends string | object>(
  to: PathIn<T, P>
): Adds<S, T, O, R, MarksAt<'present', P> | Mistyped<T, P>>
/**
 * Keeps those whose source element passes. The rule that pairs the collection, if any, has to come first.
 *
 * @example
 * const positive = pipe(M.between(t.array(t.number), t.array(t.number)), M.filter('', (n) => n > 0), M.build)
 * M.orThrow(positive)([1, -1, 2]) // => [1, 2]
 */
export function filter<S, T, O, R, P extends string | object>(
  to: PathIn<T, P>,
  predicate: (element: NoInfer<Given<Filtered<S, O, R, P>, Mistyped<T, P>>>, env: EnvOf<R>) => boolean
): Adds<
  S,
  T,
  O,
  R,
  (MarksAt<'filter', P> & { readonly takes: (element: Filtered<S, O, R, P>) => void }) | Mistyped<T, P>
>
export function filter(to: To, predicate?: Fn): unknown {
  return adding({ kind: 'filter', to, predicate })
}
