import { keyed, samePath, type Path } from '../../optic/path.js'
import { listLiterals, printLiteral } from '../../shape/expected.js'
import type { Resolved } from '../../shape/read.js'
import type { Literal } from '../../shape/Shape.js'
import { memberTagged, objectsAmong, tagsOf, tagValues, withTags } from '../../shape/tags.js'
import { traitsOf } from '../../step/traits.js'
import type { Case } from '../../wiring/Wiring.js'
import { childSource, narrows, problem, type Cursor, type Source } from '../Cursor.js'
import { spellerOf } from '../options.js'
import { isFiller, pathsOf } from '../Rulebook.js'
import { passesThrough } from '../scopes.js'
import { leanestOf } from './candidates.js'
import { caseOf, intoTagged, transferOf, type Member } from './cases.js'
import { loosely, looseTwin, settleVariant } from './renamed.js'

const isPathOf = (path: Path, source: Source): boolean =>
  path.length === source.path.length && passesThrough(path, source)

const allTags = (members: ReadonlyArray<Resolved>, key: string): ReadonlyArray<Literal> =>
  members.flatMap((each) => tagValues(each, key) ?? [])

interface Tags {
  readonly from: string
  readonly to: string
  /** Whether a rule fills the target's tag, and the table of its step. */
  readonly ruled: boolean
  readonly table: ReadonlyMap<string, unknown> | undefined
}

/**
 * Whether members that all become one object are paired by their tags, since that of some member is renamed. The way back
 * then knows which became which. `from` has to have a place for each of its own.
 */
const isRenamedAmong = (
  c: Cursor,
  from: Resolved,
  siblings: ReadonlyArray<Resolved>,
  keys: Pick<Tags, 'from' | 'to'>,
  targets: ReadonlyArray<Resolved>
): boolean => {
  const wanted = allTags(targets, keys.to)
  const isRenamed = (tag: Literal): boolean =>
    c.draft.variants.some(({ fromTag, toTag }) => fromTag === tag && wanted.includes(toTag)) ||
    (c.draft.options.naming === 'loose' &&
      !narrows(c) &&
      !wanted.includes(tag) &&
      wanted.map(loosely).includes(loosely(tag)))
  return (
    allTags(siblings, keys.from).some(isRenamed) &&
    allTags([from], keys.from).every((tag) => wanted.includes(tag) || isRenamed(tag))
  )
}

/** The tag keys of both sides: those that a `field` joins, else those of one name, else the only ones. */
const tagsFor = (
  c: Cursor,
  source: Source,
  from: Resolved,
  siblings: ReadonlyArray<Resolved>,
  targets: ReadonlyArray<Resolved>
): Tags | undefined => {
  const spell = spellerOf(c.draft.options)
  const objects = objectsAmong(siblings)
  const own = objects.length > 1 ? tagsOf(objects) : []
  const literal = from.kind === 'object' ? [...from.fields.keys()].filter((key) => tagValues(from, key)) : []
  const keys = tagsOf(targets)
  for (const to of keys) {
    const pending = c.rules.filter((each) => isFiller(each) && samePath(each.rest, [keyed(to)])).at(-1)
    const origin = literal.find(
      (key) =>
        pending && pathsOf(pending.claim.from).some((path) => isPathOf(path, childSource(source, keyed(key), from)))
    )
    if (pending?.claim.rule.kind !== 'field' || origin === undefined) continue
    const { step } = pending.claim.rule
    const table = step && traitsOf(step)?.table
    if (step && !table) return undefined
    const pairs = table && [...table].map(([a, b]): [string, unknown] => [String(a), b])
    return { from: origin, to, ruled: true, table: pairs && new Map(pairs) }
  }
  const named = keys.flatMap((to) =>
    literal.filter((key) => spell(key) === spell(to)).map((key) => ({ from: key, to }))
  )
  const varied = keys.flatMap((to) =>
    literal
      .filter((key) =>
        c.draft.variants.some(
          (rule) => tagValues(from, key)?.includes(rule.fromTag) && memberTagged(targets, to, rule.toTag)
        )
      )
      .map((key) => ({ from: key, to }))
  )
  const only =
    own[0] !== undefined && keys[0] !== undefined && targets.length > 1 ? [{ from: own[0], to: keys[0] }] : []
  const ofOwn = named.filter(({ from: key }) => own.includes(key))
  const [pair] =
    targets.length > 1
      ? [...ofOwn, ...named, ...varied, ...only]
      : [...varied, ...ofOwn.filter((keys) => isRenamedAmong(c, from, objects, keys, targets))]
  return pair && { ...pair, ruled: false, table: undefined }
}

