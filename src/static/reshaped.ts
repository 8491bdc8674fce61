import type { Looping } from '../draft/Draft.js'
import type { ToLastLoop } from '../draft/ElementTypes.js'
import type { Join, Loops, UpToLoop } from '../optic/PathTypes.js'
import type { Lost, Of, Present, PresentValue } from '../shape/Norm.js'
import type { Has, IsUnion } from './Has.js'
import type { JobOf } from './Job.js'
import type { FoundOf, Lifted, Squash, View } from './names.js'
import type { FilterGaps, Filtering, KeyGaps, Scoped } from './parts.js'
import type { NamesOf } from './selected.js'
import type { Above, Beneath, Down, Gap, Here, Pending, Resolve, Setting, Traced, Walk, WalkOf } from './Walk.js'

/** The static side of `keyBy`, `groupBy` and `ungroup`. */

/** In the scopes, the path of the rows of the group that is in hand. */
export interface Grouped<Row = unknown> {
  readonly grouped: Row
}

export type GroupOf<W extends Walk> = Extract<W['scopes'], Grouped>['grouped'] extends infer Row ? Row : never

/** Rules whose target paths have a loop for each of `Element`'s, so that they count those in hand as any other rule does. */
export type Relooped<Rs, Element> =
  Rs extends Pending<infer Rest extends ReadonlyArray<unknown>, infer Rule>
    ? Pending<Rest, Omit<Rule, 'to'> & { readonly to: [...Extract<Looping<Element>, ReadonlyArray<unknown>>, ...Rest] }>
    : never

export type CodecAt<Path, X extends Setting, W extends Walk> = Exclude<Resolve<X['source'], Path, W['scopes']>, Lost>

export type ViewsAt<Path, X extends Setting, W extends Walk, Kind = 'object' | 'dict'> = Path extends unknown
  ? Present<CodecAt<Path, X, W>> extends infer Member
    ? Member extends { readonly kind: Kind }
      ? Lifted<View<Path, Member, ''>, X>
      : never
    : never
  : never

export type Outside<W extends Walk, Group, Lenient = W['lenient']> = WalkOf<
  Exclude<W['scopes'], Grouped> | Group,
  Lenient,
  W['recurs'],
  W['seals']
>

/** The elements that an `ungroup` goes through, which are those that have more loops than the first `Depth`. */
export type Levels<Element, Depth> = Element | Above<Element> extends infer Path
  ? Path extends readonly [...ReadonlyArray<unknown>, boolean]
    ? [UpToLoop<Path, Depth>] extends [never]
      ? never
      : Path
    : never
  : never

export type ElementJob<
  How,
  Element,
  Scopes,
  Item,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk
> = How extends 'groupBy'
  ? JobOf<
      never,
      Item,
      false,
      Rs,
      P,
      Outside<W, Grouped<Element>>,
      [Present<Item>] extends [{ readonly kind: 'list' }] ? never : ViewsAt<Element, X, W>
    >
  : [IsUnion<Scopes>, IsUnion<Present<Item>>, Present<Item>] extends [true, false, { readonly kind: 'object' }]
    ? JobOf<never, Item, false, Rs, P, Outside<W, never>, ViewsAt<Scopes, X, W, 'object'>>
    : JobOf<FoundOf<Element, CodecAt<Element, X, W>>, Item, false, Rs, P, Outside<W, never>, never>

/** The key of a dictionary, which is text in a record even if it is read as a number. */
export type KeyGap<Target, Key, Rs, P extends string, W extends Walk> = Target extends {
  readonly key: infer Wanted
  readonly A: infer A
}
  ? [
      PresentValue<Key>,
      PresentValue<Wanted>,
      A extends ReadonlyMap<unknown, unknown> ? 'map' : 'record',
      Here<Rs, 'keys'>
    ] extends [number, string, 'record', never]
    ? never
    : KeyGaps<Of<PresentValue<Key>>, Wanted, Rs, P, W>
  : never

export type Sifted<Element, Rs, X extends Setting, W extends Walk> = [Here<Rs, 'present'>] extends [never]
  ? W
  : Scoped<W, Element, Present<CodecAt<Element, X, W>>>

