import type * as t from 'io-ts'
import { recipeOf } from '../draft/Recipe.js'
import type { AnyStep } from '../draft/Rule.js'
import type { Directed, Stepped } from './Wiring.js'
import { presence } from '../shape/presence.js'
import { shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'

export const isLazy = (step: AnyStep): step is { readonly lazy: () => object } =>
  typeof (step as { readonly lazy?: unknown }).lazy === 'function'

/** Gives what a `lazy` step names. */
export type Follow = (step: { readonly lazy: () => object }) => unknown

export const followLazy: Follow = (step) => step.lazy()

export const isMapping = (step: AnyStep): boolean => isLazy(step) || recipeOf(step) !== undefined

export const canEncode = (step: AnyStep): step is t.Mixed =>
  typeof (step as Partial<t.Mixed>).encode === 'function' && typeof (step as Partial<t.Mixed>).is === 'function'

/** Whether a step can run backwards. A `lazy` one is taken at its word until it is followed. */
export const isTwoWay = (step: AnyStep): boolean =>
  isLazy(step) || (recipeOf(step) ? 'reverse' in step : canEncode(step))

export const stepName = ({ step, flipped }: Directed): string => {
  const name = isMapping(step) ? 'mapping' : ((step as { readonly name?: string }).name ?? 'decoder')
  return flipped ? `${name} reversed` : name
}

export const flipStep = ({ step, flipped, converts }: Directed): Directed => ({
  step,
  flipped: !flipped,
  ...(converts && { converts: { source: converts.target, target: converts.source } })
})

/** The shape that a step is given, where that says more than the source does: that of its `convert`, or an Option. */
export const inputOf = ({ step, flipped, converts, nested }: Stepped): Shape | undefined => {
  if (converts) return shapeOf(converts.source)
  const [first] = nested?.stages ?? []
  const own = first
    ? first.decode
      ? undefined
      : first.wiring.source
    : flipped && canEncode(step)
      ? shapeOf(step)
      : undefined
  return own && presence(own).option ? own : undefined
}
