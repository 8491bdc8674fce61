import { quote } from '../optic/path.js'
import type { Issue } from './Issue.js'
import { printIssue, printLocation } from './print.js'

const SHOWN = 5

const cut = (text: string): string => (text.length > 60 ? `${quote(text.slice(0, 60))}...` : quote(text))

/** Any value in a few words on one line. It runs no getter, and goes two levels deep at most. */
const show = (value: unknown, depth = 0): string => {
  if (typeof value === 'string') return cut(value)
  if (typeof value === 'bigint') return BigInt.asIntN(256, value) === value ? `${value}n` : '[a very large bigint]'
  if (typeof value === 'symbol') return `Symbol(${cut(value.description ?? '')})`
  if (typeof value === 'function') return '[function]'
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value)
  try {
    const kind = Object.prototype.toString.call(value).slice(8, -1)
    if (kind === 'Date') return (Date.prototype.toJSON.call(value) as string | null) ?? 'Invalid Date'
    if (kind === 'Error') return `Error ${cut(String((value as Error).message))}`
    if (depth > 1 || (kind !== 'Object' && kind !== 'Array')) return `[${kind.replace(/\W/g, '')}]`
    const keys = Object.keys(value)
    const parts = keys.slice(0, SHOWN).map((key) => {
      const property = Object.getOwnPropertyDescriptor(value, key)
      return (kind === 'Array' ? '' : `${cut(key)}: `) + (property?.get ? '[getter]' : show(property?.value, depth + 1))
    })
    const body = [...parts, ...(keys.length > SHOWN ? ['...'] : [])].join(', ')
    return kind === 'Array' ? `[${body}]` : `{${body}}`
  } catch {
    return '[unreadable]'
  }
}

/** One line for each issue. It holds no input, apart from keys in paths, unless `values` is set. */
export const format = (issues: ReadonlyArray<Issue>, options: { readonly values?: boolean } = {}): string =>
  issues
    .map((issue) => {
      const details = [
        ...('value' in issue ? [`got ${show(issue.value)}`] : []),
        ...('cause' in issue ? [`cause ${show(issue.cause)}`] : [])
      ]
      return printIssue(issue) + (options.values && details.length > 0 ? ` (${details.join('; ')})` : '')
    })
    .join('\n')

/** The messages by path, for a form or an error response. The record has no prototype, so any key is safe. */
export const byField = (
  issues: ReadonlyArray<Issue>,
  options: { readonly side?: 'source' | 'target' } = {}
): Record<string, Array<string>> => {
  const fields = Object.create(null) as Record<string, Array<string>>
  for (const issue of issues)
    (fields[printLocation(options.side === 'target' ? issue.target : issue.path)] ??= []).push(issue.message)
  return fields
}
