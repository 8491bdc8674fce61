/** `[use=official]`: the first element of a list whose field has that value. */
export interface Selector {
  readonly kind: 'select'
  readonly field: string
  readonly value: string | number | boolean
}

export type Key = { readonly kind: 'key'; readonly key: string } | { readonly kind: 'index'; readonly key: number }

export type Traversal = { readonly kind: 'elements' } | { readonly kind: 'values' }

/** One move of a path: `a`, `[0]`, `[a=b]`, `[]` or `{}`. */
export type Segment = Key | Selector | Traversal

export type Path = ReadonlyArray<Segment>

export const elements: Traversal = { kind: 'elements' }
export const values: Traversal = { kind: 'values' }
export const keyed = (key: string | number): Key =>
  typeof key === 'number' ? { kind: 'index', key } : { kind: 'key', key }

export const isKey = (segment: Segment | undefined): segment is Key => segment !== undefined && 'key' in segment

export const isTraversal = (segment: Segment): segment is Traversal =>
  segment.kind === 'elements' || segment.kind === 'values'

export const sameSegment = (a: Segment, b: Segment): boolean =>
  a.kind === 'select'
    ? b.kind === 'select' && a.field === b.field && a.value === b.value
    : a.kind === b.kind && (!isKey(a) || !isKey(b) || a.key === b.key)

export const startsWith = (path: Path, prefix: Path): boolean =>
  prefix.length <= path.length && prefix.every((segment, i) => sameSegment(segment, path[i] as Segment))

export const samePath = (a: Path, b: Path): boolean => a.length === b.length && startsWith(a, b)

/** The keys of a path that has nothing else. */
export const keysOf = (path: Path): ReadonlyArray<string | number> | undefined =>
  path.every(isKey) ? path.map(({ key }) => key) : undefined

/** The keys that a path starts with. */
export const leadingKeys = ([head, ...rest]: Path): ReadonlyArray<string | number> =>
  isKey(head) ? [head.key, ...leadingKeys(rest)] : []

/** A path with `[]` for each index and selector. */
export const anyElement = (path: Path): Path =>
  path.map((segment) => (segment.kind === 'index' || segment.kind === 'select' ? elements : segment))

export const distinctPaths = (paths: ReadonlyArray<Path>): ReadonlyArray<Path> => [
  ...new Map(paths.map((path) => [printPath(path), path])).values()
]

/** The forms that a key of a path can have in a dictionary: `a[1]` and `a.1` both find the key 1 and the key '1'. */
export const spellings = (key: string | number): ReadonlyArray<string | number> =>
  String(Number(key)) === String(key) ? [key, typeof key === 'number' ? String(key) : Number(key)] : [key]

const TOKEN = /(\.?)([^.[\]{}]+)|\[(0|[1-9]\d{0,8})?\]|\{\}|\[("(?:[^"\\]|\\[^])*")\]/y

const SELECTOR = /\[("(?:[^"\\]|\\[^])*"|[^\s"=.[\]{}]+)=("(?:[^"\\]|\\[^])*"|[^\s"=[\]]+)\]/y

const unquote = (quoted: string): string =>
  quoted.slice(1, -1).replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escaped: string) => {
    if (escaped.length > 1) return String.fromCharCode(parseInt(escaped.slice(1), 16))
    return '\b\f\n\r\t'['bfnrt'.indexOf(escaped)] ?? escaped
  })

const isQuoted = (text: string): boolean => text.startsWith('"')

/** A bare value is a number or a boolean only if it is written just as that one prints. */
const literalOf = (text: string): Selector['value'] =>
  /^(true|false)$/.test(text) ? text === 'true' : Number.isFinite(+text) && String(+text) === text ? +text : text

/** The segments of a path, or undefined when it is malformed. A quoted key takes the escapes of JSON. */
export const parsePath = (text: string): Path | undefined => {
  const path: Array<Segment> = []
  for (let at = 0; at < text.length; at = Math.max(TOKEN.lastIndex, SELECTOR.lastIndex)) {
    TOKEN.lastIndex = SELECTOR.lastIndex = at
    const match = TOKEN.exec(text)
    if (match === null) {
      const [, field, value] = SELECTOR.exec(text) ?? []
      if (field === undefined || value === undefined) return undefined
      path.push({
        kind: 'select',
        field: isQuoted(field) ? unquote(field) : field,
        value: isQuoted(value) ? unquote(value) : literalOf(value)
      })
      continue
    }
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

const printSelector = ({ field, value }: Selector): string => {
  const isBare = typeof value !== 'string' || (BARE.test(value) && literalOf(value) === value)
  return `[${BARE.test(field) ? field : quote(field)}=${isBare ? String(value) : quote(value)}]`
}

/** The text of a path, on one line. `parsePath` reads it back. */
export const printPath = (path: Path): string =>
  path
    .map((segment, i) => {
      if (isTraversal(segment)) return segment.kind === 'elements' ? '[]' : '{}'
      if (segment.kind === 'select') return printSelector(segment)
      if (segment.kind === 'index') return `[${segment.key}]`
      return BARE.test(segment.key) ? (i === 0 ? '' : '.') + segment.key : `[${quote(segment.key)}]`
    })
    .join('')
