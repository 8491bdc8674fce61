import { expected } from '../../shape/expected.js'
import { isLeaf, opened } from '../../shape/navigate.js'
import { replacementFor, scalarOf } from '../../shape/opaque.js'
import type { Resolved } from '../../shape/read.js'
import { conversion } from '../../step/convert.js'
import type { Scalar } from '../../step/traits.js'
import { isDecoded, siteOf, type Cursor, type Source } from '../Cursor.js'
import type { Node } from '../Node.js'
import { branch, chain, fail, guard, holds, pass } from '../nodes.js'
import { whole } from '../source/narrow.js'
import { baseOf, type Base } from '../../step/scalars.js'
import { scalarTest, shallowTest } from '../tests.js'
import { validator } from '../validator.js'
import { mismatch, type Matcher } from './match.js'
import { constrain } from './place.js'

export const coerces = (c: Cursor): boolean => c.context.options.coerce === true && c.copying === undefined

/** Checks that a value is of a leaf's type. */
const isOf = (c: Cursor, source: Source, to: Resolved): Node =>
  guard(shallowTest(to, false) ?? holds(to.codec.is), 'type', expected(to), siteOf(c, source))

/** The conversion between two scalars, if the table has one. */
export const coercion = (c: Cursor, source: Source, from: Scalar, to: Scalar): Node | undefined => {
  const step = conversion(from, to)
  if (step === undefined) return undefined
  if (!c.link.via.includes('coerce')) c.link.via.push('coerce')
  c.link.step = { step, flipped: false }
  return validator(step, 'conversion', siteOf(c, source))
}

const BASES: ReadonlyArray<Base> = ['string', 'number', 'boolean', 'bigint', 'date', 'bytes']

/** Coerces a value whose kind shows only when it arrives. */
const coerceAny = (c: Cursor, source: Source, to: Scalar): Node =>
  branch(
    [
      { test: scalarTest(to), node: pass },
      ...BASES.flatMap((base) => {
        const node = base === to ? undefined : coercion({ ...c, link: { ...c.link } }, source, base, to)
        return node === undefined ? [] : [{ test: scalarTest(base), node }]
      })
    ],
    fail('type', expected(c.shape), siteOf(c, source))
  )

/** Scalars, and codecs that we cannot see into. */
export const matchLeaf: Matcher = (c, source, from, to) => {
  if (from.kind === 'never') return pass
  const holdsIt = to.kind === 'opaque' && to.holds !== undefined && !isLeaf(from)
  if (
    holdsIt &&
    (to.holds === 'object' || (to.holds === 'array') === (from.kind === 'tuple' || from.kind === 'list'))
  ) {
    return chain(whole(c, source), isOf(c, source, to), constrain(c, source, to))
  }
  if (!isLeaf(from) || !isLeaf(to)) return undefined
  if (to.kind !== 'opaque' && (replacementFor(from) || opened(from) !== from)) return undefined
  if (from.kind !== 'opaque' && (replacementFor(to) || opened(to) !== to)) return undefined
  const [have, want] = [scalarOf(from), scalarOf(to)]
  const handed = whole(c, source)
  const converted = (node: Node): Node =>
    chain(handed, node, to.kind === 'opaque' ? isOf(c, source, to) : pass, constrain(c, source, to))
  if (have !== undefined && want !== undefined && have !== want) {
    const node = coerces(c) ? coercion(c, source, have, want) : undefined
    if (node !== undefined) return converted(node)
    if (baseOf(have) !== baseOf(want)) {
      return (
        conversion(have, want) && mismatch(c, source, 'add a step with field(to, from, step), or set { coerce: true }')
      )
    }
  }
  if (from.kind === 'opaque' && have === undefined && want !== undefined && coerces(c))
    return converted(coerceAny(c, source, want))
  // A guard has seen a scalar source, and `decode` has run an opaque one's own codec.
  const known =
    from.kind === 'scalar'
      ? to.kind === 'scalar' && (to.scalar === from.scalar || to.scalar === baseOf(from.scalar))
      : from.codec === to.codec && isDecoded(c, source)
  return chain(handed, known ? pass : isOf(c, source, to), constrain(c, source, to, true))
}
