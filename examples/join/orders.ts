import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'

const Row = t.type({
  customer_id: t.number,
  name: t.string,
  order_id: t.union([t.number, t.null]),
  placed_at: t.union([t.number, t.null]),
  sku: t.union([t.string, t.null]),
  quantity: t.union([t.number, t.null])
})

const Line = t.type({ sku: t.string, quantity: t.number })
const Order = t.type({ id: t.number, placedAt: Shape.date, lines: t.array(Line) })
const Customer = t.type({ id: t.number, name: t.string, orders: t.array(Order) })

/** Its reverse ungroups, with nulls where a customer has no order or an order no line. */
export const toCustomers = pipe(
  M.between(t.array(Row), t.array(Customer)),
  M.groupBy('', '[].customer_id'),
  M.field('[].id', '[].customer_id'),
  M.groupBy('[].orders', '[].order_id'),
  M.field('[].orders[].id', '[].order_id'),
  M.field('[].orders[].placedAt', '[].placed_at', S.dateFromUnixSeconds),
  M.buildBoth
)
