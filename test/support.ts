import * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import { describe } from 'vitest'
import * as M from 'bifocal-ts'

/** Emitted code ignores the option, so a suite runs once there. */
export const engines = (['compiled', 'interpreted'] as const).filter(
  (each) => (process.env['ENGINES'] ?? each) === each
)

/** Runs a suite under each engine, which it is given as options of `between`. */
export const eachEngine = (name: string, suite: (on: { readonly engine: (typeof engines)[number] }) => void) =>
  describe.each(engines)(`${name} (%s)`, (engine) => suite({ engine }))

export const right = <A>(result: Either<unknown, A>): A => {
  if (result._tag === 'Left')
    throw new Error(`expected a Right: ${JSON.stringify(result.left, ['code', 'message', 'path', 'target'])}`)
  return result.right
}

export const left = <E>(result: Either<E, unknown>): E => {
  if (result._tag === 'Right') throw new Error('expected a Left')
  return result.left
}

/** Each issue as `code path>target`. */
export const issues = (result: Either<M.Issues, unknown>) =>
  left(result).map(({ code, path, target }) => `${code} ${path.join('.')}>${target.join('.')}`)

/** Each problem of a draft as `code path`. */
export const problems = <S, T, O, R>(draft: M.Draft<S, T, O, R>) =>
  left(M.tryBuild(draft)).map(({ code, path }) => `${code} ${path}`)

export const nullable = <C extends t.Mixed>(codec: C) => t.union([codec, t.null])

export const boom = (): never => {
  throw new Error('boom')
}

export const frozen = <A>(value: A): A => {
  if (typeof value === 'object' && value !== null && !Object.isFrozen(value) && !ArrayBuffer.isView(value))
    Object.values(Object.freeze(value)).forEach(frozen)
  return value
}
