import { elements, isKey, keyed, values, type Path, type Segment, type Selector } from '../optic/path.js'
import { isWhole, leadsTo, selectionAt, type Selection } from '../optic/selection.js'
import { insideOf } from '../shape/alike.js'
import { presentMembers } from '../shape/navigate.js'
import { groupedBy } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { identifier, type Identify } from './key.js'
import { containerOf, contentOf, indexOfSelected, partsOf, type Container, type Part } from './parts.js'

/** What an update may not touch: all that is at `path`, or with `except`, all there that it does not select. */
export interface Protection {
  readonly path: Path
  readonly except?: Selection | undefined
  /** Set where a modifier may write it, so that it only has to stay present. */
  readonly mayChange?: boolean | undefined
  /** What nested patches protect from `path` on, unless one has run on the value there. It is a cycle for a patch that uses itself. */
  readonly nested?: ReadonlyArray<Protection> | undefined
}

export const PROTECTED = 'expected a change that neither clears nor replaces what the patch may not write'

export const protectsAll = (protections: ReadonlyArray<Protection>): boolean =>
  protections.some(({ path, except = [] }) => path.length === 0 && except.length === 0)

/** The selectors that protections start with, by the index of the element that each finds. */
export const selectorsOf = (
  protections: ReadonlyArray<Protection>,
  container: Container,
  parts: ReadonlyMap<unknown, Part>
): ReadonlyMap<unknown, ReadonlyArray<Selector>> => {
  const selectors = protections
    .flatMap(({ path, except = [] }) => (path.length > 0 ? [path] : except))
    .flatMap(([head]) => (head?.kind === 'select' ? [head] : []))
  if (container.kind !== 'list' || selectors.length === 0) return new Map()
  const items = Array.from(parts.values(), ({ value }) => value)
  return groupedBy(selectors, (selector) => [indexOfSelected(container.item, items, selector)])
}

/** The protections of one part of a container. `selectors` are those that find it. */
export const protectionsAt = (
  protections: ReadonlyArray<Protection>,
  container: Container,
  key: unknown,
  selectors: ReadonlyArray<Selector> = []
): ReadonlyArray<Protection> => {
  const isDictionary = container.kind === 'dictionary' || (container.kind === 'object' && 'keys' in container)
  const each = isDictionary ? values : container.kind === 'object' ? undefined : elements
  const part: Segment = typeof key === 'string' || typeof key === 'number' ? keyed(key) : values
  const names = [part, ...selectors]
  return protections.flatMap(({ path: [head, ...rest], except, mayChange, nested }): ReadonlyArray<Protection> => {
    if (head !== undefined)
      return names.some((name) => leadsTo(head, name, each)) ? [{ path: rest, except, mayChange, nested }] : []
    const listed = names.flatMap((name) => selectionAt(except ?? [], name, each))
    return isWhole(listed) ? [] : [{ path: [], except: listed, mayChange }]
  })
}

/** A protected value as its keys and its content. The elements of a list may move, so their indexes are left out. */
type Held = ReadonlyArray<unknown>

/** Stands first in the name of a value that is of a member in which nothing is listed. */
const UNLISTED = /* @__PURE__ */ Symbol('unlisted')

interface Search {
  readonly identify: Identify
  /** The values that a nested patch has run on. It has seen to its own protections there. */
  readonly patched: ReadonlyMap<unknown, unknown>
  readonly open: Set<unknown>
  readonly found: Array<Held>
}

/** The protections of a value, with those of a nested patch in place of the patch. */
const unfolded = (protections: ReadonlyArray<Protection>, isPatched: boolean): ReadonlyArray<Protection> => {
  const all = new Set(protections)
  for (const { path, nested } of all) if (path.length === 0 && !isPatched) nested?.forEach((each) => all.add(each))
  return [...all].filter(({ path, nested }) => path.length > 0 || nested === undefined)
}

/** Whether `only` lists parts of this place, and the value is of a member that has no such parts. */
const isUnlisted = (protections: ReadonlyArray<Protection>, container: Container | undefined): boolean =>
  protections.some(({ path, except }) => {
    const isList = container?.kind === 'list' || container?.kind === 'tuple'
    const lacks =
      container === undefined || (isList && !except?.some(([head]) => !head || /^(elements|select)$/.test(head.kind)))
    return path.length === 0 && except !== undefined && lacks
  })

/** Finds the protected values in `value`, less the parts that `other` has too, by reference. */
const search = (
  state: Search,
  shape: Shape,
  given: ReadonlyArray<Protection>,
  [value, other]: readonly [unknown, unknown],
  above: Held
): void => {
  const { identify, patched, open, found } = state
  const [content, rival] = [contentOf(shape, value), contentOf(shape, other)]
  if (content === undefined || Object.is(content, rival) || open.has(content)) return
  const protections = unfolded(given, patched.has(content))
  if (protectsAll(protections))
    return void found.push([
      ...above,
      protectsAll(protections.filter(({ mayChange }) => !mayChange)) && identify(shape, value)
    ])
  // A nested patch reaches into an object that a codec without a tag hides.
  const seen = presentMembers(shape).map(insideOf).find(Boolean) ?? shape
  const container = containerOf(shape, content) ?? containerOf(seen, content)
  if (isUnlisted(protections, container)) return void found.push([UNLISTED, ...above, identify(shape, value)])
  if (container === undefined || protections.length === 0) return
  const others =
    (containerOf(shape, rival) ?? containerOf(seen, rival)) === container
      ? partsOf(container, rival as object)
      : undefined
  const moves = container.kind === 'list' && !protections.some(({ path: [head] }) => isKey(head))
  const parts = partsOf(container, content as object)
  const selectors = selectorsOf(protections, container, parts)
  // An element that is still there may no longer be the one that a selector finds.
  const shared = new Set(
    moves && others && selectors.size === 0 ? Array.from(others.values(), (part) => part.value) : []
  )
  open.add(content)
  for (const [key, part] of parts) {
    const inner = shared.has(part.value) ? [] : protectionsAt(protections, container, key, selectors.get(key))
    if (inner.length === 0) continue
    const name = moves ? above : [...above, identify(undefined, key)]
    search(state, part.shape, inner, [part.value, moves ? undefined : others?.get(key)?.value], name)
  }
  open.delete(content)
}

/** Whether `next` has lost a protected value of `current`, or has gained a member in which nothing may be written. */
export const violates = (
  shape: Shape,
  protections: ReadonlyArray<Protection>,
  [current, next]: readonly [unknown, unknown],
  patched: ReadonlyMap<unknown, unknown>
): boolean => {
  const [identify, numbers] = [identifier(), new Map<unknown, number>()]
  const heldIn = (values: readonly [unknown, unknown]): ReadonlyArray<Held> => {
    const state: Search = { identify, patched, open: new Set(), found: [] }
    search(state, shape, protections, values, [])
    return state.found
  }
  const textOf = (name: Held): string =>
    name.map((part) => numbers.get(part) ?? numbers.set(part, numbers.size).size - 1).join()
  const exceeds = (these: ReadonlyArray<Held>, those: ReadonlyArray<Held>): boolean => {
    const counts = new Map<string, number>()
    for (const text of these.length > 0 ? those.map(textOf) : []) counts.set(text, (counts.get(text) ?? 0) + 1)
    return these.map(textOf).some((text) => (counts.set(text, (counts.get(text) ?? 0) - 1).get(text) as number) < 0)
  }
  const [before, after] = [heldIn([current, next]), heldIn([next, current])]
  return (
    exceeds(before, after) ||
    exceeds(
      after.filter(([first]) => first === UNLISTED),
      before
    )
  )
}
