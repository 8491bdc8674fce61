import * as fc from 'fast-check'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { serviceFor } from '../test/types/compile.js'
import { draftOf, drafts, settings } from './drafts.js'
import { MODES } from './planner/Spec.js'
import { trialsOf } from './planner/trials.js'
import * as prelude from './prelude.js'

const builders = {
  build: M.build,
  buildTask: M.buildTask,
  buildPatch: M.buildPatch,
  buildBoth: M.buildBoth,
  buildOptic: M.buildOptic
}

type Case = readonly [text: string, builder: keyof typeof builders]

/** The problems that `docs/types.md` lists as seen only by `build`, where the drafts have them. */
const UNSEEN = /a view cannot use a mergeBy or a skip beneath a step|\[k=true\]\.s' is under modify/

const problemsOf = ([text, builder]: Case) => {
  try {
    return (builders[builder](draftOf(text)), '')
  } catch (error) {
    if (!(error instanceof M.DefinitionError)) throw error
    return error.message
  }
}

/** A `computed` whose type admits absence needs a default, though only in the types. */
const present = (text: string) => text.replaceAll('(value) => value)', '(value) => value!)')

/** More than `share` of the cases have to be complete, and as many not. */
const agreeOn = (share: number, cases: ReadonlyArray<Case>) => {
  const header = `import { ${Object.keys(prelude).join(', ')} } from './prelude.js'\n`
  const service = serviceFor(
    Object.fromEntries(
      cases.map(([text, builder], i) => [
        `properties/case${i}.ts`,
        `${header}const draft = ${present(text)}\nM.${builder}(draft)`
      ])
    )
  )
  const verdicts = cases.map((each, i) => ({
    each,
    problems: problemsOf(each),
    errors: service.errors(`properties/case${i}.ts`).slice(-400)
  }))
  const wrong = verdicts.filter(
    ({ problems, errors }) => (problems === '') !== (errors === '') && !UNSEEN.test(problems)
  )
  expect(wrong).toEqual([])
  const complete = verdicts.filter(({ problems }) => problems === '').length
  expect(Math.min(complete, cases.length - complete)).toBeGreaterThan(cases.length * share)
}

it('the compiler and the builders agree on which drafts are complete', () => {
  const builder = fc.constantFrom('build', 'build', 'buildPatch', 'buildBoth', 'buildOptic')
  agreeOn(1 / 5, fc.sample(fc.tuple(drafts('any', 2), builder), settings(120)))
})

it('they agree on the drafts of the planner, in their own mode and in the others', () => {
  const OWN = {
    map: 'build',
    task: 'buildTask',
    patch: 'buildPatch',
    reverse: 'buildBoth',
    view: 'buildOptic'
  } as const
  const trials = MODES.flatMap((mode) => (mode in OWN ? trialsOf(mode, settings(16)) : []))
  agreeOn(
    1 / 10,
    trials.flatMap(({ text, mode, dice }): ReadonlyArray<Case> => [
      [text, OWN[mode as keyof typeof OWN]],
      // A lookup beneath a `skip` never runs, and still needs `buildTask` in the types.
      [
        text,
        text.includes('M.lookup')
          ? dice.one('buildTask', 'buildPatch')
          : dice.one('buildBoth', 'buildBoth', 'buildOptic', ...Object.values(OWN))
      ]
    ])
  )
})
