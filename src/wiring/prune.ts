import { elements, isKey, keyed, printPath, sameSegment, values, type Segment } from '../optic/path.js'
import { isWhole, selectionAt, type Selection } from '../optic/selection.js'
import { isDerived } from '../shape/classes.js'
import { findWire, isPatchStep } from './walk.js'
import type {
  Entries,
  Feed,
  Item,
  Keyed,
  ListPair,
  Origin,
  Pair,
  Place,
  Route,
  Selected,
  Stepped,
  Target,
  Use,
  Wiring
} from './Wiring.js'

/** What becomes of a place that is not listed: a projection omits it, and a patch has it but never writes it. */
export type Unlisted = 'omitted' | 'withheld'

/** The wiring of only the selected paths of the target. `refuse` is told of a path that cannot be had without the rest. */
export const prune = (root: Wiring, selected: Selection, unlisted: Unlisted, refuse: (why: string) => void): Wiring => {
  const omits = unlisted === 'omitted'
  const known = new Map<object, Map<string, unknown>>()

  /** A part that several places share stays one part. */
  const shared = <A extends object>(wire: A, selection: Selection, make: () => A): A => {
    const [row, key] = [known.get(wire) ?? new Map<string, unknown>(), selection.map(printPath).join('\n')]
    known.set(wire, row)
    if (!row.has(key)) row.set(key, make())
    return row.get(key) as A
  }

  const copy = (wire: Pair | undefined, selection: Selection): Pair | undefined => wire && pair(wire, selection)

  const target = <A extends Target>(wire: A, selection: Selection): A => {
    const { fallback } = wire
    const pruned =
      fallback && fallback.kind !== 'required' ? { ...fallback, copy: copy(fallback.copy, selection) } : fallback
    return { ...wire, fallback: pruned, checked: wire.checked && !omits }
  }

  const step = (wire: Stepped, selection: Selection): Stepped => {
    const [nested, last] = [wire.nested, wire.nested?.stages.at(-1)]
    const pruned = { ...wire, copy: copy(wire.copy, selection), final: false }
    if (nested === undefined || last === undefined) return pruned
    // A copy could not tell which member it has, or what to modify, from only a part of a value.
    const needsAll = (): boolean =>
      !!wire.copy &&
      !!findWire(wire.copy, (each) => each.kind === 'union' || (each.kind === 'place' && each.modifiers.length > 0))
    if (omits ? !wire.final && needsAll() : last.mode === 'map' || !isPatchStep(wire)) return pruned
    const stages = [...nested.stages.slice(0, -1), { ...last, wiring: wiring(last.wiring, selection) }]
    return { ...pruned, final: wire.final, once: undefined, nested: { ...nested, recursive: false, stages } }
  }

  const use = (wire: Use, selection: Selection): Use => {
    switch (wire.kind) {
      case 'transfer':
        return { ...wire, pair: copy(wire.pair, selection) }
      case 'step':
        return step(wire, selection)
      case 'lookup':
        return { ...wire, copy: copy(wire.copy, selection) }
      case 'take':
        return wire
    }
  }

  const route = (wire: Route, selection: Selection): Route =>
    shared(wire, selection, (): Route => {
      if (wire.kind === 'spread') return wire
      if (wire.kind === 'gather') return { ...wire, next: route(wire.next, selection) }
      if (wire.kind !== 'hop' && wire.kind !== 'select') return use(wire, selection)
      const members = Array.from(
        wire.members as ReadonlyMap<unknown, { readonly next: Route } | undefined>,
        ([member, way]) => [member, way && { ...way, next: route(way.next, selection) }] as const
      )
      return { ...wire, members: new Map(members) } as Route
    })

  const origin = (wire: Origin, selection: Selection): Origin => {
    const { optic } = wire
    const pruned = optic?.otherwise && { optic: { ...optic, otherwise: route(optic.otherwise, selection) } }
    return { ...wire, ...pruned, route: route(wire.route, selection) }
  }

  const feed = (wire: Feed, selection: Selection): Feed => {
    switch (wire.kind) {
      case 'read':
        return {
          ...wire,
          origins: wire.origins.map((each) => origin(each, selection)),
          aside: wire.aside && { ...wire.aside, pair: pair(wire.aside.pair, selection) }
        }
      case 'computed':
      case 'constant':
        return { ...wire, copy: copy(wire.copy, selection) }
      case 'assembled':
        return { ...wire, pair: pair(wire.pair, selection), ...(omits && { whole: wire.whole ?? wire.pair }) }
      case 'parent':
        return (refuse('a parent is one object with its owner, so no part of it can be listed'), wire)
      case 'tag':
      case 'unfed':
        return wire
    }
  }

  const place = (wire: Place, selection: Selection): Place => {
    if (isWhole(selection)) return wire
    return selection.length === 0 ? { ...wire, withheld: true } : partOf(wire, selection)
  }

  /** A place that is there, with only what is selected in it. */
  const partOf = (wire: Place, selection: Selection): Place => {
    const last = wire.modifiers.at(-1)
    // A modifier needs the whole value, so a projection takes its part afterwards.
    if (omits && last !== undefined)
      return {
        ...wire,
        modifiers: [...wire.modifiers.slice(0, -1), { ...last, checked: false, copy: copy(last.copy, selection) }]
      }
    const shields = omits ? wire.shields : [...wire.shields, { path: [], except: selection }]
    return { ...target(wire, selection), feed: feed(wire.feed, selection), shields }
  }

  const keyedPlaces = <K extends string | number>(
    all: ReadonlyArray<Keyed<K>>,
    selection: Selection,
    each?: Segment
  ): ReadonlyArray<Keyed<K>> =>
    all.flatMap(({ key, place: inner }) => {
      const within = selectionAt(selection, keyed(key), each)
      return omits && within.length === 0 ? [] : [{ key, place: place(inner, within) }]
    })

  const entries = (wire: Entries, selection: Selection): Entries => {
    const named = [...new Set(selection.flatMap(([head]) => (isKey(head) ? [head.key] : [])))]
    const pruned = (item: Item, key: Item['target']): Item => {
      const within = selectionAt(selection, key === undefined ? values : keyed(key), values)
      return {
        ...item,
        target: key,
        place: item.place && (omits && within.length === 0 ? undefined : place(item.place, within))
      }
    }
    const items = (all: ReadonlyArray<Item>): ReadonlyArray<Item> =>
      all.flatMap((item) =>
        (item.target === undefined ? [...named, undefined] : [item.target]).map((key) => pruned(item, key))
      )
    return {
      ...wire,
      loops: wire.loops.map((loop) => ({ ...loop, items: items(loop.items) })),
      added: keyedPlaces(wire.added, selection, values)
    }
  }

  /** A patch that may write a part of an element may also make it, with the field of its selector. */
  const selectedPlaces = <A extends Selected>(all: ReadonlyArray<A>, selection: Selection): ReadonlyArray<A> =>
    all.flatMap((each) => {
      const within = selectionAt(selection, each.selector, elements)
      if (within.length === 0) return omits ? [] : [{ ...each, place: place(each.place, within) }]
      const listed = omits ? within : [...within, [keyed(each.selector.field)]]
      return [{ ...each, place: place(each.place, listed), verifies: each.verifies && (!omits || isWhole(within)) }]
    })

  const list = (wire: ListPair, selection: Selection): ListPair => {
    const { items } = wire
    const isMade = (head: Segment): boolean =>
      !items && wire.selected.some(({ selector }) => sameSegment(selector, head))
    if (selection.some(([head]) => head?.kind === 'select' && !isMade(head)))
      refuse('a selector can be listed only in a list whose elements are all made by selectors, and it is one of them')
    // Where a list is one member of a union, paths that are meant for the others hold for its elements.
    const listed = selectionAt(selection, elements)
    const element = (each: Place): Place => (listed.length > 0 ? place(each, listed) : partOf(each, selection))
    const inner = <A extends { readonly place: Place }>(all: ReadonlyArray<A>): ReadonlyArray<A> =>
      all.map((each) => ({ ...each, place: element(each.place) }))
    const pruned =
      items && 'elements' in items
        ? {
            elements: {
              ...items.elements,
              each: element(items.elements.each),
              keyed: inner(items.elements.keyed),
              selected: selectedPlaces(items.elements.selected, selection),
              rekeys: []
            }
          }
        : items && { positions: inner(items.positions) }
    const [added, selected] = [inner(wire.added), selectedPlaces(wire.selected, selection)]
    return { ...wire, items: pruned, added, selected, checked: wire.checked && !omits }
  }

  const pair = (wire: Pair, selection: Selection): Pair =>
    shared(wire, selection, (): Pair => {
      switch (wire.kind) {
        case 'object': {
          if (omits && selection.some(([head]) => head?.kind === 'key' && isDerived(wire.to.class, head.key)))
            refuse('a prop that has only a getter needs its whole instance')
          const fields = keyedPlaces(wire.fields, selection, 'keys' in wire.to ? values : undefined)
          return { ...wire, fields, rest: undefined, partial: wire.partial || omits, checked: wire.checked && !omits }
        }
        case 'dictionary': {
          const partial = wire.partial || omits
          return { ...wire, entries: entries(wire.entries, selection), partial, checked: wire.checked && !omits }
        }
        case 'list':
          return list(wire, selection)
        case 'union':
          return {
            ...wire,
            cases: wire.cases.map((each) => ({ ...target(each, selection), use: use(each.use, selection) }))
          }
        case 'verified':
          return { ...wire, copy: pair(wire.copy, selection) }
        case 'recursion':
          return pair(wire.pair, selection)
        case 'leaf':
        case 'table':
        case 'refusal':
          return wire
      }
    })

  const wiring = (wire: Wiring, selection: Selection): Wiring =>
    isWhole(selection)
      ? wire
      : { ...wire, root: partOf(wire.root, selection), ...(omits && { checks: [], lenses: [] }) }

  return wiring(root, selected)
}
