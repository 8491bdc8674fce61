import type { Entries, Loop, PassLoop, Origin, Pair, Place, Route, Target, Use, Wire } from './Wiring.js'

export const isPassLoop = (loop: Loop): loop is PassLoop => 'levels' in loop.over

const placesOfEntries = ({ loops, added }: Entries): ReadonlyArray<Place> => [
  ...loops.flatMap(({ items }) => items.flatMap(({ place }) => place ?? [])),
  ...added.map(({ place }) => place)
]

const ofEntries = (entries: Entries | undefined): ReadonlyArray<Wire> =>
  entries
    ? [...entries.loops.map((loop) => (isPassLoop(loop) ? loop.key : loop.key.use)), ...placesOfEntries(entries)]
    : []

const ofTarget = ({ fallback }: Target): Pair | undefined =>
  fallback?.kind === 'required' ? undefined : fallback?.copy

const routesOf = ({ route, optic }: Origin): ReadonlyArray<Route> =>
  optic?.otherwise ? [route, optic.otherwise] : [route]

const partsOf = (wire: Wire): ReadonlyArray<Wire | undefined> => {
  switch (wire.kind) {
    case 'wiring':
      return [wire.root]
    case 'place':
      return [wire.feed, ofTarget(wire), ...wire.modifiers.map(({ copy }) => copy)]
    case 'read':
      return [...wire.origins.flatMap(routesOf), wire.aside]
    case 'computed':
      return [...wire.origins.flatMap(routesOf), wire.copy]
    case 'hop':
    case 'select':
    case 'spread':
      return [...wire.members.values()].map((member) => member?.next)
    case 'gather':
      return [wire.items, wire.next]
    case 'step':
      return [wire.nested, wire.copy]
    case 'constant':
    case 'lookup':
    case 'verified':
    case 'leaf':
      return [wire.copy]
    case 'assembled':
    case 'transfer':
    case 'recursion':
      return [wire.pair]
    case 'nested':
      return wire.stages.map(({ wiring }) => wiring)
    case 'object':
      return [...wire.fields.map(({ place }) => place), ...ofEntries(wire.rest)]
    case 'dictionary':
      return ofEntries(wire.entries)
    case 'list': {
      const { items, added, selected } = wire
      const own = !items
        ? []
        : 'positions' in items
          ? items.positions
          : [{ place: items.elements.each }, ...items.elements.keyed, ...items.elements.selected]
      return [...own, ...added, ...selected].map(({ place }) => place)
    }
    case 'union':
      return wire.cases.flatMap((each) => [each.use, ofTarget(each)])
    case 'tag':
    case 'parent':
    case 'unfed':
    case 'take':
    case 'table':
    case 'refusal':
      return []
  }
}

/** The first wire that passes, at or beneath `root`, of those that `enters` lets the search into. */
export const findWire = (
  root: Wire,
  passes: (wire: Wire) => boolean,
  enters: (wire: Wire) => boolean = () => true
): Wire | undefined => {
  const seen = new Set([root])
  for (const wire of seen) {
    if (passes(wire)) return wire
    if (enters(wire)) for (const part of partsOf(wire)) if (part !== undefined) seen.add(part)
  }
  return undefined
}

/** A question about all that is at or beneath a wire. It remembers, so that asking at every level stays cheap. */
export const anywhere = (
  passes: (wire: Wire) => boolean,
  enters: (wire: Wire) => boolean = () => true
): ((root: Wire) => boolean) => {
  const answers = new WeakMap<Wire, boolean>()
  return (root) => {
    const met: Array<Wire> = []
    const isAnswer = (wire: Wire): boolean => (met.push(wire), answers.get(wire) ?? passes(wire))
    const found = findWire(root, isAnswer, (wire) => !answers.has(wire) && enters(wire)) !== undefined
    for (const wire of found ? [root] : met) answers.set(wire, found)
    return found
  }
}

/** An end of a route, with the length of the path at each scope that was entered on the way, outermost first. */
export interface Arrival {
  readonly use: Use
  readonly entered: ReadonlyArray<number>
}

/** The ends of an origin's route, each once. */
export const arrivalsOf = (origin: Origin): ReadonlyArray<Arrival> => {
  const [seen, arrivals] = [new Set<Route>(), [] as Array<Arrival>]
  const follow = (next: Route, length: number, entered: ReadonlyArray<number>): void => {
    if (seen.has(next)) return
    seen.add(next)
    if (next.kind === 'gather') follow(next.next, length, entered)
    else if (next.kind === 'hop' || next.kind === 'select') {
      const within = next.kind === 'hop' && next.enters ? [...entered, length] : entered
      for (const member of next.members.values()) if (member) follow(member.next, length + 1, within)
    } else if (next.kind !== 'spread') arrivals.push({ use: next, entered })
  }
  for (const route of routesOf(origin)) follow(route, 0, [])
  return arrivals
}

export const isPatchStep = (wire: Wire): boolean =>
  wire.kind === 'step' && wire.nested?.stages.some(({ mode }) => mode !== 'map') === true
