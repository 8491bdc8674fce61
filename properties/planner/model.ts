/** What the docs say that a draft does, for each mode. It imports nothing of the library. */
import { inspect, isDeepStrictEqual } from 'node:util'
import { touch } from '../touch.js'
import { entriesIn, laidOut, layoutsOf, SELECTED, selects, shownOf } from './forms.js'
import { isGuarded, isWithheld, sourceKey, TAGS } from './Spec.js'
import type { Dictionary, Field, List, Obj, Reshaped, Spec, Tuple, Union } from './Spec.js'
import { NONE, some, type Data } from './values.js'

/** Thrown where the library has to give a `Left`. */
export class Refused extends Error {}

const refuse = (): never => {
  throw new Refused()
}

type Items = ReadonlyArray<unknown>

const isAbsent = (value: unknown) => value === null || value === undefined

const memberOf = (spec: Union, tag: unknown) => spec.members[TAGS.indexOf(tag as 'one')] as Obj

const itemsOf = (spec: List, source: unknown): Items =>
  spec.from === 'record' ? Object.values(source as Data) : (source as Items)

const modified = (rule: string, value: unknown) => (rule === 'modify' ? touch(value) : value)

/** The source of a field: in its own object, or for a lifted one in `outer`, whose field `owner` that object is. */
interface Origin {
  readonly outer: Data
  readonly owner: string
}

const read = (field: Field, source: Data | undefined, origin?: Origin) =>
  field.rule === 'lifted' ? origin?.outer[sourceKey(field, origin.owner)] : source?.[sourceKey(field)]

const wrap = (field: Field, value: unknown) => (field.absence === 'option' ? some(value) : value)

const unwrap = (field: Field, held: unknown) =>
  field.absence === 'option' ? (held as Data | undefined)?.['value'] : held

/** Gives an object the absence of a field, in the form that it came in if the target has that form. */
const putAbsent = (object: Data, field: Field, form: null | undefined) => {
  const optional = field.absence === 'key' || isGuarded(field.rule)
  // An instance does not show a prop that is undefined.
  if (field.absence === 'unset')
    Object.assign(object, 'class' in object && form === undefined ? {} : { [field.name]: form })
  else if (field.absence === 'null' && (form === null || !optional)) object[field.name] = null
  else if (field.absence === 'option') object[field.name] = NONE
  else if (optional) Reflect.deleteProperty(object, field.name)
  else refuse()
}

// A mapping, a projection, and the new objects of a patch

/** What becomes of unlisted fields: a projection leaves them out, and in a patch they are absent. */
type Unlisted = 'omitted' | 'absent'

const hasUnlisted = (spec: Spec): boolean =>
  spec.kind === 'object'
    ? spec.fields.some((field) => !field.listed || hasUnlisted(field.spec))
    : spec.kind === 'union'
      ? !spec.tagListed || spec.members.some(hasUnlisted)
      : 'item' in spec && hasUnlisted(spec.item)

const createField = (object: Data, field: Field, source: Data | undefined, unlisted: Unlisted, origin?: Origin) => {
  if (!field.listed && unlisted === 'omitted') return
  const given = field.listed && !isWithheld(field.rule) ? read(field, source, origin) : undefined
  const within = { outer: source ?? {}, owner: field.name }
  if (field.rule === 'constant') object[field.name] = 'constant'
  else if (!isAbsent(given))
    object[field.name] = wrap(field, modified(field.rule, create(field.spec, given, unlisted, within)))
  else if (field.listed && field.spec.kind === 'single' && field.spec.into === 'key') object[field.name] = {}
  else if (field.rule === 'default') object[field.name] = 'default'
  else if (given === undefined && field.listed && lifted(field.spec, within))
    object[field.name] = createObject(field.spec as Obj, undefined, unlisted, within)
  else putAbsent(object, field, given)
}

/** Whether a field of this object is supplied from outside it. */
const lifted = (spec: Spec, origin: Origin) =>
  spec.kind === 'object' &&
  spec.fields.some((field) => field.rule === 'lifted' && field.listed && read(field, undefined, origin) !== undefined)

const createObject = (spec: Obj, source: Data | undefined, unlisted: Unlisted, origin?: Origin): Data => {
  const isPlain = spec.made === 'plain' || (unlisted === 'omitted' && hasUnlisted(spec))
  const object: Data = isPlain ? {} : { class: spec.made }
  for (const field of spec.fields) createField(object, field, source, unlisted, origin)
  return object
}

