import { keyed } from '../../optic/path.js'
import type { Node, Site } from '../../plan/Node.js'
import { among, branch, chain, fail } from '../../plan/nodes.js'
import { expected, listLiterals } from '../../shape/expected.js'
import { hiddenForms } from '../../shape/opaque.js'
import { presence } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { tagValues } from '../../shape/tags.js'
import { childSource, idOf, siteOf, type Cursor, type Source } from '../Cursor.js'
import { get } from './getter.js'
import type { Partition } from './partition.js'

/** Whether a missing key is a value of this shape. */
export const admitsUndefined = (shape: Shape): boolean => {
  const { forms, present } = presence(shape)
  return forms.includes('undefined') || hiddenForms(present).includes('undefined')
}

/** A source that is known to be one member of its union. */
export const asMember = (c: Cursor, source: Source, member: Resolved): Source => ({
  ...source,
  shape: member,
  place: `${source.place}|${idOf(c.program, member.codec)};`,
  narrowed: member.kind !== 'option'
})

/** Branches on the members that a test or a tag picks, and leaves the rest to `otherwise`. */
export const sortOut = (
  c: Cursor,
  source: Source,
  { direct, tagged }: Partition,
  role: Site['role'],
  onMember: (member: Resolved) => Node,
  otherwise: Node | undefined
): Node => {
  const cases = direct.map(({ test, member }) => ({ test, node: onMember(member) }))
  if (tagged !== undefined) {
    const { key, members } = tagged
    const values = (member: Resolved): ReadonlyArray<string | number | boolean> => tagValues(member, key) ?? []
    const site = siteOf(c, childSource(source, keyed(key), key, source.shape), role)
    const tag = get(c, key, false, site)
    const unknown = chain(tag, fail('type', `expected ${listLiterals(members.flatMap(values))}`, site))
    const byTag = members.map((member) => ({ test: among(...values(member)), node: onMember(member) }))
    cases.push({ test: { kind: 'record' }, node: branch(byTag, unknown, tag) })
  }
  return branch(cases, otherwise ?? fail('type', expected(source.declared), siteOf(c, source, role)))
}
