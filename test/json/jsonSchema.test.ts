import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec'
import Big from 'big.js'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import * as M from 'bifocal-ts'
import { jsonSchema, withJsonSchema, type JsonSchemaOptions } from 'bifocal-ts/JsonSchema'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { fromZod } from 'bifocal-ts/Zod'
import { nullable, right } from '../support.js'

const bare = ({ $schema: _, ...schema }: Record<string, unknown>) => schema
const of = (codec: t.Any, options?: JsonSchemaOptions) => bare(jsonSchema(codec, options))
const text = (keywords?: object) => ({ type: 'string', ...keywords })
const [NUMBER, NULL] = [{ type: 'number' }, { type: 'null' }]

const refused = (describe: () => unknown) => {
  try {
    return describe()
  } catch (error) {
    return (error as M.DefinitionError).problems.map(({ path }) => path)
  }
}

interface Tree {
  kids: Array<Tree>
}
const treeOf = (name: string) => {
  const Tree: t.Type<Tree> = t.recursion(name, () => t.type({ kids: t.array(Tree) }))
  return Tree
}
const tree = ($ref: string) => ({
  type: 'object',
  properties: { kids: { type: 'array', items: { $ref } } },
  required: ['kids']
})

it.each<[t.Any, object]>([
  [S.dateFromIso, text({ format: 'date-time' })],
  [S.dateFromIsoIn('UTC'), text({ format: 'date-time' })],
  [S.convert('string', 'date'), text({ format: 'date-time' })],
  [S.calendarDateFromIso, text({ format: 'date' })],
  [S.urlFromString, text({ format: 'uri' })],
  [S.bytesFromBase64, text({ contentEncoding: 'base64' })],
  [S.flip(S.intFromString), { type: 'integer', minimum: -(2 ** 53 - 1), maximum: 2 ** 53 - 1 }],
  [S.oneOf({ A: 1, B: 2 }), text({ enum: ['A', 'B'] })],
  [S.decimal(Big), text({ pattern: '^-?\\d+(\\.\\d+)?$' })],
  [pipe(S.trim, Shape.maxLength(3), Shape.maxLength(5), Shape.email), text({ maxLength: 3, format: 'email' })],
  [pipe(t.string, Shape.nonBlank, Shape.pattern(/a/)), text({ pattern: '\\S', allOf: [{ pattern: 'a' }] })],
  [t.union([t.literal('a'), t.literal('b'), t.number]), { anyOf: [text({ enum: ['a', 'b'] }), NUMBER] }],
  [
    Shape.map(t.string, t.number),
    { type: 'array', items: { type: 'array', prefixItems: [text(), NUMBER], minItems: 2, maxItems: 2 } }
  ],
  [X.DateFromISOString, text({ format: 'date-time' })],
  [X.optionFromNullable(X.UUID), { anyOf: [text({ format: 'uuid' }), NULL] }],
  [
    X.optionFromNullable(t.type({ at: X.DateFromISOString })),
    { anyOf: [{ type: 'object', properties: { at: text({ format: 'date-time' }) }, required: ['at'] }, NULL] }
  ],
  [X.withMessage(t.number, () => ''), NUMBER],
  [
    fromZod(z.tuple([z.number(), z.string().optional()])),
    { type: 'array', prefixItems: [NUMBER, text()], minItems: 1, maxItems: 2 }
  ],
  [fromZod(z.tuple([z.number()], z.string())), { type: 'array', prefixItems: [NUMBER], items: text(), minItems: 1 }],
  [
    fromZod(z.record(z.int(), z.number())),
    { type: 'object', additionalProperties: NUMBER, propertyNames: text({ pattern: '^-?\\d+$' }) }
  ],
  [
    fromZod(
      z.strictObject({ n: z.number().lt(5).default(1), mail: z.email().nullable().optional(), on: z.stringbool() })
    ),
    {
      type: 'object',
      properties: {
        n: { ...NUMBER, exclusiveMaximum: 5 },
        mail: { anyOf: [NULL, text({ format: 'email', pattern: expect.any(String) })] },
        on: text()
      },
      required: ['on'],
      additionalProperties: false
    }
  ]
])('describes what is encoded (%#)', (codec, schema) => expect(of(codec)).toEqual(schema))

it('gives the rest of a tuple in the words of draft-07', () => {
  expect(of(fromZod(z.tuple([z.number()], z.string())), { target: 'draft-07' })).toEqual({
    type: 'array',
    items: [NUMBER],
    additionalItems: text(),
    minItems: 1
  })
})

it('requires a key unless the codec decodes without it, and keeps an awkward one as data', () => {
  const Fields = t.type({
    ['__proto__']: t.string,
    a: Shape.option(t.string),
    b: t.union([t.string, t.undefined]),
    c: nullable(t.string),
    d: t.unknown
  })
  const { properties, required } = of(Fields)
  expect([Object.keys(properties as object), required]).toEqual([
    ['__proto__', 'a', 'b', 'c', 'd'],
    ['__proto__', 'c']
  ])
})

