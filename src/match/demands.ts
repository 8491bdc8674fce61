import { isKey, isTraversal, startsWith, type Path } from '../optic/path.js'
import { fieldOf, presentMembers, shapesAt } from '../shape/navigate.js'
import { presence } from '../shape/presence.js'
import type { Shape } from '../shape/Shape.js'
import { baseOf } from '../step/scalars.js'
import { ownLinks, type Way } from '../wiring/links.js'
import type { Condition, Spot } from '../wiring/Wiring.js'
import type { Cursor } from './Cursor.js'
import { linksBeneath, waysInto, type Linked } from './linked.js'

/** A link into a member, and the length of the path to the value that its own is a part of. */
export type Feeder = Linked & { readonly depth: number }

const within = (outer: Pick<Linked, 'to' | 'scope' | 'path'>, ways: ReadonlyArray<Way>): ReadonlyArray<Feeder> =>
  ways
    .flatMap(({ pair }) => (pair ? ownLinks(pair) : []))
    .filter(({ from, oneWay, key }) => from && !oneWay && !key)
    .map((link) => ({
      ...link,
      to: [...outer.to, ...link.to],
      scope: outer.scope,
      path: [...outer.path, ...(link.from ?? [])],
      depth: outer.path.length
    }))

/** The links that fill a member going back, and those within them on the way to where members `differ`. */
export const feedersOf = (
  c: Cursor,
  ways: ReadonlyArray<Way>,
  member: Shape,
  differ: ReadonlyArray<Spot>
): ReadonlyArray<Feeder> => {
  const opened = (link: Feeder): ReadonlyArray<Feeder> => {
    const leadsOn = differ.some(
      ({ scope, path }) => scope === link.scope && path.length > link.path.length && startsWith(path, link.path)
    )
    const inner = leadsOn ? within(link, waysInto(link.ways, shapesAt(member, link.to))) : []
    return [link, ...inner.filter(({ path, depth }) => path.length > depth).flatMap(opened)]
  }
  const own = within({ to: [], scope: 'own', path: [] }, waysInto(ways, [member]).slice(0, 1))
  return [...own, ...linksBeneath(c).map((link) => ({ ...link, depth: 0 }))]
    .filter(({ to }) => shapesAt(member, to).length > 0)
    .flatMap(opened)
}

const lastLoopIn = (path: Path): number => path.map(isTraversal).lastIndexOf(true) + 1

/** Whether a member always has the key at the end of a path, or each element on it has. */
const isAlwaysAt = (member: Shape, path: Path): boolean =>
  path.every((segment, i) => {
    if (i < lastLoopIn(path)) return true
    const holds = (owner: Shape): boolean =>
      presence(owner).forms.length === 0 &&
      presentMembers(owner).every((each) => isKey(segment) && fieldOf(each, segment.key)?.optional === false)
    return shapesAt(member, path.slice(0, i)).every(holds)
  })

/** That the source has what a member cannot do without. Where null would do, that it has the key, if other members leave that out. */
export const needOf = (member: Shape, { to, scope, path, depth, omits }: Feeder): ReadonlyArray<Condition> => {
  const shapes = shapesAt(member, to)
  const takesAny = shapes.flatMap(presentMembers).some(({ kind }) => kind === 'unknown')
  const nulls = takesAny || shapes.some((shape) => presence(shape).forms.length > 0)
  const owner = path.slice(0, Math.max(depth, lastLoopIn(path)))
  return isAlwaysAt(member, to) && (omits || !nulls) ? [{ test: 'present', scope, path, owner, nulls }] : []
}

/** That a primitive which was copied, or renamed, is one that the member can have given. */
export const rangeOf = (member: Shape, { to, scope, path, ways, seal }: Feeder): ReadonlyArray<Condition> => {
  const members = shapesAt(member, to).flatMap(presentMembers)
  const types = members.flatMap((each) => (each.kind === 'scalar' ? [baseOf(each.scalar)] : []))
  const literals = members.flatMap((each) => (each.kind === 'literal' ? each.values : []))
  const isPrimitive =
    members.every(({ kind }) => kind === 'scalar' || kind === 'literal') &&
    types.every((type) => /^(string|number|boolean|bigint)$/.test(type))
  if (seal || !isPrimitive || members.length === 0 || ways.some(({ step, converts }) => step || converts)) return []
  const rows = ways.flatMap((way) => way.rows ?? [])
  const values = literals.map((value) => rows.find(({ from }) => from === value)?.to ?? value)
  return types.length > 0 && rows.length > 0 ? [] : [{ test: 'among', scope, path, values, types }]
}
