import { none } from '#fp-ts/Option'
import { baseOf } from '../step/scalars.js'
import type { Scalar } from '../step/traits.js'
import { traitsOf } from '../step/traits.js'
import type { Form } from './presence.js'
import type { Resolved } from './read.js'
import type { Shape } from './Shape.js'

/** Asks a codec's `is`, which may be a user's and may throw. */
export const accepts = (shape: Shape, value: unknown): boolean => {
  try {
    return shape.codec.is(value)
  } catch {
    return false
  }
}

/** The scalar that a shape holds, when it is one or is one of our steps. */
export const scalarOf = (shape: Resolved): Scalar | undefined =>
  shape.kind === 'scalar' ? shape.scalar : shape.kind === 'opaque' ? traitsOf(shape.codec)?.output : undefined

/** Whether a value of a shape could be this scalar. */
export const couldBe =
  (scalar: Scalar) =>
  (member: Resolved): boolean => {
    if (member.kind === 'literal') return member.values.some((value) => typeof value === baseOf(scalar))
    const own = scalarOf(member)
    return own === undefined ? member.kind === 'opaque' || member.kind === 'unknown' : baseOf(own) === baseOf(scalar)
  }

/** The forms of absence that `t.unknown`, or a codec we cannot see into, turns out to admit. */
export const hiddenForms = (shape: Resolved | undefined): ReadonlyArray<Exclude<Form, 'none'>> =>
  shape?.kind === 'unknown' || shape?.kind === 'opaque'
    ? (['null', 'undefined'] as const).filter((form) => accepts(shape, form === 'null' ? null : undefined))
    : []

/** For one of io-ts-types' containers, which show no children, the codec of ours that does. */
export const replacementFor = (shape: Resolved | undefined): string | undefined => {
  if (shape?.kind !== 'opaque' || shape.holds !== undefined || accepts(shape, {})) return undefined
  if (accepts(shape, none)) return 'Shape.option'
  if (accepts(shape, new Set())) return 'Shape.set'
  if (accepts(shape, new Map())) return 'Shape.map'
  return /^(Readonly)?NonEmptyArray</.test(shape.codec.name) ? 'Shape.nonEmptyArray' : undefined
}
