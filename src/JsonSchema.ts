export { jsonSchema } from './json/jsonSchema.js'
export type { JsonSchema, JsonSchemaOptions } from './json/Schema.js'
export { withJsonSchema, type StandardJsonSchema } from './json/standard.js'
