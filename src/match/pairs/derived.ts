import { problem, settled, type Cursor } from '../Cursor.js'
import { isOfKind } from '../Rulebook.js'

/** A prop that is a getter alone is left to its class. No rule can write it, or keep it from showing. */
export const leaveAlone = (c: Cursor): [] => {
  for (const pending of c.rules) {
    if (isOfKind(pending, 'link', 'skip', 'required') || (isOfKind(pending, 'when') && c.draft.mode !== 'map')) continue
    const { kind } = pending.claim.rule
    problem(c, 'conflict', `it has a getter and no setter, so ${kind} cannot hold; add a setter, or a create function`)
  }
  settled(c, c.rules)
  return []
}
