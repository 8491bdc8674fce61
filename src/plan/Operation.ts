import type * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Fn, Loader } from '../step/calls.js'
import type { Path, Selector } from '../optic/path.js'
import type { ClassOf, Container } from '../shape/description.js'
import type { Scalar } from '../step/traits.js'
import type { Nesting } from '../value/nestJobs.js'
import type { Unnesting } from '../value/rowJobs.js'
import type { Protection } from '../value/protection.js'

/**
 * What an `apply` node can do, by name, with the arguments that are fixed when the plan is made. Each is data, or a
 * function, codec or class of the user's. "With" names what the node passes after the value.
 */

type None = object

type ListKind = 'array' | 'set' | Container

export interface StepOperations {
  /** Each of these is given the environment too, if the node passes it. */
  readonly call: { readonly f: Fn }
  readonly callEither: { readonly f: Fn }
  readonly allows: { readonly f: Fn }
  readonly check: { readonly f: Fn; readonly message: string }
  readonly make: { readonly f: (env: never) => unknown }
  readonly modifyOptic: { readonly optic: object; readonly f: Fn }
  readonly readOptic: { readonly optic: object }
  readonly clone: { readonly supply: { readonly value: unknown } }
  /** A predicate's answer or what it throws, to be remembered; and that again as an answer or a throw. */
  readonly ask: { readonly test: (value: never) => boolean }
  readonly rethrow: None
  readonly validate: {
    readonly codec: t.Decoder<unknown, unknown>
    readonly code: 'type' | 'conversion'
    readonly strict?: boolean
  }
  /** `validate` for a step of our own, which gives one message and has no parts. */
  readonly parse: StepOperations['validate']
  readonly coerce: { readonly from: Scalar; readonly to: Scalar }
  readonly decode: { readonly decoder: { readonly decode: (input: unknown) => Either<unknown, unknown> } }
  readonly encode: { readonly codec: t.Mixed }
  /** What `t.partial` makes of a missing key: the codec's answer to undefined, if it has one. */
  readonly fallback: { readonly codec: t.Mixed }
  /** With the value that it replaces: refuses a change at the path of a lens that the lens would not make, or not read back. */
  readonly readsBack: { readonly optic: object; readonly codec: t.Mixed; readonly path: Path }
  /** With the lookups. `codec` is that of the key. */
  readonly lookUp: { readonly loader: Loader; readonly codec: t.Mixed }
}

export interface ValueOperations {
  readonly some: None
  /** A bare value as a `Some`. Null and undefined stay, or with `none` become None. */
  readonly toOption: { readonly none: boolean }
  /** The value of a `Some`, and any None as fp-ts's own. */
  readonly fromOption: None
  readonly toNumber: None
  /** With the index of a member that wins a tie: the index of the closest that an object is, or -1. A tie on a `doubts` key is refused. */
  readonly closest: { readonly members: ReadonlyArray<t.Mixed>; readonly doubts: ReadonlyArray<string> }
  /** With anything: gives that. */
  readonly argument: None
  /** The key of a record, which is text, as the number that its domain holds. */
  readonly recordKey: { readonly codec: t.Mixed }
  readonly empty: { readonly of: 'array' | 'set' | 'record' | 'map' | 'bytes' }
  readonly toArray: { readonly container: ListKind }
  readonly fromArray: { readonly container: ListKind }
  readonly flatten: None
  readonly slice: { readonly length: number }
  /** A Map from pairs. Keys that repeat and entries that are not pairs are refused. */
  readonly toMap: None
  readonly mapGet: { readonly keys: ReadonlyArray<string | number>; readonly absent: boolean }
  /** With a new collection: adds the value under a key, as `codec` spells it. */
  readonly put: { readonly key: string | number; readonly codec: t.Mixed | undefined }
  /** Of a pair of dictionaries: adds the entries of the second to the first. `clash` is for keys that both have. */
  readonly join: { readonly clash: 'first' | 'refuse' }
  readonly requireKey: { readonly key: string }
  readonly refuseUndeclared: { readonly keys: ReadonlyArray<string> }
  /** Fails with nothing to add. */
  readonly abandon: None
  /** With the memory: an empty container that is shared at once, so that a cycle can refer to it. */
  readonly shell: { readonly of: 'array' | 'set' | 'record' | 'map'; readonly shares: ReadonlyArray<object> }
  /** With a shell: fills it, and gives it. */
  readonly pour: None
  /** A list of places in the source; and with that and a place, notes that the next element came from there. */
  readonly trail: None
  readonly note: None
}

