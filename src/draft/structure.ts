import type * as t from 'io-ts'
import type { Unless } from '../issue/Unless.js'
import type { PathIn } from '../optic/PathTypes.js'
import type { Present, PresentValue, Supplied, ValueOf } from '../shape/Norm.js'
import type { Reading } from '../step/map.js'
import { asStep } from './asStep.js'
import { adding } from './Draft.js'
import type { Adds, MarksAt, Mistyped, NameOf, Notes, NotesAt, Reusable, TargetAt, Unwritten } from './Draft.js'
import type { CollectionMode, To } from './Rule.js'
import type { EffectsOf, Exactly, IsTwoWay, StepFaults, StepLike, StepMayBeAbsent } from './StepTypes.js'

/**
 * Uses a step wherever these two codecs meet, at any depth. It is given absence only if `source` admits absence.
 *
 * @example
 * const draft = M.between(t.type({ times: t.array(t.number) }), t.type({ times: t.array(Shape.date) }))
 * const toLog = pipe(draft, M.convert(t.number, Shape.date, S.dateFromUnixSeconds), M.build)
 * M.orThrow(toLog)({ times: [1] }) // => { times: [new Date(1000)] }
 */
export const convert = <S, T, O, R, From extends t.Any, To extends t.Any, Step extends StepLike>(
  source: From,
  target: To,
  step: [Step] extends [never]
    ? Reading<NoInfer<ValueOf<From>>>
    : Step &
        NoInfer<
          | Unless<StepFaults<Step, ValueOf<From>, Supplied<ValueOf<To> | PresentValue<To>>, 'convert'>>
          | Exactly<t.TypeOf<From>, t.TypeOf<To>>
        >
): Reusable<S, T, O, R, Notes<'convert', [From, To, IsTwoWay<Step>, StepMayBeAbsent<Step>]> | EffectsOf<Step>> =>
  adding<never>({ kind: 'convert', source, target, step: asStep(step) })

/**
 * Lifts the fields of a source object into its owner, where matching finds them.
 *
 * @example
 * const draft = M.between(t.type({ data: t.type({ id: t.number }) }), t.type({ id: t.number }))
 * M.orThrow(pipe(draft, M.unwrap('data'), M.build))({ data: { id: 7 } }) // => { id: 7 }
 */
export const unwrap = <S, T, O, R, P extends string | object>(
  from: PathIn<S, P>
): Adds<S, T, O, R, NotesAt<'unwrap', P> | Mistyped<S, P>> => adding({ kind: 'unwrap', from: from as To })

/**
 * Fills a target object from the source fields that its owner is matched with.
 *
 * @example
 * const draft = M.between(t.type({ city: t.string }), t.type({ home: t.type({ city: t.string }) }))
 * M.orThrow(pipe(draft, M.nest('home'), M.build))({ city: 'Ulm' }) // => { home: { city: 'Ulm' } }
 */
export const nest = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>
): Adds<S, T, O, R, MarksAt<'nest', P> | Mistyped<T, P>> => adding({ kind: 'nest', to: to as To })

/**
 * Fills a target object from the source fields of its owner that begin with a text: `prefix('customer', 'cust_')`.
 *
 * @example
 * const draft = M.between(t.type({ cust_name: t.string }), t.type({ customer: t.type({ name: t.string }) }))
 * M.orThrow(pipe(draft, M.prefix('customer', 'cust_'), M.build))({ cust_name: 'a' }) // => { customer: { name: 'a' } }
 */
export const prefix = <S, T, O, R, P extends string | object, Text extends string>(
  to: PathIn<T, P>,
  text: Text
): Adds<S, T, O, R, (MarksAt<'prefix', P> & { readonly text: Text }) | Unwritten<Text> | Mistyped<T, P>> =>
  adding({ kind: 'prefix', to: to as To, text })

/**
 * Leaves source paths unread on purpose, which `strict` asks to be told.
 *
 * @example
 * const draft = M.between(t.type({ id: t.number, etag: t.string }), t.type({ id: t.number }), { strict: true })
 * M.orThrow(pipe(draft, M.unused('etag'), M.build))({ id: 7, etag: 'e' }) // => { id: 7 }
 */
