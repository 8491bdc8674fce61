import { DAY, daysOf, isDay } from './calendar.js'
import { Refused, refused } from './make.js'
import { instantOf, zoneNamed, type Offsets, type Written } from './zone.js'

const ISO =
  /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:(Z|UTC|GMT)|([+-])(\d\d)(?:(:?)(\d\d)(?:\11(\d\d))?)?)?)?$/i

/** What Go prints after an offset: the zone's abbreviation, which says nothing more, and a reading of the monotonic clock. */
const GO = /^(.* [+-](\d{4})) ([A-Z][A-Za-z]{2,4}|[+-]\d\d(?:\d\d)?)(?: m=[+-]\d+\.\d+)?$/

/** The suffix of RFC 9557: a zone, then tags such as a calendar. `!` marks one that may not be ignored. */
const SUFFIX = /^(?:\[!?([\w+./:-]+)\])?((?:\[!?[a-z_][a-z\d_-]*=[\w-]+\])*)$/

export const whyNotIso = (text: string, wanted: string): Refused =>
  refused(
    text === ''
      ? 'expected a date, not empty text; emptyAsNull makes that absent'
      : /^\d\d?[/.-]\d\d?[/.-]\d/.test(text)
        ? 'expected a date with the year first: day and month can be read either way; use dateFromPattern'
        : `expected ${wanted}`
  )

/** Digits past the millisecond are cut. */
const parsePlain = (text: string): Written | Refused => {
  const match = ISO.exec(text)
  if (match === null) return whyNotIso(text, 'an ISO 8601 date and time with Z or an offset')
  const part = (i: number): number => Number(match[i] ?? 0)
  if (!isDay(part(1), part(2), part(3))) return refused('expected a day that the calendar has')
  if (part(4) > 23 || part(5) > 59 || part(6) > 59 || part(10) > 23 || part(12) > 59 || part(13) > 59)
    return refused('expected a time that the clock has')
  const millis = Number((match[7] ?? '').slice(0, 3).padEnd(3, '0'))
  const wall = daysOf(part(1), part(2), part(3)) * DAY + ((part(4) * 60 + part(5)) * 60 + part(6)) * 1000 + millis
  const offset = (match[9] === '-' ? -1000 : 1000) * ((part(10) * 60 + part(12)) * 60 + part(13))
  return { wall, offset: (match[8] ?? match[9]) === undefined ? undefined : offset, timed: match[4] !== undefined }
}

const CONTRADICTION = /* @__PURE__ */ refused('expected an offset that the named zone has at that time')

const parseGo = (text: string): Written | Refused => {
  const [, plain, offset, zone = ''] = GO.exec(text) ?? []
  if (plain === undefined || zone === 'BCE') return parsePlain(text)
  const isOther = /^[+-]/.test(zone)
    ? !plain.endsWith(zone.padEnd(5, '0'))
    : /^(UTC|GMT)$/.test(zone) && offset !== '0000'
  return isOther ? CONTRADICTION : parsePlain(plain)
}

/** A time as written, and the zone that it names in brackets. */
export const parseWritten = (text: string): (Written & { readonly zone?: Offsets }) | Refused => {
  const at = text.indexOf('[')
  const suffix = at < 0 ? null : SUFFIX.exec(text.slice(at))
  if (suffix === null) return parseGo(text)
  const [[, name, tags = ''], plain] = [suffix, text.slice(0, at)]
  const written = parsePlain(plain)
  // The calendar says how to show a date. What is written is Gregorian in any case.
  if (/\[!(?!u-ca=)/.test(tags)) return refused('expected no critical tag in brackets other than a calendar')
  if (written instanceof Refused || name === undefined) return written
  const [zone, { wall, offset }] = [zoneNamed(name.replace(/^(GMT|UTC?)(?=[+-]\d\d:)/, '')), written]
  if (zone === undefined) return refused('expected a time zone that exists, in the brackets')
  if (offset === undefined)
    return /^(?!UTC|GMT)[a-z]{3}$/i.test(name)
      ? refused('expected a zone by its name, as an abbreviation may stand for several')
      : { ...written, zone }
  // Z says that the local offset is not known. Some writers round an offset that has seconds.
  if (/(z|-00:00)$/i.test(plain)) return written
  const own = zone(wall - offset)
  return Math.abs(own - offset) <= (offset % 60_000 === 0 ? 30_000 : 0) ? { ...written, offset: own } : CONTRADICTION
}

export const parseInstant = (text: string): Date | Refused => {
  const written = parseWritten(text)
  if (written instanceof Refused) return written
  if (written.offset !== undefined || written.zone) return instantOf(written, written.zone ?? (() => 0), {})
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
