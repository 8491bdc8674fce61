import * as t from 'io-ts'
import { copyWith } from '../codecs/constraints.js'
import { presentMembers } from '../navigate.js'
import { coreOf } from '../presence.js'
import { asObject, literalsOf, shapeOf, type Resolved } from '../read.js'
import type { Literal, Shape } from '../Shape.js'
import { tagsOf } from '../tags.js'
import { getField, isRecord, type Bag } from '../values.js'

/**
 * `t.union` takes the first member that matches. Once a derivation has taken fields from the members, or made them
 * optional, the first would take the values of the others, and leave them unchecked or strip them.
 */

const CLOSEST = /* @__PURE__ */ Symbol.for('bifocal-ts/closest')

/** Whether a union's `validate` is that of `closestUnion`, and if so, whether that is `strict`. */
export const closenessOf = ({ validate }: t.Mixed): { readonly strict: boolean } | undefined =>
  (validate as { readonly [CLOSEST]?: { readonly strict: boolean } })[CLOSEST]

const objectsOf = (shape: Shape): ReadonlyArray<Resolved> =>
  presentMembers(shape)
    .map(asObject)
    .filter((member) => member.kind === 'object' || (member.kind === 'dictionary' && member.container === 'record'))

/** Whether a union has several objects and no tag to tell them by. */
export const isUntagged = (union: t.Mixed): boolean => {
  const objects = objectsOf(shapeOf(union))
  return objects.length > 1 && tagsOf(objects).length === 0
}

/** How many keys of an object a member declares. It is -1 if a literal says that the object is another's. */
export const closeness = (member: Resolved, value: Bag, nameOf: (key: string) => string = t.identity): number => {
  if (member.kind !== 'object') return Object.keys(value).length
  const given = [...member.fields].flatMap(([key, { shape }]) => {
    const [held, core] = [getField(value, nameOf(key)), coreOf(shape)]
    return held === undefined
      ? []
      : [typeof held === 'object' || (core && literalsOf(core)?.includes(held as Literal)) !== false]
  })
  return given.includes(false) ? -1 : given.length
}

/**
 * A union that takes the member that matches and declares the most present keys, as a mapping does. If it is `strict`,
 * a member that declares more than any that matches was meant, and its errors count.
 */
export const closestUnion = (union: t.UnionC<[t.Mixed, t.Mixed]>, strict: boolean): t.Mixed => {
  const ranked = (value: Bag): ReadonlyArray<{ codec: t.Mixed; key: string; keys: number; isMeant: boolean }> =>
    union.types
      .map((codec, i) => {
        const objects = objectsOf(shapeOf(codec))
        const keys = Math.max(-1, ...objects.map((member) => closeness(member, value)))
        return { codec, key: String(i), keys, isMeant: strict && objects.some(({ kind }) => kind === 'object') }
      })
      .sort((a, b) => b.keys - a.keys)
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    if (!isRecord(input)) return union.validate(input, context)
    const errors: t.Errors = []
    let least = -1
    for (const { codec, key, keys, isMeant } of ranked(input)) {
      if (keys < least) break
      const result = codec.validate(input, t.appendContext(context, key, codec, input))
      if (result._tag === 'Right') return result
      errors.push(...result.left)
      if (isMeant && keys > 0) least = keys
    }
    return t.failures(errors)
  }
  const encode = (value: unknown): unknown =>
    ((isRecord(value) && ranked(value).find(({ codec }) => codec.is(value))?.codec) || union).encode(value)
  return Object.assign(copyWith(union, { validate: Object.assign(validate, { [CLOSEST]: { strict } }) }), {
    encode: union.encode === t.identity ? t.identity : encode
  })
}
