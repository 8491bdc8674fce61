import type { Selection } from '../../draft/Recipe.js'
import type { Rule, RuleOf } from '../../draft/Rule.js'
import type { Path } from '../../optic/path.js'
import type { Shape } from '../../shape/Shape.js'

/** Where a rule reads: a path, or an optic that is not one of ours. */
export type Origin = { readonly path: Path } | { readonly optic: object }

/** A rule with a target path, on its way down to that path. */
export interface Pending {
  readonly rule: Rule
  readonly to: Path
  /** What is left of `to`. */
  readonly rest: Path
  /** More than one for `firstOf`; none for a rule that reads nothing, or the whole source. */
  readonly from: ReadonlyArray<Origin>
  /** Whether `invert` derived it. */
  readonly derived: boolean
}

/** A `parent` rule. It holds wherever `owner` is built. */
export interface Adoption {
  readonly rule: Rule
  readonly owner: Shape
  /** From the owner to the field that refers back to it. */
  readonly path: Path
}

/** A path of an inverted draft, and why nothing is read back through it. */
export interface Barrier {
  readonly path: Path
  readonly reason: string
}

/** What the rules of a forward draft mean for its inverse. */
export interface Barriers {
  /** Source paths that matching may not use: they did not come from the field of that name. */
  readonly hidden: ReadonlyArray<Barrier>
  /** Source paths that were changed on the way, with all beneath them. */
  readonly sealed: ReadonlyArray<Barrier>
  /** Target paths that fed more than one field. */
  readonly forked: ReadonlyArray<Barrier>
  readonly modifiers: ReadonlyArray<RuleOf<'modifyAll'>>
}

/** The rules of a draft, parsed, checked and sorted by how they are found. */
export interface Rulebook {
  readonly pending: ReadonlyArray<Pending>
  readonly converts: ReadonlyArray<RuleOf<'convert'>>
  readonly variants: ReadonlyArray<RuleOf<'variant'>>
  readonly modifiers: ReadonlyArray<RuleOf<'modifyAll'>>
  readonly checks: ReadonlyArray<{ readonly rule: RuleOf<'check'>; readonly to: Path }>
  readonly adoptions: ReadonlyArray<Adoption>
  readonly unwrapped: ReadonlyArray<Path>
  readonly unused: ReadonlyArray<Path>
  readonly env: boolean
  readonly keepsNulls: boolean
  readonly only: Selection | undefined
  /** Set for an inverted draft. */
  readonly barriers: Barriers | undefined
}

const FILLERS: ReadonlySet<Rule['kind']> = /* @__PURE__ */ new Set([
  'field',
  'computed',
  'constant',
  'lookup',
  'parent',
  'skip'
])

/** Whether a rule says what fills its path. Of these, the last wins. */
export const isFiller = ({ rule }: Pending): boolean => FILLERS.has(rule.kind)

export const pathsOf = (from: ReadonlyArray<Origin>): ReadonlyArray<Path> =>
  from.flatMap((origin) => ('path' in origin ? [origin.path] : []))

/** The rules of the given kinds at the very path that they have been carried to. */
export const rulesAt = <K extends Rule['kind']>(
  rules: ReadonlyArray<Pending>,
  ...kinds: ReadonlyArray<K>
): ReadonlyArray<RuleOf<K>> =>
  rules.flatMap(({ rule, rest }) => (rest.length === 0 && kinds.includes(rule.kind as K) ? [rule as RuleOf<K>] : []))
