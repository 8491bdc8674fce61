import type * as t from 'io-ts'
import { descriptionOf, validatesAsDescribed } from './description.js'
import { presence } from './presence.js'
import { resolve } from './read.js'
import type { Shape } from './Shape.js'
import { isUnmodified } from './stock.js'
import { errorsOf } from './untagged/probes.js'

/** `withMessage` swaps `validate` on a copy. What an Option without a tag holds may be such a copy, unseen. */
const mayWord = (codec: t.Mixed): boolean => {
  const kind = descriptionOf(codec)?.kind
  return kind ? kind === 'content' || !validatesAsDescribed(codec) : !isUnmodified(codec)
}

/** The codec of a shape, or of what it holds when it is present, that may have a message of the user's. */
export const wordingOf = (shape: Shape): t.Mixed | undefined => {
  const resolved = resolve(shape)
  const own = resolved.foreign ? resolved.identities.find(mayWord) : undefined
  if (own !== undefined || (resolved.kind !== 'union' && resolved.kind !== 'option')) return own
  const { present, forms } = presence(resolved)
  return present && forms.length > 0 ? wordingOf(present) : undefined
}

/** What `withMessage` says of a value, if it refuses it. Its errors alone hold the input a second time, as `actual`. */
export const messageOf = (codec: t.Mixed, value: unknown): string | undefined => {
  const [error] = errorsOf(codec, value, [{ key: '', type: codec, actual: value }]) ?? []
  return error && 'actual' in error && error.context.length === 1 ? error.message : undefined
}
