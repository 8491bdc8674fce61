import { TZDate } from '@date-fns/tz'
import { format, parse, type Locale } from 'date-fns'
import { enUS } from 'date-fns/locale/en-US'
import type * as t from 'io-ts'
import { dateAt } from './iso8601.js'
import { ofText, refused, twoWay, type Refused } from './make.js'
import { scalarIs, timeOf } from './scalars.js'
import { instantOf, offsetsOf, type ClockChange } from './zone.js'

/** The options of `dateFromPattern`. */
export interface PatternOptions extends ClockChange {
  /** The zone of the text: `'UTC'`, `'Europe/Berlin'`, `'+05:30'`. */
  readonly zone: string
  /** A date-fns locale, for the names of months and days. The default is `enUS`. */
  readonly locale?: Locale
}

/**
 * A Date whose local time is UTC. date-fns parses by setting local fields, and a `TZDate` sets them by way of the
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
 * Dates by a date-fns pattern, such as `'dd.MM.yyyy HH:mm'`, in a stated zone. A Date goes back only if the pattern
 * holds all of it. Throws a `RangeError` for an unknown zone, or a pattern that date-fns refuses or that has no year.
 */
export const dateFromPattern = (pattern: string, options: PatternOptions): t.Type<Date, string, unknown> => {
  const { zone, locale = enUS } = options
  const offsetAt = offsetsOf(zone)
  const letters = pattern.replace(/'[^']*'/g, '')
  const absolute = /[XxTt]/.test(letters)
  if (!/[yuRPTt]/.test(letters))
    throw new RangeError(`the pattern ${pattern} has no year, which would have to be guessed`)
  // Every setting is given, so that date-fns's global defaults play no part.
  const settings = {
    locale,
    weekStartsOn: locale.options?.weekStartsOn ?? 0,
    firstWeekContainsDate: locale.options?.firstWeekContainsDate ?? 1
  }
  const print = (date: Date): string => {
    const time = timeOf(date)
    return format(absolute ? new TZDate(time, zone) : new WallClock(time + offsetAt(time)), pattern, settings)
  }
  const wrong = refused(`expected a date of the calendar, written as ${pattern}`)
  const read = (text: string): Date | Refused => {
    if (text === '') return refused('expected a date, not empty text; emptyAsNull makes that absent')
    if (text.length > 256) return wrong
    const wall = parse(text, pattern, new WallClock(Date.UTC(2000, 0)), settings)
    if (Number.isNaN(wall.getTime())) return wrong
    // date-fns reads 24 under yyyy as the year 24.
    if (wall.getUTCFullYear() < 1000 && !text.includes(String(wall.getUTCFullYear()).padStart(4, '0')))
      return refused('expected a year of four digits')
    return absolute ? dateAt(wall.getTime()) : instantOf(wall.getTime(), offsetAt, options)
  }
  const is = (u: unknown): boolean =>
    scalarIs.date(u) && Math.abs(timeOf(u)) < 8e15 && timeOf(read(print(u))) === timeOf(u)
  read(print(new Date(0)))
  return twoWay(`dateFromPattern(${pattern})`, is, ofText(read), print, {
    input: 'string',
    output: 'date',
    recipe: ['dateFromPattern']
  })
}
