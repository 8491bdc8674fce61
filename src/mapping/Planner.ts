import type * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Options } from '../draft/Definition.js'
import type { Effect, Recipe } from '../draft/Recipe.js'
import type { Problems } from '../issue/Problem.js'
import type { Path } from '../optic/path.js'
import type { Selection } from '../optic/selection.js'
import type { Limits } from '../plan/Node.js'
import type { Entry } from '../run/Entry.js'
import type { runTask } from '../run/task.js'

/** A recipe that is to be planned. With no effect, it gets the one that its draft needs. */
export interface Order {
  readonly stages: Recipe['stages']
  readonly effect: Effect | undefined
}

/** What runs a recipe. */
export interface Runner {
  readonly entry: Entry
  readonly limits: Limits
  readonly effect: Effect
  /** There for a task. It comes with the plan, so that a bundle without tasks lacks it. */
  readonly runTask?: typeof runTask
}

/** What runs a patch for `assign`. The memory of its runs notes what each copy was made from. */
export interface Assigner extends Runner {
  readonly hasParent: boolean
  /** Gives the check of the entity afterwards. */
  readonly checker: () => Entry
}

/** The options of that check. An entity may have cycles. */
export const ENTITY_CHECK: Options = { references: 'preserve' }

/** What the `set` of a view has to keep to. */
export interface Bounds {
  readonly only: Selection | undefined
  /** The paths of the collections that are regrouped, or made by selectors, also in nested mappings. */
  readonly regrouped: ReadonlyArray<Path>
  /** Whether several members of a union become one object, and whether an object becomes the member that its value is for. */
  readonly merges: boolean
  readonly splits: boolean
}

/** All that `mapping/` asks of matching, lowering and the engines. */
export interface Planner {
  readonly planMapping: (order: Order) => Either<Problems, Runner>
  readonly planAssign: (recipe: Recipe) => Assigner
  readonly planView: (recipe: Recipe) => Bounds
  readonly planCheck: (codec: t.Mixed, options: Options) => Entry
}

/** Plans for `tryBuild` and `pick`, whose drafts may not be known until the program runs. */
export type PlanLate = (order: Order, engine?: 'interpreted') => Either<Problems, Runner>
