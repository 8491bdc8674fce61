import * as t from 'io-ts'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, frozen, issues, nullable, problems, right } from '../support.js'

const columns = { order_id: t.string, customer: t.string, line_sku: nullable(t.string), qty: nullable(t.number) }
const Rows = t.array(t.type(columns))
const Line = t.type({ sku: t.string, qty: t.number })
const Orders = t.array(t.type({ id: t.number, customer: t.string, lines: t.array(Line) }))

const row = (order_id: string, customer: string, line_sku: string | null = null, qty: number | null = null) => ({
  order_id,
  customer,
  line_sku,
  qty
})
const rows = frozen([row('1', 'A', 'x', 1), row('2', 'B'), row('1', 'A', 'y', 2), row('3', 'C', 'z', 3)])
const orders = frozen([
  {
    id: 1,
    customer: 'A',
    lines: [
      { sku: 'x', qty: 1 },
      { sku: 'y', qty: 2 }
    ]
  },
  { id: 2, customer: 'B', lines: [] },
  { id: 3, customer: 'C', lines: [{ sku: 'z', qty: 3 }] }
])
const inOrder = [0, 2, 1, 3].map((i) => rows[i])

eachEngine('groupBy', (on) => {
  const draft = pipe(
    M.between(Rows, Orders, on),
    M.groupBy('', '[].order_id'),
    M.field('[].id', '[].order_id', S.intFromString),
    M.field('[].lines[].sku', '[].line_sku')
  )
  const m = M.buildBoth(draft)

  it('makes one element of the rows with one key, in order of first appearance, and no line of an empty row', () => {
    for (const run of [m, M.decode(m)]) expect(right(run(rows))).toStrictEqual(orders)
    expect(right(m([]))).toStrictEqual([])
  })

  it('reports rows that disagree, and rows that fail, at their index in the input', () => {
    const bad = [
      row('1', 'A'),
      row('x', 'B'),
      row('1', 'other', 'x', 1),
      row('1', 'A', null, 2),
      null,
      row('1', 'third', 'y', 'two' as never)
    ]
    const expected = [
      'type 4>',
      'constraint 2.customer>0.customer',
      'constraint 5.customer>0.customer',
      'missing 3.line_sku>0.lines.1.sku',
      'type 5.qty>0.lines.2.qty',
      'conversion 1.order_id>1.id'
    ]
    expect(issues(m(bad as never))).toEqual(expected)
    expect(issues(M.decode(m)(bad)).sort()).toEqual([...expected].sort())
  })

  it('goes back to rows, with one for an order that has no lines, and refuses two orders with one key', () => {
    expect(right(m.reverse(orders))).toStrictEqual(inOrder)
    expect(right(m.reverse.reverse(rows))).toStrictEqual(orders)
    expect(issues(m.reverse([1, 2, 1].map((id) => ({ id, customer: 'A', lines: [] }))))).toEqual([
      'duplicate_key 2.id>'
    ])
    expect(
      issues(
        m.reverse([
          {
            id: 1,
            customer: 'A',
            lines: [
              { sku: 'x', qty: 1 },
              { sku: 5 as never, qty: 1 }
            ]
          }
        ])
      )
    ).toEqual(['type 0.lines.1.sku>1.line_sku'])
  })

  it.each([
    [
      ['a', 'a', 'b', 'c', 'c'],
      [[0, 1], [2], [3, 4]]
    ],
    [
      ['a', 'b', 'c', 'a', 'd', 'b', 'd'],
      [[0, 3], [1, 5], [2], [4, 6]]
    ],
    [
      ['b', 'a', 'a', 'c', 'b'],
      [[0, 4], [1, 2], [3]]
    ],
    [
      [null, null, '', 'null', '__proto__', null, '', '__proto__'],
      [[0, 1, 5], [2, 6], [3], [4, 7]]
    ]
  ])('groups by the texts %j, whether they rise or not', (keys, expected) => {
    const Row = t.type({ key: nullable(t.string), n: t.number })
    const Group = t.type({ rows: t.array(t.type({ n: t.number })) })
    const map = pipe(M.between(t.array(Row), t.array(Group), on), M.groupBy('', '[].key'), M.build)
    const groups = right(map(keys.map((key, n) => ({ key, n }))))
    expect(groups.map((group) => group.rows.map(({ n }) => n))).toEqual(expected)
  })

  it('groups by several keys, by content', () => {
    const Sales = t.array(t.type({ day: Shape.date, shop: nullable(t.string), n: t.number }))
    const Days = t.array(t.type({ day: Shape.date, shop: nullable(t.string), ns: t.array(t.number) }))
    const sale = (day: number, shop: string | null, n: number) => ({ day: new Date(day), shop, n })
    const grouped = pipe(
      M.between(Sales, Days, on),
      M.groupBy('', ['[].day', '[].shop']),
      M.field('[].ns', '[].n'),
      M.build
    )
    expect(
      right(grouped([sale(0, 'a', 1), sale(0, null, 2), sale(1, 'a', 3), sale(0, 'a', 4), sale(0, null, 5)])).map(
        ({ ns }) => ns
      )
    ).toEqual([[1, 4], [2, 5], [3]])
  })

  it('nests, also in a dictionary', () => {
    const Flat = t.type({
      rows: t.array(
        t.type({
          o: t.number,
          l: nullable(t.number),
          note: nullable(t.string),
          part: nullable(t.string),
          n: nullable(t.number)
        })
      )
    })
    const Nested = t.type({
      orders: t.array(
        t.type({
          o: t.number,
          lines: t.array(
            t.type({ l: t.number, note: nullable(t.string), parts: t.record(t.string, t.type({ n: t.number })) })
          )
        })
      )
    })
    const nested = pipe(
      M.between(Flat, Nested, on),
      M.groupBy('orders', 'rows[].o'),
      M.groupBy('orders[].lines', 'rows[].l'),
      M.keyBy('orders[].lines[].parts', 'rows[].part'),
      M.buildBoth
    )
    const flat = (o: number, l: number | null, part: string | null, note: string | null = null) => ({
      o,
      l,
      note,
      part,
      n: part === null ? null : 1
    })
    const source = { rows: [flat(1, 1, 'a'), flat(1, 1, 'b'), flat(1, 2, null), flat(2, null, null), flat(3, 1, 'a')] }
    const target = {
      orders: [
        {
          o: 1,
          lines: [
            { l: 1, note: null, parts: { a: { n: 1 }, b: { n: 1 } } },
            { l: 2, note: null, parts: {} }
          ]
        },
        { o: 2, lines: [] },
        { o: 3, lines: [{ l: 1, note: null, parts: { a: { n: 1 } } }] }
      ]
    }
    expect(right(nested(source))).toStrictEqual(target)
    expect(right(nested.reverse(target as never))).toStrictEqual(source)
    expect(issues(nested({ rows: [flat(2, null, null), flat(1, 1, 'a'), flat(1, 1, 'a', 'note')] }))).toEqual([
      'constraint rows.2.note>orders.1.lines.0.note',
      'duplicate_key rows.2.part>orders.1.lines.0.parts.a'
    ])
  })

  it('fills a dictionary of lists, with awkward keys as data, from the members of a union', () => {
    const Event = t.union([
      t.type({ kind: t.literal('in'), user: t.string }),
      t.type({ kind: t.literal('out'), user: t.string, code: t.number })
    ])
    const byUser = pipe(
      M.between(t.array(Event), t.record(t.string, t.array(Event)), on),
      M.groupBy('', '[].user'),
      M.buildBoth
    )
    const events = [
      { kind: 'in', user: '__proto__' },
      { kind: 'in', user: 'b' },
      { kind: 'out', user: '__proto__', code: 1 }
    ] as const
    const grouped = right(byUser([...events]))
    expect(Object.entries(grouped)).toStrictEqual([
      ['__proto__', [events[0], events[2]]],
      ['b', [events[1]]]
    ])
    expect(right(byUser.reverse(grouped))).toStrictEqual([events[0], events[2], events[1]])
    expect(issues(byUser.reverse({ a: [events[1]] }))).toEqual(['constraint a.0>0'])
  })

  it('makes a list of rows inside an object that may be absent only if something is there', () => {
    const Target = t.array(t.type({ order_id: t.string, box: nullable(t.type({ lines: t.array(Line) })) }))
    const boxed = pipe(
      M.between(Rows, Target, on),
      M.groupBy('', '[].order_id'),
      M.field('[].box.lines[].sku', '[].line_sku'),
      M.build
    )
    expect(right(boxed([row('1', 'A'), row('2', 'B'), row('1', 'A', 'x', 1)])).map(({ box }) => box)).toStrictEqual([
      { lines: [{ sku: 'x', qty: 1 }] },
      null
    ])
  })

  it.each([
    ['no line if that needs more', t.number, 0],
    ['a line if that needs no more', nullable(t.number), 1]
  ])('makes of a row that has only the key of its group %s', (_, qty: t.Mixed, count) => {
    const Owned = t.type({ order_id: t.string, qty })
    const Target = t.array(t.type({ lines: t.array(Owned) }))
    const grouped = pipe(M.between(Rows, Target, on), M.groupBy('', '[].order_id'))
    for (const each of [
      M.build(grouped),
      pipe(grouped, M.field('[].lines[]', '[]', M.build(M.between(Owned, Owned))), M.build)
    ])
      expect(right(each(rows)).map(({ lines }) => lines.length)).toEqual([2, count, 1])
  })

  it('asks no agreement of what is not read', () => {
    const differing = [row('1', 'A', 'x', 1), row('1', 'B', null, null)]
    expect(right(right(M.pick(m, '[].id,[].lines[].qty'))(differing))).toStrictEqual([{ id: 1, lines: [{ qty: 1 }] }])
    const denied = pipe(
      draft,
      M.when('[].customer', () => false),
      M.withDefault('[].customer', '?'),
      M.build
    )
    expect(right(denied(differing))[0]?.customer).toBe('?')
  })

  it('merges by key in a patch, and waits for lookups', async () => {
    const patch = pipe(
      draft,
      M.collection('', { mergeBy: 'id', keepOthers: true }),
      M.collection('[].lines', 'append'),
      M.buildPatch
    )
    expect(right(patch([row('2', 'N', 'n', 9), row('4', 'D')])(orders))).toStrictEqual([
      orders[0],
      { id: 2, customer: 'N', lines: [{ sku: 'n', qty: 9 }] },
      orders[2],
      { id: 4, customer: 'D', lines: [] }
    ])
    const task = pipe(
      draft,
      M.lookup('[].lines[].sku', '[].line_sku', (sku) => TE.right(sku)),
      M.lookup('[].customer', '[].customer', (name) => TE.right(name)),
      M.buildTask
    )
    expect(right(await task(rows)({})())).toStrictEqual(orders)
  })

  it('leaves a list that a patch has nothing for', () => {
    const patch = pipe(
      M.between(t.array(t.type({ id: t.number, customer: t.string })), Orders, on),
      M.groupBy('', '[].id'),
      M.collection('', { mergeBy: 'id' }),
      M.buildPatch
    )
    expect(right(patch([{ id: 1, customer: 'N' }])(orders))).toStrictEqual([{ ...orders[0], customer: 'N' }])
  })

  it('is explained, and has no reverse where two lists share the rows', () => {
    expect(M.explain(m)).toMatch(
      /\(root\) +\(root\) +grouped by \[\]\.order_id[^]*\[\]\.lines\[\]\.qty +\[\]\.qty[^]*Unread source fields: none/
    )
    const Two = t.array(
      t.type({
        order_id: t.string,
        customer: t.string,
        skus: t.array(t.type({ line_sku: t.string })),
        sizes: t.array(t.type({ qty: t.number }))
      })
    )
    expect(problems(M.invert(pipe(M.between(Rows, Two, on), M.groupBy('', '[].order_id'))))).toEqual([
      'one_way [].line_sku',
      'one_way [].qty'
    ])
  })

  const Stored = t.array(t.type({ ...columns, hidden: nullable(t.string) }))
  const stored = frozen(
    [row('01', 'A', 'x', 1), row('2', 'B'), row('01', 'A', 'y', 2)].map((each, i) => ({ ...each, hidden: `was ${i}` }))
  )
  const view = pipe(
    M.between(Stored, Orders, on),
    M.groupBy('', '[].order_id'),
    M.field('[].id', '[].order_id', S.intFromString),
    M.field('[].lines[].sku', '[].line_sku'),
    M.buildOptic
  )
  const edited = (edit: (all: [t.TypeOf<typeof Orders>[0], t.TypeOf<typeof Orders>[0]]) => unknown) =>
    view.modify((all) => {
      const copy = structuredClone(all)
      edit(copy as never)
      return copy
    })(stored)

  it('in a view changes the rows that an edit is about, where they are', () => {
    expect(edited(() => undefined)).toBe(stored)
    expect(edited(([first]) => Object.assign(first.lines[1] ?? {}, { qty: 9 }))).toStrictEqual([
      stored[0],
      stored[1],
      { ...stored[2], qty: 9 }
    ])
    expect(edited(([first]) => (first.customer = 'N'))).toStrictEqual([
      { ...stored[0], customer: 'N' },
      stored[1],
      { ...stored[2], customer: 'N' }
    ])
  })

  it('in a view adds, removes and reorders rows', () => {
    const line = { sku: 'n', qty: 5 }
    expect(edited(([first]) => first.lines.push(line))).toStrictEqual([
      ...stored,
      { ...row('01', 'A', 'n', 5), hidden: null }
    ])
    expect(edited(([, second]) => second.lines.push(line))[1]).toStrictEqual({
      ...row('2', 'B', 'n', 5),
      hidden: 'was 1'
    })
    expect(edited(([first]) => (first.lines = []))).toStrictEqual([{ ...row('01', 'A'), hidden: 'was 0' }, stored[1]])
    expect(edited(([first]) => first.lines.shift())).toStrictEqual([stored[2], stored[1]])
    expect(edited((all) => all.reverse())).toStrictEqual([stored[1], stored[0], stored[2]])
    expect(() => edited(([first]) => (first.id = 2))).toThrow(/a key that no other element has/)
  })
})

