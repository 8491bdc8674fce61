import { elements, keyed, values, type Path, type Segment } from '../optic/path.js'
import { arrivalsOf, isPassLoop } from './walk.js'
import type { Case, Entries, Pair, Pass, Place, Use } from './Wiring.js'

/** A place directly beneath a pair. */
export interface Child {
  readonly segment: Segment
  readonly place: Place
  /** The elements or entries of the source that are entered as scopes for it, outermost first, from the pair's source. */
  readonly scopes: ReadonlyArray<Path>
}

const scopesOf = ({ levels }: Pass): ReadonlyArray<Path> => levels.map(({ path }) => path)

const ofEntries = (entries: Entries | undefined): ReadonlyArray<Child> => [
  ...(entries?.loops ?? []).flatMap(({ over, items }) =>
    items.flatMap(({ source, target, place }) => {
      const key = target ?? source
      const segment = key === undefined ? values : keyed(key)
      const scopes = 'levels' in over ? scopesOf(over) : 'dictionary' in over ? [[segment]] : []
      return place ? [{ segment, place, scopes }] : []
    })
  ),
  ...(entries?.added ?? []).map(({ key, place }) => ({ segment: keyed(key), place, scopes: [] }))
]

/** The pair itself, or the one that a level of a recursion stands for. */
export const unrolled = (pair: Pair | undefined): Pair | undefined => (pair?.kind === 'recursion' ? pair.pair : pair)

/** The entries of a dictionary, or those that an intersection adds to an object. */
export const entriesIn = (pair: Pair): Entries | undefined =>
  pair.kind === 'dictionary' ? pair.entries : pair.kind === 'object' ? pair.rest : undefined

export const childrenOf = (pair: Pair): ReadonlyArray<Child> => {
  const outside = ({ key, place }: { readonly key: string | number; readonly place: Place }): Child => ({
    segment: keyed(key),
    place,
    scopes: []
  })
  switch (pair.kind) {
    case 'object':
      return [...pair.fields.map(outside), ...ofEntries(pair.rest)]
    case 'dictionary':
      return ofEntries(pair.entries)
    case 'list': {
      const { items, from } = pair
      const each = from?.kind === 'dictionary' ? values : elements
      const own: ReadonlyArray<Child> = !items
        ? []
        : 'positions' in items
          ? items.positions.map(({ item, place }, i) => ({
              segment: keyed(i),
              place,
              scopes: item ? [[keyed(i)]] : []
            }))
          : [
              {
                segment: elements,
                place: items.elements.each,
                scopes: items.elements.pass ? scopesOf(items.elements.pass) : [[each]]
              },
              ...items.elements.keyed.map((child) => ({
                ...outside(child),
                scopes: [[each === values ? values : keyed(child.key)]]
              })),
              ...items.elements.selected.map(({ selector, place, from: found }) => ({
                segment: selector,
                place,
                scopes: [[found]]
              }))
            ]
      const selected = pair.selected.map(({ selector, place }) => ({ segment: selector, place, scopes: [] }))
      return [...own, ...pair.added.map(outside), ...selected]
    }
    default:
      return []
  }
}

/** The pairs of an assembled value: one for each member, if it is merged onto whichever is there. */
export const assembliesOf = (pair: Pair): ReadonlyArray<Pair> =>
  pair.kind === 'union'
    ? pair.cases.flatMap(({ use }) => (use.kind === 'transfer' && use.pair ? [use.pair] : []))
    : [pair]

/** The case of an assembled union that can be made, if just one can. */
export const soleAssembly = (pair: Pair): Case | undefined => {
  const [sole, other] = pair.kind === 'union' ? pair.cases.filter(({ use }) => pairOf(use)?.kind !== 'refusal') : []
  return other ? undefined : sole
}

/** The pass of a collection that has one, and for a dictionary the place of its key. */
export const passOf = (pair: Pair | undefined): { readonly pass: Pass; readonly key?: Place } | undefined => {
  const loop = pair?.kind === 'dictionary' ? pair.entries.loops.find(isPassLoop) : undefined
  const pass = pair?.kind === 'list' && pair.items && 'elements' in pair.items ? pair.items.elements.pass : undefined
  return loop ? { pass: loop.over, key: loop.key } : pass && { pass }
}

/** What is done with each member of a value. */
export const memberUses = (use: Use): ReadonlyArray<Use> => {
  const pair = use.kind === 'transfer' ? unrolled(use.pair) : undefined
  return pair?.kind === 'union' ? pair.cases.flatMap((each) => memberUses(each.use)) : [use]
}

/** Likewise for all that a place reads. */
export const usesOf = ({ feed }: Place): ReadonlyArray<Use> =>
  feed.kind === 'read' ? feed.origins.flatMap(arrivalsOf).flatMap(({ use }) => memberUses(use)) : []

export const pairOf = (use: Use | undefined): Pair | undefined =>
  use?.kind === 'transfer' ? unrolled(use.pair) : undefined

export const isFiltered = (pair: Pair): boolean =>
  (passOf(pair)?.pass.filters.length ?? 0) > 0 ||
  !!entriesIn(pair)?.loops.some((loop) => !isPassLoop(loop) && loop.filters.length > 0)
