import { KEEP, type Node, type Slot, type Test } from '../../plan/Node.js'
import { among, apply, branch, chain, holds, load, pass, value } from '../../plan/nodes.js'
import { isLeaf } from '../../shape/navigate.js'
import { membersOf } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { tagsOf, tagValues } from '../../shape/tags.js'
import { siteOf, withSlot, withVariables, type Cursor } from '../Cursor.js'
import { get } from '../source/getter.js'

/** Gives the value that is merged onto. Under `mergeBy`, that is known once the element's key has been claimed. */
export const currentOf = (c: Cursor): Node => {
  const { current, pairing, index } = c.variables
  if (pairing === undefined) return current === undefined ? value(undefined) : load(current)
  return chain(load(pairing), apply({ name: 'paired', side: 'current' }, siteOf(c, c.here), index as Slot))
}

/** A merge that has changed nothing gives the current value. */
export const orCurrent = (c: Cursor): Node => branch([{ test: among(KEEP), node: currentOf(c) }], pass)

const OBJECTS: ReadonlyArray<Test> = [{ kind: 'record' }, { kind: 'array' }]

/** Runs `held` if there is a current value to merge onto, and else `vacant`. */
export const ifHeld = (c: Cursor, kind: Resolved['kind'], held: Node, vacant: Node): Node => {
  if (kind === 'list') return branch([{ test: among(undefined, null), node: vacant }], held, currentOf(c))
  return branch([{ test: OBJECTS[kind === 'tuple' ? 1 : 0] as Test, node: held }], vacant, currentOf(c))
}

/** Branches on which member of a union the current value is. With `nested`, its keys count at any depth. */
export const byCurrentMember = (
  c: Cursor,
  union: Resolved,
  cases: ReadonlyArray<readonly [Shape, Node]>,
  otherwise: Node,
  nested = false
): Node => {
  const [key] = tagsOf(membersOf(union))
  if (key === undefined || cases.some(([member]) => resolve(member).kind === 'option')) {
    const isMember = (member: Shape): Test =>
      holds({ name: 'isMember', union: union.codec, member: member.codec, nested })
    return branch(
      cases.map(([member, node]) => ({ test: isMember(member), node })),
      otherwise,
      currentOf(c)
    )
  }
  const tag = branch([{ test: { kind: 'record' }, node: get(c, key, false, siteOf(c, c.here)) }], value(undefined))
  const byTag = cases.map(([member, node]) => ({ test: among(...(tagValues(resolve(member), key) ?? [])), node }))
  return branch(byTag, otherwise, chain(currentOf(c), tag))
}

/** Plans `body` with the current value only if that is this member of the union. Another member is replaced. */
export const ontoMember = (
  c: Cursor,
  union: Resolved,
  member: Shape,
  body: (c: Cursor) => Node,
  nested = false
): Node => {
  const { current } = c.variables
  const shape = resolve(member)
  if (current === undefined || union.kind !== 'union' || isLeaf(shape) || shape.kind === 'union') return body(c)
  const ifMember = byCurrentMember(c, union, [[shape, load(current)]], value(undefined), nested)
  return withSlot(c, ifMember, (slot) => body(withVariables(c, { current: slot })))
}
