// The time and the memory for each element at a million elements, as a multiple of those at a hundred thousand.
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as t from 'io-ts'

const Row = t.type({ id: t.number, name: t.string })
const rows = (length) => Array.from({ length }, (_, id) => ({ id, name: 'n' }))
const copy = (codec) => M.orThrow(M.build(M.between(codec, codec)))
const merge = M.buildPatch(M.collection('', { mergeBy: 'id' })(M.between(t.array(Row), t.array(Row))))

const cases = {
  array: [copy(t.array(Row)), rows],
  Set: [copy(Shape.set(Row)), (length) => new Set(rows(length))],
  Map: [copy(Shape.map(t.number, Row)), (length) => new Map(rows(length).entries())],
  mergeBy: [
    ([patch, current]) => M.orThrow(merge(patch))(current),
    (length) => [rows(length).map((row) => ({ ...row, name: 'm' })), rows(length)]
  ]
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

for (const [name, [run, make]] of Object.entries(cases)) {
  const [small, large] = [1e5, 1e6].map((length) => cost(run, make(length), length))
  console.log(
    `scaling: ${name}: time ${(large.time / small.time).toFixed(2)}, memory ${(large.memory / small.memory).toFixed(2)}`
  )
}
