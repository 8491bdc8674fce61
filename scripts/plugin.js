// Bundles a consumer with the packed plugin and each bundler, and runs that where code generation is forbidden.
import assert from 'node:assert'
import { cpSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { bundle, configs } from './bundlers.js'
import { inChromium, inWorkerd } from './runtimes.js'

/** Text that only the matcher, the lowering, the compiler and a call of `Function` have. */
const PLANNING = [/nothing reads this source field/, /mergePlace/, /"Right", right: \$\{/, /Function\(/]

export const checkPlugin = async (consumer, run, passed) => {
  await run(consumer, 'npm', 'install', 'unplugin', 'esbuild', 'io-ts-types')
  cpSync(join(import.meta.dirname, 'consumer'), consumer, { recursive: true })
  writeFileSync(join(consumer, 'plugin.mjs'), "export { default } from 'bifocal-ts/unplugin'")
  const { default: imported } = await import(pathToFileURL(join(consumer, 'plugin.mjs')))
  // The config of webpack is often CommonJS.
  const required = createRequire(join(consumer, 'config.cjs'))('bifocal-ts/unplugin')
  const plain = await bundle('esbuild', consumer, 'page.ts', { name: 'none', setup: () => undefined })
  for (const sign of PLANNING) assert.match(plain, sign)
  for (const name of Object.keys(configs)) {
    const made = (entry) =>
      bundle(name, consumer, entry, (name === 'webpack' ? required : imported)[name]({ include: ['mappings/*.ts'] }))
    const [page, worker] = [await made('page.ts'), await made('worker.ts')]
    for (const sign of PLANNING) assert(!sign.test(page), `${name} has kept ${sign}`)
    assert(!page.includes(consumer), `${name} has written a path`)
    assert.equal(await inChromium(page, consumer, run), '21 hold')
    assert.equal(await inWorkerd(worker, consumer), '21 hold')
    passed(
      `with the plugin, a bundle of ${name} has no planner, and runs in Chromium without a violation, and in workerd`
    )
  }
}
