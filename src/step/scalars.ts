import type { Scalar } from './traits.js'

/** The TypeScript type of each scalar. */
export interface ScalarTypes {
  readonly string: string
  readonly char: string
  readonly boolean: boolean
  readonly number: number
  readonly float32: number
  readonly int8: number
  readonly int16: number
  readonly int32: number
  readonly int: number
  readonly bigint: bigint
  readonly int64: bigint
  readonly bytes: Uint8Array
  readonly date: Date
}

/** The time of a Date of any realm, or NaN. */
export const timeOf = (u: unknown): number => {
  try {
    return typeof u === 'object' && u !== null ? Date.prototype.getTime.call(u) : NaN
  } catch {
    return NaN
  }
}

const signed =
  (bits: number) =>
  (u: unknown): u is number =>
    Number.isInteger(u) && (u as number) >= -(2 ** (bits - 1)) && (u as number) < 2 ** (bits - 1)

/** A guard for each scalar. None throws. */
export const scalarIs: { readonly [K in Scalar]: (u: unknown) => u is ScalarTypes[K] } = {
  string: (u) => typeof u === 'string',
  char: (u): u is string => typeof u === 'string' && /^[^]$/u.test(u),
  boolean: (u) => typeof u === 'boolean',
  number: (u) => typeof u === 'number',
  float32: (u): u is number => Number.isFinite(u) && Math.fround(u as number) === u,
  int8: /* @__PURE__ */ signed(8),
  int16: /* @__PURE__ */ signed(16),
  int32: /* @__PURE__ */ signed(32),
  int: (u): u is number => Number.isSafeInteger(u),
  bigint: (u) => typeof u === 'bigint',
  int64: (u): u is bigint => typeof u === 'bigint' && BigInt.asIntN(64, u) === u,
  bytes: (u): u is Uint8Array => ArrayBuffer.isView(u) && (u as Uint8Array)[Symbol.toStringTag] === 'Uint8Array',
  date: (u): u is Date => !Number.isNaN(timeOf(u))
}

export const scalarName: Readonly<Record<Scalar, string>> = {
  string: 'a string',
  char: 'one character',
  boolean: 'a boolean',
  number: 'a number',
  float32: 'a number that 32 bits hold exactly',
  int8: 'an integer from -128 to 127',
  int16: 'an integer from -32768 to 32767',
  int32: 'an integer from -2147483648 to 2147483647',
  int: 'a safe integer',
  bigint: 'a bigint',
  int64: 'a bigint that fits 64 bits',
  bytes: 'a Uint8Array',
  date: 'a valid Date'
}

export type Base = 'string' | 'number' | 'boolean' | 'bigint' | 'date' | 'bytes'

/** The scalar that a sized one is a part of. */
export const baseOf = (scalar: Scalar): Base => {
  if (scalar === 'char') return 'string'
  if (scalar === 'int64') return 'bigint'
  return /^(int|float)/.test(scalar) ? 'number' : (scalar as Base)
}
