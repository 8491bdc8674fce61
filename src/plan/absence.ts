import { none } from '#fp-ts/Option'
import { nameOf } from '../shape/expected.js'
import { accepts, hiddenForms, replacementFor } from '../shape/opaque.js'
import { coreOf, presence, type Form } from '../shape/presence.js'
import { ABSENT } from '../shape/values.js'
import { cite, problem, siteOf, type Cursor, type Source } from './Cursor.js'
import { KEEP, type Node } from './Node.js'
import { apply, chain, fail, value } from './nodes.js'
import { conform, supplied } from './rule/made.js'
import { isFiller, rulesAt } from './rule/Rulebook.js'
import type { Absence } from './source/narrow.js'
import { baseOf } from '../step/scalars.js'

const VALUES = { key: ABSENT, null: null, none, undefined } as const

/** The absence that the target takes for this one: the same form if it can, else the first that it allows. */
export const absenceIn = (c: Cursor, absence: Absence): Node | undefined => {
  const { forms, present, option } = presence(c.shape)
  const allowed = new Set<Form | 'key'>([...forms, ...(option === undefined ? hiddenForms(present) : [])])
  if (c.optional !== false) allowed.add('key')
  if (c.optional === true) allowed.add('undefined')
  if (replacementFor(present) === 'Shape.option' && accepts(c.shape, none)) allowed.add('none')
  // A key that was never there does not become null where undefined says the same.
  const unset = absence === 'unset' || (absence === 'key' && present?.kind === 'unknown')
  const preferred: ReadonlyArray<Form | 'key'> = unset ? ['key', 'undefined'] : [absence]
  const form = [...preferred, ...(['key', 'null', 'none', 'undefined'] as const)].find((each) => allowed.has(each))
  return form && value(VALUES[form])
}

const ZEROS: Readonly<Record<string, () => unknown>> = {
  string: () => '',
  number: () => 0,
  boolean: () => false,
  bigint: () => 0n,
  bytes: () => new Uint8Array(),
  array: () => [],
  set: () => new Set(),
  record: () => ({}),
  map: () => new Map()
}

/** What `missing: 'zero'` gives a target that cannot be absent. */
const zero = (c: Cursor, from: Pick<Source, 'at'>): Node | undefined => {
  const shape = coreOf(c.shape)
  const container =
    shape?.kind === 'list' || (shape?.kind === 'dictionary' && !shape.keys) ? shape.container : undefined
  const scalar = shape?.kind === 'scalar' && shape.scalar !== 'char' ? baseOf(shape.scalar) : undefined
  const opaque = shape?.kind === 'opaque' ? shape.holds : undefined
  const make =
    typeof container === 'object' ? () => container.fromArray([]) : ZEROS[container ?? scalar ?? opaque ?? '']
  return (
    make && chain(apply(make, siteOf(c, from)), conform({ ...c, rules: [], lenient: true, copying: 'again' }, from))
  )
}

export const missing = (c: Cursor, from: Pick<Source, 'at'>): Node =>
  chain(value(undefined), fail('missing', `expected ${nameOf(coreOf(c.shape) ?? c.shape)}`, siteOf(c, from)))

export const fillsZero = (c: Cursor): boolean =>
  c.context.options.missing === 'zero' && c.context.book.barriers === undefined && c.copying !== 'again'

/** The `withDefault` or `required` in force at this path. */
export const fallbackAt = (c: Cursor): ReturnType<typeof rulesAt<'withDefault' | 'required'>>[number] | undefined =>
  rulesAt(c.rules, 'withDefault', 'required').at(-1)

/** What fills the target in place of an absent value, or undefined if nothing can. */
export const settle = (c: Cursor, absence: Absence, from: Pick<Source, 'at'>): Node | undefined => {
  const fallback = fallbackAt(c)
  if (fallback?.kind === 'required') return missing(c, from)
  if (c.current !== undefined) {
    const writing = c.context.stage.mode === 'write'
    const clears =
      absence === 'undefined' ? writing : (absence === 'null' || absence === 'none') && !c.context.book.keepsNulls
    if (!clears) return value(KEEP)
    const message = `expected ${nameOf(c.shape)}: this field cannot be cleared`
    return (
      absenceIn(c, absence === 'undefined' ? 'key' : absence) ??
      chain(value(null), fail('missing', message, siteOf(c, from)))
    )
  }
  if (fallback !== undefined && 'supply' in fallback) {
    if (!c.link.via.includes('default')) c.link.via.push('default')
    const rules = c.rules.filter(
      (pending) => pending.rest.length > 0 && (!isFiller(pending) || pending.rule.kind === 'parent')
    )
    return supplied({ ...c, rules }, fallback.supply, from)
  }
  return absenceIn(c, absence) ?? (fillsZero(c) ? zero(c, from) : undefined)
}

/** Plans an absent source. If the target cannot take it, that is a problem, or an issue where it cannot be foreseen. */
export const absent = (c: Cursor, absence: Absence, certain: boolean, from: Source): Node => {
  const node = settle(c, absence, from)
  if (node !== undefined) return node
  if (c.lenient || !certain) return missing(c, from)
  const source = from.made ? 'its source' : from.path.length === 0 ? 'the source' : cite(from.path)
  const to = cite(c.path)
  return problem(
    c,
    'absence',
    `${source} may be absent; add withDefault(${to}, ...) or required(${to}), or let the target be absent`
  )
}
