import * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import { Prism } from 'monocle-ts'
import { fromEither } from '#fp-ts/Option'
import type { Options } from '../draft/Definition.js'
import { isPatch, lastStage, type Effect, type Recipe } from '../draft/Recipe.js'
import { DefinitionError, MappingError } from '../issue/errors.js'
import type { Issues } from '../issue/Issue.js'
import { toValidation } from '../issue/validation.js'
import { planOf, planOfCheck } from '../plan/plan.js'
import { sourceOf } from '../run/compiler.js'
import { entryOf } from '../run/engine.js'
import type { Entry } from '../run/Entry.js'
import { decoderOf, orProblems, pairUp, recipeOrThrow, tryMapping } from './assemble.js'
import type { AnyMapping, Mapping, MappingOf, TwoWay, Typed } from './Mapping.js'

/** The same mapping from `unknown`: it checks the source as it maps. It keeps the kind of a patch, a reader or a task. */
export const decode = <E extends Effect, P extends boolean, S, T, R, I, C>(
  mapping: Typed<E, P, S, T, R, I, C>
): MappingOf<E, P, unknown, T, R, I, C> => decoderOf(mapping) as MappingOf<E, P, unknown, T, R, I, C>

/** The greater of two effects. */
export type Both<E extends Effect, F extends Effect> = 'task' extends E | F
  ? 'task'
  : 'reader' extends E | F
    ? 'reader'
    : 'none'

/** The kind of two mappings in turn. */
export type Composed<First, Second> = [First, Second] extends [
  Typed<infer E, infer P, infer A, unknown, infer R, infer I, infer C>,
  Typed<infer F, infer Q, never, infer T, infer R2, unknown, infer D>
]
  ? [First, Second] extends [
      { readonly reverse: unknown },
      { readonly reverse: Typed<'none', false, never, unknown, never, infer J, never> }
    ]
    ? TwoWay<A, T, I, J>
    : MappingOf<Both<E, F>, true extends P | Q ? true : false, A, T, R & R2, I, C & D>
  : never

export type Giving<T> = Typed<Effect, boolean, never, T, never, unknown, never>

export type SourceOf<M> = M extends Typed<Effect, boolean, infer S, unknown, never, unknown, never> ? S : never

const joined = (first: Recipe, second: Recipe): Recipe => {
  if (isPatch(first) && isPatch(second)) {
    throw new DefinitionError([
      { code: 'conflict', path: '', message: 'two patches have a source each; apply them in turn' }
    ])
  }
  const effect = (['task', 'reader'] as const).find((each) => each === first.effect || each === second.effect) ?? 'none'
  return { stages: [...first.stages, ...second.stages], effect }
}

const reverseOf = (mapping: AnyMapping): Recipe | undefined =>
  'reverse' in mapping ? recipeOrThrow(mapping.reverse as object) : undefined

const composed = (first: AnyMapping, second: AnyMapping): AnyMapping => {
  const [recipe, firstBack, secondBack] = [
    joined(recipeOrThrow(first), recipeOrThrow(second)),
    reverseOf(first),
    reverseOf(second)
  ]
  return firstBack && secondBack ? pairUp(recipe, joined(secondBack, firstBack)) : orProblems(tryMapping(recipe))
}

/** One mapping and then another, as one. It has the effects of both, and is two-way if both are. */
export function compose<First extends Giving<SourceOf<Second>>, Second extends AnyMapping>(
  first: First,
  second: Second
): Composed<First, Second>
/** The same, for `pipe(first, compose(second))`. */
export function compose<Second extends AnyMapping>(
  second: Second
): <First extends Giving<SourceOf<Second>>>(first: First) => Composed<First, Second>
export function compose(one: AnyMapping, other?: AnyMapping): unknown {
  return other === undefined ? (first: AnyMapping) => composed(first, one) : composed(one, other)
}

/** Two mappings as each other's reverse. `Laws` can tell whether they are. */
export const twoWay = <S, T, I, J>(
  forward: Mapping<S, T, I>,
  backward: Mapping<NoInfer<T>, NoInfer<S>, J>
): TwoWay<S, T, I, J> => pairUp(recipeOrThrow(forward), recipeOrThrow(backward)) as TwoWay<S, T, I, J>

/** A function that gives the target, or throws a `MappingError` with the issues. */
export const orThrow =
  <S, T>(mapping: (source: S) => Either<Issues, T>) =>
  (source: S): T => {
    const result = mapping(source)
    if (result._tag === 'Left') throw new MappingError(result.left)
    return result.right
  }

const backOf = <S, T>(mapping: TwoWay<S, T>): ((target: T) => S) => {
  if (reverseOf(mapping) !== undefined) return orThrow(mapping.reverse)
  throw new DefinitionError([
    { code: 'one_way', path: '', message: 'expected a two-way mapping; build it with buildBoth or twoWay' }
  ])
}

/** A two-way mapping as an io-ts codec. `encode` throws a `MappingError` for a value that cannot go back. */
export const toCodec = <S, T, I, J>(mapping: TwoWay<S, T, I, J>, name?: string): t.Type<T, I, unknown> => {
  const recipe = recipeOrThrow(mapping)
  const [{ source }, { target }] = [recipe.stages[0].definition, lastStage(recipe).definition]
  const [there, back] = [decode(mapping), backOf(mapping)]
  const validate: t.Validate<unknown, T> = (input, context) => {
    const result = there(input)
    return result._tag === 'Right' ? result : toValidation(result.left, context)
  }
  return new t.Type<T, I, unknown>(name ?? target.name, target.is, validate, (value) => source.encode(back(value)) as I)
}

/** A two-way mapping as a monocle-ts Prism. `reverseGet` throws a `MappingError` for a value that cannot go back. */
export const toPrism = <S, T, I, J>(mapping: TwoWay<S, T, I, J>): Prism<S, T> =>
  new Prism((source: S) => fromEither(mapping(source)), backOf(mapping))

/** The JavaScript that the compiled engine runs for a mapping, for reading. */
export const toSource = (mapping: AnyMapping): string => sourceOf(planOf(recipeOrThrow(mapping), true).plan)

/** The options of `validate`. */
export type ValidateOptions = Pick<Options, 'engine' | 'strict' | 'references' | 'maxDepth' | 'maxIssues'>

const validators = /* @__PURE__ */ new WeakMap<t.Any, Map<string, Entry>>()

/** Checks a value against a codec's `is` and constraints, with no mapping and no decoding, and gives the value back. */
export const validate = <C extends t.Any>(
  codec: C,
  options: ValidateOptions = {}
): ((value: unknown) => Either<Issues, t.TypeOf<C>>) => {
  const [known, key] = [validators.get(codec) ?? new Map<string, Entry>(), Object.entries(options).join()]
  const entry = known.get(key) ?? entryOf(planOfCheck(codec, options), options.engine ?? 'auto')
  validators.set(codec, known.set(key, entry))
  return (value) => {
    const result = entry(value)
    return result._tag === 'Right'
      ? result
      : { _tag: 'Left', left: result.left.map((issue) => ({ ...issue, target: issue.path })) as unknown as Issues }
  }
}
