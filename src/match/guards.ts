import { isTraversal, type Path } from '../optic/path.js'
import type { Guard, Origin, Shield } from '../wiring/Wiring.js'
import { cite, indexOfLevel, problem, type Cursor } from './Cursor.js'
import { taken } from './route.js'
import { loopsOf, pathsOf, type PendingOf } from './Rulebook.js'
import { openTraversals, scopeFor } from './scopes.js'

/** The cursor with the scopes of a rule's own draft innermost. Inside a nested patch, that is an outer one. */
const inDraftOf = (c: Cursor, level: number): Cursor => {
  const end = c.scopes.findIndex(({ root = level }) => root > level)
  return { ...c, start: { ...c.start, level }, scopes: end < 0 ? c.scopes : c.scopes.slice(0, end) }
}

const asked = (c: Cursor, { claim: { rule, env, from }, root }: PendingOf<'when'>): Guard => {
  const own = inDraftOf(c, root)
  const inner = c.scopes.length - own.scopes.length
  const origins = taken(own, from).map((origin): Origin => ({
    ...origin,
    scope: origin.scope + inner,
    ...(origin.agrees !== undefined && { agrees: origin.agrees + inner })
  }))
  return { f: rule.predicate, env, scope: indexOfLevel(c, root), origins, rule }
}

/** A `when` at its own place. */
export const guardOf = (c: Cursor, pending: PendingOf<'when'>): Guard => {
  const { from, to } = pending.claim
  for (const path of pathsOf(from)) {
    const open = openTraversals(inDraftOf(c, pending.root), path).length
    if (open > 0 && loopsOf(path) - open < loopsOf(to))
      problem(
        c,
        'conflict',
        `when has no element of ${cite(path)} in hand here; pair the elements by field, with no step around them`
      )
  }
  return asked(c, pending)
}

/** What a `when` protects above its place. Above the collection whose elements it asks about, it is asked of them all. */
export const shieldOf = (c: Cursor, pending: PendingOf<'when'>): ReadonlyArray<Shield> => {
  const [own, { rest, claim }] = [inDraftOf(c, pending.root), pending]
  const [paths, loops] = [pathsOf(claim.from), loopsOf(rest)]
  const isOfRows = (path: Path): boolean => !!scopeFor(own, path).group
  const open = Math.max(0, ...paths.map((path) => openTraversals(own, path).length))
  if (loops === 0 || (open === 0 && !paths.some(isOfRows))) return [{ path: rest, guard: asked(c, pending) }]
  // An entry that is denied is kept by the merge itself.
  if (rest.slice(-1).some(isTraversal)) return []
  const gathers = claim.from.length === 1 && open > 0 && open <= loops
  return [{ path: rest, perElement: true, ...(gathers && { guard: { ...asked(c, pending), gathers } }) }]
}
