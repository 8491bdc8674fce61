// Finds the plans of a bundle by the outlines of their drafts.
import type * as t from 'io-ts'
import type { Options } from '../draft/Definition.js'
import { lastStage, type Recipe } from '../draft/Recipe.js'
import { DefinitionError, orProblems } from '../issue/errors.js'
import type { Problems } from '../issue/Problem.js'
import { deferred } from '../mapping/deferred.js'
import {
  ENTITY_CHECK,
  type Assigner,
  type Bounds,
  type Order,
  type Planner,
  type PlanLate,
  type Runner
} from '../mapping/Planner.js'
import type { Entry } from '../run/Entry.js'
import { followLazy } from '../wiring/steps.js'
import { outlineCheck, outlineOrder, type Outline } from './outline.js'

/** For each print, the plans of the drafts that have it. Each gives nothing for a draft that behaves as its own did not. */
export type Table<A> = Readonly<Record<string, ReadonlyArray<(places: Outline['places']) => A | undefined>>>

/** A runner as it is written. That of a draft with `lazy` steps lacks its entry, which is under the print of the whole. */
type Written<Extra = unknown> = Omit<Runner, 'entry'> & { readonly entry?: Entry } & Extra

/** The options of the plugin. */
export interface Setup {
  readonly include: string
  readonly fallback?: Planner
}

/** The planners of the drafts of `tryBuild`, and of the paths of `pick`, for what is derived from their mappings. */
const late = /* @__PURE__ */ new WeakMap<object, Planner>()

const plannerOf = ({ stages }: Order, { fallback }: Setup): Planner | undefined =>
  stages.map(({ picks, definition }) => late.get(picks ?? definition)).find(Boolean) ?? fallback

const find = <A>(table: Table<A>, { print, places }: Outline): A | undefined => {
  for (const bind of table[print] ?? []) {
    const found = bind(places)
    if (found !== undefined) return found
  }
  return undefined
}

const unseen = ({ include }: Setup, ...codecs: ReadonlyArray<t.Mixed>): Problems => [
  {
    code: 'conflict',
    path: '',
    message: `the bundle has no plan for ${codecs.map(({ name }) => name.replace(/(?<=^.{60}).+/s, '...')).join(' to ')}: its draft was not seen by the plugin, or has changed since. Build it as a module loads, and have that module in include (now ${include}); or set fallback: 'interpreter'`
  }
]

const unseenOrder = (order: Order, setup: Setup): Problems =>
  unseen(setup, order.stages[0].definition.source, lastStage(order).definition.target)

const refuse = (problems: Problems): never => {
  throw new DefinitionError(problems)
}

const findRunner = <Extra>(
  table: Table<Written<Extra>>,
  order: Order,
  otherwise: () => Runner
): (Runner & Extra) | undefined => {
  const found = find(table, outlineOrder(order))
  const whole = (): Entry => find(table, outlineOrder(order, followLazy))?.entry ?? otherwise().entry
  return found && { ...found, entry: found.entry ?? deferred(whole) }
}

export const findMapping = (table: Table<Written>, setup: Setup, order: Order): ReturnType<Planner['planMapping']> => {
  const otherwise = (): ReturnType<Planner['planMapping']> =>
    plannerOf(order, setup)?.planMapping(order) ?? { _tag: 'Left', left: unseenOrder(order, setup) }
  const found = findRunner(table, order, () => orProblems(otherwise()))
  return found ? { _tag: 'Right', right: found } : otherwise()
}

export const findLate = (table: Table<Written>, setup: Setup, planner: Planner, order: Order): ReturnType<PlanLate> => {
  const { picks, definition } = lastStage(order)
  late.set(picks ?? definition, planner)
  return findMapping(table, setup, order)
}

export const findAssigner = (
  table: Table<Written<Pick<Assigner, 'hasParent'>>>,
  checks: Table<Entry>,
  setup: Setup,
  recipe: Recipe
): Assigner => {
  const otherwise = (): Assigner => plannerOf(recipe, setup)?.planAssign(recipe) ?? refuse(unseenOrder(recipe, setup))
  const found = findRunner(table, recipe, otherwise)
  const check = found && find(checks, outlineCheck(lastStage(recipe).definition.target, ENTITY_CHECK))
  return check ? { ...found, checker: () => check } : otherwise()
}

export const findBounds = (table: Table<Bounds>, setup: Setup, recipe: Recipe): Bounds =>
  find(table, outlineOrder(recipe, followLazy)) ??
  setup.fallback?.planView(recipe) ??
  refuse(unseenOrder(recipe, setup))

export const findCheck = (table: Table<Entry>, setup: Setup, codec: t.Mixed, options: Options): Entry =>
  find(table, outlineCheck(codec, options)) ?? setup.fallback?.planCheck(codec, options) ?? refuse(unseen(setup, codec))
