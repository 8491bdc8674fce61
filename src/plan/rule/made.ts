import { none, some } from '#fp-ts/Option'
import type { Supply } from '../../draft/Rule.js'
import { printPath } from '../../optic/path.js'
import { nameOf } from '../../shape/expected.js'
import { presentMembers } from '../../shape/navigate.js'
import { coreOf, presence } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import { isObject, isOption } from '../../shape/values.js'
import { absent } from '../absence.js'
import { cite, envOf, madeSource, problem, siteOf, type Cursor, type Source } from '../Cursor.js'
import { intoPresent, place } from '../match/place.js'
import type { Node } from '../Node.js'
import { among, apply, branch, chain, value } from '../nodes.js'
import { predicateOf, shallowTest } from '../tests.js'
import { clone } from './clone.js'
import { isFiller } from './Rulebook.js'

/** Whether an Option could be the very value that this shape wants. */
const mayHoldOption = (shape: Resolved): boolean =>
  /^(unknown|opaque|dictionary|option)$/.test(shape.kind) || (shape.kind === 'object' && shape.fields.has('_tag'))

const unwrap = (u: unknown): unknown =>
  typeof u === 'object' && isOption(u) ? (u._tag === 'Some' ? u.value : none) : u

const wrap = (u: unknown): unknown => (u === null || u === undefined || isOption(u) ? u : some(u))

const copying = (c: Cursor): Cursor => ({
  ...c,
  copying: c.copying ?? 'fresh',
  views: [],
  current: undefined,
  given: undefined
})

/** `conform`, for a value that is known to be present and bare. */
export const conformPresent = (c: Cursor, from: Pick<Source, 'at'>): Node =>
  intoPresent(copying(c), madeSource(c, coreOf(c.shape) ?? c.shape, from))

/**
 * Takes what a step, a function or a default has made, and rebuilds and checks it as the target. Absence in any form
 * meets the target's default. `bare` says that the value is never an Option.
 */
export const conform = (c: Cursor, from: Pick<Source, 'at'>, bare = false): Node => {
  const { present, option } = presence(c.shape)
  const source = madeSource(c, option ?? present ?? c.shape, from)
  const site = siteOf(c, from)
  const copy = copying(c)
  const cases = [
    { test: among(undefined), node: absent(c, 'key', false, source) },
    { test: among(null), node: absent(c, 'null', false, source) }
  ]
  if (option !== undefined) {
    const isNone = { test: among('None'), node: absent(c, 'none', false, source) }
    const tag = apply((u: { readonly _tag: string }) => u._tag, site)
    return chain(apply(wrap, site), branch(cases, branch([isNone], place(copy, source), tag)))
  }
  if (bare || presentMembers(c.shape).some(mayHoldOption)) return branch(cases, intoPresent(copy, source))
  const isNone = { test: among(none), node: absent(c, 'none', false, source) }
  return chain(apply(unwrap, site), branch([...cases, isNone], intoPresent(copy, source)))
}

/** The value of a `constant` or a default, as the target. */
export const supplied = (c: Cursor, supply: Supply, from: Pick<Source, 'at'>): Node => {
  const site = siteOf(c, from)
  if ('make' in supply) {
    const env = envOf(c)
    const make = supply.make as (...env: ReadonlyArray<unknown>) => unknown
    return chain(apply(env ? (_, given) => make(given) : () => make(), site, env), conform(c, from))
  }
  const held = clone(supply.value)
  if (isObject(held))
    return chain(
      apply(() => clone(held), site),
      conform(c, from)
    )
  if (held === null || held === undefined) return chain(value(held), conform(c, from, true))
  const fits = (member: Resolved): boolean => {
    const test = member.kind === 'list' ? among() : shallowTest(member, false)
    return test === undefined || predicateOf(test)(held)
  }
  return presentMembers(c.shape).some(fits)
    ? chain(value(held), conformPresent(c, from))
    : problem(c, 'mismatch', `the value given is not ${nameOf(c.shape)}`)
}

/** Reports the rules that would fill a part of a value that `maker` makes whole. Gives the cursor without them. */
export const madeWhole = (c: Cursor, maker: string): Cursor => {
  const clashes = c.rules.filter(
    (pending) => pending.rest.length > 0 && isFiller(pending) && !/^(skip|parent)$/.test(pending.rule.kind)
  )
  for (const { to } of clashes) {
    const message = `${maker} makes all of ${cite(c.path)}, so no rule can fill a part of it; use modify('${printPath(to)}', f)`
    problem({ ...c, path: to }, 'conflict', message)
  }
  return clashes.length === 0 ? c : { ...c, rules: c.rules.filter((pending) => !clashes.includes(pending)) }
}
