import type * as t from 'io-ts'
import type { Problem } from '../issue/Problem.js'
import { elements, keyed, printPath, samePath, startsWith, values, type Path } from '../optic/path.js'
import { descriptionOf, integer, type Constraint, type Description } from '../shape/description.js'
import { encodedOf } from '../shape/encoded.js'
import { nameOf } from '../shape/expected.js'
import { asObject, resolve, shapeOf, type Resolved, type Tagged } from '../shape/read.js'
import type { ShapeOf } from '../shape/Shape.js'
import { isInteger } from '../shape/stock.js'
import { UNSHOWN } from '../shape/untagged/likeness.js'
import { admits, errorsOf } from '../shape/untagged/probes.js'
import { traitsOf } from '../step/traits.js'
import { keywordsOf, kinshipOf } from './constraints.js'
import { asKey, keepsScalar, ofNamed, ofScalar, ofStep } from './leaves.js'
import { among, anyOf, both, NOTHING, NULL, opened, tuple, type JsonSchema, type JsonSchemaOptions } from './Schema.js'

/** What is to be described. */
export interface Subject {
  readonly codec: t.Mixed
  /** What the codec decodes from and encodes to, or its values themselves. */
  readonly form: 'encoded' | 'value'
  /** Whether undeclared keys are refused. */
  readonly strict?: boolean
  /** What else is known of the leaves at some paths. */
  readonly known?: ReadonlyArray<readonly [Path, JsonSchema]>
}

/** Where a value is. In a field, undefined is a key that is left out. */
interface At {
  readonly path: Path
  readonly isField?: boolean
}

const beneath = ({ path }: At, segment: Path[number]): At => ({ path: [...path, segment] })

const STEP =
  "in a source, declare a step such as dateFromIso in its place; or give its codec a schema in overrides, as [Shape.date, { type: 'string', format: 'date-time' }]"

/** Describes codecs in the words of 2020-12. */
export class Describer {
  readonly problems: Array<Problem> = []
  readonly definitions = new Map<string, JsonSchema>()
  /** The recursive codecs that are being described, and those that have led back to themselves, with their names. */
  private readonly recursive = new Map<t.Mixed, string | undefined>()
  private readonly objects = new Map<Resolved, JsonSchema>()

  constructor(
    private subject: Subject,
    private readonly options: JsonSchemaOptions,
    private readonly refs: string
  ) {}

  describe(codec: t.Mixed, at: At): JsonSchema {
    const own = this.options.overrides?.find(([each]) => each === codec)
    if (own !== undefined) return own[1]
    const [encoded, description] = [this.isEncoded() ? encodedOf(codec) : undefined, descriptionOf(codec)]
    if (encoded) {
      const like = (): JsonSchema => opened(this.describe(encoded.like, at), encoded.open)
      return { ...(encoded.converts ? this.as({ known: [] }, like) : like()), ...encoded.keywords }
    }
    if (description) return this.described(codec, description, at)
    const output = traitsOf(codec)?.output
    if (traitsOf(codec))
      return (this.isEncoded() ? ofStep(codec) : output && ofScalar(output)) ?? this.cannot(at, codec.name)
    return '_tag' in codec ? this.tagged(codec as Tagged, at) : this.untagged(codec, at)
  }

  /** Describes a part to which not all of the subject applies. */
  private as<A>(changes: Partial<Subject>, describe: () => A): A {
    const { subject } = this
    this.subject = { ...subject, ...changes }
    const described = describe()
    this.subject = subject
    return described
  }

  private isEncoded(): boolean {
    return this.subject.form === 'encoded'
  }

  private cannot({ path }: At, what: string, advice = 'give its codec a schema in overrides'): JsonSchema {
    const message = `${what} has no JSON Schema; ${advice}, or set unrepresentable: 'any'`
    if (this.options.unrepresentable !== 'any') this.problems.push({ code: 'mismatch', path: printPath(path), message })
    return {}
  }

  private constrain(schema: JsonSchema, base: t.Mixed, constraint: Constraint, at: At): JsonSchema {
    // What has no schema has been reported.
    if (Object.keys(schema).length === 0 && resolve(shapeOf(base)).kind !== 'unknown') return schema
    // A step reads other spellings than it writes, and the source's own pattern says which of them are meant.
    const isSpelt =
      /^(pattern|format)$/.test(constraint.name) && this.subject.known?.some(([path]) => samePath(path, at.path))
    const keywords = keywordsOf(constraint, kinshipOf(base, schema))
    return both(
      isSpelt ? this.as({ known: [] }, () => this.describe(base, at)) : schema,
      keywords ?? this.cannot(at, `the condition "${constraint.message}"`)
    )
  }

