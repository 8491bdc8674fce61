import { keysOf } from '../optic/path.js'
import { type Node, type Slot } from '../plan/Node.js'
import { all, apply, bind, chain, pass, value } from '../plan/nodes.js'
import { findWire } from '../wiring/walk.js'
import type { Wire, WiredStage, Wiring } from '../wiring/Wiring.js'
import {
  afresh,
  envOf,
  loadScope,
  newSlot,
  scopeAt,
  siteOf,
  withScope,
  withSlot,
  type Cursor,
  type Source,
  type Use
} from './Cursor.js'
import { currentOf, orCurrent } from './merge/current.js'
import { probe } from './probe.js'
import { verifyRoot } from './source/verify.js'
import { ifWritten } from './transfer.js'

const checksOf = (c: Cursor, root: Source, { checks, lenses, root: { shape } }: Wiring): Node =>
  all([
    ...lenses.map(({ optic, path }) => {
      const site = { path: root.at, target: [...c.at, ...(keysOf(path) ?? [])], role: 'target' } as const
      const check = (old: Slot): Node => apply({ name: 'readsBack', optic, codec: shape.codec, path }, site, old)
      return withSlot(c, currentOf(c), check)
    }),
    ...checks.map((check) => {
      const site = { path: [...root.at, ...check.from], target: [...c.at, ...check.to], role: 'target' } as const
      return apply({ name: 'check', f: check.f, message: check.message }, site, ...envOf(c, check))
    })
  ])

const isRefined = (wire: Wire): boolean =>
  'shareable' in wire && wire.checked && wire.to.constraints.flat().some(({ name }) => /^(brand|refine)$/.test(name))

/** Under `preserve`, a predicate within a recursion may have been shown an ancestor that was still being filled. */
const recheck = (c: Cursor, root: Source, wiring: Wiring): Node =>
  wiring.preserves && findWire(wiring, (wire) => wire.kind === 'recursion' && !!findWire(wire, isRefined))
    ? apply({ name: 'recheck', codec: wiring.root.shape.codec }, siteOf(c, root))
    : pass

/** What `decode` has to check before the mapping starts: all that the mapping will not check as it reads. */
const precheck = (c: Cursor, root: Source, uses: ReadonlyArray<Use>, { strict }: Wiring): Node => {
  const placesOf = (kind: Use['kind']): ReadonlySet<string> =>
    new Set(uses.filter((use) => use.kind === kind).map(({ place }) => place))
  const [guarded, early] = [placesOf('guard'), [...placesOf('early')]]
  const covered = (place: string): boolean => guarded.has(place) && !early.some((above) => place.startsWith(above))
  return verifyRoot(c, root, { mode: 'decode', role: 'verify', strict, patch: c.stage.merges, covered })
}

const lowerStage = (host: Cursor, from: Source, { wiring, mode, decode }: WiredStage, isLast: boolean): Node => {
  const { current, pairing } = host.variables
  const merges = mode !== 'map' && (current ?? pairing) !== undefined
  const { preserves, keepsNulls, source: shape } = wiring
  const c: Cursor = {
    ...(merges ? host : afresh(host)),
    stage: { preserves, keepsNulls, merges: mode === 'patch', at: host.at },
    timing: mode === 'map' ? 'always' : 'sometimes'
  }
  const uses = decode ? [] : from.uses
  const root: Source = {
    shape,
    declared: shape,
    optional: false,
    place: '',
    at: from.at,
    narrowed: false,
    made: from.made && !decode,
    uses
  }
  let supplied: Slot | undefined
  const fill = (inner: Cursor): Node => {
    if (!merges)
      return chain(
        c.program.createPlace(inner, wiring.root),
        host.scopes.length === 0 ? recheck(inner, root, wiring) : pass,
        checksOf(inner, root, wiring)
      )
    const merged = c.program.mergePlace(inner, wiring.root, mode === 'write' ? 'view' : 'patch')
    const checked = chain(merged, ifWritten(checksOf(inner, root, wiring)))
    const node = isLast ? checked : chain(checked, orCurrent(inner))
    if (supplied === undefined) return node
    return chain(
      probe(inner, wiring.root, 'supplied') ?? value(false),
      bind(supplied, chain(loadScope(scopeAt(inner, 0)), node))
    )
  }
  const body = withScope(c, root, fill, { supplied: () => (supplied ??= newSlot(c)) })
  if (!decode) return body
  // A fault in a part that nothing reads has not stopped the mapping, but still has to fail it.
  const clean: Node = { kind: 'clean', site: { path: from.at, target: [], role: 'target' } }
  return chain(precheck(c, root, uses ?? [], wiring), body, clean)
}

/** Plans the stages of a mapping, one after another. If the last is a merge, it may give `KEEP`. */
export const lowerStages = (c: Cursor, from: Source, stages: ReadonlyArray<WiredStage>): Node =>
  chain(
    ...stages.map((stage, i) =>
      lowerStage(c, i === 0 ? from : { ...from, uses: undefined }, stage, i === stages.length - 1)
    )
  )
