// Compares the public API of the built package with api-report.md. With --write, it updates the report.
import { readFileSync, writeFileSync } from 'node:fs'
import ts from 'typescript'

const entries = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports).filter(
  ([, entry]) => entry.import
)
const program = ts.createProgram(
  entries.map(([, entry]) => entry.import.types),
  { strict: true, module: ts.ModuleKind.NodeNext }
)
const [checker, printer] = [program.getTypeChecker(), ts.createPrinter({ removeComments: true })]
const undocumented = []

const sections = entries.map(([name, entry]) => {
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry.import.types)))
  const declarations = exported
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((alias) => {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias
      if (symbol.getDocumentationComment(checker).length === 0) undocumented.push(alias.name)
      return symbol.declarations.map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    })
  return `## bifocal-ts${name.slice(1)}\n\n\`\`\`\n${declarations.join('\n')}\n\`\`\`\n`
})
const report = ['# Public API\n\nWritten by `npm run api -- --write`.\n', ...sections].join('\n')

if (undocumented.length > 0) throw new Error(`These exports have no doc comment: ${undocumented.join(', ')}`)
if (process.argv.includes('--write')) writeFileSync('api-report.md', report)
else if (report !== readFileSync('api-report.md', 'utf8'))
  throw new Error('The public API has changed. If that is meant: npm run api -- --write')
