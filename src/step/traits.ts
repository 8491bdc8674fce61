/** The kinds of value that `S.convert` and the `coerce` option convert between. */
export type Scalar =
  | 'string'
  | 'char'
  | 'boolean'
  | 'number'
  | 'float32'
  | 'int8'
  | 'int16'
  | 'int32'
  | 'int'
  | 'bigint'
  | 'int64'
  | 'bytes'
  | 'date'

/** What the planner and the engines may assume about one of our own steps. Such a step calls no user's function. */
export interface Traits {
  /** What it reads, when that is one kind of scalar. */
  readonly input?: Scalar
  /** What it gives, when that is one kind of scalar. */
  readonly output?: Scalar
  /** Which step this is and what it was made from, so that `Laws` can build the values that it admits. */
  readonly recipe?: readonly [name: string, ...args: ReadonlyArray<unknown>]
  /** The pairs of a `oneOf`. */
  readonly table?: ReadonlyMap<unknown, unknown>
  /** Whether a `oneOf` has an `otherwise`. */
  readonly open?: boolean
  /**
   * What `validate` would give, with no `Either` and no context, or undefined to have `validate` decide and say why.
   * It takes any value and never throws.
   */
  readonly quick?: (input: unknown) => unknown
  /** Likewise for the way back: `encode(value)` when `is(value)`, else undefined. */
  readonly quickBack?: (value: unknown) => unknown
}

/** A registered symbol, so that every copy of this library reads the marks of every other. */
const TRAITS = /* @__PURE__ */ Symbol.for('bifocal-ts/traits')

interface Marked {
  readonly validate?: unknown
  readonly is?: unknown
  readonly encode?: unknown
}

/**
 * Marks a step. The mark is on `validate`, and names the other two functions: a codec that was made from some of a
 * step's members, as io-ts-types' `withMessage` makes one, has none of its traits.
 */
export const withTraits = <C extends Marked>(step: C, traits: Traits): C => {
  Object.defineProperty(step.validate, TRAITS, { value: { traits, is: step.is, encode: step.encode } })
  return step
}

export const traitsOf = (step: Marked): Traits | undefined => {
  const mark = (step.validate as { readonly [TRAITS]?: Marked & { readonly traits: Traits } } | undefined)?.[TRAITS]
  return mark !== undefined && mark.is === step.is && mark.encode === step.encode ? mark.traits : undefined
}
