import type * as t from 'io-ts'
import type { Options } from '../draft/Definition.js'
import { isPatch, type Recipe } from '../draft/Recipe.js'
import type { Problem } from '../issue/Problem.js'
import type { Context, Program } from './Cursor.js'
import { DEFAULT_LIMITS, type Limits, type Plan } from './Node.js'
import { inPasses } from './passes.js'
import { checkOf, verifyRoot } from './source/verify.js'
import { enter, newHost, newProgram, planRecipe } from './stage.js'

export interface Planned {
  readonly plan: Plan
  /** The plan may be run only if there are none. */
  readonly problems: ReadonlyArray<Problem>
  readonly needs: Program['needs']
  /** One for each stage. */
  readonly contexts: ReadonlyArray<Context>
}

const CHOICES: { readonly [K in keyof Options]?: ReadonlyArray<string> } = {
  naming: ['exact', 'loose'],
  missing: ['error', 'zero'],
  references: ['copy', 'preserve'],
  engine: ['auto', 'compiled', 'interpreted']
}

const badOptions = (options: Options): ReadonlyArray<Problem> =>
  Object.entries(options).flatMap(([name, value]: [string, unknown]): ReadonlyArray<Problem> => {
    const choices = Object.hasOwn(CHOICES, name) ? CHOICES[name as keyof Options] : undefined
    const [fits, wanted] = choices
      ? [choices.includes(value as string), choices.map((choice) => `'${choice}'`).join(' or ')]
      : /^(maxDepth|maxIssues|concurrency)$/.test(name)
        ? [value === Infinity || (Number.isInteger(value) && (value as number) > 0), 'a positive integer']
        : /^(flatten|coerce|strict|validate)$/.test(name)
          ? [typeof value === 'boolean', 'true or false']
          : [false, 'left out: there is no such option']
    return fits || value === undefined
      ? []
      : [{ code: 'conflict', path: '', message: `the option ${name} has to be ${wanted}` }]
  })

const limitsOf = (options: ReadonlyArray<Options>): Limits => {
  const least = (name: keyof Limits): number => {
    const given = options.flatMap((each) => each[name] ?? [])
    return given.length === 0 ? DEFAULT_LIMITS[name] : Math.min(...given)
  }
  return { maxDepth: least('maxDepth'), maxIssues: least('maxIssues') }
}

/** Makes every decision of a mapping. Unless `resolvesLazy`, a plan that `needs` 'lazy' is good only for its problems. */
export const planOf = (recipe: Recipe, resolvesLazy: boolean, repeated?: ReadonlySet<string>): Planned => {
  const program = newProgram(resolvesLazy, repeated)
  const host = newHost()
  const { node, contexts } = planRecipe(program, recipe, host)
  const seen = new Set<string>()
  const twice = new Set(program.getters.filter((getter) => seen.size === seen.add(getter).size))
  if (repeated === undefined && twice.size > 0) return planOf(recipe, resolvesLazy, twice)
  host.routine.body = node
  if (program.needs.has('lookup')) inPasses(host.routine)
  const options = recipe.stages.map(({ definition }) => definition.options)
  const problems = [...options.flatMap(badOptions), ...program.problems]
  return {
    plan: { entry: host.routine, contextual: recipe.effect !== 'none' || isPatch(recipe), ...limitsOf(options) },
    problems: [...new Map(problems.map((each) => [`${each.path} ${each.message}`, each])).values()],
    needs: program.needs,
    contexts
  }
}

/** The plan that checks a value against a codec's `is` and constraints, and gives it back. */
export const planOfCheck = (codec: t.Mixed, options: Options): Plan => {
  const host = newHost()
  const definition = { source: codec, target: codec, options, rules: [] }
  const c = enter(newProgram(false), { definition, mode: 'map', decode: false }, host, { at: [], made: false })
  host.routine.body = verifyRoot(c, c.context.root, { ...checkOf('is'), strict: options.strict === true })
  return { entry: host.routine, contextual: false, ...limitsOf([options]) }
}
