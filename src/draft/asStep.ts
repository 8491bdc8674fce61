import { remembering } from '../shape/remembering.js'
import { fromStandard, type StandardSchema } from '../step/standard.js'
import { recipeOf } from './Recipe.js'
import type { AnyStep } from './Rule.js'

const adapted = /* @__PURE__ */ remembering((schema: StandardSchema<unknown, unknown>) => fromStandard(schema))

/** A step as a rule holds it. A mapping or a codec may be a Standard Schema too, and a Zod schema looks like a decoder. */
export const asStep = (step: unknown): AnyStep => {
  const isSchema = Object(step) === step && '~standard' in (step as object)
  return isSchema && recipeOf(step as object) === undefined && !('asDecoder' in (step as object))
    ? adapted(step as StandardSchema<unknown, unknown>)
    : (step as AnyStep)
}
