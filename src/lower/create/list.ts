import type { Node, Shares } from '../../plan/Node.js'
import { apply, chain, pass } from '../../plan/nodes.js'
import { opened } from '../../shape/navigate.js'
import type { ListPair } from '../../wiring/Wiring.js'
import { constrain, lengthBounds, orAlso } from '../constraints.js'
import { fromArray, inShell } from '../containers.js'
import { siteOf, type Cursor, type Source } from '../Cursor.js'
import { overElements, overPositions, type Each } from '../loops.js'
import { withAdded } from './entries.js'

export const createElement: Each<unknown> = (c, place, _, enter) =>
  enter(c, (inner) => c.program.createPlace(inner, place))

/** The elements of a new list, as an array. Its source is in scope. */
export const createItems = (c: Cursor, source: Source | undefined, pair: ListPair, shares: Shares): Node => {
  const { items, added } = pair
  const own =
    items && 'positions' in items
      ? overPositions(c, source, pair, items.positions, createElement)
      : items && source
        ? overElements(c, source, items.elements, shares, createElement)
        : apply({ name: 'empty', of: 'array' }, siteOf(c, c.here))
  return chain(
    own,
    withAdded(c, added, undefined, (at, place) => c.program.createPlace(at, place))
  )
}

export const createList = (c: Cursor, source: Source | undefined, pair: ListPair, shares: Shares): Node => {
  const { to, items, added, checked } = pair
  const [from, site] = [pair.from && opened(pair.from), siteOf(c, c.here)]
  const container = to.kind === 'list' ? to.container : 'array'
  const checks = constrain(c, c.here, to, checked)
  if (container === 'array' && from?.kind === 'list' && from.container === 'array' && items && 'elements' in items) {
    // An array of the same length is known to be too long or too short even if an element fails.
    const bounds = constrain(c, c.here, { kind: 'list', constraints: lengthBounds(to) }, checked && added.length === 0)
    return chain(orAlso(createItems(c, source, pair, shares), bounds, site), checks)
  }
  const array = createItems(c, source, pair, [])
  if (shares.length > 0 && typeof container === 'string')
    return chain(inShell(c, container, shares, array, site), checks)
  return chain(array, to.kind === 'list' ? fromArray(to, site) : pass, checks)
}
