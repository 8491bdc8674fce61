import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, nullable, problems, right } from '../support.js'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import { toOrder, toWire } from '../../examples/order/order.js'
import * as Shape from 'bifocal-ts/Shape'

eachEngine('reverse', (on) => {
  const Api = t.type({ user_id: t.string, rows: t.array(t.type({ qty: t.number })), note: nullable(t.string) })
  const Model = t.type({ userId: t.number, lines: t.array(t.type({ quantity: t.number })), note: t.string })
  const both = pipe(
    M.between(Api, Model, { ...on, naming: 'loose' }),
    M.field('userId', 'user_id', S.intFromString),
    M.field('lines[].quantity', 'rows[].qty'),
    M.withDefault('note', ''),
    M.buildBoth
  )
  const [api, model] = [
    { user_id: '1', rows: [{ qty: 2 }], note: '' },
    { userId: 1, lines: [{ quantity: 2 }], note: '' }
  ]

  it("flips rules, keeps a default as a value, and checks a step's domain", () => {
    expect([right(both.reverse(model)), both.reverse.reverse === both]).toEqual([api, true])
    expect(issues(both.reverse({ ...model, userId: 0.5 }))).toEqual(['conversion userId>user_id'])
  })

  it('flips nested two-way mappings, convert, coerce and compose', () => {
    const outer = pipe(
      M.between(t.type({ a: Api, n: t.string }), t.type({ a: Model, n: t.number }), { ...on, coerce: true }),
      M.convert(Api, Model, both),
      M.buildBoth
    )
    expect(right(outer.reverse({ a: model, n: 3 }))).toEqual({ a: api, n: '3' })
    expect(right(M.compose(both, both.reverse).reverse(api))).toEqual(api)
  })

  it('leaves a gap for every one-way rule, even where the names match', () => {
    const C = t.type({ a: t.string, b: t.string })
    const base = M.between(C, C, on)
    const oneWay = S.oneOf({ x: 'y' }, { otherwise: 'z' })
    expect([
      problems(
        pipe(
          base,
          M.computed('a', (c) => c.a),
          M.invert
        )
      ),
      problems(pipe(base, M.constant('a', ''), M.invert)),
      problems(
        pipe(
          base,
          M.modify('a', (a) => a),
          M.invert
        )
      ),
      problems(
        pipe(
          base,
          M.modifyAll('a', t.string, (a) => a),
          M.invert
        )
      ),
      problems(pipe(base, M.field('a', 'a', oneWay), M.invert)),
      problems(M.invert(M.between(C, t.type({ b: t.string }))))
    ]).toEqual(new Array(6).fill(['one_way a']))
    expect(
      problems(
        pipe(
          base,
          M.modify('', (c) => c),
          M.invert
        )
      )
    ).toEqual(['one_way a', 'one_way b'])
    expect(
      right(
        pipe(
          base,
          M.modify('a', (a) => `${a}!`),
          M.invert,
          M.field('a', 'a'),
          M.build
        )({ a: 'a', b: 'b' })
      )
    ).toEqual({ a: 'a', b: 'b' })
  })

  it('throws the problems of the way back from buildBoth and buildOptic', () => {
    const C: t.Mixed = t.type({ a: t.string })
    const draft = pipe(
      M.between(C, C, on),
      M.modify('a' as string, (a) => a)
    )
    expect(() => M.buildBoth(draft)).toThrow("a: in reverse, 'a' is under modify")
    expect(() => M.buildOptic(draft)).toThrow("a: in reverse, 'a' is under modify")
  })

  it('asks which of two targets is read back', () => {
    const back = pipe(
      M.between(t.type({ a: t.string }), t.type({ a: t.string, b: t.string }), on),
      M.field('b', 'a'),
      M.invert
    )
    expect(problems(back)).toEqual(['ambiguous a'])
    expect(right(pipe(back, M.field('a', 'b'), M.build)({ a: '1', b: '2' }))).toEqual({ a: '2' })
  })

  it('gives a codec that nests, and a prism', () => {
    const codec = t.type({ all: t.array(t.union([M.toCodec(both), t.null])) })
    expect([right(codec.decode({ all: [api, null] })), codec.encode({ all: [model] })]).toEqual([
      { all: [model, null] },
      { all: [api] }
    ])
    const bad = { all: [{ ...api, rows: [{ qty: 1n }] }] }
    expect(PathReporter.report(t.type({ all: t.array(M.toCodec(both)) }).decode(bad))).toEqual([
      'all[0].rows[0].qty: expected a number'
    ])
    expect(left(M.decode(M.build(M.between(codec, t.unknown, on)))(bad))).toMatchObject([
      { path: ['all', 0, 'rows', 0, 'qty'], message: 'expected a number' }
    ])
    expect(() => M.toCodec(both).encode({ ...model, userId: 0.5 })).toThrow(M.MappingError)
    const prism = M.toPrism(both)
    expect([prism.getOption(api), prism.getOption({ ...api, user_id: 'x' }), prism.reverseGet(model)]).toEqual([
      O.some(model),
      O.none,
      api
    ])
  })
})

