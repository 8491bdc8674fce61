// Stands in for `mapping/plans.ts` while the plugin runs the included modules. It is a file of its own in the package.
import type { Planner, PlanLate } from '../mapping/Planner.js'
import { noting } from '../shape/asking.js'
import { Catalogue, type Tables } from './Catalogue.js'
import { interpreting } from './interpreting.js'
import { outlineOrder } from './outline.js'

const catalogue = new Catalogue()

/** What has to wait until every module has loaded, and the stack of the call that asked for it. */
const waiting: Array<readonly [work: () => void, where: Error]> = []

/** A codec may build a mapping while another is being planned, whose questions are not those of that other. */
const apart = <A>(work: () => A): A => noting(undefined, work)

export const planMapping: Planner['planMapping'] = (order) => {
  const result = apart(() => interpreting.planMapping(order))
  if (result._tag === 'Left') return result
  const [{ print }, rest] = [outlineOrder(order), catalogue.order(order)]
  const work = (): void => {
    // A `t.recursion` may have named what did not exist yet.
    ;(outlineOrder(order).print === print ? rest : catalogue.order(order))()
    catalogue.derived({ stages: order.stages, effect: result.right.effect })
  }
  waiting.push([work, new Error()])
  return result
}

export const planLate: PlanLate = (order) => planMapping(order)

export const planAssign: Planner['planAssign'] = (recipe) => apart(() => interpreting.planAssign(recipe))

export const planView: Planner['planView'] = (recipe) => apart(() => interpreting.planView(recipe))

export const planCheck: Planner['planCheck'] = (codec, options) => {
  catalogue.check(codec, options)
  return apart(() => interpreting.planCheck(codec, options))
}

/** The tables of all that has been built. An error has the stack of the builder that it is about. */
export const finish = (): Tables => {
  for (const [work, where] of waiting) {
    try {
      work()
    } catch (error) {
      throw error instanceof Error ? Object.assign(error, { stack: where.stack }) : error
    }
  }
  return catalogue.texts()
}
