import type * as t from 'io-ts'
import type { AnyStep, CollectionMode, Rule, Supply } from '../draft/Rule.js'
import type { Path, Segment, Selector } from '../optic/path.js'
import type { Resolved } from '../shape/read.js'
import type { Field, Literal, Shape, ShapeOf } from '../shape/Shape.js'
import type { Fn, Loader } from '../step/calls.js'
import type { Scalar } from '../step/traits.js'
import type { Columns } from '../value/nestJobs.js'
import type { Protection } from '../value/protection.js'

/**
 * What feeds what in one draft. It is a graph of places and pairs, in which equal parts are one object and recursion is
 * a cycle, so no part knows its own path. It says nothing of how it is run.
 */
export interface Wiring {
  readonly kind: 'wiring'
  readonly source: Shape
  /** It has the whole source as its one scope. */
  readonly root: Place
  readonly checks: ReadonlyArray<Check>
  /** The lenses that were taken for paths of the target. Each has to find in the result what its path does. */
  readonly lenses: ReadonlyArray<Lens>
  /** The source paths that are left unread on purpose. */
  readonly unused: ReadonlyArray<Path>
  /** Whether `decode` refuses undeclared keys. */
  readonly strict: boolean
  readonly preserves: boolean
  /** Whether a patch treats null as absent. */
  readonly keepsNulls: boolean
}

/**
 * A source value that paths can start from, counted from the innermost: 0 is the last that was entered. A pair enters
 * its source, a collection also each element, and a route each object that it finds out something about.
 */
export type ScopeIndex = number

/** A user's function, and whether it is given the environment. */
export interface Call {
  readonly f: Fn
  readonly env: boolean
}

export interface Check extends Call {
  readonly message: string
  /** Where its issue is reported, in the target and in the source. */
  readonly to: ReadonlyArray<string | number>
  readonly from: ReadonlyArray<string | number>
}

/** An optic that is not one of ours, and the path that it has been seen to follow. */
export interface Lens {
  readonly optic: object
  readonly path: Path
}

/** A `when`. Its predicate is given the first origin that is present, or with none, the whole source of its draft. */
export interface Guard extends Call {
  readonly scope: ScopeIndex
  readonly origins: ReadonlyArray<Origin>
  /** Set above the collection whose elements it asks about. It then allows only if there are some, and each allows. */
  readonly gathers?: boolean
  /** The rule, under which its answer is remembered. */
  readonly rule: object
}

export interface Modifier extends Call {
  readonly by: 'modify' | 'modifyAll'
  /** Set if it changes the foci of an optic that is not one of ours. */
  readonly optic: object | undefined
  /** Rebuilds and checks what it gives. */
  readonly copy: Pair | undefined
  /** Whether it is the last, after which constraints apply. */
  readonly checked: boolean
}

/** A constant or a default. Its `copy` rebuilds and checks it. */
export interface Supplied {
  readonly supply: Supply
  readonly env: boolean
  readonly copy: Pair | undefined
}

/** What stands in for an absent source. */
export type Fallback =
  | { readonly kind: 'required' }
  /** With `selects`, it is the value that a selector asks of its element. */
  | ({ readonly kind: 'default'; readonly selects: boolean } & Supplied)
  | { readonly kind: 'zero'; readonly of: Zero; readonly copy: Pair | undefined }

export type Zero = 'string' | 'number' | 'boolean' | 'bigint' | 'bytes' | 'record' | 'map' | 'list'

/** Somewhere to put a value or its absence. */
export interface Target {
  readonly shape: Shape
  /** Whether its key may be left out. An `entry` of a dictionary may be, but cannot hold undefined. */
  readonly optional: boolean | 'entry'
  readonly fallback: Fallback | undefined
  /** Whether its own constraints apply: not under `validate: false`, before a `modify`, or to a projection. */
  readonly checked: boolean
}

/** The rule that fills a place, or the way its source was matched. */
export type Decider =
  Rule['kind'] | 'name' | 'loose name' | 'flatten' | 'position' | 'literal' | 'selector' | 'zero' | 'nothing'

/** Something beneath a place that a patch may not lose. */
export interface Shield extends Protection {
  /** It is protected only while this denies it. */
  readonly guard?: Guard
  /** Set if its guard asks about each element on the path. One that has been merged onto has seen to itself. */
  readonly perElement?: boolean
  /** Set for a `skip`, which a `modify` above it may fill. */
  readonly skipped?: boolean
}

