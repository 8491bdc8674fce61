// Bundles a consumer whose codecs come from another copy of io-ts than the one that the package imports.
import assert from 'node:assert'
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import * as esbuild from 'esbuild'
import { minify } from 'terser'
import * as vite from 'vite'

const program = (from) => `
import * as M from 'bifocal-ts'
import * as t from '${from}'

const leaves = t.type({ n: t.number, i: t.Int })
const Tree = t.recursion('Tree', () => t.type({ n: t.number, kids: t.array(Tree) }))
const good = { n: 1, i: 1 }
const bad = { n: NaN, i: 2 ** 53, admin: true }
const cases = [
  [leaves, bad],
  [t.partial(leaves.props), bad],
  [t.strict(leaves.props), bad],
  [t.readonly(leaves), bad],
  [t.brand(leaves, () => true, 'Any'), bad],
  [t.intersection([leaves, t.partial({ s: t.string })]), bad],
  [t.union([leaves, t.null]), bad],
  [t.union(['a', 'b'].map((tag) => t.type({ tag: t.literal(tag), v: leaves }))), { tag: 'a', v: bad }],
  [t.array(leaves), [good, bad]],
  [t.readonlyArray(leaves), [good, bad]],
  [t.tuple([leaves, t.boolean]), [bad, true]],
  [t.record(t.string, leaves), { a: bad }],
  [t.record(t.keyof({ a: null }), leaves), { a: bad }],
  [Tree, { n: 1, kids: [{ n: NaN, kids: [], admin: true }] }]
]
// A validate of the user's own is still called, whatever its tag.
const odd = (u, c) => (leaves.is(u) && u.n % 2 === 1 ? t.success(u) : t.failure(u, c, 'expected an odd n'))
cases.push([new t.InterfaceType('Odd', leaves.is, odd, leaves.encode, leaves.props), { n: 2, i: 2 }])

for (const [codec, input] of cases) {
  const { left = [] } = M.decode(M.build(M.between(codec, codec, { strict: true })))(input)
  console.log(left.map(({ code, path, message }) => [code, path.join('.'), message].join(' ')).join('; '))
}
`

const BUNDLERS = {
  esbuild: (entry, outfile, minified) =>
    esbuild.build({ entryPoints: [entry], outfile, bundle: true, minify: minified }),
  ...Object.fromEntries(
    [true, 'terser'].map((minifier) => [
      `Vite with the minifier ${minifier}`,
      async (entry, outfile, minified) => {
        const build = {
          write: false,
          minify: minified && minifier,
          modulePreload: false,
          rollupOptions: { input: entry }
        }
        const { output } = await vite.build({ root: join(entry, '..'), configFile: false, logLevel: 'error', build })
        writeFileSync(outfile, output[0].code)
      }
    ])
  )
}

export const checkCopies = async (consumer, run) => {
  const at = (file) => join(consumer, file)
  copyFileSync(at('node_modules/io-ts/es6/index.js'), at('second.mjs'))
  copyFileSync(at('node_modules/io-ts/lib/index.js'), at('second.cjs'))
  // As in a library that ships io-ts inside its own minified bundle.
  const [{ text }] = esbuild.buildSync({
    entryPoints: [at('second.mjs')],
    bundle: true,
    format: 'esm',
    write: false
  }).outputFiles
  writeFileSync(at('shipped.mjs'), (await minify(text, { module: true })).code)

  writeFileSync(at('one.mjs'), program('io-ts'))
  const expected = await run(consumer, 'node', 'one.mjs')
  const lines = expected.split('\n')
  for (const line of lines.slice(0, -2))
    for (const fault of ['expected a number', 'expected a safe integer', 'expected no such key'])
      assert(line.includes(fault), line)
  assert.match(lines.at(-1), /expected an odd n/)

  for (const from of ['io-ts', './second.mjs', './second.cjs', './shipped.mjs']) {
    writeFileSync(at('copies.mjs'), program(from))
    for (const [name, bundle] of Object.entries(BUNDLERS)) {
      for (const minified of name.endsWith('terser') ? [true] : [false, true]) {
        await bundle(at('copies.mjs'), at('bundle.mjs'), minified)
        assert(readFileSync(at('bundle.mjs'), 'utf8').includes('expected an odd n'))
        assert.equal(
          await run(consumer, 'node', 'bundle.mjs'),
          expected,
          `${from} through ${name}, minified: ${minified}`
        )
      }
    }
  }
}
