import type { Either } from 'fp-ts/lib/Either.js'
import type { Definition } from '../draft/Definition.js'
import type { Draft } from '../draft/Draft.js'
import { inverted } from '../draft/invert.js'
import { recipeFor } from '../draft/Recipe.js'
import type { Problems } from '../issue/Problem.js'
import type { ValueOf } from '../shape/Norm.js'
import type { Inverse } from '../static/inverse.js'
import { assemble, assembleBoth, assemblePatch, tryMapping } from './assemble.js'
import type { Builder, EncodedOf } from './Builder.js'
import type { Mapping } from './Mapping.js'
import { planLate } from './plans.js'
import { assembleOptic } from './view.js'

/** The border between the untyped machinery and the type that the gap check has earned. */
const typed = <M>(mapping: unknown): M => mapping as M

/** The mapping of a complete draft. A gap is a compile error that names its path, and a `DefinitionError`. */
export const build: Builder<'mapping'> = (draft) => typed(assemble(draft as Definition, 'none'))

/** Like `build`, for shapes made at run time: it has no compile-time check, and gives the problems as a `Left`. */
export const tryBuild = <S, T, O, R>(
  draft: Draft<S, T, O, R>
): Either<Problems, Mapping<ValueOf<S>, ValueOf<T>, EncodedOf<S>>> => {
  const recipe = recipeFor(draft, 'none')
  return typed(tryMapping(recipe, planLate(recipe)))
}

/** The mapping of a draft that needs an environment. */
export const buildReader: Builder<'reader'> = (draft) => typed(assemble(draft as Definition, 'reader'))

/** The mapping of a draft with lookups. */
export const buildTask: Builder<'task'> = (draft) => typed(assemble(draft as Definition, 'task'))

/** A patch: absent keeps, null clears, a value sets and objects merge. It takes an environment if the draft needs one. */
export const buildPatch: Builder<'patch'> = (draft) => typed(assemblePatch(draft as Definition))

/** The draft the other way, with every two-way rule flipped. `build` names the gaps that one-way rules leave. */
export const invert = <S, T, O, R>(draft: Draft<S, T, O, R>): Draft<T, S, O, Inverse<S, T, O, R>> => inverted(draft)

/** A mapping with `.reverse`, if the draft is complete both ways. Otherwise use `invert`, more rules, and `twoWay`. */
export const buildBoth: Builder<'both'> = (draft) => typed(assembleBoth(draft as Definition))

/**
 * An Optional whose `set` writes a changed view back and keeps all that the view lacks. Computed and constant fields
 * of the view are read-only. `set` throws a `MappingError` for a view that cannot go back.
 */
export const buildOptic: Builder<'optic'> = (draft) => typed(assembleOptic(draft as Definition))
