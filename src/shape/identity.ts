import type * as t from 'io-ts'
import { baseOf } from '../step/scalars.js'
import { likeness } from './alike.js'
import { asking } from './asking.js'
import { integer } from './description.js'
import { isHidden } from './navigate.js'
import { coreOf } from './presence.js'
import { resolve, shapeOf, type Resolved } from './read.js'
import type { Shape } from './Shape.js'
import { isNamedAs, namedAlike } from './untagged/names.js'

/** What an Option of another library holds has no identity. It is taken for a codec of its name and its structure. */
const standsFor = (core: Resolved, wanted: Resolved): boolean => {
  const isNamed = core.inferred === 'named'
  if (isNamed ? !asking(namedAlike, core.codec, wanted.codec, true) : !core.inferred || !isHidden(core)) return false
  // A primitive keeps its name under constraints, so that says nothing.
  if (asking(isNamedAs, core.codec, 'string', 'number', 'boolean', 'bigint')) return false
  const verdicts = [likeness(core, wanted), likeness(wanted, core)]
  return verdicts.every((verdict) => verdict === 'alike' || (isNamed && verdict === 'unproved'))
}

/** Whether a shape is this very codec, looking through absence and constraints. */
export const isCodec = (shape: Shape, codec: t.Mixed): boolean => {
  if (resolve(shape).identities.includes(codec)) return true
  const [core, wanted] = [coreOf(shape), coreOf(shapeOf(codec))]
  return !!core && !!wanted && (core.identities.includes(wanted.codec) || standsFor(core, wanted))
}

/** Whether a codec asks nothing of a scalar but that it is one. io-ts-types' `date` is the only such without a tag. */
const isPlain = (shape: Resolved): boolean =>
  shape.identities.length === 1 && (shape.inferred ? asking(isNamedAs, shape.codec, 'Date') : !shape.foreign)

/** Likewise, but a plain scalar also stands for all of its kind, as in the types: sized, decoded from text, or wrapped. */
export const isOfCodec = (shape: Shape, codec: t.Mixed): boolean => {
  if (isCodec(shape, codec)) return true
  const [core, wanted] = [coreOf(shape), coreOf(shapeOf(codec))]
  const scalar = core?.kind === 'scalar' || core?.kind === 'opaque' ? core.scalar : undefined
  if (core === undefined || scalar === undefined || wanted?.kind !== 'scalar') return false
  // `t.Int` is one brand in every copy of io-ts, and the type of `IntFromString`.
  if (wanted.constraints.flat().every((each) => each === integer) && wanted.constraints.length > 0)
    return !wanted.foreign && core.constraints.flat().includes(integer)
  return isPlain(wanted) && (scalar === wanted.scalar || baseOf(scalar) === wanted.scalar)
}
