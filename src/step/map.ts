import * as t from 'io-ts'
import type { Fn } from './calls.js'
import { decoderOf } from './make.js'

/** By this a rule tells its step what it reads, so that the function of a `map` needs no annotation. */
export interface Reading<I> {
  '~reads'?(input: I): void
}

/** The step of `map`. */
export interface Mapped<I, A> extends t.Decoder<I, A>, Reading<I> {}

const FUNCTION = /* @__PURE__ */ Symbol.for('bifocal-ts/function')

/**
 * A one-way step from a function, for `field` and `convert`. Unlike `computed`, it is never given absence by a `field`.
 *
 * @example
 * const draft = M.between(t.type({ name: t.string }), t.type({ size: t.number }))
 * M.orThrow(pipe(draft, M.field('size', 'name', S.map((name) => name.length)), M.build))({ name: 'abc' }) // => { size: 3 }
 */
export const map = <I, A>(f: (input: I) => A): Mapped<I, A> => {
  const validate = Object.assign((input: unknown) => t.success(f(input as I)), { [FUNCTION]: f })
  return decoderOf<A, I>('map', validate)
}

/** The function of a step that is no more than that. */
export const functionOf = (step: { readonly validate?: unknown }): Fn | undefined =>
  (step.validate as { readonly [FUNCTION]?: Fn } | undefined)?.[FUNCTION]
