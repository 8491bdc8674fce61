import type { Shape, ShapeOf } from '../shape/Shape.js'
import { ABSENT, isPlain } from '../shape/values.js'
import { alignByParts } from './align.js'
import { declaredIn, withChanges } from './change.js'
import { recordCopy, type Copies } from './copies.js'
import { equality, type Equality } from './equal.js'
import { identifier, type Identify } from './key.js'
import {
  containerOf,
  contentOf,
  dictionaryOf,
  listOf,
  partsOf,
  wrappedLike,
  type Container,
  type Part
} from './parts.js'
import { protectionsAt, protectsAll, selectorsOf, type Protection } from './protection.js'

/** What one update compares with. It remembers, so it serves a single call. */
export interface Comparer {
  readonly equal: Equality
  readonly identify: Identify
}

export const comparer = (): Comparer => ({ equal: equality(), identify: identifier() })

/** Three versions of one value: `next` was made by changing `base`, which stands for `current` and may lack parts of it. */
export interface Versions {
  readonly base: unknown
  readonly next: unknown
  readonly current: unknown
  /** `next` as a function gave it, with the undeclared fields by which it shows where an element has moved. */
  readonly made?: unknown
}

/** Thrown when the factory of a class refuses the props that a change has given it. */
export class FactoryRefusal {
  constructor(
    readonly shape: ShapeOf<'object'>,
    readonly left: unknown
  ) {}
}

export interface Rebasing {
  readonly comparer: Comparer
  readonly copies?: Copies | undefined
  /** Whether `base` is `current` itself, so that an instance in `next` is whole and is taken as it is. */
  readonly whole: boolean
}

type Parts = ReadonlyMap<unknown, Part>

/** Makes to `current` the changes that lead from `base` to `next`, but for protected ones. All else stays as it is. */
export const rebase = (
  how: Rebasing,
  root: Shape,
  versions: Versions,
  protections: ReadonlyArray<Protection>
): unknown => {
  const { equal, identify } = how.comparer
  const open = new Set<unknown>()

  const merge = (
    shape: Shape,
    { base, next, current, made }: Versions,
    guarded: ReadonlyArray<Protection>
  ): unknown => {
    if (protectsAll(guarded) || equal(shape, base, next)) return current
    const [from, to, held] = [base, next, current].map((value) => contentOf(shape, value))
    const container = containerOf(shape, to)
    if (container === undefined || container !== containerOf(shape, held) || open.has(to)) return next
    if (how.whole && container.kind === 'object' && container.class && guarded.length === 0) return next
    const parts = (value: unknown): Parts =>
      containerOf(shape, value) === container ? partsOf(container, value as object) : new Map()
    open.add(to)
    const merged = mergeParts(
      container,
      held as object,
      [parts(from), parts(to), parts(held), parts(contentOf(shape, made))],
      guarded
    )
    open.delete(to)
    return merged === held ? current : wrappedLike(shape, next, merged)
  }

  const mergeParts = (
    container: Container,
    held: object,
    [base, next, current, made]: readonly [Parts, Parts, Parts, Parts],
    guarded: ReadonlyArray<Protection>
  ): unknown => {
    const valuesOf = (parts: Parts): ReadonlyArray<unknown> => Array.from(parts.values(), ({ value }) => value)
    const selectors = selectorsOf(guarded, container, current)
    const part = (key: unknown, shape: Shape, [a, b, c]: ReadonlyArray<Part | undefined>, was = key): unknown => {
      const versions = { base: a ? a.value : ABSENT, next: b ? b.value : ABSENT, current: c ? c.value : ABSENT }
      return merge(
        shape,
        { ...versions, made: made.get(key)?.value },
        protectionsAt(guarded, container, key, selectors.get(was))
      )
    }
    if (container.kind === 'list' || container.kind === 'tuple') {
      const origins =
        container.kind === 'tuple'
          ? [...next.keys()]
          : base.size === current.size
            ? alignByParts(
                identify,
                container.item,
                valuesOf(base),
                valuesOf(made.size === next.size ? made : next),
                how.whole
              )
            : []
      const items = Array.from(next.values(), (each, i) =>
        origins[i] === undefined
          ? each.value
          : part(i, each.shape, [base.get(origins[i]), each, current.get(origins[i])], origins[i])
      )
      if (items.length === current.size && items.every((item, i) => Object.is(item, current.get(i)?.value))) return held
      return container.kind === 'list' ? listOf(container.container, items) : items
    }
    const byKey = (parts: Parts): ReadonlyMap<unknown, readonly [unknown, Part]> =>
      new Map(
        Array.from(parts, (entry) => [
          identify(container.kind === 'object' ? undefined : container.key, entry[0]),
          entry
        ])
      )
    const keyed = [byKey(base), byKey(next), byKey(current)] as const
    const entries = [...new Map([...keyed[1], ...keyed[2]])].map(([id, [key, { shape }]]) => {
      const found = keyed.map((each) => each.get(id)?.[1])
      return [key, part(key, shape, found)] as const
    })
    const changes = entries.filter(
      ([key, value]) => !Object.is(value, current.has(key) ? current.get(key)?.value : ABSENT)
    )
    if (changes.length === 0) return held
    if (container.kind === 'dictionary')
      return dictionaryOf(
        container.container,
        entries.filter(([, value]) => value !== ABSENT)
      )
    const changed = new Map(changes as ReadonlyArray<readonly [string, unknown]>)
    const copy = withChanges(declaredIn(container), held, changed, how.copies !== undefined)
    if (copy._tag === 'Left') throw new FactoryRefusal(container, copy.left)
    if (how.copies) recordCopy(how.copies, declaredIn(container), copy.right, held, changed)
    return copy.right
  }

  return merge(root, versions, protections)
}

/** A value that a step has made from a view, with the required fields that it knows nothing of, from the current value. */
export const withRequired = (shape: Shape, made: unknown, current: unknown): unknown => {
  const held = contentOf(shape, current)
  const container = isPlain(made) ? containerOf(shape, held) : undefined
  if (container?.kind !== 'object' || !isPlain(made) || containerOf(shape, made) !== container) return made
  const added = [...partsOf(container, held as object)].flatMap(([key, part]) => {
    const name = String(key)
    if (Object.hasOwn(made, name)) return [[name, withRequired(part.shape, made[name], part.value)]]
    return container.fields.get(name)?.optional === false ? [[name, part.value]] : []
  })
  return { ...made, ...Object.fromEntries(added) }
}
