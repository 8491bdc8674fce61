import type { Node, Site, Slot } from '../plan/Node.js'
import { all, apply, branch, chain, holds, NO, pass, value, YES } from '../plan/nodes.js'
import type { Asked } from '../plan/Operation.js'
import { groupedBy } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import type { Case, Condition, Spot, Unplaced } from '../wiring/Wiring.js'
import { loadScope, scopeAt, siteOf, sourceIn, withSlot, type Cursor, type Source } from './Cursor.js'
import { whole } from './source/narrow.js'

/** The value that the path of a spot starts from: how to get it, and its slot in the old view, if there is one. */
interface Owner {
  readonly node: Node
  readonly source: Source
  readonly before: Slot | undefined
}

const ownerOf = (c: Cursor, own: Source | undefined, index: Spot['scope']): Owner => {
  if (index === 'own') return { node: whole(c, own as Source), source: own as Source, before: c.variables.before }
  const scope = scopeAt(c, index)
  const source = sourceIn(scope)
  return {
    node: scope.vacant ? value(undefined) : chain(loadScope(scope), whole(c, source)),
    source,
    before: scope.slot('before')
  }
}

const askedOf = (condition: Condition, { shape: { codec } }: Source): Asked => {
  if (condition.test !== 'idle') return { ...condition, codec }
  const { standIns, path } = condition
  return {
    test: 'idle',
    codec,
    path,
    usual: standIns.map(({ shape, ...standIn }) => ({ ...standIn, codec: shape.codec }))
  }
}

/** Gives the index of the case whose attempt is the first that holds. `currentIn` gives which of some members is merged onto. */
export const firstAttempt = (
  c: Cursor,
  own: Source,
  cases: ReadonlyArray<Case>,
  currentIn: ((members: ReadonlyArray<Shape>) => Node) | undefined
): Node => {
  const attempts = cases
    .flatMap(({ attempts = [], shape }, gives) => attempts.map((each) => ({ ...each, shape, gives })))
    .filter(({ onto }) => !onto || currentIn)
    .sort((a, b) => a.rank - b.rank)
  const members = [...new Set(attempts.flatMap(({ onto, shape }) => (onto ? [shape] : [])))]
  const numbers = new Map([...new Set(attempts.flatMap(({ conditions }) => conditions))].map((each, i) => [each, i]))
  const scopes = [...new Set([...numbers.keys()].map(({ scope }) => scope))]
  const owners = scopes.map((scope) => ownerOf(c, own, scope))
  const operation = {
    name: 'firstAttempt',
    asked: [...numbers.keys()].map((each) => {
      const owner = scopes.indexOf(each.scope)
      return [owner, askedOf(each, (owners[owner] as Owner).source)] as const
    }),
    attempts: attempts.map(({ onto, lenient = false, shape, conditions, gives }) => ({
      lenient,
      onto: onto ? members.indexOf(shape) : undefined,
      asks: conditions.map((each) => numbers.get(each) as number),
      gives
    }))
  } as const
  const withOwners = (nothing: Slot, [owner, ...others]: ReadonlyArray<Owner>, slots: ReadonlyArray<Slot>): Node =>
    owner
      ? withSlot(c, owner.node, (slot) => withOwners(nothing, others, [...slots, slot, owner.before ?? nothing]))
      : chain(
          members.length > 0 && currentIn ? currentIn(members) : pass,
          apply(operation, siteOf(c, own), 'memory', ...slots)
        )
  return withSlot(c, value(undefined), (nothing) => withOwners(nothing, owners, []))
}

/** For each owner, what gives the keys of all that would be dropped. */
const droppedBy = (
  c: Cursor,
  own: Source | undefined,
  drops: ReadonlyArray<Unplaced>
): ReadonlyArray<readonly [Node, Site]> =>
  [...groupedBy(drops, ({ scope }) => [scope])].map(([scope, unplaced]) => {
    const { node, source, before } = ownerOf(c, own, scope)
    const [operation, site] = [
      { name: 'unplaced', asked: unplaced.map((each) => askedOf(each, source)) } as const,
      siteOf(c, source)
    ]
    return [chain(node, apply(operation, site, 'memory', ...(before === undefined ? [] : [before]))), site]
  })

/** Refuses what would be dropped, and else gives the value as it is. `own` is the source in hand, if there is one. */
export const refuseDrops = (c: Cursor, own: Source | undefined, drops: ReadonlyArray<Unplaced> = []): Node =>
  all(droppedBy(c, own, drops).map(([paths, site]) => chain(paths, apply({ name: 'refuseUnplaced' }, site))))

/** Gives whether nothing would be dropped. */
export const dropsNothing = (c: Cursor, drops: ReadonlyArray<Unplaced>): Node =>
  droppedBy(c, undefined, drops).reduceRight(
    (rest, [paths]) => branch([{ test: holds({ name: 'hasLength', length: 0 }), node: rest }], NO, paths),
    YES
  )
