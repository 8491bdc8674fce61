import { parse, type Options } from 'csv-parse/sync'

/** The cells of a record, or why it has none, and the line that it starts on. */
export type Entry = { readonly line: number } & ({ readonly cells: ReadonlyArray<string> } | { readonly fault: string })

const ENCODING = 'expected UTF-8, or UTF-16 with a byte-order mark; save the file as "CSV UTF-8"'

export const linesOf = (bytes: Uint8Array): ReadonlyArray<string> => {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8'
  let text: string
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    // It is in a code page, which the file does not name.
    throw new Error(ENCODING)
  }
  // UTF-16 without its mark, and UTF-32, have a NUL beside every Latin letter.
  if (/^\0*(?:[^\0]\0+){4}/.test(text)) throw new Error(ENCODING)
  return text.split(/\r\n|\r|\n/)
}

const parsed = (text: string, options: Options): ReadonlyArray<string> | undefined => {
  try {
    const [cells = [], more] = parse(text, { ...options, relax_column_count: true })
    return more === undefined ? cells : undefined
  } catch {
    return undefined
  }
}

/** The cells of one line. A quote that does not enclose a whole cell is text, as in `24" wide` or `"Post" Inn`. */
export const cellsOf = (line: string, delimiter: string): ReadonlyArray<string> | undefined =>
  parsed(line, { delimiter, trim: true }) ?? parsed(line, { delimiter, relax_quotes: true })?.map((cell) => cell.trim())

/** The most lines that a quoted cell may run over. */
const LONGEST = 100

/** The record that starts with these lines and has a cell that runs over several, and how many it takes. */
const joined = (
  lines: ReadonlyArray<string>,
  delimiter: string,
  width: number
): { cells: ReadonlyArray<string>; count: number } | undefined => {
  const isRow = (line = ''): boolean => line.split(delimiter).length >= width
  for (let count = 2; count <= lines.length; count++) {
    const cells = parsed(lines.slice(0, count).join('\n'), { delimiter, trim: true })
    // Two rows with a stray quote each look like one with a long cell.
    if (cells) return isRow(lines[0]) && isRow(lines[count - 1]) ? undefined : { cells, count }
  }
  return undefined
}

/** The records from line `start` on. A quote that is never closed costs its own line and no other. */
export function* entriesOf(
  lines: ReadonlyArray<string>,
  start: number,
  delimiter: string,
  width: number
): Iterable<Entry> {
  for (let at = start; at < lines.length; at++) {
    const line = at + 1
    const single = cellsOf(lines[at] ?? '', delimiter)
    const { cells, count } = (single ? undefined : joined(lines.slice(at, at + LONGEST), delimiter, width)) ?? {
      cells: single,
      count: 1
    }
    at += count - 1
    if (cells === undefined) yield { line, fault: 'expected a quote to close the cell that one has opened' }
    else if (cells.some((cell) => cell.includes('\0'))) yield { line, fault: 'expected text with no NUL character' }
    else if (cells.slice(width).some(Boolean)) yield { line, fault: `expected ${width} cells, but there are more` }
    else if (cells.some(Boolean)) yield { line, cells }
  }
}
