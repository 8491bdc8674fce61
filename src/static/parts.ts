import type { KeyOf } from '../draft/Draft.js'
import type { Takes } from '../draft/StepTypes.js'
import type { FieldOf, Join, Loops, NextSegments, UpToLoop } from '../optic/PathTypes.js'
import type { Norm, Of, ValueOf } from '../shape/Norm.js'
import type { Choice, Job, Nowhere, Uneven, Unnamed, Way, JobOf } from './Job.js'
import type {
  Append,
  Find,
  Found,
  HasTwins,
  Lifted,
  LooseIndex,
  Squash,
  Started,
  View,
  Visible,
  Within,
  FoundOf
} from './names.js'
import type { Has, IsUnion } from './Has.js'
import type { AreEntries, AsDict, FromPairs, IntoPairs, PairOf } from './pairList.js'
import type { FilledBy, MadeBy } from './selected.js'
import type { Beneath, Down, Gap, Heads, Here, Pending, Position, Setting, Traced, Walk, WalkOf } from './Walk.js'

/** The static side of the pairs of objects, lists, tuples and dictionaries. Each part that they pair is a `Job`. */

export type Scoped<W extends Walk, From, Member> = WalkOf<
  Exclude<W['scopes'], { readonly path: From }> | Found<From, Member>,
  W['lenient'],
  W['recurs'],
  W['seals']
>

export type Mismatch<P extends string> = Gap<P, 'its source has another type; add a step'>

/** The sources that rules on the elements pair a collection with. */
export type Implied<Rs> = Rs extends {
  readonly rest: readonly [boolean, ...infer Rest]
  readonly rule: { readonly to: infer To; readonly from: ReadonlyArray<infer From> }
}
  ? Loops<To> extends readonly [0, ...Loops<Rest>, ...infer Above]
    ? UpToLoop<From extends KeyOf<infer Path> ? Path : From, Above>
    : never
  : never

/** The views in which the fields of an object can be found under its name. */
export type Around<Views, Name, T, X extends Setting> = X['flatten'] extends true
  ? [Extract<Norm<T>, { readonly kind: 'object' }>] extends [never]
    ? never
    : Within<Views, Name, X>
  : never

/** Whether a primitive is copied from one of its own kind, where that leaves nothing to trace or to undo. */
export type IsCopy<Auto, T, X extends Setting> = [T, Auto, X['trace'] | X['inverted']] extends [
  { readonly _tag: 'StringType' | 'NumberType' | 'BooleanType' },
  { readonly codec: T },
  false
]
  ? [IsUnion<Auto>, Has<Auto>] extends [false, true]
    ? true
    : false
  : false

export type Field<Views, Name, T, Optional, Rs, P extends string, X extends Setting, W extends Walk, Siblings> = [
  Rs
] extends [never]
  ? [Name, W['recurs']] extends [X['parents'], true]
    ? never
    : Find<Views, Name, X, Siblings> extends infer Auto
      ? IsCopy<Auto, T, X> extends true
        ? never
        : JobOf<Auto, T, Optional, never, P, W, Around<Views, Name, T, X>>
      : never
  : [Here<Rs, 'nest' | 'prefix'>] extends [never]
    ? JobOf<Find<Views, Name, X, Siblings>, T, Optional, Rs, P, W, Around<Views, Name, T, X>>
    : JobOf<never, T, Optional, Rs, P, W, Views>

export type Unfed<Name, Ruled, Views, X extends Setting> = Name extends Ruled
  ? never
  : [Find<Views, Name, X>] extends [never]
    ? Name
    : never

export type SourceKey<K, Fields, Index extends Readonly<Record<string, unknown>>> = K extends keyof Fields
  ? K
  : Index[Squash<K>]

/**
 * The job of each field that has one source by its name, and the key of any other. This is all that most fields cost:
 * without paths, the jobs of equal codecs are one.
 */
