import { resolve, type Resolved } from './read.js'
import type { Shape } from './Shape.js'

const partsOf = (shape: Resolved): ReadonlyArray<Shape> => {
  switch (shape.kind) {
    case 'object':
      return [...[...shape.fields.values()].map((field) => field.shape), ...(shape.rest ? [shape.rest] : [])]
    case 'list':
    case 'option':
      return [shape.item]
    case 'dictionary':
      return [shape.key, shape.item]
    case 'tuple':
      return shape.items
    case 'union':
      return shape.members
    default:
      return []
  }
}

/** Whether decoding can give another value than it was given, for a reason of this shape's own and not of its parts. */
export const convertsItself = (shape: Resolved): boolean =>
  shape.foreign ||
  shape.kind === 'option' ||
  (shape.kind === 'object' && shape.class !== undefined) ||
  ('container' in shape && shape.container !== 'array' && shape.container !== 'record')

const answers = /* @__PURE__ */ new WeakMap<Shape, boolean>()

/** Whether decoding can give another value than it was given. */
export const converts = (root: Shape): boolean => {
  const known = answers.get(root)
  if (known !== undefined) return known
  const seen = new Set([root])
  for (const shape of seen) {
    if (answers.get(shape) ?? convertsItself(resolve(shape))) {
      answers.set(root, true)
      return true
    }
    if (!answers.has(shape)) partsOf(resolve(shape)).forEach((part) => seen.add(part))
  }
  seen.forEach((shape) => answers.set(shape, false))
  return false
}
