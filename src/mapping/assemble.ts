import type { Either } from 'fp-ts/lib/Either.js'
import type { Definition } from '../draft/Definition.js'
import { inverted } from '../draft/invert.js'
import { greatestEffect, isPatch, recipeOf, withRecipe, type Effect, type Recipe, type Stage } from '../draft/Recipe.js'
import { DefinitionError } from '../issue/errors.js'
import type { Issues } from '../issue/Issue.js'
import type { Problem, Problems } from '../issue/Problem.js'
import { limitsOf, lower, type Lowered } from '../lower/lower.js'
import { match, type Matched } from '../match/match.js'
import type { Limits } from '../plan/Node.js'
import { canCompile, entryOf, type Engine } from '../run/engine.js'
import type { Entry } from '../run/Entry.js'
import { bounded } from '../run/reentry.js'
import { Run } from '../run/Run.js'
import { runTask } from '../run/task.js'
import type { AnyMapping, Standard } from './Mapping.js'

export const engineOf = ({ stages }: Recipe): Engine =>
  (['interpreted', 'compiled'] as const).find((engine) =>
    stages.some(({ definition }) => definition.options.engine === engine)
  ) ?? 'auto'

/** The recipe of a mapping. Anything else is a fault of the program, not of an input. */
export const recipeOrThrow = (mapping: object): Recipe => {
  const recipe = typeof mapping === 'function' ? recipeOf(mapping) : undefined
  if (recipe !== undefined) return recipe
  throw new DefinitionError([{ code: 'mismatch', path: '', message: 'expected a mapping; end the draft with build' }])
}

export const planOf = (recipe: Recipe, { stages }: Matched, recorded = false): Lowered =>
  lower(stages, {
    contextual: recipe.effect !== 'none' || isPatch(recipe),
    recorded,
    options: recipe.stages.map(({ definition }) => definition.options)
  })

/** A mapping's entry, and the limits of its runs. */
export interface Runner {
  readonly entry: Entry
  readonly limits: Limits
}

const prepare = (recipe: Recipe, matched: Matched, engine: Engine, recorded: boolean): Entry => {
  const { plan, callsBack } = planOf(recipe, matched, recorded)
  return callsBack ? bounded(entryOf(plan, engine), plan) : entryOf(plan, engine)
}

/** A `lazy` step is followed on the first call, when what it names exists. A fault found then can only be an issue. */
const deferred = (recipe: Recipe, engine: Engine, recorded: boolean): Entry => {
  let entry: Entry | undefined
  return (source, run, current) => {
    try {
      if (entry === undefined) {
        const matched = match(recipe, true)
        const [first, ...others] = [...matched.problems, ...unmet(matched, recipe.effect)]
        if (first !== undefined) throw new DefinitionError([first, ...others])
        entry = prepare(recipe, matched, engine, recorded)
      }
    } catch (cause) {
      const message = 'expected lazy to give a mapping that fits'
      return { _tag: 'Left', left: [{ code: 'exception', message, path: [], target: [], cause }] }
    }
    return entry(source, run, current)
  }
}

/** What runs a recipe that has no problems. With `recorded`, the memory of a run notes what each copy was made from. */
export const runnerOf = (recipe: Recipe, matched: Matched, engine: Engine, recorded = false): Runner => ({
  entry: matched.needs.has('lazy') ? deferred(recipe, engine, recorded) : prepare(recipe, matched, engine, recorded),
  limits: limitsOf(recipe.stages.map(({ definition }) => definition.options))
})

export const concurrencyOf = ({ stages }: Recipe): number =>
  Math.min(...stages.map(({ definition }) => definition.options.concurrency ?? 8))

const effectOf = ({ needs }: Matched): Effect => (needs.has('lookup') ? 'task' : needs.has('env') ? 'reader' : 'none')

