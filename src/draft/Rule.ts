import type * as t from 'io-ts'
import type { Fn, Loader } from '../step/calls.js'

/** An io-ts codec or decoder, a mapping, or the result of `lazy`. The planner tells them apart. */
export type AnyStep = object

/** Where a rule reads: a path, a monocle-ts optic, the key of an element, or the first present of several. */
export type From = string | { readonly firstOf: ReadonlyArray<From> } | { readonly keyOf: To } | object

/** A path, or an optic that stands for one. */
export type To = string | object

/** The value of a `constant` or a default: one that is copied for each result, or one that is made for each. */
export type Supply = { readonly value: unknown } | { readonly make: (env: never) => unknown }

export type CollectionMode = 'replace' | 'append' | { readonly mergeBy: string; readonly keepOthers?: boolean }

export interface PatchOptions {
  /** `'keep'` treats a null in the patch as absent. The default is `'clear'`. */
  readonly nulls?: 'keep' | 'clear'
  /** The target paths that the patch may write. */
  readonly only?: ReadonlyArray<To>
}

/** A rule as data. Paths are still text here: the planner parses them, so that it can report all faults at once. */
export type Rule =
  | {
      readonly kind: 'field'
      readonly to: ReadonlyArray<To>
      readonly from: From
      readonly step?: AnyStep
    }
  | { readonly kind: 'computed'; readonly to: To; readonly from?: From; readonly f: Fn; readonly either: boolean }
  | { readonly kind: 'constant' | 'withDefault'; readonly to: To; readonly supply: Supply }
  | { readonly kind: 'required' | 'skip' | 'nest' | 'parent'; readonly to: To }
  | { readonly kind: 'prefix'; readonly to: To; readonly text: string }
  | { readonly kind: 'unused' | 'unwrap'; readonly from: To }
  /** Its optic may be any that can write. */
  | { readonly kind: 'modify'; readonly to: To; readonly f: Fn }
  | { readonly kind: 'modifyAll'; readonly name: string; readonly codec: t.Mixed; readonly f: Fn }
  | {
      readonly kind: 'convert'
      readonly source: t.Mixed
      readonly target: t.Mixed
      readonly step: AnyStep
    }
  | { readonly kind: 'keys'; readonly to: To; readonly step: AnyStep }
  | {
      readonly kind: 'variant'
      readonly toTag: string | number | boolean
      readonly fromTag: string | number | boolean
      readonly step?: AnyStep
    }
  | { readonly kind: 'when'; readonly to: To; readonly from?: From; readonly predicate: Fn }
  | { readonly kind: 'filter'; readonly to: To; readonly predicate: Fn | undefined }
  | { readonly kind: 'keyBy' | 'groupBy' | 'ungroup'; readonly to: To; readonly by: ReadonlyArray<To> }
  | { readonly kind: 'check'; readonly predicate: Fn; readonly message: string; readonly to: To }
  /** `inverse` stands for the rules of an included draft that is inverted, which only its wiring has. */
  | { readonly kind: 'withEnv' | 'inverse' }
  | { readonly kind: 'lookup'; readonly to: To; readonly from: From; readonly loader: Loader }
  | { readonly kind: 'collection'; readonly to: To; readonly mode: CollectionMode }
  | { readonly kind: 'patchOptions'; readonly options: PatchOptions }

export type RuleOf<K extends Rule['kind']> = Rule & { readonly kind: K }
