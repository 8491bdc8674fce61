import { isKey, keyed, values } from '../../optic/path.js'
import { isDerived } from '../../shape/classes.js'
import { opened } from '../../shape/navigate.js'
import { asObject, resolve, type Resolved } from '../../shape/read.js'
import type { Field, ShapeOf } from '../../shape/Shape.js'
import type { Entries, Keyed, Pair } from '../../wiring/Wiring.js'
import { turning } from '../back.js'
import {
  descend,
  entering,
  problem,
  settled,
  type Cursor,
  type FixedTag,
  type Search,
  type Source,
  type View
} from '../Cursor.js'
import { findSources, prefixed, unclaimed, viewsWithin } from '../names.js'
import { isBeneath, isFiller, isOfKind, pathsOf, rulesAt, type Adoption, type Pending } from '../Rulebook.js'
import { openTraversals } from '../scopes.js'
import { leaveAlone } from './derived.js'
import { entriesOf } from './entries.js'
import { isShareable } from './Matcher.js'

/** A record with finite keys is an object, unless a rule treats it as a dictionary. */
export const asTargetObject = (c: Cursor, to: Resolved): Resolved => {
  if (to.kind !== 'dictionary' || to.keys === undefined) return to
  const cameByEntries = c.back?.ways.some(
    ({ pair }) => pair?.kind === 'dictionary' && pair.entries.loops.some(({ over }) => 'dictionary' in over)
  )
  const merges = c.draft.mode === 'patch' && !c.draft.copies
  const modes = rulesAt(c.rules, 'collection').filter(({ claim }) => !merges || claim.rule.mode !== 'append')
  // A patch merges it field by field, which a rule on every field does not change unless it loops over a source.
  const loops = ({ rest, claim }: Pending): boolean =>
    rest[0]?.kind === 'values' && (!merges || pathsOf(claim.from).some((path) => openTraversals(c, path).length > 0))
  const hasRules = rulesAt(c.rules, 'keys', 'filter', 'reshape').length + modes.length > 0 || c.rules.some(loops)
  return cameByEntries || hasRules ? to : asObject(to)
}

const adoptionsOf = (c: Cursor, to: ShapeOf<'object'>): ReadonlyArray<Adoption> =>
  c.draft.book.adoptions.filter(({ owner }) => owner.codec === to.codec)

/** Wherever the owner of a `parent` rule is built, the rule holds again. */
const withAdoptions = (c: Cursor, adoptions: ReadonlyArray<Adoption>): Cursor => {
  const again = adoptions
    .filter(
      ({ claim, path }) => !c.rules.some((pending) => pending.claim === claim && pending.rest.length === path.length)
    )
    .map(({ claim, path }): Pending => ({ claim, rest: path, root: c.start.level }))
  return again.length === 0 ? c : { ...c, rules: [...again, ...c.rules] }
}

/** A later rule that says where a field comes from overrides its `prefix`. */
const withoutOverridden = (c: Cursor): Cursor => {
  const [last] = c.rules.filter((each) => !isBeneath(each) && (isFiller(each) || isOfKind(each, 'nest'))).slice(-1)
  const overridden: ReadonlyArray<Pending> = last ? rulesAt(c.rules.slice(0, c.rules.indexOf(last)), 'prefix') : []
  settled(c, overridden)
  return overridden.length === 0 ? c : { ...c, rules: c.rules.filter((each) => !overridden.includes(each)) }
}

const fieldOf = (
  c: Cursor,
  to: ShapeOf<'object'>,
  views: ReadonlyArray<View>,
  key: string,
  field: Field,
  tag?: Search['tag']
): ReadonlyArray<Keyed<string>> => {
  const child = withoutOverridden(
    descend(c, keyed(key), field.shape, field.optional, 'keys' in to ? values : undefined)
  )
  if (isDerived(to.class, key)) return leaveAlone(child)
  const nests = rulesAt(child.rules, 'nest', 'prefix').length > 0
  const within = nests ? views : viewsWithin(c, views, key, field.shape)
  const search: Search = {
    find: (at) => (nests ? [] : unclaimed(findSources(at, views, key), key, to.fields)),
    views,
    ...(tag && { tag })
  }
  const place = c.matching.place(within.length === 0 ? child : { ...child, views: within }, search)
  if (place.feed.kind === 'parent' && to.class?.create !== undefined)
    problem(c, 'conflict', 'parent is assigned after the object is made, which a class with create does not allow')
  return [{ key, place }]
}

/** The entries that an intersection with a record adds to an object: those of the source, and those that rules fill. */
const restOf = (c: Cursor, source: Source | undefined, to: ShapeOf<'object'>, loops: boolean): Entries | undefined => {
  if (to.rest === undefined) return undefined
  const shape = source && opened(resolve(source.shape))
  const from = shape?.kind === 'object' ? shape.rest : shape?.kind === 'dictionary' && !shape.keys ? shape : undefined
  const declared = [...to.fields.keys(), ...(shape?.kind === 'object' ? shape.fields.keys() : [])]
  const rules = c.rules.filter(
    ({ rest: [head] }) => head && (isKey(head) ? !to.fields.has(String(head.key)) : head.kind === 'values')
  )
  const entries = entriesOf(
    { ...c, rules, views: [] },
    source,
    to.rest,
    from && loops ? [{ dictionary: from, except: declared }] : [],
    undefined
  )
  return entries.loops.length + entries.added.length > 0 ? entries : undefined
}

/** An object from its source, if that is `paired` with it, and from the rules beneath it and the views in reach. */
export const objectPair = (
  outer: Cursor,
  source: Source | undefined,
  to: ShapeOf<'object'>,
  paired: boolean,
  fixed?: FixedTag
): Pair => {
  const from = source && resolve(source.shape)
  const { c: turned, flipped } = source && from ? turning(outer, source, from, to) : { c: outer, flipped: undefined }
  const adoptions = adoptionsOf(outer, to)
  const c = withAdoptions(source ? entering(turned, source) : turned, adoptions)
  if ('keys' in to) settled(c, rulesAt(c.rules, 'collection'))
  const views = prefixed(c, source && paired ? [{ scope: source, prefix: [] }, ...c.views] : c.views)
  const fields = [...to.fields].flatMap(([key, field]) =>
    fieldOf(c, to, views, key, field, fixed?.key === key ? fixed.tag : undefined)
  )
  return {
    kind: 'object',
    from,
    to,
    checked: c.checked,
    shareable: isShareable(outer, source),
    fields,
    rest: restOf(c, source, to, paired && flipped?.loops !== false),
    copies: c.draft.copies !== undefined && source?.made === true,
    partial: false,
    adopts: adoptions.map(({ path }) => path)
  }
}

export const matchObject = (
  c: Cursor,
  source: Source,
  from: Resolved,
  target: Resolved,
  fixed?: FixedTag
): Pair | undefined => {
  const to = asTargetObject(c, target)
  const { kind } = opened(from)
  return to.kind === 'object' && (kind === 'object' || kind === 'dictionary')
    ? objectPair(c, source, to, true, fixed)
    : undefined
}
