import { extname, join } from 'node:path'
import type * as Esbuild from 'esbuild'
import { shown } from './modules.js'
import type { Host, Options } from './options.js'

/** The modules that are to be run, and the copy of this package that they use. */
export interface Job {
  readonly host: Host
  readonly options: Options
  readonly modules: ReadonlyArray<string>
  readonly dist: string
  /** Told of each file of the project that is read, also if the job then fails. */
  readonly read: (file: string) => void
}

/** The file of the package that gives all plans. */
export const PLANS = /[\\/]bifocal-plans\.(c?js)(?:\?.*)?$/

const isOwn = (path: string, { dist }: Job): boolean => !/[\\/]node_modules[\\/]/.test(path) && !path.startsWith(dist)

/** The file that an import of this package stands for, as a module. */
export const entryIn = (dist: string, specifier: string): string =>
  join(dist, `${specifier.split('/')[1] ?? 'index'}.js`)

export const ENTRY = /^bifocal-ts(\/\w+)?$/

const setupOf =
  (job: Job) =>
  (build: Esbuild.PluginBuild): void => {
    const { host, dist } = job
    // One copy in one format, so that there is one recorder.
    build.onResolve({ filter: ENTRY }, ({ path }) => ({ path: entryIn(dist, path) }))
    build.onResolve({ filter: PLANS }, ({ resolveDir }) =>
      resolveDir === dist ? { path: join(dist, 'recorder.js') } : undefined
    )
    build.onResolve({ filter: /^[^.]/ }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData === host || !host.resolve || !isOwn(importer, job)) return undefined
      const { errors } = await build.resolve(path, { importer, resolveDir, kind, pluginData: host })
      const found = errors.length > 0 ? await host.resolve(path, importer) : undefined
      return found === undefined ? undefined : { path: found }
    })
    build.onLoad({ filter: /./, namespace: 'file' }, ({ path }) => {
      if (isOwn(path, job)) job.read(path)
      const isKnown =
        /\.([cm]?[jt]sx?|json|txt)$/.test(path) ||
        (!/\.css$/.test(path) && build.initialOptions.loader?.[extname(path)])
      // A style or an image has no say in a plan.
      return isKnown ? undefined : { contents: 'module.exports = {}' }
    })
  }

/** Writes the modules and all that they import to one file, which exports the recorder's `finish` and a loader for each. Gives the files of io-ts that it holds. */
export const bundle = async (
  esbuild: typeof Esbuild,
  job: Job,
  outfile: string,
  mainFields?: Array<string>
): Promise<ReadonlyArray<string>> => {
  const { host, options, modules, dist } = job
  const loaders = modules.map(
    (path) => `[${JSON.stringify(shown(host.root, path))}, () => import(${JSON.stringify(path)})]`
  )
  const { metafile } = await esbuild.build({
    mainFields: ['module', 'main'],
    ...host.esbuild,
    ...(mainFields && { mainFields }),
    metafile: true,
    stdin: {
      contents: `export { finish } from ${JSON.stringify(join(dist, 'recorder.js'))}\nexport const modules = [${loaders.join()}]`,
      resolveDir: host.root
    },
    absWorkingDir: host.root,
    alias: { ...host.esbuild?.alias, ...options.alias },
    define: { ...host.define, ...options.define },
    bundle: true,
    platform: 'node',
    target: `node${process.versions.node}`,
    format: 'esm',
    sourcemap: true,
    sourcesContent: false,
    outfile,
    logLevel: 'silent',
    plugins: [{ name: 'record', setup: setupOf(job) }]
  })
  return Object.keys(metafile.inputs).filter((path) => /\bio-ts\/(lib|es6)\/index\.js$/.test(path))
}
