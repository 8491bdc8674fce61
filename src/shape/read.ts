import * as t from 'io-ts'
import { traitsOf } from '../step/traits.js'
import { closestOf, descriptionOf, integer, nonEmpty, validatesAsDescribed, type Description } from './description.js'
import { lazily, make, resolve, wrap, type Resolved } from './make.js'
import type { Field, Literal, Shape, ShapeOf, Structure } from './Shape.js'
import { isInteger, isStock, isUnmodified } from './stock.js'
import { readContent, readUntagged, type Reader } from './untagged/read.js'

/** The members of io-ts's classes. Each has only those that its `_tag` implies. */
export interface Tagged extends t.Mixed {
  readonly _tag?: string
  readonly props: t.Props
  readonly type: t.Mixed
  readonly types: ReadonlyArray<t.Mixed>
  readonly domain: t.Mixed
  readonly codomain: t.Mixed
  readonly keys: object
  readonly value: Literal
  readonly predicate: (value: never) => boolean
}

export { resolve, type Resolved }

const fieldsOf = (props: t.Props, optional: boolean): ReadonlyMap<string, Field> =>
  new Map(Object.entries(props).map(([key, codec]) => [key, { shape: shapeOf(codec), optional }]))

/** Every value of a shape made of literals alone. */
export const literalsOf = (shape: Shape): ReadonlyArray<Literal> | undefined => {
  const resolved = resolve(shape)
  if (resolved.kind === 'literal') return resolved.values
  const members = resolved.kind === 'union' ? resolved.members.map(literalsOf) : [undefined]
  return members.includes(undefined) ? undefined : [...new Set(members.flatMap((values) => values ?? []))]
}

const meets = /* @__PURE__ */ new WeakMap<Shape, WeakMap<Shape, Shape>>()

/** The intersection of two shapes. It is the same object each time, so that recursive ones come to an end. */
const meet = (a: Shape, b: Shape): Shape => {
  if (a === b) return a
  const known = meets.get(a) ?? new WeakMap<Shape, Shape>()
  meets.set(a, known)
  const codec = (): t.Mixed => t.intersection([a.codec, b.codec])
  const shape =
    known.get(b) ??
    (a.kind === 'lazy' || b.kind === 'lazy'
      ? lazily(codec(), () => ({ ...meet(resolve(a), resolve(b)), recursive: true }), false)
      : combine(codec(), a, b))
  known.set(b, shape)
  return shape
}

const mergeFields = (a: ShapeOf<'object'>, b: ShapeOf<'object'>): ReadonlyMap<string, Field> => {
  const fields = new Map(a.fields)
  for (const [key, field] of b.fields) {
    const other = fields.get(key)
    fields.set(
      key,
      other ? { shape: meet(other.shape, field.shape), optional: other.optional && field.optional } : field
    )
  }
  return fields
}

const objects = /* @__PURE__ */ new WeakMap<Shape, Resolved>()

/** A record with finite keys, as the object that it is. */
export const asObject = (shape: Resolved): Resolved => {
  if (shape.kind !== 'dictionary' || shape.keys === undefined) return shape
  const fields = (keys: ReadonlyArray<string>): ReadonlyMap<string, Field> =>
    new Map(keys.map((key) => [key, { shape: shape.item, optional: false }]))
  const object = objects.get(shape) ?? { ...shape, kind: 'object', fields: fields(shape.keys) }
  objects.set(shape, object)
  return object
}

const structureOfBoth = (a: Resolved, b: Resolved): Structure | undefined => {
  if (b.kind === 'unknown') return a
  if (a.kind === 'union') return { kind: 'union', members: a.members.map((member) => meet(member, b)) }
  if (a.kind === 'object' && a.class === undefined) {
    if (b.kind === 'opaque' && b.holds === 'record') {
      return { ...a, rest: a.rest ?? (shapeOf(t.record(t.string, t.unknown)) as ShapeOf<'dictionary'>) }
    }
    if (b.kind === 'dictionary' && b.container === 'record' && a.rest === undefined) return { ...a, rest: b }
    if (b.kind !== 'object' || b.class !== undefined || (a.rest && b.rest)) return undefined
    const rest = a.rest ?? b.rest
    return { kind: 'object', fields: mergeFields(a, b), ...(rest && { rest }) }
  }
  if (a.kind === 'list' && b.kind === 'list' && a.container === b.container) return { ...a, item: meet(a.item, b.item) }
  if (a.kind === 'scalar' && b.kind === 'scalar' && a.scalar === b.scalar) return a
  if (a.kind === 'literal' && b.kind === 'literal') {
    return { kind: 'literal', values: a.values.filter((value) => b.values.includes(value)) }
  }
  if (a.kind === 'literal' && b.kind === 'scalar' && a.values.every((value) => typeof value === b.scalar)) return a
  if (a.kind === 'null' || a.kind === 'undefined') {
    if (b.kind !== 'opaque' && b.kind !== 'union') return a.kind === b.kind ? a : { kind: 'never' }
  }
  return undefined
}

