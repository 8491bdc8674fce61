import type * as t from 'io-ts'
import type { Encoded } from '../shape/encoded.js'

/** A JSON Schema. */
export type JsonSchema = Record<string, unknown>

/** The options of `jsonSchema`. */
export interface JsonSchemaOptions {
  /** The default is `'draft-2020-12'`. */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0'
  /** What cannot be described is an error. With `'any'`, such a value may be anything, and such a constraint is left out. */
  readonly unrepresentable?: 'throw' | 'any'
  /** Schemas of your own for some codecs, wherever they come up. */
  readonly overrides?: ReadonlyArray<readonly [codec: t.Decoder<never, unknown>, schema: JsonSchema]>
  /** What a `$ref` has before the name of a recursive codec, if its definitions are to be moved, as to `'#/components/schemas/'`. */
  readonly refs?: string
}

export type Target = NonNullable<JsonSchemaOptions['target']>

/** What holds where both hold. A keyword that both have takes the tighter bound, or goes into `allOf`. */
export const both = (one: JsonSchema, other: JsonSchema): JsonSchema => {
  // Before 2020-12, whatever is beside a reference is ignored.
  const all: JsonSchema = '$ref' in one && Object.keys(other).length > 0 ? { allOf: [one] } : { ...one }
  for (const [key, value] of Object.entries(other)) {
    const [known, tighter] = [
      all[key],
      /^(min|exclusiveMin)/.test(key) ? Math.max : /^(max|exclusiveMax)/.test(key) ? Math.min : undefined
    ]
    if (known === undefined || known === value || (key === 'type' && value === 'integer' && known === 'number'))
      all[key] = value
    else if (tighter) all[key] = tighter(known as number, value as number)
    else all['allOf'] = [...((all['allOf'] as Array<unknown> | undefined) ?? []), { [key]: value }]
  }
  return all
}

export const NOTHING: JsonSchema = { not: {} }

const typeOf = (value: unknown): string => (value === null ? 'null' : typeof value)

export const among = (values: ReadonlyArray<unknown>): JsonSchema => {
  const types = new Set(values.map(typeOf))
  if (values.length === 0) return NOTHING
  return {
    ...(types.size === 1 && { type: typeOf(values[0]) }),
    ...(values.length === 1 ? { const: values[0] } : { enum: values })
  }
}

const valuesOf = ({ type: _, ...schema }: JsonSchema): ReadonlyArray<unknown> | undefined =>
  Object.keys(schema).length !== 1
    ? undefined
    : 'const' in schema
      ? [schema['const']]
      : (schema['enum'] as Array<unknown> | undefined)

/** What holds where any of them does. */
export const anyOf = (given: ReadonlyArray<JsonSchema>): JsonSchema => {
  const flat = given.flatMap((each) =>
    Object.keys(each).join() === 'anyOf' ? (each['anyOf'] as Array<JsonSchema>) : [each]
  )
  if (flat.some((each) => Object.keys(each).length === 0)) return {}
  const [listed, others] = [
    flat.flatMap((each) => valuesOf(each) ?? []),
    flat.filter((each) => !valuesOf(each) && each !== NOTHING)
  ]
  const members = [...(listed.length > 0 ? [among([...new Set(listed)])] : []), ...new Set(others)]
  return members.length > 1 ? { anyOf: members } : (members[0] ?? NOTHING)
}

export const NULL: JsonSchema = { type: 'null' }

export const tuple = (items: ReadonlyArray<JsonSchema>): JsonSchema => ({
  type: 'array',
  ...(items.length > 0 && { prefixItems: items }),
  minItems: items.length,
  maxItems: items.length
})

/** The schema of a tuple, for one that may end early, or whose last element repeats. */
export const opened = (schema: JsonSchema, open: Encoded['open']): JsonSchema => {
  if (open === undefined) return schema
  if (!open.repeats) return { ...schema, minItems: open.least }
  const all = schema['prefixItems'] as ReadonlyArray<JsonSchema>
  return {
    type: 'array',
    ...(all.length > 1 && { prefixItems: all.slice(0, -1) }),
    items: all.at(-1),
    minItems: open.least
  }
}