it('defines what recurs once, under a name of its own', () => {
  const [A, B] = [treeOf('Tree'), treeOf('Tree')]
  expect(of(A)).toEqual({ ...tree('#/$defs/Tree'), $defs: { Tree: tree('#/$defs/Tree') } })
  expect(of(t.tuple([A, B, A]), { target: 'draft-07' })).toMatchObject({
    items: ['Tree', 'Tree2', 'Tree'].map((name) => ({ $ref: `#/definitions/${name}` })),
    definitions: { Tree: tree('#/definitions/Tree'), Tree2: tree('#/definitions/Tree2') }
  })
  expect(of(t.array(A), { refs: '#/components/schemas/' })['items']).toEqual({ $ref: '#/components/schemas/Tree' })
})

it('speaks each dialect', () => {
  const Fields = t.type({ a: nullable(t.literal('a')), b: pipe(t.number, Shape.positive), c: S.bytesFromBase64 })
  expect(jsonSchema(Fields, { target: 'openapi-3.0' })).toEqual({
    type: 'object',
    properties: {
      a: text({ nullable: true, enum: ['a', null] }),
      b: { ...NUMBER, minimum: 0, exclusiveMinimum: true },
      c: text({ format: 'byte' })
    },
    required: ['a', 'b', 'c']
  })
  expect([undefined, 'draft-07' as const].map((target) => jsonSchema(t.null, target && { target })['$schema'])).toEqual(
    ['https://json-schema.org/draft/2020-12/schema', 'http://json-schema.org/draft-07/schema#']
  )
  expect(refused(() => of(t.type({ pair: t.tuple([t.string, t.number]) }), { target: 'openapi-3.0' }))).toEqual([
    'pair'
  ])
  expect(() => of(t.null, { target: 'draft-04' as never })).toThrow('the target has to be one of')
})

describe('what has no schema', () => {
  const Even = t.refinement(t.number, (n) => n % 2 === 0)
  const Odd = t.type({
    at: Shape.date,
    lines: t.array(t.partial({ n: Even, big: t.bigint })),
    count: pipe(S.intFromString, Shape.min(1)),
    word: pipe(t.string, Shape.pattern(/a/i)),
    gaps: t.record(t.string, t.array(t.undefined)),
    own: new t.Type('own', t.string.is, t.string.validate, String),
    set: fromZod(z.set(z.string()))
  })

  it('is an error that names each path', () => {
    expect(refused(() => of(Odd))).toEqual([
      'at',
      'lines[].n',
      'lines[].big',
      'count',
      'word',
      'gaps{}[]',
      'own',
      'set'
    ])
  })

  it('is anything, or what an override says', () => {
    expect(of(Odd, { unrepresentable: 'any' })['properties']).toMatchObject({
      at: {},
      lines: { items: { properties: { n: NUMBER } } },
      word: text()
    })
    expect(
      of(t.array(pipe(Even, Shape.min(0))), { overrides: [[Even, { ...NUMBER, multipleOf: 2 }]] })['items']
    ).toEqual({ ...NUMBER, multipleOf: 2, minimum: 0 })
  })
})

describe('withJsonSchema', () => {
  const [Wire, Event] = [
    t.type({ at: t.string, ids: t.array(t.string) }),
    t.type({ at: Shape.date, ids: t.array(t.number) })
  ]
  const draft = pipe(
    M.between(Wire, Event, { strict: true }),
    M.field('at', 'at', S.dateFromIso),
    M.field('ids[]', 'ids[]', S.intFromString)
  )
  const target = 'draft-2020-12'
  const inputOf = (mapping: M.AnyMapping) => bare(withJsonSchema(mapping)['~standard'].jsonSchema.input({ target }))

  it('gives the same mapping, which is a Standard Schema and a Standard JSON Schema', () => {
    const plain = M.buildBoth(draft)
    const mapping = withJsonSchema(plain)
    const standard: StandardSchemaV1<t.OutputOf<typeof Wire>, t.TypeOf<typeof Event>> & StandardJSONSchemaV1 = mapping
    const [wire, event] = [
      { at: '1970-01-01T00:00:00.000Z', ids: ['1'] },
      { at: new Date(0), ids: [1] }
    ]
    expect(standard['~standard'].validate(wire)).toEqual({ value: event })
    expect([right(mapping(wire)), right(M.decode(mapping)(wire)), right(mapping.reverse(event))]).toEqual([
      event,
      event,
      wire
    ])
    expect('jsonSchema' in plain['~standard']).toBe(false)
  })

  it('has the formats of steps and strictness in its input, but not of a rule that may not run', () => {
    const properties = {
      at: text({ format: 'date-time' }),
      ids: { type: 'array', items: text({ pattern: '^-?\\d+$' }) }
    }
    expect(inputOf(M.build(draft))).toEqual({
      type: 'object',
      properties,
      required: ['at', 'ids'],
      additionalProperties: false
    })
    const overridden = pipe(
      draft,
      M.computed('at', 'at', () => new Date(0)),
      M.when('ids', () => false),
      M.withDefault('ids', []),
      M.build
    )
    expect(inputOf(overridden)['properties']).toEqual({ at: text(), ids: { type: 'array', items: text() } })
  })

  it('has the values of the target as its output, and takes options', () => {
    const { output } = withJsonSchema(M.build(draft))['~standard'].jsonSchema
    expect(refused(() => output({ target }))).toEqual(['at'])
    expect(output({ target, libraryOptions: { unrepresentable: 'any' } })['properties']).toEqual({
      at: {},
      ids: { type: 'array', items: NUMBER }
    })
    const parsed = withJsonSchema(M.build(M.between(S.numberFromString, S.numberFromString)))['~standard'].jsonSchema
    expect([parsed.input({ target })['type'], parsed.output({ target })['type']]).toEqual(['string', 'number'])
  })
})

