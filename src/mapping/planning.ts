import type * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Definition, Options } from '../draft/Definition.js'
import { greatestEffect, isPatch, lastStage, recipeOf, type Effect, type Recipe } from '../draft/Recipe.js'
import { DefinitionError } from '../issue/errors.js'
import type { Problem, Problems } from '../issue/Problem.js'
import { limitsOf, lower, lowerCheck, type Lowered } from '../lower/lower.js'
import { Findings } from '../match/Findings.js'
import { match, type Matched } from '../match/match.js'
import { parseRules } from '../match/parse.js'
import { distinctPaths } from '../optic/path.js'
import type { Limits, Plan } from '../plan/Node.js'
import type { Engine } from '../run/engine.js'
import type { Entry } from '../run/Entry.js'
import { bounded } from '../run/reentry.js'
import { runTask } from '../run/task.js'
import { mergesMembers, splitsIntoMembers } from '../wiring/members.js'
import { regrouped } from '../wiring/regrouped.js'
import { followLazy, type Follow } from '../wiring/steps.js'
import { findWire } from '../wiring/walk.js'
import type { Wire } from '../wiring/Wiring.js'
import { deferred } from './deferred.js'
import { ENTITY_CHECK, type Assigner, type Bounds, type Order, type Runner } from './Planner.js'

/** An engine. */
type Start = (plan: Plan) => Entry

export const engineOf = ({ stages }: Order): Engine =>
  (['interpreted', 'compiled'] as const).find((engine) =>
    stages.some(({ definition }) => definition.options.engine === engine)
  ) ?? 'auto'

const optionsOf = ({ stages }: Order): ReadonlyArray<Options> => stages.map(({ definition }) => definition.options)

export const limitsFor = (order: Order): Limits => limitsOf(optionsOf(order))

export const planOf = (recipe: Recipe, { stages }: Matched, recorded = false): Lowered =>
  lower(stages, { contextual: recipe.effect !== 'none' || isPatch(recipe), recorded, options: optionsOf(recipe) })

const effectOf = ({ needs }: Matched): Effect => (needs.has('lookup') ? 'task' : needs.has('env') ? 'reader' : 'none')

/** What the rules of a draft ask for, as its type says, even if a later rule has overridden them. */
const declaredEffects = ({ rules }: Definition): ReadonlyArray<Effect | undefined> =>
  rules.map((rule) =>
    rule.kind === 'lookup' ? 'task' : 'step' in rule ? recipeOf(Object(rule.step))?.effect : undefined
  )

/** An order as a recipe, and its wiring but for `lazy` steps. */
export const matchOrder = ({ stages, effect }: Order): readonly [Recipe, Matched] => {
  const matched = match({ stages, effect: effect ?? 'none' })
  const needed = (): Effect => greatestEffect([effectOf(matched), ...declaredEffects(stages[0].definition)])
  return [{ stages, effect: effect ?? needed() }, matched]
}

const problemsOf = ({ effect }: Recipe, matched: Matched): ReadonlyArray<Problem> => {
  const needed = effectOf(matched)
  if (needed === 'none' || needed === effect || effect === 'task') return matched.problems
  const message =
    needed === 'task'
      ? 'the draft has lookups; build it with buildTask'
      : 'the draft needs an environment; build it with buildReader'
  return [...matched.problems, { code: 'conflict', path: '', message }]
}

/** The wiring of a recipe with its `lazy` steps. Throws if that has problems. */
export const matchWhole = (recipe: Recipe, follow: Follow = followLazy): Matched => {
  const matched = match(recipe, follow)
  const [first, ...others] = problemsOf(recipe, matched)
  if (first !== undefined) throw new DefinitionError([first, ...others])
  return matched
}

const prepare = (recipe: Recipe, matched: Matched, start: Start, recorded: boolean): Runner => {
  const entryOf = (whole: Matched): Entry => {
    const { plan, callsBack } = planOf(recipe, whole, recorded)
    return callsBack ? bounded(start(plan), plan) : start(plan)
  }
  const entry = matched.needs.has('lazy') ? deferred(() => entryOf(matchWhole(recipe))) : entryOf(matched)
  return { entry, limits: limitsFor(recipe), effect: recipe.effect, runTask }
}

/** What runs an order, or what is wrong with it, besides any problems that are `known`. */
export const runnerOf = (order: Order, start: Start, known: ReadonlyArray<Problem> = []): Either<Problems, Runner> => {
  const [recipe, matched] = matchOrder(order)
  const [first, ...others] = [...problemsOf(recipe, matched), ...known]
  return first === undefined
    ? { _tag: 'Right', right: prepare(recipe, matched, start, false) }
    : { _tag: 'Left', left: [first, ...others] }
}

export const checkerOf = (codec: t.Mixed, options: Options, start: Start): Entry => start(lowerCheck(codec, options))

export const assignerOf = (recipe: Recipe, start: Start): Assigner => {
  const matched = match(recipe)
  let check: Entry | undefined
  return {
    ...prepare(recipe, matched, start, true),
    hasParent: matched.needs.has('parent'),
    checker: () => (check ??= checkerOf(lastStage(recipe).definition.target, ENTITY_CHECK, start))
  }
}

export const boundsOf = (recipe: Recipe, follow: Follow = followLazy): Bounds => {
  const { stages } = match(recipe, follow)
  const has = (passes: (wire: Wire) => boolean): boolean => stages.some(({ wiring }) => !!findWire(wiring, passes))
  return {
    only: parseRules(lastStage(recipe).definition, new Findings()).only,
    regrouped: distinctPaths(regrouped(stages)),
    merges: has(mergesMembers),
    splits: has(splitsIntoMembers)
  }
}
