import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { isPatch, lastStage, recipeOf, type Recipe } from '../draft/Recipe.js'
import { DefinitionError, MappingError } from '../issue/errors.js'
import type { Issues, Location } from '../issue/Issue.js'
import { printIssue, printLocation } from '../issue/print.js'
import { validate } from '../mapping/validate.js'
import type { AnyMapping } from '../mapping/Mapping.js'
import { isTraversal, type Path } from '../optic/path.js'
import { linksOf, type Link } from '../plan/links.js'
import { clone } from '../plan/rule/clone.js'
import { accepts } from '../shape/opaque.js'
import { shapeOf } from '../shape/read.js'
import { difference } from '../shape/same.js'
import { arbitraryOf, type Overrides, type Values } from './arbitrary.js'
import { sourcesOf } from './source.js'

/** What has laws: a mapping that is not a task, or the optic of `buildOptic`. */
export type Lawful = AnyMapping | { readonly getOption: (source: never) => unknown }

/** The options of `laws`. */
export interface LawOptions {
  /** Arbitraries for parts of the source. */
  readonly overrides?: Overrides
  /** Arbitraries for parts of the target. */
  readonly targetOverrides?: Overrides
  /** The environment of a reader. */
  readonly env?: unknown
}

/** What a law throws when it does not hold. */
export class Violation extends Error {
  constructor(
    message: string,
    readonly path: Location = []
  ) {
    super(path.length === 0 ? message : `${message}, at ${printLocation(path)}`)
  }
}

type Result = Either<Issues, unknown>

/** A law gives false for values that it says nothing about. */
interface Law {
  readonly over: ReadonlyArray<Values>
  readonly holds: (...values: ReadonlyArray<unknown>) => boolean
}

const isUnder = (location: Location, path: Path): boolean =>
  path.length <= location.length &&
  path.every((segment, i) => isTraversal(segment) || String(segment.key) === String(location[i]))

const expectSame = (actual: unknown, expected: unknown, aside: ReadonlyArray<Path> = []): true => {
  const path = difference(actual, expected, (location) => aside.some((each) => isUnder(location, each)))
  if (path !== undefined) throw new Violation('the values differ', path)
  return true
}

const expectRight = (result: Result, what: string): unknown => {
  if (result._tag === 'Left') throw new Violation(`${what}: ${printIssue(result.left[0])}`, result.left[0].path)
  return result.right
}

const pathsBy = (recipe: Recipe, ...kinds: ReadonlyArray<Link['by']>): ReadonlyArray<Path> =>
  (linksOf(recipe).at(-1) ?? []).flatMap((link) => {
    const nested = link.step && !link.step.flipped ? recipeOf(link.step.step) : undefined
    return kinds.includes(link.by)
      ? [link.target]
      : nested
        ? pathsBy(nested, ...kinds).map((path) => [...link.target, ...path])
        : []
  })

const FIXED = ['constant', 'skip', 'withDefault', 'zero'] as const

const basicLaws = (
  recipe: Recipe,
  over: ReadonlyArray<Values>,
  run: (...values: ReadonlyArray<unknown>) => Result
): Record<string, Law> => {
  const { definition, selection } = lastStage(recipe)
  const valid = validate(definition.target, { ...definition.options, strict: false })
  const isValid: Law = {
    over,
    holds: (...values) => {
      const result = run(...values)
      return result._tag === 'Right' && (expectRight(valid(result.right), 'the output is not valid'), true)
    }
  }
  return {
    'never throws': {
      over: over.map((values, i) => (i === 0 ? fc.oneof(values, fc.anything()) : values)),
      holds: (...values) => (run(...values), true)
    },
    'leaves its input alone': {
      over,
      holds: (...values) => {
        const before = values.map((value) => clone(value))
        run(...values)
        return values.every((value, i) => expectSame(value, before[i]))
      }
    },
    ...(definition.options.validate !== false && selection === undefined && { 'the output is valid': isValid })
  }
}

const twoWayLaws = (
  recipe: Recipe,
  there: (value: unknown) => Result,
  back: (value: unknown) => Result,
  sources: Values,
  targets: Values
): Record<string, Law> => {
  const aside = pathsBy(recipe, ...FIXED)
  const normalise = (source: unknown): unknown =>
    expectRight(back(expectRight(there(source), 'it does not map again')), 'its result does not go back')
  return {
    'target to source to target is exact': {
      over: [targets],
      holds: (target) => {
        const source = back(target)
        return (
          source._tag === 'Right' &&
          expectSame(expectRight(there(source.right), 'what went back does not map'), target, aside)
        )
      }
    },
    'source to target to source is stable': {
      over: [sources],
      holds: (source) => there(source)._tag === 'Right' && expectSame(normalise(normalise(source)), normalise(source))
    }
  }
}

