import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'

/**
 * What kind of thing went wrong.
 *
 * - `type`: a value is not of the declared type
 * - `missing`: a value is absent where one is needed
 * - `conversion`: a step, a coercion or a `computedE` refused a value
 * - `constraint`: a brand, a constraint, a `check` or a factory refused a value
 * - `unknown_key`: a key or a requested path that the shape does not declare
 * - `duplicate_key`: two entries or elements with the same key
 * - `exception`: a function, getter or constructor threw; `cause` holds what it threw
 * - `lookup`: a lookup failed, rejected or found nothing
 * - `cycle`: a value contains itself
 * - `limit`: the run stopped at a limit, which the message names
 */
export type Code =
  | 'type'
  | 'missing'
  | 'conversion'
  | 'constraint'
  | 'unknown_key'
  | 'duplicate_key'
  | 'exception'
  | 'lookup'
  | 'cycle'
  | 'limit'

/** A place in a value, as keys and indexes: `['lines', 3, 'qty']`. */
export type Location = ReadonlyArray<string | number>

/** One thing wrong with one value. */
export interface Issue {
  readonly code: Code
  /** What was expected. It holds no input, so it is safe to log. */
  readonly message: string
  /** The place in the source. */
  readonly path: Location
  /** The place in the target; empty when the value feeds no field. */
  readonly target: Location
  /** The offending value, when there is one. */
  readonly value?: unknown
  /** What was thrown, or the `Left` of a lookup or factory. */
  readonly cause?: unknown
}

/** Everything wrong with one input, in a stable order. */
export type Issues = ReadonlyNonEmptyArray<Issue>
