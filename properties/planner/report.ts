import { inspect } from 'node:util'
import type { Trial } from './trials.js'

/** Runs the checks of a trial. A failure also shows the draft, and the last values that were noted. */
export const describeTrial = async (trial: Trial, checks: (note: <A>(value: A) => A) => unknown) => {
  const notes: Array<unknown> = []
  try {
    await checks((value) => (notes.push(value), value))
  } catch (error) {
    const values = notes.slice(-2).map((value) => inspect(value, { depth: null, breakLength: 200 }))
    if (error instanceof Error) error.message += `\n${[trial.text, inspect(trial.options), ...values].join('\n')}`
    throw error
  }
}
