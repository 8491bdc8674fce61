import { isTraversal, printPath, sameSegment, type Path } from '../optic/path.js'
import { isOfCodec } from '../shape/identity.js'
import { membersOf } from '../shape/presence.js'
import type { Resolved } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { isFiltered, memberUses, pairOf, passOf, unrolled, usesOf } from './beneath.js'
import { readingsOf, readingsOfPair, type Reading } from './reads.js'
import { flipStep, isTwoWay } from './steps.js'
import { arrivalsOf, findWire } from './walk.js'
import type { Case, Decider, Directed, Lens, Pair, Place, StandIn, TableRow, Use, Wire, Wiring } from './Wiring.js'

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
  /** Where forwards a table took literals, its rows. */
  readonly rows?: ReadonlyArray<TableRow>
  /** Set where forwards `coerce` made one kind of scalar of another. */
  readonly converts?: boolean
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
  /** Set if it goes back only where nothing else does: what a key repeats, or a lens has read. */
  readonly yields?: boolean
  /** Set if it is the key of the entry at `from` that goes back. */
  readonly key?: boolean
  readonly standIns?: ReadonlyArray<StandIn>
  /** Whether the forward target may lack the key. */
  readonly omits?: boolean
  /** The lens that read it. */
  readonly lens?: object
}

const changedBy = (place: Place): string | undefined => place.modifiers[0]?.by ?? (place.guards[0] && 'when')

/** The rule that changes something in what a step gives, or in what is rebuilt as the target. */
const changedWithin = (use: Use): string | undefined => {
  const isChanged = (wire: Wire): boolean => wire.kind === 'place' && changedBy(wire) !== undefined
  const copy = use.kind === 'step' ? use.copy : use.kind === 'transfer' && use.pair?.kind === 'verified' && use.pair
  const found = copy ? findWire(copy, isChanged) : undefined
  return found?.kind === 'place' ? changedBy(found) : undefined
}

/** The members of a union that one case of it gives. A `convert` has the whole union as its target, and gives only its own. */
const membersMade = (use: Use, shape: Shape): ReadonlyArray<Resolved> => {
  const target = use.kind === 'step' ? use.converts?.target : undefined
  const own = membersOf(shape).filter((member) => target && isOfCodec(member, target))
  return own.length > 0 ? own : [shape as Resolved]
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
        waysOf(inner).flatMap((each) =>
          (each.member ? [each.member] : membersMade(inner, shape)).map((member) => ({
            ...each,
            member,
            into: each.into ?? from,
            tags: tags && { from: tags.to, to: tags.from, fixed: tags.fixed }
          }))
        )
      )
    case 'table':
      return [{ ...way, rows: pair.rows }]
    case 'leaf':
      return [{ ...way, converts: pair.conversion !== undefined }]
    default:
      return [way]
  }
}

/** The rule by which a collection has other elements than its source. */
const changedAmong = (use: Use): string | undefined => {
  const pair = pairOf(use)
  if (pair && isFiltered(pair)) return 'filter'
  if (pair?.kind !== 'list' || !pair.items || !('elements' in pair.items)) return undefined
  const dropped = pair.items.elements.selected.find(({ place }) => place.withheld || place.guards.length > 0)?.place
  return dropped ? (dropped.withheld ? 'skip' : 'when') : pair.selected[0]?.place.by
}

/** The rule that changes what a place has read, if any does. */
export const sealOf = ({ place, origin, above }: Reading): string | undefined =>
  [...above, place].map(changedBy).find(Boolean) ??
  arrivalsOf(origin)
    .flatMap(({ use }) => memberUses(use))
    .map((use) => changedWithin(use) ?? changedAmong(use))
    .find(Boolean)

/** Whether a pair makes its elements otherwise than one for one from a collection of its own kind. */
export const reshapes = (pair: Pair): boolean =>
  passOf(pair) !== undefined || (pair.kind === 'list' && pair.from?.kind === 'dictionary' && !!pair.items)

/** Whether a list is made of the values of a dictionary alone. */
const losesKeys = (use: Use): boolean => {
  const pair = pairOf(use)
  if (pair?.kind !== 'list' || pair.from?.kind !== 'dictionary' || !pair.items) return false
  return !readingsOfPair(pair).own.some(({ origin }) => origin.key)
}

