import * as t from 'io-ts'
import { describe, expect, it, vi } from 'vitest'
import * as S from 'bifocal-ts/Step'
import { left, right } from '../support.js'
import * as locales from 'date-fns/locale'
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

describe('dateFromPattern', () => {
  const read = (pattern: string, text: string, options = {}) => {
    const result = dateFromPattern(pattern, { zone: 'UTC', ...options }).decode(text)
    return result._tag === 'Right' ? result.right.toISOString() : result.left[0]?.message
  }

  it.each([
    ['dd.MM.yyyy', '3.4.2024', '2024-04-03T00:00'],
    ['yyyy-MM-dd HH:mm:ss.SSS', '2024-03-05 14:07:09.12', '2024-03-05T14:07:09.120Z'],
    ['yyyy-MM-dd HH:mm:ss.SSSSSS', '2024-03-05 14:07:09.0019', '2024-03-05T14:07:09.001Z'],
    ['yyyyMMddHHmmss', '20241101090807', '2024-11-01T09:08:07'],
    ['yyyyMd', '2024131', '2024-01-31'],
    ['yyyyMMdd Hmm', '20240305 123', '2024-03-05T01:23'],
    ['dd.MM.yy', '01.02.50', '1950-02-01'],
    ['EEE, dd MMM yyyy HH:mm xx', 'tue, 05 MARCH 2024 01:00 -0330', '2024-03-05T04:30'],
    ['MMMM do, y h:mm a', 'March 1st, 2024 12:05 am', '2024-03-01T00:05'],
    ['yyyy-MM-dd h B', '2024-03-05 9 in the evening', '2024-03-05T21:00'],
    ["RRRR-'W'II-i", '2020-W53-7', '2021-01-03'],
    ['yyyy-DDD', '2024-366', '2024-12-31'],
    ['QQQ yyyy', 'Q3 2024', '2024-07-01'],
    ['d MMM yyyy G', '15 Mar 0044 BC', '-000043-03-15'],
    ['Pp', '03/05/2024, 2:07 PM', '2024-03-05T14:07'],
    ["yyyy-MM-dd H 'o''clock'", "2024-03-05 7 o'clock", '2024-03-05T07:00'],
    ['T', '-1500', '1969-12-31T23:59:58.500Z'],
    ['yyyyMMdd', '2024111', 'written as yyyyMMdd'],
    ['yyyyMd', '2024111', 'only one way'],
    ['d MMMMM yyyy', '5 J 2024', 'only one way'],
    ['EEE, dd MMM yyyy', 'Mon, 05 Mar 2024', 'weekday'],
    ['yyyy-MM-dd HH:mmXXX', '2024-03-05 14:07+25:00', 'offset'],
    ['yyyy-MM-dd HH:mmXXX', '2024-03-05 14:07+01:60', 'offset'],
    ['yyyy-MM-dd HH:mmXXX', '2024-03-05 14:07?Z', 'written as'],
    ["RRRR-'W'II-i", '2021-W53-1', 'calendar'],
    ['yyyy-DDD', '2023-366', 'calendar'],
    ['yyyy-MM-dd h B', '2024-03-05 11 at night', '2024-03-05T23:00'],
    ['yyyy-MM-dd h B', '2024-03-05 3 in the morning', '2024-03-05T03:00'],
    ['yyyy-MM-dd h B', '2024-03-05 2 in the evening', 'calendar'],
    ['d MMM yy G', '15 Mar 44 BC', 'calendar']
  ])('under %s gives for %s: %s', (pattern, text, wanted) => expect(read(pattern, text)).toContain(wanted))

  it.each([
    'dd/mm/yyyy',
    'yyyy-mm',
    'dd.MM',
    'yyyy-MM-dd hh:mm',
    'yyyy-MM-dd HH:mm:SS',
    'yyyy-MM EEE',
    'YYYY-MM-DD',
    'yyyy-MM-dd zzz'
  ])('refuses %s when it is made', (pattern) =>
    expect(() => dateFromPattern(pattern, { zone: 'UTC' })).toThrow(RangeError)
  )

  it.each([
    [locales.es, 'EEEE d MMMM yyyy h a', 'miercoles 6 marzo 2024 3 p. m.', '2024-03-06T15'],
    [locales.tr, 'd MMMM yyyy', '2 NİSAN 2024', '2024-04-02'],
    [locales.el, 'd MMMM yyyy', '2 ΜΑΡΤΙΟΥ 2024', '2024-03-02'],
    [locales.zhCN, 'yyyy-MM-dd a h', '2024-03-05 晚上 8', '2024-03-05T20'],
    [locales.ja, 'yyyy-MM-dd h a', '2024-03-05 3 PM', '2024-03-05T15']
  ])('reads other spellings that have one meaning (%#)', (locale, pattern, text, wanted) =>
    expect(read(pattern, text, { locale })).toContain(wanted)
  )

  it('writes offsets and timestamps', () => {
    const write = (pattern: string, zone: string, iso: string) =>
      dateFromPattern(pattern, { zone, truncate: true }).encode(new Date(iso))
    const styles = ['X', 'XX', 'XXX', 'xxx'].flatMap((style) =>
      ['UTC', 'America/St_Johns', 'Europe/Berlin'].map((zone) =>
        write(`yyyy-MM-dd'T'HH ${style}`, zone, '2024-01-05').slice(14)
      )
    )
    expect(styles.join(' ')).toBe('Z -0330 +01 Z -0330 +0100 Z -03:30 +01:00 +00:00 -03:30 +01:00')
    expect(write('yyyy-MM-dd HH:mm:ssXXXXX', 'Europe/Paris', '1900-01-01')).toBe('1900-01-01 00:09:21+00:09:21')
    expect(write('yyyy-MM-ddXXX', 'Europe/Berlin', '2024-03-31T12:00Z')).toBe('2024-03-31+01:00')
    expect(write('t', 'UTC', '1969-12-31T23:59:58.500Z')).toBe('-2')
  })

  it('reads the months, weekdays and hours of every locale as it writes them, or refuses', () => {
    const refusals = new Set<string>()
    for (const locale of Object.values(locales)) {
      for (const pattern of ['d MMMM yyyy', 'EEEE do MMM yyyy', 'EEE d LLLL yyyy h a', 'PPP']) {
        const step = dateFromPattern(pattern, { zone: 'UTC', locale })
        for (let month = 0; month < 12; month++) {
          const date = new Date(Date.UTC(2024, month, 2 * month + 1, pattern.endsWith('a') ? 2 * month : 0))
          const result = step.decode(step.encode(date))
          if (result._tag === 'Left') refusals.add(`${locale.code} ${pattern}`)
          else expect(result.right, `${locale.code} ${pattern}`).toEqual(date)
        }
      }
    }
    expect([...refusals]).toEqual([])
  })

  it('writes a finer Date with truncate, but none that would read as another', () => {
    const step = (pattern: string, options = {}) =>
      dateFromPattern(pattern, { zone: 'Europe/Berlin', truncate: true, ...options })
    const late = new Date('2024-03-05T23:30:15.500Z')
    expect([
      step('dd.MM.yyyy').is(late),
      step('dd.MM.yyyy').encode(late),
      step('dd.MM.yyyy', { truncate: false }).is(late)
    ]).toEqual([true, '06.03.2024', false])
    expect(step('dd.MM.yy').is(new Date('2060-01-05'))).toBe(false)
    expect(step('dd.MM.yyyy HH:mm', { repeated: 'earlier' }).is(new Date('2024-10-27T01:30:15Z'))).toBe(false)
  })

  it.each([
    ['Africa/Cairo', '2024-04-26', '2024-04-25T22:00:00.000Z'],
    ['America/Havana', '2024-11-03', '2024-11-03T04:00:00.000Z'],
    ['America/Toronto', '1919-03-31', '1919-03-31T04:30:00.000Z']
  ])('takes a day alone in %s for its first instant', (zone, day, instant) => {
    for (const options of [{}, { skipped: 'earlier', repeated: 'later' } as const]) {
      expect(read('yyyy-MM-dd', day, { zone, ...options })).toBe(instant)
      expect(right(S.dateFromIsoIn(zone, options).decode(day)).toISOString()).toBe(instant)
    }
  })

  it('refuses a day that a zone never had, and a zone that does not exist', () => {
    expect(read('yyyy-MM-dd', '2011-12-30', { zone: 'Pacific/Apia' })).toContain('skipped')
    for (const zone of ['+25:99', '+01:60', '-24:00']) expect(() => S.dateFromIsoIn(zone)).toThrow(RangeError)
  })
})

