import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { right } from '../../test/support.js'
import { draftOf, settings } from '../drafts.js'
import { editor } from './edits.js'
import { back, create, patch, Refused } from './model.js'
import { placesOf } from './text.js'
import { draftFor, mappingFor, outcome, sourceOf, trialsOf, type Trial } from './trials.js'
import { dataOf, drawer, realOf } from './values.js'
import { describeTrial } from './report.js'

const INPUTS = [0, 1, 2, 3]

it.each(['map', 'task', 'pick'] as const)('%s gives what the model gives, typed and decoded', async (mode) => {
  for (const trial of trialsOf(mode, settings(240))) {
    await describeTrial(trial, async (note) => {
      const mapping = mappingFor(trial)
      for (const run of [mapping, mapping, M.decode(mapping)]) {
        const source = note(sourceOf(trial))
        const result = await outcome(trial, (run as typeof mapping)(source))
        expect(dataOf(right(result))).toStrictEqual(create(trial.root, source))
      }
    })
  }
})

it('the reverse gives what the model gives', async () => {
  for (const trial of trialsOf('reverse', settings(240))) {
    await describeTrial(trial, (note) => {
      const { reverse } = M.buildBoth(draftFor(trial))
      for (const target of INPUTS.map(() => create(trial.root, sourceOf(trial))))
        expect(right(reverse(note(target)))).toStrictEqual(back(trial.root, target))
    })
  }
})

it('a draft has no reverse once any one of its places is modified', async () => {
  for (const trial of trialsOf('reverse', settings(240))) {
    await describeTrial(trial, (note) => {
      const path = note(trial.dice.one(...placesOf(trial.root)))
      expect(() => M.buildBoth(draftOf(`M.modify('${path}', touch)(${trial.text})`))).toThrow(/in reverse.*modify/)
    })
  }
})

const expected = ({ root }: Trial, source: unknown, current: unknown) => {
  try {
    return patch(root, source, current)
  } catch (error) {
    if (error instanceof Refused) return 'refused'
    throw error
  }
}

it.each(['patch', 'only', 'assign'] as const)('%s gives what the model gives, or is refused as it is', async (mode) => {
  const seen = { Left: 0, Right: 0 }
  for (const trial of trialsOf(mode, settings(360))) {
    await describeTrial(trial, async (note) => {
      const typed = mappingFor(trial)
      for (const i of INPUTS) {
        const [source, current] = note([sourceOf(trial), drawer(trial.dice).target(trial.root)])
        const [run, entity] = [i === 3 ? (M.decode(typed) as unknown as typeof typed) : typed, realOf(current)]
        const called =
          mode === 'assign'
            ? M.assign(run as never, { deep: i % 2 === 1 })(source)(entity as never)
            : run(source)(entity)
        const pending = await outcome(trial, called)
        const result = typeof pending === 'function' ? (pending as () => typeof pending)() : pending
        seen[result._tag]++
        note(result._tag === 'Left' ? result.left : 'Right')
        expect(result._tag === 'Left' ? 'refused' : dataOf(result.right)).toStrictEqual(
          expected(trial, source, current)
        )
        expect(dataOf(entity)).toStrictEqual(
          mode === 'assign' && result._tag === 'Right' ? dataOf(result.right) : current
        )
      }
    })
  }
  expect([seen.Left > 40, seen.Right > seen.Left]).toEqual([true, true])
})

it('setting the view of an edited source gives that source', async () => {
  for (const trial of trialsOf('view', settings(360))) {
    await describeTrial(trial, (note) => {
      const optic = M.buildOptic(draftFor(trial))
      for (const source of INPUTS.map(() => sourceOf(trial))) {
        const [, edited] = note([source, editor(trial.dice)(trial.root, source)])
        expect(optic.getOption(source)).toStrictEqual({ _tag: 'Some', value: create(trial.root, source) })
        expect(optic.set(create(trial.root, source))(source)).toBe(source)
        expect(optic.set(create(trial.root, edited))(source)).toStrictEqual(edited)
      }
    })
  }
})
