import type { Rule, RuleOf } from '../draft/Rule.js'
import type { Fn } from '../step/calls.js'
import { isTraversal, type Path } from '../optic/path.js'
import type { Selection } from '../optic/selection.js'
import type { Shape } from '../shape/Shape.js'
import type { Reshape } from '../wiring/flipReshaped.js'
import type { Link } from '../wiring/links.js'
import type { Decider, Lens } from '../wiring/Wiring.js'

/** Where a rule reads: a path, the `key` of the element there, or an optic that is not one of ours. */
export type From = { readonly path: Path; readonly key?: boolean | undefined } | { readonly optic: object }

/** One rule at one target path. In an inverted draft, a link of the forward wiring is one too. */
export interface Claim {
  readonly rule: Rule | Link | Reshape
  readonly to: Path
  /** More than one for `firstOf`; none for a rule that reads nothing, or the whole source. */
  readonly from: ReadonlyArray<From>
  /** Whether its function is given the environment. */
  readonly env: boolean
  /** Set for the default that a selector gives its field. */
  readonly selects?: boolean
  /** Set for one that a match has made up, which is then what has decided. */
  readonly by?: Decider
}

/** A claim on its way down to its path. */
export interface Pending {
  readonly claim: Claim
  /** What is left of its path. */
  readonly rest: Path
  /** The level of the scope that holds the whole source of its draft. */
  readonly root: number
}

/** A `parent` rule. It holds wherever `owner` is built. */
export interface Adoption {
  readonly claim: Claim
  readonly owner: Shape
  /** From the owner to the field that refers back to it. */
  readonly path: Path
}

export interface NamedModifier {
  readonly rule: RuleOf<'modifyAll'>
  readonly env: boolean
}

/** The rules of a draft, parsed, checked and sorted by how they are found. */
export interface Rulebook {
  readonly claims: ReadonlyArray<Claim>
  readonly converts: ReadonlyArray<RuleOf<'convert'>>
  readonly variants: ReadonlyArray<RuleOf<'variant'>>
  readonly modifiers: ReadonlyArray<NamedModifier>
  /** The functions of `modify` and `modifyAll`, in the order that they were given. */
  readonly order: ReadonlyArray<Fn>
  readonly checks: ReadonlyArray<{ readonly rule: RuleOf<'check'>; readonly to: Path }>
  readonly adoptions: ReadonlyArray<Adoption>
  /** The lenses that its rules have as their targets. */
  readonly lenses: ReadonlyArray<Lens>
  readonly unwrapped: ReadonlyArray<Path>
  readonly unused: ReadonlyArray<Path>
  readonly env: boolean
  readonly keepsNulls: boolean
  readonly only: Selection | undefined
}

type Kind = Claim['rule']['kind']

export type PendingOf<K extends Kind> = Pending & { readonly claim: { readonly rule: { readonly kind: K } } }

export const isOfKind = <K extends Kind>(pending: Pending, ...kinds: ReadonlyArray<K>): pending is PendingOf<K> =>
  kinds.includes(pending.claim.rule.kind as K)

/** Whether a rule says what fills its path. Of these, the last wins. */
export const isFiller = (pending: Pending): boolean =>
  isOfKind(pending, 'field', 'computed', 'constant', 'lookup', 'parent', 'skip', 'keyBy', 'groupBy', 'ungroup')

/** Whether a link can fill its path. */
export const isLive = ({ claim: { rule } }: Pending): boolean => rule.kind === 'link' && !rule.oneWay

export const isBeneath = ({ rest }: Pending): boolean => rest.length > 0

export const pathsOf = (from: ReadonlyArray<From>): ReadonlyArray<Path> =>
  from.flatMap((origin) => ('path' in origin ? [origin.path] : []))

export const loopsOf = (path: Path): number => path.filter(isTraversal).length

export const traversalsIn = ({ claim }: Pending): number => loopsOf(claim.to)

/** Rules of one place in rising precedence: an outer draft's wins, then one for a key or an index over one for all, then the later. */
export const byPrecedence = <P extends Pending>(rules: ReadonlyArray<P>): ReadonlyArray<P> =>
  rules.length < 2 ? rules : [...rules].sort((a, b) => b.root - a.root || traversalsIn(b) - traversalsIn(a))

/** The rules of the given kinds at the very path that they have been carried to. */
export const rulesAt = <K extends Kind>(
  rules: ReadonlyArray<Pending>,
  ...kinds: ReadonlyArray<K>
): ReadonlyArray<PendingOf<K>> =>
  rules.filter((pending): pending is PendingOf<K> => pending.rest.length === 0 && isOfKind(pending, ...kinds))
