import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, issues, nullable, problems, right } from '../support.js'

const [s, n] = [t.string, t.number]
const oneOf = <const K extends string>(...keys: ReadonlyArray<K>) =>
  t.keyof(Object.fromEntries(keys.map((key) => [key, null])) as Record<K, null>)
const loose = { naming: 'loose' } as const

enum Old {
  Low,
  Mid,
  VERY_HIGH
}
enum New {
  Low = 'l',
  Medium = 'm',
  VeryHigh = 'v'
}

eachEngine('variant on literals', (on) => {
  it('renames one value, and the rest pair by name', () => {
    const draft = pipe(
      M.between(t.type({ a: oneOf('new', 'done') }), t.type({ a: oneOf('open', 'done', 'new2') }), on),
      M.variant('open', 'new')
    )
    const mapping = M.buildBoth(draft)
    expect([right(mapping({ a: 'new' })), right(mapping({ a: 'done' }))]).toEqual([{ a: 'open' }, { a: 'done' }])
    expect(right(mapping.reverse({ a: 'open' }))).toEqual({ a: 'new' })
    expect(issues(mapping.reverse({ a: 'new2' }))).toEqual(['conversion a>a'])
    expect(right(M.buildPatch(draft)({ a: 'new' })({ a: 'done' }))).toEqual({ a: 'open' })
    expect(M.buildOptic(draft).set({ a: 'open' })({ a: 'done' })).toEqual({ a: 'new' })
  })

  it('takes the member of an enum by its value or its name, and a boolean', () => {
    const draft = M.between(Shape.enumeration(Old), Shape.enumeration(New), on)
    const mapping = pipe(draft, M.variant(New.Medium, Old.Mid), M.variant('VeryHigh', 'VERY_HIGH'), M.buildBoth)
    expect([Old.Low, Old.Mid, Old.VERY_HIGH].map((old) => right(mapping(old)))).toEqual(['l', 'm', 'v'])
    expect(Object.values(New).map((each) => right(mapping.reverse(each)))).toEqual([0, 1, 2])
    const flag = pipe(
      M.between(t.boolean, oneOf('y', 'n'), on),
      M.variant('y', true),
      M.variant('n', false),
      M.buildBoth
    )
    expect([right(flag(false)), right(flag.reverse('y'))]).toEqual(['n', true])
  })

  it('swaps and shifts values that have namesakes, if it has no other use', () => {
    const AB = oneOf('a', 'b')
    const swap = pipe(M.between(AB, AB, on), M.variant('b', 'a'), M.variant('a', 'b'), M.buildBoth)
    expect([right(swap('a')), right(swap('b')), right(swap.reverse('a'))]).toEqual(['b', 'a', 'b'])
    const shift = pipe(M.between(AB, oneOf('a', 'b', 'c'), on), M.variant('b', 'a'), M.variant('c', 'b'), M.buildBoth)
    expect([right(shift('a')), right(shift('b')), right(shift.reverse('b'))]).toEqual(['b', 'c', 'a'])
    expect(issues(shift.reverse('a'))).toEqual(['conversion >'])
  })

  it('leaves a value with a namesake alone where it pairs tags or other values', () => {
    const tagged = <K extends string>(kind: K) =>
      t.union([t.type({ kind: t.literal(kind) }), t.type({ kind: t.literal('z') })])
    const side = <K extends string>(kind: K) =>
      t.type({ tagged: tagged(kind), plain: oneOf('a', 'b'), lone: oneOf<K | 'z'>(kind, 'z') })
    const mapping = pipe(M.between(side('a'), side('b'), on), M.variant('b', 'a'), M.buildBoth)
    const target = right(mapping({ tagged: { kind: 'a' }, plain: 'a', lone: 'a' }))
    expect(target).toEqual({ tagged: { kind: 'b' }, plain: 'a', lone: 'b' })
    expect(right(mapping.reverse({ ...target, plain: 'b' }))).toEqual({ tagged: { kind: 'a' }, plain: 'b', lone: 'a' })
  })

  it('goes back from two values that became one only if it is told how', () => {
    const Source = t.union([t.literal('a'), t.literal('b'), t.null])
    const draft = pipe(M.between(Source, nullable(oneOf('a')), on), M.variant('a', 'b'))
    expect(right(M.build(draft)('b'))).toBe('a')
    expect(problems(M.invert(draft))).toEqual(['ambiguous '])
    expect(right(pipe(M.invert(draft), M.variant('b', 'a'), M.build)('a'))).toBe('b')
  })
})

