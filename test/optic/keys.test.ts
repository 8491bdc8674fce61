import * as t from 'io-ts'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, frozen, issues, nullable, problems, right } from '../support.js'

const User = t.type({ id: t.string, name: t.string })
const Users = t.type({ users: t.array(User) })
const ByKey = t.type({ users: t.record(t.string, t.type({ name: t.string })) })
const [a, b] = frozen([
  { id: 'a', name: 'A' },
  { id: 'b', name: 'B' }
] as const)

eachEngine('keyOf', (on) => {
  it('reads the index of an element, of a tuple too, and of an outer list', () => {
    const m = pipe(
      M.between(
        t.array(t.type({ pair: t.tuple([t.string, t.string]) })),
        t.array(t.type({ at: t.number, pair: t.array(t.type({ s: t.string, i: t.number, of: t.string })) })),
        on
      ),
      M.field('[].at', M.keyOf('[]')),
      M.field('[].pair[].s', '[].pair[]'),
      M.field('[].pair[].i', M.keyOf('[].pair[]')),
      M.computed('[].pair[].of', M.keyOf('[]'), (i) => `#${i.toFixed()}`),
      M.build
    )
    expect(right(m([{ pair: ['a', 'b'] }, { pair: ['c', 'd'] }]))[1]).toStrictEqual({
      at: 1,
      pair: [
        { s: 'c', i: 0, of: '#1' },
        { s: 'd', i: 1, of: '#1' }
      ]
    })
  })

  it('reads the key of an entry, as the kind that it is declared to be, and collects keys', () => {
    const Source = t.type({ d: t.record(t.string, t.type({ n: t.number })), m: Shape.map(Shape.date, t.number) })
    const Target = t.type({
      d: t.record(t.string, t.type({ n: t.number, key: t.string })),
      days: t.array(Shape.date),
      count: t.number
    })
    const m = pipe(
      M.between(Source, Target, on),
      M.field('d{}.key', M.keyOf('d{}')),
      M.field('days', M.keyOf('m{}')),
      M.computed('count', M.keyOf('d{}'), (keys) => keys.join().length),
      M.build
    )
    expect(right(m({ d: { x: { n: 1 }, yy: { n: 2 } }, m: new Map([[new Date(0), 1]]) }))).toStrictEqual({
      d: { x: { n: 1, key: 'x' }, yy: { n: 2, key: 'yy' } },
      days: [new Date(0)],
      count: 4
    })
  })

  it('gives one object under two keys a result for each, also where objects are shared', () => {
    const shared = { name: 'S' }
    const m = pipe(
      M.between(ByKey, Users, { ...on, references: 'preserve' }),
      M.field('users[].id', M.keyOf('users{}')),
      M.build
    )
    expect(right(m({ users: { a: shared, b: shared } })).users.map(({ id }) => id)).toEqual(['a', 'b'])
  })

  const Prices = t.record(t.string, t.number)
  const List = t.array(t.type({ size: t.number, price: t.number }))
  const prices = pipe(
    M.between(Prices, List, on),
    M.field('[].size', M.keyOf('{}'), S.intFromString),
    M.field('[].price', '{}')
  )

  it('goes back by keyBy, through its step', () => {
    const m = M.buildBoth(prices)
    expect(right(m({ 10: 1, 20: 2 }))).toStrictEqual([
      { size: 10, price: 1 },
      { size: 20, price: 2 }
    ])
    expect(issues(m({ x: 1 }))).toEqual(['conversion x>0.size'])
    expect(right(m.reverse([{ size: 10, price: 1 }]))).toStrictEqual({ 10: 1 })
    expect(issues(m.reverse([1, 2, 1].map((size) => ({ size, price: 0 }))))).toEqual(['duplicate_key 2.size>1'])
  })

  it('in a view keeps the spelling of keys, and the hidden fields of their entries', () => {
    const source = frozen({ '007': 1, '08': 2 })
    const view = M.buildOptic(prices)
    expect(view.modify((list) => list.map((each) => ({ ...each })))(source)).toBe(source)
    expect(
      view.set([
        { size: 8, price: 5 },
        { size: 9, price: 6 }
      ])(source)
    ).toStrictEqual({ '08': 5, 9: 6 })
    const Stored = t.record(t.string, t.type({ name: t.string, hash: nullable(t.string) }))
    const users = pipe(M.between(Stored, t.array(User), on), M.field('[].id', M.keyOf('{}')), M.buildOptic)
    expect(
      users.set([
        { id: 'b', name: 'N' },
        { id: 'c', name: 'A' }
      ])({ a: { name: 'A', hash: '1' }, b: { name: 'B', hash: '2' } })
    ).toStrictEqual({
      b: { name: 'N', hash: '2' },
      c: { name: 'A', hash: null }
    })
  })

  it('is a problem for a path that is no element, and has no reverse without the key', () => {
    expect(
      problems(pipe(M.between(Users, t.type({ n: t.number }), on), M.field('n', M.keyOf('users' as string))))
    ).toEqual(['bad_path users'])
    expect(problems(M.invert(pipe(M.between(Prices, t.array(t.number), on), M.field('[]', '{}'))))).toEqual([
      'one_way '
    ])
  })
})

