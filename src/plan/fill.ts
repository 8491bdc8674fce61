import type { RuleOf } from '../draft/Rule.js'
import { isLeaf, presentMembers } from '../shape/navigate.js'
import { fallbackAt, missing, settle } from './absence.js'
import { cite, envOf, madeSource, nearest, problem, siteOf, type Cursor, type Link, type View } from './Cursor.js'
import { ifWritten } from './match/place.js'
import type { Node } from './Node.js'
import { all, among, apply, branch, chain, memo, pass, value } from './nodes.js'
import { produce } from './produce.js'
import { isCodec } from './rule/convert.js'
import { conform } from './rule/made.js'
import { rulesAt } from './rule/Rulebook.js'
import type { Match } from './source/names.js'
import { split } from './source/narrow.js'
import { wholeSource } from './source/read.js'
import { ABSENT } from '../shape/values.js'

type Modifier = RuleOf<'modify' | 'modifyAll'>

/** The `modify` and `modifyAll` rules at this path, in the order that they were given. */
const modifiersAt = (c: Cursor): ReadonlyArray<Modifier> => {
  if (c.copying === 'again') return []
  const last = c.path[c.path.length - 1]
  const named = c.context.book.modifiers.filter(
    (rule) => last?.kind === 'key' && last.key === rule.name && isCodec(c.shape, rule.codec)
  )
  const own = rulesAt(c.rules, 'modify')
  const { rules } = c.context.definition
  const order = (rule: Modifier): number => rules.findIndex((each) => 'f' in each && each.f === rule.f)
  return named.length === 0 ? own : [...own, ...named].sort((a, b) => order(a) - order(b))
}

const modified = (c: Cursor, rule: Modifier, last: boolean): Node => {
  const [path] = c.link.sources
  const scope = nearest(c)
  const rest = c.link.sources.length === 1 ? path?.slice(scope.path.length) : undefined
  const from = {
    at: [
      ...scope.at,
      ...(rest?.every((segment) => 'key' in segment) ? rest.map((segment) => (segment as { key: string }).key) : [])
    ]
  }
  const rules = c.rules.filter((pending) => pending.rule.kind === 'parent')
  const again: Cursor = {
    ...c,
    rules,
    copying: 'again',
    unchecked: !last,
    lenient: true,
    current: undefined,
    selection: last && c.context.stage.mode === 'map' ? c.selection : undefined
  }
  // In a patch the result holds the current value's own objects, which have to keep their identity.
  const keeps = c.current !== undefined && !presentMembers(c.shape).every(isLeaf)
  const run = chain(
    apply(rule.f, siteOf(c, from), envOf(c)),
    keeps ? all([conform(again, from)]) : conform(again, from)
  )
  const mapped = { ...madeSource(c, c.shape, from), optional: c.optional !== false }
  const restore = { key: ABSENT, unset: ABSENT, undefined, null: null }
  return split(
    c,
    mapped,
    () => run,
    (absence) => (absence === 'none' ? pass : value(restore[absence]))
  )
}

const denied = (c: Cursor): Node => {
  const rules = c.rules.filter(({ rule }) => rule.kind !== 'required')
  const node = settle({ ...c, rules }, 'key', nearest(c))
  if (node !== undefined) return node
  if (c.lenient && c.context.stage.mode !== 'map') return missing(c, nearest(c))
  return problem(
    c,
    'absence',
    `when may leave it empty; add withDefault(${cite(c.path)}, ...), or let the target be absent`
  )
}

/** Plans one target path: `when`, then its value, then `modify`. `find` gives the sources that match it with no rule. */
export const fill = (outer: Cursor, find: () => ReadonlyArray<Match>, views: ReadonlyArray<View> = []): Node => {
  const link: Link = { target: outer.path, sources: [], by: 'nothing', via: [] }
  if (outer.copying === undefined) outer.context.links.push(link)
  const whens = rulesAt(outer.rules, 'when').map((rule) => {
    const site = siteOf(outer, outer.context.root)
    link.via.push('when')
    const test = (...args: [never, never]): boolean => Boolean(rule.predicate(...args))
    return chain(wholeSource(outer), memo(rule, apply(test, site, envOf(outer)), site))
  })
  const c: Cursor = {
    ...outer,
    link,
    whens: [...outer.whens, ...whens],
    conditional: outer.conditional || whens.length > 0
  }
  const modifiers = modifiersAt(c)
  const { table } = c.context.program
  if (modifiers.length > 0) table.set('modified', {})
  // A modifier needs the whole value, so under `pick` the part is taken afterwards.
  const selection = c.context.stage.mode === 'map' ? undefined : c.selection
  const made = produce(modifiers.length === 0 ? c : { ...c, unchecked: true, selection }, find, views)
  link.via.push(...modifiers.map(({ kind }) => kind))
  const changed = chain(
    made,
    ifWritten(c, chain(...modifiers.map((rule, i) => modified(c, rule, i === modifiers.length - 1))))
  )
  if (whens.length === 0) return changed
  const otherwise = denied(fallbackAt(c) === undefined ? c : { ...c, link: { ...link } })
  return whens.reduceRight((then, when) => branch([{ test: among(true), node: then }], otherwise, when), changed)
}
