import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, expectTypeOf, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, nullable, right } from '../support.js'
import { accepts, Folder, Money, refusal, User, UserC } from './support.js'

const [s, n] = [t.string, t.number]

describe('nullsAsOptions', () => {
  it('makes one Option of each way that a field can be absent', () => {
    const codec = Shape.nullsAsOptions(
      t.intersection([
        t.type({
          plain: s,
          nil: t.null,
          any: t.unknown,
          blank: S.emptyAsNull,
          one: nullable(S.intFromString),
          two: t.union([nullable(s), n, t.undefined]),
          already: nullable(Shape.option(s)),
          list: t.array(nullable(t.partial({ a: s })))
        }),
        t.partial({ key: s, option: Shape.option(s), hidden: X.optionFromNullable(s), written: X.option(s) })
      ])
    )
    type Text = O.Option<string>
    expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<{
      plain: string
      nil: null
      any: unknown
      blank: string | null
      one: O.Option<number>
      two: O.Option<string | number>
      already: Text
      list: Array<{ a: Text } | null>
      key: Text
      option: Text
      hidden: Text
      written: Text
    }>()
    const kept = { plain: '', nil: null, any: null }
    const absent = right(codec.decode({ ...kept, blank: '', one: null, list: [null, {}] }))
    const nones = Object.fromEntries('one two already key option hidden written'.split(' ').map((key) => [key, O.none]))
    expect(absent).toEqual({ ...kept, ...nones, blank: null, list: [null, { a: O.none }] })
    const present = {
      ...kept,
      blank: 'b',
      one: '1',
      two: 2,
      already: 'a',
      list: [],
      key: 'k',
      option: 'o',
      hidden: 'h'
    }
    expect(codec.encode(right(codec.decode({ ...present, written: 'w' })))).toEqual({ ...present, written: 'w' })
  })

  it('follows a recursion, also one that may be null itself', () => {
    const folder = Shape.nullsAsOptions(Folder)
    const leaf = { dir_name: '', owner_id: 'o', sub_dirs: [] }
    expect(
      right(folder.decode({ ...leaf, sub_dirs: [leaf] })).sub_dirs[0]?.owner_id satisfies O.Option<string> | undefined
    ).toEqual(O.some('o'))
    type List = { next: List } | null
    const Cell = t.recursion<List>('List', (self) => t.union([t.null, t.type({ next: self })]))
    const codec = Shape.nullsAsOptions(t.type({ head: Cell }))
    const expected: t.TypeOf<typeof codec> = { head: O.some({ next: O.some({ next: O.none }) }) }
    expect(right(codec.decode({ head: { next: { next: null } } }))).toEqual(expected)
  })

  it('keeps predicates, which see null where they did', () => {
    const Contact = pipe(
      t.type({
        mail: nullable(s),
        phone: pipe(
          nullable(s),
          Shape.refine((text) => text !== '', 'expected digits')
        )
      }),
      Shape.refine(({ mail, phone }) => mail !== null || phone !== null, 'expected one of them')
    )
    expect(accepts(Shape.nullsAsOptions(Contact), { mail: 'm' }, { phone: '1' }, {}, { phone: '' })).toEqual([
      true,
      true,
      false,
      false
    ])
    const lenient = Shape.nullsAsOptions(t.type({ a: X.withFallback(nullable(s), 'other') }))
    expect([1, null, 'a'].map((a) => right(lenient.decode({ a })).a)).toEqual([O.some('other'), O.none, O.some('a')])
  })

  it('takes absence beneath a message', () => {
    const worded = <C extends t.Mixed>(codec: C) => X.withMessage(codec, () => 'expected text')
    const codec = Shape.nullsAsOptions(
      t.partial({ a: worded(nullable(s)), b: worded(t.union([s, t.undefined])), c: worded(s) })
    )
    const nones = { a: O.none, b: O.none, c: O.none }
    expect([right(codec.decode({})), right(codec.decode(codec.encode(nones)))]).toEqual([nones, nones])
    expect(accepts(codec, { a: 1 }, { b: 1 })).toEqual([false, false])
  })

  it('refuses an object that two parts of an intersection declare', () => {
    const split = t.intersection([t.type({ o: t.partial({ a: s }) }), t.type({ o: t.partial({ b: s }) })])
    expect(refusal(() => Shape.nullsAsOptions(split))).toContain("'o' would have Options in one part")
  })

  it('refuses a field that the parts of an intersection disagree on', () => {
    for (const other of [t.type({ a: s }), t.record(s, nullable(s))])
      expect(refusal(() => Shape.nullsAsOptions(t.intersection([t.partial({ a: s }), other])))).toMatch(
        /'a' would have Options in one part/
      )
    const open = Shape.nullsAsOptions(t.intersection([t.partial({ a: s }), t.record(s, t.unknown)]))
    expect(right(open.decode({ b: 1 }))).toEqual({ a: O.none, b: 1 })
  })
})

