import * as t from 'io-ts'
import { isKey, isTraversal, keyed, spellings, values, type Segment } from '../../optic/path.js'
import { isLeaf, isPlainString } from '../../shape/navigate.js'
import { membersOf } from '../../shape/presence.js'
import { resolve, shapeOf } from '../../shape/read.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import type { Branch, Directed, Entries, Item, KeyLoop, Loop, PassLoop, Place } from '../../wiring/Wiring.js'
import { childSource, cite, descend, elementSource, entering, forKeys, problem, validates } from '../Cursor.js'
import type { Cursor, Source, Step } from '../Cursor.js'
import { isFiller, isLive, isOfKind, pathsOf, type Pending } from '../Rulebook.js'
import { passesThrough } from '../scopes.js'
import { filtersOf, keepsPresent, partsRead } from './filters.js'
import { addedPlace, addsKey, ownRules, ruledKeys } from './keyed.js'
import { fromElement } from './Matcher.js'
import { keyPlace, passing } from './pass.js'

type Dictionary = ShapeOf<'dictionary'>

/** What entries are made from: keys of the source, or each element that a rule gives a key. */
export type Over = KeyLoop['over'] | { readonly elements: ShapeOf<'list' | 'dictionary'> }

/** Keys are data: no rule but `keys` changes one that is plain text. */
const keyOf = (outer: Cursor, source: Source, shape: Shape, to: Dictionary, step: Directed | undefined): Branch => {
  const c: Cursor = {
    ...outer,
    draft: forKeys(outer.draft),
    shape: to.key,
    optional: false,
    checked: validates(outer),
    rules: [],
    views: [],
    back: undefined
  }
  const key = childSource(source, values, shape)
  const target = { shape: to.key, optional: false, fallback: undefined, checked: c.checked }
  if (to.container === 'record' && !membersOf(to.key).every(isLeaf))
    problem(c, 'mismatch', 'the keys of a record are text or numbers; use Shape.map')
  if (step !== undefined) return { ...target, use: c.matching.step(c, key, step) }
  const converts = isPlainString(resolve(shape)) || outer.back ? [] : c.draft.converts
  return {
    ...target,
    use: c.matching.transfer(
      converts === c.draft.converts || c.draft.converts.length === 0 ? c : { ...c, draft: { ...c.draft, converts } },
      key
    )
  }
}

/** Whether a key is filled by a rule of its own, in place of the entry that the source has for it. */
const isReplaced = (c: Cursor, source: Source, key: string | number): boolean => {
  const isOwnEntry = ({ claim }: Pending): boolean =>
    pathsOf(claim.from).some(
      (path) =>
        path.length === source.path.length + 1 && passesThrough(path, childSource(source, keyed(key), source.shape))
    )
  return ownRules(c, key).some(
    (pending) => isFiller(pending) || (isOfKind(pending, 'link') && !(isLive(pending) && isOwnEntry(pending)))
  )
}

/** The source keys that a `field` or a link moves to another key. */
const movedKeys = (c: Cursor, source: Source): ReadonlyArray<string | number> => {
  const ruled = ruledKeys(c)
    .filter((key) => ownRules(c, key).some((pending) => !isOfKind(pending, 'link') || isLive(pending)))
    .map(String)
  return c.rules
    .filter((pending) => pending.rest.length === 1 && (isOfKind(pending, 'field') || isLive(pending)))
    .flatMap(({ claim }) => pathsOf(claim.from))
    .flatMap((path) => {
      const last = path[path.length - 1]
      const isEntry = isKey(last) && path.length === source.path.length + 1 && passesThrough(path, source)
      return isEntry && !ruled.includes(String(last.key)) ? spellings(last.key) : []
    })
}

