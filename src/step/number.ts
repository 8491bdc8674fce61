import type * as t from 'io-ts'
import { ofText, twoWay } from './make.js'
import {
  MAX_DIGITS,
  parseBigint,
  parseBoolean,
  parseInteger,
  parseNumber,
  printNumber,
  quickInteger
} from './numerals.js'

/**
 * Decimal text as a finite number. Text with more digits than a double holds is an issue.
 *
 * @example
 * S.numberFromString.decode('1.5') // => E.right(1.5)
 */
export const numberFromString: t.Type<number, string, unknown> = /* @__PURE__ */ (() =>
  twoWay('numberFromString', Number.isFinite, ofText(parseNumber), printNumber, {
    input: 'string',
    output: 'number'
  }))()

/**
 * Decimal text as a safe integer: `'007'`, `' +7 '` and `'7.0'` are all 7.
 *
 * @example
 * S.intFromString.decode('007') // => E.right(7)
 * S.intFromString.decode('7.5')._tag // => 'Left'
 */
export const intFromString: t.Type<number, string, unknown> = /* @__PURE__ */ (() =>
  twoWay('intFromString', Number.isSafeInteger, ofText(parseInteger), printNumber, {
    input: 'string',
    output: 'int',
    quick: quickInteger
  }))()

/**
 * Decimal text of up to 4096 digits as a bigint.
 *
 * @example
 * S.bigintFromString.decode('9007199254740993') // => E.right(9007199254740993n)
 */
export const bigintFromString: t.Type<bigint, string, unknown> = /* @__PURE__ */ (() => {
  let limit: bigint | undefined
  const is = (u: unknown): boolean => typeof u === 'bigint' && (u < 0 ? -u : u) < (limit ??= 10n ** BigInt(MAX_DIGITS))
  return twoWay<bigint, string>('bigintFromString', is, ofText(parseBigint), String, {
    input: 'string',
    output: 'bigint'
  })
})()

/**
 * `true`, `yes`, `on` and `1`, and their opposites, in any case.
 *
 * @example
 * S.booleanFromString.decode('on') // => E.right(true)
 */
export const booleanFromString: t.Type<boolean, string, unknown> = /* @__PURE__ */ (() =>
  twoWay<boolean, string>('booleanFromString', (u) => typeof u === 'boolean', ofText(parseBoolean), String, {
    input: 'string',
    output: 'boolean'
  }))()
