import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, issues, left, nullable, problems, right } from '../support.js'

eachEngine('options', (on) => {
  it('matches loosely, prefers an exact name, and leaves dictionary keys alone', () => {
    const Source = t.type({
      '\ufeffUnit Price': t.number,
      userId: t.string,
      user_id: t.string,
      by_key: t.record(t.string, t.number)
    })
    const m = M.build(
      M.between(Source, t.type({ unitPrice: t.number, userId: t.string, byKey: t.record(t.string, t.number) }), {
        ...on,
        naming: 'loose'
      })
    )
    expect(right(m({ '\ufeffUnit Price': 1, userId: 'exact', user_id: 'loose', by_key: { a_b: 1 } }))).toEqual({
      unitPrice: 1,
      userId: 'exact',
      byKey: { a_b: 1 }
    })
  })

  it('flattens both ways, by whole names', () => {
    const m = M.buildBoth(
      M.between(
        t.type({ customer: t.type({ name: t.string, address: t.type({ city: t.string }) }) }),
        t.type({ customerName: t.string, customerAddressCity: t.string }),
        { ...on, flatten: true }
      )
    )
    const [deep, flat] = [
      { customer: { name: 'n', address: { city: 'c' } } },
      { customerName: 'n', customerAddressCity: 'c' }
    ]
    expect([right(m(deep)), right(m.reverse(flat))]).toEqual([flat, deep])
    expect(problems(M.between(t.type({ shopId: t.string }), t.type({ id: t.string }), { flatten: true }))).toEqual([
      'no_source id'
    ])
  })

  it('coerces without losing anything, inside collections too', () => {
    const m = M.build(
      M.between(
        t.type({ n: t.array(t.string), b: t.string, small: t.number, at: t.string, s: t.number }),
        t.type({ n: Shape.set(t.number), b: t.boolean, small: Shape.int8, at: Shape.date, s: t.string }),
        { ...on, coerce: true }
      )
    )
    expect(right(m({ n: [' 1', '+2.5'], b: 'false', small: 42.0, at: '1970-01-01 01:00+01:00', s: 7 }))).toEqual({
      n: new Set([1, 2.5]),
      b: false,
      small: 42,
      at: new Date(0),
      s: '7'
    })
    expect(issues(m({ n: ['', '9007199254740993'], b: 'maybe', small: 300, at: '03/04/2024', s: NaN }))).toEqual([
      'conversion n.0>n.0',
      'conversion n.1>n.1',
      'conversion b>b',
      'conversion small>small',
      'conversion at>at',
      'conversion s>s'
    ])
  })

  it('coerces empty text into absence where a number or a date may be absent', () => {
    const m = pipe(
      M.between(
        t.type({ n: t.string, at: t.string, d: t.string, o: t.string }),
        t.intersection([
          t.partial({ n: t.number }),
          t.type({ at: nullable(Shape.date), d: t.number, o: Shape.option(t.number) })
        ]),
        { ...on, coerce: true }
      ),
      M.withDefault('d', 3),
      M.build
    )
    expect(right(m({ n: '', at: ' ', d: '', o: '' }))).toStrictEqual({ at: null, d: 3, o: O.none })
  })

  it('holds a strict source to account', () => {
    const draft = M.between(
      t.type({ a: t.string, inner: t.type({ b: t.string, c: t.string }) }),
      t.type({ a: t.string, inner: t.type({ b: t.string }) }),
      { ...on, strict: true }
    )
    expect(problems(draft)).toEqual(['unread inner.c'])
    const m = M.decode(pipe(draft, M.unused('inner.c'), M.build))
    expect(issues(m({ a: '', x: 1, inner: { b: '', c: '', y: 1 } })).sort()).toEqual([
      'unknown_key inner.y>',
      'unknown_key x>'
    ])
  })

  it('reports every violated constraint, unless validate is off', () => {
    const Target = t.type({
      name: pipe(t.string, Shape.minLength(3), Shape.nonBlank),
      n: t.Int,
      xs: pipe(t.array(pipe(t.number, Shape.positive)), Shape.minLength(2))
    })
    const [Source, input] = [
      t.type({ name: t.string, n: t.number, xs: t.array(t.number) }),
      { name: ' ', n: 0.5, xs: [0] }
    ] as const
    const found = [
      'constraint name>name',
      'constraint name>name',
      'constraint n>n',
      'constraint xs.0>xs.0',
      'constraint xs>xs'
    ]
    expect(issues(M.build(M.between(Source, Target, on))({ ...input, xs: [0] }))).toEqual(found)
    expect(issues(M.validate(Target, on)(input))).toEqual(found)
    expect(right(M.build(M.between(Source, Target, { ...on, validate: false }))({ ...input, xs: [0] }))).toEqual(input)
  })

  it('stops at maxIssues', () => {
    const C = t.array(t.number)
    const found = left(M.decode(M.build(M.between(C, C, on)))(new Array(1_000_000).fill('x')))
    expect([found.length, found.at(-1)?.code, found.at(-1)?.message]).toEqual([
      101,
      'limit',
      expect.stringContaining('maxIssues')
    ])
  })
})

describe('problems', () => {
  it('lists every problem at once, with a near miss and a fix', () => {
    const draft = pipe(
      M.between(
        t.type({ first_name: t.string, adress: t.string, n: t.string, maybe: nullable(t.string) }),
        t.intersection([
          t.type({ firstName: t.string, address: t.string, n: t.number, maybe: t.string }),
          t.partial({ extra: t.string })
        ])
      ),
      M.skip('extar' as string)
    )
    const error = () => M.build(draft)
    expect(problems(draft)).toEqual([
      'bad_path extar',
      'no_source firstName',
      'no_source address',
      'mismatch n',
      'absence maybe',
      'no_source extra'
    ])
    expect(error).toThrow(M.DefinitionError)
    for (const hint of [
      "did you mean 'extra'",
      "naming: 'loose'",
      "did you mean 'adress'",
      'coerce: true',
      "withDefault('maybe'",
      "skip('extra')"
    ])
      expect(error).toThrow(hint)
  })

  it('refuses to guess', () => {
    expect(
      problems(
        M.between(t.type({ user_id: t.string, UserID: t.string }), t.type({ userId: t.string }), { naming: 'loose' })
      )
    ).toEqual(['ambiguous userId'])
    const [Two, One] = [
      t.type({ a: t.array(t.type({ x: t.string })), b: t.array(t.type({ y: t.string })) }),
      t.type({ c: t.array(t.type({ x: t.string, y: t.string })) })
    ] as const
    expect(problems(pipe(M.between(Two, One), M.field('c[].x', 'a[].x'), M.field('c[].y', 'b[].y')))).toEqual([
      'conflict c'
    ])
    expect(
      problems(
        pipe(
          M.between(Two, One),
          M.computed('c', () => []),
          M.constant('c[].x', '')
        )
      )
    ).toEqual(['conflict c[].x'])
    expect(problems(M.between(Two, Two, { maxDepth: 0 }))).toEqual(['conflict '])
  })
})
