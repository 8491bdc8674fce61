import { keyed, samePath, type Path } from '../../optic/path.js'
import { listLiterals, printLiteral } from '../../shape/expected.js'
import type { Resolved } from '../../shape/read.js'
import type { Literal } from '../../shape/Shape.js'
import { memberTagged, objectsAmong, tagsOf, tagValues } from '../../shape/tags.js'
import { traitsOf } from '../../step/traits.js'
import type { Case } from '../../wiring/Wiring.js'
import { childSource, narrows, problem, type Cursor, type Source } from '../Cursor.js'
import { spellerOf } from '../options.js'
import { isFiller, pathsOf } from '../Rulebook.js'
import { passesThrough } from '../scopes.js'
import { caseOf, intoTagged, transferOf, type Member } from './cases.js'
import { looseTwin, settleVariant } from './renamed.js'

const isPathOf = (path: Path, source: Source): boolean =>
  path.length === source.path.length && passesThrough(path, source)

interface Tags {
  readonly from: string
  readonly to: string
  /** Whether a rule fills the target's tag, and the table of its step. */
  readonly ruled: boolean
  readonly table: ReadonlyMap<string, unknown> | undefined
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
  const [pair] =
    targets.length > 1 ? [...named.filter(({ from: key }) => own.includes(key)), ...named, ...varied, ...only] : varied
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
  const all = (members: ReadonlyArray<Resolved>, key: string): ReadonlyArray<Literal> =>
    members.flatMap((each) => tagValues(each, key) ?? [])
  const isDecided = memberWith(given) || keys.table || narrows(c)
  const tag = isDecided ? given : (looseTwin(c, literal, all(siblings, keys.from), all(targets, keys.to)) ?? given)
  if (tag !== given) c.matching.findings.fallBack()
  const member = memberWith(tag)
  const isRenamed = tag !== literal || keys.from !== keys.to || tagValues(source.shape, keys.from)?.length !== 1
  const tags = {
    from: { key: keys.from, value: literal },
    to: { key: keys.to, value: tag },
    fixed: !keys.ruled && isRenamed
  }
  if (member !== undefined) return intoTagged(c, source, member, tags, variant?.step)
  const known = listLiterals(all(targets, keys.to))
  const pair = narrows(c)
    ? ({ kind: 'refusal', message: `expected ${known}`, key: keys.from } as const)
    : problem(
        c,
        'mismatch',
        `no member has the tag ${printLiteral(literal)}; pair it with ${known} by variant(toTag, ${printLiteral(literal)})`
      )
  return caseOf(c, source, c.shape, transferOf(pair), tags)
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
  // A patch that names no member merges onto the one that is there.
  if (c.draft.mode === 'map' || targets.length < 2 || tagsOf(targets).every((tag) => from.fields.has(tag)))
    return undefined
  return targets.map((shape) => ({
    ...caseOf(c, source, shape, transferOf(c.matching.pair({ ...c, shape }, source))),
    onlyOnto: true
  }))
}
