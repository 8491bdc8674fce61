import { elements, keyed, spellings, values } from '../optic/path.js'
import type { Node, Part, Shares, Slot } from '../plan/Node.js'
import { among, branch, chain, guard, holds, isPass, literal, load, member, pass, tuple, value } from '../plan/nodes.js'
import { isPlainString, opened } from '../shape/navigate.js'
import { resolve } from '../shape/read.js'
import type { ShapeOf } from '../shape/Shape.js'
import { ABSENT } from '../shape/values.js'
import type { Elements, Item, ListPair, Loop, Place, Position } from '../wiring/Wiring.js'
import { declaredEntries, recordKey, toArray } from './containers.js'
import { childSource, keySource, newSlot, siteOf, sometimes, sourceSite, use, within, withScope } from './Cursor.js'
import type { Cursor, Source } from './Cursor.js'
import { get } from './source/getter.js'

/** Plans the place of one element or entry. `enter` puts its source in scope, once the variables for it are set. */
export type Each<Key> = (
  c: Cursor,
  place: Place,
  key: Key,
  enter: (c: Cursor, body: (c: Cursor) => Node) => Node
) => Node

const entering =
  (source: Source | undefined) =>
  (c: Cursor, body: (c: Cursor) => Node): Node =>
    source ? withScope(c, source, body) : body(c)

/** Maps each element of a list, or each value of a dictionary, into an array. `each` is given the slot of its index. */
export const overElements = (
  outer: Cursor,
  source: Source,
  { item, each: common, keyed: ruled }: Elements,
  shares: Shares,
  each: Each<Slot>
): Node => {
  const [from, site] = [opened(resolve(source.shape)), sourceSite(outer, source)]
  const index = newSlot(outer)
  const label = from.kind === 'dictionary' ? newSlot(outer) : index
  const element = childSource(source, elements, { slot: label }, item)
  // With several cases, no one of them sees every element.
  const c = within(ruled.length > 0 ? sometimes(outer) : outer, { slot: index })
  const cases = ruled.map(({ key, place }) => ({ test: among(key), node: each(c, place, index, entering(element)) }))
  const others = each(c, common, index, entering(element))
  const node = cases.length === 0 ? others : branch(cases, others, load(index))
  if (from.kind !== 'dictionary')
    return chain(toArray(from as ShapeOf<'list'>, site), {
      kind: 'list',
      index,
      item: node,
      collect: true,
      shares,
      site
    })
  if (from.keys) use(outer, source, 'early')
  const loop: Node = {
    kind: 'entries',
    from: from.container,
    into: 'array',
    label,
    mapped: index,
    key: pass,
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
    return chain(element ? get(c, i, false, sourceSite(at, element)) : pass, each(at, place, i, entering(element)))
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

/** Maps the entries, or the declared fields, of a source into a new dictionary. */
export const overEntries = (
  outer: Cursor,
  source: Source,
  { over, keyShape, key: keyWire, items }: Loop,
  to: ShapeOf<'dictionary'>,
  shares: Shares,
  mapKey: (c: Cursor, key: Source) => Node,
  each: Each<EntryKeys>
): Node => {
  const [label, mapped, site] = [newSlot(outer), newSlot(outer), sourceSite(outer, source)]
  const from = 'dictionary' in over ? over.dictionary : undefined
  const except = 'except' in over ? over.except : []
  const c =
    except.length > 0 || items.length > 1 || from?.keys || resolve(source.shape).kind === 'object'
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
  const byKey = (slot: Slot, cases: ReadonlyArray<readonly [Item['target'], Node]>): Node => {
    const tests = cases.flatMap(([name, node]) =>
      name === undefined ? [] : [{ test: among(...spellings(name)), node }]
    )
    const others = cases.find(([name]) => name === undefined)?.[1] ?? value(ABSENT)
    return tests.length === 0 ? others : branch(tests, others, load(slot))
  }
  const at: Part = { slot: mapped }
  const ofItems = (all: ReadonlyArray<Item>): Node =>
    byKey(
      mapped,
      all.map(({ target, place }) => [
        target,
        place ? each(within(c, at), place, keys, entering(from && entry)) : value(ABSENT)
      ])
    )
  const fields = 'fields' in over ? over.fields : undefined
  const item = fields
    ? byKey(
        label,
        fields.map((field) => [field, ofItems(items.filter((one) => one.source === field))])
      )
    : ofItems(items)
  const chosen = branch(except.length === 0 ? [] : [{ test: among(...except), node: value(ABSENT) }], converted)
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
  return chain(names ?? (from ? declaredEntries(outer, from, site) : pass), loop)
}
