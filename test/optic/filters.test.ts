import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { boom, eachEngine, frozen, issues, nullable, problems, right } from '../support.js'

const Item = t.type({ id: t.string, public: t.boolean, cost: t.number })
const item = (id: string, shown: boolean, cost = 1) => ({ id, public: shown, cost })

eachEngine('filter', (on) => {
  const Source = t.type({ items: t.array(Item) })
  const draft = pipe(
    M.between(Source, t.type({ lines: t.array(t.type({ id: t.number })) }), on),
    M.field('lines[].id', 'items[].id', S.intFromString),
    M.filter('lines', (each) => each.public)
  )

  it('keeps the elements whose source passes, and reports at the index in the input', () => {
    const m = M.build(draft)
    expect(right(m({ items: [item('x', false), item('1', true)] }))).toStrictEqual({ lines: [{ id: 1 }] })
    expect(issues(m({ items: [item('x', false), item('1', true), item('y', true)] }))).toEqual([
      'conversion items.2.id>lines.1.id'
    ])
    expect(
      issues(pipe(draft, M.filter('lines', boom), M.build)({ items: [item('x', false), item('1', true)] }))
    ).toEqual(['exception items.1>lines'])
  })

  it('gives its predicate nothing that decode has refused', () => {
    const seen: Array<unknown> = []
    const m = pipe(
      M.between(Source, Source, on),
      M.filter('items', (each) => seen.push(each.id) > 0),
      M.build,
      M.decode
    )
    expect(issues(m({ items: [{ ...item('a', true), cost: 'x' }, item('b', true)] }))).toEqual([
      'type items.0.cost>items'
    ])
    expect(seen).toEqual(['b'])
  })

  it('with no predicate keeps what is present, in lists and dictionaries', () => {
    const Sparse = t.type({
      xs: t.array(nullable(t.string)),
      d: Shape.map(t.string, Shape.option(t.number)),
      rows: t.array(t.partial({ v: t.string }))
    })
    const Dense = t.type({
      xs: Shape.set(t.string),
      d: t.record(t.string, t.number),
      each: t.array(t.string),
      all: t.array(t.string)
    })
    const m = pipe(
      M.between(Sparse, Dense, on),
      M.field('each[]', 'rows[].v'),
      M.field('all', 'rows[].v'),
      M.filter('xs'),
      M.filter('d'),
      M.filter('each'),
      M.filter('all'),
      M.build
    )
    expect(
      right(
        m({
          xs: [null, '', 'a'],
          d: new Map([
            ['a', O.none],
            ['b', O.some(0)]
          ]),
          rows: [{}, { v: 'v' }]
        })
      )
    ).toStrictEqual({
      xs: new Set(['', 'a']),
      d: { b: 0 },
      each: ['v'],
      all: ['v']
    })
  })

  it('comes before keys, groups and the length of the list are checked', () => {
    const items = [item('a', false), item('a', true, 2), item('x', false)]
    const keyed = pipe(
      M.between(t.array(Item), t.record(t.string, t.type({ cost: t.number })), on),
      M.keyBy('', '[].id'),
      M.filter('', (each) => each.public),
      M.build
    )
    expect(right(keyed(items))).toStrictEqual({ a: { cost: 2 } })
    const grouped = pipe(
      M.between(t.array(Item), t.array(t.type({ id: t.string, cost: t.number })), on),
      M.groupBy('', '[].id'),
      M.filter('', (each) => each.public),
      M.build
    )
    expect(right(grouped(items))).toStrictEqual([{ id: 'a', cost: 2 }])
    const short = pipe(
      M.between(t.array(Item), pipe(t.array(Item), Shape.maxLength(1)), on),
      M.filter('', (each) => each.public),
      M.build
    )
    expect(right(short(items))).toHaveLength(1)
    const numbered = pipe(
      M.between(t.record(t.string, Item), Shape.map(t.number, Item), on),
      M.keys('', S.intFromString),
      M.filter('', (each) => each.public),
      M.build
    )
    expect([...right(numbered({ x: item('a', false), 1: item('b', true) })).keys()]).toEqual([1])
  })

  it('is given the environment, and holds in a patch and a projection', () => {
    const limited = pipe(
      M.between(Source, Source, on),
      M.withEnv<{ max: number }>(),
      M.filter('items', (each, { max }) => each.cost <= max)
    )
    const items = [item('a', true, 5), item('b', true, 1)]
    expect(right(right(M.pick(M.buildReader(limited), 'items[].id'))({ items })({ max: 1 }))).toStrictEqual({
      items: [{ id: 'b' }]
    })
    const patch = pipe(limited, M.collection('items', { mergeBy: 'id', keepOthers: true }), M.buildPatch)
    expect(right(patch({ items })({ items: [item('a', false, 0)] })({ max: 1 })).items).toStrictEqual([
      item('a', false, 0),
      items[1]
    ])
  })

  it('is one-way, and a problem where it could not hold', () => {
    const copy = pipe(M.between(Source, Source, on), M.filter('items'))
    expect(problems(M.invert(copy))).toEqual(['one_way items'])
    expect(
      problems(
        pipe(
          copy,
          M.computed('items', () => [])
        )
      )
    ).toEqual(['conflict items'])
    expect(
      problems(
        pipe(
          copy,
          M.modify('items[0].id', (id) => id)
        )
      )
    ).toEqual(['conflict items[0].id'])
    expect(problems(pipe(M.between(t.tuple([t.string]), t.array(t.string), on), M.filter('')))).toEqual(['conflict '])
  })
})

