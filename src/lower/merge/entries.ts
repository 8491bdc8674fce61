import type * as t from 'io-ts'
import { KEEP, REMOVE, type Node, type Slot } from '../../plan/Node.js'
import { among, apply, branch, chain, holds, load, pass, value } from '../../plan/nodes.js'
import type { MergeOperations } from '../../plan/Operation.js'
import { hasParts } from '../../shape/navigate.js'
import { accepts } from '../../shape/opaque.js'
import { presence } from '../../shape/presence.js'
import type { Shape } from '../../shape/Shape.js'
import { ABSENT } from '../../shape/values.js'
import { keepsAnything } from '../../wiring/keeps.js'
import { canEncode } from '../../wiring/steps.js'
import { isPassLoop } from '../../wiring/walk.js'
import type { DictionaryPair, Entries, KeyLoop, Place } from '../../wiring/Wiring.js'
import { checkDictionary, createKey, fromLoops, withAdded } from '../create/entries.js'
import { siteOf, sometimes, withSlot, withVariables, type Cursor, type Policy, type Source } from '../Cursor.js'
import { overEntries, overKeyed, type Each, type EntryKeys } from '../loops.js'
import { ifWritten } from '../transfer.js'
import { guarded, guardsOfAll } from '../use.js'
import { nestedEntries } from './regroup.js'

type Through = MergeOperations['indexEntries']['through']

/** Plans `body` with the entries of a variable by key, for `entryOf` to find them in. */
const withIndex = (
  c: Cursor,
  slot: Slot | undefined,
  key: Shape,
  body: (index: Slot) => Node,
  through?: Through
): Node => {
  const operation = { name: 'indexEntries', codec: key.codec, ...(through && { through }) } as const
  return withSlot(
    c,
    chain(slot === undefined ? value(undefined) : load(slot), apply(operation, siteOf(c, c.here), 'memory')),
    body
  )
}

const entryOf = (c: Cursor, index: Slot, key: Shape, gives: 'key' | 'value' = 'value'): Node =>
  apply({ name: 'entry', codec: key.codec, gives }, siteOf(c, c.here), index, 'memory')

/** Whether a key that a rule fills is read from somewhere. If a patch lacks that, the key stays as it is. */
export const hasSource = ({ feed }: Place): boolean => feed.kind === 'read' || feed.kind === 'computed'

/** The conversion that the keys of a view came through. */
const forwardsOf = ({ key: { use } }: KeyLoop): Through => {
  if (use.kind === 'step') return use.flipped && canEncode(use.step) ? (use.step as t.Mixed) : undefined
  const conversion = use.kind === 'transfer' && use.pair?.kind === 'leaf' ? use.pair.conversion : undefined
  return conversion?.from && { from: conversion.to, to: conversion.from }
}

/** Merges a value onto the entry of its key in the index `held`. In a view, `old` finds the same in the old view. */
const ontoEntry =
  ({ to }: Entries, policy: Policy, held: Slot, old?: (c: Cursor) => Node): Each<EntryKeys> =>
  (c, place, keys, enter) => {
    const merge = (variables: Cursor['variables']): Node =>
      enter(withVariables(c, variables), (inner) => c.program.mergePlace(inner, place, policy))
    if (policy !== 'view' && !keepsAnything(place)) return merge({ current: undefined })
    return withSlot(c, chain(load(keys.mapped), entryOf(c, held, to.key)), (current) =>
      old === undefined
        ? merge({ current })
        : withSlot(c, chain(load(keys.given()), old(c)), (before) => merge({ current, before }))
    )
  }

