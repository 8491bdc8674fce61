import { elements, isKey, keysOf, type Path } from '../../optic/path.js'
import { KEEP, type Node, type Slot } from '../../plan/Node.js'
import {
  all,
  among,
  apply,
  bind,
  branch,
  chain,
  forEach,
  holds,
  load,
  locating,
  pass,
  tuple,
  value
} from '../../plan/nodes.js'
import { coreOf } from '../../shape/presence.js'
import { resolve } from '../../shape/read.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import { ABSENT } from '../../shape/values.js'
import type { Nesting } from '../../value/nestJobs.js'
import type { Unnesting } from '../../value/rowJobs.js'
import { absenceIn } from '../../wiring/absence.js'
import type { Elements, Level, ListPair, Pass, PassLoop, Place } from '../../wiring/Wiring.js'
import { toArray } from '../containers.js'
import { keeping } from '../create/list.js'
import {
  afresh,
  childSource,
  madeSource,
  newSlot,
  siteOf,
  sometimes,
  within,
  withScope,
  withSlot,
  withVariables
} from '../Cursor.js'
import type { Cursor, Source } from '../Cursor.js'
import { entryOf } from '../loops.js'
import { intoArray, intoDictionary, overPass, withGroup, withVacant, type Body } from '../pass.js'
import { get } from '../source/getter.js'
import { orCurrent } from './current.js'

/** Writes an edited view back across a `keyBy`, a `keyOf`, a `groupBy` or an `ungroup`. */

/** Gives what a job has under these keys. */
const partOf = (c: Cursor, job: Slot, ...keys: ReadonlyArray<string | number>): Node =>
  chain(load(job), ...keys.map((key) => get(c, key, false, siteOf(c, c.here))))

/** The next value of an element: the current one with its changes, or a new one. */
const written = (c: Cursor, place: Place, made: Node = c.program.createPlace(c, place)): Node => {
  const current = load(c.variables.current as Slot)
  const merged = chain(c.program.mergePlace(c, place, 'view'), orCurrent(c))
  return branch([{ test: among(undefined), node: made }], merged, current)
}

/** The place of a new row that need not have what nothing fills at these paths, since it is given that afterwards. */
const without = (place: Place, paths: ReadonlyArray<Path>): Place => {
  const { feed } = place
  if (feed.kind === 'unfed')
    return paths.some(({ length }) => length === 0) && !absenceIn(place, 'key') ? { ...place, optional: true } : place
  if (feed.kind !== 'assembled' || feed.pair.kind !== 'object' || feed.pair.to.class) return place
  const { pair } = feed
  const fields = pair.fields.map(({ key, place: field }) => ({
    key,
    place: without(
      field,
      paths.flatMap(([head, ...rest]) => (isKey(head) && head.key === key ? [rest] : []))
    )
  }))
  const isSame = fields.every((field, i) => field.place === pair.fields[i]?.place)
  return isSame ? place : { ...place, feed: { ...feed, pair: { ...pair, fields } } }
}

/** The path to each level's collection from an element of the level above. */
const pathsBetween = (levels: ReadonlyArray<Pick<Level, 'path'>>): ReadonlyArray<Path> =>
  levels.map(({ path }, i) => path.slice(levels[i - 1]?.path.length ?? 0, -1))

const unnestingOf = (view: Shape, row: Shape, { levels }: Pass): Unnesting => ({
  view: view.codec,
  row: row.codec,
  levels: levels.map(({ keepsEmpty, distinct, undoes, collection }, i) => {
    const [{ pass: forward, key, member, mergeBy, shared = [] } = {}, dictionary] = [undoes, coreOf(collection)]
    const pathsOf = (origins: Pass['groups']): ReadonlyArray<Path> | undefined => origins?.map(({ path }) => path)
    return {
      path: pathsBetween(levels)[i] as Path,
      keepsEmpty,
      distinct: pathsOf(distinct) ?? [],
      mergeBy,
      key: member
        ? member.shape.codec
        : key && (dictionary?.kind === 'dictionary' && dictionary.container === 'record' ? 'text' : key.shape.codec),
      collapses: member !== undefined,
      present: pathsOf(forward?.present?.origins),
      groups: pathsOf(forward?.groups),
      shared
    }
  })
})

