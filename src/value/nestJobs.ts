import type * as t from 'io-ts'
import type { Path } from '../optic/path.js'
import { shapeOf } from '../shape/read.js'
import { groupedBy } from '../shape/remembering.js'
import { ABSENT } from '../shape/values.js'
import { align } from './align.js'
import { contentAt, entriesAt, identityAt, type Entry } from './collection.js'
import type { Identify } from './key.js'
import { partOf, type Part } from './parts.js'

/** What a row has of the elements of one level. */
export interface Columns {
  /** The paths of a row that tell the elements apart, and all that were read from one. */
  readonly keys: ReadonlyArray<Path>
  readonly own: ReadonlyArray<Path>
  /** The path of an element that each of the `keys` was read from, if any. */
  readonly origins: ReadonlyArray<Path | undefined>
  /** Whether an element can lack all that is read of it. */
  readonly mayBeBlank: boolean
}

/** How a view has made rows of the nested collections of its source. */
export interface Nesting {
  readonly source: t.Mixed
  /** The list of rows, and one row. */
  readonly view: t.Mixed
  readonly row: t.Mixed
  readonly mergeBy: string | undefined
  /** Each `path` leads to a collection, from an element of the level above. */
  readonly levels: ReadonlyArray<
    Columns & { readonly path: Path; readonly isDictionary: boolean; readonly keepsEmpty: boolean }
  >
}

/** One element of the next source, and the rows of the view that it is made from. With none, it stays as it is. */
export interface NestJob {
  readonly items: ReadonlyArray<unknown>
  readonly indexes: Array<number>
  /** The element that it is written onto, and a row of the old view that came from that. */
  readonly current: unknown
  readonly before: unknown
  /** The key of that element, if it stays. */
  readonly key: unknown
  /** The elements of its collection at the next level. */
  jobs: ReadonlyArray<NestJob>
}

export interface NestVersions {
  readonly rows: ReadonlyArray<unknown>
  readonly before: unknown
  readonly current: unknown
}

/** An element of the source, and those beneath it. `rows` is how many rows of the view it has. */
interface Held extends Entry {
  readonly children: ReadonlyArray<Held>
  readonly rows: number
}

/** The identity of a key, in which a number is as a record would spell it. */
const textOf = (identify: Identify, part: (Pick<Part, 'value'> & Partial<Part>) | undefined): unknown =>
  identify(part?.shape, typeof part?.value === 'number' ? String(part.value) : part?.value)

/** The elements that have no row, by what a row of theirs would have as its keys if those are plain copies. */
const homesOf = (
  identify: Identify,
  { isDictionary, origins }: Nesting['levels'][number],
  held: ReadonlyArray<Held>
): Map<unknown, Held> => {
  const paths = origins.filter((path) => path !== undefined)
  const unseen =
    isDictionary || (paths.length > 0 && paths.length === origins.length) ? held.filter(({ rows }) => rows === 0) : []
  return new Map(
    unseen
      .reverse()
      .map((each) => [
        isDictionary ? textOf(identify, { value: each.key }) : identityAt(identify, each.shape, paths, each.value),
        each
      ])
  )
}

