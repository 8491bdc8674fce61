// The README's example, bundled and minified with its peers.
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

const [, contents] = /```ts\n([^]*?)```/.exec(readFileSync('../README.md', 'utf8'))
const { outputFiles } = buildSync({
  stdin: { contents, loader: 'ts', resolveDir: '.' },
  bundle: true,
  minify: true,
  format: 'esm',
  tsconfigRaw: '{}',
  write: false,
  logLevel: 'error'
})
console.log(`size: ${(gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000).toFixed(1)} kB gzipped`)
