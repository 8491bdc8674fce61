// About the least that a mapper can do without generating code: one loop that copies by key, our parsers, and no checks.
import { quickInstant } from '../dist/iso8601.js'
import { quickInteger } from '../dist/numerals.js'
import { STATUS } from './handwritten.js'

const object = (...rows) => {
  const fields = rows.map(([to, from, convert]) => ({ to, from, convert }))
  const Plain = Object.assign(function () {}, { prototype: Object.prototype })
  return (source) => {
    const target = new Plain()
    for (let i = 0; i < fields.length; i++) {
      const { to, from, convert } = fields[i]
      target[to] = convert === undefined ? source[from] : convert(source[from])
    }
    return target
  }
}

const line = object(['sku', 'sku'], ['quantity', 'qty'], ['unitPrice', 'unit_price'], ['giftWrap', 'gift_wrap'])
const address = object(['street', 'street'], ['city', 'city'], ['zipCode', 'zip_code'])

export const byKeys = object(
  ['id', 'order_id', quickInteger],
  ['status', 'status', (status) => STATUS[status]],
  ['createdAt', 'created_at', quickInstant],
  ['note', 'note', (note) => note ?? ''],
  ['customerName', 'customer', (customer) => `${customer.first_name} ${customer.last_name}`],
  ['email', 'customer', (customer) => customer.email],
  ['shipTo', 'customer', (customer) => address(customer.address)],
  ['lines', 'lines', (lines) => lines.map(line)]
)
