import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import type { Optional } from 'monocle-ts'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, issues, left, nullable, right } from '../support.js'

const n = t.number
const [Flat, Raised] = [t.type({ x: n }), t.type({ x: n, z: n })]
const Point = t.intersection([t.type({ x: n }), t.partial({ alt: n })])

eachEngine('members of an untagged union that became one object', (on) => {
  const points = <C extends t.Mixed>(union: C) =>
    pipe(M.between(union as unknown as t.UnionC<[typeof Flat, typeof Raised]>, Point, on), M.field('alt', 'z'))

  it('go back to the one that has a place for what is there, in either order', () => {
    for (const union of [t.union([Flat, Raised]), t.union([Raised, Flat])]) {
      const { reverse } = M.buildBoth(points(union))
      expect([right(reverse({ x: 1, alt: 0 })), right(reverse({ x: 1 }))]).toEqual([{ x: 1, z: 0 }, { x: 1 }])
    }
  })

  it('do so as tuples, from an Option, and under decode', () => {
    const { reverse } = pipe(
      M.between(t.union([t.tuple([n]), t.tuple([n, n])]), t.type({ x: n, alt: Shape.option(n) }), on),
      M.field('x', '[0]'),
      M.field('alt', '[1]'),
      M.buildBoth
    )
    expect([O.some(2), O.none].map((alt) => right(reverse({ x: 1, alt })))).toEqual([[1, 2], [1]])
    expect([2, null].map((alt) => right(M.decode(reverse)({ x: 1, alt })))).toEqual([[1, 2], [1]])
  })

  it('do so by what is in a nested list', () => {
    const { reverse } = pipe(
      M.between(
        t.union([t.type({ all: t.array(Flat) }), t.type({ all: t.array(Raised) })]),
        t.type({ all: t.array(Point) }),
        on
      ),
      M.field('all[].alt', 'all[].z'),
      M.buildBoth
    )
    expect(right(reverse({ all: [{ x: 1, alt: 2 }] }))).toEqual({ all: [{ x: 1, z: 2 }] })
    expect(right(reverse({ all: [{ x: 1 }] }))).toEqual({ all: [{ x: 1 }] })
    expect(issues(reverse({ all: [{ x: 1 }, { x: 1, alt: 2 }] }))).toEqual(['missing all.0.alt>all.0.z'])
  })

  it('give an issue where no member that can be made has a place for all', () => {
    const three = pipe(
      M.between(t.union([Flat, Raised, t.type({ x: n, w: n })]), t.intersection([Point, t.partial({ tilt: n })]), on),
      M.field('alt', 'z'),
      M.field('tilt', 'w'),
      M.buildBoth
    )
    expect(right(three.reverse({ x: 1, tilt: 3 }))).toEqual({ x: 1, w: 3 })
    expect(left(three.reverse({ x: 1, alt: 2, tilt: 3 }))[0].message).toBe(
      'expected a value that one member of the union has a place for'
    )
    const dropping = M.buildBoth(points(t.union([Flat, t.type({ x: n, z: n, dropped: n })])))
    expect([right(dropping.reverse({ x: 1 })), issues(dropping.reverse({ x: 1, alt: 2 }))]).toEqual([
      { x: 1 },
      ['conversion >']
    ])
  })

  it('do so where they share a tag, in either order', () => {
    const [k, B] = [t.literal('a'), t.type({ k: t.literal('b') })]
    const [Low, High] = [t.type({ k, x: n }), t.type({ k, x: n, z: n })]
    const To = t.union([t.intersection([Low, t.partial({ alt: n })]), B])
    for (const From of [t.union([Low, High, B]), t.union([High, Low, B]) as never]) {
      const draft = pipe(M.between(From, To, on), M.field('alt', 'z'))
      const { reverse } = M.buildBoth(draft)
      expect(right(reverse({ k: 'a', x: 1, alt: 2 }))).toEqual({ k: 'a', x: 1, z: 2 })
      expect(right(reverse({ k: 'a', x: 1 }))).toEqual({ k: 'a', x: 1 })
      expect(M.buildOptic(draft).set({ k: 'a', x: 5, alt: 2 })({ k: 'a', x: 1, z: 2 })).toEqual({ k: 'a', x: 5, z: 2 })
    }
  })

  it('stay the member that they are in a view, with its hidden fields', () => {
    const { set } = M.buildOptic(M.between(t.array(t.union([Flat, Raised])), t.array(Flat), on))
    expect(set([{ x: 5 }, { x: 6 }])([{ x: 1, z: 2 }, { x: 3 }])).toEqual([{ x: 5, z: 2 }, { x: 6 }])
  })

  it('leave a member in a view for one that takes the new value', () => {
    const From = t.union([t.type({ v: n }), t.type({ v: t.string })])
    const { set } = M.buildOptic(M.between(From, t.type({ v: t.string }), { ...on, coerce: true }))
    expect(set({ v: 'text' })({ v: 1 })).toEqual({ v: 'text' })
  })

  it('are a problem in a view that is flat, which could not write what only one of them has', () => {
    const draft = pipe(
      M.between(t.type({ p: t.union([Flat, Raised]) }), Point, on),
      M.field('x', 'p.x'),
      M.field('alt', 'p.z')
    )
    expect(() => M.buildOptic(draft)).toThrow('p: in reverse, the rules beneath it fill several of its members')
  })

  it('make an optional object only of the member that has its source, and go back by it', () => {
    const To = t.intersection([Flat, t.partial({ up: t.type({ by: n }) })])
    const draft = pipe(M.between(t.union([Flat, Raised]), To, on), M.field('up.by', 'z'))
    const [both, high] = [M.buildBoth(draft), { x: 1, up: { by: 2 } }]
    expect([right(both({ x: 1 })), right(both({ x: 1, z: 2 }))]).toEqual([{ x: 1 }, high])
    expect([right(both.reverse({ x: 1 })), right(both.reverse(high))]).toEqual([{ x: 1 }, { x: 1, z: 2 }])
    expect(M.buildOptic(draft).set(high)({ x: 1 })).toEqual({ x: 1, z: 2 })
  })

  it('refuse a change to a member whose rules cannot be undone', () => {
    const draft = pipe(
      points(t.union([Flat, Raised])),
      M.when('alt', ({ x }) => x > 1)
    )
    const { set } = M.buildOptic(draft as never as ReturnType<typeof points>)
    expect(() => set({ x: 0 })({ x: 1, z: 2 })).toThrow('cannot be undone')
    expect([set({ x: 1 })({ x: 1, z: 2 }), set({ x: 0 })({ x: 1 })]).toEqual([{ x: 1, z: 2 }, { x: 0 }])
  })

  it('keep, gain and lose the field in a view', () => {
    const { set } = M.buildOptic(points(t.union([Flat, t.intersection([Raised, t.partial({ hidden: n })])])))
    const raised = { x: 1, z: 2, hidden: 9 }
    expect(set({ x: 5, alt: 2 })(raised)).toEqual({ x: 5, z: 2, hidden: 9 })
    expect(set({ x: 5, alt: 2 })({ x: 1 })).toEqual({ x: 5, z: 2 })
    expect(set({ x: 5 })(raised)).toEqual({ x: 5 })
  })

  it('go back by what each alone has, where none is the plain one', () => {
    const [Email, Phone] = [t.type({ email: t.string }), t.type({ phone: t.string })]
    const { reverse } = pipe(
      M.between(t.union([Email, Phone]), t.partial({ email: t.string, phone: t.string }), on),
      M.field('email', 'email'),
      M.field('phone', 'phone'),
      M.buildBoth
    )
    expect([right(reverse({ email: 'e' })), right(reverse({ phone: 'p' }))]).toEqual([{ email: 'e' }, { phone: 'p' }])
    expect([issues(reverse({})), issues(reverse({ email: 'e', phone: 'p' }))]).toEqual([
      ['missing email>email'],
      ['conversion >']
    ])
  })

  it('go back by a tag that some of them share, and then by their fields', () => {
    const [a, b] = [t.literal('a'), t.literal('b')]
    const From = t.union([t.type({ k: b, x: n }), t.type({ k: a, x: n, z: n }), t.type({ k: a, x: n })])
    const To = t.intersection([t.type({ k: t.union([a, b]) }), Point])
    const { reverse } = pipe(M.between(From, To, on), M.field('alt', 'z'), M.buildBoth)
    expect([
      right(reverse({ k: 'a', x: 1 })),
      right(reverse({ k: 'a', x: 1, alt: 2 })),
      right(reverse({ k: 'b', x: 1 }))
    ]).toEqual([
      { k: 'a', x: 1 },
      { k: 'a', x: 1, z: 2 },
      { k: 'b', x: 1 }
    ])
  })

  it('keep hidden fields in a view where they differ beneath a field, or in its type', () => {
    const nested = M.buildOptic(
      M.between(t.union([t.type({ q: Raised }), t.type({ q: Flat })]), t.type({ q: Flat }), on)
    )
    expect(nested.set({ q: { x: 5 } })({ q: { x: 1, z: 2 } })).toEqual({ q: { x: 5, z: 2 } })
    const [Text, Num] = [t.type({ x: n, v: t.string }), t.type({ x: n, v: n, hidden: n })]
    const typed = M.buildOptic(M.between(t.union([Num, Text]), Text, { ...on, coerce: true }))
    expect(typed.set({ x: 5, v: '2' })({ x: 1, v: 2, hidden: 3 })).toEqual({ x: 5, v: 2, hidden: 3 })
  })

  it('go back at every level of a recursion', () => {
    type Chain = { next: Chain | null; z?: number }
    const From: t.Type<Chain> = t.recursion('From', () =>
      t.union([t.type({ z: n, next: nullable(From) }), t.type({ next: nullable(From) })])
    )
    const To: t.Type<Chain> = t.recursion('To', () =>
      t.intersection([t.type({ next: nullable(To) }), t.partial({ z: n })])
    )
    const draft = M.between(From, To, { ...on, missing: 'zero' })
    const chain = { next: { z: 1, next: { next: null } } }
    expect(right(M.buildBoth(draft).reverse(chain))).toEqual(chain)
    expect(M.buildOptic(draft).set(chain)({ z: 2, next: { next: { z: 3, next: null } } })).toEqual(chain)
  })
})