eachEngine('keyBy', (on) => {
  const draft = pipe(M.between(Users, ByKey, on), M.keyBy('users', 'users[].id'))

  it('fills a record from a list, and goes back by its keys', () => {
    const m = M.buildBoth(draft)
    for (const run of [m, M.decode(m)])
      expect(right(run({ users: [a, b] }))).toStrictEqual({ users: { a: { name: 'A' }, b: { name: 'B' } } })
    expect(right(m.reverse({ users: { a: { name: 'A' }, b: { name: 'B' } } }))).toStrictEqual({ users: [a, b] })
  })

  it('reports a repeated key, a bad key and a bad value at their indexes, all in one run', () => {
    const users = [{ id: 'a', name: 1 }, b, a, { id: 5, name: 6 }, b]
    const expected = [
      'type users.0.name>users.a.name',
      'duplicate_key users.2.id>users.a',
      'type users.3.id>users',
      'type users.3.name>users.3.name',
      'duplicate_key users.4.id>users.b'
    ]
    expect(issues(M.build(draft)({ users } as never))).toEqual(expected)
    expect(issues(M.decode(M.build(draft))({ users })).sort()).toEqual([...expected].sort())
  })

  it('keeps awkward keys as data', () => {
    const ids = ['__proto__', 'constructor', 'toString']
    const m = M.buildBoth(draft)
    const { users } = right(m({ users: ids.map((id) => ({ id, name: id })) }))
    expect([Object.keys(users), Object.getPrototypeOf(users)]).toEqual([ids, Object.prototype])
    expect(right(m.reverse({ users })).users.map(({ id }) => id)).toEqual(ids)
    expect(issues(m({ users: [0, 1].map(() => ({ id: '__proto__', name: '' })) }))).toEqual([
      'duplicate_key users.1.id>users.__proto__'
    ])
  })

  it('writes a number as the key of a record, tells the keys of a Map by content, and takes the step of keys', () => {
    const Rows = t.array(t.type({ n: t.number, day: Shape.date }))
    const rows = [
      { n: 2, day: new Date(0) },
      { n: 1, day: new Date(0) }
    ]
    const byNumber = pipe(
      M.between(Rows, t.record(t.string, t.type({ day: Shape.date })), on),
      M.keyBy('', '[].n'),
      M.buildBoth
    )
    expect(right(byNumber.reverse(right(byNumber(rows))))).toStrictEqual([...rows].reverse())
    const byDay = pipe(
      M.between(Rows, Shape.map(Shape.date, t.number), on),
      M.keyBy('', '[].day'),
      M.field('{}', '[].n'),
      M.buildBoth
    )
    expect(issues(byDay(rows))).toEqual(['duplicate_key 1.day>(key)'])
    expect(right(byDay.reverse(right(byDay(rows.slice(1)))))).toStrictEqual(rows.slice(1))
    const stepped = pipe(
      M.between(t.array(User), Shape.map(t.number, t.type({ name: t.string })), on),
      M.keyBy('', '[].id'),
      M.keys('', S.intFromString),
      M.buildBoth
    )
    expect(
      issues(
        stepped([
          { id: '07', name: 'x' },
          { id: '7', name: 'y' }
        ])
      )
    ).toEqual(['duplicate_key 1.id>7'])
    expect(right(stepped.reverse(new Map([[7, { name: 'x' }]])))).toStrictEqual([{ id: '7', name: 'x' }])
  })

  it('going back, refuses a value that has another key than it is under', () => {
    const m = pipe(M.between(t.array(User), t.record(t.string, User), on), M.keyBy('', '[].id'), M.buildBoth)
    expect(right(m.reverse({ a, b }))).toStrictEqual([a, b])
    expect(issues(m.reverse({ a, x: b }))).toEqual(['constraint x>1'])
  })

  it('replaces or adds to a dictionary in a patch, and holds its guards', () => {
    const current = frozen({ users: { a: { name: 'old' }, z: { name: 'Z' } } })
    expect(right(M.buildPatch(draft)({ users: [b] })(current))).toStrictEqual({ users: { b: { name: 'B' } } })
    const adding = pipe(draft, M.collection('users', 'append'), M.skip('users.a'), M.buildPatch)
    expect(right(adding({ users: [a, b] })(current))).toStrictEqual({ users: { ...current.users, b: { name: 'B' } } })
  })

  it('in a view keeps hidden fields and the order of the list, whatever order a record has', () => {
    const Rows = t.array(t.type({ n: t.number, v: t.string, hidden: nullable(t.string) }))
    const view = pipe(
      M.between(Rows, t.record(t.string, t.type({ v: t.string })), on),
      M.keyBy('', '[].n'),
      M.buildOptic
    )
    const rows = frozen([3, 1, 2].map((n) => ({ n, v: 'old', hidden: `was ${n}` })))
    expect(view.modify((all) => ({ ...all }))(rows)).toBe(rows)
    expect(view.set({ 1: { v: 'new' }, 3: { v: 'old' }, 0: { v: 'added' } })(rows)).toStrictEqual([
      rows[0],
      { n: 1, v: 'new', hidden: 'was 1' },
      { n: 0, v: 'added', hidden: null }
    ])
  })

  it('waits for lookups, in order, and finds a repeated key once', async () => {
    const m = pipe(
      draft,
      M.lookup('users{}.name', 'users[].name', (name) => TE.right(name.toLowerCase())),
      M.buildTask
    )
    expect(Object.entries(right(await m({ users: [b, a] })({})()).users)).toEqual([
      ['b', { name: 'b' }],
      ['a', { name: 'a' }]
    ])
    expect(issues(await m({ users: [a, a] })({})())).toEqual(['duplicate_key users.1.id>users.a'])
  })

  it('can be picked and explained', () => {
    const m = pipe(
      M.between(Users, t.type({ users: t.record(t.string, User) }), { ...on, strict: true }),
      M.keyBy('users', 'users[].id'),
      M.build
    )
    expect(right(right(M.pick(m, 'users{}.name'))({ users: [a] }))).toStrictEqual({ users: { a: { name: 'A' } } })
    expect(M.explain(m)).toMatch(/users +users +keyed by users\[\]\.id +rule: keyBy/)
  })

  it('is a problem without a key in the elements of one collection', () => {
    const Teams = t.type({ name: t.string, teams: t.array(Users) })
    const keyedBy = (from: string) => problems(pipe(M.between(Teams, ByKey, on), M.keyBy('users', from)))
    expect(['name', 'teams[].users[].id'].map(keyedBy)).toEqual([['bad_path users'], ['bad_path users']])
    expect(problems(pipe(M.between(Users, Users, on), M.keyBy('users', 'users[].id')))).toEqual(['bad_path users'])
  })
})

