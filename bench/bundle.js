import bifocal from 'bifocal-ts/unplugin'
import { build } from 'esbuild'

/** Bundles a module with all that it imports, as for production, to a file in `dist`. Gives its path. */
export const bundle = async (entry, name, planned) => {
  const outfile = `dist/${name}.js`
  await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    tsconfigRaw: '{}',
    logLevel: 'error',
    plugins: planned ? [bifocal.esbuild({ include: entry })] : []
  })
  return outfile
}
