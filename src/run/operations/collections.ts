// The operations that select, key and group. Those that fill a collection may be run again in a later pass of a task.
import { printPath, type Path } from '../../optic/path.js'
import { KEEP } from '../../plan/Node.js'
import { shapeOf } from '../../shape/read.js'
import { ABSENT, getOwn, isMap, isObject, setOwn, type Bag } from '../../shape/values.js'
import { equality } from '../../value/equal.js'
import { finder, groupingOf, idsOf, type Group, type Grouping, type Identifying } from '../../value/grouping.js'
import { contentOf, indexOfSelected, partOf } from '../../value/parts.js'
import { refuse } from '../Refusal.js'
import { plain, refusing, type Implements } from './Implementation.js'

type Items = ReadonlyArray<unknown>

interface Filling {
  readonly items: Array<unknown>
  size: number
}

interface Keying extends Identifying {
  readonly made: object
  /** The keys that are objects, by their content. */
  keys: Map<unknown, unknown> | undefined
}

/** Holds the place of an entry whose value has failed, or waits for a lookup. */
class Pending {
  constructor(readonly index: unknown) {}
}

const REPEATED = { code: 'duplicate_key', message: 'expected a key that no other element has' } as const

const DISAGREES = { code: 'constraint', message: 'expected the same value as in the first row of its group' } as const

export const atOp: Implements<'at'> = () => plain((index: number, items: Items) => items[index])

export const valueAtOp: Implements<'valueAt'> = () =>
  plain((key: unknown, from: object) => (isMap(from) ? from.get(key) : getOwn(from, String(key))))

export const equalsOp: Implements<'equals'> = () => plain((value: unknown, other: unknown) => value === other)

export const reserveOp: Implements<'reserve'> = () =>
  plain((_: unknown, made: Array<unknown>) => made.push(undefined) - 1)

export const fillingOp: Implements<'filling'> = ({ ofRows }) =>
  plain((group: Group): Filling => ({ items: ofRows ? new Array<unknown>(group.indexes.length) : [], size: 0 }))

export const nextIndexOp: Implements<'nextIndex'> = () => plain((_: unknown, made: Filling) => made.size++)

export const fillOp: Implements<'fill'> = () =>
  plain((item: unknown, { items }: Filling, index: number) => (items[index] = item))

export const filledOp: Implements<'filled'> = () =>
  plain(({ items, size }: Filling) => (items.length === size ? items : items.slice(0, size)))

export const settleOp: Implements<'settle'> = () =>
  plain((item: unknown, made: Array<unknown>, index: number) =>
    item === ABSENT && index === made.length - 1 ? made.pop() : (made[index] = item)
  )

export const compactOp: Implements<'compact'> = () =>
  plain((items: Items) => (items.includes(ABSENT) ? items.filter((item) => item !== ABSENT) : items))

export const groupingOp: Implements<'grouping'> = ({ ofRows }) =>
  plain(ofRows ? ({ items }: Group) => groupingOf(items) : groupingOf)

export const enrolOp: Implements<'enrol'> = ({ keys }) => {
  const find = finder(keys)
  return plain((key: unknown, table: Grouping, index: number) => find(table, key).indexes.push(index))
}

export const claimKeyOp: Implements<'claimKey'> = ({ keys }) => {
  const find = finder(keys)
  return refusing((key: unknown, table: Grouping) => (find(table, key).indexes.push(0) > 1 ? refuse(REPEATED) : key))
}

export const agreeOp: Implements<'agree'> = ({ codec, path }) => {
  const shape = shapeOf(codec)
  return refusing((row: unknown, first: unknown) => {
    const [these, those] = [row, first].map((value) => partOf(shape, path, value))
    const [value, other] = [these, those].map((part) => part && contentOf(part.shape, part.value))
    return value === other || equality()(these?.shape, value, other) ? row : refuse({ ...DISAGREES, value })
  })
}

