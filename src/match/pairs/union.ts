import { nameOf } from '../../shape/expected.js'
import { isHidden, isLeaf } from '../../shape/navigate.js'
import { scalarOf } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import { remembering } from '../../shape/remembering.js'
import { baseOf } from '../../step/scalars.js'
import type { Case, Pair } from '../../wiring/Wiring.js'
import { waysFrom } from '../back.js'
import { copyOf } from '../copy.js'
import { ifItFits, narrows, type Cursor, type Source } from '../Cursor.js'
import type { Fit } from '../Findings.js'
import { convertFor } from '../transfer.js'
import { covers, unplacedIn } from '../unplaced.js'
import { isMerged, leanestOf } from './candidates.js'
import { ambiguous, caseOf, into, transferOf, type Member } from './cases.js'
import { sameShape } from './equal.js'
import { fromLiterals, intoLiterals } from './literal.js'
import { mismatch } from './Matcher.js'
import { casesOfMerged } from './merged.js'
import { casesOfPatch, doubtsOf } from './partialMembers.js'
import { casesByTag, namesAnother } from './tagged.js'
import { casesBack } from './unionBack.js'

/** Checks a value of no known shape as the target, and rebuilds it. */
export const asTarget = (c: Cursor): Pair => ({ kind: 'verified', shape: c.shape, copy: copyOf(c) as Pair })

const fitOf = (c: Cursor, source: Member, member: Resolved): Fit =>
  c.matching.findings.trial(() => into(c, source, member)).fit

/** Going back, whether a member cannot be what the target became, since another fits it better. */
const isImpossible = (c: Cursor, source: Member, siblings: ReadonlyArray<Member>, only: Resolved): boolean => {
  const own = narrows(c) ? fitOf(c, source, only) : 'direct'
  return own !== 'direct' && siblings.some((other) => ![own, 'none'].includes(fitOf(c, other, only)))
}

/** Whether a leaf could be copied into another as it is. */
const akin = (from: Resolved, to: Resolved): boolean => {
  const [have, want] = [scalarOf(from), scalarOf(to)]
  if (have !== undefined && want !== undefined) return baseOf(have) === baseOf(want)
  return from.kind === 'opaque' || to.kind === 'opaque'
}

/** The one member of the target that a member of the source becomes, where no tag says which. */
const choose = (c: Cursor, source: Member, siblings: ReadonlyArray<Member>, targets: ReadonlyArray<Resolved>): Case => {
  const from = source.shape
  const whole = (pair: Pair): Case => caseOf(c, source, c.shape, transferOf(pair))
  const refusal: Pair = { kind: 'refusal', message: `expected ${nameOf(c.shape)}` }
  const [only] = targets
  if (only !== undefined && targets.length === 1)
    return isImpossible(c, source, siblings, only) ? whole(refusal) : into(c, source, only)
  const equal = targets.filter((target) => sameShape(c, from, target))
  const same = equal.find((target) => target.codec === from.codec)
  if (isLeaf(from) && !isHidden(from)) {
    const kin = targets.filter((target) => isLeaf(target) && !isHidden(target) && akin(from, target))
    // The value itself says which of several like members it is.
    const several =
      kin.length > 1 ||
      (kin.length === 1 &&
        targets.some(({ kind }) => kind === 'literal') &&
        !equal.some((target) => target.constraints.length === 0))
    if (same === undefined && several) return whole(asTarget(c))
    if (kin[0] !== undefined) return into(c, source, same ?? kin[0])
  }
  const search = (fit: Fit): ReadonlyArray<Resolved> => {
    const under = (absence: Cursor['absence']): ReadonlyArray<Resolved> =>
      targets.filter((target) => target.kind !== 'literal' && fitOf({ ...c, absence }, source, target) === fit)
    const strict = under('problem')
    return strict.length === 0 && c.absence === 'issue' ? under('issue') : strict
  }
  const direct = same ? [same] : equal.length > 0 ? equal : search('direct')
  const mayRefuse = narrows(c) && siblings.length > 1
  const fitting =
    direct.length > 0 || mayRefuse || c.back
      ? direct
      : search('fallback').filter((each) => !namesAnother(from, each, targets))
  const specific = fitting.filter((target) => target.kind !== 'unknown')
  const [chosen, rival] = specific.length > 0 ? specific : fitting
  if (chosen !== undefined && (rival === undefined || sameShape(c, chosen, rival))) return into(c, source, chosen)
  if (chosen !== undefined) {
    const leanest = leanestOf(c, source, fitting)
    return leanest ? into(c, source, leanest) : ambiguous(c, source, fitting)
  }
  const narrowed = intoLiterals(c, source, from)
  if (narrowed !== undefined) return whole(narrowed)
  if (mayRefuse) return whole(refusal)
  // With one member of the right kind, its own problems say more than that nothing fits.
  const [near, other] = targets.filter((target) => !isLeaf(target) && target.kind === from.kind)
  return near && !other
    ? into(c, source, near)
    : whole(mismatch(c, source, `no member fits ${from.codec.name}; pair them with convert(From, To, step)`))
}

