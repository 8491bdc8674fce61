import * as t from 'io-ts'
import { keyed, samePath, values } from '../../optic/path.js'
import { isLeaf, opened } from '../../shape/navigate.js'
import { membersOf } from '../../shape/presence.js'
import { asObject, resolve, shapeOf } from '../../shape/read.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import { ABSENT } from '../../shape/values.js'
import {
  childSource,
  descend,
  madeSource,
  nearest,
  newSlot,
  problem,
  siteOf,
  sourceSite,
  withScope
} from '../Cursor.js'
import type { Cursor, Source } from '../Cursor.js'
import { fill } from '../fill.js'
import type { Node, NodeOf, Shares } from '../Node.js'
import { all, among, apply, attempt, branch, chain, isPass, pass, refuse, value } from '../nodes.js'
import { patchDictionary, patchEntry } from '../patch/collection.js'
import { isFiller, pathsOf, rulesAt } from '../rule/Rulebook.js'
import { runStep } from '../rule/step.js'
import { isPlainString, joined, literal, member, recordKey } from '../source/containers.js'
import { getter, spellings } from '../source/getter.js'
import { admitsUndefined } from '../source/narrow.js'
import { byKey, ruledKeys, withExtras } from './keyed.js'
import { fillFrom } from './list.js'
import type { Matcher } from './match.js'
import { isFilledBeneath } from './object.js'
import { constrain, place } from './place.js'

type Dictionary = ShapeOf<'dictionary'>

/** Keys are data: no rule but `keys` changes one that is plain text. */
const mapKey = (c: Cursor, key: Source, to: Dictionary): Node => {
  const rule = rulesAt(c.rules, 'keys').at(-1)
  const { book } = c.context
  const context = isPlainString(resolve(key.shape)) ? { ...c.context, book: { ...book, converts: [] } } : c.context
  const inner: Cursor = {
    ...c,
    context,
    shape: to.key,
    at: [...c.at, ...key.at.slice(-1)],
    optional: false,
    rules: [],
    selection: undefined,
    current: undefined,
    conditional: true,
    unchecked: false,
    link: { ...c.link }
  }
  if (to.container === 'record' && !membersOf(to.key).every(isLeaf))
    return problem(c, 'mismatch', 'the keys of a record are text or numbers; use Shape.map')
  return rule === undefined ? place(inner, key) : runStep(inner, key, rule)
}

/** The source keys that a `field` moves to another key. */
const renamed = (c: Cursor, source: Source): ReadonlyArray<string | number> =>
  c.rules
    .filter((pending) => pending.rule.kind === 'field' && pending.rest.length === 1)
    .flatMap(({ from }) => pathsOf(from))
    .flatMap((path) => {
      const last = path[path.length - 1]
      return last && 'key' in last && samePath(path.slice(0, -1), source.path) && !ruledKeys(c).includes(last.key)
        ? spellings(last.key)
        : []
    })

const eachEntry = (
  c: Cursor,
  source: Source,
  from: Pick<Dictionary, 'container' | 'key'> & { readonly item?: Shape },
  to: Dictionary,
  shares: Shares,
  skipped: ReadonlyArray<string | number>
): NodeOf<'entries'> => {
  const [label, mapped] = [newSlot(c), newSlot(c)]
  const entry = childSource(source, values, { slot: label }, from.item ?? to.item)
  const textual = from.container === 'record' && isPlainString(resolve(from.key))
  const keySource: Source = {
    ...entry,
    shape: from.key,
    declared: from.key,
    place: `${source.place}#`,
    guarded: textual
  }
  const site = sourceSite(c, source)
  const converted = chain(from.container === 'record' ? recordKey(from.key, site) : pass, mapKey(c, keySource, to))
  const key = branch(skipped.length === 0 ? [] : [{ test: among(...skipped), node: value(ABSENT) }], converted)
  const inner = skipped.length === 0 ? c : { ...c, conditional: true }
  const item =
    from.item === undefined
      ? pass
      : byKey(c, mapped, values, (segment, wildcard) => {
          const child = descend(inner, segment, { slot: mapped }, to.item, wildcard ? 'entry' : false, wildcard)
          const own =
            wildcard &&
            child.rules.some(
              (pending) => pending.rest.length === 0 && isFiller(pending) && pending.to.at(-1)?.kind !== 'values'
            )
          return own ? value(ABSENT) : patchEntry(c, child, mapped, (at) => fillFrom(at, entry))
        })
  const distinct = converted.kind !== 'guard' && !isPass(converted)
  return { kind: 'entries', from: from.container, into: to.container, label, mapped, key, item, distinct, shares, site }
}

