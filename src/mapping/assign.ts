import type { Either } from 'fp-ts/lib/Either.js'
import type { IOEither } from 'fp-ts/lib/IOEither.js'
import type { Reader } from 'fp-ts/lib/Reader.js'
import type { ReaderTaskEither } from 'fp-ts/lib/ReaderTaskEither.js'
import { isPatch, lastStage, type Effect, type Recipe } from '../draft/Recipe.js'
import { DefinitionError } from '../issue/errors.js'
import type { Issue, Issues } from '../issue/Issue.js'
import type { Entry } from '../run/Entry.js'
import { memoryOf } from '../run/recall.js'
import { Run } from '../run/Run.js'
import { shapeOf } from '../shape/read.js'
import { remembering } from '../shape/remembering.js'
import { census, isAsCounted } from '../value/census.js'
import { graft } from '../value/graft.js'
import { newJournal, rollBack } from '../value/journal.js'
import { concurrencyOf, recipeOrThrow } from './assemble.js'
import type { AnyMapping, Typed } from './Mapping.js'
import { planAssign } from './plans.js'

/** The options of `assign`. */
export interface AssignOptions {
  /** Changes nested objects and collections in place too, as an ORM needs, and allows `parent`. */
  readonly deep?: boolean
}

type Result = Either<Issues, unknown>

/** A patch is planned once, so `assign` can be written at the call. */
const assignerFor = /* @__PURE__ */ remembering((patch: AnyMapping) => planAssign(recipeOrThrow(patch)))

/** Writes the result of a run to the entity, all or nothing. */
const writer = (
  recipe: Recipe,
  checker: () => Entry,
  deep: boolean
): ((source: unknown, entity: object, run: Run, result: Result) => Result) => {
  const { target, options } = lastStage(recipe).definition
  const faultsOf = (value: unknown): ReadonlyArray<Issue> => {
    const checked = checker()(value)
    return checked._tag === 'Left' ? checked.left.map((issue) => ({ ...issue, path: [], target: issue.path })) : []
  }
  const input = shapeOf(recipe.stages[0].definition.source)
  return (source, entity, run, result) => {
    if (result._tag === 'Left' || result.right === entity) return result
    const journal = newJournal()
    let given: ReadonlyMap<object, unknown> | undefined
    const isInput = (object: object): boolean =>
      (given ??= attempt(() => census(input, source)) ?? new Map()).has(object)
    let issues: ReadonlyArray<Issue>
    try {
      graft(shapeOf(target), entity, result.right, { copies: memoryOf(run).copies, deep, journal, isInput })
      // What is wrong elsewhere, as in a blank instance, is no fault of the patch.
      const isAltered = (issue: Issue): boolean =>
        journal.altered.some((at) => at.every((key, i) => i >= issue.target.length || key === issue.target[i]))
      const found = journal.altered.length > 0 && options.validate !== false ? faultsOf(entity) : []
      issues = found.filter(isAltered)
    } catch (cause) {
      issues = [
        { code: 'exception', message: 'expected a field that can be written', path: [], target: journal.at, cause }
      ]
    }
    if (issues.length === 0) return { _tag: 'Right', right: entity }
    rollBack(journal)
    return { _tag: 'Left', left: issues as Issues }
  }
}

/** A getter of the entity may throw. */
const attempt = <A>(read: () => A): A | undefined => {
  try {
    return read()
  } catch {
    return undefined
  }
}

const STALE: Result = {
  _tag: 'Left',
  left: [
    {
      code: 'constraint',
      message: 'expected an entity that does not change while its lookups are answered',
      path: [],
      target: []
    }
  ]
}

const refuse = (message: string): never => {
  throw new DefinitionError([{ code: 'conflict', path: '', message }])
}

/** What `assign` gives for a patch with the effect `E`. */
export type Assigned<E extends Effect, R, T> = {
  none: IOEither<Issues, T>
  reader: Reader<R, IOEither<Issues, T>>
  task: ReaderTaskEither<R, Issues, T>
}[E]

const assigning = (patch: AnyMapping, deep: boolean): unknown => {
  const recipe = recipeOrThrow(patch)
  if (!isPatch(recipe)) refuse('assign takes a patch; end the draft with buildPatch')
  const { entry, limits, runTask, hasParent, checker } = assignerFor(patch)
  if (hasParent && !deep) refuse('a patch with parent has to change its objects in place; give assign { deep: true }')
  const [write, target] = [writer(recipe, checker, deep), shapeOf(lastStage(recipe).definition.target)]
  return (source: unknown) => (entity: object) => {
    const now = (env?: unknown) => (): Result => {
      const run = new Run(limits, env)
      return write(source, entity, run, entry(source, run, entity))
    }
    if (recipe.effect === 'none') return now()
    if (recipe.effect === 'reader' || runTask === undefined) return now
    return (env: unknown) => async (): Promise<Result> => {
      const run = new Run(limits, env)
      const before = attempt(() => census(target, entity))
      const result = await runTask(entry, run, concurrencyOf(recipe), source, entity)
      // The result was merged onto the entity as it was, and would undo what has happened to it since.
      return result._tag === 'Left' || (before && attempt(() => isAsCounted(before)))
        ? write(source, entity, run, result)
        : STALE
    }
  }
}

/**
 * Applies a patch to an entity in place, all or nothing. So is a nested instance that may have private state. With lookups, nothing
 * is written until they have all answered.
 *
 * @example
 * const Counter = t.type({ n: t.number })
 * const entity = { n: 1 }
 * M.assign(M.buildPatch(M.between(t.partial(Counter.props), Counter)))({ n: 2 })(entity)()
 * entity // => { n: 2 }
 */
export const assign = <S, T extends object, I, R = unknown, E extends Effect = 'none'>(
  patch: Typed<E, true, S, T, R, I, T>,
  // As the callback of an array's `map`, it is given an index and the array instead.
  ...[options]: [options?: AssignOptions] | [index: number, all: ReadonlyArray<unknown>]
): ((source: S) => (entity: T) => Assigned<E, R, T>) =>
  assigning(patch, typeof options === 'object' && options?.deep === true) as (
    source: S
  ) => (entity: T) => Assigned<E, R, T>
