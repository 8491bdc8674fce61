import type { Level, NodeOf, Routine } from '../plan/Node.js'
import type { Choice } from './choose.js'
import type { Make } from './Make.js'
import { closenessTo } from './questions.js'
import { predicateOf } from './tests.js'

/** Readies a `choose` node. `levelOf` gives what the engine enters for a routine. */
export const choiceOf = (
  { candidates, gives, mirror, message }: NodeOf<'choose'>,
  make: Make,
  levelOf: (routine: Routine) => Level
): Choice => ({
  candidates: candidates.map(({ routine, test, closest, keys, whole, clues }) => ({
    routine: levelOf(routine),
    test: test && predicateOf(test, make),
    closeness: closest && make(closenessTo, closest),
    keys,
    whole,
    clues
  })),
  gives,
  mirror,
  message
})
