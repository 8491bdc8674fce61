import { membersOf } from '../../shape/presence.js'
import { resolve } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import type { Cursor } from '../Cursor.js'
import { spellerOf } from '../options.js'

/** Whether two shapes have the same structure, constraints aside, with names compared as the draft compares them. */
export const sameShape = (c: Cursor, first: Shape, second: Shape): boolean => {
  const spell = spellerOf(c.draft.options)
  // A pair that is still being compared counts as equal, which is what makes recursive shapes comparable.
  const answers = new Map<Shape, Map<Shape, boolean>>()
  const same = (x: Shape, y: Shape): boolean => {
    const row = answers.get(x) ?? new Map<Shape, boolean>()
    answers.set(x, row)
    if (!row.has(y)) row.set(y, true).set(y, compare(x, y))
    return row.get(y) as boolean
  }
  const compare = (x: Shape, y: Shape): boolean => {
    const [a, b] = [resolve(x), resolve(y)]
    if (a.codec === b.codec) return true
    if (a.kind === 'union' || b.kind === 'union') {
      const [these, those] = [membersOf(a), membersOf(b)]
      return these.every((m) => those.some((n) => same(m, n))) && those.every((n) => these.some((m) => same(m, n)))
    }
    if (a.kind === 'object' && b.kind === 'object') {
      const fields = new Map([...b.fields].map(([key, field]) => [spell(key), field]))
      return (
        a.fields.size === b.fields.size &&
        [...a.fields].every(([key, field]) => {
          const other = b.fields.get(key) ?? fields.get(spell(key))
          return other?.optional === field.optional && same(field.shape, other.shape)
        })
      )
    }
    if (a.kind === 'scalar' && b.kind === 'scalar') return a.scalar === b.scalar
    if (a.kind === 'literal' && b.kind === 'literal') {
      return a.values.length === b.values.length && a.values.every((value) => b.values.includes(value))
    }
    if (a.kind === 'list' && b.kind === 'list') return a.container === b.container && same(a.item, b.item)
    if (a.kind === 'option' && b.kind === 'option') return same(a.item, b.item)
    if (a.kind === 'dictionary' && b.kind === 'dictionary') {
      return a.container === b.container && same(a.key, b.key) && same(a.item, b.item)
    }
    if (a.kind === 'tuple' && b.kind === 'tuple') {
      return a.items.length === b.items.length && a.items.every((item, i) => same(item, b.items[i] as Shape))
    }
    return a.kind === b.kind && a.kind !== 'opaque'
  }
  return same(first, second)
}
