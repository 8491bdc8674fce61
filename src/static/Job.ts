import type { Found } from './names.js'
import type { Walk } from './Walk.js'

/**
 * A target path that is still to be checked, with the sources that match it by name. The compiler follows types only
 * a hundred deep, so no type here calls itself for a part: it gives a job, and `run.ts` takes them level by level.
 */
export interface Job<
  Auto = Found,
  T = unknown,
  Optional = unknown,
  Rs = unknown,
  P extends string = string,
  W extends Walk = Walk,
  Views = unknown
> {
  readonly auto: Auto
  readonly target: T
  readonly optional: Optional
  readonly rules: Rs
  readonly path: P
  readonly walk: W
  readonly views: Views
}

/**
 * Makes a job from finished arguments. A `Job<...>` with an alias among them would hold on to all the parameters around
 * it instead: equal jobs would differ, and TypeScript 5.4 would take twice as long for each level. So too `WalkOf` and `FoundOf`.
 */
export type JobOf<Auto, T, Optional, Rs, P extends string, W extends Walk, Views> = 0 extends 0
  ? Job<Auto, T, Optional, Rs, P, W, Views>
  : never

/** One way to fill a path: the jobs that it takes. */
export interface Way<Found = unknown> {
  readonly found: Found
}

/** What has been found as a way, unless it has a gap. */
export type Gapless<Found> = [Extract<Found, string>] extends [never] ? Way<Found> : never

/** Ways of which one has to be free of gaps, what is reported if none is, and what if they are too deep to check. */
export interface Choice<Ways extends Way = Way, Otherwise = unknown, Unchecked = unknown> {
  readonly ways: Ways
  readonly otherwise: Otherwise
  readonly unchecked: Unchecked
}

/** Says that an object's fields do not read those of its source one to one, so that its reads have to be traced. */
export interface Uneven {
  readonly uneven: true
}

/** A source path that no rule can name. */
export type Nowhere = [-1]

/** The target path of a job that is run without its paths. */
export type Unnamed = '?'
