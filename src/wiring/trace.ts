import { isTraversal, keyed, printPath, type Path } from '../optic/path.js'
import { conversion } from '../step/convert.js'
import { childrenOf, entriesIn, isFiltered, passOf, usesOf, type Child } from './beneath.js'
import { stepName } from './steps.js'
import { anywhere, arrivalsOf } from './walk.js'
import type { Decider, Directed, Nested, Origin, Pair, Place, Use, Wiring } from './Wiring.js'

/** How one target path is filled, with paths from the roots. */
export interface Row {
  readonly target: Path
  /** `[]` is the whole source. */
  readonly sources: ReadonlyArray<Path>
  readonly by: Decider
  /** The names of the guards, steps, defaults and modifiers on the way. */
  readonly via: ReadonlyArray<string>
  /** The step of its `field`, `convert` or `variant`, or its coercion. */
  readonly step: Directed | undefined
  readonly nested: Nested | undefined
  /** Set for a collection that is made by a pass: the elements that it goes through, and the keys that group them. */
  readonly pass?: {
    readonly levels: ReadonlyArray<Path>
    readonly groups: ReadonlyArray<Path> | undefined
    readonly ofRows: boolean
    /** For a dictionary, where its keys are read, and their step. */
    readonly key: Pick<Row, 'sources' | 'step'> | undefined
  }
  /** Set where the rest is as at an earlier path. */
  readonly repeats: Path | undefined
}

export interface Trace {
  /** Parents come before their children. */
  readonly rows: ReadonlyArray<Row>
  /** The source paths that something is read at. */
  readonly read: ReadonlyArray<Path>
  /** Those of which all is read. */
  readonly whole: ReadonlyArray<Path>
}

type Draft = { -readonly [K in keyof Row]: Row[K] } & { readonly steps: Set<string> }

/** Above this many rows, a pair that comes up again is referred to and not repeated. */
const REPEATABLE = 32

/** A guarded key has a second place, for a source that lacks it. That one says nothing new. */
const isOnlyGuard = (pair: Pair, { place, scopes }: Child): boolean => {
  const entries = entriesIn(pair)
  const isIdle = place.feed.kind === 'unfed' && place.by === 'nothing' && place.guards.length > 0 && scopes.length === 0
  return isIdle && !!entries?.loops.length && entries.added.some((added) => added.place === place)
}

const isRuled = /* @__PURE__ */ anywhere(
  (wire) => wire.kind === 'place' && (wire.by === 'skip' || wire.guards.length + wire.modifiers.length > 0)
)