const createEntries = (spec: Dictionary, source: Data, make: (item: unknown, key: string) => unknown): Data =>
  Object.fromEntries(
    Object.entries(source).flatMap(([key, item]) => {
      if (key === 'k1' && isWithheld(spec.rule)) return spec.flavour === 'finite' ? [[key, null]] : []
      return [[key, modified(key === 'k1' ? spec.rule : 'none', make(item, key))]]
    })
  )

export const create = (spec: Spec, source: unknown, unlisted: Unlisted = 'omitted', origin?: Origin): unknown => {
  const inner = (each: Spec) => (item: unknown) => create(each, item, unlisted)
  switch (spec.kind) {
    case 'digits':
      return Number(source)
    case 'seconds':
      return new Date((source as number) * 1000)
    case 'optionKey':
      return some(source)
    case 'single':
      return spec.into === 'key' ? { k1: source } : [source]
    case 'object':
      return createObject(spec, source as Data, unlisted, origin)
    case 'union': {
      const { type } = source as Data
      const tag = spec.tagListed ? { kind: type } : unlisted === 'omitted' ? {} : refuse()
      return { ...tag, ...createObject(memberOf(spec, type), source as Data, unlisted) }
    }
    case 'list':
      return itemsOf(spec, source).map(inner(spec.item))
    case 'tuple': {
      const [first, second] = spec.items.map((item, i) => inner(item)((source as Items)[i]))
      return [isWithheld(spec.rule) ? null : modified(spec.rule, first), second]
    }
    case 'dictionary':
      return createEntries(spec, source as Data, inner(spec.item))
    case 'reshaped':
      return laidOut(
        layoutsOf(spec)[1],
        shownOf(spec, source).map(({ k, v }) => ({ k, v: v === undefined ? v : inner(spec.item)(v) }))
      )
    default:
      return source
  }
}

// A patch

/** The present values, as text, at the places of a value that a patch may not touch. */
const protectedIn = (spec: Spec, value: unknown): ReadonlyArray<string> => {
  if (isAbsent(value)) return []
  const held = value as Data
  const shown = (name: string, part: unknown) =>
    isAbsent(part) ? [] : [`${name} ${inspect(part, { depth: null, sorted: true })}`]
  switch (spec.kind) {
    case 'object':
      return spec.fields.flatMap((field) => {
        const part = unwrap(field, held[field.name])
        return field.listed && !isWithheld(field.rule) ? protectedIn(field.spec, part) : shown(field.name, part)
      })
    case 'union':
      return [
        ...(spec.tagListed ? [] : shown('kind', held['kind'])),
        ...protectedIn(memberOf(spec, held['kind']), held)
      ]
    case 'list':
      return (value as Items).flatMap((item) => protectedIn(spec.item, item))
    case 'reshaped':
      return entriesIn(layoutsOf(spec)[1], value).flatMap(({ k, v }) =>
        // A list of which only parts of the selected elements are listed has its other elements unlisted.
        selects(spec) && !SELECTED.includes(k) ? (hasUnlisted(spec.item) ? shown(k, v) : []) : protectedIn(spec.item, v)
      )
    case 'tuple':
    case 'dictionary':
      return Object.entries(held).flatMap(([key, item]) =>
        (key === 'k1' || key === '0') && isWithheld(spec.rule)
          ? shown(key, item)
          : protectedIn(spec.kind === 'tuple' ? (spec.items[Number(key)] as Spec) : spec.item, item)
      )
    default:
      return []
  }
}

const isProtective = (spec: Spec): boolean => {
  switch (spec.kind) {
    case 'object':
      return spec.fields.some((field) => !field.listed || isGuarded(field.rule) || isProtective(field.spec))
    case 'union':
      return !spec.tagListed || spec.members.some(isProtective)
    case 'list':
    case 'reshaped':
      return isProtective(spec.item)
    case 'tuple':
      return isWithheld(spec.rule) || spec.items.some(isProtective)
    case 'dictionary':
      return isWithheld(spec.rule) || isProtective(spec.item)
    default:
      return false
  }
}

