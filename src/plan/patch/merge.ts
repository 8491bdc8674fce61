import { isLeaf, presentMembers } from '../../shape/navigate.js'
import { presence } from '../../shape/presence.js'
import type { ShapeOf } from '../../shape/Shape.js'
import { ABSENT, getProp, withChanges } from '../../shape/values.js'
import { siteOf, withSlot, type Cursor, type Source, type View } from '../Cursor.js'
import { membersOfObject } from '../match/object.js'
import { constrain, ifWritten } from '../match/place.js'
import { KEEP, type Node, type Slot } from '../Node.js'
import { apply, branch, chain, load, value } from '../nodes.js'
import { get } from '../source/getter.js'
import { refusedBy } from '../validator.js'

/** Merges the fields of a source onto the current object, or where there is none, makes one with `create`. */
export const mergeObject = (
  c: Cursor,
  source: Source,
  to: ShapeOf<'object'>,
  views: ReadonlyArray<View>,
  create: (c: Cursor) => Node
): Node => {
  const current = c.current as Slot
  const site = siteOf(c, source)
  const members = membersOfObject(c, to, views, (child, key, body) => {
    const vacant = child.optional !== false || presence(child.shape).forms.length > 0
    // A leaf is replaced, so its current value is not needed; the slot only marks it as being patched.
    if (presentMembers(child.shape).every(isLeaf)) return body({ ...child, current, vacant })
    const read = to.class
      ? apply((object: object) => getProp(to.class, object, key), siteOf(child, source))
      : get(c, key, false, siteOf(child, source))
    return withSlot(c, chain(load(current), read), (slot) => body({ ...child, current: slot, vacant }))
  }).filter(({ node }) => !(node.kind === 'value' && node.value === KEEP))
  const rebuild = (object: object, values: ReadonlyArray<unknown>): unknown => {
    const changes = new Map<string, unknown>()
    members.forEach(({ key }, i) => {
      const next = values[i]
      if (next === KEEP) return
      const old = getProp(to.class, object, key)
      if (next === ABSENT ? old !== undefined || Object.hasOwn(object, key) : !Object.is(old, next))
        changes.set(key, next)
    })
    if (changes.size === 0) return KEEP
    const made = withChanges(to, object, changes)
    return made._tag === 'Right' ? made.right : to.class && refusedBy(to.class, made.left)
  }
  const merge: Node = { kind: 'merge', members, current, rebuild, literal: to.class === undefined, site }
  const merged = chain(members.length === 0 ? value(KEEP) : merge, ifWritten(c, constrain(c, source, to)))
  if (!c.vacant) return merged
  const created = create({
    ...c,
    current: undefined,
    lenient: true,
    link: { ...c.link },
    context: { ...c.context, links: [] }
  })
  return branch([{ test: { kind: 'record' }, node: merged }], created, load(current))
}
