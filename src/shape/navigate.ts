import * as t from 'io-ts'
import { isTraversal, type Path, type Segment, type Selector } from '../optic/path.js'
import { asking } from './asking.js'
import { coreOf, membersOf, presence } from './presence.js'
import { asObject, shapeOf, type Resolved } from './read.js'
import { remembering } from './remembering.js'
import type { Field, Shape } from './Shape.js'
import { admits } from './untagged/probes.js'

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

const presentLists = /* @__PURE__ */ new WeakMap<Shape, ReadonlyArray<Resolved>>()

/** The members of a shape when it is present. */
export const presentMembers = (shape: Shape): ReadonlyArray<Resolved> => {
  const known = presentLists.get(shape)
  if (known !== undefined) return known
  const core = coreOf(shape)
  const members = core ? membersOf(core).flatMap((m) => (m.kind === 'option' ? presentMembers(m) : [m])) : []
  presentLists.set(shape, members)
  return members
}

/** Whether a member has the field of a selector, and that can hold its value. A brand or a constraint may refuse it. */
const isSelectedBy = (member: Resolved, { field, value }: Selector): boolean => {
  const shape = asObject(member)
  const held = shape.kind === 'object' ? shape.fields.get(field) : undefined
  return !!held && presentMembers(held.shape).some((each) => asking(admits, each.codec, value))
}

const selections = /* @__PURE__ */ remembering((_: Shape) => new Map<string, Shape>())

/** The members of a list's elements that a selector can find. Undefined if there are none. */
export const selectedIn = (list: Resolved, selector: Selector): Shape | undefined => {
  const core = list.kind === 'list' && !presence(list.item).option ? coreOf(list.item) : undefined
  const all = core ? membersOf(core) : []
  const members = all.filter((member) => isSelectedBy(member, selector))
  if (core?.kind !== 'union' || members.length < 2) return members[0]
  // The members name the shape, and not the value, which may be a stranger's.
  const [known, key] = [selections(core), members.map((member) => all.indexOf(member)).join()]
  if (!known.has(key)) known.set(key, members.length === all.length ? core : { ...core, members, constraints: [] })
  return known.get(key)
}

const childrenOf = (member: Resolved, segment: Segment): ReadonlyArray<Shape> => {
  const shape = opened(member)
  if (segment.kind === 'values') return shape.kind === 'dictionary' ? [shape.item] : []
  if (segment.kind === 'elements')
    return shape.kind === 'list' ? [shape.item] : shape.kind === 'tuple' ? shape.items : []
  const child = segment.kind === 'select' ? selectedIn(shape, segment) : fieldOf(shape, segment.key)?.shape
  return child === undefined ? [] : [child]
}

/** The shapes at a path, one for each union member that has it. None if the path names nothing. */
export const shapesAt = (shape: Shape, path: Path): ReadonlyArray<Shape> =>
  path.reduce<ReadonlyArray<Shape>>(
    (shapes, segment) => [...new Set(shapes.flatMap(presentMembers).flatMap((member) => childrenOf(member, segment)))],
    [shape]
  )

/** A path in which a selector's bare `1` or `true` is text, where its field holds nothing else. */
export const spelt = (shape: Shape, path: Path): Path =>
  path.every(({ kind }) => kind !== 'select')
    ? path
    : path.reduce<Path>((done, segment) => {
        const isText = segment.kind === 'select' && shapesAt(shape, [...done, segment]).length === 0
        const text = isText ? { ...segment, value: String(segment.value) } : undefined
        return [...done, text && shapesAt(shape, [...done, text]).length > 0 ? text : segment]
      }, [])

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

/** Whether no present value of a shape has parts. */
export const isFlat = (shape: Shape): boolean => presentMembers(shape).every(isLeaf)

export const isHidden = (shape: Shape): boolean => shape.kind === 'opaque' && shape.hidden !== undefined

/** Whether a rule could be about a part of a value, as it can be in a `t.UnknownRecord`, or a nested patch in a hidden one. */
export const hasParts = (shape: Shape): boolean =>
  presentMembers(shape).some((member) => !isLeaf(opened(member)) || isHidden(member))

/** Text of which nothing more is asked. */
export const isPlainString = (shape: Shape): boolean =>
  shape.kind === 'scalar' && shape.scalar === 'string' && shape.constraints.length === 0 && !shape.foreign

/** The shape of a value that is of any one of these. */
export const unionOf = (shapes: ReadonlyArray<Shape>): Shape => {
  const [first = t.undefined, second, ...more] = new Set(shapes.map((shape) => shape.codec))
  return shapeOf(second === undefined ? first : t.union([first, second, ...more]))
}

/** Whether a path leads through declared fields, selectors, `[]` and `{}` alone, as a selection's must. */
export const isSelectable = (shape: Shape, path: Path): boolean => {
  let shapes: ReadonlyArray<Shape> = [shape]
  for (const segment of path) {
    const declared = (owner: Shape): boolean =>
      isTraversal(segment) ||
      segment.kind === 'select' ||
      (segment.kind === 'key' && namesOf(owner).includes(segment.key))
    shapes = [...new Set(shapes.filter(declared).flatMap((owner) => shapesAt(owner, [segment])))]
  }
  return shapes.length > 0
}
