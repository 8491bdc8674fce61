import type { Dice } from './dice.js'
import { entriesIn, laidOut, layoutsOf, SELECTED, selects } from './forms.js'
import { hasOwnKey, sourceKey, TAGS, type List, type Obj, type Reshaped, type Spec } from './Spec.js'
import { drawer, type Data } from './values.js'

const READ_ONLY = /^(computed|constant|skip)$/

/** Whether a view has all that a new source of this shape needs. */
const isWritable = (spec: Spec): boolean => {
  switch (spec.kind) {
    case 'object':
      return spec.fields.every((field) => !READ_ONLY.test(field.rule) && isWritable(field.spec))
    case 'union':
      return spec.members.every(isWritable)
    case 'tuple':
      return spec.items.every(isWritable)
    case 'list':
    case 'dictionary':
    case 'reshaped':
      return isWritable(spec.item)
    default:
      return true
  }
}

/**
 * Changes a source in ways that show in its view, and leaves all else as it is. Setting the view of the result on the
 * original has to give the result.
 */
export const editor = (dice: Dice) => {
  const fresh = (spec: Spec) => drawer(dice).source(spec, 'clean')

  const editObject = (spec: Obj, source: Data): Data => {
    const next = { ...source }
    for (const field of spec.fields) {
      const key = sourceKey(field)
      for (const inner of field.spec.kind === 'object' ? field.spec.fields : [])
        if (inner.rule === 'lifted' && dice.chance(0.5)) next[sourceKey(inner, field.name)] = fresh(inner.spec)
      if (READ_ONLY.test(field.rule) || !hasOwnKey(field) || field.name === 'id' || dice.chance(0.3)) continue
      if (source[key] === null || source[key] === undefined) {
        if (isWritable(field.spec)) next[key] = fresh(field.spec)
      } else if (field.absence === 'never' || dice.chance(0.85)) next[key] = edit(field.spec, source[key])
      else if (field.absence === 'key') Reflect.deleteProperty(next, key)
      else next[key] = null
    }
    return next
  }

  const editList = (spec: List, items: ReadonlyArray<unknown>): unknown => {
    const edited = () => items.map((item) => edit(spec.item, item, false))
    const added = isWritable(spec.item) ? [{ ...(fresh(spec.item) as Data), id: `m${dice.marker()}` }] : []
    switch (dice.one('edit', 'append', 'remove', 'reorder')) {
      case 'edit':
        return edited()
      case 'append':
        return [...edited(), ...added]
      case 'remove':
        return edited().slice(1)
      case 'reorder':
        return (spec.mode === 'replace' ? [...items] : edited()).reverse()
    }
  }

  /** Rows have no key of their own, so they are not both changed and added or removed. */
  const editReshaped = (spec: Reshaped, source: unknown): unknown => {
    const [layout] = layoutsOf(spec)
    const entries = entriesIn(layout, source)
    const isShown = (k: string, i: number) =>
      !selects(spec) || (SELECTED.includes(k) && entries.findIndex((each) => each.k === k) === i)
    const lacking = (selects(spec) ? ['q'] : ['s']).filter(
      (key) => isWritable(spec.item) && entries.every(({ k }) => k !== key)
    )
    const next = {
      edit: () =>
        entries.map((each, i) =>
          each.v !== undefined && isShown(each.k, i) && dice.chance(0.6)
            ? { ...each, v: edit(spec.item, each.v, false) }
            : each
        ),
      add: () => [...entries, ...lacking.map((k) => ({ k, v: fresh(spec.item) }))],
      remove: () => entries.filter(({ k }) => k !== 'q')
    }[dice.one('edit', 'edit', 'add', 'remove')]()
    return laidOut(layout, next)
  }

  const edit = (spec: Spec, source: unknown, switches = true): unknown => {
    switch (spec.kind) {
      case 'object':
        return editObject(spec, source as Data)
      case 'union': {
        const i = TAGS.indexOf((source as Data)['type'] as 'one')
        if (!switches || !isWritable(spec) || dice.chance(0.7))
          return editObject(spec.members[i] as Obj, source as Data)
        return { type: TAGS[1 - i], ...(fresh(spec.members[1 - i] as Obj) as Data) }
      }
      case 'tuple':
        return spec.items.map((item, i) => {
          const held = (source as ReadonlyArray<unknown>)[i]
          return dice.chance(0.5) ? edit(item, held) : held
        })
      case 'list':
        return editList(spec, source as ReadonlyArray<unknown>)
      case 'reshaped':
        return editReshaped(spec, source)
      case 'dictionary':
        return Object.fromEntries([
          ...Object.entries(source as Data).flatMap(([key, item]) =>
            key === 'k2' && dice.chance(0.3) ? [] : [[key, dice.chance(0.5) ? edit(spec.item, item) : item]]
          ),
          ...(spec.flavour !== 'finite' && isWritable(spec.item) && dice.chance(0.3) ? [['k3', fresh(spec.item)]] : [])
        ])
      default:
        return fresh(spec)
    }
  }
  return edit
}
