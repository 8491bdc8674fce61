import type { Either } from 'fp-ts/lib/Either.js'
import { lastStage, type Effect, type Recipe } from '../draft/Recipe.js'
import type { Issue, Issues } from '../issue/Issue.js'
import { parsePath, type Path } from '../optic/path.js'
import { isSelectable, spelt } from '../shape/navigate.js'
import type { HasMethods } from '../shape/Norm.js'
import { shapeOf } from '../shape/read.js'
import { recipeOrThrow, tryMapping } from './assemble.js'
import type { AnyMapping, MappingOf, Typed } from './Mapping.js'
import { planLate } from './plans.js'

/** A value in which any field, at any depth, may have been left out. */
export type Picked<T> = T extends Date | Uint8Array
  ? T
  : T extends ReadonlyMap<infer K, infer V>
    ? Map<K, Picked<V>>
    : T extends ReadonlySet<infer V>
      ? Set<Picked<V>>
      : T extends ReadonlyArray<unknown>
        ? { [I in keyof T]: Picked<T[I]> }
        : T extends string | number | boolean | bigint
          ? T
          : T extends object
            ? { [K in keyof T]?: HasMethods<T> extends true ? T[K] : Picked<T[K]> }
            : T

const [MAX_PATHS, MAX_LENGTH, MAX_SEGMENTS, MAX_KEPT] = [200, 200, 16, 64]

/** The latest projections of each mapping. There are few, so that lists from strangers cannot fill memory. */
const recent = /* @__PURE__ */ new WeakMap<AnyMapping, Map<string, AnyMapping>>()

const refuse = (code: Issue['code'], message: string): Either<Issues, never> => ({
  _tag: 'Left',
  left: [{ code, message, path: [], target: [] }]
})

const project = (recipe: Recipe, texts: ReadonlyArray<string>): Either<Issues, AnyMapping> => {
  const stage = lastStage(recipe)
  const target = shapeOf(stage.definition.target)
  const paths: Array<Path> = []
  const issues: Array<Issue> = []
  texts.forEach((text, i) => {
    const parsed = parsePath(text)
    const path = parsed && parsed.length <= MAX_SEGMENTS ? spelt(target, parsed) : undefined
    const known = path !== undefined && path.length > 0 && isSelectable(target, path)
    if (known) paths.push(path)
    else
      issues.push({
        code: 'unknown_key',
        message: 'expected a path of the target, such as id or lines[].sku',
        path: [i],
        target: [],
        value: text
      })
  })
  if (issues.length > 0) return { _tag: 'Left', left: issues as unknown as Issues }
  const stages = [
    ...recipe.stages.slice(0, -1),
    { ...stage, picks: [...(stage.picks ?? []), paths] }
  ] as unknown as Recipe['stages']
  // A list may be used only once, and code generated for it would outlive it in the engine's caches.
  const order = { ...recipe, stages }
  const result = tryMapping(order, planLate(order, 'interpreted'))
  return result._tag === 'Right'
    ? result
    : refuse('unknown_key', 'expected paths that can be mapped without the others')
}

/**
 * The mapping that gives only some target paths, as a list or as text with commas. The rest are absent and are never
 * computed. It takes at most 200 paths of 200 characters and 16 segments. For a patch, it limits what is written.
 *
 * @example
 * const User = t.type({ id: t.number, name: t.string })
 * const onlyId = M.pick(M.build(M.between(User, User)), 'id')
 * pipe(onlyId, E.flatMap((mapping) => mapping({ id: 7, name: 'a' }))) // => E.right({ id: 7 })
 */
export const pick = <E extends Effect, P extends boolean, S, T, R, I, C>(
  mapping: Typed<E, P, S, T, R, I, C>,
  paths: string | ReadonlyArray<string>
): Either<Issues, MappingOf<E, P, S, P extends true ? T : Picked<T>, R, I, C>> => {
  const recipe = recipeOrThrow(mapping)
  const list: unknown = typeof paths === 'string' ? paths.split(',', MAX_PATHS + 1) : paths
  if (!Array.isArray(list)) return refuse('type', 'expected a list of paths')
  if (list.length > MAX_PATHS) return refuse('limit', `expected at most ${MAX_PATHS} paths`)
  if (!Array.from(list).every((text) => typeof text === 'string')) return refuse('type', 'expected a list of paths')
  if (list.some((text: string) => text.length > MAX_LENGTH))
    return refuse('limit', `expected paths of at most ${MAX_LENGTH} characters`)
  const texts = list.map((text: string) => text.trim())
  const key = JSON.stringify(texts)
  const kept = recent.get(mapping) ?? new Map<string, AnyMapping>()
  const known = kept.get(key)
  const result: Either<Issues, AnyMapping> =
    known === undefined ? project(recipe, texts) : { _tag: 'Right', right: known }
  if (result._tag === 'Right') {
    kept.delete(key)
    recent.set(mapping, kept.set(key, result.right))
    if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value as string)
  }
  return result as Either<Issues, never>
}
