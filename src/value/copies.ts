import { accessOf, getProp, isDerived } from '../shape/classes.js'
import { ABSENT } from '../shape/values.js'
import type { Declared } from './change.js'
import { same } from './equal.js'

/** What a copy was made from, and what has to be written to that for it to hold the same. */
export interface Provenance {
  readonly original: object
  readonly changes: ReadonlyMap<string, unknown>
}

interface Recorded extends Provenance {
  readonly declared: Declared
  /** The declared props of the copy when it was made. */
  readonly shown: ReadonlyArray<unknown>
}

/** The copies that one update has made, so that `assign` can make the same changes to their originals. */
export type Copies = Map<object, Recorded>

/** The changes are those that were asked for, but for what a factory has made of them and what a hook has done since. */
export const provenanceOf = (copies: Copies, copy: object): Provenance | undefined => {
  const recorded = copies.get(copy)
  if (recorded === undefined) return undefined
  const { original, declared, shown } = recorded
  const [type, changes] = [declared.class, new Map(recorded.changes)]
  declared.keys.forEach((key, i) => {
    const now = getProp(type, copy, key)
    const expected = !type?.create ? shown[i] : changes.has(key) ? changes.get(key) : getProp(type, original, key)
    if (isDerived(type, key) || same(now, expected === ABSENT ? undefined : expected)) return
    // What a factory works out, and nothing can write, follows from the rest.
    if (changes.has(key) || accessOf(type, original, key) !== 'none') changes.set(key, now === undefined ? ABSENT : now)
  })
  return { original, changes }
}

export const recordCopy = (
  copies: Copies,
  declared: Declared,
  copy: object,
  from: object,
  changes: ReadonlyMap<string, unknown>
): void => {
  const earlier = provenanceOf(copies, from)
  copies.set(copy, {
    original: earlier?.original ?? from,
    changes: new Map([...(earlier?.changes ?? []), ...changes]),
    declared,
    shown: declared.keys.map((key) => getProp(declared.class, copy, key))
  })
}
