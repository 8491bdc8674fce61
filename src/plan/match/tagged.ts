import type { RuleOf } from '../../draft/Rule.js'
import { keyed, samePath } from '../../optic/path.js'
import { listLiterals, printLiteral } from '../../shape/expected.js'
import type { Resolved } from '../../shape/read.js'
import type { Literal } from '../../shape/Shape.js'
import { isObject, getField } from '../../shape/values.js'
import { traitsOf } from '../../step/traits.js'
import { missing } from '../absence.js'
import { childSource, idOf, problem, siteOf, sourceSite, use, type Cursor, type Source } from '../Cursor.js'
import { spellerOf } from '../hints.js'
import type { Node } from '../Node.js'
import { among, apply, branch, chain, fail, load, value } from '../nodes.js'
import { isFiller, pathsOf } from '../rule/Rulebook.js'
import { runStep } from '../rule/step.js'
import { get } from '../source/getter.js'
import { tagsOf, tagValues } from '../source/partition.js'
import { match, narrows } from './match.js'

interface Tags {
  readonly from: string
  readonly to: string
  /** The rule that fills the target's tag, if any, and the table of its step. */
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
  const spell = spellerOf(c.context.options)
  const objects = siblings.filter(({ kind }) => kind === 'object')
  const own = objects.length > 1 ? tagsOf(objects) : []
  const literal = from.kind === 'object' ? [...from.fields.keys()].filter((key) => tagValues(from, key)) : []
  const keys = tagsOf(targets)
  for (const to of keys) {
    const pending = c.rules.filter((each) => isFiller(each) && samePath(each.rest, [keyed(to)])).at(-1)
    const origin = literal.find(
      (key) => pending && pathsOf(pending.from).some((path) => samePath(path, [...source.path, keyed(key)]))
    )
    if (pending?.rule.kind !== 'field' || origin === undefined) continue
    const { step, flipped } = pending.rule
    const table = step && traitsOf(step)?.table
    if (step && !table) return undefined
    const pairs = table && [...table].map(([a, b]): [string, unknown] => (flipped ? [String(b), a] : [String(a), b]))
    return { from: origin, to, ruled: true, table: pairs && new Map(pairs) }
  }
  const named = keys.flatMap((to) =>
    literal.filter((key) => spell(key) === spell(to)).map((key) => ({ from: key, to }))
  )
  const varied = keys.flatMap((to) =>
    literal
      .filter((key) =>
        c.context.book.variants.some(
          (rule) =>
            tagValues(from, key)?.includes(rule.fromTag) &&
            targets.some((target) => tagValues(target, to)?.includes(rule.toTag))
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

/** In a patch, merges onto the current value if its tag says that it is this member, and otherwise makes a new one. */
const onto = (
  c: Cursor,
  source: Source,
  key: string,
  cases: ReadonlyArray<{ readonly member: Resolved; readonly c: Cursor }>,
  otherwise: () => Node
): Node => {
  if (c.current === undefined) return otherwise()
  const tag = apply((current: unknown) => (isObject(current) ? getField(current, key) : undefined), siteOf(c, source))
  const merges = cases.map(({ member, c: inner }) => ({
    test: among(...(tagValues(member, key) ?? [])),
    node: match({ ...inner, shape: member, vacant: false }, source)
  }))
  return branch(merges, otherwise(), chain(load(c.current), tag))
}

const pairTag = (
  c: Cursor,
  source: Source,
  tags: Tags,
  literal: Literal,
  sourceTags: ReadonlyArray<Literal>,
  targets: ReadonlyArray<Resolved>
): Node => {
  const { variants } = c.context.book
  const memberWith = (tag: unknown): Resolved | undefined =>
    targets.find((target) => tagValues(target, tags.to)?.includes(tag as Literal))
  const applicable =
    c.copying === undefined
      ? variants.filter((each) => sourceTags.includes(each.fromTag) && memberWith(each.toTag))
      : []
  const rules = applicable.filter((each) => each.fromTag === literal)
  const rule: RuleOf<'variant'> | undefined = rules.at(-1)
  for (const each of rules) c.context.program.table.set(`variant ${idOf(c.context.program, each)}`, true)
  const tag = rule ? rule.toTag : tags.table ? tags.table.get(String(literal)) : literal
  const member = memberWith(tag)
  // Going back, a tag that two members were given cannot say which of them it was.
  const natural = memberWith(literal) && tag !== literal && !applicable.some((each) => each.toTag === literal)
  if (rule && 'flipped' in rule && (natural || rules.some((each) => each.toTag !== tag))) {
    return problem(
      c,
      'ambiguous',
      `two members became ${printLiteral(literal)}; say which is read back with variant(toTag, ${printLiteral(literal)})`
    )
  }
  if (member === undefined) {
    const known = targets.flatMap((target) => tagValues(target, tags.to) ?? [])
    if (narrows(c))
      return fail(
        'conversion',
        `expected ${listLiterals(known)}`,
        siteOf(c, childSource(source, keyed(tags.from), tags.from, source.shape))
      )
    return problem(
      c,
      'mismatch',
      `no member has the tag ${printLiteral(literal)}; pair it with ${listLiterals(known)} by variant(toTag, ${printLiteral(literal)})`
    )
  }
  if (rule?.step !== undefined)
    return runStep({ ...c, shape: member, current: undefined }, source, { ...rule, step: rule.step })
  const renamed =
    !tags.ruled &&
    (tag !== literal || tags.from !== tags.to || tagValues(source.shape as Resolved, tags.from)?.length !== 1)
  const inner: Cursor = { ...c, given: renamed ? { key: tags.to, node: value(tag) } : undefined }
  return onto(c, source, tags.to, [{ member, c: inner }], () =>
    match({ ...inner, shape: member, current: undefined, lenient: c.lenient || c.current !== undefined }, source)
  )
}

/** Pairs an object with the member of a tagged union that its tag names. Undefined if there are no tags to go by. */
export const matchByTag = (
  c: Cursor,
  source: Source,
  from: Resolved,
  siblings: ReadonlyArray<Resolved>,
  members: ReadonlyArray<Resolved>
): Node | undefined => {
  const targets = members.filter(({ kind }) => kind === 'object')
  if (from.kind !== 'object') return undefined
  const tags = tagsFor(c, source, from, siblings, targets)
  if (tags === undefined) {
    // A patch that names no member merges onto the one that is there.
    const [key] =
      c.current !== undefined && targets.length > 1 ? tagsOf(targets).filter((tag) => !from.fields.has(tag)) : []
    const cases = targets.map((member) => ({ member, c: { ...c, conditional: true } }))
    return key === undefined ? undefined : onto(c, source, key, cases, () => missing(c, source))
  }
  const sourceTags = siblings.flatMap((sibling) => tagValues(sibling, tags.from) ?? [])
  const [first, ...others] = tagValues(from, tags.from) as [Literal, ...ReadonlyArray<Literal>]
  const tag = childSource(source, keyed(tags.from), tags.from, from.fields.get(tags.from)?.shape ?? from)
  use(c, tag, 'whole')
  if (others.length === 0) return pairTag(c, source, tags, first, sourceTags, targets)
  const site = sourceSite(c, tag)
  const cases = [first, ...others].map((literal) => ({
    test: among(literal),
    node: pairTag({ ...c, conditional: true }, source, tags, literal, sourceTags, targets)
  }))
  const read = get(c, tags.from, false, site)
  return branch(cases, chain(read, fail('type', `expected ${listLiterals([first, ...others])}`, site)), read)
}
