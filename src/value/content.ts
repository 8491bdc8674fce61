import type { Shape } from '../shape/Shape.js'
import { isDate, isMap, isObject, isOption, isPlain, isSet, type Bag } from '../shape/values.js'
import { containerOf, optionIn, partsOf } from './parts.js'

/**
 * How much of a value counts.
 *
 * - `declared`: what its shape declares. An instance that no shape describes may hide state, so it is equal to another
 *   only if its class gives it a text of its own, and that and all that shows of it agree
 * - `visible`: also all else that can be seen, which is what a law or a snapshot has to go by
 */
export type Sight = 'declared' | 'visible'

export interface Piece {
  readonly shape?: Shape | undefined
  readonly value: unknown
  /** Set inside an instance that no shape describes. */
  readonly sight?: Sight
}

/** What an object is made of. Two objects are equal if they are of one `kind` and their pieces are equal by key. */
export class Content {
  constructor(
    readonly kind: unknown,
    readonly pieces: Map<unknown, Piece>
  ) {}
}

/** The key of the one piece of a Date or of bytes, and of the text of an instance. */
export const WHOLE: unique symbol = /* @__PURE__ */ Symbol('whole')

const atom = (kind: string, value: unknown): Content => new Content(kind, new Map([[WHOLE, { value }]]))

const tagOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

const bytesOf = (value: object): Uint8Array | undefined =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : /^(Shared)?ArrayBuffer$/.test(tagOf(value))
      ? new Uint8Array(value as ArrayBuffer)
      : undefined

const numbered = (kind: string, pieces: ReadonlyArray<Piece>): Content => new Content(kind, new Map(pieces.entries()))

/** The order of a Set or a Map counts only where its keys are objects, which nothing else would pair. */
const collectionOf = (value: object, key?: Shape, item?: Shape): Content | undefined => {
  if (Array.isArray(value))
    return numbered(
      'Array',
      Array.from(value, (each: unknown) => ({ shape: item, value: each }))
    )
  if (!isSet(value) && !isMap(value)) return undefined
  const entries = [...value.entries()]
  if (!entries.some(([name]) => isObject(name)))
    return new Content(tagOf(value), new Map(entries.map(([name, each]) => [name, { shape: item, value: each }])))
  const pieces = entries.flatMap(([name, each]) => [
    ...(isMap(value) ? [{ shape: key, value: name }] : []),
    { shape: item, value: each }
  ])
  return numbered(`${tagOf(value)} of objects`, pieces)
}

const textOf = (value: object): string | undefined => {
  const { toString, toJSON } = value as Bag
  const text: unknown = typeof toString === 'function' ? toString.call(value) : undefined
  const own = typeof text === 'string' && !text.startsWith('[object ') ? text : undefined
  return typeof toJSON === 'function' ? JSON.stringify([own, value]) : own
}

/** Adds the fields of an object, and what the getters of an instance give, to those of its pieces that are known. */
const addVisible = (value: object, pieces: Map<unknown, Piece>): Map<unknown, Piece> => {
  const add = (key: PropertyKey): void => {
    try {
      if (!pieces.has(key)) pieces.set(key, { value: (value as Bag)[key as string], sight: 'visible' })
    } catch {
      // A getter that throws shows nothing.
    }
  }
  let owner: unknown = isPlain(value) ? null : Object.getPrototypeOf(value)
  for (; isObject(owner) && Object.getPrototypeOf(owner) !== null; owner = Object.getPrototypeOf(owner))
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) if (get) add(key)
  for (const key of isPlain(value) ? Object.keys(value) : Reflect.ownKeys(value))
    if (isPlain(value) || (typeof (value as Bag)[key as string] !== 'function' && key !== 'stack')) add(key)
  return pieces
}

const undescribed = (value: object, sight: Sight): Content | undefined => {
  if (isPlain(value))
    return new Content('Object', new Map(Object.keys(value).map((key) => [key, { value: value[key] }])))
  const text = textOf(value)
  if (text === undefined && sight === 'declared') return undefined
  return new Content(Object.getPrototypeOf(value), addVisible(value, new Map([[WHOLE, { value: text }]])))
}

/** The content of an object, or undefined if only its reference tells it from another. */
export const analyse = (shape: Shape | undefined, value: object, sight: Sight): Content | undefined => {
  if (value instanceof Content) return value
  if (isDate(value)) return atom('Date', value.getTime())
  const bytes = bytesOf(value)
  if (bytes !== undefined) return atom(tagOf(value), bytes.join())
  const option = shape && isOption(value) ? optionIn(shape) : undefined
  if (option !== undefined && isOption(value)) {
    const pieces = value._tag === 'Some' ? [['value', { shape: option.item, value: value.value }] as const] : []
    return new Content('Object', new Map<unknown, Piece>([['_tag', { value: value._tag }], ...pieces]))
  }
  const container = shape && containerOf(shape, value)
  if (container === undefined) return collectionOf(value) ?? undescribed(value, sight)
  if (container.kind === 'list' || container.kind === 'dictionary') {
    const standard = collectionOf(value, container.kind === 'list' ? undefined : container.key, container.item)
    if (standard !== undefined) return standard
  }
  const pieces = partsOf(container, value)
  if (container.kind === 'tuple') return new Content('Array', pieces)
  if (container.kind !== 'object') return new Content(container.kind === 'list' ? 'Collection' : 'Object', pieces)
  const kind: unknown =
    isPlain(value) || (!container.class && sight === 'declared') ? 'Object' : Object.getPrototypeOf(value)
  return new Content(kind, sight === 'visible' ? addVisible(value, pieces) : pieces)
}

/** All that can be seen of a value now, for `difference` to compare with it later. */
export const snapshot = (shape: Shape | undefined, value: unknown, taken = new Map<object, Content>()): unknown => {
  const known = isObject(value) ? taken.get(value) : value
  if (known !== undefined || !isObject(value)) return known
  const { kind, pieces } = analyse(shape, value, 'visible') as Content
  const copy = new Content(kind, new Map())
  taken.set(value, copy)
  for (const [key, piece] of pieces) copy.pieces.set(key, { value: snapshot(piece.shape, piece.value, taken) })
  return copy
}
