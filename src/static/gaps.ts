import type { SubjectOf } from '../draft/Draft.js'
import type { Print } from '../optic/PathTypes.js'
import type { Unread } from './unread.js'
import type { Has, IsUnion } from './Has.js'
import type { Gap } from './Walk.js'
import type { IsStrict, LinksOf, Walked } from './walked.js'

/** Whether an option that matching depends on is known only at run time. */
export type IsVague<O> = true extends {
  [K in keyof O & ('naming' | 'flatten' | 'coerce' | 'missing')]: IsUnion<O[K]>
}[keyof O & ('naming' | 'flatten' | 'coerce' | 'missing')]
  ? true
  : false

export type IsUnchecked<S, O, R> = true extends
  Has<SubjectOf<R, 'dynamic'>> | IsVague<O> | (unknown extends S ? true : false)
  ? true
  : false

export type RuledPaths<R> = R extends {
  readonly rule: 'fill' | 'default'
  readonly to: infer To
  readonly derived?: undefined
}
  ? Print<To>
  : never

/** In an inverted draft, the fields that were dropped in regrouping and that no rule at, above or beneath them fills. */
export type Unfilled<Path, R, Ruled extends string = RuledPaths<R>> = Path extends string
  ? Path extends Ruled | `${Ruled}${'.' | '[' | '{'}${string}`
    ? never
    : Has<Extract<Ruled, `${Path}${'.' | '[' | '{'}${string}`>> extends true
      ? never
      : Gap<Path, 'nothing maps back to it'>
  : never

/** Everything that stops a draft from being built, as text that names the path. With `Trace`, it shares the walk of `Inverse`. */
export type Gaps<S, T, O, R, Patch extends boolean = false, Trace extends boolean = false> =
  IsUnchecked<S, O, R> extends true
    ? never
    : IsStrict<O, R> extends true
      ? Extract<Walked<S, T, O, R, Patch, true>, string> | Unread<S, LinksOf<S, T, O, R, Patch>, SubjectOf<R, 'unused'>>
      : | Extract<Walked<S, T, O, R, Patch, Trace>, string>
        | (Patch extends true ? never : Unfilled<SubjectOf<R, 'dropped'>, R>)
