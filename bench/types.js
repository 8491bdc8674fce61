// The instantiations that the compiler needs for 50 mappings, each of 50 fields and 10 rules.
import { writeFileSync } from 'node:fs'
import ts from 'typescript'

const range = (length, make) => Array.from({ length }, (_, i) => make(i))
const mapping = (n) => {
  const kinds = ['t.string', 't.number', 't.boolean']
  const source = [
    ...range(40, (i) => `field_${n}_${i}: ${kinds[i % 3]}`),
    ...range(10, (i) => `old${n}_${i}: t.string`)
  ]
  const target = [
    ...range(40, (i) => `field${n}${i}: ${kinds[i % 3]}`),
    ...range(10, (i) => `new${n}_${i}: ${i % 3 === 0 ? 't.number' : 't.string'}`)
  ]
  const rule = (i) =>
    [
      `M.field('new${n}_${i}', 'old${n}_${i}', S.intFromString)`,
      `M.field('new${n}_${i}', 'old${n}_${i}')`,
      `M.computed('new${n}_${i}', (s) => s.old${n}_${i})`
    ][i % 3]
  return `export const m${n} = pipe(M.between(t.type({ ${source} }), t.type({ ${target} }), { naming: 'loose' }), ${range(10, rule)}, M.build)`
}
const header = [
  "import * as t from 'io-ts'",
  "import { pipe } from 'fp-ts/lib/function.js'",
  "import * as M from 'bifocal-ts'",
  "import * as S from 'bifocal-ts/Step'"
]
writeFileSync('dist/types.ts', [...header, ...range(50, mapping)].join('\n'))

const program = ts.createProgram(['dist/types.ts'], {
  strict: true,
  skipLibCheck: true,
  types: [],
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ES2022
})
const [error] = ts.getPreEmitDiagnostics(program)
if (error) throw new Error(ts.flattenDiagnosticMessageText(error.messageText, '\n'))
console.log(`types: ${program.getInstantiationCount()} instantiations, TypeScript ${ts.version}`)
