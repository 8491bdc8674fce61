import { parse } from 'csv-parse/sync'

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

/** The cells of one record. Within one line, a quote that opens or closes no cell is text, as in `24" wide`. */
export const cellsOf = (lines: ReadonlyArray<string>, delimiter: string): ReadonlyArray<string> | undefined => {
  try {
    const options = { delimiter, trim: true, relax_quotes: lines.length === 1, relax_column_count: true }
    const [cells = [], more] = parse(lines.join('\n'), options)
    return more === undefined ? cells : undefined
  } catch {
    return undefined
  }
}

/** The most lines that a quoted cell may run over. */
const LONGEST = 100

/** The records from line `start` on. A quote that is never closed costs its own line and no other. */
export function* entriesOf(
  lines: ReadonlyArray<string>,
  start: number,
  delimiter: string,
  width: number
): Iterable<Entry> {
  for (let at = start; at < lines.length; at++) {
    const line = at + 1
    let cells = cellsOf(lines.slice(at, line), delimiter)
    for (let end = line + 1; cells === undefined && end <= Math.min(lines.length, at + LONGEST); end++) {
      const joined = cellsOf(lines.slice(at, end), delimiter)
      if (joined?.length === width) [cells, at] = [joined, end - 1]
    }
    if (cells === undefined) yield { line, fault: 'expected a quote to close the cell that one has opened' }
    else if (cells.some((cell) => cell.includes('\0'))) yield { line, fault: 'expected text with no NUL character' }
    else if (cells.slice(width).some(Boolean)) yield { line, fault: `expected ${width} cells, but there are more` }
    else if (cells.some(Boolean)) yield { line, cells }
  }
}
