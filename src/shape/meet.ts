import { opened, presentMembers } from './navigate.js'
import { asObject, type Resolved } from './read.js'
import type { Shape, ShapeOf } from './Shape.js'
import { tagValues } from './tags.js'

type ObjectShape = ShapeOf<'object'>

const differInTag = (a: ObjectShape, b: ObjectShape, key: string): boolean =>
  tagValues(a, key)?.some((tag) => tagValues(b, key)?.includes(tag) ?? true) === false

const itemsOf = (member: Resolved): ReadonlyArray<Shape> =>
  member.kind === 'list' || member.kind === 'dictionary' ? [member.item] : member.kind === 'tuple' ? member.items : []

const shownMembers = (shape: Shape): ReadonlyArray<Resolved> =>
  presentMembers(shape).flatMap((member) =>
    member.kind === 'opaque' && member.hidden?.like ? presentMembers(member.hidden.like) : [member]
  )

/** The first answer of `ask` for two objects that stand at the same place of two different shapes. */
export const findWhereObjectsMeet = <A>(
  first: Shape,
  second: Shape,
  ask: (a: ObjectShape, b: ObjectShape) => A | undefined
): A | undefined => {
  const seen = new Map<object, Set<object>>()
  const pairs: Array<readonly [Shape, Shape]> = [[first, second]]
  for (const [x, y] of pairs) {
    const [these, those] = [x, y].map((shape) => shownMembers(shape).map((member) => asObject(opened(member))))
    for (const a of these ?? []) {
      const met = seen.get(a.codec) ?? new Set()
      seen.set(a.codec, met)
      for (const b of those?.some(({ codec }) => codec === a.codec) ? [] : (those ?? [])) {
        if (met.size === met.add(b.codec).size) continue
        if (a.kind !== 'object' || b.kind !== 'object') {
          for (const one of itemsOf(a)) for (const other of itemsOf(b)) pairs.push([one, other])
          continue
        }
        if ([...a.fields.keys()].some((key) => differInTag(a, b, key))) continue
        const answer = ask(a, b)
        if (answer !== undefined) return answer
        for (const [key, { shape }] of a.fields) {
          const other = b.fields.get(key)
          if (other !== undefined) pairs.push([shape, other.shape])
        }
      }
    }
  }
  return undefined
}
