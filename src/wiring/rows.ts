import type { Path } from '../optic/path.js'
import { absenceIn, mayLack } from './absence.js'
import { childrenOf, memberUses, pairOf, passOf } from './beneath.js'
import { readingsOf, readingsOfPair, type Reading } from './reads.js'
import { arrivalsOf } from './walk.js'
import type { Feed, Origin, Pair, Place, ScopeIndex, Use } from './Wiring.js'

const usesAt = (origin: Origin): ReadonlyArray<Use> => arrivalsOf(origin).flatMap(({ use }) => memberUses(use))

const takesAbsence = ({ fallback, ...target }: Place): boolean =>
  fallback?.kind === 'default' || (fallback?.kind !== 'required' && absenceIn(target, 'key') !== undefined)

/** A path that is read of a row, and whether the element that is made of the row has to have it. */
export interface Column {
  readonly path: Path
  readonly needed: boolean
}

const WHOLE: ReadonlyArray<Column> = [{ path: [], needed: true }]

/** What is read of a value that is handed whole to a pair or a mapping. */
const partsRead = (use: Use): ReadonlyArray<Column> => {
  const [pair, root] = [pairOf(use), use.kind === 'step' ? use.nested?.stages[0]?.wiring.root : undefined]
  if (root !== undefined && use.kind === 'step' && !use.nested?.recursive) return columnsOf(root)
  if (pair?.kind !== 'object' || use.kind !== 'transfer' || use.pair?.kind === 'recursion') return WHOLE
  return readingsOfPair(pair).own.flatMap((reading) => pathsRead(reading, 0))
}

/** The first `given` places on the way to a reading stand for the element itself. */
const pathsRead = ({ path, origin, place, above }: Reading, given: number): ReadonlyArray<Column> => {
  if (origin.key) return []
  // An object that is always there says nothing by being there.
  const parts = path.length > 0 && mayLack(origin.route) ? WHOLE : usesAt(origin).flatMap(partsRead)
  const isOptional = [...above, place].slice(given).some(takesAbsence)
  return (parts.length === 0 && path.length > 0 ? WHOLE : parts).map((part) => ({
    path: [...path, ...part.path],
    needed: part.needed && !isOptional
  }))
}

const ofPass = (pair: Pair | undefined): ReadonlyArray<Path> => {
  const { pass, key } = passOf(pair) ?? {}
  const places = pair && pass ? [...childrenOf(pair).map(({ place }) => place), ...(key ? [key] : [])] : []
  return [...(pass?.groups ?? []), ...places.flatMap(columnsOf)].map(({ path }) => path)
}

/** What a place reads of the row that is its innermost scope, and of the rows of its group. */
export const columnsOf = (place: Place): ReadonlyArray<Column> =>
  readingsOf(place).flatMap((reading) => {
    const { origin, scope } = reading
    if (origin.rows === undefined) return scope === 0 ? pathsRead(reading, 1) : []
    return usesAt(origin)
      .flatMap((use) => ofPass(pairOf(use)))
      .map((path) => ({ path, needed: false }))
  })

/** The paths that a collection of the rows of a group reads of them. */
export const rowPathsOf = (feed: Feed): ReadonlyArray<Path> =>
  feed.kind === 'read' ? feed.origins.flatMap(usesAt).map(pairOf).flatMap(ofPass) : []

/** Whether a row can be made without the scopes up to `scope`: all that is read of them has somewhere to be absent. */
export const doesWithout = (row: Place, scope: ScopeIndex): boolean =>
  row.feed.kind === 'assembled' &&
  readingsOf(row).every(
    (reading) => reading.scope > scope || [...reading.above.slice(1), reading.place].some(takesAbsence)
  )
