import { getProp, isInstance } from '../shape/classes.js'
import { closeness } from '../shape/closeness.js'
import { opened, presentMembers } from '../shape/navigate.js'
import { accepts, isWholeCodec } from '../shape/opaque.js'
import { membersOf } from '../shape/presence.js'
import { literalsOf, type Resolved } from '../shape/read.js'
import type { Literal, Shape } from '../shape/Shape.js'
import { hasContent, isDate, isDictionary, isMap, isOption, isRecord, isSet } from '../shape/values.js'

/** Whether an object is of a member's kind, as far as that shows from outside. */
export const isOfKind = (member: Resolved, value: object): boolean => {
  const shape = opened(member)
  switch (shape.kind) {
    case 'object':
      return isRecord(value) && !isDate(value) && !isMap(value) && !isSet(value) && !ArrayBuffer.isView(value)
    case 'tuple':
      return Array.isArray(value)
    case 'list':
      if (typeof shape.container === 'object') return shape.container.is(value)
      return shape.container === 'set' ? isSet(value) : Array.isArray(value)
    case 'dictionary':
      return shape.container === 'map' ? isMap(value) : isDictionary(value)
    default:
      return accepts(shape, value)
  }
}

const hasTags = (member: Resolved, value: object): boolean =>
  member.kind !== 'object' ||
  ((member.class === undefined || isInstance(member.class, value)) &&
    [...member.fields].every(
      ([key, { shape, optional }]) =>
        optional || (literalsOf(shape)?.includes(getProp(member.class, value, key) as Literal) ?? true)
    ))

const among = (members: ReadonlyArray<Resolved>, value: object, nested = false): Resolved | undefined => {
  const candidates = members.filter((member) => isOfKind(member, value) && hasTags(member, value))
  if (candidates.length < 2) return candidates[0]
  const isOwnClass = (member: Resolved): boolean =>
    member.kind === 'object' && member.class?.type.prototype === Object.getPrototypeOf(value)
  const isDeep = nested || members.some(({ closest }) => closest)
  const keys = (member: Resolved): number => {
    if (isDeep) return closeness(member, value)
    if (member.kind === 'object') return [...member.fields.keys()].filter((key) => key in value).length
    return isWholeCodec(member) && hasContent(value) ? 0.5 : 0
  }
  return candidates
    .sort((a, b) => +isOwnClass(b) - +isOwnClass(a) || keys(b) - keys(a))
    .find((member) => accepts(member, value))
}

/** The member that a present object is: by its kind, class and tags where they decide, and else by `is`. */
export const memberOf = (shape: Shape, value: object): Resolved | undefined => {
  const members = presentMembers(shape)
  return members.length === 1 ? members[0] : among(members, value)
}

/** The same among the members as they are declared, of which one may be an Option. With `nested`, keys count at any depth. */
export const declaredMemberOf = (shape: Shape, value: object, nested: boolean): Resolved | undefined => {
  const members = membersOf(shape)
  const options = members.filter(({ kind }) => kind === 'option')
  if (isOption(value) && options.length > 0) return options.find((each) => accepts(each, value))
  const others = members.filter((each) => !options.includes(each))
  return members.length === 1 ? others[0] : among(others, value, nested)
}