/** One place of the target. In order: its guards, its feed, its fallback, its modifiers. */
export interface Place extends Target {
  readonly kind: 'place'
  readonly by: Decider
  readonly guards: ReadonlyArray<Guard>
  readonly feed: Feed
  readonly modifiers: ReadonlyArray<Modifier>
  readonly shields: ReadonlyArray<Shield>
  /** Set by `skip`, and where `only` or `pick` does not list it: it is never written. */
  readonly withheld: boolean
  /** Set for the element of a selector, which an update removes if all that is read for it is cleared and has to be there. */
  readonly removable?: boolean
}

export type Feed = Read | Computed | Constant | Assembled | TagFeed | { readonly kind: 'parent' | 'unfed' }

/** From the first of the origins that is present. */
export interface Read {
  readonly kind: 'read'
  readonly origins: ReadonlyArray<Origin>
  /** Set where it gathers the elements of a list into a list, which cannot be undone. */
  readonly collects: boolean
  /** In an update, what rules beneath the place bring from elsewhere, for when its own source is not supplied. */
  readonly aside: Assembled | undefined
  /** Going back, what rules beneath the place bring from elsewhere, and so is an issue if its own source is absent. */
  readonly drops?: ReadonlyArray<Unplaced>
}

/** A function of the first origin that is present, or with no origins, of the whole source in `scope`. */
export interface Computed extends Call {
  readonly kind: 'computed'
  readonly origins: ReadonlyArray<Origin>
  readonly scope: ScopeIndex
  readonly either: boolean
  readonly copy: Pair | undefined
  /** As for a step. */
  readonly once: object | undefined
}

export interface Constant extends Supplied {
  readonly kind: 'constant'
  /** The whole source: a patch writes a constant only if that supplies something. */
  readonly scope: ScopeIndex
}

/** A value with no source of its own, made of the places beneath it. */
export interface Assembled {
  readonly kind: 'assembled'
  readonly pair: Pair
  /** In a projection, the pair before it was pruned. All that this reads decides whether the value is there. */
  readonly whole?: Pair
  /** As for a constant. */
  readonly scope: ScopeIndex
}

/** The tag of a union member, which the pairing of the members has decided from the source's tag `key`. */
export interface TagFeed {
  readonly kind: 'tag'
  readonly key: string
  readonly value: Literal
}

export interface Origin {
  readonly scope: ScopeIndex
  /** From that scope. For an optic, the keys that it is known to read, if any. */
  readonly path: Path
  /** An optic that does its own reading of the whole source, the shape of its focus, and the way of one that is not of that. */
  readonly optic?: {
    readonly optic: object
    readonly focus: Shape
    readonly otherwise?: Route | undefined
    /** Set for a lens that follows `path`: the way along that, which checks the source before the lens is given it. */
    readonly along?: Route | undefined
  }
  /** Set if it reads the index or key of the element that is its scope. `textual` is for the key of a record. */
  readonly key?: { readonly shape: Shape; readonly textual: boolean }
  /** Set if it reads only those elements of its scope, a list, that are the rows of this group. */
  readonly rows?: ScopeIndex
  /** Set if it reads from the first row of this group, with which the others have to agree. */
  readonly agrees?: ScopeIndex
  readonly route: Route
}

/** The way from a scope to a value, with a branch for each member of a union on the way. */
export type Route = Hop | Select | Gather | Spread | Use

/** Into one key or index. A member that lacks it has undefined. */
export interface Hop {
  readonly kind: 'hop'
  readonly key: string | number
  /** Whether the owner is entered as a scope. */
  readonly enters: boolean
  readonly members: ReadonlyMap<Resolved, { readonly field: Field; readonly next: Route } | undefined>
}

/** Into the first element that a selector finds. `test` leads from an element to the selector's field. */
export interface Select {
  readonly kind: 'select'
  readonly selector: Selector
  /** The path from the origin's scope, as text. Origins that have one scope and this in common search once. */
  readonly name: string
  readonly members: ReadonlyMap<
    Resolved,
    { readonly test: Route; readonly item: Shape; readonly next: Route } | undefined
  >
}

/** All that `items` reaches, as one array of the shape `list`. */
export interface Gather {
  readonly kind: 'gather'
  readonly items: Spread
  readonly list: Shape
  readonly next: Route
}

/** Into each element or value. `nested` says that the way goes on to another spread. */
export interface Spread {
  readonly kind: 'spread'
  readonly segment: Segment
  readonly nested: boolean
  /** Whether it gives their indexes or keys instead. */
  readonly keys: boolean
  readonly members: ReadonlyMap<Resolved, { readonly item: Shape; readonly next: Route }>
}

