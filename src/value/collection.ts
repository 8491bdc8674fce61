import { isTraversal, type Path } from '../optic/path.js'
import { remembering } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import type { Identify } from './key.js'
import { containerOf, contentOf, partOf, partsOf, type Part } from './parts.js'

/** An element and its index, or an entry. */
export interface Entry extends Part {
  readonly key: unknown
}

/** What the list or the dictionary at a path holds. Nothing, if it is absent. */
export const entriesAt = (owner: Part | undefined, path: Path): ReadonlyArray<Entry> => {
  const part = owner && partOf(owner.shape, path, owner.value)
  const content = part && contentOf(part.shape, part.value)
  const container = part && containerOf(part.shape, content)
  return container ? Array.from(partsOf(container, content as object), ([key, each]) => ({ ...each, key })) : []
}

export const contentAt = (shape: Shape, path: Path, value: unknown): unknown => {
  const part = partOf(shape, path, value)
  return part && contentOf(part.shape, part.value)
}

/** All that is present at a path, in any element that it goes through. */
export const presentAt = (owner: Part, path: Path): ReadonlyArray<Part> => {
  const loop = path.findIndex(isTraversal)
  if (loop >= 0) return entriesAt(owner, path).flatMap((entry) => presentAt(entry, path.slice(loop + 1)))
  const part = partOf(owner.shape, path, owner.value)
  const value = part && contentOf(part.shape, part.value)
  return part && value !== undefined ? [{ shape: part.shape, value }] : []
}

/** One identity for all values that have the same at these paths. */
export const identityAt = (identify: Identify, shape: Shape, paths: ReadonlyArray<Path>, value: unknown): unknown => {
  const ids = paths.map((path) => {
    const part = partOf(shape, path, value)
    return part && identify(part.shape, contentOf(part.shape, part.value))
  })
  return ids.length === 1 ? ids[0] : ids.reduce<Map<unknown, unknown>>(descend, rootOf(identify))
}

const rootOf = /* @__PURE__ */ remembering((_: Identify) => new Map<unknown, unknown>())

const descend = (table: Map<unknown, unknown>, id: unknown): Map<unknown, unknown> =>
  (table.get(id) ?? table.set(id, new Map()).get(id)) as Map<unknown, unknown>
