// The operations that merge a dictionary, or the undeclared entries of an object, onto current ones.
import type * as t from 'io-ts'
import { KEEP, REMOVE } from '../../plan/Node.js'
import { shapeOf } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { ABSENT, getOwn, isMap, isObject } from '../../shape/values.js'
import { conversion } from '../../step/convert.js'
import { withChanges } from '../../value/change.js'
import { recordCopy } from '../../value/copies.js'
import { dictionaryOf, entriesOf } from '../../value/parts.js'
import { comparerOf } from '../comparer.js'
import type { Memory } from '../Memory.js'
import { plain, type Implements } from './Implementation.js'

type Entry = readonly [key: unknown, value: unknown]

interface Index {
  /** The keys of a record are text, whatever they were made as. */
  readonly textual: boolean
  readonly entries: ReadonlyMap<unknown, Entry>
}

const idOf = (memory: Memory, shape: Shape, textual: boolean, key: unknown): unknown =>
  textual ? String(key) : comparerOf(memory).identify(shape, key)

export const indexEntriesOp: Implements<'indexEntries'> = ({ codec, through }) => {
  const step = through && ('validate' in through ? through : (conversion(through.from, through.to) as t.Mixed))
  const shape = shapeOf(codec)
  return plain((dictionary: unknown, memory: Memory): Index => {
    const textual = !isMap(dictionary) && step === undefined
    const all = (isObject(dictionary) ? entriesOf(dictionary) : []).flatMap((entry) => {
      const key = step ? step.decode(entry[0]) : ({ _tag: 'Right', right: entry[0] } as const)
      return key._tag === 'Right' ? [[idOf(memory, shape, textual, key.right), entry] as const] : []
    })
    return { textual, entries: new Map(all) }
  })
}

export const entryOp: Implements<'entry'> = ({ codec, gives }) => {
  const shape = shapeOf(codec)
  return plain(
    (key: unknown, index: Index, memory: Memory) =>
      index.entries.get(idOf(memory, shape, index.textual, key))?.[gives === 'key' ? 0 : 1]
  )
}

export const mergeEntriesOp: Implements<'mergeEntries'> = ({ container, key: codec, keeps }) => {
  const shape = shapeOf(codec)
  return plain((changes: object, current: unknown, memory: Memory) => {
    const byId = (dictionary: object): Map<unknown, Entry> =>
      new Map(entriesOf(dictionary).map((entry) => [idOf(memory, shape, container === 'record', entry[0]), entry]))
    const held = byId(isObject(current) ? current : {})
    const next = new Map(keeps ? held : [])
    for (const [id, [key, change]] of byId(changes)) {
      const old = held.get(id)
      if (change === REMOVE || (change === KEEP && old === undefined)) next.delete(id)
      else next.set(id, [old ? old[0] : key, change === KEEP ? old?.[1] : change])
    }
    const before = [...held]
    const isSame =
      next.size === held.size &&
      [...next].every(([id, [, item]], i) => id === before[i]?.[0] && Object.is(item, held.get(id)?.[1]))
    return isSame && isObject(current) ? KEEP : dictionaryOf(container, next.values())
  })
}

export const mergeRestOp: Implements<'mergeRest'> = ({ keys, keeps, recorded }) =>
  plain((given: object, merged: unknown, current: object, memory: Memory) => {
    const object = merged === KEEP ? current : (merged as object)
    const dropped = keeps ? [] : Object.keys(object).filter((key) => !keys.includes(key) && !Object.hasOwn(given, key))
    const changes = new Map<string, unknown>(dropped.map((key) => [key, ABSENT]))
    for (const [key, change] of Object.entries(given)) {
      const isHeld = Object.hasOwn(object, key)
      if (change === REMOVE ? isHeld : change !== KEEP && !(isHeld && Object.is(change, getOwn(object, key))))
        changes.set(key, change === REMOVE ? ABSENT : change)
    }
    const made = changes.size === 0 ? undefined : withChanges({ keys, class: undefined }, object, changes)
    if (made?._tag !== 'Right') return merged
    if (recorded) recordCopy(memory.copies, { keys, class: undefined }, made.right, object, changes)
    return made.right
  })
