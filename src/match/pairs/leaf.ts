import { isLeaf, opened } from '../../shape/navigate.js'
import { replacementFor, scalarOf } from '../../shape/opaque.js'
import { conversion } from '../../step/convert.js'
import { baseOf } from '../../step/scalars.js'
import type { Leaf } from '../../wiring/Wiring.js'
import { coerces } from '../Cursor.js'
import { mismatch, type Matcher } from './Matcher.js'

/** Scalars, and codecs that we cannot see into. */
export const matchLeaf: Matcher = (c, source, from, to) => {
  const leaf = (converts?: Leaf['conversion']): Leaf => ({
    kind: 'leaf',
    from,
    to,
    checked: c.checked,
    conversion: converts,
    rechecks: c.draft.copies === 'again'
  })
  if (from.kind === 'never') return leaf()
  const holdsIt = to.kind === 'opaque' && to.holds !== undefined && !isLeaf(from)
  if (holdsIt && (to.holds === 'object' || (to.holds === 'array') === (from.kind === 'tuple' || from.kind === 'list')))
    return leaf()
  if (!isLeaf(from) || !isLeaf(to)) return undefined
  if (to.kind !== 'opaque' && (replacementFor(from) || opened(from) !== from)) return undefined
  if (from.kind !== 'opaque' && (replacementFor(to) || opened(to) !== to)) return undefined
  const [have, want] = [scalarOf(from), scalarOf(to)]
  if (have !== undefined && want !== undefined && have !== want) {
    if (coerces(c) && conversion(have, want)) return leaf({ from: have, to: want })
    if (baseOf(have) !== baseOf(want))
      return (
        conversion(have, want) && mismatch(c, source, 'add a step with field(to, from, step), or set { coerce: true }')
      )
  }
  return leaf(
    from.kind === 'opaque' && have === undefined && want && coerces(c) ? { from: undefined, to: want } : undefined
  )
}