const combine = (codec: t.Mixed, a: Resolved, b: Resolved): Shape => {
  const structure = structureOfBoth(asObject(a), asObject(b)) ?? structureOfBoth(asObject(b), asObject(a))
  if (structure === undefined) return make(codec, { kind: 'opaque' }, true)
  // The members of a distributed union already hold the constraints of the other side.
  const constraints = structure.kind === 'union' ? (a.kind === 'union' ? a : b).constraints : both(a, b)
  return {
    ...make(codec, structure, a.foreign || b.foreign),
    constraints,
    recursive: a.recursive || b.recursive,
    closest: a.closest ?? b.closest
  }
}

const both = (a: Shape, b: Shape): Shape['constraints'] =>
  Array.from({ length: Math.max(a.constraints.length, b.constraints.length) }, (_, i) => [
    ...new Set([...(a.constraints[i] ?? []), ...(b.constraints[i] ?? [])])
  ])

const readDescribed = (codec: t.Mixed, description: Description): Shape => {
  const foreign = !validatesAsDescribed(codec)
  const shape = (structure: Structure): Shape => make(codec, structure, foreign)
  switch (description.kind) {
    case 'scalar':
      return shape(description)
    case 'opaque':
      return make(codec, description, true)
    case 'option':
      return shape({ kind: 'option', item: shapeOf(description.item) })
    case 'set':
      return shape({ kind: 'list', container: 'set', item: shapeOf(description.item) })
    case 'collection':
      return shape({ kind: 'list', container: description.container, item: shapeOf(description.item) })
    case 'nonEmptyArray':
      return {
        ...shape({ kind: 'list', container: 'array', item: shapeOf(description.item) }),
        constraints: [[nonEmpty]]
      }
    case 'map':
      return shape({
        kind: 'dictionary',
        container: 'map',
        key: shapeOf(description.key),
        item: shapeOf(description.item)
      })
    case 'enumeration':
      return shape({
        kind: 'literal',
        values: [...description.members.values()],
        names: [...description.members.keys()]
      })
    case 'instance': {
      const props = resolve(shapeOf(description.props))
      if (props.kind !== 'object') return make(codec, { kind: 'opaque' }, true)
      return make(codec, { kind: 'object', fields: props.fields, class: description.class }, foreign || props.foreign)
    }
    case 'constrained':
      return wrap(codec, shapeOf(description.base), foreign, description.constraint)
    case 'content':
    case 'shown':
      return readContent(reader, codec, description)
  }
}

const reader: Reader = { shapeOf: (codec) => shapeOf(codec), described: readDescribed }

const LEAVES: Readonly<Record<string, Structure>> = {
  StringType: { kind: 'scalar', scalar: 'string' },
  NumberType: { kind: 'scalar', scalar: 'number' },
  BooleanType: { kind: 'scalar', scalar: 'boolean' },
  BigIntType: { kind: 'scalar', scalar: 'bigint' },
  NullType: { kind: 'null' },
  UndefinedType: { kind: 'undefined' },
  VoidType: { kind: 'undefined' },
  UnknownType: { kind: 'unknown' },
  AnyType: { kind: 'unknown' },
  NeverType: { kind: 'never' },
  AnyDictionaryType: { kind: 'opaque', holds: 'record' },
  AnyArrayType: { kind: 'opaque', holds: 'array' },
  ObjectType: { kind: 'opaque', holds: 'object' }
}

