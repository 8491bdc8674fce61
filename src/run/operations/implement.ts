import type { Operation, Operations } from '../../plan/Operation.js'
import * as byName from '../byName.js'
import type { Make } from '../Make.js'
import type { Implementation, Implements } from './Implementation.js'

const table: { readonly [Name in keyof Operations as `${Name}Op`]: Implements<Name> } = byName

/** The function that an operation names. Both engines run these. */
export const implement = (operation: Operation, make: Make): Implementation =>
  make(table[`${operation.name}Op`] as (given: Operation) => Implementation, operation)
