import { elements, keysOf } from '../optic/path.js'
import type { Node, Slot } from '../plan/Node.js'
import {
  all,
  among,
  apply,
  besides,
  bind,
  branch,
  chain,
  forEach,
  holds,
  ifTrue,
  load,
  locating,
  pass,
  recover,
  tuple,
  value
} from '../plan/nodes.js'
import { opened, shapesAt, unionOf } from '../shape/navigate.js'
import { resolve } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { ABSENT } from '../shape/values.js'
import type { Filter, Level, Origin, Pass } from '../wiring/Wiring.js'
import { declaredEntries, toArray } from './containers.js'
import {
  afresh,
  childSource,
  envOf,
  newSlot,
  scopeAt,
  siteOf,
  sometimes,
  sourceSite,
  use,
  withScope,
  withSlot
} from './Cursor.js'
import type { Cursor, Source } from './Cursor.js'
import { isAnyPresent } from './probe.js'
import { overRows } from './source/agreement.js'
import { get } from './source/getter.js'
import { dispatch, split } from './source/narrow.js'
import { read } from './source/route.js'
import { readAsIs } from './use.js'

export type Body = (c: Cursor) => Node

/** Runs `body` if the element in scope passes every filter, and else `otherwise`. */
export const filtered = (c: Cursor, filters: ReadonlyArray<Filter>, body: Node, otherwise: Node = pass): Node =>
  filters.reduceRight((then, { origins, call }) => {
    const verdict = call
      ? readAsIs(c, origins, 'filter', (inner, from) =>
          apply({ name: 'allows', f: call.f }, siteOf(inner, from), ...envOf(inner, call))
        )
      : isAnyPresent(c, origins)
    return ifTrue(verdict, then, otherwise)
  }, body)

/** A row that is in a group has been checked for its kind on the way to its key. */
const enrolled = (row: Source): Source => (resolve(row.shape).kind === 'object' ? { ...row, narrowed: true } : row)

/** Runs `body` with each element of a collection in scope. The collection is present and of its kind. */
const overCollection = (
  c: Cursor,
  source: Source,
  item: Shape,
  ofRows: boolean,
  body: (c: Cursor, label: Slot) => Node
): Node => {
  const [from, site, label] = [opened(resolve(source.shape)), sourceSite(c, source), newSlot(c)]
  const key = from.kind === 'dictionary' ? newSlot(c) : label
  const element = childSource(source, elements, { slot: label }, item)
  const each = withScope(c, ofRows ? enrolled(element) : element, (inner) => body(inner, label), {
    key: () => key
  })
  if (ofRows) return overRows(c, label, each)
  if (from.kind !== 'dictionary')
    return chain(from.kind === 'list' ? toArray(from, site) : pass, forEach(label, each, site))
  if (from.keys) use(c, source, 'early')
  const loop = {
    kind: 'entries',
    from: from.container,
    into: 'nothing',
    label,
    mapped: newSlot(c),
    distinct: false,
    shares: [],
    site
  } as const
  return chain(declaredEntries(c, from, site), { ...loop, key: locating(key, pass), item: each })
}

const codecsOf = (item: Shape, origins: ReadonlyArray<Origin>): ReadonlyArray<Shape['codec']> =>
  origins.map(({ path }) => unionOf(shapesAt(item, path)).codec)

/** Gives the key of the element in scope, or an array of its keys. */
const keyOf = (c: Cursor, origins: ReadonlyArray<Origin>): Node => {
  const keys = origins.map((origin) => readAsIs(c, [origin], 'key', () => pass))
  return keys.length === 1 ? (keys[0] as Node) : tuple(keys, siteOf(c, c.here))
}

/** Plans a loop in which `claim` refuses an element whose keys an earlier one has. */
const distinctly = (c: Cursor, { item, distinct }: Level, loop: (claim: Body) => Node): Node => {
  if (distinct.length === 0) return loop(() => pass)
  const keys = codecsOf(item, distinct)
  return withSlot(c, apply({ name: 'grouping', keys, ofRows: false }, siteOf(c, c.here)), (table) =>
    loop((inner) => {
      const at = [...inner.here.at, ...((distinct.length === 1 && keysOf(distinct[0]?.path ?? [])) || [])]
      return chain(keyOf(inner, distinct), apply({ name: 'claimKey', keys }, siteOf(inner, { at }), table))
    })
  )
}

/** Plans `body` with these levels in scope as children that are not there. */
export const withVacant = (
  c: Cursor,
  levels: ReadonlyArray<Level>,
  body: Body,
  enter: (c: Cursor, i: number, body: Body) => Node = (inner, _, next) => next(inner),
  i = 0
): Node => {
  const [level, parent] = [levels[i], scopeAt(c, 0).source]
  if (level === undefined) return body(c)
  const source = { ...parent, shape: level.item, at: c.here.at }
  return enter(c, i, (at) =>
    chain(
      value(undefined),
      withScope(at, source, (inner) => withVacant(inner, levels, body, enter, i + 1), {}, true)
    )
  )
}

