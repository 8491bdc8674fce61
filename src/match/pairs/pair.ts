import { isFlat, isLeaf, opened } from '../../shape/navigate.js'
import { scalarOf } from '../../shape/opaque.js'
import { membersOf } from '../../shape/presence.js'
import { resolve, type Resolved } from '../../shape/read.js'
import type { Pair, Recursion } from '../../wiring/Wiring.js'
import { assemble, isFilledBeneath } from '../assembled.js'
import { turning } from '../back.js'
import { cite, citeSource, coerces, isRoot, narrows, type Cursor, type FixedTag, type Source } from '../Cursor.js'
import { isBeneath, isOfKind, pathsOf, type Pending } from '../Rulebook.js'
import { contextKey, passesThrough } from '../scopes.js'
import { matchDictionary } from './dictionary.js'
import { matchHidden } from './hidden.js'
import { matchLeaf } from './leaf.js'
import { matchList } from './list.js'
import { matchLiteral } from './literal.js'
import { mismatch, type Matcher } from './Matcher.js'
import { matchObject } from './object.js'
import { withPairRules } from './pairList.js'
import { asTarget, matchUnion } from './union.js'

/** A container whose source has no parts to pair with its own is assembled from the rules beneath it. */
const matchAssembled: Matcher = (c, source, from, to) => {
  if (isLeaf(to) || !isFilledBeneath(turning(c, source, from, to).c)) return undefined
  const wanted = to.kind === 'dictionary' ? 'values' : 'elements'
  const isLooped = c.rules.some(
    ({ rest, claim }) => rest[0]?.kind === wanted && pathsOf(claim.from).some((path) => passesThrough(path, source))
  )
  if (!isLooped || to.kind === 'tuple') return assemble(c, to, source)
  return mismatch(
    c,
    source,
    opened(from).kind === 'list'
      ? `the elements of a list have no keys; say which field is one with keyBy(${cite(c.path)}, from)`
      : undefined
  )
}

const MATCHERS: ReadonlyArray<Matcher> = [
  matchObject,
  matchList,
  matchDictionary,
  matchAssembled,
  matchLiteral,
  matchLeaf
]

/** The rules that the wiring of a pair can depend on. */
const bearing = (c: Cursor, isUnion: boolean): ReadonlyArray<Pending> =>
  c.rules.filter(
    (pending) =>
      isBeneath(pending) ||
      isOfKind(pending, 'keys', 'collection', 'filter', 'reshape', 'prefix') ||
      (isUnion && isOfKind(pending, 'withDefault', 'required'))
  )

const decide = (c: Cursor, source: Source, from: Resolved, target: Resolved): Pair => {
  if (from.kind === 'union' || target.kind === 'union') return matchUnion(c, source)
  // `t.UnknownRecord` and `t.UnknownArray` pass whole, unless a rule is about their parts.
  const isOpened = (): boolean => bearing(c, false).length > 0 || !!c.back?.ways.some(({ pair }) => pair)
  const to = target.kind === 'opaque' && isOpened() ? opened(target) : target
  const member = source.narrowed ? source : { ...source, narrowed: true }
  const first = (at: Cursor): Pair => {
    for (const matcher of MATCHERS) {
      const pair = matcher(at, member, from, at === c ? to : opened(to))
      if (pair !== undefined) return pair
    }
    return mismatch(at, source)
  }
  return first(withPairRules(c, member, from, to, first))
}

/** Wires a present source into a present target. The same question gets the same wire. */
export const matchPair = (c: Cursor, source: Source, fixed?: FixedTag): Pair => {
  const [from, to] = [resolve(source.shape), resolve(c.shape)]
  if (to.kind === 'unknown')
    return { kind: 'leaf', from, to, checked: c.checked, conversion: undefined, rechecks: false }
  if (from.kind === 'unknown') {
    const wanted = source.made && coerces(c) ? scalarOf(to) : undefined
    if (wanted !== undefined)
      return {
        kind: 'leaf',
        from,
        to,
        checked: c.checked,
        conversion: { from: undefined, to: wanted },
        rechecks: false
      }
    const hint = `check it with a step, such as the target's own codec: field(${cite(c.path)}, ${citeSource(source)}, codec)`
    return source.made || narrows(c) ? asTarget(c) : mismatch(c, source, hint)
  }
  const hidden = matchHidden(c, source, from, to)
  if (hidden !== undefined) return hidden
  const make = (): Pair => (fixed && matchObject(c, source, from, to, fixed)) ?? decide(c, source, from, to)
  if (isFlat(to) || isFlat(from)) return make()
  const { findings } = c.matching
  const isUnion = from.kind === 'union' || to.kind === 'union'
  const hasFallback =
    isUnion &&
    (c.draft.converts.length + c.draft.variants.length > 0 || membersOf(from).some(({ kind }) => kind === 'option'))
  const rules = bearing(c, hasFallback)
  const ways =
    c.back &&
    findings.idOfAll(
      c.back.ways,
      ({ pair, step, rows, member }) => pair ?? step?.step ?? (rows?.some(({ renamed }) => renamed) ? rows : member)
    )
  const ids = [c.draft, from, to].map((each) => findings.idOf(each))
  const context = contextKey(c, rules, source)
  const taken = source.taken && membersOf(from).map(source.taken)
  const key = [
    ids,
    taken,
    source.made,
    c.absence,
    c.checked,
    isUnion && isRoot(c),
    ways,
    c.back?.seal,
    context,
    JSON.stringify(fixed)
  ].join('|')
  const recurs =
    !isUnion &&
    (from.recursive || to.recursive) &&
    rules.every((pending) => isOfKind(pending, 'parent')) &&
    c.views.length === 0
  if (!recurs) return findings.wire(key, c.path, make)
  const level: Recursion = { kind: 'recursion', from, to, pair: { kind: 'refusal', message: '' } }
  return findings.wire<Pair>(key, c.path, () => Object.assign(level, { pair: make() }), level)
}