  private described(codec: t.Mixed, description: Description, at: At): JsonSchema {
    switch (description.kind) {
      case 'constrained':
        return this.constrain(this.describe(description.base, at), description.base, description.constraint, at)
      case 'shown':
        return this.describe(description.item, at)
      case 'instance':
        return this.describe(description.props, at)
      case 'content':
        return this.untagged(codec, at)
      default:
        return codec === UNSHOWN
          ? this.cannot(at, 'what a codec of another library hides', 'declare its container with bifocal-ts/Shape')
          : this.structure(resolve(shapeOf(codec)), at)
    }
  }

  private tagged(codec: Tagged, at: At): JsonSchema {
    switch (codec._tag) {
      case 'ExactType':
      case 'ReadonlyType':
        return this.describe(codec.type, at)
      case 'RefinementType': {
        const named = /^(UUID|NonEmptyString)$/.test(codec.name) && ofNamed(codec)
        if (named) return both(this.describe(codec.type, at), named)
        const brand = { name: 'brand', args: [], message: `expected ${codec.name}`, test: codec.predicate }
        return this.constrain(this.describe(codec.type, at), codec.type, isInteger(codec) ? integer : brand, at)
      }
      case 'RecursiveType':
        return this.recursion(codec, at)
      case 'UnionType':
        return anyOf(codec.types.map((member) => this.describe(member, at)))
      case 'IntersectionType':
        return this.intersection(codec, at)
      default:
        return this.structure(resolve(shapeOf(codec)), at)
    }
  }

  /** Objects are merged, since each alone could not say which keys are undeclared. */
  private intersection(codec: Tagged, at: At): JsonSchema {
    const shape = resolve(shapeOf(codec))
    const isSpecial = (member: Tagged): boolean =>
      !!this.options.overrides?.some(([each]) => each === member) ||
      (this.isEncoded() && encodedOf(member)?.converts === true) ||
      (member._tag === 'IntersectionType' && member.types.some((each) => isSpecial(each as Tagged)))
    if (
      codec.types.some((each) => isSpecial(each as Tagged)) ||
      shape.recursive ||
      (shape.kind !== 'object' && shape.kind !== 'union')
    )
      return { allOf: this.as({ strict: false }, () => codec.types.map((member) => this.describe(member, at))) }
    return shape.constraints
      .flat()
      .reduce((schema, each) => this.constrain(schema, codec, each, at), this.structure(shape, at))
  }

  private recursion(codec: Tagged, at: At): JsonSchema {
    if (this.recursive.has(codec)) {
      const base = /^[\w.-]+$/.test(codec.name) ? codec.name : 'Recursive'
      const taken = new Set(this.recursive.values())
      let name = this.recursive.get(codec) ?? base
      for (let n = 2; this.recursive.get(codec) === undefined && taken.has(name); n++) name = base + n
      this.recursive.set(codec, name)
      return { $ref: this.refs + name }
    }
    this.recursive.set(codec, undefined)
    // What is known of one level is not of the others.
    const [schema, name] = [this.as({ known: [] }, () => this.describe(codec.type, at)), this.recursive.get(codec)]
    if (name === undefined) return (this.recursive.delete(codec), schema)
    this.definitions.set(name, schema)
    return { $ref: this.refs + name }
  }

  /** A codec of io-ts-types, or what one holds, as far as the reader has found out. */
  private untagged(codec: t.Mixed, at: At): JsonSchema {
    const shape = resolve(shapeOf(codec))
    const like = shape.kind === 'opaque' ? shape.hidden?.like?.codec : shape.identities[1]
    if (like !== undefined && descriptionOf(codec)) return this.describe(like, at)
    if (like !== undefined || shape.kind === 'opaque')
      return shape.kind === 'opaque' && shape.hidden && descriptionOf(codec)
        ? this.cannot(at, codec.name, `declare it with ${shape.hidden.replacement}`)
        : this.cannot(at, codec.name)
    if (shape.kind !== 'scalar') return this.structure(shape, at)
    const named = this.isEncoded() || shape.scalar === 'string' ? ofNamed(codec) : undefined
    if (!named && this.isEncoded() && !keepsScalar(codec, shape.scalar))
      return this.cannot(at, `the encoded form of ${codec.name}`)
    return named ?? this.structure(shape.constraints.flat().includes(integer) ? { ...shape, scalar: 'int' } : shape, at)
  }

