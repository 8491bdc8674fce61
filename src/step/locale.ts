import type * as t from 'io-ts'
import { ofText, Refused, refused, twoWay } from './make.js'
import { parseNumber, parseNumeral, printNumber } from './numerals.js'

/** Any kind of space is one separator, and so is any apostrophe. Direction marks are dropped. */
const plainly = (text: string): string =>
  text
    .replace(/[\u200e\u200f\u061c]/g, '')
    .replace(/\s/g, ' ')
    .replace(/’/g, "'")
    .replace(/−/g, '-')

/**
 * A number as a locale writes it, with or without grouping. Wrong grouping is an issue. It writes without grouping.
 * Throws a `RangeError` for a locale that `Intl` does not know.
 */
export const numberFromLocale = (locale: string): t.Type<number, string, unknown> => {
  if (Intl.NumberFormat.supportedLocalesOf(locale).length === 0) throw new RangeError(`Intl has no locale ${locale}`)
  const format = new Intl.NumberFormat(locale)
  const parts = format.formatToParts(1234567890.5)
  const symbol = (type: string): string => plainly(parts.find((part) => part.type === type)?.value ?? ',')
  const [group, point] = [symbol('group'), symbol('decimal')]
  const [inner = 3, last = 3] = parts
    .filter(({ type }) => type === 'integer')
    .map(({ value }) => [...value].length)
    .slice(-2)
  const digits = Array.from({ length: 10 }, (_, i) => format.format(i))
  const wrong = refused(`expected a number as ${locale} writes it, such as ${plainly(format.format(1234567.5))}`)

  const parse = (text: string): number | Refused => {
    if (text === '') return parseNumber(text)
    const latin = plainly(text).replace(/\p{Nd}/gu, (digit) =>
      digits.includes(digit) ? String(digits.indexOf(digit)) : digit
    )
    const sign = /^[+-]/.exec(latin)?.[0] ?? ''
    const [whole = '', fraction = '', extra] = latin.slice(sign.length).split(point)
    const groups = whole.split(group)
    const grouped = groups.every(({ length }, i) =>
      i === groups.length - 1 ? length === last : i === 0 ? length > 0 && length <= inner : length === inner
    )
    const valid =
      extra === undefined &&
      /^\d+$/.test(groups.join('') + fraction) &&
      (groups.length === 1 || (grouped && whole[0] !== '0'))
    return valid ? parseNumber(`${sign}${groups.join('')}.${fraction}`) : wrong
  }

  const print = (value: number): string => {
    const numeral = parseNumeral(printNumber(value))
    if (numeral instanceof Refused) return String(value)
    const { negative, exponent } = numeral
    const padded = numeral.digits.padStart(1 - Math.min(exponent, 0), '0') + '0'.repeat(Math.max(exponent, 0))
    const text = exponent < 0 ? padded.slice(0, exponent) + point + padded.slice(exponent) : padded
    return (negative ? '-' : '') + text.replace(/\d/g, (digit) => digits[Number(digit)] as string)
  }

  return twoWay(`numberFromLocale(${locale})`, Number.isFinite, ofText(parse), print, {
    input: 'string',
    output: 'number'
  })
}
