import type * as t from 'io-ts'
import type { Definition } from '../draft/Definition.js'
import { lastStage, recipeOf } from '../draft/Recipe.js'
import type { Rule } from '../draft/Rule.js'
import type { AnyMapping } from '../mapping/Mapping.js'
import { parsePath, startsWith, type Path } from '../optic/path.js'
import { presentMembers, shapesAt } from '../shape/navigate.js'
import { shapeOf } from '../shape/read.js'
import { documentOf } from './jsonSchema.js'
import { ofStep } from './leaves.js'
import type { JsonSchema, JsonSchemaOptions } from './Schema.js'

/** The options that Standard JSON Schema passes. Those of `jsonSchema` may be in `libraryOptions`. */
export interface StandardOptions {
  readonly target: string
  readonly libraryOptions?: Record<string, unknown> | undefined
}

/** What Standard JSON Schema v1 adds to a value. */
export interface StandardJsonSchema {
  readonly '~standard': {
    readonly version: 1
    readonly vendor: string
    readonly jsonSchema: {
      readonly input: (options: StandardOptions) => JsonSchema
      readonly output: (options: StandardOptions) => JsonSchema
    }
  }
}

const targetsOf = (rule: Rule): ReadonlyArray<Path | undefined> =>
  ('to' in rule ? [rule.to].flat() : []).map((to) => (typeof to === 'string' ? parsePath(to) : undefined))

/** Whether a path goes through a union, of which only some members may have it. */
const forks = (codec: t.Mixed, path: Path): boolean =>
  path.some((_, i) => shapesAt(shapeOf(codec), path.slice(0, i)).some((shape) => presentMembers(shape).length > 1))

/** The forms of the source paths that a `field` is sure to put through one of our steps. */
const formsOf = ({ rules, source, target }: Definition): ReadonlyArray<readonly [Path, JsonSchema]> =>
  rules.flatMap((rule, i) => {
    if (rule.kind !== 'field' || typeof rule.from !== 'string' || rule.step === undefined) return []
    const [[to], from, form] = [targetsOf(rule), parsePath(rule.from), ofStep(rule.step as t.Mixed)]
    const stops = (other: Rule, j: number): boolean =>
      other.kind === 'patchOptions'
        ? other.options.only !== undefined
        : (/^(when|filter)$/.test(other.kind) ||
            (j > i && /^(field|computed|constant|skip|lookup|parent)$/.test(other.kind))) &&
          targetsOf(other).some((path) => !path || !to || startsWith(to, path))
    return from && to && form && !rules.some(stops) && !forks(source, from) && !forks(target, to)
      ? [[from, form] as const]
      : []
  })

/**
 * The same mapping with Standard JSON Schema, which OpenAPI generators and tool definitions read. Its `input` is what `decode`
 * takes, and its `output` the target. Each throws as `jsonSchema` does, when it is asked.
 *
 * @example
 * const count = withJsonSchema(M.build(M.between(t.string, t.number, { coerce: true })))
 * count['~standard'].jsonSchema.output({ target: 'openapi-3.0' }) // => { type: 'number' }
 */
export const withJsonSchema = <Mapping extends AnyMapping>(
  mapping: Mapping,
  options: JsonSchemaOptions = {}
): Mapping & StandardJsonSchema => {
  const recipe = typeof mapping === 'function' ? recipeOf(mapping) : undefined
  if (recipe === undefined) throw new TypeError('withJsonSchema takes a mapping; for a codec, use jsonSchema')
  const [{ definition, picks }, last] = [recipe.stages[0], lastStage(recipe)]
  const optionsOf = ({ target, libraryOptions }: Partial<StandardOptions> = {}): JsonSchemaOptions =>
    ({ ...options, ...libraryOptions, ...(target !== undefined && { target }) }) as JsonSchemaOptions
  const jsonSchema: StandardJsonSchema['~standard']['jsonSchema'] = {
    input: (given) =>
      documentOf(
        {
          codec: definition.source,
          form: 'encoded',
          strict: definition.options.strict === true,
          known: picks ? [] : formsOf(definition)
        },
        optionsOf(given)
      ),
    output: (given) => {
      if (last.picks && last.mode === 'map')
        throw new TypeError('the output of pick has no JSON Schema; describe a codec from Shape.pick')
      return documentOf({ codec: last.definition.target, form: 'value' }, optionsOf(given))
    }
  }
  const standard = {
    version: 1,
    vendor: 'bifocal-ts',
    ...(mapping as { '~standard'?: object })['~standard'],
    jsonSchema
  }
  const same = (mapping as unknown as (source: unknown) => unknown).bind(undefined)
  // The marks of a mapping, and its reverse, are its own properties.
  const own = {
    ...Object.getOwnPropertyDescriptors<object>(mapping),
    '~standard': { value: standard, enumerable: true }
  }
  return Object.defineProperties(same, own) as unknown as Mapping & StandardJsonSchema
}
