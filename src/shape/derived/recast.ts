import type * as t from 'io-ts'
import { none, some } from '#fp-ts/Option'
import { memberOf } from '../../value/member.js'
import { getProp, instantiate } from '../classes.js'
import { closeness } from '../closeness.js'
import { presentMembers } from '../navigate.js'
import { membersOf, presence } from '../presence.js'
import { asObject, shapeOf, type Resolved } from '../read.js'
import type { Shape, ShapeOf } from '../Shape.js'
import { getField, isObject, isOption, isRecord, setOwn, type Bag } from '../values.js'
import type { Changes } from './respell.js'

/** Gives the two names of a field from its original one: the name that is read, and the name that is written. */
type Names = (key: string) => readonly [from: string, to: string]

interface Recasting {
  readonly names: Names
  /** Whether it goes from the derived codec to the original. */
  readonly back: boolean
  /** What each object has become, so that a cycle stays one. */
  readonly made: Map<object, Map<Shape, Bag>>
}

const recastObject = (how: Recasting, value: Bag, from: ShapeOf<'object'>, to: ShapeOf<'object'>): unknown => {
  const known = how.made.get(value) ?? new Map<Shape, Bag>()
  if (known.has(to)) return known.get(to)
  const made: Bag = {}
  how.made.set(value, known.set(to, made))
  for (const key of from.class ? [] : Object.keys(value).filter((each) => !from.fields.has(each)))
    setOwn(made, key, from.rest && to.rest ? recast(how, value[key], from.rest.item, to.rest.item) : value[key])
  for (const [read, written] of [...(how.back ? to : from).fields.keys()].map(how.names)) {
    const [have, want] = [from.fields.get(read), to.fields.get(written)]
    const part = have && want && recast(how, getProp(from.class, value, read), have.shape, want.shape, want.optional)
    if (part !== undefined || !want?.optional) setOwn(made, written, part)
  }
  const instance = to.class && instantiate(to.class, made)
  if (instance?._tag === 'Left') throw new TypeError('a factory has refused its props')
  known.set(to, (instance?.right ?? made) as Bag)
  return known.get(to)
}

const recastMember = (how: Recasting, value: unknown, from: Resolved, to: Resolved): unknown => {
  if (from.kind === 'list' && to.kind === 'list') {
    const given = typeof from.container === 'object' ? from.container.toIterable(value as never) : value
    const items = Array.from(given as Iterable<unknown>, (item) => recast(how, item, from.item, to.item))
    if (typeof to.container === 'object') return to.container.fromArray(items as Array<never>)
    return to.container === 'set' ? new Set(items) : items
  }
  if (from.kind === 'tuple' && to.kind === 'tuple')
    return from.items.map((item, i) => recast(how, (value as Array<unknown>)[i], item, to.items[i] as Shape))
  if (from.kind === 'dictionary' && to.kind === 'dictionary') {
    const given = from.container === 'map' ? [...(value as Map<string, unknown>)] : Object.entries(value as Bag)
    const entries = given.map(([key, item]) => [key, recast(how, item, from.item, to.item)] as const)
    return to.container === 'map' ? new Map(entries) : Object.fromEntries(entries)
  }
  const [have, want] = [asObject(from), asObject(to)]
  if (have.kind === 'object' && want.kind === 'object') return recastObject(how, value as Bag, have, want)
  return from.kind === 'option' ? recast(how, value, from, to) : value
}

const recast = (how: Recasting, value: unknown, from: Shape, to: Shape, optional = false): unknown => {
  if (from.codec === to.codec && value !== undefined) return value
  const [have, want] = [presence(from), presence(to)]
  const option = have.option && isOption(value) ? value : undefined
  if (value === null || value === undefined || option?._tag === 'None') {
    if (want.forms.includes(option ? 'none' : value === null ? 'null' : 'undefined')) return value
    return want.option && !optional ? none : !optional && want.forms.includes('null') ? null : undefined
  }
  if (!have.present || !want.present) return value
  if (option || want.option) {
    const content = recast(how, option ? option.value : value, have.present, want.present)
    return want.option ? some(content) : content
  }
  // A derived union has the members of the original, in their order.
  const [these, those] = [membersOf(have.present), membersOf(want.present)]
  const held = these.length === 1 ? these[0] : isObject(value) ? memberOf(have.present, value) : undefined
  const index = these.findIndex(({ codec }) => codec === held?.codec)
  const [member, other] = [these[index], those[index]]
  return member && other && member.codec !== other.codec ? recastMember(how, value, member, other) : value
}

/** How values go between a codec and one that is derived from it, for the user's functions on the original. */
export interface Passage extends Changes {
  /** Set if a derived value may lack fields, and is then none that such a function can be asked about. */
  readonly partial?: true
  /** Set if it has more fields, so that a value of the original cannot become one. */
  readonly extended?: true
}

/** The value that the original codec would hold, unless one of its classes refuses to be made. */
export const back = (
  { rename }: Passage,
  value: unknown,
  derived: t.Mixed,
  original: t.Mixed
): { readonly value: unknown } | undefined => {
  const how: Recasting = { back: true, names: (key) => [rename(key), key], made: new Map() }
  try {
    return { value: recast(how, value, shapeOf(derived), shapeOf(original)) }
  } catch {
    return undefined
  }
}

export const forth = ({ rename }: Passage, value: unknown, original: t.Mixed, derived: t.Mixed): unknown =>
  recast(
    { back: false, names: (key) => [key, rename(key)], made: new Map() },
    value,
    shapeOf(original),
    shapeOf(derived)
  )

/** Whether a partial value has every field of a member of a shape that is closest to it, in nested objects too. */
export const isComplete = (value: unknown, shape: Shape): boolean => {
  const held = presence(shape).option && isOption(value) ? (value._tag === 'Some' ? value.value : null) : value
  if (!isRecord(held)) return held !== undefined
  const members = presentMembers(shape).map(asObject)
  const ranks = members.map((member) =>
    member.kind === 'object' || member.codec.is(held) ? closeness(member, held) : -2
  )
  return members.some(
    (member, i) =>
      ranks[i] === Math.max(-1, ...ranks) &&
      (member.kind !== 'object' ||
        [...member.fields].every(([key, field]) => isComplete(getField(held, key), field.shape)))
  )
}
