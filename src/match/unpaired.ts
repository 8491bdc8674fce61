import { isTraversal } from '../optic/path.js'
import { nearMiss } from '../shape/hints.js'
import { isLeaf, opened, presentMembers } from '../shape/navigate.js'
import { literalsOf } from '../shape/read.js'
import { squash } from '../shape/spelling.js'
import { absenceIn } from '../wiring/absence.js'
import type { Decider, Fallback, Feed } from '../wiring/Wiring.js'
import { fillsZero, lacks, supplied, takesAbsence } from './absence.js'
import { assembled, fills, isFilledBeneath } from './assembled.js'
import { cite, indexOfLevel, problem, settled, type Cursor, type Search, type Source, type View } from './Cursor.js'
import { findSources, namesInView } from './names.js'
import { asTargetObject } from './pairs/object.js'
import { isBeneath, isFiller, isOfKind, rulesAt, type Pending } from './Rulebook.js'
import { resolves } from './scopes.js'

/** What fills a place, and what decided so. */
export interface Decision {
  readonly feed: Feed
  readonly by: Decider
}

/** A value that may be absent is made only if something read for it is present, and what else it lacks is an issue. */
const fromBeneath = (outer: Cursor, fallback: Fallback | undefined): Decision => {
  const nests = rulesAt(outer.rules, 'nest', 'prefix')[0]?.claim.rule.kind
  const optional = takesAbsence(outer, fallback?.kind === 'zero' ? undefined : fallback)
  const c: Cursor = { ...outer, absence: optional ? 'issue' : outer.absence, back: nests ? undefined : outer.back }
  const by =
    nests ?? (c.views.some(({ prefix }) => prefix.length > 0) ? 'flatten' : c.views.length > 0 ? 'position' : 'field')
  return { feed: assembled(c), by }
}

const advice = (c: Cursor, views: ReadonlyArray<View>): string => {
  const last = c.path[c.path.length - 1]
  const to = cite(c.path)
  const ways = `field(${to}, from), computed, constant or withDefault${absenceIn(c, 'key') ? `, or leave it out with skip(${to})` : ''}`
  if (last?.kind !== 'key') return `fill it with ${ways}`
  const start = views[0]?.starts?.texts[0]
  if (start !== undefined) return `no source field is named '${start}${last.key}'; fill it with ${ways}`
  const paths = namesInView(c, views)
  const names = paths.map((path) => String((path[path.length - 1] as { readonly key: string }).key))
  const meant = nearMiss(last.key, names)
  const path = meant === undefined ? undefined : paths[names.indexOf(meant)]
  const flat = { ...c, draft: { ...c.draft, options: { ...c.draft.options, flatten: true } } }
  const [joined] = findSources(flat, views, last.key)
  if (joined !== undefined)
    return `did you mean ${cite(joined.path)}? Add field(${to}, ${cite(joined.path)}), or set { flatten: true }`
  if (meant === undefined || path === undefined) return `fill it with ${ways}`
  return `did you mean ${cite(path)}? Add field(${to}, ${cite(path)})${squash(meant) === squash(last.key) ? ", or set { naming: 'loose' }" : ''}`
}

/** A target that can hold nothing but one literal needs no source. */
const soleLiteral = (c: Cursor): Feed | undefined => {
  const [value, other] = (c.optional ? undefined : literalsOf(c.shape)) ?? []
  if (value === undefined || other !== undefined) return undefined
  c.matching.findings.fallBack()
  return { kind: 'constant', scope: indexOfLevel(c, c.start.level), ...supplied(c, { value }, false) }
}

/** Whether all the rules that fill parts of a place read what this member of a union lacks. */
const readsOtherMembers = (c: Cursor): boolean => {
  const fillers = c.rules.filter((pending) => isBeneath(pending) && fills(pending) && !isOfKind(pending, 'skip'))
  const isLacking = ({ claim: { from } }: Pending): boolean =>
    from.length > 0 && from.every((origin) => 'path' in origin && !resolves(c, origin.path))
  return (
    c.views.length === 0 && fillers.length > 0 && fillers.every((pending) => isFiller(pending) && isLacking(pending))
  )
}

/** Decides a place that has no source of its own. */
export const unpaired = (c: Cursor, { views = [] }: Search, fallback: Fallback | undefined): Decision => {
  const structured = presentMembers(c.shape)
    .map(opened)
    .filter((member) => !isLeaf(member))
  const objects = structured.some((member) => asTargetObject(c, member).kind === 'object')
  const hasKeys = c.rules.some(({ rest: [head] }) => head && !isTraversal(head))
  const decision = (by: Decider): Decision => ({ feed: { kind: 'unfed' }, by })
  if (fallback?.kind !== 'zero' && takesAbsence(c, fallback) && readsOtherMembers(c))
    return decision(fallback?.kind === 'default' && c.draft.mode === 'map' ? 'withDefault' : 'nothing')
  if (objects ? isFilledBeneath(c) || c.views.length > 0 : structured.length > 0 && isFilledBeneath(c) && hasKeys)
    return fromBeneath(c, fallback)
  // With no value to apply to, a rule that only guards or changes one has nothing to do.
  settled(
    c,
    c.rules.filter(
      (pending) =>
        (!isFiller(pending) && !isOfKind(pending, 'prefix')) ||
        isOfKind(pending, 'skip', 'parent') ||
        (c.draft.mode !== 'map' && pending.claim.from.length === 0)
    )
  )
  // A rule names a source, which this member of a union lacks.
  if (rulesAt(c.rules, 'field').length > 0) return (lacks(c, c.scopes.at(-1) as Source), decision('nothing'))
  if (c.draft.mode !== 'map' || c.draft.sparse) return decision('nothing')
  if (fallback?.kind === 'default') return decision('withDefault')
  if (fillsZero(c) && fallback?.kind !== 'required' && takesAbsence(c, fallback)) return decision('zero')
  const isLost = rulesAt(c.rules, 'link').some(({ claim: { rule } }) =>
    rule.from ? rule.oneWay : rule.by !== 'field' && rule.by !== 'skip'
  )
  if (c.optional === 'entry' && !isLost) return decision('nothing')
  const literal = soleLiteral(c)
  if (literal !== undefined) return { feed: literal, by: 'literal' }
  if (c.draft.inverted) {
    const fix = `field(${cite(c.path)}, from), computed, constant${absenceIn(c, 'key') ? ' or skip' : ''}`
    const message = `nothing maps back to it: it was dropped, or read by a one-way rule; fill it on the inverted draft with ${fix}`
    c.matching.findings.report({ code: 'one_way', at: c.path, message, dropped: !isLost })
  } else problem(c, 'no_source', `it has no source; ${advice(c, views)}`)
  return decision('nothing')
}