export const unused = <S, T, O, R, const Ps extends ReadonlyArray<string | object>>(
  ...from: { readonly [I in keyof Ps]: PathIn<S, Ps[I]> }
): Adds<S, T, O, R, NotesAt<'unused', Ps[number]> | Mistyped<S, Ps[number]>> =>
  adding(...(from as ReadonlyArray<To>).map((path) => ({ kind: 'unused' as const, from: path })))

/** The type of the keys of a record or a Map. */
export type KeysOf<C> =
  Present<C> extends infer Member
    ? Member extends { readonly key: infer Key }
      ? ValueOf<Key>
      : Member extends { readonly fields: infer Fields }
        ? keyof Fields
        : unknown
    : never

/**
 * Converts the keys of a record or a Map. Two keys that collide are an issue.
 *
 * @example
 * const draft = M.between(t.record(t.string, t.boolean), Shape.map(t.number, t.boolean))
 * M.orThrow(pipe(draft, M.keys('', S.intFromString), M.build))({ '07': true }) // => new Map([[7, true]])
 */
export const keys = <S, T, O, R, P extends string | object, Step extends StepLike>(
  to: PathIn<T, P>,
  step: Step & NoInfer<Unless<StepFaults<Step, never, Supplied<KeysOf<TargetAt<T, P>>>, NameOf<P>>>>
): Adds<
  S,
  T,
  O,
  R,
  | (MarksAt<'keys', P> & { readonly step: Step })
  | (IsTwoWay<Step> extends true ? never : MarksAt<'modify', P>)
  | Mistyped<T, P>
> => adding({ kind: 'keys', to: to as To, step: asStep(step) })

/**
 * Renames one value of some literals or an enum, or pairs members of tagged unions, through a mapping if one is given.
 *
 * @example
 * const draft = M.between(t.keyof({ new: null, EOL: null }), t.keyof({ new: null, retired: null }))
 * M.orThrow(pipe(draft, M.variant('retired', 'EOL'), M.build))('EOL') // => 'retired'
 */
export const variant = <
  S,
  T,
  O,
  R,
  const To extends string | number | boolean,
  const From extends string | number | boolean,
  Step extends StepLike | undefined = undefined
>(
  toTag: To,
  fromTag: From,
  mapping?: Step
): Reusable<S, T, O, R, Notes<'variant', [To, From, Step]> | EffectsOf<Step>> =>
  adding<never>({ kind: 'variant', toTag, fromTag, ...(mapping !== undefined && { step: asStep(mapping) }) })

/** The fields of the elements of a list. */
export type ElementKeys<C> =
  Present<C> extends infer Member
    ? Member extends { readonly item: infer Item }
      ? Present<Item> extends { readonly fields: infer Fields }
        ? keyof Fields
        : string
      : string
    : never

/**
 * How a patch treats a collection: `'replace'` (the default), `'append'`, or merging elements by a key.
 *
 * @example
 * const Post = t.type({ tags: t.array(t.string) })
 * const addTags = pipe(M.between(Post, Post), M.collection('tags', 'append'), M.buildPatch)
 * addTags({ tags: ['b'] })({ tags: ['a'] }) // => E.right({ tags: ['a', 'b'] })
 */
export const collection = <S, T, O, R, P extends string | object>(
  to: PathIn<T, P>,
  mode: 'replace' | 'append' | { readonly mergeBy: NoInfer<ElementKeys<TargetAt<T, P>>>; readonly keepOthers?: boolean }
): Adds<S, T, O, R, never> => adding({ kind: 'collection', to: to as To, mode: mode as CollectionMode })

/**
 * For `buildPatch`: `nulls: 'keep'` treats null as absent, and `only` lists the target paths that may be written.
 *
 * @example
 * const User = t.type({ name: t.string, admin: t.boolean })
 * const update = pipe(M.between(t.partial(User.props), User), M.patchOptions({ only: ['name'] }), M.buildPatch)
 * update({ name: 'b', admin: true })({ name: 'a', admin: false }) // => E.right({ name: 'b', admin: false })
 */
export const patchOptions = <S, T, O, R, const P extends string | object = never>(options: {
  readonly nulls?: 'keep' | 'clear'
  readonly only?: ReadonlyArray<PathIn<T, P>>
}): Reusable<S, T, O, R, [P] extends [never] ? never : NotesAt<'only', P>> =>
  adding<never>({ kind: 'patchOptions', options: options as object })
