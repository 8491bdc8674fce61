import type { Node } from '../plan/Node.js'
import type { Absence } from '../wiring/absence.js'
import type { Pair, Stepped, Target } from '../wiring/Wiring.js'
import type { At, Cursor, Source } from './Cursor.js'

/** Where the two lowerings differ on the way from a source value to its target. */
export interface Sink {
  readonly variant: string
  /** Whether a result may be `KEEP`. */
  readonly merges: boolean
  /** What the target gets in place of an absent value, or undefined if it can take none. */
  readonly settle: (c: Cursor, target: Target, absence: Absence, from: At) => Node | undefined
  readonly pair: (c: Cursor, source: Source, pair: Pair) => Node
  /** The sink of a value that a function has made whole, or that `step` has. */
  readonly ofMade: (step?: Stepped) => Sink
  /** Whether such a value has to go through it even if it is already what its copy would make. */
  readonly needsCopy: (c: Cursor, copy: Pair) => boolean
}
