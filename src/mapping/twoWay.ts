import * as t from 'io-ts'
import { Prism } from 'monocle-ts'
import { fromEither } from '#fp-ts/Option'
import { lastStage, withReverse } from '../draft/Recipe.js'
import { DefinitionError } from '../issue/errors.js'
import { toValidation } from '../issue/validation.js'
import type { Whole } from '../shape/derived/ValueTypes.js'
import { pairUp, recipeOrThrow } from './assemble.js'
import type { Mapping, TwoWay } from './Mapping.js'
import { reverseOf } from './compose.js'
import { decode, orThrow } from './derive.js'

/**
 * Two mappings as each other's reverse. `Laws` can tell whether they are.
 *
 * @example
 * const there = pipe(M.between(t.number, t.string), M.computed('', (cents) => `${cents}c`), M.build)
 * const back = pipe(M.between(t.string, t.number), M.computed('', (text) => parseInt(text)), M.build)
 * M.twoWay(there, back).reverse('5c') // => E.right(5)
 */
export const twoWay = <S, T, I, J>(forward: Mapping<S, T, I>, backward: Mapping<T, S, J>): TwoWay<S, T, I, J> =>
  pairUp(recipeOrThrow(forward), recipeOrThrow(backward)) as TwoWay<S, T, I, J>

const backOf = <S, T>(mapping: TwoWay<S, T>): ((target: T) => S) => {
  if (reverseOf(mapping) !== undefined) return orThrow(mapping.reverse)
  throw new DefinitionError([
    { code: 'one_way', path: '', message: 'expected a two-way mapping; build it with buildBoth or twoWay' }
  ])
}

/**
 * A two-way mapping as an io-ts codec. `encode` throws a `MappingError` for a value that cannot go back.
 *
 * @example
 * const Id = M.toCodec(M.buildBoth(M.between(t.string, t.number, { coerce: true })))
 * Id.decode('7') // => E.right(7)
 * Id.encode(7) // => '7'
 */
export const toCodec = <S, T, I, J>(mapping: TwoWay<S, T, I, J>, name?: string): t.Type<T, I, unknown> & Whole => {
  const recipe = recipeOrThrow(mapping)
  const [{ source }, { target }] = [recipe.stages[0].definition, lastStage(recipe).definition]
  const [there, back] = [decode(mapping), backOf(mapping)]
  const validate: t.Validate<unknown, T> = (input, context) => {
    const result = there(input)
    return result._tag === 'Right' ? result : toValidation(result.left, context)
  }
  const encode = (value: T): I => source.encode(back(value)) as I
  return withReverse(new t.Type<T, I, unknown>(name ?? target.name, target.is, validate, encode), mapping.reverse)
}

/** A two-way mapping as a monocle-ts Prism. `reverseGet` throws a `MappingError` for a value that cannot go back. */
export const toPrism = <S, T, I, J>(mapping: TwoWay<S, T, I, J>): Prism<S, T> =>
  new Prism((source: S) => fromEither(mapping(source)), backOf(mapping))
