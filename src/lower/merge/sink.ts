import { KEEP, type Node, type Slot } from '../../plan/Node.js'
import { all, apply, branch, chain, fail, holds, pass, value } from '../../plan/nodes.js'
import type { Back } from '../../plan/Operation.js'
import { nameOf } from '../../shape/expected.js'
import { isFlat, isHidden } from '../../shape/navigate.js'
import { presence } from '../../shape/presence.js'
import { resolve } from '../../shape/read.js'
import { unrolled } from '../../wiring/beneath.js'
import { keepsAnything } from '../../wiring/keeps.js'
import { inputOf } from '../../wiring/steps.js'
import type { Pair, Stepped } from '../../wiring/Wiring.js'
import { absenceFor, creating } from '../create/sink.js'
import { siteOf, withSlot, type Cursor, type Policy, type Source } from '../Cursor.js'
import type { Sink } from '../Sink.js'
import { ifWritten, missing } from '../transfer.js'

const settleBy =
  (policy: Policy): Sink['settle'] =>
  (c, target, absence, from) => {
    if (policy === 'replace') return creating.settle(c, target, absence, from)
    if (target.fallback?.kind === 'required') return missing(c, target, from)
    const isNull = absence === 'null' || absence === 'none'
    if (policy === 'patch' && (!isNull || c.stage.keepsNulls)) return value(KEEP)
    const message = `expected ${nameOf(target.shape)}: this field cannot be cleared`
    return (
      absenceFor(target, isNull ? absence : absence === 'key' ? 'key' : 'unset') ??
      chain(value(null), fail('missing', message, siteOf(c, from)))
    )
  }

const backOf = (wire: Stepped): Back => {
  const [{ step, flipped, nested }, input] = [wire, inputOf(wire)]
  const boxed = input !== undefined && presence(input).option !== undefined
  return { step: nested?.mapping ?? step, flipped, kind: nested ? 'mapping' : 'codec', boxed }
}

/** An instance that a function gives, or gives the props of, is another object, such as a related entity, and not news of the current one. */
const replacing = (c: Cursor, source: Source, copy: Pair, step: Stepped | undefined): Node => {
  const { createPair, mergePair } = c.program
  const pair = unrolled(copy)
  const type = pair?.kind === 'object' && !step && c.variables.pairing === undefined ? pair.to.class : undefined
  const merged = mergePair(type ? { ...c, recorded: false } : c, source, copy, 'replace')
  return type && keepsAnything(copy)
    ? branch([{ test: holds({ name: 'isInstance', class: type }), node: createPair(c, source, copy) }], merged)
    : merged
}

/** In a view, what a step gives is compared with what it gives for the old view, and only the difference is written. */
const rebased = (c: Cursor, source: Source, copy: Pair, step: Stepped | undefined): Node => {
  const { createPair } = c.program
  // A mapping shows the parts of what the source's own codec hides.
  const { codec } = (isHidden(resolve(source.shape)) && step?.nested?.stages.at(-1)?.wiring.root.shape) || source.shape
  const operation = { name: 'rebase', codec, back: step && backOf(step) } as const
  const { current } = c.variables
  return chain(
    step && current !== undefined
      ? apply({ name: 'withRequired', codec: source.shape.codec }, siteOf(c, source), current)
      : pass,
    createPair(c, source, copy),
    withSlot(c, value(undefined), (nothing: Slot) =>
      apply(operation, siteOf(c, source), c.variables.before ?? nothing, c.variables.current ?? nothing, 'memory')
    ),
    ifWritten(all(isFlat(source.shape) ? [] : [createPair(c, source, copy)]))
  )
}

/** Merges onto a current value. */
export const merging = (policy: Policy): Sink => {
  const own: Sink = {
    variant: policy,
    merges: true,
    settle: settleBy(policy),
    pair: (c, source, pair) => c.program.mergePair(c, source, pair, policy),
    // What a function makes is whole. Its absence is the patch's, and keeps or clears.
    ofMade: (step) => ({
      ...own,
      pair: (c, source, copy) => (policy === 'view' ? rebased(c, source, copy, step) : replacing(c, source, copy, step))
    }),
    needsCopy: (c, copy) => policy === 'view' || c.variables.pairing !== undefined || keepsAnything(copy)
  }
  return own
}
