import { keysOf } from '../../optic/path.js'
import type { Node, Slot } from '../../plan/Node.js'
import { apply, bind, chain, pass, value } from '../../plan/nodes.js'
import { isFlat } from '../../shape/navigate.js'
import { ABSENT } from '../../shape/values.js'
import type { Modifier, Place } from '../../wiring/Wiring.js'
import { afresh, envOf, madeSource, newSlot, scopeAt, siteOf, type At, type Cursor } from '../Cursor.js'
import { split } from '../source/narrow.js'
import { conform } from '../transfer.js'
import { creating } from './sink.js'

/** Where in the source the value of a place is from, as far as one path says. */
export const originAt = (c: Cursor, { feed }: Place): At => {
  const [origin, other] = feed.kind === 'read' || feed.kind === 'computed' ? feed.origins : []
  const keys = origin && !other && (!origin.optic || origin.optic.along) ? keysOf(origin.path) : undefined
  return origin && keys ? { at: [...scopeAt(c, origin.scope).at(), ...keys] } : c.here
}

const RESTORED = { key: ABSENT, unset: ABSENT, undefined, null: null }

/** Runs a modifier on the value of a place if that is present, and rebuilds and checks what it gives. `after` has that as it was given too. */
export const modified = (outer: Cursor, place: Place, modifier: Modifier, after?: (made: Slot) => Node): Node => {
  const [c, from] = [afresh(outer), originAt(outer, place)]
  const { f, optic, copy, checked } = modifier
  const target = { shape: place.shape, optional: place.optional, fallback: undefined, checked }
  const call = apply(
    optic ? { name: 'modifyOptic', optic, f } : { name: 'call', f },
    siteOf(c, from),
    ...envOf(c, modifier)
  )
  const isRisky = c.stage.preserves && !isFlat(place.shape)
  const [conformed, made] = [conform(c, target, from, copy, creating), after && newSlot(c)]
  const run = chain(
    isRisky ? apply({ name: 'complete' }, siteOf(c, from), 'memory') : pass,
    call,
    after && made !== undefined ? bind(made, chain(conformed, after(made))) : conformed
  )
  const mapped = { ...madeSource(place.shape, from), optional: place.optional !== false }
  return split(
    c,
    mapped,
    () => run,
    (absence) => (absence === 'none' ? pass : value(RESTORED[absence]))
  )
}
