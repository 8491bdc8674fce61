import { isDate, isMap, isObject, isPlain, isSet } from '../shape/values.js'
import { partsAt, readersOf, reshapes } from './readers.js'
import { checksOf, type Schema } from './Schema.js'

type Keys = ReadonlyArray<string | number>

const isOfType =
  (types: RegExp) =>
  (schema: Schema): boolean =>
    types.test(schema._zod.def.type)

const alters = (schema: Schema): boolean =>
  reshapes(schema) ||
  isOfType(/^(catch|success)$/)(schema) ||
  checksOf(schema).some(({ _zod }) => _zod.def.check === 'overwrite')

/** Whether a schema is given the value whole, and so has no keys to declare. */
const takesWhole = /* @__PURE__ */ isOfType(/^(any|unknown|custom|transform)$/)

const takesParts = (schema: Schema): boolean =>
  readersOf([schema]).some((each) => takesWhole(each) || isOfType(/^(object|record|array|tuple|set|map)$/)(each))

const hasParts = (value: unknown): boolean => isObject(value) && !isDate(value)

/** What Zod has made of a part, unless a function may have made it. */
const knownOutput = (readers: ReadonlyArray<Schema>, output: unknown): unknown => {
  const mayGive = ({ _zod: { def } }: Schema): boolean =>
    def.type !== 'pipe' || !hasParts(output) || takesParts(def.out)
  return readers.some((each) => alters(each) && takesParts(each) && mayGive(each)) ? undefined : output
}

const entriesOf = (value: unknown): ReadonlyArray<readonly [string | number, unknown]> =>
  Array.isArray(value) || isSet(value)
    ? [...value].map((item, i) => [i, item])
    : isMap(value)
      ? [...(value as Map<string, unknown>)]
      : Object.entries(isObject(value) ? value : {})

const typesFor = (input: object): RegExp =>
  Array.isArray(input) ? /^(array|tuple)$/ : isSet(input) ? /^set$/ : isMap(input) ? /^map$/ : /^(object|record)$/

const renamesKeys = ({ _zod: { def } }: Schema): boolean =>
  def.type === 'record' && readersOf([def.keyType]).some((key) => alters(key) || key._zod.def.type === 'number')

const walk = (
  schemas: ReadonlyArray<Schema>,
  input: unknown,
  made: unknown,
  above: Set<unknown>
): ReadonlyArray<Keys> => {
  if (!isObject(input) || above.has(input)) return []
  const readers = readersOf(schemas, input)
  const [owners, wholes, output] = [
    readers.filter(isOfType(typesFor(input))),
    readers.filter(takesWhole),
    knownOutput(readers, made)
  ]
  // Zod has taken it whole, or for a scalar.
  if (owners.length === 0 || output === input || (output !== undefined && !hasParts(output))) return []
  const [entries, parts] = [entriesOf(input), new Map(entriesOf(output))]
  // Two elements of a Set may have become one.
  if (isSet(output) && parts.size !== entries.length) parts.clear()
  const [hasKeys, showsDrops] = [
    owners.some(isOfType(/^(object|record)$/)),
    isPlain(output) && !owners.some(renamesKeys)
  ]
  above.add(input)
  const found = entries.flatMap(([key, part]): ReadonlyArray<Keys> => {
    const own = partsAt(owners, key)
    // Another member of a union may declare it than the one that Zod has taken.
    if (hasKeys && (own.length + wholes.length === 0 || (showsDrops && !parts.has(key)))) return [[key]]
    return walk([...own, ...wholes], part, parts.get(key), above).map((keys) => [key, ...keys])
  })
  above.delete(input)
  return found
}

/** The paths of the keys of an input that a schema does not declare. `output` is what Zod has made of it, if anything. */
export const undeclaredIn = (schema: Schema, input: unknown, output: unknown): ReadonlyArray<Keys> =>
  walk([schema], input, output, new Set())