export type Namesakes<F, Optional, Source, Absent, Index extends Readonly<Record<string, unknown>>, W extends Walk> = {
  [K in keyof F]-?: SourceKey<K, Source, Index> extends infer Key extends keyof Source
    ? [Key] extends [never]
      ? K
      : JobOf<
          FoundOf<Nowhere, Key extends Absent ? Source[Key] | Of<undefined> : Source[Key]>,
          F[K],
          K extends Optional ? true : false,
          never,
          Unnamed,
          W,
          never
        >
    : K
}

/** The fields of an object with no path, where nothing but their names can pair them. */
export type Quickly<Views, Target, Ruled, X extends Setting, W extends Walk> = [
  Views,
  Target,
  X['quick'],
  IsUnion<Views>
] extends [
  View<Nowhere, { readonly fields: infer Source; readonly optional: infer Absent }, ''>,
  { readonly fields: infer F; readonly optional: infer Optional; readonly derived?: never },
  true,
  false
]
  ? true extends (X['loose'] extends true ? HasTwins<Source> : false) | ([Views] extends [never] ? true : false)
    ? keyof F
    : | Namesakes<
          F,
          Optional,
          Source,
          Absent,
          X['loose'] extends true ? LooseIndex<Source> : LooseIndex<unknown>,
          WalkOf<never, W['lenient'], W['recurs'], never>
        >[Exclude<keyof F, Ruled>]
      | (keyof F & Ruled)
  : keyof Target['fields' & keyof Target]

/** A job for each field of a target object. */
export type Fields<
  InReach,
  Target,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views = [Rs] extends [never] ? InReach : Started<InReach, Here<Rs, 'prefix'>, X['loose']>,
  Ruled = Heads<Rs>,
  Quick = P extends Unnamed ? Quickly<Views, Target, Ruled, X, W> : keyof Target['fields' & keyof Target]
> = Target extends { readonly fields: infer F; readonly optional: infer Optional }
  ? | Extract<Quick, object>
    | {
        [K in keyof F]-?: `${K & (string | number)}` extends infer Name
          ? Field<
              Views,
              Name,
              F[K],
              K extends Optional ? true : false,
              [Extract<Ruled, Name | false>] extends [never] ? never : Down<Rs, Name | false>,
              Join<P, Name>,
              X,
              W,
              F
            >
          : never
      }[keyof F &
        (Target extends { readonly derived: infer Getters }
          ? Exclude<keyof F, Unfed<Getters, Ruled, Views, X>>
          : Exclude<Quick, object>)]
  : never

/** The seals on element or entry `N` of a source, under the path that any of them has. */
export type SealsAt<Seals, From, N, Any = true> =
  From extends ReadonlyArray<unknown>
    ? Seals extends readonly [...From, N, ...infer Rest]
      ? [...From, Any, ...Rest]
      : never
    : never

export type Positions<Sources, From, Targets, Rs, P extends string, W extends Walk> = {
  [I in keyof Targets & `${number}`]: I extends `${infer N extends number}`
    ? JobOf<
        I extends keyof Sources
          ? FoundOf<Append<From, true>, Sources[I]>
          : number extends Sources['length' & keyof Sources]
            ? FoundOf<Append<From, true>, Sources[number & keyof Sources]>
            : never,
        Targets[I],
        false,
        Down<Rs, N | true>,
        Join<P, N>,
        WalkOf<
          W['scopes'] | Position<Append<From, N>>,
          W['lenient'],
          W['recurs'],
          W['seals'] | SealsAt<W['seals'], From, N>
        >,
        never
      >
    : never
}[keyof Targets & `${number}`]

/** A job for each key or index of a collection that a rule fills. */
export type Keyed<
  Target,
  Rs,
  P extends string,
  W extends Walk,
  Key = Heads<Extract<Beneath<Rs, 'fill'>, { readonly rest: readonly [string | number] }>>
> = [Target] extends [{ readonly kind: infer Kind; readonly item: infer T }]
  ? Key extends unknown
    ? JobOf<
        never,
        T,
        Kind extends 'dict' ? true : false,
        Down<Rs, Key> | Exclude<Down<Rs, boolean>, { readonly rule: { readonly rule: 'fill' } }>,
        Join<P, Key>,
        W,
        never
      >
    : never
  : never

