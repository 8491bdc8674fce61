import { elements, keyed, values, type Segment } from '../optic/path.js'
import type { Entries, Pair, Place } from './Wiring.js'

/** A place directly beneath a pair. */
export interface Child {
  readonly segment: Segment
  readonly place: Place
  /** Set if an element or entry of the source is entered as a scope for it: the way to that from the pair's source. */
  readonly element: Segment | undefined
}

const ofEntries = (entries: Entries | undefined): ReadonlyArray<Child> => [
  ...(entries?.loops ?? []).flatMap(({ over, items }) =>
    items.flatMap(({ source, target, place }) => {
      const key = target ?? source
      const segment = key === undefined ? values : keyed(key)
      return place ? [{ segment, place, element: 'dictionary' in over ? segment : undefined }] : []
    })
  ),
  ...(entries?.added ?? []).map(({ key, place }) => ({ segment: keyed(key), place, element: undefined }))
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
    element: undefined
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
          ? items.positions.map(({ item, place }, i) => ({ segment: keyed(i), place, element: item && keyed(i) }))
          : [
              { segment: elements, place: items.elements.each, element: each },
              ...items.elements.keyed.map((child) => ({
                ...outside(child),
                element: each === values ? values : keyed(child.key)
              }))
            ]
      return [...own, ...pair.added.map(outside)]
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
