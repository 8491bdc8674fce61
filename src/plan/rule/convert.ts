import { none, some } from '#fp-ts/Option'
import type * as t from 'io-ts'
import type { RuleOf } from '../../draft/Rule.js'
import { presentMembers } from '../../shape/navigate.js'
import { coreOf, presence } from '../../shape/presence.js'
import { resolve, shapeOf } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { absent } from '../absence.js'
import { madeSource, siteOf, type Cursor, type Source } from '../Cursor.js'
import type { Node } from '../Node.js'
import { apply, chain, value } from '../nodes.js'
import { split, whole, type OnAbsent } from '../source/narrow.js'
import { isLazy } from './nested.js'
import { runStep } from './step.js'

/** Whether a shape is this codec, looking through absence and constraints. */
export const isCodec = (shape: Shape, codec: t.Mixed): boolean => {
  const [core, wanted] = [coreOf(shape), coreOf(shapeOf(codec))]
  return resolve(shape).identities.includes(codec) || (!!core && !!wanted && core.identities.includes(wanted.codec))
}

/** The `convert` for this pair, if any. */
export const convertFor = (c: Cursor, source: Source): RuleOf<'convert'> | undefined =>
  c.copying !== undefined
    ? undefined
    : [...c.context.book.converts].reverse().find(
        (rule) =>
          isCodec(source.shape, rule.source) &&
          [c.shape, ...presentMembers(c.shape)].some((target) => isCodec(target, rule.target)) &&
          // A mapping that converts with itself is meant for what is inside.
          !(c.path.length === 0 && isLazy(rule.step))
      )

/** Applies a `convert`. It is given absence only if its `From` admits absence, and then in a form that it admits. */
export const converted = (c: Cursor, source: Source, rule: RuleOf<'convert'>): Node => {
  const from = shapeOf(rule.source)
  const { forms, option } = presence(from)
  const bypass: OnAbsent = (absence, certain) => absent(c, absence, certain, source)
  // Backwards, absence is not a value for the step to write. In a patch it means keep or clear.
  const receives = forms.length > 0 && !rule.flipped && c.current === undefined
  if (!receives && option === undefined) return split(c, source, (present) => runStep(c, present, rule), bypass)
  const input = madeSource(c, from, source)
  const run = runStep(c, { ...input, guarded: true }, rule)
  const boxed = (present: Source): Node => chain(whole(c, present), ...(option ? [apply(some, siteOf(c, source))] : []))
  if (!receives) return split(c, source, (present) => chain(boxed(present), run), bypass)
  const admitted: OnAbsent = (absence) => {
    const form =
      forms.find((each) => each === absence) ??
      (forms.includes('undefined') && absence !== 'none' ? 'undefined' : forms[0])
    return value(form === 'null' ? null : form === 'none' ? none : undefined)
  }
  return chain(split(c, source, boxed, admitted), run)
}
