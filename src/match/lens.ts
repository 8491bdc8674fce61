import type * as t from 'io-ts'
import { none, some } from '#fp-ts/Option'
import { readerOf, setterOf } from '../optic/foreign.js'
import { keyed, type Key, type Path } from '../optic/path.js'
import { isAbsent, trace, type Traced } from '../optic/trace.js'
import { note } from '../shape/asking.js'
import { presentMembers, shapesAt } from '../shape/navigate.js'
import { presence } from '../shape/presence.js'
import { literalsOf, shapeOf } from '../shape/read.js'
import { remembering } from '../shape/remembering.js'
import type { Shape } from '../shape/Shape.js'
import { same } from '../value/equal.js'

/** An optic reads an index as it reads a key. */
export const pathIn = (root: Shape, keys: ReadonlyArray<string>): ReadonlyArray<Key> =>
  keys.reduce<ReadonlyArray<Key>>((path, key) => {
    const isIndex = /^\d+$/.test(key) && shapesAt(root, [...path, keyed(key)]).length === 0
    return [...path, keyed(isIndex ? Number(key) : key)]
  }, [])

const isOptionAt = (root: Shape, path: Path): boolean => {
  const shapes = shapesAt(root, path)
  return shapes.length > 0 && shapes.every((shape) => presence(shape).option)
}

const literalsAt = (root: Shape, path: Path): ReadonlyArray<unknown> =>
  shapesAt(root, path)
    .flatMap(presentMembers)
    .flatMap((member) => literalsOf(member) ?? [])

const traced = (root: Shape, optic: object): Traced =>
  trace(readerOf(optic) as (source: unknown) => unknown, (keys) => ({
    isOption: isOptionAt(root, pathIn(root, keys)),
    literals: literalsAt(root, pathIn(root, keys))
  }))

/** Whether a path reads a key as an optic would: as a property, and not by a Map's `get` or a class's `read`. */
const isProperty = (root: Shape, path: Path, { key }: Key): boolean =>
  shapesAt(root, path)
    .flatMap(presentMembers)
    .every((owner) =>
      owner.kind === 'dictionary'
        ? owner.container === 'record'
        : owner.kind !== 'object' || !owner.class?.read.has(String(key))
    )

const attempt = (f: () => unknown): unknown => {
  try {
    return f()
  } catch {
    return undefined
  }
}

/** A sample has every element up to an index. */
const FARTHEST = 10_000

const follows = (root: Shape, optic: object): Path | undefined => {
  const [read, set] = [readerOf(optic), setterOf(optic)]
  const { found: [first] = [], straight = false } = read && set ? traced(root, optic) : {}
  if (!read || !set || !first || !straight) return undefined
  const path = pathIn(root, first.keys)
  const boxes = (depth: number): boolean => isOptionAt(root, path.slice(0, depth))
  if (shapesAt(root, path).length === 0 || (first.boxed && !boxes(path.length))) return undefined
  if (path.some(({ key }) => typeof key === 'number' && key > FARTHEST)) return undefined
  if (!path.every((key, i) => isProperty(root, path.slice(0, i), key))) return undefined
  /** A value that has `held` at the first `depth` keys of the path, and something else beside each. */
  const sample = (held: unknown, depth = path.length): unknown =>
    path.slice(0, depth).reduceRight((inner, { key }, i) => {
      const owner =
        typeof key === 'string' ? { [key]: inner, [`${key}?`]: i } : [...new Array<number>(key).fill(i), inner, i]
      return boxes(i) ? some(owner) : owner
    }, held)
  const held = (value: unknown): unknown => (boxes(path.length) ? some(value) : value)
  const focus = (value: unknown): unknown => (first.boxed ? some(value) : value)
  const values = [{}, 'text', ' Text ', '', 0, -1.5, 1e9, true, false, ...literalsAt(root, path).slice(0, 32)]
  const passes = (value: unknown, i: number): boolean =>
    same(
      attempt(() => read(sample(held(value)))),
      focus(value)
    ) &&
    same(
      attempt(() => set(focus(value))(sample(held(values.at(i - 1))))),
      sample(held(value))
    )
  // One with a default finds something where the path does not.
  const staysAbsent = (depth: number): boolean =>
    (boxes(depth) ? [none] : [null, undefined]).every((value) => isAbsent(attempt(() => read(sample(value, depth)))))
  return values.every(passes) && path.every((_, i) => staysAbsent(i + 1)) ? path : undefined
}

const known = /* @__PURE__ */ remembering((optic: object) => remembering((root: Shape) => follows(root, optic)))

/** The two questions below as a file of plans asks them, of a codec. */
export const traceOn = (root: t.Mixed, optic: object): Traced => traced(shapeOf(root), optic)

export const pathOn = (root: t.Mixed, optic: object): Path | undefined => known(optic)(shapeOf(root))

/** Where an optic reads in a shape, as far as stand-ins show. */
export const traceIn = (root: Shape, optic: object): Traced => {
  note(traceOn, root.codec, optic)
  return traced(root, optic)
}

/** The path of a Lens or an Optional that does nothing but follow keys and indexes, as far as samples show. */
export const pathOfLens = (root: Shape, optic: object): Path | undefined => {
  note(pathOn, root.codec, optic)
  return known(optic)(root)
}
