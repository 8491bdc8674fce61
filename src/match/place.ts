import { pathOfOptic } from '../optic/foreign.js'
import { isTraversal, samePath, startsWith } from '../optic/path.js'
import { isOfCodec } from '../shape/identity.js'
import type { Modifier, Place, Shield } from '../wiring/Wiring.js'
import { fallbackAt, takesAbsence } from './absence.js'
import { copyAgain } from './copy.js'
import { cite, problem, settled, type Cursor, type Search } from './Cursor.js'
import { feedOf } from './feed.js'
import { guardOf, shieldOf } from './guards.js'
import { isBeneath, isFiller, isOfKind, rulesAt } from './Rulebook.js'

/** The `modify` and `modifyAll` rules at this path, in the order that they were given. */
const modifiersAt = (c: Cursor): ReadonlyArray<Modifier> => {
  const [last, { book }] = [c.path[c.path.length - 1], c.draft]
  const named = book.modifiers.filter(
    ({ rule }) => last?.kind === 'key' && last.key === rule.name && isOfCodec(c.shape, rule.codec)
  )
  const own = rulesAt(c.rules, 'modify').map(({ claim }) => claim)
  if (own.length + named.length === 0) return []
  // The rules of an outer draft are not in this one's order, and come last.
  const order = ({ rule }: (typeof own)[number] | (typeof named)[number]): number => book.order.indexOf(rule.f) >>> 0
  return (named.length === 0 ? own : [...own, ...named].sort((a, b) => order(a) - order(b))).map(
    ({ rule, env }, i, all) => {
      const checked = c.checked && i === all.length - 1
      const optic =
        rule.kind === 'modify' && typeof rule.to === 'object' && pathOfOptic(rule.to) === undefined
          ? rule.to
          : undefined
      return { by: rule.kind, f: rule.f, env, optic, checked, copy: copyAgain({ ...c, checked }) }
    }
  )
}

/** What `when` and `skip` protect beneath a place of a patch. */
const shieldsAt = (c: Cursor): ReadonlyArray<Shield> =>
  c.rules.flatMap((pending, i): ReadonlyArray<Shield> => {
    if (!isBeneath(pending)) return []
    if (isOfKind(pending, 'when')) return shieldOf(c, pending)
    if (!isOfKind(pending, 'skip')) return []
    const isFilled = c.rules.slice(i + 1).some((other) => isFiller(other) && samePath(other.rest, pending.rest))
    const mayChange = c.rules.some(
      (other) => isOfKind(other, 'modify') && isBeneath(other) && startsWith(pending.rest, other.rest)
    )
    return isFilled ? [] : [{ path: pending.rest, skipped: true, mayChange }]
  })

const cure = ({ path }: Cursor): string =>
  `add withDefault(${cite(path)}, ...), or ${path.slice(-1).some(isTraversal) ? `leave elements out with filter(${cite(path.slice(0, -1))}, predicate)` : 'let the target be absent'}`

/** Wires one target path. */
export const matchPlace = (outer: Cursor, search: Search): Place => {
  const guards = rulesAt(outer.rules, 'when').map((pending) => guardOf(outer, pending))
  const modifiers = modifiersAt(outer)
  // Its own constraints wait for the last modifier.
  const c = modifiers.length === 0 ? outer : { ...outer, checked: false }
  const fallback = fallbackAt(c)
  const { feed, by } = feedOf(c, search, fallback)
  settled(c, rulesAt(c.rules, 'when', 'modify', 'withDefault', 'required', 'nest'))
  if (
    guards.length > 0 &&
    c.draft.mode === 'map' &&
    !takesAbsence(c, fallback?.kind === 'required' ? undefined : fallback)
  )
    problem(c, 'absence', `when may leave it empty; ${cure(c)}`)
  const { shape, optional, checked } = c
  const shields = c.draft.mode === 'patch' ? shieldsAt(c) : []
  return {
    kind: 'place',
    shape,
    optional,
    checked,
    fallback,
    by,
    guards,
    feed,
    modifiers,
    shields,
    withheld: by === 'skip'
  }
}
