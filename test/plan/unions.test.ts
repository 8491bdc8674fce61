import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, problems, right } from '../support.js'

const Wire = t.union([
  t.type({ type: t.literal('CIRCLE'), r: t.number }),
  t.type({ type: t.literal('square'), side: t.string })
])
const Figure = t.union([
  t.type({ kind: t.literal('circle'), radius: t.number }),
  t.type({ kind: t.literal('square'), side: t.number })
])

enum Level {
  Low,
  High
}
enum Rank {
  High = 'H',
  Low = 'L',
  Other = 'O'
}

eachEngine('unions', (on) => {
  it('pairs tagged members, both ways, and reports the member that was meant', () => {
    const m = pipe(
      M.between(Wire, Figure, on),
      M.variant('circle', 'CIRCLE'),
      M.field('radius', 'r'),
      M.field('side', 'side', S.intFromString),
      M.buildBoth
    )
    expect([m({ type: 'CIRCLE', r: 1 }), m({ type: 'square', side: '2' })].map(right)).toEqual([
      { kind: 'circle', radius: 1 },
      { kind: 'square', side: 2 }
    ])
    expect(right(m.reverse({ kind: 'circle', radius: 1 }))).toEqual({ type: 'CIRCLE', r: 1 })
    expect(issues(M.decode(m)({ type: 'CIRCLE', r: 'x' }))).toEqual(['type r>radius'])
    expect(issues(M.decode(m)({ type: 'blob' }))).toEqual(['type type>'])
    expect(problems(pipe(M.between(Wire, Figure), M.field('side', 'side', S.intFromString)))).toEqual(['mismatch '])
  })

  it('pairs members by a table on the tag', () => {
    const tags = S.oneOf({ CIRCLE: 'circle', square: 'square' })
    const m = pipe(
      M.between(Wire, Figure, { ...on, coerce: true }),
      M.field('kind', 'type', tags),
      M.field('radius', 'r'),
      M.buildBoth
    )
    expect([right(m({ type: 'CIRCLE', r: 1 })), right(m.reverse({ kind: 'square', side: 2 }))]).toEqual([
      { kind: 'circle', radius: 1 },
      { type: 'square', side: '2' }
    ])
  })

  it('takes a mapping for a variant', () => {
    const circle = pipe(
      M.between(Wire.types[0], Figure.types[0], on),
      M.constant('kind', 'circle'),
      M.computed('radius', (c) => c.r * 2),
      M.build
    )
    const m = pipe(M.between(Wire, Figure, { ...on, coerce: true }), M.variant('circle', 'CIRCLE', circle), M.build)
    expect(right(m({ type: 'CIRCLE', r: 1 }))).toEqual({ kind: 'circle', radius: 2 })
  })

  it('dispatches on a keyof tag beside null', () => {
    const C = t.union([
      t.type({ k: t.keyof({ a: null, b: null }), x: t.number }),
      t.type({ k: t.literal('c') }),
      t.null
    ])
    const m = M.decode(M.build(M.between(C, C, on)))
    expect([m({ k: 'b', x: 1 }), m({ k: 'c', x: 1 }), m(null)].map(right)).toStrictEqual([
      { k: 'b', x: 1 },
      { k: 'c' },
      null
    ])
  })

  it('picks the untagged member that declares the most present keys', () => {
    const make = () =>
      t.union([t.type({ a: t.string }), t.type({ a: t.string, b: t.number }), t.array(t.string), t.number])
    const m = M.build(M.between(make(), make(), on))
    expect(
      [m({ a: 'a', b: 1 }), m({ a: 'a' }), m(['s']), m(1), M.decode(m)({ a: 'a', b: 'no' })].map(right)
    ).toStrictEqual([{ a: 'a', b: 1 }, { a: 'a' }, ['s'], 1, { a: 'a' }])
    expect(issues(M.decode(m)({ a: 1, b: 1 }))).toEqual(['type a>'])
    expect(
      problems(
        M.between(t.type({ a: t.string, b: t.string }), t.union([t.type({ a: t.string }), t.type({ b: t.string })]))
      )
    ).toEqual(['ambiguous '])
  })

  it('matches enums by name, and to and from text', () => {
    const [L, R] = [Shape.enumeration(Level), Shape.enumeration(Rank)] as const
    const m = M.buildBoth(
      M.between(t.type({ a: L, b: L, c: t.keyof({ Low: null }) }), t.type({ a: R, b: t.string, c: L }), on)
    )
    expect(right(m({ a: Level.Low, b: Level.High, c: 'Low' }))).toEqual({ a: Rank.Low, b: 'High', c: Level.Low })
    expect(right(m.reverse({ a: Rank.High, b: 'Low', c: Level.Low }))).toEqual({
      a: Level.High,
      b: Level.Low,
      c: 'Low'
    })
    expect(issues(m.reverse({ a: Rank.Other, b: 'Medium', c: Level.Low }))).toEqual([
      'conversion a>a',
      'conversion b>b'
    ])
    expect(problems(M.between(R, L))).toEqual(['mismatch '])
  })

  it('maps by a table: numeric keys, objects and a catch-all', () => {
    const Source = t.type({ a: Shape.enumeration(Level), b: t.string })
    const both = pipe(
      M.between(t.type({ a: Source.props.a }), t.type({ a: t.string }), on),
      M.field('a', 'a', S.oneOf({ [Level.Low]: 'lo', [Level.High]: 'hi' })),
      M.buildBoth
    )
    expect(right(both.reverse({ a: 'hi' }))).toEqual({ a: Level.High })
    const m = pipe(
      M.between(Source, t.type({ a: t.type({ n: t.number }), b: t.string }), on),
      M.field('a', 'a', S.oneOf({ 0: { n: 1 }, 1: { n: 2 } })),
      M.field('b', 'b', S.oneOf({ x: 'X' }, { otherwise: '?' })),
      M.build
    )
    expect(right(m({ a: Level.High, b: 'toString' }))).toEqual({ a: { n: 2 }, b: '?' })
  })
})

