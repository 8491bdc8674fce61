import type { Present, Untagged, ValueOf } from '../shape/Norm.js'
import type { Fill } from './fill.js'
import type { Choice, Gapless, Job, Nowhere, Uneven, Unnamed, Way, JobOf } from './Job.js'
import type { Found, View, FoundOf } from './names.js'
import type { Structured } from './pair.js'
import type { Has, IsUnion } from './Has.js'
import type { Link, Setting, Starts, Traced, WalkOf } from './Walk.js'

/**
 * Runs jobs, a level at a time. A job that no rule reaches is first run without its paths: then equal pairs of codecs
 * are one type, which the compiler checks once. It is run again with them only if that finds something to report.
 */

/** The levels of objects and collections that are checked. */
export type MaxLevels = 64

/** The untagged unions, one inside another, whose members are tried. */
export type MaxChoices = 3

export type Count = ReadonlyArray<0>

/** A pair of types that has been checked. Only codecs without a tag can recur. */
export interface Met<in out A = never, in out B = never, in out How = never> {
  readonly met: (a: A, b: B, how: How) => [A, B, How]
}

export type MetIn<Item> =
  Item extends Job<Found<unknown, Untagged>, Untagged, unknown, never>
    ? Has<Extract<Present<Item['target']>, Structured>> extends true
      ? Met<
          ValueOf<Item['auto']['codec']>,
          ValueOf<Item['target']>,
          [Item['optional'], Item['walk'], Item['auto']['path'], Item['views']]
        >
      : never
    : never

export type IsMet<Pair, Seen> = [Pair] extends [never] ? false : [Pair] extends [Seen] ? true : false

export type Filled<J extends Job, X extends Setting> = Fill<
  J['auto'],
  J['target'],
  J['optional'],
  J['rules'],
  J['path'],
  X,
  J['walk'],
  J['views']
>

/** Of a source path, only a last name that `modifyAll` is about can matter. */
export type LastName<From, X extends Setting> = From extends readonly [
  ...ReadonlyArray<unknown>,
  infer Name extends X['modified']
]
  ? [...Nowhere, Name]
  : Nowhere

/** Views without their paths. What is read through them is still told from what is read beneath the job's own source. */
export type Elsewhere<Views> =
  Views extends View<unknown, infer Member, infer Prefix, infer Through> ? View<[-2], Member, Prefix, Through> : never

/** What a job has found, without paths: further jobs and choices, and `false` for anything that has to be reported. */
export type Pathless<Item, X extends Setting> =
  Item extends Job<Found, unknown, unknown, never>
    ? [Has<Item['auto']>, IsUnion<Item['auto']['path']>] extends [true, false]
      ? JobOf<
          FoundOf<[X['modified']] extends [never] ? Nowhere : LastName<Item['auto']['path'], X>, Item['auto']['codec']>,
          Item['target'],
          Item['optional'],
          never,
          Unnamed,
          WalkOf<never, Item['walk']['lenient'], Item['walk']['recurs'], never>,
          Elsewhere<Item['views']>
        >
      : Item
    : Item extends string | Uneven
      ? false
      : Exclude<Item, Link>

export type CleanWays<Ways, X extends Setting, Choices extends Count> = Ways extends Way
  ? IsClean<Pathless<Ways['found'], X>, X, [...Choices, 0]>
  : never

/** The next level of one item. It is a property so that the compiler keeps it. */
export interface Next<Item, X extends Setting> {
  readonly items: Item extends Job ? Pathless<Filled<Item, X>, X> : never
}

export type Onward<Item, X extends Setting, Choices extends Count, Seen> = Item extends Choice
  ? Choices['length'] extends MaxChoices
    ? never
    : true extends CleanWays<Item['ways'], X, Choices>
      ? never
      : false
  : IsMet<MetIn<Item>, Seen> extends true
    ? never
    : Next<Item, X>['items']

/** Whether there is nothing to report in items without paths, or beneath them. */
export type IsClean<Items, X extends Setting, Choices extends Count, Seen = never, Levels extends Count = []> = [
  Items
] extends [never]
  ? true
  : false extends Items
    ? false
    : Levels['length'] extends MaxLevels
      ? true
      : IsClean<Onward<Items, X, Choices, Seen>, X, Choices, Seen | MetIn<Items>, [...Levels, 0]>

/** Whether a job is the same wherever it stands. `Bound` are the source paths at which it is not. */
export type IsFree<J extends Job, X extends Setting, Bound, From = J['auto']['path']> = [
  (
    | J['rules']
    | ([J['walk']['seals']] extends [never] ? never : J['views'])
    | Extract<From | J['views']['path' & keyof J['views']], Bound>
    | Extract<J['path'], X['aboveForks']>
    | Starts<From, J['walk']['seals']>
    | Starts<J['walk']['seals'], From>
  ),
  Has<From>,
  IsUnion<From>
] extends [never, true, false]
  ? true
  : false

export type Passed<Item, X extends Setting> = Item extends Job
  ? Traced<X, Item['auto']['path'], Item['path'], 'passed'>
  : Item extends Choice
    ? Item['unchecked']
    : never

export type FittingWays<Ways, X extends Setting, Bound, Choices extends Count> = Ways extends Way
  ? Gapless<Run<Ways['found'], X, Bound, [...Choices, 0]>>
  : never

export type Step<Item, X extends Setting, Bound, Choices extends Count, Seen> = Item extends Job
  ? IsFree<Item, X, Bound> extends true
    ? IsMet<MetIn<Pathless<Item, X>>, Seen> extends true
      ? Passed<Item, X>
      : IsClean<Pathless<Item, X>, X, Choices> extends true
        ? Passed<Item, X>
        : Filled<Item, X> | MetIn<Pathless<Item, X>>
    : Filled<Item, X>
  : Item extends Choice
    ? Choices['length'] extends MaxChoices
      ? Passed<Item, X>
      : FittingWays<Item['ways'], X, Bound, Choices> extends infer Fits extends Way
        ? [Fits] extends [never]
          ? Item['otherwise']
          : Fits['found']
        : never
    : never

/** The gaps in items and beneath them, and the links if they are traced. */
export type Run<
  Items,
  X extends Setting,
  Bound,
  Choices extends Count = [],
  Seen = never,
  Done = never,
  Levels extends Count = []
> = [Items] extends [never]
  ? Done
  : Levels['length'] extends MaxLevels
    ? Done | Extract<Items, string | Link> | Passed<Items, X>
    : Seen | Extract<Items, { readonly met: unknown }> extends infer All
      ? Run<
          Step<Items, X, Bound, Choices, All>,
          X,
          Bound,
          Choices,
          All,
          Done | Extract<Items, string | Link>,
          [...Levels, 0]
        >
      : never