eachEngine('loose literals', (on) => {
  it('pair values, the names of enums, and tags', () => {
    const Wire = t.type({
      stock: oneOf('IN_STOCK', 'sold out'),
      level: Shape.enumeration(Old),
      event: t.union([
        t.type({ event_type: t.literal('PAGE_VIEW'), url: s }),
        t.type({ event_type: t.literal('LOG_OUT') })
      ])
    })
    const Domain = t.type({
      stock: t.union([t.literal('inStock'), t.literal('soldOut')]),
      level: oneOf('low', 'mid', 'veryHigh'),
      event: t.union([t.type({ eventType: t.literal('logOut') }), t.type({ eventType: t.literal('pageView'), url: s })])
    })
    const mapping = M.buildBoth(M.between(Wire, Domain, { ...on, ...loose }))
    const wire = { stock: 'IN_STOCK', level: Old.VERY_HIGH, event: { event_type: 'PAGE_VIEW', url: '/' } } as const
    expect(right(mapping(wire))).toEqual({
      stock: 'inStock',
      level: 'veryHigh',
      event: { eventType: 'pageView', url: '/' }
    })
    expect(right(mapping.reverse(right(mapping(wire))))).toEqual(wire)
    expect(right(Laws.check(mapping, { seed: 1 })).length).toBeGreaterThan(0)
  })

  it('do not replace a match by name, or what the reverse refuses', () => {
    const mapping = M.buildBoth(M.between(oneOf('A_B'), oneOf('aB', 'A_B'), { ...on, ...loose }))
    expect(right(mapping('A_B'))).toBe('A_B')
    expect(issues(mapping.reverse('aB'))).toEqual(['conversion >'])
    expect(right(M.build(M.between(oneOf('A_B'), t.union([t.literal('aB'), s]), { ...on, ...loose }))('A_B'))).toBe(
      'A_B'
    )
  })
})

it.each([
  [['A-'], ['A']],
  [['-1'], ['1']],
  [['1-10'], ['11-0']],
  [['m', 'M'], ['m']],
  [['a_b'], ['aB', 'AB']]
])('loose naming does not pair %j with %j', (from, to) =>
  expect(problems(M.between(oneOf(...from), oneOf(...to), loose))).toEqual(['mismatch '])
)

it('pairs literals loosely only under loose naming, and reports a variant that pairs nothing', () => {
  expect(problems(M.between(oneOf('A_B'), oneOf('aB')))).toEqual(['mismatch '])
  expect(problems(pipe(M.between(oneOf('a'), s), M.variant('b', 'a')))).toEqual(['bad_path '])
})

eachEngine('a target of one literal', (on) => {
  it('fills itself, in either direction', () => {
    const draft = M.between(t.type({ object: t.literal('user'), id: n }), t.type({ version: t.literal(2), id: n }), on)
    const mapping = M.buildBoth(draft)
    expect(right(mapping({ object: 'user', id: 1 }))).toEqual({ version: 2, id: 1 })
    expect(right(mapping.reverse({ version: 2, id: 1 }))).toEqual({ object: 'user', id: 1 })
    expect(M.buildOptic(draft).set({ version: 2, id: 3 })({ object: 'user', id: 1 })).toEqual({ object: 'user', id: 3 })
    expect(M.explain(mapping)).toMatch(/version +- +- +match: literal/)
    expect(right(Laws.check(mapping, { seed: 1 })).length).toBeGreaterThan(0)
  })

  it('is the tag of the one member that fits, and no reason to make an object', () => {
    const [Circle, Square] = [
      t.type({ kind: t.literal('circle'), r: n }),
      t.type({ kind: t.literal('square'), side: n })
    ]
    expect(right(M.build(M.between(t.type({ r: n }), t.union([Square, Circle]), on))({ r: 1 }))).toEqual({
      kind: 'circle',
      r: 1
    })
    const made = pipe(
      M.between(t.partial({ r: n }), t.type({ shape: nullable(Circle) }), on),
      M.field('shape.r', 'r'),
      M.build
    )
    expect([right(made({})), right(made({ r: 1 }))]).toEqual([{ shape: null }, { shape: { kind: 'circle', r: 1 } }])
  })

  it('does not make a member fit beside one that does without', () => {
    const Target = t.union([t.type({ role: t.literal('admin'), name: s }), t.type({ name: s })])
    const source = { name: 'a', more: 1 }
    expect(right(M.build(M.between(t.type({ name: s, more: n }), Target, on))(source))).toEqual({ name: 'a' })
    const made = pipe(
      M.between(t.type({ name: s }), t.type({ user: Target }), on),
      M.field('user.name', 'name'),
      M.build
    )
    expect(right(made(source))).toEqual({ user: { name: 'a' } })
  })
})