/** Whether `t.record` demands every key of this domain. */
const isEnumerable = (domain: Tagged): boolean =>
  domain._tag === 'UnionType'
    ? domain.types.every((member) => isEnumerable(member as Tagged))
    : domain._tag === 'KeyofType' || (domain._tag === 'LiteralType' && typeof domain.value === 'string')

/** io-ts-types' `option` is a union of two strict objects, which its type says is an Option and its names tell from others. */
export const contentOfSome = ({ types }: Tagged): t.Mixed | undefined => {
  const [none, some] = types as ReadonlyArray<Tagged>
  const isPair =
    types.length === 2 && none?.name === 'None' && some?._tag === 'ExactType' && some.name.startsWith('Some<')
  const { _tag: tag, value, ...others } = (isPair && (some.type as Tagged).props) || {}
  return (tag as Tagged | undefined)?.value === 'Some' && Object.keys(others).length === 0 ? value : undefined
}

/** Whether a codec's own `validate`, whatever those of its parts do, is not the one that its tag or description implies. */
export const hasOwnValidate = (codec: Tagged): boolean =>
  descriptionOf(codec)
    ? !validatesAsDescribed(codec)
    : codec._tag === 'ReadonlyType'
      ? !isUnmodified(codec) || codec.validate !== codec.type.validate
      : codec._tag === undefined || !isStock(codec)

const readTagged = (codec: Tagged): Shape => {
  const foreign = hasOwnValidate(codec)
  const shape = (structure: Structure): Shape => make(codec, structure, foreign)
  switch (codec._tag) {
    case 'LiteralType':
      return shape({ kind: 'literal', values: [codec.value] })
    case 'KeyofType':
      return shape({ kind: 'literal', values: Object.keys(codec.keys) })
    case 'InterfaceType':
    case 'StrictType':
    case 'PartialType':
      return shape({ kind: 'object', fields: fieldsOf(codec.props, codec._tag === 'PartialType') })
    case 'ArrayType':
    case 'ReadonlyArrayType':
      return shape({ kind: 'list', container: 'array', item: shapeOf(codec.type) })
    case 'TupleType':
      return shape({ kind: 'tuple', items: codec.types.map(shapeOf) })
    case 'DictionaryType': {
      const [key, item] = [shapeOf(codec.domain), shapeOf(codec.codomain)]
      const keys = isEnumerable(codec.domain as Tagged) ? literalsOf(key)?.map(String) : undefined
      return shape({ kind: 'dictionary', container: 'record', key, item, ...(keys && { keys }) })
    }
    case 'UnionType': {
      const [union, item] = [shape({ kind: 'union', members: codec.types.map(shapeOf) }), contentOfSome(codec)]
      return item
        ? { ...shape({ kind: 'option', item: shapeOf(item), written: union }), inferred: 'yes' }
        : { ...union, closest: closestOf(codec) }
    }
    case 'IntersectionType': {
      const inner = codec.types.map(shapeOf).reduce(meet)
      return wrap(codec, inner, foreign)
    }
    case 'ExactType':
    case 'ReadonlyType':
      return wrap(codec, shapeOf(codec.type), foreign)
    case 'RefinementType': {
      const brand = {
        name: 'brand',
        args: [codec.name],
        message: `expected ${codec.name}`,
        of: codec,
        test: codec.predicate
      }
      return wrap(codec, shapeOf(codec.type), foreign, isInteger(codec) ? integer : brand)
    }
    case 'RecursiveType':
      return lazily(codec, () => ({ ...wrap(codec, resolve(shapeOf(codec.type)), foreign), recursive: true }), foreign)
    case undefined:
      return traitsOf(codec) || typeof codec.is !== 'function' ? shape({ kind: 'opaque' }) : readUntagged(reader, codec)
    default:
      return shape(LEAVES[codec._tag] ?? { kind: 'opaque' })
  }
}

const shapes = /* @__PURE__ */ new WeakMap<t.Mixed, Shape>()

export const isRead = (codec: t.Mixed): boolean => shapes.has(codec)

/** Reads a codec. This is the border with io-ts's classes, which are told apart by `_tag` and never by `instanceof`. */
export const shapeOf = (codec: t.Mixed): Shape => {
  const known = shapes.get(codec)
  if (known !== undefined) return known
  const description = descriptionOf(codec)
  const shape = description === undefined ? readTagged(codec as Tagged) : readDescribed(codec, description)
  shapes.set(codec, shape)
  return shape
}