const changesByLoop = (
  c: Cursor,
  source: Source,
  entries: Entries,
  loop: KeyLoop,
  policy: Policy,
  held: Slot,
  keepsNulls: boolean
): Node => {
  const itemOf = 'dictionary' in loop.over ? loop.over.dictionary.item : loop.keyShape
  const run = (mapKey: (at: Cursor, key: Source) => Node, old?: Slot): Node => {
    const each = ontoEntry(
      entries,
      policy,
      held,
      old === undefined ? undefined : (at) => entryOf(at, old, loop.keyShape)
    )
    const isNull = [among(null), ...(presence(itemOf).option ? [holds({ name: 'isNone' })] : [])]
    const keeping: Each<EntryKeys> = (at, ...rest) =>
      branch(
        isNull.map((test) => ({ test, node: value(KEEP) })),
        each(sometimes(at), ...rest)
      )
    return overEntries(c, source, loop, entries.to, [], mapKey, keepsNulls ? keeping : each)
  }
  const mapKey = (at: Cursor, key: Source): Node => createKey(at, key, loop)
  if (policy !== 'view' || 'fields' in loop.over) return run(mapKey)
  const through = forwardsOf(loop)
  return withIndex(c, c.variables.before, loop.keyShape, (old) => {
    if (through === undefined) return run(mapKey, old)
    // A key that the view still has keeps the spelling that it has in the source.
    const respelt =
      (spelt: Slot) =>
      (at: Cursor, key: Source): Node =>
        withSlot(at, entryOf(at, spelt, loop.keyShape, 'key'), (known) =>
          branch([{ test: among(undefined), node: mapKey(at, key) }], load(known), load(known))
        )
    return withIndex(c, c.variables.current, loop.keyShape, (spelt) => run(respelt(spelt), old), through)
  })
}

/**
 * The changes to a current dictionary, as a new one whose values may be `KEEP` or `REMOVE`. An entry of the source
 * replaces that of its key. With `keeps`, a key that a rule fills is merged as a field is.
 */
export const changesOf = (
  c: Cursor,
  source: Source | undefined,
  entries: Entries,
  policy: Policy,
  keeps: boolean
): Node =>
  withIndex(c, c.variables.current, entries.to.key, (held) => {
    const whole = policy === 'view' ? 'view' : 'replace'
    const loops = source
      ? entries.loops.map((loop) =>
          !isPassLoop(loop)
            ? changesByLoop(c, source, entries, loop, whole, held, keeps && c.stage.keepsNulls)
            : whole === 'view'
              ? nestedEntries(c, source, loop, entries.to)
              : overKeyed(c, source, loop, entries.to, ontoEntry(entries, whole, held))
        )
      : []
    const added = (at: Cursor, place: Place, key: string | number): Node => {
      const merge = (current: Slot | undefined): Node =>
        c.program.mergePlace(withVariables(at, { current }), place, keeps || hasSource(place) ? policy : whole)
      const spelt =
        accepts(entries.to.key, key) || entries.to.container === 'record'
          ? key
          : typeof key === 'number'
            ? String(key)
            : Number(key)
      const node = !hasParts(place.shape)
        ? merge(undefined)
        : withSlot(at, chain(value(spelt), entryOf(at, held, entries.to.key)), merge)
      return chain(node, branch([{ test: among(ABSENT), node: value(REMOVE) }], pass))
    }
    return chain(fromLoops(c, entries, loops), withAdded(c, entries.added, entries.to.key, added))
  })

/** Merges onto the current dictionary, which is there. Its source is in scope. */
export const mergeDictionary = (c: Cursor, source: Source | undefined, pair: DictionaryPair, policy: Policy): Node => {
  const { entries, to } = pair
  const [loop] = entries.loops
  const keeps =
    (pair.appends && policy !== 'view') || loop === undefined || (policy === 'view' && 'fields' in loop.over)
  const operation = { name: 'mergeEntries', container: to.container, key: to.key.codec, keeps } as const
  const merged = chain(
    changesOf(c, source, entries, policy, keeps),
    apply(operation, siteOf(c, c.here), c.variables.current as Slot, 'memory'),
    ifWritten(checkDictionary(c, pair))
  )
  // What denies every entry denies removing any.
  const every =
    loop && !('fields' in loop.over) ? loop.items.find(({ target }) => target === undefined)?.place : undefined
  if (every?.withheld && loop?.items.length === 1) return value(KEEP)
  return guarded(c, every ? guardsOfAll(every, 1) : [], merged, () => value(KEEP))
}
