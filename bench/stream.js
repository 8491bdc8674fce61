// A million NDJSON records through Node's pipeline, under the heap limit that `run.js` sets.
import { createInterface } from 'node:readline'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import * as M from 'bifocal-ts'
import { toOrder } from './dist/order.js'
import { wires } from './jobs/handwritten.js'

const lines = wires.map((wire, i) => `${JSON.stringify(i === 0 ? { ...wire, order_id: 'bad' } : wire)}\n`)
function* ndjson() {
  for (let i = 0; i < 1e6; i++) yield lines[i % lines.length]
}
async function* records() {
  for await (const line of createInterface({ input: Readable.from(ndjson(), { objectMode: false }) }))
    yield JSON.parse(line)
}

const counts = { Left: 0, Right: 0 }
let peak = 0
await pipeline(Readable.from(records()), M.toTransformStream(M.decode(toOrder)), async (results) => {
  for await (const { index, result } of results) {
    counts[result._tag]++
    if (index % 10_000 === 0) peak = Math.max(peak, process.memoryUsage().heapUsed)
  }
})
console.log(
  `stream: ${counts.Right} records mapped and ${counts.Left} refused; the heap peaked at ${Math.round(peak / 2 ** 20)} MB`
)
