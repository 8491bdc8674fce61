import * as t from 'io-ts'
import { describe } from '../description.js'
import { admits, errorsOf, refusers, STRANGER, visit } from './probes.js'
import { agree } from './samples.js'

/** Stands for a field that has not shown its codec, since that refuses nothing. */
export const UNSHOWN: t.Mixed = /* @__PURE__ */ (() =>
  describe(new t.Type('unknown', t.unknown.is, t.success, t.identity), { kind: 'opaque' }))()

const keysAsked = (codec: t.Mixed): ReadonlyArray<string> => visit((object) => codec.is(object)).keys

/** Both list all their members when all refuse. A union's `is` asks each, and an intersection's stops at the first. */
const likeMembers = (codec: t.Mixed, members: ReadonlyArray<t.Mixed>): t.Mixed | undefined => {
  const [first, second, ...more] = members
  if (first === undefined || second === undefined) return undefined
  const union = t.union([first, second, ...more])
  const both = [
    union,
    ...(members.every(looksInside) ? [t.intersection([first, second, ...more] as [t.Mixed, t.Mixed])] : [])
  ]
  const [like, rival] = both.filter((each) => agree(each, codec))
  return rival === undefined ? like : both.find(({ name }) => name === codec.name)
}

const LONGEST_TUPLE = 32

const likeList = (codec: t.Mixed): t.Mixed | undefined => {
  const items = refusers(errorsOf(codec, new Array<unknown>(LONGEST_TUPLE + 1).fill(STRANGER)))
  const [first] = items.values()
  if (first === undefined) return admits(codec, [STRANGER, STRANGER]) && admits(codec, []) ? t.UnknownArray : undefined
  if (items.size > LONGEST_TUPLE)
    return admits(codec, []) && agree(first, { is: (u): u is unknown => codec.is([u]) }) ? t.array(first) : undefined
  const tuple = t.tuple([...items.values()] as [t.Mixed])
  return tuple.name === codec.name ? tuple : undefined
}

const likeRecord = (codec: t.Mixed): t.Mixed | undefined => {
  const item = refusers(errorsOf(codec, { key: STRANGER })).get('key')
  return item && admits(codec, {}) && agree(item, { is: (key): key is unknown => codec.is({ key }) })
    ? t.record(t.string, item)
    : undefined
}

const likeObject = (codec: t.Mixed, asked: ReadonlyArray<string>): t.Mixed | undefined => {
  const { result: errors, keys } = visit((object) => errorsOf(codec, object))
  if (errors === undefined || errors.length === 0 || errors.some(({ context }) => context.length === 0))
    return undefined
  // A codec that renames as it decodes shows the keys of its input, which are not those of its values.
  if (![...asked, ...visit((object) => codec.encode(object)).keys].every((key) => keys.includes(key))) return undefined
  const [fields, needed] = [refusers(errors), refusers(errorsOf(codec, {}))]
  const propsOf = (required: boolean): t.Props =>
    Object.fromEntries(
      keys.filter((key) => needed.has(key) === required).map((key) => [key, fields.get(key) ?? UNSHOWN])
    )
  return t.intersection([t.type(propsOf(true)), t.partial(propsOf(false))])
}

/** Whether the `is` of a codec looks into objects or lists. */
export const guardsParts = (codec: t.Mixed): boolean =>
  keysAsked(codec).length > 0 || [{}, [], new Set(), new Map()].some((empty) => admits(codec, empty))

/** Whether it or the `validate` does, as that of a class does. */
export const looksInside = (codec: t.Mixed): boolean =>
  guardsParts(codec) ||
  [visit((object) => errorsOf(codec, object)).result, errorsOf(codec, [STRANGER])].some((all) => refusers(all).size > 0)

/**
 * A codec of io-ts's own that is made of the same parts as this one, if its errors give them away. A tagged union gives
 * nothing away, nor does a codec whose errors `withMessage` or `withFallback` has replaced.
 */
export const likenessOf = (codec: t.Mixed): t.Mixed | undefined => {
  if (admits(codec, STRANGER) && admits(codec, {}) && admits(codec, 0)) return t.unknown
  const members = refusers(errorsOf(codec, STRANGER))
  if (members.size > 0) return likeMembers(codec, [...members.values()])
  const { result: takesAny, keys, lists } = visit((object) => codec.is(object))
  if (lists) return keys.length === 0 ? likeRecord(codec) : undefined
  if (keys.length > 0) return likeObject(codec, keys)
  return takesAny ? t.UnknownRecord : likeList(codec)
}
