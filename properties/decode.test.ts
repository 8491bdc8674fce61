import * as t from 'io-ts'
import * as fc from 'fast-check'
import { inspect } from 'node:util'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { engines, right } from '../test/support.js'
import { draftOf, drafts, settings } from './drafts.js'
import { inputsFor } from './inputs.js'

/** The documented differences, by the issue that only we report: NaN, an unsafe integer, and a record that is none. */
const isTrap = ({ value, message }: M.Issue) =>
  Number.isNaN(value) ||
  message === 'expected a safe integer' ||
  (message.startsWith('expected a record') && typeof value === 'object' && value !== null && !Array.isArray(value))

it.each(engines)('decode accepts exactly what the source codec accepts (%s)', (engine) => {
  const seen = { Left: 0, Right: 0 }
  // io-ts reads inherited keys, which is a documented difference too.
  const tame = drafts('complete').filter((text) => !/__proto__|constructor/.test(text))
  fc.assert(
    fc.property(tame, fc.noShrink(fc.integer()), (text, seed) => {
      const draft = draftOf(text, { engine, maxIssues: 100 })
      const mapping = right(M.tryBuild(draft))
      // One mapping leaves all checking to the first phase, one does it as it reads, and the draft's has its own share.
      const [unread, copied] = [t.unknown, draft.source].map((target) =>
        M.decode(right(M.tryBuild(M.between(draft.source, target, { engine }))))
      )
      for (const input of inputsFor(mapping, seed, ['replace', 'remove'], draft.source.encode)) {
        const wanted = draft.source.decode(input)._tag
        seen[wanted]++
        for (const result of [unread?.(input), copied?.(input)]) {
          if (result?._tag !== 'Left' || wanted === 'Left' || !result.left.every(isTrap))
            expect(result?._tag, inspect([input, result], { depth: null })).toBe(wanted)
        }
        if (wanted === 'Left') expect(M.decode(mapping)(input)._tag, inspect(input, { depth: null })).toBe('Left')
      }
    }),
    settings(100)
  )
  expect(Math.min(seen.Left, seen.Right)).toBeGreaterThan(200)
})
