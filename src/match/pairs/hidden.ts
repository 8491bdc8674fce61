import { insideOf, isBlind, likeness } from '../../shape/alike.js'
import { isHidden, presentMembers } from '../../shape/navigate.js'
import { replacementFor } from '../../shape/opaque.js'
import type { Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import type { Leaf, Pair } from '../../wiring/Wiring.js'
import { copyAgain, copyOf } from '../copy.js'
import { cite, citeSource, problem, settled, type Cursor, type Source } from '../Cursor.js'
import { isBeneath, isOfKind } from '../Rulebook.js'

const refuse = (c: Cursor, source: Source, from: Resolved, to: Resolved, why: string): Pair => {
  const replacement = replacementFor(from) ?? replacementFor(to) ?? 'the codec that it wraps'
  const step = `field(${cite(c.path)}, ${source.made ? '...' : citeSource(source)}, mapping)`
  settled(c, c.rules)
  return problem(c, 'mismatch', `${why}; declare it with ${replacement}, or give the inside a mapping with ${step}`)
}

const hasOptionalField = (shape: Shape): boolean =>
  presentMembers(shape).some(
    (member) =>
      member.kind === 'object' &&
      [...member.fields.values()].some(
        (field) => field.optional || (!member.recursive && hasOptionalField(field.shape))
      )
  )

/** Objects that a codec without a tag hides. They pass whole, and so only between codecs that are alike. */
export const matchHidden = (c: Cursor, source: Source, from: Resolved, to: Resolved): Pair | undefined => {
  // A collection that is only inferred was opaque to the user who pairs it with an opaque codec.
  const isWhole = (shape: Resolved): boolean =>
    shape.kind === 'opaque' ? !shape.holds : !!shape.inferred && /^(list|dictionary)$/.test(shape.kind)
  const isOpaque = (isBlind(from) || isBlind(to)) && isWhole(from) && isWhole(to) && from.codec !== to.codec
  if (!isHidden(from) && !isHidden(to) && !isOpaque) return undefined
  const leaf: Leaf = { kind: 'leaf', from, to, checked: c.checked, conversion: undefined, rechecks: false }
  if (c.draft.copies && from.codec === to.codec) {
    const shape = to.kind === 'opaque' ? to.hidden?.rebuilt : undefined
    return shape ? { kind: 'verified', shape, copy: copyAgain({ ...c, shape, rules: [] }) as Pair } : leaf
  }
  // A codec of the user's that shows nothing is asked about each value, as any opaque one is.
  if ([from, to].some((shape) => shape.kind === 'opaque' && !shape.holds && !isHidden(shape) && !isBlind(shape)))
    return leaf
  const verdict = likeness(from, to)
  if (verdict === 'different') {
    const why = `${from.codec.name} cannot be shown to be like ${to.codec.name}, as a codec without a tag hides its objects`
    return from.kind === 'union' ? undefined : refuse(c, source, from, to, why)
  }
  if (isWhole(from) && isWhole(to)) return { ...leaf, compares: verdict === 'unproved' }
  const isOptional = replacementFor(isHidden(from) ? from : to) === 'Shape.option'
  if (c.draft.mode === 'patch' && isOptional && hasOptionalField(insideOf(from) ?? from))
    return refuse(c, source, from, to, 'a patch cannot merge an object that a codec without a tag hides')
  if (isHidden(to)) {
    const copy = copyAgain({ ...c, shape: from, rules: [], checked: false })
    return { ...leaf, compares: verdict === 'unproved', copy }
  }
  return c.rules.some((pending) => isBeneath(pending) && !isOfKind(pending, 'link'))
    ? refuse(c, source, from, to, 'a rule is about a part of an object that a codec without a tag hides')
    : { kind: 'verified', shape: to, copy: copyOf(c) as Pair }
}
