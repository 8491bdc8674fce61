import type { Option } from 'fp-ts/lib/Option.js'
import { convertsItself } from '../../shape/converts.js'
import { expected, listLiterals } from '../../shape/expected.js'
import { isLeaf } from '../../shape/navigate.js'
import { hiddenForms, replacementFor } from '../../shape/opaque.js'
import { membersOf, presence, type Form } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Shape } from '../../shape/Shape.js'
import { ABSENT, isOption } from '../../shape/values.js'
import { keyed } from '../../optic/path.js'
import { childSource, idOf, isDecoded, siteOf, sourceSite, use, type Cursor, type Source } from '../Cursor.js'
import type { Case, Node, Site } from '../Node.js'
import { all, among, apply, branch, chain, fail, guard, holds, pass } from '../nodes.js'
import { rulesAt } from '../rule/Rulebook.js'
import { shallowTest } from '../tests.js'
import { get } from './getter.js'
import { partition, tagValues, type Partition } from './partition.js'
import { chooser } from './verify.js'

/** How a value is absent. `key` is a missing optional key, and `unset` a missing key that stands for undefined. */
export type Absence = Form | 'key' | 'unset'

/** `certain` is false when the shape does not declare the absence, so that the compiler cannot know of it. */
export type OnAbsent = (absence: Absence, certain: boolean) => Node

/** Stops here if `decode` has found a fault in this value. */
export const clean = (c: Cursor, source: Source): Node =>
  isDecoded(c, source) ? { kind: 'clean', site: siteOf(c, source) } : pass

/** Whether `decode` can refuse a value of this shape for a reason that a guard would not see again. */
const hidesFaults = (shape: Shape): boolean =>
  resolve(shape).foreign ||
  membersOf(shape).some((member) => convertsItself(member) || (isLeaf(member) && member.constraints.length > 0))

/** Whether a missing key is a value of this shape. */
export const admitsUndefined = (shape: Shape): boolean => {
  const { forms, present } = presence(shape)
  return forms.includes('undefined') || hiddenForms(present).includes('undefined')
}

/** Branches on whether the value is present. `onSome`, if given, takes over inside a `Some`. */
export const split = (
  c: Cursor,
  source: Source,
  onPresent: (source: Source) => Node,
  onAbsent: OnAbsent,
  onSome?: (source: Source) => Node
): Node => {
  if (source.guarded) return onPresent(source)
  const { forms, present, option } = presence(source.shape)
  const hidden = option === undefined ? hiddenForms(present) : []
  const site = sourceSite(c, source)
  const cases: Array<Case> = []
  const when = (value: unknown, absence: Absence, certain: boolean): void => {
    cases.push({ test: among(value), node: onAbsent(absence, certain) })
  }
  if (source.optional) when(ABSENT, 'key', true)
  for (const form of ['undefined', 'null'] as const) {
    const declared = forms.includes(form)
    if (form === 'undefined' && source.optional) when(undefined, form, declared)
    else if (declared || hidden.includes(form)) {
      if (form === 'undefined') when(ABSENT, 'unset', declared)
      when(form === 'null' ? null : undefined, form, declared)
    }
  }
  // An Option that shows no children is passed whole, but its None still meets a default.
  if (rulesAt(c.rules, 'withDefault', 'required').length > 0 && replacementFor(present) === 'Shape.option') {
    cases.push({
      test: holds((held) => isOption(held) && (held as Option<unknown>)._tag === 'None'),
      node: onAbsent('none', false)
    })
  }
  const refusal = (): Node => fail('type', expected(source.declared), site)
  const inner: Source = { ...source, shape: present ?? source.shape, optional: false }
  const gate = hidesFaults(source.shape) ? clean(c, source) : pass
  if (present === undefined) {
    use(c, source, 'guard')
    return chain(gate, branch(cases, refusal()))
  }
  if (option === undefined) return chain(gate, branch(cases, onPresent(inner)))
  const content = { ...inner, declared: present }
  const some = chain(get(c, 'value', false, site), onSome?.(content) ?? split(c, content, onPresent, onAbsent))
  const tags = [
    { test: among('Some'), node: some },
    { test: among('None'), node: onAbsent('none', true) }
  ]
  const isOne = guard(holds(isOption), 'type', expected(source.declared), site)
  return chain(gate, branch(cases, chain(isOne, branch(tags, refusal(), get(c, '_tag', false, site)))))
}

