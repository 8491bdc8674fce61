import type { Location } from '../issue/Issue.js'
import { accessOf, peek, setProp } from '../shape/classes.js'
import type { ShapeOf } from '../shape/Shape.js'
import type { Bag } from '../shape/values.js'
import { same } from './equal.js'

/** The writes made to an entity so far. */
export interface Journal {
  /** For each write, what puts it back. */
  readonly undo: Array<() => void>
  /** For each instance that is written to, what puts back all else that its setters have done. */
  readonly restore: Map<object, ReadonlyArray<() => void>>
  /** The place of the write in hand. */
  at: Location
  /** The places at which a setter has stored something other than it was given. */
  readonly altered: Array<Location>
}

export const newJournal = (): Journal => ({ undo: [], restore: new Map(), at: [], altered: [] })

/** Notes the props and the fields of an object before it is first written to, since a setter may change any of them. */
export const noteState = ({ restore }: Journal, { class: type, fields }: ShapeOf<'object'>, object: object): void => {
  if (restore.has(object)) return
  const own = Object.getOwnPropertyDescriptors(object) as Record<PropertyKey, PropertyDescriptor>
  const putFields = (): void => {
    for (const key of new Set([...Reflect.ownKeys(object), ...Reflect.ownKeys(own)])) {
      const old = Object.hasOwn(own, key) ? own[key] : undefined
      if (old === undefined) Reflect.deleteProperty(object, key)
      else if ('value' in old && !Object.is(old.value, (object as Bag)[key as string]))
        Reflect.set(object, key, old.value)
    }
  }
  const putProps = [...(type ? fields.keys() : [])].flatMap((key) => {
    const value = type && peek(type, object, key)
    const put = (): unknown => type && !same(peek(type, object, key), value) && setProp(type, object, key, value)
    return accessOf(type, object, key) === 'setter' ? [put] : []
  })
  restore.set(object, [putFields, ...putProps, putFields])
}

export const rollBack = ({ undo, restore }: Journal): void => {
  for (const step of [...undo.reverse(), ...[...restore.values()].flat()]) {
    try {
      step()
    } catch {
      // A setter that refuses the value it had cannot be made to take it.
    }
  }
}
