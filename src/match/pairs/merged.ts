import { distinctPaths, keyed, type Path } from '../../optic/path.js'
import { coreOf } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import type { Case, Unplaced } from '../../wiring/Wiring.js'
import { waysFrom } from '../back.js'
import type { Cursor } from '../Cursor.js'
import { covers, distinct, literalAt, sourcesOf, unplacedIn } from '../unplaced.js'
import { caseOf, into, STUCK, transferOf, type Member } from './cases.js'
import { sameShape } from './equal.js'

const partsOf = (shape: Resolved): ReadonlyMap<string | number, Shape> | undefined =>
  shape.kind === 'object'
    ? new Map([...shape.fields].map(([key, field]) => [key, field.shape]))
    : shape.kind === 'tuple'
      ? new Map(shape.items.entries())
      : undefined

/** The parts that two members both have, of which one may refuse a value that the other takes. */
const contested = (c: Cursor, one: Resolved, other: Resolved): ReadonlyArray<Path> => {
  const differ = (a: Shape, b: Shape): boolean => {
    const [x, y] = [coreOf(a), coreOf(b)]
    return !sameShape(c, a, b) && (!x || !y || !!x.recursive || contested(c, x, y).length > 0)
  }
  const [own, others] = [partsOf(one), partsOf(other)]
  if (one.kind === 'list' && other.kind === 'list') return differ(one.item, other.item) ? [[]] : []
  if (one.kind === 'dictionary' && other.kind === 'dictionary') return differ(one.item, other.item) ? [[]] : []
  if (!own || !others || one.kind !== other.kind) return sameShape(c, one, other) ? [] : [[]]
  return [...own].flatMap(([key, part]) => (differ(part, others.get(key) ?? part) ? [[keyed(key)]] : []))
}

const absences = (gaps: ReadonlyArray<Unplaced>): number => gaps.filter(({ standIns }) => standIns.length === 0).length

const lacking = ({ without = [] }: Case): number => absences(without)

/** Whether the value in hand is one that several members became. */
export const isMerged = (c: Cursor, source: Member): boolean =>
  c.draft.mode !== 'patch' && waysFrom(c, source.shape).length > 1

/** Of several members that such a value fits, the one that asks least, if what the value has can tell them apart. A view has its member. */
export const leanestOf = (c: Cursor, source: Member, members: ReadonlyArray<Resolved>): Resolved | undefined => {
  if (!isMerged(c, source)) return undefined
  const ways = waysFrom(c, source.shape)
  const all = members.map((member) => ({ member, gaps: unplacedIn(c, ways, member) }))
  const areApart = (a: Resolved, b: Resolved, part: Path): boolean => {
    const [these, those] = [a, b].map((member) =>
      literalAt(c, ways, member, part)?.standIns.map(({ supply }) => JSON.stringify(supply))
    )
    return !!these && !!those && !these.some((each) => those.includes(each))
  }
  const isClear = all.every((a, i) =>
    all.slice(i + 1).every((b) => {
      const differ = a.gaps.some((gap) => !covers(b.gaps, gap)) || b.gaps.some((gap) => !covers(a.gaps, gap))
      const parts = contested(c, a.member, b.member)
      return parts.length === 0
        ? differ || c.draft.mode === 'write'
        : parts.some((part) => areApart(a.member, b.member, part))
    })
  )
  // A default never turns back into absence, and a new member has nothing for hidden fields.
  const size = (member: Resolved): number => partsOf(member)?.size ?? 0
  const [leanest] = all.sort(
    (a, b) => absences(b.gaps) - absences(a.gaps) || a.gaps.length - b.gaps.length || size(a.member) - size(b.member)
  )
  return isClear ? leanest?.member : undefined
}

/**
 * The way back for an object that several members became, of which `chosen` is the one that its shape suggests. A value
 * that has something which only another member fills goes back to that one, and a view stays the member that it is where it
 * can, so that nothing is lost.
 */
export const casesOfMerged = (
  c: Cursor,
  source: Member,
  chosen: Case,
  among: ReadonlyArray<Resolved>,
  back = (at: Cursor, member: Resolved): Case => into(at, source, member)
): ReadonlyArray<Case> => {
  const [ways, isView, usual] = [waysFrom(c, source.shape), c.draft.mode === 'write', resolve(chosen.shape)]
  if (!isMerged(c, source) || among.length < 2 || !among.includes(usual)) return [chosen]
  const gaps = new Map(among.map((member) => [member, unplacedIn(c, ways, member)]))
  const gapsOf = (member: Shape): ReadonlyArray<Unplaced> => gaps.get(resolve(member)) ?? []
  const isPlaced = (gap: Unplaced): boolean => among.some((member) => !covers(gapsOf(member), gap))
  const fits = (member: Shape, absence: Cursor['absence']): boolean =>
    c.matching.findings.trial(() => back({ ...c, absence }, resolve(member))).fit !== 'none'
  const refusal = (shape: Shape, message: string): Case =>
    caseOf(c, source, shape, transferOf({ kind: 'refusal', message }))

  const [others, asksMore] = [among.filter((member) => member !== usual), !fits(usual, 'problem')]
  if (!isView && !asksMore && !gapsOf(usual).some(isPlaced)) return [chosen]
  const possible = others.filter((member) => fits(member, 'issue'))
  const literals = (member: Resolved): ReadonlyArray<Unplaced> =>
    distinctPaths(among.flatMap((other) => contested(c, member, other))).flatMap(
      (part) => literalAt(c, ways, member, part) ?? []
    )
  const marked = (each: Case): Case => ({
    ...each,
    without: [...gapsOf(each.shape).filter(isPlaced), ...literals(resolve(each.shape))]
  })
  const first = marked(chosen)
  const rivals = possible
    .map((member) => marked(back({ ...c, absence: 'issue' }, member)))
    .sort((a, b) => lacking(b) - lacking(a))
  const leaner = rivals.filter(
    (each) =>
      asksMore &&
      lacking(each) > lacking(first) &&
      contested(c, resolve(each.shape), usual).length === 0 &&
      fits(each.shape, 'problem')
  )
  // A view leaves its member for a change that this might refuse, and the usual one not.
  const onto = (each: Case): Case => ({
    ...each,
    onlyOnto: true,
    without: [
      ...(each.without ?? []),
      ...contested(c, resolve(each.shape), usual).flatMap((part) => sourcesOf(c, ways, each.shape, part))
    ]
  })
  const staying = isView ? [first, ...rivals].map(onto) : []
  const demanding = staying.filter(({ shape }) => !fits(shape, 'problem'))
  const needs = ({ shape }: Case): ReadonlyArray<Unplaced> =>
    distinct([...gaps.values()].flat().filter((gap) => !covers(gapsOf(shape), gap)))
  const stuck = isView ? others.filter((member) => !possible.includes(member)) : []
  return [
    ...stuck.map((member) => onto(refusal(member, STUCK))),
    ...staying.map((each) => (demanding.includes(each) ? { ...each, needs: needs(each) } : each)),
    ...leaner,
    first,
    ...demanding,
    ...rivals.filter((each) => !leaner.includes(each)),
    refusal(c.shape, 'expected a value that one member of the union has a place for')
  ]
}
