import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { NonEmptyArray } from 'fp-ts/lib/NonEmptyArray.js'
import { expect, expectTypeOf, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { boom, eachEngine, left, nullable, right } from '../support.js'
import { accepts, Folder, Money, MoneyC, refusal, User, UserC } from './support.js'

const Snake = t.type({ a_b: t.string })
const s = t.string

it.each([
  ['postal_code', 'postalCode', 'postal_code'],
  ['postalCode', 'postalCode', 'postal_code'],
  ['line1', 'line1', 'line1'],
  ['ssn_last_4', 'ssnLast4', 'ssn_last_4'],
  ['line1Check', 'line1Check', 'line1_check'],
  ['SKU', 'sku', 'sku'],
  ['userID', 'userId', 'user_id'],
  ['HTTPServer', 'httpServer', 'http_server'],
  ['IN_STOCK', 'inStock', 'in_stock'],
  ['_id', '_id', '_id'],
  ['__type_name__', '__typeName__', '__type_name__'],
  ['Order  Date', 'orderDate', 'order_date'],
  ['content-type', 'contentType', 'content_type'],
  ['-1', '-1', '-1'],
  ['$Ref', '$ref', '$ref'],
  ['имя_файла', 'имяФайла', 'имя_файла'],
  ['名前Kana', '名前Kana', '名前_kana'],
  ['a_ß', 'aß', 'a_ß'],
  ['__proto__', '__proto__', '__proto__']
])('writes %s as %s and %s', (key, camel, snake) => {
  const codec = t.type({ [key]: s })
  expect([Shape.camelCase(codec), Shape.snakeCase(codec)].map(({ props }) => Object.keys(props))).toEqual([
    [camel],
    [snake]
  ])
})

it('renames at every depth, and never the keys of a dictionary', () => {
  const codec = Shape.camelCase(
    t.type({
      in_list: t.readonlyArray(Snake),
      in_tuple: t.tuple([s, Snake]),
      in_set: Shape.set(Snake),
      in_map: Shape.map(Snake, Snake),
      in_record: t.record(s, Snake),
      in_finite: t.record(t.keyof({ k_k: null }), Snake),
      non_empty: Shape.nonEmptyArray(Snake),
      in_option: Shape.option(Snake),
      written: X.option(Snake),
      in_union: t.union([s, t.readonly(Snake), t.null]),
      both: t.exact(t.intersection([Snake, t.partial({ c_d: S.intFromString })]))
    })
  )
  type A = { aB: string }
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<{
    inList: ReadonlyArray<A>
    inTuple: [string, A]
    inSet: Set<A>
    inMap: Map<{ a_b: string }, A>
    inRecord: { [key: string]: A }
    inFinite: { k_k: A }
    nonEmpty: NonEmptyArray<A>
    inOption: O.Option<A>
    written: O.Option<A>
    inUnion: string | Readonly<A> | null
    both: { aB: string; cD?: number }
  }>()
  expectTypeOf<t.OutputOf<typeof codec>['both']>().toEqualTypeOf<{ aB: string; cD?: string }>()
  const a = { aB: '' }
  const same = { inList: [a], inTuple: ['', a], inRecord: { x_y: a }, inFinite: { k_k: a }, nonEmpty: [a], inUnion: a }
  const encoded = { ...same, inSet: [a], inMap: [[{ a_b: '' }, a]], inOption: a, written: O.some(a) }
  const decoded = right(codec.decode({ ...encoded, both: { aB: '', cD: '7', more: 1 } }))
  expect(decoded).toEqual({
    ...encoded,
    inSet: new Set([a]),
    inMap: new Map([[{ a_b: '' }, a]]),
    inOption: O.some(a),
    both: { aB: '', cD: 7 }
  })
  expect(codec.is(decoded)).toBe(true)
  expect(codec.encode(decoded)).toEqual({ ...encoded, both: { aB: '', cD: '7' } })
})

it('keeps what does not change, and gives one result for one codec', () => {
  const Plain = t.type({ id: t.Int, tags: t.array(s) })
  const { props } = Shape.camelCase(t.type({ the_plain: Plain, the_snake: Snake }))
  expect(props.thePlain).toBe(Plain)
  expect(props.theSnake).toBe(Shape.camelCase(Snake))
})

it('leaves a codec that it cannot see into, in the types too', () => {
  const hidden = {
    opaque: Shape.opaque('snake', Snake.is),
    option: X.optionFromNullable(Snake),
    list: X.nonEmptyArray(Snake),
    text: S.jsonFromString.pipe(Snake),
    date: X.DateFromISOString,
    money: X.fromRefinement('money', (u): u is Money => u instanceof Money)
  }
  const { props } = Shape.camelCase(t.type(hidden))
  expectTypeOf(props).toEqualTypeOf(hidden)
  expect(Object.values(props).filter((codec, i) => codec !== Object.values(hidden)[i])).toEqual([])
})

it('follows a recursion', () => {
  const codec = Shape.camelCase(Folder)
  interface Camel {
    dirName: string
    ownerId: string | null
    subDirs: Array<Camel>
  }
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<Camel>()
  const [leaf, old] = [
    { dirName: 'b', ownerId: null, subDirs: [] },
    { dir_name: 'b', owner_id: null, sub_dirs: [] }
  ]
  expect(accepts(codec, { ...leaf, subDirs: [{ ...leaf, subDirs: [leaf] }] }, { ...leaf, subDirs: [old] })).toEqual([
    true,
    false
  ])
  expect(Shape.snakeCase(Folder)).toBe(Folder)
})

it('follows recursions that hold each other through tagged unions', () => {
  type Node = { node_kind: 'leaf'; the_value: number } | { node_kind: 'pair'; both_sides: Pair }
  type Pair = [Node, Node]
  const Node: t.Type<Node> = t.recursion('Node', () =>
    t.union([
      t.type({ node_kind: t.literal('leaf'), the_value: t.number }),
      t.type({ node_kind: t.literal('pair'), both_sides: Pair })
    ])
  )
  const Pair: t.Type<Pair> = t.recursion('Pair', () => t.tuple([Node, Node]))
  const leaf = { nodeKind: 'leaf', theValue: 1 } as const
  const pair: t.TypeOf<typeof codec> = [leaf, { nodeKind: 'pair', bothSides: [leaf, leaf] }]
  const codec = Shape.camelCase(Pair)
  expect(accepts(codec, pair, [leaf, { nodeKind: 'pair', bothSides: [leaf, {}] }])).toEqual([true, false])
})

it('refuses to leave a hidden part of a recursion, which its type would have renamed', () => {
  type Chain = { next_link: O.Option<Chain> }
  const Chain: t.Type<Chain, unknown> = t.recursion('Chain', () => t.type({ next_link: X.optionFromNullable(Chain) }))
  expect(refusal(() => Shape.camelCase(Chain))).toMatch(/^conflict next_link: it hides .* with Shape.option$/)
})

it('makes plain data of a class or a container whose parts change, and keeps any other', () => {
  const codec = Shape.snakeCase(UserC)
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<{ first_name: string; password_hash: string; balance: Money }>()
  expect(codec.props.balance).toBe(MoneyC)
  expect(right(codec.decode({ first_name: '', password_hash: '', balance: { cents: 2 } })).balance.doubled()).toBe(4)
  const queueOf = <C extends t.Mixed>(item: C) =>
    Shape.collection(item, {
      is: (u) => u instanceof Set,
      fromArray: (items) => new Set(items),
      toIterable: (set) => set
    })
  const queues = Shape.camelCase(t.type({ changed: queueOf(Snake), same: queueOf(s) }))
  expectTypeOf<t.TypeOf<typeof queues>>().toEqualTypeOf<{ changed: Array<{ aB: string }>; same: Set<string> }>()
  expect(right(queues.decode({ changed: [{ aB: '' }], same: [''] }))).toEqual({
    changed: [{ aB: '' }],
    same: new Set([''])
  })
})

it('goes by the data of a recursive class', () => {
  const Entity: t.Type<User, unknown> = t.recursion('User', () =>
    Shape.instance(User, { ...UserC.props.props, boss: Shape.option(Entity) })
  )
  const codec = Shape.snakeCase(Entity)
  const user = { first_name: 'A', password_hash: '', balance: { cents: 1 }, boss: null }
  const { boss } = right(codec.decode({ ...user, boss: user }))
  expect(O.isSome(boss) && boss.value.first_name).toBe('A')
})

it('keeps brands and constraints, which are given the value as they know it', () => {
  interface Ordered {
    readonly Ordered: unique symbol
  }
  const Bounds = t.type({ low_end: t.number, high_end: t.number })
  const Range = t.brand(Bounds, (r): r is t.Branded<typeof r, Ordered> => r.low_end <= r.high_end, 'Ordered')
  const Ranges = pipe(
    t.array(t.union([Range, s])),
    Shape.maxLength(2),
    Shape.refine((all) => all.every((each) => typeof each === 'string' || each.low_end >= 0), 'expected no debt')
  )
  const codec = Shape.camelCase(Ranges)
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<
    Array<string | t.Branded<{ lowEnd: number; highEnd: number }, Ordered>>
  >()
  const range = (lowEnd: number, highEnd: number) => ({ lowEnd, highEnd })
  expect(accepts(codec, [range(1, 2), ''], [range(2, 1)], ['', '', ''])).toEqual([true, false, false])
  expect(left(codec.decode([range(-1, 2)])).map(({ message }) => message)).toEqual(['expected no debt'])
  const Polite = Shape.snakeCase(
    pipe(
      UserC,
      Shape.refine((user) => user.greet() !== 'Hello, ', 'expected a name')
    )
  )
  const user = (name: string) => ({ first_name: name, password_hash: '', balance: { cents: 0 } })
  expect(accepts(Polite, user('A'), user(''))).toEqual([true, false])
})

it('keeps a fallback, a message and a validate of the user', () => {
  const codec = Shape.camelCase(
    t.type({
      list: X.fromNullable(t.array(Snake), [{ a_b: 'none' }]),
      other: X.withFallback(Snake, { a_b: 'other' }),
      worded: X.withMessage(Snake, () => 'expected a snake'),
      long: X.withValidate(Snake, (u, c) =>
        Snake.is(u) && u.a_b === '' ? t.failure(u, c, 'short') : Snake.validate(u, c)
      )
    })
  )
  const a = { aB: 'a' }
  const all = { list: [a], other: a, worded: a, long: a }
  expect(right(codec.decode(all))).toEqual(all)
  expect(right(codec.decode({ ...all, list: null, other: { a_b: 'a' } }))).toEqual({
    ...all,
    list: [{ aB: 'none' }],
    other: { aB: 'other' }
  })
  const errors = left(codec.decode({ ...all, list: [{ a_b: '' }], worded: {}, long: { aB: '' } }))
  expect(errors.map(({ context, message }) => `${context.map(({ key }) => key).join('.')} ${message}`)).toEqual([
    '.list.0.aB undefined',
    '.worded expected a snake',
    '.long short'
  ])
})

it('gives a validate of the user the input with the keys that it knows, once', () => {
  const Cents = X.withValidate(t.number, (u, c) => (t.number.is(u) ? t.success(u * 100) : t.failure(u, c)))
  const Line = t.type({ unit_price: Cents, by_name: t.record(s, t.array(Snake)), the_note: nullable(s) })
  const Lenient = X.withValidate(Line, (u, c) => Line.validate({ unit_price: 1, ...(u as object) }, c))
  const codec = pipe(Lenient, Shape.camelCase, Shape.nullsAsOptions)
  const byName = { x_y: [{ aB: '' }] }
  expect(right(codec.decode({ byName }))).toEqual({ unitPrice: 100, byName, theNote: O.none })
  expect(right(codec.decode({ unitPrice: 2, byName, theNote: 'n' }))).toEqual({
    unitPrice: 200,
    byName,
    theNote: O.some('n')
  })
})

it('gives a predicate on a union the member that declares most', () => {
  const Span = t.union([t.type({ from_day: t.number }), t.type({ from_day: t.number, to_day: t.number })])
  const codec = Shape.camelCase(
    pipe(
      Span,
      Shape.refine((span) => !('to_day' in span) || span.to_day > span.from_day, 'expected an order')
    )
  )
  expect(accepts(codec, { fromDay: 2 }, { fromDay: 2, toDay: 3 }, { fromDay: 2, toDay: 1 })).toEqual([
    true,
    true,
    false
  ])
})

it('gives a predicate a cycle as one, and refuses what a class cannot be made of', () => {
  type Link = { the_id: number; up: Link | null }
  const Link: t.Type<Link> = t.recursion('Link', () => t.type({ the_id: t.number, up: nullable(Link) }))
  const Ring = pipe(
    t.type({ link: Link }),
    Shape.refine(({ link }) => link.up === link, 'expected a ring')
  )
  const link: Link = { the_id: 1, up: null }
  link.up = link
  const ring = right(
    M.build(M.between(Ring, Shape.camelCase(Ring), { naming: 'loose', references: 'preserve' }))({ link })
  )
  expect(ring.link.up).toBe(ring.link)
  const Broken = Shape.instance(User, { firstName: s }, { create: boom })
  const codec = Shape.snakeCase(
    pipe(
      t.array(Broken),
      Shape.refine(() => true, 'expected any')
    )
  )
  expect([...accepts(codec, [], [{ first_name: '' }]), codec.is([{ first_name: '' }])]).toEqual([true, false, false])
})

it('refuses to derive a recursion from inside itself', () => {
  const Self: t.Type<unknown> = t.recursion('Self', () => Shape.camelCase(t.type({ all: t.array(Self) })) as t.Mixed)
  expect(refusal(() => Self.decode({}))).toContain('Self is derived from inside its own definition')
})

it('refuses keys that collide, wherever they meet', () => {
  const Twins = t.type({ a_b: s, aB: s })
  const both = "'a_b' and 'aB' would both be 'aB'; omit one of them first"
  expect(refusal(() => Shape.camelCase(t.type({ in_list: t.array(Twins) })))).toBe(`conflict in_list[]: ${both}`)
  expect(refusal(() => Shape.camelCase(t.intersection([Snake, t.partial({ aB: s })])))).toBe(`conflict : ${both}`)
  const nested = t.intersection([t.type({ x: Snake }), t.type({ x: t.type({ aB: s }) })])
  expect(refusal(() => Shape.camelCase(nested))).toBe(`conflict : ${both}`)
  const Deep: t.Type<unknown> = t.recursion('Deep', () => t.partial({ more: Deep, twins: Twins }) as t.Mixed)
  expect([1, 2].map(() => refusal(() => Shape.camelCase(Deep)))).toEqual([1, 2].map(() => `conflict twins: ${both}`))
})

eachEngine('a renamed codec', (on) => {
  it('maps to and from its original with no rule', () => {
    const Wire = t.type({ root_dir: Folder, by_name: t.record(s, nullable(Snake)) })
    const mapping = M.buildBoth(M.between(Wire, Shape.camelCase(Wire), { ...on, naming: 'loose' }))
    const wire = {
      root_dir: { dir_name: 'a', owner_id: null, sub_dirs: [{ dir_name: 'b', owner_id: 'o', sub_dirs: [] }] },
      by_name: { x_y: { a_b: '' } }
    }
    const camel = right(mapping(wire))
    expect(camel).toEqual({
      rootDir: { dirName: 'a', ownerId: null, subDirs: [{ dirName: 'b', ownerId: 'o', subDirs: [] }] },
      byName: { x_y: { aB: '' } }
    })
    expect(right(mapping.reverse(camel))).toEqual(wire)
  })
})
