import { leadingKeys } from '../../optic/path.js'
import { converts } from '../../shape/converts.js'
import { membersOf } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import { groupedBy } from '../../shape/remembering.js'
import { objectsAmong } from '../../shape/tags.js'
import { pairOf } from '../../wiring/beneath.js'
import { findWire } from '../../wiring/walk.js'
import type { Case, Read, UnionPair } from '../../wiring/Wiring.js'
import type { Cursor, Source } from '../Cursor.js'
import { ambiguous, into, type Member } from './cases.js'
import { sameShape } from './equal.js'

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

const readsOf = ({ use }: Case): ReadonlyArray<Read> => {
  const [reads, pair] = [new Array<Read>(), pairOf(use)]
  if (pair) findWire(pair, (wire) => (wire.kind === 'read' && reads.push(wire), false))
  return reads
}

const readsIn = (each: Case): number => readsOf(each).length

/** The keys of an object that a case reads, or all where it does not read them by name. */
const keysRead = (each: Case, keys: ReadonlyArray<string>): ReadonlyArray<string> => {
  const named = readsOf(each).flatMap(({ origins }) => origins.map(({ path }) => leadingKeys(path)[0]))
  return named.includes(undefined) ? keys : keys.filter((key) => named.includes(key))
}

const withMost = (all: ReadonlyArray<Resolved>, countOf: (each: Resolved) => number): ReadonlyArray<Resolved> => {
  const counts = all.map(countOf)
  const most = Math.max(...counts)
  return all.filter((_, i) => counts[i] === most)
}

/** The objects that read most of a source, if any reads some. */
const readingMost = (c: Cursor, source: Member, targets: ReadonlyArray<Resolved>): ReadonlyArray<Resolved> => {
  const reads = new Map<Resolved, number>(
    objectsAmong(targets).flatMap((target) => {
      const { value, fit } = c.matching.findings.trial(() => into(c, source, target))
      const count = fit === 'direct' ? readsIn(value) : 0
      return count > 0 ? [[target, count]] : []
    })
  )
  return withMost([...reads.keys()], (target) => reads.get(target) ?? 0)
}

const classOf = (shape: Resolved): unknown => shape.kind === 'object' && shape.class?.type

/**
 * A patch may leave any field unfed, so a member fits it by reading little or nothing, and `chosen` may be a stranger.
 * Undefined where that choice stands.
 */
export const casesOfPatch = (
  c: Cursor,
  source: Member,
  siblings: ReadonlyArray<Resolved>,
  targets: ReadonlyArray<Resolved>,
  chosen: () => Case
): ReadonlyArray<Case> | undefined => {
  const from = source.shape
  if (c.draft.mode !== 'patch' || c.draft.copies || from.kind !== 'object' || targets.length < 2) return undefined
  if (!from.closest?.partial) {
    const { value, fit } = c.matching.findings.trial(chosen)
    const isIdle = fit === 'direct' && objectsAmong(targets).includes(value.shape as never) && readsIn(value) === 0
    const [best, rival] = isIdle ? readingMost(c, source, targets) : []
    if (best === undefined || rival !== undefined) return undefined
    const meant = into(c, source, best)
    return [meant, { ...chosen(), lacking: keysRead(meant, [...from.fields.keys()]) }]
  }
  // Of several that read as much, it was made from the one in its place, or else from the one with no other fields.
  const most = readingMost(c, source, targets)
  const opposite =
    siblings.length === targets.length ? most.filter((each) => each === targets[siblings.indexOf(from)]) : []
  const [best, ...rivals] =
    opposite.length > 0 ? opposite : withMost(most, (each) => (each.kind === 'object' ? -each.fields.size : 0))
  if (best === undefined) return undefined
  const twins = most.filter((each) => sameShape(c, best, each))
  // Classes with the same props have one partial shape, which is meant for the one that is there.
  if (new Set(twins.map(classOf)).size > 1) return twins.map((each) => ({ ...into(c, source, each), onlyOnto: true }))
  return rivals.every((each) => twins.includes(each))
    ? [into(c, source, best)]
    : [ambiguous(c, source, [best, ...rivals])]
}
