/** One move of a path: `a`, `[0]`, `[]` or `{}`. */
export type Segment =
  | { readonly kind: 'key'; readonly key: string }
  | { readonly kind: 'index'; readonly key: number }
  | { readonly kind: 'elements' }
  | { readonly kind: 'values' }

export type Path = ReadonlyArray<Segment>

export const elements: Segment = { kind: 'elements' }
export const values: Segment = { kind: 'values' }
export const keyed = (key: string | number): Segment =>
  typeof key === 'number' ? { kind: 'index', key } : { kind: 'key', key }

export const isTraversal = (segment: Segment): segment is Exclude<Segment, { key: unknown }> => !('key' in segment)

const sameSegment = (a: Segment, b: Segment): boolean =>
  a.kind === b.kind && (isTraversal(a) || isTraversal(b) || a.key === b.key)

export const startsWith = (path: Path, prefix: Path): boolean =>
  prefix.length <= path.length && prefix.every((segment, i) => sameSegment(segment, path[i] as Segment))

export const samePath = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b)

/** The keys of a path that has no traversal. */
export const keysOf = (path: Path): ReadonlyArray<string | number> | undefined => {
  const keys = path.flatMap((segment) => (isTraversal(segment) ? [] : [segment.key]))
  return keys.length === path.length ? keys : undefined
}

/** The forms that a key of a path can have in a dictionary: `a[1]` and `a.1` both find the key 1 and the key '1'. */
export const spellings = (key: string | number): ReadonlyArray<string | number> =>
  String(Number(key)) === String(key) ? [key, typeof key === 'number' ? String(key) : Number(key)] : [key]

const TOKEN = /(\.?)([^.[\]{}]+)|\[(0|[1-9]\d{0,8})?\]|\{\}|\[("(?:[^"\\]|\\[^])*")\]/y

const unquote = (quoted: string): string =>
  quoted.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escaped: string) => {
    if (escaped.length > 1) return String.fromCharCode(parseInt(escaped.slice(1), 16))
    return '\b\f\n\r\t'['bfnrt'.indexOf(escaped)] ?? escaped
  })

/** The segments of a path, or undefined when it is malformed. A quoted key takes the escapes of JSON. */
export const parsePath = (text: string): Path | undefined => {
  const path: Array<Segment> = []
  for (let at = 0; at < text.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at
    const match = TOKEN.exec(text)
    if (match === null) return undefined
    const [token, dot, name, index, quoted] = match
    if (name !== undefined && (dot === '') !== (at === 0)) return undefined
    if (name !== undefined) path.push(keyed(name))
    else if (quoted !== undefined) path.push(keyed(unquote(quoted)))
    else if (index !== undefined) path.push(keyed(Number(index)))
    else path.push(token === '[]' ? elements : values)
  }
  return path
}

/** A string literal, valid in JSON and in JavaScript, that stays on one line and hides no control character. */
export const quote = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u007f-\u009f\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`
  )

const BARE = /^[\p{L}\p{N}_$@+#-]+$/u

/** The text of a path, on one line. `parsePath` reads it back. */
export const printPath = (path: Path): string =>
  path
    .map((segment, i) => {
      if (isTraversal(segment)) return segment.kind === 'elements' ? '[]' : '{}'
      if (segment.kind === 'index') return `[${segment.key}]`
      return BARE.test(segment.key) ? (i === 0 ? '' : '.') + segment.key : `[${quote(segment.key)}]`
    })
    .join('')
