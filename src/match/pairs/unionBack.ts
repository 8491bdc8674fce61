import { listLiterals, nameOf, printLiteral } from '../../shape/expected.js'
import { isLeaf, presentMembers } from '../../shape/navigate.js'
import { membersOf } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import { remembering, groupedBy } from '../../shape/remembering.js'
import { tagValues } from '../../shape/tags.js'
import type { Way } from '../../wiring/links.js'
import type { Case } from '../../wiring/Wiring.js'
import { waysFrom } from '../back.js'
import { problem, type Cursor } from '../Cursor.js'
import type { Claimant } from './candidates.js'
import { caseOf, into, intoTagged, transferOf, type Member } from './cases.js'
import { casesOfMerged } from './merged.js'

/** A forward pair is of the content of an Option, so that names the Option too, after any member that is the content itself. */
const byCodec = /* @__PURE__ */ remembering((members: ReadonlyArray<Resolved>) =>
  groupedBy(
    [...members].sort((a, b) => Number(a.kind === 'option') - Number(b.kind === 'option')),
    (member) => [member, ...(member.kind === 'option' ? presentMembers(member) : [])].map(({ codec }) => codec)
  )
)

const byTags = (
  c: Cursor,
  source: Member,
  ways: ReadonlyArray<Way>,
  key: string,
  targetOf: (way: Way) => Resolved
): ReadonlyArray<Case> =>
  (tagValues(source.shape, key) ?? []).map((value) => {
    const [way, ...others] = ways.filter(({ tags }) => tags?.from.value === value)
    const rival = others.find(({ tags }) => tags?.to.value !== way?.tags?.to.value)
    if (way?.tags && !rival) return intoTagged(c, source, targetOf(way), way.tags, way.step)
    const known = c.back?.ways.flatMap(({ tags }) => (tags ? [tags.from.value] : [])) ?? []
    const pair = way
      ? problem(
          c,
          'ambiguous',
          `two members became ${printLiteral(value)}; say which is read back with variant(toTag, ${printLiteral(value)})`
        )
      : ({ kind: 'refusal', message: `expected ${listLiterals([...new Set(known)])}`, key } as const)
    return caseOf(c, source, c.shape, transferOf(pair), { from: { key, value }, to: { key, value }, fixed: true })
  })

/** Whether the literals that paired members forwards do not say which a value came from, though each says what it was. */
const sharesTags = (c: Cursor, ways: ReadonlyArray<Way>, key: string): boolean => {
  const groups = [...groupedBy(ways, ({ tags }) => (tags ? [JSON.stringify(tags.from)] : [])).values()]
  const differ = (of: (way: Way) => unknown): boolean => groups.some((group) => new Set(group.map(of)).size > 1)
  const isShared = ways.some(({ tags }) => tags?.from.key !== key) || differ(({ into: member }) => member?.codec)
  return c.draft.mode !== 'patch' && isShared && !differ(({ tags }) => tags?.to.value)
}

/** Each member once, or once for each tag of it that no field reads. */
const claimantsOf = (ways: ReadonlyArray<Way>, memberOf: (way: Way) => Resolved): ReadonlyArray<Claimant> => {
  const byTag = ({ tags, step }: Way): boolean => !!tags && (tags.fixed || !!step)
  return [
    ...ways.filter(byTag).map((way) => ({ member: memberOf(way), tags: way.tags, step: way.step })),
    ...[...new Set(ways.filter((way) => !byTag(way)).map(memberOf))].map((member) => ({ member }))
  ]
}

/** In an untagged union, a member that has lost fields is refused as it runs, so that the others can go back. */
const hasLostFields = (c: Cursor, source: Member, member: Resolved): boolean => {
  const hasOthers =
    membersOf(c.shape).length > 1 && c.back?.ways.some((way) => way.member?.codec !== source.shape.codec)
  const faults = hasOthers ? c.matching.findings.trial(() => into(c, source, member)).faults : []
  return faults.length > 0 && faults.every(({ dropped }) => dropped)
}

/**
 * Takes a member back into the one that it came from. Where it may have come from several that no tag tells apart, or
 * the forward wiring has nothing to say of it, gives the members to choose among.
 */
export const casesBack = (
  c: Cursor,
  source: Member,
  targets: ReadonlyArray<Resolved>
): { readonly cases: ReadonlyArray<Case> } | { readonly among: ReadonlyArray<Resolved> } => {
  const targetOf = (way: Way): Resolved | undefined => way.into && byCodec(targets).get(way.into.codec)?.[0]
  const ways = waysFrom(c, source.shape).filter(targetOf)
  const [way] = ways
  const key = ways.find(({ tags }) => tags)?.tags?.from.key
  const hasVariant = (tag: unknown): boolean => c.draft.variants.some(({ rule, fromTag }) => rule && fromTag === tag)
  const among = [...new Set(ways.flatMap((each) => targetOf(each) ?? []))]
  if (key !== undefined) {
    if (tagValues(source.shape, key)?.some(hasVariant)) return { among: targets }
    const memberOf = (each: Way): Resolved => targetOf(each) as Resolved
    const merged = sharesTags(c, ways, key) ? casesOfMerged(c, source, claimantsOf(ways, memberOf)) : undefined
    return { cases: merged ?? byTags(c, source, ways, key, memberOf) }
  }
  const [only, rival] = among
  if (way?.step && only && !rival)
    return {
      cases: [caseOf(c, source, only, c.matching.step({ ...c, shape: only, optional: false }, source, way.step))]
    }
  if (isLeaf(source.shape) || (source.shape.kind === 'option' && !only)) return { among: targets }
  const refusal = { kind: 'refusal', message: `expected ${nameOf(c.shape)}` } as const
  if (only !== undefined && rival !== undefined) return { among }
  if (only !== undefined)
    return {
      cases: [hasLostFields(c, source, only) ? caseOf(c, source, c.shape, transferOf(refusal)) : into(c, source, only)]
    }
  // Forwards nothing became this member, unless that was not decided or the user has said where it goes.
  const isDecided = c.back?.ways.every(({ member, pair, step }) => member && (pair || step || member.kind !== 'union'))
  const { shape } = source
  const ownTags =
    shape.kind === 'object' ? [...shape.fields.keys()].flatMap((each) => tagValues(shape, each) ?? []) : []
  if (!isDecided || c.draft.variants.some(({ rule, fromTag }) => rule || ownTags.includes(fromTag)))
    return { among: targets }
  const tags = c.back?.ways.flatMap((each) => (each.tags ? [each.tags.from] : [])) ?? []
  const pair = tags[0]
    ? ({
        kind: 'refusal',
        message: `expected ${listLiterals(tags.map(({ value }) => value))}`,
        key: tags[0].key
      } as const)
    : refusal
  return { cases: [caseOf(c, source, c.shape, transferOf(pair))] }
}
