// Selectors, keys, groups and filters, each against a hand-written loop that makes the same checks.
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { ours } from './crowd.js'
import { left, parsed, right } from './handwritten.js'

const range = (length) => Array.from({ length }, (_, i) => i)
const nullable = (codec) => t.union([codec, t.null])
const isObject = (u) => typeof u === 'object' && u !== null && !Array.isArray(u)
const isNumber = (n) => typeof n === 'number'

const SYSTEMS = ['fax', 'pager', 'phone', 'url', 'email']
const Patient = t.type({
  name: t.array(t.type({ use: t.string, family: t.string, given: t.string })),
  telecom: t.array(t.type({ system: t.string, value: t.string }))
})
const Form = t.type({
  family: nullable(t.string),
  given: nullable(t.string),
  phone: nullable(t.string),
  email: nullable(t.string)
})

/** A search stops at an element that is not valid, too. */
const isOfficial = (name) => !isObject(name) || typeof name.use !== 'string' || name.use === 'official'
const isPhone = (contact) => !isObject(contact) || typeof contact.system !== 'string' || contact.system === 'phone'
const isEmail = (contact) => !isObject(contact) || typeof contact.system !== 'string' || contact.system === 'email'
const isName = (name) => name?.use === 'official' && typeof name.family === 'string' && typeof name.given === 'string'
const isContact = (contact) => typeof contact?.system === 'string' && typeof contact.value === 'string'

const selectByHand = (s) => {
  if (!isObject(s) || !Array.isArray(s.name) || !Array.isArray(s.telecom)) return left
  const name = s.name.find(isOfficial)
  const phone = s.telecom.find(isPhone)
  const email = s.telecom.find(isEmail)
  if (name !== undefined && !isName(name)) return left
  if ((phone !== undefined && !isContact(phone)) || (email !== undefined && !isContact(email))) return left
  return right({
    family: name ? name.family : null,
    given: name ? name.given : null,
    phone: phone ? phone.value : null,
    email: email ? email.value : null
  })
}

const Users = t.array(t.type({ id: t.string, name: t.string, age: t.number }))
const User = t.type({ name: t.string, age: t.number })
const users = (length, i = 0) => range(length).map((n) => ({ id: `u${i}-${n}`, name: `n${n}`, age: n % 90 }))
const isUser = (u) => isObject(u) && typeof u.name === 'string' && isNumber(u.age)

const intoMap = (list) => {
  if (!Array.isArray(list)) return left
  const byId = new Map()
  for (const u of list) {
    if (!isUser(u) || typeof u.id !== 'string' || byId.has(u.id)) return left
    byId.set(u.id, { name: u.name, age: u.age })
  }
  return right(byId)
}

const intoRecord = (list) => {
  if (!Array.isArray(list)) return left
  const byId = {}
  for (const u of list) {
    if (!isUser(u) || typeof u.id !== 'string' || Object.hasOwn(byId, u.id)) return left
    const value = { name: u.name, age: u.age }
    if (u.id === '__proto__') Object.defineProperty(byId, u.id, { value, enumerable: true })
    else byId[u.id] = value
  }
  return right(byId)
}

const fromMap = (byId) => {
  if (!(byId instanceof Map)) return left
  const list = []
  for (const [id, u] of byId) {
    if (typeof id !== 'string' || !isUser(u)) return left
    list.push({ id, name: u.name, age: u.age })
  }
  return right(list)
}

const isAdult = (u) => u.age >= 18

const filterByHand = (list) => {
  if (!Array.isArray(list)) return left
  const kept = []
  for (const u of list) {
    if (!isUser(u) || typeof u.id !== 'string') return left
    if (isAdult(u)) kept.push({ name: u.name, age: u.age })
  }
  return right(kept)
}

const rowsOf = (id) => t.array(t.type({ id, customer: t.string, sku: nullable(t.string), qty: nullable(t.number) }))
const ordersOf = (id) =>
  t.array(t.type({ id, customer: t.string, lines: t.array(t.type({ sku: t.string, qty: t.number })) }))

/** Five rows to an order, but for each tenth, which has no line. */
const joined = (length, i = 0) =>
  range(length).flatMap((n) => {
    const [order, line] = [Math.floor(n / 5), n % 5]
    const own = { id: i * 1000 + order, customer: `c${order}` }
    if (order % 10 !== 9) return [{ ...own, sku: `s${n}`, qty: line }]
    return line === 0 ? [{ ...own, sku: null, qty: null }] : []
  })

