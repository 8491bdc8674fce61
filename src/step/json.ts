import type * as t from 'io-ts'
import type { Json } from 'fp-ts/lib/Json.js'
import { isPlain } from '../shape/values.js'
import { ofText, Refused, refused, twoWay } from './make.js'
import { parseNumber } from './numerals.js'

const MAX_DEPTH = 500

const isJson = (u: unknown, depth: number): boolean => {
  if (typeof u === 'number') return Number.isFinite(u) && (depth > 0 || !Object.is(u, -0))
  if (u === null || typeof u === 'string' || typeof u === 'boolean') return true
  const parts = Array.isArray(u) ? Array.from(u) : isPlain(u) ? Object.values(u) : undefined
  return depth < MAX_DEPTH && parts !== undefined && parts.every((part) => isJson(part, depth + 1))
}

/** What `JSON.parse` would let pass in valid JSON: a number that it rounds, or nesting too deep to write back. */
const audit = (text: string): Refused | undefined => {
  let depth = 0
  for (const [token] of text.replace(/\\./g, '').matchAll(/"[^"]*"|[[\]{}]|-?\d[\d.eE+-]*/g)) {
    if (token === '[' || token === '{') depth++
    else if (token === ']' || token === '}') depth--
    else if (token[0] !== '"' && parseNumber(token) instanceof Refused)
      return refused('expected JSON whose numbers fit a double without rounding')
    if (depth > MAX_DEPTH) return refused(`expected JSON nested at most ${MAX_DEPTH} deep`)
  }
  return undefined
}

const parseJson = (text: string): Json | Refused => {
  try {
    const value = JSON.parse(text) as Json
    return audit(text) ?? (value === 0 ? 0 : value)
  } catch {
    return refused('expected JSON')
  }
}

/** `JSON.stringify` writes -0 as 0. */
const printJson = (root: Json): string => {
  let hasNegativeZero = false
  const text = JSON.stringify(root, (_, value: unknown) => ((hasNegativeZero ||= Object.is(value, -0)), value))
  const print = (value: Json): string => {
    if (Array.isArray(value)) return `[${value.map(print).join()}]`
    if (!isPlain(value)) return Object.is(value, -0) ? '-0' : JSON.stringify(value)
    return `{${Object.entries(value)
      .map(([key, item]) => `${JSON.stringify(key)}:${print(item as Json)}`)
      .join()}}`
  }
  return hasNegativeZero ? print(root) : text
}

/**
 * JSON text as its value, nested at most 500 deep. A number that would be rounded is an issue.
 *
 * @example
 * S.jsonFromString.decode('{"a":[1]}') // => E.right({ a: [1] })
 */
export const jsonFromString: t.Type<Json, string, unknown> = /* @__PURE__ */ (() =>
  twoWay<Json, string>('jsonFromString', (u) => isJson(u, 0), ofText(parseJson), printJson, { input: 'string' }))()
