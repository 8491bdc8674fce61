import { join } from 'node:path'
import type { PluginBuild } from 'esbuild'
import { createVitePlugin, type UnpluginBuildContext, type UnpluginFactory, type UnpluginOptions } from 'unplugin'
import type { ResolvedConfig } from 'vite'
import { ENTRY, entryIn, PLANS } from './bundle.js'
import { esbuildHost, rollupHost, webpackHost, type Host, type RollupContext } from './hosts.js'
import { checked, type Options } from './options.js'
import { distFor, Project } from './Project.js'

const IDLE =
  'bifocal-ts/unplugin has had no effect: bifocal-ts is not in the bundle. If the program imports it, do not leave it external.'

/** Brings this package into a bundle whose others are external. Node then loads fp-ts, of which it can load only `lib/`. */
const keepInside = (build: PluginBuild): void => {
  build.onResolve({ filter: ENTRY }, ({ path, resolveDir }) => ({
    path: entryIn(distFor(join(resolveDir, 'index.js')), path),
    sideEffects: false
  }))
  build.onResolve({ filter: /^#fp-ts\/\w+$/ }, ({ path }) => ({
    path: `fp-ts/lib/${path.slice(7)}.js`,
    external: true
  }))
}

/** What was given for the file of plans: its text, unless there was a fault, and the files that it came from. */
interface Served {
  readonly id: string
  readonly host: Host
  readonly files: Set<string>
  text?: string | undefined
}

/** The plugin replaces one file of this package, and leaves the user's own as they are. */
export const factory: UnpluginFactory<Options, false> = (options, { framework }) => {
  const project = new Project(checked(options))
  let vite: ResolvedConfig | undefined
  let isUsed = false
  /** For each environment of a Vite server. */
  const served = new WeakMap<object, Served>()

  const hostOf = (context: UnpluginBuildContext): Host => {
    const native = context.getNativeBuildContext?.()
    if (native?.framework === 'esbuild') return esbuildHost(native.build)
    if (native?.framework !== 'webpack') return rollupHost(context as unknown as RollupContext, vite)
    // A new module may match a glob, and no file that is watched would say so.
    native.loaderContext?.cacheable(false)
    return webpackHost(native)
  }

  const forVite: UnpluginOptions['vite'] = {
    // A test builds drafts of its own.
    apply: (_, { command, mode }) => command === 'build' || mode !== 'test',
    config: () => ({
      optimizeDeps: { exclude: ['bifocal-ts'] },
      ssr: { noExternal: ['bifocal-ts'] },
      worker: { plugins: () => [createVitePlugin(factory)(options)] }
    }),
    configEnvironment: () => ({ resolve: { noExternal: ['bifocal-ts'] } }),
    configResolved: (config) => void (vite = config),
    // The server would give a file in node_modules a version, which lets a browser keep it for ever.
    resolveId: (id, importer) =>
      vite?.command === 'serve' && importer && id.startsWith('./') && PLANS.test(id)
        ? join(importer, '..', id).replaceAll('\\', '/')
        : undefined,
    async hotUpdate({ type, file }) {
      const [last, { moduleGraph, hot }] = [served.get(this.environment), this.environment]
      if (!last || (type === 'update' && last.text !== undefined && !last.files.has(join(file)))) return
      const text = await project.load(last.id, last.host, last.files).catch(() => undefined)
      if (text !== undefined && text === last.text) return
      for (const module of moduleGraph.getModulesByFile(last.id) ?? [])
        moduleGraph.invalidateModule(module, undefined, undefined, true)
      hot.send({ type: 'full-reload' })
    }
  }

  return {
    name: 'bifocal-ts',
    enforce: 'pre',
    load: {
      filter: { id: PLANS },
      async handler(id) {
        const { environment } = this as unknown as RollupContext
        // Before Vite 6, a server has no `hotUpdate` by which to plan again.
        if (vite?.command === 'serve' && !environment) return undefined
        const now: Served = { id: id.replace(/\?.*/, ''), host: hostOf(this), files: new Set() }
        isUsed = true
        try {
          now.text = await project.load(now.id, now.host, now.files)
          if (now.text === undefined)
            console.warn(
              `bifocal-ts/unplugin: the bundle has a second copy of bifocal-ts, which keeps its planner: ${now.id}`
            )
          return now.text
        } catch (error) {
          // esbuild forgets the files to watch if a plugin throws.
          if (framework !== 'esbuild') throw error
          this.error((error as Error).message)
          return ''
        } finally {
          for (const file of now.files) this.addWatchFile(file)
          if (environment && now.files.size > 0) served.set(environment, now)
        }
      }
    },
    buildEnd(error?: unknown) {
      if (!isUsed && !error && vite?.command !== 'serve' && !vite?.isWorker) console.warn(IDLE)
    },
    vite: forVite,
    esbuild: {
      onLoadFilter: /bifocal-plans\.c?js$/,
      setup: (build) => {
        if (build.initialOptions.packages === 'external') keepInside(build)
      }
    }
  }
}
