import type { Options } from '../draft/Definition.js'
import type { Problem } from '../issue/Problem.js'
import { squash } from '../shape/spelling.js'

/** A name as a draft's `naming` sees it. */
export const spellerOf = ({ naming }: Options): ((name: string) => string) =>
  naming === 'loose' ? squash : (name) => name

const CHOICES: { readonly [K in keyof Options]?: ReadonlyArray<string> } = {
  naming: ['exact', 'loose'],
  missing: ['error', 'zero'],
  references: ['copy', 'preserve'],
  engine: ['auto', 'compiled', 'interpreted']
}

export const badOptions = (options: Options): ReadonlyArray<Problem> =>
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
