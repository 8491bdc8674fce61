import { accepts } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import { setOwn, type Bag } from '../../shape/values.js'
import type { Member, Node, Site } from '../Node.js'
import { apply, chain, pass } from '../nodes.js'

/** From a list of any kind to an array. */
export const toArray = ({ container }: ShapeOf<'list'>, site: Site): Node => {
  if (container === 'array') return pass
  return apply((list: never) => Array.from(container === 'set' ? list : container.toIterable(list)), site)
}

/** From a new array to a list of any kind. */
export const fromArray = ({ container }: ShapeOf<'list'>, site: Site): Node => {
  if (container === 'array') return pass
  return apply((items: Array<never>) => (container === 'set' ? new Set(items) : container.fromArray(items)), site)
}

export const isPlainString = (shape: Shape): boolean =>
  shape.kind === 'scalar' && shape.scalar === 'string' && shape.constraints.length === 0 && !shape.foreign

/** A record's keys are text. This gives back the number, where the domain holds numbers. */
export const recordKey = (domain: Shape, site: Site): Node => {
  const textual = membersOf(domain).every((member) =>
    member.kind === 'literal'
      ? member.values.every((value) => typeof value === 'string')
      : member.kind === 'scalar' && (member.scalar === 'string' || member.scalar === 'char')
  )
  if (textual) return pass
  return apply((key: string) => (String(Number(key)) === key && !accepts(domain, key) ? Number(key) : key), site)
}

export const member = (key: string, node: Node, optional: boolean, site: Site): Member => ({
  key,
  node,
  optional,
  late: false,
  site
})

export const literal = (members: ReadonlyArray<Member>, site: Site, shares: ReadonlyArray<object> = []): Node => ({
  kind: 'object',
  members,
  into: 'literal',
  shares,
  site
})

export const tuple = (nodes: ReadonlyArray<Node>, site: Site): Node => ({
  kind: 'object',
  members: nodes.map((node, i) => member(String(i), node, false, site)),
  into: 'array',
  shares: [],
  site
})

/** The object that `first` makes, with the entries of the one that `second` makes, where it lacks them. */
export const joined = (first: Node, second: Node, site: Site): Node =>
  chain(
    tuple([first, second], site),
    apply(([object, more]: [Bag, Bag]) => {
      for (const key of Object.keys(more)) if (!Object.hasOwn(object, key)) setOwn(object, key, more[key])
      return object
    }, site)
  )
