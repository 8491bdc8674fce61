import type { CollectionMode } from '../draft/Rule.js'
import { isKey, keyed } from '../optic/path.js'
import { childrenOf, entriesIn } from './beneath.js'
import { flipReshaped, type Reshape } from './flipReshaped.js'
import { joined, linkOf, ownLinks, reshapes, withoutCopies, type Link } from './links.js'
import { readingsOf } from './reads.js'
import { flipStep } from './steps.js'
import { isPassLoop } from './walk.js'
import type { Directed, KeyLoop, Pair, Wiring } from './Wiring.js'

/** A forward pair, the other way. */
export interface Flipped {
  readonly links: ReadonlyArray<Link>
  /** For a dictionary, the step of its keys. */
  readonly keys: Directed | undefined
  /** Whether all the entries of a dictionary came from the entries of another. */
  readonly loops: boolean
  readonly mode: CollectionMode | undefined
  /** What undoes its keying, grouping or ungrouping. */
  readonly reshapes: ReadonlyArray<Reshape>
}

/** The links of a forward pair, with paths from its two values. */
export const flip = (pair: Pair): Flipped => {
  const undone = reshapes(pair) ? flipReshaped(pair) : undefined
  if (undone !== undefined) return { ...undone, keys: undefined, loops: false, mode: undefined }
  const loops = (entriesIn(pair)?.loops ?? []).filter((loop): loop is KeyLoop => !isPassLoop(loop))
  // Which key a field has become shows only as the step runs.
  const rekeyed = loops.flatMap(({ over, key }) => ('fields' in over && key.use.kind === 'step' ? over.fields : []))
  const links = ownLinks(pair).flatMap((link) => {
    const [head] = link.to
    return !head ? [] : head.kind === 'key' && rekeyed.includes(head.key) ? [{ ...link, seal: 'keys' }] : [link]
  })
  const loop = loops.find(({ over }) => 'dictionary' in over)
  const passes = loop !== undefined || (pair.kind === 'list' && pair.items !== undefined && 'elements' in pair.items)
  const fields = pair.kind === 'object' ? pair.fields.length : 0
  // What holds for every element or entry does not hold for one that a rule has filled from elsewhere.
  const taken = (passes ? childrenOf(pair).slice(fields) : []).flatMap(({ segment, place }): ReadonlyArray<Link> => {
    if (!isKey(segment) || (place.feed.kind === 'unfed' && !place.withheld)) return []
    const isLinked = links.some(({ to: [head] }) => isKey(head) && String(head.key) === String(segment.key))
    const to = [keyed(segment.key)]
    return isLinked
      ? []
      : [{ kind: 'link', to, from: undefined, by: place.by, seal: undefined, ways: [], oneWay: true }]
  })
  const key = loops[0]?.key.use
  return {
    links: [...links, ...taken],
    keys: key?.kind === 'step' ? flipStep(key) : undefined,
    loops: loop !== undefined,
    mode: pair.kind === 'list' ? pair.mode : undefined,
    reshapes: []
  }
}

/** The links of a whole wiring. Each leads to a pair that `flip` turns round when the way back gets there. */
export const flipWiring = ({ root }: Wiring): ReadonlyArray<Link> =>
  withoutCopies(joined(readingsOf(root).flatMap((reading) => linkOf(reading))))
