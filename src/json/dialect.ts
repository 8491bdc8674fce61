import { isRecord } from '../shape/values.js'
import type { JsonSchema, Target } from './Schema.js'

const isNull = (schema: JsonSchema): boolean => schema['type'] === 'null'

/** OpenAPI 3.0 has no type for null. `nullable` adds it to a `type`, and an `enum` has to list it too. */
const ONLY_NULL: JsonSchema = { type: 'string', nullable: true, enum: [null] }

const nullable = (schema: JsonSchema): JsonSchema => {
  const members = schema['anyOf'] as ReadonlyArray<JsonSchema> | undefined
  const [other, more] = members?.filter((each) => !isNull(each)) ?? []
  if (
    Object.keys(schema).length > 1 ||
    !members?.some(isNull) ||
    !other ||
    more ||
    !('type' in other) ||
    'allOf' in other
  )
    return schema
  const values = 'const' in other ? [other['const']] : (other['enum'] as ReadonlyArray<unknown> | undefined)
  const { const: _, ...rest } = other
  return { ...rest, nullable: true, ...(values && { enum: [...values, null] }) }
}

/** There a bound is one number, and whether it is exclusive a flag. */
const bounded = (schema: JsonSchema, bound: string, exclusive: string, sign: number): JsonSchema => {
  const { [exclusive]: strict, ...rest } = schema
  if (typeof strict !== 'number') return schema
  return sign * (schema[bound] as number) > sign * strict ? rest : { ...rest, [bound]: strict, [exclusive]: true }
}

const asOpenApi = (given: JsonSchema): JsonSchema => {
  if (isNull(given)) return ONLY_NULL
  const { const: only, contentEncoding, contentMediaType: _, prefixItems, ...schema } = nullable(given)
  const plain = {
    ...schema,
    ...(only !== undefined && { enum: [only] }),
    ...(contentEncoding === 'base64' && { format: 'byte' }),
    ...(schema['type'] === 'array' && {
      items: schema['items'] ?? (prefixItems as Array<JsonSchema> | undefined)?.[0] ?? {}
    })
  }
  return bounded(bounded(plain, 'minimum', 'exclusiveMinimum', 1), 'maximum', 'exclusiveMaximum', -1)
}

const asDraft7 = ({ prefixItems, ...schema }: JsonSchema): JsonSchema =>
  prefixItems === undefined
    ? schema
    : { ...schema, items: prefixItems, ...('items' in schema && { additionalItems: schema['items'] }) }

/** A schema of 2020-12 in the words of a target, as a tree of its own. */
export const inDialect = (given: JsonSchema, target: Target): JsonSchema => {
  const schema = target === 'openapi-3.0' ? asOpenApi(given) : target === 'draft-07' ? asDraft7(given) : given
  const within = (part: unknown): unknown =>
    Array.isArray(part) ? part.map(within) : isRecord(part) ? inDialect(part, target) : part
  const partOf = (key: string, value: unknown): unknown =>
    /^(properties|\$defs|definitions)$/.test(key)
      ? Object.fromEntries(Object.entries(value as object).map(([name, each]) => [name, within(each)]))
      : /^(anyOf|allOf|oneOf|not|items|prefixItems|additionalItems|additionalProperties|propertyNames)$/.test(key)
        ? within(value)
        : structuredClone(value)
  return Object.fromEntries(Object.entries(schema).map(([key, value]) => [key, partOf(key, value)]))
}
