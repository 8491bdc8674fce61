import * as t from 'io-ts'
import type { Option } from 'fp-ts/lib/Option.js'
import { same } from '../value/equal.js'
import { refused, validateWith } from './make.js'
import { traitsOf, withTraits } from './traits.js'

/**
 * A two-way step the other way round. It reads what the step writes, and writes back only text in its own form.
 *
 * @example
 * S.flip(S.intFromString).decode(7) // => E.right('7')
 */
export const flip = <A, O>(step: t.Type<A, O, unknown>): t.Type<O, A, unknown> => {
  const name = `flip(${step.name})`
  const back = (output: unknown): t.Validation<A> => step.decode(output)
  const is = (u: unknown): u is O => {
    const result = back(u)
    return result._tag === 'Right' && step.is(result.right) && same(step.encode(result.right), u)
  }
  const encode = (output: O): A => {
    const result = back(output)
    if (result._tag === 'Left') throw new RangeError(`${name} cannot encode a value that its is refuses`)
    return result.right
  }
  const parse = validateWith((u) =>
    step.is(u) ? step.encode(u) : refused(`expected a value that ${step.name} can write without loss`)
  )
  const flipped = new t.Type<O, A, unknown>(name, is, parse, encode)
  const traits = traitsOf(step)
  if (traits === undefined) return flipped
  const { input, output, quickBack } = traits
  return withTraits(flipped, {
    ...(output && { input: output }),
    ...(input && { output: input }),
    ...(quickBack && { quick: quickBack }),
    recipe: ['flip', step]
  })
}

const anything = <A>(_: unknown): _ is A => true

/**
 * A pair of functions that undo each other. `is` says which values can go back; by default all can.
 *
 * @example
 * const percent = S.iso((share: number) => share * 100, (points) => points / 100)
 * percent.decode(0.5) // => E.right(50)
 * percent.encode(50) // => 0.5
 */
export const iso = <O, A>(
  to: (input: O) => A,
  from: (value: A) => NoInfer<O>,
  is: t.Is<A> = anything
): t.Type<A, O, O> => new t.Type<A, O, O>('iso', is, (input) => t.success(to(input)), from)

/**
 * A monocle-ts Iso, of either API, as a step.
 *
 * @example
 * S.fromIso(new Iso((n: number) => -n, (n) => -n)).decode(1) // => E.right(-1)
 */
export const fromIso = <O, A>(optic: {
  readonly get: (input: O) => A
  readonly reverseGet: (value: A) => O
}): t.Type<A, O, O> => iso(optic.get, optic.reverseGet)

/**
 * A monocle-ts Prism, of either API, as a step. A value goes back only if the prism reads it again.
 *
 * @example
 * const even = S.fromPrism(Prism.fromPredicate((n: number) => n % 2 === 0), 'expected an even number')
 * even.decode(2) // => E.right(2)
 * even.decode(3)._tag // => 'Left'
 */
export const fromPrism = <O, A>(
  optic: { readonly getOption: (input: O) => Option<A>; readonly reverseGet: (value: A) => O },
  message = 'expected a value that the prism matches'
): t.Type<A, O, O> => {
  const is = (u: unknown): u is A => {
    try {
      const again = optic.getOption(optic.reverseGet(u as A))
      return again._tag === 'Some' && same(again.value, u)
    } catch {
      return false
    }
  }
  const validate: t.Validate<O, A> = (input, context) => {
    const focus = optic.getOption(input)
    return focus._tag === 'Some' ? t.success(focus.value) : t.failure(input, context, message)
  }
  return new t.Type('prism', is, validate, optic.reverseGet)
}
