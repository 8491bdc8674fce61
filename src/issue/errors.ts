import type { Either } from 'fp-ts/lib/Either.js'
import type { Issues } from './Issue.js'
import { printIssue } from './print.js'
import type { Problems } from './Problem.js'

/** Thrown by the builders when a draft is at fault, and where a codec cannot be derived. It lists every problem. */
export class DefinitionError extends Error {
  override readonly name = 'DefinitionError'

  constructor(
    readonly problems: Problems,
    heading = 'The mapping cannot be built'
  ) {
    super([`${heading}:`, ...problems.map(({ path, message }) => `  ${path || '(root)'}: ${message}`)].join('\n'))
  }
}

export const orProblems = <A>(result: Either<Problems, A>): A => {
  if (result._tag === 'Left') throw new DefinitionError(result.left)
  return result.right
}

/** Thrown where a function has to be total: by `orThrow`, and by `encode`, `reverseGet` and `set`. */
export class MappingError extends Error {
  override readonly name = 'MappingError'

  constructor(readonly issues: Issues) {
    super(issues.map(printIssue).join('\n'))
  }
}
