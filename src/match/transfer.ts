import * as t from 'io-ts'
import { none } from '#fp-ts/Option'
import { nameOf } from '../shape/expected.js'
import { isCodec, isOfCodec } from '../shape/identity.js'
import { isLeaf, namesOf, presentMembers } from '../shape/navigate.js'
import { accepts, holdsOptions, scalarOf, sealed } from '../shape/opaque.js'
import { coreOf, membersOf, presence } from '../shape/presence.js'
import { shapeOf, type Resolved } from '../shape/read.js'
import type { Shape } from '../shape/Shape.js'
import { baseOf } from '../step/scalars.js'
import { absenceIn } from '../wiring/absence.js'
import { isLazy } from '../wiring/steps.js'
import type { Directed, Transfer, Use } from '../wiring/Wiring.js'
import { coerces, isRoot, narrows, problem, settled, type Cursor, type Source } from './Cursor.js'
import { rulesAt } from './Rulebook.js'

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
  if (candidates.length === 0 || rulesAt(c.rules, 'reshape').length > 0) return undefined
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

const takesNone = (shape: Resolved): boolean =>
  shape.kind === 'unknown' || (shape.kind === 'opaque' && !shape.hidden && accepts(shape, none))

const mayBeTagged = (shape: Shape): boolean =>
  namesOf(shape).includes('_tag') || membersOf(shape).some(({ kind }) => kind === 'option')

/** Says what an Option is, where only one side declares one. */
const optionFor = (c: Cursor, source: Source, from: Resolved, to: Resolved): Transfer['option'] => {
  const [given, wanted] = [presence(source.shape).option, presence(c.shape).option]
  if (given) return given.inferred && !wanted && takesNone(to) ? 'kept' : undefined
  if (holdsOptions(from)) return wanted?.inferred && !takesNone(to) ? 'opened' : undefined
  if (from.kind !== 'unknown' || c.draft.copies) return undefined
  const isOpened = source.made ? wanted || !(takesNone(to) || mayBeTagged(to)) : wanted?.inferred && narrows(c)
  return isOpened ? 'opened' : undefined
}

/** Under `coerce`, whether blank text is absence. Literals and booleans that cannot be absent refuse it as any other text. */
const isBlankAbsent = (c: Cursor, to: Resolved): boolean =>
  membersOf(to).some(isLeaf) &&
  membersOf(to)
    .filter(isLeaf)
    .every((member) => {
      const base = baseOf(scalarOf(member) ?? 'string')
      if (/^(number|bigint|date)$/.test(base)) return true
      const isNoValue =
        member.kind === 'literal' ? member.values.every((value) => /\S/.test(String(value))) : base === 'boolean'
      return isNoValue && (absenceIn(c, 'key') !== undefined || rulesAt(c.rules, 'withDefault').length > 0)
    })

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
  const [option, inner] = [optionFor(c, source, from, to), to === c.shape ? c : { ...c, shape: to }]
  const shape = option === 'kept' ? sealed(source.shape) : option === 'opened' ? shapeOf(t.unknown) : from
  const held = { ...source, shape, optional: false }
  return {
    kind: 'transfer',
    pair: option === 'opened' ? c.matching.pair(inner, { ...held, made: true }) : c.matching.pair(inner, held),
    blank: coerces(c) && scalarOf(from) === 'string' && isBlankAbsent(c, to),
    option
  }
}
