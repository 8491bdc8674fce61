import type { Shape } from '../shape/Shape.js'
import { isObject } from '../shape/values.js'
import { analyse, type Sight } from './content.js'

/** Gives what a Map can hold a key by: the same for two keys just if their content is equal. */
export type Identify = (shape: Shape | undefined, key: unknown) => unknown

/** A primitive stands for itself. For an object, only the answers of one `identifier` can be compared. */
export const identifier = (): Identify => {
  const numbers = new Map<unknown, number>()
  const contents = new Map<string, object>()
  const known = new Map<object, { readonly shape: Shape | undefined; readonly token: object }>()
  const numberOf = (token: unknown): number => numbers.get(token) ?? numbers.set(token, numbers.size).size - 1
  const identify = (shape: Shape | undefined, key: unknown, sight: Sight): unknown => {
    if (!isObject(key)) return key
    const earlier = known.get(key)
    if (earlier !== undefined && (earlier.shape === shape || earlier.token === key)) return earlier.token
    // An object that contains itself is there only what it is by reference.
    known.set(key, { shape, token: key })
    const content = analyse(shape, key, sight)
    if (content === undefined) return key
    const pieces = Array.from(
      content.pieces,
      ([name, piece]) => `${numberOf(name)}:${numberOf(identify(piece.shape, piece.value, piece.sight ?? sight))}`
    )
    const text = `${numberOf(content.kind)} ${pieces.sort().join()}`
    const token = contents.get(text) ?? {}
    contents.set(text, token)
    known.set(key, { shape, token })
    return token
  }
  return (shape, key) => identify(shape, key, 'declared')
}
