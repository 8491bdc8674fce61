import type * as t from 'io-ts'
import { presentMembers } from './navigate.js'
import { coreOf, presence } from './presence.js'
import { asObject, literalsOf, type Resolved } from './read.js'
import type { Literal, Shape } from './Shape.js'
import { getField, isDictionary, isOption, isPlain, isRecord, type Bag } from './values.js'

/** Which member of a union an object was meant for, where the members may lack any field. */

export const CLOSEST: unique symbol = /* @__PURE__ */ Symbol.for('bifocal-ts/closest')

/** The mark of a derived union that takes the closest member. It is `partial` after `deepPartial`. */
export interface Closest {
  readonly partial: boolean
  /** A copy of the codec keeps the mark, and may have another. */
  readonly validate: unknown
}

export const closestOf = (codec: t.Mixed): Closest | undefined => (codec as { readonly [CLOSEST]?: Closest })[CLOSEST]

/** How many objects deep keys are counted. It also ends a cycle. */
const DEPTH = 4

const within = (shape: Shape, given: unknown, nameOf: (key: string) => string, depth: number): number => {
  const [held, core] = [presence(shape).option && isOption(given) ? getField(given, 'value') : given, coreOf(shape)]
  if (typeof held !== 'object')
    return held !== undefined && core && literalsOf(core)?.includes(held as Literal) === false ? -1 : 0
  if (!isRecord(held) || depth === DEPTH) return 0
  const objects = presentMembers(shape).filter((member) => asObject(member).kind === 'object')
  return objects.length === 0 ? 0 : Math.max(...objects.map((member) => closeness(member, held, nameOf, depth + 1)))
}

/**
 * How many keys of an object a member declares, nested ones too, or -1 if a literal says that it is another's. A Date,
 * a Set or an instance has none of a plain object's fields, so any member that is no such object is closer to it.
 */
export const closeness = (member: Resolved, value: Bag, nameOf = (key: string): string => key, depth = 0): number => {
  const shape = asObject(member)
  if (shape.kind === 'dictionary' && shape.container === 'record')
    return isDictionary(value) ? Object.keys(value).length : -1
  if (shape.kind !== 'object') return isPlain(value) ? -1 : Infinity
  const counts = [...shape.fields].flatMap(([key, field]) => {
    const held = getField(value, nameOf(key))
    return held === undefined ? [] : [within(field.shape, held, nameOf, depth)]
  })
  return counts.includes(-1) ? -1 : counts.reduce((sum, count) => sum + count + 1, 0)
}
