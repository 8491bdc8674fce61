import type * as t from 'io-ts'
import type { Rule } from './Rule.js'

/** The options of `between`. */
export interface Options {
  /** `'loose'` ignores case, `_`, `-`, spaces and a byte-order mark in field names. The default is `'exact'`. */
  readonly naming?: 'exact' | 'loose'
  /** Lets `customerName` find `customer.name`, and the other way. */
  readonly flatten?: boolean
  /** Converts between primitives and dates by the table of `S.convert`. */
  readonly coerce?: boolean
  /** `'zero'` fills what has no source, or is null, with absence or an empty value. The default is `'error'`. */
  readonly missing?: 'error' | 'zero'
  /** Every source field must be read or named in `unused`, and `decode` refuses undeclared keys. */
  readonly strict?: boolean
  /** `false` leaves the target's brands, constraints and `check` rules unchecked. */
  readonly validate?: boolean
  /** `'preserve'` keeps shared objects shared and cycles as cycles. Under the default, `'copy'`, a cycle is an issue. */
  readonly references?: 'copy' | 'preserve'
  /** `'interpreted'` never attempts code generation. The default, `'auto'`, falls back to it quietly. */
  readonly engine?: 'auto' | 'compiled' | 'interpreted'
  /** How many levels of a recursive shape a run may enter. The default is 500. */
  readonly maxDepth?: number
  /** How many issues a run collects before it stops. The default is 100. */
  readonly maxIssues?: number
  /** How many lookups are in flight at once. The default is 8. */
  readonly concurrency?: number
}

/** A draft as the planner sees it, without its static types. */
export interface Definition {
  readonly source: t.Mixed
  readonly target: t.Mixed
  readonly options: Options
  readonly rules: ReadonlyArray<Rule>
  /** The draft that this one inverts. `rules` then holds only those added since; the rest comes from flipping its wiring. */
  readonly inverts?: Definition
}
