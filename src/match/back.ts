import { isTraversal, samePath, startsWith, type Path } from '../optic/path.js'
import { presentMembers } from '../shape/navigate.js'
import type { Resolved } from '../shape/read.js'
import { remembering, groupedBy } from '../shape/remembering.js'
import { isFiltered } from '../wiring/beneath.js'
import { flip, type Flipped } from '../wiring/flip.js'
import type { Reshape } from '../wiring/flipReshaped.js'
import { reshapes, type Link, type Way } from '../wiring/links.js'
import type { Pair } from '../wiring/Wiring.js'
import { cite, isRoot, problem, type Cursor, type Source } from './Cursor.js'
import {
  isBeneath,
  isFiller,
  isLive,
  pathsOf,
  rulesAt,
  traversalsIn,
  type Pending,
  type PendingOf
} from './Rulebook.js'

/** Links as rules at the cursor, reading from `source`. They come before the user's own, which override them. */
export const withLinks = (c: Cursor, links: ReadonlyArray<Link>, source: Source, seal: string | undefined): Cursor => {
  const pending = links.map((link): Pending => {
    const from = link.from ? [{ path: [...source.path, ...link.from], key: link.key }] : []
    const rule = link.seal || !seal ? link : { ...link, seal }
    return { claim: { rule, to: [...c.path, ...link.to], from, env: false }, rest: link.to, root: c.start.level }
  })
  return { ...c, rules: [...pending, ...c.rules] }
}

/** Likewise what undoes a forward `keyBy`, `groupBy` or `ungroup`. */
const withReshapes = (c: Cursor, reshapes: ReadonlyArray<Reshape>, source: Source): Cursor => {
  const pending = reshapes.map((rule): Pending => {
    const from = rule.by.map((path) => ({ path: [...source.path, ...path] }))
    return { claim: { rule, to: [...c.path, ...rule.to], from, env: false }, rest: rule.to, root: c.start.level }
  })
  return pending.length === 0 ? c : { ...c, rules: [...pending, ...c.rules] }
}

const isSame = (a: Resolved | undefined, b: Resolved): boolean => a === undefined || a.codec === b.codec

const byMember = /* @__PURE__ */ remembering((ways: ReadonlyArray<Way>) =>
  groupedBy(ways, ({ member }) => (member ? [member.codec] : []))
)

/** The ways by which a member of the source goes back. */
export const waysFrom = (c: Cursor, from: Resolved): ReadonlyArray<Way> =>
  (c.back && byMember(c.back.ways).get(from.codec)) ?? []

export const forwardPair = (c: Cursor, from: Resolved, to: Resolved): Pair | undefined =>
  waysFrom(c, from).find((way) => way.pair && isSame(way.into, to))?.pair

/** Whether a collection is keyed, grouped or ungrouped: by a rule, or to undo a forward one. */
export const isReshaped = (c: Cursor, from: Resolved, to: Resolved): boolean => {
  const pair = forwardPair(c, from, to)
  return rulesAt(c.rules, 'reshape').length > 0 || (!!pair && reshapes(pair) && flip(pair).reshapes.length > 0)
}

/**
 * Enters a pair of containers. Where it goes back along a forward pair, the links of that pair fill its places, and
 * names do not. Otherwise it is a pair of the user's own, or one that forwards was passed whole.
 */
export const turning = (
  c: Cursor,
  source: Source,
  from: Resolved,
  to: Resolved
): { readonly c: Cursor; readonly flipped?: Flipped } => {
  const pair = forwardPair(c, from, to)
  // The rows of a group have their links from the list that they are in.
  if (c.back === undefined || source.rows) return { c }
  if (pair === undefined) return { c: { ...c, back: undefined } }
  const flipped = flip(pair)
  if (flipped.reshapes.length === 0 && reshapes(pair) && !isFiltered(pair))
    problem(c, 'one_way', 'the keys of its entries were dropped; fill it on the inverted draft with keyBy')
  const linked = withLinks({ ...c, back: { ways: [], seal: undefined } }, flipped.links, source, c.back.seal)
  return { c: withReshapes(linked, flipped.reshapes, source), flipped }
}

/** Whether two links read from one container of the forward target, so that one stands in for the other there. */
const areNeighbours = (a: Pending, b: Pending): boolean => {
  const [[one], [other]] = [pathsOf(a.claim.from), pathsOf(b.claim.from)]
  return !one || !other || startsWith(one, other.slice(0, -1)) || !other.slice(-1).every(isTraversal)
}

/** The links at a place. Those for one key or index hide those for every element, unless both were filled from it. */
const linksAt = (c: Cursor): ReadonlyArray<PendingOf<'link'>> => {
  const all = rulesAt(c.rules, 'link')
  const firm = all.filter(({ claim }) => !claim.rule.yields)
  const links = firm.some(isLive) || firm.length === all.length ? firm : all.filter(isLive).slice(-1)
  const last = (pending: Pending): boolean => isTraversal(pending.claim.to.at(-1) ?? { kind: 'elements' })
  const named = links.filter((pending) => !last(pending))
  const specific = named.length > 0 ? named : links
  const fewest = Math.min(...specific.map(traversalsIn))
  const own = specific.filter((pending) => traversalsIn(pending) === fewest)
  const rivals = links.filter(
    (each) => named.length > 0 && last(each) && !named.some((one) => areNeighbours(one, each))
  )
  return [...rivals, ...own]
}

/** What a `field` of the inverted draft goes back along: the forward wiring of the same two paths, if there is one. */
export const backFor = (c: Cursor, paths: ReadonlyArray<Path>): Cursor['back'] => {
  const [path] = paths
  const link = linksAt(c).find(({ claim }) => path && pathsOf(claim.from).some((each) => samePath(each, path)))
  const ways = link?.claim.rule.ways.filter(({ step, member }) => !step || member || step.converts)
  return ways?.length && paths.length === 1 ? { ways, seal: undefined } : undefined
}

/** The link that fills a place, unless none does. A link that cannot be followed is a problem. */
export const linkFor = (
  c: Cursor
): { readonly link: Link; readonly path: Path; readonly sound: boolean } | undefined => {
  const links = linksAt(c)
  const last = links.filter(isLive).at(-1)
  const [path] = last ? pathsOf(last.claim.from) : []
  if (last === undefined || path === undefined) return undefined
  const link = last.claim.rule
  // Where the user has rules for the parts, and at the root, each part answers for itself.
  const byParts =
    (isRoot(c) && presentMembers(c.shape).every(({ kind }) => kind === 'object')) ||
    c.rules.some((pending) => isBeneath(pending) && isFiller(pending))
  const sources = links.flatMap(({ claim }) => pathsOf(claim.from))
  const forks = sources.length > 1 && !c.rules.some((pending) => isBeneath(pending) && isFiller(pending))
  const to = cite(c.path)
  if (forks) {
    const message = `it feeds ${sources.map(cite).join(' and ')}; say which is read back with field(${to}, from) on the inverted draft`
    problem(c, 'ambiguous', message)
  } else if (link.seal !== undefined && !(byParts && link.ways.every(({ pair }) => pair))) {
    const message = `${cite(path)} is under ${link.seal}, which cannot be undone; give it a rule on the inverted draft, such as field(${to}, ${cite(path)})`
    problem(c, 'one_way', message)
  } else return { link, path, sound: true }
  return { link, path, sound: false }
}
