import type { ChildOf } from '../../optic/PathTypes.js'
import type { Lost, Norm } from '../Norm.js'
import type { IsByType } from './ValueTypes.js'

/** A codec as far as a derivation can see into it. */
export type Visible<C> = C extends { readonly _tag: 'UnionType'; readonly types: ReadonlyArray<infer Member> }
  ? Visible<Member>
  : C extends { readonly _tag: 'bifocal/Option'; readonly item: infer Item }
    ? Visible<Item>
    : C extends { readonly _tag: infer Tag }
      ? Tag extends 'AnyDictionaryType' | 'AnyArrayType'
        ? never
        : C
      : C extends { readonly _O: unknown }
        ? IsByType<C> extends true
          ? C
          : never
        : C

export type Holding<Segment> = {
  readonly kind:
    | 'wild'
    | (Segment extends string ? 'object' : Segment extends number ? 'tuple' : Segment extends boolean ? string : never)
}

/** The codecs at a path, where it leads through declared fields, `[]`, `{}` and the indexes of tuples alone. */
export type Reached<C, Path> = Path extends readonly [infer Head, ...infer Rest]
  ? Reached<Exclude<ChildOf<Extract<Norm<Visible<C>>, Holding<Head>>, Head>, Lost>, Rest>
  : C
