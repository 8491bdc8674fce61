import type * as t from 'io-ts'
import { none } from '#fp-ts/Option'
import type { Node, Site } from '../plan/Node.js'
import { all, among, apply, branch, chain, pass, validation, value } from '../plan/nodes.js'
import { descriptionOf } from '../shape/description.js'
import { isLeaf, presentMembers } from '../shape/navigate.js'
import { couldBe, scalarOf } from '../shape/opaque.js'
import { coreOf, presence } from '../shape/presence.js'
import { literalsOf, resolve, shapeOf } from '../shape/read.js'
import { functionOf } from '../step/map.js'
import { traitsOf } from '../step/traits.js'
import { canEncode, inputOf, isMapping } from '../wiring/steps.js'
import { isPatchStep } from '../wiring/walk.js'
import type { Nested, Stepped, Target } from '../wiring/Wiring.js'
import { afresh, isDecoded, madeSource, siteOf, use, withVariables, type Cursor, type Source } from './Cursor.js'
import { outline } from './routine.js'
import type { Sink } from './Sink.js'
import { checkOf } from './source/Check.js'
import { split, whole, type OnAbsent } from './source/narrow.js'
import { unwrapping } from './source/route.js'
import { chooser, verify } from './source/verify.js'
import { absent, conform, hasDefault, ifWritten, presently, type Gives } from './transfer.js'
import { isProtective } from '../wiring/nestedShields.js'
import { currentOf } from './merge/current.js'

/** The keys of a table are text. On the way back, each becomes the number or boolean that the target spells so. */
const respell = (c: Cursor, target: Target, source: Source): Node => {
  const members = presentMembers(target.shape)
  const literals = members.flatMap(
    (member) => literalsOf(member) ?? (scalarOf(member) === 'boolean' ? [true, false] : [])
  )
  const numeric =
    !members.some(couldBe('string')) && members.some((member) => member.kind !== 'literal' && couldBe('number')(member))
  const cases = literals
    .filter((each) => typeof each !== 'string')
    .map((each) => ({ test: among(String(each)), node: value(each) }))
  return branch(cases, numeric ? apply({ name: 'toNumber' }, siteOf(c, source)) : pass)
}

/** Runs a codec or a decoder. One of io-ts's own making is checked as `decode` checks a source. */
const forwards = (c: Cursor, source: Source, step: object): Node => {
  const [codec, site] = [step as t.Mixed, siteOf(c, source)]
  const f = functionOf(step)
  if (f !== undefined) return apply({ name: 'call', f }, site)
  if (typeof codec.validate !== 'function') return apply({ name: 'decode', decoder: codec }, site)
  const shape = canEncode(step) && ('_tag' in step || descriptionOf(step)) ? resolve(shapeOf(step)) : undefined
  if (shape === undefined || shape.foreign) return validation(codec, 'conversion', site)
  const input = madeSource(shape, source)
  return isLeaf(shape)
    ? verify(afresh(c), input, checkOf('decode', 'target'))
    : chooser(c, input, [shape], 'decode', 'result', site, true)
}

/** A step of ours that names what it gives never gives absence. */
const givesOf = ({ step, flipped }: Stepped): Gives => {
  const traits = traitsOf(step)
  if (traits === undefined) return 'anything'
  const { input, output, table, open } = traits
  const isText = (): boolean => !open && [...(table?.values() ?? [])].every((each) => typeof each === 'string')
  return (flipped ? input : output) !== undefined || (table && (flipped || isText()))
    ? 'present'
    : table
      ? 'anything'
      : 'bare'
}

/** A step that may be given one value several times runs once for it. */
export const remembered = (key: object | undefined, body: Node, site: Site): Node =>
  key ? { kind: 'memo', key, echoes: true, body, site } : body

const runCodec = (c: Cursor, target: Target, source: Source, wire: Stepped, sink: Sink): Node => {
  const { step, flipped, once, copy } = wire
  const [traits, site] = [traitsOf(step), siteOf(c, source)]
  if (traits === undefined) c.program.needs.add('functions')
  const run = flipped
    ? chain(apply({ name: 'encode', codec: step as t.Mixed }, site), traits?.table ? respell(c, target, source) : pass)
    : forwards(c, source, step)
  return chain(
    whole(c, source),
    remembered(once, run, site),
    conform(c, target, source, copy, sink.ofMade(wire), givesOf(wire))
  )
}

