import type { Either } from 'fp-ts/lib/Either.js'
import type { Definition } from '../draft/Definition.js'
import { inverted } from '../draft/invert.js'
import { decoding, isPatch, recipeFor, recipeOf, withRecipe, type Effect, type Recipe } from '../draft/Recipe.js'
import { DefinitionError, orProblems } from '../issue/errors.js'
import type { Issues } from '../issue/Issue.js'
import type { Problem, Problems } from '../issue/Problem.js'
import { Run } from '../run/Run.js'
import type { AnyMapping, Standard } from './Mapping.js'
import type { Order, Runner } from './Planner.js'
import { planMapping } from './plans.js'

/** The recipe of a mapping. Anything else is a fault of the program, not of an input. */
export const recipeOrThrow = (mapping: object): Recipe => {
  const recipe = typeof mapping === 'function' ? recipeOf(mapping) : undefined
  if (recipe !== undefined) return recipe
  throw new DefinitionError([{ code: 'mismatch', path: '', message: 'expected a mapping; end the draft with build' }])
}

export const concurrencyOf = ({ stages }: Recipe): number =>
  Math.min(...stages.map(({ definition }) => definition.options.concurrency ?? 8))

/** Puts the arguments of a mapping's kind around its entry. */
const curried = (recipe: Recipe, { entry, limits, runTask }: Runner): object => {
  const concurrency = concurrencyOf(recipe)
  const call = {
    none: (source: unknown, current?: unknown) => entry(source, undefined, current),
    reader: (source: unknown, current?: unknown) => (env: unknown) => entry(source, new Run(limits, env), current),
    task: (source: unknown, current?: unknown) => (env: unknown) => () =>
      runTask?.(entry, new Run(limits, env), concurrency, source, current)
  }[recipe.effect]
  if (isPatch(recipe)) return (source: unknown) => (current: unknown) => call(source, current)
  return recipe.effect === 'none' ? entry : (source: unknown) => call(source)
}

const standardOf = (mapping: AnyMapping): Standard<unknown, unknown> => ({
  version: 1,
  vendor: 'bifocal-ts',
  validate: (value) => {
    const result = (decoderOf(mapping) as unknown as (input: unknown) => Either<Issues, unknown>)(value)
    return result._tag === 'Right' ? { value: result.right } : { issues: result.left }
  }
})

/** The mapping of an order, or what is wrong with it. */
export const tryMapping = (order: Order, planned = planMapping(order)): Either<Problems, AnyMapping> => {
  if (planned._tag === 'Left') return planned
  const recipe: Recipe = { stages: order.stages, effect: planned.right.effect }
  const mapping = withRecipe(curried(recipe, planned.right), recipe) as AnyMapping
  if (recipe.effect === 'none' && !isPatch(recipe))
    Object.defineProperty(mapping, '~standard', { value: standardOf(mapping), enumerable: true })
  return { _tag: 'Right', right: mapping }
}

const decoders = /* @__PURE__ */ new WeakMap<AnyMapping, AnyMapping>()

/** A mapping from `unknown`. It is made once, so `decode(mapping)(input)` can be written at the call. */
export const decoderOf = (mapping: AnyMapping): AnyMapping => {
  const known = decoders.get(mapping)
  if (known !== undefined) return known
  const recipe = recipeOrThrow(mapping)
  const decoder = recipe.stages[0].decode ? mapping : orProblems(tryMapping(decoding(recipe)))
  decoders.set(mapping, decoder)
  return decoder
}

export const assemble = (definition: Definition, effect: Effect): AnyMapping =>
  orProblems(tryMapping(recipeFor(definition, effect)))

/** A patch has the effect that its draft needs. */
export const assemblePatch = (definition: Definition): AnyMapping =>
  orProblems(tryMapping({ ...recipeFor(definition, 'none', 'patch'), effect: undefined }))

/** The mappings of a recipe and of its way back. One error lists the problems of both, and says which are the latter's. */
export const bothWays = (forward: Recipe, backward: Recipe): readonly [AnyMapping, AnyMapping] => {
  const [there, back] = [tryMapping(forward), tryMapping(backward)]
  if (there._tag === 'Right' && back._tag === 'Right') return [there.right, back.right]
  const own: ReadonlyArray<Problem> = there._tag === 'Left' ? there.left : []
  const reversed = (back._tag === 'Left' ? back.left : [])
    .filter(({ path, message }) => !own.some((other) => other.path === path && other.message === message))
    .map((problem) => ({ ...problem, message: `in reverse, ${problem.message}` }))
  throw new DefinitionError([...own, ...reversed] as unknown as Problems)
}

/** Two plain mappings, each as the reverse of the other. Those given are left as they are. */
export const pairUp = (forward: Recipe, backward: Recipe): AnyMapping => {
  const [there, back] = bothWays(forward, backward)
  Object.defineProperty(back, 'reverse', { value: there })
  return Object.defineProperty(there, 'reverse', { value: back })
}

export const assembleBoth = (definition: Definition): AnyMapping =>
  pairUp(recipeFor(definition, 'none'), recipeFor(inverted(definition), 'none'))
