import { some } from '#fp-ts/Option'
import { nameOf } from '../../shape/expected.js'
import { isLeaf } from '../../shape/navigate.js'
import { scalarOf } from '../../shape/opaque.js'
import { coreOf, membersOf, presence } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import { isOption } from '../../shape/values.js'
import { baseOf } from '../../step/scalars.js'
import { absent, settle } from '../absence.js'
import { isDecoded, isPartial, problem, siteOf, withSlot, type Cursor, type Source } from '../Cursor.js'
import { KEEP, type Case, type Node } from '../Node.js'
import { apply, branch, chain, holds, load, pass, unless } from '../nodes.js'
import { converted, convertFor } from '../rule/convert.js'
import { split } from '../source/narrow.js'
import { constraintsOf } from '../constraints.js'
import { coerces } from './leaf.js'
import { match } from './match.js'

/** Checks the target's brands and constraints, but for those that `decode` has just checked on the same leaf. */
export const constrain = (c: Cursor, source: Source, target: Resolved, unchanged = false): Node => {
  if (c.context.options.validate === false || c.unchecked || (isPartial(c) && !isLeaf(target))) return pass
  const known =
    unchanged && isDecoded(c, source) && !resolve(source.shape).foreign ? resolve(source.shape).constraints.flat() : []
  const stages = target.constraints.map((stage) => stage.filter((constraint) => !known.includes(constraint)))
  return constraintsOf(
    c.context.program,
    { kind: target.kind, constraints: stages },
    siteOf(c, source),
    c.copying === 'again'
  )
}

/** Runs `node` on a value that was written, which in a patch is not every value. */
export const ifWritten = (c: Cursor, node: Node): Node => (c.current === undefined ? node : unless(KEEP, node))

/** Plans `body` for the target's present value, and puts the result in a `Some` if the target is an Option. */
export const presently = (c: Cursor, source: Source, body: (c: Cursor) => Node, oneLayer = false): Node => {
  const { present, option } = presence(c.shape)
  if (present === undefined)
    return problem(c, 'mismatch', `the source is ${nameOf(source.shape)}, but the target is ${nameOf(c.shape)}`)
  if (option === undefined) return body({ ...c, shape: present })
  const site = siteOf(c, source)
  const content = (current: Cursor['current']): Node => {
    const inner = { ...c, shape: present, optional: false, current }
    return oneLayer ? body(inner) : presently(inner, source, body)
  }
  const unwrap = apply((held: unknown) => (isOption(held) && held._tag === 'Some' ? held.value : undefined), site)
  const merges = c.current !== undefined && !membersOf(present).every(isLeaf)
  return chain(
    merges ? withSlot(c, chain(load(c.current as number), unwrap), content) : content(c.current),
    ifWritten(c, chain(apply(some, site), constrain(c, source, option)))
  )
}

/** Fills the target from a source that is present. */
export const intoPresent = (c: Cursor, source: Source): Node => presently(c, source, (inner) => match(inner, source))

/** Under `coerce`, empty text is absence for a number or a date that has somewhere to put absence. */
const blankCases = (c: Cursor, source: Source): ReadonlyArray<Case> => {
  const [from, to] = [resolve(source.shape), coreOf(c.shape)].map((shape) => shape && scalarOf(shape))
  const applies = coerces(c) && from === 'string' && to !== undefined && /^(number|bigint|date)$/.test(baseOf(to))
  const node = applies ? settle(c, 'key', source) : undefined
  return node === undefined
    ? []
    : [{ test: holds((text: unknown) => typeof text === 'string' && text.trim() === ''), node }]
}

/** Fills the target from a source that may be absent. */
export const place = (c: Cursor, source: Source): Node => {
  const rule = convertFor(c, source)
  if (rule !== undefined) return converted(c, source, rule)
  const { present, option } = presence(c.shape)
  // Where both sides have absence inside a `Some`, it stays inside.
  const layered = option !== undefined && present !== undefined && presence(present).forms.length > 0
  const onSome = (content: Source): Node =>
    presently(
      c,
      content,
      (inner) => place({ ...inner, rules: inner.rules.filter(({ rest }) => rest.length > 0) }, content),
      true
    )
  return split(
    c,
    source,
    (value) => branch(blankCases(c, value), intoPresent(c, value)),
    (absence, certain) => absent(c, absence, certain, source),
    layered ? onSome : undefined
  )
}
