import type * as t from 'io-ts'
import type { Options } from './Definition.js'
import type { Draft } from './Draft.js'

/**
 * Starts a draft from one codec to another. Fields that match need no rule.
 *
 * @example
 * const draft = M.between(t.type({ user_id: t.number }), t.type({ userId: t.number }), { naming: 'loose' })
 * M.orThrow(M.build(draft))({ user_id: 7 }) // => { userId: 7 }
 */
export const between = <S extends t.Any, T extends t.Any, const O extends Options = object>(
  source: S,
  target: T,
  options?: O & { readonly [K in Exclude<keyof O, keyof Options>]: never }
): Draft<S, T, O, never> => ({ source, target, options: { ...options }, rules: [] })
