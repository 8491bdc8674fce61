import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { boom, eachEngine, issues, left, nullable, problems, right } from '../support.js'

const [s, n] = [t.string, t.number]

eachEngine('S.map', (on) => {
  const draft = M.between(
    t.type({ a: nullable(s), b: t.array(s) }),
    t.type({ a: nullable(t.Int), b: t.array(t.Int) }),
    on
  )

  it('is a step of field and convert, which is told its input and never sees absence', () => {
    const mapping = pipe(
      draft,
      M.field(
        'a',
        'a',
        S.map((text) => text.length)
      ),
      M.convert(
        s,
        n,
        S.map((text) => text.length / 2)
      ),
      M.build
    )
    expect(right(mapping({ a: 'abc', b: ['ab'] }))).toEqual({ a: 3, b: [1] })
    expect(right(mapping({ a: null, b: [] }))).toEqual({ a: null, b: [] })
    expect(issues(mapping({ a: null, b: ['abc'] }))).toEqual(['constraint b.0>b.0'])
  })

  it('has an issue for what it throws, and no reverse', () => {
    const length = S.map((text: string) => (text === '' ? boom() : text.length))
    const stepped = pipe(draft, M.field('a', 'a', length), M.field('b[]', 'b[]', length))
    expect(issues(M.build(stepped)({ a: '', b: [] }))).toEqual(['exception a>a'])
    expect(problems(M.invert(stepped))).toEqual(['one_way a', 'one_way b[]'])
    expect(length.decode('ab')).toEqual(E.right(2))
  })
})

eachEngine('computedE with the result of a mapping', (on) => {
  const Wire = t.type({ zip_code: s, floors: t.array(s) })
  const Address = t.type({ zip: n, floors: t.array(n) })
  const toAddress = pipe(M.between(Wire, Address, { ...on, coerce: true }), M.field('zip', 'zip_code'), M.build)
  const bad = { zip_code: 'x', floors: ['1', 'y'] }

  it('keeps its issues, beneath its own paths', () => {
    const mapping = pipe(
      M.between(t.array(t.type({ home: Wire })), t.array(t.type({ address: Address })), on),
      M.computedE('[].address', '[].home', (home) =>
        home.zip_code === '' ? E.left('expected a home') : toAddress(home)
      ),
      M.build
    )
    expect(right(mapping([{ home: { zip_code: '1', floors: [] } }]))).toEqual([{ address: { zip: 1, floors: [] } }])
    const result = mapping([{ home: { ...bad, zip_code: '' } }, { home: bad }])
    expect(issues(result)).toEqual([
      'conversion 0.home>0.address',
      'conversion 1.home.zip_code>1.address.zip',
      'conversion 1.home.floors.1>1.address.floors.1'
    ])
    expect(left(result)[2]).toMatchObject({ message: left(toAddress(bad))[1]?.message, value: 'y' })
  })

  it('finds them in the elements that it has collected', () => {
    const all = pipe(M.between(t.array(Wire), t.array(Address)), M.field('[]', '[]', toAddress), M.build)
    const mapping = pipe(
      M.between(t.array(t.type({ home: Wire })), t.type({ all: t.array(Address) }), on),
      M.computedE('all', '[].home', all),
      M.build
    )
    expect(issues(mapping([{ home: { ...bad, floors: [] } }]))).toEqual(['conversion 0.home.zip_code>all.0.zip'])
  })

  it('keeps them as they are for the whole source', () => {
    const mapping = pipe(M.between(Wire, t.type({ address: Address }), on), M.computedE('address', toAddress), M.build)
    expect(issues(mapping(bad))).toEqual(['conversion zip_code>address.zip', 'conversion floors.1>address.floors.1'])
  })
})

eachEngine('firstOf on a union', (on) => {
  const Ref = t.union([s, t.type({ id: s, name: s })])

  it('reads an id or an object as an id', () => {
    const mapping = pipe(
      M.between(
        t.type({ customer: Ref, payer: nullable(Ref), all: t.array(Ref) }),
        t.type({ customer: s, payer: Shape.option(n), all: t.array(s) }),
        on
      ),
      M.field('customer', M.firstOf('customer.id', 'customer')),
      M.field('payer', M.firstOf('payer.id', 'payer'), S.intFromString),
      M.field('all[]', M.firstOf('all[].id', 'all[]')),
      M.build
    )
    const [object, some] = [{ id: '2', name: '' }, (value: number) => ({ _tag: 'Some', value })]
    expect(right(mapping({ customer: '1', payer: object, all: [object, '1'] }))).toEqual({
      customer: '1',
      payer: some(2),
      all: ['2', '1']
    })
    expect(right(mapping({ customer: object, payer: '1', all: [] }))).toEqual({
      customer: '2',
      payer: some(1),
      all: []
    })
    expect(issues(M.decode(mapping)({ customer: { id: 1, name: '' }, payer: 'x', all: [{ id: '' }] })).sort()).toEqual([
      'conversion payer>payer',
      'missing all.0.name>',
      'type customer.id>customer'
    ])
  })

  it('needs no default where each member has one of the origins', () => {
    const Contact = t.union([t.type({ mail: s }), t.type({ phone: s })])
    const mapping = pipe(M.between(Contact, t.type({ to: s }), on), M.field('to', M.firstOf('mail', 'phone')), M.build)
    expect([right(mapping({ mail: 'm' })), right(mapping({ phone: 'p' }))]).toEqual([{ to: 'm' }, { to: 'p' }])
    const nested = pipe(
      M.between(t.type({ by: Contact }), t.type({ to: s }), on),
      M.field('to', M.firstOf('by.mail', 'by.phone')),
      M.build
    )
    expect(right(nested({ by: { phone: 'p' } }))).toEqual({ to: 'p' })
  })
})

it('firstOf still sees a member in which the earlier origin may be absent', () => {
  const Source = t.type({ customer: t.union([s, t.type({ id: nullable(s) })]) })
  expect(
    problems(pipe(M.between(Source, t.type({ id: s })), M.field('id', M.firstOf('customer.id', 'customer'))))
  ).toEqual(['mismatch id'])
})

eachEngine('loose naming', (on) => {
  it('gives each of two like names to the field that is its case', () => {
    const Wire = t.type({ user_name: s, username: n, a_b_c: s, ab_c: n })
    const mapping = M.buildBoth(M.between(Wire, Shape.camelCase(Wire), { ...on, naming: 'loose' }))
    const wire = { user_name: 'a', username: 1, a_b_c: 'b', ab_c: 2 }
    expect(right(mapping(wire))).toEqual({ userName: 'a', username: 1, aBC: 'b', abC: 2 })
    expect(right(mapping.reverse(right(mapping(wire))))).toEqual(wire)
  })
})
