import { keyed } from '../../optic/path.js'
import { KEEP, type Node, type Slot } from '../../plan/Node.js'
import { among, apply, branch, chain, literal, load, member, pass, value } from '../../plan/nodes.js'
import { opened } from '../../shape/navigate.js'
import type { ShapeOf } from '../../shape/Shape.js'
import { keepsAnything } from '../../wiring/keeps.js'
import type { Elements, ListPair, Place } from '../../wiring/Wiring.js'
import { constrain } from '../constraints.js'
import { fromArray, toArray } from '../containers.js'
import { createElement, withAdded } from '../create/entries.js'
import { compacted, createItems, keeping } from '../create/list.js'
import { afresh, siteOf, within, withSlot, withVariables, type Cursor, type Policy, type Source } from '../Cursor.js'
import { overElements, overPositions, type Each } from '../loops.js'
import { get } from '../source/getter.js'
import { atKey } from '../source/route.js'
import { ifWritten } from '../transfer.js'
import { guarded, guardsOfAll } from '../use.js'
import { nestedElements, rowElements } from './regroup.js'
import { mergeSelected, ontoSelected } from './selected.js'

/** Plans `body` with the current element at an index. */
const atIndex = (c: Cursor, pairing: Slot, index: number, body: (c: Cursor) => Node): Node => {
  const site = siteOf(c, c.here)
  return withSlot(c, chain(load(pairing), get(c, 'items', false, site), get(c, index, false, site)), (current) =>
    body(withVariables(c, { current }))
  )
}

/** Writes each element of an edited view onto the element that it came from. */
const byAlignment = (c: Cursor, source: Source, { mode, from }: ListPair, elements: Elements, pairing: Slot): Node => {
  const site = siteOf(c, source)
  const list = (from && opened(from)) as ShapeOf<'list'>
  const paired = (side: 'current' | 'before', index: Slot): Node =>
    chain(load(pairing), apply({ name: 'paired', side }, site, index))
  const each: Each<Slot> = (at, place, index, enter) =>
    withSlot(at, paired('current', index), (current) =>
      withSlot(at, paired('before', index), (before) => {
        const merged = enter(withVariables(at, { current, before }), (inner) =>
          c.program.mergePlace(inner, place, 'view')
        )
        // A new element is made even if it is as absent as the one that was not there.
        return branch([{ test: among(undefined), node: createElement(at, place, index, enter) }], merged, load(current))
      })
    )
  const key = typeof mode === 'object' ? mode.mergeBy : undefined
  const aligned = withSlot(c, value(undefined), (nothing) =>
    chain(
      toArray(list, site),
      apply(
        { name: 'align', container: list.container, item: elements.item.codec, key },
        site,
        pairing,
        c.variables.before ?? nothing,
        'memory'
      )
    )
  )
  const array = { ...source, shape: { ...list, container: 'array' } as const }
  return chain(
    aligned,
    overElements(c, array, elements, [], keeping(elements, each)),
    apply({ name: 'combine', keepOthers: false }, site, pairing)
  )
}

/** Each element finds the current one with its key when its own object is reached. */
const byKey = (c: Cursor, source: Source, elements: Elements, pairing: Slot, keepOthers: boolean): Node => {
  const each: Each<Slot> = (at, place, index, enter) =>
    enter(withVariables(at, { current: undefined, pairing, index }), (inner) =>
      c.program.mergePlace(inner, place, 'patch')
    )
  return chain(
    overElements(c, source, elements, [], each),
    apply({ name: 'combine', keepOthers }, siteOf(c, source), pairing)
  )
}

/** A list that replaces the current one, in which an index with rules of its own still meets the element there. */
const byIndex = (c: Cursor, source: Source, elements: Elements, pairing: Slot): Node => {
  const each: Each<Slot> = (at, place, index, enter) => {
    const key = elements.keyed.find((ruled) => ruled.place === place)?.key
    const made = createElement(at, place, index, enter)
    const selected = elements.selected.find((ruled) => ruled.place === place)
    if (selected) return ontoSelected(at, selected, elements, pairing, made, enter)
    if (key === undefined) return made
    return atIndex(at, pairing, key, (onto) => {
      const merged = enter(onto, (inner) => c.program.mergePlace(inner, place, 'replace'))
      return branch([{ test: among(undefined), node: made }], merged, load(onto.variables.current as Slot))
    })
  }
  return overElements(c, source, elements, [], each)
}

