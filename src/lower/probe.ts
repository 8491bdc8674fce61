import { elements } from '../optic/path.js'
import type { Node } from '../plan/Node.js'
import { among, apply, branch, chain, holds, ifTrue, locating, NO, YES } from '../plan/nodes.js'
import { presence } from '../shape/presence.js'
import type { Absence } from '../wiring/absence.js'
import { assembliesOf, childrenOf, memberUses, pairOf, passOf } from '../wiring/beneath.js'
import { inputOf } from '../wiring/steps.js'
import { arrivalsOf } from '../wiring/walk.js'
import type { Origin, Pair, Place, Stepped, Use } from '../wiring/Wiring.js'
import { eachCase } from './cases.js'
import {
  afresh,
  childSource,
  newSlot,
  siteOf,
  sometimes,
  withScope,
  withSlot,
  type Cursor,
  type Source
} from './Cursor.js'
import { outline } from './routine.js'
import { get } from './source/getter.js'
import { dispatch, split, whole } from './source/narrow.js'
import { read, type Destination } from './source/route.js'
import { backAt, guarded } from './use.js'

/** `present` asks for any value. `supplied` also counts a null that clears, and an object only for what is in it. */
type Question = 'present' | 'supplied'

const anyOf = (probes: ReadonlyArray<Node | undefined>): Node | undefined =>
  probes.reduceRight<Node | undefined>(
    (rest, probe) => (probe && rest ? ifTrue(probe, YES, rest) : (probe ?? rest)),
    undefined
  )

/** A nested patch is asked as its rules would be if they were the outer one's. */
const inPatch = (c: Cursor, source: Source, step: Stepped): Node => {
  const [{ nested }, input] = [step, inputOf(step)]
  const [stage, more] = nested?.stages ?? []
  if (!nested || stage?.mode !== 'patch' || stage.decode || more || (input && presence(input).forms.length > 0))
    return YES
  const { source: shape, root, keepsNulls } = stage.wiring
  const given = { ...source, shape, declared: shape, narrowed: false, place: '', uses: undefined }
  const placement = nested.recursive ? 'level' : 'inline'
  return chain(
    whole(c, source),
    outline(
      { ...c, stage: { ...c.stage, keepsNulls } },
      given,
      { wire: nested, variant: 'probe', placement },
      (inner, held) => withScope(inner, held, (scoped) => probe(scoped, root, 'supplied') ?? YES)
    )
  )
}

const inUse = (c: Cursor, source: Source, use: Use): Node => {
  if (source.shape.kind === 'option') return YES
  return use.kind === 'step'
    ? inPatch(c, source, use)
    : use.kind === 'transfer' && use.pair
      ? inPair(c, source, use.pair)
      : YES
}

/** Whether a patch has anything in a value that it has. */
const inPair = (c: Cursor, source: Source, pair: Pair): Node => {
  if (pair.kind === 'recursion')
    return outline(c, source, { wire: pair, variant: 'probe', placement: 'level' }, (inner, held) =>
      inPair(inner, held, pair.pair)
    )
  if (pair.kind !== 'object' && pair.kind !== 'union') return YES
  return outline(c, source, { wire: pair, variant: 'probe', placement: 'inline' }, (inner, held) => {
    if (pair.kind === 'union') {
      const each = (at: Cursor, member: Source, { use }: { readonly use: Use }): Node => inUse(at, member, use)
      return eachCase(
        inner,
        held,
        pair,
        each,
        (member, cases) => anyOf(cases.map((one) => each(inner, member, one))) ?? NO
      )
    }
    return dispatch(inner, held, (object) =>
      withScope(inner, object, (scoped) => {
        const fields =
          anyOf([...pair.fields, ...(pair.rest?.added ?? [])].map(({ place }) => probe(scoped, place, 'supplied'))) ??
          NO
        const [loop] = pair.rest?.loops ?? []
        return loop && 'except' in loop.over
          ? branch([{ test: holds({ name: 'hasOtherKey', keys: loop.over.except }), node: YES }], fields)
          : fields
      })
    )
  })
}

