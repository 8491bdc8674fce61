import type { Operation, Operations } from '../../plan/Operation.js'
import { classes } from './classes.js'
import { collections } from './collections.js'
import { entries } from './entries.js'
import type { Implementation, Implementations } from './Implementation.js'
import { pairings } from './pairings.js'
import { regroupings } from './regroupings.js'
import { steps } from './steps.js'
import { updates } from './updates.js'
import { values } from './values.js'

let table: Implementations<Operations> | undefined

/** The function that an operation names. Both engines run these. */
export const implement = (operation: Operation): Implementation => {
  table ??= { ...steps, ...values, ...collections, ...regroupings, ...classes, ...pairings, ...entries, ...updates }
  return (table[operation.name] as (given: Operation) => Implementation)(operation)
}
