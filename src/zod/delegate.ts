import * as t from 'io-ts'
import { copyWith } from '../shape/codecs/constraints.js'
import { insideOf, isDeclaredBeside, isStrict } from '../shape/context.js'
import { encodesAs, type Encoded } from '../shape/encoded.js'
import type { CodedError } from '../shape/errors.js'
import { listLiterals } from '../shape/expected.js'
import type { Literal } from '../shape/Shape.js'
import { errorOf } from '../step/standard.js'
import { saidOf } from './checks.js'
import { located } from './located.js'
import { ownMessage, runZod, type CheckDefinition, type Definition, type RawIssue, type Schema } from './Schema.js'
import { undeclaredIn } from './undeclared.js'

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
  // The values in an issue that a function has added may be input.
  if (listed && def && !def.check && (def as Definition).type !== 'transform')
    return `expected ${listLiterals(listed as ReadonlyArray<Literal>)}`
  return def?.check ? saidOf(def as CheckDefinition).message : 'expected a value that the Zod schema accepts'
}

/** How far a member of a union is from the value: by its kind, then by its literals, then by its other issues. */
const distanceOf = (issues: ReadonlyArray<RawIssue>): number =>
  issues.some(({ code, path }) => !path?.length && /^invalid_(type|value)$/.test(code ?? ''))
    ? Infinity
    : issues.reduce((sum, { code }) => sum + (code === 'invalid_value' ? 1e6 : 1), 0)

/** In place of a union's issue, those of the member that was meant, if one is nearer than the others. */
const meant = (issue: RawIssue): ReadonlyArray<RawIssue> => {
  const isWorded = issue.inst && ownMessage(issue.inst._zod.def) !== undefined
  const distances = issue.code === 'invalid_union' && !isWorded ? (issue.errors ?? []).map(distanceOf) : []
  const least = Math.min(...distances)
  const isClear = least < Infinity && distances.indexOf(least) === distances.lastIndexOf(least)
  const own = isClear ? issue.errors?.[distances.indexOf(least)] : undefined
  return own?.length
    ? own.flatMap((each) => meant({ ...each, path: [...(issue.path ?? []), ...(each.path ?? [])] }))
    : [issue]
}

const codeOf = ({ code, expected }: RawIssue): CodedError['issueCode'] => {
  if (code === 'unrecognized_keys') return 'unknown_key'
  return /^invalid_(type|value|union|key|element)$/.test(code ?? '') && expected !== 'int' ? undefined : 'constraint'
}

const unrecognized = (keys: ReadonlyArray<string | number>): RawIssue => ({
  code: 'unrecognized_keys',
  path: keys.slice(0, -1),
  keys: keys.slice(-1).map(String)
})

/** An issue of Zod's as errors of io-ts: one for each key that it is about. */
const errorsOf = (issue: RawIssue, input: unknown, context: t.Context, messages: boolean): Array<CodedError> => {
  const own = (messages ? issue.message : undefined) ?? (issue.inst && ownMessage(issue.inst._zod.def))
  const paths = issue.keys?.map((key) => [...(issue.path ?? []), key]) ?? [issue.path]
  return paths.map((path) => ({
    ...errorOf(t.unknown, input, context, path),
    message: own ?? wordsFor(issue),
    issueCode: codeOf(issue)
  }))
}

/** A codec of its own that does what another does, and that `convert` also finds as that one. */
export const alias = (codec: t.Mixed): t.Mixed => t.readonly(codec, codec.name)

/** A codec with the parts of `base`, whose decoding and encoding are Zod's. */
export const delegating = (schema: Schema, base: t.Mixed, encoded: Encoded, messages: boolean): t.Mixed => {
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    try {
      const { value, issues: own } = runZod(schema, input)
      const undeclared = isStrict(context) ? undeclaredIn(schema, input, own.length === 0 ? value : undefined) : []
      const issues = [
        ...undeclared.filter((keys) => !isDeclaredBeside(context, keys)).map(unrecognized),
        ...own.flatMap(meant).map((issue) => located(schema, input, issue))
      ]
      if (issues.length === 0) return t.success(value)
      const within = insideOf(base, input, context)
      const errors = issues.flatMap((issue) =>
        errorsOf(issue, input, issue.path?.length || issue.keys ? within : context, messages)
      )
      // Both sides of an intersection may say the same, and a strict object what `strict` does.
      const said = errors.map(
        (error) =>
          [
            JSON.stringify([
              error.issueCode === 'unknown_key' || error.message,
              ...error.context.map(({ key }) => key)
            ]),
            error
          ] as const
      )
      return t.failures([...new Map(said).values()])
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
  return encodesAs(Object.assign(copyWith(alias(base), { validate }), { encode }), encoded)
}

/** A codec with the description of a schema, if that has one. */
export const describedAs = (schema: Schema, codec: t.Mixed): t.Mixed => {
  const { description } = schema.meta?.() ?? {}
  return description === undefined ? codec : encodesAs(alias(codec), { like: codec, keywords: { description } })
}
