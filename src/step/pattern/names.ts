import type { Day, Era, Locale, LocaleDayPeriod, LocaleUnit, LocaleWidth, Month, Quarter } from 'date-fns'

/** One way to read the start of a text: how much of it, and the values that this may stand for. */
export interface Reading {
  readonly length: number
  readonly values: ReadonlyArray<number>
}

export type Reader = (text: string) => ReadonlyArray<Reading>

type Style = { readonly width: LocaleWidth; readonly context: 'formatting' | 'standalone' }

/** The values of a field that has names, and how a locale writes and reads them. */
interface Named {
  readonly values: ReadonlyArray<number>
  readonly spell: (value: number, style: Style) => ReadonlyArray<string>
  readonly match?: (text: string, style: Style) => { readonly value: unknown; readonly rest: string } | null
}

const range = (from: number, count: number): ReadonlyArray<number> => Array.from({ length: count }, (_, i) => from + i)

/** The periods of the day that an hour is in, under `a`, `b` or `B`. */
const periodsOf = (letter: string, hour: number): ReadonlyArray<LocaleDayPeriod> => {
  const half = hour < 12 ? 'am' : 'pm'
  if (letter === 'B') return [half, hour < 4 ? 'night' : hour < 12 ? 'morning' : hour < 17 ? 'afternoon' : 'evening']
  return letter === 'b' && hour % 12 === 0 ? [half, hour === 0 ? 'midnight' : 'noon'] : [half]
}

const namedBy = (letter: string, { localize, match }: Locale): Named => {
  if (/[ML]/.test(letter))
    return {
      values: range(1, 12),
      spell: (month, style) => [localize.month((month - 1) as Month, style)],
      match: (text, style) => {
        const found = match.month(text, style)
        return found && { value: found.value + 1, rest: found.rest }
      }
    }
  if (/[Ei]/.test(letter))
    return {
      values: range(1, 7),
      spell: (day, style) => [localize.day((day % 7) as Day, style)],
      match: (text, style) => {
        const found = match.day(text, style)
        return found && { value: found.value === 0 ? 7 : found.value, rest: found.rest }
      }
    }
  if (/[Qq]/.test(letter))
    return { values: range(1, 4), spell: (n, style) => [localize.quarter(n as Quarter, style)], match: match.quarter }
  if (letter === 'G')
    return { values: [0, 1], spell: (era, style) => [localize.era(era as Era, style)], match: match.era }
  return {
    values: range(0, 24),
    spell: (hour, style) => periodsOf(letter, hour).map((period) => localize.dayPeriod(period, style))
  }
}

const WIDTHS: ReadonlyArray<LocaleWidth> = ['abbreviated', 'wide', 'narrow', 'short']

/**
 * Reads a name by the locale's own spellings, in any case. Several locales' parsers misread those, so a parser is asked
 * about another spelling only if it reads them all.
 */
export const nameReader = (field: string, locale: Locale): Reader => {
  const { values, spell, match } = namedBy(field.charAt(0), locale)
  const context = /^[Lq]/.test(field) ? 'standalone' : 'formatting'
  const own: Style = { width: WIDTHS[Math.max(0, field.length - 3)] ?? 'wide', context }
  const styles = WIDTHS.flatMap((width) =>
    (['formatting', 'standalone'] as const).map((context) => ({ width, context }))
  )
  const spellings = (style: Style): ReadonlyArray<readonly [string, number]> => {
    try {
      return values.flatMap((value) => spell(value, style).map((name) => [String(name), value] as const))
    } catch {
      // Some locales throw for a width that they lack.
      return []
    }
  }
  // A name that the field's own width has is not also that of another value in another width.
  const table = new Map<string, { readonly length: number; readonly values: Set<number>; readonly isOwn: boolean }>()
  for (const style of [own, ...styles]) {
    for (const [name, value] of spellings(style)) {
      for (const each of [name, name.replace(/\.$/, ''), name.replace(/\. ?/g, '')].filter(Boolean)) {
        const key = each.toLowerCase()
        const entry = table.get(key) ?? { length: each.length, values: new Set(), isOwn: style === own }
        if (entry.isOwn === (style === own)) table.set(key, entry).get(key)?.values.add(value)
      }
    }
  }
  const trusted = [own, { ...own, width: 'abbreviated' } as const].filter(
    (style) =>
      style.width !== 'narrow' && spellings(style).every(([name, value]) => match?.(name, style)?.value === value)
  )
  return (text) => {
    const known = [...table].flatMap(([name, { length, values }]) =>
      text.slice(0, length).toLowerCase() === name ? [{ length, values: [...values] }] : []
    )
    const others = trusted.flatMap((style) => {
      const { value, rest = text } = match?.(text, style) ?? {}
      const length = text.length - rest.length
      const isNew = length > 2 && known.every((each) => each.length !== length)
      return isNew && values.includes(value as number) ? [{ length, values: [value as number] }] : []
    })
    return [...known, ...others]
  }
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
