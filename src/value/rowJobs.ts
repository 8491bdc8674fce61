import type * as t from 'io-ts'
import type { Path } from '../optic/path.js'
import { shapeOf } from '../shape/read.js'
import { groupedBy } from '../shape/remembering.js'
import { align } from './align.js'
import { contentAt, entriesAt, identityAt, type Entry } from './collection.js'
import type { Identify } from './key.js'
import { over } from './over.js'
import { partOf, type Part } from './parts.js'

/** How a view nests the rows of its source. */
export interface Unnesting {
  readonly view: t.Mixed
  readonly row: t.Mixed
  readonly levels: ReadonlyArray<{
    /** To its collection, from an element of the level above. */
    readonly path: Path
    readonly keepsEmpty: boolean
    /** The paths of an element that tell it from the others, if any do. */
    readonly distinct: ReadonlyArray<Path>
    readonly mergeBy: string | undefined
    /** For a dictionary, the codec of its keys, or `text` for a record's. For a Set that `collapses`, that of its elements. */
    readonly key: t.Mixed | 'text' | undefined
    readonly collapses: boolean
    /** The paths of a row: of which one is present if it is here at all; that group it; that hold for its group. */
    readonly present: ReadonlyArray<Path> | undefined
    readonly groups: ReadonlyArray<Path> | undefined
    readonly shared: ReadonlyArray<Path>
  }>
}

/** One row of the next source. */
export interface RowJob {
  /** The element of the view at each level. It stops short where a parent has no children. */
  readonly elements: ReadonlyArray<Entry>
  readonly depth: number
  /** The same in the old view, which may go on. */
  readonly before: ReadonlyArray<unknown>
  /** The row that it is written onto, and the index of that. */
  readonly current: unknown
  readonly index: number | undefined
  /** For a new row, how many of its groups, from the outermost, have an old row to take their columns from. */
  shares: number
}

export interface RowVersions {
  readonly view: unknown
  readonly before: unknown
  readonly rows: ReadonlyArray<unknown>
  /** For each level that has a `key`, that of each row. */
  readonly keys: ReadonlyArray<ReadonlyArray<unknown> | undefined>
}

type Indexes = ReadonlyArray<number>

const valuesOf = (entries: ReadonlyArray<Entry>): ReadonlyArray<unknown> => entries.map(({ value }) => value)

/** The jobs in the order of their rows, with each new one after its neighbour, unless the view would then be in another order. */
const inOrder = (jobs: ReadonlyArray<RowJob>, ranks: ReadonlyMap<Entry, number>): ReadonlyArray<RowJob> => {
  let last = -1
  const end = jobs.reduce((found, { index }, i) => (index === undefined ? found : i), -1)
  const sorted = jobs
    .map((job, i) => {
      // An element that is appended goes after all rows, and not among those of an earlier group.
      last = job.index ?? (i > end && job.elements[0] !== jobs[i - 1]?.elements[0] ? Infinity : last)
      return { job, place: last }
    })
    .sort((a, b) => (a.place === b.place ? 0 : a.place - b.place))
    .map(({ job }) => job)
  const reached = new Map<Entry | undefined, number>()
  const isFaithful = sorted.every(({ elements }) =>
    elements.every((element, level) => {
      const [rank, parent] = [ranks.get(element), elements[level - 1]]
      const seen = reached.get(parent) ?? -1
      return rank === undefined || rank <= seen || (reached.set(parent, rank) && rank === seen + 1)
    })
  )
  return isFaithful ? sorted : jobs
}

/** For each element of the view that is not new, a job that has an old row of it. */
const modelsOf = (jobs: ReadonlyArray<RowJob>): ReadonlyMap<Entry, number> => {
  const models = new Map<Entry, number>()
  jobs.forEach(({ elements, index, before }, i) => {
    if (index !== undefined)
      for (const [level, element] of elements.entries()) if (before[level] !== undefined) models.set(element, i)
  })
  return models
}