const pairTag = (
  c: Cursor,
  source: Member,
  keys: Tags,
  literal: Literal,
  siblings: ReadonlyArray<Resolved>,
  targets: ReadonlyArray<Resolved>
): Case => {
  const memberWith = (tag: unknown): Resolved | undefined => memberTagged(targets, keys.to, tag)
  const rules = c.draft.variants.filter(({ fromTag, toTag }) => fromTag === literal && memberWith(toTag))
  for (const each of rules) settleVariant(c, each)
  const variant = rules.at(-1)
  const given = (variant ? variant.toTag : keys.table ? keys.table.get(String(literal)) : literal) as Literal
  const isDecided = memberWith(given) || keys.table || narrows(c)
  const tag = isDecided
    ? given
    : (looseTwin(c, literal, allTags(siblings, keys.from), allTags(targets, keys.to)) ?? given)
  if (tag !== given) c.matching.findings.fallBack()
  const member = memberWith(tag)
  const isRenamed =
    tag !== literal || keys.from !== keys.to || tagValues(withTags(source.shape), keys.from)?.length !== 1
  const tags = {
    from: { key: keys.from, value: literal },
    to: { key: keys.to, value: tag },
    fixed: !keys.ruled && isRenamed
  }
  if (member !== undefined) return intoTagged(c, source, member, tags, variant?.step)
  const known = listLiterals(allTags(targets, keys.to))
  const pair = narrows(c)
    ? ({ kind: 'refusal', message: `expected ${known}`, key: keys.from } as const)
    : problem(
        c,
        'mismatch',
        `no member has the tag ${printLiteral(literal)}; pair it with ${known} by variant(toTag, ${printLiteral(literal)})`
      )
  return caseOf(c, source, c.shape, transferOf(pair), tags)
}

/** A patch may leave a tag out. Where it gives one, that pairs the members as a required one does. */
const byOptionalTag = (
  c: Cursor,
  source: Member,
  siblings: ReadonlyArray<Resolved>,
  targets: ReadonlyArray<Resolved>
): ReadonlyArray<Case> | undefined => {
  const [from, all] = [withTags(source.shape), siblings.map(withTags)]
  const keys = from === source.shape ? undefined : tagsFor(c, source, from, all, targets)
  const cases = (): ReadonlyArray<Case> | undefined =>
    keys && tagValues(from, keys.from)?.map((literal) => pairTag(c, source, keys, literal, all, targets))
  return keys && c.matching.findings.trial(cases).fit !== 'none' ? cases() : undefined
}

/** Whether an object has a literal that is the tag of another member than this one. */
export const namesAnother = (from: Resolved, member: Resolved, members: ReadonlyArray<Resolved>): boolean => {
  const [targets, keys] = [objectsAmong(members), from.kind === 'object' ? [...from.fields.keys()] : []]
  const own = keys.flatMap((key) => tagValues(from, key) ?? []).map(loosely)
  const others = targets.filter((each) => each !== member)
  return tagsOf(targets).some((key) => allTags(others, key).some((tag) => own.includes(loosely(tag))))
}

/** Pairs an object with the members of a tagged union that its tag names. Undefined if there are no tags to go by. */
export const casesByTag = (
  c: Cursor,
  source: Member,
  siblings: ReadonlyArray<Resolved>,
  members: ReadonlyArray<Resolved>
): ReadonlyArray<Case> | undefined => {
  const [from, targets] = [source.shape, objectsAmong(members)]
  if (from.kind !== 'object') return undefined
  const keys = tagsFor(c, source, from, siblings, targets)
  if (keys !== undefined) {
    return tagValues(from, keys.from)?.map((literal) => pairTag(c, source, keys, literal, siblings, targets))
  }
  const optional =
    c.draft.mode === 'patch' && targets.length > 1 ? byOptionalTag(c, source, siblings, targets) : undefined
  if (optional !== undefined && from.closest?.partial) return optional
  // A patch that names no member merges onto the one that is there.
  if (c.draft.mode === 'map' || targets.length < 2 || tagsOf(targets).every((tag) => from.fields.has(tag)))
    return optional
  // A view may have the tag elsewhere.
  if (leanestOf(c, source, targets)) return undefined
  const others = targets.filter((shape) => !optional?.some((each) => each.shape === shape))
  const onto = (shape: Resolved): Case => ({
    ...caseOf(c, source, shape, transferOf(c.matching.pair({ ...c, shape }, source))),
    onlyOnto: true
  })
  return [...(optional ?? []), ...others.map(onto)]
}
