import type * as t from 'io-ts'
import { closeness } from '../closeness.js'
import { opened, presentMembers } from '../navigate.js'
import { presence } from '../presence.js'
import { groupedBy } from '../remembering.js'
import type { Field, Shape, ShapeOf } from '../Shape.js'
import { getField, getOwn, isMap, isObject, isOption, isPlain, isRecord, isSet, setOwn, type Bag } from '../values.js'

/**
 * Turns the input of a derived codec, which may be anything, into what its original would have been given. Which member
 * of a union it is shows only as that decodes it, so a key is respelt if any member declares it.
 */

/** What a derivation has done to each field of the original. */
export interface Changes {
  readonly rename: (key: string) => string
  readonly becomesOption: (field: Field) => boolean
  /** Is told of a key in the old spelling, which cannot be handed on, and of the object that it is in. */
  readonly stray?: (keys: ReadonlyArray<string | number>, owner: ShapeOf<'object'>) => void
}

const at = (changes: Changes, key: string | number): Changes => ({
  ...changes,
  stray: (keys, owner) => changes.stray?.([key, ...keys], owner)
})

/** What an Option decodes, as a field of the original has it. `shapes` are those that any member has for it. */
export const respeltField = (changes: Changes, input: unknown, field: Field, shapes = [field.shape]): unknown => {
  if (!changes.becomesOption(field)) return respelt(changes, input, shapes)
  const held = isOption(input) ? (input._tag === 'Some' ? input.value : null) : input
  if (held !== null && held !== undefined) return respelt(changes, held, shapes)
  const { forms } = presence(field.shape)
  return forms.includes('null') && (held === null || !(field.optional || forms.includes('undefined')))
    ? null
    : undefined
}

/** `objects` has the closest first. Only that one is given the nulls that were left out. */
const respeltObject = (
  changes: Changes,
  input: Bag,
  objects: ReadonlyArray<ShapeOf<'object'>>,
  items: ReadonlyArray<Shape>
): Bag => {
  const made: Bag = {}
  const declared = groupedBy(
    objects.flatMap(({ fields }) => [...fields]),
    ([key]) => [changes.rename(key)]
  )
  for (const key of Object.keys(input).filter((each) => !declared.has(each))) {
    const owner = objects.find(({ fields }) => fields.has(key))
    if (owner) changes.stray?.([key], owner)
    else setOwn(made, key, respelt(at(changes, key), input[key], items))
  }
  for (const [name, fields] of declared) {
    const [[key, field], given] = [fields[0] as [string, Field], getField(input, name)]
    const isAsked = given !== undefined || objects[0]?.fields.has(key)
    const part = isAsked
      ? respeltField(
          at(changes, name),
          given,
          field,
          fields.map(([, { shape }]) => shape)
        )
      : undefined
    if (part !== undefined) setOwn(made, key, part)
  }
  return made
}

export const respelt = (changes: Changes, input: unknown, shapes: ReadonlyArray<Shape>): unknown => {
  if (shapes.length === 0 || typeof input !== 'object') return input
  if (isOption(input) && shapes.some((shape) => presence(shape).option))
    return input._tag === 'Some' ? { ...input, value: respelt(changes, input.value, shapes) } : input
  const members = [...new Set(shapes.flatMap(presentMembers))].map(opened)
  const entries = members.flatMap((each) =>
    each.kind === 'dictionary' ? [each.item] : each.kind === 'object' && each.rest ? [each.rest.item] : []
  )
  const pair = (entry: unknown): unknown =>
    Array.isArray(entry)
      ? entry.map((part, i) => (i === 1 ? respelt(at(changes, entry[0] as string), part, entries) : part))
      : entry
  if (Array.isArray(input) || isSet(input)) {
    const items = Array.from(input as Iterable<unknown>, (item, i) => {
      const own = members.flatMap((each) =>
        each.kind === 'list' ? [each.item] : each.kind === 'tuple' ? (each.items[i] ?? []) : []
      )
      return own.length > 0 ? respelt(at(changes, i), item, own) : pair(item)
    })
    return Array.isArray(input) ? items : new Set(items)
  }
  if (isMap(input)) return new Map([...input].map(pair) as Array<[unknown, unknown]>)
  if (!isRecord(input)) return input
  const rank = (member: ShapeOf<'object'>): number => closeness(member, input, changes.rename)
  const objects = members.flatMap((each) => (each.kind === 'object' ? [each] : [])).sort((a, b) => rank(b) - rank(a))
  // A record keeps its keys, and a Date or the like is whole, unless an object has claimed some key of it.
  const isClaimed =
    objects[0] !== undefined &&
    (rank(objects[0]) > 0 || (isPlain(input) && members.every(({ kind }) => kind !== 'dictionary')))
  return isClaimed || (isPlain(input) && entries.length > 0)
    ? respeltObject(changes, input, isClaimed ? objects : [], entries)
    : input
}

/** An error of the original codec, which was `given` the respelt `input`, with the keys of that beneath `depth`. */
export const respeltError = (
  { rename }: Changes,
  error: t.ValidationError,
  [input, given]: readonly [unknown, unknown],
  depth: number
): t.ValidationError => {
  let held = input
  const has = (owner: unknown, key: string): boolean => isObject(owner) && Object.hasOwn(owner, key)
  const context = error.context.map((entry, i) => {
    const owner = i === depth ? given : error.context[i - 1]?.actual
    // The number of a member is no key.
    if (i < depth || entry.actual === owner) return entry
    const name = rename(entry.key)
    const isKept = has(held, entry.key) && has(owner, entry.key) && (!has(held, name) || has(owner, name))
    const key = isRecord(held) && !isKept ? name : entry.key
    held = isObject(held) ? getOwn(held, key) : undefined
    return { ...entry, key }
  })
  return { ...error, context }
}