eachEngine('a field that is lifted out of a union', (on) => {
  const To = t.intersection([t.type({ p: Flat }), t.partial({ alt: n })])
  const lifted = <C extends t.Mixed>(union: C) =>
    pipe(
      M.between(t.type({ p: union as unknown as t.UnionC<[typeof Flat, typeof Raised]> }), To, on),
      M.field('alt', 'p.z')
    )
  const dropping = t.union([Flat, t.type({ x: n, z: n, dropped: n })])

  it('chooses the member going back, also under decode', () => {
    const { reverse } = M.buildBoth(lifted(t.union([Flat, Raised])))
    for (const back of [reverse, M.decode(reverse)])
      expect([right(back({ p: { x: 1 }, alt: 2 })), right(back({ p: { x: 1 } }))]).toEqual([
        { p: { x: 1, z: 2 } },
        { p: { x: 1 } }
      ])
    expect(issues(M.decode(reverse)({ p: { x: 1 }, alt: 'high' }))).toEqual(['type alt>p'])
  })

  it('is gained, changed and lost in a view', () => {
    const { set } = M.buildOptic(lifted(t.union([Flat, Raised])))
    expect(set({ p: { x: 1 }, alt: 2 })({ p: { x: 1 } })).toEqual({ p: { x: 1, z: 2 } })
    expect(set({ p: { x: 1 }, alt: 3 })({ p: { x: 1, z: 2 } })).toEqual({ p: { x: 1, z: 3 } })
    expect(set({ p: { x: 1 } })({ p: { x: 1, z: 2 } })).toEqual({ p: { x: 1 } })
  })

  it('is an issue if its member cannot be made, also where the whole union is flat', () => {
    const flat = pipe(
      M.between(t.type({ p: dropping }), Point, on),
      M.field('x', 'p.x'),
      M.field('alt', 'p.z'),
      M.buildBoth
    )
    expect(issues(M.buildBoth(lifted(dropping)).reverse({ p: { x: 1 }, alt: 2 }))).toEqual(['conversion p>p'])
    expect([issues(flat.reverse({ x: 1, alt: 2 })), right(flat.reverse({ x: 1 }))]).toEqual([
      ['conversion alt>p'],
      { p: { x: 1 } }
    ])
  })
})