/** The entries that an intersection with a record adds to an object, if the source has any to give. */
export const restOf = (c: Cursor, source: Source, to: ShapeOf<'object'>): Node | undefined => {
  const shape = opened(resolve(source.shape))
  const from = shape.kind === 'object' ? shape.rest : shape.kind === 'dictionary' && !shape.keys ? shape : undefined
  if (to.rest === undefined || from === undefined) return undefined
  const declared = [...to.fields.keys(), ...(shape.kind === 'object' ? shape.fields.keys() : [])]
  return eachEntry({ ...c, rules: [], conditional: true }, source, from, to.rest, [], declared)
}

/** Each declared field that is present becomes an entry. */
const fromFields = (c: Cursor, source: Source, from: ShapeOf<'object'>, finite: boolean, to: Dictionary): Node => {
  const site = siteOf(c, source)
  const moved = renamed(c, source)
  const members = [...from.fields].flatMap(([key, field]) => {
    if (moved.includes(key)) return []
    const child = descend({ ...c, current: undefined }, keyed(key), key, to.item, 'entry', values)
    const item = childSource(source, keyed(key), key, field.shape, field.optional)
    const read = getter(c, source, from, key, field.optional || admitsUndefined(field.shape), sourceSite(child, item))
    const node = finite
      ? chain(read, fillFrom(child, { ...item, path: [...source.path, values] }))
      : fill(child, () => [{ path: item.path, by: 'name' }])
    return [member(key, node, true, site)]
  })
  const fields = literal(members, site)
  const text: Dictionary = { ...to, container: 'record', key: shapeOf(t.string) }
  const rest =
    from.rest && eachEntry({ ...c, rules: [], conditional: true }, source, from.rest, text, [], [...from.fields.keys()])
  const key =
    members.length === 0 || rest
      ? shapeOf(t.string)
      : shapeOf(t.keyof(Object.fromEntries(members.map((each) => [each.key, null]))))
  return chain(
    rest ? joined(fields, rest, site) : fields,
    eachEntry(c, madeSource(c, from, source), { container: 'record', key }, to, [], [])
  )
}

/** A record with finite keys has to have them all. */
const complete = (c: Cursor, source: Source, { keys = [] }: Dictionary): Node =>
  all(
    keys.map((key) =>
      attempt(
        (record: object) =>
          Object.hasOwn(record, key)
            ? record
            : refuse({ code: 'missing', message: 'expected this key', value: undefined }),
        siteOf({ ...c, at: [...c.at, key] }, source)
      )
    )
  )

/** Builds a dictionary that has no source of its own from the rules on its keys. */
export const buildDictionary = (c: Cursor, to: Dictionary): Node => {
  const from = nearest(c)
  const empty = apply(() => (to.container === 'map' ? new Map() : {}), siteOf(c, from))
  return chain(
    empty,
    withExtras({ ...c, current: undefined }, to, undefined),
    complete(c, from, to),
    constrain(c, from, to)
  )
}

export const matchDictionary: Matcher = (outer, source, shape, to, shares) => {
  if (to.kind !== 'dictionary') return undefined
  const from = asObject(opened(shape))
  if (from.kind !== 'object' && from.kind !== 'dictionary') {
    return isFilledBeneath(outer) ? withScope(outer, source, (c) => buildDictionary(c, to)) : undefined
  }
  return withScope(outer, source, (patching) => {
    const c = { ...patching, lenient: patching.lenient || patching.current !== undefined }
    const entries =
      from.kind === 'object'
        ? fromFields(c, source, from, shape.kind === 'dictionary', to)
        : eachEntry(c, source, from, to, shares, renamed(c, source))
    return patchDictionary(
      c,
      source,
      chain(entries, withExtras({ ...c, current: undefined }, to, source)),
      chain(complete(c, source, to), constrain(c, source, to))
    )
  })
}
