import type { Node, Site } from '../../plan/Node.js'
import type { Cursor, Source } from '../Cursor.js'

/** How a value is checked against its own shape, with no target. */
export interface Check {
  /** `decode` takes the encoded form and gives the decoded one. `is` takes the decoded form and gives it back. */
  readonly mode: 'decode' | 'is'
  readonly role: Site['role']
  /** Whether undeclared keys are refused. */
  readonly strict: boolean
  /** Whether it is the source of a patch, in which a missing key means "keep", as None and a fallback do not. */
  readonly patch?: boolean
  /** Whether this is one of several members that are tried. */
  readonly tried?: boolean
  /** Whether the mapping that follows checks the kind of a place anyway. */
  readonly covered: (place: string) => boolean
}

export const uncovered = (check: Check): Check => ({ ...check, covered: () => false })

export const checkOf = (mode: Check['mode'], role: Site['role'] = 'verify'): Check => ({
  mode,
  role,
  strict: false,
  covered: () => false
})

export type Verify = (c: Cursor, source: Source, check: Check) => Node
