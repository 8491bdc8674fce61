import { converts } from '../../shape/converts.js'
import { membersOf } from '../../shape/presence.js'
import { groupedBy } from '../../shape/remembering.js'
import type { UnionPair } from '../../wiring/Wiring.js'
import type { Cursor, Source } from '../Cursor.js'

/** In a patch from a union that `deepPartial` has made, the keys that its members decode in different ways. */
export const doubtsOf = (c: Cursor, { shape }: Source): UnionPair['doubts'] => {
  const isPartial = membersOf(shape).some(({ closest }) => closest?.partial)
  if (c.draft.mode !== 'patch' || c.draft.copies || !isPartial) return undefined
  const fields = membersOf(shape).flatMap((member) => (member.kind === 'object' ? [...member.fields] : []))
  return [...groupedBy(fields, ([key]) => [key])].flatMap(([key, all]) => {
    const shapes = new Set(all.map(([, field]) => field.shape))
    return shapes.size > 1 && [...shapes].some(converts) ? [key] : []
  })
}