const runNested = (c: Cursor, target: Target, source: Source, wire: Stepped, nested: Nested, sink: Sink): Node => {
  const { copy, final } = wire
  const [first] = nested.stages
  const patches = isPatchStep(wire)
  const once = patches ? undefined : wire.once
  // A mapping of this very codec can go on past a fault that `decode` has found, and so report its own issues too.
  const decoded =
    isDecoded(source) && !!first && !first.decode && coreOf(first.wiring.source)?.codec === source.shape.codec && !once
  if (decoded) use(c, source, 'early')
  const handed = decoded ? pass : whole(c, source)
  const noted = (inner: Cursor): Node =>
    isProtective(wire)
      ? all([chain(currentOf(inner), apply({ name: 'patched' }, siteOf(inner, source), 'memory'))])
      : pass
  const run = (inner: Cursor): Node =>
    chain(
      outline(
        !patches ? afresh(inner) : first?.mode === 'write' ? inner : withVariables(inner, { before: undefined }),
        { ...source, narrowed: false, uses: decoded ? [] : undefined },
        { wire: nested, variant: '', placement: nested.recursive ? 'level' : 'inline' },
        (within, held) => c.program.stages(within, held, nested.stages)
      ),
      noted(inner)
    )
  const made = sink.ofMade(wire)
  const isCopied = copy === undefined || !final || made.needsCopy(c, copy)
  if (patches && sink.merges && nested.stages.at(-1)?.mode !== 'map') {
    // What a patch gives holds objects of the current value, which have to keep their identity.
    const check = (inner: Cursor): Node =>
      copy && first?.mode !== 'write' && made.needsCopy(afresh(c), copy) && !final
        ? made.pair(inner, madeSource(coreOf(target.shape) ?? target.shape, source), copy)
        : all([
            final || !copy
              ? pass
              : c.program.createPair(inner, madeSource(coreOf(target.shape) ?? target.shape, source), copy)
          ])
    return chain(
      handed,
      presently(c, target, source, sink, (inner) => chain(run(inner), ifWritten(check(inner))))
    )
  }
  if (!isCopied && once === undefined) return chain(handed, presently(c, target, source, sink, run))
  // A result that two targets shared would be one object in two places, so it is copied.
  const result = once ? remembered(once, run(c), siteOf(c, source)) : unwrapping(c, 'current', target.shape, run)
  return chain(handed, result, conform(c, target, source, copy, made))
}

const runStep = (c: Cursor, target: Target, source: Source, wire: Stepped, sink: Sink): Node => {
  if (wire.nested !== undefined) return runNested(c, target, source, wire, wire.nested, sink)
  // A `lazy` step that cannot be followed yet is in a plan that is never run.
  return isMapping(wire.step) ? pass : runCodec(c, target, source, wire, sink)
}

/** Runs a step on a present value. That of a `convert` is given absence too if its `From` admits it, in a form that it admits. */
export const stepped = (outer: Cursor, target: Target, source: Source, wire: Stepped, sink: Sink): Node =>
  unwrapping(outer, 'before', source.shape, (c) => {
    const bypass: OnAbsent = (absence) => absent(c, target, absence, source, sink)
    const hidden = { hiddenNone: hasDefault(target) }
    const from = inputOf(wire)
    const { forms, option } = presence(from ?? source.shape)
    // Backwards, absence is not a value for the step to write. In a patch it means keep or clear.
    const receives = wire.converts && forms.length > 0 && !wire.flipped && !sink.merges
    if (!from || (!receives && option === undefined))
      return split(c, source, (present) => runStep(c, target, present, wire, sink), bypass, hidden)
    const run = runStep(c, target, { ...madeSource(from, source), at: source.at, narrowed: true }, wire, sink)
    const boxed = (present: Source): Node =>
      chain(whole(c, present), option ? apply({ name: 'some' }, siteOf(c, source)) : pass)
    if (!receives) return split(c, source, (present) => chain(boxed(present), run), bypass, hidden)
    const admitted: OnAbsent = (absence) => {
      const form =
        forms.find((each) => each === absence) ??
        (forms.includes('undefined') && absence !== 'none' ? 'undefined' : forms[0])
      return value(form === 'null' ? null : form === 'none' ? none : undefined)
    }
    return chain(split(c, source, boxed, admitted, hidden), run)
  })
