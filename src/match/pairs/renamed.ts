import { listLiterals, printLiteral } from '../../shape/expected.js'
import { presentMembers } from '../../shape/navigate.js'
import { scalarOf } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import type { Literal, Shape, ShapeOf } from '../../shape/Shape.js'
import { squash } from '../../shape/spelling.js'
import { memberTagged, objectsAmong, tagsOf } from '../../shape/tags.js'
import { narrows, problem, type Cursor, type Variant } from '../Cursor.js'

/** Pairs literals that are not namesakes: by a `variant`, by loose naming, or as the forward draft did. */

type Literals = ShapeOf<'literal'>

/** What a literal is in the target. */
export interface Image {
  readonly value: unknown
  readonly member: Resolved
  readonly renamed?: boolean
}

export type Images = (from: Literals, literal: Literal) => Image | undefined

export const nameIn = ({ names, values }: Literals, literal: Literal): string | undefined =>
  names?.[values.indexOf(literal)]

/** A value of some literals, an enum or a boolean. */
interface Value {
  readonly value: Literal
  readonly name: string | undefined
  readonly member: Resolved
}

const valuesOf = (members: ReadonlyArray<Resolved>): ReadonlyArray<Value> =>
  members.flatMap((member): ReadonlyArray<Value> => {
    if (member.kind === 'literal') return member.values.map((value, i) => ({ value, name: member.names?.[i], member }))
    return scalarOf(member) === 'boolean' ? [true, false].map((value) => ({ value, name: undefined, member })) : []
  })

export const settleVariant = (c: Cursor, variant: Variant): void => {
  for (const each of [variant, variant.rule]) if (each) c.matching.findings.settle(each)
}

/** A value as loose naming sees it. Signs and numbers mean something: `A-` is not `A`, nor `1-10` `11-0`. */
export const loosely = (value: Literal): Literal =>
  typeof value === 'string' ? `${squash(value)} ${value.match(/^-|\d+|-$/g)?.join() ?? ''}` : value

/** Under loose naming, the one wanted value that is written like this one, unless another that is given is too. */
export const looseTwin = (
  c: Cursor,
  value: Literal,
  given: ReadonlyArray<Literal>,
  wanted: ReadonlyArray<Literal>
): Literal | undefined => {
  if (c.draft.options.naming !== 'loose') return undefined
  const alike = (all: ReadonlyArray<Literal>): ReadonlyArray<Literal> =>
    [...new Set(all)].filter((each) => loosely(each) === loosely(value))
  const [twin, rival] = alike(wanted)
  return rival === undefined && alike(given).length < 2 ? twin : undefined
}

/** Two enums pair by their names alone. */
const byLooseName = (
  c: Cursor,
  own: Value,
  given: ReadonlyArray<Value>,
  wanted: ReadonlyArray<Value>
): Value | undefined => {
  const ways: ReadonlyArray<readonly [(value: Value) => Literal, ReadonlyArray<Value>]> = [
    [({ name, value }) => name ?? value, wanted],
    [({ value }) => value, wanted.filter(({ name }) => name === undefined || own.name === undefined)]
  ]
  for (const [spell, among] of ways) {
    const twin = looseTwin(c, spell(own), given.map(spell), among.map(spell))
    if (twin !== undefined) return among.find((each) => spell(each) === twin)
  }
  return undefined
}

/** A member of an enum answers to its value and to its name. */
const byVariant = (
  c: Cursor,
  variants: ReadonlyArray<Variant>,
  own: Value,
  wanted: ReadonlyArray<Value>
): Value | undefined => {
  const found = variants.flatMap((variant) => {
    const { fromTag, toTag, step } = variant
    const target = wanted.find(({ value }) => value === toTag) ?? wanted.find(({ name }) => name === toTag)
    return !step && target && (fromTag === own.value || fromTag === own.name) ? [{ variant, target }] : []
  })
  for (const { variant } of found) settleVariant(c, variant)
  return found.at(-1)?.target
}

/**
 * Whether a target has a place that needs a variant, even if nothing is mapped to it: a member with its tag, or
 * literals that have its new value and lack the old.
 */
export const isCalledFor = (target: Shape, { fromTag, toTag }: Variant): boolean => {
  const all = new Set([target])
  for (const shape of all) {
    const members = presentMembers(shape)
    const [objects, names] = [objectsAmong(members), valuesOf(members).flatMap(({ value, name }) => [value, name])]
    if (names.includes(toTag) && !names.includes(fromTag)) return true
    if (objects.length > 1 && tagsOf(objects).some((key) => memberTagged(objects, key, toTag))) return true
    for (const member of members) {
      const parts = member.kind === 'object' ? [...member.fields.values()].map((field) => field.shape) : []
      for (const part of 'items' in member ? member.items : 'item' in member ? [member.item] : parts) all.add(part)
    }
  }
  return false
}

/** What each literal of a source becomes. `natural` gives its namesake, which it takes unless something insists. */
export const renamed = (c: Cursor, siblings: ReadonlyArray<Resolved>, natural: Images): Images => {
  const { variants, options } = c.draft
  const forward = c.back?.ways.flatMap(({ rows = [] }) => rows) ?? []
  if (variants.length === 0 && options.naming !== 'loose') return natural
  const [given, wanted] = [valuesOf(siblings), valuesOf(membersOf(c.shape))]
  // An inverted draft refuses as it runs what has no namesake, so it falls back only if that would be everything.
  const mayFallBack =
    !narrows(c) ||
    (forward.length === 0 && !given.some(({ member, value }) => member.kind === 'literal' && natural(member, value)))
  const imageAs = (found: Value | undefined): Image | undefined =>
    found && (c.matching.findings.fallBack(), { value: found.value, member: found.member, renamed: true })
  const ownVariants = variants.filter(({ rule }) => rule)
  const has = (all: ReadonlyArray<Value>, tag: Literal): boolean =>
    all.some(({ value, name }) => value === tag || name === tag)
  // Where one variant insists, all hold, so that none of a swap is left out.
  const isInsisted = variants.some(
    ({ insists, fromTag, toTag }) => insists && has(given, fromTag) && has(wanted, toTag)
  )
  return (member, value) => {
    const own = { member, value, name: nameIn(member, value) }
    const insisted = isInsisted ? byVariant(c, ownVariants, own, wanted) : undefined
    if (insisted !== undefined) return imageAs(insisted)
    const origins = forward.filter(({ to }) => to === value)
    if (origins.some((row) => row.renamed)) {
      const [origin, rival] = new Set(origins.map(({ from }) => from as Literal))
      const back = wanted.find((each) => each.value === origin)
      if (rival === undefined) return back ? imageAs(back) : natural(member, value)
      const chosen = byVariant(c, ownVariants, own, wanted)
      const message = `${listLiterals([origin as Literal, rival])} both became ${printLiteral(value)}; say which is read back with variant(to, ${printLiteral(value)}) on the inverted draft`
      if (chosen === undefined) problem(c, 'ambiguous', message)
      return imageAs(chosen ?? back)
    }
    const namesake = natural(member, value)
    // Forwards, the namesake became something else, so this cannot have come from it.
    if (namesake !== undefined)
      return forward.some((row) => row.renamed && row.from === namesake.value) ? undefined : namesake
    return mayFallBack ? imageAs(byVariant(c, variants, own, wanted) ?? byLooseName(c, own, given, wanted)) : undefined
  }
}
