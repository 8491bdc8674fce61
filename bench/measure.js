// Runs one contender of one job against the job's baseline, and prints the ratio. `run.js` starts one process for each.
import assert from 'node:assert'

const [file, job, name] = process.argv.slice(2)
const {
  inputs,
  baseline,
  contenders,
  comparable = (result) => (result?._tag === 'Right' ? result.right : result)
} = await (await import(`./jobs/${file}.js`)).jobs[job]()
const contender = await contenders[name]()

const plain = (value) => structuredClone(comparable(value))
for (const input of inputs) assert.deepStrictEqual(plain(contender(input)), plain(baseline(input)))

// Two loops, so that neither call site sees the other's function. The results are kept.
const kept = new Array(inputs.length)
const timeBaseline = (rounds) => {
  const start = performance.now()
  for (let round = 0; round < rounds; round++) for (let i = 0; i < inputs.length; i++) kept[i] = baseline(inputs[i])
  return (performance.now() - start) / rounds
}
const timeContender = (rounds) => {
  const start = performance.now()
  for (let round = 0; round < rounds; round++) for (let i = 0; i < inputs.length; i++) kept[i] = contender(inputs[i])
  return (performance.now() - start) / rounds
}

const SAMPLE_MS = 10
const warm = (time) => {
  let rounds = 1
  for (const end = performance.now() + 500; performance.now() < end;) rounds = Math.ceil(SAMPLE_MS / time(rounds))
  return rounds
}
const [these, those] = [warm(timeBaseline), warm(timeContender)]
const ratios = Array.from({ length: 41 }, () => timeContender(those) / timeBaseline(these)).sort((a, b) => a - b)
console.log(`${ratios[20].toFixed(2)} (${ratios[10].toFixed(2)} to ${ratios[30].toFixed(2)})`)
