import { createUnplugin, type UnpluginInstance } from 'unplugin'
import { factory } from './plugin/factory.js'
import type { Options } from './plugin/options.js'

export type { Options }

type Plugins = Pick<UnpluginInstance<Options, false>, 'esbuild' | 'rollup' | 'vite' | 'webpack'>

/** Plans the mappings of the included modules when the program is bundled, and puts them in the bundle as plain code. */
const bifocal: Plugins = /* @__PURE__ */ createUnplugin(factory)

export default bifocal

// By these, what `require` gives has the same members as the default export.

/** The plugin for esbuild. */
export const esbuild: Plugins['esbuild'] = (options) => bifocal.esbuild(options)

/** The plugin for Rollup. */
export const rollup: Plugins['rollup'] = (options) => bifocal.rollup(options)

/** The plugin for Vite. */
export const vite: Plugins['vite'] = (options) => bifocal.vite(options)

/** The plugin for webpack. */
export const webpack: Plugins['webpack'] = (options) => bifocal.webpack(options)
