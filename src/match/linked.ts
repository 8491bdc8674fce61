import { startsWith, type Path } from '../optic/path.js'
import { presentMembers } from '../shape/navigate.js'
import type { Shape } from '../shape/Shape.js'
import type { Link, Way } from '../wiring/links.js'
import type { Spot } from '../wiring/Wiring.js'
import { indexOfLevel, type Cursor, type Source } from './Cursor.js'
import { isBeneath, isFiller, isLive, isOfKind, pathsOf } from './Rulebook.js'
import { levelOf, passesThrough } from './scopes.js'

/** A link with the spot that it reads. Its `to` is from the cursor. */
export type Linked = Link & Spot

/** The ways that lead back into one of these shapes. */
export const waysInto = (ways: ReadonlyArray<Way>, shapes: ReadonlyArray<Shape>): ReadonlyArray<Way> => {
  const codecs = shapes.flatMap(presentMembers).map(({ codec }) => codec)
  return ways.filter(({ into }) => into && codecs.includes(into.codec))
}

/** The links that lead beneath the cursor from elsewhere, and that no rule overrides. Those that read in `except` are left out. */
export const linksBeneath = (c: Cursor, except?: Path): ReadonlyArray<Linked> => {
  const own = c.rules.filter((pending) => isFiller(pending) && isBeneath(pending))
  return c.rules.flatMap((pending) => {
    const [{ rest }, [from]] = [pending, pathsOf(pending.claim.from)]
    if (!from || !isBeneath(pending) || !isOfKind(pending, 'link') || !isLive(pending)) return []
    const [{ rule }, level] = [pending.claim, levelOf(c, from)]
    if (except && passesThrough(from, { path: except })) return []
    if (rule.key || rule.yields || own.some((other) => startsWith(rest, other.rest))) return []
    const path = from.slice((c.scopes[level] as Source).path.length)
    return [{ ...rule, to: rest, scope: indexOfLevel(c, level), path }]
  })
}
