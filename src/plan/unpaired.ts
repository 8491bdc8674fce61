import { isLeaf, presentMembers } from '../shape/navigate.js'
import { resolve, type Resolved } from '../shape/read.js'
import { membersOf } from '../shape/presence.js'
import { isObject } from '../shape/values.js'
import { absenceIn, absent, fallbackAt, fillsZero, missing, settle } from './absence.js'
import { cite, nearest, problem, type Cursor, type View } from './Cursor.js'
import { nearMiss, squash } from './hints.js'
import { buildDictionary } from './match/dictionary.js'
import { ruledKeys } from './match/keyed.js'
import { buildList } from './match/list.js'
import { asTargetObject, buildObject, isFilledBeneath } from './match/object.js'
import { presently } from './match/place.js'
import type { Node } from './Node.js'
import { among, branch, holds, load, value } from './nodes.js'
import { succeeds } from './routine.js'
import { rulesAt } from './rule/Rulebook.js'
import { findSources, namesInView } from './source/names.js'
import { anyPresent } from './source/probe.js'

const buildMember = (outer: Cursor, member: Resolved): Node => {
  const c = { ...outer, shape: member }
  const to = asTargetObject(c, member)
  if (to.kind === 'object') return buildObject(c, undefined, to, [])
  if (to.kind === 'dictionary') return buildDictionary(c, to)
  return to.kind === 'list' || to.kind === 'tuple' ? buildList(c, to) : problem(c, 'no_source', 'nothing fills it')
}

const buildPresent = (c: Cursor): Node => {
  const members = membersOf(c.shape).filter((member) => !isLeaf(member))
  const fitting =
    members.length === 1 ? members : members.filter((member) => succeeds(c, (trial) => buildMember(trial, member)))
  const [member, rival] = fitting
  if (member !== undefined && rival === undefined)
    return buildMember(resolve(c.shape).kind === 'union' ? { ...c, current: undefined } : c, member)
  return problem(
    c,
    member ? 'ambiguous' : 'no_source',
    `the rules beneath it fill ${member ? 'several' : 'none'} of its members; make it with computed(${cite(c.path)}, f)`
  )
}

/** Builds a value from the rules beneath it. One that may be absent is made only if something read for it is present. */
const fromBeneath = (c: Cursor): Node => {
  const from = nearest(c)
  const { uses } = c.context
  const merging = c.current !== undefined
  const optional = merging
    ? c.vacant || presentMembers(c.shape).some(({ kind }) => kind !== 'object')
    : fallbackAt(c) !== undefined || absenceIn(c, 'key') !== undefined
  c.link.by = rulesAt(c.rules, 'nest').length > 0 ? 'nest' : c.views.length > 0 ? 'flatten' : 'field'
  if (!optional) return presently(c, from, buildPresent)
  const mark = uses.length
  const built = presently({ ...c, lenient: true, conditional: true }, from, buildPresent)
  const present = anyPresent(c, uses.slice(mark), false)
  if (present === undefined) return built
  const nothing = settle(c, 'key', from) ?? missing(c, from)
  // A patch also has to reach an object that is there, in order to clear its fields.
  const reaches = merging && presentMembers(c.shape).every(({ kind }) => kind === 'object')
  return branch([{ test: among(true), node: built }], nothing, reaches ? orHeld(c, present) : present)
}

const orHeld = (c: Cursor, present: Node): Node => {
  const isHeld = holds((held: unknown) => isObject(held) && held['_tag'] !== 'None')
  return branch([{ test: isHeld, node: value(true) }], present, load(c.current as number))
}

const advice = (c: Cursor, views: ReadonlyArray<View>): string => {
  const last = c.path[c.path.length - 1]
  const to = cite(c.path)
  const ways = `field(${to}, from), computed, constant or withDefault${absenceIn(c, 'key') ? `, or leave it out with skip(${to})` : ''}`
  if (last?.kind !== 'key') return `fill it with ${ways}`
  const paths = namesInView(c, views)
  const names = paths.map((path) => String((path[path.length - 1] as { readonly key: string }).key))
  const meant = nearMiss(last.key, names)
  const path = meant === undefined ? undefined : paths[names.indexOf(meant)]
  const flat = { ...c, context: { ...c.context, options: { ...c.context.options, flatten: true } } }
  const [joined] = findSources(flat, views, last.key)
  if (joined !== undefined)
    return `did you mean ${cite(joined.path)}? Add field(${to}, ${cite(joined.path)}), or set { flatten: true }`
  if (meant === undefined || path === undefined) return `fill it with ${ways}`
  return `did you mean ${cite(path)}? Add field(${to}, ${cite(path)})${squash(meant) === squash(last.key) ? ", or set { naming: 'loose' }" : ''}`
}

/** Plans a target path that has no source of its own. `lacks` says that a rule names one, which this member lacks. */
export const unpaired = (c: Cursor, views: ReadonlyArray<View>, lacks: boolean): Node => {
  const structured = presentMembers(c.shape).filter((member) => !isLeaf(member))
  const objects = structured.some((member) => asTargetObject(c, member).kind === 'object')
  if (
    objects
      ? isFilledBeneath(c) || c.views.length > 0
      : structured.length > 0 && isFilledBeneath(c) && ruledKeys(c).length > 0
  )
    return fromBeneath(c)
  const from = nearest(c)
  if (lacks) return absent(c, 'key', true, from)
  const patching = c.context.stage.mode !== 'map'
  const fallback = fallbackAt(c)
  const settles =
    patching || c.optional === 'entry' || fallback?.kind === 'withDefault' || (fillsZero(c) && fallback === undefined)
  const node = settles ? settle(c, 'key', from) : undefined
  if (node !== undefined) {
    c.link.by = c.current !== undefined ? 'nothing' : fallback ? 'withDefault' : fillsZero(c) ? 'zero' : 'nothing'
    return node
  }
  if (patching) return missing(c, from)
  if (c.context.book.barriers === undefined) return problem(c, 'no_source', `it has no source; ${advice(c, views)}`)
  const fix = `field(${cite(c.path)}, from), computed, constant${absenceIn(c, 'key') ? ' or skip' : ''}`
  return problem(
    c,
    'one_way',
    `nothing maps back to it: it was dropped, or read by a one-way rule; fill it on the inverted draft with ${fix}`
  )
}