/** Of a pairing, gives the key that each current row has forwards, if it has one. */
const keysOfRows = (c: Cursor, row: Shape, key: Place): Node => {
  const [index, site] = [newSlot(c), siteOf(c, c.here)]
  const item = withScope(afresh(c), madeSource(row, c.here), (inner) =>
    c.program.createPlace(inner, { ...key, optional: 'entry' })
  )
  return chain(get(c, 'items', false, site), { kind: 'list', index, item, collect: true, shares: [], site })
}

/** Plans `body` with the elements of a row's job in scope, of which those from `depth` on are not there. */
const withElements = (
  c: Cursor,
  job: Slot,
  owner: Source,
  levels: ReadonlyArray<Level>,
  depth: number,
  body: Body,
  i = 0
): Node => {
  const withBefore = (at: Cursor, level: number, next: Body): Node =>
    withSlot(at, partOf(at, job, 'before', level), (before) => next(withVariables(at, { before })))
  if (i === depth) return withVacant(c, levels.slice(i), body, (at, n, next) => withBefore(at, i + n, next))
  const [{ item }, key] = [levels[i] as Level, newSlot(c)]
  const collection = { ...owner, at: [...owner.at, ...(keysOf(pathsBetween(levels)[i] ?? []) ?? [])] }
  const element = childSource(collection, elements, { slot: key }, item)
  const scoped = (at: Cursor): Node =>
    chain(
      partOf(at, job, 'elements', i, 'value'),
      withScope(at, element, (inner) => withElements(inner, job, element, levels, depth, body, i + 1), {
        key: () => key
      })
    )
  return chain(partOf(c, job, 'elements', i, 'key'), locating(key, withBefore(c, i, scoped)))
}

/** The next rows of a source, from a view that has keyed or grouped them. */
export const rowElements = (outer: Cursor, source: Source, { to }: ListPair, wired: Elements, pairing: Slot): Node => {
  const [c, site, how] = [sometimes(outer), siteOf(outer, source), wired.pass as Pass]
  const [{ levels }, row] = [how, (to as ShapeOf<'list'>).item]
  const unnesting = unnestingOf(source.shape, row, how)
  const keys = tuple(
    levels.map(({ undoes }) => {
      const key = undoes?.key ?? undoes?.member
      return key ? chain(load(pairing), keysOfRows(c, row, key)) : value(undefined)
    }),
    site
  )
  const [jobs, job, index] = [newSlot(c), newSlot(c), newSlot(c)]
  const each = keeping(wired, (at, place) => {
    const lenient = levels.flatMap((_, i) => {
      const shared = levels.slice(0, i + 1).flatMap(({ undoes }) => undoes?.shared ?? [])
      const partial = without(place, shared)
      return partial === place ? [] : [{ test: among(i + 1), node: c.program.createPlace(at, partial) }]
    })
    return written(at, place, branch(lenient, c.program.createPlace(at, place), partOf(at, job, 'shares')))
  })
  const item = withSlot(c, partOf(c, job, 'current'), (current) => {
    const at = within(withVariables(c, { current }), { slot: index })
    const upTo = (depth: number): Node =>
      withElements(at, job, source, levels, depth, (inner) =>
        each(inner, wired.each, index, (last, body) => body(last))
      )
    const short = levels.flatMap(({ keepsEmpty, undoes }, depth) =>
      keepsEmpty || undoes?.pass.present ? [{ test: among(depth), node: upTo(depth) }] : []
    )
    return branch(short, upTo(levels.length), partOf(c, job, 'depth'))
  })
  const made = chain(
    { kind: 'list', index, item: bind(job, item), collect: true, shares: [], site },
    apply({ name: 'shareColumns', ...unnesting }, site, jobs)
  )
  return chain(
    all([overPass(afresh(c), source, how, () => pass)]),
    withSlot(c, keys, (held) =>
      withSlot(c, value(undefined), (nothing) =>
        apply({ name: 'rowJobs', ...unnesting }, site, c.variables.before ?? nothing, pairing, held, 'memory')
      )
    ),
    bind(jobs, made)
  )
}

