import type { Unless } from '../issue/Unless.js'
import type { At, Miss, Print } from '../optic/PathTypes.js'
import type { Lost, PresentValue, Supplied, ValueOf } from '../shape/Norm.js'
import type { Definition } from './Definition.js'
import { adding } from './Draft.js'
import type { Checked, Draft, KeyOf, Marks, Notes, Override } from './Draft.js'
import type { Rule } from './Rule.js'
import type { KeysOf } from './structure.js'

/** The codecs of a draft that includes another, and those of that other. */
export interface Sides<S = unknown, T = unknown, BaseS = unknown, BaseT = unknown> {
  readonly source: S
  readonly target: T
  readonly baseSource: BaseS
  readonly baseTarget: BaseT
}

export type Fault<Path, Reason extends string> = `${Path extends readonly [] ? '(root)' : Print<Path>}: ${Reason}`

export type UnlessFits<A, B, Text> = [A] extends [B] ? never : Text

export type IfThere<C, Path, Side extends string, Otherwise = never> = [Miss<C, Path>] extends [true]
  ? Otherwise
  : Fault<Path, `the included draft names it, and the ${Side} lacks it`>

/** `Takes` is what the rule's function is given: the value as it is, the value when it is present, or nothing. */
export type SourceMisfit<Origin, Takes, D extends Sides> =
  Origin extends KeyOf<infer Path>
    ? IfThere<D['source'], Path, 'source'>
    : Origin extends ReadonlyArray<unknown>
      ? IfThere<
          D['source'],
          Origin,
          'source',
          [At<D['source'], Origin>, At<D['baseSource'], Origin>] extends [infer Here, infer Base]
            ? UnlessFits<
                Takes extends 'value' ? ValueOf<Here> : Takes extends 'present' ? PresentValue<Here> : never,
                Takes extends 'value' ? ValueOf<Base> : PresentValue<Base>,
                Fault<Origin, 'a rule of the included draft reads another type'>
              >
            : never
        >
      : SourceMisfit<[], 'value', D>

export type TakesOf<R> = R extends { readonly how: 'made' } | { readonly rule: 'when' }
  ? 'value'
  : R extends { readonly how: 'step' | 'decoder' }
    ? 'present'
    : 'nothing'

export type SourceMisfits<R, D extends Sides> =
  R extends Notes<'unwrap' | 'unused', infer Path>
    ? IfThere<D['source'], Path, 'source'>
    : 'whole' extends keyof R
      ? SourceMisfit<[], 'value', D>
      : R extends { readonly from: infer Origins }
        ? Origins extends ReadonlyArray<infer Origin>
          ? SourceMisfit<Origin, TakesOf<R>, D>
          : never
        : R extends Marks<'when', unknown>
          ? SourceMisfit<[], 'value', D>
          : never

/** What a rule gives its place has the type that the place had. A `modify` is also given what is there. */
export type GivenMisfit<R, Here, Base, Text> = R extends { readonly rule: 'keys' }
  ? UnlessFits<KeysOf<Base>, Supplied<KeysOf<Here>>, Text>
  : R extends { readonly rule: 'default' | 'modify' } | { readonly how: 'made' | 'step' | 'decoder' }
    ? | UnlessFits<PresentValue<Base>, Supplied<PresentValue<Here>>, Text>
      | (R extends { readonly rule: 'modify' }
          ? | UnlessFits<Supplied<PresentValue<Here>>, Supplied<PresentValue<Base>>, Text>
            | UnlessFits<KeysOf<Here>, KeysOf<Base>, Text>
          : never)
    : never

export type TargetMisfits<R, D extends Sides> = R extends { readonly to: infer To } | Notes<'only', infer To>
  ? IfThere<
      D['target'],
      To,
      'target',
      GivenMisfit<
        R,
        Exclude<At<D['target'], To>, Lost>,
        Exclude<At<D['baseTarget'], To>, Lost>,
        Fault<To, 'a rule of the included draft is for another type'>
      >
    >
  : never

/** What keeps the rules `R` of a draft with the options `O` from holding between other codecs, as text. */
export type Misfits<D extends Sides, O, R> = [Extract<R, { readonly rule: 'inverted' }>] extends [never]
  ? | SourceMisfits<R, D>
    | TargetMisfits<R, D>
    | (keyof Checked extends keyof O
        ? UnlessFits<
            Supplied<ValueOf<D['target']>>,
            Supplied<ValueOf<D['baseTarget']>>,
            Fault<[], 'a check of the included draft is for another type'>
          >
        : never)
  : 'an inverted draft cannot be included; include the forward one, and invert the whole'

/** A base may come by two ways. Its rules that accumulate then still hold once. */
const rulesOf = (base: Definition, { rules }: Definition): ReadonlyArray<Rule> =>
  base.inverts
    ? [{ kind: 'inverse' }]
    : base.rules.filter((rule) => !(/^(modify|modifyAll|check|when|filter)$/.test(rule.kind) && rules.includes(rule)))

/**
 * Takes over the rules of a draft between other shapes, such as a base entity and its DTO, but not its options. Later
 * rules override them.
 *
 * @example
 * const base = pipe(M.between(t.type({ pk: t.number }), t.type({ id: t.number })), M.field('id', 'pk'))
 * const draft = M.between(t.type({ pk: t.number, name: t.string }), t.type({ id: t.number, name: t.string }))
 * M.orThrow(pipe(draft, M.include(base), M.build))({ pk: 7, name: 'a' }) // => { id: 7, name: 'a' }
 */
export const include =
  <BaseS, BaseT, BaseO, BaseR>(
    base: Draft<BaseS, BaseT, BaseO, BaseR>
  ): (<S, T, O, R>(
    draft: Draft<S, T, O, R> & NoInfer<Unless<Misfits<Sides<S, T, BaseS, BaseT>, BaseO, BaseR>>>
  ) => Draft<S, T, O & (keyof Checked extends keyof BaseO ? Checked : unknown), Override<R, BaseR>>) =>
  (draft) =>
    adding<never>(...rulesOf(base, draft))(draft)
