import { isDate, isObject } from './values.js'

/** What identifies a key: a Date by its time, an id object with text of its own by that text, all else as it is. */
export const identityOf = (key: unknown): unknown => {
  if (!isObject(key) || Array.isArray(key)) return key
  if (isDate(key)) return `\0date ${key.getTime()}`
  const text = typeof key.toString === 'function' ? String(key) : '[object '
  return text.startsWith('[object ') ? key : `\0text ${text}`
}
