import { keyed, printPath, type Path } from '../optic/path.js'
import { conversion } from '../step/convert.js'
import { childrenOf, entriesIn, type Child } from './beneath.js'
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
const isOnlyGuard = (pair: Pair, { place, element }: Child): boolean => {
  const entries = entriesIn(pair)
  const isIdle = place.feed.kind === 'unfed' && place.by === 'nothing' && place.guards.length > 0 && !element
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
      for (const { segment, place, element } of childrenOf(pair).filter((child) => !isOnlyGuard(pair, child)))
        visitPlace(place, [...row.target, segment], element ? [[...(source ?? []), element], ...within] : within)
    }
    visit.size = rows.length - before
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
    const path = [...start, ...origin.path]
    const isGathered = origin.path.some((segment) => !('key' in segment))
    if (origin.optic === undefined) row.sources = [...row.sources, path]
    if (origin.optic === undefined || path.length > 0) read.push(path)
    // What an optic or a gathering makes is no part of the source, so it is read whole.
    const opaque = origin.optic !== undefined || isGathered
    if (opaque && path.length > 0) whole.push(path)
    for (const { use, entered } of arrivalsOf(origin)) {
      const hops = entered.map((length) => [...start, ...origin.path.slice(0, length)]).reverse()
      visitUse(use, row, opaque && path.length === 0 ? [keyed(-1)] : path, [...hops, ...scopes])
    }
  }

  const visitPlace = (place: Place, target: Path, scopes: Scopes): void => {
    const { feed, fallback, withheld } = place
    const by = withheld && place.by !== 'skip' ? 'nothing' : place.by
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
    if (feed.kind === 'assembled') visitPair(feed.pair, row, undefined, scopes)
    else if (feed.kind === 'tag') row.sources = [[...(scopes[0] ?? []), keyed(feed.key)]]
    else if (feed.kind === 'computed' && feed.origins.length === 0) row.sources = [[]]
    else if (feed.kind === 'read' || feed.kind === 'computed')
      for (const origin of feed.origins) visitOrigin(origin, row, scopes)
    row.via = [
      ...place.guards.map(() => 'when'),
      ...row.steps,
      ...(fallback?.kind === 'default' ? ['default'] : []),
      ...place.modifiers.map((modifier) => modifier.by)
    ]
  }

  visitPlace(root, [], [[]])
  return { rows, read, whole }
}
