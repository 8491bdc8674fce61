import { KEEP, type Node, type Slot } from '../../plan/Node.js'
import { apply, bind, chain, fail, ifTrue, load, pass, tuple, value } from '../../plan/nodes.js'
import { isFlat } from '../../shape/navigate.js'
import { coreOf } from '../../shape/presence.js'
import type { Resolved } from '../../shape/read.js'
import { ABSENT } from '../../shape/values.js'
import type { Protection } from '../../value/protection.js'
import { absenceIn } from '../../wiring/absence.js'
import { assembliesOf, pairOf, soleAssembly, usesOf } from '../../wiring/beneath.js'
import { keepsAnything } from '../../wiring/keeps.js'
import { nestedShields, protectionOfMerge, protectionsOf } from '../../wiring/nestedShields.js'
import { readingsOf, type Reading } from '../../wiring/reads.js'
import type { Assembled, Modifier, Pair, Place, Read, ScopeIndex, Shield } from '../../wiring/Wiring.js'
import { dropsNothing, refuseDrops } from '../conditions.js'
import { modified, originAt } from '../create/modify.js'
import { assemble, readOr, readWhole } from '../create/place.js'
import { creating } from '../create/sink.js'
import { loadScope, newSlot, scopeAt, siteOf, withSlot, wordedBy, type Cursor, type Policy } from '../Cursor.js'
import { isAnyPresent, probe, probeBeneath, probeCleared } from '../probe.js'
import { absent, ifWritten, missing, presently, supplied } from '../transfer.js'
import { guarded, lowerComputed, lowerRead, verdictOf } from '../use.js'
import { byCurrentMember, ifHeld, ontoMember } from './current.js'
import { merging } from './sink.js'

const KEPT = /* @__PURE__ */ value(KEEP)

/** Runs `node` only if the patch supplies some field. */
const ifSupplied = (c: Cursor, scope: ScopeIndex, node: Node): Node =>
  ifTrue(load(scopeAt(c, scope).slot('supplied') as Slot), node, KEPT)

/** Runs `untouched` if a view has all of these as the old view had them, and else `changed`. */
const ifUnchanged = (
  c: Cursor,
  readings: ReadonlyArray<Pick<Reading, 'scope' | 'path'> & Partial<Pick<Reading, 'origin'>>>,
  untouched: Node,
  changed: Node
): Node => {
  // The first row of a group says nothing of the others. An entry is written onto the one that has its key.
  if (readings.some(({ origin, scope }) => origin?.rows !== undefined || (origin?.key && scopeAt(c, scope).vacant)))
    return changed
  const tests = readings
    .filter(({ origin }) => !origin?.key)
    .map(({ scope: index, path }) => {
      const scope = scopeAt(c, index)
      const before = scope.slot('before')
      const operation = { name: 'unchanged', codec: scope.source.shape.codec, path } as const
      return before === undefined
        ? value(false)
        : chain(loadScope(scope), apply(operation, siteOf(c, c.here), before, 'memory'))
    })
  return ifTrue(
    tests.reduceRight((rest, test) => ifTrue(test, rest, value(false)), value(true)),
    untouched,
    changed
  )
}

/** Merges onto the value that is there, also in order to clear its fields. Another is made only for something present. */
const mergeAssembled = (c: Cursor, place: Place, feed: Assembled, policy: Policy, creates = true): Node => {
  const { pair } = feed
  const present = probeBeneath(c, pair, 'present')
  const ifPresent = (node: Node): Node =>
    !creates
      ? KEPT
      : present
        ? ifTrue(present, node, KEPT)
        : policy === 'patch'
          ? ifSupplied(c, feed.scope, node)
          : policy === 'view'
            ? KEPT
            : node
  if (!('shareable' in pair)) {
    const union = coreOf(place.shape) as Resolved
    const ontoAny = (inner: Cursor): Node => {
      const wires = pair.kind === 'union' ? pair.cases : []
      /** A view shows the element of a selector as the member that it has something for. */
      const shown = (each: Pair, then: Node, otherwise: Node): Node => {
        const present = place.removable && policy === 'view' && probeBeneath(inner, each, 'present')
        return present ? ifTrue(present, then, otherwise) : otherwise
      }
      const anew = (otherwise: Node): Node =>
        wires.reduceRight((rest, { use, drops }) => {
          const each = pairOf(use) as Pair
          return place.removable && policy === 'view'
            ? shown(
                each,
                chain(refuseDrops(inner, undefined, drops), c.program.createPair(inner, undefined, each)),
                rest
              )
            : rest
        }, otherwise)
      const cases = wires.map((wire) => {
        const each = pairOf(wire.use) as Pair
        if (each.kind === 'refusal')
          return [wire.shape, fail('conversion', each.message, siteOf(inner, c.here))] as const
        const merged = chain(
          refuseDrops(inner, undefined, wire.drops),
          c.program.mergePair(inner, undefined, each, policy)
        )
        return [wire.shape, shown(each, merged, anew(merged))] as const
      })
      const sole = soleAssembly(pair)
      const made = sole ? c.program.createPair(inner, undefined, pair) : missing(inner, place, c.here)
      return byCurrentMember(
        inner,
        union,
        cases,
        anew(chain(refuseDrops(inner, undefined, sole?.drops), ifPresent(made)))
      )
    }
    return presently(c, place, c.here, merging(policy), ontoAny)
  }
  const onto = (inner: Cursor): Node => {
    const merged = c.program.mergePair(inner, undefined, pair, policy)
    if (pair.kind === 'list' && pair.mode === 'append' && creates) return ifPresent(merged)
    // Under `mergeBy`, what there is to merge onto shows only when the key has been read.
    return inner.variables.pairing === undefined
      ? ifHeld(inner, pair.to.kind, merged, ifPresent(c.program.createPair(inner, undefined, pair)))
      : merged
  }
  return presently(c, place, c.here, merging(policy), (inner) =>
    ontoMember(inner, coreOf(place.shape) as Resolved, pair.to, onto)
  )
}