/** Pairs the rows of an edited view with the elements that they came from, and gathers them into those again. */
export const nestJobs = (
  how: Nesting,
  identify: Identify,
  { rows, before, current }: NestVersions
): Pick<NestJob, 'items' | 'jobs'> => {
  const { levels } = how
  const row = shapeOf(how.row)
  /** For each row of the old view, its element at each level. */
  const addresses: Array<ReadonlyArray<Held>> = []

  const survey = (owner: Part, above: ReadonlyArray<Held>): ReadonlyArray<Held> =>
    entriesAt(owner, levels[above.length]?.path ?? []).map((entry) => {
      const [held, first, next] = [
        { ...entry, children: [] as ReadonlyArray<Held>, rows: 0 },
        addresses.length,
        levels[above.length + 1]
      ]
      if (next !== undefined) held.children = survey(entry, [...above, held])
      if (next === undefined || (held.children.length === 0 && next.keepsEmpty)) addresses.push([...above, held])
      return Object.assign(held, { rows: addresses.length - first })
    })

  const top = survey({ shape: shapeOf(how.source), value: current }, [])
  const old = entriesAt({ shape: shapeOf(how.view), value: before }, []).map(({ value }) => value)
  const byKeys = (keys: ReadonlyArray<Path>): ReadonlyArray<number | undefined> => {
    const indexes = new Map(old.map((each, i) => [identityAt(identify, row, keys, each), i]))
    return rows.map((each) => indexes.get(identityAt(identify, row, keys, each)))
  }
  const isKeyed = levels.every(({ isDictionary }) => isDictionary) && how.mergeBy === undefined
  const origins = isKeyed ? byKeys(levels.flatMap(({ keys }) => keys)) : align(identify, row, old, rows, how.mergeBy)

  const gather = (depth: number, indexes: ReadonlyArray<number>, held: ReadonlyArray<Held>): ReadonlyArray<NestJob> => {
    const level = levels[depth]
    if (level === undefined) return []
    const isLast = depth === levels.length - 1
    const columns = levels.slice(depth).flatMap(({ own }) => own)
    const idOf = (value: unknown): unknown => identityAt(identify, row, level.keys, value)
    const isBlank = (value: unknown): boolean => columns.every((path) => contentAt(row, path, value) === undefined)
    /** Whether a row stands for its parent alone, and so has no element here. */
    const isAlone = (next: unknown, before: unknown, was: Held | undefined): boolean =>
      (!was &&
        before !== undefined &&
        identityAt(identify, row, columns, next) === identityAt(identify, row, columns, before)) ||
      (indexes.length === 1 && isBlank(next) && !(was && level.mayBeBlank))
    const [homes, siblings] = [homesOf(identify, level, held), new Set(held)]
    const found = indexes.flatMap((index) => {
      const origin = origins[index] ?? -1
      const [was, id] = [addresses[origin]?.[depth], idOf(rows[index])]
      if (level.keepsEmpty && isAlone(rows[index], old[origin], was)) return []
      const stays = !!was && siblings.has(was) && id === idOf(old[origin])
      return [{ index, id, was, before: was && old[origin], stays }]
    })
    const settled = groupedBy(
      found.filter(({ stays }) => stays),
      ({ id }) => [id]
    )
    const anchors = new Map<unknown, Map<Held | undefined, Array<(typeof found)[number]>>>()
    const groups: Array<Array<(typeof found)[number]>> = []
    let previous: { readonly id: unknown; readonly anchor: Held | undefined } | undefined
    for (const each of found) {
      const { id, was, stays } = each
      const byAnchor = anchors.get(id) ?? new Map<Held | undefined, Array<typeof each>>()
      // Elements that look alike stay apart. A row that is new, or has been given another's keys, joins that one.
      const other =
        previous && previous.id === id ? previous.anchor : (settled.get(id)?.[0]?.was ?? byAnchor.keys().next().value)
      const anchor = level.isDictionary ? undefined : stays || (was && !settled.has(id)) ? was : other
      const group = isLast ? undefined : byAnchor.get(anchor)
      if (group) group.push(each)
      else anchors.set(id, byAnchor.set(anchor, groups[groups.push([each]) - 1] as Array<typeof each>))
      previous = { id, anchor }
    }
    /** Rows that have been given the keys of an element that had no row go to that one. */
    const adopted = ({ id, index }: (typeof found)[number]): Partial<(typeof found)[number]> | undefined => {
      const key = level.isDictionary && level.keys[0] ? textOf(identify, partOf(row, level.keys[0], rows[index])) : id
      const home = homes.get(key)
      return home && homes.delete(key) ? { was: home, stays: true } : undefined
    }
    const made = groups.map((group) => {
      const first = group[0] as (typeof found)[number]
      const {
        was,
        before: from,
        stays
      } = group.find((each) => each.stays) ?? adopted(first) ?? group.find((each) => each.was) ?? {}
      const own = group.map(({ index }) => index)
      const job = { items: rows, indexes: own, current: was?.value, before: from, key: stays ? was?.key : ABSENT }
      return { was, job: { ...job, jobs: gather(depth + 1, own, was?.children ?? []) } }
    })
    // What has no row in the view stays after the element that it followed.
    const [kept, unseen] = [new Set(made.map(({ was }) => was)), new Map<Held | undefined, Array<NestJob>>()]
    let neighbour: Held | undefined
    for (const each of held) {
      if (kept.has(each)) neighbour = each
      if (each.rows > 0 || kept.has(each)) continue
      const job = { items: rows, indexes: [], current: each.value, before: undefined, key: each.key, jobs: [] }
      ;(unseen.get(neighbour) ?? unseen.set(neighbour, []).get(neighbour))?.push(job)
    }
    const after = (was: Held | undefined): ReadonlyArray<NestJob> => unseen.get(was)?.splice(0) ?? []
    return [...after(undefined), ...made.flatMap(({ was, job }) => [job, ...after(was)])]
  }

  return {
    items: rows,
    jobs: gather(
      0,
      rows.map((_, index) => index),
      top
    )
  }
}
