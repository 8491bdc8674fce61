import * as fc from 'fast-check'
import type * as t from 'io-ts'
import { none, some } from '#fp-ts/Option'
import { DefinitionError } from '../issue/errors.js'
import { elements, keyed, parsePath, printPath, values, type Path } from '../optic/path.js'
import { instantiate } from '../shape/classes.js'
import { accepts } from '../shape/opaque.js'
import { membersOf, presence } from '../shape/presence.js'
import { asObject, resolve, shapeOf, type Resolved } from '../shape/read.js'
import type { Shape, ShapeOf } from '../shape/Shape.js'
import { ABSENT } from '../shape/values.js'
import { opaqueArbitrary, unknownArbitrary } from './opaque.js'
import { lengthsOf, scalarArbitrary } from './scalars.js'
import { contentOf } from '../value/parts.js'

export type Values = fc.Arbitrary<unknown>

/** Arbitraries to use in place of the derived ones: by path, or as pairs of a codec and its arbitrary. */
export type Overrides = Readonly<Record<string, Values>> | Iterable<readonly [t.Any, Values]>

/** For some paths, what gives the arbitrary of a present value there, if there is a better one than its shape's. */
export type Hints = ReadonlyMap<string, (shape: Resolved) => Values | undefined>

/** How many levels of a recursive shape are drawn. */
const LEVELS = 3

const cannot = (path: Path, shape: Shape, why: string): never => {
  const text = printPath(path)
  const message = `${why} ${shape.codec.name}; supply an arbitrary with the overrides { '${text}': arbitrary } or [[codec, arbitrary]]`
  throw new DefinitionError([{ code: 'no_source', path: text, message }], 'No values can be drawn')
}

/** The values that pass, unless too few do for drawing them to end. */
export const sieve = (values: Values, passes: (value: unknown) => boolean): Values | undefined =>
  fc.sample(values, { numRuns: 100, seed: 1 }).some(passes) ? values.filter(passes) : undefined