const patchLaws = (
  recipe: Recipe,
  run: (...values: ReadonlyArray<unknown>) => Result,
  sources: Values,
  targets: Values
): Record<string, Law> => {
  const [{ definition }] = recipe.stages
  const empty: Law = {
    over: [targets],
    holds: (current) => {
      if (expectRight(run({}, current), 'the empty patch fails') !== current)
        throw new Violation('the empty patch gives another object')
      return true
    }
  }
  const idempotent: Law = {
    over: [sources, targets],
    holds: (source, current) => {
      const once = run(source, current)
      return (
        once._tag === 'Right' &&
        expectSame(expectRight(run(source, once.right), 'it fails the second time'), once.right)
      )
    }
  }
  const appends = lastStage(recipe).definition.rules.some(
    (rule) => rule.kind === 'collection' && rule.mode === 'append'
  )
  return {
    ...(accepts(shapeOf(definition.source), {}) && { 'the empty patch changes nothing': empty }),
    ...(!appends && { 'a patch is idempotent': idempotent })
  }
}

interface Optic {
  readonly getOption: (source: unknown) => Option<unknown>
  readonly set: (view: unknown) => (source: unknown) => unknown
}

const opticLaws = (recipe: Recipe, optic: Optic, sources: Values): Record<string, Law> => {
  const readOnly = pathsBy(recipe, ...FIXED, 'computed')
  const viewOf = (source: unknown): unknown => {
    const view = optic.getOption(source)
    return view._tag === 'Some' ? view.value : undefined
  }
  /** The views are those of other sources, and so are views that can exist. */
  const withViews = (holds: (source: unknown, ...views: ReadonlyArray<unknown>) => boolean, count: number): Law => ({
    over: new Array<Values>(count + 1).fill(sources),
    holds: (source, ...others) => {
      try {
        return [source, ...others].every((each) => viewOf(each) !== undefined) && holds(source, ...others.map(viewOf))
      } catch (error) {
        if (error instanceof MappingError) return false
        throw error
      }
    }
  })
  return {
    'get-set': withViews((source) => expectSame(optic.set(viewOf(source))(source), source), 0),
    'set-get': withViews((source, view) => expectSame(viewOf(optic.set(view)(source)), view, readOnly), 1),
    // The first write may drop an element, and with it what the view lacks, so the two are compared through the view.
    'set-set': withViews(
      (source, first, second) =>
        expectSame(viewOf(optic.set(second)(optic.set(first)(source))), viewOf(optic.set(second)(source)), readOnly),
      2
    )
  }
}

const lawsOf = (subject: Lawful, options: LawOptions): Record<string, Law> => {
  const recipe = recipeOf(subject)
  if (recipe === undefined || recipe.effect === 'task') {
    throw new DefinitionError([
      { code: 'mismatch', path: '', message: 'laws takes a mapping without lookups, or the optic of buildOptic' }
    ])
  }
  const sources = sourcesOf(recipe, options.overrides)
  if ('getOption' in subject) return opticLaws(recipe, subject as Optic, sources)
  const run = (...values: ReadonlyArray<unknown>): Result =>
    [...values, ...(recipe.effect === 'reader' ? [options.env] : [])].reduce<unknown>(
      (f, value) => (f as (value: unknown) => unknown)(value),
      subject
    ) as Result
  if (isPatch(recipe)) {
    const targets = arbitraryOf(shapeOf(lastStage(recipe).definition.target), options.targetOverrides)
    return { ...basicLaws(recipe, [sources, targets], run), ...patchLaws(recipe, run, sources, targets) }
  }
  const back = 'reverse' in subject ? (subject.reverse as (value: unknown) => Result) : undefined
  const reversed =
    back && twoWayLaws(recipe, run, back, sources, sourcesOf(recipeOf(back) as Recipe, options.targetOverrides))
  return { ...basicLaws(recipe, [sources], run), ...reversed }
}

const [SAMPLES, ENOUGH] = [200, 20]

const propertyOf = ({ over, holds }: Law): fc.IPropertyWithHooks<[Array<unknown>]> => {
  const values = fc.tuple(...over)
  let applied: number | undefined
  const applies = (sample: ReadonlyArray<unknown>): boolean => {
    try {
      return holds(...sample)
    } catch {
      return true
    }
  }
  return fc.property(values, (sample) => {
    holds(...sample)
    applied ??= fc.sample(values, { numRuns: SAMPLES, seed: 1 }).filter(applies).length
    if (applied < ENOUGH)
      throw new Violation(
        `the law is vacuous: only ${applied} of ${SAMPLES} generated values map; narrow them with overrides`
      )
  })
}

/** The laws of a mapping, a patch or an optic, by name, as fast-check properties for any test runner. */
export const laws = (
  subject: Lawful,
  options: LawOptions = {}
): Readonly<Record<string, fc.IPropertyWithHooks<[Array<unknown>]>>> =>
  Object.fromEntries(Object.entries(lawsOf(subject, options)).map(([name, law]) => [name, propertyOf(law)]))
