import type { Supply } from '../draft/Rule.js'
import { nameOf } from '../shape/expected.js'
import { isLeaf, presentMembers } from '../shape/navigate.js'
import { accepts } from '../shape/opaque.js'
import { coreOf, presence } from '../shape/presence.js'
import type { Resolved } from '../shape/read.js'
import type { Literal } from '../shape/Shape.js'
import { isObject } from '../shape/values.js'
import { baseOf, scalarIs } from '../step/scalars.js'
import { absenceIn } from '../wiring/absence.js'
import type { Fallback, Supplied, Zero } from '../wiring/Wiring.js'
import { copyAgain, copyOf } from './copy.js'
import { cite, problem, type Cursor, type Source } from './Cursor.js'
import { byPrecedence, isBeneath, isFiller, isOfKind, rulesAt } from './Rulebook.js'

const couldHold = (member: Resolved, primitive: unknown): boolean =>
  member.kind === 'scalar'
    ? scalarIs[member.scalar](primitive)
    : member.kind === 'literal'
      ? member.values.includes(primitive as Literal)
      : isLeaf(member) &&
        member.kind !== 'never' &&
        (member.kind !== 'opaque' || !member.holds || accepts(member, primitive))

/** The value of a `constant` or a default. */
export const supplied = (c: Cursor, supply: Supply, env: boolean): Supplied => {
  if ('make' in supply) return { supply, env, copy: copyOf(c) }
  const { value } = supply
  if (
    value !== null &&
    value !== undefined &&
    !isObject(value) &&
    !presentMembers(c.shape).some((m) => couldHold(m, value))
  )
    problem(c, 'mismatch', `the value given is not ${nameOf(c.shape)}`)
  return { supply, env, copy: copyOf(c) }
}

const zeroOf = (shape: Resolved | undefined): Zero | undefined => {
  switch (shape?.kind) {
    case 'list':
      return 'list'
    case 'dictionary':
      return shape.keys ? undefined : shape.container
    case 'opaque':
      return shape.holds === 'array' ? 'list' : shape.holds === 'record' ? 'record' : undefined
    case 'scalar': {
      const base = baseOf(shape.scalar)
      return shape.scalar === 'char' || base === 'date' ? undefined : base
    }
    default:
      return undefined
  }
}

export const fillsZero = (c: Cursor): boolean => c.draft.options.missing === 'zero' && !c.draft.inverted

/** The `withDefault` or `required` in force at this path, or else what `missing: 'zero'` gives. */
export const fallbackAt = (c: Cursor): Fallback | undefined => {
  const last = byPrecedence(rulesAt(c.rules, 'withDefault', 'required')).at(-1)?.claim
  if (last?.rule.kind === 'required') return { kind: 'required' }
  if (last?.rule.kind === 'withDefault') {
    // A default is whole, so no rule fills a part of it. What is withheld from the source is withheld from it too.
    const rules = c.rules.filter(
      (pending) =>
        isBeneath(pending) &&
        !isOfKind(pending, 'link', 'filter', 'reshape', 'nest') &&
        (!isFiller(pending) || isOfKind(pending, 'parent', 'skip'))
    )
    return { kind: 'default', selects: last.selects === true, ...supplied({ ...c, rules }, last.rule.supply, last.env) }
  }
  const of = fillsZero(c) && !absenceIn(c, 'key') ? zeroOf(coreOf(c.shape)) : undefined
  return of && { kind: 'zero', of, copy: copyAgain({ ...c, rules: [] }) }
}

/** Whether the shape of a source says that it may be absent. */
export const mayBeAbsent = (source: Source): boolean =>
  !source.narrowed && !source.present && (source.optional || presence(source.shape).forms.length > 0)

export const takesAbsence = (c: Cursor, fallback: Fallback | undefined): boolean =>
  fallback !== undefined || absenceIn(c, 'key') !== undefined

/** Notes that a source may be absent. If the target cannot take that, it is a problem, where it can be foreseen. */
export const lacks = (c: Cursor, from: Source): void => {
  if (c.absence === 'issue' || absenceIn(c, 'key') || rulesAt(c.rules, 'withDefault', 'required').length > 0) return
  if (fillsZero(c) && zeroOf(coreOf(c.shape))) return
  const source = from.made ? 'its source' : from.path.length === 0 ? 'the source' : cite(from.path)
  const to = cite(c.path)
  problem(
    c,
    'absence',
    `${source} may be absent; add withDefault(${to}, ...) or required(${to}), or let the target be absent`
  )
}
