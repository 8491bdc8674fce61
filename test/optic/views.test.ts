import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, frozen, nullable, right } from '../support.js'

interface View<S, A> {
  readonly getOption: (source: S) => O.Option<A>
  readonly set: (view: A) => (source: S) => S
}

/** Sets a changed copy of the view, and checks that the result shows it. */
const edit = <S, A>(view: View<S, A>, source: NoInfer<S>, change: (seen: A) => unknown, shows = true): S => {
  const seen = structuredClone(O.toUndefined(view.getOption(source)) as A)
  change(seen)
  const next = view.set(seen)(frozen(source))
  if (shows) expect(view.getOption(next)).toEqual(O.some(seen))
  return next
}

const at = <A>(items: ReadonlyArray<A>, index: number) => items[index] as A

const [s, n] = [t.string, t.number]
const Parents = t.array(t.type({ id: n, lines: t.array(t.type({ sku: s })) }))
const Flat = t.array(t.type({ id: n, sku: s }))
const Noted = t.array(t.type({ id: n, sku: s, note: nullable(s) }))

eachEngine('a view through a nested mapping', (on) => {
  it('keeps the hidden columns, the order and the spelling of rows that it groups', () => {
    const Rows = t.array(t.type({ id: n, price: s, sku: s, note: nullable(s) }))
    const Groups = t.array(t.type({ id: n, price: n, lines: t.array(t.type({ sku: s })) }))
    const draft = pipe(M.between(Rows, Groups, { coerce: true }), M.groupBy('', '[].id'))
    const inner = M.twoWay(M.build(draft), pipe(M.invert(draft), M.constant('[].note', 'new'), M.build))
    const view = pipe(M.between(t.type({ r: Rows }), t.type({ g: Groups }), on), M.field('g', 'r', inner), M.buildOptic)
    const r = [1, 2, 1].map((id, i) => ({ id, price: `${id}.50`, sku: `s${i}`, note: `n${i}` }))
    expect(edit(view, { r }, ({ g }) => (at(at(g, 1).lines, 0).sku = 'z')).r).toEqual([
      r[0],
      { ...r[1], sku: 'z' },
      r[2]
    ])
    expect(edit(view, { r }, ({ g }) => at(g, 0).lines.push({ sku: 'z' })).r).toEqual([
      ...r,
      { id: 1, price: '1.50', sku: 'z', note: 'new' }
    ])
  })

  it('keeps the order of a list that it keys, and a parent that has no row', () => {
    const ById = t.record(s, t.type({ sku: s }))
    const keyed = pipe(M.between(Flat, ById), M.keyBy('', '[].id'), M.buildBoth)
    const rows = pipe(M.between(Parents, Flat), M.ungroup('', '[].lines[]'), M.buildBoth)
    const view = pipe(
      M.between(t.type({ a: Flat, b: Parents }), t.type({ a: ById, b: Flat }), on),
      M.field('a', 'a', keyed),
      M.field('b', 'b', rows),
      M.buildOptic
    )
    const [a, b] = [[2, 1].map((id) => ({ id, sku: 'a' })), [[], [{ sku: 'a' }]].map((lines, id) => ({ id, lines }))]
    expect(edit(view, { a, b }, (seen) => ((seen.a[1] as { sku: string }).sku = at(seen.b, 0).sku = 'z'))).toEqual({
      a: [a[0], { id: 1, sku: 'z' }],
      b: [b[0], { id: 1, lines: [{ sku: 'z' }] }]
    })
  })

  const Person = t.type({ contacts: t.array(t.type({ kind: s, value: s })) })
  const Card = t.partial({ phone: s })
  const draft = pipe(M.between(Person, Card), M.field('phone', 'contacts[kind=phone].value'))
  const contact = (kind: string, value: string) => ({ kind, value })

  it('keeps the elements that its selectors do not find, also in a list, an Option and a convert', () => {
    const view = pipe(
      M.between(
        t.type({ all: t.array(Person), one: Shape.option(Person) }),
        t.type({ all: t.array(Card), one: Shape.option(Card) }),
        on
      ),
      M.convert(Person, Card, M.buildBoth(draft)),
      M.buildOptic
    )
    const person = (phone: string) => ({ contacts: [contact('fax', '0'), contact('phone', phone)] })
    const next = { all: [{ phone: '2' }, { phone: '3' }], one: O.some({ phone: '4' }) }
    expect(edit(view, { all: [person('1')], one: O.some(person('1')) }, (seen) => Object.assign(seen, next))).toEqual({
      all: [person('2'), { contacts: [contact('phone', '3')] }],
      one: O.some(person('4'))
    })
  })

  it('is a problem if that selects, and its reverse is not its inverse', () => {
    const back = pipe(M.between(Card, Person), M.field('contacts[kind=phone].value', 'phone'), M.build)
    const outer = pipe(
      M.between(t.type({ p: Person }), t.type({ p: Card }), on),
      M.field('p', 'p', M.twoWay(M.build(draft), back))
    )
    expect(() => M.buildOptic(outer)).toThrow(/p: in reverse, a view needs .* its inverse as its reverse/)
    expect(right(M.buildBoth(outer).reverse({ p: {} }))).toEqual({ p: { contacts: [] } })
  })
})

