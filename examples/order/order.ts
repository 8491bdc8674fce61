import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'

export const Wire = t.type({
  order_id: t.string,
  status: t.keyof({ NEW: null, PAID: null, SHIPPED: null }),
  created_at: t.string,
  note: t.union([t.string, t.null]),
  customer: t.type({
    first_name: t.string,
    last_name: t.string,
    email: t.string,
    address: t.type({ street: t.string, city: t.string, zip_code: t.string })
  }),
  lines: t.array(t.type({ sku: t.string, qty: t.number, unit_price: t.number, gift_wrap: t.boolean }))
})

const Order = t.type({
  id: t.number,
  status: t.keyof({ new: null, paid: null, shipped: null }),
  createdAt: Shape.date,
  note: t.string,
  customerName: t.string,
  email: t.string,
  shipTo: Shape.camelCase(Wire.props.customer.props.address),
  lines: t.array(t.type({ sku: t.string, quantity: t.number, unitPrice: t.number, giftWrap: t.boolean }))
})

export const orderDraft = pipe(
  M.between(Wire, Order, { naming: 'loose' }),
  M.field('id', 'order_id', S.intFromString),
  M.field('createdAt', 'created_at', S.dateFromIso),
  M.withDefault('note', ''),
  M.computed('customerName', (w) => `${w.customer.first_name} ${w.customer.last_name}`),
  M.field('email', 'customer.email'),
  M.field('shipTo', 'customer.address'),
  M.field('lines[].quantity', 'lines[].qty')
)

export const toOrder = M.build(orderDraft)

/** The name was computed, so the way back has to say how it comes apart. */
export const toWire = pipe(
  M.invert(orderDraft),
  M.computed('customer.first_name', 'customerName', (name) => name.slice(0, name.indexOf(' '))),
  M.computed('customer.last_name', 'customerName', (name) => name.slice(name.indexOf(' ') + 1)),
  M.build
)