/** Whether an object needs something that is read for it. A collection in it, or what may be absent, sees to itself. */
const needsItsSource = (pair: Pair): boolean =>
  assembliesOf(pair)
    .flatMap((each) => (each.kind === 'object' ? each.fields : []))
    .some(
      ({ place: { feed, withheld, ...target } }) =>
        !withheld &&
        absenceIn(target, 'key') === undefined &&
        (feed.kind === 'assembled' ? needsItsSource(feed.pair) : feed.kind === 'read' || feed.kind === 'computed')
    )

/** The element of a selector goes when all that is read for it is cleared, unless it can stay without that. */
const orRemoved = (c: Cursor, place: Place, { pair }: Assembled, policy: Policy, merged: Node): Node => {
  if (!place.removable || !needsItsSource(pair)) return merged
  const present = policy === 'patch' ? undefined : probeBeneath(c, pair, 'present')
  const cleared = present ? ifTrue(present, value(false), value(true)) : probeCleared(c, pair)
  // An element of another member has nothing that is cleared.
  const union = coreOf(place.shape) as Resolved
  const removed =
    'shareable' in pair
      ? ontoMember(c, union, pair.to, (inner) => ifHeld(inner, 'object', value(ABSENT), KEPT))
      : value(ABSENT)
  return cleared ? ifTrue(cleared, removed, merged) : merged
}

const mergeRead = (c: Cursor, place: Place, feed: Read, policy: Policy): Node => {
  const sink = merging(policy)
  if (feed.aside === undefined) {
    const node = lowerRead(c, place, feed, sink)
    // Rows that do not mention what a list of them reads say nothing of that list.
    if (policy === 'patch' && feed.origins.some(({ rows }) => rows !== undefined))
      return ifTrue(probe(c, { ...place, guards: [] }, 'supplied') as Node, node, KEPT)
    return policy === 'view' ? ifUnchanged(c, readingsOf(place), KEPT, node) : node
  }
  const aside = { ...place, feed: feed.aside }
  if (policy === 'view') {
    const isChanged = (readings: Parameters<typeof ifUnchanged>[1]): Node =>
      ifUnchanged(c, readings, value(false), value(true))
    // What comes from elsewhere may make the value another member, which needs all of it.
    const readsOwn =
      feed.aside.pair.kind === 'union' && usesOf(place).every(({ kind }) => kind === 'transfer')
        ? ifTrue(isAnyPresent(c, feed.origins), isChanged(readingsOf(place)), isChanged(feed.origins))
        : isChanged(feed.origins)
    // A default that differs each time is no reason to make the object.
    const isIdle = feed.drops && ifTrue(isAnyPresent(c, feed.origins), value(false), dropsNothing(c, feed.drops))
    const apart = mergeFeed(c, aside, policy)
    return ifTrue(readsOwn, readWhole(c, place, feed, sink), isIdle ? ifTrue(isIdle, KEPT, apart) : apart)
  }
  const asked = probeBeneath(c, feed.aside.pair, 'supplied') ?? value(false)
  const otherwise = absent(c, place, 'key', c.here, sink)
  const selects = feed.aside.pair.kind === 'list' && feed.aside.pair.selected.length > 0
  const fromAside =
    policy === 'replace' && !keepsAnything(feed.aside)
      ? assemble(c, place, feed.aside)
      : mergeAssembled(c, aside, feed.aside, policy, policy !== 'patch' || selects)
  return readOr(c, place, feed, sink, ifTrue(asked, fromAside, otherwise))
}

