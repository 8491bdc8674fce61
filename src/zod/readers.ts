import { isRecord } from '../shape/values.js'
import type { Definition, Schema } from './Schema.js'

/** Whether a function stands between the input of a schema and what it gives. */
export const transforms = ({ _zod: { def } }: Schema): boolean =>
  def.type === 'transform' || (def.type === 'pipe' && (!!def.transform || transforms(def.in) || transforms(def.out)))

/** Whether a literal of an object says that the input is another's. */
const disowns = ({ _zod: { def } }: Schema, input: unknown): boolean =>
  def.type === 'object' &&
  isRecord(input) &&
  Object.entries(def.shape).some(
    ([key, { _zod }]) => input[key] !== undefined && _zod.values?.has(input[key]) === false
  )

/** Whether a schema is a pipe whose input is read by its first part alone: a function follows, or that declares the keys. */
export const reshapes = (schema: Schema): boolean => {
  const { def } = schema._zod
  return (
    def.type === 'pipe' && (transforms(schema) || readersOf([def.in]).some(({ _zod }) => _zod.def.type === 'object'))
  )
}

const nextOf = (schema: Schema, input: unknown): ReadonlyArray<Schema> => {
  const { def } = schema._zod
  if (def.type === 'lazy') return [schema._zod.innerType]
  if (def.type === 'pipe') return reshapes(schema) ? [def.in] : [def.in, def.out]
  if (def.type === 'intersection') return [def.left, def.right]
  if (def.type !== 'union') return def.innerType ? [def.innerType] : []
  const meant = def.options.filter((option) => !disowns(option, input))
  return meant.length > 0 ? meant : def.options
}

/** Some schemas, and all that they hand their input to. */
export const readersOf = (schemas: ReadonlyArray<Schema>, input?: unknown): ReadonlyArray<Schema> => {
  const reached = new Set(schemas)
  for (const schema of reached) for (const reader of nextOf(schema, input)) reached.add(reader)
  return [...reached]
}

const partOf = (def: Definition, key: PropertyKey): Schema | null | undefined => {
  if (def.type === 'array') return def.element
  if (def.type === 'tuple') return def.items[key as number] ?? def.rest
  if (def.type !== 'object') return def.valueType
  return Object.hasOwn(def.shape, key)
    ? def.shape[key as string]
    : def.catchall?._zod.def.type === 'never'
      ? undefined
      : def.catchall
}

/** The schemas that these have for the part at a key. */
export const partsAt = (readers: ReadonlyArray<Schema>, key: PropertyKey): ReadonlyArray<Schema> =>
  readers.flatMap(({ _zod: { def } }) => partOf(def, key) ?? [])