/** Spells a wiring out, place by place. */
export const trace = ({ root }: Wiring): Trace => {
  const [rows, read, whole] = [[] as Array<Draft>, [] as Array<Path>, [] as Array<Path>]
  const earlier = new Map<Pair, { readonly at: Path; readonly from: string; size: number }>()
  /** Scopes are listed innermost first. */
  type Scopes = ReadonlyArray<Path>

  const visitPair = (pair: Pair, row: Draft, source: Path | undefined, scopes: Scopes): void => {
    if (pair.kind === 'leaf' && pair.conversion) {
      const step = pair.conversion.from && conversion(pair.conversion.from, pair.conversion.to)
      row.steps.add('coerce')
      row.step = step ? { step, flipped: false } : row.step
    }
    if (pair.kind === 'refusal') return
    if (pair.kind === 'leaf' || pair.kind === 'table' || pair.kind === 'verified') return void whole.push(source ?? [])
    const [first, from] = [earlier.get(pair), printPath(source ?? [])]
    if (first !== undefined && first.from === from && printPath(first.at) === printPath(row.target)) return
    if (first !== undefined && (pair.kind === 'recursion' || first.size > REPEATABLE)) {
      row.repeats = first.at
      return void (source && whole.push(source))
    }
    const [visit, before] = [{ at: row.target, from, size: 0 }, rows.length]
    earlier.set(pair, visit)
    if (pair.kind === 'recursion') visitPair(pair.pair, row, source, scopes)
    else if (pair.kind === 'union') {
      for (const { tags, use } of pair.cases) {
        if (tags) whole.push([...(source ?? []), keyed(tags.from.key)])
        visitUse(use, row, source ?? [], scopes)
      }
    } else {
      const within = pair.from && source ? [source, ...scopes] : scopes
      const inside = (paths: ReadonlyArray<Path>): Scopes => [
        ...paths.map((path) => [...(source ?? []), ...path]).reverse(),
        ...within
      ]
      visitPass(pair, row, inside)
      for (const { segment, place, scopes: entered } of childrenOf(pair).filter((child) => !isOnlyGuard(pair, child)))
        visitPlace(place, [...row.target, segment], inside(entered))
    }
    visit.size = rows.length - before
  }

  /** What decides which elements a collection has, and their keys, is read too. */
  const visitPass = (pair: Pair, row: Draft, inside: (paths: ReadonlyArray<Path>) => Scopes): void => {
    const { pass, key } = passOf(pair) ?? {}
    if (isFiltered(pair)) row.steps.add('filter')
    if (pass === undefined) return
    const scopes = inside(pass.levels.map(({ path }) => path))
    const keys = pass.groups ?? (key?.feed.kind === 'read' ? key.feed.origins : [])
    const paths = keys.map((origin) => readWhole(origin, scopes))
    const pathsOfKey =
      key?.feed.kind === 'read' ? key.feed.origins.flatMap((each) => (each.key ? [] : [pathOf(each, scopes)])) : []
    read.push(scopes[0] ?? [])
    row.pass = {
      levels: scopes.slice(0, pass.levels.length).reverse(),
      groups: pass.groups && paths,
      ofRows: pass.ofRows,
      key: key && { sources: pathsOfKey, step: usesOf(key).find((use) => use.kind === 'step') }
    }
    if (paths.length > 0) row.steps.add(`${pass.groups ? 'grouped' : 'keyed'} by ${paths.map(printPath).join(' and ')}`)
    if (pass.levels.length > 1) row.steps.add(`one for each ${printPath(scopes[0] ?? [])}`)
  }

  /** The field of a selector is read, as well as the path that it is in. */
  const pathOf = (origin: Origin, scopes: Scopes): Path => {
    const path = [...(scopes[origin.scope] ?? []), ...origin.path]
    path.forEach(
      (segment, i) => segment.kind === 'select' && whole.push([...path.slice(0, i + 1), keyed(segment.field)])
    )
    return path
  }

  const readWhole = (origin: Origin, scopes: Scopes): Path => {
    const path = pathOf(origin, scopes)
    if (path.length > 0 && !origin.key) whole.push(path)
    return path
  }

  /** Beneath a step the sources are not known, so only the places that have a rule get a row. */
  const visitRules = (copy: Pair, row: Draft): void => {
    const [before, reads, wholes] = [rows.length, read.length, whole.length]
    visitPair(copy, { ...row, steps: new Set() }, [], [])
    const ruled = rows.splice(before).filter(({ by, via }) => by === 'skip' || via.length > 0)
    rows.push(...ruled.map((each) => ({ ...each, sources: each.by === 'skip' ? [] : row.sources })))
    read.length = reads
    whole.length = wholes
  }

  const visitUse = (use: Use, row: Draft, source: Path, scopes: Scopes): void => {
    if (use.kind === 'transfer') return use.pair ? visitPair(use.pair, row, source, scopes) : void whole.push(source)
    whole.push(source)
    if (use.kind !== 'step') return
    row.steps.add(stepName(use))
    Object.assign(row, { step: use, nested: use.nested })
    if (use.copy && isRuled(use.copy)) visitRules(use.copy, row)
  }

  const visitOrigin = (origin: Origin, row: Draft, scopes: Scopes): void => {
    const start = scopes[origin.scope] ?? []
    const path = pathOf(origin, scopes)
    const isGathered = origin.path.some(isTraversal)
    if (origin.key) row.steps.add('keyOf')
    if (origin.optic === undefined || origin.optic.along) row.sources = [...row.sources, path]
    if (origin.optic === undefined || path.length > 0) read.push(path)
    // What an optic or a gathering makes is no part of the source, so it is read whole.
    const opaque = origin.optic !== undefined || isGathered
    if (opaque && path.length > 0 && !origin.key) whole.push(path)
    for (const { use, entered } of arrivalsOf(origin)) {
      const hops = entered.map((length) => [...start, ...origin.path.slice(0, length)]).reverse()
      visitUse(use, row, origin.key || (opaque && path.length === 0) ? [keyed(-1)] : path, [...hops, ...scopes])
    }
  }

  const visitPlace = (place: Place, target: Path, scopes: Scopes): void => {
    const { feed, fallback, withheld } = place
    const selects = fallback?.kind === 'default' && fallback.selects
    const by = withheld && place.by !== 'skip' ? 'nothing' : selects && feed.kind === 'unfed' ? 'selector' : place.by
    const row: Draft = {
      target,
      sources: [],
      by,
      via: [],
      step: undefined,
      nested: undefined,
      repeats: undefined,
      steps: new Set()
    }
    rows.push(row)
    if (withheld) return
    for (const origin of place.guards.flatMap(({ origins }) => origins)) readWhole(origin, scopes)
    if (feed.kind === 'assembled') visitPair(feed.pair, row, undefined, scopes)
    else if (feed.kind === 'tag') row.sources = [[...(scopes[0] ?? []), keyed(feed.key)]]
    else if (feed.kind === 'computed' && feed.origins.length === 0) row.sources = [[]]
    else if (feed.kind === 'read' || feed.kind === 'computed')
      for (const origin of feed.origins) visitOrigin(origin, row, scopes)
    row.via = [
      ...place.guards.map(() => 'when'),
      ...row.steps,
      ...(fallback?.kind === 'default' && !selects ? ['default'] : []),
      ...place.modifiers.map((modifier) => modifier.by)
    ]
  }

  visitPlace(root, [], [[]])
  return { rows, read, whole }
}
