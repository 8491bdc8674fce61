import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, nullable, right } from '../support.js'

class Queue<A> {
  constructor(readonly items: ReadonlyArray<A>) {}
}
const queue = Shape.collection(t.number, {
  is: (u) => u instanceof Queue,
  fromArray: (items) => new Queue(items),
  toIterable: (q) => q.items
})

eachEngine('collections', (on) => {
  it('turns lists of every kind into one another', () => {
    const m = M.buildBoth(
      M.between(
        t.type({ a: t.array(t.number), b: Shape.set(t.number), c: queue, d: t.tuple([t.number, t.number]) }),
        t.type({ a: Shape.set(t.number), b: queue, c: Shape.nonEmptyArray(t.number), d: t.readonlyArray(t.number) }),
        on
      )
    )
    const [source, target] = [
      { a: [1], b: new Set([2]), c: new Queue([3]), d: [4, 5] as [number, number] },
      { a: new Set([1]), b: new Queue([2]), c: [3] as [number], d: [4, 5] }
    ]
    expect([
      right(m(source)),
      right(m.reverse(target)),
      right(M.decode(m)({ ...source, b: [2], c: [3] }))
    ]).toStrictEqual([target, source, target])
    expect(issues(m.reverse({ ...target, d: [1] }))).toEqual(['conversion d>d'])
    expect(issues(m({ ...source, c: new Queue([]) }))).toEqual(['constraint c>c'])
  })

  it('converts inside lists of lists, past null elements, and maps in maps', () => {
    const m = M.build(
      M.between(
        t.type({
          grid: t.array(t.array(nullable(t.string))),
          by: Shape.map(t.string, t.record(t.string, t.string)),
          any: t.UnknownArray
        }),
        t.type({
          grid: t.array(t.array(nullable(t.number))),
          by: t.record(t.string, Shape.map(t.string, t.number)),
          any: t.array(t.unknown)
        }),
        { ...on, coerce: true }
      )
    )
    expect(right(m({ grid: [['1', null]], by: new Map([['a', { b: '2' }]]), any: [{}] }))).toEqual({
      grid: [[1, null]],
      by: { a: new Map([['b', 2]]) },
      any: [{}]
    })
  })

  it('maps an object to and from a record', () => {
    const m = M.buildBoth(
      M.between(t.intersection([t.type({ a: t.number }), t.partial({ b: t.number })]), t.record(t.string, t.number), on)
    )
    expect([right(m({ a: 1 })), right(m.reverse({ a: 1, b: 2, c: 3 }))]).toStrictEqual([{ a: 1 }, { a: 1, b: 2 }])
    expect(issues(m.reverse({}))).toEqual(['missing a>a'])
  })

  it('assembles a nested object from the keys of a record', () => {
    const m = pipe(
      M.between(t.record(t.string, t.string), t.type({ db: t.type({ port: t.number }) }), on),
      M.field('db.port', 'DB_PORT', S.intFromString),
      M.withDefault('db.port', 5432),
      M.build
    )
    expect([m({}), m({ DB_PORT: '1' })].map(right)).toEqual([{ db: { port: 5432 } }, { db: { port: 1 } }])
  })

  it('converts keys, and reports those that collide', () => {
    const m = pipe(
      M.between(t.record(t.string, t.string), Shape.map(t.number, t.string), on),
      M.keys('', S.intFromString),
      M.buildBoth
    )
    expect([right(m({ '01': 'a' })), right(m.reverse(new Map([[1, 'a']])))]).toEqual([new Map([[1, 'a']]), { 1: 'a' }])
    expect(issues(m({ 1: 'a', '01': 'b', x: 'c' }))).toEqual(['duplicate_key 01>1', 'conversion x>x'])
  })

  it("renames a key, and converts one key's value or all", () => {
    const C = t.type({ p: Shape.map(t.string, t.number) })
    const m = pipe(
      M.between(C, C, on),
      M.field('p.EUR', 'p.eur'),
      M.modify('p.usd', (n) => n + 1),
      M.withDefault('p.gbp', 0),
      M.build
    )
    expect(
      right(
        m({
          p: new Map([
            ['eur', 1],
            ['usd', 2],
            ['chf', 3]
          ])
        })
      )
    ).toEqual({
      p: new Map([
        ['EUR', 1],
        ['usd', 3],
        ['chf', 3],
        ['gbp', 0]
      ])
    })
  })

  it('keeps the entries of an intersection with a record', () => {
    const C = t.intersection([t.type({ id: t.string }), t.record(t.string, t.string)])
    expect(right(M.decode(M.build(M.between(C, C, on)))({ id: 'a', more: 'b' }))).toEqual({ id: 'a', more: 'b' })
  })

  it('passes opaque values by reference, and takes no repeated object for a cycle', () => {
    const id = new Queue([1])
    const C = t.type({ a: Shape.opaque(Queue), u: t.unknown, xs: t.array(t.type({ n: t.number })) })
    const twice = { n: 1 }
    const out = right(M.build(M.between(C, C, on))({ a: id, u: twice, xs: [twice, twice] }))
    expect([out.a === id, out.u === twice, out.xs[0] === twice, out.xs[0] === out.xs[1]]).toEqual([
      true,
      true,
      false,
      false
    ])
  })
})
