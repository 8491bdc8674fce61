import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, copyFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { afterAll } from 'vitest'
import type { Options } from 'bifocal-ts/unplugin'
import { bundle } from '../../scripts/bundlers.js'

export const BUNDLERS = ['esbuild', 'rollup', 'vite', 'webpack'] as const

export type Bundler = (typeof BUNDLERS)[number]

/** The plugin replaces a file of the built package, so these tests have a build of their own. */
const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'bifocal-')))
const installed = join(scratch, 'node_modules/bifocal-ts')
execFileSync('npx', ['tsup', '--no-dts', '--silent', '--out-dir', join(installed, 'dist')], { stdio: 'ignore' })
copyFileSync('package.json', join(installed, 'package.json'))
for (const name of ['esbuild', 'fp-ts', 'io-ts', 'io-ts-types', 'monocle-ts', 'unplugin'])
  symlinkSync(resolve('node_modules', name), join(scratch, 'node_modules', name))
afterAll(() => rmSync(scratch, { recursive: true, force: true }))

export const bifocal: typeof import('bifocal-ts/unplugin').default = (await import(join(installed, 'dist/unplugin.js')))
  .default

export const IMPORTS = `
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { pipe } from 'fp-ts/function'
import * as L from 'monocle-ts/Lens'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
`.replaceAll('\n', ';')

/** A folder with some files, whose program is `main.ts` and whose mappings are in `mappings/`. */
export const project = (files: Record<string, string>) => {
  const root = mkdtempSync(join(scratch, 'a project-'))
  const write = (more: Record<string, string>) => {
    for (const [name, text] of Object.entries(more)) {
      mkdirSync(dirname(join(root, name)), { recursive: true })
      writeFileSync(join(root, name), text)
    }
  }
  write({ 'package.json': '{ "type": "module" }', 'main.ts': "import './mappings/a.js'", ...files })
  const plugin = (name: Bundler, options?: Partial<Options>) =>
    bifocal[name]({ include: ['mappings/*.ts'], ...options })
  return {
    root,
    write,
    plugin,
    bundle: (
      name: Bundler = 'esbuild',
      options?: Partial<Options>,
      change?: (config: never) => object
    ): Promise<string> => bundle(name, root, 'main.ts', plugin(name, options), change),
    /** What the bundle prints. It has `LATE` in its environment, which the included modules had not when they were planned. */
    run: () =>
      execFileSync(process.execPath, ['--disallow-code-generation-from-strings', 'out/bundle.js'], {
        cwd: root,
        env: { LATE: 'yes' },
        stdio: 'pipe',
        encoding: 'utf8'
      }).trim()
  }
}
