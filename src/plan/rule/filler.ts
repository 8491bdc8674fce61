import type { Either } from 'fp-ts/lib/Either.js'
import type { Loader, RuleOf } from '../../draft/Rule.js'
import { ABSENT } from '../../shape/values.js'
import { absent, missing, settle } from '../absence.js'
import { cached, cite, envOf, idOf, nearest, problem, siteOf, type Cursor, type Source } from '../Cursor.js'
import { KEEP, type Lookups, type Node } from '../Node.js'
import { among, apply, attempt, branch, chain, load, pass, value } from '../nodes.js'
import { asIs, split, whole } from '../source/narrow.js'
import { readFirst, wholeSource } from '../source/read.js'
import { refusalOf } from '../validator.js'
import { conform, madeWhole, supplied } from './made.js'
import { awaitParent } from './parent.js'
import type { Origin, Pending } from './Rulebook.js'

/** In a patch, runs `node` only if the patch supplies some field. */
const ifSupplied = (c: Cursor, node: Node): Node => {
  if (c.current === undefined) return node
  cached(c.context.program, `supplied ${idOf(c.context.program, c.context.root)}`, () => true)
  return branch([{ test: among(true), node }], value(KEEP), load(c.context.supplied))
}

const computed = (c: Cursor, rule: RuleOf<'computed'>, origins: ReadonlyArray<Origin>): Node => {
  const either = (...args: [never, never]): unknown => {
    const result = rule.f(...args) as Either<unknown, unknown>
    return result._tag === 'Right'
      ? result.right
      : refusalOf('conversion', result.left, 'expected a value that computedE accepts')
  }
  const call = (inner: Cursor, from: Pick<Source, 'at'>): Node => {
    const site = siteOf(inner, from)
    return chain(
      rule.either ? attempt(either, site, envOf(inner)) : apply(rule.f, site, envOf(inner)),
      conform(inner, from)
    )
  }
  if (origins.length === 0) {
    c.link.sources = [[]]
    return ifSupplied(c, chain(wholeSource(c), call(c, c.context.root)))
  }
  const merging = c.current !== undefined
  const keeps = (absence: string): boolean =>
    merging && (c.context.book.keepsNulls || (absence !== 'null' && absence !== 'none'))
  const kept = among(ABSENT, undefined, ...(c.context.book.keepsNulls ? [null] : []))
  return readFirst(
    c,
    origins,
    (inner, source) =>
      branch(merging ? [{ test: kept, node: value(KEEP) }] : [], chain(asIs(inner, source), call(inner, source))),
    (absence, _, source) => (keeps(absence) ? value(KEEP) : chain(value(undefined), call(c, source)))
  )
}

const lookup = (c: Cursor, loader: Loader, origins: ReadonlyArray<Origin>): Node => {
  c.context.program.needs.add('lookup')
  const ask = (key: unknown, lookups: Lookups): unknown => lookups.ask(loader, key)
  return readFirst(
    c,
    origins,
    (inner, source) =>
      split(
        inner,
        source,
        (key) => chain(whole(inner, key), attempt(ask, siteOf(inner, key), 'lookups'), conform(inner, key)),
        (absence, certain) => absent(inner, absence, certain, source)
      ),
    (absence, certain, source) => absent(c, absence, certain, source)
  )
}

const skip = (c: Cursor): Node => {
  const node = settle({ ...c, rules: c.rules.filter(({ rule }) => rule.kind !== 'required') }, 'key', nearest(c))
  if (node !== undefined) return node
  if (c.context.stage.mode !== 'map') return missing(c, nearest(c))
  return problem(
    c,
    'absence',
    `skip needs a target that can be absent; give it a value with constant(${cite(c.path)}, ...)`
  )
}

/** Plans a path that a rule other than `field` fills. */
export const byRule = (c: Cursor, { rule }: Pending, origins: ReadonlyArray<Origin>): Node => {
  switch (rule.kind) {
    case 'computed':
      return computed(madeWhole(c, 'computed'), rule, origins)
    case 'constant':
      return ifSupplied(c, supplied(madeWhole(c, 'constant'), rule.supply, nearest(c)))
    case 'lookup':
      return lookup(madeWhole(c, 'lookup'), rule.loader, origins)
    case 'parent':
      return awaitParent(c, rule)
    case 'skip':
      return skip(c)
    default:
      return pass
  }
}
