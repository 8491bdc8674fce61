import { isDate, isMap, isObject, isPlain, isRecord, isSet, type Bag } from '../shape/values.js'
import { checksOf, type Definition, type Schema } from './Schema.js'

type Keys = ReadonlyArray<string | number>

/** A part of the input, and what Zod has made of it, if that is known and has its keys. */
interface Part {
  readonly input: unknown
  readonly output: unknown
}

/** The schemas that another hands its input to. */
const readersOf = ({ _zod: { def, innerType } }: Schema): ReadonlyArray<Schema> => {
  if (def.type === 'lazy') return [innerType]
  if (def.type === 'pipe') return [def.in]
  if (def.type === 'intersection') return [def.left, def.right]
  return def.type === 'union' ? def.options : def.innerType ? [def.innerType] : []
}

const reachedFrom = (schemas: ReadonlyArray<Schema>): ReadonlyArray<Schema> => {
  const reached = new Set(schemas)
  for (const schema of reached) for (const reader of readersOf(schema)) reached.add(reader)
  return [...reached]
}

const alters = (schema: Schema): boolean =>
  /^(pipe|catch|success)$/.test(schema._zod.def.type) ||
  checksOf(schema).some(({ _zod }) => _zod.def.check === 'overwrite')

/** Whether a schema is given the value whole, and so has no keys to declare. */
const takesWhole = ({ _zod: { def } }: Schema): boolean => /^(any|unknown|custom|transform)$/.test(def.type)

const takesParts = (schema: Schema): boolean =>
  reachedFrom([schema]).some(
    (each) => takesWhole(each) || /^(object|record|array|tuple|set|map)$/.test(each._zod.def.type)
  )

const hasParts = (value: unknown): boolean => isObject(value) && !isDate(value)

/** What Zod has made of a part, unless a function may have made it. */
const outputOf = (reached: ReadonlyArray<Schema>, { output }: Part): unknown => {
  const mayGive = ({ _zod: { def } }: Schema): boolean =>
    def.type !== 'pipe' || !hasParts(output) || takesParts(def.out)
  return reached.some((each) => alters(each) && takesParts(each) && mayGive(each)) ? undefined : output
}

const isMeant = ({ shape }: Definition, input: Bag): boolean =>
  Object.entries(shape).every(([key, { _zod }]) => input[key] === undefined || (_zod.values?.has(input[key]) ?? true))

const fieldOf = ({ shape, catchall }: Definition, key: string): ReadonlyArray<Schema> =>
  Object.hasOwn(shape, key) ? [shape[key] as Schema] : catchall && catchall._zod.def.type !== 'never' ? [catchall] : []

const walk = (schemas: ReadonlyArray<Schema>, part: Part, above: Set<unknown>): ReadonlyArray<Keys> => {
  const { input } = part
  if (!isObject(input) || above.has(input) || schemas.length === 0) return []
  const reached = reachedFrom(schemas)
  const [all, wholes] = [reached.map(({ _zod }) => _zod.def), reached.filter(takesWhole)]
  const output = outputOf(reached, part)
  // Zod has taken it whole, or for a scalar.
  if (output === input || (output !== undefined && !hasParts(output))) return []
  const ofType = (type: string): ReadonlyArray<Definition> => all.filter((def) => def.type === type)
  const itemsOf = (type: string): ReadonlyArray<Schema> => ofType(type).map(({ valueType }) => valueType)
  const beneath = (key: string | number, own: ReadonlyArray<Schema>, inner: Part): ReadonlyArray<Keys> => {
    above.add(input)
    const found = walk(own.length > 0 ? [...own, ...wholes] : [], inner, above)
    above.delete(input)
    return found.map((keys) => [key, ...keys])
  }

  if (Array.isArray(input) || isSet(input)) {
    const made = Array.isArray(output) ? output : isSet(output) && output.size === [...input].length ? [...output] : []
    return [...input].flatMap((item, i) => {
      const own = isSet(input)
        ? itemsOf('set')
        : [
            ...ofType('array').map(({ element }) => element),
            ...ofType('tuple').flatMap(({ items, rest }) => items[i] ?? rest ?? [])
          ]
      return beneath(i, own, { input: item, output: made[i] })
    })
  }
  if (isMap(input))
    return [...input].flatMap(([key, item]) =>
      beneath(key as string, itemsOf('map'), { input: item, output: isMap(output) ? output.get(key) : undefined })
    )
  if (!isRecord(input)) return []
  const [objects, items] = [ofType('object'), itemsOf('record')]
  const meant = objects.length > 1 ? objects.filter((def) => isMeant(def, input)) : objects
  if (meant.length + items.length === 0) return []
  const keepsKeys = !ofType('record').some(({ keyType }) =>
    reachedFrom([keyType]).some((key) => alters(key) || key._zod.def.type === 'number')
  )
  return Object.keys(input).flatMap((key) => {
    const own = [...meant.flatMap((def) => fieldOf(def, key)), ...items]
    // Another member of a union may declare it than the one that Zod has taken.
    const isDropped = keepsKeys && isPlain(output) && !Object.hasOwn(output, key)
    return isDropped || own.length + wholes.length === 0
      ? [[key]]
      : beneath(key, own, { input: input[key], output: isPlain(output) ? output[key] : undefined })
  })
}

/** The paths of the keys of an input that a schema does not declare. `output` is what Zod has made of it, if anything. */
export const undeclaredIn = (schema: Schema, input: unknown, output: unknown): ReadonlyArray<Keys> =>
  walk([schema], { input, output }, new Set())
