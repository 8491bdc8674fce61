// Node 20 has no glob, and a library for one would be installed for all who never use the plugin.
import { readdirSync, realpathSync, statSync } from 'node:fs'
import { isAbsolute, join, relative, sep } from 'node:path'
import { listOf, type Options } from './options.js'

/** A path as a message or a glob has it: from the root, and with slashes. */
export const shown = (root: string, path: string): string => relative(root, path).replaceAll(sep, '/')

/** `{a,b}` as two globs. */
const spreadOut = (glob: string): ReadonlyArray<string> => {
  const [, before, choices, after] = /^(.*?)\{([^{}]*)\}(.*)$/s.exec(glob) ?? []
  return choices?.split(',').flatMap((choice) => spreadOut(`${before}${choice}${after}`)) ?? [glob]
}

/** The files beneath a path that some segments lead to. A star takes neither `node_modules` nor a name with a dot first. */
const matching = (path: string, [segment, ...rest]: ReadonlyArray<string>): ReadonlyArray<string> => {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (segment === undefined) return stats?.isFile() ? [realpathSync(path)] : []
  if (!stats?.isDirectory()) return []
  if (!segment.includes('*')) return matching(join(path, segment), rest)
  const entries = readdirSync(path, { withFileTypes: true }).filter(({ name }) => !/^(\.|node_modules$)/.test(name))
  if (segment === '**') {
    const deeper = entries
      .filter((each) => each.isDirectory())
      .flatMap(({ name }) => matching(join(path, name), [segment, ...rest]))
    return [...matching(path, rest.length > 0 ? rest : ['*']), ...deeper]
  }
  const pattern = new RegExp(`^${segment.replace(/[^\w\s]/g, (char) => (char === '*' ? '.*' : `\\${char}`))}$`, 's')
  return entries.filter(({ name }) => pattern.test(name)).flatMap(({ name }) => matching(join(path, name), rest))
}

const filesOf = (root: string, glob: string): ReadonlyArray<string> =>
  spreadOut(isAbsolute(glob) ? shown(root, glob) : glob).flatMap((each) => matching(root, each.split('/')))

const isModule = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path) && !/\.d\.[cm]?ts$/.test(path)

/** The included modules, in the order of the globs and then of their paths. */
export const modulesOf = (root: string, { include, exclude }: Options): ReadonlyArray<string> => {
  const excluded = new Set(listOf(exclude).flatMap((glob) => filesOf(root, glob)))
  const included = listOf(include).flatMap((glob) => {
    const found = filesOf(root, glob).filter(isModule)
    if (found.length === 0) throw new Error(`include: no module matches ${glob} in ${root}`)
    return found.sort()
  })
  return [...new Set(included)].filter((path) => !excluded.has(path))
}
