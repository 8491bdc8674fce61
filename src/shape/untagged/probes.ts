import type * as t from 'io-ts'

/** Asks a codec's `is`, which may be a user's and may throw. */
export const admits = (codec: Pick<t.Mixed, 'is'>, value: unknown): boolean => {
  try {
    return codec.is(value)
  } catch {
    return false
  }
}

/** A value that only a codec of anything takes. It is a function, since a message may print it. */
export const STRANGER = (): undefined => undefined

/** What a codec finds wrong with an input, with contexts that start beneath it. Undefined if it throws. */
export const errorsOf = (codec: t.Mixed, input: unknown, context: t.Context = []): t.Errors | undefined => {
  try {
    const result = codec.validate(input, context)
    return result._tag === 'Left' ? result.left : []
  } catch {
    return undefined
  }
}

/** The codecs one level down that refuse their part of an input, by key. An error of io-ts names each on its way. */
export const refusers = (errors: t.Errors | undefined): ReadonlyMap<string, t.Mixed> =>
  new Map(
    (errors ?? []).flatMap(({ context: [entry] }) => {
      const codec = entry?.type as t.Mixed | undefined
      return entry && codec && typeof codec.is === 'function' && !admits(codec, STRANGER) ? [[entry.key, codec]] : []
    })
  )

/** What a function did with an object that holds a stranger at every key. */
export interface Visit<A> {
  readonly result: A | undefined
  readonly keys: ReadonlyArray<string>
  readonly reads: number
  /** Whether it asked for the list of keys. */
  readonly lists: boolean
}

export const visit = <A>(use: (object: object) => A): Visit<A> => {
  const keys: Array<string> = []
  let lists = false
  const object = new Proxy(
    {},
    {
      get: (_, key) => (typeof key === 'string' ? (keys.push(key), STRANGER) : undefined),
      has: (_, key) => typeof key === 'string' && keys.push(key) > 0,
      ownKeys: () => ((lists = true), [])
    }
  )
  let result: A | undefined
  try {
    result = use(object)
  } catch {
    // What it has read so far still counts.
  }
  return { result, keys: [...new Set(keys)], reads: keys.length, lists }
}

const ASKS = /* @__PURE__ */ Symbol.for('bifocal-ts/asks')

type Asking = { readonly [ASKS]?: (codec: t.Mixed) => void }

/** For a codec of ours that is more than its values, as an enum is: shows itself if the input has come to ask. */
export const tell = (input: unknown, codec: t.Mixed): void =>
  typeof input === 'function' ? (input as Asking)[ASKS]?.(codec) : undefined

/** The codec of ours to which a codec hands its input. */
export const ask = (codec: t.Mixed): t.Mixed | undefined => {
  const told: Array<t.Mixed> = []
  errorsOf(
    codec,
    Object.assign(() => undefined, { [ASKS]: (each: t.Mixed) => told.push(each) })
  )
  return told.length === 1 ? told[0] : undefined
}
