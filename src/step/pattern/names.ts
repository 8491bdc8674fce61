import type { Day, Era, Locale, LocaleDayPeriod, LocaleUnit, LocaleWidth, Month, Quarter } from 'date-fns'
import { groupedBy } from '../../shape/remembering.js'

/** One way to read the start of a text: how much of it, and the values that this may stand for. */
export interface Reading {
  readonly length: number
  readonly values: ReadonlyArray<number>
}

export type Reader = (text: string) => ReadonlyArray<Reading>

type Style = { readonly width: LocaleWidth; readonly context: 'formatting' | 'standalone' }

/** What a field has names for, the values that each stands for, and how a locale writes and reads them. */
interface Named<A> {
  readonly items: ReadonlyArray<A>
  readonly valuesOf: (item: A) => ReadonlyArray<number>
  readonly spell: (item: A, style: Style) => string
  readonly match: (text: string, style: Style) => { readonly value: A; readonly rest: string } | null
}

const range = (from: number, count: number): ReadonlyArray<number> => Array.from({ length: count }, (_, i) => from + i)

/** The hours that people mean by each period of the day, from the one that it starts with. No two are twelve apart. */
const hoursOf = (period: LocaleDayPeriod): ReadonlyArray<number> =>
  ({
    am: range(0, 12),
    pm: range(12, 12),
    midnight: [0],
    noon: [12],
    morning: [...range(4, 8), ...range(0, 4)],
    afternoon: range(12, 8),
    evening: [...range(17, 7), 16],
    night: [...range(0, 6), ...range(19, 5)]
  })[period]

const PERIODS = ['am', 'pm', 'midnight', 'noon', 'morning', 'afternoon', 'evening', 'night'] as const

const WIDTHS: ReadonlyArray<LocaleWidth> = ['abbreviated', 'wide', 'narrow', 'short']

/** Text in no case, as Turkish and Greek have it too, and with no accents. */
const folded = (text: string): string =>
  text
    .toUpperCase()
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')

/**
 * Reads a name by the locale's own spellings. Several locales' parsers misread those, so what a parser makes of another
 * spelling is believed only if it gives that for no wrong name.
 */
const readerOf = <A>(field: string, { items, valuesOf, spell, match }: Named<A>): Reader => {
  const own: Style = {
    width: WIDTHS[Math.max(0, field.length - 3)] ?? 'wide',
    context: /^[Lq]/.test(field) ? 'standalone' : 'formatting'
  }
  const spellings = (style: Style): ReadonlyArray<readonly [string, A]> => {
    try {
      return items.map((item) => [String(spell(item, style)), item] as const)
    } catch {
      // Some locales throw for a width that they lack.
      return []
    }
  }
  const all = WIDTHS.flatMap((width) =>
    (['formatting', 'standalone'] as const).flatMap((context) => spellings({ width, context }))
  )
  const dotted = all.flatMap(([name, item]) =>
    [name, `${name}.`, name.replace(/\.$/, ''), name.replace(/\. ?/g, '')].map((each) => [each, item] as const)
  )
  const lower = (text: string): string => text.toLowerCase()
  // The closest spelling decides: a name that the field's own width has is not also that of another value in another.
  const tables = (
    [
      [spellings(own), lower],
      [dotted, lower],
      [dotted, folded]
    ] as const
  ).map(([names, keyOf]) => [groupedBy(names, ([name]) => [keyOf(name)]), keyOf] as const)
  const longest = Math.max(...dotted.map(([name]) => name.normalize('NFD').length))
  const parsers = (own.width === 'narrow' ? [] : [own, { ...own, width: 'abbreviated' } as const]).map((style) => {
    const misread = spellings(style).flatMap(([name, item]) => {
      const found = match(name, style)
      return found && found.rest === '' && !valuesOf(item).some((value) => valuesOf(found.value)?.includes(value))
        ? [found.value]
        : []
    })
    return { style, doubted: new Set(misread) }
  })
  return (text) => {
    const known = range(1, Math.min(longest, text.length)).flatMap((length) => {
      const names = tables.map(([table, keyOf]) => table.get(keyOf(text.slice(0, length)))).find(Boolean)
      return names ? [{ length, values: [...new Set(names.flatMap(([, item]) => valuesOf(item)))] }] : []
    })
    const others = parsers.flatMap(({ style, doubted }) => {
      const found = match(text, style)
      const length = text.length - (found?.rest ?? text).length
      const isNew = length > (/^[abBG]/.test(field) ? 1 : 2) && known.every((each) => each.length !== length)
      return found && isNew && items.includes(found.value) && !doubted.has(found.value)
        ? [{ length, values: valuesOf(found.value) }]
        : []
    })
    return [...known, ...others]
  }
}

/** Reads a month, a weekday, a quarter, an era or a period of the day. */
export const nameReader = (field: string, { localize, match }: Locale): Reader => {
  const numbered = <A extends number>(
    from: A,
    count: number,
    valueOf: (item: A) => number
  ): Pick<Named<A>, 'items' | 'valuesOf'> => ({
    items: range(from, count) as ReadonlyArray<A>,
    valuesOf: (item) => [valueOf(item)]
  })
  if (/^[ML]/.test(field))
    return readerOf(field, {
      ...numbered<Month>(0, 12, (month) => month + 1),
      spell: localize.month,
      match: match.month
    })
  if (/^[Ei]/.test(field))
    return readerOf(field, { ...numbered<Day>(0, 7, (day) => day || 7), spell: localize.day, match: match.day })
  if (/^[Qq]/.test(field))
    return readerOf(field, { ...numbered<Quarter>(1, 4, Number), spell: localize.quarter, match: match.quarter })
  if (/^G/.test(field))
    return readerOf(field, { ...numbered<Era>(0, 2, Number), spell: localize.era, match: match.era })
  return readerOf<LocaleDayPeriod>(field, {
    items: PERIODS,
    valuesOf: hoursOf,
    spell: localize.dayPeriod,
    match: match.dayPeriod
  })
}

/** Reads an ordinal: as the locale writes one, or as digits with or without what its parser takes after them. */
export const ordinalReader = ({ localize, match }: Locale, unit: LocaleUnit, most: number): Reader => {
  const spell = (value: number): string => String(localize.ordinalNumber(value, { unit }))
  const names = range(0, most > 366 ? 0 : most + 1).map((value) => [spell(value), value] as const)
  return (text) => {
    const [digits = ''] = /\d+/.exec(text) ?? []
    const value = Number(digits)
    const parsed = match.ordinalNumber(text, { unit })
    const matched = parsed?.value === value ? text.slice(0, text.length - parsed.rest.length) : ''
    const others = [digits, spell(value), matched].filter((name) => digits !== '' && name.includes(digits))
    return [...names, ...others.map((name) => [name, value] as const)].flatMap(([name, each]) =>
      name !== '' && text.startsWith(name) ? [{ length: name.length, values: [each] }] : []
    )
  }
}