eachEngine('ungroup', (on) => {
  const draft = pipe(
    M.between(Orders, Rows, on),
    M.ungroup('', '[].lines[]'),
    M.field('[].order_id', '[].id', S.flip(S.intFromString)),
    M.field('[].line_sku', '[].lines[].sku')
  )

  it('makes a row of each line, and one of an order with none if its fields may be absent', () => {
    const m = M.buildBoth(draft)
    for (const run of [m, M.decode(m)]) expect(right(run(orders))).toStrictEqual(inOrder)
    expect(right(m.reverse(rows))).toStrictEqual(orders)
    const inner = pipe(
      M.between(Orders, t.array(t.type({ id: t.number, sku: t.string })), on),
      M.ungroup('', '[].lines[]'),
      M.build
    )
    expect(right(inner(orders)).map(({ id }) => id)).toEqual([1, 1, 3])
  })

  it('reports an outer fault once, and an inner one at both of its indexes', () => {
    const bad = [
      orders[1],
      {
        ...orders[0],
        customer: 5,
        lines: [
          { sku: 'x', qty: 1 },
          { sku: 7, qty: 1 }
        ]
      },
      { ...orders[1], lines: 'none' }
    ]
    expect(issues(M.build(draft)(bad as never))).toEqual([
      'type 1.customer>1.customer',
      'type 1.lines.1.sku>2.line_sku',
      'type 2.lines>'
    ])
  })

  it('calls a function once for an outer value, and never for a line that is not there', () => {
    const calls: Array<unknown> = []
    const m = pipe(
      draft,
      M.computed('[].customer', '[].customer', (name) => (calls.push(name), name)),
      M.computed('[].qty', '[].lines[].qty', (qty) => (calls.push(qty), qty + 1)),
      M.build
    )
    expect(right(m(orders)).map(({ qty }) => qty)).toEqual([2, 3, null, 4])
    expect(calls).toEqual(['A', 1, 2, 'B', 'C', 3])
  })

  it('goes through dictionaries and absent lists, and flattens leaves', () => {
    const Source = t.record(t.string, t.partial({ tags: t.array(t.string) }))
    const m = pipe(
      M.between(Source, t.array(t.type({ key: t.string, tag: nullable(t.string) })), on),
      M.ungroup('', '{}.tags[]'),
      M.field('[].key', M.keyOf('{}')),
      M.field('[].tag', '{}.tags[]'),
      M.buildBoth
    )
    const flat = [
      { key: 'a', tag: 'x' },
      { key: 'a', tag: 'y' },
      { key: 'b', tag: null }
    ]
    expect(right(m({ a: { tags: ['x', 'y'] }, b: {} }))).toStrictEqual(flat)
    expect(right(m.reverse(flat))).toStrictEqual({ a: { tags: ['x', 'y'] }, b: { tags: [] } })
    const leaves = pipe(M.between(Source, t.array(t.string), on), M.ungroup('', '{}.tags[]'), M.build)
    expect(right(leaves({ a: { tags: ['x'] }, b: {}, c: { tags: ['y'] } }))).toEqual(['x', 'y'])
  })

  it('does not choose between two levels that have a name', () => {
    const Source = t.array(t.type({ id: t.string, items: t.array(t.type({ id: t.string })) }))
    expect(
      problems(pipe(M.between(Source, t.array(t.type({ id: t.string })), on), M.ungroup('', '[].items[]')))
    ).toEqual(['ambiguous [].id'])
  })

  it('in a view keeps hidden fields, parents that have no row, and parents that look alike', () => {
    const hidden = nullable(t.string)
    const Source = t.array(t.type({ name: t.string, hidden, items: t.array(t.type({ n: t.number, hidden })) }))
    const view = pipe(
      M.between(Source, t.array(t.type({ name: t.string, n: t.number })), on),
      M.ungroup('', '[].items[]'),
      M.buildOptic
    )
    const item = (n: number) => ({ n, hidden: `item ${n}` })
    const source = frozen([
      { name: 'A', hidden: 'first', items: [item(1), item(2)] },
      { name: 'empty', hidden: 'second', items: [] },
      { name: 'A', hidden: 'third', items: [item(3)] },
      { name: 'B', hidden: 'fourth', items: [item(4)] }
    ])
    const set = (...all: ReadonlyArray<readonly [string, number]>) =>
      view.set(all.map(([name, n]) => ({ name, n })))(source)
    expect(set(['A', 1], ['A', 2], ['A', 3], ['B', 4])).toBe(source)
    expect(set(['A', 1], ['A', 9], ['A', 3], ['C', 4], ['C', 5])).toStrictEqual([
      { ...source[0], items: [item(1), { ...item(2), n: 9 }] },
      source[1],
      source[2],
      { name: 'C', hidden: 'fourth', items: [item(4), { n: 5, hidden: null }] }
    ])
    expect(set(['A', 1], ['A', 2], ['B', 3], ['B', 4])).toStrictEqual([
      source[0],
      source[1],
      { ...source[3], items: [item(3), item(4)] }
    ])
  })
})

