import type * as t from 'io-ts'
import { dateAt } from './calendar.js'
import { parseInstant, printInstant, quickInstant } from './iso8601.js'
import { Refused, refused, twoWay } from './make.js'
import { parseBigint, parseBoolean, parseInteger, parseNumber, printNumber } from './numerals.js'
import { baseOf, scalarIs, scalarName, timeOf, type Base, type ScalarTypes } from './scalars.js'
import type { Scalar } from './traits.js'
import { fromUtf8, toUtf8 } from './utf8.js'

type Way = (value: never, to: Scalar) => unknown

const bit = (value: number | bigint): boolean | Refused =>
  Number(value) === 1 || (Number(value) === 0 ? false : refused('expected 0 or 1'))

const exactly = (value: bigint): number | Refused =>
  Number.isSafeInteger(Number(value)) ? Number(value) : refused('expected an integer that a number holds safely')

/** The conversions between the base scalars. Each has one the other way. */
const WAYS: { readonly [From in Base]: { readonly [To in Base]?: Way } } = {
  string: {
    number: (text: string, to) => (to.startsWith('int') ? parseInteger : parseNumber)(text.trim()),
    bigint: (text: string) => parseBigint(text.trim()),
    boolean: (text: string) => parseBoolean(text.trim()),
    date: (text: string) => quickInstant(text) ?? parseInstant(text.trim()),
    bytes: toUtf8
  },
  number: {
    string: (value: number) => (Number.isFinite(value) ? printNumber(value) : refused('expected a finite number')),
    bigint: (value: number) => (Number.isSafeInteger(value) ? BigInt(value) : refused('expected a safe integer')),
    boolean: bit,
    date: (value: number) =>
      Number.isInteger(value) ? dateAt(value) : refused('expected whole milliseconds since 1970')
  },
  bigint: {
    string: (value: bigint) => String(value),
    number: exactly,
    boolean: bit,
    date: (value: bigint) => dateAt(Number(value))
  },
  boolean: {
    string: (value: boolean, to) => String(to === 'char' ? Number(value) : value),
    number: (value: boolean) => Number(value),
    bigint: (value: boolean) => BigInt(value)
  },
  date: { string: printInstant, number: timeOf, bigint: (date: Date) => BigInt(timeOf(date)) },
  bytes: { string: fromUtf8 }
}

const hasMeaning = (from: Scalar, to: Scalar): boolean =>
  (baseOf(from) === baseOf(to) || baseOf(to) in WAYS[baseOf(from)]) &&
  !([from, to].includes('date') && [from, to].some((scalar) => /^(char|float32|int8|int16|int32)$/.test(scalar)))

const parserOf = (from: Scalar, to: Scalar): ((input: unknown) => unknown) => {
  const [way, takes, gives] = [WAYS[baseOf(from)][baseOf(to)], scalarIs[from], scalarIs[to]]
  return (input) => {
    if (!takes(input)) return refused(`expected ${scalarName[from]}`)
    const result = way === undefined ? input : way(input as never, to)
    return result instanceof Refused || gives(result) ? result : refused(`expected ${scalarName[to]}`)
  }
}

const conversions = /* @__PURE__ */ new Map<string, t.Mixed>()

/** The step between two scalars, or undefined if the pair has no meaning. */
export const conversion = (from: Scalar, to: Scalar): t.Mixed | undefined => {
  if (!hasMeaning(from, to)) return undefined
  const name = `convert(${from}, ${to})`
  if (!conversions.has(name)) {
    const [there, back] = [parserOf(from, to), parserOf(to, from)]
    const is = (value: unknown): boolean => {
      const again = there(back(value))
      return !(again instanceof Refused) && (typeof again === 'object' || Object.is(again, value))
    }
    conversions.set(name, twoWay(name, is, there, back, { input: from, output: to, recipe: ['convert'] }))
  }
  return conversions.get(name)
}

type Timeless = 'char' | 'float32' | 'int8' | 'int16' | 'int32' | 'boolean' | 'bytes'

/** The scalars that `From` converts to. */
export type ConvertsTo<From extends Scalar> = From extends 'bytes'
  ? 'string' | 'char' | 'bytes'
  : From extends 'date'
    ? Exclude<Scalar, Timeless>
    : Exclude<Scalar, (From extends Timeless ? 'date' : never) | (From extends 'string' | 'char' ? never : 'bytes')>

/**
 * The step between two scalars, which is also what the `coerce` option uses. Whatever would be lost is an issue.
 *
 * @example
 * S.convert('string', 'int8').decode('12') // => E.right(12)
 * S.convert('string', 'int8').decode('300')._tag // => 'Left'
 */
export const convert = <From extends Scalar, To extends ConvertsTo<From>>(
  from: From,
  to: To
): t.Type<ScalarTypes[To], ScalarTypes[From], unknown> => {
  const step = conversion(from, to)
  if (step === undefined) throw new RangeError(`there is no conversion from ${from} to ${to}`)
  return step
}

/**
 * Every scalar, with those that it converts to.
 *
 * @example
 * new Map(S.conversionTable()).get('bytes') // => ['string', 'char', 'bytes']
 */
export const conversionTable = (): ReadonlyArray<readonly [Scalar, ReadonlyArray<Scalar>]> => {
  const scalars = Object.keys(scalarName) as Array<Scalar>
  return scalars.map((from) => [from, scalars.filter((to) => hasMeaning(from, to))])
}
