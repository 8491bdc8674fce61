import type { Node, Shares, Site } from '../plan/Node.js'
import { apply, chain, literal, member, pass, tuple } from '../plan/nodes.js'
import { membersOf } from '../shape/presence.js'
import type { Shape, ShapeOf } from '../shape/Shape.js'
import { withSlot, type Cursor } from './Cursor.js'
import { get } from './source/getter.js'

/** From a list of any kind to an array. */
export const toArray = ({ container }: ShapeOf<'list'>, site: Site): Node =>
  container === 'array' ? pass : apply({ name: 'toArray', container }, site)

/** From a new array to a list of any kind. */
export const fromArray = ({ container }: ShapeOf<'list'>, site: Site): Node =>
  container === 'array' ? pass : apply({ name: 'fromArray', container }, site)

/** A record's keys are text. This gives back the number, where the domain holds numbers. */
export const recordKey = (domain: Shape, site: Site): Node => {
  const textual = membersOf(domain).every((each) =>
    each.kind === 'literal'
      ? each.values.every((value) => typeof value === 'string')
      : each.kind === 'scalar' && (each.scalar === 'string' || each.scalar === 'char')
  )
  return textual ? pass : apply({ name: 'recordKey', codec: domain.codec }, site)
}

/** A record with finite keys has those and no others, whatever it is given. */
export const declaredEntries = (c: Cursor, { keys }: ShapeOf<'dictionary'>, site: Site): Node =>
  keys === undefined
    ? pass
    : literal(
        keys.map((key) => member(key, get(c, key, false, { ...site, path: [...site.path, key] }, true), false, site)),
        site
      )

/** The dictionary that `first` makes, with the entries of the one that `second` makes. */
export const joined = (first: Node, second: Node, clash: 'first' | 'refuse', site: Site): Node =>
  chain(tuple([first, second], site), apply({ name: 'join', clash }, site))

/** A container that is shared before `content` makes what is in it, so that a cycle can refer to it. */
export const inShell = (
  c: Cursor,
  of: 'array' | 'set' | 'record' | 'map',
  shares: Shares,
  content: Node,
  site: Site
): Node =>
  withSlot(c, apply({ name: 'shell', of, shares }, site, 'memory'), (shell) =>
    chain(content, apply({ name: 'pour' }, site, shell))
  )
