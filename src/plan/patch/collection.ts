import type { CollectionMode } from '../../draft/Rule.js'
import { identityOf } from '../../shape/key.js'
import { coreOf } from '../../shape/presence.js'
import type { ShapeOf } from '../../shape/Shape.js'
import { ABSENT, getOwn, getProp, isMap, isObject, setOwn } from '../../shape/values.js'
import { problem, siteOf, sourceSite, withScope, withSlot, type Cursor, type Source } from '../Cursor.js'
import { eachElement, elementsOf, fillFrom } from '../match/list.js'
import { fieldAt, fillField } from '../match/object.js'
import { constrain, ifWritten } from '../match/place.js'
import { KEEP, type Node, type Slot } from '../Node.js'
import { among, apply, attempt, branch, chain, load, pass, refuse, value } from '../nodes.js'
import { rulesAt } from '../rule/Rulebook.js'
import { fromArray, toArray } from '../source/containers.js'
import { dispatch } from '../source/narrow.js'
import type { Edit } from './Edit.js'

type Items = ReadonlyArray<unknown>

/** The elements of a list that is absent. Unlike an empty list, it is changed by being set to an empty one. */
const ABSENT_LIST: Items = []

const modeAt = (c: Cursor): CollectionMode => rulesAt(c.rules, 'collection').at(-1)?.mode ?? 'replace'

const isWriting = (c: Cursor): boolean => c.current !== undefined && c.context.stage.mode === 'write'

/** Patches one element onto the value in `slot`, and gives that value if nothing changes. */
const onto = (c: Cursor, slot: Slot, body: (c: Cursor) => Node): Node =>
  chain(body({ ...c, current: slot, vacant: true }), branch([{ test: among(KEEP), node: load(slot) }], pass))

/** The current elements, and for each element of the patch in turn, the index of the one that it was merged onto. */
interface Pairing {
  readonly items: Items
  readonly hits: Array<number | undefined>
  readonly find: (key: unknown) => number | undefined
  readonly seen: Set<unknown>
}

const combine =
  (keepOthers: boolean) =>
  (merged: Items, { items, hits }: Pairing): unknown => {
    const next = keepOthers ? [...items] : [...merged]
    if (keepOthers) merged.forEach((item, i) => (next[hits[i] ?? next.length] = item))
    return items !== ABSENT_LIST && next.length === items.length && next.every((item, i) => item === items[i])
      ? KEEP
      : next
  }

const claim = (key: unknown, { items, hits, find, seen }: Pairing): unknown => {
  const known = key !== ABSENT && key !== undefined && key !== null
  if (known && seen.has(identityOf(key)))
    return refuse({ code: 'duplicate_key', message: 'expected a key that no other element has' })
  if (known) seen.add(identityOf(key))
  const index = known ? find(key) : undefined
  hits.push(index)
  return index === undefined ? undefined : items[index]
}

const mergeBy = (
  c: Cursor,
  source: Source,
  from: ShapeOf<'list'>,
  to: ShapeOf<'list'>,
  items: Node,
  mode: Extract<CollectionMode, object>
): Node => {
  const [element, origin] = [coreOf(to.item), coreOf(from.item)]
  const field = element?.kind === 'object' ? element.fields.get(mode.mergeBy) : undefined
  if (element?.kind !== 'object' || origin?.kind !== 'object' || field === undefined) {
    return problem(c, 'bad_path', `mergeBy needs elements that are objects with a field '${mode.mergeBy}'`)
  }
  const pair = (current: Items): Pairing => {
    const index = new Map<unknown, number>()
    current.forEach((item, i) => {
      const key = isObject(item) ? identityOf(getProp(element.class, item, mode.mergeBy)) : undefined
      if (!index.has(key)) index.set(key, i)
    })
    return { items: current, hits: [], seen: new Set(), find: (key) => index.get(identityOf(key)) }
  }
  const site = siteOf(c, source)
  return withSlot(c, chain(items, apply(pair, site)), (pairing) => {
    const item = (at: Cursor, given: Source): Node =>
      dispatch(at, { ...given, shape: origin }, (object) =>
        withScope(at, object, (inner, scope) => {
          const views = [{ scope, prefix: [] }]
          const keyAt = { ...fieldAt(inner, views, mode.mergeBy, field), lenient: true, selection: undefined }
          return withSlot(inner, fillField(keyAt, views, mode.mergeBy), (key) =>
            withSlot(inner, chain(load(key), attempt(claim, siteOf(keyAt, object), pairing)), (slot) =>
              onto({ ...inner, given: { key: mode.mergeBy, node: load(key) } }, slot, (merging) =>
                fillFrom(merging, object)
              )
            )
          )
        })
      )
    return chain(
      toArray(from, sourceSite(c, source)),
      eachElement(c, source, from.item, to.item, [], item),
      apply(combine(mode.keepOthers === true), site, pairing)
    )
  })
}