eachEngine('a view of ungroup', (on) => {
  const ungrouped = pipe(M.between(Parents, Flat, on), M.ungroup('', '[].lines[]'))

  it('makes no child of a default', () => {
    const view = pipe(ungrouped, M.withDefault('[].sku', '-'), M.buildOptic)
    const source = [[], [{ sku: 'a' }]].map((lines, id) => ({ id, lines }))
    expect(edit(view, source, (rows) => (at(rows, 1).sku = 'b'))).toEqual([source[0], { id: 1, lines: [{ sku: 'b' }] }])
    expect(edit(view, source, (rows) => (at(rows, 0).sku = 'b'))).toEqual([{ id: 0, lines: [{ sku: 'b' }] }, source[1]])
  })

  it('keeps a child that can do without what is cleared, and removes only a lone one that cannot', () => {
    const Rows = t.array(t.type({ id: n, sku: nullable(s) }))
    const Loose = t.array(t.type({ id: n, lines: t.array(t.type({ sku: nullable(s), price: n })) }))
    const loose = pipe(M.between(Loose, Rows, on), M.ungroup('', '[].lines[]'), M.buildOptic)
    const strict = pipe(M.between(Parents, Rows, on), M.ungroup('', '[].lines[]'), M.buildOptic)
    const clear = (rows: t.TypeOf<typeof Rows>) => (at(rows, 0).sku = null)
    const line = { sku: 'a', price: 5 }
    expect(edit(loose, [{ id: 1, lines: [line] }], clear)).toEqual([{ id: 1, lines: [{ sku: null, price: 5 }] }])
    expect(edit(strict, [{ id: 1, lines: [line] }], clear)).toEqual([{ id: 1, lines: [] }])
    expect(() => edit(strict, [{ id: 1, lines: [line, line] }], clear)).toThrow(/cannot be cleared/)
  })

  it('gives a row to the parent with its keys that had none', () => {
    const Hidden = t.array(t.type({ id: n, hidden: s, lines: t.array(t.type({ sku: s })) }))
    const view = pipe(M.between(Hidden, Flat, on), M.ungroup('', '[].lines[]'), M.buildOptic)
    const parent = (id: number, ...skus: Array<string>) => ({
      id,
      hidden: `h${id}`,
      lines: skus.map((sku) => ({ sku }))
    })
    expect(edit(view, [parent(2)], (rows) => rows.push({ id: 2, sku: 'n' }))).toEqual([parent(2, 'n')])
    expect(edit(view, [parent(1, 'a', 'b'), parent(2)], (rows) => (at(rows, 1).id = 2))).toEqual([
      parent(1, 'a'),
      parent(2, 'b')
    ])
    const entries = pipe(
      M.between(t.record(s, t.array(t.type({ v: n }))), t.array(t.type({ k: s, v: n })), on),
      M.ungroup('', '{}[]'),
      M.field('[].k', M.keyOf('{}')),
      M.buildOptic
    )
    expect(edit(entries, { e: [] }, (rows) => rows.push({ k: 'e', v: 0 }))).toEqual({ e: [{ v: 0 }] })
  })

  it('shows the values of a dictionary without their keys as read-only', () => {
    const view = pipe(
      M.between(t.type({ a: n, d: t.record(s, n) }), t.type({ a: n, l: t.array(n) }), on),
      M.field('l[]', 'd{}'),
      M.buildOptic
    )
    expect(view.set({ a: 2, l: [] })({ a: 1, d: { x: 1 } })).toEqual({ a: 2, d: { x: 1 } })
  })
})

