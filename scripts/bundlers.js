// The four bundlers, each with its defaults for production and what it needs for TypeScript.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { nodeResolve } from '@rollup/plugin-node-resolve'
import * as esbuild from 'esbuild'
import * as rollup from 'rollup'
import * as vite from 'vite'
import webpack from 'webpack'

const stripped = (code) => esbuild.transformSync(code, { loader: 'ts' }).code

/**
 * This file is webpack's loader too.
 * @public
 */
export default stripped

/** The config of each, for a `plugin` of its own kind, which bundles `entry` in `root` to the module `out/bundle.js`. */
export const configs = {
  esbuild: (root, entry, plugin) => ({
    absWorkingDir: root,
    entryPoints: [entry],
    outfile: 'out/bundle.js',
    bundle: true,
    minify: true,
    format: 'esm',
    logLevel: 'silent',
    plugins: [plugin]
  }),
  rollup: (root, entry, plugin) => ({
    input: join(root, entry),
    output: { file: join(root, 'out/bundle.js') },
    // fp-ts has `this` at the top of its modules, and circles of imports.
    onwarn: () => undefined,
    plugins: [
      plugin,
      nodeResolve({ rootDir: root, extensions: ['.js', '.ts'] }),
      { name: 'typescript', transform: (code, id) => (id.endsWith('.ts') ? stripped(code) : undefined) }
    ]
  }),
  vite: (root, entry, plugin) => ({
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [plugin],
    build: {
      outDir: 'out',
      rollupOptions: {
        input: join(root, entry),
        preserveEntrySignatures: 'strict',
        output: { entryFileNames: 'bundle.js' }
      }
    }
  }),
  webpack: (root, entry, plugin) => ({
    context: root,
    mode: 'production',
    entry: `./${entry}`,
    output: { path: join(root, 'out'), filename: 'bundle.js', library: { type: 'module' } },
    experiments: { outputModule: true },
    resolve: { extensionAlias: { '.js': ['.ts', '.js'] } },
    module: { rules: [{ test: /\.ts$/, loader: import.meta.filename }] },
    plugins: [plugin]
  })
}

const runs = {
  esbuild: esbuild.build,
  rollup: async (config) => (await rollup.rollup(config)).write(config.output),
  vite: vite.build,
  webpack: (config) =>
    new Promise((resolve, reject) =>
      webpack(config, (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? new Error(stats.toString('errors-only'))) : resolve()
      )
    )
}

/** Bundles, and gives the text. Rollup has no root but the working folder. */
export const bundle = async (name, root, entry, plugin, change = (config) => config) => {
  const before = process.cwd()
  process.chdir(root)
  try {
    await runs[name](change(configs[name](root, entry, plugin)))
  } finally {
    process.chdir(before)
  }
  return readFileSync(join(root, 'out/bundle.js'), 'utf8')
}

/** Starts a watch mode, which tells `done` the error of each build, if any. Gives what stops it. */
export const watchers = {
  esbuild: async (config, done) => {
    const setup = (build) => build.onEnd(({ errors }) => done(errors[0]?.text))
    const context = await esbuild.context({ ...config, plugins: [...config.plugins, { name: 'done', setup }] })
    await context.watch()
    return () => context.dispose()
  },
  rollup: async (config, done) => following(rollup.watch(config), done),
  vite: async (config, done) => following(await vite.build({ ...config, build: { ...config.build, watch: {} } }), done),
  webpack: async (config, done) => {
    const watching = webpack({ ...config, optimization: { minimize: false } }).watch({}, (error, stats) =>
      done(error?.message ?? stats.compilation.errors[0]?.message)
    )
    return () => new Promise((resolve) => watching.close(resolve))
  }
}

const following = (watcher, done) => {
  watcher.on('event', ({ code, error }) => /^(BUNDLE_END|ERROR)$/.test(code) && done(error?.message))
  return () => watcher.close()
}