eachEngine('an untagged union', (on) => {
  it('goes back but for a member that has lost a field', () => {
    const [A, X] = [t.type({ a: t.number }), t.type({ x: t.number })]
    const mapping = M.buildBoth(M.between(t.union([A, t.type({ ...X.props, lost: t.number })]), t.union([A, X]), on))
    expect([right(mapping.reverse({ a: 1 })), mapping.reverse({ x: 1 })._tag]).toEqual([{ a: 1 }, 'Left'])
  })

  it('takes blank text for absence under coerce, though it has an object', () => {
    const Target = t.partial({ id: t.union([t.number, t.type({ id: t.string })]) })
    expect(right(M.build(M.between(t.type({ id: t.string }), Target, { ...on, coerce: true }))({ id: '' }))).toEqual({})
  })
})

eachEngine('an Option among the members of a union', (on) => {
  const [A, B] = [t.type({ a: t.number }), t.type({ b: t.number })]
  const tagged = (k: string) => t.type({ k: t.literal(k) })
  const cases: Array<[t.Mixed, Array<unknown>]> = [
    [t.union([t.string, Shape.option(A)]), ['x', O.some({ a: 1 }), O.some({ a: 2 }), O.none]],
    [t.union([B, Shape.option(A)]), [{ b: 1 }, O.some({ a: 1 }), O.none]],
    [t.union([A, Shape.option(A)]), [{ a: 3 }, O.some({ a: 1 }), O.none]],
    [t.union([A, Shape.option(t.string)]), [{ a: 3 }, O.some('x'), O.none]],
    [t.union([t.string, Shape.option(t.array(A))]), ['x', O.some([{ a: 1 }]), O.none]],
    [t.union([tagged('x'), tagged('y'), Shape.option(A)]), [{ k: 'x' }, { k: 'y' }, O.some({ a: 1 }), O.none]]
  ]

  it.each(cases)('goes back, and replaces another member or is replaced by it (%#)', (union, values) => {
    const draft = M.between(t.type({ v: union }), t.type({ v: union }), on)
    const [both, view, patch] = [M.buildBoth(draft), M.buildOptic(draft), M.buildPatch(draft)]
    for (const v of values) {
      expect(right(both.reverse({ v }))).toEqual({ v })
      for (const old of values)
        expect([view.set({ v })({ v: old }), right(patch({ v })({ v: old }))]).toEqual([{ v }, { v }])
    }
  })

  it('is merged onto its own content', () => {
    const around = (content: t.Mixed) => t.type({ v: t.union([tagged('x'), tagged('y'), Shape.option(content)]) })
    const view = M.buildOptic(M.between(around(t.intersection([A, B])), around(A), on))
    expect(view.set({ v: O.some({ a: 2 }) })({ v: O.some({ a: 1, b: 1 }) })).toEqual({ v: O.some({ a: 2, b: 1 }) })
  })
})

eachEngine('an object that may lack all its fields', (on) => {
  it('does not take the value of a step or an opaque codec', () => {
    const Union = t.union([t.partial({ note: t.string }), S.calendarDateFromIso, Shape.opaque(URL)])
    const [draft, url] = [M.between(t.type({ v: Union }), t.type({ v: Union }), on), new URL('https://example.com/')]
    const values = [url, { year: 2020, month: 1, day: 2 }, { note: 'n' }, {}]
    for (const v of values) {
      expect(right(M.build(draft)({ v }))).toEqual({ v })
      for (const old of values) expect(M.buildOptic(draft).set({ v })({ v: old })).toEqual({ v })
    }
  })
})
