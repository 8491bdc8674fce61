import type * as t from 'io-ts'
import { none, some } from '#fp-ts/Option'
import { getProp, instantiate } from '../classes.js'
import { presentMembers } from '../navigate.js'
import { membersOf, presence } from '../presence.js'
import { asObject, shapeOf, type Resolved } from '../read.js'
import type { Shape, ShapeOf } from '../Shape.js'
import { getField, isOption, isRecord, setOwn, type Bag } from '../values.js'
import { closeness } from './closest.js'
import type { Changes } from './respell.js'

/** Gives the two names of a field from its original one: the name that is read, and the name that is written. */
type Names = (key: string) => readonly [from: string, to: string]

interface Recasting {
  readonly names: Names
  /** Whether it goes from the derived codec to the original. */
  readonly back: boolean
}

const recastObject = (how: Recasting, value: Bag, from: ShapeOf<'object'>, to: ShapeOf<'object'>): unknown => {
  const made: Bag = {}
  for (const key of from.class ? [] : Object.keys(value).filter((each) => !from.fields.has(each)))
    setOwn(made, key, from.rest && to.rest ? recast(how, value[key], from.rest.item, to.rest.item) : value[key])
  for (const [read, written] of [...(how.back ? to : from).fields.keys()].map(how.names)) {
    const [have, want] = [from.fields.get(read), to.fields.get(written)]
    const part = have && want && recast(how, getProp(from.class, value, read), have.shape, want.shape, want.optional)
    if (part !== undefined || !want?.optional) setOwn(made, written, part)
  }
  const instance = to.class && instantiate(to.class, made)
  return instance?._tag === 'Left' ? undefined : (instance?.right ?? made)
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
  const keys = (member: Resolved): number =>
    isRecord(value) && member.kind === 'object' ? closeness(member, value) : 0
  const [held] =
    these.length === 1 ? these : these.filter(({ codec }) => codec.is(value)).sort((a, b) => keys(b) - keys(a))
  const index = these.indexOf(held as Resolved)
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

/** The value that the original codec would hold. */
export const back = ({ rename }: Passage, value: unknown, derived: t.Mixed, original: t.Mixed): unknown =>
  recast({ back: true, names: (key) => [rename(key), key] }, value, shapeOf(derived), shapeOf(original))

export const forth = ({ rename }: Passage, value: unknown, original: t.Mixed, derived: t.Mixed): unknown =>
  recast({ back: false, names: (key) => [key, rename(key)] }, value, shapeOf(original), shapeOf(derived))

/** Whether a partial value has every field of some member of a shape, in nested objects too. */
export const isComplete = (value: unknown, shape: Shape): boolean => {
  const held = presence(shape).option && isOption(value) ? (value._tag === 'Some' ? value.value : null) : value
  if (!isRecord(held)) return held !== undefined
  return presentMembers(shape)
    .map(asObject)
    .some((member) =>
      member.kind === 'object'
        ? closeness(member, held) >= 0 &&
          [...member.fields].every(([key, field]) => isComplete(getField(held, key), field.shape))
        : member.codec.is(held)
    )
}
