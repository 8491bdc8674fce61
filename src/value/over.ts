import { some } from '#fp-ts/Option'
import { MappingError } from '../issue/errors.js'
import type { Location } from '../issue/Issue.js'
import { isKey, isTraversal, printPath, type Path, type Segment } from '../optic/path.js'
import { getProp } from '../shape/classes.js'
import { opened } from '../shape/navigate.js'
import { presence } from '../shape/presence.js'
import { asObject, type Resolved } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { isMap, isObject, isOption, isSet } from '../shape/values.js'
import { declaredIn, withChanges } from './change.js'
import { memberOf } from './member.js'
import { dictionaryOf, entriesOf, indexOfSelected, isSelected, itemsOf, listOf } from './parts.js'

type Change = (focus: unknown) => unknown

/** Changes the parts of one container that a segment names. It gives the container itself if none changes. */
const overParts = (
  member: Resolved,
  segment: Segment,
  value: object,
  at: Location,
  next: (part: Shape, held: unknown, key: unknown) => unknown
): unknown => {
  const shape = isTraversal(segment) ? opened(member) : asObject(opened(member))
  const named = (key: unknown): boolean =>
    isTraversal(segment) || (isKey(segment) && String(key) === String(segment.key))
  if (shape.kind === 'object') {
    if (!isKey(segment)) return value
    const entry = Object.hasOwn(value, segment.key) ? shape.rest?.item : undefined
    const field = shape.fields.get(String(segment.key))?.shape ?? entry
    if (field === undefined) return value
    const old = getProp(shape.class, value, String(segment.key))
    const changed = next(field, old, segment.key)
    const made = Object.is(old, changed)
      ? undefined
      : withChanges(declaredIn(shape), value, new Map([[String(segment.key), changed]]))
    if (made?._tag === 'Left') {
      throw new MappingError([
        {
          code: 'constraint',
          message: 'expected props that the factory accepts',
          path: [],
          target: [...at, segment.key],
          cause: made.left
        }
      ])
    }
    return made?.right ?? value
  }
  if (shape.kind === 'dictionary' && segment.kind !== 'elements') {
    const entries = entriesOf(value)
    const changed = entries.map(([key, item]) => [key, named(key) ? next(shape.item, item, key) : item] as const)
    if (changed.every(([, item], i) => Object.is(item, entries[i]?.[1]))) return value
    return dictionaryOf(isMap(value) ? 'map' : 'record', changed)
  }
  if ((shape.kind !== 'list' && shape.kind !== 'tuple') || segment.kind === 'values') return value
  const own = shape.kind === 'list' && typeof shape.container === 'object' ? shape.container : undefined
  const container = own ?? (isSet(value) ? 'set' : 'array')
  const items = itemsOf(container, value)
  const selected = segment.kind === 'select' && shape.kind === 'list' ? indexOfSelected(shape.item, items, segment) : -1
  const changed = items.map((item, i) => {
    const part = shape.kind === 'list' ? shape.item : shape.items[i]
    return part && (i === selected || named(i)) ? next(part, item, i) : item
  })
  // An element that its selector no longer finds could not be read back.
  if (segment.kind === 'select' && shape.kind === 'list' && selected >= 0) {
    const message = `expected an element that ${printPath([segment])} selects`
    if (!isSelected({ shape: shape.item, value: changed[selected] }, segment))
      throw new MappingError([{ code: 'constraint', message, path: [], target: [...at, selected, segment.field] }])
  }
  if (changed.every((item, i) => Object.is(item, items[i]))) return value
  return listOf(container, changed)
}

/** Changes each focus of a path. What does not change keeps its identity, and absence on the way is left alone. */
export const over = (
  shape: Shape,
  [segment, ...rest]: Path,
  change: Change,
  value: unknown,
  at: Location = []
): unknown => {
  if (segment === undefined) return change(value)
  const { option } = presence(shape)
  if (option !== undefined && isOption(value)) {
    const inner = value._tag === 'Some' ? over(option.item, [segment, ...rest], change, value.value, at) : undefined
    return value._tag === 'None' || Object.is(inner, value.value) ? value : some(inner)
  }
  const member = isObject(value) ? memberOf(shape, value) : undefined
  return member === undefined
    ? value
    : overParts(member, segment, value as object, at, (part, held, key) =>
        over(part, rest, change, held, [...at, typeof key === 'number' ? key : isObject(key) ? '(key)' : String(key)])
      )
}

/** Each focus of a path, in the order that `over` changes them. */
export const fociOf = (shape: Shape, path: Path, value: unknown): Array<unknown> => {
  const foci: Array<unknown> = []
  over(shape, path, (focus) => (foci.push(focus), focus), value)
  return foci
}