eachEngine('a list of the rows of a group', (on) => {
  const Parents = t.array(t.type({ id: t.number, lines: t.array(t.type({ sku: t.string })) }))
  const Joined = t.array(t.type({ id: t.number, sku: nullable(t.string) }))

  it('stays under a patch that does not mention it, and is emptied by null', () => {
    const Changes = t.array(t.intersection([t.type({ id: t.number }), t.partial({ sku: nullable(t.string) })]))
    const patch = pipe(
      M.between(Changes, Parents, on),
      M.groupBy('', '[].id'),
      M.collection('', { mergeBy: 'id' }),
      M.buildPatch
    )
    const current = [{ id: 1, lines: [{ sku: 'old' }] }]
    expect(right(patch([{ id: 1 }])(current))).toBe(current)
    expect(right(patch([{ id: 1, sku: null }])(current))).toEqual([{ id: 1, lines: [] }])
  })

  it('has whole rows in a dictionary', () => {
    const mapping = pipe(M.between(Joined, t.record(t.string, Joined), on), M.groupBy('', '[].id'), M.build)
    expect(right(mapping([{ id: 1, sku: null }]))).toEqual({ 1: [{ id: 1, sku: null }] })
  })

  it('has no element for an object of absent columns, or for an absent key', () => {
    const Boxed = t.array(t.type({ id: t.number, line: t.type({ sku: nullable(t.string) }) }))
    const boxed = pipe(M.between(Boxed, Parents, on), M.groupBy('', '[].id'), M.field('[].lines[]', '[].line'), M.build)
    const keyed = pipe(M.between(Joined, Parents, on), M.groupBy('', ['[].id', '[].sku']), M.build)
    expect(right(boxed([{ id: 2, line: { sku: null } }]))).toEqual([{ id: 2, lines: [] }])
    expect(right(keyed([{ id: 2, sku: null }]))).toEqual([{ id: 2, lines: [] }])
  })

  it('is not made where it would read nothing and has a default', () => {
    const Tagged = t.array(t.type({ tags: t.array(t.string), notes: t.array(t.type({ text: t.string })) }))
    const draft = pipe(M.between(Joined, Tagged, on), M.groupBy('', '[].id'))
    const mapping = pipe(draft, M.withDefault('[].tags', ['x']), M.withDefault('[].notes', []), M.build)
    expect(right(mapping([{ id: 1, sku: null }]))).toEqual([{ tags: ['x'], notes: [] }])
    expect(problems(draft)).toEqual(['no_source [].tags', 'no_source [].notes'])
  })

  it('is reported at the first row of its group', () => {
    const Full = t.array(t.type({ lines: Shape.nonEmptyArray(t.type({ sku: t.string })) }))
    const mapping = pipe(M.between(Joined, Full, on), M.groupBy('', '[].id'), M.build)
    expect(issues(mapping(['a', null].map((sku, id) => ({ id, sku }))))).toEqual(['constraint 1>1.lines'])
  })
})

