import { relative, sep } from 'node:path'
import type * as Esbuild from 'esbuild'
import { listOf, type Options } from './options.js'

/** A path as a message or a glob has it: from the root, and with slashes. */
export const shown = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/')

/** `{a,b}` as two globs, since esbuild knows only `*` and `**`. */
const spreadOut = (glob: string): ReadonlyArray<string> => {
  const [, before, choices, after] = /^(.*?)\{([^{}]*)\}(.*)$/s.exec(glob) ?? []
  return choices?.split(',').flatMap((choice) => spreadOut(`${before}${choice}${after}`)) ?? [glob]
}

/** The files that esbuild takes for the entry points of a glob. */
const matching = async (esbuild: typeof Esbuild, root: string, glob: string): Promise<ReadonlyArray<string>> => {
  const found: Array<string> = []
  const setup = (build: Esbuild.PluginBuild): void =>
    build.onLoad({ filter: /./ }, ({ path }) => (found.push(path), { contents: '' }))
  for (const each of spreadOut(glob)) {
    const options = {
      absWorkingDir: root,
      entryPoints: [each],
      outdir: '.',
      write: false,
      plugins: [{ name: 'list', setup }]
    }
    // It is an error to esbuild that nothing matches, or that two outputs have one name.
    await esbuild.build({ ...options, logLevel: 'silent' }).catch(() => undefined)
  }
  return found.filter((path) => glob.includes('node_modules') || !shown(root, path).includes('node_modules/'))
}

const isModule = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path) && !/\.d\.[cm]?ts$/.test(path)

/** The included modules, in an order that is the same on every machine. */
export const modulesOf = async (
  esbuild: typeof Esbuild,
  root: string,
  options: Options
): Promise<ReadonlyArray<string>> => {
  const included = new Set<string>()
  for (const glob of listOf(options.include)) {
    const found = (await matching(esbuild, root, glob)).filter(isModule)
    if (found.length === 0) throw new Error(`include: no module matches ${glob} in ${root}`)
    for (const path of found) included.add(path)
  }
  for (const glob of listOf(options.exclude))
    for (const path of await matching(esbuild, root, glob)) included.delete(path)
  return [...included].sort()
}
