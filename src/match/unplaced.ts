import { printPath, startsWith, type Path } from '../optic/path.js'
import { presentMembers, shapesAt } from '../shape/navigate.js'
import { literalsOf } from '../shape/read.js'
import { remembering } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { ownLinks, type Link, type Way } from '../wiring/links.js'
import { deeper, unfilledBy, type Unfilled } from '../wiring/unfilled.js'
import type { Unplaced } from '../wiring/Wiring.js'
import { indexOfLevel, type Cursor, type Source } from './Cursor.js'
import { isBeneath, isFiller, isLive, isOfKind, pathsOf } from './Rulebook.js'
import { levelOf } from './scopes.js'

type Spot = Unfilled & Partial<Pick<Unplaced, 'scope'>>

const nameOf = (scope: Spot['scope'], path: Path): string => `${scope} ${printPath(path)}`

const namesOf = /* @__PURE__ */ remembering(
  (spots: ReadonlyArray<Spot>) => new Set(spots.map(({ scope, path }) => nameOf(scope, path)))
)

/** Whether one of some spots is this one, or holds it. */
export const covers = (spots: ReadonlyArray<Spot>, { scope, path }: Spot): boolean =>
  [...path.keys(), path.length].some((length) => namesOf(spots).has(nameOf(scope, path.slice(0, length))))

export const distinct = <S extends Spot>(spots: ReadonlyArray<S>): ReadonlyArray<S> => [
  ...new Map(spots.map((spot) => [nameOf(spot.scope, spot.path), spot])).values()
]

const fillersOf = /* @__PURE__ */ remembering((_: ReadonlyArray<Way>) => new Map<string, boolean>())

const isFilled = (ways: ReadonlyArray<Way>, gap: Unfilled): boolean => {
  const [known, name] = [fillersOf(ways), printPath(gap.path)]
  if (!known.has(name))
    known.set(
      name,
      ways.some(({ pair }) => pair && !covers(unfilledBy(pair), gap))
    )
  return known.get(name) as boolean
}

const waysInto = (ways: ReadonlyArray<Way>, shapes: ReadonlyArray<Shape>): ReadonlyArray<Way> => {
  const codecs = shapes.flatMap(presentMembers).map(({ codec }) => codec)
  return ways.filter(({ into }) => into && codecs.includes(into.codec))
}

/** What forwards some of the ways filled, and none that came from one of these shapes. */
const leftBy = (ways: ReadonlyArray<Way>, shapes: ReadonlyArray<Shape>): ReadonlyArray<Unfilled> => {
  const [first, ...others] = waysInto(ways, shapes)
  return unfilledBy(first?.pair).filter(
    (gap) => others.every(({ pair }) => covers(unfilledBy(pair), gap)) && isFilled(ways, gap)
  )
}

/** The links that lead beneath the cursor from elsewhere, and that no rule overrides. Each has its path from here as `to`. */
const linksBeneath = (c: Cursor): ReadonlyArray<Link & Pick<Unplaced, 'scope' | 'path'>> => {
  const own = c.rules.filter((pending) => isFiller(pending) && isBeneath(pending))
  return c.rules.flatMap((pending) => {
    const [{ rest }, [from]] = [pending, pathsOf(pending.claim.from)]
    if (!from || !isBeneath(pending) || !isOfKind(pending, 'link') || !isLive(pending)) return []
    const [{ rule }, level] = [pending.claim, levelOf(c, from)]
    if (rule.key || rule.yields || own.some((other) => startsWith(rest, other.rest))) return []
    const path = from.slice((c.scopes[level] as Source).path.length)
    return [{ ...rule, to: rest, scope: indexOfLevel(c, level), path }]
  })
}

/**
 * Going back, what other members of a union have a place for and this one has not: in the object that `ways` lead back
 * from, and wherever else rules have put the fields of the members.
 */
export const unplacedIn = (c: Cursor, ways: ReadonlyArray<Way>, member: Shape): ReadonlyArray<Unplaced> => [
  ...leftBy(ways, [member]).map((gap): Unplaced => ({ ...gap, scope: 'own' })),
  ...linksBeneath(c).flatMap(({ to, scope, path, standIns = [], ways: inner }): ReadonlyArray<Unplaced> => {
    const shapes = shapesAt(member, to)
    if (shapes.length === 0) return [{ scope, path, standIns }]
    return leftBy(inner, shapes).map((gap) => ({
      scope,
      path: [...path, ...gap.path],
      standIns: [...deeper(standIns, gap.path), ...gap.standIns]
    }))
  })
]

/** The links into one part of a member, with where each reads. */
const linksInto = (c: Cursor, ways: ReadonlyArray<Way>, member: Shape, part: Path): ReturnType<typeof linksBeneath> =>
  [
    ...waysInto(ways, [member])
      .flatMap(({ pair }) => (pair ? ownLinks(pair) : []))
      .flatMap((link) => (link.from ? [{ ...link, scope: 'own' as const, path: link.from }] : [])),
    ...linksBeneath(c)
  ].filter(({ to }) => startsWith(to, part))

/** Where the values come from that go back into a part of a member. */
export const sourcesOf = (c: Cursor, ways: ReadonlyArray<Way>, member: Shape, part: Path): ReadonlyArray<Unplaced> =>
  linksInto(c, ways, member, part).map(({ scope, path }) => ({ scope, path, standIns: [] }))

/** Where a part of a member is a literal that was copied, what it comes back from: there is no place for any other value. */
export const literalAt = (c: Cursor, ways: ReadonlyArray<Way>, member: Shape, part: Path): Unplaced | undefined => {
  const [[link, other], [shape]] = [linksInto(c, ways, member, part), shapesAt(member, part)]
  const values = shape && literalsOf(shape)
  const isCopied = link?.ways.every(({ step, rows = [] }) => !step && rows.every(({ from, to }) => from === to))
  if (!link || other || link.seal || !isCopied || !values) return undefined
  return {
    scope: link.scope,
    path: link.path,
    standIns: values.map((value) => ({ supply: { value }, shape, path: [] }))
  }
}
