import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it, vi } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { boom, eachEngine, frozen, issues, left, nullable, right } from '../support.js'
import { Lens, Optional } from 'monocle-ts'
import * as L from 'monocle-ts/lib/Lens.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import { orderDraft } from '../../examples/order/order.js'

const wire = frozen({
  order_id: '100042',
  status: 'PAID' as const,
  created_at: '2024-03-01T10:00:00Z',
  note: null,
  customer: {
    first_name: 'A',
    last_name: 'B',
    email: 'a@b.example',
    address: { street: 's', city: 'c', zip_code: 'z' },
    passwordHash: 'x'
  },
  lines: [{ sku: 'p', qty: 2, unit_price: 5, gift_wrap: false }]
})

eachEngine('rules', (on) => {
  const toOrder = right(M.tryBuild({ ...orderDraft, options: { ...orderDraft.options, ...on } }))

  it('maps the order, frozen, with only declared fields', () => {
    const order = {
      id: 100042,
      status: 'paid',
      createdAt: new Date(Date.UTC(2024, 2, 1, 10)),
      note: '',
      customerName: 'A B',
      email: 'a@b.example',
      shipTo: { street: 's', city: 'c', zipCode: 'z' },
      lines: [{ sku: 'p', quantity: 2, unitPrice: 5, giftWrap: false }]
    }
    expect([wire, wire].map(toOrder).map(right)).toStrictEqual([order, order])
    expect(right(M.decode(toOrder)(wire))).toStrictEqual(order)
  })

  it('reports faults of the source and of steps together, with both places', () => {
    const bad = {
      ...wire,
      order_id: 'x',
      customer: { ...wire.customer, first_name: 1 },
      lines: [wire.lines[0], { sku: 'q', qty: '2', unit_price: 1 }]
    }
    expect(issues(M.decode(toOrder)(bad)).sort()).toEqual([
      'conversion order_id>id',
      'missing lines.1.gift_wrap>lines.1.giftWrap',
      'type customer.first_name>',
      'type lines.1.qty>lines.1.quantity'
    ])
    expect(issues(M.decode(toOrder)(null))).toEqual(['type >'])
    expect(issues(toOrder(null as never))).toEqual(['type >'])
    expect(issues(M.decode(toOrder)({ ...wire, customer: null }))).toEqual(['type customer>email'])
  })

  it('turns a getter or a function that throws into an issue with its cause', () => {
    const m = pipe(
      M.between(t.type({ a: t.string }), t.type({ a: t.string, b: t.string }), on),
      M.computed('b', boom),
      M.build
    )
    const input = Object.defineProperty({ a: '' }, 'a', { get: boom })
    expect(issues(m(input))).toEqual(['exception a>a', 'exception >b'])
    expect(issues(M.decode(m)(input))).toEqual(['exception a>a'])
    expect(left(m({ a: '' }))[0].cause).toEqual(new Error('boom'))
  })

  it('writes into nested paths, and one source to several targets with one run of the step', () => {
    const upper = vi.fn((s: string) => s.toUpperCase())
    const m = pipe(
      M.between(
        t.type({ x: t.string, n: t.number }),
        t.type({ a: t.string, deep: t.type({ b: t.string, n: t.number }) }),
        on
      ),
      M.field(
        ['a', 'deep.b'],
        'x',
        S.iso(upper, (s) => s)
      ),
      M.field('deep.n', 'n'),
      M.build
    )
    expect(right(m({ x: 'q', n: 1 }))).toEqual({ a: 'Q', deep: { b: 'Q', n: 1 } })
    expect(upper).toHaveBeenCalledTimes(1)
  })

  it('keeps a rule to its own path', () => {
    const C = t.type({ name: t.string, items: t.array(t.type({ name: t.string })) })
    const input = { name: 'a', items: [{ name: 'b' }] }
    const base = M.between(C, C, on)
    expect(
      right(
        pipe(
          base,
          M.modify('name', (s) => `${s}!`),
          M.build
        )(input)
      )
    ).toEqual({ name: 'a!', items: [{ name: 'b' }] })
    expect(
      right(
        pipe(
          base,
          M.modify('items[].name', (s) => `${s}!`),
          M.build
        )(input)
      )
    ).toEqual({ name: 'a', items: [{ name: 'b!' }] })
    expect(
      right(
        pipe(
          base,
          M.modifyAll('name', t.string, (s) => `${s}1`),
          M.modify(['name'], (s) => `${s}2`),
          M.build
        )(input)
      )
    ).toEqual({ name: 'a12', items: [{ name: 'b1' }] })
    expect(right(M.build(base)(input))).toEqual(input)
  })

  it('runs step, default, modify and constraints in that order', () => {
    const m = pipe(
      M.between(t.type({ n: nullable(t.string) }), t.type({ n: pipe(t.number, Shape.min(10)) }), on),
      M.modify('n', (n) => n * 10),
      M.withDefault('n', 5),
      M.field('n', 'n', S.intFromString),
      M.build
    )
    expect([m({ n: '2' }), m({ n: null })].map(right)).toEqual([{ n: 20 }, { n: 50 }])
    expect(issues(m({ n: '0' }))).toEqual(['constraint n>n'])
  })

  it('runs a predicate once for a value that a modify above it leaves alone', () => {
    const predicate = vi.fn(() => true)
    const m = pipe(
      M.between(t.type({ a: t.string }), t.type({ a: t.refinement(t.string, predicate) }), on),
      M.modify('', (whole) => whole),
      M.build
    )
    expect([right(m({ a: 'a' })), predicate.mock.calls.length]).toEqual([{ a: 'a' }, 1])
  })

  it('lets the last rule of a kind win, and shows computed the original null', () => {
    const m = pipe(
      M.between(t.partial({ a: nullable(t.string) }), t.type({ b: t.string }), on),
      M.constant('b', 'first'),
      M.computed('b', 'a', (a) => String(a)),
      M.build
    )
    expect([m({ a: null }), m({})].map(right)).toEqual([{ b: 'null' }, { b: 'undefined' }])
  })

  it("takes the errors of a codec from computedE, with their paths if they are the source's", () => {
    const Point = t.type({ x: t.number })
    const draft = M.between(t.type({ raw: t.unknown }), t.type({ at: Point }), on)
    const direct = pipe(
      draft,
      M.computedE('at', 'raw', (raw) => Point.decode(raw)),
      M.build
    )
    const made = pipe(
      draft,
      M.computedE('at', 'raw', (raw) => Point.decode({ x: raw })),
      M.build
    )
    expect([right(direct({ raw: { x: 1 } })), right(made({ raw: 1 }))]).toEqual([{ at: { x: 1 } }, { at: { x: 1 } }])
    expect(left(direct({ raw: { x: '' } }))).toMatchObject([
      { code: 'conversion', path: ['raw', 'x'], message: 'expected a number' }
    ])
    expect(left(made({ raw: '' }))).toMatchObject([{ code: 'conversion', path: ['raw'], message: 'expected a number' }])
  })

  it('takes the Left of computedE as the message', () => {
    const m = pipe(
      M.between(t.type({ a: t.number }), t.type({ b: t.number }), on),
      M.computedE('b', 'a', (a) => (a > 0 ? E.right(a) : E.left('expected more'))),
      M.build
    )
    expect(left(m({ a: 0 }))).toEqual([
      { code: 'conversion', message: 'expected more', path: ['a'], target: ['b'], value: 0 }
    ])
  })

  it('copies constants and defaults for each result, and rebuilds what functions give', () => {
    let n = 0
    const m = pipe(
      M.between(
        t.type({}),
        t.type({ tags: t.array(t.string), at: Shape.date, id: t.number, user: t.type({ name: t.string }) }),
        on
      ),
      M.constant('tags', ['a']),
      M.withDefault('at', new Date(5)),
      M.constant(
        'id',
        M.fresh(() => ++n)
      ),
      M.computed('user', () => ({ name: 'u', hash: 'h' })),
      M.build
    )
    const [a, b] = [right(m({})), right(m({}))]
    expect(b).toStrictEqual({ tags: ['a'], at: new Date(5), id: 2, user: { name: 'u' } })
    expect([a.tags === b.tags, a.at === b.at]).toEqual([false, false])
  })

  it('follows the whole path syntax', () => {
    const Source = t.type({
      'x.y': t.string,
      pair: t.tuple([t.number, t.number]),
      cur: t.string,
      by: t.record(t.string, t.type({ v: t.number })),
      orders: t.array(t.type({ lines: t.array(t.type({ sku: t.string })) }))
    })
    const Target = t.type({
      a: t.string,
      second: t.number,
      by: t.record(t.string, t.number),
      vs: t.array(t.number),
      skus: t.array(t.string),
      rows: t.array(t.type({ skus: Shape.set(t.string), cur: t.string })),
      point: t.tuple([t.string, t.number]),
      self: t.type({ cur: t.string })
    })
    const m = pipe(
      M.between(Source, Target, on),
      M.field('a', '["x.y"]'),
      M.field('second', 'pair[1]'),
      M.field('by{}', 'by{}.v'),
      M.field('vs', 'by{}.v'),
      M.field('skus', 'orders[].lines[].sku'),
      M.field('rows[].skus', 'orders[].lines[].sku'),
      M.field('rows[].cur', 'cur'),
      M.field('point[0]', 'cur'),
      M.field('point[1]', 'pair[0]'),
      M.field('self', ''),
      M.build
    )
    const input = {
      'x.y': 'q',
      pair: [1, 2],
      cur: 'EUR',
      by: { k: { v: 3 } },
      orders: [{ lines: [{ sku: 'a' }, { sku: 'b' }] }, { lines: [{ sku: 'c' }] }]
    }
    expect(right(M.decode(m)(input))).toEqual({
      a: 'q',
      second: 2,
      by: { k: 3 },
      vs: [3],
      skus: ['a', 'b', 'c'],
      rows: [
        { skus: new Set(['a', 'b']), cur: 'EUR' },
        { skus: new Set(['c']), cur: 'EUR' }
      ],
      point: ['EUR', 1],
      self: { cur: 'EUR' }
    })
    expect(issues(M.decode(m)({ ...input, orders: [{ lines: [{ sku: 1 }] }] }))).toEqual([
      'type orders.0.lines.0.sku>skus'
    ])
  })

  it('reads and modifies through optics of both APIs', () => {
    const Source = t.type({ a: t.type({ zip_code: t.string }), n: nullable(t.number), xs: t.readonlyArray(t.number) })
    type Source = t.TypeOf<typeof Source>
    const Target = t.type({ b: t.type({ zipCode: t.string }), n: t.number, ys: t.array(t.number), z: t.string })
    const m = pipe(
      M.between(Source, Target, { ...on, naming: 'loose' }),
      M.field('b', Lens.fromProp<Source>()('a')),
      M.field('n', Optional.fromNullableProp<Source>()('n')),
      M.withDefault('n', 7),
      M.field('ys', pipe(L.id<Source>(), L.prop('xs'), L.traverse(RA.Traversable))),
      M.field('z', M.optic(Source, 'a.zip_code')),
      M.modify(pipe(L.id<t.TypeOf<typeof Target>>(), L.prop('n')), (n) => n + 1),
      M.modify(M.optic(Target, 'ys[]'), (y) => y * 2),
      M.build
    )
    expect(right(m({ a: { zip_code: 'z' }, n: null, xs: [1, 2] }))).toEqual({
      b: { zipCode: 'z' },
      n: 8,
      ys: [2, 4],
      z: 'z'
    })
  })

  it('takes the first origin that is present', () => {
    const m = pipe(
      M.between(t.partial({ nick: nullable(t.string), name: t.string }), t.type({ label: t.string }), on),
      M.field('label', M.firstOf('nick', 'name')),
      M.required('label'),
      M.build
    )
    expect([m({ nick: 'n', name: 'x' }), m({ nick: null, name: 'x' })].map(right)).toEqual([
      { label: 'n' },
      { label: 'x' }
    ])
    expect(issues(m({}))).toEqual(['missing name>label'])
  })

  it('nests a mapping as a step, with whole paths in its issues', () => {
    const [A, B] = [t.type({ n: t.string }), t.type({ n: t.number })] as const
    const inner = pipe(M.between(A, B, on), M.field('n', 'n', S.intFromString), M.build)
    const m = pipe(
      M.between(t.type({ xs: t.array(A) }), t.type({ ys: t.array(B) }), on),
      M.field('ys[]', 'xs[]', inner),
      M.build
    )
    expect(right(m({ xs: [{ n: '1' }] }))).toEqual({ ys: [{ n: 1 }] })
    expect(issues(m({ xs: [{ n: '1' }, { n: 'x' }] }))).toEqual(['conversion xs.1.n>ys.1.n'])
    expect(issues(M.decode(m)({ xs: [{ n: 1 }, { n: 'x' }] }))).toEqual([
      'type xs.0.n>ys.0.n',
      'conversion xs.1.n>ys.1.n'
    ])
    const everywhere = pipe(
      M.between(
        t.type({ a: nullable(A), by: Shape.map(t.string, A) }),
        t.type({ a: nullable(B), by: t.record(t.string, B) }),
        on
      ),
      M.convert(A, B, inner),
      M.build
    )
    expect(right(everywhere({ a: null, by: new Map([['k', { n: '2' }]]) }))).toEqual({ a: null, by: { k: { n: 2 } } })
  })

  it('gives absence to a convert whose source admits it', () => {
    const Maybe = nullable(t.number)
    const m = pipe(
      M.between(t.type({ a: Maybe }), t.type({ a: t.string }), on),
      M.convert(
        Maybe,
        t.string,
        S.iso(
          (n: number | null) => (n === null ? 'none' : `#${n}`),
          () => null
        )
      ),
      M.build
    )
    expect([m({ a: null }), m({ a: 1 })].map(right)).toEqual([{ a: 'none' }, { a: '#1' }])
  })

  it('checks an unknown source with a codec as the step', () => {
    const Inner = t.type({ k: t.array(t.number) })
    const m = pipe(M.between(t.type({ a: t.unknown }), t.type({ b: Inner }), on), M.field('b', 'a', Inner), M.build)
    expect(right(m({ a: { k: [1], extra: 1 } }))).toStrictEqual({ b: { k: [1] } })
    expect(issues(m({ a: { k: [1, 'x'] } }))).toEqual(['type a.k.1>b.k.1'])
  })

  it('unwraps and nests', () => {
    const m = pipe(
      M.between(
        t.type({ meta: t.type({ id: t.number }), city: t.string }),
        t.type({ id: t.number, address: t.type({ city: t.string }) }),
        on
      ),
      M.unwrap('meta'),
      M.nest('address'),
      M.buildBoth
    )
    expect(right(m({ meta: { id: 1 }, city: 'c' }))).toEqual({ id: 1, address: { city: 'c' } })
    expect(right(m.reverse({ id: 1, address: { city: 'c' } }))).toEqual({ meta: { id: 1 }, city: 'c' })
  })

  it('checks across fields', () => {
    const C = t.type({ from: t.number, to: t.number })
    const m = pipe(
      M.between(C, C, on),
      M.check((r) => r.from <= r.to, 'expected no earlier than from', 'to'),
      M.check((r) => r.to > 0, 'expected a positive range'),
      M.build
    )
    expect(issues(m({ from: 1, to: 0 }))).toEqual(['constraint to>to', 'constraint >'])
  })

  it('composes, and throws only through orThrow', () => {
    const [A, B] = [t.type({ n: t.string }), t.type({ n: t.number })] as const
    const first = pipe(M.between(A, B, on), M.field('n', 'n', S.intFromString), M.build)
    const after = pipe(
      M.between(B, B, on),
      M.modify('', ({ n }) => ({ n: n + 1 })),
      M.build
    )
    expect(M.orThrow(M.compose(first, after))({ n: '1' })).toEqual({ n: 2 })
    expect(right(M.decode(pipe(first, M.compose(after)))({ n: '2' }))).toEqual({ n: 3 })
    expect(() => M.orThrow(first)({ n: 'x' })).toThrow(M.MappingError)
    expect(M.toSource(first)).toContain('source["n"]')
  })
})
