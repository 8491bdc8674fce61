import * as t from 'io-ts'
import { readerOf, traceKeys } from '../../optic/foreign.js'
import { isTraversal, keyed, startsWith, type Path, type Segment } from '../../optic/path.js'
import { fieldOf, isLeaf, opened, shapesAt } from '../../shape/navigate.js'
import { coreOf, presence } from '../../shape/presence.js'
import { shapeOf, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { ABSENT, getOwn } from '../../shape/values.js'
import { childSource, madeSource, newSlot, siteOf, sourceSite, use, withScope } from '../Cursor.js'
import type { Cursor, Scope, Source } from '../Cursor.js'
import type { Node } from '../Node.js'
import { among, apply, branch, chain, load, pass, value } from '../nodes.js'
import type { Edit } from '../patch/Edit.js'
import type { Origin } from '../rule/Rulebook.js'
import { toArray } from './containers.js'
import { getter } from './getter.js'
import { admitsUndefined, asIs, clean, dispatch, split, type Absence } from './narrow.js'

/** Plans what is done with the value at a path. It is called once for each union member that has the path. */
export type Found = (c: Cursor, source: Source) => Node

/** Plans what is done when the path leads through absence. */
export type Lost = (absence: Absence, certain: boolean, source: Source) => Node

/** The innermost scope that a path starts from. */
export const scopeFor = (c: Cursor, path: Path): Scope =>
  c.scopes.reduce(
    (best, scope) => (scope.path.length >= best.path.length && startsWith(path, scope.path) ? scope : best),
    c.context.root
  )

/** Whether the union members in scope have this path. */
export const resolves = (c: Cursor, path: Path): boolean => {
  const scope = scopeFor(c, path)
  return shapesAt(scope.shape, path.slice(scope.path.length)).length > 0
}

/** The positions in a path of the traversals that no loop in scope accounts for. */
export const openTraversals = (c: Cursor, path: Path): ReadonlyArray<number> => {
  const start = scopeFor(c, path).path.length
  return path.flatMap((segment, i) => (i >= start && isTraversal(segment) ? [i] : []))
}

const step = (c: Cursor, owner: Source, shape: Resolved, rest: Path, found: Found, lost: Lost): Node => {
  const [segment, ...tail] = rest as [Segment & { readonly key: string | number }, ...Path]
  const field = fieldOf(shape, segment.key)
  if (field === undefined) return lost('key', true, owner)
  const merging = c.current !== undefined
  const writing = merging && c.context.stage.mode === 'write'
  const optional = field.optional || writing || (merging && presence(field.shape).option !== undefined)
  const child = childSource(owner, segment, segment.key, field.shape, optional)
  const site = sourceSite(c, child)
  const read = getter(
    c,
    owner,
    opened(shape),
    segment.key,
    !writing && (optional || admitsUndefined(field.shape)),
    site
  )
  // What the edit of a view has left alone is absent from the patch.
  const untouched = apply((object: object, edit: Edit) => edit.isUntouched(object, segment.key), site, 'env')
  return chain(
    writing ? branch([{ test: among(true), node: value(ABSENT) }], read, untouched) : read,
    walk(c, child, tail, found, lost)
  )
}

/** Follows a path that has no traversal. */
const walk = (c: Cursor, source: Source, rest: Path, found: Found, lost: Lost): Node => {
  if (rest.length === 0) return found(c, source)
  const onward = (member: Source, shape: Resolved): Node => {
    if (shape.kind === 'option') return walk(c, member, rest, found, lost)
    // What has been learnt on the way holds for the rules beneath too.
    const learnt = !source.guarded && (source.optional || member.shape !== source.shape)
    return learnt
      ? withScope(c, member, (inner) => step(inner, member, shape, rest, found, lost))
      : step(c, member, shape, rest, found, lost)
  }
  // A patch that clears an object clears what is read through it. Elsewhere the way is simply not there.
  const through = (absence: Absence, certain: boolean): Node =>
    lost(c.current === undefined ? 'key' : absence, certain, source)
  return split(c, source, (present) => dispatch(c, present, onward), through)
}

/** The elements or values of a container, as an array. */
const spread = (c: Cursor, source: Source, shape: Resolved): Node => {
  const site = sourceSite(c, source)
  if (shape.kind === 'list') return toArray(shape, site)
  if (shape.kind === 'tuple') return apply((items: ReadonlyArray<unknown>) => items.slice(0, shape.items.length), site)
  if (shape.kind !== 'dictionary') return value([])
  if (shape.container === 'map') return apply((map: ReadonlyMap<unknown, unknown>) => [...map.values()], site)
  return apply((record: object) => (shape.keys ?? Object.keys(record)).map((key) => getOwn(record, key)), site)
}

const unionOf = (shapes: ReadonlyArray<Shape>): t.Mixed => {
  const [first = t.undefined, second, ...more] = new Set(shapes.map((shape) => shape.codec))
  return second === undefined ? first : t.union([first, second, ...more])
}

/** Gives a flat array of what `rest`, which starts with a traversal, reaches. `seen` gathers the elements' shapes. */
const gather = (c: Cursor, source: Source, rest: Path, seen: Array<Shape>): Node => {
  const [segment, ...tail] = rest as [Segment, ...Path]
  const next = tail.findIndex(isTraversal)
  const nothing = (): Node => value([])
  const missing = (): Node => {
    seen.push(shapeOf(t.undefined))
    return value(undefined)
  }
  const leaf: Found = (inner, found) => {
    seen.push(found.shape, ...(found.optional ? [shapeOf(t.undefined)] : []))
    return asIs(inner, found)
  }
  const each = (member: Source, resolved: Resolved): Node => {
    const shape = opened(resolved)
    const index = newSlot(c)
    const items = shapesAt(shape, [segment])
    const item = childSource(member, segment, { slot: index }, shapeOf(unionOf(items)))
    // Once spread, the values of a dictionary have lost their keys: `decode` has to have seen them first.
    const keyless = shape.kind !== 'list' && shape.kind !== 'tuple'
    const element = keyless ? { ...item, at: member.at, made: true } : item
    if (keyless || shape.kind === 'tuple') use(c, member, 'early')
    if (keyless) use(c, item, 'whole')
    const body =
      next < 0
        ? walk(c, element, tail, leaf, missing)
        : walk(c, element, tail.slice(0, next), (inner, found) => gather(inner, found, tail.slice(next), seen), nothing)
    const site = sourceSite(c, member)
    const flatten = next < 0 ? pass : apply((lists: ReadonlyArray<unknown>) => lists.flat(), site)
    return chain(
      keyless ? clean(c, member) : pass,
      spread(c, member, shape),
      { kind: 'list', index, item: body, collect: true, shares: [], site },
      flatten
    )
  }
  return split(c, source, (present) => dispatch(c, present, each), nothing)
}

const readPath = (c: Cursor, path: Path, found: Found, lost: Lost): Node => {
  const scope = scopeFor(c, path)
  const [open = path.length] = openTraversals(c, path)
  const collect: Found = (inner, container) => {
    const onPresent = (present: Source): Node => {
      const seen: Array<Shape> = []
      const array = gather({ ...inner, current: undefined }, present, path.slice(open), seen)
      return chain(array, found(inner, madeSource(inner, shapeOf(t.array(unionOf(seen))), container)))
    }
    return split(inner, container, onPresent, (absence, certain) => lost(absence, certain, container))
  }
  const arrive: Found = (inner, source) => {
    use(inner, source, 'read')
    return (open < path.length ? collect : found)(inner, source)
  }
  return chain(load(scope.slot), walk(c, scope, path.slice(scope.path.length, open), arrive, lost))
}

/** Gives the whole source of the draft, for a function or an optic. */
export const wholeSource = (c: Cursor): Node => {
  const { root } = c.context
  if (!c.late) use(c, root, 'early')
  return chain(load(root.slot), clean({ ...c, at: [] }, root))
}

const readOptic = (c: Cursor, optic: object, found: Found, lost: Lost): Node => {
  const { root, options, stage, program } = c.context
  const target = coreOf(c.shape)
  // The shape of the focus is only worth asking the optic for when something depends on it.
  const matters = (target && !isLeaf(target)) || options.coerce || options.strict || c.lenient || stage.mode !== 'map'
  const path = (matters ? traceKeys(optic) : undefined)?.map(keyed)
  const shapes = path === undefined ? [] : shapesAt(root.shape, path)
  if (path !== undefined && shapes.length > 0) {
    for (const kind of ['read', 'whole'] as const) use(c, { ...root, path }, kind)
  }
  program.needs.add('functions')
  const focus = madeSource(c, shapeOf(shapes.length > 0 ? unionOf(shapes) : t.unknown), root)
  const read = chain(wholeSource(c), apply(readerOf(optic) as () => unknown, siteOf(c, root)))
  return chain(read, branch([{ test: among(undefined), node: lost('key', false, focus) }], found(c, focus)))
}

/** Reads from an origin. The value that the node is given is ignored. */
export const read = (c: Cursor, origin: Origin, found: Found, lost: Lost): Node =>
  'path' in origin ? readPath(c, origin.path, found, lost) : readOptic(c, origin.optic, found, lost)

/** Reads the first of several origins that is present. */
export const readFirst = (c: Cursor, origins: ReadonlyArray<Origin>, found: Found, lost: Lost): Node => {
  const [first, ...others] = origins as [Origin, ...ReadonlyArray<Origin>]
  if (others.length === 0) return read(c, first, found, lost)
  const held: Found = (inner, source) =>
    split(
      inner,
      source,
      (present) =>
        chain(
          found(inner, present),
          apply((result) => [result], siteOf(c, present))
        ),
      () => value(undefined)
    )
  const rest = readFirst({ ...c, conditional: true }, others, found, lost)
  // Each origin gives its result in a box, or nothing, so that the next is planned once and not at every absence.
  const unbox = apply(([result]: [unknown]) => result, siteOf(c, c.context.root))
  return chain(
    read(c, first, held, () => value(undefined)),
    branch([{ test: among(undefined), node: rest }], unbox)
  )
}
