import { refused, type Refused } from './make.js'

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
export const daysOf = (year: number, month: number, day: number): number => {
  const y = (month > 2 ? year : year - 1) + 1_000_000
  const m = month > 2 ? month - 3 : month + 9
  return y * 365 + (y >> 2) - ((y / 100) | 0) + ((y / 400) | 0) + (((153 * m + 2) / 5) | 0) + day - 365_961_969
}

export const dateAt = (time: number): Date | Refused =>
  Math.abs(time) <= 8.64e15 ? new Date(time) : refused('expected a time that a Date can hold')
