import { isTraversal, keyed, type Segment } from '../../optic/path.js'
import type { ShapeOf } from '../../shape/Shape.js'
import { ABSENT, isMap, setOwn } from '../../shape/values.js'
import { descend, nearest, newSlot, siteOf, type Cursor, type Source } from '../Cursor.js'
import { fill } from '../fill.js'
import type { Node, Slot } from '../Node.js'
import { all, among, attempt, bind, branch, chain, holds, load, pass, refuse, unless } from '../nodes.js'
import { isFiller } from '../rule/Rulebook.js'
import { spellings } from '../source/getter.js'

/** The keys or indexes of a collection that have rules of their own. */
export const ruledKeys = (c: Cursor): ReadonlyArray<string | number> =>
  [...new Set(c.rules.flatMap(({ rest: [head] }) => (head && !isTraversal(head) ? [head.key] : [])))].sort((a, b) =>
    typeof a === 'number' && typeof b === 'number' ? a - b : 0
  )

/** Plans an element once for each key that has rules of its own, and once for all the others. */
export const byKey = (
  c: Cursor,
  slot: Slot,
  wildcard: Segment,
  plan: (segment: Segment, wildcard?: Segment) => Node
): Node => {
  const { uses } = c.context
  const mark = uses.length
  const cases = ruledKeys(c).map((key) => ({ test: among(...spellings(key)), node: plan(keyed(key), wildcard) }))
  const others = plan(wildcard)
  if (cases.length === 0) return others
  // No one case sees every element, so none of them spares `decode` a check.
  uses.push(...uses.splice(mark).filter(({ kind }) => kind !== 'guard'))
  return branch(cases, others, load(slot))
}

/** Adds to a new collection the keys that rules fill and that it still lacks. */
export const withExtras = (c: Cursor, to: ShapeOf<'list' | 'dictionary'>, source: Source | undefined): Node => {
  const built = newSlot(c)
  const extras = ruledKeys(c).map((key) => {
    const child = { ...descend(c, keyed(key), key, to.item, to.kind === 'list' ? false : 'entry'), conditional: true }
    const own = child.rules.some(
      (each) => each.rest.length === 0 && (isFiller(each) || /^(withDefault|required)$/.test(each.rule.kind))
    )
    if (!own && source !== undefined) return pass
    const has = (collection: object): boolean =>
      isMap(collection) ? spellings(key).some((each) => collection.has(each)) : Object.hasOwn(collection, key)
    const put = (item: unknown, collection: object): unknown => {
      if (isMap(collection))
        return (collection as Map<unknown, unknown>).set(
          spellings(key).find((each) => to.kind === 'dictionary' && to.key.codec.is(each)) ?? key,
          item
        )
      if (Array.isArray(collection) && Number(key) > collection.length)
        return refuse({ code: 'missing', message: `expected ${key} elements before this one` })
      return setOwn(collection, String(key), item)
    }
    const add = chain(
      fill(child, () => []),
      unless(ABSENT, attempt(put, siteOf(child, source ?? nearest(c)), built))
    )
    return branch([{ test: holds(has), node: pass }], add)
  })
  return bind(built, all(extras))
}