/** Goes into the collection of a level beneath the first, from the element in scope. */
const descend = (c: Cursor, [level, ...deeper]: ReadonlyArray<Level>, body: Body, leaf: Body): Node => {
  if (level?.origin === undefined) return leaf(c)
  const parent = scopeAt(c, 0).source
  const at = [...c.here.at, ...(keysOf(level.origin.path) ?? [])]
  const source = { ...parent, shape: level.collection, declared: level.collection, optional: true, narrowed: false, at }
  const held = read(c, level.origin, { variant: 'raw', arrive: () => pass, lost: () => value(ABSENT) })
  const loop = (present: Source): Node =>
    dispatch(c, present, (collection) =>
      overLevel(c, collection, level, false, (inner) => descend(inner, deeper, body, leaf))
    )
  if (!level.keepsEmpty)
    return chain(
      held,
      split(c, source, loop, () => pass)
    )
  const [isEmpty, alone] = [
    holds({ name: 'isEmpty', codec: level.collection.codec }),
    withVacant(c, [level, ...deeper], body)
  ]
  return chain(held, all([split(c, source, loop, () => pass), branch([{ test: isEmpty, node: alone }], pass)]))
}

const overLevel = (
  c: Cursor,
  source: Source,
  level: Level,
  ofRows: boolean,
  body: (c: Cursor, label: Slot) => Node
): Node =>
  distinctly(c, level, (claim) =>
    overCollection(c, source, level.item, ofRows, (inner, label) => all([claim(inner), body(inner, label)]))
  )

/** Plans `body` with the first row of the group in hand in scope, as it stands for the group. */
export const withGroup = (
  c: Cursor,
  list: Source,
  item: Shape,
  body: Body,
  known = (row: Source): Source => row
): Node => {
  const [[rows, label], site] = [[newSlot(c), newSlot(c)], siteOf(c, list)]
  const scope = withScope(c, known(childSource(list, elements, { slot: label }, item)), body, {
    rows: () => rows,
    key: () => label
  })
  const first = withSlot(c, get(c, 'items', false, site), (items) =>
    chain(
      get(c, 'indexes', false, site),
      get(c, 0, false, site),
      locating(label, chain(apply({ name: 'at' }, site, items), scope))
    )
  )
  return bind(rows, first)
}

/** Runs `body` for each element or entry that a pass gives its target, with what it is made from in scope. It gives nothing. */
export const overPass = (outer: Cursor, source: Source, how: Pass, body: Body): Node => {
  const {
    levels: [first, ...deeper],
    ofRows,
    present,
    filters,
    groups
  } = how
  const [c, site] = [sometimes(outer), siteOf(outer, source)]
  const sifted = (inner: Cursor, node: Node): Node => filtered(inner, [...(present ? [present] : []), ...filters], node)
  if (groups === undefined)
    return overLevel(c, source, first, ofRows, (inner) =>
      descend(inner, deeper, body, (last) => sifted(last, body(last)))
    )
  const [keys, list] = [codecsOf(first.item, groups), resolve(source.shape)]
  const array = ofRows || list.kind !== 'list' ? source : { ...source, shape: { ...list, container: 'array' } as const }
  const grouped = withSlot(c, apply({ name: 'grouping', keys, ofRows }, site), (table) => {
    const sorted = overCollection(afresh(c), array, first.item, ofRows, (inner, label) =>
      sifted(inner, chain(keyOf(inner, groups), apply({ name: 'enrol', keys }, site, table, label)))
    )
    const item = withGroup(c, source, first.item, body, enrolled)
    const made = chain(load(table), get(c, 'groups', false, site), forEach(newSlot(c), item, site))
    // A row whose key is at fault is in no group, and the others are still mapped, for their issues.
    return besides(sorted, made, site)
  })
  return chain(ofRows || list.kind !== 'list' ? pass : toArray(list, site), grouped)
}

/** Makes an array of what `each` gives wherever `loop` runs it. `each` is given the slot of the index in that array. */
export const intoArray = (
  c: Cursor,
  loop: (body: Body) => Node,
  each: (c: Cursor, index: Slot) => Node,
  ofRows = false
): Node => {
  const site = siteOf(c, c.here)
  return withSlot(c, apply({ name: 'filling', ofRows }, site), (made) => {
    const body: Body = (inner) => {
      const index = newSlot(inner)
      const item = each({ ...inner, at: [...c.at, { slot: index }] }, index)
      return chain(
        apply({ name: 'nextIndex' }, site, made),
        bind(index, chain(item, apply({ name: 'fill' }, site, made, index)))
      )
    }
    return chain(loop(body), load(made), apply({ name: 'filled' }, site))
  })
}

/** One entry: its key, where a repeated one is reported, and its value, given the slot of its key. */
export interface Entry {
  readonly key: Node
  readonly from: Cursor['here']
  readonly label: Slot
  readonly item: (c: Cursor, key: Slot) => Node
}

/** Likewise a dictionary, in which a repeated key is an issue. */
export const intoDictionary = (
  c: Cursor,
  { container, key: shape }: { readonly container: 'record' | 'map'; readonly key: Shape },
  loop: (body: Body) => Node,
  each: (c: Cursor) => Entry
): Node => {
  const site = siteOf(c, c.here)
  return withSlot(c, apply({ name: 'keying', container }, site), (table) => {
    const body: Body = (inner) => {
      const [{ key, from, label, item }, [given, mapped]] = [each(inner), [newSlot(inner), newSlot(inner)]]
      const at = { ...inner, at: [...c.at, { slot: mapped }] }
      const enter = (pending: boolean): Node =>
        apply({ name: 'enter', container, key: shape.codec, pending }, siteOf(at, from), table, given, label)
      // The value is mapped even if its key is at fault, and the key is taken even if its value is.
      const entry = chain(recover(item(at, mapped), chain(enter(true), apply({ name: 'abandon' }, site))), enter(false))
      const named = chain(branch([{ test: among(ABSENT), node: load(label) }], pass), locating(mapped, entry))
      return chain(recover(key, value(ABSENT)), bind(given, named))
    }
    return chain(loop(body), load(table), get(c, 'made', false, site))
  })
}
