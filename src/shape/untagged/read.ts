import * as t from 'io-ts'
import type { Base } from '../../step/scalars.js'
import { describe, integer, type Constraint, type Description, type Replacement } from '../description.js'
import { make, resolve, wrap, lazily, type Resolved } from '../make.js'
import type { Shape } from '../Shape.js'
import { containerOf } from './containers.js'
import { baseTaken, isNamedAsLeaf, literalsNamed } from './leaves.js'
import { likenessOf, looksInside } from './likeness.js'
import { admits, ask } from './probes.js'

/** The entries of the reader, which this is a part of. */
export interface Reader {
  readonly shapeOf: (codec: t.Mixed) => Shape
  readonly described: (codec: t.Mixed, description: Description) => Shape
}

/** What has been inferred may be wider than the codec, so its `is` has the last word. */
const lastWord = ({ name, is }: t.Mixed): Constraint => ({
  name: 'brand',
  args: [name],
  message: `expected ${name}`,
  test: is
})

const scalar = (codec: t.Mixed, base: Base): Shape => ({
  ...make(codec, { kind: 'scalar', scalar: base }, true),
  constraints: [...(/^Int(FromString)?$/.test(codec.name) && !admits(codec, 0.5) ? [[integer]] : []), [lastWord(codec)]]
})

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

/** A value that fits the likeness is rebuilt by it. One that only `is` takes shows that the likeness is not the codec. */
const rebuiltBy = (like: t.Mixed, codec: t.Mixed): t.Mixed =>
  t.union([
    t.recursion(codec.name, () => t.refinement(like, codec.is, codec.name)),
    describe(new t.Type(codec.name, codec.is, codec.validate, codec.encode), { kind: 'opaque' })
  ])

const content = (reader: Reader, codec: t.Mixed, replacement: Replacement): Shape => {
  const inner = container(reader, codec)
  if (inner !== undefined) return inner
  const like = likenessOf(codec) ?? ask(codec) ?? literalsNamed(codec)
  const shape = like && concealed(reader.shapeOf(like), replacement)
  const isHidden = shape ? shape.kind === 'opaque' && shape.hidden : looksInside(codec)
  if (isHidden) {
    const parts = like && { like: reader.shapeOf(like), rebuilt: reader.shapeOf(rebuiltBy(like, codec)) }
    return make(codec, { kind: 'opaque', hidden: { replacement, ...parts } }, true)
  }
  if (shape !== undefined) return wrap(codec, shape, true, like === t.unknown ? undefined : lastWord(codec))
  const base = baseTaken(codec)
  return base ? scalar(codec, base) : make(codec, { kind: 'opaque' }, true)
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

/** The shape of a codec without a tag, from its behaviour: a container or a leaf of io-ts-types, or else opaque. */
export const readUntagged = (reader: Reader, codec: t.Mixed): Shape => {
  const base = isNamedAsLeaf(codec) ? baseTaken(codec) : undefined
  const shape = base ? scalar(codec, base) : container(reader, codec)
  return shape ? { ...shape, inferred: 'yes' } : make(codec, { kind: 'opaque' }, true)
}
