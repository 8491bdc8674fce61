import type { CollectionMode } from '../../draft/Rule.js'
import { elements, keyed, startsWith, values, type Segment } from '../../optic/path.js'
import { isDerived } from '../../shape/classes.js'
import { opened, presentMembers } from '../../shape/navigate.js'
import { asObject, resolve, type Resolved } from '../../shape/read.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import { readingsOf } from '../../wiring/reads.js'
import type { Elements, ListPair, Pair, Pass, Place, Position } from '../../wiring/Wiring.js'
import { isReshaped, turning } from '../back.js'
import {
  childSource,
  cite,
  descend,
  elementSource,
  entering,
  problem,
  settled,
  type Cursor,
  type Source,
  type Step
} from '../Cursor.js'
import { taken } from '../route.js'
import { byPrecedence, isBeneath, isFiller, isLive, pathsOf, rulesAt } from '../Rulebook.js'
import { passesThrough } from '../scopes.js'
import { addedPlace, addsKey, ownRules, ruledKeys } from './keyed.js'
import { fromElement, isShareable, type Matcher } from './Matcher.js'
import { hasPass, passing } from './pass.js'
import { foundBySelectors, madeBySelectors } from './selected.js'

type Items = ShapeOf<'list' | 'tuple' | 'dictionary'>

const elementPlace = (c: Cursor, source: Source, from: Step, item: Shape, to: Segment, shape: Shape): Place => {
  const of = opened(resolve(source.shape))
  const element = elementSource(c, source, from, item, of.kind === 'dictionary' ? of : undefined)
  return c.matching.place(descend(entering(c, element), to, shape, false, elements), fromElement(element))
}

const indexed = (i: number): Step => ({ ...keyed(i), each: elements })

/** Element by element, where either side has a fixed length. */
const positionsOf = (
  c: Cursor,
  source: Source | undefined,
  items: ReadonlyArray<Shape>,
  targets: ReadonlyArray<Shape>
): ReadonlyArray<Position> =>
  targets.map((shape, i) => {
    const item = items[i]
    return source && item
      ? { item, place: elementPlace(c, source, indexed(i), item, keyed(i), shape) }
      : { item: undefined, place: addedPlace(c, keyed(i), shape, false, elements) }
  })

/** Reports the rules for one index or one selected element. */
const refuseSingles = (c: Cursor, message: string): void => {
  for (const {
    claim,
    rest: [head]
  } of c.rules)
    if (head?.kind === 'index' || head?.kind === 'select') problem({ ...c, path: claim.to }, 'conflict', message)
}

const indexesOf = (c: Cursor): ReadonlyArray<number> => ruledKeys(c).filter((key) => typeof key === 'number')

/** Going back, an element that holds its own key has to hold the one that it is under, unless the user has a rule for that. */
const rekeysOf = (c: Cursor, source: Source, { levels }: Pass, each: Place): Elements['rekeys'] =>
  levels.flatMap(({ undoes, path }, i) => {
    const [key, scope] = [undoes?.key, levels.length - 1 - i]
    const [at] = key ? readingsOf(key) : []
    if (!key || !at || at.origin.key || readingsOf(each).some((one) => one.origin.key && one.scope === scope)) return []
    const isRuled = c.rules.some(
      (pending) => isFiller(pending) && isBeneath(pending) && startsWith([elements, ...at.path], pending.rest)
    )
    const [origin] = taken(c, [{ path: [...source.path, ...path], key: true }])
    return isRuled || !origin ? [] : [{ key, origin }]
  })

const passedElements = (
  c: Cursor,
  source: Source,
  from: ShapeOf<'list' | 'dictionary'>,
  to: ShapeOf<'list'>
): Elements => {
  const started = passing(c, source, from)
  if (started.reshape?.how === 'keyBy') problem(c, 'mismatch', 'keyBy needs a record or a Map')
  refuseSingles(
    c,
    `the elements of ${cite(c.path)} are filtered or regrouped, so none has a fixed place; write the rule with []`
  )
  const each = started.place(elements, to.item, false, elements)
  const pass = started.finish([each])
  return { item: from.item, each, keyed: [], selected: [], pass, rekeys: rekeysOf(started.c, source, pass, each) }
}

const elementsOf = (c: Cursor, source: Source, from: ShapeOf<'list' | 'dictionary'>, to: ShapeOf<'list'>): Elements => {
  const { item, kind } = from
  if (hasPass(c, source)) return passedElements(c, source, from, to)
  const each = elementPlace(c, source, kind === 'list' ? elements : values, item, elements, to.item)
  return {
    item,
    each,
    selected: foundBySelectors(c, source, from, to, each),
    pass: undefined,
    rekeys: [],
    keyed: indexesOf(c).map((key) => ({
      key,
      place: elementPlace(c, source, kind === 'list' ? indexed(key) : values, item, keyed(key), to.item)
    }))
  }
}

