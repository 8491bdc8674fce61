// The operations that merge a list onto a current one. Each may be run again in a later pass of a task.
import { KEEP } from '../../plan/Node.js'
import { shapeOf } from '../../shape/read.js'
import { ABSENT, isObject } from '../../shape/values.js'
import { align } from '../../value/align.js'
import { identifier, type Identify } from '../../value/key.js'
import { memberOf } from '../../value/member.js'
import { contentOf, itemsOf, partReader } from '../../value/parts.js'
import { comparerOf } from '../comparer.js'
import type { Memory } from '../Memory.js'
import { refuse } from '../Refusal.js'
import { plain, refusing, type Implements } from './Implementation.js'

type Items = ReadonlyArray<unknown>

/** The elements of a current list, and which of them each element of the source is merged onto. */
interface Pairing {
  readonly items: Items
  /** Unlike an empty list, one that is absent is changed by being set to an empty one. */
  readonly absent: boolean
  readonly hits: Array<number | undefined>
  /** The elements of the old view. */
  before: Items
  readonly identify: Identify
  /** The index of each key among the current elements, and among those of the source. */
  readonly held: Map<unknown, number>
  readonly claimed: Map<unknown, number>
}

const orKeep = (next: Items, { items, absent }: Pairing): unknown =>
  !absent && next.length === items.length && next.every((item, i) => Object.is(item, items[i])) ? KEEP : next

export const pairingOp: Implements<'pairing'> = ({ container, item, key }) => {
  const keyOf = key === undefined ? undefined : partReader(shapeOf(item), key)
  return plain((list: unknown): Pairing => {
    const absent = !isObject(list)
    const items = absent ? [] : container === 'array' && Array.isArray(list) ? list : itemsOf(container, list)
    const [identify, held] = [identifier(), new Map<unknown, number>()]
    for (let i = items.length - 1; keyOf && i >= 0; i--) {
      const part = keyOf(items[i])
      if (part !== undefined) held.set(identify(part.shape, part.value), i)
    }
    return { items, absent, hits: [], before: [], identify, held, claimed: new Map() }
  })
}

export const alignOp: Implements<'align'> = ({ container, item, key }) => {
  const shape = shapeOf(item)
  return refusing((next: Items, pairing: Pairing, before: unknown, memory: Memory) => {
    pairing.before = isObject(before) ? itemsOf(container, before) : []
    // A Set has made one of equal elements, so its own are not those of the source by index.
    if (pairing.before.length < pairing.items.length)
      return isObject(before) && pairing.items.some(isObject)
        ? refuse({
            code: 'conversion',
            message: 'expected a source whose elements the Set tells apart',
            value: undefined
          })
        : next
    align(comparerOf(memory).identify, shape, pairing.before, next, key).forEach(
      (origin, i) => (pairing.hits[i] = origin !== undefined && origin < pairing.items.length ? origin : undefined)
    )
    return next
  })
}

export const claimOp: Implements<'claim'> = ({ key: codec, item, member }) => {
  const [shape, items] = [shapeOf(codec), shapeOf(item)]
  return refusing((key: unknown, pairing: Pairing, index: number) => {
    if (key === ABSENT || contentOf(shape, key) === undefined) return undefined
    const id = pairing.identify(shape, key)
    if ((pairing.claimed.get(id) ?? index) !== index)
      return refuse({ code: 'duplicate_key', message: 'expected a key that no other element has' })
    pairing.claimed.set(id, index)
    const hit = (pairing.hits[index] = pairing.held.get(id))
    const current = hit === undefined ? undefined : contentOf(items, pairing.items[hit])
    return isObject(current) && (!member || memberOf(items, current)?.codec === member) ? current : undefined
  })
}

export const pairedOp: Implements<'paired'> = ({ side }) =>
  plain(
    (pairing: Pairing, index: number) => (side === 'before' ? pairing.before : pairing.items)[pairing.hits[index] ?? -1]
  )

export const combineOp: Implements<'combine'> = ({ keepOthers }) =>
  plain((merged: Items, pairing: Pairing) => {
    const { items, hits } = pairing
    const next = keepOthers ? [...items] : []
    merged.forEach((item, i) => {
      const hit = hits[i]
      if (item === KEEP && hit === undefined) return
      next[keepOthers ? (hit ?? next.length) : next.length] = item === KEEP ? items[hit as number] : item
    })
    return orKeep(next, pairing)
  })

export const appendOp: Implements<'append'> = () =>
  plain((added: Items, pairing: Pairing) =>
    added.length === 0 && !pairing.absent ? KEEP : pairing.items.concat(added)
  )

export const overlayOp: Implements<'overlay'> = ({ keeps }) =>
  refusing((changes: object, pairing: Pairing) => {
    const { items } = pairing
    const next = keeps ? [...items] : []
    for (const [index, change] of Object.entries(changes)) {
      const i = Number(index)
      if (change === KEEP && i >= items.length) continue
      if (i > next.length)
        return refuse({ code: 'missing', message: `expected ${i} elements before this one`, value: undefined })
      next[i] = change === KEEP ? items[i] : change
    }
    return orKeep(next, pairing)
  })
