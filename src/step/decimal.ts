import * as t from 'io-ts'
import { encodesAs } from '../shape/encoded.js'
import { ofText, Refused, refused, validateWith } from './make.js'
import { MAX_DIGITS, parseNumeral } from './numerals.js'

/** What `decimal` needs of a decimal class. big.js and decimal.js both have it. */
export interface Decimal {
  toFixed(): string
  toString(): string
}

const bounded = (text: string): string | Refused => {
  const numeral = parseNumeral(text)
  if (numeral instanceof Refused) return numeral
  const { negative, digits, exponent } = numeral
  if (digits.length + Math.abs(exponent) > MAX_DIGITS)
    return refused(`expected a decimal of at most ${MAX_DIGITS} digits`)
  return digits === '' ? '0' : `${negative ? '-' : ''}${digits}e${exponent}`
}

/**
 * Decimal text of up to 4096 digits as an instance of your own decimal class, exactly. It writes no exponent.
 *
 * @example
 * const money = S.decimal(Big) // its target codec is Shape.opaque(Big)
 * money.decode('0.10') // => E.right(new Big('0.1'))
 */
export const decimal = <D extends Decimal>(Class: new (text: string) => D): t.Type<D, string, unknown> => {
  const parse = ofText((text): D | Refused => {
    const clean = bounded(text)
    return clean instanceof Refused ? clean : new Class(clean)
  })
  const is = (u: unknown): u is D => u instanceof Class && typeof bounded(u.toString()) === 'string'
  const step = new t.Type<D, string, unknown>('decimal', is, validateWith(parse), (value) => value.toFixed())
  return encodesAs(step, { like: t.string, keywords: { pattern: '^-?\\d+(\\.\\d+)?$' } })
}