describe('where parts meet', () => {
  const target = 'openapi-3.0'
  const inputOf = (mapping: Parameters<typeof withJsonSchema>[0]) =>
    withJsonSchema(mapping)['~standard'].jsonSchema.input({ target })
  const pathsOf = (codec: t.Any) => {
    try {
      return jsonSchema(codec)
    } catch (error) {
      return (error as M.DefinitionError).problems.map(({ path }) => path)
    }
  }

  it('gives the description and the id of a Zod schema, and its form under withMessage', () => {
    const Noted = fromZod(z.object({ b: z.string().optional().describe('B') }))
    expect(jsonSchema(Noted)['properties']).toEqual({ b: { type: 'string', description: 'B' } })
    const Cat: z.ZodType = z
      .object({
        get kitten() {
          return Cat.optional()
        }
      })
      .meta({ id: 'Cat' })
    expect(Object.keys(jsonSchema(fromZod(Cat))['$defs'] as object)).toEqual(['Cat'])
    expect(jsonSchema(fromZod(z.string().describe('A city').min(1)), { target })).toEqual({
      type: 'string',
      minLength: 1,
      description: 'A city'
    })
    expect(
      jsonSchema(
        X.withMessage(fromZod(z.stringbool()), () => 'no'),
        { target }
      )
    ).toEqual({ type: 'string' })
  })

  it('puts the format of a step only where the step is sure to read that very text', () => {
    const Bit = t.type({ a: pipe(t.string, Shape.pattern(/^[01]$/)) })
    const bit = pipe(M.between(Bit, t.type({ a: t.boolean })), M.field('a', 'a', S.booleanFromString), M.build)
    expect(inputOf(bit)['properties']).toEqual({ a: { type: 'string', pattern: '^[01]$' } })
    const Hidden = fromZod(z.object({ a: z.codec(z.string(), z.string(), { decode: atob, encode: btoa }) }))
    const hidden = pipe(M.between(Hidden, t.type({ a: t.number })), M.field('a', 'a', S.intFromString), M.build)
    expect(inputOf(hidden)['properties']).toEqual({ a: { type: 'string' } })
    const [x, y] = [t.literal('x'), t.literal('y')]
    const Y = t.type({ k: y, a: t.string })
    const either = pipe(
      M.between(t.union([t.type({ k: x, a: t.string }), Y]), t.union([t.type({ k: x, n: t.number }), Y])),
      M.field('n', 'a', S.intFromString),
      M.build
    )
    expect(JSON.stringify(inputOf(either))).not.toContain('pattern')
  })

  it('lets a declared key have a name that the record beside it would not', () => {
    const codec = fromZod(z.object({ a: z.number() }).and(z.record(z.string().regex(/^x/), z.string())))
    expect(jsonSchema(codec)['propertyNames']).toEqual({
      anyOf: [
        { type: 'string', const: 'a' },
        { type: 'string', pattern: '^x' }
      ]
    })
  })

  it('holds a declared key to the record of its intersection', () => {
    const codec = t.intersection([t.type({ a: t.string }), t.record(t.string, pipe(t.string, Shape.maxLength(3)))])
    expect(jsonSchema(codec)['properties']).toEqual({
      a: { allOf: [{ type: 'string' }, { type: 'string', maxLength: 3 }] }
    })
  })

  it('names each path that it cannot describe', () => {
    const When = t.type({ d: Shape.date })
    expect(pathsOf(t.type({ x: When, y: When }))).toEqual(['x.d', 'y.d'])
    const others = t.type({
      written: X.mapOutput(t.number, String),
      refined: t.refinement(t.unknown, (each) => each !== null),
      hidden: X.optionFromNullable(t.exact(t.intersection([t.type({ a: t.string }), t.partial({ b: t.number })])))
    })
    expect(pathsOf(others)).toEqual(['written', 'refined', 'hidden.a', 'hidden.b'])
  })
})
