import type { Either } from 'fp-ts/lib/Either.js'
import { type Effect } from '../draft/Recipe.js'
import { MappingError } from '../issue/errors.js'
import type { Issues } from '../issue/Issue.js'
import { match } from '../match/match.js'
import { sourceOf } from '../run/compiler.js'
import { followLazy } from '../wiring/steps.js'
import { decoderOf, recipeOrThrow } from './assemble.js'
import type { AnyMapping, MappingOf, Typed } from './Mapping.js'
import { planOf } from './planning.js'

/**
 * The same mapping from `unknown`: it checks the source as it maps. It keeps the kind of a patch, a reader or a task.
 *
 * @example
 * const toId = M.decode(M.build(M.between(t.type({ id: t.number }), t.type({ id: t.number }))))
 * pipe(toId(JSON.parse('{"id":"7"}')), E.mapLeft(Issue.format)) // => E.left('id: expected a number')
 */
export const decode = <E extends Effect, P extends boolean, S, T, R, I, C>(
  mapping: Typed<E, P, S, T, R, I, C>
): MappingOf<E, P, unknown, T, R, I, C> => decoderOf(mapping) as MappingOf<E, P, unknown, T, R, I, C>

/** A function that gives the target, or throws a `MappingError` with the issues. */
export const orThrow =
  <S, T>(mapping: (source: S) => Either<Issues, T>) =>
  (source: S): T => {
    const result = mapping(source)
    if (result._tag === 'Left') throw new MappingError(result.left)
    return result.right
  }

/** The JavaScript that the compiled engine runs for a mapping, for reading. */
export const toSource = (mapping: AnyMapping): string => {
  const recipe = recipeOrThrow(mapping)
  return sourceOf(planOf(recipe, match(recipe, followLazy)).plan)
}
