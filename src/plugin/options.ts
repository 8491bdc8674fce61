/** The options of the plugin. */
export interface Options {
  /** Globs of the modules that build mappings, from the root of the project. They are run when the program is bundled. */
  readonly include: string | ReadonlyArray<string>
  /** Globs of modules to leave out of those, such as tests. */
  readonly exclude?: string | ReadonlyArray<string>
  /**
   * What `build` does with a draft that has no plan in the bundle. The default, `'error'`, throws a `DefinitionError`.
   * `'interpreter'` plans it then, and so brings the planner into the bundle.
   */
  readonly fallback?: 'error' | 'interpreter'
  /** Replacements for expressions in the included modules while they are run, as esbuild's `define`. */
  readonly define?: Readonly<Record<string, string>>
  /** Replacements for the packages that they import, as esbuild's `alias`. */
  readonly alias?: Readonly<Record<string, string>>
  /** The file whose compiler options they have, where that is not the nearest `tsconfig.json`. */
  readonly tsconfig?: string
}

export const listOf = (globs: string | ReadonlyArray<string> = []): ReadonlyArray<string> => [globs].flat()

/** A config is often JavaScript, which no compiler checks. */
export const checked = (options: Options | undefined): Options => {
  const stray = Object.keys(options ?? {}).find(
    (key) => !/^(include|exclude|fallback|define|alias|tsconfig)$/.test(key)
  )
  const globs = [...listOf(options?.include), ...listOf(options?.exclude)]
  if (stray !== undefined) throw new TypeError(`bifocal-ts/unplugin has no option ${stray}`)
  if (!options || listOf(options.include).length === 0 || globs.some((glob) => typeof glob !== 'string'))
    throw new TypeError(
      "bifocal-ts/unplugin needs the globs of the modules that build mappings: { include: ['src/mappings/*.ts'] }"
    )
  if (![undefined, 'error', 'interpreter'].includes(options.fallback))
    throw new TypeError("the option fallback has to be 'error' or 'interpreter'")
  return options
}
