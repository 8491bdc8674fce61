import * as fc from 'fast-check'
import {
  elements,
  isKey,
  isTraversal,
  keyed,
  printPath,
  samePath,
  startsWith,
  type Path,
  type Selector
} from '../optic/path.js'
import { shapesAt } from '../shape/navigate.js'
import { accepts } from '../shape/opaque.js'
import { presence } from '../shape/presence.js'
import { groupedBy } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { contentAt, identityAt } from '../value/collection.js'
import { identifier } from '../value/key.js'
import { fociOf, over } from '../value/over.js'
import { containerOf, contentOf, isSelected, itemsOf, listOf, partOf, wrappedLike } from '../value/parts.js'
import type { Row } from '../wiring/trace.js'
import type { Values } from './arbitrary.js'

/** Random values seldom have what a selector looks for, or rows that make a group. This gives sources that do. */

type Items = ReadonlyArray<unknown>

/** A path as the arbitraries know it, which is with `[]` for a selector. */
const unselected = (path: Path): Path => path.map((segment) => (segment.kind === 'select' ? elements : segment))

/** Likewise for what is read at a path: a value, or its `key`. */
export const drawnAt = (path: Path, key: boolean): Path =>
  unselected(key ? [...path.slice(0, -1), keyed('(key)')] : path)

/** The paths that are read through, up to each of their selectors. */
const selections = (rows: ReadonlyArray<Row>): ReadonlyArray<readonly [Path, Selector]> =>
  rows
    .flatMap(({ sources }) => sources)
    .flatMap((path) =>
      path.flatMap((segment, i) => (segment.kind === 'select' ? [[path.slice(0, i), segment] as const] : []))
    )

/** For the field of each selector that is read through, the values that are looked for. */
export const soughtValues = (rows: ReadonlyArray<Row>): ReadonlyMap<string, Values> =>
  new Map(
    Array.from(
      groupedBy(selections(rows), ([list, { field }]) => [printPath([...unselected(list), elements, keyed(field)])]),
      ([at, all]) => [at, fc.constantFrom(...all.map(([, { value }]) => value))]
    )
  )

/** The columns that a left join may leave absent, and that an element of a list of rows needs. */
export const neededColumns = (rows: ReadonlyArray<Row>, target: Shape): ReadonlySet<string> => {
  const lists = rows.filter(({ pass }) => pass?.ofRows)
  const isNeeded = (path: Path): boolean => shapesAt(target, path).every((shape) => presence(shape).forms.length === 0)
  const beneath = rows.filter(
    (row) => lists.some((list) => startsWith(row.target, list.target)) && isNeeded(row.target)
  )
  const keys = [
    ...lists.flatMap(({ pass }) => pass?.groups ?? []),
    ...rows.flatMap(({ pass }) => pass?.key?.sources ?? [])
  ]
  return new Set([...beneath.flatMap(({ sources }) => sources), ...keys].map(printPath))
}

/** Changes each list whose elements are at `path`. */
const overLists = (root: Shape, path: Path, change: (items: Items, item: Shape) => Items, value: unknown): unknown => {
  const [shape] = shapesAt(root, path.slice(0, -1))
  const inList = (held: unknown): unknown => {
    const content = shape && contentOf(shape, held)
    const list = shape && containerOf(shape, content)
    if (!shape || list?.kind !== 'list') return held
    return wrappedLike(shape, held, listOf(list.container, [...change(itemsOf(list.container, content), list.item)]))
  }
  return over(root, path.slice(0, -1), inList, value)
}

/** How many other sources lend elements to one. */
const LENDERS = 6

/** Sources of which two in three have just one element for each selector, borrowed from other sources if need be. */
export const withSelected = (rows: ReadonlyArray<Row>, root: Shape, sources: Values): Values => {
  const sought = [...new Map(selections(rows).map((each) => [printPath([...each[0], each[1]]), each])).values()]
  const furnish = ([source, ...lenders]: Items): unknown =>
    sought.reduce((value, [list, selector]) => {
      const path = [...list, elements]
      const lent = lenders.flatMap((lender) => fociOf(root, unselected(path), lender))
      const withOne = (items: Items, shape: Shape): Items => {
        const isFound = (each: unknown): boolean => isSelected({ shape, value: each }, selector)
        const first = items.findIndex(isFound)
        return first < 0
          ? [...items, ...lent.filter(isFound).slice(0, 1)]
          : items.filter((each, i) => i <= first || !isFound(each))
      }
      const next = overLists(root, path, withOne, value)
      return accepts(root, next) ? next : value
    }, source)
  if (sought.length === 0) return sources
  const furnished = fc.array(sources, { minLength: LENDERS + 1, maxLength: LENDERS + 1 }).map(furnish)
  return fc.oneof(sources, { arbitrary: furnished, weight: 2 })
}

/** The paths of an element that the places of one target element read, but for those in collections beneath it. */
const columnsOf = (rows: ReadonlyArray<Row>, { target }: Row, element: Path): ReadonlyArray<Path> =>
  rows
    .filter((row) => startsWith(row.target, target) && row.target.slice(target.length).filter(isTraversal).length <= 1)
    .flatMap(({ sources }) => sources)
    .filter((path) => startsWith(path, element) && !samePath(path, element) && path.slice(element.length).every(isKey))
    .map((path) => path.slice(element.length))

/** A source in which two rows of three join the outer group of the row before, and one its inner groups too. */
export const withGroups = (rows: ReadonlyArray<Row>, root: Shape, source: unknown): unknown =>
  rows.reduce((value, row) => {
    const { levels: [element] = [], groups, ofRows } = row.pass ?? {}
    if (element === undefined || groups === undefined) return value
    const shared = [...groups.map((key) => key.slice(element.length)), ...columnsOf(rows, row, element)]
    const joined = (items: Items, item: Shape): Items =>
      items.reduce<Array<unknown>>((done, each, i) => {
        const like = (next: unknown, path: Path): unknown =>
          over(item, path, () => partOf(item, path, done[i - 1])?.value, next)
        return [...done, i % 3 > (ofRows ? 1 : 0) ? shared.reduce(like, each) : each]
      }, [])
    return overLists(root, element, joined, value)
  }, source)

/** A source without what its rows could not show: parents that look alike, and children in which all is absent. */
export const withDistinctParents = (rows: ReadonlyArray<Row>, root: Shape, source: unknown): unknown =>
  rows.reduce((outer, row) => {
    const levels = row.pass?.levels ?? []
    return (levels.length < 2 ? [] : levels).reduce((value, element, depth) => {
      const [own, identify] = [columnsOf(rows, row, element), identifier()]
      const shown = (items: Items, item: Shape): Items =>
        items.filter(
          (each) =>
            depth === 0 || (own.length > 0 ? own : [[]]).some((path) => contentAt(item, path, each) !== undefined)
        )
      const distinct = (items: Items, item: Shape): Items =>
        depth === levels.length - 1
          ? items
          : [...new Map(items.map((each) => [identityAt(identify, item, own, each), each])).values()]
      return overLists(root, element, (items, item) => distinct(shown(items, item), item), value)
    }, outer)
  }, source)
