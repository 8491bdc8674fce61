import type { Right } from 'fp-ts/lib/Either.js'
import type { Primitive, Unbranded } from '../shape/Norm.js'
import type { Absence, MayBeAbsent, Notes } from './Draft.js'

/** A mapping that is not defined yet. */
export interface Lazy<M> {
  readonly lazy: () => M
}

/** What a rule takes as a step: an io-ts codec or decoder, a mapping, `lazy`, or a Standard Schema. */
export type StepLike =
  | { readonly decode: (input: never) => unknown }
  | { readonly '~types': unknown }
  | Lazy<unknown>
  | { readonly '~standard': unknown }

/** A Standard Schema that is no io-ts codec. A mapping is one too, and is told apart before this is asked. */
export interface Schema<I, A> {
  readonly '~standard': { readonly types?: { readonly input: I; readonly output: A } | undefined }
  readonly asDecoder?: undefined
}

/** What a step takes. One that takes `unknown` is held to what it encodes to. */
export type InputOf<Step> =
  Step extends Lazy<infer M>
    ? InputOf<M>
    : Step extends { readonly '~types': { readonly source: (source: infer S) => void } }
      ? S
      : Step extends Schema<infer I, unknown>
        ? I
        : Step extends { readonly decode: (input: infer I) => unknown }
          ? unknown extends I
            ? Step extends { readonly _O: infer O }
              ? O
              : unknown
            : I
          : never

export type OutputOf<Step> =
  Step extends Lazy<infer M>
    ? OutputOf<M>
    : Step extends { readonly '~types': { readonly target: infer T } }
      ? T
      : Step extends Schema<unknown, infer A>
        ? A
        : Step extends { readonly decode: (input: never) => infer Result }
          ? Result extends Right<infer A>
            ? A
            : never
          : never

/** An array is read, never changed, so a readonly one will do. */
export type Readable<I> =
  I extends Array<infer Item> ? (number extends I['length'] ? ReadonlyArray<Item> : Readonly<I>) : I

/**
 * Whether a step can be given a source. One that validates `unknown` also takes an unknown source, and one that only
 * narrows a primitive, as `t.keyof` does, takes the primitive.
 */
export type Takes<Step, Source> = [Source] extends [Readable<InputOf<Step>>]
  ? true
  : Step extends
        | { readonly decode: (input: unknown) => unknown }
        | (Schema<unknown, unknown> & { readonly '~types'?: { readonly input: unknown } | undefined })
    ? unknown extends Source
      ? true
      : [Source, InputOf<Step>, Unbranded<OutputOf<Step>>] extends [
            Record<string, unknown> | ReadonlyArray<unknown>,
            Source,
            unknown
          ]
        ? true
        : [Source, InputOf<Step>, OutputOf<Step>, InputOf<Step>] extends [
              Primitive,
              Source,
              InputOf<Step>,
              OutputOf<Step>
            ]
          ? true
          : false
    : false

/** A mapping between these very types. It needs no further check, which the compiler could not make of a type parameter. */
export interface Exactly<Source, Target> {
  readonly '~types': { readonly source: (source: Source) => void; readonly target: Target }
}

/** What is wrong with a step between two types, as text that names the path. */
export type StepFaults<Step, Source, Target, P> = [Step] extends [undefined]
  ? never
  : | (Takes<Step, Source> extends true ? never : `${P & string}: the step does not take every value of the source`)
    | ([OutputOf<Step>] extends [Target | Absence]
        ? never
        : `${P & string}: the step does not give the type of the target`)

export type IsTwoWay<Step> =
  Step extends Lazy<infer M>
    ? IsTwoWay<M>
    : Step extends { readonly reverse: unknown } | { readonly is: unknown; readonly encode: unknown }
      ? true
      : false

export type HowOf<Step> = [Step] extends [undefined] ? 'copy' : IsTwoWay<Step> extends true ? 'step' : 'decoder'

export type Merges<Step> =
  Step extends Lazy<infer M>
    ? Merges<M>
    : Step extends { readonly '~types': { readonly patch: true } }
      ? { readonly merges: true }
      : unknown

export type StepMayBeAbsent<Step> = [Step] extends [undefined] ? false : MayBeAbsent<OutputOf<Step>>

/** What a nested mapping asks of the draft around it. */
export type EffectsOf<Step> =
  Step extends Lazy<infer M>
    ? EffectsOf<M>
    : Step extends { readonly '~types': { readonly effect: infer E; readonly env: infer Env } }
      ? E extends 'none'
        ? never
        : Notes<'needs', Env> | (E extends 'task' ? Notes<'lookup', true> : never)
      : never