eachEngine('a default for what a member lacks', (on) => {
  const union = t.union([Flat, Raised])

  it('is not written by a view that leaves it alone', () => {
    const { set } = pipe(M.between(union, Raised, on), M.withDefault('z', 9), M.buildOptic)
    expect([set({ x: 5, z: 9 })({ x: 1 }), set({ x: 1, z: 3 })({ x: 1 })]).toEqual([{ x: 5 }, { x: 1, z: 3 }])
    expect(set({ x: 1, z: 9 })({ x: 1, z: 2 })).toEqual({ x: 1, z: 9 })
  })

  it('is told from a value whose member cannot be made, by its content', () => {
    const Tagged = t.type({ x: n, tags: t.array(t.string) })
    const draft = M.between(t.union([Flat, t.type({ ...Tagged.props, dropped: n })]), Tagged, on)
    for (const { reverse } of [
      pipe(draft, M.withDefault('tags', ['none']), M.buildBoth),
      pipe(
        draft,
        M.withDefault(
          'tags',
          M.fresh(() => ['none'])
        ),
        M.buildBoth
      )
    ])
      expect([right(reverse({ x: 1, tags: ['none'] })), issues(reverse({ x: 1, tags: ['a'] }))]).toEqual([
        { x: 1 },
        ['conversion >']
      ])
  })
})

