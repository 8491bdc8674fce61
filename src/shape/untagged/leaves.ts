import * as t from 'io-ts'
import type { Base } from '../../step/scalars.js'
import { admits, STRANGER } from './probes.js'

/** The name of a codec, less what the wrappers of io-ts-types have put around it. */
export const bareName = (name: string): string =>
  /^(?:withFallback|fromNullable|fromNewtype)\(.*\)$/s.test(name)
    ? bareName(name.slice(name.indexOf('(') + 1, -1))
    : name

const samples = (): Readonly<Record<Base, ReadonlyArray<unknown>>> => ({
  string: ['', 'a', 'AB', 'ABC', '1', '12345', 'Some text', 'a@b.co', 'https://a.co/', '2000-01-01', UUID],
  number: [0, 1, -1, 0.5, 20, 2000, 1e9],
  boolean: [true, false],
  bigint: [0n, 1n, -1n],
  date: [new Date(0), new Date(1e12), new Date(4e12)],
  bytes: [new Uint8Array(), new Uint8Array(16)]
})

const UUID = '00000000-0000-4000-8000-000000000000'

/** The one kind of scalar of which a codec takes any value, if it takes nothing else. */
export const baseTaken = (codec: t.Mixed): Base | undefined => {
  if ([null, undefined, {}, [], STRANGER].some((other) => admits(codec, other))) return undefined
  const taken = Object.entries(samples()).filter(([, values]) => values.some((value) => admits(codec, value)))
  return taken.length === 1 ? (taken[0]?.[0] as Base) : undefined
}

const KNOWN =
  /^(string|number|boolean|bigint|Int|Date|DateFrom(ISOString|Number|UnixTime)|(Number|Int|BigInt|Boolean)FromString|BooleanFromNumber)$/

/** Whether a codec without a tag is named as a leaf of io-ts-types is, or as a primitive that one of them wraps. */
export const isNamedAsLeaf = (codec: t.Mixed): boolean => KNOWN.test(bareName(codec.name))

/** The literals that a codec is named for, as `t.literal` and `t.keyof` are by default, if it takes them all. */
export const literalsNamed = (codec: t.Mixed): t.Mixed | undefined => {
  const spelt = bareName(codec.name).match(/"(?:[^"\\]|\\.)*"|[^\s|]+/g) ?? []
  try {
    const values = spelt.map((text) => JSON.parse(text) as unknown)
    if (!values.every((value) => typeof value !== 'object' && admits(codec, value))) return undefined
    if (values.length === 1) return t.literal(values[0] as string)
    return values.length > 1 && values.every((value) => typeof value === 'string')
      ? t.keyof(Object.fromEntries(values.map((value) => [value, null])))
      : undefined
  } catch {
    return undefined
  }
}
