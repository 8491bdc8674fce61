import * as t from 'io-ts'
import { shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { isObject } from '../shape/values.js'
import type { Identify } from './key.js'
import { containerOf, contentOf, partAt, partsOf, type Part } from './parts.js'

type Items = ReadonlyArray<unknown>
type Origins = Array<number | undefined>

const range = (from: number, to: number): ReadonlyArray<number> =>
  Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i)

/** The identity of an element that lacks its key. It is equal to nothing. */
const NO_KEY = /* @__PURE__ */ Symbol('no key')

/** Marks a field that no function knows of, and so none changes. It says more than any number of others. */
const UNDECLARED = '\0'

/** Pairs equal identities, first those that have not moved. */
const pairEqual = (old: Items, next: Items): Origins => {
  const origins: Origins = next.map((id, i) =>
    old.length === next.length && id === old[i] && id !== NO_KEY ? i : undefined
  )
  const free = new Map<unknown, Array<number>>()
  for (let j = old.length - 1; j >= 0; j--) {
    if (origins[j] === j || old[j] === NO_KEY) continue
    const indexes = free.get(old[j]) ?? []
    free.set(old[j], indexes)
    indexes.push(j)
  }
  return origins.map((origin, i) => origin ?? free.get(next[i])?.pop())
}

/** For each part of these elements, the one element that has it. */
const ownersOf = (
  identify: Identify,
  shape: Shape,
  items: Items,
  indexes: ReadonlyArray<number>,
  undeclared = false
): Map<unknown, Map<unknown, number | undefined>> => {
  const owners = new Map<unknown, Map<unknown, number | undefined>>()
  for (const i of indexes) {
    const content = contentOf(shape, items[i])
    const container = containerOf(shape, content)
    const parts = container ? partsOf(container, content as object) : new Map<unknown, Part>()
    const others = undeclared && container?.kind === 'object' ? Object.entries(content as object) : []
    for (const [key, value] of others)
      if (!parts.has(key)) parts.set(UNDECLARED + key, { shape: shapeOf(t.unknown), value })
    for (const [key, part] of parts) {
      // Elements share absence and flags by chance.
      if (/^(undefined|boolean)$/.test(typeof contentOf(part.shape, part.value))) continue
      const [byValue, id] = [
        owners.get(key) ?? new Map<unknown, number | undefined>(),
        identify(part.shape, part.value)
      ]
      owners.set(key, byValue.set(id, byValue.has(id) ? undefined : i))
    }
  }
  return owners
}

/** The pairs of a new and an old element that share more parts with each other, and with no other, than with any else. */
const pairAlike = (
  old: ReturnType<typeof ownersOf>,
  next: ReturnType<typeof ownersOf>
): ReadonlyArray<readonly [number, number]> => {
  const votes = new Map<string, { readonly i: number; readonly j: number; count: number }>()
  for (const [key, byValue] of next) {
    for (const [id, i] of byValue) {
      const j = old.get(key)?.get(id)
      if (i === undefined || j === undefined) continue
      const vote = votes.get(`${i} ${j}`) ?? { i, j, count: 0 }
      votes.set(`${i} ${j}`, vote)
      vote.count += String(key).startsWith(UNDECLARED) ? 1000 : 1
    }
  }
  const best = new Map<string, { readonly count: number; readonly alone: boolean }>()
  for (const { i, j, count } of votes.values()) {
    for (const side of [`new ${i}`, `old ${j}`]) {
      const most = best.get(side)?.count ?? 0
      if (count >= most) best.set(side, { count, alone: count > most })
    }
  }
  const wins = (side: string, count: number): boolean =>
    best.get(side)?.alone === true && best.get(side)?.count === count
  return [...votes.values()].flatMap(({ i, j, count }) =>
    wins(`new ${i}`, count) && wins(`old ${j}`, count) ? [[i, j]] : []
  )
}

/** The runs of unpaired new elements, each with the unpaired old ones between the same neighbours. */
const gapsOf = (
  origins: Origins,
  length: number
): ReadonlyArray<readonly [ReadonlyArray<number>, ReadonlyArray<number>]> => {
  const [taken, gaps] = [new Set(origins), [] as Array<readonly [ReadonlyArray<number>, ReadonlyArray<number>]>]
  for (let start = 0, end = 0; start < origins.length; start = ++end) {
    while (end < origins.length && origins[end] === undefined) end++
    const [from, to] = [start === 0 ? 0 : (origins[start - 1] as number) + 1, origins[end] ?? length]
    let stop = from
    while (end > start && stop < to && !taken.has(stop)) taken.add(stop++)
    if (end > start && stop === to && to > from) gaps.push([range(start, end), range(from, to)])
  }
  return gaps
}

