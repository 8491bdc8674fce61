import * as t from 'io-ts'
import { DefinitionError } from '../../issue/errors.js'
import type { Problem, Problems } from '../../issue/Problem.js'
import { printPath, type Path, type Segment } from '../../optic/path.js'
import { copyWith } from '../codecs/constraints.js'
import { closestOf } from '../description.js'
import { encodedOf } from '../encoded.js'
import { namesOf } from '../navigate.js'
import { hasOwnValidate, shapeOf, type Tagged } from '../read.js'
import type { Field } from '../Shape.js'
import { isRecord } from '../values.js'
import { closestUnion } from './closest.js'
import { layerOf, type Layer, type Test } from './Layer.js'
import { back, forth, isComplete, type Passage } from './recast.js'
import { respelt, respeltError, respeltField, type Changes } from './respell.js'
import { refusesOthers, undeclaredKey, undeclaredKeys } from './undeclared.js'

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
  /** Whether the members of a derived union may be taken for each other. */
  readonly blurs: (original: t.Mixed, derived: t.Mixed) => boolean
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
    if (passage === undefined || (passage.partial && !isComplete(value, shapeOf(layer.inner)))) return true
    const original = back(passage, value, inner, layer.inner)
    return original !== undefined && layer.test(original.value as never)
  })
}

/**
 * Carries a `validate` of the user's, such as that of `withMessage` or `fromNullable`, over to a derived codec. It is
 * given what the original would have been given, and what it answers is made a derived value.
 */
export const validatedAs = (how: Derivation, original: t.Mixed, plain: t.Mixed, at: Path, field?: Field): t.Mixed => {
  if (plain === original || !hasOwnValidate(original as Tagged) || closestOf(original)?.validate === original.validate)
    return plain
  const { passage } = how
  if (passage === undefined || passage.extended) {
    how.report(at, `it has a validate of its own, which ${how.name} cannot keep; derive first, and wrap the result`)
    return plain
  }
  if (encodedOf(original)?.converts) {
    how.report(
      at,
      `it is decoded from another shape, which ${how.name} cannot follow; give it its own schema with the change`
    )
    return plain
  }
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    const shape = shapeOf(original)
    const partial = passage.partial && plain.validate(input, context)
    const isPart = isRecord(input) && !!partial && !isComplete(input, shape)
    // Zod would call all that is left out missing, and its own word on other keys is not asked for.
    if (partial && isPart && encodedOf(original)) {
      if (partial._tag === 'Left') return partial
      const others = undeclaredKeys(plain, input, partial.right, context)
      if (others.length > 0) return t.failures(others)
    }
    if (partial?._tag === 'Right' && !isComplete(partial.right, shape)) return partial
    const strays: t.Errors = []
    const stray: Changes['stray'] = (keys, owner) => {
      if (owner.rest || refusesOthers(owner, context)) strays.push(undeclaredKey(plain, input, context, keys))
    }
    const changes = { ...passage, stray }
    const given = field ? respeltField(changes, input, field) : respelt(changes, input, [shape])
    const result = original.validate(given, context)
    if (result._tag === 'Right' && strays.length > 0) return t.failures(strays)
    // What the original makes of a part of an object has the fields that the part had left out.
    if (result._tag === 'Right')
      return partial && isPart ? partial : t.success(forth(passage, result.right, original, plain))
    // Errors without a message are about the original's keys. `t.partial` forgives a key that is left out.
    const isWorded = result.left.some(({ message }) => message !== undefined)
    const own = partial ?? plain.validate(input, context)
    return (own._tag === 'Left' ? !isWorded : field?.optional && given === undefined)
      ? own
      : t.failures([
          ...strays,
          ...result.left.map((error) => respeltError(passage, error, [input, given], context.length))
        ])
  }
  return copyWith(plain, { validate })
}

const unionOf = (how: Derivation, original: t.Mixed, members: ReadonlyArray<t.Mixed>): t.Mixed => {
  const [union, closest] = [t.union(members as [t.Mixed, t.Mixed]), closestOf(original)]
  const isPartial = closest?.partial === true || how.passage?.partial === true
  return closest || how.blurs(original, union) ? closestUnion(union, isPartial) : union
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
      // Members that were partial already are still chosen as those of a patch.
      const isRelaxed =
        layer.kind === 'union' && how.passage?.partial && !closestOf(codec)?.partial && how.blurs(codec, codec)
      if (isSame(members, layer.members) && !isRelaxed) return codec
      return layer.kind === 'union' ? unionOf(how, codec, members) : t.intersection(members as [t.Mixed, t.Mixed])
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
      // A predicate on an object need not hold of a part of it, even where its fields were optional already.
      const isRelaxed = 'test' in layer && how.passage?.partial && namesOf(shapeOf(layer.inner)).length > 0
      if (inner === layer.inner && !isRelaxed) return codec
      return 'test' in layer ? refined(how, layer, inner, at) : 'remake' in layer ? layer.remake(inner) : inner
    }
  }
}

/** A codec with its parts derived. A recursion is unrolled by one level. */
export const rebuild = (how: Derivation, codec: t.Mixed, at: Path, layer = layerOf(codec)): t.Mixed =>
  validatedAs(how, codec, remade(how, codec, layer, at), at)
