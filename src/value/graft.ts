import type { Location } from '../issue/Issue.js'
import { accessOf, clearProp, getProp, isDerived, setProp } from '../shape/classes.js'
import { fieldOf } from '../shape/navigate.js'
import type { Shape, ShapeOf } from '../shape/Shape.js'
import { ABSENT, isMap, isObject, isPlain, isSet, setOwn } from '../shape/values.js'
import { type Counted, census } from './census.js'
import { declaredIn, withChanges } from './change.js'
import { provenanceOf, recordCopy, type Copies, type Provenance } from './copies.js'
import { equality } from './equal.js'
import { noteState, type Journal } from './journal.js'
import { memberOf } from './member.js'
import {
  containerOf,
  contentOf,
  dictionaryOf,
  entriesOf,
  listOf,
  partsOf,
  wrappedLike,
  type Container
} from './parts.js'
import { mayHideState } from './privateState.js'

type Entries = ReadonlyArray<readonly [unknown, unknown]>

/** How a result is written to an entity. */
export interface Grafting {
  /** Which objects of the result stand for which of the entity's. */
  readonly copies: Copies
  readonly deep: boolean
  readonly journal: Journal
  /** Whether the source of the patch holds an object, which may therefore not change. */
  readonly isInput: (object: object) => boolean
}

const refill = (collection: object, entries: Entries): void => {
  if (Array.isArray(collection)) {
    entries.forEach(([, item], i) => (collection[i] = item))
    collection.length = entries.length
  } else if (isSet(collection) || isMap(collection)) {
    ;(collection as Set<unknown>).clear()
    for (const [key, item] of entries) {
      if (isMap(collection)) (collection as Map<unknown, unknown>).set(key, item)
      else (collection as Set<unknown>).add(item)
    }
  } else {
    const keys = new Set(entries.map(([key]) => key))
    const isInOrder = Object.keys(collection)
      .filter((key) => keys.has(key))
      .every((key, i) => key === entries[i]?.[0])
    for (const key of Object.keys(collection)) if (!isInOrder || !keys.has(key)) clearProp(undefined, collection, key)
    for (const [key, item] of entries) setOwn(collection, String(key), item)
  }
}

/** The changes that make an object equal to one that has replaced it whole, perhaps as another member of a union. */
const differences = (
  was: ShapeOf<'object'>,
  entity: object,
  is: ShapeOf<'object'>,
  result: object
): Map<string, unknown> => {
  const [old, next, equal] = [partsOf(was, entity), partsOf(is, result), equality()]
  const changes = new Map<string, unknown>()
  for (const key of new Set([...old.keys(), ...next.keys()]) as Set<string>) {
    const part = next.get(key)
    if (isDerived(is.class, key) || (part && old.has(key) && equal(part.shape, old.get(key)?.value, part.value)))
      continue
    changes.set(key, part ? part.value : ABSENT)
  }
  return changes
}

/**
 * Makes an entity hold what a patch has made of it, by writing to it and to the objects in it. Throws if something cannot
 * be written; the journal can then undo.
 */