/** What is done with a value that has been reached. `take` hands it, as it is, to the function or list it is read for. */
export type Use = Transfer | Stepped | LookedUp | { readonly kind: 'take' }

/** Absence to absence, and a present value by its pair. There is none if the source is always absent. */
export interface Transfer {
  readonly kind: 'transfer'
  readonly pair: Pair | undefined
  /** Whether blank text is absence, as it is for a number or a date under `coerce`. */
  readonly blank: boolean
  /**
   * - `kept`: the source is an Option of another library, which the target takes as the value that it is
   * - `opened`: the source has no known shape, and if it turns out to be an Option, that is absence or its content
   */
  readonly option?: 'kept' | 'opened' | undefined
}

/** A step as a rule gave it, and which way it is run. */
export interface Directed {
  readonly step: AnyStep
  readonly flipped: boolean
  /** The codecs of the `convert` that it is from. */
  readonly converts?: { readonly source: t.Mixed; readonly target: t.Mixed }
}

export interface Stepped extends Directed {
  readonly kind: 'step'
  /** Set if the step is a mapping, unless it is a `lazy` one that cannot be followed yet. */
  readonly nested: Nested | undefined
  /** Rebuilds and checks what it gives. */
  readonly copy: Pair | undefined
  /** Whether what it gives is already all that `copy` would make of it. */
  readonly final: boolean
  /** Set if it may be given one value several times: the rule under which its result is remembered. */
  readonly once: object | undefined
}

export interface LookedUp {
  readonly kind: 'lookup'
  readonly loader: Loader
  readonly copy: Pair | undefined
}

/** One draft of a mapping, and how it is run. */
export interface WiredStage {
  readonly wiring: Wiring
  readonly mode: 'map' | 'patch' | 'write'
  readonly decode: boolean
}

/** A mapping within a mapping. One that uses itself is its own part, so `stages` is filled in last. */
export interface Nested {
  readonly kind: 'nested'
  readonly mapping: object
  readonly recursive: boolean
  stages: ReadonlyArray<WiredStage>
}

/** How a present source of one shape becomes a present target of another. */
export type Pair = Leaf | Table | Verified | Refusal | ObjectPair | ListPair | DictionaryPair | UnionPair | Recursion

interface Paired {
  readonly to: Resolved
  /** Whether the constraints of `to` apply. */
  readonly checked: boolean
}

/** A value that is passed whole: by reference, or through a conversion of the table. */
export interface Leaf extends Paired {
  readonly kind: 'leaf'
  readonly from: Resolved
  /** `from` is undefined for a value whose kind shows only when it arrives. */
  readonly conversion: { readonly from: Scalar | undefined; readonly to: Scalar } | undefined
  /** Set beneath a modifier, where a value that it has left alone has met these constraints already. */
  readonly rechecks: boolean
  /** Set where the target hides its objects and the source does not: rebuilds the value as the source, first. */
  readonly copy?: Pair | undefined
  /** Set where only their names say that the two codecs are alike, so that each value has to show it. */
  readonly compares?: boolean
}

/** From literals, or into them. `total` says that every value of the source has a row. */
export interface Table extends Paired {
  readonly kind: 'table'
  readonly rows: ReadonlyArray<TableRow>
  readonly total: boolean
}

export interface TableRow {
  readonly from: unknown
  readonly to: unknown
  readonly member: Resolved
  /** Set if a `variant` or loose naming has paired the two, so that their names do not lead back. */
  readonly renamed?: boolean | undefined
}

/** A value of no known shape, which is checked and rebuilt as the target. */
export interface Verified {
  readonly kind: 'verified'
  readonly shape: Shape
  readonly copy: Pair
}

/** A value that has no counterpart, which is an issue at `key` of the source. It also stands where there is a problem. */
export interface Refusal {
  readonly kind: 'refusal'
  readonly message: string
  readonly key?: string
}

interface Structured extends Paired {
  /** Undefined if it is assembled with no source in hand. Otherwise the source is entered as a scope. */
  readonly from: Resolved | undefined
  /** Whether its result depends on its source alone, so that under `preserve` the two can be shared. */
  readonly shareable: boolean
}

export interface Keyed<K = string | number> {
  readonly key: K
  readonly place: Place
}