const mergeFeed = (c: Cursor, place: Place, policy: Policy): Node => {
  const [{ feed }, sink] = [place, merging(policy)]
  switch (feed.kind) {
    case 'read':
      return mergeRead(c, place, feed, policy)
    case 'computed': {
      const node = lowerComputed(c, place, feed, sink, policy === 'patch' ? KEPT : undefined)
      if (policy === 'view')
        return ifUnchanged(c, feed.origins.length > 0 ? feed.origins : [{ scope: feed.scope, path: [] }], KEPT, node)
      return policy === 'patch' && feed.origins.length === 0 ? ifSupplied(c, feed.scope, node) : node
    }
    case 'constant': {
      if (policy === 'view') return KEPT
      const node = supplied(c, place, c.here, feed, sink.ofMade())
      return policy === 'patch' ? ifSupplied(c, feed.scope, node) : node
    }
    case 'assembled': {
      const node = orRemoved(c, place, feed, policy, mergeAssembled(c, place, feed, policy))
      return policy === 'view' ? ifUnchanged(c, readingsOf(place), KEPT, node) : node
    }
    case 'tag':
      return value(feed.value)
    case 'parent':
      return KEPT
    case 'unfed':
      return policy === 'view' ? KEPT : absent(c, place, 'key', c.here, policy === 'replace' ? creating : sink)
  }
}

/** Plans `body` with a slot that says for each shield whether its guard lifts it. */
const withVerdicts = (c: Cursor, shields: ReadonlyArray<Shield>, body: (lifted: Slot) => Node): Node => {
  const verdicts = tuple(
    shields.map(({ guard }) => (guard ? verdictOf(c, guard) : value(false))),
    siteOf(c, c.here)
  )
  return withSlot(c, verdicts, body)
}

/** Refuses a new value that has lost something protected: by being cleared, replaced, or dropped from a collection. */
const protect = (c: Cursor, place: Place, shields: ReadonlyArray<Shield>, nested: ReadonlyArray<Protection>): Node => {
  const { current } = c.variables
  if (current === undefined || shields.length + nested.length === 0) return pass
  const [codec, site] = [place.shape.codec, siteOf(c, originAt(c, place))]
  const protections = shields.map(protectionOfMerge)
  const refuses = withVerdicts(c, shields, (lifted) =>
    apply({ name: 'protect', codec, protections, nested }, site, current, lifted, 'memory')
  )
  if (!shields.some(({ guard }) => guard)) return refuses
  // A predicate may not expect the source that clears its owner, so it is asked only if something is at stake.
  const operation = { name: 'threatens', codec, protections, nested } as const
  return ifTrue(apply(operation, site, current, 'memory'), refuses, pass)
}

/** What a modifier leaves alone keeps its identity, and what is protected stays whatever it does. */
const amended = (c: Cursor, place: Place, modifier: Modifier, shields: ReadonlyArray<Shield>): Node => {
  if (isFlat(place.shape)) return modified(c, place, modifier)
  const [given, site] = [newSlot(c), siteOf(c, originAt(c, place))]
  const amend = (made: Slot): Node =>
    withVerdicts(c, shields, (lifted) =>
      apply(
        { name: 'amend', codec: place.shape.codec, protections: protectionsOf(shields), recorded: c.recorded },
        site,
        given,
        made,
        lifted,
        'memory'
      )
    )
  return bind(given, modified(c, place, modifier, amend))
}

/** The next value of one place, or `KEEP`. */
export const mergePlace = (outer: Cursor, place: Place, policy: Policy): Node => {
  const c = wordedBy(outer, place.shape)
  if (place.withheld) return KEPT
  if (policy === 'replace' && c.variables.pairing === undefined && !keepsAnything(place))
    return c.program.createPlace(c, place)
  const { shields, modifiers, guards } = place
  const binding = shields.filter(({ skipped }) => !skipped)
  const afterwards = chain(
    protect(c, place, shields, nestedShields(place)),
    ...modifiers.map((modifier) => amended(c, place, modifier, binding)),
    modifiers.length > 0 && binding.length > 0 ? protect(c, place, binding, []) : pass
  )
  return guarded(c, guards, chain(mergeFeed(c, place, policy), ifWritten(afterwards)), () => KEPT)
}
