import { isKey, isTraversal, startsWith, type Path } from '../optic/path.js'
import { fieldOf, isLeaf, opened } from '../shape/navigate.js'
import { coreOf, membersOf } from '../shape/presence.js'
import type { Resolved } from '../shape/read.js'
import { tagsOf } from '../shape/tags.js'
import type { Assembled, Case, Pair, Unplaced } from '../wiring/Wiring.js'
import { bestFitting, cite, indexOfLevel, madeSource, problem, sparse, type Cursor, type Source } from './Cursor.js'
import { caseOf, STUCK, transferOf } from './pairs/cases.js'
import { dictionaryPair } from './pairs/dictionary.js'
import { listPair } from './pairs/list.js'
import { asTargetObject, objectPair } from './pairs/object.js'
import { isBeneath, isFiller, isLive, isOfKind, pathsOf, rulesAt, type Pending } from './Rulebook.js'
import { passesThrough, scopeFor } from './scopes.js'
import { unplacedIn } from './unplaced.js'

/** Whether a rule gives its path a value. */
export const fills = (pending: Pending): boolean =>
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

/**
 * The members of a union that rules beneath it make, as cases. Going back, each refuses what it has no place for, and a
 * view also a change to a member that is `stuck`.
 */
const unionOfMade = (c: Cursor, fitting: ReadonlyArray<Resolved>, stuck: ReadonlyArray<Resolved>): Pair => {
  const caseFor = (shape: Resolved, pair: Pair): Case => ({
    ...caseOf(c, { ...madeSource(c, shape), shape }, shape, transferOf(pair)),
    onlyOnto: true
  })
  const cases = [
    ...fitting.map((shape) => ({ ...caseFor(shape, assemble(c, shape)), drops: dropsOf(c, shape) })),
    ...stuck.map((shape) => caseFor(shape, { kind: 'refusal', message: STUCK }))
  ]
  return { kind: 'union', to: coreOf(c.shape) as Resolved, cases }
}

const dropsOf = (c: Cursor, member: Resolved): ReadonlyArray<Unplaced> =>
  c.draft.mode === 'patch' ? [] : unplacedIn(c, [], member)

const chosenAmong = (c: Cursor, members: ReadonlyArray<Resolved>, isAside: boolean): Pair => {
  // The field of a selector is in every member that it finds, and so is no reason to be one of them.
  const isNamed = (member: Resolved): boolean =>
    !c.rules.some(({ claim }) => claim.selects) ||
    c.rules.some(({ claim, rest: [head] }) => !claim.selects && isKey(head) && fieldOf(member, head.key))
  const named = members.filter(isNamed)
  const fitting = bestFitting(c, named, (member) => assemble(c, member))
  const [[member, rival], isView, isTagged] = [fitting, c.draft.mode === 'write', tagsOf(members).length > 0]
  if (!member || (rival && (c.draft.mode === 'map' || (!isAside && losesWrites(c, fitting))))) {
    const message = `the rules beneath it fill ${member ? 'several' : 'none'} of its members; make it with computed(${cite(c.path)}, f)`
    return problem(c, member ? 'ambiguous' : 'no_source', message)
  }
  const stuck = isView && !isTagged ? named.filter((shape) => !fitting.includes(shape)) : []
  const mayDrop = (isView || !isTagged) && dropsOf(c, member).length > 0
  return rival || stuck.length > 0 || mayDrop ? unionOfMade(c, fitting, stuck) : assemble(c, member)
}

/** The value that the rules beneath a place make. An update that fits several members merges onto the one that is there. */
export const assembled = (c: Cursor, isAside = false): Assembled => {
  const members = containersOf(c)
  const [only, other] = members
  const pair = only && !other ? assemble(c, only) : chosenAmong(c, members, isAside)
  return { kind: 'assembled', pair, scope: indexOfLevel(c, c.start.level) }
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
