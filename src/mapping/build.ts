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

/**
 * The mapping of a complete draft. A gap is a compile error that names its path, and a `DefinitionError`.
 *
 * @example
 * const toId = M.build(M.between(t.type({ id: t.number, hash: t.string }), t.type({ id: t.number })))
 * toId({ id: 7, hash: 'h' }) // => E.right({ id: 7 })
 */
export const build: Builder<'mapping'> = (draft) => typed(assemble(draft as Definition, 'none'))

/**
 * Like `build`, for shapes made at run time: it has no compile-time check, and gives the problems as a `Left`.
 *
 * @example
 * const columns = (...names: Array<string>) => t.type(Object.fromEntries(names.map((name) => [name, t.string])))
 * const problems = pipe(M.tryBuild(M.between(columns('a'), columns('a', 'b'))), E.matchW((all) => all, () => []))
 * problems.map(({ code, path }) => `${code} ${path}`) // => ['no_source b']
 */
export const tryBuild = <S, T, O, R>(
  draft: Draft<S, T, O, R>
): Either<Problems, Mapping<ValueOf<S>, ValueOf<T>, EncodedOf<S>>> => {
  const recipe = recipeFor(draft, 'none')
  return typed(tryMapping(recipe, planLate(recipe)))
}

/**
 * The mapping of a draft that needs an environment.
 *
 * @example
 * const Pay = t.partial({ salary: t.number })
 * const show = pipe(M.between(Pay, Pay), M.withEnv<{ admin: boolean }>(), M.when('salary', (_, env) => env.admin), M.buildReader)
 * show({ salary: 1 })({ admin: false }) // => E.right({})
 */
export const buildReader: Builder<'reader'> = (draft) => typed(assemble(draft as Definition, 'reader'))

/**
 * The mapping of a draft with lookups.
 *
 * @example
 * const draft = M.between(t.type({ owner: t.number }), t.type({ owner: t.string }))
 * const toPost = pipe(draft, M.lookup('owner', 'owner', (id) => TE.right(`user ${id}`)), M.buildTask)
 * await toPost({ owner: 7 })({})() // => E.right({ owner: 'user 7' })
 */
export const buildTask: Builder<'task'> = (draft) => typed(assemble(draft as Definition, 'task'))

/**
 * A patch: absent keeps, null clears, a value sets and objects merge. It takes an environment if the draft needs one.
 *
 * @example
 * const User = t.type({ name: t.string, age: t.number })
 * const update = M.buildPatch(M.between(t.partial(User.props), User))
 * update({ age: 2 })({ name: 'a', age: 1 }) // => E.right({ name: 'a', age: 2 })
 */
export const buildPatch: Builder<'patch'> = (draft) => typed(assemblePatch(draft as Definition))

/**
 * The draft the other way, with every two-way rule flipped. `build` names the gaps that one-way rules leave.
 *
 * @example
 * const draft = pipe(M.between(t.type({ pk: t.number, etag: t.string }), t.type({ id: t.number })), M.field('id', 'pk'))
 * M.orThrow(pipe(M.invert(draft), M.constant('etag', ''), M.build))({ id: 7 }) // => { pk: 7, etag: '' }
 */
export const invert = <S, T, O, R>(draft: Draft<S, T, O, R>): Draft<T, S, O, Inverse<S, T, O, R>> => inverted(draft)

/**
 * A mapping with `.reverse`, if the draft is complete both ways. Otherwise use `invert`, more rules, and `twoWay`.
 *
 * @example
 * const user = pipe(M.between(t.type({ pk: t.string }), t.type({ id: t.number })), M.field('id', 'pk', S.intFromString), M.buildBoth)
 * user({ pk: '7' }) // => E.right({ id: 7 })
 * user.reverse({ id: 7 }) // => E.right({ pk: '7' })
 */
export const buildBoth: Builder<'both'> = (draft) => typed(assembleBoth(draft as Definition))

/**
 * An Optional whose `set` writes a changed view back and keeps all that the view lacks. Computed and constant fields
 * of the view are read-only. `set` throws a `MappingError` for a view that cannot go back.
 *
 * @example
 * const view = M.buildOptic(M.between(t.type({ name: t.string, hash: t.string }), t.type({ name: t.string })))
 * view.set({ name: 'b' })({ name: 'a', hash: 'h' }) // => { name: 'b', hash: 'h' }
 */
export const buildOptic: Builder<'optic'> = (draft) => typed(assembleOptic(draft as Definition))
