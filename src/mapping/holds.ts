import type { Issues, Location } from '../issue/Issue.js'
import { leadingKeys, type Path } from '../optic/path.js'
import { isWhole, type Selection } from '../optic/selection.js'
import type { Entry } from '../run/Entry.js'
import { shapesAt, unionOf } from '../shape/navigate.js'
import type { Shape } from '../shape/Shape.js'
import { isObject } from '../shape/values.js'
import { entriesAt } from '../value/collection.js'
import { fociOf } from '../value/over.js'
import { containerOf, contentOf, partsOf } from '../value/parts.js'
import { PROTECTED, violates } from '../value/protection.js'
import type { Bounds } from './Planner.js'

const sum = (sizes: ReadonlyArray<number | undefined>): number => sizes.reduce((all: number, size = 0) => all + size, 0)

const MESSAGE = 'expected elements that the source can hold apart: some would be merged, split or lost'

/** Gives the issues of the view that a next source has, where that is not what was `wanted`. */
type Check = (wanted: unknown, seen: unknown) => Issues | undefined

/** Two groups may have one key, or a line nothing to show for itself, and then the view has not as many elements. */
const sameSizes = (root: Shape, paths: ReadonlyArray<Path>): Check => {
  /** For each collection at a path, how many elements it has, or undefined if it is absent. */
  const sizes = (path: Path, value: unknown): ReadonlyArray<number | undefined> => {
    const shape = unionOf(shapesAt(root, path))
    return fociOf(root, path, value).map((list) =>
      contentOf(shape, list) === undefined ? undefined : entriesAt({ shape, value: list }, []).length
    )
  }
  return (wanted, seen) => {
    const differs = (path: Path): boolean => {
      const given = sizes(path, wanted)
      // What is absent may be given a default.
      return given.length > 0 && !given.includes(undefined) && sum(given) !== sum(sizes(path, seen))
    }
    const path = paths.find(differs)
    return path && [{ code: 'constraint', message: MESSAGE, path: leadingKeys(path), target: [] }]
  }
}

/** Another member may have no place for what `only` leaves out. */
const keepsUnlisted =
  (root: Shape, only: Selection): Check =>
  (wanted, seen) =>
    violates(root, [{ path: [], except: only, mayChange: true }], [wanted, seen], new Map())
      ? [{ code: 'constraint', message: PROTECTED, path: [], target: [] }]
      : undefined

/** The keys of the first object that is another member of its union in one value than in the other. */
const otherMember = (shape: Shape, values: readonly [unknown, unknown], open: Set<unknown>): Location | undefined => {
  const [one, other] = values.map((value) => contentOf(shape, value))
  const [container, rival] = [containerOf(shape, one), containerOf(shape, other)]
  if (container === undefined || rival === undefined || open.has(one)) return undefined
  if (container !== rival) return []
  const others = partsOf(container, other as object)
  for (const [key, part] of partsOf(container, one as object)) {
    const found = otherMember(part.shape, [part.value, others.get(key)?.value], open.add(one))
    if (found) return isObject(key) ? [] : [key as string | number, ...found]
  }
  return undefined
}

/** What a view does not show of its source stays, and may still say which member that is. */
const sameMembers =
  (root: Shape): Check =>
  (wanted, seen) => {
    const path = otherMember(root, [wanted, seen], new Set())
    return (
      path && [
        {
          code: 'constraint',
          message: 'expected the member that is there, whose fields the source keeps',
          path,
          target: []
        }
      ]
    )
  }

/** A source cannot hold every view. Where that is in doubt, this gives the issues of a next source that has no view, or another. */
export const holdsAll = (
  root: Shape,
  { regrouped, only, merges, splits }: Bounds,
  view: Entry
): ((wanted: unknown, source: unknown, old: unknown) => Issues | undefined) => {
  const checks = [
    ...(regrouped.length > 0 ? [sameSizes(root, regrouped)] : []),
    ...(merges && only && !isWhole(only) ? [keepsUnlisted(root, only)] : []),
    ...(splits ? [sameMembers(root)] : [])
  ]
  return (wanted, source, old) => {
    if (checks.length === 0 || (source === old && !splits)) return undefined
    const seen = view(source)
    return seen._tag === 'Left' ? seen.left : checks.map((check) => check(wanted, seen.right)).find(Boolean)
  }
}
