import { isKey, type Segment } from '../optic/path.js'
import type { Node, Part, Routine, Site, Slot } from '../plan/Node.js'
import { bind, chain, load, value } from '../plan/nodes.js'
import type { Shape } from '../shape/Shape.js'
import { wordingOf } from '../shape/wording.js'
import type { Call, Pair, Place, ScopeIndex, WiredStage } from '../wiring/Wiring.js'

/** Something that the plan does with a place of a source that is being decoded. */
export interface Use {
  readonly place: string
  /**
   * - `guard`: checks its kind every time it exists, so that `decode` need not
   * - `early`: needs all that is in it checked before mapping starts
   */
  readonly kind: 'guard' | 'early'
}

/** Where in the source an issue is. */
export interface At {
  readonly at: ReadonlyArray<Part>
}

/** What is known of the source value that a node is given. */
export interface Source extends At {
  readonly shape: Shape
  /** The shape before absence and other members were split off, for messages. */
  readonly declared: Shape
  /** Whether its key may be missing. */
  readonly optional: boolean
  /** Its path with the union members on the way, as text. A place starts with the places above it. */
  readonly place: string
  /** Whether it is known to be present and of its shape's kind. */
  readonly narrowed: boolean
  /** Set for a value that was made on the way and is no part of the input. */
  readonly made: boolean
  /** Set if it has no known shape, and an Option in its place is absence or its content. */
  readonly opens?: boolean
  /** Set if it has come through the checks of a `decode`, or has still to: what the plan does with that source. */
  readonly uses: Array<Use> | undefined
}

/**
 * What a scope can be asked for: its value, and that of the old view; for a whole patch whether it supplies anything;
 * for an element its index or key; and for a group its rows.
 */
export type Holding = 'value' | 'before' | 'supplied' | 'key' | 'rows'

/** What a scope holds besides its values. */
export type Holdings = Partial<Record<Holding, () => Slot>>

/** A source value that paths can start from. What is never asked for is never held. */
export interface Scope {
  /** Its `at` may be that of another routine. */
  readonly source: Source
  readonly at: () => ReadonlyArray<Part>
  readonly slot: (holding: Holding) => Slot | undefined
  /** The slot for what a selector finds beneath it, so that it is searched for once. */
  readonly found?: (name: string) => Slot
  /** Set where a parent has no children, and this stands for one of them. All that is read of it is absent. */
  readonly vacant?: boolean | undefined
}

/** The slots that a routine has to be passed, beside those of scopes. */
export interface Variables {
  /** The value to merge onto. A place with no parts has none. */
  readonly current?: Slot | undefined
  /** In a view, what the old view had in place of the source in hand. */
  readonly before?: Slot | undefined
  /** Under `mergeBy`, in place of `current` until the key of the element at `index` is known. */
  readonly pairing?: Slot | undefined
  readonly index?: Slot | undefined
  /** The places that a gathering has been to. */
  readonly trail?: Slot | undefined
}

/**
 * What a merge makes of what its source lacks.
 *
 * - `patch`: an absent field keeps, and null clears
 * - `replace`: the source is whole, so all that it lacks goes, but for what rules protect or add to
 * - `view`: what is as in the old view keeps, and all else is written
 */
export type Policy = 'patch' | 'replace' | 'view'

/** A part of the plan that may be called from several places. */
export interface Outlined {
  readonly routine: Routine
  /** The scopes that it reads, each passed after the variables, and those that its issues may be in. */
  readonly captures: Array<{ readonly scope: ScopeIndex; readonly holding: Holding }>
  readonly anchors: Array<ScopeIndex>
}

/** The entries of the recursion, and what all the stages of one plan share. */
export interface Program {
  readonly createPlace: (c: Cursor, place: Place) => Node
  readonly createPair: (c: Cursor, source: Source | undefined, pair: Pair) => Node
  readonly mergePlace: (c: Cursor, place: Place, policy: Policy) => Node
  readonly mergePair: (c: Cursor, source: Source | undefined, pair: Pair, policy: Policy) => Node
  readonly stages: (c: Cursor, from: Source, stages: ReadonlyArray<WiredStage>) => Node
  readonly needs: Set<'lookup' | 'functions'>
  /** For each wire and way of lowering it: its routine, or `large` once it is known to be worth one. */
  readonly routines: Map<object, Map<string, Outlined | 'large'>>
  /** The keys of `memo` nodes, by what they are about. */
  readonly tokens: Map<object, Map<string, object>>
  /** The pairs whose results are shared, by the codec of their target. */
  readonly shared: Map<object, Array<Pair>>
  readonly ids: Map<object, number>
  /** Each call of a getter or predicate, and those that an earlier round found to be made twice for a value. */
  readonly calls: Array<string>
  readonly repeated: ReadonlySet<string>
  /** How many reads have been planned: a measure of how much code there is. */
  size: number
}

/** The draft that is being lowered. */
export interface Stage {
  readonly preserves: boolean
  readonly merges: boolean
  readonly keepsNulls: boolean
  /** The `at` of its root. */
  readonly at: ReadonlyArray<Part>
}

/** A place in the plan. */
export interface Cursor extends At {
  readonly program: Program
  readonly stage: Stage
  readonly routine: Routine
  /** In the target. */
  readonly at: ReadonlyArray<Part>
  /** The innermost source, for an issue that has none of its own. */
  readonly here: At
  readonly scopes: ReadonlyArray<Scope>
  readonly variables: Variables
  /** The scope that the path in hand starts from. */
  readonly origin?: Scope | undefined
  /** The innermost `mergeBy`: its key, and the shape of its elements. */
  readonly mergesBy?: { readonly key: string; readonly item: Shape }
  /** Whether merges note what each copy was made from, for `assign`. */
  readonly recorded: boolean
  readonly worded?: Site['worded']
  /** Whether this runs whenever its scopes exist; or only sometimes; or after all else has been read. */
  readonly timing: 'always' | 'sometimes' | 'last'
}

