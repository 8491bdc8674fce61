// The time and the memory for each element at a million elements, as a multiple of those at a hundred thousand.
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as t from 'io-ts'
import { reshapings } from './jobs/collections.js'

const Row = t.type({ id: t.number, name: t.string })
const rows = (length) => Array.from({ length }, (_, id) => ({ id, name: 'n' }))
const copy = (codec) => M.orThrow(M.build(M.between(codec, codec)))
const merge = M.buildPatch(M.collection('', { mergeBy: 'id' })(M.between(t.array(Row), t.array(Row))))

const copyRow = ({ id, name }) => ({ id, name })

const mergeByHand = ([patch, current]) => {
  const [index, seen] = [new Map(), new Set()]
  for (const row of current) index.set(row.id, row)
  return patch.map((row) => (seen.add(row.id), { ...index.get(row.id), name: row.name }))
}

/** The input of a length, our function, and the same by hand: a large heap and a large hash table slow any code. */
const cases = {
  array: [rows, copy(t.array(Row)), (array) => array.map(copyRow)],
  Set: [(length) => new Set(rows(length)), copy(Shape.set(Row)), (set) => new Set(Array.from(set, copyRow))],
  Map: [
    (length) => new Map(rows(length).entries()),
    copy(Shape.map(t.number, Row)),
    (map) => {
      const next = new Map()
      for (const [key, row] of map) next.set(key, copyRow(row))
      return next
    }
  ],
  mergeBy: [
    (length) => [rows(length).map((row) => ({ ...row, name: 'm' })), rows(length)],
    ([patch, current]) => M.orThrow(merge(patch))(current),
    mergeByHand
  ],
  ...Object.fromEntries(
    Object.entries(reshapings).map(([name, [make, build, byHand]]) => [
      name,
      [make, M.orThrow(build()), M.orThrow(byHand)]
    ])
  )
}

const cost = (run, input, length) => {
  const samples = Array.from({ length: 5 }, () => {
    globalThis.gc()
    const [heap, start] = [process.memoryUsage().heapUsed, performance.now()]
    const result = run(input)
    const time = performance.now() - start
    globalThis.gc()
    return {
      time: time / length,
      memory: (process.memoryUsage().heapUsed - heap) / length,
      size: result.length ?? result.size
    }
  })
  return samples.sort((a, b) => a.time - b.time)[2]
}

for (const [name, [make, ...runs]] of Object.entries(cases)) {
  const [ours, byHand] = runs.map((run) => {
    const [small, large] = [1e5, 1e6].map((length) => cost(run, make(length), length))
    return `time ${(large.time / small.time).toFixed(2)}, memory ${(large.memory / small.memory).toFixed(2)}`
  })
  console.log(`scaling: ${name}: ${ours}; by hand ${byHand}`)
}