/** Writes each element of an edited view onto the element that it came from. */
const writeBack = (c: Cursor, source: Source, from: ShapeOf<'list'>, to: ShapeOf<'list'>, items: Node): Node => {
  const site = siteOf(c, source)
  const origins = apply((list: object, edit: Edit) => edit.originsOf(list), site, 'env')
  const pair = (current: Items, indexes: ReadonlyArray<number | undefined>): unknown => ({
    items: current,
    hits: [],
    indexes
  })
  const next = (_: unknown, state: Pairing & { readonly indexes: ReadonlyArray<number | undefined> }): unknown =>
    state.items[state.indexes[state.hits.push(undefined) - 1] ?? -1]
  return withSlot(c, origins, (indexes) =>
    withSlot(c, chain(items, apply(pair, site, indexes)), (pairing) => {
      const item = (at: Cursor, element: Source): Node =>
        withSlot(at, apply(next, site, pairing), (slot) => onto(at, slot, (merging) => fillFrom(merging, element)))
      return chain(
        toArray(from, sourceSite(c, source)),
        eachElement(c, source, from.item, to.item, [], item),
        apply(combine(false), site, pairing)
      )
    })
  )
}

/** A list in a patch that does not simply replace the current one. */
export const patchList = (
  c: Cursor,
  source: Source,
  from: ShapeOf<'list' | 'tuple'>,
  to: ShapeOf<'list'>
): Node | undefined => {
  const mode = modeAt(c)
  if (c.current === undefined || (mode === 'replace' && !isWriting(c))) return undefined
  const site = siteOf(c, source)
  const items = chain(
    load(c.current),
    branch([{ test: among(undefined, null), node: value(ABSENT_LIST) }], toArray(to, site))
  )
  const finish = (merged: Node): Node =>
    chain(merged, ifWritten(c, chain(fromArray(to, site), constrain(c, source, to))))
  if (mode === 'append') {
    const append = (added: Items, current: Items): unknown => (added.length === 0 ? KEEP : current.concat(added))
    const added = elementsOf({ ...c, current: undefined, lenient: true }, source, from, to, [])
    return finish(withSlot(c, items, (current) => chain(added, apply(append, site, current))))
  }
  if (from.kind === 'tuple')
    return mode === 'replace' ? undefined : problem(c, 'mismatch', 'mergeBy needs a source that is a list, not a tuple')
  return finish(mode === 'replace' ? writeBack(c, source, from, to, items) : mergeBy(c, source, from, to, items, mode))
}

/** When a view is written back, an entry is merged onto the current entry of its key. */
export const patchEntry = (c: Cursor, entry: Cursor, key: Slot, body: (c: Cursor) => Node): Node => {
  if (!isWriting(c)) return body(entry)
  const find = (name: unknown, current: unknown): unknown =>
    isMap(current) ? current.get(name) : isObject(current) ? getOwn(current, String(name)) : undefined
  return withSlot(c, chain(load(key), apply(find, { path: [], target: entry.at, role: 'target' }, c.current)), (slot) =>
    onto(entry, slot, body)
  )
}

/** A dictionary in a patch replaces the current one, or with `'append'` sets its keys in it. */
export const patchDictionary = (c: Cursor, source: Source, entries: Node, checks: Node): Node => {
  const mode = modeAt(c)
  if (c.current === undefined || mode === 'replace') return chain(entries, checks)
  if (mode !== 'append') return problem(c, 'mismatch', "a record or Map is merged by its own keys: use 'append'")
  const append = (added: object, current: unknown): unknown => {
    if (isMap(added)) return added.size === 0 ? KEEP : new Map([...(isMap(current) ? current : []), ...added])
    const merged = { ...(isObject(current) ? current : {}) }
    for (const [key, item] of Object.entries(added)) setOwn(merged, key, item)
    return Object.keys(added).length === 0 ? KEEP : merged
  }
  return chain(entries, apply(append, siteOf(c, source), c.current), ifWritten(c, checks))
}
