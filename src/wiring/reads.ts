import { printPath, type Path } from '../optic/path.js'
import { remembering } from '../shape/remembering.js'
import { childrenOf } from './beneath.js'
import { standInsOf } from './unfilled.js'
import { arrivalsOf } from './walk.js'
import type { Case, Origin, Pair, Place, ScopeIndex, StandIn, Use } from './Wiring.js'

/** Something that a place reads from a scope that was entered above it. */
export interface Reading {
  readonly scope: ScopeIndex
  /** In the source, from that scope. */
  readonly path: Path
  /** In the target, from the wire that was asked. */
  readonly target: Path
  readonly place: Place
  readonly origin: Origin
  /** The places that it is beneath, from the wire that was asked. */
  readonly above: ReadonlyArray<Place>
  /** The defaults of those places and of its own. */
  readonly standIns: ReadonlyArray<StandIn>
  /** Set if it reads from an element that the pair goes through: the length of the path to that. */
  readonly element?: number | undefined
}

/** What the places of a pair read: from its `own` source, as scope 0, and from the scopes `outside` it. */
export interface PairReadings {
  readonly own: ReadonlyArray<Reading>
  readonly outside: ReadonlyArray<Reading>
}

const NONE: PairReadings = { own: [], outside: [] }

/** Members of nested unions reach one place in many ways. */
const distinct = (readings: ReadonlyArray<Reading>): ReadonlyArray<Reading> => {
  const seen = new Map<Origin, Set<string>>()
  return readings.filter(({ origin, scope, path, target }) => {
    const keys = seen.get(origin) ?? new Set<string>()
    seen.set(origin, keys)
    return keys.size < keys.add(`${scope} ${printPath(path)} ${printPath(target)}`).size
  })
}

const outsideOf = (use: Use): ReadonlyArray<Reading> =>
  use.kind === 'transfer' && use.pair ? readingsOfPair(use.pair).outside : []

/** A case also reads what it has no place for, so that a view notices a change there. */
const readingsOfCase = ({ use, attempts = [], drops = [], ...target }: Case): ReadonlyArray<Reading> => [
  ...outsideOf(use),
  ...[...attempts.flatMap(({ conditions }) => conditions), ...drops].flatMap(
    ({ scope, path }): ReadonlyArray<Reading> => {
      if (scope === 'own') return []
      const place: Place = {
        ...target,
        kind: 'place',
        by: 'nothing',
        feed: { kind: 'unfed' },
        guards: [],
        modifiers: [],
        shields: [],
        withheld: false
      }
      return [
        { scope, path, target: [], place, origin: { scope, path, route: { kind: 'take' } }, above: [], standIns: [] }
      ]
    }
  )
]

const compute = (pair: Pair): PairReadings => {
  if (pair.kind === 'union') return { own: [], outside: distinct(pair.cases.flatMap(readingsOfCase)) }
  if (pair.kind !== 'object' && pair.kind !== 'list' && pair.kind !== 'dictionary') return NONE
  const [own, outside] = [[] as Array<Reading>, [] as Array<Reading>]
  for (const { segment, place, scopes } of childrenOf(pair)) {
    const inner = scopes.length
    const entered = inner + (pair.from ? 1 : 0)
    for (const reading of readingsOf(place)) {
      const { scope, path } = reading
      const [target, element] = [[segment, ...reading.target], scopes[inner - 1 - scope]]
      if (scope >= entered) outside.push({ ...reading, target, scope: scope - entered })
      else
        own.push({
          ...reading,
          target,
          scope: 0,
          path: element ? [...element, ...path] : path,
          element: element?.length
        })
    }
  }
  return { own, outside }
}

export const readingsOfPair: (pair: Pair) => PairReadings = /* @__PURE__ */ remembering(compute)

/** What a place reads itself, and what the places beneath it read from outside the value that it has read. */
export const readingsOf = (place: Place): ReadonlyArray<Reading> => {
  const { feed } = place
  const beneath = (reading: Reading): Reading => ({
    ...reading,
    above: [place, ...reading.above],
    standIns: [...standInsOf(place, reading.target), ...reading.standIns]
  })
  if (place.withheld) return []
  if (feed.kind === 'assembled') return readingsOfPair(feed.pair).outside.map(beneath)
  if (feed.kind !== 'read' && feed.kind !== 'computed') return []
  return distinct(
    feed.origins.flatMap((origin) => [
      { scope: origin.scope, path: origin.path, target: [], place, origin, above: [], standIns: standInsOf(place, []) },
      ...arrivalsOf(origin).flatMap(({ use, entered }) =>
        outsideOf(use).map((reading) => {
          const length = entered[entered.length - 1 - reading.scope]
          return beneath(
            length === undefined
              ? { ...reading, scope: reading.scope - entered.length }
              : { ...reading, scope: origin.scope, path: [...origin.path.slice(0, length), ...reading.path] }
          )
        })
      )
    ])
  )
}
