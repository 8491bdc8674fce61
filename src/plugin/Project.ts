import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, isAbsolute, join, resolve } from 'node:path'
import type * as Esbuild from 'esbuild'
import { PLANS } from './bundle.js'
import { evaluate, type Evaluation } from './evaluate.js'
import { fileOf } from './file.js'
import type { Host } from './hosts.js'
import { modulesOf, shown } from './modules.js'
import { listOf, type Options } from './options.js'

const loadEsbuild = (): Promise<typeof Esbuild> =>
  import('esbuild').catch((cause: unknown) => {
    throw new Error('bifocal-ts/unplugin runs the included modules through esbuild; install that', { cause })
  })

/** The folder of the built package that a module imports. */
export const distFor = (module: string): string =>
  join(dirname(createRequire(module).resolve('bifocal-ts/package.json')), 'dist')

/** A glob as a bundle may hold it, with no path of the machine. */
const portable = (root: string, glob: string): string =>
  !isAbsolute(glob) ? glob : shown(root, glob).startsWith('..') ? `**/${basename(glob)}` : shown(root, glob)

/** The plans of one project. */
export class Project {
  private last: Evaluation | undefined

  constructor(private readonly options: Options) {}

  /**
   * The text that replaces a file of plans, unless that belongs to another copy of the package than the project's.
   * `files` gains those that it depends on.
   */
  async load(id: string, given: Host, files: Set<string>): Promise<string | undefined> {
    const [{ options }, host] = [this, { ...given, root: realpathSync(given.root) }]
    const modules = modulesOf(given.root, options)
    const dist = distFor(modules[0] ?? join(host.root, 'index.js'))
    if (realpathSync(dirname(id)) !== dist) return undefined
    for (const file of [resolve(host.root, options.tsconfig ?? 'tsconfig.json')].filter(existsSync)) files.add(file)
    const made = await evaluate({ esbuild: await loadEsbuild(), host, options, modules, dist, files }, this.last)
    this.last = made
    const include = listOf(options.include).map((glob) => portable(given.root, glob))
    return fileOf(
      made.declarations,
      { include, fallback: options.fallback === 'interpreter' },
      PLANS.exec(id)?.[1] === 'js' ? 'js' : 'cjs'
    )
  }
}
