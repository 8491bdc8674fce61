import type * as t from 'io-ts'
import { descriptionOf, type Constraint } from '../shape/description.js'
import { scalarOf } from '../shape/opaque.js'
import { resolve, shapeOf } from '../shape/read.js'
import { baseOf } from '../step/scalars.js'
import { SAFE_INTEGER } from './leaves.js'
import type { JsonSchema } from './Schema.js'

/** JSON Schema has no flags, and reads a pattern as Unicode. */
const ofPattern = (pattern: unknown): JsonSchema | undefined => {
  if (!(pattern instanceof RegExp) || /[imsvy]/.test(pattern.flags)) return undefined
  try {
    return { pattern: new RegExp(pattern.source, 'u').source }
  } catch {
    return undefined
  }
}

/** The formats of JSON Schema that those of Zod are, or are a part of. */
const FORMATS: Readonly<Record<string, string>> = {
  email: 'email',
  uuid: 'uuid',
  url: 'uri',
  date: 'date',
  ipv4: 'ipv4',
  ipv6: 'ipv6'
}

const ofText = ({ name, args: [first, second] }: Constraint): JsonSchema | undefined => {
  switch (name) {
    case 'minLength':
    case 'maxLength':
      return { [name]: first }
    case 'length':
      return { minLength: first, maxLength: first }
    case 'nonBlank':
      return { pattern: '\\S' }
    case 'pattern':
      return ofPattern(first)
    case 'email':
    case 'uuid':
      return { format: name }
    case 'format': {
      const [format, pattern] = [FORMATS[first as string], ofPattern(second)]
      return format ? { format, ...pattern } : pattern
    }
    case 'undeclared':
      return {}
    default:
      return undefined
  }
}

const BOUNDS: Readonly<Record<string, string>> = {
  min: 'minimum',
  max: 'maximum',
  above: 'exclusiveMinimum',
  below: 'exclusiveMaximum'
}

const ofNumber = ({ name, args: [first, second] }: Constraint): JsonSchema | undefined => {
  const bound = BOUNDS[name]
  if (bound)
    return Number.isFinite(Number(first))
      ? { [bound]: Number(first) }
      : /^(min|above)$/.test(name) === Number(first) < 0
        ? {}
        : undefined
  switch (name) {
    case 'finite':
      return {}
    case 'positive':
      return { exclusiveMinimum: 0 }
    case 'integer':
      return { ...SAFE_INTEGER, ...(first !== undefined && { minimum: first, maximum: second }) }
    case 'multipleOf':
      return { multipleOf: first }
    case 'digits':
      // Validators divide in floating point, in which 0.07 is no multiple of 0.01.
      return second === 0
        ? { type: 'integer', exclusiveMinimum: -(10 ** Number(first)), exclusiveMaximum: 10 ** Number(first) }
        : undefined
    default:
      return undefined
  }
}

const ofList = ({ name, args: [size] }: Constraint): JsonSchema | undefined =>
  /^(min|max)Length$|^length$/.test(name)
    ? { ...(name !== 'maxLength' && { minItems: size }), ...(name !== 'minLength' && { maxItems: size }) }
    : undefined

const ofNumeral = ({ name, args: [whole, fraction] }: Constraint): JsonSchema | undefined =>
  name === 'digits' ? { pattern: `^-?0*\\d{0,${Number(whole)}}(\\.\\d{0,${Number(fraction)}}0*)?$` } : undefined

/** What the encoded form of a value has in common with it, which is all that a constraint on the value can be said of. */
type Kinship = 'text' | 'number' | 'numeral' | 'list' | 'object' | 'none'

const unconstrained = (codec: t.Mixed): t.Mixed => {
  const description = descriptionOf(codec)
  return description?.kind === 'constrained' ? unconstrained(description.base) : codec
}

export const kinshipOf = (codec: t.Mixed, { type }: JsonSchema): Kinship => {
  const [shape, { name }] = [resolve(shapeOf(unconstrained(codec))), unconstrained(codec)]
  const scalar = scalarOf(shape)
  const base = scalar && baseOf(scalar)
  if (type === 'string')
    return base === 'string' && (shape.kind === 'scalar' || name === 'trim')
      ? 'text'
      : /^(decimal|(big)?intFromString)$/.test(name)
        ? 'numeral'
        : 'none'
  if (type === 'number' || type === 'integer')
    return base === 'number' && (shape.kind === 'scalar' || name.startsWith('convert(')) ? 'number' : 'none'
  return type === 'array' && shape.kind !== 'opaque' ? 'list' : type === 'object' ? 'object' : 'none'
}

/** The keywords that say what a constraint does, if any do. */
export const keywordsOf = (constraint: Constraint, kinship: Kinship): JsonSchema | undefined =>
  ({
    text: ofText,
    number: ofNumber,
    numeral: ofNumeral,
    list: ofList,
    object: ({ name }: Constraint) =>
      name === 'closed' ? { additionalProperties: false } : name === 'defined' ? {} : undefined,
    none: () => undefined
  })[kinship](constraint)
