import type * as t from 'io-ts'
import type { Location } from '../issue/Issue.js'
import { descriptionOf, validatesAsDescribed } from './description.js'
import { isHidden, isLeaf } from './navigate.js'
import { presence } from './presence.js'
import { resolve } from './read.js'
import type { Shape } from './Shape.js'
import { isUnmodified } from './stock.js'
import { errorsOf } from './untagged/probes.js'

/** `withMessage` swaps `validate` on a copy. */
const isSwapped = (codec: t.Mixed): boolean =>
  descriptionOf(codec) ? !validatesAsDescribed(codec) : !isUnmodified(codec)

/** The codec of a shape, or of what it holds when it is present, that may have a message of the user's, or hide one. */
export const wordingOf = (shape: Shape): t.Mixed | undefined => {
  const resolved = resolve(shape)
  const hides = isLeaf(resolved) && (resolved.inferred !== undefined || isHidden(resolved))
  const own = hides ? resolved.codec : resolved.foreign ? resolved.identities.find(isSwapped) : undefined
  if (own !== undefined || (resolved.kind !== 'union' && resolved.kind !== 'option')) return own
  const { present, forms } = presence(resolved)
  return present && forms.length > 0 ? wordingOf(present) : undefined
}

const encoded = (codec: t.Mixed, value: unknown): unknown => {
  try {
    return codec.encode(value)
  } catch {
    return value
  }
}

/** What `withMessage` says of a value at a path, if it refuses it. Its errors alone hold the input a second time, as `actual`. */
export const messageOf = (codec: t.Mixed, value: unknown, path: Location): string | undefined => {
  const context = ['', ...path].map((key) => ({ key: String(key), type: codec, actual: value }))
  const [error] = errorsOf(codec, value, context) ?? []
  // A part of the value may be refused only for being decoded already.
  const [fault] =
    error && error.context.length > context.length ? (errorsOf(codec, encoded(codec, value), context) ?? []) : [error]
  return fault && 'actual' in fault ? fault.message : undefined
}
