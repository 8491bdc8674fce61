import * as t from 'io-ts'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { eachEngine, issues, left, nullable, problems, right } from '../support.js'

const [s, n] = [t.string, t.number]
const Row = t.type({ id: n, name: s, cust_id: n, cust_name: s })
const Order = t.type({ id: n, name: s, customer: t.type({ id: n, name: s }) })
const row = { id: 1, name: 'order', cust_id: 2, cust_name: 'A' }
const order = { id: 1, name: 'order', customer: { id: 2, name: 'A' } }

eachEngine('prefix', (on) => {
  const draft = pipe(M.between(Row, Order, { ...on, strict: true }), M.prefix('customer', 'cust_'))

  it('fills an object from the fields that begin so, and goes back', () => {
    const mapping = M.buildBoth(draft)
    expect(right(mapping(row))).toEqual(order)
    expect(right(mapping.reverse(order))).toEqual(row)
    expect(issues(M.decode(mapping)({ ...row, cust_id: '' }))).toEqual(['type cust_id>customer.id'])
    expect(right(right(M.pick(mapping, ['customer.name']))(row))).toEqual({ customer: { name: 'A' } })
    expect(M.explain(mapping)).toMatch(/customer.name +cust_name +- +rule: prefix/)
  })

  it('holds in a patch, a view and a task', async () => {
    const patch = pipe(M.between(t.partial(Row.props), Order, on), M.prefix('customer', 'cust_'), M.buildPatch)
    expect(right(patch({ name: 'new', cust_id: 3 })(order))).toEqual({
      id: 1,
      name: 'new',
      customer: { id: 3, name: 'A' }
    })
    expect(M.buildOptic(draft).set({ ...order, customer: { id: 2, name: 'B' } })(row)).toEqual({
      ...row,
      cust_name: 'B'
    })
    const task = pipe(
      draft,
      M.lookup('name', 'name', (name) => TE.right(`${name}!`)),
      M.buildTask
    )
    expect(right(await task(row)({})())).toEqual({ ...order, name: 'order!' })
  })

  it('follows the naming, and adds to the prefix of its owner', () => {
    const Nested = t.type({ customer: t.type({ firstName: s, address: t.type({ city: s }) }) })
    const nested = { customer: { firstName: 'A', address: { city: 'B' } } }
    const loose = pipe(
      M.between(t.type({ CUST_FIRST_NAME: s, cust_addr_city: s, addr_city: s }), Nested, { ...on, naming: 'loose' }),
      M.prefix('customer', 'cust_'),
      M.prefix('customer.address', 'addr_'),
      M.build
    )
    expect(right(loose({ CUST_FIRST_NAME: 'A', cust_addr_city: 'B', addr_city: 'C' }))).toEqual(nested)
    const flat = pipe(
      M.between(t.type({ custFirstName: s, custAddressCity: s }), Nested, { ...on, flatten: true }),
      M.prefix('customer', 'cust'),
      M.buildBoth
    )
    expect(right(flat({ custFirstName: 'A', custAddressCity: 'B' }))).toEqual(nested)
    expect(right(flat.reverse(nested))).toEqual({ custFirstName: 'A', custAddressCity: 'B' })
  })

  it('leaves an optional object absent if all its fields are, and a default whole', () => {
    const Joined = t.type({ cust_id: nullable(n), cust_name: nullable(s) })
    const optional = pipe(
      M.between(Joined, t.type({ customer: nullable(Order.props.customer) }), on),
      M.prefix('customer', 'cust_')
    )
    const [mapping, none] = [M.buildBoth(optional), { cust_id: null, cust_name: null }]
    expect(right(mapping(none))).toEqual({ customer: null })
    expect(right(mapping.reverse({ customer: null }))).toEqual(none)
    expect(issues(mapping({ cust_id: 1, cust_name: null }))).toEqual(['missing cust_name>customer.name'])
    const guest = pipe(optional, M.withDefault('customer', { id: 0, name: 'guest' }), M.build)
    expect(right(guest(none))).toEqual({ customer: { id: 0, name: 'guest' } })
  })

  it('reads the source of an element or of the root, and the keys of a record', () => {
    const Customer = Order.props.customer
    const each = pipe(
      M.between(t.array(t.type({ cust_id: n, cust_name: s })), t.array(Customer), on),
      M.prefix('[]', 'cust_'),
      M.buildBoth
    )
    expect(right(each([row]))).toEqual([order.customer])
    expect(right(each.reverse([order.customer]))).toEqual([{ cust_id: 2, cust_name: 'A' }])
    const view = pipe(M.between(Row, Customer, on), M.prefix('', 'cust_'), M.buildOptic)
    expect(view.set({ id: 5, name: 'A' })(row)).toEqual({ ...row, cust_id: 5 })
    const cells = pipe(
      M.between(t.record(s, s), t.type({ to: t.type({ city: s }) }), on),
      M.prefix('to', 'ship '),
      M.build
    )
    expect(right(cells({ city: 'A', 'ship city': 'B' }))).toEqual({ to: { city: 'B' } })
  })

  it('names the columns of a join', () => {
    const Rows = t.array(t.type({ id: n, cust_id: n, line_id: nullable(n) }))
    const Orders = t.array(t.type({ id: n, customer: t.type({ id: n }), lines: t.array(t.type({ id: n })) }))
    const mapping = pipe(
      M.between(Rows, Orders, on),
      M.groupBy('', '[].id'),
      M.prefix('[].customer', 'cust_'),
      M.prefix('[].lines[]', 'line_'),
      M.buildBoth
    )
    const rows = [
      { id: 1, cust_id: 2, line_id: 3 },
      { id: 1, cust_id: 2, line_id: 4 },
      { id: 5, cust_id: 6, line_id: null }
    ]
    const orders = [
      { id: 1, customer: { id: 2 }, lines: [{ id: 3 }, { id: 4 }] },
      { id: 5, customer: { id: 6 }, lines: [] }
    ]
    expect(right(mapping(rows))).toEqual(orders)
    expect(right(mapping.reverse(orders))).toEqual(rows)
  })

  it('gives way to a later prefix, and to a later rule for its object or a field', () => {
    const wrong = pipe(M.between(Row, Order, on), M.prefix('customer', 'no_'))
    expect(right(pipe(wrong, M.prefix('customer', 'cust_'), M.build)(row))).toEqual(order)
    expect(right(pipe(wrong, M.constant('customer', order.customer), M.build)(row))).toEqual(order)
    const mixed = pipe(
      M.between(Row, Order, on),
      M.prefix('customer', 'cust_'),
      M.field('customer.name', 'name'),
      M.build
    )
    expect(right(mixed(row)).customer).toEqual({ id: 2, name: 'order' })
  })
})

it('is a problem where it finds nothing', () => {
  const wrong = pipe(M.between(Row, Order), M.prefix('customer', 'cus_'))
  expect(left(M.tryBuild(wrong))[0].message).toContain("no source field is named 'cus_id'")
  expect(() => M.buildPatch(wrong)).toThrow('customer: prefix has no effect')
  expect(problems(pipe(M.between(Row, Order), M.prefix('name', 'cust_'), M.prefix('customer', 'cust_')))).toEqual([
    'bad_path name'
  ])
})

eachEngine('a later rule for the source of an object', (on) => {
  const Source = t.type({ own: t.type({ id: n }), id: n, cust_id: n })
  const draft = pipe(M.between(Source, t.type({ customer: t.type({ id: n }) }), on), M.prefix('customer', 'cust_'))
  const source = { own: { id: 1 }, id: 2, cust_id: 3 }

  it('overrides its prefix', () => {
    expect(right(pipe(draft, M.field('customer', 'own'), M.build)(source))).toEqual({ customer: { id: 1 } })
    expect(right(pipe(draft, M.nest('customer'), M.build)(source))).toEqual({ customer: { id: 2 } })
  })
})
