import { listLiterals } from '../../shape/expected.js'
import { accepts, scalarOf } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Literal, ShapeOf } from '../../shape/Shape.js'
import { conversion } from '../../step/convert.js'
import { baseOf, scalarIs } from '../../step/scalars.js'
import type { Pair, TableRow } from '../../wiring/Wiring.js'
import { cite, citeSource, coerces, narrows, problem, type Cursor, type Source } from '../Cursor.js'
import { mismatch, type Matcher } from './Matcher.js'
import { nameIn, renamed, type Image, type Images } from './renamed.js'

/** What one literal of the source is among the members of the target: the first way that finds one. */
const imageOf = (
  c: Cursor,
  from: ShapeOf<'literal'>,
  literal: Literal,
  members: ReadonlyArray<Resolved>
): Image | undefined => {
  const name = !c.draft.copies ? nameIn(from, literal) : undefined
  const isEnum = (member: Resolved): boolean =>
    member.kind === 'literal' && member.names !== undefined && !c.draft.copies
  const base = typeof literal as 'string' | 'number' | 'boolean'
  const ways: ReadonlyArray<(member: Resolved) => unknown> = [
    (to) => {
      if (to.kind !== 'literal') return undefined
      return isEnum(to)
        ? to.values[to.names?.indexOf(name ?? (literal as string)) ?? -1]
        : to.values.find((each) => each === name)
    },
    (to) =>
      to.kind === 'literal' && !(name !== undefined && isEnum(to))
        ? to.values.find((each) => each === literal)
        : undefined,
    (to) => (to.kind === 'scalar' && scalarIs[to.scalar](literal) ? literal : undefined),
    (to) => (to.kind === 'unknown' || (to.kind === 'opaque' && accepts(to, literal)) ? literal : undefined),
    (to) => (scalarOf(to) === 'string' ? name : undefined),
    (to) => {
      if (!coerces(c)) return undefined
      if (to.kind === 'literal')
        return name !== undefined && isEnum(to) ? undefined : to.values.find((each) => String(each) === String(literal))
      const scalar = scalarOf(to)
      const result = scalar && conversion(base, scalar)?.decode(literal)
      // A Date or bytes would be one object shared by every result.
      return result?._tag === 'Right' && typeof result.right !== 'object' ? result.right : undefined
    }
  ]
  for (const way of ways) {
    for (const member of members) {
      const found = way(member)
      if (found !== undefined) return { value: found, member }
    }
  }
  return undefined
}

const table = (c: Cursor, rows: ReadonlyArray<TableRow>, total: boolean): Pair => ({
  kind: 'table',
  to: resolve(c.shape),
  checked: c.checked,
  rows,
  total
})

/** From literals or an enum, into whatever the target's members make of each value. `siblings` are the members of its union. */
export const fromLiterals = (
  c: Cursor,
  source: Source,
  from: ShapeOf<'literal'>,
  siblings: ReadonlyArray<Resolved> = [from]
): Pair => {
  const members = membersOf(c.shape)
  const natural: Images = (shape, literal) => imageOf(c, shape, literal, members)
  const isKey = source.keyOf !== undefined || c.draft.ofKeys
  const imageFor = isKey ? natural : renamed(c, siblings, natural)
  const images = from.values.map((literal) => ({ literal, image: imageFor(from, literal) }))
  const lacking = images
    .filter(({ image }) => image === undefined)
    .map(({ literal }) => nameIn(from, literal) ?? literal)
  if (lacking.length > 0 && !narrows(c)) {
    const step = c.draft.ofKeys
      ? `keys(${cite(c.path)}, S.oneOf({ ... }))`
      : `field(${cite(c.path)}, ${citeSource(source)}, S.oneOf({ ... }))`
    const variant = isKey ? '' : ', or rename each with variant(to, from)'
    return members.some((member) => member.kind === 'literal')
      ? problem(
          c,
          'mismatch',
          `the target has nothing for ${listLiterals(lacking)}; give a table with ${step}${variant}`
        )
      : mismatch(c, source)
  }
  const rows = images.flatMap(({ literal, image }) =>
    image ? [{ from: literal, to: image.value, member: image.member, renamed: image.renamed }] : []
  )
  return table(c, rows, lacking.length === 0)
}

/** From a scalar into literals or an enum, which only some of its values are. */
export const intoLiterals = (c: Cursor, source: Source, from: Resolved): Pair | undefined => {
  const scalar = scalarOf(from)
  const members = membersOf(c.shape).filter((member) => member.kind === 'literal')
  if (scalar === 'boolean') return fromLiterals(c, source, { ...from, kind: 'literal', values: [true, false] })
  if (scalar === undefined || members.length === 0 || !/^(string|number)$/.test(baseOf(scalar))) return undefined
  if (!coerces(c) && !narrows(c)) {
    const [target, origin] = [cite(c.path), citeSource(source)]
    return mismatch(
      c,
      source,
      `check it with field(${target}, ${origin}, codec), giving the target's codec or S.oneOf, or set { coerce: true }`
    )
  }
  const spelt = (spell: (literal: Literal, member: ShapeOf<'literal'>) => unknown): ReadonlyArray<TableRow> =>
    members.flatMap((member) =>
      member.values.flatMap((literal) => {
        const input = spell(literal, member)
        return typeof input === baseOf(scalar) ? [{ from: input, to: literal, member }] : []
      })
    )
  const rows = [
    ...spelt((literal) => literal),
    ...spelt((literal, member) => nameIn(member, literal)),
    ...(coerces(c)
      ? spelt((literal) =>
          typeof literal !== 'string'
            ? String(literal)
            : String(Number(literal)) === literal
              ? Number(literal)
              : undefined
        )
      : [])
  ]
  return table(c, rows, false)
}

/** An opaque codec that takes one kind of scalar may be an enum, but not of values that it refuses. */
const isScalarTo = (from: Resolved, { values }: ShapeOf<'literal'>): boolean =>
  from.kind === 'scalar' ||
  (from.kind === 'opaque' && from.scalar !== undefined && !values.some((value) => accepts(from, value)))

export const matchLiteral: Matcher = (c, source, from, target) =>
  from.kind === 'literal'
    ? fromLiterals(c, source, from)
    : target.kind === 'literal' && isScalarTo(from, target)
      ? (intoLiterals(c, source, from) ?? mismatch(c, source))
      : undefined
