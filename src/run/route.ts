import type { Node, NodeOf, Site, Slot } from '../plan/Node.js'
import { isRecord, type Bag } from '../shape/values.js'
import { FAILED } from './Memory.js'
import type { Run } from './Run.js'
import { predicateOf } from './tests.js'

/** A node as a function. It gives `FAILED` when it fails. */
export type Step = (value: unknown, slots: Array<unknown>, run: Run) => unknown

/**
 * A chain as the interpreter runs it: a list of legs, each a read, a guard and a step, of which any may be missing.
 * Reads and guards are most of a plan, and a closure for each would cost more than the work. Undefined is the identity.
 */
export type Route = Leg | undefined

/** Turns a node into a route that goes on with `next`. `held` is the slots known to hold the value it will be given. */
export type Interpret = (node: Node, held?: ReadonlyArray<Slot>, next?: Route) => Route

/** Chooses how a route goes on. Following it in the same loop keeps the call stack shallow for recursive shapes. */
export type Fork = (value: unknown, slots: Array<unknown>, run: Run) => Route

export interface Leg {
  readonly get: NodeOf<'get'> | undefined
  readonly key: string | number | undefined
  readonly guard: NodeOf<'guard'> | undefined
  /** What `kindOf` gives for a value that surely passes the guard: 0 if there is none, -1 if only `holds` can tell. */
  readonly kind: number
  readonly holds: ((value: unknown) => boolean) | undefined
  readonly step: Step | undefined
  readonly next: Route | Fork
}

const KINDS: Readonly<Record<string, number>> = { string: 1, number: 2, real: 2, boolean: 3, record: 4 }

/** Settles the common tests with no call. */
export const kindOf = (value: unknown): number => {
  if (typeof value === 'string') return 1
  if (typeof value === 'number') return value === value ? 2 : 5
  if (typeof value === 'boolean') return 3
  try {
    return isRecord(value) ? 4 : 5
  } catch {
    // A revoked proxy.
    return 5
  }
}

const leg = (get: Leg['get'], guard: Leg['guard'], step: Leg['step'], next: Leg['next']): Leg => {
  const test = guard?.test
  const kind = test === undefined ? 0 : (KINDS[test.kind === 'typeof' ? test.type : test.kind] ?? -1)
  return { get, key: get?.key, guard, kind, holds: test && predicateOf(test), step, next }
}

export const stepThen = (step: Step, next: Route): Route => leg(undefined, undefined, step, next)

export const forking = (fork: Fork): Route => leg(undefined, undefined, undefined, fork)

export const guardThen = (guard: NodeOf<'guard'>, next: Route): Route =>
  next && !next.get && !next.guard
    ? leg(undefined, guard, next.step, next.next)
    : leg(undefined, guard, undefined, next)

/** The `get` has to be a plain one, with neither `own` nor `absent`. */
export const getThen = (get: NodeOf<'get'>, next: Route): Route =>
  next && !next.get ? leg(get, next.guard, next.step, next.next) : leg(get, undefined, undefined, next)

/** Asking for the type first spares comparing a symbol with strings and numbers, which is slow. */
export const isFailed = (result: unknown): boolean => typeof result === 'symbol' && result === FAILED

/** Runs the guard of a leg in full. */
export const check = ({ guard, holds }: Leg, value: unknown, slots: Array<unknown>, run: Run): unknown => {
  if (guard === undefined || holds === undefined) return value
  try {
    return holds(value) ? value : run.fail(guard, value, guard.site, slots)
  } catch (error) {
    return run.threw(error, guard.site, slots)
  }
}

export const follow = (route: Route, start: unknown, slots: Array<unknown>, run: Run): unknown => {
  let value = start
  let at = route
  while (at !== undefined) {
    if (at.key !== undefined) {
      try {
        value = (value as Bag)[at.key]
      } catch (error) {
        return run.threw(error, at.get?.site as Site, slots)
      }
    }
    if (at.kind !== 0 && kindOf(value) !== at.kind && isFailed(check(at, value, slots, run))) return FAILED
    if (at.step !== undefined && isFailed((value = at.step(value, slots, run)))) return FAILED
    at = typeof at.next === 'function' ? at.next(value, slots, run) : at.next
  }
  return value
}