export const keyingOp: Implements<'keying'> = ({ container }) =>
  plain((): Keying => ({ made: container === 'map' ? new Map() : {}, identify: undefined, keys: undefined }))

export const enterOp: Implements<'enter'> = ({ container, key: codec, pending }) => {
  const idOf = idsOf([codec])
  /** An object stands for all keys that have its content. */
  const spell = (table: Keying, key: object): unknown => {
    const [keys, id] = [(table.keys ??= new Map()), idOf(table, key, 0)]
    return keys.get(id) ?? keys.set(id, key).get(id)
  }
  const isOwn = (held: unknown, index: unknown): boolean => held instanceof Pending && held.index === index
  if (container === 'map')
    return refusing((item: unknown, table: Keying, given: unknown, index: unknown) => {
      if (given === ABSENT) return refuse()
      const [made, key] = [table.made as Map<unknown, unknown>, isObject(given) ? spell(table, given) : given]
      if (made.has(key) && !isOwn(made.get(key), index)) return refuse({ ...REPEATED, value: given })
      return item === ABSENT ? made.delete(key) : made.set(key, pending ? new Pending(index) : item)
    })
  return refusing((item: unknown, table: Keying, key: string, index: unknown) => {
    if ((key as unknown) === ABSENT) return refuse()
    const [made, value] = [table.made as Bag, pending ? new Pending(index) : item]
    if (item !== ABSENT && !(key in made)) return (made[key] = value)
    if (Object.hasOwn(made, key) && !isOwn(made[key], index)) return refuse({ ...REPEATED, value: key })
    return item === ABSENT ? Reflect.deleteProperty(made, key) : setOwn(made, String(key), value)
  })
}

export const matchKeyOp: Implements<'matchKey'> = ({ key: codec, textual }) => {
  const shape = shapeOf(codec)
  const fault = { code: 'constraint', message: 'expected a value that has the key that it is under' } as const
  return refusing((own: unknown, key: unknown) =>
    own === key || (textual ? String(own) === String(key) : equality()(shape, own, key)) ? own : refuse(fault)
  )
}

export const indexOfOp: Implements<'indexOf'> = ({ item, selector }) => {
  const shape = shapeOf(item)
  return plain((items: Items) => indexOfSelected(shape, items, selector))
}

export const putSelectedOp: Implements<'putSelected'> = ({ item, selectors, shown }) => {
  const shape = shapeOf(item)
  const fault = (message: string): unknown => refuse({ code: 'constraint', message, value: undefined })
  const differ = (a: unknown, b: unknown) => (path: Path) => {
    const [these, those] = [a, b].map((value) => (value === ABSENT ? undefined : partOf(shape, path, value)))
    return !equality()(these?.shape, these?.value, those?.value)
  }
  return refusing((changes: Items, items: Items, ...indexes: ReadonlyArray<number>) => {
    const next = [...items]
    const meant = changes.map((change, i) => (change === KEEP ? items[indexes[i] ?? -1] : change))
    for (const [i, change] of changes.entries()) {
      const index = indexes[i] ?? -1
      if (change === KEEP) continue
      const clashes = (other: number, j: number): boolean =>
        other === index && j !== i && (changes[j] === KEEP ? (shown[j] ?? []) : [[]]).some(differ(change, meant[j]))
      if (index >= 0 && indexes.some(clashes))
        return fault('expected changes to two elements, but two selectors find the same one')
      next[index < 0 ? next.length : index] = change
    }
    const kept = next.filter((each) => each !== ABSENT)
    // Each selector has to find what it was given, or what it had, and not another element that has come forward.
    const stray = selectors.find((selector, i) => {
      const own = changes[i] === KEEP || indexes[i] !== -1 ? next[indexes[i] ?? -1] : changes[i]
      return kept[indexOfSelected(shape, kept, selector)] !== (own === ABSENT ? undefined : own)
    })
    return stray ? fault(`expected a change after which ${printPath([stray])} finds no other element`) : kept
  })
}
