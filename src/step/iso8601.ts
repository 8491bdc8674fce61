import { Refused, refused } from './make.js'

export const DAY = 86_400_000

export const isDay = (year: number, month: number, day: number): boolean =>
  month >= 1 &&
  month <= 12 &&
  day >= 1 &&
  (day <= 28 ||
    day <=
      (month !== 2
        ? 30 + ((month + (month >> 3)) & 1)
        : year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
          ? 29
          : 28))

/** Days since 1970. The year is counted from March, which puts the leap day last, and shifted so that it is positive. */
const daysOf = (year: number, month: number, day: number): number => {
  const y = (month > 2 ? year : year - 1) + 1_000_000
  const m = month > 2 ? month - 3 : month + 9
  return y * 365 + (y >> 2) - ((y / 100) | 0) + ((y / 400) | 0) + (((153 * m + 2) / 5) | 0) + day - 365_961_969
}

/** A date and time as written: `wall` is its time as if in UTC, and `offset` is undefined if it states none. */
export interface Written {
  readonly wall: number
  readonly offset: number | undefined
}

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:(Z)|([+-])(\d\d)(?::?(\d\d))?)?)?$/i

export const whyNotIso = (text: string, wanted: string): Refused =>
  refused(
    text === ''
      ? 'expected a date, not empty text; emptyAsNull makes that absent'
      : /^\d\d?[/.-]\d\d?[/.-]\d/.test(text)
        ? 'expected a date with the year first: day and month can be read either way; use dateFromPattern'
        : `expected ${wanted}`
  )

/** Digits past the millisecond are cut. */
export const parseWritten = (text: string): Written | Refused => {
  const match = ISO.exec(text)
  if (match === null) return whyNotIso(text, 'an ISO 8601 date and time with Z or an offset')
  const part = (i: number): number => Number(match[i] ?? 0)
  if (!isDay(part(1), part(2), part(3))) return refused('expected a day that the calendar has')
  if (part(4) > 23 || part(5) > 59 || part(6) > 59 || part(10) > 23 || part(11) > 59)
    return refused('expected a time that the clock has')
  const millis = Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'))
  const wall = daysOf(part(1), part(2), part(3)) * DAY + ((part(4) * 60 + part(5)) * 60 + part(6)) * 1000 + millis
  const offset = (match[9] === '-' ? -1 : 1) * (part(10) * 60 + part(11)) * 60_000
  return { wall, offset: match[8] === undefined && match[9] === undefined ? undefined : offset }
}

export const dateAt = (time: number): Date | Refused =>
  Math.abs(time) <= 8.64e15 ? new Date(time) : refused('expected a time that a Date can hold')

export const parseInstant = (text: string): Date | Refused => {
  const written = parseWritten(text)
  if (written instanceof Refused) return written
  if (written.offset !== undefined) return dateAt(written.wall - written.offset)
  return refused(
    'expected a time with Z or an offset; state the zone with dateFromIsoIn, or read a day with calendarDateFromIso'
  )
}

/** Two digits, or a number so far below zero that every sum with it is negative too. */
const pair = (text: string, at: number): number => {
  const tens = text.charCodeAt(at) - 48
  const ones = text.charCodeAt(at + 1) - 48
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -100_000
}

/** A time in UTC with no fraction or with milliseconds, read from its character codes. */
export const quickInstant = (input: unknown): Date | undefined => {
  if (typeof input !== 'string') return undefined
  const { length } = input
  if ((length !== 24 && length !== 20) || input.charCodeAt(length - 1) !== 90) return undefined
  if (input.charCodeAt(4) !== 45 || input.charCodeAt(7) !== 45 || input.charCodeAt(10) !== 84) return undefined
  if (input.charCodeAt(13) !== 58 || input.charCodeAt(16) !== 58) return undefined
  let millis = 0
  if (length === 24) {
    const last = input.charCodeAt(22) - 48
    if (input.charCodeAt(19) !== 46 || last >>> 0 > 9) return undefined
    millis = pair(input, 20) * 10 + last
  }
  const year = pair(input, 0) * 100 + pair(input, 2)
  const month = pair(input, 5)
  const day = pair(input, 8)
  const hour = pair(input, 11)
  const minute = pair(input, 14)
  const second = pair(input, 17)
  if ((year | millis) < 0 || hour >>> 0 > 23 || minute >>> 0 > 59 || second >>> 0 > 59 || !isDay(year, month, day))
    return undefined
  return new Date(daysOf(year, month, day) * DAY + ((hour * 60 + minute) * 60 + second) * 1000 + millis)
}

export const printInstant = (date: Date): string => Date.prototype.toISOString.call(date)
