// The operations on Options, lists and dictionaries.
import { none, some } from '#fp-ts/Option'
import type { Location } from '../../issue/Issue.js'
import { spellings } from '../../optic/path.js'
import type { Fault } from '../../plan/Node.js'
import { closeness } from '../../shape/closeness.js'
import { shapeOf } from '../../shape/read.js'
import { admits } from '../../shape/untagged/probes.js'
import { ABSENT, getField, isMap, isOption, isRecord, isSet, setOwn } from '../../shape/values.js'
import { entriesOf, itemsOf, listOf } from '../../value/parts.js'
import { COLLISION } from '../entries.js'
import { Trail } from '../locate.js'
import type { Memory } from '../Memory.js'
import { Refusal, refuse } from '../Refusal.js'
import { plain, refusing, type Implements } from './Implementation.js'

const EMPTY = {
  array: (): object => [],
  set: (): object => new Set(),
  record: (): object => ({}),
  map: (): object => new Map(),
  bytes: (): object => new Uint8Array()
}

const toMap = (input: unknown): unknown => {
  if (isMap(input)) return input
  const map = new Map<unknown, unknown>()
  const faults: Array<Fault> = []
  for (const [i, pair] of (input as ReadonlyArray<unknown>).entries()) {
    if (!Array.isArray(pair) || pair.length !== 2)
      faults.push({ code: 'type', message: 'expected a pair', path: [i], value: pair })
    else if (map.has(pair[0]))
      faults.push({ code: 'duplicate_key', message: 'expected a key of its own', path: [i], value: pair[0] })
    else map.set(pair[0], pair[1])
  }
  return faults.length === 0 ? map : new Refusal(faults)
}

const has = (dictionary: object, key: unknown): boolean =>
  isMap(dictionary) ? dictionary.has(key) : Object.hasOwn(dictionary, String(key))

const set = (collection: object, key: unknown, item: unknown): unknown =>
  isMap(collection) ? (collection as Map<unknown, unknown>).set(key, item) : setOwn(collection, String(key), item)

const toOption = (u: unknown): unknown => (u === null || u === undefined || isOption(u) ? u : some(u))

const fromOption = (u: unknown): unknown =>
  typeof u === 'object' && isOption(u) ? (u._tag === 'Some' ? u.value : none) : u

export const someOp: Implements<'some'> = () => plain(some)

export const toOptionOp: Implements<'toOption'> = (given) =>
  plain(given.none ? (u: unknown) => toOption(u) ?? none : toOption)

export const fromOptionOp: Implements<'fromOption'> = () => plain(fromOption)

export const closestOp: Implements<'closest'> = ({ members, doubts }) =>
  refusing((value: unknown, preferred: number) => {
    if (!isRecord(value)) return -1
    const ranks = members.map((codec) => closeness(shapeOf(codec), value))
    const best = Math.max(0, ...ranks)
    const tied = [...members.keys()].filter((i) => ranks[i] === best)
    const doubt = tied.length > 1 ? doubts.find((key) => getField(value, key) !== undefined) : undefined
    if (doubt !== undefined) {
      const message = 'expected a tag or a field that says which member it is of, since they read it differently'
      return refuse({ code: 'type', message, path: [doubt], value: getField(value, doubt) })
    }
    return [preferred, ...tied].find((i) => tied.includes(i) && members[i]?.is(value)) ?? -1
  })

export const toNumberOp: Implements<'toNumber'> = () => plain(Number)

export const argumentOp: Implements<'argument'> = () => plain((_: unknown, given: unknown) => given)

export const recordKeyOp: Implements<'recordKey'> = ({ codec }) =>
  plain((key: string) => (String(Number(key)) === key && !admits(codec, key) ? Number(key) : key))

export const emptyOp: Implements<'empty'> = ({ of }) => plain(EMPTY[of])

export const toArrayOp: Implements<'toArray'> = ({ container }) => plain((list: unknown) => itemsOf(container, list))

export const fromArrayOp: Implements<'fromArray'> = ({ container }) =>
  plain((items: Array<unknown>) => listOf(container, items))

export const flattenOp: Implements<'flatten'> = () => plain((lists: ReadonlyArray<unknown>) => lists.flat())

export const sliceOp: Implements<'slice'> = ({ length }) =>
  plain((items: ReadonlyArray<unknown>) => items.slice(0, length))

export const toMapOp: Implements<'toMap'> = () => refusing(toMap)

export const mapGetOp: Implements<'mapGet'> = ({ keys, absent }) =>
  plain((map: ReadonlyMap<unknown, unknown>) => {
    const found = isMap(map) ? keys.find((each) => map.has(each)) : undefined
    return found !== undefined ? map.get(found) : absent ? ABSENT : undefined
  })

export const putOp: Implements<'put'> = ({ key, codec }) => {
  const spelt = spellings(key).find((each) => codec && admits(codec, each)) ?? key
  return refusing((item: unknown, collection: object) =>
    Array.isArray(collection) && Number(key) > collection.length
      ? refuse({ code: 'missing', message: `expected ${key} elements before this one` })
      : set(collection, spelt, item)
  )
}

export const joinOp: Implements<'join'> = ({ clash }) =>
  refusing(([first, second]: readonly [object, object]) => {
    for (const [key, item] of entriesOf(second)) {
      if (!has(first, key)) set(first, key, item)
      else if (clash === 'refuse') return refuse({ ...COLLISION, value: key })
    }
    return first
  })

export const requireKeyOp: Implements<'requireKey'> = ({ key }) =>
  refusing((record: object) =>
    Object.hasOwn(record, key) ? record : refuse({ code: 'missing', message: 'expected this key', value: undefined })
  )

export const refuseUndeclaredOp: Implements<'refuseUndeclared'> = ({ keys }) => {
  const declared = new Set(keys)
  const fault = (key: string): Fault => ({
    code: 'unknown_key',
    message: 'expected no such key',
    path: [key],
    value: undefined
  })
  return refusing((object: object) => {
    const others = Object.keys(object).filter((key) => !declared.has(key))
    return others.length === 0 ? object : new Refusal(others.map(fault))
  })
}

export const abandonOp: Implements<'abandon'> = () => refusing(() => refuse())

export const shellOp: Implements<'shell'> = ({ of, shares }) =>
  plain((source: unknown, memory: Memory) => memory.share(shares, source, EMPTY[of]()))

export const pourOp: Implements<'pour'> = () =>
  plain((made: object, shell: object) => {
    if (isSet(shell)) for (const item of made as Iterable<unknown>) (shell as Set<unknown>).add(item)
    else for (const [key, item] of entriesOf(made)) set(shell, key, item)
    return shell
  })

export const trailOp: Implements<'trail'> = () => plain(() => new Trail())

export const noteOp: Implements<'note'> = () =>
  plain((value: unknown, trail: Trail, place: Location) => (trail.places.push(place), value))
