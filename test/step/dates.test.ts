import * as t from 'io-ts'
import { describe, expect, it, vi } from 'vitest'
import * as S from 'bifocal-ts/Step'
import { left, right } from '../support.js'
import { de } from 'date-fns/locale/de'
import { afterAll, beforeAll } from 'vitest'
import { dateFromPattern } from 'bifocal-ts/DateFormat'

describe.each([
  ['UTC', 0],
  ['America/New_York', 300],
  ['Asia/Kolkata', -330]
])('dates on a machine in %s', (zone, offset) => {
  beforeAll(() => {
    vi.stubEnv('TZ', zone)
    expect(new Date(0).getTimezoneOffset()).toBe(offset)
  })
  afterAll(() => void vi.unstubAllEnvs())

  const iso = (step: t.Decoder<unknown, Date>, input: unknown) => right(step.decode(input)).toISOString()
  const why = (step: t.Decoder<unknown, unknown>, input: unknown) => left(step.decode(input))[0]?.message
  const berlin = (options = {}) => dateFromPattern('dd.MM.yyyy HH:mm', { zone: 'Europe/Berlin', ...options })

  it('reads ISO text in every form with one reading', () => {
    for (const text of [
      '2024-02-29T10:00:00.123Z',
      ' 2024-02-29 15:30:00.1239999+05:30',
      '2024-02-29t05:00:00,123-0500'
    ])
      expect(iso(S.dateFromIso, text)).toBe('2024-02-29T10:00:00.123Z')
    expect(iso(S.dateFromIsoIn('America/New_York'), '2024-07-01T12:00')).toBe('2024-07-01T16:00:00.000Z')
    expect(right(S.calendarDateFromIso.decode('2024-03-10'))).toEqual({ year: 2024, month: 3, day: 10 })
  })

  it('names the cause of the rest', () => {
    for (const [text, cause] of [
      ['2023-02-30T00:00:00Z', 'calendar'],
      ['2024-01-01T10:00', 'dateFromIsoIn'],
      ['03/04/2024', 'dateFromPattern'],
      ['room 12', 'ISO 8601'],
      ['2024-01-01T24:00:00Z', 'clock'],
      [null, 'a string']
    ])
      expect(why(S.dateFromIso, text)).toContain(cause)
    expect(why(berlin(), '30.02.2024 10:00')).toContain('calendar')
    expect(why(berlin(), '01.02.24 10:00')).toContain('four digits')
  })

  it('writes back only whole seconds, unless asked to truncate', () => {
    expect([
      S.dateFromUnixSeconds.is(new Date(1500)),
      S.dateFromUnixSecondsTruncating.encode(new Date(1500)),
      iso(S.dateFromUnixSeconds, 1)
    ]).toEqual([false, 1, '1970-01-01T00:00:01.000Z'])
  })

  it('reads a pattern in its zone and locale', () => {
    // That hour does not exist in New York, which must not matter.
    expect(iso(berlin(), '10.03.2024 02:30')).toBe('2024-03-10T01:30:00.000Z')
    expect(berlin().encode(new Date('2024-03-10T01:30:00Z'))).toBe('10.03.2024 02:30')
    expect(iso(dateFromPattern('d. MMMM yyyy', { zone: 'UTC', locale: de }), '3. März 2024')).toBe(
      '2024-03-03T00:00:00.000Z'
    )
    const stated = dateFromPattern('yyyy-MM-dd HH:mmXXX', { zone: 'Asia/Kolkata' })
    expect(stated.encode(right(stated.decode('2024-01-01 00:00+01:00')))).toBe('2024-01-01 04:30+05:30')
    expect(berlin().is(new Date(1))).toBe(false)
  })

  it('refuses a time that a clock change skips or repeats, unless an option chooses', () => {
    expect([why(berlin(), '31.03.2024 02:30'), why(berlin(), '27.10.2024 02:30')]).toEqual([
      expect.stringContaining('skips'),
      expect.stringContaining('repeats')
    ])
    expect([
      iso(berlin({ skipped: 'later' }), '31.03.2024 02:30'),
      iso(berlin({ repeated: 'earlier' }), '27.10.2024 02:30'),
      iso(berlin({ repeated: 'later' }), '27.10.2024 02:30')
    ]).toEqual(['2024-03-31T01:30:00.000Z', '2024-10-27T00:30:00.000Z', '2024-10-27T01:30:00.000Z'])
  })
})
