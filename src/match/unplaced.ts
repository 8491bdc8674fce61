import { printPath, startsWith, type Path } from '../optic/path.js'
import { shapesAt } from '../shape/navigate.js'
import { remembering } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { ownLinks, type Way } from '../wiring/links.js'
import { deeper, unfilledBy, type Unfilled } from '../wiring/unfilled.js'
import type { Pair, Spot, Unplaced } from '../wiring/Wiring.js'
import type { Cursor } from './Cursor.js'
import { linksBeneath, waysInto, type Linked } from './linked.js'

type Where = Pick<Spot, 'path'> & { readonly scope?: Spot['scope'] | undefined }

export const nameOfSpot = ({ scope, path }: Where): string => `${scope} ${printPath(path)}`

const namesOf = /* @__PURE__ */ remembering((spots: ReadonlyArray<Where>) => new Set(spots.map(nameOfSpot)))

/** Whether one of some spots is this one, or holds it. */
export const covers = (spots: ReadonlyArray<Where>, spot: Where): boolean =>
  [...spot.path.keys(), spot.path.length].some((length) =>
    namesOf(spots).has(nameOfSpot({ scope: spot.scope, path: spot.path.slice(0, length) }))
  )

/** Whether anything at a path of what a pair makes goes back. What a function has filled does not. */
const goesBack = (pair: Pair, path: Path): boolean =>
  ownLinks(pair).some(({ from, oneWay, ways }) => {
    if (!from || oneWay) return false
    const within = (way: Way): boolean => !way.pair || from.length === 0 || goesBack(way.pair, path.slice(from.length))
    return startsWith(from, path) || (startsWith(path, from) && ways.some(within))
  })

const fillersOf = /* @__PURE__ */ remembering((_: ReadonlyArray<Way>) => new Map<string, boolean>())

const isFilled = (ways: ReadonlyArray<Way>, gap: Unfilled): boolean => {
  const [known, name] = [fillersOf(ways), printPath(gap.path)]
  const answer =
    known.get(name) ?? ways.some(({ pair }) => pair && !covers(unfilledBy(pair), gap) && goesBack(pair, gap.path))
  known.set(name, answer)
  return answer
}

/** What forwards some of the ways filled, and none that came from one of these shapes. */
const leftBy = (ways: ReadonlyArray<Way>, shapes: ReadonlyArray<Shape>): ReadonlyArray<Unfilled> => {
  const [first, ...others] = waysInto(ways, shapes)
  return unfilledBy(first?.pair).filter(
    (gap) => others.every(({ pair }) => covers(unfilledBy(pair), gap)) && isFilled(ways, gap)
  )
}

/** All that a link reads, where there is nothing to write it to. */
export const unplacedBy = ({ scope, path, standIns = [] }: Linked): Unplaced => ({
  test: 'idle',
  scope,
  path,
  standIns
})

/**
 * Going back, what other members of a union have a place for and this one has not: in the object that `ways` lead back
 * from, and wherever else rules have put the fields of the members.
 */
export const unplacedIn = (c: Cursor, ways: ReadonlyArray<Way>, member: Shape): ReadonlyArray<Unplaced> => [
  ...leftBy(ways, [member]).map((gap): Unplaced => ({ ...gap, test: 'idle', scope: 'own' })),
  ...linksBeneath(c).flatMap((link) => {
    const [shapes, whole] = [shapesAt(member, link.to), unplacedBy(link)]
    if (shapes.length === 0) return [whole]
    return leftBy(link.ways, shapes).map(({ path, standIns }) => ({
      ...whole,
      path: [...whole.path, ...path],
      standIns: [...deeper(whole.standIns, path), ...standIns]
    }))
  })
]