/** The operations by which elements are selected, keyed and grouped. A group is the `indexes` of some `items`. */
export interface CollectionOperations {
  /** Of an index, with an array: the element there. */
  readonly at: None
  /** Of a key, with a dictionary: the value there. */
  readonly valueAt: None
  /** With another value: whether the two are one. */
  readonly equals: None
  /** With a new array: makes room for one more element, and gives its index. */
  readonly reserve: None
  /** With that and a reserved index: puts the value there, or gives the room back if it is `ABSENT` and nothing follows. */
  readonly settle: None
  /** An array that is being filled. Of a group, it has room for all its rows from the start. */
  readonly filling: { readonly ofRows: boolean }
  /** With that: gives the next index. */
  readonly nextIndex: None
  /** With that and such an index: puts the value there. */
  readonly fill: None
  /** Of that: the array itself. */
  readonly filled: None
  /** An array without what is `ABSENT`. */
  readonly compact: None
  /** Of an array, or a group: the table that gathers its elements into `groups`, by keys of these codecs. */
  readonly grouping: { readonly keys: ReadonlyArray<t.Mixed>; readonly ofRows: boolean }
  /** Of a key, or an array of several, with such a table and an index: puts that element into its group. */
  readonly enrol: { readonly keys: ReadonlyArray<t.Mixed> }
  /** Likewise, but refuses a key that the table has already. */
  readonly claimKey: { readonly keys: ReadonlyArray<t.Mixed> }
  /** With the same of the first row of a group: refuses what differs from that at `path`. */
  readonly agree: { readonly codec: t.Mixed; readonly path: Path }
  /** The table that fills a new dictionary, which is its `made`. */
  readonly keying: { readonly container: 'record' | 'map' }
  /** With such a table, a key and the index of its element: adds the entry, or if the value is `pending`, holds its place. */
  readonly enter: { readonly container: 'record' | 'map'; readonly key: t.Mixed; readonly pending: boolean }
  /** Of the key that a value gives, with the key that it is under: refuses one that differs. */
  readonly matchKey: { readonly key: t.Mixed; readonly textual: boolean }
  /** Of an array: the index of the element that a selector finds, or -1. */
  readonly indexOf: { readonly item: t.Mixed; readonly selector: Selector }
  /** Of changes, with an array and the index that each is for: that array with each replaced, removed or appended. */
  readonly putSelected: {
    readonly item: t.Mixed
    readonly selectors: ReadonlyArray<Selector>
    /** For each, the paths of its element that a view shows. */
    readonly shown: ReadonlyArray<ReadonlyArray<Path>>
  }
}

/** The operations by which an edited view finds the parts of its source, across a change in how they are nested. */
export interface RegroupOperations {
  /** Of a nested view, with the old one, a pairing of rows, their keys at each level and the memory: a job for each row. */
  readonly rowJobs: Unnesting
  /** Of the rows that were made, with their jobs: gives each new one what the others of its groups have. */
  readonly shareColumns: Unnesting
  /** Of the rows of a view, with the old view, the current value and the memory: a group with a job for each element. */
  readonly nestJobs: Nesting
}

