import { distinctPaths, elements, isTraversal, keyed, samePath, startsWith, type Path } from '../optic/path.js'
import { isCodec } from '../shape/identity.js'
import { isLeaf, opened, presentMembers } from '../shape/navigate.js'
import { coreOf, membersOf, presence } from '../shape/presence.js'
import { literalsOf, shapeOf } from '../shape/read.js'
import { traitsOf } from '../step/traits.js'
import type { Decider, Directed, Fallback, Feed, Origin, Pair, Route, Use } from '../wiring/Wiring.js'
import { lacks, mayBeAbsent, supplied, takesAbsence } from './absence.js'
import { asideOf, isFilledBeneath } from './assembled.js'
import { backFor, linkFor } from './back.js'
import { copyOf, madeWhole } from './copy.js'
import {
  cite,
  indexOfLevel,
  isRoot,
  problem,
  settled,
  type Cursor,
  type Match,
  type Search,
  type Source
} from './Cursor.js'
import { pathOfLens } from './lens.js'
import { linksBeneath } from './linked.js'
import { isOtherList } from './pairs/selected.js'
import { ofRows, reshaped, rowsOf } from './reshape.js'
import { alwaysFinds, originOf, taken } from './route.js'
import {
  byPrecedence,
  isBeneath,
  isFiller,
  isOfKind,
  loopsOf,
  pathsOf,
  rulesAt,
  type From,
  type Pending
} from './Rulebook.js'
import { isRegrouped, openTraversals, passesThrough, resolves, scopeFor, shapesFor } from './scopes.js'
import { stepFor } from './transfer.js'
import { unpaired, type Decision } from './unpaired.js'
import { unplacedBy } from './unplaced.js'

const UNFED: Feed = { kind: 'unfed' }

const nthTraversal = (path: Path, n: number): number =>
  path.flatMap((segment, i) => (isTraversal(segment) ? [i] : []))[n] ?? -1

/** The loops that a rule goes through at its own place. */
const ownLoops = (pending: Pending): number =>
  isOfKind(pending, 'ungroup') ? 2 : isOfKind(pending, 'keyBy', 'groupBy') ? 1 : 0

/** The first traversal that is not in scope. Beneath a group, a list of its rows takes the loops that the source lacks. */
const firstOpen = (c: Cursor, path: Path, pending: Pending): number => {
  const open = openTraversals(c, path)
  if (!scopeFor(c, path).group) return open[0] ?? -1
  // The loops of a rule beneath one that reshapes say nothing about the lists above that one.
  const isCovered = c.rules.some(
    (each) => ownLoops(each) > 0 && each.rest.length < pending.rest.length && startsWith(pending.rest, each.rest)
  )
  return isCovered || open.length < loopsOf(pending.rest) + ownLoops(pending) ? -1 : (open[0] ?? -1)
}

/** The source collections that rules on this collection's elements pair it with. */
const impliedSources = (c: Cursor): ReadonlyArray<Path> => {
  const paths = c.rules.flatMap((pending) => {
    const { claim, rest } = pending
    if (rest[0] === undefined || !isTraversal(rest[0]) || isOfKind(pending, 'link', 'reshape')) return []
    return pathsOf(claim.from).flatMap((path) => {
      const at = isRegrouped(c) ? firstOpen(c, path, pending) : nthTraversal(path, loopsOf(claim.to) - loopsOf(rest))
      return at < 0 || !resolves(c, path) ? [] : [path.slice(0, at)]
    })
  })
  return distinctPaths(paths)
}

/** Whether a `convert` is given absence, so that the target need not take it. */
const receivesAbsence = (use: Use): boolean =>
  use.kind === 'step' && !!use.converts && !use.flipped && presence(shapeOf(use.converts.source)).forms.length > 0

const valuePaths = (from: ReadonlyArray<From>): ReadonlyArray<Path> =>
  pathsOf(from.filter((each) => !('key' in each && each.key)))

