import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { dateFromPattern } from 'bifocal-ts/DateFormat'
import { cellsOf, entriesOf, linesOf } from './records.js'

const Cells = t.type({
  'Order No': t.string,
  Customer: t.string,
  'Ordered On': t.string,
  Amount: t.string,
  Paid: t.string,
  Items: t.string
})

const Row = t.intersection([
  t.type({
    orderNo: Shape.int,
    customer: pipe(t.string, Shape.nonBlank),
    orderedOn: Shape.date,
    amount: pipe(t.number, Shape.digits(9, 2)),
    paid: t.boolean
  }),
  t.partial({ items: Shape.int })
])

/** Every number of the file is German, in which 1.000 is a thousand. */
const german = S.numberFromLocale('de-DE')

export const toRow = pipe(
  M.between(Cells, Row, { naming: 'loose', coerce: true }),
  M.field('orderNo', 'Order No', german),
  M.field('items', 'Items', S.emptyAsNull.pipe(t.union([t.null, german]))),
  M.field('customer', 'Customer', S.trim),
  M.field('orderedOn', 'Ordered On', dateFromPattern('dd.MM.yyyy', { zone: 'UTC' })),
  M.field('amount', 'Amount', german),
  M.build
)

export interface Report {
  readonly rows: ReadonlyArray<t.TypeOf<typeof Row>>
  readonly faults: ReadonlyArray<string>
}

const COLUMNS = Object.keys(Cells.props)

const squash = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase()

interface Header {
  readonly at: number
  readonly delimiter: string
  readonly names: ReadonlyArray<string>
  /** The columns that it does not name just once. */
  readonly unclear: ReadonlyArray<string>
}

/** Whether a line has cells, and starts with a number as an order does. */
const isOrder = (line: string): boolean => /^[\s"]*\d[\d.]*[\s"]*([;,\t|])(.*\1){3}/.test(line)

/** The last line before the orders, and the delimiter, with which the most columns are named. A title may name them too. */
const headerOf = (lines: ReadonlyArray<string>): Header | undefined => {
  let best: Header | undefined
  for (let at = 0; at < lines.length && !(best?.unclear.length === 0 && isOrder(lines[at] ?? '')); at++) {
    for (const delimiter of ';,\t|') {
      const cells = cellsOf(lines[at] ?? '', delimiter) ?? []
      const names = cells.map((name) => COLUMNS.find((column) => squash(column) === squash(name)) ?? name)
      const unclear = COLUMNS.filter((column) => names.filter((name) => name === column).length !== 1)
      if (unclear.length <= (best?.unclear.length ?? COLUMNS.length - 1)) best = { at, delimiter, names, unclear }
    }
  }
  return best
}

/** Reads an export. A bad row is reported by its line and loses no others; a file that cannot be read throws. */
export const readExport = (bytes: Uint8Array): Report => {
  const lines = linesOf(bytes)
  const header = headerOf(lines)
  if (header === undefined) throw new Error(`expected a header with the columns ${COLUMNS.join(', ')}`)
  const { at, delimiter, names, unclear } = header
  if (lines[at]?.includes('\0')) throw new Error(`line ${at + 1}, expected a header with no NUL character`)
  if (unclear.length > 0) throw new Error(`expected the header to name each of these once: ${unclear.join(', ')}`)

  const report = { rows: [] as Array<t.TypeOf<typeof Row>>, faults: [] as Array<string> }
  for (const [i, line] of lines.slice(0, at).entries())
    if (isOrder(line)) report.faults.push(`line ${i + 1}, expected an order beneath a header that names every column`)
  for (const entry of entriesOf(lines, at + 1, delimiter, names.length)) {
    if ('fault' in entry) {
      report.faults.push(`line ${entry.line}, ${entry.fault}`)
      continue
    }
    const result = M.decode(toRow)(Object.fromEntries(names.map((name, i) => [name, entry.cells[i] ?? ''])))
    if (E.isRight(result)) report.rows.push(result.right)
    else
      for (const { path, message, value } of result.left)
        report.faults.push(`line ${entry.line}, ${path.join('.')} ${JSON.stringify(value)}: ${message}`)
  }
  return report
}
