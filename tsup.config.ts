import { defineConfig } from 'tsup'

const PUBLIC = Object.fromEntries(
  ['index', 'Step', 'Shape', 'Issue', 'Laws', 'DateFormat', 'Zod', 'JsonSchema', 'unplugin'].map((name) => [
    name,
    `src/${name}.ts`
  ])
)

/** The files that the plugin replaces, or puts in their place. */
const INTERNAL = {
  'bifocal-plans': 'src/mapping/plans.ts',
  interpreting: 'src/ahead/interpreting.ts',
  recorder: 'src/ahead/recorder.ts',
  runtime: 'src/ahead/runtime.ts'
}

export default defineConfig({
  entry: { ...PUBLIC, ...INTERNAL },
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: { entry: PUBLIC },
  splitting: true,
  treeshake: true,
  clean: true,
  // Left for the consumer to resolve through "imports": es6/ for a bundler, lib/ for Node.
  external: [/^#fp-ts\//],
  esbuildPlugins: [
    {
      name: 'keep the plans in their own file',
      setup: ({ onResolve, initialOptions }) =>
        onResolve({ filter: /^\.\/plans\.js$/ }, () => ({
          path: `./bifocal-plans${initialOptions.outExtension?.['.js']}`,
          external: true
        }))
    }
  ]
})
