import {
  distinctPaths,
  elements,
  isKey,
  isTraversal,
  samePath,
  values,
  type Path,
  type Segment
} from '../../optic/path.js'
import { namesOf, opened, presentMembers, shapesAt } from '../../shape/navigate.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import { conversion } from '../../step/convert.js'
import { baseOf } from '../../step/scalars.js'
import type { Reshape } from '../../wiring/flipReshaped.js'
import { columnsOf, doesWithout, type Column } from '../../wiring/rows.js'
import type { Directed, Level, Origin, Pass, Place, Target } from '../../wiring/Wiring.js'
import { cite, descend, elementSource, entering, forKeys, problem, validates } from '../Cursor.js'
import type { Cursor, Search, Source, View } from '../Cursor.js'
import { taken } from '../route.js'
import { pathsOf, rulesAt, type Pending } from '../Rulebook.js'
import { shapesFor } from '../scopes.js'
import { filtersOf, keepsPresent, partsRead } from './filters.js'
import { fromElement } from './Matcher.js'

type Collection = ShapeOf<'list' | 'dictionary'>

/** A pass before the places beneath it are known. */
export interface Passing {
  /** With each level in scope, and the innermost as it is before any grouping. */
  readonly c: Cursor
  readonly reshape: Reshape | undefined
  readonly by: ReadonlyArray<Path>
  /** Wires an element or an entry of the target. */
  readonly place: (segment: Segment, shape: Shape, optional: Target['optional'], each: Segment) => Place
  readonly finish: (places: ReadonlyArray<Place>) => Pass
}

const traversalOf = ({ kind }: Collection): Segment => (kind === 'list' ? elements : values)

export const hasPass = (c: Cursor, source: Source): boolean =>
  source.rows !== undefined || rulesAt(c.rules, 'reshape', 'filter').length > 0

interface Entered {
  readonly c: Cursor
  readonly element: Source
  readonly level: Omit<Level, 'keepsEmpty'>
}

/** Enters the elements of `from`, and then of each collection on the `rest` of an `ungroup`'s path. */
const enter = (
  outer: Cursor,
  top: Source,
  owner: Source,
  from: Collection,
  rest: Path,
  origin?: Origin,
  depth = 0
): ReadonlyArray<Entered> => {
  const [at, reshape] = [rest.findIndex(isTraversal), rulesAt(outer.rules, 'reshape').at(-1)?.claim.rule]
  const own = elementSource(outer, owner, traversalOf(from), from.item, from.kind === 'dictionary' ? from : undefined)
  const element = { ...own, repeats: at >= 0, present: at < 0 && keepsPresent(outer) }
  const [c, undoes] = [entering(outer, element), reshape?.groupings?.[depth]]
  const distinct = taken(
    c,
    (undoes?.distinct ?? []).map((path) => ({ path: [...element.path, ...path] }))
  )
  const level = {
    origin,
    collection: owner.shape,
    path: element.path.slice(top.path.length),
    item: from.item,
    distinct,
    undoes
  }
  if (at < 0) return [{ c, element, level }]
  const path = [...element.path, ...rest.slice(0, at)]
  const [shape, rival] = shapesAt(from.item, rest.slice(0, at))
  const [inner, other] = (shape ? presentMembers(shape) : []).map(opened)
  if (
    !shape ||
    rival ||
    other ||
    !rest.slice(0, at).every(isKey) ||
    (inner?.kind !== 'list' && inner?.kind !== 'dictionary')
  ) {
    problem(
      c,
      'mismatch',
      `ungroup needs fields that lead to one kind of list or dictionary, which ${cite(path)} is not`
    )
    return [{ c, element, level }]
  }
  const collection = { ...element, shape, path }
  return [
    { c, element, level },
    ...enter(c, top, collection, inner, rest.slice(at + 1), taken(c, [{ path }])[0], depth + 1)
  ]
}

/** A group, and a row that is made of several levels, find their fields by name. Any other has its element as its source. */
const searchFor = (c: Cursor, scopes: ReadonlyArray<Source>): readonly [Cursor, Search] => {
  const [element, [member, other]] = [scopes.at(-1) as Source, presentMembers(c.shape)]
  const isObject = member?.kind === 'object' && !other
  if (!element.group && (scopes.length === 1 || !isObject)) return [c, fromElement(element)]
  const views = [...scopes]
    .reverse()
    .filter((scope) => scope.group || namesOf(scope.shape).length > 0)
    .map((scope): View => ({ scope, prefix: [], peer: true }))
  return [member?.kind === 'list' ? c : { ...c, views }, { find: () => [], views }]
}

