import { format, parse, type Locale } from 'date-fns'
import { enUS } from 'date-fns/locale/en-US'
import type * as t from 'io-ts'
import { DAY } from '../calendar.js'
import { ofText, Refused, refused, twoWay } from '../make.js'
import { scalarIs, timeOf } from '../scalars.js'
import { instantOf, offsetsOf, type ClockChange } from '../zone.js'
import { fieldsReader } from './fields.js'
import { expanded, gapIn, lettersOf, printBy, tokensOf } from './tokens.js'
import { writtenBy } from './written.js'

/** The options of `dateFromPattern`. */
export interface PatternOptions extends ClockChange {
  /** The zone of the text: `'UTC'`, `'Europe/Berlin'`, `'+05:30'`. */
  readonly zone: string
  /** A date-fns locale, for the names of months and days. The default is `enUS`. */
  readonly locale?: Locale
  /** Writes a Date that is finer than the pattern, and drops the rest of it. Such a Date does not round-trip. */
  readonly truncate?: boolean
}

/**
 * A Date whose local time is UTC. date-fns goes by local fields, and the `TZDate` of @date-fns/tz sets those by way of the
 * machine's zone, whose own clock changes would then show in the result.
 */
const WallClock = /* @__PURE__ */ (() => {
  class Wall extends Date {
    override getTimezoneOffset(): number {
      return 0
    }
  }
  for (const name of Object.getOwnPropertyNames(Date.prototype).filter((each) => each.includes('etUTC'))) {
    Object.defineProperty(Wall.prototype, name.replace('UTC', ''), { value: Date.prototype[name as 'getUTCDate'] })
  }
  return Wall
})()

/**
 * Dates by a date-fns pattern, such as `'dd.MM.yyyy HH:mm'`, in a stated zone. A Date goes back only if the pattern holds
 * all of it, or with `truncate`. Throws a `RangeError` for an unknown zone, or a pattern that date-fns refuses or that
 * leaves something to be guessed.
 *
 * @example
 * dateFromPattern('dd.MM.yyyy', { zone: 'UTC' }).decode('05.03.2024') // => E.right(new Date('2024-03-05T00:00Z'))
 */
export const dateFromPattern = (pattern: string, options: PatternOptions): t.Type<Date, string, unknown> => {
  const { zone, locale = enUS, truncate = false } = options
  const [offsetAt, spelt] = [offsetsOf(zone), expanded(pattern, locale)]
  const tokens = tokensOf(spelt)
  const letters = lettersOf(tokens)
  // Every setting is given, so that date-fns's global defaults play no part.
  const settings = {
    locale,
    weekStartsOn: locale.options?.weekStartsOn ?? 0,
    firstWeekContainsDate: locale.options?.firstWeekContainsDate ?? 1,
    useAdditionalDayOfYearTokens: /(?<!D)DDDD?(?!D)/.test(spelt)
  }
  const gap = gapIn(letters)
  if (gap !== undefined) throw new RangeError(`the pattern ${pattern} has ${gap}, so a date would have to be guessed`)
  // date-fns says which fields exist and go together. It reads too leniently to be given the text.
  const english = { ...settings, locale: enUS }
  parse(format(new WallClock(0), spelt, english), spelt, new WallClock(0), english)

  const isTimed = /[HhKkabBTt]/.test(letters)
  const print = (date: Date): string => {
    const wall = timeOf(date) + offsetAt(timeOf(date))
    // The offset of a day alone is that of its first instant.
    const start = isTimed
      ? date
      : instantOf({ wall: Math.floor(wall / DAY) * DAY, offset: undefined, timed: false }, offsetAt, {})
    return printBy(spelt, timeOf(date), offsetAt(timeOf(start)), (part) => format(new WallClock(wall), part, settings))
  }
  const fieldsOf = fieldsReader(tokens, locale)
  const read = (text: string): Date | Refused => {
    if (text === '') return refused('expected a date, not empty text; emptyAsNull makes that absent')
    const readings = (text.length > 256 ? [] : fieldsOf(text)).map(writtenBy)
    const [first, ...others] = readings.flatMap((each) => (each instanceof Refused ? [] : each))
    if (first === undefined)
      return (
        readings.find((each) => each instanceof Refused) ??
        refused(`expected a date of the calendar, written as ${pattern}`)
      )
    return others.some(({ wall, offset }) => wall !== first.wall || offset !== first.offset)
      ? refused(`expected text that reads only one way under ${pattern}`)
      : instantOf(first, offsetAt, options)
  }
  /** Whether one time is the start of what the pattern holds of another, and not in another century or repeated hour. */
  const isStartOf = (start: number, time: number): boolean =>
    start <= time && time - start < 372 * DAY && (!/[HhKk]/.test(letters) || offsetAt(start) === offsetAt(time))
  const is = (u: unknown): boolean => {
    if (!scalarIs.date(u) || Math.abs(timeOf(u)) >= 8e15) return false
    const again = timeOf(read(print(u).trim()))
    return again === timeOf(u) || (truncate && isStartOf(again, timeOf(u)))
  }
  return twoWay(`dateFromPattern(${pattern})`, is, ofText(read), print, {
    input: 'string',
    output: 'date',
    recipe: ['dateFromPattern']
  })
}
