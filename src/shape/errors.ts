import type * as t from 'io-ts'
import type { Code, Issue, Location } from '../issue/Issue.js'
import { expected } from './expected.js'
import { coreOf } from './presence.js'
import { shapeOf } from './read.js'
import { isObject } from './values.js'

/** One of io-ts's errors, with a path of keys and indexes alone. */
export interface Rejection {
  readonly path: Location
  readonly message: string
  readonly value: unknown
  /** Set where a step of ours has caught what a user's function threw. */
  readonly cause?: unknown
  /** Set where a codec of ours has said what is wrong. */
  readonly code?: Code
}

/** An error of io-ts, with what codecs of ours add to it. */
export interface CodedError extends t.ValidationError {
  readonly issue?: Issue
  readonly thrown?: unknown
  readonly issueCode?: Code | undefined
}

/** The tag of the codec that does the work, beneath those that hand it their context. */
export const tagOf = (codec: unknown): unknown => {
  const { _tag, type } = (codec ?? {}) as { readonly _tag?: unknown; readonly type?: unknown }
  return /^(Recursive|Readonly|Exact|Refinement)Type$/.test(String(_tag)) ? tagOf(type) : _tag
}

/**
 * A codec without a tag may hand its context to a union or an intersection, whose keys number their members and are no keys
 * of the input. Unless its shape says which, it is taken for a union where the input is no object.
 */
const tagBeneath = (entry: t.ContextEntry | undefined, errors: t.Errors, level: number): string | undefined => {
  const next = errors[0]?.context[level + 1]
  if (!entry || !next || !/^\d+$/.test(next.key) || typeof (entry.type as Partial<t.Mixed>).is !== 'function')
    return undefined
  if (next.actual !== entry.actual && (isObject(entry.actual) || isObject(next.actual))) return undefined
  const core = coreOf(shapeOf(entry.type as t.Mixed))
  const shape = (core?.kind === 'opaque' && core.hidden?.like) || core
  return shape?.kind === 'union' || !isObject(next.actual) ? 'UnionType' : 'IntersectionType'
}

/** What is inferred of a codec is about its values, and not about what it decodes them from. */
const expectedBy = (codec: t.Mixed): string => {
  const shape = shapeOf(codec)
  return shape.inferred && shape.foreign ? `expected ${codec.name}` : expected(shape)
}

const groupBy = (errors: t.Errors, level: number): ReadonlyArray<t.Errors> => {
  const groups = new Map<string | undefined, t.Errors>()
  for (const error of errors) {
    const key = error.context[level]?.key
    const group = groups.get(key)
    if (group === undefined) groups.set(key, [error])
    else group.push(error)
  }
  return [...groups.values()]
}

const deepest = (errors: t.Errors): number => errors.reduce((depth, e) => Math.max(depth, e.context.length), 0)

/** All of `errors` share their context up to `level`. */
const collect = (errors: t.Errors, level: number, path: Location, into: Array<Rejection>): void => {
  const entry = errors[0]?.context[level]
  const tag = tagOf(entry?.type) ?? tagBeneath(entry, errors, level)
  const reject = (error: CodedError): void => {
    const { message, value, issue } = error
    // An error that `toValidation` made still has its issue, whose message has no path in it and whose indexes are numbers.
    if (issue)
      return void into.push({
        path: [...path.slice(0, path.length - issue.path.length), ...issue.path],
        value,
        message: issue.message
      })
    into.push({
      path,
      value,
      ...('thrown' in error && { cause: error.thrown }),
      ...(error.issueCode && { code: error.issueCode }),
      message: message ?? (entry ? expectedBy(entry.type as t.Mixed) : 'expected a valid value')
    })
  }
  let groups = groupBy(errors, level + 1)
  if (tag === 'UnionType' && groups.length > 1) {
    // The member that was meant is the one that got furthest, with the fewest complaints.
    const [meant = []] = [...groups].sort((a, b) => deepest(b) - deepest(a) || a.length - b.length)
    if (deepest(meant) <= level + 2)
      return reject(errors.find((error) => error.message) ?? (errors[0] as t.ValidationError))
    groups = [meant]
  }
  for (const group of groups) {
    const key = group[0]?.context[level + 1]?.key
    if (key === undefined) group.forEach(reject)
    else if (tag === 'UnionType' || tag === 'IntersectionType') collect(group, level + 1, path, into)
    else {
      const isIndex = /^\d+$/.test(key) && (Array.isArray(entry?.actual) || /Array|Tuple/.test(String(tag)))
      collect(group, level + 1, [...path, isIndex ? Number(key) : key], into)
    }
  }
}

/** Reads the errors of a `validate`. Of a union, only the member that was meant is kept. */
export const rejectionsOf = (errors: t.Errors): ReadonlyArray<Rejection> => {
  const rejections: Array<Rejection> = []
  collect(errors, 0, [], rejections)
  return rejections
}