export interface ClassOperations {
  /** With `plain`, the object may be a plain one of the props. */
  readonly readProp: {
    readonly class: ClassOf
    readonly key: string
    readonly absent: boolean
    readonly plain: boolean
  }
  /** From the props, or those of them that `keys` lists. With an instance that has the same at `ifSame`, gives that instead. */
  readonly construct: {
    readonly class: ClassOf
    readonly keys?: ReadonlyArray<string>
    readonly ifSame?: ReadonlyArray<string>
  }
  /** With the memory: marks a new object whose `keys` await their parent. */
  readonly orphan: { readonly keys: ReadonlyArray<string> }
  /** With the memory, and perhaps an object that this one replaces: becomes the parent of the orphans at `path`. With `sole`, it refuses a child of another. */
  readonly adopt: { readonly codec: t.Mixed; readonly path: Path; readonly sole: boolean }
  /** With the memory: refuses an object that a cycle has reached before it is complete. */
  readonly complete: None
  /** Checks the constraints of the objects and collections in a value again, if a cycle has shown them to a predicate half made. */
  readonly recheck: { readonly codec: t.Mixed }
}

/** How an old view goes back through a step. */
export interface Back {
  readonly step: object
  readonly flipped: boolean
  readonly kind: 'codec' | 'mapping'
  /** Whether the step takes a `Some`. */
  readonly boxed: boolean
}

/** What is asked of all that a value of `codec` has at `path`. */
export type Asked = { readonly codec: t.Mixed; readonly path: Path } &
  /** Absent, in the old view too, or what a default has at its own path after its modifiers. */
  (
    | {
        readonly test: 'idle'
        readonly usual: ReadonlyArray<{
          readonly codec: t.Mixed
          readonly path: Path
          readonly supply: { readonly value: unknown } | { readonly make: (env: never) => unknown } | 'zero' | 'unknown'
          readonly modifiers: ReadonlyArray<Fn>
        }>
      }
    /** Present, or with `nulls` at least stated, in each value at `owner`, unless the old view lacked it too. */
    | { readonly test: 'present'; readonly owner: Path; readonly nulls: boolean }
    /** One of these values, or of one of these primitive types. */
    | { readonly test: 'among'; readonly values: ReadonlyArray<unknown>; readonly types: ReadonlyArray<string> }
  )

export interface ConditionOperations {
  /**
   * Of the number of the current member, with the memory and then each owner and its old view: what the first attempt that
   * holds `gives`. Each of `asked` has the number of its owner. The old view counts only `onto` a member.
   */
  readonly firstAttempt: {
    readonly asked: ReadonlyArray<readonly [number, Asked]>
    readonly attempts: ReadonlyArray<{
      readonly onto: number | undefined
      readonly lenient: boolean
      readonly asks: ReadonlyArray<number>
      readonly gives: number
    }>
  }
  /** With the memory, and perhaps the old view: the keys of all that is not as asked, leniently. */
  readonly unplaced: { readonly asked: ReadonlyArray<Asked> }
  readonly refuseUnplaced: None
}

