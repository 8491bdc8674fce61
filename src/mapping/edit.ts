import type { Rule } from '../draft/Rule.js'
import { elements, keyed, parsePath, samePath, values, type Path } from '../optic/path.js'
import type { Edit } from '../plan/patch/Edit.js'
import { identityOf } from '../shape/key.js'
import { presentMembers } from '../shape/navigate.js'
import { same } from '../shape/same.js'
import type { Shape } from '../shape/Shape.js'
import { getField, getOwn, getProp, isMap, isObject, isOption } from '../shape/values.js'

type Items = ReadonlyArray<unknown>

/** A cheap summary that equal elements share, so that finding an element again does not compare it with every other. */
const digest = (item: unknown): unknown =>
  isObject(item)
    ? Object.entries(item)
        .flatMap(([key, part]) => (isObject(part) || typeof part === 'symbol' ? [] : [`${key}:${String(part)}`]))
        .sort()
        .join()
    : item

/**
 * For each new element, the index of the old one that it is. With a key that is certain. Without one, an element is
 * the old one that it equals, and a changed one is the old one whose place between its neighbours it has taken.
 */
const align = (old: Items, next: Items, key: string | undefined): ReadonlyArray<number | undefined> => {
  const origins = next.map((item, i) =>
    key === undefined && old.length === next.length && same(item, old[i]) ? i : undefined
  )
  const taken = new Set(origins)
  const idOf = (item: unknown): unknown =>
    key === undefined ? digest(item) : isObject(item) ? identityOf(getField(item, key)) : undefined
  const free = new Map<unknown, Set<number>>()
  old.forEach((item, i) => taken.has(i) || free.set(idOf(item), (free.get(idOf(item)) ?? new Set<number>()).add(i)))
  next.forEach((item, i) => {
    const candidates = origins[i] === undefined ? free.get(idOf(item)) : undefined
    for (const j of candidates ?? []) {
      if (key === undefined && !same(item, old[j])) continue
      taken.add((origins[i] = j))
      candidates?.delete(j)
      break
    }
  })
  for (let start = 0, end = 0; key === undefined && start < next.length; start = ++end) {
    while (end < next.length && origins[end] === undefined) end++
    const [from, to] = [start === 0 ? 0 : (origins[start - 1] as number) + 1, origins[end] ?? old.length]
    const vacated =
      to - from === end - start && Array.from({ length: end - start }, (_, i) => from + i).every((j) => !taken.has(j))
    for (let i = start; vacated && i < end; i++) origins[i] = from + i - start
  }
  return origins
}

/** Compares an edited view with the view that it was made from. */
export const editOf = (root: Shape, before: unknown, after: unknown, rules: ReadonlyArray<Rule>): Edit => {
  const untouched = new Map<object, ReadonlySet<string>>()
  const origins = new Map<object, ReadonlyArray<number | undefined>>()
  const keyAt = (path: Path): string | undefined =>
    rules
      .flatMap((rule) =>
        rule.kind === 'collection' && typeof rule.mode === 'object' && samePath(parsePath(rule.to) ?? [], path)
          ? [rule.mode.mergeBy]
          : []
      )
      .at(-1)
  const content = (value: unknown): unknown => (isOption(value) && value._tag === 'Some' ? value.value : value)

  const visit = (shape: Shape, held: unknown, given: unknown, path: Path): void => {
    const [old, next] = [content(held), content(given)]
    if (!isObject(old) || !isObject(next)) return
    const kept = new Set<string>()
    const compare = (key: string | number, part: Shape, a: unknown, b: unknown, segment = keyed(key)): void => {
      if (same(a, b)) kept.add(String(key))
      visit(part, a, b, [...path, segment])
    }
    for (const member of presentMembers(shape)) {
      if (member.kind === 'object') {
        const read = (object: object, key: string): unknown =>
          member.class && !(object instanceof (member.class.type as never))
            ? undefined
            : getProp(member.class, object, key)
        for (const [key, field] of member.fields) compare(key, field.shape, read(old, key), read(next, key))
      } else if (member.kind === 'dictionary') {
        const read = (dictionary: object, key: string): unknown =>
          isMap(dictionary) ? dictionary.get(key) : getOwn(dictionary, key)
        for (const key of isMap(next) ? (next.keys() as Iterable<string>) : Object.keys(next))
          compare(key, member.item, read(old, key), read(next, key), values)
      } else if (member.kind === 'list') {
        const { container } = member
        const isOne = (value: object): boolean =>
          typeof container === 'object' ? container.is(value) : Symbol.iterator in value
        if (!isOne(old) || !isOne(next)) continue
        const [these, those] = [old, next].map((list) => [
          ...(typeof container === 'object' ? container.toIterable(list as never) : (list as unknown as Items))
        ]) as [Array<unknown>, Array<unknown>]
        const indexes = align(these, those, keyAt(path))
        origins.set(next, indexes)
        indexes.forEach((j, i) => j !== undefined && visit(member.item, these[j], those[i], [...path, elements]))
      }
    }
    // An object that stands in two places is untouched only where it is so in both.
    const earlier = untouched.get(next)
    untouched.set(next, earlier === undefined ? kept : new Set([...kept].filter((key) => earlier.has(key))))
  }

  visit(root, before, after, [])
  return {
    isUntouched: (object, key) => untouched.get(object)?.has(String(key)) ?? false,
    originsOf: (list) => origins.get(list) ?? []
  }
}
