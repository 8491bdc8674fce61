import type * as t from 'io-ts'
import { oneWay, refused, twoWay, type OneWay } from './make.js'

/** What a table reads: each key, and the number or boolean that it spells. */
export type TableInput<K> = K extends number ? K | `${K}` : K extends `${infer V extends number | boolean}` ? K | V : K

/** The keys of a table whose value another key has too. Objects are taken to differ. */
export type SharedKeys<Table> = {
  [K in keyof Table]: Table[K] extends object ? never : Table[K] extends Table[Exclude<keyof Table, K>] ? K : never
}[keyof Table]

/** A table is a two-way step if no two keys have one value. */
export type TableStep<Table> = [SharedKeys<Table>] extends [never]
  ? t.Type<Table[keyof Table], TableInput<keyof Table>, unknown>
  : OneWay<Table[keyof Table], TableInput<keyof Table>>

/**
 * A table from the source's values to the target's. The compiler checks that it covers the source. It is one-way if
 * it sends two keys to one value, or has `otherwise`.
 *
 * @example
 * const status = S.oneOf({ A: 'active', X: 'closed' })
 * status.decode('A') // => E.right('active')
 * status.encode('closed') // => 'X'
 */
export function oneOf<const Table extends object>(table: Table): TableStep<Table>
export function oneOf<const Table extends object, const Otherwise>(
  table: Table,
  options: { readonly otherwise: Otherwise }
): OneWay<Table[keyof Table] | Otherwise, string | number | boolean>
export function oneOf(entries: object, options?: { readonly otherwise: unknown }): unknown {
  const table = new Map<string, unknown>(Object.entries(entries))
  const back = new Map([...table].map(([key, value]) => [value, key]))
  const open = options !== undefined && 'otherwise' in options
  const keys = [...table.keys()].map((key) => JSON.stringify(key))
  const unknown = refused(
    `expected one of ${keys.slice(0, 12).join(', ')}${keys.length > 12 ? ` and ${keys.length - 12} more` : ''}`
  )
  const parse = (input: unknown): unknown => {
    if (typeof input !== 'string' && typeof input !== 'number' && typeof input !== 'boolean') return unknown
    return table.has(String(input)) ? table.get(String(input)) : open ? options.otherwise : unknown
  }
  const traits = { table, open, quick: (input: unknown) => table.get(input as string) }
  if (open || back.size < table.size) return oneWay('oneOf', parse, traits)
  const encode = (value: unknown): unknown => back.get(value)
  return twoWay('oneOf', (value) => back.has(value), parse, encode, { ...traits, quickBack: encode })
}
