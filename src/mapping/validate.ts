import type * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Options } from '../draft/Definition.js'
import type { Issues } from '../issue/Issue.js'
import type { Entry } from '../run/Entry.js'
import { planCheck } from './plans.js'

/** The options of `validate`. */
export type ValidateOptions = Pick<Options, 'engine' | 'strict' | 'references' | 'maxDepth' | 'maxIssues'>

const validators = /* @__PURE__ */ new WeakMap<t.Any, Map<string, Entry>>()

/** Checks a value against a codec's `is` and constraints, with no mapping and no decoding, and gives the value back. */
export const validate = <C extends t.Any>(
  codec: C,
  options: ValidateOptions = {}
): ((value: unknown) => Either<Issues, t.TypeOf<C>>) => {
  const [known, key] = [validators.get(codec) ?? new Map<string, Entry>(), Object.entries(options).join()]
  const entry = known.get(key) ?? planCheck(codec, options)
  validators.set(codec, known.set(key, entry))
  return (value) => {
    const result = entry(value)
    return result._tag === 'Right'
      ? result
      : { _tag: 'Left', left: result.left.map((issue) => ({ ...issue, target: issue.path })) as unknown as Issues }
  }
}
