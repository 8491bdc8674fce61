import type { Node } from '../../plan/Node.js'
import { among, apply, branch, chain, fail, guard, holds, pass, value } from '../../plan/nodes.js'
import { named } from '../../shape/asking.js'
import { expected } from '../../shape/expected.js'
import type { Resolved } from '../../shape/read.js'
import { conversion } from '../../step/convert.js'
import { baseOf, type Base } from '../../step/scalars.js'
import type { Scalar } from '../../step/traits.js'
import type { Leaf, Table } from '../../wiring/Wiring.js'
import { constrain, constraintsOf } from '../constraints.js'
import { isDecoded, madeSource, siteOf, type Cursor, type Source } from '../Cursor.js'
import { dispatch, NO_PROMISE, whole } from '../source/narrow.js'
import { scalarTest, shallowTest } from '../source/tests.js'

/** Checks that a value is of a leaf's type. */
const isOf = (c: Cursor, source: Source, to: Resolved): Node => {
  const site = siteOf(c, source)
  const kind = guard(shallowTest(to, false) ?? holds({ name: 'isOf', codec: to.codec }), 'type', expected(to), site)
  return to.kind === 'opaque' && to.holds === 'record'
    ? chain(kind, guard({ kind: 'settled' }, 'type', NO_PROMISE, site))
    : kind
}

const BASES: ReadonlyArray<Base> = ['string', 'number', 'boolean', 'bigint', 'date', 'bytes']

/** Coerces a value whose kind shows only when it arrives. */
const coerceAny = (c: Cursor, source: Source, target: Resolved, to: Scalar): Node => {
  const site = siteOf(c, source)
  const others = BASES.filter((from) => from !== to && conversion(from, to)).map((from) => ({
    test: scalarTest(from),
    node: apply({ name: 'coerce', from, to }, site)
  }))
  return branch([{ test: scalarTest(to), node: pass }, ...others], fail('type', expected(target), site))
}

/** Checks the target's brands and constraints, but for those that `decode` has just checked on the same leaf. */
const constrainCopy = (c: Cursor, source: Source, { from, to, checked, rechecks }: Leaf): Node => {
  if (!checked || to.constraints.length === 0) return pass
  const known = isDecoded(source) && !from.foreign ? from.constraints.flat() : []
  const constraints = to.constraints.map((stage) => stage.filter((constraint) => !known.includes(constraint)))
  return constraintsOf(c.program, { kind: to.kind, constraints }, siteOf(c, source), rechecks)
}

/** Refuses a value in which the source declares a field that the target hides and does not. */
const compared = (c: Cursor, source: Source, { from, to, compares }: Leaf): Node => {
  const message = `expected only fields that ${named(to.codec)} declares; give the inside a mapping`
  const test = holds({ name: 'declaresAll', from: from.codec, to: to.codec })
  return compares ? guard(test, 'unknown_key', message, siteOf(c, source)) : pass
}

export const createLeaf = (c: Cursor, given: Source, leaf: Leaf): Node => {
  const { from, to, checked, conversion: converts } = leaf
  if (to.kind === 'unknown') return chain(whole(c, given), constrain(c, given, to, checked))
  if (leaf.copy !== undefined) {
    const rebuilt = c.program.createPair(c, { ...madeSource(from, given), at: given.at }, leaf.copy)
    return chain(
      whole(c, given),
      rebuilt,
      isOf(c, given, to),
      compared(c, given, leaf),
      constrain(c, given, to, checked)
    )
  }
  return dispatch(c, given, (source) => {
    const handed = whole(c, source)
    if (converts !== undefined) {
      const run = converts.from
        ? apply({ name: 'coerce', from: converts.from, to: converts.to }, siteOf(c, source))
        : coerceAny(c, source, to, converts.to)
      return chain(handed, run, to.kind === 'opaque' ? isOf(c, source, to) : pass, constrain(c, source, to, checked))
    }
    // A guard has seen a scalar source, and `decode` has run an opaque one's own codec.
    const known =
      from.kind === 'scalar'
        ? to.kind === 'scalar' && (to.scalar === from.scalar || to.scalar === baseOf(from.scalar))
        : from.codec === to.codec && isDecoded(source)
    return chain(handed, known ? pass : isOf(c, source, to), compared(c, source, leaf), constrainCopy(c, source, leaf))
  })
}

export const createByTable = (c: Cursor, given: Source, { rows, total, to, checked }: Table): Node =>
  dispatch(c, given, (source) => {
    const cases = rows.map((row) => ({
      test: among(row.from),
      node: chain(row.to === row.from ? pass : value(row.to), constrain(c, source, row.member, checked))
    }))
    const last = total ? cases.pop()?.node : undefined
    return chain(whole(c, source), branch(cases, last ?? fail('conversion', expected(to), siteOf(c, source))))
  })