const loopsOf = (path: Path): string => printPath(path.filter(isTraversal))

/** The link of a reading by itself. With `reshaped`, the loops that lead to its element need not be those of its target. */
export const bareLinkOf = (reading: Reading, reshaped = false): Link | undefined => {
  const { path, target, place, origin, element, standIns } = reading
  const [{ feed }, { optic }] = [place, origin]
  if (feed.kind !== 'read' || feed.origins.length > 1 || feed.collects || (optic && !optic.along)) return undefined
  const uses = arrivalsOf({ ...origin, ...(optic && { optic: { ...optic, otherwise: undefined } }) }).map(
    ({ use }) => use
  )
  const [these, those] = reshaped && element ? [path.slice(element), target.slice(1)] : [path, target]
  // One value for each element, or all elements as one value, cannot be told apart again.
  if (loopsOf(these) !== loopsOf(those) || origin.path.some(isTraversal) || uses.some(({ kind }) => kind === 'lookup'))
    return undefined
  const [ways, seal] = [uses.flatMap(waysOf), sealOf(reading)]
  const oneWay = uses.some((use) => (use.kind === 'step' ? !use.converts && !isTwoWay(use.step) : losesKeys(use)))
  const link: Link = {
    kind: 'link',
    to: path,
    from: target,
    by: place.by,
    seal,
    ways,
    oneWay,
    standIns,
    omits: place.optional !== false
  }
  // What a lens has read is a copy that need not go back, so one that cannot is no obstacle.
  return !optic ? link : seal || oneWay ? undefined : { ...link, yields: true, lens: optic.optic }
}

export const linkOf = (reading: Reading, reshaped = false): ReadonlyArray<Link> => {
  const link = reading.origin.key || reading.origin.rows !== undefined ? undefined : bareLinkOf(reading, reshaped)
  if (link === undefined) return []
  const [{ path, target }, { ways, seal }] = [reading, link]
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
export const joined = (links: ReadonlyArray<Link>): ReadonlyArray<Link> => {
  const byPaths = new Map<string, Link>()
  for (const link of links) {
    const key = `${printPath(link.to)} ${printPath(link.from ?? [])} ${link.key}`
    const other = byPaths.get(key)
    byPaths.set(key, other ? { ...other, seal: other.seal ?? link.seal, ways: [...other.ways, ...link.ways] } : link)
  }
  return [...byPaths.values()]
}

/** Whether a path reads what is at `path`, or a part of it. */
const overlaps = (links: ReadonlyArray<Link>, path: Path): boolean =>
  links.some(({ to, ways, yields, oneWay }) => {
    const meets = to.every((segment, i) => !path[i] || isTraversal(segment) || sameSegment(segment, path[i]))
    const within = ({ pair }: Way): boolean => !pair || overlaps(ownLinks(pair), path.slice(to.length))
    return !yields && !oneWay && meets && (path.length <= to.length || ways.some(within))
  })

/** What a lens has read goes back only if no path has read it too. */
export const withoutCopies = (links: ReadonlyArray<Link>): ReadonlyArray<Link> =>
  links.filter(({ lens, to }) => !lens || !overlaps(links, to))

const known = /* @__PURE__ */ new WeakMap<Pair, ReadonlyArray<Link>>()

export const ownLinks = (pair: Pair): ReadonlyArray<Link> => {
  const cached = known.get(pair)
  if (cached !== undefined) return cached
  // A recursive pair meets itself beneath a field, where all that is asked is whether it reads its source whole.
  known.set(pair, [])
  const links = joined(readingsOfPair(pair).own.flatMap((reading) => linkOf(reading))).flatMap((link) => {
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

/** The lenses by which a wiring reads, with the paths that they follow. */
export const lensesOf = ({ root }: Wiring): ReadonlyArray<Lens> =>
  [
    ...readingsOf(root),
    ...usesOf(root)
      .flatMap((use) => pairOf(use) ?? [])
      .flatMap((pair) => readingsOfPair(pair).own)
  ].flatMap(({ origin: { optic, path } }) => (optic?.along ? [{ optic: optic.optic, path }] : []))
