// The README's example, bundled and minified with its peers.
import { readFileSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { bundle } from './bundle.js'

writeFileSync('dist/readme.ts', /```ts\n([^]*?)```/.exec(readFileSync('../README.md', 'utf8'))[1])
const size = async (planned) => {
  const bytes = readFileSync(await bundle('dist/readme.ts', 'readme', planned))
  return `${(gzipSync(bytes, { level: 9 }).length / 1000).toFixed(1)} kB`
}
console.log(`size: ${await size(false)} gzipped; with the plugin ${await size(true)}`)
