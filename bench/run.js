// Runs every benchmark, or those whose line contains the first argument.
import { execFileSync } from 'node:child_process'
import { cpus } from 'node:os'
import { buildSync } from 'esbuild'
import { bundle } from './bundle.js'

process.chdir(import.meta.dirname)
execFileSync('npx', [
  'typia',
  'generate',
  '--input',
  'typia',
  '--output',
  'dist/generated',
  '--project',
  'typia/tsconfig.json'
])
const entryPoints = {
  order: '../examples/order/order.ts',
  github: '../examples/github/mappings.ts',
  samples: '../examples/github/samples.ts',
  typia: 'dist/generated/wire.ts'
}
buildSync({
  absWorkingDir: import.meta.dirname,
  entryPoints,
  outdir: 'dist',
  bundle: true,
  format: 'esm',
  packages: 'external',
  tsconfigRaw: '{}',
  platform: 'node'
})
await bundle('jobs/planned.js', 'planned', true)

const wanted = (line) => line.includes(process.argv[2] ?? '')
const node = (...args) => execFileSync(process.execPath, args, { encoding: 'utf8' }).trimEnd()

console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}\nTime as a multiple of the baseline: median (quartiles)`
)
for (const file of ['order', 'shapes', 'collections']) {
  for (const [job, make] of Object.entries((await import(`./jobs/${file}.js`)).jobs)) {
    const { contenders, flags = [] } = await make()
    for (const name of Object.keys(contenders)) {
      const line = `${job.padEnd(34)}${name.padEnd(22)}`
      if (wanted(line)) console.log(line + node(...flags, 'measure.js', file, job, name))
    }
  }
}
for (const [script, ...flags] of [
  ['startup'],
  ['cold-start'],
  ['scaling', '--expose-gc'],
  ['scaling-growth', '--max-old-space-size=512'],
  ['stream', '--max-old-space-size=128'],
  ['pick', '--expose-gc'],
  ['types'],
  ['types-editor'],
  ['size']
]) {
  if (wanted(script)) console.log(node(...flags, `${script}.js`))
}
