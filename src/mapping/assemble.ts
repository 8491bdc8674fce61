import type { Either } from 'fp-ts/lib/Either.js'
import type { Definition } from '../draft/Definition.js'
import { inverted } from '../draft/invert.js'
import { isPatch, recipeOf, withRecipe, type Effect, type Recipe, type Stage } from '../draft/Recipe.js'
import { DefinitionError } from '../issue/errors.js'
import type { Issues } from '../issue/Issue.js'
import type { Problem, Problems } from '../issue/Problem.js'
import { planOf, type Planned } from '../plan/plan.js'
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

const prepare = ({ plan, needs }: Planned, engine: Engine): Entry =>
  needs.has('functions') ? bounded(entryOf(plan, engine), plan) : entryOf(plan, engine)

/** A `lazy` step is followed on the first call, when what it names exists. A fault found then can only be an issue. */
const deferred = (recipe: Recipe, engine: Engine): Entry => {
  let entry: Entry | undefined
  return (source, run, current) => {
    try {
      if (entry === undefined) {
        const planned = planOf(recipe, true)
        const [first, ...others] = [...planned.problems, ...unmet(planned, recipe.effect)]
        if (first !== undefined) throw new DefinitionError([first, ...others])
        entry = prepare(planned, engine)
      }
    } catch (cause) {
      const message = 'expected lazy to give a mapping that fits'
      return { _tag: 'Left', left: [{ code: 'exception', message, path: [], target: [], cause }] }
    }
    return entry(source, run, current)
  }
}

const effectOf = ({ needs }: Planned): Effect => (needs.has('lookup') ? 'task' : needs.has('env') ? 'reader' : 'none')

const unmet = (planned: Planned, effect: Effect): ReadonlyArray<Problem> => {
  const needed = effectOf(planned)
  if (needed === 'none' || needed === effect || effect === 'task') return []
  const message =
    needed === 'task'
      ? 'the draft has lookups; build it with buildTask'
      : 'the draft needs an environment; build it with buildReader'
  return [{ code: 'conflict', path: '', message }]
}

/** Puts the arguments of a mapping's kind around its entry. */
const curried = (recipe: Recipe, { plan }: Planned, entry: Entry): object => {
  const concurrency = Math.min(...recipe.stages.map(({ definition }) => definition.options.concurrency ?? 8))
  const call = {
    none: (source: unknown, current?: unknown) => entry(source, undefined, current),
    reader: (source: unknown, current?: unknown) => (env: unknown) => entry(source, new Run(plan, env), current),
    task: (source: unknown, current?: unknown) => (env: unknown) => () =>
      runTask(entry, plan, concurrency, source, env, current)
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
  planned = planOf(recipe, false)
): Either<Problems, AnyMapping> => {
  const message = "code generation is forbidden here; set engine to 'auto' or 'interpreted'"
  const forbidden: ReadonlyArray<Problem> =
    engine === 'compiled' && !canCompile() ? [{ code: 'conflict', path: '', message }] : []
  const [first, ...others] = [...planned.problems, ...unmet(planned, recipe.effect), ...forbidden]
  if (first !== undefined) return { _tag: 'Left', left: [first, ...others] }
  const entry = planned.needs.has('lazy') ? deferred(recipe, engine) : prepare(planned, engine)
  const mapping = withRecipe(curried(recipe, planned, entry), recipe) as AnyMapping
  if (!planned.plan.contextual)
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

/** A patch has the effect that its draft needs. */
export const assemblePatch = (definition: Definition): AnyMapping => {
  const recipe = recipeFor(definition, 'none', 'patch')
  const planned = planOf(recipe, false)
  return orProblems(tryMapping({ ...recipe, effect: effectOf(planned) }, undefined, planned))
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
