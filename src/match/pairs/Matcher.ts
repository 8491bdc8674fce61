import { nameOf } from '../../shape/expected.js'
import { replacementFor } from '../../shape/opaque.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Pair } from '../../wiring/Wiring.js'
import { cite, citeSource, problem, type Cursor, type Search, type Source } from '../Cursor.js'
import { isBeneath, isOfKind, pathsOf } from '../Rulebook.js'
import { passesThrough, scopeFor } from '../scopes.js'

/** Wires a pair if it is of the matcher's kind. The source is present, of its kind, and no union; nor is the target. */
export type Matcher = (c: Cursor, source: Source, from: Resolved, to: Resolved) => Pair | undefined

export const mismatch = (c: Cursor, source: Source, hint?: string): Pair => {
  const replacement = replacementFor(resolve(source.shape)) ?? replacementFor(resolve(c.shape))
  const from = source.made ? '...' : citeSource(source)
  const advice = replacement
    ? `a codec without a tag shows no children, so declare it with ${replacement}`
    : (hint ?? `add a step with field(${cite(c.path)}, ${from}, step)`)
  const subject = source.made || source.path.length === 0 ? 'the source' : from
  return problem(
    c,
    'mismatch',
    `${subject} is ${nameOf(source.shape)}, but the target is ${nameOf(c.shape)}; ${advice}`
  )
}

/** The search of an element or an entry, which is filled from the one in hand unless it goes back by a link. */
export const fromElement = ({ path }: Source): Search => ({ find: (c) => (c.back ? [] : [{ path, by: 'position' }]) })

export const FROM_NOTHING: Search = { find: () => [] }

/** Whether a pair gives the same for a source object wherever in one call it meets it. */
export const isShareable = (c: Cursor, source: Source | undefined): boolean => {
  if (source === undefined || source.group || source.rows || c.draft.options.references !== 'preserve') return false
  // The whole source is the same throughout a call, but for a nested mapping.
  const isFixed = (scope: Pick<Source, 'path'>, level: number): boolean =>
    scope.path.length === 0 && (level === 0 || (source.path.length === 0 && level === c.start.level))
  return (
    c.views.length === 0 &&
    c.rules.filter(isBeneath).every((pending) => {
      const { claim, root } = pending
      const paths = pathsOf(claim.from)
      const readsWhole =
        isOfKind(pending, 'when') ||
        (isOfKind(pending, 'computed', 'field', 'lookup') && paths.length < Math.max(1, claim.from.length))
      return (
        (!readsWhole || isFixed({ path: [] }, root)) &&
        // One object may be under several keys.
        !claim.from.some((each) => 'key' in each && each.key && each.path.length <= source.path.length) &&
        paths.every((path) => passesThrough(path, source) || isFixed(scopeFor(c, path), root))
      )
    })
  )
}
