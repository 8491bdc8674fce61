import { comparer, type Comparer } from '../value/rebase.js'
import type { Memory } from './Memory.js'

/** How a run compares values. It is apart from `Memory`, so that a plan that compares nothing is bundled without it. */
export const comparerOf = (memory: Memory): Comparer => (memory.comparer ??= comparer())
