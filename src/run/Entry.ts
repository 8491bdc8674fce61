import type { Either } from 'fp-ts/lib/Either.js'
import type { Issues } from '../issue/Issue.js'
import type { Run } from './Run.js'

/** A plan as an engine has made it. Only a `contextual` plan looks past its first argument. */
export type Entry = (source: unknown, run?: Run, current?: unknown) => Either<Issues, unknown>
