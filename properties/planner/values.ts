import { Bean, Sealed } from '../prelude.js'
import type { Dice } from './dice.js'
import { laidOut, layoutsOf, selects, type Layout } from './forms.js'
import { hasOwnKey, isGuarded, sourceKey, TAGS, type Field, type Obj, type Reshaped, type Spec } from './Spec.js'

/** The model's values are plain data. An instance is an object whose `class` names its kind. */
export type Data = Record<string, unknown>

export const isData = (value: unknown): value is Data =>
  typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype

export const NONE = { _tag: 'None' }
export const some = (value: unknown) => ({ _tag: 'Some', value })

const mapValues = (data: Data, f: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(data).map(([key, value]) => [key, f(value)]))

/** A model's value as the library is given it. */
export const realOf = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(realOf)
  if (!isData(value)) return value
  const { class: kind, ...props } = mapValues(value, realOf)
  return kind === 'bean' ? Bean.of(props) : kind === 'sealed' ? new Sealed(props) : props
}

/** What the library gave, as a model's value. */
export const dataOf = (value: unknown): unknown => {
  if (Array.isArray(value)) return value.map(dataOf)
  if (value instanceof Bean || value instanceof Sealed)
    return { class: value instanceof Bean ? 'bean' : 'sealed', ...mapValues(value.props(), dataOf) }
  return isData(value) ? mapValues(value, dataOf) : value
}

/** The markers in a value. */
export const markersOf = (value: unknown): ReadonlyArray<string> => {
  if (value instanceof Date) return markersOf(value.getTime() / 1000)
  if (typeof value !== 'object' || value === null) return /7\d{5}/.exec(String(value)) ?? []
  return Object.values(value).flatMap(markersOf)
}

const times = <A>(count: number, make: (i: number) => A) => Array.from({ length: count }, (_, i) => make(i))

/** The nth key of a `mergeBy`. Keys that differ have the same `String`, as far as their kind allows. */
const keyOf = (kind: Spec['kind'], n: number, side: 'source' | 'target'): unknown => {
  if (kind === 'bytes') return Buffer.from([0x80 + n])
  if (kind === 'composite') return [','.repeat(n), ','.repeat(4 - n)]
  if (kind === 'digits') return side === 'source' ? `0${n}` : n
  return kind === 'optionKey' && side === 'target' ? some(`key${n}`) : `key${n}`
}

/** `partial` leaves fields out, as a patch does. `clean` is what the reverse writes: no hidden fields, no padding. */
export type Manner = 'whole' | 'partial' | 'clean'

