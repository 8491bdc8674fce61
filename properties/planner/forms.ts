import type { Reshaped } from './Spec.js'

/** The ways in which the two sides of a `Reshaped` hold the same entries. */

type Data = Record<string, unknown>

/** A value under a key. A group with no values has one entry, whose `v` is undefined. */
export interface Entry {
  readonly k: string
  readonly v: unknown
  readonly hidden?: unknown
}

/** `fields` is `{ p, q }`, `list` is `[{ k, v }]`, `record` is `{ [k]: { v } }`, `rows` is `[{ k, name, v }]`, `pairs` is `[[k, { v }]]`, and `groups` is `[{ k, name, vs: [{ v }] }]`. */
export type Layout = 'fields' | 'list' | 'record' | 'rows' | 'pairs' | 'groups'

export const layoutsOf = ({ form }: Reshaped): readonly [source: Layout, target: Layout] =>
  (
    ({
      'selector source': ['list', 'fields'],
      'selector target': ['fields', 'list'],
      keyBy: ['list', 'record'],
      keyOf: ['record', 'list'],
      groupBy: ['rows', 'groups'],
      ungroup: ['groups', 'rows'],
      'pairs source': ['pairs', 'record'],
      'pairs target': ['record', 'pairs'],
      filter: ['list', 'list'],
      'element when': ['list', 'list']
    }) as const
  )[form]

export const SELECTED = ['p', 'q']

export const selects = ({ form }: Reshaped) => form.startsWith('selector')

/** The key that `filter` and `when` refuse. */
export const REFUSED = 'q'

export const entriesIn = (layout: Layout, value: unknown): ReadonlyArray<Entry> => {
  const items = value as ReadonlyArray<Entry & { readonly vs: ReadonlyArray<Data> }>
  switch (layout) {
    case 'fields':
      return Object.entries(value as Data).map(([k, v]) => ({ k, v }))
    case 'record':
    case 'pairs':
      return (layout === 'pairs' ? (value as Array<[string, unknown]>) : Object.entries(value as Data)).map(
        ([k, held]) => ({ k, ...(held as { v: unknown }) })
      )
    case 'groups':
      return items.flatMap(({ k, vs }) =>
        (vs.length === 0 ? [{ v: undefined }] : vs).map((held) => ({ k, ...held }) as Entry)
      )
    default:
      return items.map(({ k, v, hidden }) => ({ k, v: v ?? undefined, ...(hidden !== undefined && { hidden }) }))
  }
}

export const laidOut = (layout: Layout, entries: ReadonlyArray<Entry>): unknown => {
  const held = ({ v, hidden }: Entry) => ({ ...(v !== undefined && { v }), ...(hidden !== undefined && { hidden }) })
  switch (layout) {
    case 'fields':
      return Object.fromEntries(entries.map(({ k, v }) => [k, v]))
    case 'record':
      return Object.fromEntries(entries.map((entry) => [entry.k, held(entry)]))
    case 'pairs':
      return entries.map((entry) => [entry.k, held(entry)])
    case 'list':
      return entries.map((entry) => ({ k: entry.k, ...held(entry) }))
    case 'rows':
      return entries.map((entry) => ({ k: entry.k, name: `name of ${entry.k}`, v: null, ...held(entry) }))
    case 'groups':
      return [...new Set(entries.map(({ k }) => k))].map((k) => ({
        k,
        name: `name of ${k}`,
        vs: entries.filter((entry) => entry.k === k && entry.v !== undefined).map(held)
      }))
  }
}

/** The entries of a source that reach the target, in its order. A denied one has no value. */
export const shownOf = (spec: Reshaped, source: unknown): ReadonlyArray<Entry> => {
  const entries = entriesIn(layoutsOf(spec)[0], source).map(({ k, v }) => ({ k, v }))
  if (selects(spec)) return SELECTED.flatMap((key) => entries.find(({ k }) => k === key) ?? [])
  if (spec.form === 'filter') return entries.filter(({ k }) => k !== REFUSED)
  return entries.map(({ k, v }) => ({ k, v: spec.form === 'element when' && k === REFUSED ? undefined : v }))
}

/** The paths from a value to those of its entries. */
export const pathsIn = (spec: Reshaped, layout: Layout): ReadonlyArray<string> =>
  selects(spec)
    ? SELECTED.map((key) => (layout === 'fields' ? `.${key}` : `[k=${key}].v`))
    : [layout === 'record' ? '{}.v' : layout === 'pairs' ? '[][1].v' : layout === 'groups' ? '[].vs[].v' : '[].v']
