import type { Fills, Marks, Notes, SubjectOf } from '../draft/Draft.js'
import type { IsTwoWay } from '../draft/StepTypes.js'
import type { ChildOf, Loops, NextSegments, Print } from '../optic/PathTypes.js'
import type { Present } from '../shape/Norm.js'
import type { Fill } from './match.js'
import type { Append, Found } from './names.js'
import type { Gap, Has, IsUnion, Link, Pendings, Walk } from './Walk.js'

export type Flag<O, Name extends string, Value> = O extends { readonly [K in Name]: Value } ? true : false

export interface SettingOf<S, O, R, Patch extends boolean, Trace extends boolean> {
  readonly source: S
  readonly rules: R
  readonly loose: Flag<O, 'naming', 'loose'>
  readonly flatten: Flag<O, 'flatten', true>
  readonly coerce: Flag<O, 'coerce', true>
  readonly zero: Has<SubjectOf<R, 'inverted'>> extends true ? false : Flag<O, 'missing', 'zero'>
  readonly patch: Patch
  readonly inverted: Has<SubjectOf<R, 'inverted'>>
  readonly trace: Trace
  readonly plain: true extends Trace | Has<SubjectOf<R, 'inverted'>> ? false : true
  readonly hidden: SubjectOf<R, 'hidden'>
}

/** The gaps of a draft as text, and with `Trace`, a `Link` for each read. */
export type Walked<S, T, O, R, Patch extends boolean, Trace extends boolean> = Fill<
  Found<[], S>,
  T,
  false,
  Pendings<R>,
  '',
  SettingOf<S, O, R, Patch, Trace>,
  Walk<never, Has<SubjectOf<R, 'inverted'>>, never, SubjectOf<R, 'sealed'>>
>

export type Wholes<Links> = Links extends Link<infer From, unknown, true> ? From : never

export type Touched<Links> = Links extends Link<infer From, unknown, unknown> ? From : never

export type UnreadIn<
  C,
  Path extends ReadonlyArray<unknown>,
  Read,
  Whole,
  Segment = NextSegments<Present<C>>
> = Path extends Whole
  ? never
  : Segment extends unknown
    ? [
        Extract<
          Read | Whole,
          readonly [...Path, Segment extends true ? true | number : Segment, ...ReadonlyArray<unknown>]
        >
      ] extends [never]
      ? Segment extends string
        ? Gap<Print<Append<Path, Segment>>, 'nothing reads this source field; add unused'>
        : never
      : UnreadIn<ChildOf<Present<C>, Segment>, [...Path, Segment], Read, Whole>
    : never

/** Under `strict`, the gaps and the source fields that nothing reads. */
export type Strictly<S, R, Result> =
  Extract<Result, string> | UnreadIn<S, [], Touched<Result>, Wholes<Result> | SubjectOf<R, 'unused'>>

/** Whether an option that matching depends on is known only at run time. */
export type IsVague<O> = true extends {
  [K in keyof O & ('naming' | 'flatten' | 'coerce' | 'missing')]: IsUnion<O[K]>
}[keyof O & ('naming' | 'flatten' | 'coerce' | 'missing')]
  ? true
  : false

/** Everything that stops a draft from being built, as text that names the path. */
export type Gaps<S, T, O, R, Patch extends boolean = false> = true extends Has<SubjectOf<R, 'dynamic'>> | IsVague<O>
  ? never
  : [Flag<O, 'strict', true>, Has<SubjectOf<R, 'inverted' | 'only'>>] extends [true, false]
    ? Strictly<S, R, Walked<S, T, O, R, Patch, true>>
    : Extract<Walked<S, T, O, R, Patch, false>, string>

export type TargetsOf<Links, From> =
  Links extends Link<From, infer To, unknown>
    ? Loops<From> extends []
      ? To
      : Exclude<To, `${string}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}]${string}`>
    : never

/** The source paths that feed more than one target. */
export type Forks<Links, From = Exclude<Touched<Links>, []>> = From extends unknown
  ? true extends IsUnion<TargetsOf<Links, From>>
    ? Notes<'forked', Print<From>>
    : never
  : never

/** What the compiler knows of a `field` that `invert` has flipped. */
export interface Derived<To, How, From> extends Fills<To, How, [From], false> {
  readonly derived: true
}

/** What a rule becomes in the inverse: itself flipped, or the mark that it leaves. */
export type Flip<R> =
  R extends Fills<infer To, infer How, infer From, unknown>
    ? | Notes<'hidden', To>
      | ([How, From] extends ['copy' | 'step', readonly [infer Path extends ReadonlyArray<unknown>]]
          ? Loops<Path> extends Loops<To>
            ? Derived<Path, How, To>
            : never
          : never)
    : R extends Marks<'modify' | 'when', infer To>
      ? Notes<'sealed', To>
      : R extends Marks<'nest', infer To>
        ? Notes<'unwrap', To>
        : R extends Notes<'unwrap', infer From>
          ? Marks<'nest', From>
          : R extends Notes<'modifyAll', infer Subject>
            ? Notes<'modified', Subject>
            : R extends Notes<'convert', readonly [infer From, infer To, infer TwoWay, unknown]>
              ? Notes<'convert', [To, From, TwoWay extends true ? true : 'flipped one-way', false]>
              : R extends Notes<'variant', readonly [infer To, infer From, infer Step]>
                ? Notes<
                    'variant',
                    [
                      From,
                      To,
                      Step extends undefined | 'flipped' ? Step : IsTwoWay<Step> extends true ? 'flipped' : null
                    ]
                  >
                : Extract<R, { readonly rule: 'dynamic' }>

export type FlippedKeys<R, Links> =
  R extends Marks<'keys', infer To> ? Marks<'keys', Touched<Extract<Links, { readonly to: Print<To> }>>> : never

/** The rules of the inverse of a draft. */
export type Inverse<S, T, O, R> =
  Exclude<Walked<S, T, O, R, false, true>, string> extends infer Links
    ? Flip<R> | Forks<Links> | FlippedKeys<R, Links> | Notes<'inverted', true>
    : never
