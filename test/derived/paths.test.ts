import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, expectTypeOf, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, nullable, right } from '../support.js'
import { accepts, Folder, refusal, UserC, type Money } from './support.js'

const [s, n] = [t.string, t.number]
const Line = t.type({ sku: s, cost: n })
const Order = t.intersection([
  t.strict({ id: S.intFromString, secret: s, customer: t.union([s, t.type({ id: s, mail: s }), t.null]) }),
  t.exact(t.partial({ lines: pipe(t.array(Line), Shape.minLength(1)), byId: Shape.option(t.record(s, Line)) }))
])
const line = { sku: 'a', cost: 1 }
const order = { id: '1', secret: 's', customer: { id: 'c', mail: 'm' }, lines: [line], byId: { a: line } }

it('picks at any depth', () => {
  const codec = pipe(Order, Shape.pick('id', 'customer.id', 'lines[].sku'))
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<{
    id: number
    customer: string | { id: string } | null
    lines?: Array<{ sku: string }>
  }>()
  expect(Object.keys(right(codec.decode(order)))).toEqual(['id', 'customer', 'lines'])
  const least = { id: '1', customer: { id: '' }, lines: [{ sku: '' }] }
  expect(accepts(codec, least, { ...least, lines: [] }, { ...least, customer: {} })).toEqual([true, false, false])
  const open = Shape.pick('a')(t.intersection([t.type({ a: s, b: s }), t.record(s, s)]))
  expectTypeOf<t.TypeOf<typeof open>>().toEqualTypeOf<{ a: string }>()
  expect(open.is({ a: '', c: 1 })).toBe(true)
})

it('omits at any depth', () => {
  const codec = pipe(Order, Shape.omit('secret', 'customer.mail', 'lines', 'byId{}.cost'))
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<{
    id: number
    customer: string | { id: string } | null
    byId?: O.Option<{ [key: string]: { sku: string } }>
  }>()
  const least = { id: '1', customer: { id: '' }, byId: { a: { sku: '' } } }
  expect(right(codec.decode({ ...least, secret: 1, lines: 2 }))).toEqual({ ...least, id: 1, byId: O.some(least.byId) })
})

it('replaces the whole codec at one path or several, and a key stays optional', () => {
  const codec = pipe(
    t.type({ at: n, until: nullable(n), more: t.partial({ at: n }), pair: t.tuple([n, n]), all: Shape.map(s, n) }),
    Shape.replace(['at', 'until', 'more.at', 'pair[1]'], S.dateFromMillis),
    Shape.replace('all{}', s)
  )
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<{
    at: Date
    until: Date
    more: { at?: Date }
    pair: [number, Date]
    all: Map<string, string>
  }>()
  const [input, date] = [{ at: 1, until: 1, more: {}, pair: [1, 1], all: [['a', 'b']] }, new Date(1)]
  expect(right(codec.decode(input))).toEqual({
    at: date,
    until: date,
    more: {},
    pair: [1, date],
    all: new Map([['a', 'b']])
  })
  expect(accepts(codec, { ...input, until: null })).toEqual([false])
})

it('keeps a key that is left out so, also for an Option', () =>
  expect(right(Shape.replace('a', Shape.option(n))(t.partial({ a: n })).decode({}))).toStrictEqual({}))

it('picks nothing of a record of anything', () => {
  const Open = t.intersection([t.type({ a: n }), t.UnknownRecord])
  expect(right(M.build(M.between(Open, Shape.pick('a')(Open)))({ a: 1, token: '' }))).toEqual({ a: 1 })
})

it('extends objects of every kind', () => {
  const more = { v: n }
  const [exact, partial, union, nested] = [
    pipe(Order, Shape.pick('secret'), Shape.extend(more)),
    Shape.extend(more)(t.exact(t.partial({ a: s }))),
    pipe(t.union([Line, t.type({ a: s }), t.null]), Shape.extend(more)),
    pipe(t.type({ lines: t.array(Line) }), Shape.extend('lines[]', more))
  ]
  expectTypeOf<t.TypeOf<typeof exact>>().toEqualTypeOf<{ secret: string; v: number }>()
  expectTypeOf<t.TypeOf<typeof partial>>().toEqualTypeOf<{ a?: string; v: number }>()
  expectTypeOf<t.TypeOf<typeof union>>().toEqualTypeOf<
    { sku: string; cost: number; v: number } | { a: string; v: number } | null
  >()
  expectTypeOf<t.TypeOf<typeof nested>>().toEqualTypeOf<{ lines: Array<{ sku: string; cost: number; v: number }> }>()
  expect(right(exact.decode({ ...order, v: 1 }))).toEqual({ secret: 's', v: 1 })
  expect(right(partial.decode({ v: 1, other: 2 }))).toEqual({ v: 1 })
  expect(accepts(union, null, { a: '', v: 1 }, line)).toEqual([true, true, false])
  expect(accepts(nested, { lines: [{ ...line, v: 1 }] }, { lines: [line] })).toEqual([true, false])
  const dear = pipe(
    Line,
    Shape.refine(({ cost }) => cost > 0, 'expected a cost'),
    Shape.extend(more)
  )
  expect(accepts(dear, { ...line, v: 1 }, { sku: '', cost: 0, v: 1 })).toEqual([true, false])
})