/** Draws values in which each leaf has a marker of its own. */
export const drawer = (dice: Dice) => {
  const text = () => `m${dice.marker()}`
  const someKeys = () => ['k0', 'k1', 'k2'].filter(() => dice.chance(0.7))
  const keyed = (spec: Spec, side: 'source' | 'target', item: () => unknown) => {
    const [id] = spec.kind === 'union' ? spec.members[0].fields : (spec as Obj).fields
    const order = times(4, (n) => [dice.below(100), n] as const).sort(([a], [b]) => a - b)
    return order
      .slice(dice.below(4))
      .map(([, n]) => ({ ...(item() as Data), id: keyOf((id as Field).spec.kind, n, side) }))
  }
  const dictionary = (spec: Spec & { kind: 'dictionary' }, item: () => unknown) => {
    const needed = spec.flavour === 'finite' ? ['k0', 'k1'] : spec.flavour === 'rest' ? ['k0'] : []
    return Object.fromEntries([...needed, ...(spec.flavour === 'finite' ? [] : someKeys())].map((key) => [key, item()]))
  }

  /** Keys repeat only where that is allowed. A `clean` value has nothing that its target would not show. */
  const reshaped = (spec: Reshaped, layout: Layout, item: () => unknown, manner: Manner | 'target') => {
    const isLoose = manner === 'whole' || manner === 'partial'
    const others = layout === 'fields' || (selects(spec) && manner === 'clean') ? [] : ['r']
    const keys = ['p', 'q', ...others].filter(() => dice.chance(0.7))
    const isGrouped = layout === 'rows' || layout === 'groups'
    const empty = keys.filter(() => isGrouped && dice.chance(0.25))
    const again = keys.filter(
      (key) =>
        (isGrouped
          ? !empty.includes(key)
          : spec.form === 'selector source' && layout === 'list' && isLoose && key === 'p') && dice.chance(0.5)
    )
    const all = isLoose ? [...keys, ...again] : [...keys, ...again].sort()
    return laidOut(
      layout,
      all.map((k) => ({ k, v: empty.includes(k) ? undefined : item(), hidden: isLoose ? text() : undefined }))
    )
  }

  const sourceObject = (spec: Obj, given: Manner): Data => {
    const manner = given === 'partial' && spec.via === 'mapping' ? 'whole' : given
    const object: Data = manner === 'clean' ? {} : { hidden: text(), undeclared: text() }
    const supplies = () => manner !== 'partial' || dice.chance(0.8)
    for (const field of spec.fields) {
      const { rule, absence, name } = field
      for (const inner of field.spec.kind === 'object' ? field.spec.fields : [])
        if (inner.rule === 'lifted' && supplies()) object[sourceKey(inner, name)] = text()
      if (!hasOwnKey(field) || !(name === 'id' || name === 'z' || supplies())) continue
      const absent = (absence !== 'never' || (rule === 'default' && manner !== 'clean')) && dice.chance(0.25)
      if (absent && absence === 'key') continue
      object[sourceKey(field)] = absent ? (absence === 'unset' ? undefined : null) : source(field.spec, manner)
    }
    return object
  }

  const source = (spec: Spec, manner: Manner): unknown => {
    switch (spec.kind) {
      case 'digits':
        return `${manner === 'clean' ? '' : '00'}${dice.marker()}`
      case 'seconds':
        return dice.marker()
      case 'object':
        return sourceObject(spec, manner)
      case 'union': {
        const i = dice.below(2)
        return { type: TAGS[i], ...sourceObject(spec.members[i] as Obj, manner) }
      }
      case 'tuple':
        return spec.items.map((item) => source(item, manner))
      case 'list': {
        const item = () => source(spec.item, manner)
        if (spec.from === 'record') return Object.fromEntries(someKeys().map((key) => [key, item()]))
        return /^(replace|append)$/.test(spec.mode) ? times(dice.below(4), item) : keyed(spec.item, 'source', item)
      }
      case 'dictionary':
        return dictionary(spec, () => source(spec.item, manner))
      case 'reshaped':
        return reshaped(spec, layoutsOf(spec)[0], () => source(spec.item, manner), manner)
      default:
        return text()
    }
  }

  const targetObject = (spec: Obj): Data => {
    const object: Data = spec.made === 'plain' ? {} : { class: spec.made }
    for (const { name, spec: inner, absence, rule } of spec.fields) {
      const absent = dice.chance(0.25)
      if (absent && (absence === 'key' || isGuarded(rule))) continue
      if (absence === 'option') object[name] = absent ? NONE : some(target(inner))
      else object[name] = absent && absence === 'null' ? null : target(inner)
    }
    return object
  }

  /** A current value, for a patch to merge onto. */
  const target = (spec: Spec): unknown => {
    switch (spec.kind) {
      case 'digits':
        return dice.marker()
      case 'seconds':
        return new Date(dice.marker() * 1000)
      case 'object':
        return targetObject(spec)
      case 'union': {
        const i = dice.below(2)
        return { kind: TAGS[i], ...targetObject(spec.members[i] as Obj) }
      }
      case 'tuple':
        return spec.items.map(target)
      case 'list': {
        const item = () => target(spec.item)
        return /^(replace|append)$/.test(spec.mode) ? times(dice.below(3), item) : keyed(spec.item, 'target', item)
      }
      case 'dictionary':
        return dictionary(spec, () => target(spec.item))
      case 'reshaped':
        return reshaped(spec, layoutsOf(spec)[1], () => target(spec.item), 'target')
      case 'single':
        return spec.into === 'key' ? { k1: text(), k2: text() } : times(dice.below(3), text)
      default:
        return text()
    }
  }

  return { source, target }
}
