import { distinctPaths, type Path } from '../optic/path.js'
import { absenceIn } from './absence.js'
import { childrenOf, memberUses, pairOf, passOf } from './beneath.js'
import { readingsOf, readingsOfPair, type Reading } from './reads.js'
import { arrivalsOf } from './walk.js'
import type { Feed, Origin, Pair, Place, ScopeIndex, Use } from './Wiring.js'

const usesAt = (origin: Origin): ReadonlyArray<Use> => arrivalsOf(origin).flatMap(({ use }) => memberUses(use))

/** What is read of a row that is handed whole to a pair or a mapping. */
const partsRead = (use: Use): ReadonlyArray<Path> => {
  const [pair, root] = [pairOf(use), use.kind === 'step' ? use.nested?.stages[0]?.wiring.root : undefined]
  if (root !== undefined && use.kind === 'step' && !use.nested?.recursive) return columnsOf(root)
  return pair?.kind === 'object' ? readingsOfPair(pair).own.flatMap(pathsRead) : [[]]
}

const pathsRead = ({ path, origin }: Reading): ReadonlyArray<Path> =>
  origin.key ? [] : path.length > 0 ? [path] : usesAt(origin).flatMap(partsRead)

const ofPass = (pair: Pair | undefined): ReadonlyArray<Path> => {
  const { pass, key } = passOf(pair) ?? {}
  const places = pair && pass ? [...childrenOf(pair).map(({ place }) => place), ...(key ? [key] : [])] : []
  return [...(pass?.groups ?? []).map(({ path }) => path), ...places.flatMap(columnsOf)]
}

/** The paths that a place reads of the row that is its innermost scope, and of the rows of its group. */
export const columnsOf = (place: Place): ReadonlyArray<Path> =>
  distinctPaths(
    readingsOf(place).flatMap((reading) => {
      const { origin, scope } = reading
      if (origin.rows !== undefined) return usesAt(origin).map(pairOf).flatMap(ofPass)
      return scope === 0 ? pathsRead(reading) : []
    })
  )

/** The paths that a collection of the rows of a group reads of them. */
export const rowPathsOf = (feed: Feed): ReadonlyArray<Path> =>
  feed.kind === 'read' ? feed.origins.flatMap(usesAt).map(pairOf).flatMap(ofPass) : []

const takesAbsence = ({ fallback, ...target }: Place): boolean =>
  fallback?.kind === 'default' || (fallback?.kind !== 'required' && absenceIn(target, 'key') !== undefined)

/** Whether a row can be made without the scopes up to `scope`: all that is read of them has somewhere to be absent. */
export const doesWithout = (row: Place, scope: ScopeIndex): boolean =>
  row.feed.kind === 'assembled' &&
  readingsOf(row).every(
    (reading) => reading.scope > scope || [...reading.above.slice(1), reading.place].some(takesAbsence)
  )
