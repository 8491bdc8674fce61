import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { boom, eachEngine, frozen, issues, nullable, right } from '../support.js'

const Address = t.type({ city: t.string, zip: t.string })
const Line = t.type({ id: t.number, qty: t.number, secret: nullable(t.string) })
const User = t.intersection([
  t.type({
    name: pipe(t.string, Shape.minLength(1)),
    nick: nullable(t.string),
    home: Address,
    lines: t.array(Line),
    stamp: t.number
  }),
  t.partial({ work: Address, bio: t.string })
])
const Part = t.partial({ city: t.string, zip: t.string })
const Change = t.partial({
  name: nullable(t.string),
  nick: nullable(t.string),
  bio: nullable(t.string),
  home: Part,
  work: nullable(Part),
  lines: t.array(t.intersection([t.type({ id: t.number }), t.partial({ qty: t.number })]))
})
const user = frozen({
  name: 'a',
  nick: 'n',
  bio: 'b',
  home: { city: 'c', zip: 'z' },
  lines: [
    { id: 1, qty: 1, secret: 's' },
    { id: 2, qty: 2, secret: 't' }
  ],
  stamp: 0
})

class Entity {
  #name = 'old'
  hidden = 0
  count = 0
  get name() {
    return this.#name
  }
  set name(name: string) {
    this.#name = name === '!' ? boom() : name
  }
}