eachEngine('a key of another type', (on) => {
  it('is text in a record if it is a literal number', () => {
    const Ranked = t.array(t.type({ rank: t.union([t.literal(1), t.literal(2)]), v: t.number }))
    const byRank = pipe(M.between(Ranked, t.record(t.string, t.type({ v: t.number })), on), M.keyBy('', '[].rank'))
    expect(right(M.build(byRank)([{ rank: 1, v: 5 }]))).toEqual({ 1: { v: 5 } })
  })

  it('is named in a problem as a rule would name it', () => {
    const draft = pipe(M.between(t.record(t.string, t.string), t.array(t.number), on), M.field('[]', M.keyOf('{}')))
    expect(() => M.build(draft as never)).toThrow("keyOf('{}') is a string")
  })
})

eachEngine('the reverse of keyBy', (on) => {
  const [Item, Value] = [t.type({ id: t.string, sku: t.string }), t.type({ sku: t.string })]

  it('is a problem where the old keys were dropped, or a mapping has no field for the key', () => {
    const rekeyed = pipe(M.between(t.record(t.string, Item), t.record(t.string, Value), on), M.keyBy('', '{}.id'))
    expect(problems(M.invert(rekeyed))).toEqual(['one_way '])
    const nested = pipe(
      M.between(t.array(Item), t.record(t.string, Value), on),
      M.keyBy('', '[].id'),
      M.field('{}', '[]', M.buildBoth(M.between(Value, Value)))
    )
    expect(problems(M.invert(nested))).toEqual(['one_way [].id'])
  })
})
