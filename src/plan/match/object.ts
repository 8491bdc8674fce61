import { keyed, values } from '../../optic/path.js'
import { opened } from '../../shape/navigate.js'
import { asObject, type Resolved } from '../../shape/read.js'
import type { Field, ShapeOf } from '../../shape/Shape.js'
import { ABSENT, isInstance } from '../../shape/values.js'
import { missing, settle } from '../absence.js'
import {
  descend,
  isPartial,
  nearest,
  newSlot,
  siteOf,
  withScope,
  type Cursor,
  type Source,
  type View
} from '../Cursor.js'
import { fill } from '../fill.js'
import { KEEP, type Member, type Node, type Shares } from '../Node.js'
import { attempt, bind, chain, value } from '../nodes.js'
import { mergeObject } from '../patch/merge.js'
import { adopting, withAdoptions } from '../rule/parent.js'
import { isFiller, rulesAt } from '../rule/Rulebook.js'
import { joined, literal } from '../source/containers.js'
import { findSources, viewsWithin } from '../source/names.js'
import { construct } from '../validator.js'
import { restOf } from './dictionary.js'
import type { Matcher } from './match.js'
import { constrain } from './place.js'

/** Whether rules beneath this path fill parts of it. */
export const isFilledBeneath = (c: Cursor): boolean =>
  c.rules.some((pending) => pending.rest.length > 0 && (isFiller(pending) || pending.rule.kind === 'withDefault'))

/** The cursor of a field, and how it finds its source. */
export const fieldAt = (c: Cursor, views: ReadonlyArray<View>, key: string, field: Field): Cursor => {
  const child = descend(c, keyed(key), key, field.shape, field.optional, values)
  const nests = rulesAt(child.rules, 'nest').length > 0
  return { ...child, selection: c.selection?.get(key), views: nests ? views : viewsWithin(c, views, key, field.shape) }
}

export const fillField = (child: Cursor, views: ReadonlyArray<View>, key: string): Node =>
  fill(child, () => (rulesAt(child.rules, 'nest').length > 0 ? [] : findSources(child, views, key)), views)

/** Plans each field. `enter` gives a patch the chance to reach for the field's current value. */
export const membersOfObject = (
  c: Cursor,
  to: ShapeOf<'object'>,
  views: ReadonlyArray<View>,
  enter: (child: Cursor, key: string, body: (child: Cursor) => Node) => Node = (child, _, body) => body(child)
): ReadonlyArray<Member> =>
  [...to.fields].flatMap(([key, field]): ReadonlyArray<Member> => {
    const child = fieldAt(c, views, key, field)
    const site = siteOf(child, nearest(c))
    const member = (node: Node, late = false): ReadonlyArray<Member> => {
      const optional = field.optional || rulesAt(child.rules, 'parent').length > 0
      return [{ key, node, optional, late, site }]
    }
    if (c.given?.key === key) return member(c.given.node)
    if (c.selection !== undefined && !c.selection.has(key)) {
      if (isPartial(c)) return []
      const unwritten = (): Node => settle(child, 'key', nearest(c)) ?? missing(child, nearest(c))
      return member(c.current === undefined ? unwritten() : value(KEEP))
    }
    // A function of the source runs last, when reading the other fields has checked most of what it is given.
    const late = c.context.stage.decode && c.path.length === 0 && rulesAt(child.rules, 'computed').length > 0
    const node = enter(late ? { ...child, late, conditional: true } : child, key, (inner) =>
      fillField(inner, views, key)
    )
    return node.kind === 'value' && node.value === ABSENT ? [] : member(node, late)
  })

const create = (
  c: Cursor,
  source: Source | undefined,
  to: ShapeOf<'object'>,
  views: ReadonlyArray<View>,
  shares: Shares
): Node => {
  const site = siteOf(c, source ?? nearest(c))
  const modified = (): unknown => c.context.program.table.get('modified')
  const before = modified()
  const members = membersOfObject(c, to, views)
  const type = isPartial(c) ? undefined : to.class
  if (type === undefined) {
    const rest = source && c.selection === undefined ? restOf(c, source, to) : undefined
    return rest ? joined(literal(members, site, shares), rest, site) : literal(members, site, shares)
  }
  const untouched = modified() === before && c.selection === undefined && c.rules.every(({ rest }) => rest.length === 0)
  if (source?.made && c.copying !== undefined && untouched) {
    // An instance that a function has made is checked and kept.
    const made = newSlot(c)
    const keep = (props: object, original: unknown): unknown =>
      isInstance(type, original) ? original : construct(type, props)
    return bind(made, chain(literal(members, site, shares), attempt(keep, site, made)))
  }
  if (type.create !== undefined) c.context.program.needs.add('functions')
  return type.create === undefined
    ? { kind: 'object', members, into: type.type as unknown as new () => object, shares, site }
    : chain(
        literal(members, site),
        attempt((props: object) => construct(type, props), site)
      )
}

/** Builds an object from its paired source, or with none, from the rules beneath it and the views in reach. */
export const buildObject = (outer: Cursor, source: Source | undefined, to: ShapeOf<'object'>, shares: Shares): Node => {
  const body = (scoped: Cursor, views: ReadonlyArray<View>): Node => {
    const c = withAdoptions(scoped, to)
    const from = source ?? nearest(c)
    const fresh = (inner: Cursor): Node =>
      chain(adopting(inner, to, create(inner, source, to, views, shares)), constrain(inner, from, to))
    return c.current === undefined ? fresh(c) : mergeObject(c, from, to, views, fresh)
  }
  return source === undefined
    ? body(outer, outer.views)
    : withScope(outer, source, (c, scope) => body(c, [{ scope, prefix: [] }, ...c.views]))
}

/** A record with finite keys is an object, unless a rule treats it as a dictionary. */
export const asTargetObject = (c: Cursor, to: Resolved): Resolved =>
  rulesAt(c.rules, 'keys').length > 0 || c.rules.some(({ rest }) => rest[0]?.kind === 'values') ? to : asObject(to)

export const matchObject: Matcher = (c, source, from, target, shares) => {
  const to = asTargetObject(c, target)
  if (to.kind !== 'object') return undefined
  const { kind } = opened(from)
  if (kind === 'object' || kind === 'dictionary') return buildObject(c, source, to, shares)
  return isFilledBeneath(c) ? withScope(c, source, (inner) => buildObject(inner, undefined, to, [])) : undefined
}