/** Whether a rule beneath adds to a collection or merges onto an object, which holds in a value that is otherwise replaced. */
const adds = (spec: Spec): boolean => {
  switch (spec.kind) {
    case 'object':
      return spec.via === 'patch' || spec.fields.some((field) => adds(field.spec))
    case 'union':
      return spec.members.some(adds)
    case 'list':
      return spec.mode !== 'replace' || adds(spec.item)
    case 'tuple':
      return spec.items.some(adds)
    case 'dictionary':
      return spec.append || adds(spec.item)
    case 'reshaped':
      return spec.form === 'selector target' || adds(spec.item)
    default:
      return spec.kind === 'single'
  }
}

/** `merge` keeps what the source lacks. `replace` does not, but for what is protected. */
type How = 'merge' | 'replace'

const replace = (spec: Spec, source: unknown, current: unknown) =>
  isProtective(spec) || adds(spec) ? write(spec, source, current, 'replace') : create(spec, source, 'absent')

const writeObject = (spec: Obj, source: Data | undefined, current: Data, how: How, origin?: Origin): Data => {
  const object = { ...current }
  for (const field of spec.fields) {
    if (!field.listed || isWithheld(field.rule)) continue
    const [given, held] = [read(field, source, origin), unwrap(field, current[field.name])]
    const within = { outer: source ?? {}, owner: field.name }
    if (how === 'replace' && (isAbsent(given) || !(isProtective(field.spec) || adds(field.spec)))) {
      if (given === undefined && lifted(field.spec, within) && (isProtective(field.spec) || adds(field.spec)))
        object[field.name] = write(field.spec, undefined, held, how, within)
      else if (field.spec.kind === 'single' && field.spec.into === 'key')
        object[field.name] = Object.fromEntries(Object.entries(held as Data).filter(([key]) => key !== 'k1'))
      else createField(object, field, source, 'absent', origin)
    } else if (field.rule === 'constant') object[field.name] = 'constant'
    else if (given === null) putAbsent(object, field, null)
    else if (given !== undefined || lifted(field.spec, within)) {
      const next = write(field.spec, given, held, how, within)
      // What a patch has left as it was is not modified.
      const untouched =
        typeof next === 'object' &&
        (field.spec.kind === 'list'
          ? isUntouched(field.spec, next, held)
          : field.spec.kind === 'reshaped' && next === held)
      object[field.name] = wrap(field, untouched ? next : modified(field.rule, next))
    }
  }
  return object
}

const isUntouched = (spec: List, next: unknown, held: unknown) =>
  spec.mode !== 'replace' && isDeepStrictEqual(next, held)

const writeList = (spec: List, source: unknown, current: Items | undefined): unknown => {
  const items = itemsOf(spec, source)
  const made = () => items.map((item) => create(spec.item, item, 'absent'))
  if (spec.mode === 'replace') return made()
  if (spec.mode === 'append') return [...(current ?? []), ...made()]
  const [id] = spec.item.kind === 'union' ? spec.item.members[0].fields : (spec.item as Obj).fields
  const found = items.map((item) => {
    const key = create((id as Field).spec, (item as Data)['id'])
    return (current ?? []).find((other) => isDeepStrictEqual((other as Data)['id'], key))
  })
  const merged = items.map((item, i) => write(spec.item, item, found[i], 'merge'))
  if (spec.mode === 'mergeBy') return merged
  return [
    ...(current ?? []).map((old) => merged[found.indexOf(old)] ?? old),
    ...merged.filter((_, i) => found[i] === undefined)
  ]
}

const writeTuple = (spec: Tuple, source: Items, current: Items) => {
  const [first, second] = spec.items.map((item, i) => replace(item, source[i], current[i]))
  return [isWithheld(spec.rule) ? current[0] : modified(spec.rule, first), second]
}

const writeEntries = (spec: Dictionary, source: Data, current: Data, how: How) => {
  const keeps = spec.append || (how === 'merge' && (spec.flavour === 'rest' || spec.flavour === 'finite'))
  const { k1, ...others } = source
  const allowed = isWithheld(spec.rule) || k1 === undefined ? others : source
  return {
    ...(keeps && current),
    ...createEntries(spec, allowed, (item, key) => replace(spec.item, item, current[key])),
    ...(isWithheld(spec.rule) && 'k1' in current && { k1: current['k1'] })
  }
}

