import { keyed } from '../../optic/path.js'
import type { Node, Shares } from '../../plan/Node.js'
import { chain, fail, memo } from '../../plan/nodes.js'
import { pairOf, soleAssembly } from '../../wiring/beneath.js'
import type { Pair } from '../../wiring/Wiring.js'
import { eachCase } from '../cases.js'
import { afresh, childSource, madeSource, siteOf, withScope, type Cursor, type Source } from '../Cursor.js'
import { outline } from '../routine.js'
import { sharesOf, type Structured } from '../sharing.js'
import { dispatch, whole } from '../source/narrow.js'
import { missing } from '../transfer.js'
import { lowerUse } from '../use.js'
import { checkDictionary, createEntries } from './entries.js'
import { createByTable, createLeaf } from './leaf.js'
import { createList } from './list.js'
import { createObject } from './object.js'
import { creating } from './sink.js'

const createParts = (c: Cursor, source: Source | undefined, pair: Structured, shares: Shares): Node => {
  switch (pair.kind) {
    case 'object':
      return createObject(c, source, pair, shares)
    case 'list':
      return createList(c, source, pair, shares)
    case 'dictionary':
      return chain(createEntries(c, source, pair.entries, shares), checkDictionary(c, pair))
  }
}

const createStructured = (c: Cursor, given: Source, pair: Structured): Node =>
  dispatch(c, given, (source) => {
    const shares = sharesOf(c, pair)
    const node = withScope(c, source, (inner) => createParts(inner, source, pair, shares))
    return shares[0] === undefined ? node : memo(shares[0], node, siteOf(c, source))
  })

const create = (c: Cursor, source: Source, pair: Pair): Node => {
  switch (pair.kind) {
    case 'leaf':
      return createLeaf(c, source, pair)
    case 'table':
      return createByTable(c, source, pair)
    case 'verified':
      return chain(whole(c, source), createPair(c, { ...madeSource(pair.shape, source), at: source.at }, pair.copy))
    case 'refusal': {
      const at = pair.key === undefined ? source : childSource(source, keyed(pair.key), pair.key, source.shape)
      return fail('conversion', pair.message, siteOf(c, at))
    }
    case 'object':
    case 'list':
    case 'dictionary':
      return createStructured(c, source, pair)
    case 'union':
      return eachCase(
        c,
        source,
        pair,
        (inner, member, each) => lowerUse(inner, each, member, each.use, creating),
        (member) => missing(c, { shape: pair.to }, member)
      )
    case 'recursion':
      return create(c, source, pair.pair)
  }
}

const isSmall = (pair: Pair): boolean => /^(leaf|table|verified|refusal)$/.test(pair.kind)

/** Makes a new present value from a present source, or with none, from the places beneath it. */
export const createPair = (outer: Cursor, source: Source | undefined, pair: Pair): Node => {
  const c = afresh(outer)
  if (source === undefined) {
    if ('shareable' in pair) return createParts(c, undefined, pair, [])
    const sole = soleAssembly(pair)
    return sole
      ? createPair(c, undefined, pairOf(sole.use) as Pair)
      : fail('missing', 'expected a tag that says which member to make', siteOf(c, c.here))
  }
  if (isSmall(pair)) return create(c, source, pair)
  const placement = pair.kind === 'recursion' ? 'level' : 'inline'
  return outline(c, source, { wire: pair, variant: 'create', placement }, (inner, held) => create(inner, held, pair))
}
