import * as t from 'io-ts'
import {
  elements,
  isKey,
  isTraversal,
  keyed,
  printPath,
  startsWith,
  type Path,
  type Segment,
  type Selector
} from '../optic/path.js'
import { fieldOf, opened, presentMembers, selectedIn, shapesAt, unionOf } from '../shape/navigate.js'
import { hiddenForms, holdsOptions } from '../shape/opaque.js'
import { membersOf, presence } from '../shape/presence.js'
import { shapeOf, type Resolved } from '../shape/read.js'
import type { Field, Shape } from '../shape/Shape.js'
import { pairOf } from '../wiring/beneath.js'
import type { Origin, Route, Spread } from '../wiring/Wiring.js'
import { mayBeAbsent } from './absence.js'
import {
  childSource,
  cite,
  entering,
  ifItFits,
  indexOfLevel,
  madeSource,
  problem,
  type Cursor,
  type Source
} from './Cursor.js'
import { isBeneath, rulesAt, type From } from './Rulebook.js'
import { contextKey, levelOf, passesThrough, scopeFor } from './scopes.js'
import { throughOptic } from './throughOptic.js'

/** What is done at the end of a path, and with a source on the way that may be absent. */
export interface Destination {
  /** It is asked once for each shape that the path can lead to. `c` has what was learnt on the way in scope. */
  readonly arrive: (c: Cursor, source: Source) => Route
  readonly lacks: (source: Source) => void
  /** In a `firstOf`, the paths that are read before this one. */
  readonly earlier?: ReadonlyArray<Path>
}

/** For a value that is handed over as it is. */
const TAKE: Destination = { arrive: () => ({ kind: 'take' }), lacks: () => undefined }

/** What a function or a mapping gives for a selected element need not have the field that the selector fills. */
const isLeftToSelector = (c: Cursor): boolean =>
  c.draft.copies !== undefined && rulesAt(c.rules, 'withDefault').some(({ claim }) => claim.selects)

/** Whether every value of a member has something present at a path. */
const alwaysHas = (member: Resolved, [head, ...rest]: Path): boolean => {
  if (head === undefined) return hiddenForms(member).length === 0 && !holdsOptions(member)
  const field = isKey(head) ? fieldOf(member, head.key) : undefined
  if (!field || field.optional || presence(field.shape).forms.length > 0) return false
  return membersOf(field.shape).every((each) => each.kind !== 'option' && alwaysHas(each, rest))
}

/** Whether the shapes in scope say that something is present at a path. */
export const alwaysFinds = (c: Cursor, path: Path): boolean => {
  const scope = scopeFor(c, path)
  return (
    !mayBeAbsent(scope) && presentMembers(scope.shape).every((each) => alwaysHas(each, path.slice(scope.path.length)))
  )
}

/** Tells the members of a source in which an earlier origin always finds something, if it leaves any others. */
const takenIn = ({ earlier = [] }: Destination, source: Source): Source['taken'] => {
  const rests = earlier.filter((path) => passesThrough(path, source)).map((path) => path.slice(source.path.length))
  const taken = (member: Resolved): boolean => rests.some((rest) => alwaysHas(member, rest))
  const members = rests.length === 0 ? [] : presentMembers(source.shape)
  return members.some(taken) && !members.every(taken) ? taken : undefined
}

type Follow = (c: Cursor, source: Source, rest: Path) => Route

/** Follows paths from `start` for one destination. Members of unions that lead to the same shape share the rest of the way. */
const router = (to: Destination, start: Source, keys = false): Follow => {
  let known: Map<string, Route> | undefined
  const onward: Follow = (c, source, rest) => {
    const context = contextKey(c, c.rules.filter(isBeneath), source)
    const key = [rest.length, c.matching.findings.idOf(source.shape), source.optional, context].join()
    const route = (known ??= new Map()).get(key) ?? follow(c, source, rest)
    known.set(key, route)
    return route
  }
  const follow: Follow = (c, source, path) => {
    const [[segment], taken] = [path, takenIn(to, source)]
    if (segment === undefined) return to.arrive(c, taken ? { ...source, taken } : source)
    if (mayBeAbsent(source)) to.lacks(source)
    if (isTraversal(segment)) {
      const seen: Array<Shape> = []
      const items = spread({ ...c, rules: [], views: [] }, source, path, seen, keys)
      const list = shapeOf(t.array(unionOf(seen).codec))
      return { kind: 'gather', items, list, next: to.arrive(c, madeSource(c, list)) }
    }
    const members = presentMembers(source.shape)
    const next = members.length > 1 || known ? onward : follow
    if (segment.kind === 'select') {
      const ways = members.map((member) => {
        const item = selectedIn(member, segment)
        if (item === undefined) return (to.lacks(source), [member, undefined] as const)
        const test = testOf(c, source, member, segment)
        return [member, { test, item, next: next(c, childSource(source, segment, item, true), path.slice(1)) }] as const
      })
      const name = printPath([...source.path.slice(start.path.length), segment])
      return { kind: 'select', selector: segment, name, members: new Map(ways) }
    }
    // Each row of a group may be another member, so nothing is learnt from the first.
    const enters = !source.narrowed && !source.group
    const into = (member: Resolved, declared: Field): { readonly field: Field; readonly next: Route } => {
      const field = isLeftToSelector(c) ? { ...declared, optional: true } : declared
      // What has been learnt on the way holds for the rules beneath too.
      const inner = enters ? entering(c, { ...source, shape: member, optional: false, narrowed: true }) : c
      const child = childSource(source, segment, field.shape, field.optional)
      return { field, next: (taken?.(member) ? follow : next)(inner, child, path.slice(1)) }
    }
    const ways = members.map((member) => {
      const declared = fieldOf(member, segment.key)
      if (taken?.(member)) return [member, declared && ifItFits(c, () => into(member, declared))] as const
      return [member, declared ? into(member, declared) : void to.lacks(source)] as const
    })
    return { kind: 'hop', key: segment.key, enters, members: new Map(ways) }
  }
  return follow
}

