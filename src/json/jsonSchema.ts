import type * as t from 'io-ts'
import { DefinitionError } from '../issue/errors.js'
import { Describer, type Subject } from './Describer.js'
import { inDialect } from './dialect.js'
import type { JsonSchema, JsonSchemaOptions } from './Schema.js'

const DIALECTS = new Map([
  ['draft-2020-12', { $schema: 'https://json-schema.org/draft/2020-12/schema' }],
  ['draft-07', { $schema: 'http://json-schema.org/draft-07/schema#' }],
  ['openapi-3.0', {}]
])

export const documentOf = (subject: Subject, options: JsonSchemaOptions): JsonSchema => {
  const { target = 'draft-2020-12' } = options
  if (!DIALECTS.has(target)) throw new RangeError(`the target has to be one of ${[...DIALECTS.keys()].join(', ')}`)
  const home = target === 'draft-2020-12' ? '$defs' : 'definitions'
  const refs = options.refs ?? `#/${home}/`
  const describer = new Describer(subject, options, refs)
  const schema = describer.describe(subject.codec, { path: [] })
  const [first, ...others] = new Map(describer.problems.map((each) => [each.path + each.message, each])).values()
  if (first !== undefined) throw new DefinitionError([first, ...others], 'The codec cannot be described')
  // Tools want to see the type at the root, and not a reference.
  const root = describer.definitions.get(String(schema['$ref']).slice(refs.length)) ?? schema
  const definitions = describer.definitions.size > 0 && { [home]: Object.fromEntries(describer.definitions) }
  return { ...DIALECTS.get(target), ...inDialect({ ...root, ...definitions }, target) }
}

/**
 * The JSON Schema of what a codec encodes to. Throws a `DefinitionError` with the path of each part that has none.
 *
 * @example
 * jsonSchema(t.array(S.dateFromIso), { target: 'openapi-3.0' }) // => { type: 'array', items: { type: 'string', format: 'date-time' } }
 */
export const jsonSchema = (codec: t.Any, options: JsonSchemaOptions = {}): JsonSchema =>
  documentOf({ codec, form: 'encoded' }, options)
