import * as fc from 'fast-check'
import { inspect } from 'node:util'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { arbitrary } from 'bifocal-ts/Laws'
import { engines, right } from '../test/support.js'
import { draftOf, drafts, settings } from './drafts.js'
import { inputsFor } from './inputs.js'

const show = (value: unknown) => inspect(value, { depth: null }).replace(/\n\s+at .*/g, '')

it('the engines agree on any input, never throw or change it, and give only valid targets', () => {
  const seen = { Left: 0, Right: 0 }
  fc.assert(
    fc.property(drafts('complete'), fc.noShrink(fc.integer()), (text, seed) => {
      const { source, target } = draftOf(text)
      const [current] = fc.sample(arbitrary(target), { seed, numRuns: 1 })
      const [compiled = [], interpreted = []] = engines.map((engine) => {
        const draft = draftOf(text, { engine })
        const [mapping, patch] = [right(M.tryBuild(draft)), M.buildPatch(draft)]
        const back = M.tryBuild(M.invert(draft))
        return [
          mapping,
          M.decode(mapping),
          (input: unknown) => patch(input)(current),
          (input: unknown) => M.decode(patch)(input)(current),
          M.validate(source, { engine }),
          (input: unknown) => {
            const there = mapping(input)
            return back._tag === 'Right' && there._tag === 'Right' ? back.right(there.right) : there
          }
        ]
      })
      for (const input of inputsFor(right(M.tryBuild(draftOf(text))), seed)) {
        const before = show([input, current])
        compiled.forEach((run, i) => {
          const result = run(input)
          seen[result._tag]++
          expect(show(interpreted[i]?.(input)), `run ${i} on ${before}`).toBe(show(result))
          if (result._tag === 'Right' && (i === 1 || i === 3))
            expect(show(M.validate(target)(result.right)), before).toMatch(/^\{\s+_tag: 'Right'/)
          if (result._tag === 'Left')
            expect(new Set(result.left.map(({ value: _, ...issue }) => show(issue))).size, show(result)).toBe(
              result.left.length
            )
        })
        expect(show([input, current])).toBe(before)
      }
    }),
    settings(150)
  )
  expect(Math.min(seen.Left, seen.Right)).toBeGreaterThan(1000)
})
