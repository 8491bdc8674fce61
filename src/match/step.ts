import { listLiterals, nameOf } from '../shape/expected.js'
import { presentMembers, unionOf } from '../shape/navigate.js'
import { couldBe, replacementFor } from '../shape/opaque.js'
import { coreOf, membersOf } from '../shape/presence.js'
import { literalsOf, resolve, shapeOf } from '../shape/read.js'
import { scalarName } from '../step/scalars.js'
import { traitsOf } from '../step/traits.js'
import { isMapping, isTwoWay, stepName } from '../wiring/steps.js'
import type { Directed, Use } from '../wiring/Wiring.js'
import { copyOf, madeWhole } from './copy.js'
import { problem, type Cursor, type Source } from './Cursor.js'
import { checkCodec, nestedStep } from './nested.js'

/** What is wrong with one of our own steps at this place, as far as its traits show. */
const misfit = (c: Cursor, source: Source, directed: Directed): string | undefined => {
  const traits = traitsOf(directed.step)
  if (traits === undefined) return undefined
  const hidden = replacementFor(resolve(source.shape))
  if (hidden) return `the source hides what it holds; declare it with ${hidden}`
  const { input, output, table, open } = traits
  const [takes, gives] = directed.flipped ? [output, input] : [input, output]
  const [name, members] = [stepName(directed), membersOf(source.shape)]
  if (takes && !(c.absence === 'issue' ? members.some(couldBe(takes)) : members.every(couldBe(takes)))) {
    return `${name} reads ${scalarName[takes]}, but the source is ${nameOf(source.shape)}`
  }
  if (gives && !presentMembers(c.shape).some(couldBe(gives))) {
    return `${name} gives ${scalarName[gives]}, but the target is ${nameOf(c.shape)}`
  }
  if (table === undefined || directed.flipped) return undefined
  const known = new Set([...table.keys()].map(String))
  const uncovered = open ? [] : (literalsOf(source.shape) ?? []).filter((value) => !known.has(String(value)))
  if (uncovered.length > 0)
    return `${name} has no entry for ${listLiterals(uncovered)}; add one, or give it { otherwise }`
  const wanted = literalsOf(coreOf(c.shape) ?? c.shape)
  const reached = literalsOf(source.shape)?.map((each) => table.get(String(each))) ?? [...table.values()]
  const stray = reached.find(
    (value) => wanted && typeof value !== 'object' && value !== undefined && !wanted.includes(value as string)
  )
  return stray === undefined
    ? undefined
    : `${name} gives ${listLiterals([stray as string])}, but the target is ${nameOf(c.shape)}`
}

const isStep = (step: unknown): boolean => {
  const { validate, decode } = Object(step) as { readonly validate?: unknown; readonly decode?: unknown }
  return (
    Object(step) === step &&
    (typeof validate === 'function' || typeof decode === 'function' || isMapping(step as object))
  )
}

const refused = (pair: ReturnType<typeof problem>): Use => ({ kind: 'transfer', pair, blank: false })

/** A step on a source that may be absent. `once` is the rule, if it may meet one value several times. */
export const matchStep = (outer: Cursor, given: Source, directed: Directed, once?: object): Use => {
  if (!isStep(directed.step))
    return refused(problem(outer, 'mismatch', 'a step is an io-ts codec or decoder, a Standard Schema, or a mapping'))
  const c = madeWhole(outer, 'a step')
  if (directed.flipped && !isTwoWay(directed.step))
    return refused(
      problem(c, 'one_way', 'its step cannot run backwards; give it a rule of its own on the inverted draft')
    )
  const core = coreOf(given.shape)
  const left = given.taken && core ? membersOf(core).filter((member) => !given.taken?.(member)) : undefined
  const source = { ...given, shape: left ? unionOf(left) : (core ?? given.shape) }
  const { step, flipped, converts } = directed
  const wire = { kind: 'step', step, flipped, ...(converts && { converts }), once } as const
  if (isMapping(step)) return { ...wire, ...nestedStep(c, source, directed) }
  checkCodec(c, directed)
  const boxes = converts && coreOf(shapeOf(converts.source)) !== resolve(shapeOf(converts.source))
  const fault = core && !boxes ? misfit(c, source, directed) : undefined
  if (fault !== undefined) return refused(problem(c, 'mismatch', fault))
  return { ...wire, nested: undefined, copy: copyOf(c), final: false }
}
