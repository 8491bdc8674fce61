import { keyed, type Path } from '../../optic/path.js'
import { coreOf } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import type { Cursor } from '../Cursor.js'
import { sameShape } from './equal.js'

export const partsOf = (shape: Resolved): ReadonlyMap<string | number, Shape> | undefined =>
  shape.kind === 'object'
    ? new Map([...shape.fields].map(([key, field]) => [key, field.shape]))
    : shape.kind === 'tuple'
      ? new Map(shape.items.entries())
      : undefined

/** The parts that two members both have, of which one may refuse a value that the other takes. */
export const contested = (c: Cursor, one: Resolved, other: Resolved): ReadonlyArray<Path> => {
  const differ = (a: Shape, b: Shape): boolean => {
    const [x, y] = [coreOf(a), coreOf(b)]
    return !sameShape(c, a, b) && (!x || !y || !!x.recursive || contested(c, x, y).length > 0)
  }
  const [own, others] = [partsOf(one), partsOf(other)]
  if ('container' in one && 'container' in other && one.kind === other.kind)
    return differ(one.item, other.item) ? [[]] : []
  if (!own || !others || one.kind !== other.kind) return sameShape(c, one, other) ? [] : [[]]
  return [...own].flatMap(([key, part]) => (differ(part, others.get(key) ?? part) ? [[keyed(key)]] : []))
}