export const newSlot = (c: Pick<Cursor, 'routine'>): Slot => c.routine.slots++

export const siteOf = (c: Cursor, source: At, role: Site['role'] = 'target'): Site =>
  c.worded && role === 'target'
    ? { path: source.at, target: c.at, role, worded: c.worded }
    : { path: source.at, target: c.at, role }

/** The cursor for a target of this shape. As in io-ts, the outermost `withMessage` speaks for all that is beneath it. */
export const wordedBy = (c: Cursor, shape: Shape): Cursor => {
  const worded = c.worded ? undefined : wordingOf(shape)
  return worded ? { ...c, worded } : c
}

/** The site of a fault in the source value itself. */
export const sourceSite = (c: Cursor, source: Source): Site => siteOf(c, source, source.made ? 'target' : 'source')

export const isDecoded = (source: Source): boolean => source.uses !== undefined

export const sometimes = (c: Cursor): Cursor => (c.timing === 'always' ? { ...c, timing: 'sometimes' } : c)

export const use = (c: Cursor, { uses, place }: Source, kind: Use['kind']): void => {
  const isAbove = ({ source }: Scope): boolean => source.uses !== uses || place.startsWith(source.place)
  if (uses !== undefined && (kind !== 'guard' || (c.timing === 'always' && c.scopes.every(isAbove))))
    uses.push({ place, kind })
}

/** The cursor one key down in the target. */
export const within = (c: Cursor, part: Part): Cursor => ({ ...c, at: [...c.at, part] })

export const withVariables = (c: Cursor, variables: Variables): Cursor => ({
  ...c,
  variables: { ...c.variables, ...variables }
})

const NO_VARIABLES: Variables = {}

/** The cursor for making something new, which has nothing to merge onto. */
export const afresh = (c: Cursor): Cursor => (c.variables === NO_VARIABLES ? c : { ...c, variables: NO_VARIABLES })

/** Plans `body` with the value in scope. */
export const withScope = (
  c: Cursor,
  source: Source,
  body: (c: Cursor) => Node,
  more: Holdings = {},
  vacant?: boolean
): Node => {
  let held: Slot | undefined
  let cells: Map<string, Slot> | undefined
  const found = (name: string): Slot => (cells ??= new Map()).get(name) ?? cells.set(name, newSlot(c)).get(name)
  const slot = (holding: Holding): Slot | undefined =>
    holding === 'value' ? (held ??= newSlot(c)) : holding === 'before' ? c.variables.before : more[holding]?.()
  const node = body({ ...c, here: source, scopes: [...c.scopes, { source, at: () => source.at, slot, found, vacant }] })
  if (cells === undefined) return held === undefined ? node : bind(held, node)
  const own = slot('value') as Slot
  const empty = (inner: Node, cell: Slot): Node => chain(value(undefined), bind(cell, inner))
  return bind(own, [...cells.values()].reduce(empty, chain(load(own), node)))
}

export const scopeAt = (c: Cursor, index: ScopeIndex): Scope => c.scopes[c.scopes.length - 1 - index] as Scope

/** The value of a scope, as it is known in this routine. */
export const sourceIn = (scope: Scope): Source => {
  const at = scope.at()
  return at === scope.source.at ? scope.source : { ...scope.source, at }
}

export const loadScope = (scope: Scope): Node => load(scope.slot('value') as Slot)

/** Holds what `compute` makes of the value in a slot, and runs `body` on the value itself. */
export const withSlot = (c: Cursor, compute: Node, body: (slot: Slot) => Node): Node => {
  const [kept, slot] = [newSlot(c), newSlot(c)]
  return bind(kept, chain(compute, bind(slot, chain(load(kept), body(slot)))))
}

/** What a rule's function is given besides its value. Notes that the plan calls user code. */
export const envOf = (c: Cursor, { env }: Pick<Call, 'env'>): ReadonlyArray<'env'> => {
  c.program.needs.add('functions')
  return env ? ['env'] : []
}

export const childSource = (parent: Source, segment: Segment, part: Part, shape: Shape, optional = false): Source => ({
  shape,
  declared: shape,
  optional,
  place: parent.place + (isKey(segment) ? JSON.stringify(String(segment.key)) : '*'),
  at: [...parent.at, part],
  narrowed: false,
  made: parent.made,
  uses: parent.uses
})

/** The key of an entry. */
export const keySource = (entry: Source, shape: Shape): Source => ({
  ...entry,
  shape,
  declared: shape,
  place: `${entry.place.slice(0, -1)}#`,
  at: [...entry.at, { end: 'key' }]
})

/** A value that a step, a function or an optic has made. What is wrong in it is wrong with what it was made from. */
export const madeSource = (shape: Shape, from: At): Source => ({
  shape,
  declared: shape,
  optional: false,
  place: '!',
  at: [...from.at, { end: 'made' }],
  narrowed: false,
  made: true,
  uses: undefined
})

/** A number for an object, so that it can be part of a name. */
export const idOf = ({ ids }: Program, object: object): number => ids.get(object) ?? ids.set(object, ids.size).size - 1

/** The one key for a `memo` that is about this, in this way. */
export const tokenOf = ({ tokens }: Program, about: object, way = ''): object => {
  const row = tokens.get(about) ?? new Map<string, object>()
  tokens.set(about, row)
  return row.get(way) ?? (row.set(way, {}).get(way) as object)
}
