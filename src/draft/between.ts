import type * as t from 'io-ts'
import type { Options } from './Definition.js'
import type { Draft } from './Draft.js'

/** Starts a draft from one codec to another. Fields that match need no rule. */
export const between = <S extends t.Any, T extends t.Any, const O extends Options = object>(
  source: S,
  target: T,
  options?: O & { readonly [K in Exclude<keyof O, keyof Options>]: never }
): Draft<S, T, O, never> => ({ source, target, options: { ...options }, rules: [] })