eachEngine('a tagged union that became one object', (on) => {
  const [a, b] = [t.literal('a'), t.literal('b')]
  const From = t.union([t.type({ k: a, x: n }), t.type({ k: b, x: n, z: n })])
  const To = t.intersection([t.type({ k: t.union([a, b]) }), Point])
  const draft = pipe(M.between(From, To, on), M.field('alt', 'z'))

  it('goes back by its tag, and reads only the fields of that member', () => {
    expect(right(M.buildBoth(draft).reverse({ k: 'a', x: 1, alt: 2 }))).toEqual({ k: 'a', x: 1 })
    expect(M.buildOptic(draft).set({ k: 'a', x: 1, alt: 2 })({ k: 'b', x: 1, z: 2 })).toEqual({ k: 'a', x: 1 })
  })

  it("refuses a view's write to the field of another member", () => {
    const flat = pipe(
      M.between(t.type({ p: From }), To, on),
      M.field('k', 'p.k'),
      M.field('x', 'p.x'),
      M.field('alt', 'p.z'),
      M.buildOptic
    )
    const edited = { k: 'a', x: 1, alt: 2 } as const
    expect(() => M.buildOptic(draft).set(edited)({ k: 'a', x: 1 })).toThrow('alt: expected no value here')
    expect(() => flat.set(edited)({ p: { k: 'a', x: 1 } })).toThrow('alt -> p: expected no value here')
    expect(flat.set({ k: 'a', x: 5 })({ p: { k: 'a', x: 1 } })).toEqual({ p: { k: 'a', x: 5 } })
  })

  it('goes back through a recursion', () => {
    type Chain = { k: 'a' | 'b'; next: Chain | null }
    const Members: t.Type<Chain> = t.recursion('Members', () =>
      t.union([t.type({ k: a, next: nullable(Members) }), t.type({ k: b, next: nullable(Members) })])
    )
    const One: t.Type<Chain> = t.recursion('One', () => t.type({ k: t.union([a, b]), next: nullable(One) }))
    const chain: Chain = { k: 'a', next: { k: 'b', next: null } }
    expect(right(M.buildBoth(M.between(Members, One, on)).reverse(chain))).toEqual(chain)
  })
})

const s = t.string
const [Contact, Form] = [t.union([t.type({ email: s }), t.type({ phone: s })]), t.partial({ email: s, phone: s })]
const Pay = t.union([t.type({ k: t.literal('card'), no: s }), t.type({ k: t.literal('bank'), iban: s })])
const Kind = t.keyof({ card: null, bank: null })

/** Under `missing: 'zero'`, a field that a member lacks needs no rule. */
const loosely =
  (on: M.Options) =>
  (from: t.Mixed, to: t.Mixed, ...rules: ReadonlyArray<unknown>) => {
    const draft = rules.reduce(
      (each, rule) => (rule as (draft: unknown) => unknown)(each),
      M.between(from, to, { ...on, missing: 'zero' })
    ) as never
    return {
      draft,
      back: (target: unknown) => (M.buildBoth(draft) as unknown as M.TwoWay<unknown, unknown>).reverse(target),
      set: (source: unknown, target: unknown) =>
        (M.buildOptic(draft) as unknown as Optional<unknown, unknown>).set(target)(source)
    }
  }

const { computed, field, modify, patchOptions, ungroup, variant, withDefault } = M as unknown as Record<
  'computed' | 'field' | 'modify' | 'patchOptions' | 'ungroup' | 'variant' | 'withDefault',
  (...args: ReadonlyArray<unknown>) => unknown
