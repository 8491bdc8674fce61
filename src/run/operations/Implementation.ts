import type { Operations } from '../../plan/Operation.js'
import type { Loader } from '../../step/calls.js'
import type { Shape } from '../../shape/Shape.js'

/** An operation as a function of the value and the arguments of its node. */
export interface Implementation {
  readonly f: (value: never, ...args: Array<never>) => unknown
  /** Tried first. It defers to `f` by giving undefined, and never throws. */
  readonly quick?: ((value: unknown) => unknown) | undefined
  /** Whether `f` may give a `Refusal`. */
  readonly refuses: boolean
}

export type Implements<Name extends keyof Operations> = (given: Operations[Name]) => Implementation

export const plain = (f: Implementation['f']): Implementation => ({ f, refuses: false })

export const refusing = (f: Implementation['f']): Implementation => ({ f, refuses: true })

/** What the operation of a lookup is given. */
export interface Lookups {
  /** The loaded value, or a `Refusal`: empty while the key is still to be loaded. */
  readonly ask: (loader: Loader, shape: Shape, key: unknown) => unknown
}
