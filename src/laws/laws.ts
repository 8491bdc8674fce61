import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import { isPatch, lastStage, recipeOf, type Recipe } from '../draft/Recipe.js'
import { DefinitionError, MappingError } from '../issue/errors.js'
import type { Issues, Location } from '../issue/Issue.js'
import { printIssue, printLocation } from '../issue/print.js'
import { validate } from '../mapping/validate.js'
import type { AnyMapping } from '../mapping/Mapping.js'
import { match } from '../match/match.js'
import { opened, presentMembers } from '../shape/navigate.js'
import { accepts } from '../shape/opaque.js'
import { asObject, shapeOf } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { snapshot } from '../value/content.js'
import { difference } from '../value/equal.js'
import { passOf } from '../wiring/beneath.js'
import { followLazy } from '../wiring/steps.js'
import { findWire } from '../wiring/walk.js'
import { arbitraryOf, type Overrides, type Values } from './arbitrary.js'
import { fixedPlaces } from './fixed.js'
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

const expectSame = (
  shape: Shape,
  actual: unknown,
  expected: unknown,
  aside = (_: Location): boolean => false
): true => {
  const path = difference(shape, actual, expected, aside)
  if (path !== undefined) throw new Violation('the values differ', path)
  return true
}

const sourceOf = ({ stages }: Recipe): Shape => shapeOf(stages[0].definition.source)

const targetOf = (recipe: Recipe): Shape => shapeOf(lastStage(recipe).definition.target)

const expectRight = (result: Result, what: string): unknown => {
  if (result._tag === 'Left') throw new Violation(`${what}: ${printIssue(result.left[0])}`, result.left[0].path)
  return result.right
}

const basicLaws = (
  recipe: Recipe,
  over: ReadonlyArray<Values>,
  run: (...values: ReadonlyArray<unknown>) => Result
): Record<string, Law> => {
  const { definition, picks } = lastStage(recipe)
  const references = match(recipe, followLazy).stages.some(({ wiring }) =>
    findWire(wiring, ({ kind }) => kind === 'parent')
  )
    ? 'preserve'
    : (definition.options.references ?? 'copy')
  const valid = validate(definition.target, { ...definition.options, references, strict: false })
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
        const shapeAt = (i: number): Shape => (i === 0 ? sourceOf(recipe) : targetOf(recipe))
        const before = values.map((value, i) => snapshot(shapeAt(i), value))
        run(...values)
        return values.every((value, i) => expectSame(shapeAt(i), value, before[i]))
      }
    },
    ...(definition.options.validate !== false && picks === undefined && { 'the output is valid': isValid })
  }
}

/** Stands for the result of a source that does not map. */
const NO_TARGET = /* @__PURE__ */ Symbol('no target')

/** Whether a mapping gives only some values of its target's type: one element for a selector, or keys that agree and do not repeat. */
const narrowsTarget = (recipe: Recipe): boolean =>
  match(recipe, followLazy).stages.some(({ wiring }) =>
    findWire(wiring, (wire) =>
      wire.kind === 'read'
        ? wire.origins.some(({ key }) => key)
        : (wire.kind === 'list' && wire.selected.length > 0) ||
          ((wire.kind === 'list' || wire.kind === 'dictionary') && !!passOf(wire))
    )
  )

const twoWayLaws = (
  recipe: Recipe,
  there: (value: unknown) => Result,
  back: (value: unknown) => Result,
  sources: Values,
  targets: Values
): Record<string, Law> => {
  const aside = fixedPlaces(recipe, false)
  const normalise = (source: unknown): unknown =>
    expectRight(back(expectRight(there(source), 'it does not map again')), 'its result does not go back')
  return {
    'target to source to target is exact': {
      over: [targets],
      holds: (target) => {
        if (target === NO_TARGET) return false
        const source = back(target)
        return (
          source._tag === 'Right' &&
          expectSame(targetOf(recipe), expectRight(there(source.right), 'what went back does not map'), target, aside)
        )
      }
    },
    'source to target to source is stable': {
      over: [sources],
      holds: (source) =>
        there(source)._tag === 'Right' && expectSame(sourceOf(recipe), normalise(normalise(source)), normalise(source))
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
        expectSame(targetOf(recipe), expectRight(run(source, once.right), 'it fails the second time'), once.right)
      )
    }
  }
  // An empty dictionary is a value, which replaces.
  const source = shapeOf(definition.source)
  const takesEmpty =
    accepts(source, Object.create(null)) &&
    presentMembers(source).every((member) => asObject(opened(member)).kind !== 'dictionary')
  const appends = match(recipe, followLazy).stages.some(({ wiring }) =>
    findWire(wiring, (wire) => wire.kind === 'list' && wire.mode === 'append')
  )
  return {
    ...(takesEmpty && { 'the empty patch changes nothing': empty }),
    ...(!appends && { 'a patch is idempotent': idempotent })
  }
}

interface Optic {
  readonly getOption: (source: unknown) => Option<unknown>
  readonly set: (view: unknown) => (source: unknown) => unknown
}

const opticLaws = (recipe: Recipe, optic: Optic, sources: Values): Record<string, Law> => {
  const fixed = fixedPlaces(recipe, true)
  // To a view, a key that has become undefined is no change.
  const readOnly = (at: Location, isUnset = false): boolean => isUnset || fixed(at)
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
    'get-set': withViews((source) => expectSame(sourceOf(recipe), optic.set(viewOf(source))(source), source), 0),
    'set-get': withViews(
      (source, view) => expectSame(targetOf(recipe), viewOf(optic.set(view)(source)), view, readOnly),
      1
    ),
    // The first write may drop an element, and with it what the view lacks, so the two are compared through the view.
    'set-set': withViews(
      (source, first, second) =>
        expectSame(
          targetOf(recipe),
          viewOf(optic.set(second)(optic.set(first)(source))),
          viewOf(optic.set(second)(source)),
          readOnly
        ),
      2
    )
  }
}

/** Says that a problem in drawing values is one of the target, whose overrides have another name. */
const ofTarget = (draw: () => Values): Values => {
  try {
    return draw()
  } catch (error) {
    if (!(error instanceof DefinitionError)) throw error
    throw new DefinitionError(
      error.problems,
      'No values of the target can be drawn (its overrides are targetOverrides)'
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
    const targets = ofTarget(() => arbitraryOf(shapeOf(lastStage(recipe).definition.target), options.targetOverrides))
    return { ...basicLaws(recipe, [sources, targets], run), ...patchLaws(recipe, run, sources, targets) }
  }
  const back = 'reverse' in subject ? (subject.reverse as (value: unknown) => Result) : undefined
  const results = (): Values =>
    sources.map((source) => run(source)).map((result) => (result._tag === 'Right' ? result.right : NO_TARGET))
  const targets = (reverse: object): Values =>
    narrowsTarget(recipe) && options.targetOverrides === undefined
      ? results()
      : ofTarget(() => sourcesOf(recipeOf(reverse) as Recipe, options.targetOverrides))
  const reversed = back && twoWayLaws(recipe, run, back, sources, targets(back))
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