/** The keys and indexes that are sealed, or hold what is, and that have no rule of their own. */
export type SealedKeys<From, Rs, W extends Walk> =
  From extends ReadonlyArray<unknown>
    ? Exclude<
        W['seals'] extends infer Seal
          ? Seal extends readonly [...From, infer Key extends string | number, ...ReadonlyArray<unknown>]
            ? Key
            : never
          : never,
        Heads<Rs>
      >
    : never

/** After a `filter` with no predicate, the source of an element is there. */
export type Filtering<Rs> = [Here<Rs, 'present'>] extends [never] ? never : Pending<[], { readonly rule: 'required' }>

/** A predicate that came before the rule that pairs its collection was told of other elements. */
export type FilterGaps<Item, Rs, P extends string, Rule = Here<Rs, 'filter'>> = Rule extends {
  readonly takes: (element: infer A) => void
}
  ? [ValueOf<Item>] extends [A]
    ? never
    : Gap<P, 'its filter does not take the elements of its source; put it after the rule that pairs them'>
  : never

/** `Each` is the traversal of the target, where that is not the source's. */
export type Elements<Item, From, Segment, T, Rs, P extends string, X extends Setting, W extends Walk, Each = Segment> =
  | FilterGaps<Item, Rs, P>
  | JobOf<
      Visible<FoundOf<Append<From, Segment>, Item>, X>,
      T,
      false,
      Down<Rs, Each> | Filtering<Rs>,
      Join<P, Each>,
      [W['seals']] extends [never]
        ? W
        : WalkOf<
            W['scopes'],
            W['lenient'],
            W['recurs'],
            W['seals'] | SealsAt<W['seals'], From, SealedKeys<From, Rs, W>, Segment>
          >,
      never
    >

export type KeyGaps<Key, Target, Rs, P extends string, W extends Walk> = [Here<Rs, 'keys'>] extends [never]
  ? [Key, Target] extends [Target & { readonly _tag: 'StringType' }, Key]
    ? never
    : Choice<
        Way<JobOf<FoundOf<Nowhere, Key>, Target, false, never, P, WalkOf<never, W['lenient'], false, never>, never>>,
        Gap<P, 'its keys have another type; add keys'>,
        never
      >
  : Here<Rs, 'keys'> extends { readonly step: infer Step }
    ? Takes<Step, ValueOf<Key>> extends true
      ? never
      : Gap<P, 'the step of keys does not take every key of the source'>
    : never

export type Entries<F, Optional, From, T, Rs, P extends string, W extends Walk> = {
  [K in keyof F]-?: JobOf<
    FoundOf<Append<From, K>, FieldOf<F, Optional, K>>,
    T,
    true,
    Down<Rs, K | false>,
    Join<P, K>,
    W,
    never
  >
}[keyof F]

/** Whether each field reads a field of the member, and one that no other reads; under `strict`, also whether all are read. */
export type IsEven<Jobs extends Job, Member, From, Target, X extends Setting> = [
  Member,
  Jobs['views'],
  Jobs['auto']['path'],
  X['loose'] extends true ? HasTwins<Target['fields' & keyof Target]> : false,
  X['strict'] extends true ? Append<From, NextSegments<Member>> : never
] extends [{ readonly kind: 'object' }, never, Append<From, string> | Nowhere, false, Jobs['auto']['path']]
  ? true
  : false

export type Evenly<Jobs, Member, From, Target, X extends Setting> =
  | Jobs
  | (X['trace'] extends true
      ? IsEven<Extract<Jobs, Job>, Member, From, Target, X> extends true
        ? never
        : Uneven
      : never)

/** The records that intersections add to the fields of two objects. */
export type Rests<Member, From, Target, Rs, P extends string, X extends Setting, W extends Walk> = [
  Member,
  Target
] extends [{ readonly rest: infer Item }, { readonly rest: infer T; readonly fields: infer F }]
  ? Elements<Item, From, false, T, Rs | Pending<[keyof F], never>, P, X, W>
  : never

