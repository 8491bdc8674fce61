import type { Filter } from '../../wiring/Wiring.js'
import { settled, type Cursor, type Source } from '../Cursor.js'
import { taken } from '../route.js'
import { byPrecedence, isFiller, pathsOf, rulesAt, type From } from '../Rulebook.js'
import { passesThrough } from '../scopes.js'

/** Whether a `filter` with no predicate leaves out what is absent. */
export const keepsPresent = (c: Cursor): boolean =>
  rulesAt(c.rules, 'filter').some(({ claim }) => claim.rule.predicate === undefined)

/** Where a rule fills each element from a part of its source, which then is what has to be present. */
export const partsRead = (c: Cursor, element: Pick<Source, 'path'>): ReadonlyArray<From> => {
  const fillers = c.rules.filter((pending) => isFiller(pending) && pending.rest.length === 1)
  const from = byPrecedence(fillers).at(-1)?.claim.from ?? []
  const isPart = pathsOf(from).some((path) => path.length > element.path.length && passesThrough(path, element))
  return keepsPresent(c) && isPart ? from : []
}

/** The filters of a collection, which is the place of `c`. Its `element` is in scope. What is absent goes first. */
export const filtersOf = (c: Cursor, element: Source): ReadonlyArray<Filter> => {
  const [rules, parts, whole] = [rulesAt(c.rules, 'filter'), partsRead(c, element), [{ path: element.path }]]
  settled(c, rules)
  return [
    ...(keepsPresent(c) ? [{ origins: taken(c, parts.length > 0 ? parts : whole), call: undefined }] : []),
    ...rules.flatMap(({ claim: { rule, env } }) =>
      rule.predicate ? [{ origins: taken(c, whole), call: { f: rule.predicate, env } }] : []
    )
  ]
}
