import type { At, Join, Print, Selected, Selector } from '../optic/PathTypes.js'
import type { Lost, Present } from '../shape/Norm.js'
import type { Has } from './Has.js'
import type { JobOf } from './Job.js'
import type { Found, Squash } from './names.js'
import type { Beneath, Down, Heads, Pending, Walk } from './Walk.js'

/** The static side of `match/pairs/selected.ts`. */

/** The selectors whose elements rules make. */
export type Making<Rs> = Extract<
  Heads<Exclude<Beneath<Rs, 'fill' | 'default'>, { readonly rule: { readonly how: 'skip' | 'parent' } }>>,
  Selector
>

/** A job for each element that a selector makes. Its value is the default of its field. */
export type MadeBy<Item, Rs, P extends string, W extends Walk, By = Making<Rs>> = By extends Selector
  ? JobOf<
      never,
      Selected<Item, By>,
      true,
      Down<Rs, By | true> | Pending<[By['field']], { readonly rule: 'default' }>,
      Join<P, By>,
      W,
      never
    >
  : never

/** In a list that has a source, a job for each place beneath a selector that a rule fills. */
export type FilledBy<Item, Rs, P extends string, W extends Walk> =
  Rs extends Pending<
    readonly [infer By extends Selector, ...infer Rest],
    infer Rule extends { readonly rule: 'fill'; readonly how: 'copy' }
  >
    ? Rest extends readonly [string, ...ReadonlyArray<string>]
      ? JobOf<
          never,
          Exclude<At<Selected<Item, By>, Rest>, Lost>,
          true,
          Pending<[], Rule>,
          Print<Rest, Join<P, By>>,
          W,
          never
        >
      : never
    : never

export type NamesOf<Member> = Member extends { readonly item: infer Item }
  ? Present<Item> extends infer Each
    ? Each extends { readonly fields: infer Fields }
      ? keyof Fields
      : never
    : never
  : never

/** The matches but for a list that only shares its name with one that selectors fill. */
export type Alike<Auto, Rs, Loose, By extends Selector = Making<Rs>> = [By] extends [never]
  ? Auto
  : Auto extends Found<unknown, infer C>
    ? [Extract<Present<C>, { readonly kind: 'list' | 'tuple' }>] extends [never]
      ? Auto
      : Has<
            Loose extends true
              ? Exclude<Squash<By['field']>, Squash<NamesOf<Present<C>>>>
              : Exclude<By['field'], NamesOf<Present<C>>>
          > extends true
        ? never
        : Auto
    : never