/** The next elements as an array, or `KEEP`. */
const mergeItems = (c: Cursor, source: Source | undefined, pair: ListPair, policy: Policy, pairing: Slot): Node => {
  const { items, added, mode, from } = pair
  const site = siteOf(c, c.here)
  const overlay = (changes: Node, keeps: boolean): Node =>
    chain(changes, apply({ name: 'overlay', keeps }, site, pairing))
  const filled = added.filter(({ place }) => policy !== 'view' || place.feed.kind !== 'unfed')
  const more = withAdded(c, filled, undefined, (at, place) => c.program.createPlace(at, place))
  const onto = (at: Cursor, place: Place, index: number, how: Policy, enter: Parameters<Each<number>>[3]): Node =>
    atIndex(at, pairing, index, (held) => enter(held, (inner) => c.program.mergePlace(inner, place, how)))
  if (mode === 'append')
    return chain(createItems(afresh(c), source, pair, []), apply({ name: 'append' }, site, pairing))
  if (items === undefined || (source === undefined && 'elements' in items)) {
    const changes = added.map(({ key, place }) =>
      member(
        String(key),
        onto(within(c, key), place, key, policy, (at, body) => body(at)),
        false,
        site
      )
    )
    return overlay(literal(changes, site), true)
  }
  if ('positions' in items) {
    const isWhole = items.positions.some(({ item }) => item !== undefined)
    const how = policy === 'patch' && isWhole ? 'replace' : policy
    const each: Each<number> = (at, place, index, enter) =>
      from && items.positions[index]?.item
        ? atKey(at, 'before', from, keyed(index), (old) => onto(old, place, index, how, enter))
        : onto(at, place, index, how, enter)
    return overlay(chain(overPositions(c, source, pair, items.positions, each), more), !isWhole)
  }
  const given = source as Source
  const { pass: how } = items.elements
  if (policy === 'view' && how) {
    const next = how.levels[0].undoes
      ? rowElements(c, given, pair, items.elements, pairing)
      : nestedElements(c, given, pair, items.elements)
    return chain(next, ifWritten(overlay(pass, false)))
  }
  if (policy === 'view') return chain(byAlignment(c, given, pair, items.elements, pairing), ifWritten(more))
  if (typeof mode === 'object')
    return chain(
      byKey(
        { ...c, mergesBy: { key: mode.mergeBy, item: (pair.to as ShapeOf<'list'>).item } },
        given,
        items.elements,
        pairing,
        mode.keepOthers === true
      ),
      ifWritten(more)
    )
  return overlay(chain(byIndex(c, given, items.elements, pairing), more), false)
}

/** Whether a merge does anything with a list but replace it. */
export const isMerged = (pair: ListPair, policy: Policy): boolean =>
  policy === 'view' || keepsAnything(pair) || pair.from === undefined

/** Merges onto the current list, or one that is absent. Its source is in scope. */
export const mergeList = (c: Cursor, source: Source | undefined, pair: ListPair, policy: Policy): Node => {
  const { to, mode, items, checked } = pair
  const site = siteOf(c, c.here)
  const [container, item] = to.kind === 'list' ? [to.container, to.item] : (['array', to] as const)
  const key = typeof mode === 'object' && policy !== 'view' ? mode.mergeBy : undefined
  const pairing = chain(
    load(c.variables.current as Slot),
    apply({ name: 'pairing', container, item: item.codec, key }, site)
  )
  const merged = chain(
    withSlot(c, pairing, (slot) =>
      chain(
        mergeItems(c, source, pair, policy, slot),
        ifWritten(compacted(c, pair)),
        mergeSelected(c, source, pair, policy, slot)
      )
    ),
    ifWritten(chain(to.kind === 'list' ? fromArray(to, site) : pass, constrain(c, c.here, to, checked)))
  )
  // What denies every element denies removing any.
  const every = items && 'elements' in items ? items.elements : undefined
  if (every?.each.withheld) return value(KEEP)
  return guarded(c, every ? guardsOfAll(every.each, every.pass?.levels.length ?? 1) : [], merged, () => value(KEEP))
}
