import type { Code, Location } from '../issue/Issue.js'

/** A variable of a routine. In every routine, slot 0 holds the value that a patch merges onto. */
export type Slot = number

/** A key of an issue's path, or the slot that holds it while a loop runs. */
export type Part = string | number | { readonly slot: Slot }

/**
 * Where a node reports, relative to its routine. The role keeps each issue to one report:
 *
 * - `verify`: a fault of the source, found before mapping. Always reported
 * - `source`: a fault of the source, found while mapping. If it is known already, that issue gains the target
 * - `target`: a fault of the result. Dropped if the value it came from is known to be faulty
 */
export interface Site {
  readonly path: ReadonlyArray<Part>
  readonly target: ReadonlyArray<Part>
  readonly role: 'verify' | 'source' | 'target'
}

/** An issue without its place. `path` continues the site's. */
export interface Fault {
  readonly code: Code
  readonly message: string
  readonly path?: Location
  readonly value?: unknown
  readonly cause?: unknown
}

/** What the function of an `apply` returns in order to fail. With no faults, it is waiting for a lookup. */
export class Refusal {
  constructor(readonly faults: ReadonlyArray<Fault>) {}
}

/** In a patch, in place of a value: the current one stays. */
export const KEEP: unique symbol = /* @__PURE__ */ Symbol('keep')

export type Test =
  | { readonly kind: 'typeof'; readonly type: 'string' | 'number' | 'boolean' | 'bigint' }
  /** A number other than NaN; any object but an array; an array. */
  | { readonly kind: 'real' | 'record' | 'array' }
  | { readonly kind: 'among'; readonly values: ReadonlyArray<unknown> }
  | { readonly kind: 'holds'; readonly test: (value: never) => boolean }

export interface Case {
  readonly test: Test
  readonly node: Node
}

export interface Member {
  readonly key: string
  readonly node: Node
  /** Whether the node may give `ABSENT`, which leaves the key out. */
  readonly optional: boolean
  /** Whether it runs after the members that are not late. */
  readonly late: boolean
  readonly site: Site
}

/** A function of the plan: what recursion calls, and what is too large to repeat. */
export interface Routine {
  slots: number
  body: Node
  /** Whether a call is a level that counts towards `maxDepth`. */
  readonly recursive: boolean
  /** Whether a call with a value that is still being mapped is a cycle. If not, a `memo` deals with it. */
  readonly acyclic: boolean
}

/** One member of a union, as `choose` tries it. */
export interface Candidate {
  readonly routine: Routine
  /** Whether the value is of this member's kind at all. */
  readonly test: (value: unknown) => boolean
  readonly keys: ReadonlyArray<string>
}

/** The keys under which a container is remembered as soon as it exists, so that a cycle can refer to it. */
export type Shares = ReadonlyArray<object>

/**
 * A plan is a tree of these. Each takes a value and gives a value, or fails, having reported why. Every decision is
 * made before a node exists: an engine only has to run them.
 */
export type Node =
  /** Runs the nodes in turn, each on the result of the last, up to a failure. With none it is the identity. */
  | { readonly kind: 'chain'; readonly nodes: ReadonlyArray<Node> }
  /** Runs every node on the same value, which it gives unless one has failed. */
  | { readonly kind: 'all'; readonly nodes: ReadonlyArray<Node>; readonly shares: Shares }
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'bind'; readonly slot: Slot; readonly body: Node }
  | { readonly kind: 'load'; readonly slot: Slot }
  /** Reads a property. With `own`, never an inherited one. With `absent`, a missing key gives `ABSENT`. */
  | {
      readonly kind: 'get'
      readonly key: string | number
      readonly own: boolean
      readonly absent: boolean
      readonly site: Site
    }
  | { readonly kind: 'guard'; readonly test: Test; readonly code: Code; readonly message: string; readonly site: Site }
  /** Fails, with nothing to add, if the source is known to be faulty at or beneath the site. */
  | { readonly kind: 'clean'; readonly site: Site }
  /** Calls a function. `quick` is tried first, and defers to `f` by giving undefined. */
  | {
      readonly kind: 'apply'
      readonly f: (value: never, second: never) => unknown
      readonly second?: 'env' | 'lookups' | Slot | undefined
      readonly quick?: ((value: unknown) => unknown) | undefined
      /** Whether `f` is ours and may give a `Refusal`. */
      readonly refuses?: boolean
      readonly site: Site
    }
  /** Tests what `on` makes of the value, and runs the first case that holds on the value itself. */
  | { readonly kind: 'branch'; readonly on: Node; readonly cases: ReadonlyArray<Case>; readonly otherwise: Node }
  /** Makes a literal, an array, or an instance whose members are assigned. */
  | {
      readonly kind: 'object'
      readonly members: ReadonlyArray<Member>
      readonly into: 'literal' | 'array' | (new () => object)
      readonly shares: Shares
      readonly site: Site
    }
  /**
   * Copies the object in `current` with the members that do not give `KEEP`, or gives `KEEP` if nothing differs.
   * `rebuild` does that for anything but an object literal, and may give a `Refusal`.
   */
  | {
      readonly kind: 'merge'
      readonly members: ReadonlyArray<Member>
      readonly current: Slot
      readonly rebuild: (current: object, values: ReadonlyArray<unknown>) => unknown
      readonly literal: boolean
      readonly site: Site
    }
  /** Runs `item` on each element of an array. Gives the results, or without `collect` the array. */
  | {
      readonly kind: 'list'
      readonly index: Slot
      readonly item: Node
      readonly collect: boolean
      readonly shares: Shares
      readonly site: Site
    }
  /**
   * Runs `key` and `item` on each entry. `ABSENT` from either leaves the entry out. `label` holds the source's key as
   * a path shows it, and `mapped` the target's key. With `distinct`, keys that collide are an issue.
   */
  | {
      readonly kind: 'entries'
      readonly from: 'record' | 'map'
      readonly into: 'record' | 'map' | 'nothing'
      readonly label: Slot
      readonly mapped: Slot
      readonly key: Node
      readonly item: Node
      readonly distinct: boolean
      readonly shares: Shares
      readonly site: Site
    }
  | { readonly kind: 'call'; readonly routine: Routine; readonly current: Slot | undefined; readonly site: Site }
  /**
   * Tries the candidates, those that declare the most present keys first. Gives the index of the first that passes,
   * or its result. If none does, reports the issues of the first; with `mirror`, in the target as well.
   */
  | {
      readonly kind: 'choose'
      readonly candidates: ReadonlyArray<Candidate>
      readonly gives: 'index' | 'result'
      readonly mirror: boolean
      readonly message: string
      readonly site: Site
    }
  /** Runs `otherwise` if `body` fails. The issues stay. */
  | { readonly kind: 'recover'; readonly body: Node; readonly otherwise: Node }
  /** Runs `body` once in a run for each key and value. With no key, once for its position over the passes of a task. */
  | { readonly kind: 'memo'; readonly key: object | undefined; readonly body: Node; readonly site: Site }

export type NodeOf<K extends Node['kind']> = Extract<Node, { readonly kind: K }>

export interface Limits {
  readonly maxDepth: number
  readonly maxIssues: number
}

export const DEFAULT_LIMITS: Limits = { maxDepth: 500, maxIssues: 100 }

export interface Plan extends Limits {
  readonly entry: Routine
  /** Whether the entry takes a run and a current value besides the source. */
  readonly contextual: boolean
}

/** What the function of a lookup's `apply` is given. */
export interface Lookups {
  /** The loaded value, or a `Refusal`: empty while the key is still to be loaded. */
  readonly ask: (loader: object, key: unknown) => unknown
}
