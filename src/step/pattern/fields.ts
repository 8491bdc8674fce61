import type { Locale, LocaleUnit } from 'date-fns'
import { nameReader, ordinalReader, type Reader, type Reading } from './names.js'
import type { Token } from './tokens.js'

/** What a text says, by the letter of each field. A name may stand for several values, as `PM` does for twelve hours. */
export type Fields = ReadonlyMap<string, ReadonlyArray<number>>

/** In place of a year of fewer than four digits, which could be in any century. */
export const SHORT_YEAR = -Infinity

const RANGES: Readonly<Record<string, readonly [least: number, most: number, unit: LocaleUnit]>> = {
  y: [1, 275_760, 'year'],
  Q: [1, 4, 'quarter'],
  M: [1, 12, 'month'],
  I: [1, 53, 'week'],
  d: [1, 31, 'date'],
  D: [1, 366, 'dayOfYear'],
  i: [1, 7, 'day'],
  h: [1, 12, 'hour'],
  H: [0, 23, 'hour'],
  K: [0, 11, 'hour'],
  k: [1, 24, 'hour'],
  m: [0, 59, 'minute'],
  s: [0, 59, 'second']
}

/** Fields that differ only in grammar or in how they are written have one letter. */
const letterOf = (field: string): string =>
  field === 'yy' ? field : ({ L: 'M', q: 'Q', E: 'i', b: 'a', B: 'a', x: 'X' }[field.charAt(0)] ?? field.charAt(0))

const isNamed = (field: string): boolean => /^([GEabB]|[QqMLi]{3})/.test(field)

const isDigits = (token: Token | undefined): boolean =>
  !!token && ('field' in token ? !isNamed(token.field) && !/^[Xx]|o$/.test(token.field) : /^\d+$/.test(token.text))

const digitReader =
  (least: number, most: number, valueOf: (digits: string) => number, signed = false): Reader =>
  (text) => {
    const [, sign = '', digits = ''] = /^(-?)(\d*)/.exec(text) ?? []
    const lengths = Array.from({ length: Math.min(most, digits.length) - least + 1 }, (_, i) => least + i)
    return (sign && !signed ? [] : lengths).map((length) => ({
      length: sign.length + length,
      values: [valueOf(sign + digits.slice(0, length))]
    }))
  }

const OFFSETS = [/^\d\d(\d\d)?/, /^\d{4}/, /^\d\d:\d\d/, /^\d{4}(\d\d)?/, /^\d\d:\d\d(:\d\d)?/]

/** No zone has been further from UTC than this, in hours. */
const FURTHEST = 18

const offsetReader =
  (field: string): Reader =>
  (text) => {
    if (text.startsWith('Z')) return [{ length: 1, values: [0] }]
    const [written] = (/^[+-]/.test(text) && (OFFSETS[field.length - 1] ?? OFFSETS[2])?.exec(text.slice(1))) || []
    const [hours = 0, minutes = 0, seconds = 0] = written?.match(/\d\d/g)?.map(Number) ?? []
    const size = (hours * 60 + minutes) * 60 + seconds
    const value = minutes > 59 || seconds > 59 || size > FURTHEST * 3600 ? NaN : size * (text[0] === '-' ? -1000 : 1000)
    return written ? [{ length: 1 + written.length, values: [value] }] : []
  }

/** Padding may be left out, but not in a run of digits, where only their count says where a field ends. */
const readerOf = (field: string, inRun: boolean, locale: Locale): Reader => {
  const letter = letterOf(field)
  if (isNamed(field)) return nameReader(field, locale)
  if (letter === 'X') return offsetReader(field)
  if (/[tT]/.test(letter)) return digitReader(1, 17, Number, true)
  const [least, most, unit] = RANGES[letter] ?? [0, 0, 'year']
  const padded = inRun ? field.length : 1
  const within =
    (read: Reader): Reader =>
    (text) =>
      read(text).filter(({ values }) => values.every((value) => value >= least && value <= most))
  if (field === 'yo')
    return (text) =>
      within(ordinalReader(locale, unit, most))(text).map((each) =>
        each.values.some((year) => year < 1000) ? { ...each, values: [SHORT_YEAR] } : each
      )
  if (field.endsWith('o')) return within(ordinalReader(locale, unit, most))
  if (letter === 'S') return digitReader(padded, field.length, (digits) => Number(digits.padEnd(3, '0').slice(0, 3)))
  if (field === 'yy') return digitReader(padded, 2, (digits) => Number(digits) + (Number(digits) < 50 ? 2000 : 1900))
  if (!/[yuR]/.test(letter)) return within(digitReader(padded, Math.max(field.length, String(most).length), Number))
  const width = Math.max(field.length, 4)
  const year = (digits: string): number => (/\d{4}/.test(digits) ? Number(digits) : SHORT_YEAR)
  return digitReader(inRun ? width : 1, width, year, letter !== 'y')
}

/** Gives every way in which a whole text reads under a pattern. */
export const fieldsReader = (
  tokens: ReadonlyArray<Token>,
  locale: Locale
): ((text: string) => ReadonlyArray<Fields>) => {
  const parts = tokens.map((token, i): readonly [string | undefined, Reader] =>
    'field' in token
      ? [letterOf(token.field), readerOf(token.field, isDigits(tokens[i - 1]) || isDigits(tokens[i + 1]), locale)]
      : [undefined, (text) => (text.startsWith(token.text) ? [{ length: token.text.length, values: [] }] : [])]
  )
  const follow = (text: string, at: number, fields: Fields): ReadonlyArray<Fields> => {
    const [letter, read] = parts[at] ?? []
    if (read === undefined) return text === '' ? [fields] : []
    return read(text).flatMap(({ length, values }: Reading) =>
      follow(text.slice(length), at + 1, letter ? new Map(fields).set(letter, values) : fields)
    )
  }
  return (text) => follow(text, 0, new Map())
}
