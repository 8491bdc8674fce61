// What each bundler knows of the program, which has to hold too while its modules are run.
import { isAbsolute, dirname } from 'node:path'
import type { PluginBuild } from 'esbuild'
import type { NativeBuildContext } from 'unplugin'
import type { ResolvedConfig } from 'vite'
import type { Host } from './options.js'

const MEANING = [
  'alias',
  'conditions',
  'jsx',
  'jsxFactory',
  'jsxImportSource',
  'loader',
  'mainFields',
  'nodePaths',
  'resolveExtensions',
  'tsconfig',
  'tsconfigRaw'
]

export const esbuildHost = (build: PluginBuild): Host => {
  const { absWorkingDir = process.cwd(), platform = 'browser', minify, define } = build.initialOptions
  const mode = platform === 'browser' && { 'process.env.NODE_ENV': minify ? '"production"' : '"development"' }
  return {
    root: absWorkingDir,
    define: { ...mode, ...define },
    esbuild: Object.fromEntries(
      Object.entries(build.initialOptions).filter(([key, value]) => MEANING.includes(key) && value)
    ),
    resolve: async (specifier, importer) =>
      fileAt(
        (await build.resolve(specifier, { importer, resolveDir: dirname(importer), kind: 'import-statement' })).path
      )
  }
}

const fileAt = (id: string | false | undefined): string | undefined =>
  id && isAbsolute(id) ? id.replace(/\?.*/, '') : undefined

const asCode = (values: object): Record<string, string> =>
  Object.fromEntries(
    Object.entries(values).flatMap(([key, value]) =>
      /^[\w$]+(\.[\w$]+)*$/.test(key) && typeof value !== 'function'
        ? [[key, typeof value === 'string' ? value : String(JSON.stringify(value))]]
        : []
    )
  )

/** The part of the context of a Rollup or Vite plugin that finds modules. */
export interface Resolving {
  readonly resolve: (specifier: string, importer: string) => Promise<{ readonly id: string } | null>
}

export const rollupHost = (context: Resolving, vite?: ResolvedConfig): Host => ({
  root: vite?.root ?? process.cwd(),
  define: vite && asCode({ 'import.meta.env': vite.env, ...vite.define }),
  resolve: async (specifier, importer) => fileAt((await context.resolve(specifier, importer))?.id)
})

/** `DefinePlugin` takes `{ a: { b: code } }` for `a.b`. */
const flattened = (values: object, prefix = ''): ReadonlyArray<readonly [string, unknown]> =>
  Object.entries(values).flatMap(([key, value]: [string, unknown]) =>
    value?.constructor === Object ? flattened(value, `${prefix}${key}.`) : [[prefix + key, value] as const]
  )

export const webpackHost = ({
  compiler,
  loaderContext
}: Extract<NativeBuildContext, { framework: 'webpack' }>): Host => {
  const { optimization, plugins } = compiler.options
  const defined = plugins.flatMap((plugin) =>
    plugin instanceof compiler.webpack.DefinePlugin ? flattened(plugin.definitions) : []
  )
  const mode = optimization.nodeEnv && { 'process.env.NODE_ENV': JSON.stringify(optimization.nodeEnv) }
  return {
    root: compiler.context,
    define: asCode({ ...mode, ...Object.fromEntries(defined) }),
    resolve: async (specifier, importer) =>
      fileAt(
        await loaderContext
          ?.getResolve({})(dirname(importer), specifier)
          .catch(() => undefined)
      )
  }
}