const itemsOf = (
  c: Cursor,
  source: Source | undefined,
  from: Items | undefined,
  to: ShapeOf<'list' | 'tuple'>
): ListPair['items'] => {
  if (to.kind === 'list') {
    if (source === undefined || from === undefined) return undefined
    return from.kind === 'tuple'
      ? {
          positions: positionsOf(
            c,
            source,
            from.items,
            from.items.map(() => to.item)
          )
        }
      : { elements: elementsOf(c, source, from, to) }
  }
  const isFilled = c.rules.some((pending) => isBeneath(pending) && (isFiller(pending) || isLive(pending)))
  if (from?.kind === 'tuple' && from.items.length !== to.items.length && !isFilled && !c.back) {
    problem(
      c,
      'mismatch',
      `the source has ${from.items.length} elements and the target ${to.items.length}; fill each with field('a[0]', ...)`
    )
    return { positions: [] }
  }
  return {
    positions: positionsOf(
      c,
      source,
      from?.kind === 'tuple' ? from.items : from ? to.items.map(() => from.item) : [],
      to.items
    )
  }
}

const checkMode = (c: Cursor, mode: CollectionMode, from: Items | undefined, elementsAre: Shape | undefined): void => {
  if (typeof mode !== 'object' || c.draft.mode === 'map' || from === undefined || elementsAre === undefined) return
  const hasKey = (member: Resolved): boolean => {
    const object = asObject(member)
    return object.kind === 'object' && object.fields.has(mode.mergeBy)
  }
  const isWorkedOut = (member: Resolved): boolean => member.kind === 'object' && isDerived(member.class, mode.mergeBy)
  if (c.draft.mode === 'patch' && presentMembers(elementsAre).some(isWorkedOut))
    problem(
      c,
      'conflict',
      `mergeBy needs a key that a new element can be given, and '${mode.mergeBy}' has only a getter`
    )
  else if (!presentMembers(elementsAre).every(hasKey))
    problem(c, 'bad_path', `mergeBy needs elements that are objects with a field '${mode.mergeBy}'`)
  else if (from.kind === 'tuple') problem(c, 'mismatch', 'mergeBy needs a source that is a list, not a tuple')
}

/** A list or a tuple from the elements of `from`, which is the shape of `source`, and from the rules on its indexes. */
export const listPair = (
  outer: Cursor,
  source: Source | undefined,
  from: Items | undefined,
  to: ShapeOf<'list' | 'tuple'>
): Pair => {
  const shape = source && resolve(source.shape)
  const { c: turned, flipped } = source && shape ? turning(outer, source, shape, to) : { c: outer, flipped: undefined }
  const c = { ...(source ? entering(turned, source) : turned), views: [] }
  const modes = to.kind === 'list' ? byPrecedence(rulesAt(c.rules, 'collection')) : []
  settled(c, modes)
  // A view names the key of its own elements, which are the source of the way back.
  const isView = c.draft.mode === 'write'
  const mode = (isView ? flipped?.mode : modes.at(-1)?.claim.rule.mode) ?? 'replace'
  checkMode(
    c,
    mode,
    from,
    isView ? (from?.kind === 'list' ? from.item : undefined) : to.kind === 'list' ? to.item : undefined
  )
  // An appended element has one place in the source and another in the result.
  if (mode === 'append' && c.draft.mode === 'patch')
    refuseSingles(
      c,
      `${cite(c.path)} is appended to, so an index means nothing, nor does a selector; write the rule with []`
    )
  const items = itemsOf(c, source, from, to)
  const length = items && 'positions' in items ? items.positions.length : 0
  const isAdded = (key: number): boolean =>
    key >= length &&
    (!items ||
      ownRules(c, key).some(
        (pending) => addsKey(pending) && (length > 0 || !isLive(pending) || !readsOwn(pending, key))
      ))
  const readsOwn = (pending: Cursor['rules'][number], key: number): boolean =>
    !!source && pathsOf(pending.claim.from).some((path) => passesThrough(path, childSource(source, keyed(key), to)))
  const added =
    to.kind === 'list'
      ? indexesOf(c)
          .filter(isAdded)
          .map((key) => ({ key, place: addedPlace(c, keyed(key), to.item, false, elements) }))
      : []
  return {
    kind: 'list',
    from: shape,
    to,
    checked: c.checked,
    shareable: isShareable(outer, source),
    items,
    added,
    selected: to.kind === 'list' ? madeBySelectors(c, to, items && source) : [],
    mode: isView && mode === 'append' ? 'replace' : mode
  }
}

export const matchList: Matcher = (c, source, shape, to) => {
  const from = opened(shape)
  if (to.kind !== 'list' && to.kind !== 'tuple') return undefined
  if (rulesAt(c.rules, 'reshape').length > 0 && (from.kind === 'tuple' || to.kind === 'tuple'))
    return problem(c, 'mismatch', 'a tuple cannot be grouped or ungrouped; declare it as a list')
  if (from.kind === 'list' || from.kind === 'tuple') return listPair(c, source, from, to)
  // A dictionary has no order to go by but that of its entries, so it fills a list only where a rule says so.
  const entry = childSource(source, values, shape)
  const isPaired = c.rules.some(
    ({ rest, claim }) => rest[0]?.kind === 'elements' && pathsOf(claim.from).some((path) => passesThrough(path, entry))
  )
  return from.kind === 'dictionary' && to.kind === 'list' && (isPaired || isReshaped(c, shape, to))
    ? listPair(c, source, from, to)
    : undefined
}