/** The origins of a place. Only the last of them can leave it empty, and only if it can be reached. */
const originsOf = (
  c: Cursor,
  from: ReadonlyArray<From>,
  use: (c: Cursor, source: Source) => Use
): ReadonlyArray<Origin> =>
  from.map((origin, i) => {
    const earlier = valuePaths(from.slice(0, i))
    const isLast = i === from.length - 1 && !earlier.some((path) => alwaysFinds(c, path))
    const arrive = (inner: Cursor, source: Source): Route => {
      const used = use(inner, source)
      if (isLast && used.kind !== 'take' && mayBeAbsent(source) && !receivesAbsence(used)) lacks(c, source)
      return used
    }
    return originOf(c, origin, {
      arrive,
      lacks: (source) => isLast && lacks(c, source),
      earlier
    })
  })

/** Reads from the origins, through a step if there is one. A step is matched without what was learnt on the way. */
const read = (c: Cursor, from: ReadonlyArray<From>, step?: Directed, once?: object): Feed => {
  const origins = originsOf(c, from, (inner, source) => {
    const directed = step ?? stepFor(c, source)
    return directed ? c.matching.step(c, source, directed, once) : c.matching.transfer(inner, source)
  })
  const [path] = from.length === 1 && step === undefined && !origins[0]?.key ? pathsOf(from) : []
  return { kind: 'read', origins, collects: false, aside: path && asideOf(c, path) }
}

const isRepeated = (c: Cursor, from: ReadonlyArray<From>): boolean =>
  pathsOf(from).some((path) => scopeFor(c, path).repeats)

const byField = (outer: Cursor, pending: Pending, from: ReadonlyArray<From>): Feed => {
  const { rule, to } = pending.claim
  if (rule.kind !== 'field') return UNFED
  const c = { ...outer, back: rule.step === undefined ? backFor(outer, pathsOf(from)) : undefined }
  const [path] = from.length === 1 ? pathsOf(from) : []
  const [open, another] = path === undefined ? [] : openTraversals(c, path)
  const isList = presentMembers(c.shape).every(({ kind }) => kind === 'list')
  // Collecting from one collection is a rule on each element, which keeps the index in the path of an issue.
  const each: Pending = { ...pending, claim: { ...pending.claim, to: [...to, elements] }, rest: [elements] }
  const [collects, inner] = [rule.step === undefined && isList, { ...c, rules: [each, ...c.rules] }]
  const group = collects && path && open === undefined && !hasKind(c, path, /^(list|tuple)$/) && scopeFor(c, path).group
  if (group) return rowsOf(inner, group)
  // A filter is given what has been collected.
  if (collects && path && open !== undefined && another === undefined && rulesAt(c.rules, 'filter').length === 0) {
    const feed = read(inner, [{ path: path.slice(0, open) }])
    return feed.kind === 'read' ? { ...feed, collects: true } : feed
  }
  if (rule.step === undefined) return read(c, from)
  const repeats = rule.to.length > 1 || isRepeated(c, from) || (path !== undefined && loopsOf(path) < loopsOf(to))
  return read(c, from, { step: rule.step, flipped: false }, repeats && !traitsOf(Object(rule.step)) ? rule : undefined)
}

const twoFeeds = (c: Cursor, paths: ReadonlyArray<Path>): Feed => {
  const message = `it is fed from both ${[...(paths.length > 1 ? [] : ['an optic']), ...paths.map(cite)].join(' and ')}; pair it with one by field(${cite(c.path)}, from), and read every [] beneath it from that one`
  problem(c, 'conflict', message)
  return UNFED
}

const bySkip = (c: Cursor, pending: Pending, fallback: Fallback | undefined): Feed => {
  if (c.draft.mode === 'map' && !takesAbsence(c, fallback?.kind === 'required' ? undefined : fallback))
    problem(c, 'absence', `skip needs a target that can be absent; give it a value with constant(${cite(c.path)}, ...)`)
  for (const later of c.rules.slice(c.rules.indexOf(pending) + 1)) {
    if (isBeneath(later) && isFiller(later) && !isOfKind(later, 'skip'))
      problem(
        { ...c, path: later.claim.to },
        'conflict',
        `an earlier rule skips ${cite(c.path)}, so nothing in it is filled`
      )
  }
  settled(c, c.rules)
  return UNFED
}

