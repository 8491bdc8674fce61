import { sameSegment } from '../../optic/path.js'
import type { Node, Shares, Slot } from '../../plan/Node.js'
import { all, among, apply, bind, branch, chain, pass } from '../../plan/nodes.js'
import { opened } from '../../shape/navigate.js'
import { resolve } from '../../shape/read.js'
import { passOf } from '../../wiring/beneath.js'
import type { Elements, ListPair, Selected } from '../../wiring/Wiring.js'
import { constrain, lengthBounds, orAlso } from '../constraints.js'
import { fromArray, inShell, toArray } from '../containers.js'
import {
  loadScope,
  madeSource,
  newSlot,
  scopeAt,
  siteOf,
  sometimes,
  within,
  withScope,
  withSlot,
  type Cursor,
  type Source
} from '../Cursor.js'
import { checkSelected, overElements, overPositions, type Each } from '../loops.js'
import { findSelected } from '../source/route.js'
import { ifWritten } from '../transfer.js'
import { readAsIs } from '../use.js'
import { createElement, withAdded } from './entries.js'

/** Going back, checks that the element in hand has the keys that it is under. */
const checkKeys = (c: Cursor, { each, rekeys }: Elements): Node =>
  all(
    rekeys.map(({ key, origin }) => {
      if (scopeAt(c, origin.scope).vacant) return pass
      const [made, from] = [madeSource(each.shape, c.here), c.here]
      const operation = { name: 'matchKey', key: key.shape.codec, textual: origin.key?.textual === true } as const
      const own = withScope(c, made, (inner) => c.program.createPlace(inner, key))
      return withSlot(
        c,
        readAsIs(c, [origin], 'key', () => pass),
        (under) => chain(own, apply(operation, siteOf(c, from), under))
      )
    })
  )

/** Plans an element, and then checks its keys. */
export const keeping = (elements: Elements, each: Each<Slot>): Each<Slot> =>
  elements.rekeys.length === 0 ? each : (c, ...rest) => chain(each(c, ...rest), ifWritten(checkKeys(c, elements)))

/** Whether an element may come out as absent, and then has to be taken out. */
export const compacted = (c: Cursor, { items }: ListPair): Node =>
  items && 'elements' in items && (items.elements.selected.length > 0 || items.elements.each.optional)
    ? apply({ name: 'compact' }, siteOf(c, c.here))
    : pass

/** Runs `node` for a selector unless the source, which is in scope, has its element, and else `otherwise`. */
export const unlessPaired = (
  c: Cursor,
  source: Source | undefined,
  { items }: ListPair,
  { selector }: Selected,
  node: Node,
  otherwise: Node
): Node => {
  const elements = items && 'elements' in items ? items.elements : undefined
  const [paired, list] = [
    elements?.selected.find((each) => sameSegment(each.selector, selector)),
    source && resolve(source.shape)
  ]
  if (!source || !elements || !paired || list?.kind !== 'list') return node
  const search = chain(
    loadScope(scopeAt(c, 0)),
    toArray(list, siteOf(c, source)),
    findSelected(c, source, elements.item, paired.from, paired.test)
  )
  return branch([{ test: among(-1), node }], otherwise, search)
}

/** Appends to a new array the elements that selectors make. */
const withSelected = (c: Cursor, source: Source | undefined, pair: ListPair): Node => {
  if (pair.selected.length === 0) return pass
  const [made, site] = [newSlot(c), siteOf(c, c.here)]
  const nodes = pair.selected.map((selected) => {
    const index = newSlot(c)
    const at = within(sometimes(c), { slot: index })
    const element = chain(c.program.createPlace(at, selected.place), checkSelected(at, selected, c.here))
    const placed = chain(
      apply({ name: 'reserve' }, site, made),
      bind(index, chain(element, apply({ name: 'settle' }, site, made, index)))
    )
    return unlessPaired(c, source, pair, selected, placed, pass)
  })
  return chain(bind(made, all(nodes)), apply({ name: 'compact' }, site))
}

/** The elements of a new list, as an array. Its source is in scope. */
export const createItems = (c: Cursor, source: Source | undefined, pair: ListPair, shares: Shares): Node => {
  const { items, added } = pair
  const own =
    items && 'positions' in items
      ? overPositions(c, source, pair, items.positions, createElement)
      : items && source
        ? overElements(c, source, items.elements, shares, keeping(items.elements, createElement))
        : apply({ name: 'empty', of: 'array' }, siteOf(c, c.here))
  return chain(
    own,
    compacted(c, pair),
    withAdded(c, added, undefined, (at, place) => c.program.createPlace(at, place)),
    withSelected(c, source, pair)
  )
}

export const createList = (c: Cursor, source: Source | undefined, pair: ListPair, shares: Shares): Node => {
  const { to, items, added, checked } = pair
  const [from, site] = [pair.from && opened(pair.from), siteOf(c, c.here)]
  const container = to.kind === 'list' ? to.container : 'array'
  const isOneForOne = items && 'elements' in items && !items.elements.pass && items.elements.selected.length === 0
  // What is wrong with the rows of a group as a whole is reported at the first.
  const group = passOf(pair)?.pass.ofRows
    ? c.scopes.filter((scope) => scope.slot('rows') !== undefined).at(-1)
    : undefined
  const checks = constrain(c, group ? { at: group.at() } : c.here, to, checked)
  if (container === 'array' && from?.kind === 'list' && from.container === 'array' && isOneForOne) {
    // An array of the same length is known to be too long or too short even if an element fails.
    const bounds = constrain(c, c.here, { kind: 'list', constraints: lengthBounds(to) }, checked && added.length === 0)
    return chain(orAlso(createItems(c, source, pair, shares), bounds, site), checks)
  }
  const array = createItems(c, source, pair, [])
  if (shares.length > 0 && typeof container === 'string')
    return chain(inShell(c, container, shares, array, site), checks)
  return chain(array, to.kind === 'list' ? fromArray(to, site) : pass, checks)
}
