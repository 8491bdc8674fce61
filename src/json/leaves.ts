import type * as t from 'io-ts'
import { bareName } from '../shape/untagged/names.js'
import { traitsOf, type Scalar } from '../step/traits.js'
import { among, type JsonSchema } from './Schema.js'

const text = (keywords?: JsonSchema): JsonSchema => ({ type: 'string', ...keywords })

const integer = (minimum: number, maximum: number): JsonSchema => ({ type: 'integer', minimum, maximum })

export const SAFE_INTEGER: JsonSchema = /* @__PURE__ */ integer(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER)

/** A Date, bytes and a bigint are not JSON. */
export const ofScalar = (scalar: Scalar): JsonSchema | undefined => {
  const bits = /^int(8|16|32)$/.exec(scalar)?.[1]
  if (bits) return integer(-(2 ** (+bits - 1)), 2 ** (+bits - 1) - 1)
  const others: Partial<Record<Scalar, JsonSchema>> = {
    string: text(),
    char: text({ minLength: 1, maxLength: 1 }),
    boolean: { type: 'boolean' },
    number: { type: 'number' },
    float32: { type: 'number', format: 'float' },
    int: SAFE_INTEGER
  }
  return others[scalar]
}

const DIGITS = /* @__PURE__ */ text({ pattern: '^-?\\d+$' })

const NUMERAL = /* @__PURE__ */ text({ pattern: '^-?\\d+(\\.\\d+)?([eE][+-]?\\d+)?$' })

/** The key of a record is text, also where it stands for a number. No keyword gives the bounds of that. */
export const asKey = (schema: JsonSchema): JsonSchema => {
  const is = (other: JsonSchema): boolean =>
    JSON.stringify({ ...schema, description: undefined }) === JSON.stringify(other)
  return is({ type: 'number' }) ? NUMERAL : is(SAFE_INTEGER) ? DIGITS : schema
}

const INSTANT = /* @__PURE__ */ text({ format: 'date-time' })

/** The milliseconds that a Date can have. */
const SPAN = 8.64e15

/** What our steps write, and the leaves of io-ts-types, by name. */
const byName = (name: string): JsonSchema | undefined => {
  const forms: ReadonlyArray<readonly [RegExp, JsonSchema]> = [
    [/^(int|bigint|Int|BigInt)FromString$/, DIGITS],
    [/^[nN]umberFromString$/, NUMERAL],
    [/^[bB]ooleanFromString$/, among(['true', 'false'])],
    [/^BooleanFromNumber$/, { type: 'number' }],
    [/^(dateFromIso(In\(.*)?|DateFromISOString)$/, INSTANT],
    [/^(dateFromMillis|DateFromNumber)$/, integer(-SPAN, SPAN)],
    [/^(dateFromUnixSeconds\w*|DateFromUnixTime)$/, integer(-SPAN / 1000, SPAN / 1000)],
    [/^calendarDateFromIso$/, text({ format: 'date' })],
    [/^urlFromString$/, text({ format: 'uri' })],
    [/^jsonFromString$/, text({ contentMediaType: 'application/json' })],
    [/^bytesFromBase64$/, text({ contentEncoding: 'base64' })],
    [/^bytesFromHex$/, text({ pattern: '^([0-9a-fA-F]{2})*$' })],
    [/^UUID$/, text({ format: 'uuid' })],
    [/^NonEmptyString$/, text({ minLength: 1 })]
  ]
  return forms.find(([names]) => names.test(name))?.[1]
}

const WRITTEN: Partial<Record<Scalar, string>> = {
  boolean: 'booleanFromString',
  date: 'dateFromIso',
  number: 'numberFromString',
  float32: 'numberFromString'
}

/** What one of our steps writes, and so what it reads, less the other spellings that it takes. */
export const ofStep = (step: t.Decoder<unknown, unknown>): JsonSchema | undefined => {
  const { input, output, table, open, recipe } = traitsOf(step) ?? {}
  if (table) return open ? text() : among([...table.keys()])
  const converts =
    recipe?.[0] === 'convert' && input === 'string' && output
      ? (WRITTEN[output] ?? (/int/.test(output) ? 'intFromString' : ''))
      : undefined
  return input && (byName(converts ?? step.name) ?? ofScalar(input))
}

/** What a leaf of io-ts-types writes, if that is not its value. */
export const ofNamed = (codec: t.Mixed): JsonSchema | undefined =>
  /^[A-Z]/.test(bareName(codec.name)) ? byName(bareName(codec.name)) : undefined

/** Whether a codec that is known only by what it takes writes a scalar as it is. A sample that it refuses says nothing. */
export const keepsScalar = (codec: t.Mixed, scalar: Scalar): boolean => {
  const samples: Partial<Record<Scalar, unknown>> = { string: 'a', number: 1, boolean: true }
  try {
    return !(scalar in samples) || codec.encode(samples[scalar]) === samples[scalar]
  } catch {
    return true
  }
}
