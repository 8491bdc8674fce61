import type { Constraint } from '../shape/description.js'
import { atOnce, checksOf, ownMessage, type Check, type CheckDefinition, type Payload, type Schema } from './Schema.js'

type Said = Omit<Constraint, 'test'>

const said = (name: string, expected: string, ...args: ReadonlyArray<unknown>): Said => ({
  name,
  args,
  message: `expected ${expected}`
})

const NUMBERS: Readonly<Record<string, readonly [number, number]>> = {
  safeint: [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER],
  int32: [-(2 ** 31), 2 ** 31 - 1],
  uint32: [0, 2 ** 32 - 1]
}

/** A check in the terms of our own constraints, by which the laws make values and JSON Schema describes them. */
export const saidOf = (def: CheckDefinition): Said => {
  const { value, inclusive, format } = def
  const [least, most, exactly] = [def.minimum, def.maximum, def.length ?? def.size]
  const bound = value instanceof Date ? value.toISOString() : String(value)
  switch (def.check) {
    case 'greater_than':
      return inclusive ? said('min', `at least ${bound}`, value) : said('above', `more than ${bound}`, value)
    case 'less_than':
      return inclusive ? said('max', `at most ${bound}`, value) : said('below', `less than ${bound}`, value)
    case 'min_length':
    case 'min_size':
      return said('minLength', `a length of at least ${least}`, least)
    case 'max_length':
    case 'max_size':
      return said('maxLength', `a length of at most ${most}`, most)
    case 'length_equals':
    case 'size_equals':
      return said('length', `a length of ${exactly}`, exactly)
    case 'multiple_of':
      return said('multipleOf', `a multiple of ${bound}`, value)
    case 'number_format':
    case 'bigint_format': {
      const range = NUMBERS[format]
      if (format === 'float64') return said('finite', 'a finite number')
      if (range === undefined) return said('refine', `a number that fits ${format}`)
      return said(
        'integer',
        format === 'safeint' ? 'a safe integer' : `an integer from ${range.join(' to ')}`,
        ...range
      )
    }
    case 'string_format':
      // A format of the user's own may have the name of a known one.
      if (def.fn)
        return def.pattern
          ? said('pattern', `text in the format ${format}`, def.pattern)
          : said('refine', `text in the format ${format}`)
      return format === 'regex' || /_with$|^includes$/.test(format)
        ? said('pattern', `text that matches ${String(def.pattern)}`, def.pattern)
        : // Zod does not go by its pattern for IPv6, which refuses an embedded IPv4 address.
          said('format', `text in the format ${format}`, format, /v6$/.test(format) ? undefined : def.pattern)
    default:
      return said('refine', 'a value that its Zod check accepts')
  }
}

const passes = ({ _zod: { def, check } }: Check, value: unknown): boolean => {
  const payload: Payload = { value, issues: [] }
  if (def.when?.(payload) !== false) atOnce(check(payload))
  return payload.issues.length === 0
}

const overwrites = ({ _zod: { def } }: Check): boolean => def.check === 'overwrite'

/** `meta` and `describe` are checks in name only. */
const checksIn = (schema: Schema): ReadonlyArray<Check> =>
  checksOf(schema).filter(({ _zod: { def } }) => !/^(meta|describe)$/.test(def.check))

/**
 * Whether a schema's checks do more than say yes or no of the input: change the value, place and word issues of their own,
 * or have to be given objects without their undeclared keys.
 */
export const checksDoMore = (schema: Schema): boolean =>
  checksIn(schema).some(({ _zod: { def } }) =>
    def.check === 'custom'
      ? !def.fn ||
        !!def.path ||
        !!def.when ||
        !/^(string|number|boolean|bigint|date|literal|enum|unknown|any)$/.test(schema._zod.def.type)
      : /^(overwrite|propert)/.test(def.check) || def.format === 'url'
  )

/** Whether Zod asks nothing more of a value that fails a check. */
const aborts = ({ _zod: { def } }: Check): boolean =>
  !!def.abort || (def.check === 'number_format' && /int/.test(def.format))

/**
 * The checks that a target has to pass. A target is not changed, so blank text for `trim().min(1)` is judged as what that
 * would make of it, if a second pass would change nothing more.
 */
export const constraintsOf = (schema: Schema): ReadonlyArray<Constraint> => {
  const all = checksIn(schema)
  return all.flatMap((check, i) => {
    if (overwrites(check)) return []
    const [own, changes, gates] = [
      saidOf(check._zod.def),
      all.slice(0, i).filter(overwrites),
      all.slice(0, i).filter(aborts)
    ]
    const change = (value: unknown): unknown => changes.reduce((each, { _zod }) => _zod.def.tx(each), value)
    const settled = (value: unknown): unknown => {
      const once = typeof value === 'object' ? value : change(value)
      return once === value || change(once) === once ? once : value
    }
    const holds = (value: unknown): boolean => gates.some((gate) => !passes(gate, value)) || passes(check, value)
    const test = changes.length === 0 ? holds : (value: unknown): boolean => holds(settled(value))
    return [{ ...own, message: ownMessage(check._zod.def) ?? own.message, test }]
  })
}
