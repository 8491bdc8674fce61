import { dateAt, DAY } from './calendar.js'
import { refused, type Refused } from './make.js'

/** What to do with a local time that a clock change skips or repeats. With neither, such a time is an issue. */
export interface ClockChange {
  /** For a time that the clocks show twice: its first or its second occurrence. */
  readonly repeated?: 'earlier' | 'later'
  /** For a time that the clocks jump over: the instant that lies the length of the jump before it, or after it. */
  readonly skipped?: 'earlier' | 'later'
}

/** A date and time as written: `wall` is its time as if in UTC, and `offset` is undefined if it states none. */
export interface Written {
  readonly wall: number
  readonly offset: number | undefined
  /** False for a day alone. */
  readonly timed: boolean
}

/** The offset of a zone at each instant, in milliseconds. */
export type Offsets = (time: number) => number

/** Throws a `RangeError` for a zone that does not exist. */
export const offsetsOf = (zone: string): Offsets => {
  const read = (text: string): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+−-])(\d\d):(\d\d)(?::(\d\d))?$/.exec(text) ?? []
    return (sign === '+' ? 1000 : -1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds))
  }
  if (/^[+-]([01]\d|2[0-3]):[0-5]\d$/.test(zone)) return () => read(zone)
  if (typeof zone !== 'string') throw new RangeError("expected a time zone, such as 'Europe/Berlin'")
  const format = new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' })
  return (time) => read(format.format(Math.max(-8.64e15, Math.min(8.64e15, time))))
}

const zones = /* @__PURE__ */ new Map<string, Offsets>()

/** The zone that an input names, if it exists. Reading one is slow, so they are kept; there are only so many. */
export const zoneNamed = (name: string): Offsets | undefined => {
  const key = name.toLowerCase()
  try {
    return zones.get(key) ?? zones.set(key, offsetsOf(name)).get(key)
  } catch {
    return undefined
  }
}

/** The first instant of a day whose midnight is skipped, which is that of the clock change, between the two guesses. */
const afterChange = (wall: number, guesses: ReadonlyArray<number>, offsetAt: Offsets): Date | Refused => {
  let [before, after] = [guesses[0] as number, guesses.at(-1) as number]
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2)
    if (middle + offsetAt(middle) < wall) before = middle
    else after = middle
  }
  return after + offsetAt(after) < wall + DAY ? dateAt(after) : refused('expected a day that the zone has not skipped')
}

/** The instant of a written time: by its offset, or else by the clocks of a zone. A day alone is its first instant. */
export const instantOf = (
  { wall, offset, timed }: Written,
  offsetAt: Offsets,
  { repeated, skipped }: ClockChange
): Date | Refused => {
  if (offset !== undefined) return dateAt(wall - offset)
  const guesses = [...new Set([wall - offsetAt(wall - DAY), wall - offsetAt(wall + DAY)])].sort((a, b) => a - b)
  const real = guesses.filter((time) => time + offsetAt(time) === wall)
  if (real.length === 1 || (real.length > 1 && !timed)) return dateAt(real[0] as number)
  if (!timed) return afterChange(wall, guesses, offsetAt)
  const choice = real.length === 0 ? skipped : repeated
  if (choice !== undefined) return dateAt(guesses.at(choice === 'earlier' ? 0 : -1) as number)
  const [verb, option] = real.length === 0 ? ['skips', 'skipped'] : ['repeats', 'repeated']
  return refused(
    `expected a local time that the clocks show once; a clock change ${verb} this one. Choose with the option ${option}`
  )
}