/**
 * For each element of an edited list, the index of the old element that it is, or undefined if it is new. With a `key`
 * that is certain. Without one, an element is the old one that it equals; else the one whose place between its
 * neighbours it has taken; else the one that it alone has most in common with; else, where a list has grown at its end,
 * the one at its index.
 */
export const align = (identify: Identify, shape: Shape, old: Items, next: Items, key?: string): Origins => {
  const idOf = (value: unknown): unknown => {
    const part = key === undefined ? { shape, value } : partAt({ shape, value }, key)
    const keyless = part === undefined || (key !== undefined && contentOf(part.shape, part.value) === undefined)
    return keyless ? NO_KEY : identify(part.shape, part.value)
  }
  const origins = pairEqual(old.map(idOf), next.map(idOf))
  if (key !== undefined) {
    // Elements that have no key are aligned among themselves.
    const [these, those] = [old, next].map((items) => range(0, items.length).filter((i) => idOf(items[i]) === NO_KEY))
    const among = align(
      identify,
      shape,
      (these ?? []).map((j) => old[j]),
      (those ?? []).map((i) => next[i])
    )
    those?.forEach((i, n) => (origins[i] = these?.[among[n] ?? -1]))
    return origins
  }
  const byPosition = (fits: (added: ReadonlyArray<number>, left: ReadonlyArray<number>) => boolean): void => {
    for (const [added, left] of gapsOf(origins, old.length))
      if (fits(added, left)) left.forEach((j, n) => (origins[added[n] as number] = j))
  }
  byPosition((added, left) => added.length === left.length)
  const taken = new Set(origins)
  const added = range(0, next.length).filter((i) => origins[i] === undefined)
  const left = added.length === 0 ? [] : range(0, old.length).filter((j) => !taken.has(j))
  if (left.length === 0) return origins
  for (const [i, j] of pairAlike(ownersOf(identify, shape, old, left), ownersOf(identify, shape, next, added)))
    origins[i] = j
  byPosition(
    (grown, rest) => grown.length === rest.length || (grown.length > rest.length && grown.at(-1) === next.length - 1)
  )
  return origins
}

/** Each round pairs what the last has left no rival for. */
const ROUNDS = 4

/**
 * Likewise for a list that a function has given, which may both move and change its elements. What they have in common
 * comes first. With `wary`, an element that has a part of an old one is not taken for another by its place.
 */
export const alignByParts = (identify: Identify, shape: Shape, old: Items, next: Items, wary: boolean): Origins => {
  const references = (items: Items): Items => items.map((item) => (isObject(item) ? item : NO_KEY))
  const origins = pairEqual(references(old), references(next))
  const rest = (): readonly [ReadonlyArray<number>, ReadonlyArray<number>] => {
    const taken = new Set(origins)
    return [
      range(0, old.length).filter((j) => !taken.has(j)),
      range(0, next.length).filter((i) => origins[i] === undefined)
    ]
  }
  const owners = (): readonly [ReturnType<typeof ownersOf>, ReturnType<typeof ownersOf>] => {
    const [left, added] = rest()
    return [ownersOf(identify, shape, old, left, true), ownersOf(identify, shape, next, added, true)]
  }
  for (let round = 0, found = true; found && round < ROUNDS; round++) {
    const pairs = pairAlike(...owners())
    for (const [i, j] of pairs) origins[i] = j
    found = pairs.length > 0
  }
  const [[these, those], [left, added]] = [owners(), rest()]
  const torn = new Set(
    [...(wary ? those : [])].flatMap(([key, byValue]) =>
      [...byValue].flatMap(([id, i]) => (these.get(key)?.get(id) === undefined ? [] : [i]))
    )
  )
  const among = align(
    identify,
    shape,
    left.map((j) => old[j]),
    added.map((i) => next[i])
  )
  added.forEach((i, n) => (origins[i] = torn.has(i) ? undefined : left[among[n] ?? -1]))
  return origins
}
