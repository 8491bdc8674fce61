// What a plan asks of the codecs of a draft before it is used, beyond their outline.
import type * as t from 'io-ts'
import { descriptionOf } from '../shape/description.js'
import { resolve, shapeOf, type Tagged } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { isInteger, isStock } from '../shape/stock.js'
import { isPlain } from '../shape/values.js'
import { traitsOf } from '../step/traits.js'
import { isCodecLike, outline, partsOf } from './outline.js'

type Places = ReadonlyArray<unknown>

export const isCodec = (value: unknown): value is Tagged => isCodecLike(value) && typeof value.is === 'function'

/** The indexes of the codecs whose tag says more or less than they do: with a `validate` of their own, or as `t.Int`. */
export const unusual = (places: Places): string =>
  places
    .flatMap((each, i) =>
      isCodec(each) && each._tag
        ? [...(isStock(each) ? [] : [i]), ...(each._tag === 'RefinementType' && isInteger(each) ? [-i] : [])]
        : []
    )
    .join()

/** Whether all that is known of a codec comes from how it behaves. */
export const isProbed = (value: unknown): value is t.Mixed =>
  isCodec(value) && value._tag === undefined && !descriptionOf(value) && !traitsOf(value)

export const isShape = (value: unknown): value is Shape => isPlain(value) && 'identities' in value

/** A fingerprint of what those codecs are read as. A message is left out, since it holds a name. */
export const readings = (places: Places): string =>
  outline(
    places.filter(isProbed).map(shapeOf),
    (value) =>
      isShape(value) && value.kind === 'lazy'
        ? [resolve(value)]
        : partsOf(isPlain(value) && 'message' in value ? { ...value, message: '' } : value),
    places
  ).print
