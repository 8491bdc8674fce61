import type { Nil, Norm, Present, PresentValue, Top, Unbranded } from '../shape/Norm.js'
import type { Has, IsUnion } from './Has.js'
import type { Gap, Here, Setting, Walk } from './Walk.js'

/** The static side of `match/absence.ts`. */

export type Admits<T, Optional> = Optional extends true
  ? true
  : Has<Extract<Norm<T>, Nil | Top | { readonly kind: 'wild' }>>

export type HasZero<T, Member = Present<T>> =
  IsUnion<Member> extends true
    ? [PresentValue<T>] extends [boolean]
      ? true
      : false
    : Member extends { readonly kind: 'list' | 'dict' }
      ? true
      : Member extends { readonly kind: 'leaf'; readonly A: infer A }
        ? Has<Extract<'' | 0 | 0n | false | Uint8Array, Unbranded<A>>>
        : false

/** Whether absence has somewhere to go. `Kinds` are the rules that count. */
export type Settles<T, Optional, Rs, X extends Setting, Kinds> = true extends
  Admits<T, Optional> | Has<Here<Rs, Kinds>> | X['patch'] | (X['zero'] extends true ? HasZero<T> : false)
  ? true
  : false

export type AbsenceGap<T, Optional, Rs, P extends string, X extends Setting, W extends Walk> = true extends
  W['lenient'] | Settles<T, Optional, Rs, X, 'default' | 'required'>
  ? never
  : Gap<P, 'its source may be absent; add withDefault or required'>
