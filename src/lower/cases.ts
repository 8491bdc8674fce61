import { keyed } from '../optic/path.js'
import type { Node } from '../plan/Node.js'
import { among, branch, chain, fail, pass } from '../plan/nodes.js'
import { listLiterals } from '../shape/expected.js'
import { groupedBy } from '../shape/remembering.js'
import type { Case, UnionPair } from '../wiring/Wiring.js'
import { childSource, sometimes, sourceSite, type Cursor, type Source } from './Cursor.js'
import { get } from './source/getter.js'
import { dispatch } from './source/narrow.js'

/** Branches to the case of the member, and tag, that a source has. `onto` is for the cases that only a current value decides. */
export const eachCase = (
  c: Cursor,
  source: Source,
  { cases }: UnionPair,
  lower: (c: Cursor, member: Source, wire: Case) => Node,
  onto: (member: Source, cases: ReadonlyArray<Case>) => Node
): Node => {
  const byMember = groupedBy(cases, ({ from }) => [from])
  return dispatch(c, source, (member, shape) => {
    const own = byMember.get(shape) ?? []
    const [first] = own
    if (first === undefined) return pass
    if (first.onlyOnto) return onto(member, own)
    if (own.length === 1 || first.tags === undefined) return lower(c, member, first)
    const { key } = first.tags.from
    const site = sourceSite(c, childSource(member, keyed(key), key, shape))
    const [read, tags] = [get(c, key, false, site), own.flatMap((each) => (each.tags ? [each.tags.from.value] : []))]
    const byTag = own.map((each, i) => ({ test: among(tags[i]), node: lower(sometimes(c), member, each) }))
    return branch(byTag, chain(read, fail('type', `expected ${listLiterals(tags)}`, site)), read)
  })
}
