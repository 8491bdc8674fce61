import { printPath } from '../optic/path.js'
import { coreOf } from '../shape/presence.js'
import type { Pair } from '../wiring/Wiring.js'
import { cite, madeSource, problem, settled, type Cursor, type Draft } from './Cursor.js'
import { isBeneath, isFiller, isOfKind } from './Rulebook.js'

/** The draft from a shape to itself: by exact names, with nothing converted. */
const copier = ({ matching, draft }: Cursor, copies: 'fresh' | 'again'): Draft => {
  if (draft.copies === 'again' || draft.copies === copies) return draft
  const { validate = true, references = 'copy' } = draft.options
  const known = matching.drafts.get(draft) ?? {}
  matching.drafts.set(draft, known)
  return (known[copies] ??= {
    options: { validate, references },
    book: { ...draft.book, unwrapped: [], modifiers: copies === 'fresh' ? draft.book.modifiers : [] },
    mode: draft.mode,
    converts: [],
    variants: [],
    inverted: false,
    copies
  })
}

const copyBy = (c: Cursor, draft: Draft): Pair | undefined => {
  const shape = coreOf(c.shape)
  const rules = c.rules.filter((pending) => !isOfKind(pending, 'link', 'reshape', 'prefix'))
  return shape && c.matching.pair({ ...c, draft, shape, rules, views: [], back: undefined }, madeSource(c, shape))
}

/** The pair that rebuilds and checks what a step, a function or a default has made, under the rules beneath the place. */
export const copyOf = (c: Cursor): Pair | undefined => copyBy(c, copier(c, 'fresh'))

/** Likewise for a value that has been through those rules already. */
export const copyAgain = (c: Cursor): Pair | undefined => {
  const rules = c.rules.filter((pending) => isOfKind(pending, 'parent'))
  return copyBy({ ...c, rules, absence: 'issue' }, copier(c, 'again'))
}

/** Reports the rules that would fill a part of a value that `maker` makes whole. Gives the cursor without them. */
export const madeWhole = (c: Cursor, maker: string): Cursor => {
  const clashes = c.rules.filter(
    (pending) =>
      isOfKind(pending, 'filter') || (isBeneath(pending) && isFiller(pending) && !isOfKind(pending, 'skip', 'parent'))
  )
  for (const { claim } of clashes) {
    const message = `${maker} makes all of ${cite(c.path)}, so no rule can ${claim.rule.kind === 'filter' ? 'filter' : 'fill'} a part of it; use modify('${printPath(claim.to)}', f)`
    problem({ ...c, path: claim.to }, 'conflict', message)
  }
  settled(c, clashes)
  return clashes.length === 0 ? c : { ...c, rules: c.rules.filter((pending) => !clashes.includes(pending)) }
}