const loopOver = (
  c: Cursor,
  source: Source,
  to: Dictionary,
  over: KeyLoop['over'],
  step: Directed | undefined
): KeyLoop => {
  const keys = ruledKeys(c)
  const finite = 'dictionary' in over && step === undefined ? over.dictionary.keys : undefined
  const others = finite?.every((key) => keys.map(String).includes(String(key))) && c.back ? [] : [undefined]
  const itemsOf = (
    fill: (target: Segment, key?: string | number) => Item['place'],
    from?: string
  ): ReadonlyArray<Item> =>
    [...(from !== undefined && step === undefined ? [from] : [...keys, ...others])].map((key) => ({
      source: from,
      target: key,
      place:
        key !== undefined && isReplaced(c, source, key) ? undefined : fill(key === undefined ? values : keyed(key), key)
    }))
  if ('fields' in over) {
    const keyShape = shapeOf(t.keyof(Object.fromEntries(over.fields.map((key) => [key, null]))))
    const items = over.fields.flatMap((field) =>
      itemsOf(
        (target) =>
          c.matching.place(descend(c, target, to.item, 'entry', values), {
            find: () => [{ path: [...source.path, keyed(field)], by: 'name' }]
          }),
        field
      )
    )
    return { over, keyShape, key: keyOf(c, source, keyShape, to, step), items, filters: [] }
  }
  const { key: keyShape, item } = over.dictionary
  const entryAt = (at: Step): Source => ({
    ...elementSource(c, source, at, item, over.dictionary),
    present: keepsPresent(c)
  })
  // The declared fields of an intersection are not its entries, and no filter is about those alone.
  const isFiltered = resolve(source.shape).kind !== 'object'
  const drops = partsRead(c, entryAt(values)).length > 0
  const items = itemsOf((target, key) => {
    const entry = entryAt(key === undefined || step ? values : { ...keyed(key), each: values })
    const child = descend(entering(c, entry), target, to.item, key === undefined && !drops ? false : 'entry', values)
    // The entries of an intersection have no path of their own, and so no link.
    const isLinked = child.rules.some((pending) => pending.rest.length === 0 && isOfKind(pending, 'link'))
    return c.matching.place(
      isLinked || resolve(source.shape).kind === 'dictionary' ? child : { ...child, back: undefined },
      fromElement(entry)
    )
  })
  const filters = isFiltered ? filtersOf(entering(c, entryAt(values)), entryAt(values)) : []
  return { over, keyShape, key: keyOf(c, source, keyShape, to, step), items, filters }
}

/** An entry for each element or group of a list. */
const loopThrough = (
  c: Cursor,
  source: Source,
  from: ShapeOf<'list' | 'dictionary'>,
  to: Dictionary,
  step: Directed | undefined
): PassLoop => {
  const started = passing(c, source, from)
  if (started.by.length !== 1 || started.reshape?.how === 'ungroup')
    problem(c, 'mismatch', 'a record or a Map needs keyBy, or groupBy with one key')
  const items = [...ruledKeys(c), undefined].map((target): Item => {
    const place = (): Place =>
      started.place(
        target === undefined ? values : keyed(target),
        to.item,
        target === undefined ? false : 'entry',
        values
      )
    return {
      source: undefined,
      target,
      place: target !== undefined && isReplaced(c, source, target) ? undefined : place()
    }
  })
  const key = keyPlace(started, to, step)
  return { over: started.finish([key, ...items.flatMap(({ place }) => place ?? [])]), key, items }
}

/** Going back, a key that fed a place outside the dictionary has also fed its own entry, unless a rule kept it from that. */
const checkForks = (c: Cursor, source: Source): void => {
  if (!c.rules.some((pending) => isLive(pending) && pending.rest.length === 1 && pending.rest.every(isTraversal)))
    return
  for (const key of ruledKeys(c)) {
    const rules = ownRules(c, key).filter((pending) => isFiller(pending) || isOfKind(pending, 'link'))
    const isOutside = (pending: Pending): boolean =>
      isLive(pending) && pathsOf(pending.claim.from).every((path) => !passesThrough(path, source))
    if (rules.length === 0 || !rules.every(isOutside)) continue
    const path = [...c.path, keyed(key)]
    const message = `it feeds its own entry and another place; say which is read back with field(${cite(path)}, from) on the inverted draft`
    problem({ ...c, path }, 'ambiguous', message)
  }
}

/** The entries of a dictionary: from each pass over the source, which is in scope, and from rules on its keys. */
export const entriesOf = (
  c: Cursor,
  source: Source | undefined,
  to: Dictionary,
  passes: ReadonlyArray<Over>,
  step: Directed | undefined
): Entries => {
  if (source && passes.length > 0) checkForks(c, source)
  const moved = source && passes.length > 0 ? movedKeys(c, source) : []
  const without = (over: Over): Over =>
    'elements' in over
      ? over
      : 'fields' in over
        ? { fields: over.fields.filter((key) => !moved.includes(key)) }
        : { ...over, except: [...over.except, ...moved] }
  const loops = source
    ? passes
        .map(without)
        .filter((over) => !('fields' in over) || over.fields.length > 0)
        .map((over): Loop =>
          'elements' in over ? loopThrough(c, source, over.elements, to, step) : loopOver(c, source, to, over, step)
        )
    : []
  const isFilled = (key: string | number): boolean =>
    passes.length === 0 ||
    (source !== undefined && isReplaced(c, source, key)) ||
    ownRules(c, key).some((pending) => addsKey(pending) && !isLive(pending))
  const added = ruledKeys(c).flatMap((key) => {
    // A guard also holds of a key that the source lacks: a patch that replaces the dictionary keeps it.
    const rules = isFilled(key) ? c.rules : ownRules(c, key).filter((pending) => isOfKind(pending, 'when'))
    return rules.length === 0 ? [] : [{ key, place: addedPlace({ ...c, rules }, keyed(key), to.item, 'entry', values) }]
  })
  return { to, loops, added }
}