const shuffled = (rows) => {
  for (let i = rows.length - 1, seed = 1; i > 0; i--) {
    const j = (seed = (seed * 48271) % 2147483647) % (i + 1)
    ;[rows[i], rows[j]] = [rows[j], rows[i]]
  }
  return rows
}

const groupByHand = (isId) => (rows) => {
  if (!Array.isArray(rows)) return left
  const [byId, orders] = [new Map(), []]
  for (const row of rows) {
    if (!isObject(row) || !isId(row.id) || typeof row.customer !== 'string') return left
    let order = byId.get(row.id)
    if (order === undefined) {
      order = { id: row.id, customer: row.customer, lines: [] }
      byId.set(row.id, order)
      orders.push(order)
    } else if (order.customer !== row.customer) return left
    if (row.sku === null && row.qty === null) continue
    if (typeof row.sku !== 'string' || !isNumber(row.qty)) return left
    order.lines.push({ sku: row.sku, qty: row.qty })
  }
  return right(orders)
}

const ungroupByHand = (orders) => {
  if (!Array.isArray(orders)) return left
  const rows = []
  for (const order of orders) {
    if (!isObject(order) || !isNumber(order.id) || typeof order.customer !== 'string') return left
    const { id, customer, lines } = order
    if (!Array.isArray(lines)) return left
    if (lines.length === 0) rows.push({ id, customer, sku: null, qty: null })
    for (const line of lines) {
      if (!isObject(line) || typeof line.sku !== 'string' || !isNumber(line.qty)) return left
      rows.push({ id, customer, sku: line.sku, qty: line.qty })
    }
  }
  return right(rows)
}

const groupBy = (id) => () => pipe(M.between(rowsOf(id), ordersOf(id)), M.groupBy('', '[].id'), M.build)

/** For each job: what makes the `i`th input of a length, our mapping, and the same by hand. */
export const reshapings = {
  'keyBy, into a Map': [
    users,
    () => pipe(M.between(Users, Shape.map(t.string, User)), M.keyBy('', '[].id'), M.build),
    intoMap
  ],
  'keyBy, into a record': [
    users,
    () => pipe(M.between(Users, t.record(t.string, User)), M.keyBy('', '[].id'), M.build),
    intoRecord
  ],
  keyOf: [
    (length, i) => intoMap(users(length, i)).right,
    () => pipe(M.between(Shape.map(t.string, User), Users), M.field('[].id', M.keyOf('{}')), M.build),
    fromMap
  ],
  'groupBy, rows in order': [joined, groupBy(t.number), groupByHand(isNumber)],
  'groupBy, rows shuffled': [(length, i) => shuffled(joined(length, i)), groupBy(t.number), groupByHand(isNumber)],
  'groupBy, text keys, shuffled': [
    (length, i) => shuffled(joined(length, i)).map((row) => ({ ...row, id: `order-${row.id}` })),
    groupBy(t.string),
    groupByHand((id) => typeof id === 'string')
  ],
  ungroup: [
    (length, i) => groupByHand(isNumber)(joined(length, i)).right,
    () => pipe(M.between(ordersOf(t.number), rowsOf(t.number)), M.ungroup('', '[].lines[]'), M.build),
    ungroupByHand
  ],
  filter: [users, () => pipe(M.between(Users, t.array(User)), M.filter('', isAdult), M.build), filterByHand]
}

export const jobs = {
  selectors: () => ({
    inputs: parsed((i) => ({
      name: ['usual', 'maiden', 'official'].slice(i % 3).map((use) => ({ use, family: `f${i}`, given: `g${i}` })),
      telecom: range(4).map((n) => ({ system: SYSTEMS[(i + n) % 5], value: `v${i}-${n}` }))
    })),
    baseline: selectByHand,
    contenders: ours(
      pipe(
        M.between(Patient, Form),
        M.field('family', 'name[use=official].family'),
        M.field('given', 'name[use=official].given'),
        M.field('phone', 'telecom[system=phone].value'),
        M.field('email', 'telecom[system=email].value'),
        M.build
      )
    )
  }),
  ...Object.fromEntries(
    Object.entries(reshapings).map(([name, [make, build, baseline]]) => [
      name,
      () => ({
        inputs: range(30).map((i) => {
          const input = make(100, i)
          return input instanceof Map ? input : JSON.parse(JSON.stringify(input))
        }),
        baseline,
        contenders: ours(build())
      })
    ])
  )
}
