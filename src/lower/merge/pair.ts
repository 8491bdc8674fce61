import type { Node, Slot } from '../../plan/Node.js'
import { apply, branch, chain, holds, isPass, load, pass, value } from '../../plan/nodes.js'
import { isFlat } from '../../shape/navigate.js'
import { unrolled } from '../../wiring/beneath.js'
import { keepsAnything } from '../../wiring/keeps.js'
import type { Case, ObjectPair, Pair, UnionPair } from '../../wiring/Wiring.js'
import { eachCase } from '../cases.js'
import { refuseDrops } from '../conditions.js'
import { createObject } from '../create/object.js'
import { afresh, madeSource, siteOf, sometimes, within, withScope, withSlot, withVariables } from '../Cursor.js'
import type { Cursor, Policy, Source } from '../Cursor.js'
import { outline } from '../routine.js'
import { shareKey, type Structured } from '../sharing.js'
import { dispatch } from '../source/narrow.js'
import { missing } from '../transfer.js'
import { lowerUse } from '../use.js'
import { byCurrentMember, ifHeld, ontoMember, orCurrent } from './current.js'
import { hasSource, mergeDictionary } from './entries.js'
import { isMerged, mergeList } from './list.js'
import { mergeObject } from './object.js'
import { merging } from './sink.js'

const inScope = (c: Cursor, source: Source | undefined, body: (c: Cursor) => Node): Node =>
  source ? withScope(c, source, body) : body(c)

/** A current value may lack even what it is declared to have, as a blank instance does. That is rare, so it is a call. */
const createApart = (c: Cursor, source: Source | undefined, pair: Structured): Node =>
  outline(
    afresh(c),
    source ?? { ...madeSource(pair.to, c.here), at: c.here.at },
    { wire: pair, variant: 'vacant', placement: 'apart' },
    (inner, held) => c.program.createPair(inner, source && held, pair)
  )

/** Under `mergeBy`, reads the key of an element and plans `body` with the current element of that key, if it is a `member`. */
const claiming = (
  c: Cursor,
  source: Source | undefined,
  pair: ObjectPair,
  ofMember: boolean,
  body: (c: Cursor, key: Slot, name: string) => Node
): Node => {
  const { pairing, index } = c.variables
  const { key: name, item } = c.mergesBy as NonNullable<Cursor['mergesBy']>
  const place = pair.fields.find(({ key }) => key === name)?.place
  const plain = withVariables(c, { pairing: undefined, index: undefined })
  if (place === undefined) return c.program.createPair(c, source, pair)
  // A key that may not be written still says which element is meant.
  const read = inScope(c, source, (inner) =>
    c.program.createPlace(within(inner, name), place.by === 'skip' ? place : { ...place, withheld: false, guards: [] })
  )
  const claim = {
    name: 'claim',
    key: place.shape.codec,
    item: item.codec,
    member: ofMember ? pair.to.codec : undefined
  } as const
  return withSlot(c, read, (key) =>
    withSlot(
      c,
      chain(load(key), apply(claim, siteOf(within(c, name), source ?? c.here), pairing as Slot, index as Slot)),
      (current) => body(withVariables(plain, { current }), key, name)
    )
  )
}

const mergeElement = (c: Cursor, source: Source | undefined, pair: ObjectPair, policy: Policy): Node =>
  claiming(c, source, pair, true, (onto, key, name) => {
    const place = pair.fields.find((field) => field.key === name)?.place
    const isWritten = !place?.withheld && place?.guards.length === 0
    const made = inScope(afresh(onto), source, (inner) =>
      createObject(inner, source, pair, [], isWritten ? { key: name, node: load(key) } : undefined)
    )
    if (policy === 'replace' && !keepsAnything(pair)) return made
    const merged = inScope(onto, source, (inner) => mergeObject(inner, source, pair, policy, name))
    // An instance that a function gives takes the place of the one with its key.
    const type = pair.copies && !keepsAnything(pair) ? pair.to.class : undefined
    const given = type ? [{ test: holds({ name: 'isInstance', class: type }), node: made }] : []
    return branch(given, ifHeld(onto, 'object', merged, made))
  })

/** Under `preserve`, one source is merged once onto one value. A cycle in an edited view becomes one in the result. */
const shared = (c: Cursor, source: Source | undefined, pair: ObjectPair, policy: Policy, merged: Node): Node => {
  if (!pair.shareable || source === undefined) return merged
  const [key, site, current] = [shareKey(c.program, pair, policy), siteOf(c, source), c.variables.current as Slot]
  const together = apply({ name: 'together' }, site, 'memory', current, c.variables.before ?? current)
  return withSlot(c, together, (by) => {
    if (policy !== 'view' || pair.to.class || !(pair.to.recursive || pair.from?.recursive))
      return { kind: 'memo', key, by, body: merged, site }
    const shell = chain(load(by), apply({ name: 'shell', of: 'record', shares: [key] }, site, 'memory'))
    const body = withSlot(c, shell, (slot) => chain(merged, orCurrent(c), apply({ name: 'pour' }, site, slot)))
    return { kind: 'memo', key, by, body, site }
  })
}

