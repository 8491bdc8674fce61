import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import * as locales from 'date-fns/locale'
import { eachEngine, issues, left, nullable, right } from '../support.js'

describe('numberFromLocale', () => {
  it.each([
    ['de-AT', '1.234,50'],
    ['de-AT', '1 234,5'],
    ['fr-CH', '1 234.50'],
    ['fr-CH', '1234,5'],
    ['en-DK', '1.234,5']
  ])('reads in %s the separators of %s', (locale, text) =>
    expect(right(S.numberFromLocale(locale).decode(text))).toBe(1234.5)
  )

  it('takes no mixture of the two', () => {
    expect(left(S.numberFromLocale('de-AT').decode('1.234 567,5'))).toHaveLength(1)
  })

  it('reads what it and Intl write, in every locale and numbering system', () => {
    const regional = [
      'en-150',
      'en-AT',
      'en-BE',
      'en-NL',
      'en-US-u-va-posix',
      'pt-CV',
      'es-CO',
      'ccp',
      'ff-Adlm',
      'ps',
      'as',
      'ta-MY'
    ]
    const systems = Intl.supportedValuesOf('numberingSystem').map((system) => `de-u-nu-${system}`)
    const all = [
      ...Object.values(locales)
        .map(({ code }) => code)
        .filter((code) => code.length < 6),
      ...regional,
      ...systems
    ]
    for (const locale of Intl.NumberFormat.supportedLocalesOf(all)) {
      const step = S.numberFromLocale(locale)
      for (const value of [0, -0, 1.234, -1234.5, 1e21, 1e-7, 5e-324, 9876543210])
        expect(right(step.decode(step.encode(value))), locale).toBe(value)
      const money = new Intl.NumberFormat(locale, { style: 'currency', currency: 'EUR' }).formatToParts(1234567.89)
      const bare = money.flatMap(({ type, value }) => (/^(currency|literal)$/.test(type) ? [] : [value])).join('')
      for (const text of [new Intl.NumberFormat(locale).format(1234567.89), bare])
        expect(step.decode(text), `${locale} ${text}`).toEqual(t.success(1234567.89))
    }
  })
})

it('jsonFromString keeps a nested -0', () => {
  const value = right(S.jsonFromString.decode('{"x": -0.0, "y": [-0, "-0"]}'))
  expect([value, S.jsonFromString.is(value), S.jsonFromString.encode(value)]).toEqual([
    { x: -0, y: [-0, '-0'] },
    true,
    '{"x":-0,"y":[-0,"-0"]}'
  ])
})

it('email takes any script, and no control character or label of hyphens', () => {
  const { is } = Shape.email(t.string)
  const good = [
    'a@उदाहरण.भारत',
    'ü@bücher.example',
    'a@xn--80ak6aa92e.xn--p1ai',
    'a@ตัวอย่าง.ไทย',
    "o'b+c@a-b.co",
    'a@نامه\u200cای.com'
  ]
  const bad = [
    'a\0b@x.io',
    'a\u007f@x.io',
    'a\u202e@x.io',
    'a\ud800@x.io',
    'a@x.--',
    'a@x.-io',
    'a@x.io-',
    'a@-.io',
    'a@x..io',
    'a@b@x.io',
    '@x.io'
  ]
  expect([good.filter((text) => !is(text)), bad.filter(is)]).toEqual([[], []])
})

eachEngine('blank text under coerce', (on) => {
  enum Size {
    S,
    L
  }
  const Color = t.keyof({ red: null, blue: null })
  const one = (target: t.Mixed, v: string) =>
    M.build(M.between(t.type({ v: t.string }), target, { ...on, coerce: true }))({ v })

  it('is absent in an enum or a boolean that may be', () => {
    for (const codec of [
      Color,
      Shape.enumeration(Size),
      t.union([t.literal(1), t.literal(2)]),
      t.boolean
    ] as Array<t.Mixed>) {
      const targets = [t.type({ v: nullable(codec) }), t.type({ v: Shape.option(codec) }), t.partial({ v: codec })]
      expect(targets.map((target) => right(one(target, ' ')))).toEqual([{ v: null }, { v: O.none }, {}])
      expect(issues(one(t.type({ v: codec }), ''))).toEqual(['conversion v>v'])
    }
  })

  it('is a value where the enum has it', () => {
    expect(right(one(t.type({ v: nullable(t.keyof({ '': null, a: null })) }), ''))).toEqual({ v: '' })
  })
})

it('a Mermaid label holds nothing that Mermaid acts on, and spells its key', () => {
  for (const key of [
    'style:name',
    'classDef:a',
    'direction TB',
    'fa:fa-car',
    'www.a.org',
    'a#35;',
    '_a_',
    '$$x$$',
    '%%',
    'नाम'
  ]) {
    const C = t.type({ [key]: t.string })
    const chart = M.explain(M.build(M.between(C, C)), { format: 'mermaid' })
    const label = /s0_0\["(.*)"\]/.exec(chart)?.[1] ?? ''
    expect(label.replace(/#(\d+);/g, (_, code: string) => String.fromCodePoint(Number(code)))).toContain(key)
    expect(chart).not.toMatch(/(style|classDef).*:\S*#.*;|direction\s+TB|fa:fa|www\.|\$\$|%%/)
  }
})
