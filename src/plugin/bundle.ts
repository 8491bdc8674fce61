import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import type * as Esbuild from 'esbuild'
import type { Host } from './hosts.js'
import { shown } from './modules.js'
import type { Options } from './options.js'

/** The modules that are to be run, and the copy of this package that they use. */
export interface Job {
  readonly esbuild: typeof Esbuild
  readonly host: Host
  readonly options: Options
  readonly modules: ReadonlyArray<string>
  readonly dist: string
  /** Gains each file of the project that is read, also if the job then fails. */
  readonly files: Set<string>
}

/** The modules and all that they import as one, which exports the recorder's `finish` and a loader for each. */
export interface Bundle {
  readonly code: string
  /** How many builds of io-ts it holds. */
  readonly copies: number
}

/** The file of the package that gives all plans. */
export const PLANS = /[\\/]bifocal-plans\.(c?js)(?:\?.*)?$/

export const ENTRY = /^bifocal-ts(\/\w+)?$/

/** The file that an import of this package stands for, as a module. */
export const entryIn = (dist: string, specifier: string): string =>
  join(dist, `${specifier.split('/')[1] ?? 'index'}.js`)

const isOwn = (path: string, { dist }: Job): boolean => !/[\\/]node_modules[\\/]/.test(path) && !path.startsWith(dist)

/** Whether a bundler has found the very package that was asked for, perhaps prepared for a browser. */
const isPackage = (specifier: string, found: string): boolean => {
  const [name] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? []
  return found.replaceAll('\\', '/').includes(`/node_modules/${name}/`)
}

const EMPTY = 'module.exports = {}'

/**
 * An import in a file of the project means what it does to the bundler, as does one in a package that esbuild cannot find.
 * A package is loaded in the form that Node can run.
 */
const resolving =
  (job: Job, build: Esbuild.PluginBuild) =>
  async ({
    path,
    importer,
    resolveDir,
    kind,
    pluginData
  }: Esbuild.OnResolveArgs): Promise<Esbuild.OnResolveResult | undefined> => {
    if (pluginData === job || Object.hasOwn(job.options.alias ?? {}, path)) return undefined
    const isLost = async (): Promise<boolean> =>
      (await build.resolve(path, { importer, resolveDir, kind, pluginData: job })).errors.length > 0
    const isOurs = job.files.has(importer)
    if (!isOurs && (/^[./]/.test(path) || !(await isLost()))) return undefined
    const found = await job.host.resolve(path, importer)
    const [, file = '', suffix = ''] = (typeof found === 'string' && /^([^?]*)(.*)$/.exec(found)) || []
    if (file !== '' && !isPackage(path, file)) return { path: file, suffix }
    // What is loaded only when the code gets there may well never be.
    const isLate = kind !== 'import-statement'
    if ((found !== false && !isLate) || (isOurs && !(await isLost()))) return undefined
    return (found === false && isOurs) || !isLate ? { path, namespace: 'absent' } : { path, external: true }
  }

const setupOf =
  (job: Job) =>
  (build: Esbuild.PluginBuild): void => {
    const { dist } = job
    // One copy in one format, so that there is one recorder.
    build.onResolve({ filter: ENTRY }, ({ path }) => ({ path: entryIn(dist, path) }))
    build.onResolve({ filter: PLANS }, ({ resolveDir }) =>
      resolveDir === dist ? { path: join(dist, 'recorder.js') } : undefined
    )
    build.onResolve({ filter: /./ }, resolving(job, build))
    build.onLoad({ filter: /./, namespace: 'absent' }, () => ({ contents: EMPTY }))
    build.onLoad({ filter: /./, namespace: 'file' }, async ({ path, suffix }) => {
      if (isOwn(path, job)) job.files.add(path)
      if (suffix === '?raw') return { contents: await readFile(path), loader: 'text' }
      if (/[?&](url|worker|sharedworker)\b/.test(suffix)) return { contents: EMPTY }
      const loader = build.initialOptions.loader?.[extname(path)]
      // A style or an image has no say in a plan.
      const isKnown = loader ? !/css|file|copy/.test(loader) : /\.([cm]?[jt]sx?|json|txt)$/.test(path)
      return isKnown ? undefined : { contents: EMPTY }
    })
  }

/** Other bundlers let a definition be any expression, and esbuild only a name or JSON. So each is a getter. */
const definitions = (given: Readonly<Record<string, string>>): Pick<Esbuild.BuildOptions, 'define' | 'banner'> => ({
  define: Object.fromEntries(Object.keys(given).map((key, i) => [key, `__bifocal.at${i}`])),
  banner: {
    js: `const __bifocal = { ${Object.values(given)
      .map((code, i) => `get at${i}() { return (${code}\n) }`)
      .join()} };`
  }
})

export const bundle = async (job: Job, outfile: string, mainFields?: Array<string>): Promise<Bundle> => {
  const { esbuild, host, options, modules, dist } = job
  const loaders = modules.map(
    (path) => `[${JSON.stringify(shown(host.root, path))}, () => import(${JSON.stringify(path)})]`
  )
  const { metafile, outputFiles } = await esbuild.build({
    mainFields: ['module', 'main'],
    ...host.esbuild,
    ...(options.tsconfig !== undefined && { tsconfig: options.tsconfig }),
    ...(mainFields && { mainFields }),
    ...definitions({ ...host.define, ...options.define }),
    stdin: {
      contents: `export { finish } from ${JSON.stringify(join(dist, 'recorder.js'))}\nexport const modules = [${loaders.join()}]`,
      resolveDir: host.root
    },
    absWorkingDir: host.root,
    alias: { ...host.esbuild?.alias, ...options.alias },
    bundle: true,
    platform: 'node',
    target: `node${process.versions.node}`,
    format: 'esm',
    sourcemap: 'inline',
    sourcesContent: false,
    outfile,
    write: false,
    metafile: true,
    logLevel: 'silent',
    plugins: [{ name: 'record', setup: setupOf(job) }]
  })
  const copies = Object.keys(metafile.inputs).filter((path) => /\bio-ts\/(lib|es6)\/index\.js$/.test(path)).length
  return { code: outputFiles[0]?.text as string, copies }
}
