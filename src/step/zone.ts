import { dateAt, DAY } from './iso8601.js'
import { refused, type Refused } from './make.js'

/** What to do with a local time that a clock change skips or repeats. With neither, such a time is an issue. */
export interface ClockChange {
  /** For a time that the clocks show twice: its first or its second occurrence. */
  readonly repeated?: 'earlier' | 'later'
  /** For a time that the clocks jump over: the instant that lies the length of the jump before it, or after it. */
  readonly skipped?: 'earlier' | 'later'
}

/** The offset of a zone at each instant, in milliseconds. Throws a `RangeError` for a zone that does not exist. */
export const offsetsOf = (zone: string): ((time: number) => number) => {
  const read = (text: string): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+−-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? []
    return (sign === '+' ? 1000 : -1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds))
  }
  if (/^[+-]\d\d:\d\d$/.test(zone)) return () => read(zone)
  if (typeof zone !== 'string') throw new RangeError("expected a time zone, such as 'Europe/Berlin'")
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' })
  return (time) => read(format.format(Math.max(-8.64e15, Math.min(8.64e15, time))))
}

/** The instant at which the clocks of a zone show `wall`. */
export const instantOf = (
  wall: number,
  offsetAt: (time: number) => number,
  { repeated, skipped }: ClockChange
): Date | Refused => {
  const guesses = [...new Set([wall - offsetAt(wall - DAY), wall - offsetAt(wall + DAY)])].sort((a, b) => a - b)
  const real = guesses.filter((time) => time + offsetAt(time) === wall)
  if (real.length === 1) return dateAt(real[0] as number)
  const choice = real.length === 0 ? skipped : repeated
  if (choice !== undefined) return dateAt(guesses.at(choice === 'earlier' ? 0 : -1) as number)
  const [verb, option] = real.length === 0 ? ['skips', 'skipped'] : ['repeats', 'repeated']
  return refused(
    `expected a local time that the clocks show once; a clock change ${verb} this one. Choose with the option ${option}`
  )
}
