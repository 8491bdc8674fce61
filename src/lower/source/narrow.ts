import { keyed } from '../../optic/path.js'
import type { Case, Node } from '../../plan/Node.js'
import { all, among, branch, chain, fail, guard, holds, pass, value } from '../../plan/nodes.js'
import { converts, convertsItself } from '../../shape/converts.js'
import { expected } from '../../shape/expected.js'
import { isLeaf } from '../../shape/navigate.js'
import { hiddenForms, holdsOptions } from '../../shape/opaque.js'
import { membersOf, presence } from '../../shape/presence.js'
import { asObject, resolve, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { ABSENT } from '../../shape/values.js'
import type { Absence } from '../../wiring/absence.js'
import { childSource, isDecoded, siteOf, sourceSite, use, type Cursor, type Source } from '../Cursor.js'
import { get } from './getter.js'
import { admitsUndefined, asMember, sortOut } from './members.js'
import { partition } from './partition.js'
import { shallowTest } from './tests.js'
import { chooser } from './verify.js'

export type OnAbsent = (absence: Absence) => Node

/** What a split does besides telling presence from absence. */
export interface SplitOptions {
  /** Takes over inside a `Some`. */
  readonly onSome?: ((source: Source) => Node) | undefined
  /** Whether the None of an opaque codec is absence. Otherwise it is passed whole. */
  readonly hiddenNone?: boolean
}

/** Stops here if `decode` has found a fault in this value. */
export const clean = (c: Cursor, source: Source): Node =>
  isDecoded(source) ? { kind: 'clean', site: siteOf(c, source) } : pass

/** Whether `decode` can refuse a value of this shape for a reason that a guard would not see again. */
const hidesFaults = (shape: Shape): boolean =>
  resolve(shape).foreign ||
  (converts(shape) && partition(membersOf(shape), true, true).contested.length > 0) ||
  membersOf(shape).some((member) => convertsItself(member) || (isLeaf(member) && member.constraints.length > 0))

/** Branches on whether the value is present. */
export const split = (
  c: Cursor,
  source: Source,
  onPresent: (source: Source) => Node,
  onAbsent: OnAbsent,
  { onSome, hiddenNone }: SplitOptions = {}
): Node => {
  if (source.narrowed) return onPresent(source)
  const { forms, present, option } = presence(source.shape)
  const hidden = option === undefined ? hiddenForms(present) : []
  const site = sourceSite(c, source)
  const cases: Array<Case> = []
  const when = (held: unknown, absence: Absence): number => cases.push({ test: among(held), node: onAbsent(absence) })
  if (source.optional) when(ABSENT, 'key')
  for (const form of ['undefined', 'null'] as const) {
    if (form === 'undefined' && source.optional) when(undefined, form)
    else if (forms.includes(form) || hidden.includes(form)) {
      if (form === 'undefined') when(ABSENT, 'unset')
      when(form === 'null' ? null : undefined, form)
    }
  }
  if (hiddenNone && holdsOptions(present)) cases.push({ test: holds({ name: 'isNone' }), node: onAbsent('none') })
  const refusal = (): Node => fail('type', expected(source.declared), site)
  const inner: Source = { ...source, shape: present ?? source.shape, optional: false }
  const gate = isDecoded(source) && hidesFaults(source.shape) ? clean(c, source) : pass
  if (present === undefined) {
    use(c, source, 'guard')
    return chain(gate, branch(cases, refusal()))
  }
  if (option === undefined && source.opens) {
    const bare = { ...inner, opens: false }
    const some = chain(get(c, 'value', false, site), onSome?.(inner) ?? split(c, bare, onPresent, onAbsent))
    cases.push({ test: holds({ name: 'isNone' }), node: onAbsent('none') })
    return chain(gate, branch([...cases, { test: holds({ name: 'isOption' }), node: some }], onPresent(bare)))
  }
  if (option === undefined) return chain(gate, branch(cases, onPresent(inner)))
  const content = {
    ...inner,
    declared: present,
    at: option.written && !source.made ? [...inner.at, 'value'] : inner.at
  }
  const some = chain(get(c, 'value', false, site), onSome?.(content) ?? split(c, content, onPresent, onAbsent))
  const tags = [
    { test: among('Some'), node: some },
    { test: among('None'), node: onAbsent('none') }
  ]
  const isOne = guard(holds({ name: 'isOption' }), 'type', expected(source.declared), site)
  return chain(gate, branch(cases, chain(isOne, branch(tags, refusal(), get(c, '_tag', false, site)))))
}

export const NO_PROMISE = 'expected an object, and not a promise of one'

/** A promise has none of an object's fields. That shows by itself only where the input needs one of them. */
const refusePromise = (c: Cursor, source: Source, member: Resolved): Node => {
  const shape = asObject(member)
  if (shape.kind !== 'object' || shape.fields.has('then')) return pass
  for (const field of source.made ? [] : shape.fields.values())
    if (!field.optional && !admitsUndefined(field.shape) && !(c.stage.merges && presence(field.shape).option))
      return pass
  return guard({ kind: 'settled' }, 'type', NO_PROMISE, sourceSite(c, source))
}

/** Checks the kind of a present value, and if its shape is a union, branches on the member. */
export const dispatch = (c: Cursor, source: Source, onMember: (source: Source, shape: Resolved) => Node): Node => {
  const shape = resolve(source.shape)
  if (source.narrowed) return onMember(source, shape)
  const decoding = isDecoded(source)
  const site = sourceSite(c, source)
  use(c, source, 'guard')
  if (shape.kind !== 'union') {
    const test = shallowTest(shape, decoding)
    const check = test === undefined ? pass : guard(test, 'type', expected(source.declared), site)
    return chain(check, refusePromise(c, source, shape), onMember({ ...source, narrowed: true }, shape))
  }
  const parts = partition(membersOf(shape), false, decoding)
  const enter = (member: Resolved): Node => {
    const narrowed = asMember(c, source, member)
    use(c, narrowed, 'guard')
    const tag = parts.tagged?.members.includes(member) ? parts.tagged.key : undefined
    if (tag !== undefined) use(c, childSource(narrowed, keyed(tag), tag, member), 'guard')
    return chain(refusePromise(c, source, member), onMember(narrowed, member))
  }
  if (parts.contested.length === 0) return sortOut(c, source, parts, site.role, enter, undefined)
  use(c, source, 'early')
  const [first = pass, ...others] = parts.contested.map(enter)
  const cases = others.map((node, i) => ({ test: among(i + 1), node }))
  const chosen = branch(cases, first, chooser(c, source, parts.contested, 'is', 'index', site))
  return sortOut(c, source, parts, site.role, enter, chain(clean(c, source), chosen))
}

/** Readies a present value to be handed over as it is, to a step, a function or an opaque target. */
export const whole = (c: Cursor, source: Source): Node => {
  if (membersOf(source.shape).every((member) => isLeaf(member) && member.kind !== 'opaque')) {
    return dispatch(c, source, () => pass)
  }
  if (c.timing !== 'last') use(c, source, 'early')
  return clean(c, source)
}

/** Likewise for a value that may be absent. A missing key becomes undefined. */
export const asIs = (c: Cursor, source: Source): Node => {
  const check = all([
    split(
      c,
      source,
      (present) => whole(c, present),
      () => pass
    )
  ])
  const missing = !source.narrowed && (source.optional || admitsUndefined(source.shape))
  return chain(check, missing ? branch([{ test: among(ABSENT), node: value(undefined) }], pass) : pass)
}
