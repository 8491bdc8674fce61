import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import { pipe } from 'fp-ts/lib/function.js'
import { Lens, Optional } from 'monocle-ts'
import * as L from 'monocle-ts/lib/Lens.js'
import * as Op from 'monocle-ts/lib/Optional.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, frozen, issues, left, nullable, problems, right } from '../support.js'

const Wire = t.type({
  user: t.type({ age: t.string, nick: Shape.option(t.string) }),
  home: nullable(t.type({ city: t.string })),
  phones: t.readonlyArray(t.string),
  notes: t.record(t.string, t.string)
})
const Card = t.type({
  person: t.type({ age: t.number }),
  nick: nullable(t.string),
  city: nullable(t.string),
  phone: nullable(t.string),
  note: nullable(t.string)
})
type Wire = t.TypeOf<typeof Wire>
type Card = t.TypeOf<typeof Card>

const wire: Wire = frozen({
  user: { age: '07', nick: O.some('n') },
  home: { city: 'c' },
  phones: ['1', '2'],
  notes: { a: 'x', b: 'y' }
})
const card: Card = frozen({ person: { age: 7 }, nick: 'n', city: 'c', phone: '1', note: 'x' })
const [from, to] = [L.id<Wire>(), L.id<Card>()]

eachEngine('a lens of monocle-ts', (on) => {
  const draft = pipe(
    M.between(Wire, Card, on),
    M.field(Lens.fromPath<Card>()(['person', 'age']), Lens.fromPath<Wire>()(['user', 'age']), S.intFromString),
    M.field(pipe(to, L.prop('nick')), pipe(from, L.prop('user'), L.prop('nick'), L.some)),
    M.field(Optional.fromNullableProp<Card>()('city'), pipe(from, L.prop('home'), L.fromNullable, Op.prop('city'))),
    M.field(pipe(to, L.prop('phone')), pipe(from, L.prop('phones'), L.index(0))),
    M.field(pipe(to, L.prop('note')), pipe(from, L.prop('notes'), L.key('a')))
  )

  it('is a source and a target, and flips', () => {
    const m = M.buildBoth(draft)
    expect(right(m(wire))).toStrictEqual(card)
    expect(right(m.reverse(card))).toStrictEqual({
      ...wire,
      user: { age: '7', nick: O.some('n') },
      phones: ['1'],
      notes: { a: 'x' }
    })
    expect(right(m.reverse({ ...card, nick: null, city: null, note: null }))).toMatchObject({
      user: { nick: O.none },
      home: null,
      notes: {}
    })
    expect(M.explain(m)).toMatch(/person\.age +user\.age +intFromString/)
  })

  it('gives issues its path, and does not hide one behind another', () => {
    const m = M.build(draft)
    const bad = { ...wire, user: { age: 'x', nick: O.none }, home: 5 }
    expect(issues(m(bad as never))).toEqual(['conversion user.age>person.age', 'type home>city'])
    expect(issues(M.decode(m)(bad))).toEqual(['type home>city', 'conversion user.age>person.age'])
  })

  it('writes back in a view, and is written in a patch', () => {
    expect(M.buildOptic(draft).set({ ...card, phone: '9', note: 'z' })(wire)).toStrictEqual({
      ...wire,
      phones: ['9', '2'],
      notes: { a: 'z', b: 'y' }
    })
    const patch = pipe(draft, M.patchOptions({ only: [pipe(to, L.prop('phone'))] }), M.buildPatch)
    expect(right(patch({ ...wire, phones: ['5'], notes: { a: 'q' } })(card))).toStrictEqual({ ...card, phone: '5' })
  })

  it('leaves the way back to a field that is also copied', () => {
    const Source = t.type({ a: t.string })
    const m = pipe(
      M.between(Source, t.type({ a: t.string, b: t.string }), on),
      M.field('b', Lens.fromProp<{ a: string }>()('a')),
      M.buildBoth
    )
    expect(right(m.reverse({ a: 'x', b: 'y' }))).toStrictEqual({ a: 'x' })
  })

  it('is no target, and has no way back, if it does anything else', () => {
    const age = pipe(to, L.prop('person'), L.prop('age'))
    const others = [
      pipe(
        age,
        L.imap(
          (n) => n * 2,
          (n) => n / 2
        )
      ),
      pipe(
        age,
        L.filter((n) => n > 5)
      ),
      L.lens(
        (each: Card) => each.person.age,
        (n) => (each) => ({ ...age.set(n)(each), nick: 'touched' })
      ),
      L.lens((each: Card) => (each.nick === 'x' ? 0 : each.person.age), age.set),
      Lens.fromNullableProp<Card>()('nick', 'none'),
      pipe(to, L.prop('person'), L.props('age', 'age'))
    ]
    for (const optic of others)
      expect(left(M.tryBuild(pipe(draft, M.required(optic))))[0].message).toMatch(
        /^required: its optic is not a Lens or an Optional that only follows keys/
      )
    const first = pipe(
      from,
      L.prop('phones'),
      L.findFirst((phone) => phone !== '')
    )
    const all = pipe(from, L.prop('phones'), L.traverse(RA.Traversable))
    expect(problems(M.invert(pipe(draft, M.field('phone', first))))).toEqual(['one_way phones'])
    expect(problems(pipe(M.between(Wire, Wire, on), M.skip(all as never)))).toEqual(['bad_path '])
  })

  it('still does its own reading, and is an issue as a target, if it has a condition that no sample shows', () => {
    const Box = t.type({ v: nullable(t.string) })
    const sly = pipe(
      L.id<t.TypeOf<typeof Box>>(),
      L.prop('v'),
      L.filter((v) => v !== 'secret')
    )
    const Other = t.type({ w: nullable(t.string) })
    const m = pipe(M.between(Box, Other, on), M.field('w', sly), M.buildBoth)
    expect(right(m({ v: 'secret' }))).toStrictEqual({ w: null })
    expect(issues(m.reverse({ w: 'secret' }))).toEqual(['constraint >v'])
    expect(issues(pipe(M.between(Other, Box, on), M.field(sly, 'w'), M.build)({ w: 'secret' }))).toEqual([
      'constraint >v'
    ])
  })
})

