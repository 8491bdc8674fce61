import * as t from 'io-ts'
import { baseOf } from '../../step/scalars.js'
import { closeness, CLOSEST, type Closest } from '../closeness.js'
import { copyWith } from '../codecs/constraints.js'
import { presentMembers } from '../navigate.js'
import { scalarOf } from '../opaque.js'
import { asObject, shapeOf, type Resolved } from '../read.js'
import { tagsOf } from '../tags.js'
import { isRecord, type Bag } from '../values.js'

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
export const hasRivals = (union: t.Mixed, byTag: boolean): boolean => {
  const members = presentMembers(shapeOf(union)).map(asObject)
  const objects = members.filter(({ kind }) => kind === 'object')
  return objects.length > 0 && members.filter(mayBeObject).length > 1 && !(byTag && tagsOf(objects).length > 0)
}

/**
 * A union that takes the member that matches and declares the most present keys. If it is `partial`, a member that
 * declares more than any that matches was meant, and its errors count.
 */
export const closestUnion = (union: t.UnionC<[t.Mixed, t.Mixed]>, partial: boolean): t.Mixed => {
  const ranked = (value: Bag): ReadonlyArray<{ codec: t.Mixed; key: string; rank: number; isMeant: boolean }> =>
    union.types
      .map((codec, i) => {
        const members = presentMembers(shapeOf(codec))
        const rank = Math.min(Number.MAX_VALUE, Math.max(-1, ...members.map((member) => closeness(member, value))))
        return { codec, key: String(i), rank, isMeant: partial && members.every(({ kind }) => kind === 'object') }
      })
      .sort((a, b) => b.rank - a.rank)
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    if (!isRecord(input)) return union.validate(input, context)
    const errors: t.Errors = []
    let least = -1
    for (const { codec, key, rank, isMeant } of ranked(input)) {
      if (rank < least) break
      const result = codec.validate(input, t.appendContext(context, key, codec, input))
      if (result._tag === 'Right') return result
      errors.push(...result.left)
      if (isMeant && rank > 0) least = rank
    }
    return t.failures(errors)
  }
  const encode = (value: unknown): unknown =>
    ((isRecord(value) && ranked(value).find(({ codec }) => codec.is(value))?.codec) || union).encode(value)
  const mark: Closest = { partial, validate }
  return Object.assign(copyWith(union, { validate }), {
    encode: union.encode === t.identity ? t.identity : encode,
    [CLOSEST]: mark
  })
}