/** The way from an element of a list to the field of a selector. */
export const testOf = (c: Cursor, source: Source, list: Resolved, { field }: Selector): Route => {
  const element = childSource(source, elements, unionOf(shapesAt(list, [elements])))
  return router(TAKE, element)({ ...c, rules: [], views: [] }, element, [keyed(field)])
}

/** The way through a path that starts with a traversal. `seen` gathers the shapes at its end, or of the `keys` there. */
const spread = (c: Cursor, source: Source, path: Path, seen: Array<Shape>, keys: boolean): Spread => {
  const [segment, ...tail] = path as [Segment, ...Path]
  const next = tail.findIndex(isTraversal)
  const nothing = shapeOf(t.undefined)
  const inner = new Map<Shape, Spread>()
  const to: Destination = {
    arrive: (within, found) => {
      if (next < 0) seen.push(...(keys ? [] : [found.shape, ...(found.optional ? [nothing] : [])]))
      else if (!inner.has(found.shape)) inner.set(found.shape, spread(within, found, tail.slice(next), seen, keys))
      return inner.get(found.shape) ?? { kind: 'take' }
    },
    lacks: () => next < 0 && seen.push(nothing)
  }
  const follow = router(to, source)
  const ways = presentMembers(source.shape).flatMap((member) => {
    const shape = opened(member)
    const items = shapesAt(shape, [segment])
    if (items.length === 0) return []
    if (keys && next < 0) seen.push(shape.kind === 'dictionary' ? shape.key : shapeOf(t.number))
    const item = unionOf(items)
    return [
      [
        member,
        { item, next: follow(c, childSource(source, segment, item), next < 0 ? tail : tail.slice(0, next)) }
      ] as const
    ]
  })
  return { kind: 'spread', segment, nested: next >= 0, keys: keys && next < 0, members: new Map(ways) }
}

/** An object that is paired with a row reads it field by field, and each of those has to agree for itself. */
const isReadInParts = (route: Route): boolean => {
  const pair = route.kind === 'transfer' ? pairOf(route) : undefined
  return pair?.kind === 'object' && pair.rest === undefined
}

/** The way to one origin of a rule or a match. */
export const originOf = (c: Cursor, from: From, to: Destination): Origin => {
  if ('optic' in from)
    return throughOptic(
      c,
      from.optic,
      (source) => to.arrive(c, source),
      (root, path) => originOf({ ...root, rules: [], views: [] }, { path }, TAKE).route
    )
  const level = levelOf(c, from.path)
  const scope = c.scopes[level] as Source
  const [path, { entry, group }] = [from.path.slice(scope.path.length), scope]
  if (from.key && entry && path.length === 0) {
    const route = to.arrive(c, { ...madeSource(c, entry.shape), made: scope.made, keyOf: from.path })
    return { scope: indexOfLevel(c, entry.level), path, key: entry, route }
  }
  if (from.key && !path.some(isTraversal))
    problem(c, 'conflict', `keyOf has no element of ${cite(from.path)} in hand here`)
  const route = router(to, scope, from.key)(c, scope, path)
  const isSettled = !group || isReadInParts(route) || group.keys.some((key) => startsWith(path, key))
  return { scope: indexOfLevel(c, level), path, route, ...(!isSettled && { agrees: indexOfLevel(c, group.level) }) }
}

/** The origins of a function or a predicate, which is given what is there. */
export const taken = (c: Cursor, from: ReadonlyArray<From>): ReadonlyArray<Origin> =>
  from.map((origin) => originOf({ ...c, rules: [], views: [] }, origin, TAKE))
