import type { Shape } from '../shape/Shape.js'
import { isObject } from '../shape/values.js'
import { equality } from './equal.js'
import { containerOf, contentOf, partsOf, type Container, type Part } from './parts.js'

/** One object or collection within a value. */
export interface Counted {
  readonly container: Container
  readonly parts: ReadonlyMap<unknown, Part>
  /** How many places hold it, other than those beneath it. */
  places: number
  /** Whether a place beneath it holds it. */
  cyclic: boolean
}

/** Every declared object and collection of a value, each once. It keeps a stack of its own, as entities can be deep. */
export const census = (shape: Shape, root: unknown): ReadonlyMap<object, Counted> => {
  const [found, open] = [new Map<object, Counted>(), new Set<object>()]
  const stack: Array<Part | { readonly closes: object }> = [{ shape, value: root }]
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    if ('closes' in top) {
      open.delete(top.closes)
      continue
    }
    const content = contentOf(top.shape, top.value) as object
    const known = found.get(content)
    if (known && open.has(content)) known.cyclic = true
    else if (known) known.places++
    const container = known ? undefined : containerOf(top.shape, content)
    if (container === undefined) continue
    const parts = partsOf(container, content)
    found.set(content, { container, parts, places: 1, cyclic: false })
    open.add(content)
    stack.push({ closes: content })
    for (const part of parts.values()) if (isObject(part.value)) stack.push(part)
  }
  return found
}

/** Whether each object and collection still holds what it held when it was counted. */
export const isAsCounted = (counted: ReadonlyMap<object, Counted>): boolean => {
  const equal = equality()
  return [...counted].every(([value, { container, parts }]) => {
    const now = partsOf(container, value)
    return (
      now.size === parts.size &&
      [...parts].every(([key, part]) => now.has(key) && equal(part.shape, part.value, now.get(key)?.value))
    )
  })
}
