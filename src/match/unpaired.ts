import { isKey, isTraversal, startsWith, type Path } from '../optic/path.js'
import { nearMiss } from '../shape/hints.js'
import { fieldOf, isLeaf, opened, presentMembers } from '../shape/navigate.js'
import { coreOf, membersOf } from '../shape/presence.js'
import { literalsOf, type Resolved } from '../shape/read.js'
import { squash } from '../shape/spelling.js'
import { tagsOf } from '../shape/tags.js'
import { absenceIn } from '../wiring/absence.js'
import type { Assembled, Case, Decider, Fallback, Feed, Pair, Unplaced } from '../wiring/Wiring.js'
import { fillsZero, lacks, supplied, takesAbsence } from './absence.js'
import {
  bestFitting,
  cite,
  indexOfLevel,
  madeSource,
  problem,
  settled,
  sparse,
  type Cursor,
  type Search,
  type Source,
  type View
} from './Cursor.js'
import { findSources, namesInView } from './names.js'
import { caseOf, STUCK, transferOf } from './pairs/cases.js'
import { dictionaryPair } from './pairs/dictionary.js'
import { listPair } from './pairs/list.js'
import { asTargetObject, objectPair } from './pairs/object.js'
import { isBeneath, isFiller, isLive, isOfKind, pathsOf, rulesAt, type Pending } from './Rulebook.js'
import { passesThrough, resolves, scopeFor } from './scopes.js'
import { unplacedIn } from './unplaced.js'

/** What fills a place, and what decided so. */
export interface Decision {
  readonly feed: Feed
  readonly by: Decider
}

const fills = (pending: Pending): boolean =>
  isFiller(pending) || isLive(pending) || (isOfKind(pending, 'withDefault') && !pending.claim.selects)

const isSelecting = ({ rest: [head] }: Pending): boolean => head?.kind === 'select'

/** Whether rules beneath this path fill parts of it. */
export const isFilledBeneath = (c: Cursor): boolean =>
  // In an update a `skip` keeps what is there, and so makes nothing.
  c.rules.some(
    (pending) => isBeneath(pending) && fills(pending) && (c.draft.mode === 'map' || !isOfKind(pending, 'skip'))
  )

/** Builds a container from the rules beneath it. `source` is in scope, but has no parts to pair. */
export const assemble = (outer: Cursor, member: Resolved, source?: Source): Pair => {
  const c = { ...outer, shape: member }
  const to = asTargetObject(c, opened(member))
  if (to.kind === 'object') return objectPair(c, source, to, false)
  if (to.kind === 'dictionary') return dictionaryPair(c, source, undefined, to)
  return to.kind === 'list' || to.kind === 'tuple'
    ? listPair(c, source, undefined, to)
    : problem(c, 'no_source', 'nothing fills it')
}

const containersOf = (c: Cursor): ReadonlyArray<Resolved> => {
  const core = coreOf(c.shape)
  return core ? membersOf(core).filter((member) => !isLeaf(opened(member))) : []
}

/** Whether a view has a field that only some members have a place for, with no tag to say when it means something. A selected element is made anew. */
const losesWrites = (c: Cursor, members: ReadonlyArray<Resolved>): boolean =>
  c.draft.mode === 'write' &&
  tagsOf(members).length === 0 &&
  !c.path.some(({ kind }) => kind === 'select') &&
  c.rules.some((pending) => {
    const [head] = pending.rest
    return isLive(pending) && isKey(head) && new Set(members.map((member) => !fieldOf(member, head.key))).size > 1
  })

/** The value that the rules beneath a place make. An update that fits several members merges onto the one that is there. */
const assembled = (c: Cursor, isAside = false): Assembled => {
  const members = containersOf(c)
  // The field of a selector is in every member that it finds, and so is no reason to be one of them.
  const isNamed = (member: Resolved): boolean =>
    !c.rules.some(({ claim }) => claim.selects) ||
    c.rules.some(({ claim, rest: [head] }) => !claim.selects && isKey(head) && fieldOf(member, head.key))
  const named = members.length === 1 ? members : members.filter(isNamed)
  const fitting = members.length === 1 ? members : bestFitting(c, named, (member) => assemble(c, member))
  const [member, rival] = fitting
  const caseFor = (shape: Resolved, pair: Pair): Case => ({
    ...caseOf(c, { ...madeSource(c, shape), shape }, shape, transferOf(pair)),
    onlyOnto: true
  })
  const drops = (shape: Resolved): ReadonlyArray<Unplaced> =>
    members.length < 2 || c.draft.mode === 'patch' ? [] : unplacedIn(c, [], shape)
  const isTagged = tagsOf(members).length > 0
  const stuck = c.draft.mode === 'write' && !isTagged ? named.filter((shape) => !fitting.includes(shape)) : []
  const cases = (): ReadonlyArray<Case> => [
    ...fitting.map((shape) => ({ ...caseFor(shape, assemble(c, shape)), drops: drops(shape) })),
    ...stuck.map((shape) => caseFor(shape, { kind: 'refusal', message: STUCK }))
  ]
  const message = `the rules beneath it fill ${member ? 'several' : 'none'} of its members; make it with computed(${cite(c.path)}, f)`
  const pair: Pair =
    !member || (rival && (c.draft.mode === 'map' || (!isAside && losesWrites(c, fitting))))
      ? problem(c, member ? 'ambiguous' : 'no_source', message)
      : rival || stuck.length > 0 || ((!isTagged || c.draft.mode === 'write') && drops(member).length > 0)
        ? { kind: 'union', to: coreOf(c.shape) as Resolved, cases: cases() }
        : assemble(c, member)
  return { kind: 'assembled', pair, scope: indexOfLevel(c, c.start.level) }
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

/** In an update, and for selectors, the part of a value that rules beneath it fill from outside its own source at `path`. */
export const asideOf = (outer: Cursor, path: Path): Assembled | undefined => {
  const isUpdate = outer.draft.mode !== 'map'
  if (!isUpdate && !outer.rules.some(isSelecting)) return undefined
  const c = isUpdate
    ? outer
    : { ...outer, draft: sparse(outer.draft), rules: outer.rules.filter(isSelecting), views: [] }
  if (c.draft.copies || (c.views.length === 0 && !c.rules.some(isBeneath))) return undefined
  const isInside = ({ claim }: Pending): boolean => pathsOf(claim.from).some((each) => passesThrough(each, { path }))
  const outside = c.rules.filter(
    (pending) =>
      isBeneath(pending) && (isOfKind(pending, 'when') || !isInside(pending)) && !pending.rest.some(isTraversal)
  )
  const readers = outside.filter((pending) => fills(pending) && pending.claim.from.length > 0)
  if ((readers.length === 0 && c.views.length === 0) || scopeFor(c, path).path.length === path.length) return undefined
  // A constant or a default is no reason to make an object that nothing is read for.
  const isReached = ({ rest }: Pending): boolean =>
    rest.length === 1 || readers.some((reader) => startsWith(reader.rest, rest.slice(0, -1)))
  const rules = outside.filter((pending) => !fills(pending) || isOfKind(pending, 'skip') || isReached(pending))
  return containersOf(c).length === 0
    ? undefined
    : assembled(
        {
          ...c,
          rules: [...rulesAt(c.rules, 'prefix'), ...rules],
          back: c.back && { ways: [], seal: undefined }
        },
        true
      )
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
