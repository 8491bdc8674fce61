import { leadingKeys } from '../optic/path.js'
import type { Node } from '../plan/Node.js'
import { apply, chain, fail, ifTrue, NO, pass, value, YES } from '../plan/nodes.js'
import type { Operation } from '../plan/Operation.js'
import type { Shape } from '../shape/Shape.js'
import type { Case, Condition, Unplaced } from '../wiring/Wiring.js'
import { loadScope, scopeAt, siteOf, sourceIn, type Cursor, type Source } from './Cursor.js'
import { whole } from './source/narrow.js'

const operationOf = (condition: Condition, { shape: { codec } }: Source): Operation => {
  const { path } = condition
  switch (condition.test) {
    case 'idle': {
      const usual = condition.standIns.map(({ shape, ...standIn }) => ({ ...standIn, codec: shape.codec }))
      return { name: 'idle', codec, path, usual }
    }
    case 'present':
      return { name: 'given', codec, path, owner: condition.owner, nulls: condition.nulls }
    case 'among':
      return { name: 'ranges', codec, path, values: condition.values, types: condition.types }
  }
}

const ownerOf = (c: Cursor, own: Source | undefined, { scope }: Condition): Source =>
  scope === 'own' ? (own as Source) : sourceIn(scopeAt(c, scope))

/** Gives whether a condition holds. With `keeps`, it does so too of what is as the old view had it. */
const meets = (c: Cursor, own: Source | undefined, condition: Condition, keeps: boolean): Node => {
  const scope = condition.scope === 'own' ? undefined : scopeAt(c, condition.scope)
  if (scope?.vacant) return value(condition.test !== 'present')
  const [source, before] = [
    ownerOf(c, own, condition),
    !keeps ? undefined : scope ? scope.slot('before') : c.variables.before
  ]
  return chain(
    scope ? loadScope(scope) : pass,
    whole(c, source),
    apply(operationOf(condition, source), siteOf(c, source), 'memory', ...(before === undefined ? [] : [before]))
  )
}

/** Gives the index of the case whose attempt is the first that holds. `isCurrent` gives whether what is merged onto is of a member. */
export const firstAttempt = (
  c: Cursor,
  own: Source,
  cases: ReadonlyArray<Case>,
  isCurrent: ((member: Shape) => Node) | undefined
): Node => {
  const attempts = cases
    .flatMap(({ attempts = [], shape }, index) => attempts.map((each) => ({ ...each, shape, index })))
    .filter(({ onto }) => !onto || isCurrent)
    .sort((a, b) => a.rank - b.rank)
  const last = attempts.findIndex(({ onto, conditions }) => !onto && conditions.length === 0)
  return attempts.slice(0, last).reduceRight((otherwise, { onto, conditions, shape, index }) => {
    const met = conditions.reduceRight((rest, each) => ifTrue(meets(c, own, each, onto), rest, NO), YES)
    return ifTrue(onto && isCurrent ? ifTrue(isCurrent(shape), met, NO) : met, value(index), otherwise)
  }, value(attempts[last]?.index))
}

const DROPPED = 'expected no value here, since there is no place for it to go back to'

/** Runs `node` unless that would drop something, which is then an issue. `own` is the source in hand, if there is one. */
export const unlessDropped = (
  c: Cursor,
  own: Source | undefined,
  drops: ReadonlyArray<Unplaced> = [],
  node: Node
): Node =>
  drops.reduceRight((rest, each) => {
    const site = siteOf(c, { at: [...ownerOf(c, own, each).at, ...leadingKeys(each.path)] })
    return ifTrue(meets(c, own, each, true), rest, fail('conversion', DROPPED, site))
  }, node)
