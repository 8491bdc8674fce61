import * as t from 'io-ts'
import { isTraversal, type Path, type Segment } from '../optic/path.js'
import { fieldOf, opened, presentMembers, shapesAt, unionOf } from '../shape/navigate.js'
import { shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import type { Origin, Route, Spread } from '../wiring/Wiring.js'
import { mayBeAbsent } from './absence.js'
import { childSource, entering, indexOfLevel, madeSource, type Cursor, type Source } from './Cursor.js'
import { isBeneath, type From } from './Rulebook.js'
import { contextKey, levelOf } from './scopes.js'
import { throughOptic } from './throughOptic.js'

/** What is done at the end of a path, and with a source on the way that may be absent. */
export interface Destination {
  /** It is asked once for each shape that the path can lead to. `c` has what was learnt on the way in scope. */
  readonly arrive: (c: Cursor, source: Source) => Route
  readonly lacks: (source: Source) => void
}

/** Follows paths for one destination. Members of unions that lead to the same shape share the rest of the way. */
const router = (to: Destination): ((c: Cursor, source: Source, rest: Path) => Route) => {
  let known: Map<string, Route> | undefined
  const onward = (c: Cursor, source: Source, rest: Path): Route => {
    const context = contextKey(c, c.rules.filter(isBeneath), source)
    const key = [rest.length, c.matching.findings.idOf(source.shape), source.optional, context].join()
    const route = (known ??= new Map()).get(key) ?? follow(c, source, rest)
    known.set(key, route)
    return route
  }
  const follow = (c: Cursor, source: Source, path: Path): Route => {
    const [segment] = path
    if (segment === undefined) return to.arrive(c, source)
    if (mayBeAbsent(source)) to.lacks(source)
    if (isTraversal(segment)) {
      const seen: Array<Shape> = []
      const items = spread({ ...c, rules: [], views: [] }, source, path, seen)
      const list = shapeOf(t.array(unionOf(seen).codec))
      return { kind: 'gather', items, list, next: to.arrive(c, madeSource(c, list)) }
    }
    const [members, enters] = [presentMembers(source.shape), !source.narrowed]
    const ways = members.map((member) => {
      const field = fieldOf(member, segment.key)
      if (field === undefined) return (to.lacks(source), [member, undefined] as const)
      // What has been learnt on the way holds for the rules beneath too.
      const inner = enters ? entering(c, { ...source, shape: member, optional: false, narrowed: true }) : c
      const child = childSource(source, segment, field.shape, field.optional)
      return [
        member,
        { field, next: (members.length > 1 || known ? onward : follow)(inner, child, path.slice(1)) }
      ] as const
    })
    return { kind: 'hop', key: segment.key, enters, members: new Map(ways) }
  }
  return follow
}

/** The way through a path that starts with a traversal. `seen` gathers the shapes at its end. */
const spread = (c: Cursor, source: Source, path: Path, seen: Array<Shape>): Spread => {
  const [segment, ...tail] = path as [Segment, ...Path]
  const next = tail.findIndex(isTraversal)
  const nothing = shapeOf(t.undefined)
  const inner = new Map<Shape, Spread>()
  const follow = router({
    arrive: (within, found) => {
      if (next < 0) seen.push(found.shape, ...(found.optional ? [nothing] : []))
      else if (!inner.has(found.shape)) inner.set(found.shape, spread(within, found, tail.slice(next), seen))
      return inner.get(found.shape) ?? { kind: 'take' }
    },
    lacks: () => next < 0 && seen.push(nothing)
  })
  const ways = presentMembers(source.shape).flatMap((member) => {
    const items = shapesAt(opened(member), [segment])
    if (items.length === 0) return []
    const item = unionOf(items)
    return [
      [
        member,
        { item, next: follow(c, childSource(source, segment, item), next < 0 ? tail : tail.slice(0, next)) }
      ] as const
    ]
  })
  return { kind: 'spread', segment, nested: next >= 0, members: new Map(ways) }
}

/** The way to one origin of a rule or a match. */
export const originOf = (c: Cursor, from: From, to: Destination): Origin => {
  if ('optic' in from) return throughOptic(c, from.optic, (source) => to.arrive(c, source))
  const level = levelOf(c, from.path)
  const scope = c.scopes[level] as Source
  const path = from.path.slice(scope.path.length)
  return { scope: indexOfLevel(c, level), path, route: router(to)(c, scope, path) }
}