eachEngine('when, on one source path', (on) => {
  const Line = t.intersection([t.type({ id: t.string }), t.partial({ cost: t.number })])
  const [Source, Target] = [t.type({ lines: t.array(Item) }), t.type({ lines: t.array(Line) })]
  const draft = pipe(
    M.between(Source, Target, on),
    M.when('lines[].cost', 'lines[].public', (shown) => shown)
  )
  const lines = [item('a', true, 1), item('b', false, 2)]

  it('asks about the element in hand, and reads nothing that it denies', () => {
    const hidden = {
      id: 'b',
      public: false,
      get cost(): number {
        return boom()
      }
    }
    expect(right(M.build(draft)({ lines: [item('a', true, 1), hidden] }))).toStrictEqual({
      lines: [{ id: 'a', cost: 1 }, { id: 'b' }]
    })
    expect(issues(pipe(draft, M.when('lines[].cost', 'lines[].id', boom), M.build)({ lines }))).toEqual([
      'exception lines.0.id>lines.0.cost'
    ])
    expect(problems(M.invert(draft))).toContain('one_way lines[].cost')
  })

  it('holds beneath a mapping of each element, and asks about an index or an outer field', () => {
    const nested = pipe(draft, M.field('lines[]', 'lines[]', M.build(M.between(Item, Line))), M.build)
    expect(right(nested({ lines })).lines).toStrictEqual([{ id: 'a', cost: 1 }, { id: 'b' }])
    const second = pipe(
      M.between(Source, Target, on),
      M.when('lines[].cost', M.keyOf('lines[]'), (i) => i === 1),
      M.build
    )
    expect(right(second({ lines })).lines).toStrictEqual([{ id: 'a' }, { id: 'b', cost: 2 }])
    expect(problems(pipe(draft, M.field('lines', 'lines', M.build(M.between(t.array(Item), t.array(Line))))))).toEqual([
      'conflict lines[].cost'
    ])
  })

  it('counts its source as read', () => {
    expect(M.explain(M.build(draft))).toContain('Unread source fields: none')
    pipe(
      M.between(Source, Target, { ...on, strict: true }),
      M.when('lines[].cost', 'lines[].public', (shown) => shown),
      M.build
    )
  })

  const current = frozen({
    lines: [
      { id: 'a', cost: 8 },
      { id: 'b', cost: 9 }
    ]
  })

  it('in a patch keeps what it denies, and writes what it allows', () => {
    const merging = pipe(draft, M.collection('lines', { mergeBy: 'id' }), M.buildPatch)
    expect(right(merging({ lines })(current)).lines).toStrictEqual([
      { id: 'a', cost: 1 },
      { id: 'b', cost: 9 }
    ])
    expect(issues(merging({ lines: lines.slice(1) })(current))).toEqual(['constraint lines>lines'])
    const replacing = M.buildPatch(draft)
    expect(issues(replacing({ lines })(current))).toEqual(['constraint lines>lines'])
    expect(issues(replacing({ lines: [] })(current))).toEqual(['constraint lines>lines'])
    expect(right(replacing({ lines: lines.slice(0, 1) })(current)).lines).toStrictEqual([{ id: 'a', cost: 1 }])
  })

  it('holds inside a nested patch, and where a value comes from beside its object', () => {
    const Body = t.partial({ ok: t.boolean, home: t.partial({ zip: t.string, ok: t.boolean }), zip: t.string })
    const User = t.type({ home: t.type({ zip: t.string }) })
    const user = frozen({ home: { zip: 'old' } })
    const nested = pipe(
      M.between(Body, User, on),
      M.field('home', 'home', M.buildPatch(M.between(Body.props.home, User.props.home))),
      M.when('home.zip', 'ok', (ok) => ok === true),
      M.buildPatch
    )
    expect([true, false].map((ok) => right(nested({ ok, home: { zip: 'new', ok: !ok } })(user)).home.zip)).toEqual([
      'new',
      'old'
    ])
    const beside = pipe(
      M.between(Body, User, on),
      M.field('home.zip', 'zip'),
      M.when('home.zip', 'home.ok', (ok) => ok === true),
      M.buildPatch
    )
    expect(
      [beside({ zip: 'new' })(user), beside({ zip: 'new', home: { ok: true } })(user)].map(
        (each) => right(each).home.zip
      )
    ).toEqual(['old', 'new'])
  })
})
