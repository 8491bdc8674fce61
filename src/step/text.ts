import type * as t from 'io-ts'
import { ofText, refused, twoWay, type Refused } from './make.js'

const isText = (u: unknown): u is string => typeof u === 'string'

/**
 * Text without the spaces around it. Only such text goes back.
 *
 * @example
 * S.trim.decode(' a ') // => E.right('a')
 */
export const trim: t.Type<string, string, unknown> = /* @__PURE__ */ (() =>
  twoWay<string, string>(
    'trim',
    (u) => isText(u) && u === u.trim(),
    ofText((text) => text),
    (text) => text,
    { input: 'string', output: 'string' }
  ))()

/**
 * Empty text as null, which a mapping treats as absence. Put `trim` before it to count spaces as empty.
 *
 * @example
 * S.emptyAsNull.decode('') // => E.right(null)
 */
export const emptyAsNull: t.Type<string | null, string, unknown> = /* @__PURE__ */ twoWay<string | null, string>(
  'emptyAsNull',
  (u) => u === null || (isText(u) && u !== ''),
  (u) => (isText(u) ? u || null : refused('expected a string')),
  (text) => text ?? '',
  { input: 'string' }
)

/**
 * Text as its parts. Empty text has none. A list goes back only if joining and splitting gives it again.
 *
 * @example
 * S.split(',').pipe(t.array(S.intFromString)).decode('1,2') // => E.right([1, 2])
 */
export const split = (separator: string): t.Type<Array<string>, string, unknown> => {
  const parts = (text: string): Array<string> => (text === '' ? [] : text.split(separator))
  const is = (u: unknown): boolean => {
    if (!Array.isArray(u) || !Array.from(u).every(isText)) return false
    const again = parts(u.join(separator))
    return again.length === u.length && again.every((part, i) => part === u[i])
  }
  const parse = (u: unknown): Array<string> | Refused => (isText(u) ? parts(u) : refused('expected a string'))
  return twoWay(`split(${JSON.stringify(separator)})`, is, parse, (items) => items.join(separator), {
    input: 'string',
    recipe: ['split']
  })
}

const parseUrl = (text: string): URL | Refused => {
  // Turning a host name into punycode takes more than linear time.
  if (text.length > 8192) return refused('expected a URL of at most 8192 characters')
  try {
    return new URL(text)
  } catch {
    return refused('expected an absolute URL')
  }
}

/**
 * An absolute URL of at most 8192 characters.
 *
 * @example
 * pipe(S.urlFromString.decode('https://shop.example/a'), E.map((url) => url.pathname)) // => E.right('/a')
 */
export const urlFromString: t.Type<URL, string, unknown> = /* @__PURE__ */ (() =>
  twoWay(
    'urlFromString',
    (u) => u instanceof URL && u.href.length <= 8192,
    ofText(parseUrl),
    (url) => url.href,
    { input: 'string' }
  ))()
