import type { Issues } from '../issue/Issue.js'
import { leadingKeys, type Path } from '../optic/path.js'
import type { Entry } from '../run/Entry.js'
import { shapesAt, unionOf } from '../shape/navigate.js'
import type { Shape } from '../shape/Shape.js'
import { entriesAt } from '../value/collection.js'
import { fociOf } from '../value/over.js'
import { contentOf } from '../value/parts.js'

const sum = (sizes: ReadonlyArray<number | undefined>): number => sizes.reduce((all: number, size = 0) => all + size, 0)

const MESSAGE = 'expected elements that the source can hold apart: some would be merged, split or lost'

/**
 * A source cannot hold every view that regroups it: two groups may have one key, or a line nothing to show for itself.
 * This gives the issues of a next source that has no view, or whose view has not as many elements as were `wanted`.
 */
export const holdsAll = (
  root: Shape,
  paths: ReadonlyArray<Path>,
  view: Entry
): ((wanted: unknown, source: unknown) => Issues | undefined) => {
  /** For each collection at a path, how many elements it has, or undefined if it is absent. */
  const sizes = (path: Path, value: unknown): ReadonlyArray<number | undefined> => {
    const shape = unionOf(shapesAt(root, path))
    return fociOf(root, path, value).map((list) =>
      contentOf(shape, list) === undefined ? undefined : entriesAt({ shape, value: list }, []).length
    )
  }
  return (wanted, source) => {
    if (paths.length === 0) return undefined
    const seen = view(source)
    if (seen._tag === 'Left') return seen.left
    const differs = (path: Path): boolean => {
      const given = sizes(path, wanted)
      // What is absent may be given a default.
      return given.length > 0 && !given.includes(undefined) && sum(given) !== sum(sizes(path, seen.right))
    }
    const path = paths.find(differs)
    return path && [{ code: 'constraint', message: MESSAGE, path: leadingKeys(path), target: [] }]
  }
}
