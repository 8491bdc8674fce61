// The heap after 100,000 different lists of fields, as a multiple of the heap after the first 10,000.
import * as M from 'bifocal-ts'
import * as t from 'io-ts'

const keys = Array.from({ length: 17 }, (_, i) => `f${i}`)
const codec = t.type(Object.fromEntries(keys.map((key) => [key, t.number])))
const [mapping, input] = [M.build(M.between(codec, codec)), Object.fromEntries(keys.map((key) => [key, 1]))]

const heapAfter = (from, to) => {
  for (let n = from; n < to; n++)
    M.orThrow(
      M.pick(
        mapping,
        keys.filter((_, i) => (n >> i) & 1)
      ).right
    )(input)
  globalThis.gc()
  return process.memoryUsage().heapUsed
}
const [early, late] = [heapAfter(1, 10_001), heapAfter(10_001, 100_001)]
console.log(`pick: heap ${(late / early).toFixed(2)}`)