it('holds at its own path of a recursion, and takes the keys of a finite record', () => {
  const codec = pipe(Folder, Shape.omit('owner_id', 'sub_dirs[].dir_name'))
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<{
    dir_name: string
    sub_dirs: Array<{ owner_id: string | null; sub_dirs: Array<Folder> }>
  }>()
  const child = { owner_id: null, sub_dirs: [] }
  const root = (sub: object) => ({ dir_name: '', sub_dirs: [sub] })
  expect(accepts(codec, root(child), root({ ...child, sub_dirs: [child] }))).toEqual([true, false])
  const finite = Shape.omit('b')(t.record(t.keyof({ a: null, b: null }), n))
  expectTypeOf<t.TypeOf<typeof finite>>().toEqualTypeOf<{ a: number }>()
  expect(accepts(finite, { a: 1 }, {})).toEqual([true, false])
})

it('refuses a path that names nothing, or nothing that it can change', () => {
  const codec = t.type({
    lines: t.array(Line),
    hidden: X.optionFromNullable(Line),
    date: Shape.date,
    all: t.record(s, s)
  })
  const refusalOf = (path: string) => refusal(() => Shape.omit(path)(codec))
  expect(refusalOf('lines[].skew')).toMatch(/^bad_path lines\[\].skew: .* did you mean 'lines\[\].sku'/)
  expect(refusalOf('hidden.sku')).toMatch(/^bad_path hidden.sku: .* declare it with Shape.option/)
  expect(refusalOf('date.year')).toMatch(/^bad_path date.year: 'date' in the codec is a .*Date/)
  expect(refusalOf('lines[]')).toBe('bad_path lines[]: omit needs a path that ends in a field')
  for (const path of ['lines[0].sku', 'lines[sku=a].cost', 'all.a'])
    expect(refusalOf(path)).toContain(`bad_path ${path}: a path goes through declared fields`)
  expect(refusalOf('lines..sku')).toMatch(/^bad_path/)
  const path: string = 'lines[]'
  expect(refusal(() => Shape.extend(path, { sku: n })(codec))).toBe(
    'conflict lines[].sku: it is declared already; use replace'
  )
  expect(refusal(() => Shape.extend('date' as string, { a: n })(codec))).toMatch(
    /^conflict date: extend needs an object/
  )
})

it('refuses to change what a function of the user may read', () => {
  const Dear = pipe(
    Line,
    Shape.refine(({ cost }) => cost > 0, 'expected a cost')
  )
  expect(refusal(() => pipe(t.type({ line: Dear }), Shape.omit('line.cost')))).toMatch(
    /^conflict line: its brand or predicate/
  )
  expect(refusal(() => pipe(X.withFallback(Line, line), Shape.pick('sku')))).toMatch(/^conflict : it has a validate/)
  expect(pipe(t.type({ line: Dear, a: s }), Shape.omit('a')).props.line).toBe(Dear)
})

eachEngine('a codec that is derived from an entity', (on) => {
  it('is a DTO that leaves out what it omits', () => {
    const Dto = pipe(UserC, Shape.omit('passwordHash'), Shape.snakeCase)
    expectTypeOf<t.TypeOf<typeof Dto>>().toEqualTypeOf<{ first_name: string; balance: Money }>()
    const user = right(UserC.decode({ firstName: 'A', passwordHash: 'h', balance: { cents: 1 } }))
    const dto = right(M.build(M.between(UserC, Dto, { ...on, naming: 'loose' }))(user))
    expect(Dto.encode(dto)).toStrictEqual({ first_name: 'A', balance: { cents: 1 } })
  })
})
