import * as t from 'io-ts'
import { DefinitionError } from '../../issue/errors.js'
import { elements, keyed, values, type Segment } from '../../optic/path.js'
import { constrained } from '../codecs/constraints.js'
import { map, nonEmptyArray, option, set } from '../codecs/containers.js'
import { descriptionOf, type Description } from '../description.js'
import { contentOfSome, shapeOf, type Tagged } from '../read.js'

export type Test = (value: never) => boolean

/** The outermost layer of a codec: its parts, and how to make one like it of others. A shape has lost that. */
export type Layer =
  | { readonly kind: 'leaf' }
  | { readonly kind: 'object'; readonly props: t.Props; readonly partial: boolean }
  | { readonly kind: 'union' | 'intersection'; readonly members: ReadonlyArray<t.Mixed> }
  | { readonly kind: 'recursion'; readonly inner: t.Mixed }
  /** What has its `inner` at its own path. */
  | { readonly kind: 'wrapper' | 'readonly' | 'option'; readonly inner: t.Mixed; readonly remake: Remake }
  /** A brand or a constraint. A `sized` one asks only for a length. */
  | {
      readonly kind: 'brand' | 'constraint' | 'sized'
      readonly inner: t.Mixed
      readonly test: Test
      readonly remake: (inner: t.Mixed, test: Test) => t.Mixed
    }
  /** `keys` are those of a record whose domain is finite. */
  | {
      readonly kind: 'collection'
      readonly parts: ReadonlyArray<readonly [Segment, t.Mixed]>
      readonly remake: (...parts: ReadonlyArray<t.Mixed>) => t.Mixed
      readonly keys?: ReadonlyArray<string> | undefined
    }

type Remake = (inner: t.Mixed) => t.Mixed

const listOf = (item: t.Mixed, remake: Remake): Layer => ({ kind: 'collection', parts: [[elements, item]], remake })

/** A class, or a container of the user's, cannot hold other parts than its type says, and so gives way to plain data. */
const describedLayer = (description: Description): Layer => {
  switch (description.kind) {
    case 'option':
      return { kind: 'option', inner: description.item, remake: option }
    case 'set':
      return listOf(description.item, set)
    case 'nonEmptyArray':
      return listOf(description.item, nonEmptyArray)
    case 'collection':
      return listOf(description.item, t.array)
    case 'map':
      return { kind: 'collection', parts: [[values, description.item]], remake: (item) => map(description.key, item) }
    case 'instance':
      return { kind: 'wrapper', inner: description.props, remake: t.identity }
    case 'constrained': {
      const { base, constraint } = description
      const isSized = /^(min|max)Length$/.test(constraint.name) && shapeOf(base).kind !== 'object'
      const remake = (inner: t.Mixed, test: Test): t.Mixed => constrained(inner, { ...constraint, test })
      return { kind: isSized ? 'sized' : 'constraint', inner: base, test: constraint.test, remake }
    }
    default:
      return { kind: 'leaf' }
  }
}

/** io-ts-types' `option`, which is known by the names of its members. */
const writtenOption = (none: t.Mixed, value: t.Mixed): t.Mixed =>
  t.union([none, t.strict({ _tag: t.literal('Some'), value }, `Some<${value.name}>`)], `Option<${value.name}>`)

const defining = /* @__PURE__ */ new Set<t.Mixed>()

/** io-ts runs the function of a recursion until it has returned once, so one that derives from itself would never end. */
const definitionOf = (codec: Tagged): t.Mixed => {
  const message = `${codec.name} is derived from inside its own definition; derive from the finished codec`
  if (defining.has(codec))
    throw new DefinitionError([{ code: 'conflict', path: '', message }], 'The codec cannot be derived')
  defining.add(codec)
  try {
    return codec.type
  } finally {
    defining.delete(codec)
  }
}

const taggedLayer = (codec: Tagged): Layer => {
  switch (codec._tag) {
    case 'InterfaceType':
    case 'PartialType':
      return { kind: 'object', props: codec.props, partial: codec._tag === 'PartialType' }
    case 'UnionType': {
      const inner = contentOfSome(codec)
      return inner
        ? { kind: 'option', inner, remake: (value) => writtenOption(codec.types[0] as t.Mixed, value) }
        : { kind: 'union', members: codec.types }
    }
    case 'IntersectionType':
      return { kind: 'intersection', members: codec.types }
    case 'ArrayType':
      return listOf(codec.type, t.array)
    case 'ReadonlyArrayType':
      return listOf(codec.type, t.readonlyArray)
    case 'TupleType': {
      const parts = codec.types.map((item, i) => [keyed(i), item] as const)
      return { kind: 'collection', parts, remake: (...items) => t.tuple(items as [t.Mixed]) }
    }
    case 'DictionaryType': {
      const [shape, remake] = [shapeOf(codec), (item: t.Mixed): t.Mixed => t.record(codec.domain, item)]
      const keys = shape.kind === 'dictionary' ? shape.keys : undefined
      return { kind: 'collection', parts: [[values, codec.codomain]], remake, keys }
    }
    case 'ExactType':
      return { kind: 'wrapper', inner: codec.type, remake: (inner) => t.exact(inner as t.HasProps) }
    case 'ReadonlyType':
      return { kind: 'readonly', inner: codec.type, remake: t.readonly }
    case 'RefinementType': {
      const remake = (inner: t.Mixed, test: Test): t.Mixed => t.refinement(inner, test as () => boolean, codec.name)
      return { kind: 'brand', inner: codec.type, test: codec.predicate, remake }
    }
    case 'RecursiveType':
      return { kind: 'recursion', inner: definitionOf(codec) }
    default:
      return { kind: 'leaf' }
  }
}

export const layerOf = (codec: t.Mixed): Layer => {
  const description = descriptionOf(codec)
  return description ? describedLayer(description) : taggedLayer(codec as Tagged)
}
