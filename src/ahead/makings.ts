import * as t from 'io-ts'
import { descriptionOf } from '../shape/description.js'
import type { Tagged } from '../shape/read.js'
import { isObject } from '../shape/values.js'
import { traitsOf } from '../step/traits.js'
import { isCodec } from './facts.js'

/** The codecs of io-ts that are made of nothing, as a file of plans names them. */
export const CONSTANTS: ReadonlyMap<unknown, string> = new Map(
  (
    [
      'string',
      'number',
      'boolean',
      'bigint',
      'null',
      'undefined',
      'void',
      'unknown',
      'Int',
      'UnknownArray',
      'UnknownRecord'
    ] as const
  ).map((name) => [t[name], `t.${name}`])
)

const ofTagged = (codec: Tagged): readonly [name: string, ...args: ReadonlyArray<unknown>] | undefined =>
  (
    ({
      ArrayType: ['t.array', codec.type],
      DictionaryType: ['t.record', codec.domain, codec.codomain],
      ExactType: ['t.exact', codec.type],
      InterfaceType: ['t.type', codec.props],
      IntersectionType: ['t.intersection', codec.types],
      KeyofType: ['t.keyof', codec.keys],
      LiteralType: ['t.literal', codec.value],
      PartialType: ['t.partial', codec.props],
      ReadonlyArrayType: ['t.readonlyArray', codec.type],
      TupleType: ['t.tuple', codec.types],
      UnionType: ['t.union', codec.types]
    }) as const
  )[codec._tag as 'ArrayType']

/** The function that makes a codec which the planner has made, as a file of plans names it, and its arguments. */
export const makingOf = (codec: Tagged): ReturnType<typeof ofTagged> => {
  const [description, traits] = [descriptionOf(codec), traitsOf(codec)]
  if (description?.kind === 'option') return ['R.option', description.item]
  return traits?.recipe?.[0] === 'convert' ? ['R.conversion', traits.input, traits.output] : ofTagged(codec)
}

/** One of the samples of `shape/stock.ts` as an expression, which takes nothing from a draft. */
export const sampleText = (value: unknown): string => {
  if (Array.isArray(value)) return `[${value.map(sampleText).join(', ')}]`
  if (!isCodec(value))
    return isObject(value)
      ? `{${Object.entries(value)
          .map(([key, each]) => `${key}: ${sampleText(each)}`)
          .join(', ')}}`
      : JSON.stringify(value)
  if (value._tag === 'RecursiveType') return 't.recursion("", () => t.type({}))'
  const [name, ...args] = makingOf(value) ?? []
  return CONSTANTS.get(value) ?? `${name}(${args.map(sampleText).join(', ')})`
}
