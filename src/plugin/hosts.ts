import { dirname, isAbsolute } from 'node:path'
import type { BuildOptions, PluginBuild } from 'esbuild'
import type { NativeBuildContext } from 'unplugin'
import type { ResolvedConfig } from 'vite'

/** What the bundler knows of the program, which has to hold too while its modules are run. */
export interface Host {
  readonly root: string
  readonly define?: Readonly<Record<string, string>> | undefined
  /** Options of an esbuild that is itself the bundler, which bear on what a module means. */
  readonly esbuild?: BuildOptions
  /** The file of an import, perhaps with a query, or false if it is left out of the bundle. */
  readonly resolve: (specifier: string, importer: string) => Promise<string | false | undefined>
}

const fileAt = (id: string | false | undefined): string | false | undefined =>
  id === false || (id && isAbsolute(id)) ? id : undefined

const MEANING = /^(alias|conditions|inject|jsx\w*|loader|mainFields|nodePaths|resolveExtensions|tsconfig\w*)$/

export const esbuildHost = (build: PluginBuild): Host => {
  const { absWorkingDir = process.cwd(), platform = 'browser', minify, define } = build.initialOptions
  const mode = platform === 'browser' && { 'process.env.NODE_ENV': minify ? '"production"' : '"development"' }
  return {
    root: absWorkingDir,
    define: { ...mode, ...define },
    esbuild: Object.fromEntries(
      Object.entries(build.initialOptions).filter(([key, value]) => MEANING.test(key) && value)
    ),
    resolve: async (specifier, importer) => {
      const found = await build.resolve(specifier, {
        importer,
        resolveDir: dirname(importer),
        kind: 'import-statement'
      })
      return fileAt(!found.external && found.path + found.suffix)
    }
  }
}

/** Definitions as code. One that is not of a name, or that is a function, is left out, as is that of `global`, which Node has. */
const asCode = (values: object): Record<string, string> =>
  Object.fromEntries(
    Object.entries(values).flatMap(([key, value]: [string, unknown]) => {
      const code = typeof value === 'object' && !(value instanceof RegExp) ? JSON.stringify(value) : String(value)
      return /^[\w$]+(\.[\w$]+)*$/.test(key) && key !== 'global' && typeof value !== 'function' ? [[key, code]] : []
    })
  )

/** What this needs of the context of a Rollup or Vite plugin. */
export interface RollupContext {
  readonly resolve: (
    specifier: string,
    importer: string
  ) => Promise<{ readonly id: string; readonly external?: unknown } | null>
  /** Since Vite 6. */
  readonly environment?: { readonly config: { readonly define?: object; readonly consumer: string } }
}

export const rollupHost = (context: RollupContext, vite?: ResolvedConfig): Host => {
  const own = context.environment?.config
  const env = { ...vite?.env, SSR: own ? own.consumer === 'server' : !!vite?.build.ssr }
  const defined = asCode({ ...vite?.define, ...own?.define })
  const added = Object.entries(defined).flatMap(([key, code]) => {
    const [, name] = /^import\.meta\.env\.([\w$]+)$/.exec(key) ?? []
    return name ? [`${name}: (${code})`] : []
  })
  return {
    root: vite?.root ?? process.cwd(),
    define: vite && { 'import.meta.env': `{ ${[`...${JSON.stringify(env)}`, ...added].join()} }`, ...defined },
    resolve: async (specifier, importer) => {
      const found = await context.resolve(specifier, importer).catch(() => null)
      // What the server has bundled for a browser is found anew.
      return vite && found?.id.startsWith(vite.cacheDir) ? undefined : fileAt(!found?.external && found?.id)
    }
  }
}

const isWorkedOut = (value: unknown): boolean => 'exec' in Object(value) && !(value instanceof RegExp)

/** In a definition of `DefinePlugin`, text is code at any depth. */
const codeOf = (value: unknown): string =>
  Array.isArray(value)
    ? `[${value.map(codeOf).join()}]`
    : value?.constructor === Object
      ? `{ ${Object.entries(value as object)
          .map(([key, each]) => `${JSON.stringify(key)}: ${codeOf(each)}`)
          .join()} }`
      : isWorkedOut(value)
        ? 'undefined'
        : String(value)

/** It takes `{ a: { b: code } }` for `a` and for `a.b`. What it works out for each module is not known here. */
const flattened = (values: object, prefix = ''): ReadonlyArray<readonly [string, string]> =>
  Object.entries(values).flatMap(([key, value]: [string, unknown]) => [
    ...(isWorkedOut(value) ? [] : [[prefix + key, codeOf(value)] as const]),
    ...(value?.constructor === Object ? flattened(value, `${prefix}${key}.`) : [])
  ])

export const webpackHost = ({
  compiler,
  loaderContext
}: Extract<NativeBuildContext, { framework: 'webpack' }>): Host => {
  const [{ optimization, plugins }, { DefinePlugin, EnvironmentPlugin }] = [compiler.options, compiler.webpack]
  const defined = plugins.flatMap((plugin) =>
    plugin instanceof DefinePlugin
      ? flattened(plugin.definitions)
      : plugin instanceof EnvironmentPlugin
        ? plugin.keys.map(
            (key) => [`process.env.${key}`, JSON.stringify(process.env[key] ?? plugin.defaultValues[key])] as const
          )
        : []
  )
  const mode = optimization.nodeEnv && { 'process.env.NODE_ENV': JSON.stringify(optimization.nodeEnv) }
  return {
    root: compiler.context,
    define: asCode({ ...mode, ...Object.fromEntries(defined) }),
    // A scheme, such as that of `cloudflare:workers`, is never a file.
    resolve: async (specifier, importer) =>
      !/^\w\w+:/.test(specifier) &&
      fileAt(
        await loaderContext
          ?.getResolve({ fullySpecified: false })(dirname(importer), specifier)
          .catch(() => undefined)
      )
  }
}
