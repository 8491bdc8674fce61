import { none } from '#fp-ts/Option'
import type { Node } from '../../plan/Node.js'
import { apply, chain, pass, value } from '../../plan/nodes.js'
import { coreOf } from '../../shape/presence.js'
import { ABSENT } from '../../shape/values.js'
import { absenceIn, type Absence } from '../../wiring/absence.js'
import type { Target, Zero } from '../../wiring/Wiring.js'
import { fromArray } from '../containers.js'
import { afresh, siteOf, type At, type Cursor } from '../Cursor.js'
import type { Sink } from '../Sink.js'
import { conform, missing, supplied } from '../transfer.js'

const ABSENCES = { key: ABSENT, null: null, none, undefined } as const

/** The absence that the target takes for this one, if it takes any. */
export const absenceFor = (target: Target, absence: Absence): Node | undefined => {
  const form = absenceIn(target, absence)
  return form && value(ABSENCES[form])
}

const PRIMITIVES: Readonly<Partial<Record<Zero, unknown>>> = { string: '', number: 0, boolean: false, bigint: 0n }

const zero = (c: Cursor, target: Target, of: Zero, from: At): Node => {
  const [shape, site] = [coreOf(target.shape), siteOf(c, from)]
  if (of === 'list')
    return chain(apply({ name: 'empty', of: 'array' }, site), shape?.kind === 'list' ? fromArray(shape, site) : pass)
  return of === 'record' || of === 'map' || of === 'bytes' ? apply({ name: 'empty', of }, site) : value(PRIMITIVES[of])
}

const settle = (c: Cursor, target: Target, absence: Absence, from: At): Node | undefined => {
  const { fallback } = target
  if (fallback === undefined) return absenceFor(target, absence)
  const bare = { ...target, fallback: undefined }
  switch (fallback.kind) {
    case 'required':
      return missing(c, target, from)
    case 'default':
      return supplied(afresh(c), bare, from, fallback, creating)
    case 'zero':
      return chain(
        zero(c, target, fallback.of, from),
        conform(afresh(c), bare, from, fallback.copy, creating, 'present')
      )
  }
}

/** Makes a new value. */
export const creating: Sink = {
  variant: 'create',
  merges: false,
  settle,
  pair: (c, source, pair) => c.program.createPair(c, source, pair),
  ofMade: () => creating,
  needsCopy: () => false
}
