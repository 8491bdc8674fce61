import { KEEP, type Member, type Node, type Slot } from '../../plan/Node.js'
import { all, apply, chain, load, pass, value } from '../../plan/nodes.js'
import { hasParts } from '../../shape/navigate.js'
import { declaredIn } from '../../value/change.js'
import { asksOfParts } from '../../wiring/nestedShields.js'
import type { ObjectPair } from '../../wiring/Wiring.js'
import { checkDerived, constrain } from '../constraints.js'
import { siteOf, within, withSlot, withVariables, type Cursor, type Policy, type Source } from '../Cursor.js'
import { get } from '../source/getter.js'
import { ifWritten } from '../transfer.js'
import { changesOf } from './entries.js'

const membersOf = (
  c: Cursor,
  { fields, to }: ObjectPair,
  policy: Policy,
  pairedBy: string | undefined
): ReadonlyArray<Member> =>
  fields.flatMap(({ key, place }) => {
    const at = within(c, key)
    const site = siteOf(at, c.here)
    const merge = (current: Slot | undefined): Node =>
      c.program.mergePlace(withVariables(at, { current }), place, policy)
    const read = (): Node =>
      to.class?.read.has(key)
        ? apply({ name: 'readProp', class: to.class, key, absent: false, plain: true }, site)
        : get(c, key, false, site)
    // A leaf is replaced, so its current value is not needed.
    const needsCurrent = hasParts(place.shape) && !place.withheld && place.feed.kind !== 'unfed'
    const node =
      key === pairedBy
        ? value(KEEP)
        : needsCurrent
          ? withSlot(c, chain(load(c.variables.current as Slot), read()), merge)
          : merge(undefined)
    return node.kind === 'value' && node.value === KEEP
      ? []
      : [{ key, node, optional: place.optional !== false, late: false, site }]
  })

/** Merges onto the current object, which is there. Its source is in scope. The field `pairedBy` is known to be equal. */
export const mergeObject = (
  c: Cursor,
  source: Source | undefined,
  pair: ObjectPair,
  policy: Policy,
  pairedBy?: string
): Node => {
  const { to, rest, adopts, checked } = pair
  const [current, site, { recorded }] = [c.variables.current as Slot, siteOf(c, c.here), c]
  const members = membersOf(c, pair, policy, pairedBy)
  const fields: Node =
    members.length === 0 ? value(KEEP) : { kind: 'merge', members, current, ...declaredIn(to), recorded, site }
  const [loop] = rest?.loops ?? []
  const keys = [...to.fields.keys(), ...(loop && 'except' in loop.over ? loop.over.except.map(String) : [])]
  const keeps = policy === 'patch' || loop === undefined
  const merged = rest
    ? withSlot(c, fields, (object) =>
        chain(
          changesOf(c, source, rest, policy, keeps),
          apply({ name: 'mergeRest', keys, keeps, recorded }, site, object, current, 'memory')
        )
      )
    : fields
  // Children that stay refer to the current object, which only `assign` keeps.
  const adopted = adopts.map((path) =>
    apply({ name: 'adopt', codec: to.codec, path, sole: false }, site, 'memory', ...(recorded ? [] : [current]))
  )
  const noted = asksOfParts(pair) ? all([chain(load(current), apply({ name: 'patched' }, site, 'memory'))]) : pass
  return chain(noted, merged, ifWritten(chain(...adopted, checkDerived(c, pair), constrain(c, c.here, to, checked))))
}