export const graft = (
  root: Shape,
  entity: object,
  result: unknown,
  { copies, deep, journal, isInput }: Grafting
): void => {
  const placed = new Map<object, unknown>()
  const written = new Map<object, Set<string>>()
  let counted: ReadonlyMap<object, Counted> | undefined
  /** To change such an object in place would change another place too. */
  const isAliased = (object: object): boolean => ((counted ??= census(root, entity)).get(object)?.places ?? 1) > 1

  const write = (shape: ShapeOf<'object'>, object: object, key: string, value: unknown, at: Location): void => {
    const type = shape.class
    const old = getProp(type, object, key)
    const held = old !== undefined || Object.hasOwn(object, key)
    if (value === ABSENT ? !held : held && Object.is(old, value)) return
    const put = (next: unknown): void =>
      next === ABSENT ? clearProp(type, object, key) : setProp(type, object, key, next)
    journal.at = at
    const keys = written.get(object) ?? new Set<string>()
    if (keys.has(key)) throw new TypeError('an object that two places share cannot take two values')
    written.set(object, keys.add(key))
    noteState(journal, shape, object)
    put(value)
    journal.undo.push(() => put(held ? old : ABSENT))
    if (!Object.is(getProp(type, object, key), value === ABSENT ? undefined : value)) journal.altered.push(at)
  }

  /** An owner whose setter checks or derives something is given its part again once that has changed in place. */
  const notify = (shape: ShapeOf<'object'>, object: object, key: string, at: Location, part: unknown): void => {
    const type = shape.class
    if (accessOf(type, object, key) !== 'setter') return
    noteState(journal, shape, object)
    const give = (): void => setProp(type, object, key, part)
    journal.at = at
    // On the way back too, that comes after the part itself.
    journal.undo.unshift(give)
    give()
  }

  /** A copy would lack the private state of an instance. A class with a factory is left to it, unless it has setters. */
  const changesInPlace = (
    { class: type, fields }: ShapeOf<'object'>,
    copy: object,
    { original, changes }: Provenance
  ): boolean => {
    if (isInput(original)) return false
    const accesses = [...changes.keys()].map((key) => accessOf(type, original, key))
    if (
      Object.isFrozen(original)
        ? accesses.some((access) => access !== 'setter')
        : type?.create && accesses.includes('none')
    )
      return false
    if (deep) return !isPlain(original) || !isAliased(original)
    const isOwnState = type
      ? type.create === undefined || accesses.every((access) => access === 'setter')
      : !isPlain(original)
    // A stand-in shows a prop that its setter would not take as a field, and is no copy that could be kept.
    const isCovered = (key: string): boolean =>
      Object.hasOwn(copy, key) && accessOf(type, original, key) !== 'data' && !Object.hasOwn(original, key)
    const isUncopied = (): boolean => mayHideState(original) || (!!type && [...fields.keys()].some(isCovered))
    return isOwnState && isUncopied() && !isAliased(original)
  }

  const onObject = (shape: ShapeOf<'object'>, next: object, from: Provenance | undefined, at: Location): unknown => {
    const home = from && (from.original === entity || changesInPlace(shape, next, from)) ? from.original : undefined
    placed.set(next, home ?? next)
    const changes =
      from?.changes ?? new Map(Array.from(partsOf(shape, next), ([key, part]) => [key as string, part.value]))
    const grafted = new Map<string, unknown>()
    for (const [key, value] of changes) {
      const old = from && getProp(shape.class, from.original, key)
      const part = place(fieldOf(shape, key)?.shape, value, old, [...at, key])
      if (home !== undefined && !deep && part === old && value !== old) notify(shape, home, key, [...at, key], part)
      else if (home !== undefined) write(shape, home, key, part, [...at, key])
      else if (part !== value) grafted.set(key, part)
    }
    if (home !== undefined || grafted.size === 0) return home ?? next
    if (
      from &&
      [...changes].every(([key]) => grafted.has(key) && grafted.get(key) === getProp(shape.class, from.original, key))
    )
      return from.original
    if (shape.class?.create === undefined) {
      for (const [key, part] of grafted) setProp(shape.class, next, key, part)
      return next
    }
    const made = withChanges(declaredIn(shape), next, grafted)
    if (made._tag === 'Left') throw made.left
    return made.right
  }

  const onCollection = (
    shape: Exclude<Container, ShapeOf<'object'>>,
    next: object,
    old: object | undefined,
    isPassed: boolean,
    at: Location
  ): unknown => {
    const isOwn = shape.kind === 'list' && typeof shape.container === 'object'
    const home =
      old === entity ||
      (deep && old !== undefined && !isOwn && !isPassed && !Object.isFrozen(old) && !isAliased(old) && !isInput(old))
        ? old
        : undefined
    if (home !== undefined && isOwn) throw new TypeError('a collection of your own cannot be changed in place')
    placed.set(next, home ?? next)
    const [parts, before] = [partsOf(shape, next), old && partsOf(shape, old)]
    // An element of a list is not the one that had its index, though it may be one of those that were there.
    const kept = new Set(shape.kind === 'list' && before ? Array.from(before.values(), ({ value }) => value) : [])
    const entries = Array.from(parts, ([key, { shape: part, value }]) => {
      const held = kept.has(value) ? value : shape.kind === 'list' ? undefined : before?.get(key)?.value
      return [
        key,
        place(part, value, held, [...at, typeof key === 'number' ? key : String(isObject(key) ? '(key)' : key)])
      ] as const
    })
    if (home === undefined) {
      if (entries.every(([key, item]) => item === parts.get(key)?.value)) return next
      const items = entries.map(([, item]) => item)
      if (shape.kind === 'dictionary') return dictionaryOf(shape.container, entries)
      return shape.kind === 'list' ? listOf(shape.container, items) : items
    }
    const earlier: Entries = isSet(home)
      ? [...home.entries()]
      : Array.isArray(home)
        ? [...home.entries()]
        : entriesOf(home)
    journal.at = at
    journal.undo.push(() => refill(home, earlier))
    refill(home, entries)
    return home
  }

  /** What a place has to hold, given that it holds `old`. */
  const place = (shape: Shape | undefined, next: unknown, old: unknown, at: Location): unknown => {
    if (shape === undefined || next === old) return next
    const [content, held] = [contentOf(shape, next), contentOf(shape, old)]
    const container = containerOf(shape, content)
    if (container === undefined || !isObject(content) || content === entity) return next
    const result =
      placed.get(content) ??
      (container.kind === 'object'
        ? onObject(container, content, provenanceOf(copies, content), at)
        : onCollection(
            container,
            content,
            containerOf(shape, held) === container ? (held as object) : undefined,
            memberOf(shape, content)?.kind === 'opaque',
            at
          ))
    placed.set(content, result)
    return result === held ? old : result === content ? next : wrappedLike(shape, next, result)
  }

  const [was, is] = [containerOf(root, entity), containerOf(root, result)]
  if (was?.kind === 'object' && is?.kind === 'object' && copies.get(result as object)?.original !== entity) {
    if (was.class?.type !== is.class?.type) throw new TypeError('an object cannot become one of another class')
    recordCopy(copies, declaredIn(is), result as object, entity, differences(was, entity, is, result as object))
  }
  if (place(root, result, entity, []) !== entity) throw new TypeError('the value cannot be changed in place')
}
