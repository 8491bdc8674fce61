import { join } from 'node:path'
import type { PluginBuild } from 'esbuild'
import type { UnpluginBuildContext, UnpluginFactory, UnpluginOptions } from 'unplugin'
import type { ResolvedConfig } from 'vite'
import { ENTRY, entryIn, PLANS } from './bundle.js'
import { esbuildHost, rollupHost, webpackHost, type Resolving } from './hosts.js'
import { checked, type Host, type Options } from './options.js'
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

/** The plugin replaces one file of this package, and leaves the user's own as they are. */
export const factory: UnpluginFactory<Options, false> = (options, { framework }) => {
  const project = new Project(checked(options))
  let [esbuild, vite]: [Host?, ResolvedConfig?] = []
  /** The file that was replaced last. */
  let served: { readonly id: string; readonly host: Host } | undefined
  /** Its text in each environment of a Vite server. */
  const texts = new WeakMap<object, string | undefined>()

  const hostOf = (context: UnpluginBuildContext): Host => {
    const native = context.getNativeBuildContext?.()
    if (native?.framework !== 'webpack') return esbuild ?? rollupHost(context as unknown as Resolving, vite)
    // A new module may match a glob, and no file that is watched would say so.
    native.loaderContext?.cacheable(false)
    return webpackHost(native)
  }

  const forVite: UnpluginOptions['vite'] = {
    // A test builds drafts of its own.
    apply: (_, { mode }) => mode !== 'test',
    config: () => ({ optimizeDeps: { exclude: ['bifocal-ts'] }, ssr: { noExternal: ['bifocal-ts'] } }),
    configResolved: (config) => void (vite = config),
    // The server would give a file in node_modules a version, which lets a browser keep it for ever.
    resolveId: {
      filter: { id: PLANS },
      handler: (id, importer) =>
        vite?.command === 'serve' && importer && id.startsWith('./')
          ? join(importer, '..', id).replaceAll('\\', '/')
          : undefined
    },
    async hotUpdate() {
      const modules = served && this.environment.moduleGraph.getModulesByFile(served.id)
      if (!served || !modules) return
      const [old, text] = [
        texts.get(this.environment),
        await project.load(served.id, served.host).catch(() => undefined)
      ]
      if (text !== undefined && text === old) return
      for (const module of modules) this.environment.moduleGraph.invalidateModule(module, undefined, undefined, true)
      this.environment.hot.send({ type: 'full-reload' })
    }
  }

  return {
    name: 'bifocal-ts',
    enforce: 'pre',
    load: {
      filter: { id: PLANS },
      async handler(id) {
        served = { id: id.replace(/\?.*/, ''), host: hostOf(this) }
        try {
          const text = await project.load(served.id, served.host)
          texts.set((this as { readonly environment?: object }).environment ?? this, text)
          return text
        } catch (error) {
          // esbuild forgets the files to watch if a plugin throws.
          if (framework !== 'esbuild') throw error
          this.error((error as Error).message)
          return ''
        } finally {
          for (const file of project.files.keys()) this.addWatchFile(file)
        }
      }
    },
    buildEnd(error?: unknown) {
      if (!served && !error && vite?.command !== 'serve') console.warn(IDLE)
    },
    vite: forVite,
    esbuild: {
      onLoadFilter: /bifocal-plans\.c?js$/,
      setup: (build) => {
        esbuild = esbuildHost(build)
        if (build.initialOptions.packages === 'external') keepInside(build)
      }
    }
  }
}
