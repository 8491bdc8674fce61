import type { Path } from '../optic/path.js'
import { childrenOf } from './beneath.js'
import { anywhere, arrivalsOf, isPatchStep } from './walk.js'
import type { Pair, Place, Shield, Use, Wire } from './Wiring.js'

/** What a nested mapping does is its own affair: the rules of this draft are in the copy of what it gives. */
const isOwn = (wire: Wire): boolean => wire.kind !== 'nested'

/** Whether something of a current value outlasts its being replaced: what is guarded, added to or merged onto. */
export const keepsAnything: (wire: Wire) => boolean = /* @__PURE__ */ anywhere((wire) => {
  switch (wire.kind) {
    case 'place':
      return wire.withheld || wire.feed.kind === 'parent' || wire.guards.length + wire.shields.length > 0
    case 'list':
      return wire.mode !== 'replace' || wire.items === undefined
    case 'dictionary':
      return wire.appends || wire.entries.loops.length === 0
    default:
      return isPatchStep(wire)
  }
}, isOwn)

/** Whether a copy gives anything other than it is given. */
export const altersAnything: (wire: Wire) => boolean = /* @__PURE__ */ anywhere(
  (wire) =>
    wire.kind === 'step' ||
    (wire.kind === 'object' && wire.partial) ||
    (wire.kind === 'place' &&
      (wire.withheld ||
        wire.feed.kind !== 'read' ||
        !!wire.fallback ||
        wire.guards.length + wire.modifiers.length > 0)),
  isOwn
)

const hasPatch = /* @__PURE__ */ anywhere(isPatchStep, isOwn)

const known = /* @__PURE__ */ new WeakMap<Wire, ReadonlyArray<Shield>>()

const once = (wire: Wire, find: () => ReadonlyArray<Shield>): ReadonlyArray<Shield> => {
  if (!known.has(wire)) {
    known.set(wire, [])
    const shields = hasPatch(wire) ? find().map(({ path, except }) => ({ path, except })) : []
    known.set(wire, [...new Map(shields.map((shield) => [JSON.stringify(shield), shield])).values()])
  }
  return known.get(wire) ?? []
}

const beneath = (path: Path, shields: ReadonlyArray<Shield>): ReadonlyArray<Shield> =>
  shields.map((shield) => ({ ...shield, path: [...path, ...shield.path] }))

const ofPair = (pair: Pair | undefined): ReadonlyArray<Shield> =>
  pair === undefined
    ? []
    : once(pair, () => {
        if (pair.kind === 'recursion') return ofPair(pair.pair)
        if (pair.kind === 'union') return pair.cases.flatMap(({ use }) => ofUse(use))
        return childrenOf(pair).flatMap(({ segment, place }) => beneath([segment], nestedShields(place)))
      })

const ofUse = (use: Use): ReadonlyArray<Shield> => {
  if (use.kind === 'transfer') return ofPair(use.pair)
  const root = use.kind === 'step' ? use.nested?.stages.find(({ mode }) => mode !== 'map')?.wiring.root : undefined
  // A guard of the outer draft, which holds inside the patch, can be asked there.
  return root ? [...root.shields.filter(({ guard }) => !guard || guard.scope === 0), ...nestedShields(root)] : []
}

/**
 * What the patches nested at or beneath a place protect. They do not run when the place is cleared, so their `when`
 * cannot be asked, and counts as denying.
 */
export const nestedShields = (place: Place): ReadonlyArray<Shield> =>
  once(place, () => {
    const { feed } = place
    if (feed.kind === 'assembled') return ofPair(feed.pair)
    return feed.kind === 'read' ? feed.origins.flatMap(arrivalsOf).flatMap(({ use }) => ofUse(use)) : []
  })
