import * as t from 'io-ts'
import type { Path, Segment } from '../optic/path.js'
import { coreOf, membersOf } from './presence.js'
import { asObject, shapeOf, type Resolved } from './read.js'
import type { Field, Shape } from './Shape.js'

/** `t.UnknownArray` and `t.UnknownRecord` as the containers that they are. */
export const opened = (shape: Resolved): Resolved => {
  if (shape.kind !== 'opaque' || shape.holds === undefined || shape.holds === 'object') return shape
  const item = shapeOf(t.unknown)
  return shape.holds === 'array'
    ? { ...shape, kind: 'list', container: 'array', item }
    : { ...shape, kind: 'dictionary', container: 'record', key: shapeOf(t.string), item }
}

/** What a key or an index of a present value holds. */
export const fieldOf = (member: Resolved, key: string | number): Field | undefined => {
  const shape = asObject(opened(member))
  switch (shape.kind) {
    case 'object':
      return typeof key === 'string' ? (shape.fields.get(key) ?? (shape.rest && fieldOf(shape.rest, key))) : undefined
    case 'dictionary':
      return { shape: shape.item, optional: true }
    case 'list':
      return typeof key === 'number' && shape.container === 'array' ? { shape: shape.item, optional: true } : undefined
    case 'tuple': {
      const item = typeof key === 'number' ? shape.items[key] : undefined
      return item && { shape: item, optional: false }
    }
    default:
      return undefined
  }
}

/** The members of a shape when it is present. */
export const presentMembers = (shape: Shape): ReadonlyArray<Resolved> => {
  const core = coreOf(shape)
  return core === undefined ? [] : membersOf(core).flatMap((m) => (m.kind === 'option' ? presentMembers(m) : [m]))
}

const childrenOf = (member: Resolved, segment: Segment): ReadonlyArray<Shape> => {
  const shape = opened(member)
  if (segment.kind === 'values') return shape.kind === 'dictionary' ? [shape.item] : []
  if (segment.kind === 'elements')
    return shape.kind === 'list' ? [shape.item] : shape.kind === 'tuple' ? shape.items : []
  const field = fieldOf(shape, segment.key)
  return field === undefined ? [] : [field.shape]
}

/** The shapes at a path, one for each union member that has it. None if the path names nothing. */
export const shapesAt = (shape: Shape, path: Path): ReadonlyArray<Shape> =>
  path.reduce<ReadonlyArray<Shape>>(
    (shapes, segment) => [...new Set(shapes.flatMap(presentMembers).flatMap((member) => childrenOf(member, segment)))],
    [shape]
  )

/** The field names of a shape when it is present, over all its members. */
export const namesOf = (shape: Shape): ReadonlyArray<string> => [
  ...new Set(
    presentMembers(shape)
      .map(asObject)
      .flatMap((member) => (member.kind === 'object' ? [...member.fields.keys()] : []))
  )
]

/** Whether a present shape has no parts that a mapping would rebuild. */
export const isLeaf = (shape: Resolved): boolean => !/^(object|list|tuple|dictionary|option|union)$/.test(shape.kind)
