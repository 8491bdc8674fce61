import type { Option } from 'fp-ts/lib/Option.js'
import type * as t from 'io-ts'
import type { OptionC } from '../codecs/containers.js'
import type { AsCodec, Several } from './How.js'
import type { IsByType } from './ValueTypes.js'

/** The static side of `options.ts`. */

export type NilTag = { readonly _tag: 'NullType' | 'UndefinedType' | 'VoidType' }

export type PresentMembers<Members, Done extends ReadonlyArray<unknown> = []> = Members extends readonly [
  infer First,
  ...infer Rest
]
  ? PresentMembers<Rest, [PresentCodec<First>] extends [never] ? Done : [...Done, PresentCodec<First>]>
  : Done

/** Whether the null or undefined in a codec can be taken out of it. */
export type HasNil<C> = C extends NilTag
  ? true
  : C extends { readonly _tag: 'UnionType'; readonly types: ReadonlyArray<infer Member> }
    ? HasNil<Member>
    : C extends { readonly _tag: 'ReadonlyType'; readonly type: infer Inner }
      ? HasNil<Inner>
      : IsByType<C> extends true
        ? [Extract<C['_A' & keyof C], null | undefined>] extends [never]
          ? never
          : true
        : never

/** A codec without its null and undefined. */
export type PresentCodec<C> = [HasNil<C>] extends [never]
  ? C
  : C extends NilTag
    ? never
    : C extends { readonly types: infer Members }
      ? PresentMembers<Members> extends infer Left
        ? Left extends Several
          ? t.UnionC<Left>
          : Left extends [infer Only]
            ? Only
            : never
        : never
      : C extends { readonly _tag: 'ReadonlyType'; readonly type: infer Inner }
        ? t.ReadonlyC<AsCodec<PresentCodec<Inner>>>
        : t.Type<Exclude<C['_A' & keyof C], null | undefined>, Exclude<C['_O' & keyof C], null | undefined>, unknown>

export type AsOption<C extends t.Mixed> = unknown extends C['_A']
  ? OptionC<C>
  : [C['_A']] extends [Option<unknown>]
    ? [C['_O']] extends [Option<infer Written>]
      ? t.Type<C['_A'], Written | null, unknown>
      : C
    : OptionC<C>
