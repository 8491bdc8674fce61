import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, left, nullable, right } from '../support.js'
import { accepts } from './support.js'

const [s, n] = [t.string, t.number]
const Event = t.union([
  t.strict({ k: t.literal('a'), id: n }),
  t.strict({ k: t.literal('b'), id: n, at: S.dateFromMillis })
])

it('does not let the first member of a derived union take the values of the others', () => {
  const [input, value] = [
    { id: 1, at: 0 },
    { id: 1, at: new Date(0) }
  ]
  for (const codec of [
    Shape.deepPartial(Event),
    Shape.omit('k')(Event),
    Shape.pick('id', 'at')(Event),
    pipe(Event, Shape.omit('k'), Shape.deepPartial)
  ] as Array<t.Mixed>)
    expect([right(codec.decode(input)), codec.encode(value)]).toEqual([value, input])
  const Contact = Shape.nullsAsOptions(t.union([t.strict({ mail: nullable(s) }), t.strict({ phone: s })]))
  expect(right(Contact.decode({ phone: '1' }))).toEqual({ phone: '1' })
})

it('refuses a bad field of a partial member, unless a tag says that it is none', () =>
  expect(accepts(Shape.deepPartial(Event), { at: 'x' }, { k: 'a', at: 'x' })).toEqual([false, true]))

it('goes by nested keys too, and takes no Date for an object', () => {
  const Nested = t.union([
    t.strict({ k: t.literal('a'), data: t.strict({ a: n }) }),
    t.strict({ k: t.literal('b'), data: t.strict({ b: n }) })
  ])
  const [codec, value] = [Shape.deepPartial(Nested), { data: { b: 5 } }]
  expect([right(codec.decode(value)), codec.encode(value)]).toEqual([value, value])
  const Due = t.union([t.type({ days: nullable(n) }), S.dateFromMillis])
  expect(Shape.deepPartial(Due).encode(new Date(7))).toBe(7)
  expect(right(Shape.nullsAsOptions(t.union([Due.types[0], Shape.date])).decode(new Date(7)))).toEqual(new Date(7))
})

it('counts the keys in collections, and at any depth', () => {
  const around: Array<[(codec: t.Mixed) => t.Mixed, (value: unknown) => unknown]> = [
    [t.array, (v) => [v]],
    [(c) => t.tuple([n, c]), (v) => [1, v]],
    [(c) => t.record(s, c), (v) => ({ key: v })],
    [Shape.set, (v) => new Set([v])],
    [(c) => Shape.map(s, c), (v) => new Map([['key', v]])],
    [(c) => t.type({ v: t.array(c) }), (v) => ({ v: [v] })],
    [
      (c) => [1, 2, 3, 4, 5, 6].reduce<t.Mixed>((w) => t.type({ w }), c),
      (v) => [1, 2, 3, 4, 5, 6].reduce((w) => ({ w }), v)
    ]
  ]
  for (const [codecOf, valueOf] of around) {
    const members = [codecOf(t.type({ a: nullable(s) })), codecOf(t.type({ b: nullable(n) }))] as const
    const codec: t.Mixed = Shape.nullsAsOptions(t.union([...members]))
    const expected = valueOf({ b: O.some(1) })
    expect(right(codec.decode(valueOf({ b: 1 })))).toEqual(expected)
    expect(right(M.tryBuild(M.between(codec, codec)))(expected)).toEqual(E.right(expected))
  }
})

it('counts the keys of a cycle', () => {
  type Link = { k: 'a'; next: Link | null } | { k: 'b'; next: Link | null; y: number }
  const Link: t.Type<Link> = t.recursion('Link', () =>
    t.union([
      t.type({ k: t.literal('a'), next: nullable(Link) }),
      t.type({ k: t.literal('b'), next: nullable(Link), y: n })
    ])
  )
  const [Part, loop] = [Shape.deepPartial(Link), { y: 1, next: null as unknown }]
  loop.next = loop
  const copy = right(M.build(M.between(Part, Part, { references: 'preserve' }))(loop as never))
  expect([(copy as { y: number }).y, copy.next === copy]).toEqual([1, true])
})

it('encodes what a step or an Option holds beside a partial object', () => {
  const beside = (codec: t.Mixed): t.Mixed => Shape.deepPartial(t.union([t.type({ year: n }), codec]))
  expect(beside(S.calendarDateFromIso).encode({ year: 2020, month: 1, day: 2 })).toBe('2020-01-02')
  expect(beside(S.calendarDateFromIso).encode({ year: 2020 })).toEqual({ year: 2020 })
  expect(beside(Shape.option(S.intFromString)).encode(O.some(1))).toBe('1')
})

