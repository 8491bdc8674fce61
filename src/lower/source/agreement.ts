import { isKey, leadingKeys, type Path } from '../../optic/path.js'
import type { Node, Site, Slot } from '../../plan/Node.js'
import { apply, bind, chain, forEach, ifTrue, load, locating, pass } from '../../plan/nodes.js'
import { resolve } from '../../shape/read.js'
import { loadScope, newSlot, siteOf, sourceIn, withSlot, type Cursor, type Scope } from '../Cursor.js'
import { get } from './getter.js'

/** Of a group, runs `body` on each of its rows. `label` holds the index of the row in its list. */
export const overRows = (c: Cursor, label: Slot, body: Node): Node => {
  const site = siteOf(c, c.here)
  return withSlot(c, get(c, 'items', false, site), (items) => {
    const item = locating(label, chain(apply({ name: 'at' }, site, items), body))
    return chain(get(c, 'indexes', false, site), forEach(newSlot(c), item, site))
  })
}

/** Refuses each row of a group that has something else than the first at a path. */
export const agreement = (c: Cursor, group: Scope, path: Path): Node => {
  const [row, [label, first]] = [sourceIn(group), [newSlot(c), newSlot(c)]]
  const keys = leadingKeys(path)
  const list = c.scopes[c.scopes.indexOf(group) - 1] as Scope
  const at = [...list.at(), { slot: label }, ...keys]
  const site = siteOf(c, { at }, row.made ? 'target' : 'source')
  const [shape, head] = [resolve(row.shape), path.slice(0, 1).find(isKey)]
  // The column of a plain row is read in place, and most are then the very same value.
  const field = shape.kind === 'object' && !shape.class && head ? shape.fields.get(String(head.key)) : undefined
  const column = (at: Site): Node => (field && head ? get(c, head.key, false, at) : pass)
  const compared = field ? { codec: field.shape.codec, path: path.slice(1) } : { codec: row.shape.codec, path }
  const [isSame, agrees] = [apply({ name: 'equals' }, site, first), apply({ name: 'agree', ...compared }, site, first)]
  const each = chain(column(site), ifTrue(isSame, pass, agrees))
  const others = chain(load(group.slot('rows') as Slot), overRows(c, label, each))
  return chain(loadScope(group), column(siteOf(c, row, site.role)), bind(first, others))
}