eachEngine('an optic that stands for a path', (on) => {
  it('is taken by every rule', () => {
    const Source = t.type({
      rows: t.array(t.type({ k: t.string, n: t.string })),
      inner: t.type({ lifted: t.string }),
      maybe: nullable(t.string),
      spare: t.string
    })
    const Target = t.type({
      d: t.record(t.string, t.type({ n: t.number })),
      lifted: t.string,
      box: t.type({ maybe: t.string }),
      c: t.number,
      f: t.string,
      no: nullable(t.string),
      denied: nullable(t.string),
      z: t.string
    })
    const m = pipe(
      M.between(Source, Target, { ...on, strict: true }),
      M.keyBy(M.optic(Target, 'd'), M.optic(Source, 'rows[].k')),
      M.keys(M.optic(Target, 'd'), S.trim),
      M.filter(M.optic(Target, 'd'), ({ k }) => k !== ''),
      M.field(M.optic(Target, 'd{}.n'), M.optic(Source, 'rows[].n'), S.intFromString),
      M.unwrap(M.optic(Source, 'inner')),
      M.nest(M.optic(Target, 'box')),
      M.required(M.optic(Target, 'box.maybe')),
      M.constant(M.optic(Target, 'c'), 1),
      M.computed(M.optic(Target, 'f'), 'maybe', (maybe) => `${maybe}!`),
      M.skip(M.optic(Target, 'no')),
      M.field([M.optic(Target, 'denied'), 'z'], 'maybe'),
      M.when(M.optic(Target, 'denied'), () => false),
      M.withDefault(M.optic(Target, 'z'), 'z'),
      M.check(({ c }) => c > 0, 'expected more', M.optic(Target, 'c')),
      M.unused(M.optic(Source, 'spare')),
      M.build
    )
    expect(
      right(
        m({
          rows: [
            { k: ' a', n: '1' },
            { k: '', n: 'x' }
          ],
          inner: { lifted: 'l' },
          maybe: 'm',
          spare: ''
        })
      )
    ).toStrictEqual({
      d: { a: { n: 1 } },
      lifted: 'l',
      box: { maybe: 'm' },
      c: 1,
      f: 'm!',
      no: null,
      denied: null,
      z: 'm'
    })
  })
})

eachEngine('a lens beside other rules', (on) => {
  const User = t.type({ a: t.string, b: t.string })
  const Source = t.type({ user: User, list: t.readonlyArray(User) })
  const source = L.id<t.TypeOf<typeof Source>>()

  it('does not go back where a path reads the whole of its focus, or a part', () => {
    const draft = pipe(
      M.between(Source, t.type({ all: User, a: t.string, list: Source.props.list, first: nullable(User) }), on),
      M.field('all', pipe(source, L.prop('user'))),
      M.field('a', 'user.a'),
      M.field('first', pipe(source, L.prop('list'), L.index(0)))
    )
    const user = { a: '1', b: '2' }
    expect(M.buildOptic(draft).set({ all: user, a: '9', list: [], first: user })({ user, list: [user] })).toEqual({
      user: { a: '9', b: '2' },
      list: []
    })
  })

  it('pairs a list whose elements have rules', () => {
    const mapping = pipe(
      M.between(Source, t.type({ items: t.array(t.type({ x: t.string })) }), on),
      M.field('items', pipe(source, L.prop('list'))),
      M.field('items[].x', 'list[].b'),
      M.build
    )
    const user = { a: '1', b: '2' }
    expect(right(mapping({ user, list: [user] }))).toEqual({ items: [{ x: '2' }] })
  })

  it('is asked only about its own place in a view, and may refuse to write there', () => {
    const Stock = t.type({ count: t.number, state: t.string })
    type Stock = t.TypeOf<typeof Stock>
    const draft = M.between(Stock, t.type({ n: nullable(t.number), state: t.string }), on)
    const lucky = pipe(
      L.id<Stock>(),
      L.prop('count'),
      L.filter((count: number) => count !== 13)
    )
    const filtered = pipe(draft, M.field('n', lucky), M.buildOptic)
    expect(filtered.set({ n: null, state: 'b' })({ count: 13, state: 'a' })).toEqual({ count: 13, state: 'b' })
    const locking = L.lens<Stock, number>(
      ({ count }) => count,
      (count) => (stock) => (stock.state === 'locked' ? stock : { ...stock, count })
    )
    const view = pipe(draft, M.field('n', locking), M.buildOptic)
    expect(view.set({ n: 2, state: 'open' })({ count: 1, state: 'open' })).toEqual({ count: 2, state: 'open' })
    expect(() => view.set({ n: 2, state: 'locked' })({ count: 1, state: 'locked' })).toThrow(M.MappingError)
  })
})

it('reads by a lens with an index too large to sample', () => {
  const far = pipe(L.id<ReadonlyArray<string>>(), L.index(1e9))
  const mapping = pipe(M.between(t.readonlyArray(t.string), t.partial({ a: t.string })), M.field('a', far), M.build)
  expect(right(mapping(['x']))).toEqual({})
})
