import * as t from 'io-ts'
import type { Path } from '../optic/path.js'
import type { Found } from '../optic/trace.js'
import { option } from '../shape/codecs/containers.js'
import { isFlat, isHidden, isLeaf, presentMembers, shapesAt, unionOf } from '../shape/navigate.js'
import { coreOf, presence } from '../shape/presence.js'
import { shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import type { Origin, Route } from '../wiring/Wiring.js'
import { coerces, indexOfLevel, madeSource, type Cursor, type Source } from './Cursor.js'
import { pathIn, pathOfLens, traceIn } from './lens.js'

/** The shapes that a focus has where it was found. An optic may have put it in a `Some`, or taken it out of one. */
const shapesOf = (root: Shape, { keys, boxed }: Found): ReadonlyArray<Shape> =>
  shapesAt(root, pathIn(root, keys)).map((shape) => {
    const own = presence(shape).option
    if (boxed === (own !== undefined)) return shape
    return own ? own.item : shapeOf(option(shape.codec))
  })

const toFocus = (c: Cursor, optic: object, arrive: (source: Source) => Route): Origin => {
  const [{ options, mode }, target] = [c.draft, coreOf(c.shape)]
  const root = (c.scopes[c.start.level] as Source).shape
  const origin = { scope: indexOfLevel(c, c.start.level), path: [] }
  const isMany =
    ['get', 'getOption'].every((name) => !(name in optic)) && (target?.kind === 'list' || target?.kind === 'tuple')
  const unknown = madeSource(c, shapeOf(isMany ? t.array(t.unknown) : t.unknown))
  const untraced = (path: Path = []): Origin => ({
    ...origin,
    path,
    optic: { optic, focus: unknown.shape },
    route: arrive(unknown)
  })
  // The shape of the focus is only worth asking the optic for when something depends on it.
  const matters = (target && !isLeaf(target)) || coerces(c) || options.strict || c.absence === 'issue' || mode !== 'map'
  if (!matters || isMany) return untraced()
  const { found, exact } = traceIn(root, optic)
  const [first] = found
  const shapes = found.flatMap((each) => shapesOf(root, each))
  if (first === undefined || shapesOf(root, first).length === 0) return untraced()
  const [path, focus] = [pathIn(root, first.keys), unionOf(shapes)]
  if (target?.kind === 'unknown' && first.boxed && !exact) return untraced(path)
  // One that has a default, or that branches, need not give the absence that it has read.
  const source = { ...madeSource(c, focus), narrowed: !exact }
  const isSound = (each: Source): boolean => c.matching.findings.trial(() => arrive(each)).fit === 'direct'
  const isDoubtful = !exact || presentMembers(focus).some(isHidden)
  if (isDoubtful && !isSound(source) && isSound(unknown)) return untraced(path)
  const otherwise = (!exact || isFlat(focus)) && isSound(unknown) ? arrive(unknown) : undefined
  return { ...origin, path, optic: { optic, focus, otherwise }, route: arrive(source) }
}

/**
 * The way through an optic. `arrive` wires what is done with its focus. No sample can prove that a lens has no
 * condition, so even one that has been seen to follow a path does its own reading, after `along` has checked the way.
 */
export const throughOptic = (
  c: Cursor,
  optic: object,
  arrive: (source: Source) => Route,
  along: (root: Cursor, path: Path) => Route
): Origin => {
  const [origin, scopes] = [toFocus(c, optic, arrive), c.scopes.slice(0, c.start.level + 1)]
  const path = pathOfLens((scopes.at(-1) as Source).shape, optic)
  return path && origin.optic
    ? { ...origin, path, optic: { ...origin.optic, along: along({ ...c, scopes }, path) } }
    : origin
}
