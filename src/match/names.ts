import { keyed, samePath, type Key, type Path } from '../optic/path.js'
import { namesOf, opened, shapesAt } from '../shape/navigate.js'
import { coreOf } from '../shape/presence.js'
import { asObject, resolve } from '../shape/read.js'
import { remembering, groupedBy } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { inCamelCase, inSnakeCase, squash } from '../shape/spelling.js'
import type { Decider } from '../wiring/Wiring.js'
import { settled, type Cursor, type Match, type View } from './Cursor.js'
import { byPrecedence, rulesAt } from './Rulebook.js'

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

const capitalized = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1)

const isLoose = (c: Cursor): boolean => c.draft.options.naming === 'loose'

/** The ways to write several names as one. */
const joinings = (c: Cursor, names: ReadonlyArray<string>): ReadonlyArray<string> =>
  isLoose(c)
    ? [squash(names.join(''))]
    : [names.map((name, i) => (i === 0 ? name : capitalized(name))).join(''), names.join('_')]

/** The ways to write names as one that a view looks for. */
const namesIn = (c: Cursor, { prefix, starts }: View, ...names: ReadonlyArray<string>): ReadonlyArray<string> => {
  const joined = joinings(c, [...prefix, ...names])
  const after = (text: string): ReadonlyArray<string> =>
    joined.flatMap((name) => (isLoose(c) ? [squash(text) + name] : [text + name, text + capitalized(name)]))
  return starts ? [...new Set(starts.texts.flatMap(after))] : joined
}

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

const search = (c: Cursor, view: View, name: string): ReadonlyArray<Match> => {
  const { scope, prefix, starts } = view
  const [shape, rules] = [asObject(opened(resolve(scope.shape))), starts?.rules]
  const written = `${starts?.texts[0] ?? ''}${name}`
  if (shape.kind === 'dictionary') {
    const match = { path: [...scope.path, keyed(written)], by: starts ? 'prefix' : 'name', entry: true, rules } as const
    return prefix.length > 0 || (c.back && !starts) ? [] : [match]
  }
  // Going back, only what an `unwrap` of the inverted draft has lifted is found by its name.
  const owners = withLifted(c, scope).slice(c.back && !starts ? 1 : 0)
  const named = (find: (names: Names) => ReadonlyArray<string>) => (): ReadonlyArray<Path> =>
    owners.flatMap((owner) => find(indexOf(owner.shape)).map((key) => [...owner.path, keyed(key)]))
  const wanted = (): ReadonlyArray<string> => namesIn(c, view, name)
  const loosely = named(({ loose }) => (isLoose(c) ? (loose.get(wanted()[0] as string) ?? []) : []))
  const flatten = c.draft.options.flatten === true
  const exactly = named(({ exact }) => (prefix.length === 0 && exact.has(written) ? [written] : []))
  const joined = isLoose(c) ? loosely : named(({ exact }) => wanted().filter((key) => exact.has(key)))
  const tiers: ReadonlyArray<readonly [Decider, () => ReadonlyArray<Path>]> = starts
    ? [
        ['prefix', exactly],
        ['prefix', joined]
      ]
    : prefix.length > 0
      ? [['flatten', joined]]
      : [
          ['name', exactly],
          ['loose name', loosely],
          ['flatten', () => (flatten ? owners.flatMap((owner) => flattenings(c, owner, [], spelling(c, name))) : [])]
        ]
  for (const [by, find] of tiers) {
    const paths = find().filter((path, i, found) => found.findIndex((other) => samePath(other, path)) === i)
    if (paths.length > 0) return paths.map((path) => ({ path, by, rules }))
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

const areCases = (a: string, b: string): boolean =>
  [inCamelCase, inSnakeCase].some((spell) => spell(a) === b || spell(b) === a)

/**
 * Of several loose matches for the field `name`, those that no other field has a better claim to: by their very name,
 * or by its camel case or snake case. So `userName` takes `user_name` where `username` has a field of its own.
 */
export const unclaimed = (
  matches: ReadonlyArray<Match>,
  name: string,
  fields: ReadonlyMap<string, unknown>
): ReadonlyArray<Match> => {
  if (matches.length < 2) return matches
  const own = matches.filter(({ path, by }) => {
    const key = String((path.at(-1) as Key).key)
    const claimants = fields.has(key) ? [key] : [...fields.keys()].filter((field) => areCases(key, field))
    return by !== 'loose name' || claimants.length === 0 || claimants.includes(name)
  })
  return own.length === 1 ? own : matches
}

/** The views of an object, in which its `prefix` rule, if it has one, looks for its fields. */
export const prefixed = (c: Cursor, views: ReadonlyArray<View>): ReadonlyArray<View> => {
  const rules = byPrecedence(rulesAt(c.rules, 'prefix'))
  const own = rules.at(-1)
  if (own === undefined) return views
  settled(c, rules.slice(0, -1))
  const { text } = own.claim.rule
  return views.map((view) => ({
    ...view,
    prefix: [],
    starts: {
      texts: view.prefix.length > 0 || !isLoose(c) ? namesIn(c, view, text) : [`${view.starts?.texts[0] ?? ''}${text}`],
      rules: [...(view.starts?.rules ?? []), own]
    }
  }))
}

/** The names that a field could have been meant to match. */
export const namesInView = (c: Cursor, views: ReadonlyArray<View>): ReadonlyArray<Path> =>
  views.flatMap(({ scope }) =>
    withLifted(c, scope).flatMap(({ path, shape }) => [...indexOf(shape).exact].map((name) => [...path, keyed(name)]))
  )

const reaches = (c: Cursor, view: View, target: Shape): boolean => {
  const starts = namesIn(c, view)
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
