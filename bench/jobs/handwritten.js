// The order workload: its inputs, and the functions that people write by hand.
export const right = (value) => ({ _tag: 'Right', right: value })
export const left = { _tag: 'Left', left: 'invalid' }

/** Inputs as they come from the wire: parsed JSON, each different. */
export const parsed = (make, length = 300) => JSON.parse(JSON.stringify(Array.from({ length }, (_, i) => make(i))))

export const STATUS = { NEW: 'new', PAID: 'paid', SHIPPED: 'shipped' }

export const wires = parsed((i) => ({
  order_id: String(100000 + i * 2711),
  status: Object.keys(STATUS)[i % 3],
  created_at: new Date(1.7e12 + i * 987654321).toISOString(),
  note: i % 2 ? null : `note ${i}`,
  customer: {
    first_name: `First${i}`,
    last_name: `Last${i}`,
    email: `user${i}@shop.example`,
    address: { street: `${i} Main Street`, city: `City${i % 40}`, zip_code: String(10000 + i) }
  },
  lines: Array.from({ length: 10 }, (_, j) => ({
    sku: `SKU-${i}-${j}`,
    qty: j + 1,
    unit_price: 100 * j + i,
    gift_wrap: j % 4 === 0
  }))
}))

export const toOrder = (w) => ({
  id: Number(w.order_id),
  status: STATUS[w.status],
  createdAt: new Date(w.created_at),
  note: w.note ?? '',
  customerName: `${w.customer.first_name} ${w.customer.last_name}`,
  email: w.customer.email,
  shipTo: { street: w.customer.address.street, city: w.customer.address.city, zipCode: w.customer.address.zip_code },
  lines: w.lines.map((line) => ({
    sku: line.sku,
    quantity: line.qty,
    unitPrice: line.unit_price,
    giftWrap: line.gift_wrap
  }))
})

export const isObject = (u) => typeof u === 'object' && u !== null

const isLine = (l) =>
  isObject(l) &&
  typeof l.sku === 'string' &&
  typeof l.qty === 'number' &&
  typeof l.unit_price === 'number' &&
  typeof l.gift_wrap === 'boolean'
const isAddress = (a) =>
  isObject(a) && typeof a.street === 'string' && typeof a.city === 'string' && typeof a.zip_code === 'string'
const isCustomer = (c) =>
  isObject(c) &&
  typeof c.first_name === 'string' &&
  typeof c.last_name === 'string' &&
  typeof c.email === 'string' &&
  isAddress(c.address)

export const decodeOrder = (w) =>
  isObject(w) &&
  typeof w.order_id === 'string' &&
  (w.status === 'NEW' || w.status === 'PAID' || w.status === 'SHIPPED') &&
  typeof w.created_at === 'string' &&
  (w.note === null || typeof w.note === 'string') &&
  isCustomer(w.customer) &&
  Array.isArray(w.lines) &&
  w.lines.every(isLine)
    ? toOrder(w)
    : undefined

const BACK = { new: 'NEW', paid: 'PAID', shipped: 'SHIPPED' }

export const toWire = (o) =>
  right({
    order_id: String(o.id),
    status: BACK[o.status],
    created_at: o.createdAt.toISOString(),
    note: o.note,
    customer: {
      first_name: o.customerName.slice(0, o.customerName.indexOf(' ')),
      last_name: o.customerName.slice(o.customerName.indexOf(' ') + 1),
      email: o.email,
      address: { street: o.shipTo.street, city: o.shipTo.city, zip_code: o.shipTo.zipCode }
    },
    lines: o.lines.map((line) => ({
      sku: line.sku,
      qty: line.quantity,
      unit_price: line.unitPrice,
      gift_wrap: line.giftWrap
    }))
  })