describe('dateFromIso', () => {
  it.each([
    '2024-03-05 13:16:30.12+00:09:21',
    '2024-03-05T14:07:09.120+01:00[Europe/Paris]',
    '2024-03-05T13:07:09.120Z[!Europe/Paris][u-ca=hebrew]',
    '2024-03-05T14:07:09.120[Europe/Paris]',
    '2024-03-05T14:07:09.120+01:00[GMT+01:00]',
    '2024-03-05 13:07:09.12 +0000 UTC',
    '2024-03-05 14:07:09.12 +0100 CET m=+0.000012345',
    '2024-03-05 10:07:09.12 -0300 -03',
    '2024-03-05 13:07:09.120000 UTC'
  ])('reads %s', (text) => {
    for (const step of [S.dateFromIso, S.dateFromIsoIn('Asia/Tokyo'), S.convert('string', 'date')])
      expect(right(step.decode(text))).toEqual(new Date('2024-03-05T13:07:09.120Z'))
  })

  it.each([
    ['2024-03-05T14:07+02:00[Europe/Paris]', 'named zone'],
    ['2024-03-05 14:07:09 +0100 UTC', 'named zone'],
    ['2024-03-05T14:07+01:00[Mars/Olympus]', 'zone that exists'],
    ['2024-07-05T14:07[BST]', 'abbreviation'],
    ['2024-03-05T14:07Z[!must=know]', 'critical'],
    ['2024-03-05 14:07:09+00:09:60', 'clock'],
    ['0044-03-15 12:00:00+00 BC', 'ISO 8601'],
    ['2024-03-05 14:07:09 CET', 'ISO 8601']
  ])('refuses %s', (text, cause) => expect(left(S.dateFromIso.decode(text))[0]?.message).toContain(cause))
})
