import type { Definition } from '../draft/Definition.js'
import { inverted } from '../draft/invert.js'
import { recipeFor } from '../draft/Recipe.js'
import { match } from '../match/match.js'
import { printPath, startsWith, type Path } from '../optic/path.js'
import { trace, type Row as Link } from '../wiring/trace.js'
import { unreadFields } from '../wiring/unread.js'
import type { Wiring } from '../wiring/Wiring.js'
import { recipeOrThrow } from './assemble.js'
import type { AnyMapping } from './Mapping.js'

interface Row {
  readonly target: string
  readonly sources: ReadonlyArray<string>
  readonly via: string
  readonly by: string
}

interface Report {
  readonly rows: ReadonlyArray<Row>
  readonly unread: ReadonlyArray<string>
  /** What stops the reverse. */
  readonly obstacles: ReadonlyArray<string>
}

const nameOf = (path: Path): string => printPath(path) || '(root)'

const MATCHES: ReadonlyArray<Link['by']> = ['name', 'loose name', 'flatten', 'position', 'literal']

const rowOf = ({ target, sources, via, by, repeats }: Link): Row => ({
  target: nameOf(target),
  sources: sources.map(nameOf),
  via: [...via, ...(repeats ? [`as at ${nameOf(repeats)}`] : [])].join(', ').replace(/[\p{Cc}\u2028\u2029]/gu, ' '),
  by:
    by === 'nothing'
      ? 'nothing'
      : by === 'zero'
        ? "option: missing 'zero'"
        : `${MATCHES.includes(by) ? 'match' : 'rule'}: ${by}`
})

const reportOf = (wiring: Wiring, definition: Definition, twoWay: boolean): Report => {
  const traced = trace(wiring)
  const links = traced.rows
  // An object that is simply matched says nothing that its fields do not.
  const telling = links.filter(
    (link, i) =>
      link.via.length > 0 ||
      !MATCHES.includes(link.by) ||
      !(
        links[i + 1] &&
        links[i + 1]?.target.length !== link.target.length &&
        startsWith((links[i + 1] as Link).target, link.target)
      )
  )
  const problems = twoWay ? [] : match(recipeFor(inverted(definition), 'none')).problems
  return {
    rows: [...new Map(telling.map(rowOf).map((row) => [JSON.stringify(row), row])).values()],
    unread: unreadFields(wiring, traced).map(nameOf),
    obstacles: problems.map(({ path, message }) => `${path || '(root)'}: ${message.split(';')[0]}`)
  }
}

const asText = ({ rows, unread, obstacles }: Report): string => {
  const cells = [
    ['Target', 'Source', 'Steps', 'Decided by'],
    ...rows.map((row) => [row.target, row.sources.join(', ') || '-', row.via || '-', row.by])
  ]
  const widths = [0, 1, 2].map((column) => Math.max(...cells.map((line) => (line[column] as string).length)))
  return [
    ...cells.map((line) => line.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ')),
    '',
    `Unread source fields: ${unread.join(', ') || 'none'}`,
    obstacles.length === 0 ? 'Nothing stops the reverse.' : 'What stops the reverse:',
    ...obstacles.map((obstacle) => `  ${obstacle}`)
  ].join('\n')
}

/** What Mermaid, or the Markdown in its labels, would act on. */
const ACTIVE = [
  /[^\p{L}\p{M}\p{N} .,:_()[\]]/u,
  // Emphasis, a link, an address and a numbered list
  /(?<![\p{L}\p{N}])_|(?<=\])[(:]|(?<=www)\.|(?<=^\d+)[.)](?= |$)|^ | $/u,
  // A style, an icon and the direction of a subgraph, which it finds even between quotes
  /:(?! .)|(?<=direction) /
]

/** Mermaid reads `#35;` as the character of that code. */
const label = (text: string): string =>
  `"${text.replace(new RegExp(ACTIVE.map(({ source }) => source).join('|'), 'giu'), (char) => `#${char.codePointAt(0)};`)}"`

const asMermaid = ({ rows, unread, obstacles }: Report, stage: number): ReadonlyArray<string> => {
  const sources = [...new Set([...rows.flatMap((row) => row.sources), ...unread])]
  const targets = [...new Set(rows.map((row) => row.target))]
  const [from, to] = [
    (name: string): string => `s${stage}_${sources.indexOf(name)}`,
    (name: string): string => `t${stage}_${targets.indexOf(name)}`
  ]
  const note = (name: string): string =>
    rows.flatMap((row) => (row.target === name && row.sources.length === 0 ? [` (${row.by})`] : []))[0] ?? ''
  return [
    `subgraph source${stage} [Source]`,
    ...sources.map((name) => `  ${from(name)}[${label(unread.includes(name) ? `${name} (unread)` : name)}]`),
    'end',
    `subgraph target${stage} [Target]`,
    ...targets.map((name) => `  ${to(name)}[${label(name + note(name))}]`),
    'end',
    ...rows.flatMap((row) => {
      const text = [row.by.startsWith('rule') ? row.by.slice(6) : '', row.via].filter(Boolean).join(': ')
      return row.sources.map(
        (name) =>
          `${from(name)} ${row.by.startsWith('rule') ? '==>' : '-->'}${text && `|${label(text)}|`} ${to(row.target)}`
      )
    }),
    ...(obstacles.length === 0
      ? []
      : [`stop${stage}[${label(`No reverse for: ${obstacles.map((each) => each.split(': ')[0]).join(', ')}`)}]`])
  ]
}

/**
 * Where each target field comes from, through which steps and by which rule or match; the source fields that nothing
 * reads; and what stops the reverse. As an aligned table, or as a Mermaid flowchart.
 */
export const explain = (mapping: AnyMapping, options: { readonly format?: 'text' | 'mermaid' } = {}): string => {
  const recipe = recipeOrThrow(mapping)
  const reports = match(recipe).stages.map(({ wiring }, i) =>
    reportOf(wiring, recipe.stages[i]?.definition as Definition, 'reverse' in mapping)
  )
  return options.format === 'mermaid'
    ? ['flowchart LR', ...reports.flatMap(asMermaid)].join('\n  ')
    : reports.map(asText).join('\n\nThen:\n')
}
