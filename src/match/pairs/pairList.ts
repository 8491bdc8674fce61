import { elements, isTraversal, keyed, samePath, values, type Path } from '../../optic/path.js'
import { opened } from '../../shape/navigate.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { ShapeOf } from '../../shape/Shape.js'
import { absenceIn } from '../../wiring/absence.js'
import { findWire } from '../../wiring/walk.js'
import type { Pair, Wire } from '../../wiring/Wiring.js'
import { forwardPair } from '../back.js'
import type { Cursor, Source } from '../Cursor.js'
import { isFiller, pathsOf, rulesAt, type Claim, type From, type Pending } from '../Rulebook.js'
import { passesThrough } from '../scopes.js'

const isPairList = (shape: Resolved): boolean => {
  const item = shape.kind === 'list' ? resolve(shape.item) : undefined
  return item?.kind === 'tuple' && item.items.length === 2
}

/** An update does not ask for a source, so it would take pairs that can never have a key. */
const lacksKeys = (pair: Pair, { item }: ShapeOf<'list'>): boolean => {
  const lacks = (wire: Wire): boolean => {
    const isPair = wire.kind === 'list' && wire.to.codec === resolve(item).codec
    const key = isPair && wire.items && 'positions' in wire.items ? wire.items.positions[0]?.place : undefined
    return key?.feed.kind === 'unfed' && !key.fallback && !absenceIn(key, 'key')
  }
  return findWire(pair, lacks) !== undefined
}

/** Whether rules on single keys, or rules that go through the source, make the target without a problem. */
const isMadeOtherwise = (c: Cursor, source: Source, to: Resolved, match: (c: Cursor) => Pair): boolean => {
  const decides = ({ rest: [head], claim }: Pending): boolean =>
    !!head && (!isTraversal(head) || pathsOf(claim.from).some((path) => passesThrough(path, source)))
  if (!c.rules.some(decides)) return false
  const { value, fit } = c.matching.findings.trial(() => match(c))
  return fit !== 'none' && !(to.kind === 'list' && lacksKeys(value, to))
}

/**
 * A list of pairs and a dictionary match by the rules that a user would have written for them, a `keyBy` or a `keyOf`,
 * and so go back as those do. Gives the cursor with them, unless `match` makes something of the two without.
 */
export const withPairRules = (
  c: Cursor,
  source: Source,
  from: Resolved,
  to: Resolved,
  match: (c: Cursor) => Pair
): Cursor => {
  const [isKeyed, isListed] = [
    isPairList(from) && opened(to).kind === 'dictionary',
    opened(from).kind === 'dictionary' && isPairList(to)
  ]
  if (!isKeyed && !isListed) return c
  const isRuled = rulesAt(c.rules, 'reshape').length > 0 || forwardPair(c, from, to) !== undefined
  if (isRuled || isMadeOtherwise(c, source, to, match)) return c
  c.matching.findings.fallBack()
  const pending = (rule: Claim['rule'], rest: Path, origin: From): Pending => ({
    claim: { rule, to: [...c.path, ...rest], from: [origin], env: false, by: 'position' },
    rest,
    root: c.start.level
  })
  const field = (rest: Path, origin: From): ReadonlyArray<Pending> =>
    c.rules.some((each) => isFiller(each) && samePath(each.rest, rest))
      ? []
      : [pending({ kind: 'field', to: [], from: '' }, rest, origin)]
  const key: Path = [elements, keyed(0)]
  const value: Path = [elements, keyed(1)]
  const at = (path: Path): { readonly path: Path } => ({ path: [...source.path, ...path] })
  const rules = isKeyed
    ? [
        pending({ kind: 'reshape', how: 'keyBy', to: c.path, by: [at(key).path] }, [], at(key)),
        ...field([values], at(value))
      ]
    : [...field(key, { ...at([values]), key: true }), ...field(value, at([values]))]
  return { ...c, rules: [...rules, ...c.rules] }
}
