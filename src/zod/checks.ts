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
      if (range === undefined) return said('refine', `a number that fits ${format}`)
      return said(
        'integer',
        format === 'safeint' ? 'a safe integer' : `an integer from ${range.join(' to ')}`,
        ...range
      )
    }
    case 'string_format':
      return format === 'regex' || /_with$|^includes$/.test(format)
        ? said('pattern', `text that matches ${String(def.pattern)}`, def.pattern)
        : said('format', `text in the format ${format}`, format, def.pattern)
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

/** Whether a schema's checks do more than say yes or no: change the value, or place and word issues of their own. */
export const checksDoMore = (schema: Schema): boolean =>
  checksIn(schema).some(({ _zod: { def } }) =>
    def.check === 'custom'
      ? !def.fn || !!def.path || !!def.when
      : /^(overwrite|propert)/.test(def.check) || def.format === 'url'
  )

/**
 * The checks that hold of a schema's output, which are those after the last that changes it. A target is not changed, so
 * blank text for `trim().min(1)` is judged as what that would make of it, if a second pass would change nothing more.
 */
export const constraintsOf = (schema: Schema): ReadonlyArray<Constraint> => {
  const all = checksIn(schema)
  const [changes, checks] = [all.filter(overwrites), all.slice(all.map(overwrites).lastIndexOf(true) + 1)]
  const change = (value: unknown): unknown => changes.reduce((each, { _zod }) => _zod.def.tx(each), value)
  const settled = (value: unknown): unknown => {
    const once = typeof value === 'object' ? value : change(value)
    return once === value || change(once) === once ? once : value
  }
  return checks.map((check, i) => {
    const [own, gates] = [saidOf(check._zod.def), checks.slice(0, i).filter(({ _zod }) => _zod.def.abort)]
    const holds = (value: unknown): boolean => gates.some((gate) => !passes(gate, value)) || passes(check, value)
    return {
      ...own,
      message: ownMessage(check._zod.def) ?? own.message,
      test: changes.length === 0 ? holds : (value) => holds(settled(value))
    }
  })
}
