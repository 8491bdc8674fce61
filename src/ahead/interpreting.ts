// A file of its own in the package, so that only a bundle that plans as it runs has what this imports.
import type { Planner } from '../mapping/Planner.js'
import { assignerOf, boundsOf, checkerOf, runnerOf } from '../mapping/planning.js'
import { interpretPlan } from '../run/interpreter.js'

/** The planner that never generates code. */
export const interpreting: Planner = {
  planMapping: (order) => runnerOf(order, interpretPlan),
  planAssign: (recipe) => assignerOf(recipe, interpretPlan),
  planView: (recipe) => boundsOf(recipe),
  planCheck: (codec, options) => checkerOf(codec, options, interpretPlan)
}