export interface MergeOperations {
  /** The present value, or with `path`, the value that is there. */
  readonly content: { readonly codec: t.Mixed; readonly path?: Path }
  /** With the old view and the memory: whether the new one has the same at `path`. */
  readonly unchanged: { readonly codec: t.Mixed; readonly path: Path }
  /** With the memory and other values: one token for each combination of them all. */
  readonly together: None
  /** Of a current list: the table that pairs elements with its own, by `key`. */
  readonly pairing: { readonly container: ListKind; readonly item: t.Mixed; readonly key: string | undefined }
  /** With a pairing, the old view's list and the memory: pairs the elements of the new view, and gives it. */
  readonly align: { readonly container: ListKind; readonly item: t.Mixed; readonly key: string | undefined }
  /** Of a key, with a pairing and an index: pairs that element. Gives the current one, if that is a `member`. */
  readonly claim: { readonly key: t.Mixed; readonly item: t.Mixed; readonly member: t.Mixed | undefined }
  /** Of a pairing, with an index: the current element, or that of the old view, that it is paired with. */
  readonly paired: { readonly side: 'current' | 'before' }
  /** With a pairing: the merged elements as a list, or `KEEP`. */
  readonly combine: { readonly keepOthers: boolean }
  /** With a pairing: its elements and then these, or `KEEP`. */
  readonly append: None
  /** Of changes by index, with a pairing: each `KEEP` as the current element. With `keeps`, all others stay too. */
  readonly overlay: { readonly keeps: boolean }
  /** Of a dictionary, with the memory: its entries by the identity of their keys, or of what `through` makes of them. */
  readonly indexEntries: {
    readonly codec: t.Mixed
    readonly through?: t.Mixed | { readonly from: Scalar; readonly to: Scalar }
  }
  /** Of a key, with such an index and the memory: the key or the value of that entry. */
  readonly entry: { readonly codec: t.Mixed; readonly gives: 'key' | 'value' }
  /** Of changes, with a dictionary and the memory: the changed dictionary, or `KEEP`. With `keeps`, other keys stay. */
  readonly mergeEntries: { readonly container: 'record' | 'map'; readonly key: t.Mixed; readonly keeps: boolean }
  /** Of changes to the undeclared entries of an object, with what merging its fields gave, the object and the memory. */
  readonly mergeRest: { readonly keys: ReadonlyArray<string>; readonly keeps: boolean; readonly recorded: boolean }
  /** Of what a step has made, with the old view, the current value and the memory: the current value, changed alike. */
  readonly rebase: { readonly codec: t.Mixed; readonly back: Back | undefined }
  /** Of what a step has made, with the current value: the same with the required fields that only the current one has. */
  readonly withRequired: { readonly codec: t.Mixed }
  /** Of what a modifier has made, with what it was given, what it gave before that was rebuilt, which protections are in force, and the memory. */
  readonly amend: {
    readonly codec: t.Mixed
    readonly protections: ReadonlyArray<Protection>
    readonly recorded: boolean
  }
  /** Of a current value, with the memory: notes that a nested patch has run on it, and so has protected what it has to. */
  readonly patched: None
  /** With the current value, which protections are in force, and the memory: refuses a value that lacks what they protect. */
  readonly protect: {
    readonly codec: t.Mixed
    readonly protections: ReadonlyArray<Protection>
    readonly nested: ReadonlyArray<Protection>
  }
  /** With the current value and the memory: whether `protect` would refuse if all were in force. */
  readonly threatens: MergeOperations['protect']
}

export type Operations = StepOperations &
  ValueOperations &
  CollectionOperations &
  RegroupOperations &
  ClassOperations &
  ConditionOperations &
  MergeOperations

export type Operation = { readonly [K in keyof Operations]: { readonly name: K } & Operations[K] }[keyof Operations]

/** What a `holds` test asks of a value. */
export type Question =
  | { readonly name: 'passes'; readonly test: (value: never) => boolean }
  | { readonly name: 'isOf'; readonly codec: t.Mixed }
  | { readonly name: 'isScalar'; readonly scalar: Scalar }
  | { readonly name: 'isSet' | 'isMap' | 'isDictionary' | 'isOption' | 'isNone' | 'isBlank' }
  | { readonly name: 'isInstance'; readonly class: ClassOf }
  | { readonly name: 'isMember'; readonly union: t.Mixed; readonly member: t.Mixed; readonly nested: boolean }
  | { readonly name: 'declaresAll'; readonly from: t.Mixed; readonly to: t.Mixed }
  | { readonly name: 'isSelected'; readonly codec: t.Mixed; readonly selector: Selector }
  | { readonly name: 'isEmpty'; readonly codec: t.Mixed }
  | { readonly name: 'isArrayOr'; readonly question: Question }
  | { readonly name: 'hasLength' | 'hasAtMost'; readonly length: number }
  | { readonly name: 'hasOtherKey'; readonly keys: ReadonlyArray<string | number> }
  | { readonly name: 'hasKey'; readonly keys: ReadonlyArray<string | number> }
