import * as t from 'io-ts'
import { DefinitionError } from '../../issue/errors.js'
import type { Problem, Problems } from '../../issue/Problem.js'
import { printPath, type Path, type Segment } from '../../optic/path.js'
import { copyWith } from '../codecs/constraints.js'
import { hasOwnValidate, type Tagged } from '../read.js'
import { STRANGER } from '../untagged/probes.js'
import { isObject } from '../values.js'
import type { Several } from './How.js'
import { layerOf, type Layer, type Test } from './Layer.js'
import { UNKNOWABLE, type Passage } from './recast.js'

/** The fields of an object, or of a record with finite keys that is taken for one. */
export interface Fields {
  readonly entries: ReadonlyArray<readonly [string, t.Mixed]>
  readonly partial: boolean
}

/** What one derivation makes of each kind of layer. What it gives back unchanged stays the very codec that it was. */
export interface Derivation {
  readonly name: string
  readonly report: (at: Path, message: string, code?: Problem['code']) => void
  /** A member of a union or an intersection, or what a layer wraps. */
  readonly within: (codec: t.Mixed, at: Path) => t.Mixed
  /** An element or an entry. `at` is the path of its collection. */
  readonly beneath: (codec: t.Mixed, segment: Segment, at: Path) => t.Mixed
  readonly fields: (fields: Fields, at: Path) => Fields
  /** Whether a record with finite keys is an object. */
  readonly opensRecords: boolean
  /** Undefined if it takes from a value what a function on the original may need. */
  readonly passage: Passage | undefined
}

/** Runs a derivation, and throws if it has reported anything. This is the border with its static type. */
export const deriving = (name: string, run: (report: Derivation['report']) => t.Mixed): never => {
  const problems = new Map<string, Problem>()
  const made = run((at, message, code = 'conflict') => {
    const path = printPath(at)
    problems.set(`${path} ${message}`, { code, path, message })
  })
  if (problems.size === 0) return made as never
  throw new DefinitionError([...problems.values()] as unknown as Problems, `Shape.${name} cannot derive the codec`)
}

const isSame = (these: ReadonlyArray<unknown>, those: ReadonlyArray<unknown>): boolean =>
  these.length === those.length && these.every((each, i) => each === those[i])

const withFields = (how: Derivation, codec: t.Mixed, given: Fields, at: Path): t.Mixed => {
  const { entries, partial } = how.fields(given, at)
  if (partial === given.partial && isSame(entries.flat(), given.entries.flat())) return codec
  return (partial ? t.partial : t.type)(Object.fromEntries(entries))
}

/** A brand or a constraint, on what has been made of the codec that it refines. */
export const refined = (how: Derivation, layer: Extract<Layer, { test: Test }>, inner: t.Mixed, at: Path): t.Mixed => {
  const { passage } = how
  if (layer.kind === 'sized') return layer.remake(inner, layer.test)
  if (passage === undefined)
    how.report(at, `its brand or predicate may read what ${how.name} changes; derive first, and refine the result`)
  return layer.remake(inner, (value) => {
    const original = passage?.back(value, inner, layer.inner)
    return original === UNKNOWABLE || (layer.inner.is(original) && layer.test(original as never))
  })
}

/**
 * Carries a `validate` of the user's, such as that of `withMessage` or `fromNullable`, over to a derived codec. It is
 * given what the original would have been given, and what it answers is made a derived value.
 */
export const validatedAs = (how: Derivation, original: t.Mixed, plain: t.Mixed, at: Path): t.Mixed => {
  if (plain === original || !hasOwnValidate(original as Tagged)) return plain
  const { back, forth } = how.passage ?? {}
  if (!back || !forth) {
    how.report(at, `it has a validate of its own, which ${how.name} cannot keep; derive first, and wrap the result`)
    return plain
  }
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    const own = plain.validate(input, context)
    const value = own._tag === 'Right' ? back(own.right, plain, original) : undefined
    if (own._tag === 'Right' && (value === UNKNOWABLE || !original.is(value))) return own
    const given = own._tag === 'Right' && isObject(input) ? original.encode(value) : input
    const result = original.validate(given, context)
    if (result._tag === 'Left')
      return own._tag === 'Left' && result.left.every(({ message }) => message === undefined) ? own : result
    // An object that is refused stays so, unless the original has put a fallback in its place.
    const fallback = own._tag === 'Left' && isObject(input) ? original.validate(STRANGER, context) : result
    return fallback._tag === 'Left' ? own : t.success(forth(fallback.right, original, plain))
  }
  return copyWith(plain, { validate })
}

const remade = (how: Derivation, codec: t.Mixed, layer: Layer, at: Path): t.Mixed => {
  switch (layer.kind) {
    case 'leaf':
      return codec
    case 'object':
      return withFields(how, codec, { entries: Object.entries(layer.props), partial: layer.partial }, at)
    case 'union':
    case 'intersection': {
      const members = layer.members.map((member) => how.within(member, at))
      if (isSame(members, layer.members)) return codec
      return layer.kind === 'union' ? t.union(members as Several) : t.intersection(members as [t.Mixed, t.Mixed])
    }
    case 'collection': {
      const given = layer.parts.map(([, part]) => part)
      if (layer.keys && how.opensRecords)
        return withFields(
          how,
          codec,
          { entries: layer.keys.map((key) => [key, given[0] as t.Mixed]), partial: false },
          at
        )
      const parts = layer.parts.map(([segment, part]) => how.beneath(part, segment, at))
      return isSame(parts, given) ? codec : layer.remake(...parts)
    }
    default: {
      const inner = how.within(layer.inner, at)
      if (inner === layer.inner) return codec
      return 'test' in layer ? refined(how, layer, inner, at) : 'remake' in layer ? layer.remake(inner) : inner
    }
  }
}

/** A codec with its parts derived. A recursion is unrolled by one level. */
export const rebuild = (how: Derivation, codec: t.Mixed, at: Path, layer = layerOf(codec)): t.Mixed =>
  validatedAs(how, codec, remade(how, codec, layer, at), at)
