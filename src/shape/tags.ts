import { coreOf } from './presence.js'
import { literalsOf, type Resolved } from './read.js'
import { remembering, groupedBy } from './remembering.js'
import type { Field, Literal } from './Shape.js'

/** The values of a member's field, if it is a required one made of literals. */
export const tagValues = (member: Resolved, key: string): ReadonlyArray<Literal> | undefined => {
  const field = member.kind === 'object' && !member.class?.read.has(key) ? member.fields.get(key) : undefined
  return field === undefined || field.optional ? undefined : literalsOf(field.shape)
}

/** A member as it is when each of its optional fields of literals is there. */
export const withTags: (member: Resolved) => Resolved = /* @__PURE__ */ remembering((member) => {
  const tags = (member.kind === 'object' ? [...member.fields] : []).flatMap(([key, { shape, optional }]) => {
    const core = optional ? coreOf(shape) : undefined
    return core && literalsOf(core) ? [[key, { shape: core, optional: false }] as const] : []
  })
  return member.kind === 'object' && tags.length > 0
    ? { ...member, fields: new Map([...member.fields, ...tags]) }
    : member
})

/** The fields whose value alone tells these objects apart. */
export const tagsOf: (members: ReadonlyArray<Resolved>) => ReadonlyArray<string> = /* @__PURE__ */ remembering(
  (members) => {
    const [first] = members
    return (first?.kind === 'object' ? [...first.fields.keys()] : []).filter((key) => {
      const values = members.flatMap<Literal | undefined>((member) => tagValues(member, key) ?? [undefined])
      return !values.includes(undefined) && new Set(values).size === values.length
    })
  }
)

export const objectsAmong: (members: ReadonlyArray<Resolved>) => ReadonlyArray<Resolved> = /* @__PURE__ */ remembering(
  (members) => members.filter(({ kind }) => kind === 'object')
)

const tagIndexes = /* @__PURE__ */ remembering(
  (_: ReadonlyArray<Resolved>) => new Map<string, ReadonlyMap<unknown, ReadonlyArray<Resolved>>>()
)

/** The first member that has this value at `key`. */
export const memberTagged = (members: ReadonlyArray<Resolved>, key: string, tag: unknown): Resolved | undefined => {
  const indexes = tagIndexes(members)
  if (!indexes.has(key))
    indexes.set(
      key,
      groupedBy(members, (member) => tagValues(member, key) ?? [])
    )
  return indexes.get(key)?.get(tag)?.[0]
}

/** A field of literals, which may be nested or optional, whose value hints at which member an object was meant to be. */
export interface Clue {
  readonly path: ReadonlyArray<string>
  /** With undefined among them if the field may be left out. */
  readonly values: ReadonlyArray<Literal | undefined>
}

/** How many objects deep clues are looked for. */
const DEPTH = 3

const fieldsOf = (member: Resolved | undefined): ReadonlyArray<readonly [string, Pick<Field, 'shape' | 'optional'>]> =>
  member?.kind === 'object'
    ? [...member.fields]
    : member?.kind === 'tuple'
      ? member.items.map((shape, i) => [String(i), { shape, optional: false }])
      : []

const literalFields = (member: Resolved | undefined, above: ReadonlyArray<string>): ReadonlyArray<Clue> =>
  (above.length === DEPTH ? [] : fieldsOf(member)).flatMap(([key, { shape, optional }]) => {
    const [core, path] = [coreOf(shape), [...above, key]]
    const values = core && literalsOf(core)
    return values ? [{ path, values: optional ? [...values, undefined] : values }] : literalFields(core, path)
  })

/** For each member, its fields of literals at which another member has others. */
export const cluesOf = (members: ReadonlyArray<Resolved>): ReadonlyArray<ReadonlyArray<Clue>> => {
  const clues = members.map((member) => (members.length > 1 ? literalFields(member, []) : []))
  const kinds = new Map<string, Set<string>>()
  for (const { path, values } of clues.flat()) {
    const place = JSON.stringify(path)
    kinds.set(place, (kinds.get(place) ?? new Set<string>()).add(JSON.stringify(values)))
  }
  return clues.map((own) => own.filter(({ path }) => kinds.get(JSON.stringify(path))?.size !== 1))
}