it('leaves a literal that may be absent a gap, and one with a source to that', () => {
  const one = t.literal('a')
  expect(
    problems(M.between(t.type({}), t.intersection([t.partial({ a: one }), t.type({ b: nullable(one) })])))
  ).toEqual(['no_source a', 'no_source b'])
  expect(problems(M.between(t.type({ a: s }), t.type({ a: one })))).toEqual(['mismatch a'])
})

eachEngine('renamed tags that become the values of one field', (on) => {
  const tagged = <A extends string, B extends string>(a: A, b: B) =>
    t.union([t.type({ is: t.literal(a), n }), t.type({ is: t.literal(b), n })])

  it('go back to their members', () => {
    const draft = M.between(tagged('A', 'B'), t.type({ is: oneOf('a', 'b'), n }), { ...on, ...loose })
    expect(right(M.buildBoth(draft).reverse({ is: 'b', n: 1 }))).toEqual({ is: 'B', n: 1 })
    expect(M.buildOptic(draft).set({ is: 'b', n: 2 })({ is: 'B', n: 1 })).toEqual({ is: 'B', n: 2 })
  })

  it('have no reverse if two became one, and are not merged loosely', () => {
    const merged = pipe(M.between(tagged('a', 'b'), t.type({ is: oneOf('b', 'z'), n }), on), M.variant('b', 'a'))
    expect(problems(M.invert(merged))).toEqual(['ambiguous '])
    expect(problems(M.between(tagged('MB', 'Mb'), t.type({ is: oneOf('MB', 'kB'), n }), loose))).toEqual(['mismatch '])
  })
})

eachEngine('a variant beside fields that it is not meant for', (on) => {
  const [Source, Target] = [
    t.type({ k: oneOf('a', 'b'), z: oneOf('a', 'c') }),
    t.partial({ k: oneOf('a', 'b'), z: oneOf('b', 'c') })
  ]
  const draft = pipe(M.between(Source, Target, on), M.variant('b', 'a'))

  it('does not turn to them when its own field is skipped', () => {
    const skipped = pipe(draft, M.skip('z'))
    expect(problems(skipped)).toEqual(['bad_path '])
    expect(right(pipe(skipped, M.patchOptions({ only: ['k'] }), M.buildPatch)({ k: 'a', z: 'a' })({}))).toEqual({
      k: 'a'
    })
  })

  it('holds there as the half of a swap', () => {
    const swap = pipe(draft, M.variant('a', 'b'), M.build)
    expect([right(swap({ k: 'a', z: 'c' })).k, right(swap({ k: 'b', z: 'c' })).k]).toEqual(['b', 'a'])
  })
})

it('renames no key of a dictionary', () => {
  const [From, To] = [Shape.map(oneOf('A', 'b'), n), Shape.map(oneOf('a', 'b'), n)]
  expect(problems(M.between(From, To, loose))).toEqual(['mismatch '])
  expect(problems(M.between(From, t.array(t.tuple([To.key, n])), loose))).toEqual(['mismatch [][0]'])
  expect(problems(pipe(M.between(From, To), M.variant('a', 'A')))).toEqual(['mismatch ', 'bad_path '])
})

it('makes up no tag against one that the source has, or that was dropped', () => {
  const Entry = t.union([t.type({ kind: t.literal('charge'), n }), t.type({ kind: t.literal('refund'), n, reason: s })])
  expect(problems(M.between(t.type({ type: t.literal('refund'), n }), Entry))).toEqual(['mismatch '])
  expect(problems(M.invert(M.between(Entry, t.type({ n }))))).toEqual(['mismatch '])
})