/** At the paths in `present`, absence is not drawn. */
export const arbitraryOf = (
  root: Shape,
  overrides: Overrides = {},
  hints: Hints = new Map(),
  present: ReadonlySet<string> = new Set()
): Values => {
  const byCodec = new Map<t.Any, Values>(Symbol.iterator in overrides ? overrides : [])
  const byPath = new Map(
    Symbol.iterator in overrides
      ? []
      : Object.entries(overrides).map(([text, each]) => [printPath(parsePath(text) ?? [keyed(text)]), each])
  )
  const used = new Set<string>()
  // Only at and above a path that has something of its own does it matter where a shape is.
  const special = new Set(
    [...byPath.keys(), ...hints.keys(), ...present].flatMap((text) => {
      const path = parsePath(text) ?? []
      return ['', ...path.map((_, i) => printPath(path.slice(0, i + 1)))]
    })
  )
  const known = new Map<Shape, Map<string, Values | undefined>>()

  const object = (shape: ShapeOf<'object'>, path: Path, depth: number): Values | undefined => {
    const fields = [...shape.fields].map(([key, field]) => {
      const value = draw(field.shape, [...path, keyed(key)], depth)
      return field.optional ? fc.oneof(fc.constant(ABSENT), ...(value ? [{ arbitrary: value, weight: 2 }] : [])) : value
    })
    if (fields.includes(undefined)) return undefined
    const keys = [...shape.fields.keys()]
    const props = fc
      .tuple(...(fields as Array<Values>))
      .map(
        (items) =>
          Object.fromEntries(keys.map((key, i) => [key, items[i]]).filter(([, item]) => item !== ABSENT)) as object
      )
    const type = shape.class
    if (type === undefined) return props
    const make = (bag: object): unknown => {
      try {
        const made = instantiate(type, bag)
        return made._tag === 'Right' ? made.right : undefined
      } catch {
        return undefined
      }
    }
    return (
      sieve(props.map(make), (made) => made !== undefined) ?? cannot(path, shape, 'no props that were drawn make a')
    )
  }

  const structure = (shape: Resolved, path: Path, depth: number): Values | undefined => {
    const constraints = shape.constraints.flat()
    const lengths = lengthsOf(constraints, depth === 0 ? 4 : 2)
    switch (shape.kind) {
      case 'scalar':
        return (
          (shape.inferred && opaqueArbitrary(shape.codec, constraints)) ?? scalarArbitrary(shape.scalar, constraints)
        )
      case 'null':
      case 'undefined':
        return fc.constant(shape.kind === 'null' ? null : undefined)
      case 'never':
        return undefined
      case 'unknown':
        return unknownArbitrary()
      case 'literal':
        return shape.values.length === 0 ? undefined : fc.constantFrom(...shape.values)
      case 'opaque': {
        const like = shape.hidden?.like
        const known = like
          ? draw(like, path, depth + (like.recursive ? 0 : 1))
          : (shape.identities.map((codec) => opaqueArbitrary(codec, constraints)).find(Boolean) ??
            (shape.scalar && scalarArbitrary(shape.scalar, constraints)))
        if (like && known === undefined) return undefined
        return (known && sieve(known, (value) => accepts(shape, value))) ?? cannot(path, shape, 'cannot see into')
      }
      case 'object':
        return object(shape, path, depth)
      case 'option': {
        const item = draw(shape.item, path, depth)
        return fc.oneof(fc.constant(none), ...(item ? [{ arbitrary: item.map(some), weight: 3 }] : []))
      }
      case 'union': {
        // A condition on the union may rule out its null or its undefined.
        const isRuledOut = ({ kind }: Resolved): boolean =>
          (kind === 'null' || kind === 'undefined') && !presence(shape).forms.includes(kind)
        const members = membersOf(shape)
          .filter((member) => !isRuledOut(member))
          .flatMap((member) => draw(member, path, depth) ?? [])
        return members.length === 0 ? undefined : fc.oneof(...members)
      }
      case 'tuple': {
        const items = shape.items.map((item, i) => draw(item, [...path, keyed(i)], depth))
        return items.includes(undefined) ? undefined : fc.tuple(...(items as Array<Values>))
      }
      case 'list': {
        const [item, { container }] = [draw(shape.item, [...path, elements], depth), shape]
        if (item === undefined && lengths.minLength > 0) return undefined
        const items =
          item === undefined
            ? fc.tuple()
            : container === 'set'
              ? fc.uniqueArray(item, lengths)
              : fc.array(item, lengths)
        return items.map((all) =>
          container === 'array'
            ? [...all]
            : container === 'set'
              ? new Set(all)
              : container.fromArray([...all] as Array<never>)
        )
      }
      case 'dictionary': {
        const [key, item] = [
          draw(shape.key, [...path, keyed('(key)')], depth),
          draw(shape.item, [...path, values], depth)
        ]
        const entries: fc.Arbitrary<ReadonlyArray<readonly [unknown, unknown]>> =
          key && item ? fc.uniqueArray(fc.tuple(key, item), { ...lengths, selector: ([name]) => name }) : fc.tuple()
        return entries.map((all) => (shape.container === 'map' ? new Map(all) : Object.fromEntries(all)))
      }
    }
  }

  const longest = Math.max(0, ...[...special].map((text) => parsePath(text)?.length ?? 0))
  /** No override or hint is for a longer path, so its text is not needed. */
  const textOf = (path: Path): string => (path.length > longest ? '.' : printPath(path))

  const draw = (given: Shape, path: Path, above: number): Values | undefined => {
    const [shape, text] = [asObject(resolve(given)), textOf(path)]
    const [row, key] = [
      known.get(shape) ?? new Map<string, Values | undefined>(),
      `${above}${special.has(text) ? ` ${text}` : ''}`
    ]
    known.set(shape, row)
    if (!row.has(key)) row.set(key, derive(shape, path, above))
    return row.get(key)
  }

  const derive = (shape: Resolved, path: Path, above: number): Values | undefined => {
    const text = textOf(path)
    if (byPath.has(text)) used.add(text)
    const chosen = byPath.get(text) ?? shape.identities.map((codec) => byCodec.get(codec)).find(Boolean)
    if (chosen !== undefined) return chosen
    const depth = above + (shape.recursive && /^(object|list|tuple|dictionary)$/.test(shape.kind) ? 1 : 0)
    if (depth > LEVELS) return undefined
    const hinted = /^(union|option|null|undefined)$/.test(shape.kind) ? undefined : hints.get(text)?.(shape)
    const drawn = hinted ?? structure(shape, path, depth)
    const constraints = shape.constraints.flat()
    if (drawn && present.has(text) && /^(union|option)$/.test(shape.kind))
      return sieve(drawn, (value) => contentOf(shape, value) !== undefined && accepts(shape, value))
    if (drawn === undefined || constraints.length === 0) return drawn
    const broken = (): string | undefined =>
      constraints.find(({ test }) => !fc.sample(drawn, { numRuns: 1, seed: 1 }).every((value) => test(value as never)))
        ?.message
    // Our own constraints hold by construction. This is for brands, `refine`, and constraints that pull apart.
    return (
      sieve(drawn, (value) => constraints.every(({ test }) => test(value as never))) ??
      cannot(path, shape, `no value that was drawn passes "${broken()}" of`)
    )
  }

  const drawn = draw(root, [], 0) ?? cannot([], root, 'found no finite value of')
  const stray = [...byPath.keys()].find((text) => !used.has(text))
  if (stray !== undefined)
    throw new DefinitionError([
      { code: 'bad_path', path: stray, message: 'the overrides name a path that the codec lacks' }
    ])
  return drawn
}

/**
 * A fast-check arbitrary of a codec's values. Constrained values are built, not filtered. Throws a `DefinitionError`
 * that names the path of a codec that it cannot see into and that `overrides` does not cover.
 */
export const arbitrary = <C extends t.Any>(codec: C, overrides?: Overrides): fc.Arbitrary<t.TypeOf<C>> =>
  arbitraryOf(shapeOf(codec), overrides)
