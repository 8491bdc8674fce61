import * as t from 'io-ts'
import type { Option } from 'fp-ts/lib/Option.js'
import { same } from '../value/equal.js'
import { decoderOf, refused, validateWith, type OneWay } from './make.js'
import { traitsOf, withTraits } from './traits.js'

/** A two-way step the other way round. It reads what the step writes, and writes back only text in its own form. */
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

/** A pair of functions that undo each other. `is` says which values can go back; by default all can. */
export const iso = <O, A>(
  to: (input: O) => A,
  from: (value: A) => NoInfer<O>,
  is: t.Is<A> = anything
): t.Type<A, O, O> => new t.Type<A, O, O>('iso', is, (input) => t.success(to(input)), from)

/** A monocle-ts Iso, of either API, as a step. */
export const fromIso = <O, A>(optic: {
  readonly get: (input: O) => A
  readonly reverseGet: (value: A) => O
}): t.Type<A, O, O> => iso(optic.get, optic.reverseGet)

/** A monocle-ts Prism, of either API, as a step. A value goes back only if the prism reads it again. */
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

/** The part of Standard Schema v1 that `fromStandard` uses. */
export interface StandardSchema<I, A> {
  readonly '~standard': {
    readonly vendor: string
    readonly validate: (value: unknown) => unknown
    readonly types?: { readonly input: I; readonly output: A } | undefined
  }
}

interface StandardResult {
  readonly value?: unknown
  readonly issues?: ReadonlyArray<{
    readonly message: string
    readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }>
  }>
}

/**
 * A Zod, Valibot or other Standard Schema as a one-way step. Its issues keep their paths. Its messages may quote the
 * input, so they are kept only with `{ messages: true }`.
 */
export const fromStandard = <I, A>(
  schema: StandardSchema<I, A>,
  options: { readonly messages?: boolean } = {}
): OneWay<A, I> => {
  const { vendor } = schema['~standard']
  const step: OneWay<A, I> = decoderOf<A, I>(vendor, (input, context) => {
    const result = schema['~standard'].validate(input) as StandardResult | Promise<unknown>
    if (result instanceof Promise) {
      result.catch(() => undefined)
      return t.failure(input, context, 'expected a schema that validates synchronously; use lookup for one that waits')
    }
    if (result.issues === undefined) return t.success(result.value as A)
    return t.failures(
      result.issues.map(({ message, path = [] }) => {
        let [value, within] = [input, context]
        for (const part of path) {
          const key = typeof part === 'object' ? part.key : part
          value = (Object(value) as Record<PropertyKey, unknown>)[key]
          within = t.appendContext(within, String(key), step, value)
        }
        return {
          value,
          context: within,
          message: options.messages ? message : `expected a value that the ${vendor} schema accepts`
        }
      })
    )
  })
  return step
}
