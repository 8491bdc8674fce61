import { keyed } from '../optic/path.js'
import type { Node } from '../plan/Node.js'
import { among, apply, branch, chain, fail, ifTrue, NO, pass, value, YES } from '../plan/nodes.js'
import { listLiterals } from '../shape/expected.js'
import { membersOf } from '../shape/presence.js'
import type { Resolved } from '../shape/read.js'
import { groupedBy } from '../shape/remembering.js'
import type { Case, UnionPair } from '../wiring/Wiring.js'
import { firstAttempt } from './conditions.js'
import { childSource, sometimes, sourceSite, withSlot, type Cursor, type Source } from './Cursor.js'
import { get } from './source/getter.js'
import { asMember } from './source/members.js'
import { dispatch, whole } from './source/narrow.js'

/**
 * Branches to the case of the member, and tag, that a source has. `onto` is for the cases that only a current value
 * decides, and `preferred` gives the index of the source's member that pairs with that value. `currentIn` gives
 * which of some members of the target that value is.
 */
export const eachCase = (
  c: Cursor,
  source: Source,
  { cases, doubts }: UnionPair,
  lower: (c: Cursor, member: Source, wire: Case) => Node,
  onto: (member: Source, cases: ReadonlyArray<Case>) => Node,
  preferred: (indexOf: (member: Resolved) => number) => Node = () => value(-1),
  currentIn?: (members: ReadonlyArray<Case['shape']>) => Node
): Node => {
  const byMember = groupedBy(cases, ({ from }) => [from])
  const onMember = (member: Source, shape: Resolved): Node => {
    const own = byMember.get(shape) ?? []
    const [first, second] = own
    if (first === undefined) return pass
    const nodeOf = (i: number): Node => lower(sometimes(c), member, own[i] as Case)
    if (first.attempts) {
      const others = own.slice(1).map((_, i) => ({ test: among(i + 1), node: nodeOf(i + 1) }))
      return branch(others, nodeOf(0), firstAttempt(c, member, own, currentIn))
    }
    if (first.onlyOnto) return onto(member, own)
    if (second?.lacking) {
      const given = second.lacking.map((key) => get(c, key, false, sourceSite(c, member)))
      const [filled, empty] = [nodeOf(0), nodeOf(1)]
      const isEmpty = given.reduce((rest, read) => branch([{ test: among(undefined), node: rest }], NO, read), YES)
      return ifTrue(isEmpty, empty, filled)
    }
    if (own.length === 1 || first.tags === undefined) return lower(c, member, first)
    const { key } = first.tags.from
    const site = sourceSite(c, childSource(member, keyed(key), key, shape))
    const [read, tags] = [get(c, key, false, site), own.flatMap((each) => (each.tags ? [each.tags.from.value] : []))]
    const byTag = own.flatMap((each) =>
      each.tags ? [{ test: among(each.tags.from.value), node: lower(sometimes(c), member, each) }] : []
    )
    const isOptional = shape.kind === 'object' && shape.fields.get(key)?.optional
    const untagged = isOptional ? [{ test: among(undefined, null), node: onto(member, own) }] : []
    return branch([...byTag, ...untagged], chain(read, fail('type', `expected ${listLiterals(tags)}`, site)), read)
  }
  if (doubts === undefined || c.variables.pairing !== undefined) return dispatch(c, source, onMember)
  const members = membersOf(source.shape)
  const closest = { name: 'closest', members: members.map(({ codec }) => codec), doubts } as const
  const objects = members.flatMap((member, i) =>
    member.kind === 'object' || member.kind === 'dictionary'
      ? [{ test: among(i), node: onMember(asMember(c, source, member), member) }]
      : []
  )
  const chosen = withSlot(
    c,
    preferred((member) => members.indexOf(member)),
    (index) => apply(closest, sourceSite(c, source), index)
  )
  return chain(whole(c, source), branch(objects, dispatch(c, source, onMember), chosen))
}
