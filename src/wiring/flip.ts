import type { CollectionMode } from '../draft/Rule.js'
import { isTraversal, keyed, printPath, type Path } from '../optic/path.js'
import type { Resolved } from '../shape/read.js'
import { childrenOf, entriesIn, unrolled } from './beneath.js'
import { readingsOf, readingsOfPair, type Reading } from './reads.js'
import { flipStep, isTwoWay } from './steps.js'
import { arrivalsOf, findWire } from './walk.js'
import type { Case, Decider, Directed, Pair, Place, Use, Wire, Wiring } from './Wiring.js'

/**
 * How one value goes back: from a `member` of the forward target, through a step or a pair, `into` the member of the
 * forward source that it came from. Either is undefined where no union decided it.
 */
export interface Way {
  readonly member: Resolved | undefined
  readonly into: Resolved | undefined
  readonly tags: Case['tags']
  readonly step: Directed | undefined
  /** The forward pair, to be flipped in turn. Undefined where the value was passed or converted whole. */
  readonly pair: Pair | undefined
}

/** A forward place, the other way. */
export interface Link {
  readonly kind: 'link'
  /** In the forward source. */
  readonly to: Path
  /** In the forward target. Undefined for a key that forwards did not come from the same key, so nothing goes back. */
  readonly from: Path | undefined
  readonly by: Decider
  /** The rule that changed the value on its way, if any did. */
  readonly seal: string | undefined
  readonly ways: ReadonlyArray<Way>
  /** Whether it has a step that cannot run backwards. It then only says that its source is taken. */
  readonly oneWay: boolean
}

/** A forward pair, the other way. */
export interface Flipped {
  readonly links: ReadonlyArray<Link>
  /** For a dictionary, the step of its keys. */
  readonly keys: Directed | undefined
  /** Whether all the entries of a dictionary came from the entries of another. */
  readonly loops: boolean
  readonly mode: CollectionMode | undefined
}

const changedBy = (place: Place): string | undefined => place.modifiers[0]?.by ?? (place.guards[0] && 'when')

/** The rule that changes something in what a step gives, or in what is rebuilt as the target. */
const changedWithin = (use: Use): string | undefined => {
  const isChanged = (wire: Wire): boolean => wire.kind === 'place' && changedBy(wire) !== undefined
  const copy = use.kind === 'step' ? use.copy : use.kind === 'transfer' && use.pair?.kind === 'verified' && use.pair
  const found = copy ? findWire(copy, isChanged) : undefined
  return found?.kind === 'place' ? changedBy(found) : undefined
}

const waysOf = (use: Use): ReadonlyArray<Way> => {
  const way = { member: undefined, into: undefined, tags: undefined, step: undefined, pair: undefined }
  if (use.kind === 'step') return [{ ...way, step: flipStep(use) }]
  const pair = use.kind === 'transfer' ? unrolled(use.pair) : undefined
  switch (pair?.kind) {
    case 'object':
    case 'list':
    case 'dictionary':
      return [{ ...way, member: pair.to, into: pair.from, pair }]
    case 'union':
      return pair.cases.flatMap(({ from, shape, tags, use: inner }) =>
        waysOf(inner).map((each) => ({
          ...each,
          member: each.member ?? (shape as Resolved),
          into: each.into ?? from,
          tags: tags && { from: tags.to, to: tags.from, fixed: tags.fixed }
        }))
      )
    default:
      return [way]
  }
}

const usesBeneath = (use: Use): ReadonlyArray<Use> => {
  const pair = use.kind === 'transfer' ? unrolled(use.pair) : undefined
  return pair?.kind === 'union' ? pair.cases.flatMap((each) => usesBeneath(each.use)) : [use]
}

const loopsOf = (path: Path): string => printPath(path.filter(isTraversal))