const shapesOf = /* @__PURE__ */ remembering((siblings: ReadonlyArray<Member>) => siblings.map(({ shape }) => shape))

const orMerged = (c: Cursor, source: Member, chosen: Case, among: ReadonlyArray<Resolved>): ReadonlyArray<Case> => {
  const claimants = among.map((member) => ({ member }))
  const hasRivals = isMerged(c, source) && among.length > 1 && among.some((member) => member === chosen.shape)
  return (hasRivals ? casesOfMerged(c, source, claimants, chosen) : undefined) ?? [chosen]
}

const casesOf = (c: Cursor, source: Member, siblings: ReadonlyArray<Member>): ReadonlyArray<Case> => {
  const from = source.shape
  const step = convertFor(c, source)
  if (step !== undefined) return [caseOf(c, source, c.shape, c.matching.step({ ...c, optional: false }, source, step))]
  const all = membersOf(c.shape)
  if (c.draft.copies && all.includes(from)) return [into(c, source, from)]
  // Going back, only a trial takes absence for a problem. It asks about one level, and the next has the same members.
  if (c.absence === 'problem' && from.recursive && all.length > 1 && isMerged(c, source))
    return [caseOf(c, source, c.shape, transferOf({ kind: 'refusal', message: '' }))]
  const back = c.back ? casesBack(c, source, all) : { among: all }
  if ('cases' in back) return back.cases
  if (from.kind === 'literal')
    return [caseOf(c, source, c.shape, transferOf(fromLiterals(c, source, from, shapesOf(siblings))))]
  const chosen = (): Case => choose(c, source, siblings, back.among)
  return (
    casesByTag(c, source, shapesOf(siblings), back.among) ??
    casesOfPatch(c, source, shapesOf(siblings), back.among, chosen) ??
    orMerged(c, source, chosen(), back.among)
  )
}

/** A view cannot write a change for which the member has no place. */
const withDrops = (c: Cursor, each: Case): Case => {
  const { use, attempts = [] } = each
  if (c.draft.mode !== 'write' || !c.back || (use.kind === 'transfer' && use.pair?.kind === 'refusal')) return each
  const asked = attempts.at(-1)?.conditions.filter(({ test }) => test === 'idle') ?? []
  const drops = unplacedIn(c, waysFrom(c, each.from), each.shape).filter((gap) => !covers(asked, gap))
  return drops.length === 0 ? each : { ...each, drops }
}

/** A pair of which either side is a union. Each source member is given one target member. */
export const matchUnion = (c: Cursor, source: Source): Pair => {
  const siblings = membersOf(source.shape).map((shape): Member => ({
    ...source,
    shape,
    narrowed: shape.kind !== 'option'
  }))
  const cases = siblings.flatMap((member) => {
    if (!source.taken?.(member.shape)) return casesOf(c, member, siblings)
    const never = transferOf({
      kind: 'refusal',
      message: 'expected a value in which an earlier origin finds something'
    })
    return ifItFits(c, () => casesOf(c, member, siblings)) ?? [caseOf(c, member, c.shape, never)]
  })
  return {
    kind: 'union',
    to: resolve(c.shape),
    cases: cases.map((each) => withDrops(c, each)),
    doubts: doubtsOf(c, source)
  }
}
