import type { Selection } from '../draft/Recipe.js'
import { isTraversal, type Path } from '../optic/path.js'
import { namesOf, shapesAt } from '../shape/navigate.js'
import type { Shape } from '../shape/Shape.js'

/** Whether a path leads through declared fields, `[]` and `{}` alone, as a selection's must. */
export const isSelectable = (shape: Shape, path: Path): boolean => {
  let shapes: ReadonlyArray<Shape> = [shape]
  for (const segment of path) {
    const declared = (owner: Shape): boolean =>
      isTraversal(segment) || (segment.kind === 'key' && namesOf(owner).includes(segment.key))
    shapes = [...new Set(shapes.filter(declared).flatMap((owner) => shapesAt(owner, [segment])))]
  }
  return shapes.length > 0
}

const treeOf = (paths: ReadonlyArray<ReadonlyArray<string>>): Selection | undefined => {
  if (paths.some((keys) => keys.length === 0)) return undefined
  const heads = [...new Set(paths.map(([head]) => head as string))].sort()
  return new Map(
    heads.map((head) => [head, treeOf(paths.filter(([key]) => key === head).map((keys) => keys.slice(1)))])
  )
}

/** The tree of some paths. Undefined is everything. */
export const selectionOf = (paths: ReadonlyArray<Path>): Selection | undefined =>
  treeOf(paths.map((path) => path.flatMap((segment) => (segment.kind === 'key' ? [segment.key] : []))))

/** What both select. */
export const narrow = (a: Selection | undefined, b: Selection | undefined): Selection | undefined =>
  a === undefined || b === undefined
    ? (a ?? b)
    : new Map([...a].filter(([key]) => b.has(key)).map(([key, inner]) => [key, narrow(inner, b.get(key))]))
