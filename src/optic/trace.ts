import { none, some } from '#fp-ts/Option'
import { isOption } from '../shape/values.js'

type Keys = ReadonlyArray<string>

/** What is known of the source at some keys. */
export interface Place {
  readonly isOption: boolean
  /** Values of its own that an optic may branch on. */
  readonly literals: ReadonlyArray<unknown>
}

/** Where an optic was seen to find its focus. */
export interface Found {
  readonly keys: Keys
  /** Whether the focus is that value in a `Some`. */
  readonly boxed: boolean
}

export interface Traced {
  /** The first is where it goes when all is present. */
  readonly found: ReadonlyArray<Found>
  /** Whether it reads nothing but the way to that, and gives whatever is there. */
  readonly exact: boolean
  /** Whether it reads nothing but the way to that, and the lengths of the lists on it. */
  readonly straight: boolean
}

interface Trial {
  readonly focus: unknown
  readonly found: Found | undefined
  readonly reads: ReadonlyArray<Keys>
}

const startsWith = (keys: Keys, start: Keys): boolean => start.every((key, i) => key === keys[i])

/** Reads from a stand-in that has every key, and at `given.keys`, that value. */
const trial = (
  read: (source: unknown) => unknown,
  placeAt: (keys: Keys) => Place,
  given?: { readonly keys: Keys; readonly value: unknown }
): Trial => {
  const [traces, reads] = [new WeakMap<object, Keys>(), [] as Array<Keys>]
  const standIn = (keys: Keys): unknown => {
    if (given && keys.length === given.keys.length && startsWith(keys, given.keys)) return given.value
    const proxy = new Proxy(
      {},
      {
        get: (_, key) => {
          if (typeof key !== 'string') return key === Symbol.toPrimitive ? () => NaN : undefined
          // An optic that follows a chain until it ends would go on for ever.
          if (reads.push([...keys, key]) > 200) throw new RangeError('too many reads')
          return standIn([...keys, key])
        },
        has: () => true,
        getOwnPropertyDescriptor: () => ({ configurable: true, enumerable: true })
      }
    )
    traces.set(proxy, keys)
    return placeAt(keys).isOption ? some(proxy) : proxy
  }
  try {
    const focus = read(standIn([]))
    const boxed = !traces.has(focus as object) && isOption(focus) && focus._tag === 'Some'
    const keys = traces.get((boxed ? focus.value : focus) as object)
    return { focus, found: keys && { keys, boxed }, reads }
  } catch {
    return { focus: undefined, found: undefined, reads }
  }
}

export const isAbsent = (value: unknown): boolean =>
  value === null || value === undefined || (isOption(value) && value._tag === 'None')

/**
 * The places from which an optic takes its focus, as far as stand-ins show. They say what shape the focus may have; the
 * optic itself still does the reading.
 */
export const trace = (read: (source: unknown) => unknown, placeAt: (keys: Keys) => Place): Traced => {
  const { found, reads } = trial(read, placeAt)
  const ends = reads.filter((keys) => !reads.some((other) => other.length > keys.length && startsWith(other, keys)))
  const trials = ends.slice(0, 8).flatMap((keys) => {
    const { isOption: boxes, literals } = placeAt(keys)
    const values = boxes ? [none] : [undefined, null, true, false, 0, 1, '', 'text', ...literals.slice(0, 32)]
    return values.map((value) => ({ value, ...trial(read, placeAt, { keys, value }) }))
  })
  const passes = ({ value, focus }: { readonly value: unknown; readonly focus: unknown }): boolean =>
    Object.is(value, focus) || (isAbsent(value) && isAbsent(focus))
  return {
    found: [found, ...trials.map((each) => each.found)].flatMap((each) => each ?? []),
    straight:
      !!found && reads.every((keys) => startsWith(found.keys, keys.at(-1) === 'length' ? keys.slice(0, -1) : keys)),
    exact: !!found && reads.every((keys) => startsWith(found.keys, keys)) && trials.every(passes)
  }
}
