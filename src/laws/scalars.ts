import * as fc from 'fast-check'
import type { Constraint } from '../shape/description.js'
import type { Scalar } from '../step/traits.js'

type Constraints = ReadonlyArray<Constraint>

const argumentsOf = (constraints: Constraints, name: string): ReadonlyArray<ReadonlyArray<unknown>> =>
  constraints.filter((each) => each.name === name).map(({ args }) => args)

const has = (constraints: Constraints, name: string): boolean => argumentsOf(constraints, name).length > 0

const isBrand = (constraints: Constraints, name: string): boolean =>
  argumentsOf(constraints, 'brand').some(([brand]) => brand === name)

/** A value on an exclusive bound is drawn, and sieved out. */
const ALSO: Readonly<Record<string, string>> = { min: 'above', max: 'below', minLength: 'length', maxLength: 'length' }

const bounds = (constraints: Constraints, name: string): Array<number> =>
  constraints.flatMap((each) => (each.name === name || ALSO[name] === each.name ? [Number(each.args[0])] : []))

/** The lengths that the constraints allow, kept small where they leave room. */
export const lengthsOf = (
  constraints: Constraints,
  room: number
): { readonly minLength: number; readonly maxLength: number } => {
  const minLength = Math.max(isBrand(constraints, 'NonEmptyString') ? 1 : 0, ...bounds(constraints, 'minLength'))
  return { minLength, maxLength: Math.min(minLength + room, ...bounds(constraints, 'maxLength')) }
}

/** fast-check cannot draw for every expression, such as one with a lookahead. */
const textMatching = (expression: unknown): fc.Arbitrary<string> | undefined => {
  if (!(expression instanceof RegExp)) return undefined
  try {
    return fc.stringMatching(new RegExp(expression.source, expression.flags.replace('i', '')))
  } catch {
    return undefined
  }
}

const text = (constraints: Constraints): fc.Arbitrary<string> => {
  const [[pattern] = []] = argumentsOf(constraints, 'pattern')
  const [[format, spelling] = []] = argumentsOf(constraints, 'format')
  if (has(constraints, 'uuid') || isBrand(constraints, 'UUID')) return fc.uuid()
  if (format === 'url') return fc.webUrl()
  if (format === 'ipv6') return fc.ipV6()
  if (format === 'date' || format === 'datetime') {
    const instants = date([]).map((each) => each.toISOString())
    const ends = format === 'date' ? [10] : [16, 19, 23]
    return fc.tuple(instants, fc.constantFrom(...ends)).map(([iso, end]) => iso.slice(0, end) + (end > 10 ? 'Z' : ''))
  }
  if (has(constraints, 'email') || format === 'email')
    return fc.stringMatching(/^[a-z][a-z0-9]{0,7}@[a-z]{1,8}\.[a-z]{2,3}$/)
  const matching = textMatching(pattern ?? spelling)
  if (matching) return matching
  if (has(constraints, 'digits')) return number('number', constraints).map(String)
  const { minLength, maxLength } = lengthsOf(constraints, 12)
  if (!has(constraints, 'nonBlank')) return fc.string({ minLength, maxLength })
  return fc
    .string({ minLength: Math.max(minLength - 1, 0), maxLength: Math.max(maxLength - 1, 0) })
    .map((rest) => `a${rest}`)
}

const LIMITS: Partial<Record<Scalar, number>> = {
  int8: 2 ** 7,
  int16: 2 ** 15,
  int32: 2 ** 31,
  int: Number.MAX_SAFE_INTEGER
}

const number = (scalar: Scalar, constraints: Constraints): fc.Arbitrary<number> => {
  const [[whole, fraction = 0] = []] = argumentsOf(constraints, 'digits') as ReadonlyArray<ReadonlyArray<number>>
  const [step = 1] = bounds(constraints, 'multipleOf')
  const integral =
    scalar in LIMITS || has(constraints, 'integer') || (has(constraints, 'multipleOf') && Number.isInteger(step))
  const positive = has(constraints, 'positive')
  if (!integral && whole === undefined) {
    const round = scalar === 'float32' ? Math.fround : Number
    const limit = scalar === 'float32' ? 3e38 : Number.MAX_VALUE
    const min = Math.max(positive ? 1e-30 : -limit, ...bounds(constraints, 'min'))
    const max = Math.min(limit, ...bounds(constraints, 'max'))
    const [low, high] = [Math.max(Math.ceil(min), -1000), Math.min(Math.floor(max), 1000)]
    return fc
      .oneof(fc.double({ min, max, noNaN: true }), ...(low <= high ? [fc.integer({ min: low, max: high })] : []))
      .map((value) => round(value))
  }
  // A decimal is drawn as a count of its smallest units.
  const unit = integral ? 1 : 10 ** fraction
  const limit = Math.min(
    LIMITS[scalar] ?? Number.MAX_SAFE_INTEGER,
    whole === undefined ? Infinity : Math.min(10 ** whole * unit, 1e15)
  )
  const [[least = -limit, most = limit] = []] = argumentsOf(constraints, 'integer') as ReadonlyArray<
    ReadonlyArray<number>
  >
  const min = Math.max(
    positive ? 1 : 1 - limit,
    least,
    ...bounds(constraints, 'min').map((bound) => Math.ceil(bound * unit))
  )
  const max = Math.min(limit - 1, most, ...bounds(constraints, 'max').map((bound) => Math.floor(bound * unit)))
  const stride = Number.isInteger(step) ? step * (step === 1 ? 1 : unit) : 1
  return fc
    .integer({ min: Math.ceil(min / stride) + 0, max: Math.floor(max / stride) })
    .map((count) => (count * stride) / unit)
}

const bigint = (constraints: Constraints): fc.Arbitrary<bigint> => {
  const given = (name: string): Array<bigint> =>
    argumentsOf(constraints, name).map(([bound]) => BigInt(bound as bigint))
  const min = [has(constraints, 'positive') ? 1n : -(2n ** 63n), ...given('min')].reduce((a, b) => (a > b ? a : b))
  const max = given('max').reduce((a, b) => (a < b ? a : b), min < 2n ** 63n ? 2n ** 63n - 1n : min * 2n)
  return fc.bigInt({ min, max })
}

const HOUR = 3_600_000

const date = (constraints: Constraints): fc.Arbitrary<Date> => {
  const now = (name: string): Array<number> =>
    argumentsOf(constraints, name).map(([clock]) => Number((clock as () => unknown)()))
  const min = Math.max(Date.UTC(1900, 0), ...bounds(constraints, 'min'), ...now('future').map((time) => time + HOUR))
  const max = Math.min(
    Math.max(min, Date.UTC(2100, 0)) + HOUR,
    ...bounds(constraints, 'max'),
    ...now('past').map((time) => time - 1)
  )
  return fc.integer({ min: Math.min(min, max), max }).map((time) => new Date(time))
}

/** Values of a scalar, built to satisfy the constraints that it knows. */
export const scalarArbitrary = (scalar: Scalar, constraints: Constraints = []): fc.Arbitrary<unknown> => {
  switch (scalar) {
    case 'string':
      return text(constraints)
    case 'char':
      return fc.string({ unit: 'binary', minLength: 1, maxLength: 1 })
    case 'boolean':
      return fc.boolean()
    case 'bigint':
    case 'int64':
      return bigint(constraints)
    case 'bytes':
      return fc.uint8Array(lengthsOf(constraints, 12))
    case 'date':
      return date(constraints)
    default:
      return number(scalar, constraints)
  }
}
