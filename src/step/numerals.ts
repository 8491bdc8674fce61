import { Refused, refused } from './make.js'

/** A decimal number, exactly: `digits` times ten to `exponent`. The digits have no zero at either end. */
export interface Numeral {
  readonly negative: boolean
  readonly digits: string
  readonly exponent: number
}

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d{1,9}))?$/

const whyNot = (text: string): string => {
  if (text === '') return 'expected a number, not empty text; emptyAsNull makes that absent'
  if (/^[+-]?0[xob]/i.test(text)) return 'expected a decimal number, not one in another base'
  if (/^[+-]?(inf|nan)/i.test(text)) return 'expected a finite number'
  if (/\d[,.\s'’]\d/.test(text))
    return 'expected a number without grouping or a decimal comma, which read two ways; use numberFromLocale'
  return 'expected a decimal number'
}

export const parseNumeral = (text: string): Numeral | Refused => {
  const [, sign, whole = '', fraction = '', power = '0'] = DECIMAL.exec(text) ?? []
  const all = whole + fraction
  if (all === '') return refused(whyNot(text))
  let [start, end] = [0, all.length]
  while (all[start] === '0') start++
  while (end > start && all[end - 1] === '0') end--
  return {
    negative: sign === '-',
    digits: all.slice(start, end),
    exponent: start === end ? 0 : Number(power) + whole.length - end
  }
}

const sameNumeral = (a: Numeral, b: Numeral | Refused): boolean =>
  !(b instanceof Refused) && a.digits === b.digits && a.exponent === b.exponent

/** The number, if it holds every digit that was written. */
export const parseNumber = (text: string): number | Refused => {
  const numeral = parseNumeral(text)
  if (numeral instanceof Refused) return numeral
  const value = Number(text)
  const { length } = numeral.digits
  const exact =
    sameNumeral(numeral, parseNumeral(String(value))) ||
    (length <= 100 && sameNumeral(numeral, parseNumeral(value.toPrecision(length))))
  return exact
    ? value
    : refused('expected a number that fits a double without rounding; use bigintFromString or decimal')
}

/** Reading a bigint takes more than linear time, so its length is bounded. */
export const MAX_DIGITS = 4096

export const parseBigint = (text: string): bigint | Refused => {
  const numeral = parseNumeral(text)
  if (numeral instanceof Refused) return numeral
  const { negative, digits, exponent } = numeral
  if (exponent < 0) return refused('expected an integer, without a fraction')
  if (digits.length + exponent > MAX_DIGITS) return refused(`expected an integer of at most ${MAX_DIGITS} digits`)
  return BigInt(`${negative ? '-' : ''}0${digits}${'0'.repeat(exponent)}`)
}

export const parseInteger = (text: string): number | Refused => {
  const value = parseBigint(text)
  if (value instanceof Refused) return value
  return Number.isSafeInteger(Number(value))
    ? Number(text)
    : refused('expected a safe integer; use bigintFromString for larger ones')
}

/** Up to fifteen plain digits, which is nearly every integer that arrives as text. */
export const quickInteger = (input: unknown): number | undefined => {
  if (typeof input !== 'string' || input.length === 0 || input.length > 15) return undefined
  let value = 0
  for (let i = 0; i < input.length; i++) {
    const digit = input.charCodeAt(i) - 48
    if (digit < 0 || digit > 9) return undefined
    value = value * 10 + digit
  }
  return value
}

export const printNumber = (value: number): string => (value === 0 && 1 / value < 0 ? '-0' : String(value))

export const parseBoolean = (text: string): boolean | Refused =>
  /^(true|yes|on|1)$/i.test(text) ||
  (/^(false|no|off|0)$/i.test(text) ? false : refused('expected true, yes, on or 1, or false, no, off or 0'))