it('takes the order there and back', () => {
  const wire = {
    order_id: '1',
    status: 'NEW' as const,
    created_at: '2024-01-01T00:00:00.000Z',
    note: 'n',
    customer: { first_name: 'A', last_name: 'B', email: 'e', address: { street: 's', city: 'c', zip_code: 'z' } },
    lines: [{ sku: 's', qty: 1, unit_price: 2, gift_wrap: true }]
  }
  const both = M.twoWay(toOrder, toWire)
  expect(right(both.reverse(right(both(wire))))).toEqual(wire)
})

eachEngine('a convert on one member of a union', (on) => {
  it('goes back for a leaf', () => {
    const both = pipe(
      M.between(t.array(t.union([t.boolean, t.string])), t.array(t.union([t.boolean, t.number])), on),
      M.convert(t.string, t.number, S.intFromString),
      M.buildBoth
    )
    expect(right(both.reverse([1, true]))).toEqual(['1', true])
  })

  it('goes back for a tagged object, also in a view', () => {
    const [From, To] = [t.type({ is: t.literal('a'), v: t.string }), t.type({ is: t.literal('a'), w: t.string })]
    const Other = t.type({ is: t.literal('z') })
    const draft = pipe(
      M.between(t.union([From, Other]), t.union([To, Other]), on),
      M.convert(From, To, pipe(M.between(From, To), M.field('w', 'v'), M.buildBoth))
    )
    const { reverse } = M.buildBoth(draft)
    expect([right(reverse({ is: 'a', w: '9' })), right(reverse({ is: 'z' }))]).toEqual([
      { is: 'a', v: '9' },
      { is: 'z' }
    ])
    expect(M.buildOptic(draft).set({ is: 'a', w: '9' })({ is: 'a', v: '1' })).toEqual({ is: 'a', v: '9' })
  })
})

