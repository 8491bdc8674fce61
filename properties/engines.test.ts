import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import { inspect } from 'node:util'
import { expect, it, vi } from 'vitest'
import * as M from 'bifocal-ts'
import { arbitrary } from 'bifocal-ts/Laws'
import { misses } from '../test/ahead/emitted.js'
import { engines, right } from '../test/support.js'
import { draftOf, drafts, settings } from './drafts.js'
import { inputsFor } from './inputs.js'

const plans = vi.hoisted(() => ({ areEmitted: false }))

vi.mock('../src/mapping/plans.js', async (original) => {
  const [live, emitted] = [await original<object>(), await import('../test/ahead/emitted.js')]
  const either =
    (name: string) =>
    (...args: never) =>
      Reflect.get(plans.areEmitted ? emitted : live, name)(...args)
  return Object.fromEntries(Object.keys(live).map((name) => [name, either(name)]))
})

/** What `make` builds from the code that the plugin writes. As in a bundle, that was written for another, equal draft. */
const asEmitted = <A>(make: () => A): A => {
  plans.areEmitted = true
  try {
    make()
    const [before, made] = [misses.count, make()]
    expect(misses.count).toBe(before)
    return made
  } finally {
    plans.areEmitted = false
  }
}

const show = (value: unknown) => inspect(value, { depth: null }).replace(/\n\s+at .*/g, '')

it('the engines and emitted code agree on any input, never throw or change it, and give only valid targets', () => {
  const seen = { Left: 0, Right: 0 }
  fc.assert(
    fc.property(drafts('complete'), fc.noShrink(fc.integer()), (text, seed) => {
      const { source, target } = draftOf(text)
      const [current] = fc.sample(arbitrary(target), { seed, numRuns: 1 })
      const runsOf = (engine: (typeof engines)[number]) => {
        const draft = draftOf(text, { engine })
        const [mapping, patch] = [right(M.tryBuild(draft)), M.buildPatch(draft)]
        const [back, decodedPatch] = [M.tryBuild(M.invert(draft)), M.decode(patch)]
        return [
          mapping,
          M.decode(mapping),
          (input: unknown) => patch(input)(current),
          (input: unknown) => decodedPatch(input)(current),
          M.validate(source, { engine }),
          (input: unknown) => {
            const there = mapping(input)
            return back._tag === 'Right' && there._tag === 'Right' ? back.right(there.right) : there
          }
        ]
      }
      const [compiled, interpreted, emitted] = [
        runsOf('compiled'),
        runsOf('interpreted'),
        asEmitted(() => runsOf('compiled'))
      ]
      for (const input of inputsFor(right(M.tryBuild(draftOf(text))), seed)) {
        const before = show([input, current])
        compiled.forEach((run, i) => {
          const result = run(input)
          seen[result._tag]++
          expect(show(interpreted[i]?.(input)), `run ${i} on ${before}`).toBe(show(result))
          expect(show(emitted[i]?.(input)), `emitted run ${i} on ${before}`).toBe(show(result))
          if (result._tag === 'Right' && (i === 1 || i === 3))
            expect(show(M.validate(target)(result.right)), before).toMatch(/^\{\s+_tag: 'Right'/)
          // A draft may have the same check twice, and each has its say.
          const faults =
            result._tag === 'Left' ? result.left.filter(({ message }) => message !== 'expected another size') : []
          expect(new Set(faults.map(({ value: _, ...issue }) => show(issue))).size, show(result)).toBe(faults.length)
        })
        expect(show([input, current])).toBe(before)
      }
    }),
    settings(150)
  )
  expect(Math.min(seen.Left, seen.Right)).toBeGreaterThan(1000)
})

it.each(engines)('a lookup gives what the same function gives as a step (%s)', async (engine) => {
  const outcome = (result: Either<M.Issues, unknown>) =>
    result._tag === 'Right' ? show(result.right) : result.left.map(show).sort()
  await fc.assert(
    fc.asyncProperty(
      drafts('complete').filter((text) => text.includes('shout')),
      fc.noShrink(fc.integer()),
      async (text, seed) => {
        const options = { engine, maxIssues: Infinity }
        const direct = right(M.tryBuild(draftOf(text, options)))
        const taskOf = () =>
          M.decode(M.buildTask(draftOf(text.replace(/M\.field\((.*), shout\)/g, 'M.lookup($1, loadShout)'), options)))
        const tasks = [taskOf(), ...(engine === 'compiled' ? [asEmitted(taskOf)] : [])]
        for (const input of inputsFor(direct, seed))
          for (const task of tasks)
            expect(outcome(await task(input)({})()), show(input)).toEqual(outcome(M.decode(direct)(input)))
      }
    ),
    settings(20)
  )
})
