import type { Node } from '../plan/Node.js'
import { among, apply, branch, chain, holds, ifTrue, memo, value } from '../plan/nodes.js'
import { ABSENT } from '../shape/values.js'
import type { Absence } from '../wiring/absence.js'
import type { Computed, Guard, LookedUp, Origin, Place, Read, Target, Use } from '../wiring/Wiring.js'
import {
  afresh,
  envOf,
  newSlot,
  scopeAt,
  siteOf,
  sometimes,
  wordedBy,
  type At,
  type Cursor,
  type Source
} from './Cursor.js'
import type { Sink } from './Sink.js'
import { asIs, split, whole } from './source/narrow.js'
import { readFirst, wholeSource } from './source/route.js'
import { remembered, stepped } from './step.js'
import { absent, conform, transfer } from './transfer.js'

const lookedUp = (c: Cursor, target: Target, source: Source, { loader, copy }: LookedUp, sink: Sink): Node => {
  c.program.needs.add('lookup')
  const load = (key: Source): Node =>
    chain(
      whole(c, key),
      apply({ name: 'lookUp', loader, codec: key.shape.codec }, siteOf(c, key), 'lookups'),
      conform(c, target, key, copy, sink.ofMade())
    )
  return split(c, source, load, (absence) => absent(c, target, absence, source, sink))
}

/** Does with a source what its wiring says. */
export const lowerUse = (outer: Cursor, target: Target, source: Source, use: Use, sink: Sink): Node => {
  const c = wordedBy(outer, target.shape)
  switch (use.kind) {
    case 'transfer':
      return transfer(c, target, source, use, sink)
    case 'step':
      return stepped(c, target, source, use, sink)
    case 'lookup':
      return lookedUp(c, target, source, use, sink)
    case 'take':
      return asIs(c, source)
  }
}

/** The cursor without the scopes that a route has entered since `place`. Only a pair is wired to see those. */
export const backAt = (place: Cursor, c: Cursor): Cursor =>
  c.scopes.length === place.scopes.length ? c : { ...c, scopes: c.scopes.slice(0, place.scopes.length) }

/** A patch that clears an object clears what is read through it. Elsewhere the way is simply not there. */
const onTheWay = (absence: Absence, sink: Sink): Absence => (sink.merges ? absence : 'key')

export const lowerRead = (c: Cursor, target: Target, { origins }: Read, sink: Sink): Node => {
  const settling: Sink =
    target.fallback === undefined
      ? sink
      : { ...sink, settle: (inner, ...rest) => sink.settle(backAt(c, inner), ...rest) }
  return readFirst(c, origins, {
    variant: sink.variant,
    arrive: (inner, source, use) =>
      lowerUse(use.kind === 'transfer' ? inner : backAt(c, inner), target, source, use, settling),
    lost: (inner, absence, source) => absent(inner, target, onTheWay(absence, sink), source, settling)
  })
}

/** Whether all of these read from a child that is not there, which no function is given. */
const isVacant = (c: Cursor, origins: ReadonlyArray<Origin>): boolean =>
  origins.length > 0 && origins.every(({ scope }) => scopeAt(c, scope).vacant)

/** Calls the function of a `computed`. `unsupplied` is for a patch, in which it runs only if its source is there. */
export const lowerComputed = (c: Cursor, target: Target, feed: Computed, sink: Sink, unsupplied?: Node): Node => {
  const call = (inner: Cursor, from: At): Node => {
    const site = siteOf(inner, from)
    const called = apply({ name: feed.either ? 'callEither' : 'call', f: feed.f }, site, ...envOf(inner, feed))
    return chain(remembered(feed.once, called, site), conform(backAt(c, inner), target, from, feed.copy, sink.ofMade()))
  }
  if (isVacant(c, feed.origins)) return absent(c, target, 'key', c.here, sink)
  if (feed.origins.length === 0) {
    const { node, source } = wholeSource(c, feed.scope)
    return chain(node, call(c, source))
  }
  const { keepsNulls } = c.stage
  const lacking = unsupplied
    ? [{ test: among(ABSENT, undefined, ...(keepsNulls ? [null] : [])), node: unsupplied }]
    : []
  return readFirst(c, feed.origins, {
    variant: sink.variant,
    locates: feed.either,
    arrive: (inner, source) => branch(lacking, chain(asIs(inner, source), call(inner, source))),
    lost: (inner, absence, source) =>
      unsupplied && (keepsNulls || (absence !== 'null' && absence !== 'none'))
        ? unsupplied
        : chain(value(undefined), call(inner, source))
  })
}

/** Runs `body` on what the first of the origins that is present holds, as it is. */
export const readAsIs = (
  c: Cursor,
  origins: ReadonlyArray<Origin>,
  variant: string,
  body: (c: Cursor, from: At) => Node
): Node =>
  readFirst(sometimes(afresh(c)), origins, {
    variant,
    arrive: (inner, source) => chain(asIs(inner, source), body(inner, source)),
    lost: (inner, _, source) => chain(value(undefined), body(inner, source))
  })

/** Gives whether a `when` allows its place. It is asked once for a value. */
export const verdictOf = (c: Cursor, guard: Guard): Node => {
  const ask = (inner: Cursor, from: At): Node => {
    const site = siteOf(inner, from)
    return memo(guard.rule, apply({ name: 'allows', f: guard.f }, site, ...envOf(inner, guard)), site)
  }
  if (guard.origins.length === 0) {
    const { node, source } = wholeSource(c, guard.scope)
    return chain(node, ask(c, source))
  }
  if (isVacant(c, guard.origins)) return value(false)
  if (!guard.gathers) return readAsIs(c, guard.origins, 'when', ask)
  return readAsIs(c, guard.origins, 'when all', (inner, from) => {
    const [index, site] = [newSlot(inner), siteOf(inner, from)]
    const denies = ifTrue(ask(inner, { at: [...from.at, { end: 'made' }] }), value(false), value(true))
    const none = branch([{ test: among(-1), node: value(true) }], value(false), {
      kind: 'find',
      index,
      test: denies,
      found: undefined,
      site
    })
    return branch(
      [
        { test: among(undefined), node: value(false) },
        { test: holds({ name: 'hasLength', length: 0 }), node: value(false) }
      ],
      none
    )
  })
}

/** The guards of every element that can be asked outside the collection, whose `depth` innermost scopes are those of one. */
export const guardsOfAll = ({ guards }: Pick<Place, 'guards'>, depth: number): ReadonlyArray<Guard> =>
  guards
    .filter(({ origins }) => origins.every(({ scope, agrees = scope }) => Math.min(scope, agrees) >= depth))
    .map((guard) => ({
      ...guard,
      scope: guard.scope - depth,
      origins: guard.origins.map(({ agrees, ...origin }) => ({
        ...origin,
        scope: origin.scope - depth,
        ...(agrees !== undefined && { agrees: agrees - depth })
      }))
    }))

/** Runs `allowed` if every guard allows it, and else `denied`. */
export const guarded = (c: Cursor, guards: ReadonlyArray<Guard>, allowed: Node, denied: () => Node): Node => {
  if (guards.length === 0) return allowed
  const otherwise = denied()
  return guards.reduceRight((then, guard) => ifTrue(verdictOf(c, guard), then, otherwise), allowed)
}
