import { elements, isTraversal, printPath, samePath, startsWith, type Path } from '../optic/path.js'
import { isLeaf, opened, presentMembers, shapesAt } from '../shape/navigate.js'
import { absent } from './absence.js'
import { cite, problem, type Cursor, type View } from './Cursor.js'
import { isFilledBeneath } from './match/object.js'
import { place } from './match/place.js'
import type { Node } from './Node.js'
import { pass } from './nodes.js'
import { barrierAt } from './rule/barrier.js'
import { byRule } from './rule/filler.js'
import { isFiller, pathsOf, rulesAt, type Origin, type Pending } from './rule/Rulebook.js'
import { runStep, type Directed } from './rule/step.js'
import type { Match } from './source/names.js'
import { split } from './source/narrow.js'
import { openTraversals, readFirst, resolves, scopeFor, type Found, type Lost } from './source/read.js'
import { unpaired } from './unpaired.js'
import { traitsOf } from '../step/traits.js'

const nthTraversal = (path: Path, n: number): number =>
  path.flatMap((segment, i) => (isTraversal(segment) ? [i] : []))[n] ?? -1

/** The source collections that rules on this collection's elements pair it with. */
const impliedSources = (c: Cursor): ReadonlyArray<Path> => {
  const paths = c.rules.flatMap(({ to, rest, from }) => {
    if (rest[0] === undefined || !isTraversal(rest[0])) return []
    const depth = to.filter(isTraversal).length - rest.filter(isTraversal).length
    return pathsOf(from).flatMap((path) =>
      nthTraversal(path, depth) < 0 || !resolves(c, path) ? [] : [path.slice(0, nthTraversal(path, depth))]
    )
  })
  return [...new Map(paths.map((path) => [printPath(path), path])).values()]
}

const hasKind = (c: Cursor, path: Path, kinds: RegExp): boolean => {
  const scope = scopeFor(c, path)
  return shapesAt(scope.shape, path.slice(scope.path.length))
    .flatMap(presentMembers)
    .some((member) => kinds.test(opened(member).kind))
}

/** Reads from the origins and fills the target, through a step if there is one. */
const transfer = (
  c: Cursor,
  origins: ReadonlyArray<Origin>,
  step: Directed | undefined,
  once: object | undefined,
  entry = false
): Node => {
  const lost: Lost = (absence, certain, source) => absent(c, absence, certain, source)
  const found: Found = (inner, source) => {
    if (step !== undefined) {
      return split(
        inner,
        source,
        (present) => runStep(inner, present, step, once),
        (absence, certain) => absent(inner, absence, certain, source)
      )
    }
    // Nothing in the shape of a dictionary says that a key is there, so a missing one is an issue and not a gap.
    return place(entry ? { ...inner, lenient: true } : inner, source)
  }
  return readFirst(c, origins, found, lost)
}

const byField = (c: Cursor, pending: Pending, origins: ReadonlyArray<Origin>): Node => {
  const { rule } = pending
  if (rule.kind !== 'field') return pass
  const [path] = origins.length === 1 ? pathsOf(origins) : []
  const open = path === undefined ? [] : openTraversals(c, path)
  const lists = presentMembers(c.shape).every(({ kind }) => kind === 'list')
  if (
    path !== undefined &&
    open.length === 1 &&
    path[open[0] as number]?.kind === 'elements' &&
    rule.step === undefined &&
    lists
  ) {
    // Collecting from one list is a rule on each element, which keeps the index in the path of an issue.
    const each: Pending = { ...pending, to: [...pending.to, elements], rest: [elements] }
    return transfer({ ...c, rules: [each, ...c.rules] }, [{ path: path.slice(0, open[0]) }], undefined, undefined)
  }
  const step = rule.step === undefined ? undefined : { step: rule.step, flipped: rule.flipped }
  const loops = (of: Path): number => of.filter(isTraversal).length
  const repeats = rule.to.length > 1 || (path !== undefined && loops(path) < loops(pending.to))
  return transfer(c, origins, step, step && repeats && !traitsOf(Object(step.step)) ? rule : undefined)
}

/** The last rule that fills this path. In a union, one whose source the member lacks does not count. */
const fillerAt = (c: Cursor): { readonly pending: Pending; readonly origins: ReadonlyArray<Origin> } | undefined =>
  c.rules
    .filter((pending) => pending.rest.length === 0 && isFiller(pending))
    .map((pending) => ({
      pending,
      origins: pending.from.filter((origin) => !('path' in origin) || resolves(c, origin.path))
    }))
    .filter(({ pending, origins }) => pending.from.length === 0 || origins.length > 0)
    .at(-1)

const twoFeeds = (c: Cursor, paths: ReadonlyArray<Path>): Node =>
  problem(
    c,
    'conflict',
    `it is fed from both ${paths.map(cite).join(' and ')}; pair it with one by field(${cite(c.path)}, from), and read every [] beneath it from that one`
  )

/** Plans the value of one target path: by its rule, else by a match, else from what is beneath it. */
export const produce = (outer: Cursor, find: () => ReadonlyArray<Match>, views: ReadonlyArray<View>): Node => {
  const filler = fillerAt(outer)
  const implied = impliedSources(outer)
  if (filler !== undefined) {
    const { pending, origins } = filler
    const paths = pathsOf(origins)
    const unsealed = pending.derived ? outer.unsealed : Math.max(outer.unsealed, ...paths.map(({ length }) => length))
    const c: Cursor = { ...outer, unsealed, copying: pending.rule.kind === 'parent' ? outer.copying : undefined }
    Object.assign(c.link, { by: pending.rule.kind, sources: paths })
    if (pending.rule.kind !== 'field') return byRule(c, pending, origins)
    const rivals =
      pending.rule.step === undefined ? implied.filter((path) => !paths.some((own) => startsWith(own, path))) : []
    if (rivals.length > 0) return twoFeeds(c, [...paths, ...rivals])
    return (pending.derived ? barrierAt(c, paths) : undefined) ?? byField(c, pending, origins)
  }
  const c = outer
  // Where rules say how the parts are filled, a source of the same name that has no such parts is not meant.
  const assembled = c.path.length > 0 && isFilledBeneath(c) && !presentMembers(c.shape).some(isLeaf)
  const wanted =
    implied.length > 0 ? /^(list|tuple|dictionary)$/ : assembled ? /^(list|tuple|dictionary|object)$/ : undefined
  const found = find().filter(({ path }) => wanted === undefined || hasKind(c, path, wanted))
  const matches: ReadonlyArray<Match> = [
    ...found,
    ...implied
      .filter((path) => !found.some((match) => samePath(match.path, path)))
      .map((path): Match => ({ path, by: 'field' }))
  ]
  const [match, rival] = matches
  const paths = matches.map(({ path }) => path)
  if (match === undefined) return unpaired(c, views, rulesAt(c.rules, 'field').length > 0)
  if (rival !== undefined && implied.length > 0) return twoFeeds(c, paths)
  if (rival !== undefined) {
    return problem(
      c,
      'ambiguous',
      `both ${paths.map(cite).join(' and ')} match it; choose with field(${cite(c.path)}, ${cite(match.path)})`
    )
  }
  if (match.by === 'position' && c.context.book.barriers?.hidden.some(({ path }) => samePath(path, match.path)))
    return unpaired(c, views, false)
  Object.assign(c.link, { by: match.by, sources: paths })
  return barrierAt(c, paths) ?? transfer(c, [match], undefined, undefined, match.entry)
}