const nestingOf = (source: Shape, view: Shape, { levels: [{ item }], undoes }: Pass): Nesting => {
  const levels = undoes?.levels ?? []
  return {
    source: source.codec,
    view: view.codec,
    row: item.codec,
    mergeBy: undoes?.mergeBy,
    levels: levels.map((level, i) => ({
      ...level,
      path: pathsBetween(levels)[i] as Path,
      isDictionary: level.path.at(-1)?.kind === 'values'
    }))
  }
}

/** Gives the job whose own jobs are the elements of a collection: that of its group, or for the outermost a new one. */
const jobOf = (c: Cursor, source: Source, to: Shape, how: Pass): Node => {
  if (how.ofRows) return pass
  const [list, site] = [resolve(source.shape), siteOf(c, source)]
  const operation = { name: 'nestJobs', ...nestingOf(to, list, how) } as const
  return chain(
    list.kind === 'list' ? toArray(list, site) : pass,
    withSlot(c, value(undefined), (nothing) =>
      apply(operation, site, c.variables.before ?? nothing, c.variables.current ?? nothing, 'memory')
    )
  )
}

/** Runs `body` for each job, with its rows in scope. One that has none enters no scope. */
const overJobs = (c: Cursor, source: Source, { levels: [{ item }] }: Pass, job: Slot, body: Body): Node => {
  const site = siteOf(c, source)
  const each = withSlot(c, partOf(c, job, 'current'), (current) =>
    withSlot(c, partOf(c, job, 'before'), (before) => {
      const at = withVariables(c, { current, before })
      return branch(
        [{ test: holds({ name: 'hasLength', length: 0 }), node: body(at) }],
        withGroup(at, source, item, body),
        partOf(c, job, 'indexes')
      )
    })
  )
  return chain(get(c, 'jobs', false, site), forEach(newSlot(c), bind(job, each), site))
}

/** The next elements of a list, from a view that has made rows of them. `KEEP` if it is a child's, is absent and stays so. */
export const nestedElements = (
  outer: Cursor,
  source: Source,
  { to }: ListPair,
  { each, pass: given }: Elements
): Node => {
  const [c, how] = [sometimes(outer), given as Pass]
  const job = newSlot(c)
  const isUnseen = (inner: Cursor): boolean => inner.scopes.length === c.scopes.length
  const made = intoArray(
    c,
    (body) => overJobs(c, source, how, job, body),
    (inner) => (isUnseen(inner) ? load(inner.variables.current as Slot) : written(inner, each))
  )
  const orAbsent = branch(
    [{ test: among(undefined, null), node: value(KEEP) }],
    pass,
    load(c.variables.current as Slot)
  )
  return chain(
    jobOf(c, source, to, how),
    made,
    how.ofRows ? branch([{ test: holds({ name: 'hasLength', length: 0 }), node: orAbsent }], pass) : pass
  )
}

/** Likewise the next entries of a dictionary. A key that the view still has keeps its spelling. */
export const nestedEntries = (outer: Cursor, source: Source, loop: PassLoop, to: ShapeOf<'dictionary'>): Node => {
  const c = sometimes(outer)
  const job = newSlot(c)
  const made = intoDictionary(
    c,
    to,
    (body) => overJobs(c, source, loop.over, job, body),
    (inner) => {
      const held = partOf(inner, job, 'key')
      if (inner.scopes.length === c.scopes.length)
        return { key: held, from: source, label: job, item: () => load(inner.variables.current as Slot) }
      const entry = entryOf(inner, loop, (at, place) => written(at, place))
      return { ...entry, key: branch([{ test: among(ABSENT), node: entry.key }], held, held) }
    }
  )
  return chain(jobOf(c, source, to, loop.over), made)
}
