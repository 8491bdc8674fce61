import { none } from '#fp-ts/Option'
import { KEEP, type Node } from '../plan/Node.js'
import { among, apply, branch, chain, fail, holds, unless, value } from '../plan/nodes.js'
import { nameOf } from '../shape/expected.js'
import { isHidden, presentMembers } from '../shape/navigate.js'
import { hiddenForms, sealed } from '../shape/opaque.js'
import { coreOf, presence } from '../shape/presence.js'
import type { Resolved } from '../shape/read.js'
import { isObject } from '../shape/values.js'
import type { Absence } from '../wiring/absence.js'
import type { Pair, Supplied, Target, Transfer } from '../wiring/Wiring.js'
import { constrain } from './constraints.js'
import { envOf, madeSource, siteOf, type At, type Cursor, type Source } from './Cursor.js'
import type { Sink } from './Sink.js'
import { get } from './source/getter.js'
import { split } from './source/narrow.js'
import { unwrapping } from './source/route.js'

export const missing = (c: Cursor, { shape }: Pick<Target, 'shape'>, from: At, why = ''): Node =>
  chain(value(undefined), fail('missing', `expected ${nameOf(coreOf(shape) ?? shape)}${why}`, siteOf(c, from)))

/** Plans an absent source. If the target cannot take it, that is an issue. */
export const absent = (c: Cursor, target: Target, absence: Absence, from: At, sink: Sink): Node =>
  sink.settle(c, target, absence, from) ?? missing(c, target, from)

/** Runs `node` on a value that was written, which in a merge is not every value. */
export const ifWritten = (node: Node): Node => unless(KEEP, node)

/** Plans `body` for the target's present value, and puts the result in a `Some` if the target is an Option. */
export const presently = (
  c: Cursor,
  target: Target,
  from: At,
  sink: Sink,
  body: (c: Cursor, content: Target) => Node,
  oneLayer = false
): Node => {
  const { present, option } = presence(target.shape)
  if (option === undefined || present === undefined) return body(c, target)
  const content: Target = { shape: present, optional: false, fallback: undefined, checked: target.checked }
  const wrap = chain(apply({ name: 'some' }, siteOf(c, from)), constrain(c, from, option, target.checked))
  return chain(
    unwrapping(c, 'current', target.shape, (inner) =>
      oneLayer ? body(inner, content) : presently(inner, content, from, sink, body)
    ),
    sink.merges ? ifWritten(wrap) : wrap
  )
}

const intoPresent = (c: Cursor, target: Target, source: Source, pair: Pair | undefined, sink: Sink): Node =>
  pair === undefined
    ? fail('type', `expected ${nameOf(target.shape)}`, siteOf(c, source))
    : presently(c, target, source, sink, (inner) => sink.pair(inner, source, pair))

/** Hands an Option to a target that takes it as a value. Its None is absence only where a default is waiting for that. */
const keepingOption = (c: Cursor, target: Target, source: Source, { pair }: Transfer, sink: Sink): Node => {
  const held = { ...source, shape: sealed(source.shape), optional: false, narrowed: true }
  const kept = (option: Node): Node => chain(option, intoPresent(c, target, held, pair, sink))
  const some = (): Node => kept(apply({ name: 'some' }, siteOf(c, source)))
  const lacks = (absence: Absence): Node =>
    absence === 'none' && !hasDefault(target) ? kept(value(none)) : absent(c, target, absence, source, sink)
  return split(c, source, some, lacks, { onSome: some })
}

export const hasDefault = ({ fallback }: Target): boolean => fallback !== undefined && fallback.kind !== 'zero'

/** Fills the target from a source that may be absent. */
export const transfer = (outer: Cursor, target: Target, given: Source, use: Transfer, sink: Sink): Node =>
  unwrapping(outer, 'before', given.shape, (c) => {
    const source = use.option === 'opened' || given.opens ? { ...given, opens: use.option === 'opened' } : given
    if (use.option === 'kept') return keepingOption(c, target, source, use, sink)
    const { present, option } = presence(target.shape)
    // Where both sides have absence inside a `Some`, it stays inside.
    const layered =
      option !== undefined && present !== undefined && presence(present).forms.length + hiddenForms(present).length > 0
    const onSome = (content: Source): Node =>
      presently(c, target, content, sink, (inner, within) => transfer(inner, within, content, use, sink), true)
    const onPresent = (held: Source): Node => {
      const blank = use.blank ? sink.settle(c, target, 'key', held) : undefined
      return branch(
        blank ? [{ test: holds({ name: 'isBlank' }), node: blank }] : [],
        intoPresent(c, target, held, use.pair, sink)
      )
    }
    return split(c, source, onPresent, (absence) => absent(c, target, absence, source, sink), {
      onSome: layered ? onSome : undefined,
      hiddenNone: hasDefault(target)
    })
  })

/** Whether an Option could be the very value that this shape wants. */
const mayHoldOption = (shape: Resolved): boolean =>
  (/^(unknown|opaque|dictionary|option)$/.test(shape.kind) && !isHidden(shape)) ||
  (shape.kind === 'object' && shape.fields.has('_tag'))

/** What is known of a made value: that it is present and no Option, that it is no Option, or nothing. */
export type Gives = 'present' | 'bare' | 'anything'

/** Takes what a step, a function or a default has made, and rebuilds and checks it as the target. */
export const conform = (
  c: Cursor,
  target: Target,
  from: At,
  copy: Pair | undefined,
  sink: Sink,
  gives: Gives = 'anything'
): Node => {
  const { present, option } = presence(target.shape)
  if (gives === 'present')
    return intoPresent(c, target, madeSource(coreOf(target.shape) ?? target.shape, from), copy, sink)
  const [source, site] = [madeSource(option ?? present ?? target.shape, from), siteOf(c, from)]
  const when = (held: unknown, absence: Absence): { test: ReturnType<typeof among>; node: Node } => ({
    test: among(held),
    node: absent(c, target, absence, from, sink)
  })
  const cases = [when(undefined, 'unset'), when(null, 'null')]
  if (option !== undefined) {
    const copied = transfer(c, target, source, { kind: 'transfer', pair: copy, blank: false }, sink)
    const byTag = branch([when('None', 'none')], copied, get(c, '_tag', false, site))
    return chain(apply({ name: 'toOption', none: false }, site), branch(cases, byTag))
  }
  const copied = intoPresent(c, target, source, copy, sink)
  return gives === 'bare' || presentMembers(target.shape).some(mayHoldOption)
    ? branch(cases, copied)
    : chain(apply({ name: 'fromOption' }, site), branch([...cases, when(none, 'none')], copied))
}

/** The value of a `constant` or a default, as the target. */
export const supplied = (c: Cursor, target: Target, from: At, given: Supplied, sink: Sink): Node => {
  const [{ supply, copy }, site] = [given, siteOf(c, from)]
  const taken = (made: Node, gives: Gives): Node => chain(made, conform(c, target, from, copy, sink, gives))
  if ('make' in supply) return taken(apply({ name: 'make', f: supply.make }, site, ...envOf(c, given)), 'anything')
  if (isObject(supply.value)) return taken(apply({ name: 'clone', supply }, site), 'anything')
  return taken(value(supply.value), supply.value === null || supply.value === undefined ? 'bare' : 'present')
}
