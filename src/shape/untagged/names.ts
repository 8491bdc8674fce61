import * as t from 'io-ts'
import { admits } from './probes.js'

/** The name of a codec, less what the wrappers of io-ts-types have put around it. */
export const bareName = (name: string): string =>
  /^(?:withFallback|fromNullable|fromNewtype)\(.*\)$/s.test(name)
    ? bareName(name.slice(name.indexOf('(') + 1, -1))
    : name

export const isNamedAs = (codec: t.Mixed, ...names: ReadonlyArray<string>): boolean => names.includes(codec.name)

/** Whether two codecs have one name; with `bare`, once the first has lost its wrappers. */
export const namedAlike = (codec: t.Mixed, other: t.Mixed, bare: boolean): boolean =>
  (bare ? bareName(codec.name) : codec.name) === other.name

const KNOWN =
  /^(string|number|boolean|bigint|Int|UUID|NonEmptyString|Date|DateFrom(ISOString|Number|UnixTime)|(Number|Int|BigInt|Boolean)FromString|BooleanFromNumber)$/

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

/** The fields that a name spells out, as those that io-ts gives its objects do. */
export const fieldsNamed = ({ name }: t.Mixed): string => [...new Set(name.match(/[^\s{,|]+(?=: )/g))].sort().join()
