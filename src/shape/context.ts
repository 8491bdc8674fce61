import * as t from 'io-ts'
import { elements, keyed, type Path } from '../optic/path.js'
import { tagOf } from './errors.js'
import { shapesAt } from './navigate.js'
import { shapeOf } from './read.js'

/** The context in which `decode` calls a `validate`. Every codec hands it on, so one of ours can ask whether that is `strict`. */
export const rootContext = (type: t.Decoder<unknown, unknown>, actual: unknown, strict: boolean): t.Context => [
  { key: '', type, actual, ...(strict && { strict }) }
]

export const isStrict = ([root]: t.Context): boolean => !!root && 'strict' in root

const numbersMembers = (codec: unknown): boolean => /^(Union|Intersection)Type$/.test(String(tagOf(codec)))

/** The context to which the keys of a codec's input are added. Beneath a union or an intersection, io-ts's first key is the number of a member. */
export const insideOf = (codec: t.Mixed, actual: unknown, context: t.Context): t.Context =>
  numbersMembers(codec) ? [...context, { key: '0', type: t.unknown, actual }] : context

/** Whether the other side of an intersection, around the codec that is given this context, declares a path of its input. */
export const isDeclaredBeside = (context: t.Context, keys: ReadonlyArray<string | number>): boolean => {
  const start = context.slice(0, -1).findIndex(({ type }) => tagOf(type) === 'IntersectionType')
  if (start < 0) return false
  const above = context.slice(start + 1).flatMap(({ key }, i): Path => {
    const { type, actual } = context[start + i] as t.ContextEntry
    return numbersMembers(type) ? [] : [Array.isArray(actual) ? elements : keyed(key)]
  })
  const own = keys.map((key) => (typeof key === 'number' ? elements : keyed(key)))
  return shapesAt(shapeOf(context[start]?.type as t.Mixed), [...above, ...own]).length > 0
}
