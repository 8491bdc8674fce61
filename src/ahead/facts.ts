// What a plan asks of the codecs of a draft before it is used, beyond their outline.
import type * as t from 'io-ts'
import { descriptionOf } from '../shape/description.js'
import { resolve, shapeOf, type Tagged } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { isStock, isUnmodified, wayOf } from '../shape/stock.js'
import { isPlain } from '../shape/values.js'
import { traitsOf } from '../step/traits.js'
import { isCodecLike, outline, partsOf } from './outline.js'

type Places = ReadonlyArray<unknown>

export const isCodec = (value: unknown): value is Tagged => isCodecLike(value) && typeof value.is === 'function'

/** Whether only its text can show that the `validate` of a codec is the one that its tag implies. */
export const claimsStock = (value: unknown): value is Tagged =>
  isCodec(value) && value._tag !== undefined && value._tag !== 'ReadonlyType' && isUnmodified(value)

/** Whether each of those is. The file has a sample for each, so that a bundle needs no more of io-ts than it had. */
export const areLike = (places: Places, samples: ReadonlyArray<t.Mixed>): boolean => {
  const ways = new Set(samples.map(wayOf))
  return places.filter(claimsStock).every((codec) => ways.has(wayOf(codec)))
}

/** Which of them are, where some are not, or are of another copy of io-ts. */
export const stockAmong = (places: Places): string =>
  places
    .filter(claimsStock)
    .map((codec) => +isStock(codec))
    .join('')

/** Whether all that is known of a codec comes from how it behaves. */
export const isProbed = (value: unknown): value is t.Mixed =>
  isCodec(value) && value._tag === undefined && !descriptionOf(value) && !traitsOf(value)

export const isShape = (value: unknown): value is Shape => isPlain(value) && 'identities' in value

/** A fingerprint of what some such codecs are read as. A message is left out, since it holds a name. */
export const readings = (places: Places, codecs: ReadonlyArray<t.Mixed>): string =>
  outline(
    codecs.map(shapeOf),
    (value) =>
      isShape(value) && value.kind === 'lazy'
        ? [resolve(value)]
        : partsOf(isPlain(value) && 'message' in value ? { ...value, message: '' } : value),
    places
  ).print
