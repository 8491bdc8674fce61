import type * as t from 'io-ts'
import { dateAt, isDay } from './calendar.js'
import { parseInstant, parseWritten, printInstant, quickInstant, whyNotIso } from './iso8601.js'
import { ofText, Refused, refused, twoWay } from './make.js'
import { scalarIs, timeOf } from './scalars.js'
import { instantOf, offsetsOf, type ClockChange } from './zone.js'

/**
 * ISO 8601 text with `Z`, an offset or a zone in brackets, also as databases, Java and Go print it. Fraction digits past the millisecond are cut.
 *
 * @example
 * S.dateFromIso.decode('2024-03-05T15:00+01:00') // => E.right(new Date('2024-03-05T14:00Z'))
 * S.dateFromIso.decode('2024-03-05T15:00')._tag // => 'Left'
 */
export const dateFromIso: t.Type<Date, string, unknown> = /* @__PURE__ */ (() =>
  twoWay('dateFromIso', scalarIs.date, ofText(parseInstant), printInstant, {
    input: 'string',
    output: 'date',
    quick: quickInstant
  }))()

/**
 * Like `dateFromIso`, but a time without an offset, or a day alone, is read in `zone`. It writes UTC.
 *
 * @example
 * S.dateFromIsoIn('Europe/Paris').decode('2024-03-05T15:00') // => E.right(new Date('2024-03-05T14:00Z'))
 */
export const dateFromIsoIn = (zone: string, options: ClockChange = {}): t.Type<Date, string, unknown> => {
  const offsetAt = offsetsOf(zone)
  const parse = (text: string): Date | Refused => {
    const written = parseWritten(text)
    return written instanceof Refused ? written : instantOf(written, written.zone ?? offsetAt, options)
  }
  return twoWay(`dateFromIsoIn(${zone})`, scalarIs.date, ofText(parse), printInstant, {
    input: 'string',
    output: 'date'
  })
}

const epoch = (name: string, unit: number, words: string, truncates: boolean): t.Type<Date, number, unknown> =>
  twoWay(
    name,
    truncates ? scalarIs.date : (u) => timeOf(u) % unit === 0,
    (u) =>
      Number.isInteger(u) ? dateAt((u as number) * unit) : refused(`expected a whole number of ${words} since 1970`),
    (date) => Math.floor(timeOf(date) / unit),
    { input: 'number', output: 'date' }
  )

/**
 * Whole seconds since 1970. A Date with milliseconds does not go back: see `dateFromUnixSecondsTruncating`.
 *
 * @example
 * S.dateFromUnixSeconds.decode(60) // => E.right(new Date('1970-01-01T00:01Z'))
 */
export const dateFromUnixSeconds: t.Type<Date, number, unknown> = /* @__PURE__ */ epoch(
  'dateFromUnixSeconds',
  1000,
  'seconds',
  false
)

/**
 * Like `dateFromUnixSeconds`, but on the way back it drops the milliseconds, so it does not round-trip.
 *
 * @example
 * S.dateFromUnixSecondsTruncating.encode(new Date(1500)) // => 1
 */
export const dateFromUnixSecondsTruncating: t.Type<Date, number, unknown> = /* @__PURE__ */ epoch(
  'dateFromUnixSecondsTruncating',
  1000,
  'seconds',
  true
)

/**
 * Whole milliseconds since 1970.
 *
 * @example
 * S.dateFromMillis.decode(1500) // => E.right(new Date(1500))
 */
export const dateFromMillis: t.Type<Date, number, unknown> = /* @__PURE__ */ epoch(
  'dateFromMillis',
  1,
  'milliseconds',
  false
)

/** A day of the calendar, in no zone. `month` is from 1 to 12. */
export interface CalendarDate {
  readonly year: number
  readonly month: number
  readonly day: number
}

const isCalendarDate = (u: unknown): boolean => {
  const { year, month, day } = Object(u) as CalendarDate
  return [year, month, day].every(Number.isInteger) && year >= 0 && year <= 9999 && isDay(year, month, day)
}

const parseDay = (text: string): CalendarDate | Refused => {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return whyNotIso(text, 'a day as year-month-day, with no time')
  const [year, month, day] = text.split('-').map(Number) as [number, number, number]
  return isDay(year, month, day) ? { year, month, day } : refused('expected a day that the calendar has')
}

const printDay = ({ year, month, day }: CalendarDate): string =>
  [year, month, day].map((part, i) => String(part).padStart(i === 0 ? 4 : 2, '0')).join('-')

/**
 * `2024-02-29` as a year, a month and a day. It never passes through a Date or a zone.
 *
 * @example
 * S.calendarDateFromIso.decode('2024-02-29') // => E.right({ year: 2024, month: 2, day: 29 })
 */
export const calendarDateFromIso: t.Type<CalendarDate, string, unknown> = /* @__PURE__ */ (() =>
  twoWay('calendarDateFromIso', isCalendarDate, ofText(parseDay), printDay, { input: 'string' }))()
