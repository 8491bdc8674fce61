import { readFileSync } from 'node:fs'
import { readExport } from './rows.js'

const given = process.argv[2]
try {
  const { rows, faults } = readExport(readFileSync(given ?? new URL('orders.csv', import.meta.url)))
  for (const row of rows) console.log(JSON.stringify(row))
  for (const fault of faults) console.log(fault)
  // The sample has bad rows on purpose.
  if (given !== undefined && faults.length > 0) process.exitCode = 1
} catch (error) {
  console.error(error instanceof Error ? error.message : error)
  process.exitCode = 1
}