>

eachEngine('a literal that does not tell the members apart', (on) => {
  const [both, Cur] = [loosely(on), t.keyof({ EUR: null, USD: null })]

  it('leaves the choice to the tag', () => {
    const From = t.union([t.type({ k: t.literal('card'), cur: Cur }), t.type({ k: t.literal('bank'), cur: Cur })])
    const { back, set } = both(From, t.type({ k: Kind, currency: Cur }), field('currency', 'cur'))
    expect(right(back({ k: 'bank', currency: 'USD' }))).toEqual({ k: 'bank', cur: 'USD' })
    expect(set({ k: 'bank', cur: 'EUR' }, { k: 'bank', currency: 'USD' })).toEqual({ k: 'bank', cur: 'USD' })
  })

  it('leaves it to the fields, whether a rule has moved or renamed it', () => {
    const From = t.union([t.type({ cur: Cur }), t.type({ cur: Cur, iban: s })])
    const moved = both(
      From,
      t.intersection([t.type({ currency: Cur }), t.partial({ iban: s })]),
      field('currency', 'cur')
    )
    expect(right(moved.back({ currency: 'USD', iban: '1' }))).toEqual({ cur: 'USD', iban: '1' })
    expect(moved.set({ cur: 'EUR', iban: '1' }, { currency: 'USD', iban: '1' })).toEqual({ cur: 'USD', iban: '1' })
    const To = t.intersection([t.type({ cur: t.keyof({ euro: null, USD: null }) }), t.partial({ iban: s })])
    const { back } = both(From, To, variant('euro', 'EUR'))
    expect([right(back({ cur: 'euro', iban: '1' })), right(back({ cur: 'USD' }))]).toEqual([
      { cur: 'EUR', iban: '1' },
      { cur: 'USD' }
    ])
  })

  it('leaves it to the fields among those that share a renamed tag, and reads no others', () => {
    const [a, b] = [t.literal('a'), t.literal('b')]
    const From = t.union([t.type({ k: a, x: n }), t.type({ k: a, x: n, y: n }), t.type({ k: b, z: n })])
    const { back } = both(
      From,
      t.intersection([t.type({ k: t.keyof({ A: null, b: null }) }), t.partial({ x: n, y: n, z: n })]),
      variant('A', 'a')
    )
    expect([right(back({ k: 'A', x: 1, y: 2 })), right(back({ k: 'b', z: 3, x: 1 }))]).toEqual([
      { k: 'a', x: 1, y: 2 },
      { k: 'b', z: 3 }
    ])
  })
})

eachEngine('the member that a value is for', (on) => {
  const both = loosely(on)

  it('is one that takes its primitives', () => {
    const flagged = both(
      t.union([t.type({ a: s }), t.type({ a: s, gone: t.literal(true) })]),
      t.type({ a: s, gone: t.boolean })
    )
    expect(flagged.set({ a: '1', gone: true }, { a: '1', gone: false })).toEqual({ a: '1' })
    const counted = both(t.union([t.type({ n }), t.type({})]), t.type({ n: t.union([n, s]) }), withDefault('n', 'n/a'))
    expect(counted.set({ n: 1 }, { n: 'n/a' })).toEqual({})
    const lifted = both(t.type({ p: Pay }), t.type({ k: Kind, p: t.partial({ no: s, iban: s }) }), field('k', 'p.k'))
    expect(lifted.set({ p: { k: 'card', no: '1' } }, { k: 'bank', p: { iban: '2' } })).toEqual({
      p: { k: 'bank', iban: '2' }
    })
  })

  it('is one that is given all that it needs', () => {
    const { set } = both(
      t.union([t.type({ a: n, b: s }), t.type({ a: n }), t.type({ b: s })]),
      t.partial({ a: n, b: s })
    )
    expect(set({ a: 1, b: 'x' }, { b: 'x' })).toEqual({ b: 'x' })
    const { back } = both(
      t.union([t.type({ a: nullable(n), b: s }), t.type({ a: n, b: nullable(s) }), t.type({})]),
      t.partial({ a: n, b: s })
    )
    expect(right(back({ a: 1 }))).toEqual({ a: 1, b: null })
  })

  it('is the one whose key it has, where that is null', () => {
    const [a, b] = [nullable(s), nullable(s)]
    const { back, set } = both(t.union([t.type({ a }), t.type({ b })]), t.partial({ a, b }))
    expect([right(back({ b: null })), set({ a: '1' }, { b: null })]).toEqual([{ b: null }, { b: null }])
    expect(right(back({ a: '1', b: null }))).toEqual({ a: '1' })
  })

  it('needs no place for a zero, or for a default that has been modified', () => {
    const [tags, sizes] = [Shape.set(s), Shape.map(s, n)]
    const zeros = both(t.union([t.type({ a: s }), t.type({ tags, sizes })]), t.type({ a: s, tags, sizes }))
    expect(right(zeros.back({ a: 'a', tags: new Set(), sizes: new Map() }))).toEqual({ a: 'a' })
    const { back } = both(
      t.union([Flat, t.type({ z: n })]),
      t.intersection([t.partial({ x: n }), t.type({ z: n })]),
      withDefault('z', 1),
      modify('z', (z: number) => z * 2)
    )
    expect([right(back({ x: 1, z: 2 })), back({ x: 1, z: 6 })._tag]).toEqual([{ x: 1 }, 'Left'])
  })
})

