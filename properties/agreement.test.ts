import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { serviceFor } from '../test/types/compile.js'
import { draftOf, drafts, settings } from './drafts.js'
import * as prelude from './prelude.js'

const builders = { build: M.build, buildPatch: M.buildPatch, buildBoth: M.buildBoth }

it('the compiler and the builders agree on which drafts are complete', () => {
  const cases = fc.sample(
    fc.tuple(drafts('any', 2), fc.constantFrom('build', 'build', 'buildPatch', 'buildBoth')),
    settings(120)
  )
  const header = `import { ${Object.keys(prelude).join(', ')} } from './prelude.js'\n`
  const service = serviceFor(
    Object.fromEntries(
      cases.map(([text, builder], i) => [
        `properties/case${i}.ts`,
        `${header}const draft = ${text}\nM.${builder}(draft)`
      ])
    )
  )
  const verdicts = cases.map(([text, builder], i) => {
    let problems = ''
    try {
      builders[builder](draftOf(text))
    } catch (error) {
      if (!(error instanceof M.DefinitionError)) throw error
      problems = error.message
    }
    return { text, builder, problems, errors: service.errors(`properties/case${i}.ts`).slice(-400) }
  })
  expect(verdicts.filter(({ problems, errors }) => (problems === '') !== (errors === ''))).toEqual([])
  const complete = verdicts.filter(({ problems }) => problems === '').length
  expect(Math.min(complete, cases.length - complete)).toBeGreaterThan(cases.length / 5)
})
