import { DAY, daysOf, isDay } from '../calendar.js'
import type { Refused } from '../make.js'
import { refused } from '../make.js'
import type { Written } from '../zone.js'
import { SHORT_YEAR, type Fields } from './fields.js'

/** From 1 for Monday to 7. 1970 began on a Thursday. */
const weekdayOf = (days: number): number => ((((days + 3) % 7) + 7) % 7) + 1

/** The Monday of the first ISO week of a year, which is the week of 4 January. */
const firstMonday = (year: number): number => daysOf(year, 1, 4) - weekdayOf(daysOf(year, 1, 4)) + 1

/** The days since 1970 that the fields may name. */
const daysNamed = (fields: Fields): ReadonlyArray<number> => {
  const all = (letter: string, otherwise: number): ReadonlyArray<number> => fields.get(letter) ?? [otherwise]
  const [[weekYear], [week = 1], [day = 1], [ofYear]] = [
    fields.get('R') ?? [],
    all('I', 1),
    all('d', 1),
    fields.get('D') ?? []
  ]
  if (weekYear !== undefined) {
    const days = all('i', 1).map((weekday) => firstMonday(weekYear) + (week - 1) * 7 + weekday - 1)
    return days.filter((each) => each < firstMonday(weekYear + 1))
  }
  // The century of two digits is one of our era.
  const counted =
    fields.get('y')?.filter((year) => year > 0) ?? (all('G', 1).includes(0) ? [] : (fields.get('yy') ?? []))
  const years = fields.get('u') ?? all('G', 1).flatMap((era) => counted.map((year) => (era === 1 ? year : 1 - year)))
  const months = fields.get('M') ?? all('Q', 1).map((quarter) => quarter * 3 - 2)
  return years.flatMap((year) =>
    ofYear === undefined
      ? months.flatMap((month) => (isDay(year, month, day) ? [daysOf(year, month, day)] : []))
      : [daysOf(year, 1, 1) + ofYear - 1].filter((days) => days < daysOf(year + 1, 1, 1))
  )
}

/** The hours of the day that the fields may name. */
const hoursNamed = (fields: Fields): ReadonlyArray<number> => {
  const period = fields.get('a')
  const [ofDay] = fields.get('H') ?? fields.get('k') ?? []
  const [ofTwelve] = fields.get('h') ?? fields.get('K') ?? []
  if (ofDay !== undefined) return [ofDay % 24].filter((hour) => period?.includes(hour) ?? true)
  return ofTwelve === undefined ? [period?.[0] ?? 0] : (period ?? []).filter((hour) => hour % 12 === ofTwelve % 12)
}

/** The times that the fields may name, or why they contradict each other. None if the calendar has no such day. */
export const writtenBy = (fields: Fields): ReadonlyArray<Written> | Refused => {
  const one = (letter: string): number | undefined => fields.get(letter)?.[0]
  const [seconds, offset] = [one('t'), one('X')]
  const time = seconds === undefined ? one('T') : seconds * 1000
  if (time !== undefined) return [{ wall: time, offset: 0, timed: true }]
  if (['y', 'u', 'R'].some((letter) => one(letter) === SHORT_YEAR)) return refused('expected a year of four digits')
  if (Number.isNaN(offset)) return refused('expected an offset that a zone can have')
  const days = daysNamed(fields)
  const agreed = days.filter((each) => fields.get('i')?.includes(weekdayOf(each)) ?? true)
  if (agreed.length === 0 && days.length > 0) return refused('expected the weekday that the date falls on')
  const timed = [...'HkhKa'].some((letter) => fields.has(letter))
  const past = ((one('m') ?? 0) * 60 + (one('s') ?? 0)) * 1000 + (one('S') ?? 0)
  return agreed.flatMap((day) =>
    hoursNamed(fields).map((hour) => ({ wall: day * DAY + hour * 3_600_000 + past, offset, timed }))
  )
}