eachEngine('a view of groupBy', (on) => {
  it('keeps all the rows of one element of a Set', () => {
    const view = pipe(
      M.between(Noted, t.array(t.type({ id: n, skus: Shape.set(s) })), on),
      M.groupBy('', '[].id'),
      M.field('[].skus[]', '[].sku'),
      M.buildOptic
    )
    const rows = ['x', 'x', 'y'].map((sku, i) => ({ id: 1, sku, note: `n${i}` }))
    expect(edit(view, rows, (groups) => at(groups, 0).skus.add('z'))).toEqual([
      ...rows,
      { id: 1, sku: 'z', note: null }
    ])
    expect(edit(view, rows, (groups) => at(groups, 0).skus.delete('y'))).toEqual(rows.slice(0, 2))
    expect(edit(view, rows, (groups) => at(groups, 0).skus.delete('x'))).toEqual(rows.slice(2))
  })

  it('refuses a group with no element if its row cannot say so', () => {
    const inner = pipe(M.between(Flat, Parents, on), M.groupBy('', '[].id'), M.buildOptic)
    expect(() => inner.set([{ id: 1, lines: [] }])([{ id: 1, sku: 'a' }])).toThrow(M.MappingError)
    const computed = pipe(
      M.between(
        t.array(t.type({ id: n, sku: nullable(s), qty: nullable(n) })),
        t.array(t.type({ id: n, lines: t.array(t.type({ sku: s, twice: n })) })),
        on
      ),
      M.groupBy('', '[].id'),
      M.computed('[].lines[].twice', '[].qty', (qty) => (qty ?? 0) * 2),
      M.buildOptic
    )
    const emptied = computed.set([{ id: 1, lines: [] }])
    expect(() => emptied([{ id: 1, sku: 'a', qty: 1 }])).toThrow(/a column that the view cannot clear/)
    expect(emptied([{ id: 1, sku: 'a', qty: null }])).toEqual([{ id: 1, sku: null, qty: null }])
  })

  it('gives a new row the columns of its group that it does not write, and refuses a new group that lacks them', () => {
    const view = pipe(
      M.between(
        t.array(t.type({ id: n, customer: s, sku: s })),
        t.array(t.type({ size: n, lines: t.array(t.type({ sku: s })) })),
        on
      ),
      M.groupBy('', '[].id'),
      M.computed('[].size', '[].customer', (customer) => customer.length),
      M.buildOptic
    )
    const row = { id: 1, customer: 'A', sku: 'x' }
    expect(edit(view, [row], (groups) => at(groups, 0).lines.push({ sku: 'n' }))).toEqual([row, { ...row, sku: 'n' }])
    expect(() => edit(view, [row], (groups) => groups.push({ size: 0, lines: [{ sku: 'n' }] }))).toThrow(M.MappingError)
  })
})

