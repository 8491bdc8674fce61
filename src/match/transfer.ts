import type * as t from 'io-ts'
import { nameOf } from '../shape/expected.js'
import { isCodec, isOfCodec } from '../shape/identity.js'
import { presentMembers } from '../shape/navigate.js'
import { scalarOf } from '../shape/opaque.js'
import { coreOf } from '../shape/presence.js'
import type { Shape } from '../shape/Shape.js'
import { baseOf } from '../step/scalars.js'
import { isLazy } from '../wiring/steps.js'
import type { Directed, Use } from '../wiring/Wiring.js'
import { coerces, isRoot, problem, settled, type Cursor, type Source } from './Cursor.js'

/** The step that this pair goes back through, if it came through one. */
const flippedStep = (c: Cursor): Directed | undefined => {
  const ways = c.back?.ways.filter(({ member }) => member === undefined) ?? []
  return ways.find(({ step }) => step !== undefined)?.step
}

/** The last `convert` for these very codecs, or else for the primitives that they are sized kinds of. */
export const convertFor = (c: Cursor, source: Source): Directed | undefined => {
  // Going back, what the forward draft converted is in its wiring, and nothing else is converted by its rules.
  const candidates = c.draft.converts.filter(
    ({ flipped, step }) => !(flipped && c.back) && !(isRoot(c) && isLazy(step))
  )
  if (candidates.length === 0) return undefined
  const targets = [c.shape, ...presentMembers(c.shape)]
  const last = (is: (shape: Shape, codec: t.Mixed) => boolean): Directed | undefined =>
    candidates
      .filter(({ converts }) => is(source.shape, converts.source) && targets.some((each) => is(each, converts.target)))
      .at(-1)
  return last(isCodec) ?? last(isOfCodec)
}

/** The step of a pair: that of a `convert`, or going back, the one that it came through. */
export const stepFor = (c: Cursor, source: Source): Directed | undefined => {
  const back = flippedStep(c)
  return back && !back.converts ? back : (convertFor(c, source) ?? back)
}

/** What is done with a source that no step of a rule takes: a `convert`, or else its pair. */
export const transfer = (c: Cursor, source: Source): Use => {
  const step = stepFor(c, source)
  if (step !== undefined) return c.matching.step(c, source, step)
  const [from, to] = [coreOf(source.shape), coreOf(c.shape)]
  if (from === undefined) {
    settled(c, c.rules)
    return { kind: 'transfer', pair: undefined, blank: false }
  }
  if (to === undefined) {
    const pair = problem(c, 'mismatch', `the source is ${nameOf(from)}, but the target is ${nameOf(c.shape)}`)
    return { kind: 'transfer', pair, blank: false }
  }
  const wanted = coerces(c) && scalarOf(from) === 'string' ? scalarOf(to) : undefined
  return {
    kind: 'transfer',
    pair: c.matching.pair(to === c.shape ? c : { ...c, shape: to }, { ...source, shape: from, optional: false }),
    blank: wanted !== undefined && /^(number|bigint|date)$/.test(baseOf(wanted))
  }
}
