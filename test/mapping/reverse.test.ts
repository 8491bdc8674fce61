import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, nullable, problems, right } from '../support.js'
import { PathReporter } from 'io-ts/lib/PathReporter.js'
import { toOrder, toWire } from '../../examples/order/order.js'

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
