import * as M from 'bifocal-ts'
import { joinedRows } from './database.js'
import { toCustomers } from './orders.js'

const customers = M.orThrow(M.decode(toCustomers))(await joinedRows())
for (const customer of customers) console.log(JSON.stringify(customer))

console.table(M.orThrow(toCustomers.reverse)(customers))
