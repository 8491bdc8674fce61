import { startsWith, type Path } from '../../optic/path.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { unfilledBy } from '../../wiring/unfilled.js'
import type { Case } from '../../wiring/Wiring.js'
import { waysFrom } from '../back.js'
import type { Cursor } from '../Cursor.js'
import { caseOf, into, transferOf, type Member } from './cases.js'
import { sameShape } from './equal.js'

const partsOf = (shape: Resolved): ReadonlyArray<readonly [string | number, Shape]> | undefined =>
  shape.kind === 'object'
    ? [...shape.fields].map(([key, field]) => [key, field.shape])
    : shape.kind === 'tuple'
      ? [...shape.items.entries()]
      : undefined

/** Whether two members differ only in which parts they have, so that neither refuses a value of a part that the other takes. */
const differInParts = (c: Cursor, one: Resolved, other: Resolved): boolean => {
  const [own, others] = [partsOf(one), new Map(partsOf(other))]
  return (
    one.kind === other.kind &&
    !!own?.every(([key, shape]) => !others.has(key) || sameShape(c, resolve(shape), resolve(others.get(key) as Shape)))
  )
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
  const [ways, isView] = [waysFrom(c, source.shape), c.draft.mode === 'write']
  if (c.draft.mode === 'patch' || ways.length < 2 || among.length < 2 || !among.some((each) => each === chosen.shape))
    return [chosen]
  const isFilled = (path: Path): boolean =>
    ways.some(({ pair }) => !unfilledBy(pair).some((gap) => startsWith(path, gap.path)))
  // A value always has what a default fills, which is no reason to leave a member, but may be a change to write.
  const marked = (each: Case, onlyOnto: boolean): Case & { readonly without: ReadonlyArray<Path> } => ({
    ...each,
    onlyOnto,
    without: unfilledBy(ways.find(({ into: origin }) => origin?.codec === each.shape.codec)?.pair).flatMap(
      ({ path, defaulted }) => ((onlyOnto || !defaulted) && isFilled(path) ? [path] : [])
    )
  })
  const fits = (member: Resolved, absence: Cursor['absence']): boolean =>
    c.matching.findings.trial(() => back({ ...c, absence }, member)).fit !== 'none'
  const refusal = (shape: Case['shape'], message: string): Case =>
    caseOf(c, source, shape, transferOf({ kind: 'refusal', message: `expected ${message}` }))

  const [first, others] = [marked(chosen, false), among.filter((member) => member !== chosen.shape)]
  const asksMore = !fits(resolve(chosen.shape), 'problem')
  if (!isView && !asksMore && first.without.length === 0) return [chosen]
  const possible = others.filter((member) => fits(member, 'issue'))
  const cases = new Map(possible.map((member) => [member, back({ ...c, absence: 'issue' }, member)]))
  const isKin = (member: Shape): boolean => differInParts(c, resolve(member), resolve(chosen.shape))
  const staying = (asksLittle: boolean): ReadonlyArray<Case> =>
    isView
      ? [...cases].flatMap(([member, each]) =>
          isKin(member) && fits(member, 'problem') === asksLittle ? [marked(each, true)] : []
        )
      : []
  const stuck = (isView ? others.filter((member) => isKin(member) && !cases.has(member)) : []).map((member) => ({
    ...refusal(member, 'no change, since the rules of the member that is there cannot be undone'),
    onlyOnto: true,
    without: []
  }))
  const rivals = [...cases.values()]
    .map((each) => marked(each, false))
    .sort((a, b) => b.without.length - a.without.length)
  const leaner = rivals.filter(
    ({ shape, without }) =>
      asksMore && without.length > first.without.length && isKin(shape) && fits(resolve(shape), 'problem')
  )
  return [
    ...stuck,
    ...staying(true),
    ...leaner,
    first,
    ...staying(false),
    ...rivals.filter((each) => !leaner.includes(each)),
    refusal(c.shape, 'a value that one member of the union has a place for')
  ]
}