eachEngine('the keys of groups', (on) => {
  const range = Array.from({ length: 300 }, (_, i) => i)

  it.each([
    ['integers that rise, and then come again', range],
    ['integers that fall', range.map((i) => -7 * i)],
    ['integers that differ only in their high bits', range.map((i) => i * 2 ** 32)],
    ['fractions, NaN and text that looks like a number', [1, '1', 1.5, NaN, '', 0, 'b', 'a', Infinity]]
  ])('are told apart as a Map would: %s', (_, keys) => {
    const key = t.union([t.number, t.string])
    const mapping = pipe(
      M.between(t.array(t.type({ key, n: t.number })), t.array(t.type({ ns: t.array(t.number) })), on),
      M.groupBy('', '[].key'),
      M.field('[].ns[]', '[].n'),
      M.build
    )
    const given = [...keys, ...[...keys].reverse()].map((each, n) => ({ key: each, n }))
    expect(right(mapping(given))).toEqual(keys.map((_, i) => ({ ns: [i, given.length - 1 - i] })))
  })
})

eachEngine('groups beside other rules', (on) => {
  const Flat = t.array(t.type({ id: t.number, sku: t.string }))
  const Parents = t.array(t.type({ id: t.number, lines: t.array(t.type({ sku: t.string })) }))
  const grouped = pipe(M.between(Flat, Parents, on), M.groupBy('', '[].id'))

  it('refuse a rule on one element of a list of rows', () => {
    expect(problems(pipe(grouped, M.constant('[].lines[0].sku', '!')))).toEqual(['conflict [].lines[0].sku'])
  })

  it('take a rule that pairs the elements', () => {
    expect(right(pipe(grouped, M.field('[]', '[]'), M.build)([{ id: 1, sku: 'a' }]))).toEqual([
      { id: 1, lines: [{ sku: 'a' }] }
    ])
  })

  it('agree only on the element that a selector reads', () => {
    const Tagged = t.array(t.type({ id: t.number, tags: t.array(t.type({ k: t.string, v: t.string })) }))
    const mapping = pipe(
      M.between(Tagged, t.array(t.partial({ v: t.string })), on),
      M.groupBy('', '[].id'),
      M.field('[].v', '[].tags[k=a].v'),
      M.build
    )
    const tagged = (...tags: Array<string>) => ({ id: 1, tags: tags.map(([k = '', v = '']) => ({ k, v })) })
    expect(right(mapping([tagged('b1', 'a2'), tagged('a2')]))).toEqual([{ v: '2' }])
    expect(issues(mapping([tagged('a1'), tagged('a2')]))).toEqual(['constraint 1.tags>0.v'])
  })

  it('keep their lines under a patch that has only the key that the lines repeat', () => {
    const patch = pipe(
      M.between(
        t.array(t.intersection([t.type({ id: t.number }), t.partial({ sku: t.string })])),
        t.array(t.type({ id: t.number, lines: t.array(t.type({ id: t.number, sku: nullable(t.string) })) })),
        on
      ),
      M.groupBy('', '[].id'),
      M.collection('', { mergeBy: 'id' }),
      M.buildPatch
    )
    const current = [{ id: 1, lines: [{ id: 1, sku: 'x' }] }]
    expect(right(patch([{ id: 1 }])(current))).toBe(current)
  })
})