const destinationOf = (place: Cursor, question: Question): Destination => {
  const lost = (c: Cursor, absence: Absence): Node =>
    question === 'supplied' && (absence === 'null' || absence === 'none') && !c.stage.keepsNulls ? YES : NO
  return {
    variant: question,
    probes: true,
    lost,
    arrive: (c, source, use) =>
      split(
        c,
        source,
        (present) => (question === 'supplied' ? inUse(use.kind === 'step' ? backAt(place, c) : c, present, use) : YES),
        (absence) => lost(c, absence)
      )
  }
}

/** Gives whether any of the origins has a value. */
export const isAnyPresent = (outer: Cursor, origins: ReadonlyArray<Origin>, question: Question = 'present'): Node => {
  const c = sometimes(afresh(outer))
  return anyOf(origins.map((origin) => read(c, origin, destinationOf(c, question)))) ?? NO
}

/** Gives whether any row of a group makes an element of the collection that an origin fills. */
const hasRows = (c: Cursor, origin: Origin, question: Question): Node => {
  const { pass } = passOf(pairOf(arrivalsOf(origin).flatMap(({ use }) => memberUses(use))[0])) ?? {}
  if (pass?.present === undefined) return YES
  const [origins, [{ item }]] = [question === 'present' ? pass.present.origins : pass.mentions, pass.levels]
  const arrive = (inner: Cursor, list: Source): Node => {
    const [label, site] = [newSlot(inner), siteOf(inner, list)]
    const isThere = (scoped: Cursor): Node =>
      withScope(scoped, childSource(list, elements, { slot: label }, item), (row) =>
        isAnyPresent(row, origins, question)
      )
    return withScope(inner, list, (scoped) =>
      withSlot(scoped, get(scoped, 'items', false, site), (items) => {
        const test = locating(label, chain(apply({ name: 'at' }, site, items), isThere(scoped)))
        const search: Node = { kind: 'find', index: newSlot(scoped), test, found: undefined, site }
        return chain(get(scoped, 'indexes', false, site), branch([{ test: among(-1), node: NO }], YES, search))
      })
    )
  }
  return read(c, origin, { variant: 'rows', arrive, lost: () => NO })
}

/** Gives whether a patch clears all that the places of an assembled value read. Undefined if they read nothing. */
export const probeCleared = (c: Cursor, pair: Pair): Node | undefined =>
  assembliesOf(pair)
    .flatMap(childrenOf)
    .reduceRight<Node | undefined>((rest, { place }) => {
      const [present, supplied] = [probe(c, place, 'present'), probe(c, place, 'supplied')]
      const cleared =
        place.feed.kind === 'assembled'
          ? probeCleared(c, place.feed.pair)
          : present && supplied && ifTrue(present, NO, supplied)
      return cleared && rest ? ifTrue(cleared, rest, NO) : (cleared ?? rest)
    }, undefined)

/** Whether anything that the places of an assembled value read is there. Undefined if they read nothing. */
export const probeBeneath = (c: Cursor, pair: Pair, question: Question): Node | undefined =>
  anyOf(
    assembliesOf(pair)
      .flatMap(childrenOf)
      .map(({ place }) => probe(c, place, question))
  )

/** Gives whether anything that a place reads is there. What a guard denies is not looked at. Undefined if it reads nothing. */
export const probe = (outer: Cursor, { feed, guards, withheld }: Place, question: Question): Node | undefined => {
  if (withheld) return undefined
  const c = sometimes(afresh(outer))
  const found = anyOf([
    ...(feed.kind === 'read' || feed.kind === 'computed'
      ? feed.origins.map((origin) =>
          origin.rows === undefined ? read(c, origin, destinationOf(c, question)) : hasRows(c, origin, question)
        )
      : []),
    feed.kind === 'tag' ? YES : undefined,
    feed.kind === 'assembled' ? probeBeneath(c, feed.whole ?? feed.pair, question) : undefined,
    feed.kind === 'read' && feed.aside ? probeBeneath(c, feed.aside.pair, question) : undefined
  ])
  return found && guarded(c, guards, found, () => NO)
}