eachEngine('a view of members that became one object', (on) => {
  const both = loosely(on)
  const Known = t.union([t.type({ id: n, email: s }), t.type({ id: n, phone: s })])

  it('keeps its member beneath a nested mapping, and refuses what that has no place for', () => {
    const nested = (from: t.Mixed, to: t.Mixed) =>
      both(t.type({ c: from }), t.type({ c: to }), field('c', 'c', M.buildBoth(both(from, to).draft)))
    const known = nested(Known, t.type({ id: n, email: s, phone: s }))
    expect(known.set({ c: { id: 1, phone: '' } }, { c: { id: 2, email: '', phone: '' } })).toEqual({
      c: { id: 2, phone: '' }
    })
    const paid = nested(Pay, t.intersection([t.type({ k: Kind }), t.partial({ no: s, iban: s })]))
    expect(() => paid.set({ c: { k: 'card', no: '1' } }, { c: { k: 'card', no: '1', iban: '2' } })).toThrow('c.iban')
  })

  it('refuses a second member for the element of a selector, and changes to one', () => {
    const { set } = both(
      t.type({ cs: t.array(Known) }),
      Form,
      field('email', 'cs[id=1].email'),
      field('phone', 'cs[id=1].phone')
    )
    for (const cs of [[{ id: 1, email: 'e' }], []])
      expect(() => set({ cs }, { email: 'e', phone: 'p' })).toThrow('expected no value here')
    expect(set({ cs: [{ id: 1, email: 'e' }] }, { phone: 'p' })).toEqual({ cs: [{ id: 1, phone: 'p' }] })
  })

  it('is a problem where they are the rows of an ungroup', () => {
    const Rows = t.array(t.intersection([t.type({ id: n }), Form]))
    const rules = [ungroup('', '[].cs[]'), field('[].email', '[].cs[].email'), field('[].phone', '[].cs[].phone')]
    const { draft } = both(t.array(t.type({ id: n, cs: t.array(Contact) })), Rows, ...rules)
    expect(() => M.buildOptic(draft)).toThrow('[].cs[]: in reverse, the rules beneath it fill several of its members')
  })

  it('does not lose what only leaves out by a change of tag', () => {
    const From = t.union([t.type({ k: t.literal('card'), no: s, role: s }), t.type({ k: t.literal('bank'), iban: s })])
    const To = t.intersection([t.type({ k: Kind }), t.partial({ no: s, iban: s, role: s })])
    const { set } = both(From, To, patchOptions({ only: ['k', 'no', 'iban'] }))
    const card = { k: 'card', no: '1', role: 'admin' }
    expect(() => set(card, { k: 'bank', iban: '2' })).toThrow('neither clears nor replaces')
    expect(set(card, { k: 'card', no: '2' })).toEqual({ ...card, no: '2' })
  })

  it('refuses another member the other way round, where the source would keep the fields of both', () => {
    const { set } = both(t.union([Flat, Raised]), t.intersection([Flat, t.partial({ z: n })]), M.invert)
    expect(() => set({ x: 1, z: 2 }, { x: 1 })).toThrow('expected the member that is there')
    expect([set({ x: 1, z: 2 }, { x: 5, z: 2 }), set({ x: 1 }, { x: 1, z: 3 })]).toEqual([
      { x: 5, z: 2 },
      { x: 1, z: 3 }
    ])
  })
})

