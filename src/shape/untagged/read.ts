import * as t from 'io-ts'
import { describe, integer, type Constraint, type Description, type Replacement } from '../description.js'
import { make, resolve, wrap, lazily, type Resolved } from '../make.js'
import type { Shape } from '../Shape.js'
import { isObject, isPlain } from '../values.js'
import { containerOf } from './containers.js'
import { guardsParts, likenessOf, looksInside } from './likeness.js'
import { bareName, isNamedAsLeaf, literalsNamed } from './names.js'
import { admits, ask } from './probes.js'
import { baseTaken } from './samples.js'

/** The entries of the reader, which this is a part of. */
export interface Reader {
  readonly shapeOf: (codec: t.Mixed) => Shape
  readonly described: (codec: t.Mixed, description: Description) => Shape
}

/** What has been inferred may be wider than the codec, so its `is` has the last word. */
const lastWord = (codec: t.Mixed): Constraint => ({
  name: 'brand',
  args: [codec.name],
  message: `expected ${codec.name}`,
  of: codec,
  test: codec.is
})

const scalar = (codec: t.Mixed): Shape | undefined => {
  const base = isNamedAsLeaf(codec) ? baseTaken(codec) : undefined
  const isInt = /^Int(FromString)?$/.test(bareName(codec.name)) && !admits(codec, 0.5)
  const constraints = [...(isInt ? [[integer]] : []), [lastWord(codec)]]
  return base && { ...make(codec, { kind: 'scalar', scalar: base }, true), constraints }
}

const container = (reader: Reader, codec: t.Mixed): Shape | undefined => {
  const description = containerOf(codec)
  const shape = description && reader.described(codec, description)
  // An Option has nothing to check but its content.
  return shape?.kind === 'option'
    ? shape
    : shape && { ...shape, constraints: [...shape.constraints, [lastWord(codec)]] }
}

/** The shape with each object in it hidden. */
const concealed = (given: Shape, replacement: Replacement): Shape => {
  const [shape, inner] = [resolve(given), (part: Shape): Shape => concealed(part, replacement)]
  const isObject = (part: Shape): boolean => /^(object|union)$/.test(resolve(part).kind) && inner(part) !== part
  const isWhole =
    shape.kind === 'object' ||
    shape.recursive ||
    (shape.kind === 'dictionary' && shape.keys) ||
    (shape.kind === 'union' && shape.members.filter(isObject).length > 1)
  if (isWhole) {
    const hidden = { replacement, like: shape, rebuilt: shape }
    return { ...make(shape.codec, { kind: 'opaque', hidden }, true), identities: shape.identities }
  }
  if (shape.inferred) return given
  const changed = (old: ReadonlyArray<Shape>, next: (parts: ReadonlyArray<Shape>) => Resolved): Shape => {
    const parts = old.map(inner)
    return parts.every((part, i) => part === old[i]) ? given : next(parts)
  }
  switch (shape.kind) {
    case 'list':
    case 'option':
    case 'dictionary':
      return changed([shape.item], ([item]) => ({ ...shape, item: item as Shape }))
    case 'tuple':
      return changed(shape.items, (items) => ({ ...shape, items }))
    case 'union':
      return changed(shape.members, (members) => ({ ...shape, members }))
    default:
      return given
  }
}

/** Whether a codec keeps a value's fields as plain data. One of the user's may make an instance of them. */
const isData = (codec: t.Mixed, value: unknown): boolean => {
  const again =
    isObject(value) && !isPlain(value) && !Array.isArray(value)
      ? codec.decode(codec.encode({ ...(value as object) }))
      : undefined
  return again?._tag !== 'Right' || isPlain(again.right)
}

/** A value that fits the likeness is rebuilt by it. One that only `is` takes shows that the likeness is not the codec. */
const rebuiltBy = (like: t.Mixed, codec: t.Mixed): t.Mixed =>
  t.union([
    t.recursion(codec.name, () => t.refinement(like, (value) => codec.is(value) && isData(codec, value), codec.name)),
    describe(new t.Type(codec.name, codec.is, codec.validate, codec.encode), { kind: 'opaque' })
  ])

/** The shape of a codec that is like another, which shows its parts. */
const byLikeness = (reader: Reader, codec: t.Mixed, like: t.Mixed, replacement: Replacement): Shape => {
  const shape = concealed(reader.shapeOf(like), replacement)
  if (shape.kind !== 'opaque' || shape.hidden === undefined)
    return wrap(codec, shape, true, like === t.unknown ? undefined : lastWord(codec))
  const hidden = { replacement, like: reader.shapeOf(like), rebuilt: reader.shapeOf(rebuiltBy(like, codec)) }
  return make(codec, { kind: 'opaque', hidden }, true)
}

const content = (reader: Reader, codec: t.Mixed, replacement: Replacement): Shape => {
  const known = scalar(codec) ?? container(reader, codec)
  if (known !== undefined) return known
  const like = likenessOf(codec) ?? ask(codec) ?? literalsNamed(codec)
  if (like !== undefined) return byLikeness(reader, codec, like, replacement)
  const base = codec.name.includes(' | ') ? undefined : baseTaken(codec)
  if (base !== undefined && !guardsParts(codec)) return make(codec, { kind: 'opaque', scalar: base }, true)
  return make(codec, { kind: 'opaque', ...(looksInside(codec) && { hidden: { replacement } }) }, true)
}

/** The shape of what a container of another library holds. It is read on demand, since it may hold the container. */
export const readContent = (
  reader: Reader,
  codec: t.Mixed,
  description: Extract<Description, { readonly kind: 'content' | 'shown' }>
): Shape =>
  lazily(
    codec,
    () =>
      description.kind === 'shown'
        ? concealed(reader.shapeOf(description.item), description.replacement)
        : {
            ...resolve(content(reader, codec, description.replacement)),
            inferred: description.named ? 'named' : 'yes'
          },
    true
  )

/** The shape of a codec without a tag, from its behaviour: a container, a leaf or a wrapper of io-ts-types, or else opaque. */
export const readUntagged = (reader: Reader, codec: t.Mixed): Shape => {
  const known = scalar(codec) ?? container(reader, codec)
  if (known !== undefined) return { ...known, inferred: 'yes' }
  const like = guardsParts(codec) ? likenessOf(codec) : undefined
  if (like === undefined || [t.unknown, t.UnknownRecord, t.UnknownArray].some((each) => each === like))
    return make(codec, { kind: 'opaque' }, true)
  return lazily(
    codec,
    () => ({ ...resolve(byLikeness(reader, codec, like, 'the codec that it wraps')), inferred: 'named' }),
    true
  )
}
