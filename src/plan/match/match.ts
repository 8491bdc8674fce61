import { printPath } from '../../optic/path.js'
import { nameOf } from '../../shape/expected.js'
import { isLeaf } from '../../shape/navigate.js'
import { replacementFor } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import { cached, cite, idOf, madeSource, problem, siteOf, type Cursor, type Source } from '../Cursor.js'
import type { Node, Shares } from '../Node.js'
import { chain, memo } from '../nodes.js'
import { isGeneric, keyOfPair, outline, preserves } from '../routine.js'
import { dispatch, whole } from '../source/narrow.js'
import { matchDictionary } from './dictionary.js'
import { matchLeaf } from './leaf.js'
import { matchList } from './list.js'
import { matchLiteral } from './literal.js'
import { matchObject } from './object.js'
import { constrain } from './place.js'
import { matchUnion } from './union.js'

/** Plans a pair if it is of the matcher's kind. The source is present, of its kind, and no union; nor is the target. */
export type Matcher = (c: Cursor, source: Source, from: Resolved, to: Resolved, shares: Shares) => Node | undefined

/** Whether the pair is in an inverted draft, which checks as it runs what the forward draft widened. */
export const narrows = (c: Cursor): boolean => c.lenient && c.context.book.barriers !== undefined

export const mismatch = (c: Cursor, source: Source, hint?: string): Node => {
  const replacement = replacementFor(resolve(source.shape)) ?? replacementFor(resolve(c.shape))
  const from = source.made ? '...' : cite(source.path)
  const advice = replacement
    ? `a codec without a tag shows no children, so declare it with ${replacement}`
    : (hint ?? `add a step with field(${cite(c.path)}, ${from}, step)`)
  const subject = source.made || source.path.length === 0 ? 'the source' : from
  return problem(
    c,
    'mismatch',
    `${subject} is ${nameOf(source.shape)}, but the target is ${nameOf(c.shape)}; ${advice}`
  )
}

/**
 * The keys under which a result is shared. An object is shared between the places that map it alike; the root is also
 * what any cycle comes back to.
 */
const sharesOf = (c: Cursor, source: Source, to: Resolved): Shares => {
  const { program, stage } = c.context
  const key = (where: string): object =>
    cached(program, ['share', idOf(program, stage), idOf(program, to.codec), c.copying, where].join(), () => ({}))
  if (isGeneric(c, source)) return [key('')]
  return c.path.length === 0 && c.selection === undefined ? [key('root'), key('')] : [key(`at ${printPath(c.path)}`)]
}

const matchPair = (c: Cursor, source: Source): Node => {
  const [from, to] = [resolve(source.shape), resolve(c.shape)]
  if (from.kind === 'union' || to.kind === 'union') return matchUnion(c, source)
  return dispatch(c, source, (member) => {
    const shares = preserves(c) && !isLeaf(to) && c.current === undefined ? sharesOf(c, source, to) : []
    const matchers: ReadonlyArray<Matcher> = [matchObject, matchList, matchDictionary, matchLiteral, matchLeaf]
    const node = matchers.reduce<Node | undefined>(
      (found, matcher) => found ?? matcher(c, member, from, to, shares),
      undefined
    )
    if (node === undefined) return mismatch(c, source)
    return shares[0] === undefined ? node : memo(shares[0], node, siteOf(c, source))
  })
}

/** Checks a value of no known shape as the target, and rebuilds it. */
export const asTarget = (c: Cursor, source: Source): Node =>
  chain(
    whole(c, source),
    match({ ...c, copying: c.copying ?? 'fresh', current: undefined }, madeSource(c, c.shape, source))
  )

/** Plans a present source into a present target. */
export const match = (c: Cursor, source: Source): Node => {
  const [from, to] = [resolve(source.shape), resolve(c.shape)]
  if (to.kind === 'unknown') return chain(whole(c, source), constrain(c, source, to))
  if (from.kind === 'unknown') {
    const hint = `check it with a step, such as the target's own codec: field(${cite(c.path)}, ${cite(source.path)}, codec)`
    return source.made || narrows(c) ? asTarget(c, source) : mismatch(c, source, hint)
  }
  if (membersOf(to).every(isLeaf) || membersOf(from).every(isLeaf) || !isGeneric(c, source)) return matchPair(c, source)
  const recursive = from.kind !== 'union' && to.kind !== 'union' && !!(from.recursive || to.recursive)
  return outline(c, source, keyOfPair(c, source), recursive, matchPair)
}