describe('deepPartial', () => {
  const Line = t.type({ sku: s })
  const Order = t.type({
    id: t.Int,
    note: Shape.option(s),
    tries: X.fromNullable(n, 3),
    ship: nullable(t.type({ city: s, zip: s })),
    bill: Shape.option(t.type({ city: s, zip: s })),
    limits: t.record(t.keyof({ day: null, week: null }), n),
    lines: t.array(Line),
    byId: t.record(s, Line)
  })
  const Body = Shape.deepPartial(Order)

  it('lets every field be left out, and keeps elements and entries whole', () => {
    type Address = { city?: string; zip?: string }
    expectTypeOf<t.TypeOf<typeof Body>>().toEqualTypeOf<{
      id?: t.Int
      note?: O.Option<string>
      tries?: number
      ship?: Address | null
      bill?: O.Option<Address>
      limits?: { day?: number; week?: number }
      lines?: Array<{ sku: string }>
      byId?: { [key: string]: { sku: string } }
    }>()
    expect(right(Body.decode({}))).toStrictEqual({})
    const partial = { ship: { zip: '' }, bill: {}, limits: { day: 1 } }
    expect(accepts(Body, partial, { id: 0.5 }, { lines: [{}] }, { byId: { a: {} } })).toEqual([
      true,
      false,
      false,
      false
    ])
    const folder: t.TypeOf<ReturnType<typeof Shape.deepPartial<typeof Folder>>> = { sub_dirs: [] }
    expect(accepts(Shape.deepPartial(Folder), folder, { sub_dirs: [{}] })).toEqual([true, false])
  })

  it('asks a predicate on an object only when the body has all of that object', () => {
    const Range = pipe(
      t.type({ low: n, high: n }),
      Shape.refine(({ low, high }) => low <= high, 'expected an order')
    )
    expect(accepts(Shape.deepPartial(Range), { low: 9 }, { low: 1, high: 2 }, { low: 2, high: 1 })).toEqual([
      true,
      true,
      false
    ])
  })

  it('does not ask it of fields that were optional already, or of another member', () => {
    const never = <C extends t.Mixed>(codec: C) =>
      Shape.deepPartial(Shape.refine<C>(() => false, 'expected none')(codec))
    expect(accepts(never(t.partial({ a: n, b: n })), { a: 1 }, { a: 1, b: 1 })).toEqual([true, false])
    const Payment = t.union([t.type({ k: t.literal('cash') }), t.type({ k: t.literal('card'), no: s })])
    expect(accepts(never(Payment), { k: 'card' }, { k: 'cash' })).toEqual([true, false])
  })

  it('does not let a validate of the user fill in what was left out', () => {
    const Row = t.type({ n, note: Shape.option(s) })
    const body = Shape.deepPartial(X.withValidate(Row, (u, c) => Row.validate({ ...(u as object), n: 1 }, c)))
    expect([right(body.decode({ n: 2 })), body.decode({ n: '1' })._tag]).toStrictEqual([{ n: 2 }, 'Left'])
  })

  eachEngine('as the body of a patch', (on) => {
    it('changes only what it names', () => {
      const patch = M.decode(M.buildPatch(M.between(Body, Order, on)))
      const address = { city: 'c', zip: 'z' }
      const order = right(
        Order.decode({
          id: 1,
          note: 'n',
          tries: 9,
          ship: address,
          bill: address,
          limits: { day: 1, week: 2 },
          lines: [],
          byId: {}
        })
      )
      expect(right(patch({})(order))).toEqual(order)
      expect(right(patch({ note: null, bill: { zip: 'y' }, limits: { day: 0 } })(order))).toEqual({
        ...order,
        note: O.none,
        bill: O.some({ city: 'c', zip: 'y' }),
        limits: { day: 0, week: 2 }
      })
    })

    it('patches an entity', () => {
      const body = pipe(UserC, Shape.omit('passwordHash'), Shape.deepPartial)
      const user = Object.assign(new User(), { passwordHash: 'h' })
      const next = right(
        M.decode(M.buildPatch(M.between(body, UserC, on)))({ passwordHash: 'x', balance: { cents: 2 } })(user)
      )
      expect([next.passwordHash, next.balance instanceof Money && next.balance.cents]).toEqual(['h', 2])
    })

    it('merges onto the member of a union that is there, unless it names another', () => {
      const Figure = t.union([
        t.type({ kind: t.literal('circle'), name: s, r: n }),
        t.type({ kind: t.literal('square'), name: s, side: n })
      ])
      const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Figure), Figure, on)))
      const square = { kind: 'square', name: 'a', side: 1 } as const
      expect(right(patch({})(square))).toEqual(square)
      expect(right(patch({ name: 'b' })(square))).toEqual({ ...square, name: 'b' })
      expect(right(patch({ side: 2 })(square))).toEqual({ ...square, side: 2 })
      expect(right(patch({ kind: 'circle', name: 'b', r: 2 })(square))).toEqual({ kind: 'circle', name: 'b', r: 2 })
      expect(issues(patch({ side: 'wide' })(square))).toEqual(['type side>'])
      expect(patch({ r: 2 })(square)._tag).toBe('Left')
    })
  })
})
