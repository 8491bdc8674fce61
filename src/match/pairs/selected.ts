import { elements, isKey, keyed, printPath, sameSegment, type Path, type Selector } from '../../optic/path.js'
import { leadsTo } from '../../optic/selection.js'
import { namesOf, selectedIn } from '../../shape/navigate.js'
import { remembering } from '../../shape/remembering.js'
import type { Shape, ShapeOf } from '../../shape/Shape.js'
import { mayLack } from '../../wiring/absence.js'
import { pairOf, usesOf } from '../../wiring/beneath.js'
import { arrivalsOf } from '../../wiring/walk.js'
import type { Case, Pair, Place, Selected, SelectedFrom } from '../../wiring/Wiring.js'
import {
  cite,
  descend,
  elementSource,
  entering,
  problem,
  settled,
  sparse,
  type Cursor,
  type Source
} from '../Cursor.js'
import { spellerOf } from '../options.js'
import { testOf } from '../route.js'
import { isFiller, isLive, isOfKind, pathsOf, type Claim, type Pending } from '../Rulebook.js'
import { passesThrough, shapesFor } from '../scopes.js'
import { addedPlace } from './keyed.js'
import { fromElement } from './Matcher.js'

const selectorOf = ({ rest: [head] }: Pending): ReadonlyArray<Selector> => (head?.kind === 'select' ? [head] : [])

/** The selectors that rules have at a list, in the order of their first use. */
const selectorsAt = (c: Cursor): ReadonlyArray<Selector> => [
  ...new Map(c.rules.flatMap(selectorOf).map((selector) => [printPath([selector]), selector])).values()
]

const makes = (pending: Pending): boolean =>
  (isFiller(pending) && !isOfKind(pending, 'skip', 'parent')) || isLive(pending) || isOfKind(pending, 'withDefault')

/** Whether a rule says what becomes of the element itself where nothing else makes one. */
const standsIn = (pending: Pending): boolean =>
  pending.rest.length === 1 && isOfKind(pending, 'withDefault', 'required')

/** Whether a list only shares its name with one that selectors fill: its elements lack the field of one of them. */
export const isOtherList = (c: Cursor, path: Path): boolean => {
  const selectors = c.rules.filter(makes).flatMap(selectorOf)
  if (
    selectors.length === 0 ||
    c.rules.some(
      (pending) =>
        pending.rest[0]?.kind === 'elements' &&
        pathsOf(pending.claim.from).some((each) => passesThrough(each, { path: [...path, elements] }))
    )
  )
    return false
  const spell = spellerOf(c.draft.options)
  const items = shapesFor(c, [...path, elements])
  const names = items.flatMap(namesOf).map(spell)
  return items.length > 0 && selectors.some(({ field }) => !names.includes(spell(field)))
}

const defaults = /* @__PURE__ */ remembering((selector: Selector): Claim => {
  const rule = { kind: 'withDefault', to: '', supply: { value: selector.value } } as const
  return { rule, to: [selector, keyed(selector.field)], from: [], env: false, selects: true }
})

/** The value of a selector is the default of its field. */
const withValue = (c: Cursor, selector: Selector): Cursor => ({
  ...c,
  rules: [...c.rules, { claim: defaults(selector), rest: [keyed(selector.field)], root: 0 }]
})

const selected = (selector: Selector, place: Place): Selected => {
  const pair = place.feed.kind === 'assembled' && place.modifiers.length === 0 ? place.feed.pair : undefined
  const field = pair?.kind === 'object' ? pair.fields.find(({ key }) => key === selector.field)?.place : undefined
  const isGiven = field?.feed.kind === 'unfed' && field.modifiers.length === 0 && !place.fallback
  return { selector, place: { ...place, removable: place.fallback?.kind !== 'required' }, verifies: !isGiven }
}

