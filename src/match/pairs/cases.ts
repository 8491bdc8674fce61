import { keyed, samePath } from '../../optic/path.js'
import { listLiterals } from '../../shape/expected.js'
import type { Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import type { Case, Directed, Pair, Use } from '../../wiring/Wiring.js'
import { fallbackAt, lacks, mayBeAbsent } from '../absence.js'
import { waysFrom } from '../back.js'
import { cite, problem, type Cursor, type Source } from '../Cursor.js'
import { isFiller } from '../Rulebook.js'

/** The source of a union, known to be one member of it. */
export interface Member extends Source {
  readonly shape: Resolved
}

/** Why a view refuses a change to a member that has no way back. */
export const STUCK = 'expected no change, since the rules of the member that is there cannot be undone'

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

/** A member of the source that fits several of the target's. */
export const ambiguous = (c: Cursor, source: Member, fitting: ReadonlyArray<Resolved>): Case => {
  const names = listLiterals(fitting.map((target) => target.codec.name))
  const message = `${source.shape.codec.name} fits ${names}; add a tag, or choose with convert(From, To, mapping)`
  return caseOf(c, source, c.shape, transferOf(problem(c, 'ambiguous', message)))
}

/** Going back, a tag says which member a value came from only if forwards it was that member's tag, unchanged. */
const checkTag = (c: Cursor, source: Member, member: Resolved, tags: NonNullable<Case['tags']>): void => {
  const pair = waysFrom(c, source.shape).find(({ into: origin }) => origin?.codec === member.codec)?.pair
  const place = pair?.kind === 'object' ? pair.fields.find(({ key }) => key === tags.from.key)?.place : undefined
  const path = [keyed(tags.to.key)]
  if (place === undefined || c.rules.some((pending) => isFiller(pending) && samePath(pending.rest, path))) return
  const { feed, guards, modifiers } = place
  const isCopied = feed.kind === 'read' && feed.origins.every((origin) => samePath(origin.path, path))
  if ((feed.kind === 'tag' || isCopied) && guards.length + modifiers.length === 0) return
  const rule = modifiers[0]?.by ?? (guards.length > 0 ? 'when' : place.by)
  const message = `${cite([...source.path, keyed(tags.from.key)])} is under ${rule}, so it does not say which member to go back to; give the tag a rule on the inverted draft`
  problem({ ...c, path: [...c.path, ...path] }, 'one_way', message)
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
  if (tags.fixed) checkTag(c, source, member, tags)
  const isOptional = source.shape.kind === 'object' && source.shape.fields.get(tags.from.key)?.optional
  const tag = { key: tags.from.key, value: tags.to.value, from: isOptional ? tags.from.value : undefined }
  const fixed = tags.fixed ? { key: tags.to.key, tag } : undefined
  return caseOf(c, source, member, transferOf(c.matching.pair(c, source, fixed)), tags)
}
