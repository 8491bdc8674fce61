import { isTraversal, samePath, type Path } from '../optic/path.js'
import { presentMembers } from '../shape/navigate.js'
import { remembering } from '../shape/remembering.js'
import type { Reshape } from '../wiring/flipReshaped.js'
import { rowPathsOf } from '../wiring/rows.js'
import type { Feed } from '../wiring/Wiring.js'
import { cite, indexOfLevel, problem, settled, type Cursor, type Search, type Source } from './Cursor.js'
import { isFiller, isLive, isOfKind, pathsOf, rulesAt, type Claim, type Pending } from './Rulebook.js'
import { openTraversals, scopeFor } from './scopes.js'
import type { Decision } from './unpaired.js'

type Group = NonNullable<Source['group']>

/** The rule that has won its place, in the form that the pair of the collections looks for. */
const inForce = /* @__PURE__ */ remembering((claim: Claim): Claim => {
  const how = claim.rule.kind as Reshape['how']
  return { ...claim, rule: { kind: 'reshape', how, to: claim.to, by: pathsOf(claim.from) } }
})

/** The collection that a `keyBy`, a `groupBy` or an `ungroup` goes through: one at a path, or the rows of a group. */
export const reshaped = (
  outer: Cursor,
  pending: Pending,
  how: Reshape['how']
): ({ readonly c: Cursor } & ({ readonly path: Path } | { readonly group: Group })) | undefined => {
  const c = {
    ...outer,
    back: undefined,
    views: [],
    rules: [...outer.rules, { ...pending, claim: inForce(pending.claim) }]
  }
  const found = pathsOf(pending.claim.from).map((path) => {
    const open = openTraversals(c, path)
    return {
      open: open.length,
      path: path.slice(0, open[0]),
      group: open.length === 0 ? scopeFor(c, path).group : undefined
    }
  })
  const [first] = found
  if (first?.group && how !== 'ungroup' && found.every(({ group }) => group === first.group))
    return { c, group: first.group }
  const fits = ({ open, path }: (typeof found)[number]): boolean =>
    (how === 'ungroup' ? open > 0 : open === 1) && samePath(path, first?.path ?? [])
  if (first && found.every(fits)) return { c, path: first.path }
  const message =
    how === 'ungroup'
      ? `ungroup needs a path through a collection that ${cite(c.path)} is not inside`
      : `${how} needs a key in the elements of one collection, such as 'rows[].id', that ${cite(c.path)} is not inside`
  problem(c, 'bad_path', message)
  settled(c, c.rules)
  return undefined
}

/** A collection of the rows of a group. */
export const rowsOf = (c: Cursor, { level, list }: Group): Feed => {
  const route = c.matching.transfer({ ...c, views: [] }, list)
  const origin = { scope: indexOfLevel(c, level - 1), path: [], rows: indexOfLevel(c, level), route }
  return { kind: 'read', origins: [origin], collects: false, aside: undefined }
}

/** The group whose rows a place with no source may take: the one that it is a field of, or that rules beneath it read. */
const groupAround = (c: Cursor, { views = [] }: Search): Group | undefined => {
  const readers = c.rules.filter(
    (pending) =>
      isOfKind(pending, 'reshape') || (pending.rest[0]?.kind === 'elements' && (isFiller(pending) || isLive(pending)))
  )
  const scopes = readers.flatMap(({ claim }) => pathsOf(claim.from)).map((path) => scopeFor(c, path))
  return [...views.map(({ scope }) => scope), ...scopes].find(({ group }) => group)?.group
}

/** Beneath a group, a list with no source of its own has an element for each row, if that reads anything of it. */
export const ofRows = (c: Cursor, search: Search): Decision | undefined => {
  const group = c.scopes.some((scope) => scope.group) ? groupAround(c, search) : undefined
  const [member, other] = presentMembers(c.shape)
  const isKeyed = rulesAt(c.rules, 'reshape').length > 0
  if (!group || other || !(member?.kind === 'list' || isKeyed)) return undefined
  const rules = c.rules.filter((pending) => pending.rest.slice(0, 1).every(isTraversal))
  const { value, fit } = c.matching.findings.trial(() => rowsOf({ ...c, rules }, group))
  const columns = rowPathsOf(value)
  // Rules on single elements make the list themselves, unless the rows would: that is then reported as a conflict.
  if (rules.length < c.rules.length && (fit !== 'direct' || columns.length === 0)) return undefined
  // A row that is not even of the kind of the elements is not meant for them.
  const reads = columns.some((path) => path.length > 0 || fit === 'direct')
  // A link that cannot be followed reads nothing, and has a reason to give.
  const isLinked = c.rules.some(
    (each) => isOfKind(each, 'link') && (isLive(each) || each.claim.rule.seal !== undefined)
  )
  return isKeyed || isLinked || reads ? { feed: rowsOf(c, group), by: 'groupBy' } : undefined
}
