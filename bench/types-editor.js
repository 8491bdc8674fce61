// What the compile-time check costs on a model the size of a payment API's, beside the hand-written mapper.
import ts from 'typescript'

const range = (length, make) => Array.from({ length }, (_, i) => make(i))
const orNull = (codec) => `t.union([${codec}, t.null])`
const same = (value) => value

/** A pair of codecs as text, with the hand-written code for each way. */
const leaf = (wire, domain = wire, there = same, back = same) => ({ wire, domain, there, back, fields: 0 })
const optional = (inner) => ({
  wire: orNull(inner.wire),
  domain: `Shape.option(${inner.domain})`,
  there: (value) => `pipe(O.fromNullable(${value}), O.map((x) => (${inner.there('x')})))`,
  back: (value) => `pipe(${value}, O.map((x) => (${inner.back('x')})), O.toNullable)`,
  fields: inner.fields
})
const list = (inner) => ({
  wire: `t.array(${inner.wire})`,
  domain: `t.array(${inner.domain})`,
  there: (value) => `${value}.map((x) => (${inner.there('x')}))`,
  back: (value) => `${value}.map((x) => (${inner.back('x')}))`,
  fields: inner.fields
})
const object = (entries) => {
  const camel = (key) => key.replace(/_(.)/g, (_, char) => char.toUpperCase())
  const each = (write) => `{ ${entries.map(([key, part]) => write(key, camel(key), part)).join(', ')} }`
  return {
    wire: `t.type(${each((key, _, part) => `${key}: ${part.wire}`)})`,
    domain: `t.type(${each((_, key, part) => `${key}: ${part.domain}`)})`,
    there: (value) => each((from, to, part) => `${to}: ${part.there(`${value}.${from}`)}`),
    back: (value) => each((to, from, part) => `${to}: ${part.back(`${value}.${from}`)}`),
    fields: entries.reduce((sum, [, part]) => sum + 1 + part.fields, 0)
  }
}

const [text, number] = [leaf('t.string'), leaf('t.number')]
const date = leaf(
  't.number',
  'Shape.date',
  (value) => `new Date(${value} * 1000)`,
  (value) => `${value}.getTime() / 1000`
)
const LEAVES = [
  ...[optional(text), text, optional(text), number, optional(number), leaf('t.boolean'), optional(date), date],
  ...[leaf('Reference'), leaf('t.record(t.string, t.string)'), leaf('t.keyof({ open: null, paid: null })')]
]

let names = 0
const fields = (count, depth) =>
  range(count, (i) => {
    const nested = () => [optional, same, list][names % 3](object(fields(depth === 2 ? 8 : 4, depth - 1)))
    return [`field_name_${names++}`, depth > 0 && i % 7 === 3 ? nested() : LEAVES[names % LEAVES.length]]
  })
const members = ['customer', 'invoice', 'subscription', 'charge'].map((tag) => ({
  tag,
  ...object([['object', leaf(`t.literal('${tag}')`)], ...fields(56, 2)])
}))

const MODEL = `import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
const Reference = t.union([t.string, t.type({ id: t.string, object: t.string }), t.null])
const Wire = t.union([${members.map(({ wire }) => wire)}])
const Domain = t.union([${members.map(({ domain }) => domain)}])
`

// The caret stands where the editor is asked to complete.
const mapping = (builder) => `export const mapping = pipe(
  M.between(Wire, Domain, { naming: 'loose' }),
  M.convert(t.number, Shape.date, S.dateFromUnixSeconds),
  M.field('fieldName0', '^field_name_0'),
  M.${builder}
)`
const byHand = (way, from, to) => `export const ${way} = (value: t.TypeOf<typeof ${from}>): t.TypeOf<typeof ${to}> => {
  switch (value.^object) {
    ${members.map((member) => `case '${member.tag}': return ${member[way]('value')}`).join('\n')}
  }
}`
const programs = {
  'by hand': byHand('there', 'Wire', 'Domain'),
  build: mapping('build'),
  'by hand, both ways': `${byHand('there', 'Wire', 'Domain')}\n${byHand('back', 'Domain', 'Wire')}`,
  buildBoth: mapping('buildBoth')
}

const FILE = `${import.meta.dirname}/dist/editor.ts`
let [version, source] = [0, '']
const read = (name) => (name === FILE ? source : ts.sys.readFile(name))
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    skipLibCheck: true,
    types: [],
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022
  }),
  getScriptFileNames: () => [FILE],
  getScriptVersion: (name) => (name === FILE ? String(version) : '0'),
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(read(name) ?? ''),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  fileExists: (name) => name === FILE || ts.sys.fileExists(name),
  readFile: read
})

/** The median time of a request that follows a keystroke, after which the service checks anew. */
const afterKeystroke = (program, request) =>
  range(7, () => {
    source = `${MODEL}${program.replaceAll('^', '')}\n// ${++version}`
    const start = performance.now()
    request()
    return performance.now() - start
  }).sort((a, b) => a - b)[3]

console.log(`types-editor: ${members.reduce((sum, member) => sum + member.fields, 0)} fields, TypeScript ${ts.version}`)
for (const [name, program] of Object.entries(programs)) {
  const diagnostics = afterKeystroke(program, () => {
    const [error] = service.getSemanticDiagnostics(FILE)
    if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, '\n'))
  })
  const instantiations = service.getProgram().getInstantiationCount()
  const completion = afterKeystroke(program, () => {
    const found = service.getCompletionsAtPosition(FILE, MODEL.length + program.indexOf('^'), {})
    if (!found?.entries.some((entry) => /^(object|field_name_0)$/.test(entry.name))) throw new Error('No completion')
  })
  const times = `diagnostics ${diagnostics.toFixed(0)} ms, completion ${completion.toFixed(0)} ms`
  console.log(`  ${name.padEnd(20)}${String(instantiations).padStart(8)} instantiations, ${times}`)
}
