import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { parse } from 'csv-parse/sync'
import { dateFromPattern } from 'bifocal-ts/DateFormat'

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

export const toRow = pipe(
  M.between(Cells, Row, { naming: 'loose', coerce: true }),
  M.field('customer', 'Customer', S.trim),
  M.field('orderedOn', 'Ordered On', dateFromPattern('dd.MM.yyyy', { zone: 'UTC' })),
  M.field('amount', 'Amount', S.numberFromLocale('de-DE')),
  M.build
)

export interface Report {
  readonly rows: ReadonlyArray<t.TypeOf<typeof Row>>
  readonly faults: ReadonlyArray<string>
}

const COLUMNS = Object.keys(Cells.props)

const textOf = (bytes: Uint8Array): string => {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf-16be' : 'utf-8'
  try {
    const text = new TextDecoder(encoding, { fatal: true }).decode(bytes)
    if (!text.includes('\0')) return text
  } catch {
    // It is in a code page, which the file does not name.
  }
  throw new Error('expected UTF-8, or UTF-16 with a byte-order mark; save the file as "CSV UTF-8"')
}

/** Reads an export. A bad row is reported by its line and loses no others; a file that cannot be read throws. */
export const readExport = (bytes: Uint8Array): Report => {
  const text = textOf(bytes)
  // The header is the first line that names the first column. What follows that name is the delimiter.
  const lines = text.split(/\r\n|\r|\n/)
  const start = lines.findIndex((line) => /order.?no/i.test(line))
  const delimiter = /[;,\t|]/.exec(lines[start] ?? '')?.[0]
  if (delimiter === undefined) throw new Error(`expected a header with the columns ${COLUMNS.join(', ')}`)
  const options = {
    delimiter,
    info: true,
    trim: true,
    relax_column_count: true,
    skip_records_with_empty_values: true,
    skip_empty_lines: true
  }
  const [header, ...records] = parse(lines.slice(start).join('\n'), options) as unknown as ReadonlyArray<{
    record: Array<string>
    info: { lines: number }
  }>
  const squash = (name: string): string => name.replace(/[\s_-]/g, '').toLowerCase()
  const names = (header?.record ?? []).map((name) => COLUMNS.find((column) => squash(column) === squash(name)) ?? name)
  const unclear = COLUMNS.filter((column) => names.filter((name) => name === column).length !== 1)
  if (unclear.length > 0) throw new Error(`expected the header to name each of these once: ${unclear.join(', ')}`)

  const report = { rows: [] as Array<t.TypeOf<typeof Row>>, faults: [] as Array<string> }
  for (const { record, info } of records) {
    const result = M.decode(toRow)(Object.fromEntries(names.map((name, i) => [name, record[i] ?? ''])))
    const faults = record.slice(names.length).some(Boolean)
      ? [`expected ${names.length} cells, but there are more`]
      : E.isLeft(result)
        ? result.left.map(({ path, message, value }) => `${path.join('.')} ${JSON.stringify(value)}: ${message}`)
        : []
    report.faults.push(...faults.map((fault) => `line ${start + info.lines}, ${fault}`))
    if (faults.length === 0 && E.isRight(result)) report.rows.push(result.right)
  }
  return report
}
