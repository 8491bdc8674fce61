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
  [/[HhKk]/, /[dDEi]/, 'an hour and no day']
]

/** The letters of a pattern's fields. */
export const lettersOf = (tokens: ReadonlyArray<Token>): string =>
  tokens.map((token) => ('field' in token ? token.field.charAt(0) : '')).join('')

/** What a pattern lacks, and would have to be guessed. */
export const gapIn = (letters: string): string | undefined =>
  /[yuRTt]/.test(letters) ? NEEDS.find(([field, other]) => field.test(letters) && !other.test(letters))?.[2] : 'no year'
