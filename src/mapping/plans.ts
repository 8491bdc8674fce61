// Where every plan comes from. It is a file of its own in the package, which `bifocal-ts/unplugin` replaces in a bundle.
import { canCompile, entryOf } from '../run/engine.js'
import type { Planner, PlanLate } from './Planner.js'
import { assignerOf, boundsOf, checkerOf, engineOf, runnerOf } from './planning.js'

const FORBIDDEN = "code generation is forbidden here; set engine to 'auto' or 'interpreted'"

export const planLate: PlanLate = (order, forced) => {
  const engine = forced ?? engineOf(order)
  const isForbidden = engine === 'compiled' && !canCompile()
  return runnerOf(
    order,
    (plan) => entryOf(plan, engine),
    isForbidden ? [{ code: 'conflict', path: '', message: FORBIDDEN }] : []
  )
}

export const planMapping: Planner['planMapping'] = (order) => planLate(order)

export const planAssign: Planner['planAssign'] = (recipe) =>
  assignerOf(recipe, (plan) => entryOf(plan, engineOf(recipe)))

export const planView: Planner['planView'] = (recipe) => boundsOf(recipe)

export const planCheck: Planner['planCheck'] = (codec, options) =>
  checkerOf(codec, options, (plan) => entryOf(plan, options.engine ?? 'auto'))