export interface ObjectPair extends Structured {
  readonly kind: 'object'
  readonly to: ShapeOf<'object'>
  readonly fields: ReadonlyArray<Keyed<string>>
  /** The entries that an intersection with a record adds. */
  readonly rest: Entries | undefined
  /** Whether it rebuilds a value that a function has made. An instance among those is kept if nothing alters it. */
  readonly copies: boolean
  /** Whether `pick` has left only a part of it, which is then plain data. */
  readonly partial: boolean
  /** The paths of the `parent` fields beneath it that refer to it. */
  readonly adopts: ReadonlyArray<Path>
}

/** Keeps an element, which is in scope, if a predicate allows it, or with none, if any of the origins is present. */
export interface Filter {
  readonly origins: ReadonlyArray<Origin>
  readonly call: Call | undefined
}

/** One collection that a pass goes through. Each of its elements is entered as a scope. */
export interface Level {
  /** From the element of the level above. The first level is the source of the pair, and has none. */
  readonly origin: Origin | undefined
  readonly collection: Shape
  /** From the source of the pair to an element. */
  readonly path: Path
  readonly item: Shape
  /** Whether a parent that has no element here still gives one, in which all from this level on is absent. */
  readonly keepsEmpty: boolean
  /** On the way back from a `groupBy`, its keys, which two elements may not share. */
  readonly distinct: ReadonlyArray<Origin>
  /** On the way back from a `keyBy` or a `groupBy`, how the forward rows became this collection. */
  readonly undoes: Grouping | undefined
}

/** How rows make one level of a target. */
export interface Grouping {
  readonly pass: Pass
  /** Set for a dictionary. */
  readonly key: Place | undefined
  /** Set for a Set of plain values, in which rows that give the same are one element. */
  readonly member: Place | undefined
  readonly mergeBy: string | undefined
  /** The paths of a row that hold for its whole group. */
  readonly shared: ReadonlyArray<Path>
}

/** Which values of a source make the elements or entries of a target, where that is not simply each of its own. */
export interface Pass {
  /** More than one to ungroup. */
  readonly levels: readonly [Level, ...ReadonlyArray<Level>]
  /** Whether the source is the rows of a group, and not a whole list. */
  readonly ofRows: boolean
  /** Which rows are there, after a left join. It is no `filter` of the user's, and can be undone. */
  readonly present: Filter | undefined
  /** For the rows of a group, what a patch has to supply of one in order to say anything of them. */
  readonly mentions: ReadonlyArray<Origin>
  readonly filters: ReadonlyArray<Filter>
  /** The keys of a `groupBy`. The first row of each group then stands for it as the scope. */
  readonly groups: ReadonlyArray<Origin> | undefined
  /** On the way back from an `ungroup` or a `keyOf`, how the forward source became rows. */
  readonly undoes: Ungrouping | undefined
}

export interface Ungrouping {
  readonly levels: ReadonlyArray<Pick<Level, 'path' | 'keepsEmpty'> & Columns>
  readonly mergeBy: string | undefined
}

/** The element of a target that a selector names. */
export interface Selected {
  readonly selector: Selector
  readonly place: Place
  /** Whether something other than the selector may decide its field, which then has to be checked. */
  readonly verifies: boolean
}

/** The same in a list that has a source, in which it comes from the element that `from` finds. */
export interface SelectedFrom extends Selected {
  readonly from: Selector
  readonly test: Route
  readonly item: Shape
}

/** The elements of a source, each entered as a scope. Indexes with rules of their own are `keyed`. */
export interface Elements {
  readonly item: Shape
  readonly each: Place
  readonly keyed: ReadonlyArray<Keyed<number>>
  readonly selected: ReadonlyArray<SelectedFrom>
  readonly pass: Pass | undefined
  /** On the way back into elements that hold their own keys: each forward key, and the scope whose key it has to be. */
  readonly rekeys: ReadonlyArray<{ readonly key: Place; readonly origin: Origin }>
}

/** A place at a fixed index. If the source has an element there, `item` is its shape, and it is entered as a scope. */
export interface Position {
  readonly item: Shape | undefined
  readonly place: Place
}

export interface ListPair extends Structured {
  readonly kind: 'list'
  readonly to: ShapeOf<'list' | 'tuple'>
  /** By `positions` where either side has a fixed length. */
  readonly items: { readonly elements: Elements } | { readonly positions: ReadonlyArray<Position> } | undefined
  /** The indexes that rules fill where the source has no element. */
  readonly added: ReadonlyArray<Keyed<number>>
  /** The elements that rules make where none is found, or in an update, merge onto. */
  readonly selected: ReadonlyArray<Selected>
  readonly mode: CollectionMode
}

/** A target that is no place of its own, and what is done to fill it: a key, or a member of a union. */
export interface Branch extends Target {
  readonly use: Use
}

