import { greatestEffect, isPatch, type Effect, type Recipe } from '../draft/Recipe.js'
import type { Unless } from '../issue/Unless.js'
import { DefinitionError, orProblems } from '../issue/errors.js'
import { pairUp, recipeOrThrow, tryMapping } from './assemble.js'
import type { AnyMapping, MappingOf, TwoWay, Typed } from './Mapping.js'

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

export type SourceOf<M> = M extends Typed<Effect, boolean, infer S, unknown, never, unknown, never> ? S : never

export type TargetOf<M> = M extends Typed<Effect, boolean, never, infer T, never, unknown, never> ? T : never

/** Whether two mappings meet. An argument that is still being inferred has the types of `AnyMapping`, and passes. */
export type Meets<First, Second> = AnyMapping extends First
  ? unknown
  : AnyMapping extends Second
    ? unknown
    : Unless<
        [TargetOf<First>] extends [SourceOf<Second>] ? never : 'the first mapping does not give what the second reads'
      >

const joined = (first: Recipe, second: Recipe): Recipe => {
  if (isPatch(first) && isPatch(second)) {
    throw new DefinitionError([
      { code: 'conflict', path: '', message: 'two patches have a source each; apply them in turn' }
    ])
  }
  return { stages: [...first.stages, ...second.stages], effect: greatestEffect([first.effect, second.effect]) }
}

export const reverseOf = (mapping: AnyMapping): Recipe | undefined =>
  'reverse' in mapping ? recipeOrThrow(mapping.reverse as object) : undefined

const composed = (first: AnyMapping, second: AnyMapping): AnyMapping => {
  const [recipe, firstBack, secondBack] = [
    joined(recipeOrThrow(first), recipeOrThrow(second)),
    reverseOf(first),
    reverseOf(second)
  ]
  return firstBack && secondBack ? pairUp(recipe, joined(secondBack, firstBack)) : orProblems(tryMapping(recipe))
}

/**
 * One mapping and then another, as one. It has the effects of both, and is two-way if both are.
 *
 * @example
 * const parse = M.build(M.between(t.string, t.number, { coerce: true }))
 * const check = M.build(M.between(t.number, t.Int))
 * M.compose(parse, check)('7') // => E.right(7)
 */
export function compose<First extends AnyMapping, Second extends AnyMapping>(
  first: First,
  second: Second & NoInfer<Meets<First, Second>>
): Composed<First, Second>
/** The same, for `pipe(first, compose(second))`. */
export function compose<Second extends AnyMapping>(
  second: Second
): <First extends AnyMapping>(first: First & NoInfer<Meets<First, Second>>) => Composed<First, Second>
export function compose(one: AnyMapping, other?: AnyMapping): unknown {
  return other === undefined ? (first: AnyMapping) => composed(first, one) : composed(one, other)
}
