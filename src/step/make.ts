import * as t from 'io-ts'
import { withTraits, type Traits } from './traits.js'

/** Why a parser refuses its input. The message holds none of that input. */
export class Refused {
  constructor(readonly message: string) {}
}

export const refused = (message: string): Refused => new Refused(message)

/** A step that cannot run backwards. `O` is the input that it expects, which `field` checks the source against. */
export interface OneWay<A, O> extends t.Decoder<unknown, A> {
  readonly _A: A
  readonly _O: O
}

export type Parser<A> = (input: unknown) => A | Refused

export const validateWith =
  <A>(parse: Parser<A>): t.Validate<unknown, A> =>
  (input, context) => {
    const result = parse(input)
    return result instanceof Refused ? t.failure(input, context, result.message) : t.success(result)
  }

export const decoderOf = <A, O>(name: string, validate: t.Validate<unknown, A>): OneWay<A, O> => {
  const decoder = {
    name,
    validate,
    decode: (input: unknown) => validate(input, [{ key: '', type: decoder, actual: input }])
  } as OneWay<A, O>
  return decoder
}

const quickly =
  <A>(parse: Parser<A>) =>
  (input: unknown): A | undefined => {
    const result = parse(input)
    return result instanceof Refused ? undefined : result
  }

/** One of our two-way steps. `is` has to admit exactly the values that come back from `parse(encode(value))`. */
export const twoWay = <A, O>(
  name: string,
  is: (u: unknown) => boolean,
  parse: Parser<A>,
  encode: (value: A) => O,
  traits: Traits
): t.Type<A, O, unknown> =>
  withTraits(new t.Type<A, O, unknown>(name, is as t.Is<A>, validateWith(parse), encode), {
    quick: quickly(parse),
    quickBack: (value) => (is(value) ? encode(value as A) : undefined),
    recipe: [name],
    ...traits
  })

export const oneWay = <A, O>(name: string, parse: Parser<A>, traits: Traits): OneWay<A, O> =>
  withTraits(decoderOf<A, O>(name, validateWith(parse)), { quick: quickly(parse), ...traits })

/** A parser of text, which is given it without the spaces around it. */
export const ofText =
  <A>(parse: (text: string) => A | Refused): Parser<A> =>
  (input) =>
    typeof input === 'string' ? parse(input.trim()) : refused('expected a string')
