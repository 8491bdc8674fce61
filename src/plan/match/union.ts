import { listLiterals, nameOf } from '../../shape/expected.js'
import { isLeaf } from '../../shape/navigate.js'
import { scalarOf } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import { cached, problem, siteOf, type Cursor, type Source } from '../Cursor.js'
import type { Node } from '../Node.js'
import { fail, pass } from '../nodes.js'
import { isGeneric, keyOfPair, succeeds } from '../routine.js'
import { converted, convertFor } from '../rule/convert.js'
import { dispatch } from '../source/narrow.js'
import { baseOf } from '../../step/scalars.js'
import { sameShape } from './equal.js'
import { fromLiterals, intoLiterals } from './literal.js'
import { asTarget, mismatch, narrows } from './match.js'
import { place } from './place.js'
import { matchByTag } from './tagged.js'

/** A patch cannot know that the current value is of this member, so it replaces the value. */
const into = (c: Cursor, source: Source, member: Resolved): Node =>
  place(
    {
      ...c,
      shape: member,
      current: member === c.shape ? c.current : undefined,
      lenient: c.lenient || (c.current !== undefined && member !== c.shape)
    },
    source
  )

const fits = (c: Cursor, source: Source, member: Resolved): boolean => {
  const trial = { ...c, shape: member, current: undefined }
  const run = (): boolean => succeeds(trial, (inner) => place(inner, source))
  return isGeneric(c, source) ? cached(c.context.program, `fits ${keyOfPair(trial, source)}`, run) : run()
}

/** Whether a leaf could be copied into another as it is. */
const akin = (from: Resolved, to: Resolved): boolean => {
  const [have, want] = [scalarOf(from), scalarOf(to)]
  if (have !== undefined && want !== undefined) return baseOf(have) === baseOf(want)
  return from.kind === 'opaque' || to.kind === 'opaque'
}

const pairMember = (c: Cursor, source: Source, from: Resolved, siblings: ReadonlyArray<Resolved>): Node => {
  const rule = convertFor(c, source)
  if (rule !== undefined) return converted(c, source, rule)
  const targets = membersOf(c.shape)
  if (c.copying !== undefined && targets.includes(from)) return into(c, source, from)
  if (from.kind === 'literal') return fromLiterals(c, source, from)
  const tagged = matchByTag(c, source, from, siblings, targets)
  if (tagged !== undefined) return tagged
  const [only] = targets
  if (only !== undefined && targets.length === 1) {
    const impossible =
      narrows(c) && !fits(c, source, only) && siblings.some((other) => fits(c, { ...source, shape: other }, only))
    return impossible
      ? fail('conversion', `expected ${nameOf(c.shape)}`, siteOf(c, source))
      : into({ ...c, shape: only }, source, only)
  }
  const equal = targets.filter((target) => sameShape(c, from, target))
  const same = equal.find((target) => target.codec === from.codec)
  if (isLeaf(from)) {
    const kin = targets.filter((target) => isLeaf(target) && akin(from, target))
    // The value itself says which of several like members it is.
    const several =
      kin.length > 1 ||
      (kin.length === 1 &&
        targets.some(({ kind }) => kind === 'literal') &&
        !equal.some((target) => target.constraints.length === 0))
    if (same === undefined && several) return asTarget(c, source)
    if (kin[0] !== undefined) return into(c, source, same ?? kin[0])
  }
  const search = (lenient: boolean): ReadonlyArray<Resolved> =>
    targets.filter((target) => target.kind !== 'literal' && fits({ ...c, lenient }, source, target))
  const strict = same ? [same] : equal.length > 0 ? equal : search(false)
  const fitting = strict.length === 0 && c.lenient ? search(true) : strict
  const specific = fitting.filter((target) => target.kind !== 'unknown')
  const [chosen, rival] = specific.length > 0 ? specific : fitting
  if (chosen !== undefined && (rival === undefined || sameShape(c, chosen, rival))) return into(c, source, chosen)
  if (chosen !== undefined) {
    const names = listLiterals(fitting.map((target) => target.codec.name))
    return problem(
      c,
      'ambiguous',
      `${from.codec.name} fits ${names}; add a tag, or choose with convert(From, To, mapping)`
    )
  }
  const narrowed = intoLiterals(c, source, from)
  if (narrowed !== undefined) return narrowed
  if (narrows(c) && siblings.length > 1) return fail('conversion', `expected ${nameOf(c.shape)}`, siteOf(c, source))
  // With one member of the right kind, its own problems say more than that nothing fits.
  const [near, other] = targets.filter((target) => !isLeaf(target) && target.kind === from.kind)
  return near && !other
    ? into(c, source, near)
    : mismatch(c, source, `no member fits ${from.codec.name}; pair them with convert(From, To, step)`)
}

/** A pair of which either side is a union. Each source member is given one target member. */
export const matchUnion = (c: Cursor, source: Source): Node => {
  const siblings = membersOf(source.shape)
  return dispatch(c, source, (member, from) => (from.kind === 'never' ? pass : pairMember(c, member, from, siblings)))
}
