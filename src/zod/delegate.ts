import * as t from 'io-ts'
import { copyWith } from '../shape/codecs/constraints.js'
import { encodesAs, type Encoded } from '../shape/encoded.js'
import { listLiterals } from '../shape/expected.js'
import type { Literal } from '../shape/Shape.js'
import { errorOf } from '../step/standard.js'
import { saidOf } from './checks.js'
import { ownMessage, runZod, type CheckDefinition, type RawIssue, type Schema } from './Schema.js'

const KINDS: Readonly<Record<string, string>> = {
  nonoptional: 'a value',
  int: 'a safe integer',
  date: 'a valid Date',
  map: 'a Map',
  set: 'a Set',
  tuple: 'an array',
  null: 'null',
  undefined: 'undefined',
  never: 'nothing'
}

const wordsFor = ({ code, expected = '', values, options, inst }: RawIssue): string => {
  const [def, listed] = [inst?._zod.def, values ?? options]
  if (code === 'invalid_type')
    return `expected ${KINDS[expected] ?? `${/^[aeiou]/i.test(expected) ? 'an' : 'a'} ${expected}`}`
  if (code === 'unrecognized_keys') return 'expected no such key'
  if (listed) return `expected ${listLiterals(listed as ReadonlyArray<Literal>)}`
  return def?.check ? saidOf(def as CheckDefinition).message : 'expected a value that the Zod schema accepts'
}

/** An issue of Zod's as errors of io-ts: one for each key that it is about. */
const errorsOf = (issue: RawIssue, codec: t.Mixed, input: unknown, context: t.Context, messages: boolean): t.Errors => {
  const own = (messages ? issue.message : undefined) ?? (issue.inst && ownMessage(issue.inst._zod.def))
  const paths = issue.keys?.map((key) => [...(issue.path ?? []), key]) ?? [issue.path]
  return paths.map((path) => ({ ...errorOf(codec, input, context, path), message: own ?? wordsFor(issue) }))
}

/** A codec with the parts of `base`, whose decoding and encoding are Zod's. */
export const delegating = (schema: Schema, base: t.Mixed, encoded: Encoded, messages: boolean): t.Mixed => {
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    try {
      const { value, issues } = runZod(schema, input)
      if (issues.length === 0) return t.success(value)
      return t.failures(issues.flatMap((issue) => errorsOf(issue, t.unknown, input, context, messages)))
    } catch (thrown) {
      const error = { value: input, context, message: 'the zod schema threw', thrown }
      return t.failures([error])
    }
  }
  const encode = (output: unknown): unknown => {
    const { value, issues } = runZod(schema, output, 'backward')
    if (issues[0] !== undefined) throw new RangeError(`the Zod schema cannot encode the value: ${wordsFor(issues[0])}`)
    return value
  }
  return encodesAs(Object.assign(copyWith(base, { validate }), { encode }), encoded)
}
