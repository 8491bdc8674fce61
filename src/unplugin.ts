import { createUnplugin, type UnpluginInstance } from 'unplugin'
import { factory } from './plugin/factory.js'
import type { Options } from './plugin/options.js'

export type { Options }

/** Plans the mappings of the included modules when the program is bundled, and puts them in the bundle as plain code. */
const bifocal: Pick<
  UnpluginInstance<Options, false>,
  'esbuild' | 'rollup' | 'vite' | 'webpack'
> = /* @__PURE__ */ createUnplugin(factory)

export default bifocal
