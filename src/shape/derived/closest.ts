import * as t from 'io-ts'
import { baseOf } from '../../step/scalars.js'
import { closeness } from '../closeness.js'
import { copyWith } from '../codecs/constraints.js'
import { isStrict } from '../context.js'
import { CLOSEST, type Closest } from '../description.js'
import { hasParts, presentMembers } from '../navigate.js'
import { scalarOf } from '../opaque.js'
import { membersOf } from '../presence.js'
import { asObject, shapeOf, type Resolved } from '../read.js'
import { tagsOf } from '../tags.js'
import { isObject } from '../values.js'
import { undeclaredKeys } from './undeclared.js'

/**
 * `t.union` takes the first member that matches. Once a derivation has taken fields from the members, or made them
 * optional, the first would take the values of the others, and leave them unchecked or strip them.
 */

/** Whether `t.partial` would take a value of this member. */
const mayBeObject = (member: Resolved): boolean => {
  const scalar = scalarOf(member)
  if (scalar !== undefined) return /^(date|bytes)$/.test(baseOf(scalar))
  return member.kind === 'list' ? member.container !== 'array' : member.kind !== 'tuple' && member.kind !== 'literal'
}

/** Whether a union has an object and something that could be taken for it. With `byTag`, a tag tells them apart. */
export const hasRivalObjects = (union: t.Mixed, byTag: boolean): boolean => {
  const members = presentMembers(shapeOf(union)).map(asObject)
  const objects = members.filter(({ kind }) => kind === 'object')
  const options = membersOf(shapeOf(union)).filter(
    (each) => each.kind === 'option' && !presentMembers(each).some(mayBeObject)
  )
  return (
    objects.length > 0 &&
    members.filter(mayBeObject).length + options.length > 1 &&
    !(byTag && tagsOf(objects).length > 0)
  )
}

const holdsParts = (member: Resolved): boolean =>
  member.kind === 'tuple'
    ? member.items.some(hasParts)
    : (member.kind === 'list' || member.kind === 'dictionary') && hasParts(member.item)

/** The same for a derivation that keeps tags and reaches into collections, which may be taken for each other too. */
export const hasRivals = (union: t.Mixed): boolean =>
  hasRivalObjects(union, true) || presentMembers(shapeOf(union)).filter(holdsParts).length > 1

/**
 * A union that takes the member that matches and declares the most present keys. If it is `partial`, a member that
 * declares more than any that matches was meant, and its errors count.
 */
export const closestUnion = (union: t.UnionC<[t.Mixed, t.Mixed]>, partial: boolean): t.Mixed => {
  const ranked = (value: object): ReadonlyArray<{ codec: t.Mixed; key: string; rank: number; isMeant: boolean }> =>
    union.types
      .map((codec, i) => {
        const members = presentMembers(shapeOf(codec))
        const rank = closeness(shapeOf(codec), value)
        return { codec, key: String(i), rank, isMeant: partial && members.every(({ kind }) => kind === 'object') }
      })
      .sort((a, b) => b.rank - a.rank)
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    if (!isObject(input)) return union.validate(input, context)
    const errors: t.Errors = []
    let least = -1
    for (const { codec, key, rank, isMeant } of ranked(input)) {
      if (rank < least) break
      const within = t.appendContext(context, key, codec, input)
      const result = codec.validate(input, within)
      const looks = result._tag === 'Right' && isStrict(context) && !shapeOf(codec).foreign
      const own = result._tag === 'Left' ? result.left : looks ? undeclaredKeys(codec, input, result.right, within) : []
      if (result._tag === 'Right' && own.length === 0) return result
      errors.push(...own)
      if (isMeant && rank > 0) least = rank
    }
    return t.failures(errors)
  }
  const encode = (value: unknown): unknown =>
    ((isObject(value) && ranked(value).find(({ codec }) => codec.is(value))?.codec) || union).encode(value)
  const mark: Closest = { partial, validate }
  return Object.assign(copyWith(union, { validate }), {
    encode: union.encode === t.identity ? t.identity : encode,
    [CLOSEST]: mark
  })
}