/** A collection whose elements other rules read by their paths has to be read by its own. */
const asPath = (c: Cursor, from: From): From => {
  const path = 'optic' in from && pathOfLens((c.scopes[c.start.level] as Source).shape, from.optic)
  return path ? { path } : from
}

const byRule = (c: Cursor, pending: Pending, from: ReadonlyArray<From>, fallback: Fallback | undefined): Feed => {
  const { rule, env } = pending.claim
  const scope = indexOfLevel(c, pending.root)
  switch (rule.kind) {
    case 'field': {
      const implied = rule.step ? [] : impliedSources(c)
      const own = implied.length > 0 ? from.map((each) => asPath(c, each)) : from
      const paths = pathsOf(own)
      const rivals = implied.filter((path) => !paths.some((each) => passesThrough(each, { path })))
      return rivals.length > 0 ? twoFeeds(c, [...paths, ...rivals]) : byField(c, pending, own)
    }
    case 'computed': {
      return {
        kind: 'computed',
        f: rule.f,
        env,
        either: rule.either,
        origins: taken(c, from),
        scope,
        once: isRepeated(c, from) ? rule : undefined,
        copy: copyOf(madeWhole(c, 'computed'))
      }
    }
    case 'constant':
      return { kind: 'constant', scope, ...supplied(madeWhole(c, 'constant'), rule.supply, env) }
    case 'lookup': {
      c.matching.needs.add('lookup')
      const use: Use = { kind: 'lookup', loader: rule.loader, copy: copyOf(madeWhole(c, 'lookup')) }
      return { kind: 'read', origins: originsOf(c, from, () => use), collects: false, aside: undefined }
    }
    case 'keyBy':
    case 'groupBy':
    case 'ungroup': {
      const found = reshaped(c, pending, rule.kind)
      return !found ? UNFED : 'group' in found ? rowsOf(found.c, found.group) : read(found.c, [{ path: found.path }])
    }
    case 'parent': {
      const owners = c.draft.book.adoptions.filter(({ claim }) => claim === pending.claim)
      if (coreOf(c.shape)?.kind !== 'unknown' && !owners.some(({ owner }) => isCodec(c.shape, owner.codec)))
        problem(c, 'mismatch', 'parent needs a field whose codec is that of the enclosing object')
      if (c.draft.mode === 'patch') c.matching.needs.add('parent')
      return { kind: 'parent' }
    }
    default:
      return bySkip(c, pending, fallback)
  }
}

/** The last rule that fills this path. In a union, one whose source the member lacks does not count. */
const fillerAt = (c: Cursor): { readonly pending: Pending; readonly from: ReadonlyArray<From> } | undefined => {
  const fillers = byPrecedence(c.rules.filter((pending) => !isBeneath(pending) && isFiller(pending)))
  for (let i = fillers.length - 1; i >= 0; i--) {
    const pending = fillers[i] as Pending
    const from = pending.claim.from.filter((origin) => !('path' in origin) || resolves(c, origin.path))
    if (pending.claim.from.length > 0 && from.length === 0) continue
    settled(c, fillers.slice(0, i + 1))
    const { rule } = pending.claim
    // What makes a value whole overrides an earlier prefix in it.
    if ((rule.kind === 'field' && rule.step) || isOfKind(pending, 'computed', 'constant', 'lookup'))
      settled(
        c,
        c.rules.slice(0, c.rules.indexOf(pending)).filter((each) => isOfKind(each, 'prefix'))
      )
    return { pending, from }
  }
  return undefined
}

const hasKind = (c: Cursor, path: Path, kinds: RegExp): boolean =>
  shapesFor(c, path)
    .flatMap(presentMembers)
    .some((member) => kinds.test(opened(member).kind))

