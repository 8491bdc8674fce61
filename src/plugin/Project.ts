import { realpathSync, statSync } from 'node:fs'
import { createRequire } from 'node:module'
import { basename, dirname, isAbsolute, join } from 'node:path'
import type * as Esbuild from 'esbuild'
import { PLANS } from './bundle.js'
import { evaluate } from './evaluate.js'
import { fileOf } from './file.js'
import { modulesOf, shown } from './modules.js'
import { listOf, type Host, type Options } from './options.js'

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

const stampOf = (file: string): string => {
  const stats = statSync(file, { throwIfNoEntry: false })
  return `${stats?.mtimeMs} ${stats?.size}`
}

/** The plans of one project. They are made again when one of their files has changed. */
export class Project {
  /** The files that the plans were made from, each as it was then. */
  readonly files = new Map<string, string>()
  private last: { readonly key: string; readonly tables: Promise<string> } | undefined

  constructor(private readonly options: Options) {}

  private tables(esbuild: typeof Esbuild, host: Host, modules: ReadonlyArray<string>, dist: string): Promise<string> {
    const key = JSON.stringify([modules, host.define])
    if (this.last?.key === key && [...this.files].every(([file, stamp]) => stampOf(file) === stamp))
      return this.last.tables
    this.files.clear()
    const read = (file: string): void => void this.files.set(file, stampOf(file))
    const tables = evaluate(esbuild, { host, options: this.options, modules, dist, read })
    this.last = { key, tables }
    // A fault may be mended by a file that was not there to be read.
    tables.catch(() => (this.last = undefined))
    return tables
  }

  /** The text that replaces a file of plans, unless that belongs to another copy of the package than the project's. */
  async load(id: string, given: Host): Promise<string | undefined> {
    const [esbuild, host] = [await loadEsbuild(), { ...given, root: realpathSync(given.root) }]
    const modules = await modulesOf(esbuild, host.root, this.options)
    const dist = distFor(modules[0] ?? join(host.root, 'index.js'))
    if (realpathSync(dirname(id)) !== dist) return undefined
    const include = listOf(this.options.include).map((glob) => portable(given.root, glob))
    const settings = { include, fallback: this.options.fallback === 'interpreter' }
    return fileOf(
      await this.tables(esbuild, host, modules, dist),
      settings,
      PLANS.exec(id)?.[1] === 'js' ? 'js' : 'cjs'
    )
  }
}