/** Selected values merge as fields do, and a dictionary's meet those of their keys. Any other list is new. */
const writeReshaped = (spec: Reshaped, source: unknown, current: unknown, how: How): unknown => {
  const [, layout] = layoutsOf(spec)
  const [given, held] = [shownOf(spec, source), entriesIn(layout, current)]
  const heldAt = (key: string) => held.find(({ k }) => k === key)?.v
  if (layout === 'record')
    return laidOut(
      layout,
      given.map(({ k, v }) => ({ k, v: replace(spec.item, v, heldAt(k)) }))
    )
  if (!selects(spec)) return create(spec, source, 'absent')
  if (how === 'merge' && given.length === 0) return current
  const next = given.map(({ k, v }) => ({
    k,
    v: how === 'merge' ? write(spec.item, v, heldAt(k), how) : replace(spec.item, v, heldAt(k))
  }))
  const kept = held.flatMap(
    (old) => next.find(({ k }) => k === old.k) ?? (how === 'replace' && SELECTED.includes(old.k) ? [] : old)
  )
  const written = laidOut(layout, [...kept, ...next.filter(({ k }) => heldAt(k) === undefined)])
  return how === 'merge' && isDeepStrictEqual(written, current) ? current : written
}

const write = (spec: Spec, source: unknown, current: unknown, how: How, origin?: Origin): unknown => {
  if (spec.kind === 'list') return writeList(spec, source, (current ?? undefined) as Items | undefined)
  if (isAbsent(current)) return create(spec, source, 'absent', origin)
  switch (spec.kind) {
    case 'object':
      return spec.via === 'mapping' && how === 'merge'
        ? replace(spec, source, current)
        : writeObject(spec, source as Data, current as Data, spec.via === 'patch' ? 'merge' : how, origin)
    case 'union': {
      const { type } = source as Data
      if (type !== (current as Data)['kind']) return create(spec, source, 'absent')
      return writeObject(memberOf(spec, type), source as Data, current as Data, how)
    }
    case 'tuple':
      return writeTuple(spec, source as Items, current as Items)
    case 'dictionary':
      return writeEntries(spec, source as Data, current as Data, how)
    case 'reshaped':
      return writeReshaped(spec, source, current, how)
    case 'single':
      return spec.into === 'key' ? { ...(current as Data), k1: source } : [source, ...(current as Items).slice(1)]
    default:
      return create(spec, source)
  }
}

/** A patch that would lose something protected is refused. */
export const patch = (root: Obj, source: unknown, current: unknown): unknown => {
  const next = write(root, source, current, 'merge')
  const kept = [...protectedIn(root, next)]
  for (const held of protectedIn(root, current)) kept.splice(kept.includes(held) ? kept.indexOf(held) : refuse(), 1)
  return next
}

// The reverse

const backObject = (spec: Obj, target: Data): Data => {
  const source: Data = {}
  for (const field of spec.fields) {
    const held = unwrap(field, target[field.name])
    if (field.rule === 'lifted' || (field.absence === 'key' && held === undefined)) continue
    if (field.rule !== 'prefix') source[sourceKey(field)] = isAbsent(held) ? null : back(field.spec, held)
    for (const inner of field.spec.kind === 'object' ? field.spec.fields : [])
      if (inner.rule === 'lifted') source[sourceKey(inner, field.name)] = (held as Data)[inner.name]
  }
  return source
}

export const back = (spec: Spec, target: unknown): unknown => {
  switch (spec.kind) {
    case 'digits':
      return String(target)
    case 'seconds':
      return (target as Date).getTime() / 1000
    case 'object':
      return backObject(spec, target as Data)
    case 'union':
      return { type: (target as Data)['kind'], ...backObject(memberOf(spec, (target as Data)['kind']), target as Data) }
    case 'list':
      return (target as Items).map((item) => back(spec.item, item))
    case 'tuple':
      return spec.items.map((item, i) => back(item, (target as Items)[i]))
    case 'dictionary':
      return Object.fromEntries(Object.entries(target as Data).map(([key, item]) => [key, back(spec.item, item)]))
    case 'reshaped': {
      const [there, here] = layoutsOf(spec)
      return laidOut(
        there,
        entriesIn(here, target).map(({ k, v }) => ({ k, v: v === undefined ? v : back(spec.item, v) }))
      )
    }
    default:
      return target
  }
}