eachEngine('a view of selectors', (on) => {
  const Item = t.type({ k: s, v: s })
  const [a, b] = ['a', 'b'].map((k) => ({ k, v: k })) as [t.TypeOf<typeof Item>, t.TypeOf<typeof Item>]

  it('removes only the innermost element that cannot do without what is cleared', () => {
    const Nested = t.type({ outer: t.array(t.type({ u: s, items: t.array(Item) })) })
    const view = pipe(M.between(Nested, t.partial({ a: s }), on), M.field('a', 'outer[u=x].items[k=a].v'), M.buildOptic)
    expect(view.set({})({ outer: [{ u: 'x', items: [a, b] }] })).toEqual({ outer: [{ u: 'x', items: [b] }] })
    const Names = t.array(t.partial({ use: s, family: s, period: t.type({ start: s }) }))
    const dated = pipe(M.between(Names, t.partial({ a: s }), on), M.field('a', '[use=x].period.start'), M.buildOptic)
    expect(() => dated.set({})([{ use: 'x', family: 'F', period: { start: '1' } }])).toThrow(/cannot be cleared/)
  })

  it('works on a list that is the whole source', () => {
    const draft = pipe(M.between(t.array(Item), t.partial({ a: s }), on), M.field('a', '[k=a].v'))
    expect(M.buildOptic(draft).set({ a: 'a' })([b])).toEqual([b, a])
    expect(right(M.buildBoth(draft).reverse({ a: 'a' }))).toEqual([a])
  })

  it('appends an element of a union that the selector does not tag', () => {
    const Choices = t.array(t.union([t.type({ url: s, text: s }), t.type({ url: s, count: n })]))
    const view = pipe(M.between(Choices, t.partial({ x: s }), on), M.field('x', '[url=a].text'), M.buildOptic)
    expect(view.set({ x: '1' })([])).toEqual([{ url: 'a', text: '1' }])
  })

  it('changes a place that two fields show only if both change alike', () => {
    const view = pipe(
      M.between(t.array(t.partial({ system: s, use: s, value: s })), t.partial({ phone: s, work: s }), on),
      M.field('phone', '[system=phone].value'),
      M.field('work', '[use=work].value'),
      M.buildOptic
    )
    const both = { system: 'phone', use: 'work', value: '1' }
    expect(() => view.set({ phone: '2', work: '1' })([both])).toThrow(/two selectors find the same one/)
    expect(view.set({ phone: '2', work: '2' })([both])).toEqual([{ ...both, value: '2' }])
  })
})

eachEngine('a view that its source cannot hold', (on) => {
  it('is refused where groups would merge or split, or an element would vanish', () => {
    const hidden = pipe(
      M.between(t.array(t.type({ id: nullable(n), name: s })), t.array(t.type({ name: s })), on),
      M.groupBy('', '[].id'),
      M.buildOptic
    )
    expect(() => hidden.set([{ name: 'a' }, { name: 'b' }])([])).toThrow(/same value as in the first row/)
    const lists = pipe(M.between(Flat, t.array(Flat), on), M.groupBy('', '[].id'), M.buildOptic)
    const [a, b] = [1, 2].map((id) => ({ id, sku: 'x' })) as [t.TypeOf<typeof Flat.type>, t.TypeOf<typeof Flat.type>]
    expect(() => lists.set([[a, b]])([a, a])).toThrow(/merged, split or lost/)
    const Line = { sku: nullable(s) }
    const blank = pipe(
      M.between(t.array(t.type({ id: n, ...Line })), t.array(t.type({ id: n, lines: t.array(t.type(Line)) })), on),
      M.groupBy('', '[].id'),
      M.buildOptic
    )
    expect(() => blank.set([{ id: 1, lines: [{ sku: null }] }])([a])).toThrow(/merged, split or lost/)
  })

  it('is refused where no selector takes an element', () => {
    const view = pipe(
      M.between(t.partial({ a: s }), t.array(t.type({ k: s, v: s })), on),
      M.field('[k=a].v', 'a'),
      M.buildOptic
    )
    expect(view.set([{ k: 'a', v: '1' }])({})).toEqual({ a: '1' })
    expect(() => view.set(['a', 'b'].map((k) => ({ k, v: '1' })))({})).toThrow(/merged, split or lost/)
  })
})