eachEngine('patch', (on) => {
  const draft = M.between(Change, User, on)
  const patch = M.buildPatch(draft)

  it('keeps what is absent, clears what is null, sets values and merges objects', () => {
    const out = right(patch({ name: undefined as never, nick: null, bio: null, home: { city: 'x' } })(user))
    expect(out).toStrictEqual({ name: 'a', nick: null, home: { city: 'x', zip: 'z' }, lines: user.lines, stamp: 0 })
    expect(out.lines).toBe(user.lines)
    for (const empty of [{}, { home: {} }, { work: null }]) expect(right(M.decode(patch)(empty)(user))).toBe(user)
    expect(issues(patch({ name: null })(user))).toEqual(['missing name>name'])
    expect(issues(patch({ name: '' })(user))).toEqual(['constraint name>name'])
  })

  it('creates a lacking object only from all that it requires', () => {
    expect(right(patch({ work: { city: 'c', zip: 'z' } })(user)).work).toEqual({ city: 'c', zip: 'z' })
    expect(issues(patch({ work: { city: 'c' } })(user))).toEqual(['missing work.zip>work.zip'])
  })

  it('follows patchOptions and skip', () => {
    expect(right(pipe(draft, M.patchOptions({ nulls: 'keep' }), M.buildPatch)({ nick: null })(user))).toBe(user)
    const change = { name: 'x', home: { city: 'x', zip: 'x' } }
    expect(right(pipe(draft, M.patchOptions({ only: ['home.zip'] }), M.buildPatch)(change)(user))).toEqual({
      ...user,
      home: { city: 'c', zip: 'x' }
    })
    expect(right(pipe(draft, M.skip('home.zip'), M.buildPatch)(change)(user))).toEqual({
      ...user,
      name: 'x',
      home: { city: 'x', zip: 'z' }
    })
  })

  it('replaces, appends or merges a collection', () => {
    const lines = [
      { id: 2, qty: 5 },
      { id: 3, qty: 3 }
    ]
    const run = (mode: 'replace' | 'append' | { mergeBy: 'id'; keepOthers?: boolean }, given = lines) =>
      pipe(draft, M.collection('lines', mode), M.buildPatch)({ lines: given })(user)
    const [made, merged] = [lines.map((line) => ({ ...line, secret: null })), { id: 2, qty: 5, secret: 't' }]
    expect(right(run('replace')).lines).toEqual(made)
    expect(right(run('append')).lines).toEqual([...user.lines, ...made])
    expect(right(run({ mergeBy: 'id' })).lines).toEqual([merged, made[1]])
    expect(right(run({ mergeBy: 'id', keepOthers: true })).lines).toEqual([user.lines[0], merged, made[1]])
    expect(issues(run({ mergeBy: 'id' }, [...lines, ...lines.slice(1)]))).toEqual(['duplicate_key lines.2>lines.2.id'])
    expect(right(M.buildPatch(M.between(User, User, on))(user)(user))).toEqual(user)
  })

  it('applies a default only inside an object that it creates', () => {
    const m = pipe(draft, M.withDefault('work.zip', 'default'), M.buildPatch)
    expect(right(m({ work: { city: 'c' } })(user)).work).toEqual({ city: 'c', zip: 'default' })
    expect(right(m({ work: { city: 'c' } })({ ...user, work: user.home })).work).toEqual({ city: 'c', zip: 'z' })
  })

  it('sets a list that is absent to an empty one', () => {
    const C = t.partial({ lines: t.array(Line) })
    expect(
      right(pipe(M.between(C, C, on), M.collection('lines', { mergeBy: 'id' }), M.buildPatch)({ lines: [] })({}))
    ).toEqual({ lines: [] })
  })

  it('runs rules only on what is written, and checks the merged result', () => {
    const m = pipe(
      draft,
      M.constant('stamp', 9),
      M.modify('name', (s) => s.toUpperCase()),
      M.withDefault('nick', 'default'),
      M.computed('bio', 'home.city', (city) => `in ${city}`),
      M.check((u) => u.name !== u.nick?.toUpperCase(), 'expected another name', 'name'),
      M.buildPatch
    )
    expect(right(m({})(user))).toBe(user)
    expect(right(m({ home: { zip: 'y' } })(user))).toEqual({ ...user, home: { city: 'c', zip: 'y' }, stamp: 9 })
    expect(right(m({ name: 'x', home: { city: 'q' } })(user))).toMatchObject({ name: 'X', bio: 'in q' })
    expect(issues(m({ name: 'n' })(user))).toEqual(['constraint name>name'])
  })

  it('fills one target from two sources, and reaches nested fields from flat ones', () => {
    const place = pipe(
      M.between(t.partial({ town: t.string }), User, on),
      M.field(['home.city', 'work.city'], 'town'),
      M.buildPatch
    )
    expect(right(pipe(patch({ work: { city: 'w', zip: 'w' } })(user), E.chain(place({ town: 't' }))))).toMatchObject({
      home: { city: 't', zip: 'z' },
      work: { city: 't', zip: 'w' }
    })
    expect(right(place({})(user))).toBe(user)
  })

  it('merges a tagged member onto its like, and replaces another', () => {
    const Pay = t.union([
      t.type({ k: t.literal('card'), last: t.string, exp: t.string }),
      t.type({ k: t.literal('cash') })
    ])
    const m = M.buildPatch(
      M.between(
        t.union([t.intersection([t.type({ k: t.literal('card') }), t.partial({ last: t.string })]), Pay.types[1]]),
        Pay,
        on
      )
    )
    const card = { k: 'card' as const, last: '1', exp: 'e' }
    expect([m({ k: 'card', last: '2' })(card), m({ k: 'cash' })(card)].map(right)).toStrictEqual([
      { ...card, last: '2' },
      { k: 'cash' }
    ])
  })

  it('keeps an instance an instance, and assigns in place, all or nothing', () => {
    const m = M.buildPatch(
      M.between(
        t.partial({ count: t.number, name: t.string }),
        Shape.instance(Entity, { count: t.number, name: t.string }),
        on
      )
    )
    const entity = Object.assign(new Entity(), { hidden: 7, name: 'mine' })
    const out = right(m({ count: 1 })(entity))
    expect([out instanceof Entity, out.name, out.hidden, out.count, entity.count]).toEqual([true, 'mine', 7, 1, 0])
    expect([M.assign(m)({ count: 2, name: '!' })(entity)()._tag, entity.count]).toEqual(['Left', 0])
    expect([right(M.assign(m)({ count: 2, name: 'new' })(entity)()) === entity, entity.count, entity.name]).toEqual([
      true,
      2,
      'new'
    ])
    const stuck = Object.defineProperty({ a: 1, b: 1 }, 'b', { writable: false })
    const C = t.type({ a: t.number, b: t.number })
    expect([M.assign(M.buildPatch(M.between(C, C, on)))({ a: 2, b: 2 })(stuck)()._tag, stuck.a]).toEqual(['Left', 1])
  })

  it('writes a view back, keeping all that it lacks', () => {
    const Source = t.type({ code: t.string, note: nullable(t.string), hash: t.string, lines: t.array(Line) })
    const View = t.type({
      code: t.number,
      note: t.string,
      total: t.number,
      lines: t.array(t.type({ id: t.number, qty: t.number }))
    })
    const optic = pipe(
      M.between(Source, View, on),
      M.field('code', 'code', S.intFromString),
      M.withDefault('note', ''),
      M.computed('total', 'lines[].qty', (qs) => qs.reduce((a, b) => a + b, 0)),
      M.buildOptic
    )
    const source = frozen({ code: '007', note: null, hash: 'h', lines: user.lines })
    expect(optic.modify((view) => ({ ...view }))(source)).toBe(source)
    expect(
      optic.modify((view) => ({ ...view, note: 'n', lines: view.lines.map((l) => ({ ...l, qty: 9 })) }))(source)
    ).toEqual({ ...source, note: 'n', lines: user.lines.map((l) => ({ ...l, qty: 9 })) })
    expect(optic.modify((view) => ({ ...view, lines: view.lines.slice(1) }))(source).lines).toEqual([user.lines[1]])
    expect(() => optic.modify((view) => ({ ...view, code: 0.5 }))(source)).toThrow(M.MappingError)
  })
})
