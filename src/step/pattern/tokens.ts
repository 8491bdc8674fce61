import { longFormatters, type Locale } from 'date-fns'

/** A part of a pattern: a field such as `MMM` or `do`, or text that stands for itself. */
export type Token = { readonly field: string } | { readonly text: string }

const QUOTED = /''|'(?:''|[^'])+(?:'|$)/.source

/** The pattern with each `P` and `p` spelt out as the locale has it. */
export const expanded = (pattern: string, locale: Locale): string =>
  pattern.replace(new RegExp(`${QUOTED}|P+p+|P+|p+`, 'g'), (part) =>
    part.startsWith("'") ? part : (longFormatters[part.charAt(0)]?.(part, locale.formatLong) ?? part)
  )

export const tokensOf = (pattern: string): ReadonlyArray<Token> =>
  Array.from(
    pattern.matchAll(new RegExp(`([yYQqMLwIdDecihHKkms]o|([a-zA-Z])\\2*)|${QUOTED}|[^]`, 'g')),
    ([part, field]) =>
      field ? { field } : { text: part === "''" ? "'" : part.replace(/^'([^]*?)'?$/, '$1').replaceAll("''", "'") }
  )

/** A field, and those of which one has to be there too for it to mean anything. */
const NEEDS: ReadonlyArray<readonly [field: RegExp, other: RegExp, what: string]> = [
  [/d/, /[ML]/, 'a day and no month (MM; mm is minutes)'],
  [/[hK]/, /[abB]/, 'an hour of twelve and no a for AM or PM (HH is the hour of the day)'],
  [/m/, /[HhKk]/, 'minutes and no hour (MM is the month)'],
  [/s/, /m/, 'seconds and no minutes'],
  [/S/, /s/, 'a fraction of a second and no seconds (ss)'],
  [/[Ei]/, /[dDI]/, 'a weekday and no day or week'],
  [/[HhKkabB]/, /[dDEi]/, 'a time and no day']
]

/** The letters of a pattern's fields. */
export const lettersOf = (tokens: ReadonlyArray<Token>): string =>
  tokens.map((token) => ('field' in token ? token.field.charAt(0) : '')).join('')

/** What a pattern lacks, and would have to be guessed. */
export const gapIn = (letters: string): string | undefined =>
  /[yuRTt]/.test(letters) ? NEEDS.find(([field, other]) => field.test(letters) && !other.test(letters))?.[2] : 'no year'

/** An offset in milliseconds, as `X` to `XXXXX` write it. With `x`, UTC is not `Z`. */
const printOffset = (field: string, offset: number): string => {
  if (offset === 0 && field.startsWith('X')) return 'Z'
  const size = Math.abs(offset) / 1000
  const parts = [size / 3600, (size / 60) % 60, size % 60].map((part) => String(Math.floor(part)).padStart(2, '0'))
  const count = field.length > 3 && size % 60 !== 0 ? 3 : field.length === 1 && size % 3600 === 0 ? 1 : 2
  return (offset < 0 ? '-' : '+') + parts.slice(0, count).join(field.length === 3 || field.length > 4 ? ':' : '')
}

/** Writes a time. `format` is given the fields that go by the clock, which are all but offsets and timestamps. */
export const printBy = (pattern: string, time: number, offset: number, format: (pattern: string) => string): string =>
  pattern
    .split(new RegExp(`((?:${QUOTED}|[^XxtT'])+|X+|x+|t+|T+)`))
    .map((part) => {
      if (/^[Xx]/.test(part)) return printOffset(part, offset)
      if (/^[tT]/.test(part))
        return String(part.startsWith('t') ? Math.floor(time / 1000) : time).padStart(part.length, '0')
      return part && format(part)
    })
    .join('')