  private structure(shape: Resolved, at: At): JsonSchema {
    const isJson =
      this.isEncoded() ||
      !(
        shape.kind === 'option' ||
        ('container' in shape && shape.container !== 'array' && shape.container !== 'record')
      )
    if (!isJson) return this.cannot(at, nameOf(shape), 'describe the encoded form with jsonSchema')
    switch (shape.kind) {
      case 'scalar':
        return this.known(ofScalar(shape.scalar) ?? this.cannot(at, nameOf(shape), STEP), at)
      case 'null':
        return NULL
      case 'undefined':
        return at.isField ? NOTHING : this.cannot(at, 'undefined, outside a field,')
      case 'never':
        return NOTHING
      case 'unknown':
        return {}
      case 'literal':
        return among(shape.values)
      case 'opaque':
        return shape.holds
          ? anyOf(
              (shape.holds === 'object' ? ['object', 'array'] : [shape.holds === 'record' ? 'object' : 'array']).map(
                (type) => ({ type })
              )
            )
          : this.cannot(at, shape.codec.name)
      case 'option':
        return anyOf([this.describe(shape.item.codec, { ...at, isField: true }), NULL])
      case 'union':
        return anyOf(shape.members.map((member) => this.describe(member.codec, at)))
      case 'list': {
        const isFilled = shape.constraints.flat().some(({ name }) => name === 'minLength')
        return {
          type: 'array',
          items: this.describe(shape.item.codec, beneath(at, elements)),
          ...(isFilled && { minItems: 1 })
        }
      }
      case 'tuple':
        return this.tuple(
          shape.items.map(({ codec }, i) => this.describe(codec, beneath(at, keyed(i)))),
          at
        )
      case 'dictionary':
        return this.dictionary(shape, at)
      case 'object':
        return this.object(shape, at)
    }
  }

  private known(schema: JsonSchema, { path }: At): JsonSchema {
    const [, more] = this.subject.known?.find(([each]) => samePath(each, path)) ?? []
    const base = (each: JsonSchema): unknown => (each['type'] === 'integer' ? 'number' : each['type'])
    return more && base(more) === base(schema)
      ? both(schema, { ...more, type: schema['type'] === 'integer' ? 'integer' : more['type'] })
      : schema
  }

  private tuple(items: ReadonlyArray<JsonSchema>, at: At): JsonSchema {
    if (this.options.target !== 'openapi-3.0' || new Set(items.map((each) => JSON.stringify(each))).size < 2)
      return tuple(items)
    this.cannot(at, 'in OpenAPI 3.0, a tuple of several kinds')
    return tuple(items.map(() => anyOf(items)))
  }

  private entries({ key, item }: ShapeOf<'dictionary'>, at: At, declared: ReadonlyArray<string> = []): JsonSchema {
    const { type, ...names } = asKey(this.describe(key.codec, at))
    const additionalProperties = this.describe(item.codec, { ...beneath(at, values), isField: true })
    const isAny = Object.keys(names).length === 0
    if (type === 'string' && (isAny || this.options.target !== 'openapi-3.0'))
      return { additionalProperties, ...(!isAny && { propertyNames: anyOf([{ type, ...names }, among(declared)]) }) }
    if (type !== undefined || !isAny) this.cannot(at, `a key that is ${nameOf(key)}`)
    return { additionalProperties }
  }

  private dictionary(shape: ShapeOf<'dictionary'>, at: At): JsonSchema {
    if (shape.keys) return this.object(asObject(shape) as ShapeOf<'object'>, at)
    if (shape.container === 'record') return { type: 'object', ...this.entries(shape, at) }
    const pair = [this.describe(shape.key.codec, at), this.describe(shape.item.codec, beneath(at, values))]
    return { type: 'array', items: this.tuple(pair, at) }
  }

  private object(shape: ShapeOf<'object'>, at: At): JsonSchema {
    const { strict, known } = this.subject
    const isCommon = !known?.some(([path]) => startsWith(path, at.path)) && !strict
    if (isCommon && this.objects.has(shape)) return this.objects.get(shape) as JsonSchema
    const [fields, problems] = [[...shape.fields], this.problems.length]
    const mayLack = (codec: t.Mixed): boolean =>
      this.isEncoded() ? errorsOf(codec, undefined)?.length === 0 : admits(codec, undefined)
    const required = fields.flatMap(([key, field]) => (field.optional || mayLack(field.shape.codec) ? [] : [key]))
    const schema = {
      type: 'object',
      properties: Object.fromEntries(
        fields.map(([key, field]) => {
          const within = { ...beneath(at, keyed(key)), isField: true }
          const own = this.describe(field.shape.codec, within)
          // The record of an intersection holds for the declared keys too.
          const rest = shape.rest?.key.codec.is(key) ? this.describe(shape.rest.item.codec, within) : {}
          return [
            key,
            Object.keys(rest).length === 0 || JSON.stringify(rest) === JSON.stringify(own)
              ? own
              : { allOf: [own, rest] }
          ]
        })
      ),
      ...(required.length > 0 && { required }),
      ...(shape.rest
        ? this.entries(shape.rest, at, [...shape.fields.keys()])
        : strict && { additionalProperties: false })
    }
    if (isCommon && this.problems.length === problems) this.objects.set(shape, schema)
    return schema
  }
}