const unmet = (matched: Matched, effect: Effect): ReadonlyArray<Problem> => {
  const needed = effectOf(matched)
  if (needed === 'none' || needed === effect || effect === 'task') return []
  const message =
    needed === 'task'
      ? 'the draft has lookups; build it with buildTask'
      : 'the draft needs an environment; build it with buildReader'
  return [{ code: 'conflict', path: '', message }]
}

/** Puts the arguments of a mapping's kind around its entry. */
const curried = (recipe: Recipe, { entry, limits }: Runner): object => {
  const concurrency = concurrencyOf(recipe)
  const call = {
    none: (source: unknown, current?: unknown) => entry(source, undefined, current),
    reader: (source: unknown, current?: unknown) => (env: unknown) => entry(source, new Run(limits, env), current),
    task: (source: unknown, current?: unknown) => (env: unknown) => () =>
      runTask(entry, new Run(limits, env), concurrency, source, current)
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

/** The mapping of a recipe, or what is wrong with it. */
export const tryMapping = (
  recipe: Recipe,
  engine: Engine = engineOf(recipe),
  matched = match(recipe, false)
): Either<Problems, AnyMapping> => {
  const message = "code generation is forbidden here; set engine to 'auto' or 'interpreted'"
  const forbidden: ReadonlyArray<Problem> =
    engine === 'compiled' && !canCompile() ? [{ code: 'conflict', path: '', message }] : []
  const [first, ...others] = [...matched.problems, ...unmet(matched, recipe.effect), ...forbidden]
  if (first !== undefined) return { _tag: 'Left', left: [first, ...others] }
  const mapping = withRecipe(curried(recipe, runnerOf(recipe, matched, engine)), recipe) as AnyMapping
  if (recipe.effect === 'none' && !isPatch(recipe))
    Object.defineProperty(mapping, '~standard', { value: standardOf(mapping), enumerable: true })
  return { _tag: 'Right', right: mapping }
}

export const orProblems = <A>(result: Either<Problems, A>): A => {
  if (result._tag === 'Left') throw new DefinitionError(result.left)
  return result.right
}

const decoders = /* @__PURE__ */ new WeakMap<AnyMapping, AnyMapping>()

/** A mapping from `unknown`. It is made once, so `decode(mapping)(input)` can be written at the call. */
export const decoderOf = (mapping: AnyMapping): AnyMapping => {
  const known = decoders.get(mapping)
  if (known !== undefined) return known
  const recipe = recipeOrThrow(mapping)
  const [first, ...others] = recipe.stages
  const decoder = first.decode
    ? mapping
    : orProblems(tryMapping({ ...recipe, stages: [{ ...first, decode: true }, ...others] }))
  decoders.set(mapping, decoder)
  return decoder
}

export const recipeFor = (definition: Definition, effect: Effect, mode: Stage['mode'] = 'map'): Recipe => ({
  stages: [{ definition, mode, decode: false }],
  effect
})

export const tryAssemble = (definition: Definition, effect: Effect): Either<Problems, AnyMapping> =>
  tryMapping(recipeFor(definition, effect))

export const assemble = (definition: Definition, effect: Effect): AnyMapping =>
  orProblems(tryAssemble(definition, effect))

/** What the rules of a draft ask for, as its type says, even if a later rule has overridden them. */
const declaredEffects = ({ rules }: Definition): ReadonlyArray<Effect | undefined> =>
  rules.map((rule) =>
    rule.kind === 'lookup' ? 'task' : 'step' in rule ? recipeOf(Object(rule.step))?.effect : undefined
  )

/** A patch has the effect that its draft needs. */
export const assemblePatch = (definition: Definition): AnyMapping => {
  const recipe = recipeFor(definition, 'none', 'patch')
  const matched = match(recipe, false)
  const effect = greatestEffect([effectOf(matched), ...declaredEffects(definition)])
  return orProblems(tryMapping({ ...recipe, effect }, undefined, matched))
}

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
