import { keyed, samePath, type Path } from '../optic/path.js'
import { namesOf, opened, shapesAt } from '../shape/navigate.js'
import { coreOf } from '../shape/presence.js'
import { asObject, resolve } from '../shape/read.js'
import { remembering, groupedBy } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { squash } from '../shape/spelling.js'
import type { Decider } from '../wiring/Wiring.js'
import type { Cursor, Match, View } from './Cursor.js'

interface Names {
  readonly exact: ReadonlySet<string>
  readonly loose: ReadonlyMap<string, ReadonlyArray<string>>
}

const indexOf = /* @__PURE__ */ remembering((shape: Shape): Names => {
  const exact = new Set(namesOf(shape))
  return { exact, loose: groupedBy(exact, (name) => [squash(name)]) }
})

interface Owner {
  readonly path: Path
  readonly shape: Shape
}

const childrenOf = ({ path, shape }: Owner, name: string): ReadonlyArray<Owner> =>
  shapesAt(shape, [keyed(name)]).map((child) => ({ path: [...path, keyed(name)], shape: child }))

/** An object, and those that `unwrap` lifts into it. */
const withLifted = (c: Cursor, owner: Owner): ReadonlyArray<Owner> => [
  owner,
  ...c.draft.book.unwrapped.flatMap((path) => {
    const last = path[path.length - 1]
    const inside = last?.kind === 'key' && samePath(path.slice(0, -1), owner.path)
    return inside ? childrenOf(owner, last.key).flatMap((child) => withLifted(c, child)) : []
  })
]

const isLoose = (c: Cursor): boolean => c.draft.options.naming === 'loose'

/** The ways to write several names as one. */
const joinings = (c: Cursor, names: ReadonlyArray<string>): ReadonlyArray<string> =>
  isLoose(c)
    ? [squash(names.join(''))]
    : [
        names.map((name, i) => (i === 0 ? name : name.charAt(0).toUpperCase() + name.slice(1))).join(''),
        names.join('_')
      ]

const spelling = (c: Cursor, name: string): string => (isLoose(c) ? squash(name) : name)

/** The paths of two or more names that join to `wanted`. */
const flattenings = (c: Cursor, owner: Owner, before: ReadonlyArray<string>, wanted: string): ReadonlyArray<Path> =>
  [...indexOf(owner.shape).exact].flatMap((name) => {
    const joined = squash(name) === '' ? [] : joinings(c, [...before, name])
    if (joined.includes(wanted)) return before.length === 0 ? [] : [[...owner.path, keyed(name)]]
    return joined.some((start) => wanted.startsWith(start))
      ? childrenOf(owner, name).flatMap((child) => flattenings(c, child, [...before, name], wanted))
      : []
  })

const search = (c: Cursor, { scope, prefix }: View, name: string): ReadonlyArray<Match> => {
  const shape = asObject(opened(resolve(scope.shape)))
  if (shape.kind === 'dictionary')
    return prefix.length > 0 || c.back ? [] : [{ path: [...scope.path, keyed(name)], by: 'name', entry: true }]
  // Going back, only what an `unwrap` of the inverted draft has lifted is found by its name.
  const owners = withLifted(c, scope).slice(c.back ? 1 : 0)
  const named = (find: (names: Names) => ReadonlyArray<string>) => (): ReadonlyArray<Path> =>
    owners.flatMap((owner) => find(indexOf(owner.shape)).map((key) => [...owner.path, keyed(key)]))
  const wanted = (): ReadonlyArray<string> => joinings(c, [...prefix, name])
  const loosely = named(({ loose }) => (isLoose(c) ? (loose.get(wanted()[0] as string) ?? []) : []))
  const flatten = c.draft.options.flatten === true
  const tiers: ReadonlyArray<readonly [Decider, () => ReadonlyArray<Path>]> =
    prefix.length > 0
      ? [['flatten', isLoose(c) ? loosely : named(({ exact }) => wanted().filter((key) => exact.has(key)))]]
      : [
          ['name', named(({ exact }) => (exact.has(name) ? [name] : []))],
          ['loose name', loosely],
          ['flatten', () => (flatten ? owners.flatMap((owner) => flattenings(c, owner, [], spelling(c, name))) : [])]
        ]
  for (const [by, find] of tiers) {
    const paths = find().filter((path, i, found) => found.findIndex((other) => samePath(other, path)) === i)
    if (paths.length > 0) return paths.map((path) => ({ path, by }))
  }
  return []
}

/** The candidates for a field of this name, from the first view that has any. */
export const findSources = (c: Cursor, views: ReadonlyArray<View>, name: string): ReadonlyArray<Match> =>
  views.reduce<ReadonlyArray<Match>>(
    (found, view) =>
      found.length > 0 && !view.peer
        ? found
        : [...found, ...search(c, view, name).filter(({ path }) => !found.some((each) => samePath(each.path, path)))],
    []
  )

/** The names that a field could have been meant to match. */
export const namesInView = (c: Cursor, views: ReadonlyArray<View>): ReadonlyArray<Path> =>
  views.flatMap(({ scope }) =>
    withLifted(c, scope).flatMap(({ path, shape }) => [...indexOf(shape).exact].map((name) => [...path, keyed(name)]))
  )

const reaches = (c: Cursor, view: View, target: Shape): boolean => {
  const starts = joinings(c, view.prefix)
  const continues = (name: string): boolean => starts.some((start) => spelling(c, name).startsWith(start))
  const core = coreOf(target)
  if (core?.kind !== 'object' || view.prefix.some((name) => squash(name) === '')) return false
  if (!withLifted(c, view.scope).some(({ shape }) => [...indexOf(shape).exact].some(continues))) return false
  return [...core.fields].some(
    ([name, field]) =>
      search(c, view, name).length > 0 || reaches(c, { ...view, prefix: [...view.prefix, name] }, field.shape)
  )
}

/** Under `flatten`, the views in which the fields of the object `name` can find `nameField`. */
export const viewsWithin = (c: Cursor, views: ReadonlyArray<View>, name: string, target: Shape): ReadonlyArray<View> =>
  c.draft.options.flatten === true && c.back === undefined
    ? views.map((view) => ({ ...view, prefix: [...view.prefix, name] })).filter((view) => reaches(c, view, target))
    : []
