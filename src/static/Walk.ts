import type { SubjectOf } from '../draft/Draft.js'
import type { ChildOf } from '../optic/PathTypes.js'
import type { Norm } from '../shape/Norm.js'
import type { Append } from './names.js'

/** What the compile-time check knows throughout a draft. */
export interface Setting {
  readonly source: unknown
  readonly rules: unknown
  readonly loose: boolean
  readonly flatten: boolean
  readonly coerce: boolean
  readonly zero: boolean
  readonly strict: boolean
  /** Whether a field that no rule names depends on nothing but its codec and that of its namesake. */
  readonly quick: boolean
  readonly patch: boolean
  readonly inverted: boolean
  /** Whether each read is reported too, as a `Link`. */
  readonly trace: boolean
  /** In an inverted draft, the source paths that were filled by a rule, and so match no name. */
  readonly hidden: unknown
  /** The keys of the `parent` rules, which hold again wherever their field recurs. */
  readonly parents: unknown
  /** In an inverted draft, the names that `modifyAll` is about. */
  readonly modified: unknown
  /** In an inverted draft, the target paths that fed two fields; and those, with the paths above them. */
  readonly forks: unknown
  readonly aboveForks: unknown
}

/** What it has learnt on the way to a target path: the static side of `Cursor`. */
export interface Walk<Scopes = unknown, Lenient = boolean, Recurs = unknown, Seals = unknown> {
  /** A `Found` for each source that is known to be present, and of one member. */
  readonly scopes: Scopes
  readonly lenient: Lenient
  /** Whether the path has led into a target that may be recursive. */
  readonly recurs: Recurs
  /** In an inverted draft, the sealed source paths that no rule has lifted. */
  readonly seals: Seals
}

export type WalkOf<Scopes, Lenient, Recurs, Seals> = 0 extends 0 ? Walk<Scopes, Lenient, Recurs, Seals> : never

/** A source path that feeds a target path. `Whole` is true if all that is in it is read, and `'passed'` if its parts have no links of their own. */
export interface Link<From = unknown, To = unknown, Whole = unknown> {
  readonly from: From
  readonly to: To
  readonly whole: Whole
}

export type Touched<Links> = Links extends Link ? Links['from'] : never

export type Traced<X extends Setting, From, To, Whole> = X['trace'] extends true ? Link<From, To, Whole> : never

export type Gap<P extends string, Reason extends string> = `${P extends '' ? '(root)' : P}: ${Reason}`

export type Subjects<X extends Setting, Kind> = SubjectOf<X['rules'], Kind>

/** A rule on its way down: `rest` is what is left of its target path. */
export interface Pending<Rest, Rule> {
  readonly rest: Rest
  readonly rule: Rule
}

export type Pendings<R> = R extends { readonly to: infer To } ? Pending<To, R> : never

export type Down<Rs, Segment> =
  Rs extends Pending<readonly [Segment, ...infer Rest], infer Rule> ? Pending<Rest, Rule> : never

export type Heads<Rs> = Rs extends { readonly rest: readonly [infer Head, ...ReadonlyArray<unknown>] } ? Head : never

export type Here<Rs, Kind> = Rs extends {
  readonly rest: readonly []
  readonly rule: infer Rule extends { readonly rule: Kind }
}
  ? Rule
  : never

export type Beneath<Rs, Kind = unknown> = Extract<
  Rs,
  { readonly rest: readonly [unknown, ...ReadonlyArray<unknown>]; readonly rule: { readonly rule: Kind } }
>

/** In the scopes, the element of a tuple that is in hand. Its path has `[]` in place of the index. */
export interface Position<Path> {
  readonly position: Path
}

export type Narrowed<Scopes, Path> = Scopes extends { readonly path: Path; readonly codec: infer Member }
  ? Member
  : never

/** The codecs at a source path, given what the scopes say of the objects on the way. */
export type Resolve<C, Path, Scopes, Done = []> = Path extends readonly [infer Head, ...infer Rest]
  ? Resolve<
      ChildOf<[Narrowed<Scopes, Done>] extends [never] ? Norm<C> : Narrowed<Scopes, Done>, Head>,
      Rest,
      Scopes,
      Append<Done, Position<Append<Done, Head>> extends Scopes ? true : Head>
    >
  : C

export type Starts<Path, Prefixes> =
  Prefixes extends ReadonlyArray<unknown>
    ? Path extends readonly [...Prefixes, ...ReadonlyArray<unknown>]
      ? Prefixes
      : never
    : never

/** The paths above a path. */
export type Above<Path, Found = never> = Path extends readonly [...infer Owner, unknown]
  ? Above<Owner, Found | Owner>
  : Found
