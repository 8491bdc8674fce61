import type { Recipe } from '../draft/Recipe.js'
import type { Location } from '../issue/Issue.js'
import { match } from '../match/match.js'
import { isKey, isTraversal, type Path } from '../optic/path.js'
import { followLazy } from '../wiring/steps.js'
import { trace, type Row } from '../wiring/trace.js'
import type { Decider, WiredStage, Wiring } from '../wiring/Wiring.js'

const FIXED: ReadonlyArray<Decider> = ['constant', 'literal', 'skip', 'withDefault', 'zero']

/** A view cannot write the index of an element. */
const isIndex = ({ via, sources }: Row): boolean => via.includes('keyOf') && sources[0]?.at(-1)?.kind === 'elements'

const isUnder = (location: Location, path: Path): boolean =>
  path.length <= location.length &&
  path.every((segment, i) => !isKey(segment) || String(segment.key) === String(location[i]))

/** The place in the source that a place in the target is from. The loops of the two paths pair in order. */
const sourceAt = (location: Location, { target }: Row, source: Path): Location => {
  const looped = target.flatMap((segment, i) => (isTraversal(segment) ? [location[i] ?? 0] : []))
  const keys = source.map((segment) =>
    isKey(segment) ? segment.key : isTraversal(segment) ? (looped.shift() ?? 0) : 0
  )
  return [...keys, ...location.slice(target.length)]
}

/**
 * Tells the places of a mapping's target that hold the same whatever the source is, and so cannot come back: also in
 * nested mappings, at every level of a recursion, and where an earlier stage has fixed what a later one copies. With
 * `computed`, places that a function fills count too.
 */
export const fixedPlaces = (recipe: Recipe, computed: boolean): ((location: Location) => boolean) => {
  const traced = new Map<Wiring, ReadonlyArray<Row>>()
  const rowsOf = (wiring: Wiring): ReadonlyArray<Row> =>
    traced.get(wiring) ?? (traced.set(wiring, trace(wiring).rows).get(wiring) as ReadonlyArray<Row>)
  /** Where a place of the last stage is from in the source of the first: `true` if from nowhere. */
  const originsOf = (stages: ReadonlyArray<WiredStage>, location: Location): ReadonlyArray<Location | true> => {
    const last = stages.at(-1)
    if (last === undefined) return [location]
    return inStage(last.wiring, location).flatMap((origin) =>
      origin === true ? [true] : originsOf(stages.slice(0, -1), origin)
    )
  }
  const inStage = (wiring: Wiring, location: Location): ReadonlyArray<Location | true> => {
    const above = rowsOf(wiring).filter(({ target }) => isUnder(location, target))
    if (above.some((row) => FIXED.includes(row.by) || (computed && (row.by === 'computed' || isIndex(row)))))
      return [true]
    const depth = Math.max(...above.map(({ target }) => target.length))
    return above
      .filter(({ target }) => target.length === depth)
      .flatMap((row): ReadonlyArray<Location | true> => {
        const rest = location.slice(depth)
        const earlier = row.repeats?.map((segment) => (isKey(segment) ? segment.key : 0))
        if (earlier && rest.length > 0 && inStage(wiring, [...earlier, ...rest]).includes(true)) return [true]
        const inner =
          row.nested && (rest.length > 0 || !row.nested.recursive) ? originsOf(row.nested.stages, rest) : [rest]
        return inner.flatMap((origin): ReadonlyArray<Location | true> =>
          origin === true
            ? [true]
            : row.sources.map((source) => sourceAt([...location.slice(0, depth), ...origin], row, source))
        )
      })
  }
  const { stages } = match(recipe, followLazy)
  return (location) => originsOf(stages, location).includes(true)
}