eachEngine('a view that regroups', (on) => {
  const grouped = pipe(M.between(Flat, Parents, on), M.groupBy('', '[].id'))

  it('may be of an inverted draft', () => {
    const parents = [[], [{ sku: 'a' }]].map((lines, id) => ({ id, lines }))
    expect(edit(pipe(grouped, M.invert, M.buildOptic), parents, (rows) => (at(rows, 0).sku = 'z'))).toEqual([
      parents[0],
      { id: 1, lines: [{ sku: 'z' }] }
    ])
    const keyed = pipe(M.between(Flat, t.record(s, t.type({ sku: s })), on), M.keyBy('', '[].id'), M.invert)
    expect(edit(M.buildOptic(keyed), { 1: { sku: 'a' } }, (rows) => (at(rows, 0).sku = 'z'))).toEqual({
      1: { sku: 'z' }
    })
  })

  it('is a problem through the codec of a mapping', () => {
    const draft = pipe(
      M.between(t.type({ r: Flat }), t.type({ r: Parents }), on),
      M.field('r', 'r', M.toCodec(M.buildBoth(grouped)))
    )
    expect(() => M.buildOptic(draft)).toThrow(/r: in reverse, a view cannot write through the codec/)
  })

  it('finds a group by mergeBy, and can remove the last entry of a dictionary in one', () => {
    const merged = pipe(
      M.between(Noted, Flat, on),
      M.groupBy('', '[].id'),
      M.collection('', { mergeBy: 'sku' }),
      M.buildOptic
    )
    const row = { id: 1, sku: 'a', note: 'kept' }
    expect(edit(merged, [row], (groups) => (at(groups, 0).id = 9))).toEqual([{ ...row, id: 9 }])
    const keyed = pipe(
      M.between(
        t.array(t.type({ id: n, key: nullable(s), sku: nullable(s) })),
        t.array(t.type({ id: n, lines: t.record(s, t.type({ sku: s })) })),
        on
      ),
      M.groupBy('', '[].id'),
      M.keyBy('[].lines', '[].key'),
      M.buildOptic
    )
    expect(keyed.set([{ id: 1, lines: {} }])([{ id: 1, key: 'k', sku: 'a' }])).toEqual([
      { id: 1, key: null, sku: null }
    ])
  })

  it('moves a row into the middle parent that its new parent has already, and fills an absent list', () => {
    const Boxes = t.array(t.type({ id: n, boxes: t.array(t.type({ box: n, lines: t.array(t.type({ sku: s })) })) }))
    const view = pipe(
      M.between(
        t.type({ a: nullable(Boxes) }),
        t.type({ a: nullable(t.array(t.type({ id: n, box: n, sku: s }))) }),
        on
      ),
      M.ungroup('a', 'a[].boxes[].lines[]'),
      M.buildOptic
    )
    const parent = (id: number, ...skus: Array<string>) => ({
      id,
      boxes: [{ box: 0, lines: skus.map((sku) => ({ sku })) }]
    })
    const moved = edit(view, { a: [parent(0, 'a', 'b'), parent(1, 'c')] }, ({ a }) => (at(a ?? [], 1).id = 1))
    expect(moved.a).toEqual([parent(0, 'a'), parent(1, 'b', 'c')])
    expect(view.set({ a: [] })({ a: null })).toEqual({ a: [] })
  })
})

eachEngine('a view of a part', (on) => {
  it('keeps the other elements beneath a mapping that reads an index, or that is of a selected element', () => {
    const [List, First] = [t.type({ kind: s, texts: t.array(s) }), t.partial({ kind: s, first: s })]
    const first = pipe(M.between(List, First), M.field('first', 'texts[0]'), M.buildBoth)
    const view = pipe(
      M.between(t.array(List), t.partial({ x: First }), on),
      M.field('x', '[kind=x]', first),
      M.buildOptic
    )
    expect(view.set({ x: { kind: 'x', first: '9' } })([{ kind: 'x', texts: ['1', '2'] }])).toEqual([
      { kind: 'x', texts: ['9', '2'] }
    ])
  })

  it('makes a selected element anew as another member', () => {
    const Choices = t.array(t.union([t.type({ url: s, text: s }), t.type({ url: s, count: n })]))
    const view = pipe(
      M.between(Choices, t.partial({ x: s, y: n }), on),
      M.field('x', '[url=a].text'),
      M.field('y', '[url=a].count'),
      M.buildOptic
    )
    expect(view.set({ x: '1' })([{ url: 'a', count: 1 }])).toEqual([{ url: 'a', text: '1' }])
    expect(view.set({ y: 1 })([])).toEqual([{ url: 'a', count: 1 }])
  })
})
