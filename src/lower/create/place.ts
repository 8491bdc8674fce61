import { UNSUPPLIED, type Node } from '../../plan/Node.js'
import { among, branch, chain, ifTrue, isPass, pass, value } from '../../plan/nodes.js'
import { ABSENT } from '../../shape/values.js'
import { absenceIn } from '../../wiring/absence.js'
import { soleAssembly } from '../../wiring/beneath.js'
import type { Assembled, Place, Read } from '../../wiring/Wiring.js'
import { refuseDrops } from '../conditions.js'
import { afresh, sometimes, wordedBy, type Cursor } from '../Cursor.js'
import { isAnyPresent, probeBeneath } from '../probe.js'
import type { Sink } from '../Sink.js'
import { absent, missing, presently, supplied } from '../transfer.js'
import { guarded, lowerComputed, lowerRead } from '../use.js'
import { modified } from './modify.js'
import { creating } from './sink.js'

const unfilled = (c: Cursor, place: Place): Node => absent(c, place, 'key', c.here, creating)

/** A place that is withheld gets its default or stays absent. It is not missing on that account. */
const withheld = (c: Cursor, place: Place): Node =>
  creating.settle(c, place.fallback?.kind === 'required' ? { ...place, fallback: undefined } : place, 'key', c.here) ??
  missing(c, place, c.here, ', which a new value needs but may not be written')

export const assemble = (c: Cursor, place: Place, { pair }: Assembled): Node =>
  presently(afresh(c), place, c.here, creating, (inner) => c.program.createPair(inner, undefined, pair))

/** Makes a value only if something that is read for it is present. */
const ifAnyPresent = (c: Cursor, place: Place, feed: Assembled): Node => {
  const [present, made] = [probeBeneath(c, feed.whole ?? feed.pair, 'present'), assemble(sometimes(c), place, feed)]
  return present ? ifTrue(present, made, unfilled(c, place)) : made
}

/** Reads a place. If its own source is absent, what would have gone beneath it from elsewhere is an issue. */
export const readWhole = (c: Cursor, place: Place, feed: Read, sink: Sink): Node => {
  const check = refuseDrops(sometimes(c), undefined, feed.drops)
  return chain(
    isPass(check) ? pass : ifTrue(isAnyPresent(c, feed.origins), pass, check),
    lowerRead(c, place, feed, sink)
  )
}

/** Reads a place, and where its own source is not supplied, runs `aside`. */
export const readOr = (c: Cursor, place: Place, feed: Read, sink: Sink, aside: Node): Node => {
  const settle: Sink['settle'] = (inner, target, absence, from) => {
    const isUpdate = sink.merges || c.stage.merges || feed.aside?.pair.kind !== 'list'
    const clears = isUpdate && (absence === 'null' || absence === 'none') && !c.stage.keepsNulls
    return target === place && !clears ? value(UNSUPPLIED) : sink.settle(inner, target, absence, from)
  }
  return chain(lowerRead(c, place, feed, { ...sink, settle }), branch([{ test: among(UNSUPPLIED), node: aside }], pass))
}

const createFeed = (c: Cursor, place: Place): Node => {
  const { feed, fallback } = place
  switch (feed.kind) {
    case 'read': {
      const present = feed.aside && probeBeneath(c, feed.aside.pair, 'present')
      return feed.aside && present
        ? readOr(c, place, feed, creating, ifTrue(present, assemble(c, place, feed.aside), unfilled(c, place)))
        : readWhole(c, place, feed, creating)
    }
    case 'computed':
      return lowerComputed(c, place, feed, creating)
    case 'constant':
      return supplied(c, place, c.here, feed, creating)
    case 'assembled':
      return chain(
        refuseDrops(c, undefined, soleAssembly(feed.pair)?.drops),
        (fallback && fallback.kind !== 'zero') || absenceIn(place, 'key')
          ? ifAnyPresent(c, place, feed)
          : assemble(c, place, feed)
      )
    case 'tag':
      return value(feed.value)
    case 'parent':
      return value(ABSENT)
    case 'unfed':
      return unfilled(c, place)
  }
}

/** Makes the value of one place: its guards, then its feed, then its modifiers. */
export const createPlace = (outer: Cursor, place: Place): Node => {
  const c = wordedBy(afresh(outer), place.shape)
  if (place.withheld && place.by !== 'skip') return withheld(c, place)
  const inner = place.guards.length > 0 ? sometimes(c) : c
  const fed = place.withheld ? withheld(inner, place) : createFeed(inner, place)
  const modifiers = place.modifiers.map((modifier) => modified(inner, place, modifier))
  return guarded(c, place.guards, modifiers.length === 0 ? fed : chain(fed, ...modifiers), () => withheld(c, place))
}
