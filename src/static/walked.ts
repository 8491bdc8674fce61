import type { Lensed, SubjectOf } from '../draft/Draft.js'
import type { Print } from '../optic/PathTypes.js'
import type { JobOf } from './Job.js'
import type { FoundOf } from './names.js'
import type { Run } from './run.js'
import type { Has, IsUnion } from './Has.js'
import type { Above, Link, Pendings, Touched, WalkOf } from './Walk.js'

/** Starts the walk over a draft. */

export type Flag<O, Name extends string, Value> = O extends { readonly [K in Name]: Value } ? true : false

/** The lenses that rules read through, of whose paths the compiler knows nothing. */
export type Lenses<R> = R extends { readonly from: readonly [infer Origin] } ? Extract<Origin, Lensed<unknown>> : never

export type IsStrict<O, R> =
  Has<SubjectOf<R, 'inverted' | 'only'> | Lenses<R>> extends true ? false : Flag<O, 'strict', true>

export type ParentKeys<R> = R extends {
  readonly how: 'parent'
  readonly to: readonly [...ReadonlyArray<unknown>, infer Key]
}
  ? Key
  : never

export interface SettingOf<S, O, R, Patch extends boolean, Trace extends boolean> {
  readonly source: S
  readonly rules: R
  readonly loose: Flag<O, 'naming', 'loose'>
  readonly flatten: Flag<O, 'flatten', true>
  readonly coerce: Flag<O, 'coerce', true>
  readonly zero: Has<SubjectOf<R, 'inverted'>> extends true ? false : Flag<O, 'missing', 'zero'>
  readonly strict: IsStrict<O, R>
  readonly quick: true extends Flag<O, 'flatten', true> | IsStrict<O, R> | Has<ParentKeys<R> | SubjectOf<R, 'modified'>>
    ? false
    : true
  readonly patch: Patch
  readonly inverted: Has<SubjectOf<R, 'inverted'>>
  readonly trace: Trace
  readonly hidden: SubjectOf<R, 'hidden'>
  readonly parents: ParentKeys<R>
  readonly modified: SubjectOf<R, 'modified'>[0 & keyof SubjectOf<R, 'modified'>]
  readonly forks: Print<SubjectOf<R, 'forked'>>
  readonly aboveForks: Print<SubjectOf<R, 'forked'> | Above<SubjectOf<R, 'forked'>>>
}

/** The gaps of a draft as text, and with `Trace`, a `Link` for each read. Reads at the source paths `Bound` are traced one by one. */
export type Walked<S, T, O, R, Patch extends boolean, Trace extends boolean, Bound = never> = Run<
  // While any of these is a type parameter, this waits, and so does the run.
  [S, T, O, R] extends [unknown, unknown, unknown, unknown]
    ? JobOf<
        FoundOf<[], S>,
        T,
        false,
        Pendings<R>,
        '',
        WalkOf<never, Has<SubjectOf<R, 'inverted'>>, false, SubjectOf<R, 'sealed'>>,
        never
      >
    : never,
  SettingOf<S, O, R, Patch, Trace>,
  Bound | Above<SubjectOf<R, 'hidden' | 'unwrap' | 'unused'>>
>

export type Inside<Path> =
  Path extends ReadonlyArray<unknown> ? readonly [...Path, unknown, ...ReadonlyArray<unknown>] : never

export type Among<Path, Texts> = Path extends unknown ? (Print<Path> extends Texts ? Path : never) : never

/** The paths that are read inside one that was passed over. */
export type ReadWithin<Links> = Extract<
  Touched<Links>,
  Inside<Among<Above<Touched<Links>>, Print<Touched<Extract<Links, { readonly whole: 'passed' }>>>>>
>

/** A path, and four levels beneath it: a recursive type has no last one. */
export type AtOrBeneath<Path> =
  Path extends ReadonlyArray<unknown> ? readonly [...Path, unknown?, unknown?, unknown?, unknown?] : never

export type Shared<
  Links extends Link,
  Groups = { [L in Links as Print<L['from']>]: true extends IsUnion<L['to']> ? L['from'] : never }
> = Groups[keyof Groups]

/** The source paths at which what was passed over has to be traced after all, since something else reads there too. */
export type Overlaps<Links extends Link, Inner = ReadWithin<Links>> = Above<Inner> | AtOrBeneath<Inner | Shared<Links>>

/** A link for each read of a draft, or for a part of it that nothing else reads in. */
export type LinksOf<S, T, O, R, Patch extends boolean = false> =
  Extract<Walked<S, T, O, R, Patch, true>, Link> extends infer Links extends Link
    ? [Overlaps<Links>] extends [never]
      ? Links
      : Extract<Walked<S, T, O, R, Patch, true, Overlaps<Links>>, Link>
    : never
