// The time to build a mapping of 40 fields and call it once: the first in a process, and the median of the next 200.
import * as M from 'bifocal-ts'
import * as t from 'io-ts'

const times = Array.from({ length: 201 }, (_, n) => {
  const of = (name, value) => Object.fromEntries(Array.from({ length: 40 }, (_, i) => [name(i), value]))
  const [source, target, input] = [
    t.type(of((i) => `f${n}_${i}`, t.string)),
    t.type(of((i) => `F${n}-${i}`, t.string)),
    of((i) => `f${n}_${i}`, '')
  ]
  const start = performance.now()
  M.orThrow(M.build(M.between(source, target, { naming: 'loose' })))(input)
  return performance.now() - start
})
const [first, ...later] = times
console.log(
  `startup: build and first call of 40 fields: ${later.sort((a, b) => a - b)[100].toFixed(2)} ms; the first in a process ${first.toFixed(1)} ms`
)
