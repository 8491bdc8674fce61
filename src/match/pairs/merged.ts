import { startsWith } from '../../optic/path.js'
import type { Shape } from '../../shape/Shape.js'
import { absenceIn } from '../../wiring/absence.js'
import { findWire } from '../../wiring/walk.js'
import type { Attempt, Case, Condition } from '../../wiring/Wiring.js'
import type { Cursor } from '../Cursor.js'
import { covers, unplacedBy } from '../unplaced.js'
import { areApart, byLeanness, candidatesOf, rangesOf, type Candidate, type Claimant } from './candidates.js'
import { caseOf, into, intoTagged, STUCK, transferOf, type Member } from './cases.js'
import { contested } from './contested.js'

/**
 * The order in which members are tried. A `stated` one has its very keys there, null or not, and one that is `served` has all
 * that it needs. From `admitted` on, the member is taken for the issue that it gives.
 */
const RANKS = {
  stays: 0,
  stated: 1,
  staysServed: 2,
  served: 3,
  unmade: 4,
  lenient: 5,
  admitted: 6,
  refused: 7,
  held: 8,
  lost: 9
} as const

/** Whether a new value lacks a field that a view hides. */
const hidesFields = ({ use }: Case): boolean =>
  !!findWire(
    use,
    (wire) => wire.kind === 'place' && wire.feed.kind === 'unfed' && !wire.fallback && !absenceIn(wire, 'key'),
    (wire) => wire.kind !== 'union' && wire.kind !== 'nested'
  )

const mayVary = (each: Condition): boolean =>
  each.test === 'idle' &&
  each.standIns.some(
    ({ supply, modifiers }) =>
      modifiers.length > 0 || (typeof supply === 'object' ? 'make' in supply : supply === 'unknown')
  )

const isStated = (need: Condition): boolean => need.test === 'present' && need.nulls

/**
 * The way back for an object that several members became. It goes to a member that has a place for all that it holds and
 * is given all that it needs, and a view stays the member that it is where it can. `chosen` is the case that its shape
 * suggests, which is tried first. Undefined if no member can be made.
 */
export const casesOfMerged = (
  c: Cursor,
  source: Member,
  claimants: ReadonlyArray<Claimant>,
  chosen?: Case
): ReadonlyArray<Case> | undefined => {
  const [all, isView] = [byLeanness(candidatesOf(c, source, claimants)), c.draft.mode === 'write']
  const preferred = all.find(({ member }) => member === chosen?.shape)
  // A tag says that the fields of other members are not meant.
  const holds = (one: Candidate): ReadonlyArray<Condition> => {
    const kin = all.filter((other) => !areApart(one, other, true))
    return [...one.tag, ...one.gaps.filter((gap) => kin.some(({ gaps }) => !covers(gaps, gap)))]
  }
  const hasStated = all.some(({ needs }) => needs.some(isStated))
  if (
    chosen &&
    preferred &&
    !isView &&
    !hasStated &&
    [holds(preferred), preferred.ranges, preferred.needs].flat().length === 0
  )
    return [chosen]

  const wire = ({ member, tags, step }: Candidate): Case => {
    const at: Cursor = { ...c, absence: 'issue' }
    return tags ? intoTagged(at, source, member, tags, step) : into(at, source, member)
  }
  const others = all.filter((each) => each !== preferred && c.matching.findings.trial(() => wire(each)).fit !== 'none')
  const possible = preferred ? [preferred, ...others] : others
  const [usual] = possible
  if (usual === undefined) return undefined

  // A view leaves its member for a change to a converted value, which this might refuse, and the usual one not.
  const untouched = ({ member, feeders }: Candidate): ReadonlyArray<Condition> =>
    contested(c, member, usual.member)
      .flatMap((part) =>
        feeders.filter(
          ({ to, ways }) => startsWith(to, part) && ways.some((way) => way.step || way.converts || way.pair)
        )
      )
      .map((link) => ({ ...unplacedBy(link), standIns: [] }))
  const attemptsOf = (each: Candidate, isUnmade: boolean): ReadonlyArray<Attempt> => {
    const [held, stated] = [holds(each), each.needs.filter(isStated)]
    const served = [...held, ...each.ranges, ...each.needs.filter((need) => !isStated(need))]
    const stays = isView ? [...served, ...untouched(each)] : undefined
    const attempt = (
      rank: number,
      conditions: ReadonlyArray<Condition> | undefined,
      onto = false
    ): ReadonlyArray<Attempt> => (conditions ? [{ rank, onto, conditions }] : [])
    return [
      ...(hasStated ? attempt(RANKS.stays, stays && [...stays, ...stated], true) : []),
      ...(hasStated && !isUnmade ? attempt(RANKS.stated + 1 / (2 + stated.length), [...served, ...stated]) : []),
      ...attempt(RANKS.staysServed, stays, true),
      ...attempt(isUnmade ? RANKS.unmade : RANKS.served, served),
      ...(held.some(mayVary)
        ? [...attempt(RANKS.lenient, stays, true), ...attempt(RANKS.lenient + 0.5, served)]
        : []
      ).map((one) => ({ ...one, lenient: true })),
      ...attempt(RANKS.admitted, [...held, ...each.ranges]),
      ...attempt(RANKS.held, held)
    ]
  }
  const refusal = (shape: Shape, message: string, attempts: ReadonlyArray<Attempt>): Case => ({
    ...caseOf(c, source, shape, transferOf({ kind: 'refusal', message })),
    attempts
  })
  const stuck = (isView ? all.filter((each) => !possible.includes(each)) : []).map((each) =>
    refusal(each.member, STUCK, [{ rank: RANKS.stays, onto: true, conditions: rangesOf(each, true) }])
  )
  return [
    ...stuck,
    ...possible.map((each) => {
      const wired = chosen && each === preferred ? chosen : wire(each)
      return { ...wired, attempts: attemptsOf(each, isView && hidesFields(wired)) }
    }),
    refusal(c.shape, 'expected a value that one member of the union has a place for', [
      ...all.map(({ tag, ranges }) => ({ rank: RANKS.refused, onto: false, conditions: [...tag, ...ranges] })),
      { rank: RANKS.lost, onto: false, conditions: [] }
    ])
  ]
}