const mergeParts = (c: Cursor, source: Source | undefined, pair: Structured, policy: Policy): Node => {
  if (c.variables.pairing !== undefined)
    return pair.kind === 'object' ? mergeElement(c, source, pair, policy) : c.program.createPair(c, source, pair)
  // What is assembled is merged only where there is a value to merge onto.
  const orCreate = (merged: Node): Node =>
    source ? ifHeld(c, pair.to.kind, merged, createApart(c, source, pair)) : merged
  switch (pair.kind) {
    case 'object':
      return orCreate(
        shared(
          c,
          source,
          pair,
          policy,
          inScope(c, source, (inner) => mergeObject(inner, source, pair, policy))
        )
      )
    case 'dictionary':
      return orCreate(inScope(c, source, (inner) => mergeDictionary(inner, source, pair, policy)))
    case 'list': {
      const merged = inScope(c, source, (inner) => mergeList(inner, source, pair, policy))
      return pair.items && 'elements' in pair.items ? merged : orCreate(merged)
    }
  }
}

const mergeUnion = (c: Cursor, source: Source, pair: UnionPair, policy: Policy): Node => {
  const lower = (at: Cursor, member: Source, each: Case): Node => {
    const check = refuseDrops(sometimes(at), member, each.drops)
    // What becomes another member is made as the reverse would make it, which reads only the fields of that one.
    const checked =
      isPass(check) || isFlat(each.shape) ? check : byCurrentMember(at, pair.to, [[each.shape, check]], pass)
    return chain(checked, lowerUse(at, each, member, each.use, merging(policy)))
  }
  // A partial source and the current value have to be judged alike.
  const nested = pair.doubts !== undefined
  const ontoAny = (at: Cursor, member: Source, cases: ReadonlyArray<Case>): Node =>
    byCurrentMember(
      at,
      pair.to,
      cases.map((each) => [each.shape, lower(at, member, each)]),
      missing(at, { shape: pair.to }, member),
      nested
    )
  return eachCase(
    c,
    source,
    pair,
    (at, member, each) => ontoMember(at, pair.to, each.shape, (inner) => lower(inner, member, each), nested),
    (member, cases) => {
      const first = cases[0]?.use.kind === 'transfer' ? cases[0].use.pair : undefined
      const object = unrolled(first)
      return c.variables.pairing !== undefined && object?.kind === 'object'
        ? claiming(c, member, object, false, (onto) => ontoAny(onto, member, cases))
        : ontoAny(c, member, cases)
    },
    (indexOf) =>
      byCurrentMember(
        c,
        pair.to,
        pair.cases
          .filter(({ shape }) => shape.kind === 'object')
          .map(({ from, shape }) => [shape, value(indexOf(from))]),
        value(-1),
        nested
      ),
    (members) =>
      byCurrentMember(
        c,
        pair.to,
        members.map((member, i) => [member, value(i)]),
        value(-1)
      )
  )
}

/** Whether a merge simply puts a new value in place of the current one. */
const replaces = (c: Cursor, pair: Pair, policy: Policy): boolean => {
  if (c.variables.pairing !== undefined) return false
  if (c.variables.current === undefined) return true
  if (pair.kind === 'list') return !isMerged(pair, policy)
  if (policy === 'patch' && pair.kind === 'dictionary' && pair.entries.added.some(({ place }) => hasSource(place)))
    return false
  return (policy === 'replace' || (policy === 'patch' && pair.kind === 'dictionary')) && !keepsAnything(pair)
}

const merge = (c: Cursor, source: Source, pair: Pair, policy: Policy): Node => {
  switch (pair.kind) {
    case 'leaf':
    case 'table':
    case 'refusal':
      return c.program.createPair(c, source, pair)
    case 'verified':
      return mergePair(c, { ...madeSource(pair.shape, source), at: source.at }, pair.copy, 'replace')
    case 'object':
    case 'list':
    case 'dictionary':
      return dispatch(c, source, (member) => mergeParts(c, member, pair, policy))
    case 'union':
      return mergeUnion(c, source, pair, policy)
    case 'recursion':
      return merge(c, source, pair.pair, policy)
  }
}

/** The next present value from a present source, or with none, from the places beneath it. `KEEP` if nothing changes. */
export const mergePair = (c: Cursor, source: Source | undefined, pair: Pair, policy: Policy): Node => {
  if (source === undefined)
    return 'shareable' in pair ? mergeParts(c, undefined, pair, policy) : c.program.createPair(c, source, pair)
  if (replaces(c, pair, policy)) return c.program.createPair(c, source, pair)
  const placement = pair.kind === 'recursion' ? 'level' : 'inline'
  return outline(c, source, { wire: pair, variant: policy, placement }, (inner, held) =>
    merge(inner, held, pair, policy)
  )
}