eachEngine('a mapping from a derived union', (on) => {
  const Nested = t.union([
    t.type({ k: t.literal('a'), o: t.type({ p: n }) }),
    t.type({ k: t.literal('b'), o: t.type({ p: n, q: n }) })
  ])

  it('takes the member that the codec does', () => {
    const [Part, Bare, value] = [Shape.deepPartial(Nested), Shape.omit('k')(Nested), { o: { p: 1, q: 2 } }]
    const [part, bare] = [M.build(M.between(Part, Part, on)), M.build(M.between(Bare, Bare, on))]
    for (const run of [part, M.decode(part), bare, M.decode(bare)]) expect(right(run(value))).toEqual(value)
    expect(M.buildOptic(M.between(Part, Part, on)).set({ o: { q: 5 } })({ o: { q: 1 } })).toEqual({
      o: { q: 5 }
    })
  })

  it('takes no instance or calendar date for a partial object', () => {
    const url = new URL('https://example.com/')
    const Link = Shape.deepPartial(t.union([t.type({ host: s }), Shape.opaque(URL)]))
    expect(right(M.build(M.between(Link, Link, on))(url))).toBe(url)
    const Due = t.type({ v: t.union([t.type({ x: n }), S.urlFromString, S.calendarDateFromIso]) })
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Due), Due, on)))
    expect(right(patch({ v: url.href })({ v: { x: 1 } })).v).toEqual(url)
    expect(right(patch({ v: '2020-01-02' })({ v: { x: 1 } })).v).toEqual({ year: 2020, month: 1, day: 2 })
  })
})

it('gives a validate around a union the keys of whichever member it is', () => {
  const Either = t.union([
    t.type({ d: t.type({ a_a: n }) }),
    t.type({ d: t.type({ b_b: n }) }),
    t.array(t.type({ c_c: n }))
  ])
  const codec = Shape.camelCase(X.withFallback(Either, []))
  for (const value of [{ d: { aA: 1 } }, { d: { bB: 1 } }, [{ cC: 1 }]])
    expect(right(codec.decode(value))).toEqual(value)
  const Wider = X.withMessage(
    t.union([t.strict({ id: n }), t.strict({ id: n, name: s, mail: s })]),
    () => 'expected a user'
  )
  expect(right(Shape.deepPartial(Wider).decode({ id: 1, name: 'n' }))).toEqual({ id: 1, name: 'n' })
})

