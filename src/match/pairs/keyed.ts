import { isKey, isTraversal, type Segment } from '../../optic/path.js'
import type { Shape } from '../../shape/Shape.js'
import type { Place, Target } from '../../wiring/Wiring.js'
import { descend, type Cursor } from '../Cursor.js'
import { isBeneath, isFiller, isLive, isOfKind, pathsOf, type Pending } from '../Rulebook.js'
import { openTraversals } from '../scopes.js'
import { FROM_NOTHING } from './Matcher.js'

/** The keys or indexes of a collection that have rules of their own. */
export const ruledKeys = (c: Cursor): ReadonlyArray<string | number> => {
  const keys = c.rules.flatMap(({ rest: [head] }) => (isKey(head) ? [head.key] : []))
  const distinct = [...new Map(keys.map((key) => [String(key), key])).values()]
  return distinct.sort((a, b) => (typeof a === 'number' && typeof b === 'number' ? a - b : 0))
}

/** The rules of one key itself, and not of all keys or of what is beneath it. */
export const ownRules = (c: Cursor, key: string | number): ReadonlyArray<Pending> =>
  c.rules.filter(({ rest: [head, more] }) => isKey(head) && !more && String(head.key) === String(key))

/** Whether a rule has something to say of a key that the source lacks. */
export const addsKey = (pending: Pending): boolean =>
  isFiller(pending) || isLive(pending) || isOfKind(pending, 'withDefault', 'required')

/** The place of a key that the source has no element for. Rules for every element hold too, unless they read one. */
export const addedPlace = (
  c: Cursor,
  key: Segment,
  item: Shape,
  optional: Target['optional'],
  each: Segment,
  within: (c: Cursor) => Cursor = (inner) => inner
): Place => {
  const readsElement = (pending: Pending): boolean =>
    isBeneath(pending) &&
    !isOfKind(pending, 'when') &&
    isTraversal(pending.rest[0] as Segment) &&
    pathsOf(pending.claim.from).some((path) => openTraversals(c, path).length > 0)
  const rules = c.rules.filter((pending) => !readsElement(pending))
  return c.matching.place(within(descend({ ...c, rules }, key, item, optional, each)), FROM_NOTHING)
}
