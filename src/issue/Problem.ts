import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'

/**
 * What is wrong with a definition.
 *
 * - `no_source`: nothing fills a target field
 * - `mismatch`: the source's type does not fit the target's
 * - `absence`: the source may be absent and the target may not
 * - `ambiguous`: there are two candidates
 * - `bad_path`: a path is malformed or names nothing
 * - `conflict`: rules or options that cannot hold together
 * - `unread`: under `strict`, a source field that nothing reads
 * - `one_way`: in an inverted draft, a field that a one-way rule left behind
 */
export type ProblemCode =
  'no_source' | 'mismatch' | 'absence' | 'ambiguous' | 'bad_path' | 'conflict' | 'unread' | 'one_way'

/** One fault in a draft, found when it is built. */
export interface Problem {
  readonly code: ProblemCode
  /** The path, in the syntax of rules: in the target, or for a fault of the source, in the source. */
  readonly path: string
  /** What is wrong, and the rule or option that would fix it. */
  readonly message: string
}

/** Every fault in a draft. */
export type Problems = ReadonlyNonEmptyArray<Problem>
