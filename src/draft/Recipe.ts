import type { Selection } from '../optic/selection.js'
import type { Definition } from './Definition.js'

/** What a mapping needs in order to run: nothing, an environment, or an environment and time. */
export type Effect = 'none' | 'reader' | 'task'

/** One draft of a mapping, and how it is run. */
export interface Stage {
  readonly definition: Definition
  /** `'patch'` merges onto a current value. `'write'` is the patch that `buildOptic` derives from an edited view. */
  readonly mode: 'map' | 'patch' | 'write'
  /** Whether its input is unknown and has to be decoded first. */
  readonly decode: boolean
  /** The paths of each `pick` that it has been through. */
  readonly picks?: ReadonlyArray<Selection>
}

/** What a mapping was made from. A mapping carries it, so that other mappings can be derived from it or nest it. */
export interface Recipe {
  /** More than one after `compose`. */
  readonly stages: readonly [Stage, ...ReadonlyArray<Stage>]
  readonly effect: Effect
}

const RECIPE = /* @__PURE__ */ Symbol.for('bifocal-ts/recipe')

export const withRecipe = <F extends object>(mapping: F, recipe: Recipe): F =>
  Object.defineProperty(mapping, RECIPE, { value: recipe })

export const recipeOf = (mapping: object): Recipe | undefined => (mapping as { readonly [RECIPE]?: Recipe })[RECIPE]

const REVERSE = /* @__PURE__ */ Symbol.for('bifocal-ts/reverse')

/** Notes on a codec the mapping that its `encode` runs. */
export const withReverse = <C extends object>(codec: C, reverse: object): C =>
  Object.defineProperty(codec, REVERSE, { value: reverse })

export const reverseBehind = (codec: object): object | undefined => (codec as { readonly [REVERSE]?: object })[REVERSE]

export const recipeFor = (definition: Definition, effect: Effect, mode: Stage['mode'] = 'map'): Recipe => ({
  stages: [{ definition, mode, decode: false }],
  effect
})

/** The same recipe from `unknown`. */
export const decoding = ({ stages: [first, ...others], effect }: Recipe): Recipe => ({
  stages: [{ ...first, decode: true }, ...others],
  effect
})

export const lastStage = ({ stages }: Pick<Recipe, 'stages'>): Stage => stages[stages.length - 1] as Stage

export const isPatch = (recipe: Recipe): boolean => recipe.stages.some((stage) => stage.mode !== 'map')

export const greatestEffect = (effects: ReadonlyArray<Effect | undefined>): Effect =>
  (['task', 'reader'] as const).find((effect) => effects.includes(effect)) ?? 'none'
