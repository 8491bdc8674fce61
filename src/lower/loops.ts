import { elements, keyed, printPath, spellings, values } from '../optic/path.js'
import { KEEP, type Node, type Part, type Shares, type Slot } from '../plan/Node.js'
import {
  among,
  apply,
  bind,
  branch,
  chain,
  guard,
  holds,
  ifTrue,
  isPass,
  literal,
  load,
  locating,
  member,
  pass,
  tuple,
  value
} from '../plan/nodes.js'
import { isPlainString, opened } from '../shape/navigate.js'
import { resolve } from '../shape/read.js'
import type { ShapeOf } from '../shape/Shape.js'
import { ABSENT } from '../shape/values.js'
import type { Elements, Item, KeyLoop, ListPair, PassLoop, Place, Position, Selected } from '../wiring/Wiring.js'
import { originAt } from './create/modify.js'
import { declaredEntries, recordKey, toArray } from './containers.js'
import {
  childSource,
  keySource,
  loadScope,
  newSlot,
  scopeAt,
  siteOf,
  sometimes,
  sourceSite,
  use,
  within,
  withScope,
  withSlot
} from './Cursor.js'
import type { At, Cursor, Source } from './Cursor.js'
import { filtered, intoArray, intoDictionary, overPass, type Entry } from './pass.js'
import { get } from './source/getter.js'
import { findSelected } from './source/route.js'

/** Plans the place of one element or entry. `enter` puts its source in scope, once the variables for it are set. */
export type Each<Key> = (
  c: Cursor,
  place: Place,
  key: Key,
  enter: (c: Cursor, body: (c: Cursor) => Node) => Node
) => Node

const entering =
  (source: Source | undefined, key?: () => Slot) =>
  (c: Cursor, body: (c: Cursor) => Node): Node =>
    source ? withScope(c, source, body, key && { key }) : body(c)

/** Refuses an element that its selector would not find again. */
export const checkSelected = (c: Cursor, { selector, place, verifies }: Selected, from: At): Node => {
  const [test, message] = [
    holds({ name: 'isSelected', codec: place.shape.codec, selector }),
    `expected an element that ${printPath([selector])} selects`
  ]
  return verifies
    ? branch([{ test: among(KEEP, ABSENT), node: pass }], guard(test, 'constraint', message, siteOf(c, from)))
    : pass
}

/** Maps each element of a list, or each value of a dictionary, into an array. `each` is given the slot of its index. */
export const overElements = (
  outer: Cursor,
  source: Source,
  { item, each: common, keyed: ruled, selected, pass: how }: Elements,
  shares: Shares,
  each: Each<Slot>
): Node => {
  if (how !== undefined)
    return intoArray(
      outer,
      (body) => overPass(outer, source, how, body),
      (c, index) => each(c, common, index, entering(undefined)),
      how.ofRows
    )
  const [from, site] = [opened(resolve(source.shape)), sourceSite(outer, source)]
  const index = newSlot(outer)
  let given: Slot | undefined
  const keyOf = (): Slot => (from.kind === 'dictionary' ? (given ??= newSlot(outer)) : index)
  const label = from.kind === 'dictionary' ? newSlot(outer) : index
  const element = childSource(source, elements, { slot: label }, item)
  // With several cases, no one of them sees every element.
  const c = within(ruled.length + selected.length > 0 ? sometimes(outer) : outer, { slot: index })
  const cases = ruled.map(({ key, place }) => ({
    test: among(key),
    node: each(c, place, index, entering(element, keyOf))
  }))
  const others = each(c, common, index, entering(element, keyOf))
  const node = cases.length === 0 ? others : branch(cases, others, load(index))
  /** Finds the element of each selector first, and gives that its own place. */
  const selecting = ([first, ...rest]: Elements['selected'], otherwise: Node): Node => {
    if (first === undefined) return { kind: 'list', index, item: otherwise, collect: true, shares, site }
    return withSlot(outer, findSelected(outer, source, item, first.from, first.test), (found) => {
      const own = each(c, first.place, index, entering({ ...element, shape: first.item }, keyOf))
      const isFound = chain(load(index), apply({ name: 'equals' }, site, found))
      return selecting(rest, ifTrue(isFound, chain(own, checkSelected(c, first, element)), otherwise))
    })
  }
  if (from.kind !== 'dictionary') return chain(toArray(from as ShapeOf<'list'>, site), selecting(selected, node))
  if (from.keys) use(outer, source, 'early')
  const loop: Node = {
    kind: 'entries',
    from: from.container,
    into: 'array',
    label,
    mapped: index,
    key: given === undefined ? pass : locating(given, pass),
    item: node,
    distinct: false,
    shares,
    site
  }
  return chain(declaredEntries(outer, from, site), loop)
}

/** Makes an array element by element, where either side has a fixed length. */
export const overPositions = (
  c: Cursor,
  source: Source | undefined,
  { to }: ListPair,
  positions: ReadonlyArray<Position>,
  each: Each<number>
): Node => {
  const [from, site] = [source && opened(resolve(source.shape)), siteOf(c, source ?? c.here)]
  const nodes = positions.map(({ item, place }, i) => {
    const [at, element] = [within(c, i), source && item && childSource(source, keyed(i), i, item)]
    let index: Slot | undefined
    const node = chain(
      element ? get(c, i, false, sourceSite(at, element)) : pass,
      each(
        at,
        place,
        i,
        entering(element, () => (index ??= newSlot(c)))
      )
    )
    if (index === undefined) return node
    const list = newSlot(c)
    return bind(list, chain(value(i), bind(index, chain(load(list), node))))
  })
  if (source === undefined || from?.kind !== 'list' || to.kind !== 'tuple') return tuple(nodes, site)
  const { length } = positions
  // `decode` knows the elements of a list by no index.
  use(c, source, 'early')
  const fits = guard(holds({ name: 'hasLength', length }), 'conversion', `expected ${length} elements`, site)
  return chain(toArray(from, sourceSite(c, source)), fits, tuple(nodes, site))
}

