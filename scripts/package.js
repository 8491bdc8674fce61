// Uses the package as a consumer does: installed in an empty folder, from a tarball and from git, and in a browser.
import assert from 'node:assert'
import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { buildSync, transformSync } from 'esbuild'
import { checkCopies } from './copies.js'
import { checkPlugin } from './plugin.js'
import { inChromium } from './runtimes.js'

const root = process.cwd()
const scratch = mkdtempSync(join(tmpdir(), 'bifocal-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

const run = (cwd, command, ...args) =>
  promisify(execFile)(command, args, { cwd, timeout: 600_000 }).then(
    ({ stdout }) => stdout.trim(),
    (error) => assert.fail(`${error.message}\n${error.stdout}`)
  )
const passed = (what) => console.log(`ok: ${what}`)

const [, example, output] = /```ts\n([^]*?)```\s*```text\n([^]*?)\n```/.exec(readFileSync('README.md', 'utf8'))

const install = async (name, from) => {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{ "private": true }')
  await run(folder, 'npm', 'install', from, 'fp-ts', 'io-ts', 'monocle-ts')
  assert(!existsSync(join(folder, 'node_modules/fast-check')) && !existsSync(join(folder, 'node_modules/date-fns')))
  assert(!existsSync(join(folder, 'node_modules/unplugin')) && !existsSync(join(folder, 'node_modules/esbuild')))
  for (const [file, format] of [
    ['example.mjs', 'esm'],
    ['example.cjs', 'cjs']
  ]) {
    writeFileSync(join(folder, file), transformSync(example, { loader: 'ts', format }).code)
    for (const flags of [[], ['--disallow-code-generation-from-strings']])
      assert.equal(await run(folder, 'node', ...flags, file), output)
  }
  passed(`the README's example runs from ${name}, by import and by require, with and without code generation`)
  return folder
}

const tarball = join(
  scratch,
  (await run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch)).split('\n').at(-1)
)
await run(root, 'npx', 'publint', '--strict', tarball)
await run(root, 'npx', 'attw', tarball)
passed('publint and attw')

const consumer = await install('a tarball', tarball)
await install('git', `git+file://${root}`)

const exporting = `${example}
import * as Shape from 'bifocal-ts/Shape'
export { order }
const Lines = t.type({ lines: t.array(t.type({ quantity: t.number })) })
export const draft = pipe(
  M.between(t.type({ a: t.string, b: t.string }), t.type({ a: Shape.option(t.number), b: t.string })),
  M.field('a', 'a', S.intFromString),
  M.withDefault('b', '')
)
export const inverse = M.invert(draft)
export const both = M.buildBoth(draft)
export const patch = M.decode(M.buildPatch(draft))
export const lens = M.optic(Lines, 'lines[].quantity')
// @ts-expect-error Nothing fills the id.
M.build(M.between(Wire, Order))
export const dates = M.convert(t.number, Shape.date, S.dateFromUnixSeconds)
pipe(M.between(t.type({ at: t.number }), t.type({ at: Shape.date })), dates, M.buildBoth)({ at: 0 })
pipe(M.between(Wire, Wire), M.modify(['order_id'], (id) => id.trim()), M.field('order_id', M.firstOf('order_id')), M.build)
const deep = <C extends t.Mixed>(bottom: C) => ${'t.type({ a: t.array('.repeat(30)}bottom${') })'.repeat(30)}
M.buildBoth(M.between(deep(t.string), deep(t.string)))
// @ts-expect-error The bottom needs a step.
M.build(M.between(deep(t.string), deep(t.number)))
pipe(M.between(deep(t.string), deep(t.number)), M.field('${'a[].'.repeat(29)}a[]', '${'a[].'.repeat(29)}a[]', S.intFromString), M.build)
`
const versions = ['5.4', '5.9', '7']
await run(
  consumer,
  'npm',
  'install',
  ...versions.map((version) => `ts${version}@npm:typescript@${version}`),
  '--no-bin-links'
)
for (const file of ['use.mts', 'use.cts', 'use.ts']) writeFileSync(join(consumer, file), exporting)
for (const version of versions) {
  for (const [module, moduleResolution, files] of [
    ['nodenext', 'nodenext', ['use.mts', 'use.cts']],
    ['esnext', 'bundler', ['use.ts']]
  ]) {
    const compilerOptions = {
      module,
      moduleResolution,
      strict: true,
      declaration: true,
      target: 'es2022',
      outDir: 'out',
      types: []
    }
    writeFileSync(join(consumer, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }))
    await run(consumer, 'node', `node_modules/ts${version}/bin/tsc`)
  }
  passed(`a consumer exports mappings on TypeScript ${version}, under nodenext and bundler`)
}

await run(consumer, 'npm', 'install', 'zod')
const optional = `
  const codec = fromZod(z.object({ a: z.string().trim() }))
  console.log(M.decode(M.build(M.between(codec, codec)))({ a: ' a ' }).right.a, jsonSchema(codec).required.join())`
const names = {
  '{ z }': 'zod',
  '{ fromZod }': 'bifocal-ts/Zod',
  '{ jsonSchema }': 'bifocal-ts/JsonSchema',
  '* as M': 'bifocal-ts'
}
const imports = Object.entries(names).map(([name, from]) => `import ${name} from '${from}';`)
for (const [file, format] of [
  ['zod.mjs', 'esm'],
  ['zod.cjs', 'cjs']
]) {
  writeFileSync(join(consumer, file), transformSync(imports.join('') + optional, { format }).code)
  assert.equal(await run(consumer, 'node', file), 'a a')
}
passed('the entry points for Zod and JSON Schema, by import and by require')

await checkCopies(consumer, run)
passed('strict, NaN and unsafe integers are refused with another copy or build of io-ts, through esbuild and Vite')

for (const engine of ['interpreted', 'auto']) {
  const contents = example.replace("naming: 'loose'", `naming: 'loose', engine: '${engine}'`)
  const stdin = { contents, loader: 'ts', resolveDir: consumer }
  const page = await inChromium(buildSync({ stdin, bundle: true, write: false }).outputFiles[0].text, scratch, run)
  assert(page.includes(output), page)
  // 'auto' asks once whether it may generate code, which shows that violations are seen.
  assert.equal(page.includes('VIOLATION'), engine === 'auto', page)
}
passed('the bundle runs in Chromium without unsafe-eval')

await checkPlugin(consumer, run, passed)