eachEngine('a patch from a union of partial members', (on) => {
  it('looks under strict into Options and Maps, and calls no declared key unknown', () => {
    const decode = (o: t.Mixed, value: unknown) => {
      const Body = Shape.deepPartial(t.union([t.type({ k: t.literal(1), o }), t.type({ k: t.literal(2) })]))
      return M.decode(M.build(M.between(Body, t.unknown, { ...on, strict: true })))({ k: 1, o: value })
    }
    const A = t.type({ a: n })
    expect(right(decode(Shape.option(A), O.some({ a: 1 })))).toEqual({ k: 1, o: O.some({ a: 1 }) })
    expect(left(decode(Shape.option(A), { a: 1, b: 1 }))).toMatchObject([{ code: 'unknown_key', path: ['o', 'b'] }])
    expect(left(decode(Shape.map(t.string, A), [['x', { a: 1, b: 1 }]]))).toMatchObject([{ code: 'unknown_key' }])
    expect(left(decode(t.union([A, t.type({ y: n })]), { y: '' }))).toMatchObject([{ code: 'type', path: ['o', 'y'] }])
  })

  it('refuses under strict a key that the member does not declare', () => {
    const Pet = t.union([
      t.type({ k: t.literal('cat'), lives: n }),
      t.type({ k: t.literal('dog'), home: t.type({ size: n }) })
    ])
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Pet), Pet, { ...on, strict: true })))
    const dog = { k: 'dog', home: { size: 1 } } as const
    expect(right(patch({ home: { size: 2 } })(dog))).toEqual({ k: 'dog', home: { size: 2 } })
    expect(left(patch({ home: { szie: 2 } })(dog))).toMatchObject([{ code: 'unknown_key', path: ['home', 'szie'] }])
  })

  it('keeps a tag of several values that it leaves out', () => {
    const Role = t.keyof({ admin: null, member: null })
    const User = t.union([t.type({ role: t.literal('guest'), n }), t.type({ role: Role, n })])
    const patch = M.buildPatch(M.between(Shape.deepPartial(User), User, on))
    const flat = M.buildPatch(M.between(t.partial({ role: t.keyof({ ...Role.keys, guest: null }), n }), User, on))
    const member = { role: 'member', n: 1 } as const
    for (const each of [patch, flat])
      expect([{}, { n: 2 }, { role: 'admin' as const }].map((body) => right(each(body)(member)))).toEqual([
        member,
        { ...member, n: 2 },
        { ...member, role: 'admin' }
      ])
  })

  it('sets a Date, and is not taken for the member that is there against its nested keys', () => {
    const Due = t.union([t.type({ in: t.type({ days: n }) }), t.type({ in: t.type({ weeks: n }) }), S.dateFromMillis])
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Due), Due, on)))
    expect(right(patch(7)({ in: { weeks: 1 } }))).toEqual(new Date(7))
    expect(right(patch({ in: { weeks: 2 } })({ in: { days: 1 } }))).toEqual({ in: { weeks: 2 } })
  })

  it('is what it was for members that are written out', () => {
    const Either = t.union([t.partial({ id: n }), t.partial({ id: n, name: s })])
    expect(right(M.buildPatch(M.between(Either, Either, on))({ id: 2 })({ id: 1, name: 'n' }))).toEqual({ id: 2 })
  })

  it('merges onto the member that is there, wherever the union stands', () => {
    const [a, b] = [
      { k: t.literal('a'), name: s, x: n },
      { k: t.literal('b'), name: s, y: n }
    ]
    const [Tagged, Loose] = [t.union([t.type(a), t.type(b)]), t.union([t.partial(a), t.partial(b)])]
    const [Joined, current] = [t.intersection([t.type({ id: n }), Tagged]), { k: 'b', name: 'old', y: 2 } as const]
    const expected = { ...current, name: 'new' }
    expect(right(M.buildPatch(M.between(Shape.deepPartial(Loose), Loose, on))({ name: 'new' })(current))).toEqual(
      expected
    )
    const within = M.buildPatch(M.between(t.union([s, Shape.deepPartial(Tagged)]), t.union([s, Tagged]), on))
    expect(right(within({ name: 'new' })(current))).toEqual(expected)
    const joined = M.decode(M.buildPatch(M.between(Shape.deepPartial(Joined), Joined, on)))
    expect(right(joined({ id: 2 })({ ...current, id: 1 }))).toEqual({ ...current, id: 2 })
  })

  it('pairs each member with its own, among others that fit it', () => {
    const [ab, strangers] = [
      t.type({ a: n, b: n }),
      [t.partial({ note: s }), t.type({ o: n }), t.record(s, n), t.unknown]
    ]
    for (const other of [
      ...strangers,
      t.partial(ab.props),
      t.type({ ...ab.props, c: n }),
      t.intersection([t.type({ id: n }), t.partial({ a: n })])
    ]) {
      const Union: t.Mixed = t.union([ab, t.type({ ...ab.props, z: n }), other])
      const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Union) as t.Mixed, Union, on)))
      expect(right(patch({ a: 2 })({ a: 1, b: 1 })), other.name).toEqual({ a: 2, b: 1 })
      expect(right(patch({ a: 2 })({ a: 1, b: 1, z: 1 })), other.name).toEqual({ a: 2, b: 1, z: 1 })
    }
  })

  it('changes the member for a written object only if that has a field for it', () => {
    const Union = t.union([t.type({ a: n }), t.partial({ o: t.partial({ x: n }) })])
    const patch = M.buildPatch(M.between(t.partial({ a: n, unread: n }), Union, on))
    const current = { o: { x: 1 } }
    expect(
      [{ unread: 1 }, { a: undefined }, { a: 1 }].map((body) => right(patch(body as { a?: number })(current)))
    ).toEqual([current, current, { a: 1 }])
  })

  it('keeps the class that is there, and does not guess one', () => {
    class Dog {
      name = ''
    }
    class Cat {
      name = ''
    }
    const Owner = t.type({
      pet: nullable(t.union([Shape.instance(Dog, { name: s }), Shape.instance(Cat, { name: s })]))
    })
    const patch = M.buildPatch(M.between(Shape.deepPartial(Owner), Owner, on))({ pet: { name: 'new' } })
    for (const Pet of [Dog, Cat])
      expect(right(patch({ pet: new Pet() })).pet).toStrictEqual(Object.assign(new Pet(), { name: 'new' }))
    expect(issues(patch({ pet: null }))).toEqual(['missing pet>pet'])
  })

  it('does not give one written object to the member that reads most of it', () => {
    const Point = t.union([t.partial({ y: n }), t.type({ name: s, x: n, y: n })])
    expect(right(M.buildPatch(M.between(t.partial({ x: n, y: n }), Point, on))({ y: 2 })({ y: 1 }))).toEqual({ y: 2 })
    const Contact = t.union([
      t.type({ name: s, mail: s }),
      t.intersection([t.type({ name: s }), t.partial({ phone: s })])
    ])
    expect(() => M.buildPatch(M.between(t.partial({ name: s, phone: s }), Contact, on))).toThrow(/fits one of/)
  })

  it('pairs untagged members by their fields', () => {
    const Contact = t.union([t.type({ name: s, mail: s }), t.type({ name: s, phone: s })])
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Contact), Contact, on)))
    const current = { name: 'a', phone: '1' }
    expect(
      [{}, { name: 'b' }, { phone: '2' }, { name: 'b', mail: 'm' }].map((body) => right(patch(body)(current)))
    ).toEqual([current, { name: 'b', phone: '1' }, { name: 'a', phone: '2' }, { name: 'b', mail: 'm' }])
    expect(issues(patch({ phone: 2 })(current))).toEqual(['type phone>'])
  })

  const tagged = <K extends string, A extends string, B extends string>(key: K, a: A, b: B) => {
    const member = <Tag extends string>(tag: Tag) =>
      t.type({ ...({ [key]: t.literal(tag) } as Record<K, t.LiteralC<Tag>>), v: s })
    return t.union([member(a), member(b)])
  }
  const [Target, current] = [tagged('the_tag', 'a', 'b'), { the_tag: 'b', v: 'old' }] as const

  it('goes by a tag that is given, under any key and spelling', () => {
    const renamed = M.buildPatch(M.between(Shape.deepPartial(tagged('k', 'a', 'b')), Target, on))
    expect([right(renamed({ k: 'a', v: 'new' })(current)), right(renamed({ v: 'new' })(current))]).toEqual([
      { the_tag: 'a', v: 'new' },
      { the_tag: 'b', v: 'new' }
    ])
    const loose = M.buildPatch(
      M.between(Shape.deepPartial(tagged('theTag', 'A', 'B')), Target, { ...on, naming: 'loose' })
    )
    expect([right(loose({ theTag: 'A', v: 'new' })(current)), right(loose({ v: 'new' })(current))]).toEqual([
      { the_tag: 'a', v: 'new' },
      { the_tag: 'b', v: 'new' }
    ])
  })

  it('merges a written member that leaves out its own tag onto the one that is there', () => {
    const Body = t.union([t.partial({ k: t.literal('a'), v: s }), t.partial({ k: t.literal('b'), v: s })])
    const patch = M.buildPatch(M.between(Body, Target, on))
    expect([{}, { v: 'new' }, { k: 'a' as const, v: 'new' }].map((body) => right(patch(body)(current)))).toEqual([
      current,
      { the_tag: 'b', v: 'new' },
      { the_tag: 'a', v: 'new' }
    ])
  })

  it('takes one flat body, in which null may keep the tag', () => {
    const Body = t.partial({ the_tag: nullable(t.keyof({ a: null, b: null })), v: s })
    const patch = pipe(M.between(Body, Target, on), M.patchOptions({ nulls: 'keep' }), M.buildPatch)
    expect(right(patch({ the_tag: null, v: 'new' })(current))).toEqual({ the_tag: 'b', v: 'new' })
    expect(right(patch({ the_tag: 'a', v: 'new' })(current))).toEqual({ the_tag: 'a', v: 'new' })
  })

  it('needs the tag for a field that the members decode differently', () => {
    const Stamp = t.union([
      t.type({ unit: t.literal('s'), at: S.dateFromUnixSeconds }),
      t.type({ unit: t.literal('ms'), at: S.dateFromMillis })
    ])
    const patch = M.decode(M.buildPatch(M.between(Shape.deepPartial(Stamp), Stamp, on)))
    const stamp = { unit: 'ms', at: new Date(0) } as const
    expect(issues(patch({ at: 1000 })(stamp))).toEqual(['type at>'])
    expect(right(patch({ unit: 'ms', at: 1000 })(stamp))).toEqual({ unit: 'ms', at: new Date(1000) })
  })
})
