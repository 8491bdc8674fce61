import * as t from 'io-ts'
import { elements, keyed, keysOf, type Segment, type Selector } from '../../optic/path.js'
import type { Node, Slot } from '../../plan/Node.js'
import {
  all,
  among,
  apply,
  besides,
  bind,
  branch,
  chain,
  holds,
  load,
  locating,
  NO,
  pass,
  tuple,
  value,
  YES
} from '../../plan/nodes.js'
import { opened } from '../../shape/navigate.js'
import { presence } from '../../shape/presence.js'
import { shapeOf, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { optionIn } from '../../value/parts.js'
import type { Absence } from '../../wiring/absence.js'
import type { Gather, Hop, Origin, Route, ScopeIndex, Select, Spread, Use } from '../../wiring/Wiring.js'
import { declaredEntries, recordKey, toArray } from '../containers.js'
import {
  afresh,
  childSource,
  keySource,
  loadScope,
  madeSource,
  newSlot,
  scopeAt,
  siteOf,
  sometimes,
  sourceIn,
  sourceSite,
  use
} from '../Cursor.js'
import { withScope, withSlot, withVariables, type Cursor, type Source } from '../Cursor.js'
import { outline } from '../routine.js'
import { agreement } from './agreement.js'
import { get, getter } from './getter.js'
import { admitsUndefined } from './members.js'
import { asIs, clean, dispatch, split, whole } from './narrow.js'

/** What is done at the end of a route, and when it leads through absence. Neither may hold on to a slot. */
export interface Destination {
  /** Tells it from the other destinations of the same route. */
  readonly variant: string
  readonly arrive: (c: Cursor, source: Source, use: Use) => Node
  readonly lost: (c: Cursor, absence: Absence, source: Source) => Node
  /** Set if it only asks whether the value is there, so that a collection need not be gathered. */
  readonly probes?: boolean
  /** Set if a function's issues may be about the parts of what it is given. */
  readonly locates?: boolean
}

/** Plans `body` with a variable that has lost the `Some`s that `shape` declares around it. */
export const unwrapping = (c: Cursor, name: 'current' | 'before', shape: Shape, body: (c: Cursor) => Node): Node => {
  const slot = c.variables[name]
  if (slot === undefined || optionIn(shape) === undefined) return body(c)
  const content = chain(load(slot), apply({ name: 'content', codec: shape.codec }, siteOf(c, c.here)))
  return withSlot(c, content, (inner) => body(withVariables(c, { [name]: inner })))
}

/** Plans `body` with a variable moved to one key of its value, which is of the shape `owner`. */
export const atKey = (
  c: Cursor,
  name: 'current' | 'before',
  owner: Shape,
  segment: Segment,
  body: (c: Cursor) => Node
): Node => {
  const slot = c.variables[name]
  if (slot === undefined) return body(c)
  const part = chain(load(slot), apply({ name: 'content', codec: owner.codec, path: [segment] }, siteOf(c, c.here)))
  return withSlot(c, part, (inner) => body(withVariables(c, { [name]: inner })))
}

/** Runs `onMember` for each member that a value may be when it is present. */
const byMember = (
  c: Cursor,
  source: Source,
  onMember: (source: Source, shape: Resolved) => Node,
  onAbsent: (absence: Absence) => Node
): Node =>
  split(
    c,
    source,
    (present) =>
      dispatch(c, present, (member, shape) =>
        shape.kind === 'option' ? byMember(c, member, onMember, onAbsent) : onMember(member, shape)
      ),
    onAbsent
  )

const hop = (outer: Cursor, source: Source, { key, enters, members }: Hop, to: Destination): Node =>
  unwrapping(outer, 'before', source.shape, (c) => {
    const into = (owner: Source, shape: Resolved): Node => {
      const way = members.get(shape)
      if (way === undefined) return to.lost(c, 'key', owner)
      const { field, next } = way
      // In a patch a missing key means "keep", also where the field is an Option.
      const optional = field.optional || (c.stage.merges && presence(field.shape).option !== undefined)
      const child = childSource(owner, keyed(key), key, field.shape, optional)
      const read = (inner: Cursor): Node =>
        chain(
          getter(inner, owner, opened(shape), key, optional || admitsUndefined(field.shape), sourceSite(inner, child)),
          atKey(inner, 'before', shape, keyed(key), (at) => onward(at, child, next, to, members.size > 1))
        )
      return enters ? withScope(c, owner, (inner) => read({ ...inner, here: c.here })) : read(c)
    }
    return byMember(c, source, into, (absence) => to.lost(c, absence, source))
  })

/** Of an array, gives the index of the first element that a selector finds, or -1. `test` leads to its field. */
export const findSelected = (
  outer: Cursor,
  list: Source,
  item: Shape,
  selector: Selector,
  test: Route,
  found?: Slot
): Node => {
  const [c, index] = [{ ...sometimes(afresh(outer)), origin: undefined }, newSlot(outer)]
  const isIt = (inner: Cursor, field: Source): Node =>
    chain(whole(inner, field), branch([{ test: among(selector.value), node: YES }], NO))
  const to: Destination = {
    variant: `is ${JSON.stringify(selector.value)}`,
    arrive: (inner, field) =>
      split(
        inner,
        field,
        (present) => isIt(inner, present),
        () => NO,
        { hiddenNone: true }
      ),
    lost: () => NO
  }
  const element = childSource(list, elements, { slot: index }, item)
  return { kind: 'find', index, test: follow(c, element, test, to), found, site: sourceSite(c, list) }
}

const select = (outer: Cursor, source: Source, { selector, name, members }: Select, to: Destination): Node =>
  unwrapping(outer, 'before', source.shape, (c) => {
    const into = (list: Source, shape: Resolved): Node => {
      const way = members.get(shape)
      if (way === undefined || shape.kind !== 'list') return to.lost(c, 'key', list)
      const [items, index, site] = [newSlot(c), newSlot(c), sourceSite(c, list)]
      const element = childSource(list, selector, { slot: index }, way.item)
      const rest = atKey(sometimes(c), 'before', shape, selector, (at) =>
        onward(at, element, way.next, to, members.size > 1)
      )
      const found = locating(index, chain(apply({ name: 'at' }, site, items), rest))
      const search = findSelected(c, list, shape.item, selector, way.test, c.origin?.found?.(name))
      return chain(
        toArray(shape, site),
        bind(items, chain(search, branch([{ test: among(-1), node: to.lost(c, 'key', list) }], found)))
      )
    }
    return byMember(c, source, into, (absence) => to.lost(c, absence, source))
  })

/** The members of a union may share the rest of the way. */
const onward = (c: Cursor, source: Source, route: Route, to: Destination, shared: boolean): Node =>
  shared
    ? outline(c, source, { wire: route, variant: to.variant, placement: 'inline' }, (inner, value) =>
        follow(inner, value, route, to)
      )
    : follow(c, source, route, to)

const noted = (c: Cursor, source: Source): Node =>
  c.variables.trail === undefined ? pass : apply({ name: 'note' }, siteOf(c, source), c.variables.trail, 'here')

const nothing = (c: Cursor): Node => apply({ name: 'empty', of: 'array' }, siteOf(c, c.here))

const TO_ELEMENTS: Destination = {
  variant: 'element',
  arrive: (c, source) => chain(asIs(c, source), noted(c, source)),
  lost: (c, _, source) => chain(value(undefined), noted(c, source))
}

const TO_LISTS: Destination = { ...TO_ELEMENTS, variant: 'list', lost: nothing }

/** Gives a flat array of what a spread reaches. */
const spread = (c: Cursor, source: Source, { segment, nested, keys, members }: Spread): Node => {
  const each = (owner: Source, member: Resolved): Node => {
    const [way, shape, site] = [members.get(member), opened(member), sourceSite(c, owner)]
    if (way === undefined) return nothing(c)
    const [label, mapped] = [newSlot(c), newSlot(c)]
    // `decode` knows the parts of these by their keys, so what is checked here spares it nothing.
    if (shape.kind === 'tuple' || (shape.kind === 'dictionary' && shape.keys)) use(c, owner, 'early')
    const element = childSource(owner, segment, { slot: label }, way.item)
    const given = keys && shape.kind === 'dictionary' ? newSlot(c) : label
    const spelt = shape.kind === 'dictionary' && shape.container === 'record' ? recordKey(shape.key, site) : pass
    const item = keys
      ? chain(load(given), spelt, noted(c, element))
      : onward(c, element, way.next, nested ? TO_LISTS : TO_ELEMENTS, members.size > 1)
    const list: Node = { kind: 'list', index: label, item, collect: true, shares: [], site }
    const items: Node =
      shape.kind === 'dictionary'
        ? chain(declaredEntries(c, shape, site), {
            kind: 'entries',
            from: shape.container,
            into: 'array',
            label,
            mapped,
            key: given === label ? pass : locating(given, pass),
            item,
            distinct: false,
            shares: [],
            site
          })
        : chain(
            shape.kind === 'list'
              ? toArray(shape, site)
              : apply({ name: 'slice', length: shape.kind === 'tuple' ? shape.items.length : 0 }, site),
            list
          )
    return chain(items, nested ? apply({ name: 'flatten' }, site) : pass)
  }
  return byMember(c, source, each, () => nothing(c))
}

const gather = (outer: Cursor, source: Source, { items, list, next }: Gather, to: Destination): Node => {
  const c = withVariables(outer, { before: undefined })
  const gathered = (present: Source, trail?: Slot): Node => {
    const made = madeSource(list, source)
    const all = spread({ ...c, origin: undefined, variables: { trail } }, present, items)
    return chain(
      all,
      follow(c, trail === undefined ? made : { ...made, at: [...source.at, { slot: trail }] }, next, to)
    )
  }
  const onPresent = (present: Source): Node => {
    if (to.probes) return to.arrive(c, present, { kind: 'take' })
    // A function's issue is about the whole list. Any other may be about an element, and has to say where that was.
    const isWhole = (next.kind === 'take' && !to.locates) || next.kind === 'lookup'
    return isWhole
      ? gathered(present)
      : withSlot(c, apply({ name: 'trail' }, siteOf(c, source)), (trail) => gathered(present, trail))
  }
  return split(c, source, onPresent, (absence) => to.lost(c, absence, source))
}

const follow = (c: Cursor, source: Source, route: Route, to: Destination): Node => {
  switch (route.kind) {
    case 'hop':
      return hop(c, source, route, to)
    case 'select':
      return select(c, source, route, to)
    case 'gather':
      return gather(c, source, route, to)
    case 'spread':
      return spread(c, source, route)
    default:
      return to.arrive(c, source, route)
  }
}

/** Gives the whole source of a draft, for a function or an optic. */
export const wholeSource = (c: Cursor, index: ScopeIndex): { readonly node: Node; readonly source: Source } => {
  const scope = scopeAt(c, index)
  const source = sourceIn(scope)
  if (c.timing !== 'last') use(c, source, 'early')
  return { node: chain(loadScope(scope), clean({ ...c, at: [] }, source)), source }
}

/** Reads from an origin. The value that the node is given is ignored. */
export const read = (c: Cursor, origin: Origin, to: Destination): Node => {
  const { scope: index, optic, route, key, rows, agrees } = origin
  const scope = scopeAt(c, index)
  if (scope.vacant) return to.lost(c, 'key', sourceIn(scope))
  if (optic !== undefined) return readOptic(c, origin, optic, to)
  const source = sourceIn(scope)
  const from = { ...c, origin: scope }
  if (key !== undefined) {
    const spelt = key.textual ? recordKey(key.shape, siteOf(c, source)) : pass
    const own = { ...keySource({ ...source, optional: false, narrowed: false }, key.shape), place: `${source.place}#` }
    return chain(
      load(scope.slot('key') as Slot),
      spelt,
      follow(withVariables(sometimes(from), { before: undefined }), own, route, to)
    )
  }
  if (rows !== undefined) return chain(load(scopeAt(c, rows).slot('rows') as Slot), follow(from, source, route, to))
  const inner = c.variables.before === undefined ? from : withVariables(from, { before: scope.slot('before') })
  const node = chain(loadScope(scope), follow(inner, source, route, to))
  return agrees === undefined ? node : besides(node, agreement(c, scopeAt(c, agrees), origin.path), siteOf(c, source))
}

const CHECKED: Destination = { variant: 'check', arrive: (c, source) => asIs(c, source), lost: () => pass }

const readOptic = (
  c: Cursor,
  { scope: index, path, route }: Origin,
  optic: NonNullable<Origin['optic']>,
  to: Destination
): Node => {
  c.program.needs.add('functions')
  const [scope, keys] = [scopeAt(c, index), optic.along && keysOf(path)]
  const inner = withVariables(c, { before: undefined })
  // A lens needs only the way to its focus to be sound, and its issues are about what is there.
  const { node, source } = optic.along
    ? {
        node: chain(loadScope(scope), all([follow(sometimes(inner), sourceIn(scope), optic.along, CHECKED)])),
        source: sourceIn(scope)
      }
    : wholeSource(c, index)
  const focusOf = (shape: Shape): Source => ({
    ...madeSource(shape, source),
    ...(keys && { at: [...source.at, ...keys] }),
    opens: shape.kind === 'unknown'
  })
  const [focus, { otherwise }] = [focusOf(optic.focus), optic]
  const lost = { test: among(undefined), node: to.lost(inner, 'key', focus) }
  const followed = follow(inner, focus, route, to)
  const found = otherwise
    ? branch(
        [lost, { test: holds({ name: 'isOf', codec: optic.focus.codec }), node: followed }],
        follow(inner, focusOf(shapeOf(t.unknown)), otherwise, to)
      )
    : branch([lost], followed)
  return chain(node, apply({ name: 'readOptic', optic: optic.optic }, siteOf(c, source)), found)
}

/** Reads the first of several origins that is present. */
export const readFirst = (c: Cursor, [first, ...others]: ReadonlyArray<Origin>, to: Destination): Node => {
  if (others.length === 0) return read(c, first as Origin, to)
  // Each origin gives its result in a box, or nothing, so that the next is planned once and not at every absence.
  const boxed: Destination = {
    variant: `first ${to.variant}`,
    locates: to.locates === true,
    arrive: (inner, source, used) =>
      split(
        inner,
        source,
        (present) => tuple([to.arrive(inner, present, used)], siteOf(inner, present)),
        () => value(undefined)
      ),
    lost: () => value(undefined)
  }
  const rest = readFirst(sometimes(c), others, to)
  return chain(
    read(c, first as Origin, boxed),
    branch([{ test: among(undefined), node: rest }], get(c, 0, false, siteOf(c, c.here)))
  )
}
