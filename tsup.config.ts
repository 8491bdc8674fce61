import { defineConfig } from 'tsup'

export default defineConfig({
  entry: ['index', 'Step', 'Shape', 'Issue', 'Laws', 'DateFormat'].map((name) => `src/${name}.ts`),
  format: ['esm', 'cjs'],
  target: 'es2022',
  dts: true,
  splitting: true,
  treeshake: true,
  clean: true,
  // Left for the consumer to resolve through "imports": es6/ for a bundler, lib/ for Node.
  external: [/^#fp-ts\//]
})
