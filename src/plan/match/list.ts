import { elements, keyed } from '../../optic/path.js'
import { opened } from '../../shape/navigate.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import {
  childSource,
  descend,
  nearest,
  newSlot,
  problem,
  siteOf,
  sourceSite,
  withScope,
  type Cursor,
  type Source
} from '../Cursor.js'
import { fill } from '../fill.js'
import type { Node, Shares } from '../Node.js'
import { chain, guard, holds, pass, value } from '../nodes.js'
import { patchList } from '../patch/collection.js'
import { fromArray, toArray, tuple } from '../source/containers.js'
import { get } from '../source/getter.js'
import { lengthBounds, orAlso } from '../constraints.js'
import { byKey, ruledKeys, withExtras } from './keyed.js'
import type { Matcher } from './match.js'
import { isFilledBeneath } from './object.js'
import { constrain } from './place.js'

/** Fills an element from the source element that the node is given. */
export const fillFrom = (c: Cursor, item: Source): Node =>
  withScope(c, item, (inner) => fill(inner, () => [{ path: item.path, by: 'position' }]))

/** Element by element, where either side has a fixed length. */
const byPosition = (
  c: Cursor,
  source: Source | undefined,
  sources: ReadonlyArray<Shape>,
  targets: ReadonlyArray<Shape>
): Node =>
  tuple(
    targets.map((shape, i) => {
      const child = descend(c, keyed(i), i, shape, false, elements)
      const from = sources[i]
      if (source === undefined || from === undefined) return fill(child, () => [])
      // It is in scope as `[]`, so that a rule on `a[].x` reads the element of the same position.
      const item = { ...childSource(source, keyed(i), i, from), path: [...source.path, elements] }
      return chain(get(c, i, false, sourceSite(child, item)), fillFrom(child, item))
    }),
    siteOf(c, source ?? nearest(c))
  )

/** Maps each element of an array. */
export const eachElement = (
  c: Cursor,
  source: Source,
  from: Shape,
  to: Shape,
  shares: Shares,
  item = fillFrom
): Node => {
  const index = newSlot(c)
  const element = childSource(source, elements, { slot: index }, from)
  const node = byKey(c, index, elements, (segment, wildcard) =>
    item(descend(c, segment, { slot: index }, to, false, wildcard), element)
  )
  return { kind: 'list', index, item: node, collect: true, shares, site: sourceSite(c, source) }
}

/** The elements of a source of any kind, mapped, as an array. */
export const elementsOf = (
  c: Cursor,
  source: Source,
  from: ShapeOf<'list' | 'tuple'>,
  to: ShapeOf<'list'>,
  shares: Shares
): Node =>
  from.kind === 'tuple'
    ? byPosition(
        c,
        source,
        from.items,
        from.items.map(() => to.item)
      )
    : chain(toArray(from, sourceSite(c, source)), eachElement(c, source, from.item, to.item, shares))

/** Builds a list or a tuple that has no source of its own from the rules on its indexes. */
export const buildList = (c: Cursor, to: ShapeOf<'list' | 'tuple'>): Node => {
  const from = nearest(c)
  const inner = { ...c, current: undefined }
  const items =
    to.kind === 'tuple'
      ? byPosition(inner, undefined, [], to.items)
      : chain(
          value(undefined),
          tuple([], siteOf(c, from)),
          withExtras(inner, to, undefined),
          fromArray(to, siteOf(c, from))
        )
  return chain(items, constrain(c, from, to))
}

const intoTuple = (c: Cursor, source: Source, from: ShapeOf<'list' | 'tuple'>, to: ShapeOf<'tuple'>): Node => {
  const { length } = to.items
  if (from.kind === 'tuple') {
    return from.items.length === length || isFilledBeneath(c)
      ? byPosition(c, source, from.items, to.items)
      : problem(
          c,
          'mismatch',
          `the source has ${from.items.length} elements and the target ${length}; fill each with field('a[0]', ...)`
        )
  }
  const fits = guard(
    holds((items: ReadonlyArray<unknown>) => items.length === length),
    'conversion',
    `expected ${length} elements`,
    siteOf(c, source)
  )
  return chain(
    toArray(from, sourceSite(c, source)),
    fits,
    byPosition(
      c,
      source,
      to.items.map(() => from.item),
      to.items
    )
  )
}

export const matchList: Matcher = (outer, source, shape, to, shares) => {
  const from = opened(shape)
  if (to.kind !== 'list' && to.kind !== 'tuple') return undefined
  if (from.kind !== 'list' && from.kind !== 'tuple') {
    return isFilledBeneath(outer) ? withScope(outer, source, (c) => buildList(c, to)) : undefined
  }
  return withScope(outer, source, (c) => {
    const fresh: Cursor = { ...c, current: undefined, lenient: c.lenient || c.current !== undefined }
    if (to.kind === 'tuple') return chain(intoTuple(fresh, source, from, to), constrain(c, source, to))
    const patched = patchList(c, source, from, to)
    if (patched !== undefined) return patched
    const early = to.container === 'array' && from.kind === 'list' && from.container === 'array' ? shares : []
    const sameLength =
      from.kind === 'list' && from.container === 'array' && to.container === 'array' && ruledKeys(c).length === 0
    const bounds = sameLength ? constrain(c, source, { ...to, constraints: lengthBounds(to) }) : pass
    const items = orAlso(elementsOf(fresh, source, from, to, early), bounds, siteOf(c, source))
    return chain(
      items,
      to.container === 'array' ? withExtras(fresh, to, source) : pass,
      fromArray(to, siteOf(c, source)),
      constrain(c, source, to)
    )
  })
}
