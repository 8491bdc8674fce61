import type * as t from 'io-ts'
import { baseOf } from '../step/scalars.js'
import { coreOf } from './presence.js'
import { resolve, shapeOf } from './read.js'
import type { Shape } from './Shape.js'

/** Whether a shape is this very codec, looking through absence and constraints. */
export const isCodec = (shape: Shape, codec: t.Mixed): boolean => {
  const [core, wanted] = [coreOf(shape), coreOf(shapeOf(codec))]
  return resolve(shape).identities.includes(codec) || (!!core && !!wanted && core.identities.includes(wanted.codec))
}

/** Likewise, but a plain primitive also stands for its sized kinds, as `t.number` does for `Shape.int` in the types. */
export const isOfCodec = (shape: Shape, codec: t.Mixed): boolean => {
  if (isCodec(shape, codec)) return true
  const [core, wanted] = [coreOf(shape), coreOf(shapeOf(codec))]
  if (core?.kind !== 'scalar' || wanted?.kind !== 'scalar' || wanted.foreign || wanted.identities.length > 1)
    return false
  return core.scalar !== wanted.scalar && baseOf(core.scalar) === wanted.scalar
}
