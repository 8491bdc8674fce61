import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Location } from '../issue/Issue.js'
import { laws, Violation, type Lawful, type LawOptions } from './laws.js'

/** The options of `check`. */
export interface CheckOptions extends LawOptions {
  /** The default is a new one each time. */
  readonly seed?: number
  /** How many values each law is tried on. The default is 100. */
  readonly runs?: number
}

/** The first law that does not hold. */
export interface Failure {
  readonly law: string
  readonly message: string
  /** The shrunk value; an array of them for a law over several. */
  readonly counterexample: unknown
  /** Where the result differs from what it should be. */
  readonly path: Location
  /** Gives this failure again. */
  readonly seed: number
}

/** Runs every law. Gives the first that fails, or the names of them all. */
export const check = (subject: Lawful, options: CheckOptions = {}): Either<Failure, ReadonlyArray<string>> => {
  const { seed = Date.now() | 0, runs = 100 } = options
  if (!(runs >= 1)) throw new RangeError('runs has to be at least 1')
  const properties = laws(subject, options)
  for (const [law, property] of Object.entries(properties)) {
    const { failed, counterexample, errorInstance: error } = fc.check(property, { seed, numRuns: runs })
    if (!failed) continue
    const [values = []] = counterexample ?? []
    const message = error instanceof Error ? error.message : String(error)
    return {
      _tag: 'Left',
      left: {
        law,
        message,
        counterexample: values.length === 1 ? values[0] : values,
        path: error instanceof Violation ? error.path : [],
        seed
      }
    }
  }
  return { _tag: 'Right', right: Object.keys(properties) }
}
