import type * as t from 'io-ts'
import { descriptionOf } from './description.js'

/** What a codec encodes to, where its shape does not say: what another codec does, and keywords of JSON Schema besides. */
export interface Encoded {
  readonly like: t.Mixed
  readonly keywords?: Readonly<Record<string, unknown>>
  /** Set if its values are of another shape than `like`, so that their paths are not those of the encoded form. */
  readonly converts?: boolean
  /** Set if `like` is a tuple of which only the first `least` elements have to be there. With `repeats`, its last stands for any number. */
  readonly open?: { readonly least: number; readonly repeats: boolean }
}

const ENCODED = /* @__PURE__ */ Symbol.for('bifocal-ts/encoded')

/** The mark is enumerable, so that it survives the copies that io-ts-types makes. */
export const encodesAs = <C extends t.Mixed>(codec: C, encoded: Encoded): C =>
  Object.assign(codec, { [ENCODED]: encoded })

/** A copy with a constraint has the mark too, and does not pass for the codec. */
export const encodedOf = (codec: t.Mixed): Encoded | undefined =>
  descriptionOf(codec) ? undefined : (codec as { readonly [ENCODED]?: Encoded })[ENCODED]
