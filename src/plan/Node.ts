import type * as t from 'io-ts'
import type { Code, Location } from '../issue/Issue.js'
import type { ClassOf } from '../shape/description.js'
import type { Clue } from '../shape/tags.js'
import type { Operation, Question } from './Operation.js'

/** A variable of a routine. */
export type Slot = number

/** A part of an issue's path. */
export type Part =
  | string
  | number
  /** The slot that holds a key while a loop runs, or the places that the elements of a gathered list came from. */
  | { readonly slot: Slot }
  /** The path ends here: what follows is in a value that was `made` on the way, or is in a `key` and not its value. */
  | { readonly end: 'made' | 'key' }
  /** First in a path that starts at one of the `anchors` of the call, and not at the value that it was called with. */
  | { readonly anchor: number }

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
  /** The codec of the target here or above, if that may have a message of its own for whatever it refuses. */
  readonly worded?: t.Mixed | undefined
  /** For a call, the paths of the other source values that the routine is given. */
  readonly anchors?: ReadonlyArray<ReadonlyArray<Part>>
}

/** An issue without its place. `path` continues the site's, and `within` its target. */
export interface Fault {
  readonly code: Code
  readonly message: string
  readonly path?: Location
  readonly within?: Location
  readonly value?: unknown
  readonly cause?: unknown
}

/** In a patch, in place of a value: the current one stays. */
export const KEEP: unique symbol = /* @__PURE__ */ Symbol('keep')

/** Among the changes to a dictionary, in place of a value: the entry is removed. */
export const REMOVE: unique symbol = /* @__PURE__ */ Symbol('remove')

/** In place of a value: its own source is not there, so what comes from elsewhere decides. */
export const UNSUPPLIED: unique symbol = /* @__PURE__ */ Symbol('unsupplied')

export type Test =
  | { readonly kind: 'typeof'; readonly type: 'string' | 'number' | 'boolean' | 'bigint' }
  /** A number other than NaN; any object but an array; an array; an object that is not a promise. */
  | { readonly kind: 'real' | 'record' | 'array' | 'settled' }
  | { readonly kind: 'among'; readonly values: ReadonlyArray<unknown> }
  | { readonly kind: 'holds'; readonly question: Question }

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
  /** The slots that its arguments arrive in. The entry of a plan has one, for the value that a patch merges onto. */
  readonly params: Array<Slot>
  body: Node
  /** Whether a call is a level that counts towards `maxDepth`. */
  readonly recursive: boolean
  /** Whether a call with a value that is still being mapped is a cycle. If not, a `memo` deals with it. */
  readonly acyclic: boolean
}

/** What a run asks of a routine that it enters. Its identity stands for the routine. */
export type Level = Pick<Routine, 'recursive' | 'acyclic'>

/** One member of a union, as `choose` tries it. */
export interface Candidate {
  readonly routine: Routine
  /** Whether the value is of this member's kind at all. */
  readonly test: Test | undefined
  readonly keys: ReadonlyArray<string>
  /** Whether it is a step or an opaque codec, asked about a decoded value. */
  readonly whole: boolean
  /** In a derived union, the member's codec: nested keys count too. */
  readonly closest: t.Mixed | undefined
  readonly clues: ReadonlyArray<Clue>
}

/** The keys under which a container is remembered as soon as it exists, so that a cycle can refer to it. */
export type Shares = ReadonlyArray<object>

/** What an operation is given after the value: a slot, a part of the run, or with `here` the source path of its site. */
export type Argument = Slot | 'env' | 'lookups' | 'memory' | 'here'

/**
 * A plan is a tree of these. Each takes a value and gives a value, or fails, having reported why. Every decision is
 * made before a node exists: an engine only has to run them. A node is data, but for the functions, codecs and classes
 * of the user's that it names.
 */
export type Node =
  /** Runs the nodes in turn, each on the result of the last, up to a failure. With none it is the identity. */
  | { readonly kind: 'chain'; readonly nodes: ReadonlyArray<Node> }
  /** Runs every node on the same value, which it gives unless one has failed. */
  | { readonly kind: 'all'; readonly nodes: ReadonlyArray<Node>; readonly shares: Shares }
  | { readonly kind: 'value'; readonly value: unknown }
  /** `located` says that the path of an issue may need the slot, even if nothing loads it. */
  | { readonly kind: 'bind'; readonly slot: Slot; readonly body: Node; readonly located?: boolean }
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
  | {
      readonly kind: 'apply'
      readonly operation: Operation
      readonly args: ReadonlyArray<Argument>
      readonly site: Site
    }
  /** Tests what `on` makes of the value, and runs the first case that holds on the value itself. */
  | { readonly kind: 'branch'; readonly on: Node; readonly cases: ReadonlyArray<Case>; readonly otherwise: Node }
  /** Makes a literal, an array, or an instance whose members are assigned. */
  | {
      readonly kind: 'object'
      readonly members: ReadonlyArray<Member>
      readonly into: 'literal' | 'array' | ClassOf
      readonly shares: Shares
      readonly site: Site
    }
  /**
   * Copies the object in `current` with the members that do not give `KEEP`, or gives `KEEP` if nothing differs.
   * `keys` are all that it declares. With `recorded`, the memory of the run notes what each copy was made from.
   */
  | {
      readonly kind: 'merge'
      readonly members: ReadonlyArray<Member>
      readonly current: Slot
      readonly keys: ReadonlyArray<string>
      readonly class: ClassOf | undefined
      readonly recorded: boolean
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
   * Gives the index of the first element of an array of which `test` gives true, or -1. `found` is a slot that holds
   * undefined until one such node has put its answer there for the others.
   */
  | {
      readonly kind: 'find'
      readonly index: Slot
      readonly test: Node
      readonly found: Slot | undefined
      readonly site: Site
    }
  /**
   * Runs `key` and `item` on each entry. `ABSENT` from either leaves the entry out. `label` holds the source's key as
   * a path shows it, and `mapped` the target's key, or its index in an array. With `distinct`, keys that collide are
   * an issue; a codec there compares them by content.
   */
  | {
      readonly kind: 'entries'
      readonly from: 'record' | 'map'
      readonly into: 'record' | 'map' | 'array' | 'nothing'
      readonly label: Slot
      readonly mapped: Slot
      readonly key: Node
      readonly item: Node
      readonly distinct: boolean | t.Mixed
      readonly shares: Shares
      readonly site: Site
    }
  | { readonly kind: 'call'; readonly routine: Routine; readonly args: ReadonlyArray<Slot>; readonly site: Site }
  /**
   * Tries the candidates, those that declare the most present keys first. Gives the index of the first that passes,
   * or its result. If none does, reports the issues of the one that was meant; with `mirror`, in the target as well.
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
  /**
   * Runs `body` once in a run for each key and value, or each key and what `by` holds. With no key, once for its position
   * over the passes of a task.
   */
  | {
      readonly kind: 'memo'
      readonly key: object | undefined
      readonly by?: Slot
      /** Set where equal values at several places of the source are each at fault, and each get the issues. */
      readonly echoes?: boolean
      readonly body: Node
      readonly site: Site
    }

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