/** The slots of an entry's key, as the source has it and as it is mapped. */
export interface EntryKeys {
  readonly given: () => Slot
  readonly mapped: Slot
}

const byKey = (slot: Slot, cases: ReadonlyArray<readonly [Item['target'], Node]>): Node => {
  const tests = cases.flatMap(([name, node]) => (name === undefined ? [] : [{ test: among(...spellings(name)), node }]))
  const others = cases.find(([name]) => name === undefined)?.[1] ?? value(ABSENT)
  return tests.length === 0 ? others : branch(tests, others, load(slot))
}

/** The entry of the element or group in scope. */
export const entryOf = (c: Cursor, { key, items }: PassLoop, each: Each<EntryKeys>): Entry => {
  const scope = scopeAt(c, 0)
  const item = (at: Cursor, mapped: Slot): Node => {
    const keys = { given: () => mapped, mapped }
    const cases = items.map(
      ({ target, place }) => [target, place ? each(at, place, keys, entering(undefined)) : value(ABSENT)] as const
    )
    return chain(loadScope(scope), byKey(mapped, cases))
  }
  return { key: c.program.createPlace(c, key), from: originAt(c, key), label: scope.slot('key') as Slot, item }
}

/** Makes a new dictionary, with an entry for each element or group of a source. */
export const overKeyed = (
  c: Cursor,
  source: Source,
  loop: PassLoop,
  to: ShapeOf<'dictionary'>,
  each: Each<EntryKeys>
): Node =>
  intoDictionary(
    c,
    to,
    (body) => overPass(c, source, loop.over, body),
    (inner) => entryOf(inner, loop, each)
  )

/** Maps the entries, or the declared fields, of a source into a new dictionary. */
export const overEntries = (
  outer: Cursor,
  source: Source,
  { over, keyShape, key: keyWire, items, filters }: KeyLoop,
  to: ShapeOf<'dictionary'>,
  shares: Shares,
  mapKey: (c: Cursor, key: Source) => Node,
  each: Each<EntryKeys>
): Node => {
  const [label, mapped, site] = [newSlot(outer), newSlot(outer), sourceSite(outer, source)]
  const from = 'dictionary' in over ? over.dictionary : undefined
  const except = 'except' in over ? over.except : []
  const c =
    except.length + filters.length > 0 || items.length > 1 || from?.keys || resolve(source.shape).kind === 'object'
      ? sometimes(outer)
      : outer
  if (from?.keys) use(outer, source, 'early')
  const entry = childSource(source, values, { slot: label }, from?.item ?? keyShape)
  const isText = from?.container !== 'map'
  const key = {
    ...keySource(entry, keyShape),
    narrowed: !from || !!from.keys || (isText && isPlainString(resolve(keyShape)))
  }
  const converted = chain(
    from && isText ? recordKey(keyShape, site) : pass,
    mapKey(within(sometimes(c), { slot: label }), key)
  )
  let given: Slot | undefined
  const keys: EntryKeys = { given: () => (given ??= newSlot(outer)), mapped }
  const at: Part = { slot: mapped }
  const ofItems = (all: ReadonlyArray<Item>): Node =>
    byKey(
      mapped,
      all.map(({ target, place }) => [
        target,
        place ? each(within(c, at), place, keys, entering(from && entry, keys.given)) : value(ABSENT)
      ])
    )
  const fields = 'fields' in over ? over.fields : undefined
  const item = fields
    ? byKey(
        label,
        fields.map((field) => [field, ofItems(items.filter((one) => one.source === field))])
      )
    : ofItems(items)
  const dictionary = filters.length > 0 ? newSlot(outer) : undefined
  // An entry that is filtered out is not asked for a sound key.
  const sifted = (held: Slot): Node => {
    const verdict = withScope(c, entry, (inner) => filtered(inner, filters, value(true), value(false)), {
      key: keys.given
    })
    return ifTrue(chain(apply({ name: 'valueAt' }, site, held), verdict), converted, value(ABSENT))
  }
  const chosen = branch(
    except.length === 0 ? [] : [{ test: among(...except), node: value(ABSENT) }],
    dictionary === undefined ? converted : sifted(dictionary)
  )
  const isConverted =
    keyWire.use.kind === 'step' ||
    (keyWire.use.kind === 'transfer' && keyWire.use.pair?.kind === 'leaf' && !!keyWire.use.pair.conversion)
  const collides = converted.kind !== 'guard' && !isPass(converted)
  const loop: Node = {
    kind: 'entries',
    from: from?.container ?? 'record',
    into: to.container,
    label,
    mapped,
    key: given === undefined ? chosen : { kind: 'bind', slot: given, body: chosen },
    item,
    // Keys that are only copied were told apart by the source, even if they are equal.
    distinct: collides && (isConverted && to.container === 'map' ? to.key.codec : true),
    shares,
    site
  }
  // The places of declared fields read their sources themselves, when they are allowed to.
  const names =
    fields &&
    literal(
      fields.map((field) => member(field, value(true), false, site)),
      site
    )
  return chain(
    names ?? (from ? declaredEntries(outer, from, site) : pass),
    dictionary === undefined ? loop : bind(dictionary, loop)
  )
}
