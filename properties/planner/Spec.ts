/**
 * A random draft as plain data. `text.ts` writes it out for the library, and `model.ts` says what it has to do. Neither
 * asks the library anything, so a fault of the planner cannot hide in both.
 */

export const MODES = ['map', 'task', 'pick', 'reverse', 'patch', 'only', 'assign', 'view'] as const
export type Mode = (typeof MODES)[number]

export const merges = (mode: Mode) => mode === 'patch' || mode === 'only' || mode === 'assign'

/** `digits` is text such as '007' into a number. `seconds` is a `Shape.int` into a Date, by a `convert` of numbers. */
export interface Leaf {
  readonly kind: 'text' | 'digits' | 'seconds' | 'bytes' | 'optionKey' | 'composite'
}

/** A `bean` has `getX` and `setX` over private state; a `sealed` class has a factory and no setters. */
export interface Obj {
  readonly kind: 'object'
  readonly fields: ReadonlyArray<Field>
  readonly made: 'plain' | 'bean' | 'sealed'
  /** Through a nested mapping or patch, the guards of its fields stay in the outer draft. */
  readonly via: 'names' | 'mapping' | 'patch'
  /** For the root, whether its rules come by `include`. */
  readonly included?: boolean
}

export interface List {
  readonly kind: 'list'
  readonly item: Spec
  readonly from: 'array' | 'record'
  /** With `mergeBy` and `keepOthers`, the item's objects have the field `id`. */
  readonly mode: 'replace' | 'append' | 'mergeBy' | 'keepOthers'
}

export interface Tuple {
  readonly kind: 'tuple'
  readonly items: readonly [Spec, Spec]
  /** On the first item, which under a guard is text that may be null. */
  readonly rule: KeyRule
}

/** `rest` is `type & record`, `finite` a record of two keys, `unknown` is `t.UnknownRecord`. */
export interface Dictionary {
  readonly kind: 'dictionary'
  readonly flavour: 'record' | 'rest' | 'finite' | 'unknown'
  readonly item: Spec
  readonly append: boolean
  /** On the key `k1`. */
  readonly rule: KeyRule
}

/** The source's members have the tag `type`, and the target's the tag `kind`. */
export interface Union {
  readonly kind: 'union'
  readonly members: readonly [Obj, Obj]
  readonly tagListed: boolean
}

/** Text from a flat source field into one key of a record, or into the first element of a list. */
export interface Single {
  readonly kind: 'single'
  readonly into: 'key' | 'index'
}

/** Values of `item`, each under a key, that the two sides hold in different ways. `forms.ts` has those. */
export interface Reshaped {
  readonly kind: 'reshaped'
  readonly form:
    | 'selector source'
    | 'selector target'
    | 'keyBy'
    | 'keyOf'
    | 'groupBy'
    | 'ungroup'
    | 'filter'
    | 'element when'
    | 'pairs source'
    | 'pairs target'
  readonly item: Spec
}

export type Spec = Leaf | Obj | List | Tuple | Dictionary | Union | Single | Reshaped

export type KeyRule = 'none' | 'denied' | 'skip' | 'modify'

export type FieldRule =
  KeyRule | 'allowed' | 'rename' | 'lifted' | 'prefix' | 'default' | 'computed' | 'constant' | 'lookup' | 'step'

export interface Field {
  readonly name: string
  readonly spec: Spec
  readonly rule: FieldRule
  /** `null` stays null, `option` is null into None, `key` is an optional key, and `unset` is null or undefined. */
  readonly absence: 'never' | 'null' | 'option' | 'key' | 'unset'
  /** Whether `pick` or `only` lists it, or something beneath it. */
  readonly listed: boolean
  /** Says a rule in its other way: a `constant` by a target of one literal, a `step` by `S.map`. */
  readonly otherwise?: boolean
}

export const TAGS = ['one', 'two'] as const

export const isGuarded = (rule: FieldRule) => rule === 'denied' || rule === 'skip' || rule === 'allowed'

export const isWithheld = (rule: FieldRule) => rule === 'denied' || rule === 'skip'

/** Whether a field has a key of its own in the source. All the fields beneath a `prefix` are lifted. */
export const hasOwnKey = ({ rule }: Field) => rule !== 'lifted' && rule !== 'constant' && rule !== 'prefix'

/** The key of a field in the source. A lifted one is in the object that holds its own. */
export const sourceKey = ({ name, rule }: Field, owner = '') =>
  rule === 'rename' ? `was_${name}` : rule === 'lifted' ? `${owner}_${name}` : name

export const childrenOf = (spec: Spec): ReadonlyArray<Spec> => {
  switch (spec.kind) {
    case 'object':
      return spec.fields.map((field) => field.spec)
    case 'list':
    case 'dictionary':
    case 'reshaped':
      return [spec.item]
    case 'tuple':
      return spec.items
    case 'union':
      return spec.members
    default:
      return []
  }
}

export const everySpec = (spec: Spec): ReadonlyArray<Spec> => [spec, ...childrenOf(spec).flatMap(everySpec)]

/** The rules and shapes that a draft has, by name. */
export const featuresOf = (root: Spec): ReadonlySet<string> =>
  new Set(
    everySpec(root).flatMap((spec): ReadonlyArray<string> => {
      switch (spec.kind) {
        case 'object':
          return [
            spec.made,
            ...(spec.included ? ['include'] : []),
            ...spec.fields.map(({ rule, otherwise }) => (!otherwise ? rule : rule === 'step' ? 'map' : 'literal')),
            ...(spec.via === 'names' ? [] : [`nested ${spec.via}`]),
            ...(spec.via !== 'names' && spec.fields.some(({ rule }) => isWithheld(rule)) ? ['guard when nested'] : [])
          ]
        case 'list':
          return [spec.mode, ...(spec.from === 'record' ? ['{} into []'] : [])]
        case 'tuple':
          return [spec.rule === 'none' ? 'tuple' : 'rule on index']
        case 'dictionary':
          return [spec.flavour, ...(spec.rule === 'none' ? [] : ['rule on key'])]
        case 'union':
          return [spec.tagListed ? 'union' : 'unlisted tag']
        case 'reshaped':
          return [spec.form]
        case 'single':
          return [`one ${spec.into}`]
        default:
          return [spec.kind]
      }
    })
  )