/** One source member into one target member. */
export type Into<
  Member,
  From,
  Target,
  Rs,
  P extends string,
  X extends Setting,
  W extends Walk,
  Views
> = Target extends { readonly kind: 'object' }
  ? Member extends { readonly kind: 'object' | 'dict' }
    ? [Here<Rs, 'keys'> | Down<Rs, false>] extends [never]
      ? | Rests<Member, From, Target, Rs, P, X, Scoped<W, From, Member>>
        | Evenly<
            Fields<Lifted<View<From, Member, ''>, X> | Views, Target, Rs, P, X, Scoped<W, From, Member>>,
            Member,
            From,
            Target,
            X
          >
      : Traced<X, From, P, true>
    : Has<Beneath<Rs, 'fill' | 'default'>> extends true
      ? Fields<Views, Target, Rs, P, X, Scoped<W, From, Member>>
      : [Has<PairOf<Member>>, AsDict<Target>] extends [true, { readonly kind: 'dict' }]
        ? FromPairs<PairOf<Member>, From, AsDict<Target>, Rs, P, X, Scoped<W, From, Member>>
        : Mismatch<P>
  : Target extends { readonly kind: 'dict'; readonly key: infer Key; readonly item: infer T }
    ? Member extends { readonly kind: 'dict'; readonly key: infer SourceKey; readonly item: infer Item }
      ? KeyGaps<SourceKey, Key, Rs, P, W> | Elements<Item, From, false, T, Rs, P, X, Scoped<W, From, Member>>
      : Member extends { readonly fields: infer F; readonly optional: infer Optional }
        ? Entries<F, Optional, From, T, Rs, P, Scoped<W, From, Member>>
        : [Has<Extract<Implied<Rs>, From>>, Has<Beneath<Rs, 'fill'>>] extends [false, true]
          ? never
          : Has<PairOf<Member>> extends true
            ? FromPairs<PairOf<Member>, From, Target, Rs, P, X, Scoped<W, From, Member>>
            : Has<Beneath<Rs, 'fill'>> extends true
              ? [X['inverted'], X['patch']] extends [true, true]
                ? never
                : Gap<P, 'the elements of a list have no keys; add keyBy'>
              : Mismatch<P>
    : Member extends
          { readonly kind: 'list'; readonly item: infer Item } | { readonly items: ReadonlyArray<infer Item> }
      ? Target extends { readonly items: infer Targets extends ReadonlyArray<unknown> }
        ? Member extends { readonly items: infer Sources extends ReadonlyArray<unknown> }
          ? true extends (Sources['length'] extends Targets['length'] ? true : Has<Beneath<Rs, 'fill'>>)
            ? Positions<Sources, From, Targets, Rs, P, Scoped<W, From, Member>>
            : Gap<P, 'its source has another length'>
          : Positions<ReadonlyArray<Item>, From, Targets, Rs, P, Scoped<W, From, Member>>
        : Target extends { readonly item: infer T }
          ? Elements<Item, From, true, T, Rs, P, X, Scoped<W, From, Member>> | FilledBy<T, Rs, P, W>
          : Mismatch<P>
      : AreEntries<AsDict<Member>, From, Target, Rs> extends true
        ? IntoPairs<AsDict<Member>, From, PairOf<Target>, Rs, P, X, Scoped<W, From, Member>>
        : Has<Beneath<Rs, 'fill'>> extends true
          ? Target extends { readonly items: infer Targets }
            ? Positions<[], From, Targets, Rs, P, Scoped<W, From, Member>>
            : [Member, Target, Has<Extract<Implied<Rs>, From>>] extends [
                  { readonly kind: 'dict'; readonly item: infer Item },
                  { readonly item: infer T },
                  true
                ]
              ? Elements<Item, From, false, T, Rs, P, X, Scoped<W, From, Member>, true>
              : Target extends { readonly item: infer T }
                ? MadeBy<T, Rs, P, Scoped<W, From, Member>>
                : never
          : Mismatch<P>