/** The elements that rules make. In a list that has a `source`, that is only for what they bring from elsewhere. */
export const madeBySelectors = (
  outer: Cursor,
  to: ShapeOf<'list'>,
  source: Source | undefined
): ReadonlyArray<Selected> => {
  const isInside = (pending: Pending): boolean =>
    !!source && !isOfKind(pending, 'when') && pathsOf(pending.claim.from).some((path) => passesThrough(path, source))
  const c = source
    ? { ...outer, draft: sparse(outer.draft), rules: outer.rules.filter((each) => !isInside(each)) }
    : outer
  return selectorsAt(c).flatMap((selector) => {
    const own = c.rules.filter((pending) => selectorOf(pending).some((each) => sameSegment(each, selector)))
    const item = selectedIn(to, selector)
    const isFilled = own.some((pending) => makes(pending) && !standsIn(pending))
    // A rule that only guards or changes an element has a source's to apply to. A skip leaves alone what is not made anyway.
    const isApart = selectorsAt(c).every(({ field }) => field === selector.field)
    if (!isFilled) settled(c, source ? own : own.filter((each) => isApart && isOfKind(each, 'skip')))
    if (item === undefined || !(isFilled || own.some(standsIn))) return []
    const within = (inner: Cursor): Cursor => withValue(inner, selector)
    return [selected(selector, addedPlace(c, selector, item, 'entry', elements, within))]
  })
}

const valuesIn = (pair: Pair | undefined, value: unknown): ReadonlyArray<unknown> | undefined =>
  pair?.kind === 'table'
    ? pair.rows.flatMap((row) => (row.to === value ? [row.from] : []))
    : pair?.kind === 'leaf' && !pair.conversion
      ? [value]
      : undefined

/** The selectors of the source elements whose pair gives a field this value. Undefined stands for one that is not known. */
const originals = (
  pair: Pair | undefined,
  selector: Selector,
  tags?: Case['tags']
): ReadonlyArray<Selector | undefined> => {
  if (tags?.to.key === selector.field)
    return tags.to.value === selector.value ? [{ kind: 'select', field: tags.from.key, value: tags.from.value }] : []
  if (pair?.kind === 'union') return pair.cases.flatMap((each) => originals(pairOf(each.use), selector, each.tags))
  if (pair?.kind !== 'object') return [undefined]
  const place = pair.fields.find(({ key }) => key === selector.field)?.place
  if (place === undefined) return []
  const [origin, other] = place.feed.kind === 'read' ? place.feed.origins : []
  const [key, more] = origin?.path ?? []
  const isDefaulted = !!origin && !!place.fallback && place.fallback.kind !== 'required' && mayLack(origin.route)
  const isCopied =
    origin?.scope === 0 && !other && !more && !isDefaulted && place.guards.length + place.modifiers.length === 0
  if (!isCopied || !isKey(key)) return [undefined]
  return usesOf(place).flatMap(
    (use) =>
      valuesIn(pairOf(use), selector.value)?.map((value): Selector => ({
        kind: 'select',
        field: String(key.key),
        value: value as string
      })) ?? [undefined]
  )
}

/** The elements of a list with a source that have rules of their own. `each` is the place of any other. */
export const foundBySelectors = (
  c: Cursor,
  source: Source,
  from: ShapeOf<'list' | 'dictionary'>,
  to: ShapeOf<'list'>,
  each: Place
): ReadonlyArray<SelectedFrom> =>
  selectorsAt(c).flatMap((selector, _, [first]) => {
    const [origin, other] = each.feed.kind === 'read' ? each.feed.origins : []
    const isPaired = origin?.scope === 0 && origin.path.length === 0 && !origin.key && !other
    const [found, ...others] = (isPaired ? arrivalsOf(origin) : []).flatMap(({ use }) =>
      originals(pairOf(use), selector)
    )
    const isKnown = found && each.modifiers.length === 0 && others.every((other) => other && sameSegment(other, found))
    const [item, shape] = [isKnown ? selectedIn(from, found) : undefined, selectedIn(to, selector) as Shape]
    const at = { ...c, path: [...c.path, selector] }
    const refuse = (message: string): [] => {
      problem(at, 'conflict', message)
      settled(
        c,
        c.rules.filter(({ rest: [head] }) => head && head.kind === 'select' && leadsTo(head, selector))
      )
      return []
    }
    if (first?.field !== selector.field || c.rules.some(({ rest: [head] }) => head?.kind === 'index'))
      return refuse(`another rule may name the same element of ${cite(c.path)}; select them all by one field`)
    if (!found || !item)
      return refuse(
        `${cite(c.path)} has a source, so '${selector.field}' has to be a plain copy of a field of its elements`
      )
    const element = elementSource(c, source, { ...found, each: elements }, item)
    const place = c.matching.place(
      descend(entering(c, element), selector, shape, 'entry', elements),
      fromElement(element)
    )
    return [{ selector, place, verifies: true, from: found, test: testOf(c, source, from, found), item }]
  })