const matchesOf = (c: Cursor, search: Search, implied: ReadonlyArray<Path>): ReadonlyArray<Match> => {
  if (c.rules.length === 0) return search.find(c)
  // Where rules say how the parts are filled, a source of the same name that has no such parts is not meant.
  const assembled = !isRoot(c) && isFilledBeneath(c) && !presentMembers(c.shape).some(isLeaf)
  const wanted =
    implied.length > 0 ? /^(list|tuple|dictionary)$/ : assembled ? /^(list|tuple|dictionary|object)$/ : undefined
  const found = search
    .find(c)
    .filter(({ path }) => (wanted === undefined || hasKind(c, path, wanted)) && !isOtherList(c, path))
  const isFound = (path: Path): boolean =>
    found.some(
      (match) => samePath(match.path, path) || (match.path.length === path.length && passesThrough(path, match))
    )
  return [...found, ...implied.filter((path) => !isFound(path)).map((path): Match => ({ path, by: 'field' }))]
}

/** A tag that the source may leave out is read like any field, so that a patch without it keeps the one that is there. */
const tagFeed = (c: Cursor, { key, value, from }: NonNullable<Search['tag']>): Feed => {
  const to = coreOf(c.shape)
  if (from === undefined || to === undefined) return { kind: 'tag', key, value }
  const member = membersOf(to).find((each) => literalsOf(each)?.includes(value)) ?? to
  const table: Pair = { kind: 'table', to, checked: c.checked, rows: [{ from, to: value, member }], total: false }
  const path = [...(c.scopes.at(-1) as Source).path, keyed(key)]
  const origins = originsOf(c, [{ path }], () => ({ kind: 'transfer', pair: table, blank: false }))
  return { kind: 'read', origins, collects: false, aside: undefined }
}

/** Whether a rule fills an object from the fields of its owner's source, and not from one of its own. */
const isFromOwner = (c: Cursor): boolean =>
  rulesAt(c.rules, 'nest').length > 0 || (rulesAt(c.rules, 'prefix').length > 0 && c.views.length > 0)

/** Decides what fills one place: its rule, else its tag or its link, else a match, else what is beneath it. */
export const feedOf = (c: Cursor, search: Search, fallback: Fallback | undefined): Decision => {
  const filler = fillerAt(c)
  if (filler !== undefined) {
    const { pending, from } = filler
    return { feed: byRule(c, pending, from, fallback), by: pending.claim.by ?? (pending.claim.rule.kind as Decider) }
  }
  if (search.tag !== undefined) return { feed: tagFeed(c, search.tag), by: 'variant' }
  const implied = impliedSources(c)
  const linked = isFromOwner(c) ? undefined : linkFor(c)
  if (linked !== undefined) {
    const { link, path, sound } = linked
    if (link.lens) c.matching.findings.settle(link.lens)
    const rivals = implied.filter((each) => !passesThrough(path, { path: each }))
    if (rivals.length > 0) return { feed: twoFeeds(c, [path, ...rivals]), by: link.by }
    const feed = sound ? read({ ...c, back: { ways: link.ways, seal: link.seal } }, [{ path, key: link.key }]) : UNFED
    const mayDrop = c.draft.mode !== 'patch' && c.rules.some(isBeneath) && !isRegrouped(c) && !alwaysFinds(c, path)
    const drops = mayDrop ? linksBeneath(c, path).map(unplacedBy) : []
    return { feed: feed.kind === 'read' && drops.length > 0 ? { ...feed, drops } : feed, by: link.by }
  }
  const matches = matchesOf(c, search, implied)
  const [[match, rival], paths] = [matches, matches.map(({ path }) => path)]
  if (match === undefined) return ofRows(c, search) ?? unpaired(c, search, fallback)
  if (rival !== undefined && implied.length > 0) return { feed: twoFeeds(c, paths), by: match.by }
  if (rival !== undefined) {
    const choice = `field(${cite(c.path)}, ${cite(match.path)})`
    problem(c, 'ambiguous', `both ${paths.map(cite).join(' and ')} match it; choose with ${choice}`)
    return { feed: UNFED, by: match.by }
  }
  settled(c, match.rules ?? [])
  // Nothing in the shape of a dictionary says that a key is there, so a missing one is an issue and not a gap.
  const inner: Cursor =
    match.entry || c.back ? { ...c, absence: match.entry ? 'issue' : c.absence, back: undefined } : c
  return { feed: read(inner, [match]), by: match.by }
}