/** Starts the pass of a collection that is keyed, grouped, ungrouped or filtered, or is the rows of a group. */
export const passing = (outer: Cursor, source: Source, from: Collection): Passing => {
  const claim = rulesAt(outer.rules, 'reshape').at(-1)?.claim
  const [reshape, by] = [claim?.rule, pathsOf(claim?.from ?? [])]
  const rest = reshape?.how === 'ungroup' ? (by[0] ?? []).slice(source.path.length + 1) : []
  const entered = enter(outer, source, source, from, rest)
  const { c, element } = entered.at(-1) as Entered
  const groups =
    reshape?.how === 'groupBy'
      ? taken(
          c,
          by.map((path) => ({ path }))
        )
      : undefined
  if (groups && from.kind !== 'list') problem(c, 'mismatch', `groupBy needs a list, which ${cite(source.path)} is not`)
  const [ofRows, above = []] = [source.rows !== undefined, source.rows]
  if (c.draft.mode === 'write' && !ofRows && !reshape?.groupings && !reshape?.ungrouping)
    problem(c, 'conflict', 'a view writes only across what its forward draft has filtered or regrouped')
  const keys = [...above, ...(groups ?? []).map(({ path }) => path)]
  const list = { ...source, shape: resolve(source.shape), optional: false, narrowed: true, rows: keys }
  const group = groups && { level: c.scopes.length - 1, keys, list }
  const scopes = [...entered.slice(0, -1).map((each) => each.element), { ...element, group }]
  const inner = { ...c, scopes: [...outer.scopes, ...scopes] }
  const filters = filtersOf(c, element)
  const drops = partsRead(c, element).length > 0
  return {
    c,
    reshape,
    by,
    place: (segment, shape, optional, each) => {
      const child = descend(inner, segment, shape, drops ? 'entry' : optional, each)
      // What a left join leaves absent decides whether there is an element, so the rest of it is checked as it runs.
      return c.matching.place(...searchFor(ofRows ? { ...child, absence: 'issue' } : child, scopes))
    },
    finish: (places) => {
      const read = [...(groups ?? []).map(({ path }) => ({ path, needed: true })), ...places.flatMap(columnsOf)]
      const own = read.filter(({ path }) => !above.some((key) => samePath(key, path)))
      // A row that has nothing but the keys of its group makes an element only if that reads them, and needs no more.
      const within = (columns: ReadonlyArray<Column>): ReadonlyArray<Origin> =>
        taken(
          c,
          distinctPaths(columns.map(({ path }) => path)).map((path) => ({ path: [...element.path, ...path] }))
        )
      const origins = ofRows ? within(own.some(({ needed }) => needed) ? own : read) : []
      const [row] = places
      const keepsEmpty = (i: number): boolean =>
        i > 0 && filters.length === 0 && !!row && doesWithout(row, entered.length - 1 - i)
      return {
        levels: entered.map(({ level }, i) => ({ ...level, keepsEmpty: keepsEmpty(i) })) as unknown as Pass['levels'],
        ofRows,
        present: origins.length > 0 ? { origins, call: undefined } : undefined,
        mentions: ofRows ? within(own.length > 0 ? own : read) : [],
        filters,
        groups,
        undoes: reshape?.ungrouping
      }
    }
  }
}

const basesOf = (member: Resolved): ReadonlyArray<string> =>
  member.kind === 'literal'
    ? member.values.map((value) => typeof value)
    : [member.kind === 'scalar' ? baseOf(member.scalar) : member.kind]

/** The keys of a record are text, so a number becomes one by the table. */
const asText = (c: Cursor, path: Path, to: ShapeOf<'dictionary'>): Directed | undefined => {
  const bases = (shapes: ReadonlyArray<Shape>): string =>
    [...new Set(shapes.flatMap(presentMembers).flatMap(basesOf))].join()
  const isNumbered =
    to.container === 'record' &&
    to.key.kind !== 'literal' &&
    bases([to.key]) === 'string' &&
    bases(shapesFor(c, path)) === 'number'
  return isNumbered ? { step: conversion('number', 'string') as object, flipped: false } : undefined
}

/** The key of each entry, as a place that one rule fills. No rule can give it a default, so its absence is an issue. */
export const keyPlace = (
  { c, by: [path = []], reshape }: Passing,
  to: ShapeOf<'dictionary'>,
  own: Directed | undefined
): Place => {
  const step = own ?? reshape?.step ?? asText(c, path, to)
  const ways = [{ member: undefined, into: undefined, tags: undefined, step, pair: undefined }]
  const rule = {
    kind: 'link',
    to: [],
    from: path,
    by: reshape?.how ?? 'keyBy',
    seal: undefined,
    ways,
    oneWay: false
  } as const
  const link: Pending = { claim: { rule, to: c.path, from: [{ path }], env: false }, rest: [], root: c.start.level }
  const book = { ...c.draft.book, modifiers: [] }
  const draft = forKeys(c.draft.book.modifiers.length === 0 ? c.draft : { ...c.draft, book })
  const key: Cursor = {
    ...c,
    draft,
    shape: to.key,
    optional: false,
    checked: validates(c),
    absence: 'issue',
    rules: [link],
    views: []
  }
  return c.matching.place(key, { find: () => [] })
}