/** A source that is known to be one member of its union. */
export const asMember = (c: Cursor, source: Source, member: Resolved): Source => ({
  ...source,
  shape: member,
  place: `${source.place}|${idOf(c.context.program, member.codec)};`,
  guarded: member.kind !== 'option'
})

/** Branches on the members that a test or a tag picks, and leaves the rest to `otherwise`. */
export const sortOut = (
  c: Cursor,
  source: Source,
  { direct, tagged }: Partition,
  role: Site['role'],
  onMember: (member: Resolved) => Node,
  otherwise: Node | undefined
): Node => {
  const cases = direct.map(({ test, member }) => ({ test, node: onMember(member) }))
  if (tagged !== undefined) {
    const { key, members } = tagged
    const values = (member: Resolved): ReadonlyArray<string | number | boolean> => tagValues(member, key) ?? []
    const site = siteOf(c, childSource(source, keyed(key), key, source.shape), role)
    const tag = get(c, key, false, site)
    const unknown = chain(tag, fail('type', `expected ${listLiterals(members.flatMap(values))}`, site))
    const byTag = members.map((member) => ({ test: among(...values(member)), node: onMember(member) }))
    cases.push({ test: { kind: 'record' }, node: branch(byTag, unknown, tag) })
  }
  return branch(cases, otherwise ?? fail('type', expected(source.declared), siteOf(c, source, role)))
}

/** Checks the kind of a present value, and if its shape is a union, branches on the member. */
export const dispatch = (c: Cursor, source: Source, onMember: (source: Source, shape: Resolved) => Node): Node => {
  const shape = resolve(source.shape)
  if (source.guarded) return onMember(source, shape)
  const decoding = isDecoded(c, source)
  const site = sourceSite(c, source)
  use(c, source, 'guard')
  if (shape.kind !== 'union') {
    const test = shallowTest(shape, decoding)
    const check = test === undefined ? pass : guard(test, 'type', expected(source.declared), site)
    return chain(check, onMember({ ...source, guarded: true }, shape))
  }
  const parts = partition(membersOf(shape), false, decoding)
  const enter = (member: Resolved): Node => {
    const narrowed = asMember(c, source, member)
    use(c, narrowed, 'guard')
    const tag = parts.tagged?.members.includes(member) ? parts.tagged.key : undefined
    if (tag !== undefined) use(c, childSource(narrowed, keyed(tag), tag, member), 'guard')
    return onMember(narrowed, member)
  }
  if (parts.contested.length === 0) return sortOut(c, source, parts, site.role, enter, undefined)
  use(c, source, 'early')
  const [first = pass, ...others] = parts.contested.map(enter)
  const cases = others.map((node, i) => ({ test: among(i + 1), node }))
  const chosen = branch(cases, first, chooser(c, source, parts.contested, 'is', 'index', site))
  return sortOut(c, source, parts, site.role, enter, chain(clean(c, source), chosen))
}

const isFlat = (shape: Shape): boolean => membersOf(shape).every(isLeaf)

/** Readies a present value to be handed over as it is, to a step, a function or an opaque target. */
export const whole = (c: Cursor, source: Source): Node => {
  use(c, source, 'whole')
  if (isFlat(source.shape) && !membersOf(source.shape).some((member) => member.kind === 'opaque')) {
    return dispatch(c, source, () => pass)
  }
  if (!c.late) use(c, source, 'early')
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
  const missing = !source.guarded && (source.optional || admitsUndefined(source.shape))
  return chain(check, missing ? apply((value) => (value === ABSENT ? undefined : value), siteOf(c, source)) : pass)
}
