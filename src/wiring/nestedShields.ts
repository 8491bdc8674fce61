import { isTraversal, type Path } from '../optic/path.js'
import type { Protection } from '../value/protection.js'
import { childrenOf } from './beneath.js'
import { anywhere, arrivalsOf, isPatchStep } from './walk.js'
import type { Nested, Pair, Place, Shield, Use, Wire } from './Wiring.js'

type Protections = ReadonlyArray<Protection>

/** What shields protect, without the guards that may lift them. */
export const protectionsOf = (shields: ReadonlyArray<Shield>): ReadonlyArray<Protection> =>
  shields.map(({ path, except, mayChange }) => ({ path, except, mayChange }))

/** The same against a merge, which has asked about each element that it has been to, and protects only the others. */
export const protectionOfMerge = ({ path, except, mayChange, perElement }: Shield): Protection => {
  if (!perElement) return { path, except, mayChange }
  const end = path.map(isTraversal).lastIndexOf(true) + 1
  return { path: path.slice(0, end), nested: [{ path: path.slice(end) }] }
}

/** Whether a `when` at or beneath a wire asks about a part of the source. */
export const asksOfParts: (wire: Wire) => boolean = /* @__PURE__ */ anywhere(
  (wire) => wire.kind === 'place' && wire.guards.some(({ origins }) => origins.length > 0),
  (wire) => wire.kind !== 'nested'
)

const hasShields = /* @__PURE__ */ anywhere((wire) => wire.kind === 'place' && wire.shields.length > 0)

/** Whether a step is a patch that protects something. */
export const isProtective = (wire: Wire): boolean =>
  wire.kind === 'step' && isPatchStep(wire) && hasShields(wire.nested as Nested)

const hasProtective = /* @__PURE__ */ anywhere(isProtective, (wire) => wire.kind !== 'nested')

const known = /* @__PURE__ */ new WeakMap<Wire, Protections>()

/** The list is known before it is filled, so that a recursion can be a part of itself. */
const once = (wire: Wire, find: () => Protections): Protections => {
  const earlier = known.get(wire)
  if (earlier !== undefined) return earlier
  const protections: Array<Protection> = []
  known.set(wire, protections)
  protections.push(...find())
  return protections
}

const at = (path: Path, protections: Protections): Protections =>
  protections.map((each) => ({ ...each, path: [...path, ...each.path] }))

const ofPair = (pair: Pair | undefined): Protections => {
  if (pair === undefined || !hasProtective(pair)) return []
  // A list of its own keeps what several members share from being spelt out for each.
  const nested = once(pair, () => {
    if (pair.kind === 'recursion') return ofPair(pair.pair)
    if (pair.kind === 'union') return pair.cases.flatMap(({ use }) => ofUse(use))
    return childrenOf(pair).flatMap(({ segment, place }) => at([segment], nestedShields(place)))
  })
  return [{ path: [], nested }]
}

const ofUse = (use: Use): Protections => {
  if (use.kind === 'transfer') return ofPair(use.pair)
  const root = use.kind === 'step' ? use.nested?.stages.find(({ mode }) => mode !== 'map')?.wiring.root : undefined
  if (root === undefined || !isProtective(use)) return []
  // A guard of the outer draft, which holds inside the patch, can be asked there.
  const own = root.shields.filter(({ guard }) => !guard || guard.scope === 0)
  const find = (): Protections => [...protectionsOf(own), ...nestedShields(root)]
  return [{ path: [], nested: once(root, find) }]
}

/**
 * What the patches nested at or beneath a place protect. They do not run on a value that is cleared, replaced or dropped,
 * so their `when` cannot be asked, and counts as denying.
 */
export const nestedShields = ({ feed }: Place): Protections => {
  if (feed.kind === 'assembled') return ofPair(feed.pair)
  return feed.kind === 'read' ? feed.origins.flatMap(arrivalsOf).flatMap(({ use }) => ofUse(use)) : []
}