eachEngine('a field that is lifted out of an object which may be absent', (on) => {
  const [From, To] = [t.type({ p: nullable(Raised) }), t.partial({ p: Flat, alt: n })]

  it('is an issue going back without that object, unless it is a default or a view has left it alone', () => {
    const { back, set } = loosely(on)(From, To, field('alt', 'p.z'))
    expect([issues(back({ alt: 2 })), right(back({}))]).toEqual([['conversion alt>p'], { p: null }])
    expect(() => set({ p: { x: 1, z: 2 } }, { alt: 3 })).toThrow('expected no value here')
    expect(set({ p: { x: 1, z: 2 } }, { alt: 2 })).toEqual({ p: null })
    expect(right(loosely(on)(From, To, field('alt', 'p.z'), withDefault('alt', 0)).back({ alt: 0 }))).toEqual({
      p: null
    })
  })
})

eachEngine('what a member has no place for is no obstacle', (on) => {
  const [both, Row] = [loosely(on), t.type({ k: Kind, no: nullable(s), iban: nullable(s) })]
  const [card, bank] = [
    { k: 'card', no: '1' },
    { k: 'bank', iban: '2' }
  ]

  it('if a function has filled it', () => {
    const { set } = both(
      Pay,
      t.intersection([Row, t.type({ label: s })]),
      computed('label', 'no', (no?: string) => no ?? 'other')
    )
    expect(set(bank, { ...bank, no: null, label: 'edited' })).toEqual(bank)
  })

  it('if the view has become another member', () => {
    expect(both(Pay, Row).set(card, { ...bank, no: '' })).toEqual(bank)
  })

  it('if its default differs each time, unless another member has a place for it', () => {
    let count = 0
    const next = withDefault(
      'z',
      M.fresh(() => ++count)
    )
    const lifted = both(
      t.type({ n, p: nullable(Raised) }),
      t.type({ n, p: nullable(Flat), z: n }),
      field('z', 'p.z'),
      next
    )
    expect(lifted.set({ n: 1, p: null }, { n: 2, p: null, z: -1 })).toEqual({ n: 2, p: null })
    expect(right(lifted.back({ n: 1, p: null, z: -1 }))).toEqual({ n: 1, p: null })
    expect(
      right(both(t.union([Flat, t.type({ x: n, z: n, dropped: n })]), Raised, next).back({ x: 1, z: -1 }))
    ).toEqual({ x: 1 })
    expect(both(t.union([Flat, Raised]), Raised, next).set({ x: 1 }, { x: 1, z: -1 })).toEqual({ x: 1, z: -1 })
  })
})

eachEngine('a member with a hidden field', (on) => {
  const both = loosely(on)

  it('is not the one that a view makes anew', () => {
    const From = t.union([t.type({ a: s, b: nullable(s) }), t.type({ a: s, hidden: s })])
    const { set } = both(
      t.type({ u: nullable(From) }),
      t.type({ u: nullable(t.intersection([t.type({ a: s }), t.partial({ b: s })])) })
    )
    expect(set({ u: null }, { u: { a: 'x' } })).toEqual({ u: { a: 'x', b: null } })
  })

  it('is cleared beneath a nested mapping that declares the union again', () => {
    const [A, E] = [t.intersection([t.type({ b: s, hidden: s }), t.partial({ c: s })]), t.type({ e: s })]
    const To = t.partial({ b: s, c: s, e: s })
    const { set } = both(
      t.type({ u: t.union([A, E, t.null]) }),
      t.type({ u: nullable(To) }),
      field('u', 'u', M.buildBoth(both(t.union([A, E]), To).draft))
    )
    expect(set({ u: { b: 'x', hidden: 'H', c: 'y' } }, { u: { b: 'x' } })).toEqual({ u: { b: 'x', hidden: 'H' } })
  })

  it('is an issue going back, and not the null of its union', () => {
    const From = t.type({ c: t.union([t.type({ email: s }), t.type({ phone: s, hidden: s }), t.null]) })
    const { back } = both(From, Form, field('email', 'c.email'), field('phone', 'c.phone'))
    expect([issues(back({ phone: 'p' })), right(back({}))]).toEqual([['conversion phone>c'], { c: null }])
  })
})
