import * as fc from 'fast-check'
import type * as t from 'io-ts'
import { fromNullable } from '#fp-ts/Option'
import type { Constraint } from '../shape/description.js'
import { traitsOf, type Scalar } from '../step/traits.js'
import { scalarArbitrary } from './scalars.js'

const json = (): fc.Arbitrary<unknown> =>
  fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.parse(JSON.stringify(value)) as unknown)

/** The values that one of our steps admits. */
const ofStep = (step: t.Mixed, constraints: ReadonlyArray<Constraint>): fc.Arbitrary<unknown> | undefined => {
  const { recipe: [name, inner] = [], table, input, output } = traitsOf(step) ?? {}
  const decoded = (inputs: fc.Arbitrary<unknown>): fc.Arbitrary<unknown> =>
    inputs.map((each) => step.decode(each)).map((result) => (result._tag === 'Right' ? result.right : undefined))
  if (table !== undefined) return fc.constantFrom(...table.values())
  switch (name) {
    case 'flip':
      return opaqueArbitrary(inner as t.Mixed, [])?.map((value) => (inner as t.Mixed).encode(value))
    case 'jsonFromString':
      return json()
    case 'urlFromString':
      return decoded(fc.webUrl({ withQueryParameters: true }))
    case 'calendarDateFromIso':
      return decoded(scalarArbitrary('date').map((date) => (date as Date).toISOString().slice(0, 10)))
    case 'split':
      return fc.array(fc.stringMatching(/^\w{1,5}$/), { maxLength: 4 })
    case 'emptyAsNull':
    case 'bytesFromUtf8':
      return decoded(fc.string())
    case 'convert':
      return fc.oneof(
        scalarArbitrary(output as Scalar, constraints),
        decoded(scalarArbitrary(input as Scalar)),
        decoded(fc.constantFrom(0, 1, 0n, 1n, '0', '1', true))
      )
    default:
      // What a step cannot hold, such as milliseconds, is taken off by one trip through it.
      return (
        output &&
        scalarArbitrary(output, constraints).chain((value) =>
          step.is(value)
            ? fc.constant(value)
            : decoded(fc.constant(step.encode(name === 'trim' ? (value as string).trim() : value)))
        )
      )
  }
}

const NAMED: Readonly<Record<string, Scalar>> = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  Int: 'int',
  Date: 'date',
  DateFromISOString: 'date',
  DateFromNumber: 'date',
  NumberFromString: 'number',
  IntFromString: 'int',
  BigIntFromString: 'bigint',
  BooleanFromString: 'boolean',
  BooleanFromNumber: 'boolean'
}

/** The codecs of io-ts-types show nothing but their names. Whatever is drawn for one is still checked by its `is`. */
const byName = (name: string, constraints: ReadonlyArray<Constraint> = []): fc.Arbitrary<unknown> | undefined => {
  if (Object.hasOwn(NAMED, name)) return scalarArbitrary(NAMED[name] as Scalar, constraints)
  if (name === 'DateFromUnixTime') return fc.nat().map((seconds) => new Date(seconds * 1000))
  if (name === 'Json' || name === 'JsonFromString') return json()
  if (name === 'UnknownArray') return fc.array(json(), { maxLength: 3 })
  if (name === 'UnknownRecord' || name === 'object') return fc.dictionary(fc.string(), json(), { maxKeys: 3 })
  const [, container, inner = ''] = /^(?:Readonly)?(Option|NonEmptyArray|Set)<(.*)>$/.exec(name) ?? []
  const item = container === undefined ? undefined : byName(inner)
  if (item === undefined) return undefined
  if (container === 'Option') return fc.option(item).map(fromNullable)
  return container === 'Set' ? fc.array(item).map((items) => new Set(items)) : fc.array(item, { minLength: 1 })
}

export const unknownArbitrary = json

/** Values for a codec that shows no structure, if it is one that we know. */
export const opaqueArbitrary = (
  codec: t.Mixed,
  constraints: ReadonlyArray<Constraint>
): fc.Arbitrary<unknown> | undefined =>
  traitsOf(codec) === undefined ? byName(codec.name, constraints) : ofStep(codec, constraints)?.filter(codec.is)
