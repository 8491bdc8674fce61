import { leadingKeys } from '../optic/path.js'
import type { Node, Slot } from '../plan/Node.js'
import { apply, chain, fail, ifTrue, NO, pass, YES } from '../plan/nodes.js'
import type { Case, Unplaced } from '../wiring/Wiring.js'
import { loadScope, scopeAt, siteOf, sourceIn, type Cursor, type Source } from './Cursor.js'
import { whole } from './source/narrow.js'

/** The value that the path of something unplaced starts from: how to get it, and its slot in the old view, if there is one. */
interface Owner {
  readonly node: Node
  readonly source: Source
  readonly before: ReadonlyArray<Slot>
}

const ownerOf = (c: Cursor, own: Source | undefined, { scope: index }: Unplaced): Owner | undefined => {
  const scope = index === 'own' ? undefined : scopeAt(c, index)
  if (scope?.vacant) return undefined
  const [source, before] = scope ? [sourceIn(scope), scope.slot('before')] : [own as Source, c.variables.before]
  const node = chain(scope ? loadScope(scope) : pass, whole(c, source))
  return { node, source, before: before === undefined ? [] : [before] }
}

/** Gives whether nothing is there but a default, or with `keeps`, but what the old view had. */
const isIdle = (c: Cursor, { node, source, before }: Owner, { path, standIns }: Unplaced, keeps: boolean): Node => {
  const usual = standIns.map(({ supply, shape, path }) => ({ ...supply, codec: shape.codec, path }))
  const operation = { name: 'idle', codec: source.shape.codec, path, usual } as const
  return chain(node, apply(operation, siteOf(c, source), 'memory', ...(keeps ? before : [])))
}

const isCleared = (c: Cursor, { node, source, before }: Owner, { path }: Unplaced): Node =>
  chain(node, apply({ name: 'cleared', codec: source.shape.codec, path }, siteOf(c, source), ...before))

/** Gives whether a case has a place for all that its source holds, and is left all that it needs. */
export const takesAll = (c: Cursor, own: Source, { without = [], needs = [], onlyOnto }: Case): Node => {
  const isServed = needs.reduceRight((rest, each) => {
    const owner = ownerOf(c, own, each)
    return owner ? ifTrue(isCleared(c, owner, each), NO, rest) : rest
  }, YES)
  return without.reduceRight((rest, each) => {
    const owner = ownerOf(c, own, each)
    return owner ? ifTrue(isIdle(c, owner, each, onlyOnto), rest, NO) : rest
  }, isServed)
}

const DROPPED = 'expected no value here, since this member of the union has no place for one'

/** Runs `node` unless its case would drop something, which is then an issue. `own` is its source, if it has one. */
export const unlessDropped = (c: Cursor, own: Source | undefined, { drops = [] }: Case, node: Node): Node =>
  drops.reduceRight((rest, each) => {
    const owner = ownerOf(c, own, each)
    if (owner === undefined) return rest
    const site = siteOf(c, { at: [...owner.source.at, ...leadingKeys(each.path)] })
    return ifTrue(isIdle(c, owner, each, true), rest, fail('conversion', DROPPED, site))
  }, node)