const linkOf = ({ path, target, place, origin, above }: Reading): ReadonlyArray<Link> => {
  const { feed } = place
  if (feed.kind !== 'read' || feed.origins.length > 1 || feed.collects || origin.optic) return []
  const uses = arrivalsOf(origin).map(({ use }) => use)
  // One value for each element, or all elements as one value, cannot be told apart again.
  if (loopsOf(path) !== loopsOf(target) || origin.path.some(isTraversal) || uses.some(({ kind }) => kind === 'lookup'))
    return []
  const ways = uses.flatMap(waysOf)
  const seal =
    [...above, place].map(changedBy).find(Boolean) ?? uses.flatMap(usesBeneath).map(changedWithin).find(Boolean)
  const oneWay = uses.some((use) => use.kind === 'step' && !use.converts && !isTwoWay(use.step))
  const link: Link = { kind: 'link', to: path, from: target, by: place.by, seal, ways, oneWay }
  // A pair may hand its whole source to a place beneath it, which is then what the source comes back from.
  const [way] = ways
  const inner = ways.length === 1 && way?.pair ? ownLinks(way.pair) : []
  const wholes = inner
    .filter(({ to }) => to.length === 0)
    .map((each) => ({ ...each, to: path, from: [...target, ...(each.from ?? [])], seal: seal ?? each.seal }))
  return wholes.length > 0 && wholes.length === inner.length && !wholes.every((each) => each.oneWay)
    ? wholes
    : [link, ...wholes.filter((each) => !each.oneWay)]
}

/** The members of a union each have a place for one rule, and those are one link. */
const joined = (links: ReadonlyArray<Link>): ReadonlyArray<Link> => {
  const byPaths = new Map<string, Link>()
  for (const link of links) {
    const key = `${printPath(link.to)} ${printPath(link.from ?? [])}`
    const other = byPaths.get(key)
    byPaths.set(key, other ? { ...other, seal: other.seal ?? link.seal, ways: [...other.ways, ...link.ways] } : link)
  }
  return [...byPaths.values()]
}

const known = /* @__PURE__ */ new WeakMap<Pair, ReadonlyArray<Link>>()

const ownLinks = (pair: Pair): ReadonlyArray<Link> => {
  const cached = known.get(pair)
  if (cached !== undefined) return cached
  // A recursive pair meets itself beneath a field, where all that is asked is whether it reads its source whole.
  known.set(pair, [])
  const links = joined(readingsOfPair(pair).own.flatMap(linkOf)).flatMap((link) => {
    // An object that is paired with the same source again is only a prefix of the paths of its fields.
    const [way] = link.ways
    const again = link.to.length === 0 && link.ways.length === 1 && way?.pair?.kind === 'object' ? way.pair : undefined
    return again
      ? ownLinks(again).map((each) => ({
          ...each,
          from: each.from && [...(link.from ?? []), ...each.from],
          seal: link.seal ?? each.seal
        }))
      : [link]
  })
  known.set(pair, links)
  return links
}

/** The links of a forward pair, with paths from its two values. */
export const flip = (pair: Pair): Flipped => {
  const entries = entriesIn(pair)
  // Which key a field has become shows only as the step runs.
  const rekeyed = entries?.loops.flatMap(({ over, key }) =>
    'fields' in over && key.use.kind === 'step' ? over.fields : []
  )
  const links = ownLinks(pair).flatMap((link) => {
    const [head] = link.to
    return !head ? [] : head.kind === 'key' && rekeyed?.includes(head.key) ? [{ ...link, seal: 'keys' }] : [link]
  })
  const loop = entries?.loops.find(({ over }) => 'dictionary' in over)
  const passes = loop !== undefined || (pair.kind === 'list' && pair.items !== undefined && 'elements' in pair.items)
  const fields = pair.kind === 'object' ? pair.fields.length : 0
  // What holds for every element or entry does not hold for one that a rule has filled from elsewhere.
  const taken = (passes ? childrenOf(pair).slice(fields) : []).flatMap(({ segment, place }): ReadonlyArray<Link> => {
    if (isTraversal(segment) || (place.feed.kind === 'unfed' && !place.withheld)) return []
    const isLinked = links.some(
      ({ to: [head] }) => head && !isTraversal(head) && String(head.key) === String(segment.key)
    )
    const to = [keyed(segment.key)]
    return isLinked
      ? []
      : [{ kind: 'link', to, from: undefined, by: place.by, seal: undefined, ways: [], oneWay: true }]
  })
  const key = entries?.loops[0]?.key.use
  return {
    links: [...links, ...taken],
    keys: key?.kind === 'step' ? flipStep(key) : undefined,
    loops: loop !== undefined,
    mode: pair.kind === 'list' ? pair.mode : undefined
  }
}

/** The links of a whole wiring. Each leads to a pair that `flip` turns round when the way back gets there. */
export const flipWiring = ({ root }: Wiring): ReadonlyArray<Link> => joined(readingsOf(root).flatMap(linkOf))
