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

/** How a locale writes one style of number: its separators, and the digits in its last group and in the others. */
interface Convention {
  readonly group: string | undefined
  readonly point: string
  readonly last: number
  readonly inner: number
}

const conventionOf = (format: Intl.NumberFormat): Convention => {
  const parts = format.formatToParts(1234567890.5)
  const [group, point] = ['group', 'decimal'].map((type) => parts.find((part) => part.type === type)?.value)
  const sizes = parts.filter(({ type }) => type === 'integer').map(({ value }) => [...value].length)
  return {
    group: group && plainly(group),
    point: plainly(point ?? '.'),
    last: sizes.at(-1) ?? 3,
    inner: sizes.at(-2) ?? 3
  }
}

/** Text with Latin digits as a plain decimal, if it follows the convention. */
const decimalBy = ({ group, point, last, inner }: Convention, text: string): ReadonlyArray<string> => {
  const sign = /^[+-]/.exec(text)?.[0] ?? ''
  const [whole = '', fraction = '', extra] = text.slice(sign.length).split(point)
  const groups = group ? whole.split(group) : [whole]
  const grouped = groups.every(({ length }, i) =>
    i === groups.length - 1 ? length === last : i === 0 ? length > 0 && length <= inner : length === inner
  )
  const valid =
    extra === undefined &&
    /^\d+$/.test(groups.join('') + fraction) &&
    (groups.length === 1 || (grouped && whole[0] !== '0'))
  return valid ? [`${sign}${groups.join('')}.${fraction}`] : []
}

/**
 * A number by a locale's separators for numbers, or else by those for money, with or without grouping. Wrong grouping is an
 * issue. It writes without grouping. Throws a `RangeError` for a locale that `Intl` does not know.
 *
 * @example
 * S.numberFromLocale('de-DE').decode('1.234,5') // => E.right(1234.5)
 */
export const numberFromLocale = (locale: string): t.Type<number, string, unknown> => {
  if (Intl.NumberFormat.supportedLocalesOf(locale).length === 0) throw new RangeError(`Intl has no locale ${locale}`)
  const format = new Intl.NumberFormat(locale)
  const own = conventionOf(format)
  // XXX is no currency in particular. A few locales have other separators for the euro alone.
  const money = ['XXX', 'EUR'].map((currency) =>
    conventionOf(new Intl.NumberFormat(locale, { style: 'currency', currency }))
  )
  const { point } = own
  const digits = Array.from({ length: 10 }, (_, i) => plainly(format.format(i)))
  const wrong = refused(`expected a number as ${locale} writes it, such as ${plainly(format.format(1234567.5))}`)

  const parse = (text: string): number | Refused => {
    if (text === '') return parseNumber(text)
    const latin = plainly(text).replace(/\D/gu, (char) => (digits.includes(char) ? String(digits.indexOf(char)) : char))
    // Text that both read has three digits after its one separator, which money does not.
    const [decimal] = [own, ...money].flatMap((each) => decimalBy(each, latin))
    return decimal === undefined ? wrong : parseNumber(decimal)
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
