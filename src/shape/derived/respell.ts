import { opened, presentMembers } from '../navigate.js'
import { presence } from '../presence.js'
import type { Field, Shape, ShapeOf } from '../Shape.js'
import { getField, isMap, isOption, isRecord, isSet, setOwn, type Bag } from '../values.js'
import { closeness } from './closest.js'

/** Turns the input of a derived codec, which may be anything, into what its original would have been given. */

/** What a derivation has done to each field of the original. */
export interface Changes {
  readonly rename: (key: string) => string
  readonly becomesOption: (field: Field) => boolean
}

/** What an Option decodes, as a field of the original has it. */
export const respeltField = (changes: Changes, input: unknown, field: Field): unknown => {
  if (!changes.becomesOption(field)) return respelt(changes, input, field.shape)
  const held = isOption(input) ? (input._tag === 'Some' ? input.value : null) : input
  if (held !== null && held !== undefined) return respelt(changes, held, field.shape)
  const { forms } = presence(field.shape)
  return forms.includes('null') && (held === null || !(field.optional || forms.includes('undefined')))
    ? null
    : undefined
}

const respeltObject = (changes: Changes, input: Bag, { fields, rest }: ShapeOf<'object'>): Bag => {
  const [made, names] = [{} as Bag, new Set([...fields.keys()].map(changes.rename))]
  for (const key of Object.keys(input).filter((each) => !names.has(each) && !fields.has(each)))
    setOwn(made, key, rest ? respelt(changes, input[key], rest.item) : input[key])
  for (const [key, field] of fields) {
    const part = respeltField(changes, getField(input, changes.rename(key)), field)
    if (part !== undefined) setOwn(made, key, part)
  }
  return made
}

export const respelt = (changes: Changes, input: unknown, shape: Shape): unknown => {
  const members = presentMembers(shape).map(opened)
  const of = <K extends Shape['kind']>(kind: K): ShapeOf<K> | undefined =>
    members.find((member) => member.kind === kind) as ShapeOf<K> | undefined
  const [list, tuple, dictionary] = [of('list'), of('tuple'), of('dictionary')]
  const entry = (pair: unknown): unknown =>
    Array.isArray(pair) && dictionary
      ? pair.map((part, i) => (i === 1 ? respelt(changes, part, dictionary.item) : part))
      : pair
  if (presence(shape).option && isOption(input))
    return input._tag === 'Some' ? { ...input, value: respelt(changes, input.value, shape) } : input
  if (Array.isArray(input) || isSet(input)) {
    const items = Array.from(input as Iterable<unknown>, (item, i) => {
      const own = list?.item ?? tuple?.items[i]
      return own ? respelt(changes, item, own) : entry(item)
    })
    return Array.isArray(input) ? items : new Set(items)
  }
  if (isMap(input)) return new Map([...input].map(entry) as Array<[unknown, unknown]>)
  if (!isRecord(input)) return input
  const [object] = members
    .flatMap((member) => (member.kind === 'object' ? [member] : []))
    .sort((a, b) => closeness(b, input, changes.rename) - closeness(a, input, changes.rename))
  if (object && (!dictionary || closeness(object, input, changes.rename) > 0))
    return respeltObject(changes, input, object)
  return dictionary ? Object.fromEntries(Object.entries(input).map(entry) as Array<[string, unknown]>) : input
}
