import { keyed } from '../../optic/path.js'
import type { Resolved } from '../../shape/read.js'
import { groupedBy } from '../../shape/remembering.js'
import type { Case, Condition, Directed, Unplaced } from '../../wiring/Wiring.js'
import { waysFrom } from '../back.js'
import type { Cursor } from '../Cursor.js'
import { feedersOf, needOf, rangeOf, type Feeder } from '../demands.js'
import { covers, nameOfSpot, unplacedIn } from '../unplaced.js'
import type { Member } from './cases.js'
import { contested, partsOf } from './contested.js'

/** A member that a value may have come from, with the tags that paired the two forwards, if no field says them. */
export interface Claimant {
  readonly member: Resolved
  readonly tags?: Case['tags']
  readonly step?: Directed | undefined
}

/** What a value has to be like to go back to one of several members. */
export interface Candidate extends Claimant {
  readonly feeders: ReadonlyArray<Feeder>
  /** What only others have a place for. */
  readonly gaps: ReadonlyArray<Unplaced>
  readonly tag: ReadonlyArray<Condition>
  /** The primitives that it takes, and the values that it has to be given, where not all the others do so too. */
  readonly ranges: ReadonlyArray<Condition>
  readonly needs: ReadonlyArray<Condition>
}

/** Whether the value in hand is one that several members became. */
export const isMerged = (c: Cursor, source: Member): boolean =>
  c.draft.mode !== 'patch' && waysFrom(c, source.shape).length > 1

const textOf = (each: Condition): string =>
  JSON.stringify([nameOfSpot(each), each.test === 'among' ? [each.values, each.types] : 'nulls' in each && each.nulls])

export const candidatesOf = (
  c: Cursor,
  source: Member,
  claimants: ReadonlyArray<Claimant>
): ReadonlyArray<Candidate> => {
  const ways = waysFrom(c, source.shape)
  const gaps = claimants.map(({ member }) => unplacedIn(c, ways, member))
  const differ = [...new Map(gaps.flat().map((gap) => [nameOfSpot(gap), gap])).values()]
  const all = claimants.map((claimant, i): Candidate => {
    const { member, tags } = claimant
    const feeders = feedersOf(c, ways, member, differ)
    return {
      ...claimant,
      feeders,
      gaps: gaps[i] ?? [],
      tag: tags
        ? [{ test: 'among', scope: 'own', path: [keyed(tags.from.key)], values: [tags.from.value], types: [] }]
        : [],
      ranges: feeders.flatMap((link) => rangeOf(member, link)),
      needs: feeders.flatMap((link) => needOf(member, link))
    }
  })
  const askers = groupedBy(all, ({ ranges, needs }) => [...new Set([...ranges, ...needs].map(textOf))])
  const tells = (each: Condition): boolean => askers.get(textOf(each))?.length !== all.length
  return all.map((each) => ({ ...each, ranges: each.ranges.filter(tells), needs: each.needs.filter(tells) }))
}

/** The primitives that a member takes. With `literally`, only where they are literals, as those of a tag are. */
export const rangesOf = (
  { tag, ranges }: Candidate,
  literally: boolean
): ReadonlyArray<Condition & { readonly test: 'among' }> =>
  [...tag, ...ranges].flatMap((each) =>
    each.test === 'among' && (!literally || each.types.length === 0) ? [each] : []
  )

/** Whether no value is of both, by a primitive that both have. With `literally`, that has to be a tag. */
export const areApart = (a: Candidate, b: Candidate, literally: boolean): boolean =>
  rangesOf(a, literally).some((one) =>
    rangesOf(b, literally).some(
      (other) =>
        nameOfSpot(one) === nameOfSpot(other) &&
        !one.values.some((value) => other.values.includes(value) || other.types.includes(typeof value)) &&
        ![...other.values.map((value) => typeof value), ...other.types].some((type) => one.types.includes(type))
    )
  )

const absences = ({ gaps }: Candidate): number => gaps.filter(({ standIns }) => standIns.length === 0).length

const size = ({ member }: Candidate): number => partsOf(member)?.size ?? 0

/** Those that ask least come first. But a default never turns back into absence, and a new member has nothing for hidden fields. */
export const byLeanness = (all: ReadonlyArray<Candidate>): ReadonlyArray<Candidate> =>
  [...all].sort((a, b) => absences(b) - absences(a) || a.gaps.length - b.gaps.length || size(a) - size(b))

/** Of several members that a value fits, the one that asks least, if the value can tell them apart. A view has its member. */
export const leanestOf = (c: Cursor, source: Member, members: ReadonlyArray<Resolved>): Resolved | undefined => {
  if (!isMerged(c, source)) return undefined
  const all = candidatesOf(
    c,
    source,
    members.map((member) => ({ member }))
  )
  const hasMore = (a: Candidate, b: Candidate): boolean => a.gaps.some((gap) => !covers(b.gaps, gap))
  const differ = (a: Candidate, b: Candidate): boolean =>
    areApart(a, b, false) ||
    ((c.draft.mode === 'write' || hasMore(a, b) || hasMore(b, a)) && contested(c, a.member, b.member).length === 0)
  return all.every((a, i) => all.slice(i + 1).every((b) => differ(a, b))) ? byLeanness(all)[0]?.member : undefined
}
