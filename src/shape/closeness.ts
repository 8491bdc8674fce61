import { isWholeCodec } from './opaque.js'
import { coreOf, membersOf } from './presence.js'
import { asObject, literalsOf, type Resolved } from './read.js'
import type { Literal, Shape } from './Shape.js'
import { admits } from './untagged/probes.js'
import { getField, isDictionary, isMap, isObject, isOption, isPlain, isRecord, isSet } from './values.js'

/** Which member of a union an object was meant for, where the members may lack any field. */

/** How many levels of a recursion keys are counted in. It ends a cycle, and keeps the cost linear in a tree. */
const LEVELS = 4

/** Of a value that a literal gives to another member. */
const CONTRADICTED = -1

interface Counting {
  readonly nameOf: (key: string) => string
  /** The count of each object in each union, which keeps nested unions linear. */
  known: Map<Shape, Map<object, number>> | undefined
}

const sum = (counts: ReadonlyArray<number>): number =>
  counts.includes(CONTRADICTED) ? CONTRADICTED : counts.reduce((all, count) => all + count, 0)

/** A codec that is not looked into loses nothing of a value, and so yields only to a member that declares as much. */
const ofWhole = (member: Resolved, value: object): number | undefined => {
  const isOwn = isWholeCodec(member) || member.kind === 'scalar'
  const isTaken = admits(member.codec, value)
  // The input of a codec need not be one of its values.
  if (!isPlain(value) && !Array.isArray(value)) return isTaken && isOwn ? Infinity : isOwn || isTaken ? 0.5 : undefined
  if (!isTaken) return undefined
  const size = isPlain(value) ? Object.keys(value).length : 0
  return Math.max(0, (isOwn ? size : Math.min(size, 1)) - 0.5)
}

/** Undefined if the value is not of the member's kind. */
const ofMember = (counting: Counting, member: Resolved, value: object, level: number): number | undefined => {
  const shape = asObject(member)
  const inner = (part: Shape, held: unknown): number => within(counting, part, held, level)
  const keyed = (part: Shape, held: unknown): number => sum([1, inner(part, held)])
  const isCollection = isSet(value) || isMap(value)
  switch (shape.kind) {
    case 'object':
      return isRecord(value)
        ? sum(
            [...shape.fields].map(([key, field]) => {
              const held = getField(value, counting.nameOf(key))
              return held === undefined ? 0 : keyed(field.shape, held)
            })
          )
        : undefined
    case 'option':
      if (!isOption(value)) return ofMembers(counting, shape.item, value, level)
      return value._tag === 'Some' ? sum([1, keyed(shape.item, value.value)]) : 1
    case 'tuple':
      return Array.isArray(value) ? sum(shape.items.map((item, i) => inner(item, value[i]))) : undefined
    case 'list': {
      const isListed = Array.isArray(value) || (isSet(value) && shape.container === 'set')
      if (!isListed) return typeof shape.container === 'object' && shape.container.is(value) ? Infinity : undefined
      return sum([Number(isCollection), ...Array.from(value as Iterable<unknown>, (item) => inner(shape.item, item))])
    }
    case 'dictionary': {
      if (shape.container === 'record')
        return isDictionary(value) ? sum(Object.values(value).map((item) => keyed(shape.item, item))) : undefined
      if (!isMap(value) && !Array.isArray(value)) return undefined
      const item = (entry: unknown): number => (Array.isArray(entry) ? inner(shape.item, entry[1]) : 0)
      return sum([Number(isCollection), ...Array.from(value as Iterable<unknown>, item)])
    }
    default:
      return ofWhole(shape, value)
  }
}

const ofMembers = (counting: Counting, shape: Shape, value: object, level: number): number | undefined => {
  const counts = membersOf(shape).flatMap((member) => {
    const next = member.recursive ? level + 1 : level
    return (next > LEVELS ? 0 : ofMember(counting, member, value, next)) ?? []
  })
  return counts.length > 0 ? Math.max(...counts) : undefined
}

/** A part of the wrong kind is a fault of its member, and does not give the value to another. */
const within = (counting: Counting, shape: Shape, given: unknown, level: number): number => {
  if (!isObject(given)) {
    const core = given === undefined || given === null ? undefined : coreOf(shape)
    return core && literalsOf(core)?.includes(given as Literal) === false ? CONTRADICTED : 0
  }
  const count = (): number => {
    const found = ofMembers(counting, shape, given, level) ?? 0
    return found === Infinity ? 1 : found
  }
  if (membersOf(shape).length < 2) return count()
  const known = (counting.known ??= new Map()).get(shape) ?? new Map<object, number>()
  counting.known.set(shape, known.set(given, known.get(given) ?? count()))
  return known.get(given) as number
}

/**
 * How many keys of an object a shape declares, at any depth, or -1 if its kind or a literal says that it is another's.
 * A Date or another instance is closer to a codec of its own than to any plain object. It is finite, so that it sorts.
 */
export const closeness = (shape: Shape, value: object, nameOf = (key: string): string => key): number =>
  Math.min(Number.MAX_VALUE, ofMembers({ nameOf, known: undefined }, shape, value, 0) ?? CONTRADICTED)