/** The value of the entries whose key is `source` and is mapped to `target`. Either left out stands for any. */
export interface Item {
  readonly source: string | undefined
  readonly target: string | number | undefined
  /** Undefined leaves the entry out. */
  readonly place: Place | undefined
}

/** A pass over keys of the source. The value of an entry is entered as a scope; that of a declared field is not. */
export interface KeyLoop {
  readonly over:
    | { readonly dictionary: ShapeOf<'dictionary'>; readonly except: ReadonlyArray<string | number> }
    | { readonly fields: ReadonlyArray<string> }
  readonly keyShape: Shape
  readonly key: Branch
  /** The first that fits an entry is used. */
  readonly items: ReadonlyArray<Item>
  readonly filters: ReadonlyArray<Filter>
}

/** An entry for each element or group of a source, under a key that is read from it. */
export interface PassLoop {
  readonly over: Pass
  readonly key: Place
  readonly items: ReadonlyArray<Item>
}

export type Loop = KeyLoop | PassLoop

export interface Entries {
  readonly to: ShapeOf<'dictionary'>
  readonly loops: ReadonlyArray<Loop>
  /** The keys that rules fill where the loops have not. */
  readonly added: ReadonlyArray<Keyed>
}

export interface DictionaryPair extends Structured {
  readonly kind: 'dictionary'
  readonly to: ShapeOf<'dictionary'>
  readonly entries: Entries
  readonly appends: boolean
  /** As for an object. It then need not have all the keys of a finite record. */
  readonly partial: boolean
}

export interface Tag {
  readonly key: string
  readonly value: Literal
}

/** A default that forwards may have filled a place: that of the place itself, or of one of this `shape` that has it at `path`. */
export interface StandIn {
  /** `unknown` if it needs an environment. */
  readonly supply: Supply | 'zero' | 'unknown'
  readonly modifiers: ReadonlyArray<Fn>
  readonly shape: Shape
  readonly path: Path
}

/** A path from a scope, or from the source in hand. */
export interface Spot {
  readonly scope: ScopeIndex | 'own'
  readonly path: Path
}

/** Going back, something that has no place. It holds if there is nothing but a default. */
export interface Unplaced extends Spot {
  readonly test: 'idle'
  readonly standIns: ReadonlyArray<StandIn>
}

export type Condition =
  | Unplaced
  /** Each value at `owner` has it. With `nulls`, null will do. */
  | (Spot & { readonly test: 'present'; readonly owner: Path; readonly nulls: boolean })
  | (Spot & { readonly test: 'among'; readonly values: ReadonlyArray<unknown>; readonly types: ReadonlyArray<string> })

/** One way for a case to be taken. With `onto`, the current value has to be of its member, and what a view has left alone meets every condition. */
export interface Attempt {
  readonly rank: number
  readonly onto: boolean
  /** Whether any value may be a default that cannot be known. */
  readonly lenient?: boolean
  readonly conditions: ReadonlyArray<Condition>
}

/** What one member of the source becomes. */
export interface Case extends Branch {
  readonly from: Resolved
  /** Set if tags paired the two. `fixed` says that no place of the pair reads the source's tag. */
  readonly tags: { readonly from: Tag; readonly to: Tag; readonly fixed: boolean } | undefined
  /** Set in a view, and in a patch whose source names no member: it holds only if the current value is of this one. */
  readonly onlyOnto: boolean
  /** Set in a patch on a second case of a member: it holds for a source that has none of these keys. */
  readonly lacking?: ReadonlyArray<string>
  /** Set going back, where a member has a case for each that it came from. Of those that hold, the lowest in rank decides. */
  readonly attempts?: ReadonlyArray<Attempt>
  /** Set going back, where no other case could take these: it is an issue if the source has one, or in a view, has changed one. */
  readonly drops?: ReadonlyArray<Unplaced>
}

export interface UnionPair {
  readonly kind: 'union'
  readonly to: Resolved
  readonly cases: ReadonlyArray<Case>
  /**
   * Set in a patch whose source may be any of several members, of which the one that is there is then meant. That does
   * not decide for a source with one of these keys.
   */
  readonly doubts?: ReadonlyArray<string> | undefined
}

/** A level of a recursive shape. It is a part of its own `pair`, which is therefore filled in last. */
export interface Recursion {
  readonly kind: 'recursion'
  readonly from: Resolved
  readonly to: Resolved
  pair: Pair
}

export type Wire = Wiring | Place | Feed | Route | Nested | Pair
