import type { Resolved } from '../../shape/read.js'
import type { Case } from '../../wiring/Wiring.js'
import type { Cursor } from '../Cursor.js'
import { sameShape } from './equal.js'

const isPartial = (member: Resolved): boolean =>
  member.kind !== 'object' || [...member.fields.values()].every(({ optional }) => optional)

/**
 * In a patch, a member whose tag, or all of whose fields, may be left out says by which keys a value is not simply its own:
 * the tag, the keys of the others, and those that another would have decoded otherwise.
 */
export const mayBeUnnamed = (c: Cursor, wire: Case, siblings: ReadonlyArray<Resolved>): Case => {
  const { from, shape, tags, onlyOnto } = wire
  if (from.kind !== 'object' || shape.kind !== 'object' || onlyOnto) return wire
  if (tags ? !from.fields.get(tags.from.key)?.optional : !siblings.every(isPartial)) return wire
  const others = siblings
    .flatMap((each) => (each.kind === 'object' ? [...each.fields] : []))
    .flatMap(([key, field]) => {
      const own = from.fields.get(key)
      return own && sameShape(c, own.shape, field.shape) ? [] : [key]
    })
  return { ...wire, unless: [...new Set([...(tags ? [tags.from.key] : []), ...others])] }
}
