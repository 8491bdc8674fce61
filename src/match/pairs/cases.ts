import type { Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import type { Case, Directed, Pair, Use } from '../../wiring/Wiring.js'
import { fallbackAt, lacks, mayBeAbsent } from '../absence.js'
import type { Cursor, Source } from '../Cursor.js'
import { matchObject } from './object.js'

/** The source of a union, known to be one member of it. */
export interface Member extends Source {
  readonly shape: Resolved
}

export const transferOf = (pair: Pair): Use => ({ kind: 'transfer', pair, blank: false })

/** Only a step, or an Option among the members, can give absence inside a union. */
export const caseOf = (c: Cursor, { shape: from }: Member, shape: Shape, use: Use, tags?: Case['tags']): Case => ({
  from,
  shape,
  optional: false,
  checked: c.checked,
  fallback: use.kind === 'step' || from.kind === 'option' ? fallbackAt({ ...c, shape, optional: false }) : undefined,
  use,
  tags,
  onlyOnto: false
})

/** A member of the source into one member of the target. */
export const into = (outer: Cursor, source: Member, member: Resolved): Case => {
  const c = { ...outer, shape: member, optional: false }
  if (mayBeAbsent(source)) lacks(c, source)
  return caseOf(c, source, member, c.matching.transfer(c, source))
}

/** The same, for members that tags have paired. */
export const intoTagged = (
  outer: Cursor,
  source: Member,
  member: Resolved,
  tags: NonNullable<Case['tags']>,
  step?: Directed
): Case => {
  const c = { ...outer, shape: member, optional: false }
  if (step !== undefined) return caseOf(c, source, member, c.matching.step(c, source, step), tags)
  const fixed = tags.fixed ? { key: tags.to.key, tag: { key: tags.from.key, value: tags.to.value } } : undefined
  const pair = (fixed && matchObject(c, source, source.shape, member, fixed)) ?? c.matching.pair(c, source)
  return caseOf(c, source, member, transferOf(pair), tags)
}
