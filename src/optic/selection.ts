import { isKey, isTraversal, sameSegment, type Path, type Segment } from './path.js'

/** Some paths, as `pick` and `only` list them. An empty path selects the whole value, and an empty list nothing. */
export type Selection = ReadonlyArray<Path>

export const isWhole = (selection: Selection): boolean => selection.some((path) => path.length === 0)

/** Whether a segment of a rule's path leads to the part that `part` names. `each` is the traversal of its container. */
export const leadsTo = (segment: Segment, part: Segment, each?: Segment): boolean =>
  isTraversal(segment)
    ? segment.kind === (each ?? part).kind
    : isKey(segment) && isKey(part)
      ? String(segment.key) === String(part.key)
      : sameSegment(segment, part)

/** What a selection says of one part. */
export const selectionAt = (selection: Selection, part: Segment, each?: Segment): Selection =>
  selection.flatMap(([head, ...rest]) => (head === undefined ? [[]] : leadsTo(head, part, each) ? [rest] : []))