/** The gaps and the job of a collection that one of these rules fills. */
export type Reshaped<Rule, Target, Rs, P extends string, X extends Setting, W extends Walk> = Rule extends {
  readonly how: infer How
  readonly from: readonly [infer From]
  readonly to: infer To
}
  ? [ToLastLoop<From>, Target] extends [infer Element, { readonly kind: infer Kind; readonly item: infer Item }]
    ? [Element] extends [never]
      ? Gap<P, `${How & string} needs a path into the elements of a collection`>
      : [How, Kind] extends ['keyBy', 'list'] | ['ungroup', 'dict']
        ? Gap<P, `${How & string} cannot fill this kind of collection`>
        : | (How extends 'ungroup'
              ? Traced<X, Element, never, false>
              : From extends unknown
                ? Traced<X, From, never, true>
                : never)
          | (Rule extends { readonly derived: true } ? never : KeyGap<Target, CodecAt<From, X, W>, Rs, P, W>)
          | FilterGaps<CodecAt<Element, X, W>, Rs, P>
          | ElementJob<
              How,
              Element,
              How extends 'ungroup' ? Levels<Element, Loops<To>> : Element,
              Item,
              Relooped<Down<Rs, boolean>, Element> | Filtering<Rs>,
              Join<P, Kind extends 'list' ? true : false>,
              X,
              Sifted<
                Element,
                Rs,
                X,
                GroupOf<W> extends Element ? ([GroupOf<W>] extends [never] ? W : Outside<W, never, true>) : W
              >
            >
    : Target extends { readonly kind: 'wild' } | { readonly fields: unknown }
      ? never
      : Gap<P, `${How & string} needs a collection`>
  : never

/** The loops that a rule goes through at its own place. */
export type OwnLoops<How> = How extends 'ungroup' ? [0, 0] : How extends 'keyBy' | 'groupBy' ? [0] : []

/** The paths beneath the rules that reshape. */
export type Covered<Rs> = Rs extends {
  readonly rest: infer Rest extends ReadonlyArray<unknown>
  readonly rule: { readonly how: 'keyBy' | 'groupBy' | 'ungroup' }
}
  ? { readonly rest: readonly [...Rest, unknown, ...ReadonlyArray<unknown>] }
  : never

/** The rules on the elements of a list that have fewer loops than it needs, and so read the rows of its group. */
export type OfRows<Rs, Row> = [Row] extends [never] ? never : Short<Exclude<Rs, Covered<Rs>>, Row>

export type Short<Rs, Row> = Rs extends {
  readonly rest: readonly [true, ...ReadonlyArray<unknown>]
  readonly rule: {
    readonly rule: 'fill'
    readonly how: infer How
    readonly to: infer To
    readonly from: ReadonlyArray<infer From>
  }
}
  ? From extends readonly [...Extract<Row, ReadonlyArray<unknown>>, ...ReadonlyArray<unknown>]
    ? Loops<From> extends readonly [...Loops<To>, ...OwnLoops<How>, ...ReadonlyArray<0>]
      ? never
      : Rs
    : never
  : never

/** Whether a place beneath a group is a list of its rows. `Auto` is the collections that it could have instead. */
export type IsRows<Auto, T, Rs, Row> = [Has<Row>, IsUnion<Present<T>>, Present<T>, Auto] extends [
  true,
  false,
  { readonly kind: 'list' },
  never
]
  ? Has<Exclude<Beneath<Rs>, { readonly rest: readonly [true, ...ReadonlyArray<unknown>] }>> extends true
    ? false
    : true
  : false

/** Whether the elements of such a list read anything of a row, by a rule or by a name. */
export type ReadsRows<T, Rs, X extends Setting, W extends Walk> = Has<
  | Beneath<Rs, 'fill'>
  | Extract<Squash<NamesOf<Present<T>>>, Squash<NamesOf<{ readonly item: CodecAt<GroupOf<W>, X, W> }>>>
>

/** The job of the elements of such a list. What a left join leaves absent is checked as it runs. */
export type Rows<Target, Rs, P extends string, X extends Setting, W extends Walk, Row = GroupOf<W>> = Target extends {
  readonly item: infer Item
}
  ? | FilterGaps<CodecAt<Row, X, W>, Rs, P>
    | JobOf<
        FoundOf<Row, CodecAt<Row, X, W>>,
        Item,
        false,
        Relooped<Down<Rs, true>, Row>,
        Join<P, true>,
        Outside<W, never, true>,
        never
      >
  : never
