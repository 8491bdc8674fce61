import type * as t from 'io-ts'

/** What a codec encodes to, where its shape does not say: what another codec does, and keywords of JSON Schema besides. */
export interface Encoded {
  readonly like: t.Mixed
  readonly keywords?: Readonly<Record<string, unknown>>
}

const ENCODED = /* @__PURE__ */ Symbol.for('bifocal-ts/encoded')

/** The mark is on `validate`, so a copy with a constraint or a message, which has another, does not pass for the codec. */
export const encodesAs = <C extends t.Mixed>(codec: C, encoded: Encoded): C => {
  Object.defineProperty(codec.validate, ENCODED, { value: encoded })
  return codec
}

export const encodedOf = (codec: t.Mixed): Encoded | undefined =>
  (codec.validate as { readonly [ENCODED]?: Encoded })[ENCODED]