/** Pairs each innermost element of an edited view with the row that it came from. */
export const rowJobs = (
  how: Unnesting,
  identify: Identify,
  { view, before, rows, keys }: RowVersions
): ReadonlyArray<RowJob> => {
  const [row, jobs, ranks] = [shapeOf(how.row), [] as Array<RowJob>, new Map<Entry, number>()]

  /** For each new element, the old one that it is, and the rows of that. */
  const pair = (
    depth: number,
    next: ReadonlyArray<Entry>,
    old: ReadonlyArray<Entry>,
    groups: ReadonlyArray<Indexes>
  ): ReadonlyArray<readonly [Entry | undefined, Indexes | undefined]> => {
    const { key, collapses, distinct, mergeBy } = how.levels[depth] as Unnesting['levels'][number]
    const [first] = next
    if (key !== undefined) {
      const idOf = (each: unknown): unknown => (key === 'text' ? String(each) : identify(shapeOf(key), each))
      const idIn = (entry: Entry): unknown => idOf(collapses ? entry.value : entry.key)
      const olds = new Map(old.map((entry) => [idIn(entry), entry]))
      const held = groupedBy(groups, (group) => [idOf(keys[depth]?.[group[0] as number])])
      // An element of a Set that has been changed is still the one whose place it has.
      const aligned = collapses && first ? align(identify, first.shape, valuesOf(old), valuesOf(next)) : undefined
      return next.map((entry, i) => {
        const was = aligned ? old[aligned[i] ?? -1] : olds.get(idIn(entry))
        return [was, held.get(idIn(was ?? entry))?.flat()]
      })
    }
    if (first === undefined) return []
    const idOf = ({ shape, value }: Entry): unknown => identityAt(identify, shape, distinct, value)
    const olds = new Map(distinct.length > 0 ? old.map((entry, i) => [idOf(entry), i]) : [])
    const origins =
      distinct.length > 0 && mergeBy === undefined
        ? next.map((entry) => olds.get(idOf(entry)))
        : align(identify, first.shape, valuesOf(old), valuesOf(next), mergeBy)
    return origins.map((origin = -1) => [old[origin], groups[origin]])
  }

  const visit = (elements: ReadonlyArray<Entry>, olds: ReadonlyArray<Part | undefined>, own: Indexes): void => {
    const [depth, level] = [elements.length, how.levels[elements.length]]
    const emit = (index: number | undefined, more: ReadonlyArray<Part | undefined> = []): number =>
      jobs.push({
        elements,
        depth,
        before: [...olds, ...more].map((part) => part?.value),
        current: rows[index ?? -1],
        index,
        shares: 0
      })
    if (level === undefined) return void (own.length === 0 ? emit(undefined) : own.forEach((index) => emit(index)))
    const root = (value: unknown): Part => ({ shape: shapeOf(how.view), value })
    const next = entriesAt(depth === 0 ? root(view) : elements[depth - 1], level.path)
    const old = entriesAt(depth === 0 ? root(before) : olds[depth - 1], level.path)
    const isThere = (index: number): boolean =>
      level.present?.some((path) => contentAt(row, path, rows[index]) !== undefined) ?? true
    const [there, idle] = [own.filter(isThere), own.filter((index) => !isThere(index))]
    const { groups: by } = level
    const groups = by
      ? [...groupedBy(there, (index) => [identityAt(identify, row, by, rows[index])]).values()]
      : there.map((index) => [index])
    // The row of a parent that had no children becomes that of its first.
    const spare = there.length === 0 && next.length > 0 ? idle.splice(0, 1) : []
    const paired = pair(depth, next, old, groups).map(([was, indexes], i) => ({
      element: next[i] as Entry,
      was,
      indexes
    }))
    // A dictionary has no order of its own, so what is new in it comes last.
    if (level.key === undefined || level.collapses) next.forEach((element, i) => ranks.set(element, i))
    else paired.sort((a, b) => Number(!a.indexes) - Number(!b.indexes))
    for (const { element, was, indexes } of paired)
      visit([...elements, element], [...olds, was], indexes ?? spare.splice(0, 1))
    for (const index of idle) emit(index)
    // A group keeps one row, even if that cannot say that it has no element. It is refused then, and not dropped.
    if (next.length > 0 || idle.length > 0 || !(level.keepsEmpty || level.present)) return
    const firsts = how.levels
      .slice(depth)
      .reduce<ReadonlyArray<Entry | undefined>>(
        (all, { path }, i) => [...all, (i === 0 ? old : entriesAt(all[i - 1], path))[0]],
        []
      )
    emit(own[0], firsts)
  }

  visit(
    [],
    [],
    rows.map((_, index) => index)
  )
  const models = modelsOf(jobs)
  for (const job of jobs)
    if (job.index === undefined) job.shares = job.elements.filter((each) => models.has(each)).length
  return inOrder(jobs, ranks)
}

/** Whether a row that is to stand for a group with no element still has something that makes one. */
export const hasStrayRow = (how: Unnesting, rows: ReadonlyArray<unknown>, jobs: ReadonlyArray<RowJob>): boolean =>
  jobs.some(({ depth }, i) =>
    how.levels[depth]?.present?.some((path) => contentAt(shapeOf(how.row), path, rows[i]) !== undefined)
  )

/** A new row gets the columns of its groups as their old rows have them, whatever their spelling. */
export const shareColumns = (
  how: Unnesting,
  rows: ReadonlyArray<unknown>,
  jobs: ReadonlyArray<RowJob>
): ReadonlyArray<unknown> => {
  const [row, models] = [shapeOf(how.row), modelsOf(jobs)]
  return rows.map((made, i) =>
    (jobs[i]?.index === undefined ? (jobs[i]?.elements ?? []) : []).reduce((next, element, level) => {
      const model = rows[models.get(element) ?? -1]
      const paths = model === undefined ? [] : (how.levels[level]?.shared ?? [])
      return paths.reduce((value, path) => over(row, path, () => partOf(row, path, model)?.value, value), next)
    }, made)
  )
}
