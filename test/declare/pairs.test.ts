import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, nullable, problems, right } from '../support.js'

const [s, n] = [t.string, t.number]
const pairsOf = <K extends t.Mixed, V extends t.Mixed>(key: K, value: V) => t.array(t.tuple([key, value]))

eachEngine('a list of pairs', (on) => {
  const draft = M.between(
    t.type({ all: pairsOf(s, t.type({ a_b: n })) }),
    t.type({ all: Shape.map(s, t.type({ aB: n })) }),
    { ...on, naming: 'loose', strict: true }
  )

  it('matches a Map, and goes back', () => {
    const mapping = M.buildBoth(draft)
    const target = right(
      mapping({
        all: [
          ['y', { a_b: 1 }],
          ['x', { a_b: 2 }]
        ]
      })
    )
    expect([...target.all]).toEqual([
      ['y', { aB: 1 }],
      ['x', { aB: 2 }]
    ])
    expect(right(mapping.reverse(target))).toEqual({
      all: [
        ['y', { a_b: 1 }],
        ['x', { a_b: 2 }]
      ]
    })
    expect(issues(M.decode(mapping)({ all: [['x', { a_b: '' }]] }))).toEqual(['type all.0.1.a_b>all.x.aB'])
    expect(
      issues(
        mapping({
          all: [
            ['x', { a_b: 1 }],
            ['x', { a_b: 2 }]
          ]
        })
      )
    ).toEqual(['duplicate_key all.1.0>all.x'])
    expect(right(Laws.check(mapping, { seed: 1 })).length).toBeGreaterThan(0)
  })

  it('is made of the entries of a record, and goes back', () => {
    const mapping = M.buildBoth(M.between(t.record(s, nullable(n)), pairsOf(s, nullable(n)), on))
    const record = JSON.parse('{"__proto__":1,"b":null}') as Record<string, number | null>
    expect(right(mapping(record))).toEqual([
      ['__proto__', 1],
      ['b', null]
    ])
    expect(Object.entries(right(mapping.reverse(right(mapping(record)))))).toEqual(Object.entries(record))
    expect(right(Laws.check(mapping, { seed: 1 })).length).toBeGreaterThan(0)
  })

  it('takes numbers as keys, and rules on keys and values', () => {
    const numbered = M.buildBoth(M.between(pairsOf(n, s), t.record(s, s), on))
    expect([right(numbered([[1, 'a']])), right(numbered.reverse({ 2: 'b' }))]).toEqual([{ 1: 'a' }, [[2, 'b']]])
    const ruled = pipe(
      M.between(pairsOf(s, t.type({ qty: n })), Shape.map(n, t.type({ count: n })), on),
      M.keys('', S.intFromString),
      M.field('{}.count', '[][1].qty'),
      M.buildBoth
    )
    expect(right(ruled([['1', { qty: 2 }]]))).toEqual(new Map([[1, { count: 2 }]]))
    expect(right(ruled.reverse(new Map([[1, { count: 2 }]])))).toEqual([['1', { qty: 2 }]])
    const listed = pipe(
      M.between(t.record(s, t.type({ qty: n })), pairsOf(s, t.type({ count: n })), on),
      M.field('[][1].count', '{}.qty'),
      M.build
    )
    expect(right(listed({ a: { qty: 2 } }))).toEqual([['a', { count: 2 }]])
  })

  it('matches a record with finite keys, and one of anything', () => {
    const Key = t.keyof({ a: null, b: null })
    expect(right(M.build(M.between(t.record(Key, n), pairsOf(s, n), on))({ a: 1, b: 2 }))).toEqual([
      ['a', 1],
      ['b', 2]
    ])
    const finite = M.build(M.between(pairsOf(Key, n), t.record(Key, n), on))
    expect(
      right(
        finite([
          ['b', 2],
          ['a', 1]
        ])
      )
    ).toEqual({ a: 1, b: 2 })
    expect(finite([['a', 1]])._tag).toBe('Left')
    expect(right(M.buildBoth(M.between(pairsOf(s, t.unknown), t.UnknownRecord, on))([['a', 1]]))).toEqual({ a: 1 })
  })

  it('gives way to rules that fill single keys, until one reads its values', () => {
    const keyed = pipe(M.between(pairsOf(s, n), t.record(s, n), on), M.withDefault('b', 0))
    expect(right(M.build(keyed)([['a', 1]]))).toEqual({ b: 0 })
    expect(right(pipe(keyed, M.field('{}', '[][1]'), M.build)([['a', 1]]))).toEqual({ a: 1, b: 0 })
    const stepped = pipe(
      M.between(t.record(s, n), pairsOf(n, n), on),
      M.field('[][0]', M.keyOf('{}'), S.intFromString),
      M.build
    )
    expect(right(stepped({ 1: 2 }))).toEqual([[1, 2]])
  })

  it('is patched and viewed', () => {
    const appended = pipe(M.between(pairsOf(s, n), t.record(s, n), on), M.collection('', 'append'), M.buildPatch)
    expect(right(appended([['b', 2]])({ a: 1 }))).toEqual({ a: 1, b: 2 })
    expect(right(M.buildPatch(M.between(t.record(s, n), pairsOf(s, n), on))({ b: 2 })([['a', 1]]))).toEqual([['b', 2]])
    const [Full, Shown] = [t.type({ n, hidden: nullable(s) }), t.type({ n })]
    const keyed = M.buildOptic(M.between(pairsOf(s, Full), t.record(s, Shown), on))
    expect(
      keyed.set({ b: { n: 3 }, c: { n: 4 } })([
        ['a', { n: 1, hidden: 'x' }],
        ['b', { n: 2, hidden: 'y' }]
      ])
    ).toEqual([
      ['b', { n: 3, hidden: 'y' }],
      ['c', { n: 4, hidden: null }]
    ])
    const listed = M.buildOptic(M.between(t.record(s, Full), pairsOf(s, Shown), on))
    expect(listed.set([['b', { n: 3 }]])({ a: { n: 1, hidden: 'x' }, b: { n: 2, hidden: 'y' } })).toEqual({
      b: { n: 3, hidden: 'y' }
    })
  })

  it('leaves rules that pair the two otherwise as they are', () => {
    const values = pipe(M.between(t.record(s, t.tuple([s, n])), pairsOf(s, n), on), M.field('[]', '{}'), M.build)
    expect(right(values({ a: ['b', 1] }))).toEqual([['b', 1]])
    const whole = pipe(M.between(pairsOf(s, s), t.record(s, t.tuple([s, s])), on), M.keyBy('', '[][1]'), M.build)
    expect(right(whole([['a', 'b']]))).toEqual({ b: ['a', 'b'] })
    const member = M.build(M.between(pairsOf(s, n), t.union([t.record(s, n), t.array(t.array(t.unknown))]), on))
    expect(right(member([['a', 1]]))).toEqual([['a', 1]])
  })
})

it('has the gaps of its keys and values', () => {
  expect(problems(M.between(pairsOf(s, s), t.record(s, n)))).toEqual(['mismatch {}'])
  expect(problems(M.between(t.record(s, s), pairsOf(n, s)))).toEqual(['mismatch [][0]'])
  expect(problems(M.between(t.array(t.tuple([s, s, s])), t.record(s, s)))).toEqual(['mismatch '])
})
