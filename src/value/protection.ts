import { elements, isTraversal, keyed, values, type Path, type Segment } from '../optic/path.js'
import { isWhole, leadsTo, selectionAt, type Selection } from '../optic/selection.js'
import type { Shape } from '../shape/Shape.js'
import { identifier, type Identify } from './key.js'
import { containerOf, contentOf, partsOf, type Container } from './parts.js'

/** What an update may not touch: all that is at `path`, or with `except`, all there that it does not select. */
export interface Protection {
  readonly path: Path
  readonly except?: Selection | undefined
  /** Set where a modifier may write it, so that it only has to stay present. */
  readonly mayChange?: boolean | undefined
}

export const protectsAll = (protections: ReadonlyArray<Protection>): boolean =>
  protections.some(({ path, except = [] }) => path.length === 0 && except.length === 0)

/** The protections of one part of a container. */
export const protectionsAt = (
  protections: ReadonlyArray<Protection>,
  container: Container,
  key: unknown
): ReadonlyArray<Protection> => {
  const isDictionary = container.kind === 'dictionary' || (container.kind === 'object' && 'keys' in container)
  const each = isDictionary ? values : container.kind === 'object' ? undefined : elements
  const part: Segment = typeof key === 'string' || typeof key === 'number' ? keyed(key) : values
  return protections.flatMap(({ path: [head, ...rest], except, mayChange }): ReadonlyArray<Protection> => {
    if (head !== undefined) return leadsTo(head, part, each) ? [{ path: rest, except, mayChange }] : []
    const listed = selectionAt(except ?? [], part, each)
    return isWhole(listed) ? [] : [{ path: [], except: listed }]
  })
}

/** A protected value as its keys and its content. The elements of a list may move, so their indexes are left out. */
type Held = ReadonlyArray<unknown>

/** The protected values in `value`, less the parts that `other` has too, by reference. */
const heldIn = (
  identify: Identify,
  shape: Shape,
  protections: ReadonlyArray<Protection>,
  [value, other]: readonly [unknown, unknown],
  above: Held,
  found: Array<Held>
): Array<Held> => {
  const [content, rival] = [contentOf(shape, value), contentOf(shape, other)]
  if (content === undefined || Object.is(content, rival)) return found
  if (protectsAll(protections))
    return (
      found.push([...above, protectsAll(protections.filter(({ mayChange }) => !mayChange)) && identify(shape, value)]),
      found
    )
  const container = containerOf(shape, content)
  if (container === undefined) return found
  const others = containerOf(shape, rival) === container ? partsOf(container, rival as object) : undefined
  const moves = container.kind === 'list' && protections.every(({ path: [head] }) => !head || isTraversal(head))
  const shared = new Set(moves && others ? Array.from(others.values(), (part) => part.value) : [])
  for (const [key, part] of partsOf(container, content as object)) {
    const inner = shared.has(part.value) ? [] : protectionsAt(protections, container, key)
    if (inner.length === 0) continue
    const name = moves ? above : [...above, identify(undefined, key)]
    heldIn(identify, part.shape, inner, [part.value, moves ? undefined : others?.get(key)?.value], name, found)
  }
  return found
}

/** Whether `current` holds a protected value that `next` has lost. */
export const losesAny = (
  shape: Shape,
  protections: ReadonlyArray<Protection>,
  current: unknown,
  next: unknown
): boolean => {
  const identify = identifier()
  const before = heldIn(identify, shape, protections, [current, next], [], [])
  if (before.length === 0) return false
  const numbers = new Map<unknown, number>()
  const textOf = (name: Held): string =>
    name.map((part) => numbers.get(part) ?? numbers.set(part, numbers.size).size - 1).join()
  const counts = new Map<string, number>()
  for (const text of heldIn(identify, shape, protections, [next, current], [], []).map(textOf))
    counts.set(text, (counts.get(text) ?? 0) + 1)
  return before.some((held) => {
    const [text, count = 0] = [textOf(held), counts.get(textOf(held))]
    counts.set(text, count - 1)
    return count <= 0
  })
}
