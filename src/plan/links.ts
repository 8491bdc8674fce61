import type { Recipe } from '../draft/Recipe.js'
import type { Link } from './Cursor.js'
import { planOf } from './plan.js'

export type { Link }

/** For each stage of a mapping, how each target path is filled, parents before their children. */
export const linksOf = (recipe: Recipe): ReadonlyArray<ReadonlyArray<Link>> =>
  planOf(recipe, false).contexts.map(({ links }) => links)
