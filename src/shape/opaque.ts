import { none } from '#fp-ts/Option'
import { baseOf } from '../step/scalars.js'
import type { Scalar } from '../step/traits.js'
import { traitsOf } from '../step/traits.js'
import { asking } from './asking.js'
import type { Replacement } from './description.js'
import { make } from './make.js'
import type { Form } from './presence.js'
import type { Resolved } from './read.js'
import { remembering } from './remembering.js'
import type { Shape } from './Shape.js'
import { takesOptions } from './untagged/containers.js'
import { admits } from './untagged/probes.js'

export const accepts = (shape: Shape, value: unknown): boolean => asking(admits, shape.codec, value)

/** Whether a shape is a step or an opaque codec with values of its own, and not one that takes any record, array or object. */
export const isWholeCodec = (shape: Resolved): boolean => shape.kind === 'opaque' && shape.holds === undefined

/** The scalar that a shape holds, when it is one or is one of our steps. */
export const scalarOf = (shape: Resolved): Scalar | undefined =>
  shape.kind === 'scalar'
    ? shape.scalar
    : shape.kind === 'opaque'
      ? (shape.scalar ?? traitsOf(shape.codec)?.output)
      : undefined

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

/** Whether an opaque codec holds Options. Its None is absence only where a default is waiting for that. */
export const holdsOptions = (shape: Resolved | undefined): boolean =>
  shape?.kind === 'opaque' && !shape.holds && !shape.hidden && asking(takesOptions, shape.codec)

/** For what a codec without a tag hides, the codec of ours that shows it. */
export const replacementFor = (shape: Resolved | undefined): Replacement | undefined => {
  if (shape?.kind !== 'opaque' || shape.holds !== undefined) return undefined
  if (shape.hidden !== undefined || accepts(shape, {})) return shape.hidden?.replacement
  if (accepts(shape, none)) return 'Shape.option'
  return accepts(shape, new Set()) ? 'Shape.set' : accepts(shape, new Map()) ? 'Shape.map' : undefined
}

/** A shape as one that is not looked into. */
export const sealed: (shape: Shape) => Shape = /* @__PURE__ */ remembering(({ codec }) =>
  make(codec, { kind: 'opaque' }, true)
)
