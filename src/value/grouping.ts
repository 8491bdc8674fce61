import type * as t from 'io-ts'
import { membersOf } from '../shape/presence.js'
import { shapeOf } from '../shape/read.js'
import { Index, type Indexed } from './Index.js'
import { identifier, type Identify } from './key.js'
import { contentOf } from './parts.js'

type Items = ReadonlyArray<unknown>

/** The rows of a list that have one key. Of several keys, the first leads to a group that has the others `within` it. */
export interface Group extends Indexed<Group> {
  readonly items: Items
  readonly indexes: Array<number>
  within: Index<Group> | undefined
}

/** What tells keys apart by their content, once one is an object. */
export interface Identifying {
  identify: Identify | undefined
}

export interface Grouping extends Identifying {
  readonly items: Items
  /** In order of first appearance. */
  readonly groups: Array<Group>
  index: Index<Group> | undefined
  /** The index, where each key is one text. */
  texts: Map<unknown, Group> | undefined
}

export const groupingOf = (items: Items): Grouping => ({
  items,
  groups: [],
  index: undefined,
  texts: undefined,
  identify: undefined
})

/** The identity of a key of the `i`th of these codecs. */
export const idsOf = (codecs: ReadonlyArray<t.Mixed>): ((table: Identifying, key: unknown, i: number) => unknown) => {
  const shapes = codecs.map(shapeOf)
  return (table, key, i) => {
    if (typeof key !== 'object') return key
    const shape = shapes[i] as (typeof shapes)[number]
    return (table.identify ??= identifier())(shape, contentOf(shape, key))
  }
}

const empty = ({ items }: Grouping, key: unknown): Group => ({
  key,
  next: undefined,
  items,
  indexes: [],
  within: undefined
})

const started = (table: Grouping, key: unknown, index: Index<Group> | undefined): Group => {
  const group = empty(table, key)
  table.groups.push(group)
  index?.add(group)
  return group
}

/** While keys only rise, as under an ORDER BY, each is new, and no index is needed to know that. */
const isBeyond = (key: unknown, last: Group | undefined): boolean =>
  (typeof key === 'number' || typeof key === 'string') &&
  (last === undefined || (typeof last.key === typeof key && key > (last.key as typeof key)))

/** Once there is an index, the latest group is not tried first: to compare two texts costs about as much as to look one up. */
const byText = (table: Grouping, key: unknown): Group => {
  const { texts } = table
  if (texts === undefined) return byRisingText(table, key)
  let group = texts.get(key)
  if (group === undefined) texts.set(key, (group = started(table, key, undefined)))
  return group
}

const byRisingText = (table: Grouping, key: unknown): Group => {
  const { groups } = table
  const latest = groups.length > 0 ? groups[groups.length - 1] : undefined
  if (latest !== undefined && latest.key === key) return latest
  if (isBeyond(key, latest)) return started(table, key, undefined)
  table.texts = new Map()
  for (const group of groups) table.texts.set(group.key, group)
  return byText(table, key)
}

/** Whether all values of a codec are text, or absent. */
const isText = (codec: t.Mixed): boolean =>
  membersOf(shapeOf(codec)).every((shape) =>
    shape.kind === 'literal'
      ? shape.values.every((value) => typeof value === 'string')
      : shape.kind === 'null' || shape.kind === 'undefined' || (shape.kind === 'scalar' && shape.scalar === 'string')
  )

/** Finds the group of a key, or of an array of several. It starts one that has no rows yet if there is none. */
export const finder = (codecs: ReadonlyArray<t.Mixed>): ((table: Grouping, key: unknown) => Group) => {
  if (codecs.length === 1 && codecs.every(isText)) return byText
  const [idOf, last] = [idsOf(codecs), codecs.length - 1]
  const search = (table: Grouping, key: unknown): Group => {
    if (table.index === undefined) {
      if (isBeyond(key, table.groups.at(-1))) return started(table, key, undefined)
      table.index = new Index()
      for (const group of table.groups) table.index.add(group)
    }
    let { index } = table
    for (let i = 0; i < last; i++) {
      const id = idOf(table, (key as Items)[i], i)
      let branch = index.get(id)
      if (branch === undefined) index.add((branch = empty(table, id)))
      index = branch.within ??= new Index()
    }
    const id = last < 0 ? undefined : idOf(table, last === 0 ? key : (key as Items)[last], last)
    return index.get(id) ?? started(table, id, index)
  }
  return (table, key) => {
    if (typeof key === 'object') return search(table, key)
    const { groups, index } = table
    // The rows of a group tend to follow one another.
    const latest = groups.length > 0 ? groups[groups.length - 1] : undefined
    if (latest !== undefined && latest.key === key) return latest
    return index === undefined ? search(table, key) : (index.get(key) ?? started(table, key, index))
  }
}
