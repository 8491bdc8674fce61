// The time from the import of a bundle to the first result of its mapping of 40 fields, each in a new process.
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { bundle } from './bundle.js'

const fields = (name, value) => `{ ${Array.from({ length: 40 }, (_, i) => `${name(i)}: ${value}`)} }`
const [from, to] = [(i) => `field_${i}`, (i) => `field${i}`]
writeFileSync(
  'dist/forty.ts',
  `import * as M from 'bifocal-ts'
import * as t from 'io-ts'
export const mapping = M.build(M.between(t.type(${fields(from, 't.string')}), t.type(${fields(to, 't.string')}), { naming: 'loose' }))`
)
// Node's first import of a file loads parts of Node itself, which a program has done before it comes to its mappings.
writeFileSync('dist/empty.js', '')
const timing = (file) => `
await import('./dist/empty.js')
const [input, start] = [${fields(from, "''")}, performance.now()]
const result = (await import('./${file}')).mapping(input)
const time = performance.now() - start
console.log(Object.keys(result.right).length === 40 ? time : NaN)`

const files = [await bundle('dist/forty.ts', 'forty', false), await bundle('dist/forty.ts', 'forty-planned', true)]
const runs = Array.from({ length: 21 }, () =>
  files.map((file) => Number(execFileSync(process.execPath, ['--input-type=module', '-e', timing(file)])))
)
const [without, planned] = files.map((_, i) => runs.map((run) => run[i]).sort((a, b) => a - b)[10])
console.log(
  `cold-start: import to first result, 40 fields: ${without.toFixed(1)} ms; with the plugin ${planned.toFixed(1)} ms, ${(planned / without).toFixed(2)} of that`
)
