import type * as t from 'io-ts'
import { ofText, refused, twoWay, type Refused } from './make.js'
import { scalarIs } from './scalars.js'
import { fromUtf8, toUtf8 } from './utf8.js'

type BytesFromText = t.Type<Uint8Array, string, unknown>

const TRAITS = { input: 'string', output: 'bytes' } as const

/**
 * Text as its UTF-8 bytes. Only bytes that are valid UTF-8 go back.
 *
 * @example
 * S.bytesFromUtf8.decode('é') // => E.right(Uint8Array.of(195, 169))
 */
export const bytesFromUtf8: BytesFromText = /* @__PURE__ */ twoWay<Uint8Array, string>(
  'bytesFromUtf8',
  (u) => scalarIs.bytes(u) && typeof fromUtf8(u) === 'string',
  (u) => (typeof u === 'string' ? toUtf8(u) : refused('expected a string')),
  (bytes) => new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes),
  TRAITS
)

const printBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))

const parseBase64 = (text: string): Uint8Array | Refused => {
  const plain = text.replace(/\s/g, '').replace(/-/g, '+').replace(/_/g, '/')
  try {
    const binary = atob(plain)
    // Bits past the last byte would be dropped.
    if (btoa(binary) === plain.padEnd(Math.ceil(plain.length / 4) * 4, '='))
      return Uint8Array.from(binary, (char) => char.charCodeAt(0))
  } catch {
    // It is not base64.
  }
  return refused('expected base64')
}

/**
 * Base64 in the standard or the URL alphabet, padded or not, on any number of lines. It writes the standard form.
 *
 * @example
 * S.bytesFromBase64.decode('AQI=') // => E.right(Uint8Array.of(1, 2))
 */
export const bytesFromBase64: BytesFromText = /* @__PURE__ */ (() =>
  twoWay('bytesFromBase64', scalarIs.bytes, ofText(parseBase64), printBase64, TRAITS))()

const parseHex = (text: string): Uint8Array | Refused =>
  text.length % 2 === 0 && /^[\da-f]*$/i.test(text)
    ? Uint8Array.from({ length: text.length / 2 }, (_, i) => parseInt(text.slice(2 * i, 2 * i + 2), 16))
    : refused('expected pairs of hexadecimal digits')

const printHex = (bytes: Uint8Array): string => Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')

/**
 * Hexadecimal digits in either case. It writes lower case.
 *
 * @example
 * S.bytesFromHex.decode('01ff') // => E.right(Uint8Array.of(1, 255))
 */
export const bytesFromHex: BytesFromText = /* @__PURE__ */ (() =>
  twoWay('bytesFromHex', scalarIs.bytes, ofText(parseHex), printHex, TRAITS))()
