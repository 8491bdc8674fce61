import type * as t from 'io-ts'
import { none } from '#fp-ts/Option'
import type { Base } from '../../step/scalars.js'
import { admits, STRANGER, visit } from './probes.js'

type Guard = Pick<t.Mixed, 'is'>

let known: Readonly<Record<Base, ReadonlyArray<unknown>>> | undefined

/** Values of each scalar, of which most brands take one. */
const samples = (): Readonly<Record<Base, ReadonlyArray<unknown>>> =>
  (known ??= {
    string: [
      ...['', 'Some text', 'a@b.co', 'https://a.co/', '2000-01-01', '00000000-0000-4000-8000-000000000000'],
      ...[1, 2, 3, 5, 8, 10, 16, 24, 32].flatMap((length) => [...'aA1'].map((char) => char.repeat(length)))
    ],
    number: [0, -1, 0.5, 1e9, 1e12, ...[1, 10, 100, 1000, 10_000].flatMap((unit) => [unit, 2 * unit, 5 * unit])],
    boolean: [true, false],
    bigint: [0n, 1n, -1n],
    date: [new Date(0), new Date(1e12), new Date(4e12)],
    bytes: [new Uint8Array(), new Uint8Array(16)]
  })

const scalars = (): ReadonlyArray<unknown> => Object.values(samples()).flat()

/** Whether a codec takes absence, a scalar or any object, as no collection does. */
export const takesOthers = (codec: Guard): boolean =>
  [null, undefined, {}, ...scalars()].some((each) => admits(codec, each))

export const sampleOf = (codec: Guard): unknown => scalars().find((each) => admits(codec, each))

/** The one kind of scalar of which a codec takes a sample, if it takes nothing else. */
export const baseTaken = (codec: Guard): Base | undefined => {
  if ([null, undefined, {}, [], STRANGER].some((other) => admits(codec, other))) return undefined
  const taken = Object.entries(samples()).filter(([, values]) => values.some((value) => admits(codec, value)))
  return taken.length === 1 ? (taken[0]?.[0] as Base) : undefined
}

/** Whether two guards answer alike. A codec's errors name those that read its input, and its values may be of others. */
export const agree = (one: Guard, other: Guard): boolean =>
  [null, undefined, {}, [], none, new Set(), new Map(), ...scalars()].every(
    (each) => admits(one, each) === admits(other, each)
  ) && visit((object) => one.is(object)).reads === visit((object) => other.is(object)).reads
