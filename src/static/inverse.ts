import type { Fills, Marks, Notes } from '../draft/Draft.js'
import type { IsTwoWay } from '../draft/StepTypes.js'
import type { Loops, Print } from '../optic/PathTypes.js'
import type { IsUnchecked } from './gaps.js'
import type { Has, IsUnion } from './Has.js'
import type { Link, Touched } from './Walk.js'
import type { Inside, LinksOf } from './walked.js'

/** The static side of `invert`: the rules of the draft that goes the other way. */

/** The targets of one source path. Each element of a list may go to a position of its own. */
export type TargetsOf<Links extends Link> =
  Loops<Links['from']> extends []
    ? Links['to']
    : Exclude<Links['to'], `${string}${0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9}]${string}`>

/** A target that holds another target of the same source is only the way to it. */
export type Innermost<To, All = To> = To extends string
  ? Has<Extract<All, `${To}${'.' | '['}${string}`>> extends true
    ? never
    : To
  : never

export type Fork<Links extends Link> =
  true extends IsUnion<Links['to']>
    ? true extends IsUnion<Innermost<TargetsOf<Links>>>
      ? Exclude<Links['from'], []>
      : never
    : never

/** The source paths that feed more than one target. Links are grouped as the keys of a mapped type are. */
export type Forks<Links extends Link, Groups = { [L in Links as Print<L['from']>]: Fork<L> }> = Groups[keyof Groups]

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

export type Skipped<R> = R extends Fills<infer To, 'skip', unknown, unknown> ? To : never

export type Forked<From> = From extends unknown ? Notes<'forked', From> : never

/** The rules of the inverse of a draft. */
export type Inverse<S, T, O, R> =
  | Flip<Exclude<R, { readonly to: Inside<Skipped<R>> }>>
  | Notes<'inverted', true>
  | (IsUnchecked<S, O, R> extends true
      ? never
      : LinksOf<S, T, O, R> extends infer Links extends Link
        ? Forked<Forks<Links>> | FlippedKeys<R, Links>
        : never)
