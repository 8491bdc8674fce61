import { mkdirSync, writeFileSync } from 'node:fs'
import ts from 'typescript'
import { expect, it } from 'vitest'
import { serviceFor } from '../types/compile.js'

/** An `@example` has these, and each `expression // => value` in it has to hold. */
const PRELUDE = `import Big from 'big.js'
import * as E from 'fp-ts/lib/Either.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import { Iso, Prism } from 'monocle-ts'
import { expect } from 'vitest'
import { z } from 'zod'
import * as M from 'bifocal-ts'
import { dateFromPattern } from 'bifocal-ts/DateFormat'
import * as Issue from 'bifocal-ts/Issue'
import { jsonSchema, withJsonSchema } from 'bifocal-ts/JsonSchema'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { fromZod } from 'bifocal-ts/Zod'
`

const ENTRIES = ['index', 'Step', 'DateFormat', 'Zod', 'JsonSchema'].map((name) => `src/${name}.ts`)
const program = ts.createProgram(ENTRIES, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] })
const checker = program.getTypeChecker()

const exported = ENTRIES.flatMap((entry) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry) as ts.Node) as ts.Symbol)
    .map((alias) => {
      const { declarations = [], flags } = checker.getAliasedSymbol(alias)
      const tags = declarations
        .flatMap((each) => ts.getJSDocTags(each))
        .filter(({ tagName }) => tagName.text === 'example')
      const isNeeded =
        !!(flags & ts.SymbolFlags.Value) &&
        (entry !== 'src/index.ts' ||
          declarations.some((each) => /\/(draft\/|mapping\/build)/.test(each.getSourceFile().fileName)))
      return {
        name: `${entry.slice(4, -3)}-${alias.name}`,
        isNeeded,
        examples: tags.map(({ comment }) => ts.getTextOfJSDocComment(comment) ?? '')
      }
    })
)

const examples = exported.flatMap(({ name, examples }) =>
  examples.map((text, i) => ({
    name: `${name}-${i}`,
    code: PRELUDE + text.replace(/^(.*) \/\/ => (.*)$/gm, 'expect($1).toStrictEqual($2)')
  }))
)
const service = serviceFor(Object.fromEntries(examples.map(({ name, code }) => [`${name}.ts`, code])))
const folder = new URL('snippets/', import.meta.url)
mkdirSync(folder, { recursive: true })

it('every rule, builder and step has an example', () => {
  const needed = exported.filter(({ isNeeded }) => isNeeded)
  expect(needed.length).toBeGreaterThan(70)
  expect(needed.filter(({ examples }) => examples.length === 0).map(({ name }) => name)).toEqual([])
})

it.each(examples)('the example of $name compiles, and gives what it shows', async ({ name, code }) => {
  expect(code).toContain('toStrictEqual')
  expect(service.errors(`${name}.ts`)).toBe('')
  const file = new URL(`${name}.ts`, folder)
  writeFileSync(file, code)
  await import(file.pathname)
})
