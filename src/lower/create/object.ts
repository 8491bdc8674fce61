import type { Member, Node, Shares } from '../../plan/Node.js'
import { apply, bind, chain, literal, pass } from '../../plan/nodes.js'
import { ABSENT } from '../../shape/values.js'
import { altersAnything } from '../../wiring/keeps.js'
import type { ObjectPair } from '../../wiring/Wiring.js'
import { checkDerived, constrain } from '../constraints.js'
import { joined } from '../containers.js'
import { isDecoded, newSlot, siteOf, within, type Cursor, type Source } from '../Cursor.js'
import { createEntries } from './entries.js'

/** A field whose value is known already: the key of a `mergeBy`. */
export interface Known {
  readonly key: string
  readonly node: Node
}

const membersOf = (
  c: Cursor,
  source: Source | undefined,
  { fields }: ObjectPair,
  known: Known | undefined
): ReadonlyArray<Member> => {
  const members: Array<Member> = []
  for (const { key, place } of fields) {
    const at = within(c, key)
    // A function of the source runs last, when reading the other fields has checked most of what it is given.
    const late =
      place.feed.kind === 'computed' && c.at === c.stage.at && !!source && isDecoded(source) && source.place === ''
    const node = known?.key === key ? known.node : c.program.createPlace(late ? { ...at, timing: 'last' } : at, place)
    const optional = place.optional !== false || place.feed.kind === 'parent'
    if (node.kind !== 'value' || node.value !== ABSENT)
      members.push({ key, node, optional, late, site: siteOf(at, c.here) })
  }
  return members
}

const make = (
  c: Cursor,
  source: Source | undefined,
  pair: ObjectPair,
  shares: Shares,
  known: Known | undefined
): Node => {
  const [members, site] = [membersOf(c, source, pair, known), siteOf(c, c.here)]
  const type = pair.partial ? undefined : pair.to.class
  if (type === undefined) {
    const fields = literal(members, site, shares)
    return pair.rest ? joined(fields, createEntries(c, source, pair.rest, []), 'first', site) : fields
  }
  if (pair.copies && !altersAnything(pair)) {
    // An instance that a function has made is checked and kept.
    const made = newSlot(c)
    return bind(made, chain(literal(members, site, shares), apply({ name: 'construct', class: type }, site, made)))
  }
  if (pair.copies && shares.length === 0) {
    // So is one that the rules beneath it have left as it was.
    const [made, keys] = [newSlot(c), pair.fields.map(({ key }) => key)]
    return bind(
      made,
      chain(literal(members, site), apply({ name: 'construct', class: type, ifSame: keys }, site, made))
    )
  }
  if (type.create === undefined) return { kind: 'object', members, into: type, shares, site }
  c.program.needs.add('functions')
  return chain(literal(members, site), apply({ name: 'construct', class: type }, site))
}

/** A new object. Its source is in scope. */
export const createObject = (
  c: Cursor,
  source: Source | undefined,
  pair: ObjectPair,
  shares: Shares,
  known?: Known
): Node => {
  const { to, fields, adopts, checked } = pair
  const site = siteOf(c, c.here)
  const keys = fields.flatMap(({ key, place }) => (place.feed.kind === 'parent' && !place.withheld ? [key] : []))
  return chain(
    make(c, source, pair, shares, known),
    keys.length === 0 ? pass : apply({ name: 'orphan', keys }, site, 'memory'),
    ...adopts.map((path) => apply({ name: 'adopt', codec: to.codec, path, sole: true }, site, 'memory')),
    checkDerived(c, pair),
    constrain(c, c.here, to, checked)
  )
}
