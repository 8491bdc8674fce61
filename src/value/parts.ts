import { some } from '#fp-ts/Option'
import { isTraversal, spellings, type Path, type Selector } from '../optic/path.js'
import { getProp, isInstance } from '../shape/classes.js'
import { fieldOf, opened } from '../shape/navigate.js'
import { membersOf, presence } from '../shape/presence.js'
import { asObject, resolve, type Resolved } from '../shape/read.js'
import { remembering } from '../shape/remembering.js'
import type { Shape, ShapeOf } from '../shape/Shape.js'
import { getField, getOwn, isMap, isObject, isOption, setOwn } from '../shape/values.js'
import { isOfKind, memberOf } from './member.js'

/** A value and the shape that it is declared with. */
export interface Part {
  readonly shape: Shape
  readonly value: unknown
}

export type Container = ShapeOf<'object' | 'list' | 'tuple' | 'dictionary'>

/** The Option that a shape is, or has among its members. */
export const optionIn = (shape: Shape): ShapeOf<'option'> | undefined =>
  presence(shape).option ?? membersOf(shape).find((member) => member.kind === 'option')

/** A value without the `Some`s that its shape declares around it. Any absence is undefined. */
export const contentOf = (shape: Shape, value: unknown): unknown => {
  const option = isOption(value) ? optionIn(shape) : undefined
  if (option === undefined || !isOption(value)) return value ?? undefined
  return value._tag === 'Some' ? contentOf(option.item, value.value) : undefined
}

/** `content` in as many `Some`s as `like` is in. */
export const wrappedLike = (shape: Shape, like: unknown, content: unknown): unknown => {
  const option = isOption(like) ? optionIn(shape) : undefined
  return option && isOption(like) && like._tag === 'Some'
    ? some(wrappedLike(option.item, like.value, content))
    : content
}

const asContainer = /* @__PURE__ */ remembering((member: Resolved) => asObject(opened(member)))

/** The member that a present value is, if that is one with parts. */
export const containerOf = (shape: Shape, value: unknown): Container | undefined => {
  const member = isObject(value) ? memberOf(shape, value) : undefined
  if (member === undefined) return undefined
  const container = asContainer(member)
  const hasParts = /^(object|list|tuple|dictionary)$/.test(container.kind) && isOfKind(container, value as object)
  return hasParts ? (container as Container) : undefined
}

export const itemsOf = (container: ShapeOf<'list'>['container'], list: unknown): Array<unknown> =>
  Array.from(typeof container === 'object' ? container.toIterable(list as never) : (list as Iterable<unknown>))

export const listOf = (container: ShapeOf<'list'>['container'], items: Array<unknown>): unknown =>
  container === 'array' ? items : container === 'set' ? new Set(items) : container.fromArray(items as Array<never>)

export const entriesOf = (dictionary: object): ReadonlyArray<readonly [unknown, unknown]> =>
  isMap(dictionary) ? [...dictionary] : Object.entries(dictionary)

export const dictionaryOf = (container: 'record' | 'map', entries: Iterable<readonly [unknown, unknown]>): object => {
  if (container === 'map') return new Map(entries)
  const record = {}
  for (const [key, item] of entries) setOwn(record, String(key), item)
  return record
}

/** A function may give a plain object of the props in place of an instance. */
const propOf = (shape: ShapeOf<'object'>, object: object, key: string): unknown =>
  getProp(shape.class && isInstance(shape.class, object) ? shape.class : undefined, object, key)

/** The declared parts of a value by key or index. A field that holds undefined is not there. */
export const partsOf = (container: Container, value: object): Map<unknown, Part> => {
  const parts = new Map<unknown, Part>()
  switch (container.kind) {
    case 'object':
      for (const [key, { shape }] of container.fields) {
        const held = propOf(container, value, key)
        if (held !== undefined) parts.set(key, { shape, value: held })
      }
      for (const [key, held] of container.rest ? Object.entries(value) : [])
        if (container.rest && !container.fields.has(key)) parts.set(key, { shape: container.rest.item, value: held })
      return parts
    case 'dictionary':
      for (const [key, held] of entriesOf(value)) parts.set(key, { shape: container.item, value: held })
      return parts
    case 'list':
      itemsOf(container.container, value).forEach((held, i) => parts.set(i, { shape: container.item, value: held }))
      return parts
    case 'tuple':
      container.items.forEach((shape, i) => parts.set(i, { shape, value: (value as ReadonlyArray<unknown>)[i] }))
      return parts
  }
}

/** What a key or an index of a value holds, looking through absence. */
export const partAt = ({ shape, value }: Part, key: string | number): Part | undefined => {
  const content = contentOf(shape, value) as object
  const container = containerOf(shape, content)
  const field = container && fieldOf(container, key)
  if (container === undefined || field === undefined) return undefined
  const held =
    container.kind === 'object' && container.fields.has(String(key))
      ? propOf(container, content, String(key))
      : isMap(content)
        ? content.get(spellings(key).find((each) => content.has(each)) ?? key)
        : getOwn(content, String(key))
  return { shape: field.shape, value: held }
}

export const isSelected = (element: Part, { field, value }: Selector): boolean => {
  const part = partAt(element, field)
  return part !== undefined && contentOf(part.shape, part.value) === value
}

/** The index of the element that a selector finds, or -1. */
export const indexOfSelected = (shape: Shape, items: ReadonlyArray<unknown>, selector: Selector): number =>
  items.findIndex((value) => isSelected({ shape, value }, selector))

const selectedPart = ({ shape, value }: Part, selector: Selector): Part | undefined => {
  const content = contentOf(shape, value)
  const list = containerOf(shape, content)
  if (list?.kind !== 'list') return undefined
  const items = itemsOf(list.container, content)
  return { shape: list.item, value: items[indexOfSelected(list.item, items, selector)] }
}

/** What is at a path, up to its first traversal. */
export const partOf = (shape: Shape, path: Path, value: unknown): Part | undefined => {
  let part: Part | undefined = { shape, value }
  for (const segment of path) {
    if (part === undefined || isTraversal(segment)) break
    part = segment.kind === 'select' ? selectedPart(part, segment) : partAt(part, segment.key)
  }
  return part
}

/** `partAt` for many values of one shape, which is looked into once if it is a plain object. */
export const partReader = (shape: Shape, key: string): ((value: unknown) => Part | undefined) => {
  const object = resolve(shape)
  const field = object.kind === 'object' && object.class === undefined ? object.fields.get(key) : undefined
  if (field === undefined) return (value) => partAt({ shape, value }, key)
  return (value) => (isObject(value) ? { shape: field.shape, value: getField(value, key) } : undefined)
}
