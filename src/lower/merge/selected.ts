import { KEEP, type Node, type Slot } from '../../plan/Node.js'
import { among, apply, bind, branch, chain, load, locating, pass, tuple, value } from '../../plan/nodes.js'
import type { Shape } from '../../shape/Shape.js'
import { readingsOf } from '../../wiring/reads.js'
import type { Elements, ListPair, Selected } from '../../wiring/Wiring.js'
import { unlessPaired } from '../create/list.js'
import {
  newSlot,
  siteOf,
  sometimes,
  within,
  withSlot,
  withVariables,
  type Cursor,
  type Policy,
  type Source
} from '../Cursor.js'
import { checkSelected, type Each } from '../loops.js'
import { get } from '../source/getter.js'
import { orCurrent } from './current.js'

const indexOf = (c: Cursor, { codec }: Shape, { selector }: Selected): Node =>
  apply({ name: 'indexOf', item: codec, selector }, siteOf(c, c.here))

/** In a list that replaces the current one, the element of a selector still meets the one that it finds there. */
export const ontoSelected = (
  c: Cursor,
  selected: Selected,
  { each }: Elements,
  pairing: Slot,
  made: Node,
  enter: Parameters<Each<Slot>>[3]
): Node => {
  const [items, site] = [newSlot(c), siteOf(c, c.here)]
  const found = chain(
    load(pairing),
    get(c, 'items', false, site),
    bind(items, chain(indexOf(c, each.shape, selected), apply({ name: 'at' }, site, items)))
  )
  return withSlot(c, found, (current) => {
    const onto = withVariables(c, { current })
    const merged = enter(onto, (inner) => c.program.mergePlace(inner, selected.place, 'replace'))
    return branch([{ test: among(undefined), node: made }], chain(merged, orCurrent(onto)), load(current))
  })
}

/** Of the next elements, or `KEEP`: changes, removes or appends that of each selector, and keeps the others. */
export const mergeSelected = (
  c: Cursor,
  source: Source | undefined,
  pair: ListPair,
  policy: Policy,
  pairing: Slot
): Node => {
  const { selected, to } = pair
  if (selected.length === 0 || to.kind !== 'list') return pass
  const [items, site] = [newSlot(c), siteOf(c, c.here)]
  const indexes = selected.map(() => newSlot(c))
  const changes = selected.map((each, i) => {
    const [index, label] = [indexes[i] as Slot, newSlot(c)]
    const at = within(sometimes(c), { slot: label })
    const merged = withSlot(at, chain(load(index), apply({ name: 'at' }, site, items)), (current) =>
      chain(c.program.mergePlace(withVariables(at, { current }), each.place, policy), checkSelected(at, each, c.here))
    )
    // The issues of a new element have the index that it would be given.
    const position = branch([{ test: among(-1), node: chain(load(items), get(c, 'length', false, site)) }], pass)
    return unlessPaired(c, source, pair, each, chain(load(index), position, locating(label, merged)), value(KEEP))
  })
  const shown = selected.map(({ place }) => (policy === 'view' ? readingsOf(place).map(({ target }) => target) : []))
  const put = chain(
    tuple(changes, site),
    apply(
      { name: 'putSelected', item: to.item.codec, selectors: selected.map(({ selector }) => selector), shown },
      site,
      items,
      ...indexes
    )
  )
  const found = selected.reduceRight(
    (body, each, i) => chain(load(items), indexOf(c, to.item, each), bind(indexes[i] as Slot, body)),
    put
  )
  const held = branch([{ test: among(KEEP), node: chain(load(pairing), get(c, 'items', false, site)) }], pass)
  return chain(held, bind(items, found), apply({ name: 'overlay', keeps: false }, site, pairing))
}