eachEngine('members of an untagged union that became one object', (on) => {
  const n = t.number
  const [Flat, Raised] = [t.type({ x: n }), t.type({ x: n, z: n })]
  const Point = t.intersection([t.type({ x: n }), t.partial({ alt: n })])
  const points = <C extends t.Mixed>(union: C) =>
    pipe(M.between(union as unknown as t.UnionC<[typeof Flat, typeof Raised]>, Point, on), M.field('alt', 'z'))

  it('go back to the one that has a place for what is there, in either order', () => {
    for (const union of [t.union([Flat, Raised]), t.union([Raised, Flat])]) {
      const { reverse } = M.buildBoth(points(union))
      expect([right(reverse({ x: 1, alt: 0 })), right(reverse({ x: 1 }))]).toEqual([{ x: 1, z: 0 }, { x: 1 }])
    }
  })

  it('do so as tuples, from an Option, and under decode', () => {
    const { reverse } = pipe(
      M.between(t.union([t.tuple([n]), t.tuple([n, n])]), t.type({ x: n, alt: Shape.option(n) }), on),
      M.field('x', '[0]'),
      M.field('alt', '[1]'),
      M.buildBoth
    )
    expect([O.some(2), O.none].map((alt) => right(reverse({ x: 1, alt })))).toEqual([[1, 2], [1]])
    expect([2, null].map((alt) => right(M.decode(reverse)({ x: 1, alt })))).toEqual([[1, 2], [1]])
  })

  it('do so by what is in a nested list', () => {
    const { reverse } = pipe(
      M.between(
        t.union([t.type({ all: t.array(Flat) }), t.type({ all: t.array(Raised) })]),
        t.type({ all: t.array(Point) }),
        on
      ),
      M.field('all[].alt', 'all[].z'),
      M.buildBoth
    )
    expect(right(reverse({ all: [{ x: 1, alt: 2 }] }))).toEqual({ all: [{ x: 1, z: 2 }] })
    expect(right(reverse({ all: [{ x: 1 }] }))).toEqual({ all: [{ x: 1 }] })
    expect(issues(reverse({ all: [{ x: 1 }, { x: 1, alt: 2 }] }))).toEqual(['missing all.0.alt>all.0.z'])
  })

  it('give an issue where no member that can be made has a place for all', () => {
    const three = pipe(
      M.between(t.union([Flat, Raised, t.type({ x: n, w: n })]), t.intersection([Point, t.partial({ tilt: n })]), on),
      M.field('alt', 'z'),
      M.field('tilt', 'w'),
      M.buildBoth
    )
    expect(right(three.reverse({ x: 1, tilt: 3 }))).toEqual({ x: 1, w: 3 })
    expect(left(three.reverse({ x: 1, alt: 2, tilt: 3 }))[0].message).toBe(
      'expected a value that one member of the union has a place for'
    )
    const dropping = M.buildBoth(points(t.union([Flat, t.type({ x: n, z: n, dropped: n })])))
    expect([right(dropping.reverse({ x: 1 })), issues(dropping.reverse({ x: 1, alt: 2 }))]).toEqual([
      { x: 1 },
      ['conversion >']
    ])
  })

  it('do so where they share a tag, in either order', () => {
    const [k, B] = [t.literal('a'), t.type({ k: t.literal('b') })]
    const [Low, High] = [t.type({ k, x: n }), t.type({ k, x: n, z: n })]
    const To = t.union([t.intersection([Low, t.partial({ alt: n })]), B])
    for (const From of [t.union([Low, High, B]), t.union([High, Low, B]) as never]) {
      const draft = pipe(M.between(From, To, on), M.field('alt', 'z'))
      const { reverse } = M.buildBoth(draft)
      expect(right(reverse({ k: 'a', x: 1, alt: 2 }))).toEqual({ k: 'a', x: 1, z: 2 })
      expect(right(reverse({ k: 'a', x: 1 }))).toEqual({ k: 'a', x: 1 })
      expect(M.buildOptic(draft).set({ k: 'a', x: 5, alt: 2 })({ k: 'a', x: 1, z: 2 })).toEqual({ k: 'a', x: 5, z: 2 })
    }
  })

  it('stay the member that they are in a view, with its hidden fields', () => {
    const { set } = M.buildOptic(M.between(t.array(t.union([Flat, Raised])), t.array(Flat), on))
    expect(set([{ x: 5 }, { x: 6 }])([{ x: 1, z: 2 }, { x: 3 }])).toEqual([{ x: 5, z: 2 }, { x: 6 }])
  })

  it('leave a member in a view for one that takes the new value', () => {
    const From = t.union([t.type({ v: n }), t.type({ v: t.string })])
    const { set } = M.buildOptic(M.between(From, t.type({ v: t.string }), { ...on, coerce: true }))
    expect(set({ v: 'text' })({ v: 1 })).toEqual({ v: 'text' })
  })

  it('are a problem in a view that is flat, which could not write what only one of them has', () => {
    const draft = pipe(
      M.between(t.type({ p: t.union([Flat, Raised]) }), Point, on),
      M.field('x', 'p.x'),
      M.field('alt', 'p.z')
    )
    expect(() => M.buildOptic(draft)).toThrow('p: in reverse, the rules beneath it fill several of its members')
  })

  it('make an optional object only of the member that has its source, and go back by it', () => {
    const To = t.intersection([Flat, t.partial({ up: t.type({ by: n }) })])
    const draft = pipe(M.between(t.union([Flat, Raised]), To, on), M.field('up.by', 'z'))
    const [both, high] = [M.buildBoth(draft), { x: 1, up: { by: 2 } }]
    expect([right(both({ x: 1 })), right(both({ x: 1, z: 2 }))]).toEqual([{ x: 1 }, high])
    expect([right(both.reverse({ x: 1 })), right(both.reverse(high))]).toEqual([{ x: 1 }, { x: 1, z: 2 }])
    expect(M.buildOptic(draft).set(high)({ x: 1 })).toEqual({ x: 1, z: 2 })
  })

  it('refuse a change to a member whose rules cannot be undone', () => {
    const draft = pipe(
      points(t.union([Flat, Raised])),
      M.when('alt', ({ x }) => x > 1)
    )
    const { set } = M.buildOptic(draft as never as ReturnType<typeof points>)
    expect(() => set({ x: 0 })({ x: 1, z: 2 })).toThrow('cannot be undone')
    expect([set({ x: 1 })({ x: 1, z: 2 }), set({ x: 0 })({ x: 1 })]).toEqual([{ x: 1, z: 2 }, { x: 0 }])
  })

  it('keep, gain and lose the field in a view', () => {
    const { set } = M.buildOptic(points(t.union([Flat, t.intersection([Raised, t.partial({ hidden: n })])])))
    const raised = { x: 1, z: 2, hidden: 9 }
    expect(set({ x: 5, alt: 2 })(raised)).toEqual({ x: 5, z: 2, hidden: 9 })
    expect(set({ x: 5, alt: 2 })({ x: 1 })).toEqual({ x: 5, z: 2 })
    expect(set({ x: 5 })(raised)).toEqual({ x: 5 })
  })
})
