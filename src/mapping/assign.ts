import type { IOEither } from 'fp-ts/lib/IOEither.js'
import { lastStage } from '../draft/Recipe.js'
import type { Issues } from '../issue/Issue.js'
import { presentMembers } from '../shape/navigate.js'
import { asObject, shapeOf } from '../shape/read.js'
import type { ClassOf } from '../shape/description.js'
import { same } from '../shape/same.js'
import { getProp, isInstance, isRecord, setOwn, type Bag } from '../shape/values.js'
import { recipeOrThrow } from './assemble.js'
import type { Patch } from './Mapping.js'

interface Slot {
  readonly value: unknown
  readonly held: boolean
}

const slotOf = (type: ClassOf | undefined, object: object, key: string): Slot => {
  const value = getProp(type, object, key)
  return { value, held: value !== undefined || Object.hasOwn(object, key) }
}

/** A prop that is read by a function is written by `setKey`, as its `getKey` suggests. */
const write = (type: ClassOf | undefined, object: object, key: string, { value, held }: Slot): void => {
  if (type?.read.has(key)) {
    const setter = (object as Bag)[`set${key.charAt(0).toUpperCase()}${key.slice(1)}`]
    if (typeof setter !== 'function') throw new TypeError('the prop has no setter')
    setter.call(object, value)
  } else if (held || !Object.hasOwn(object, key)) setOwn(object, key, value)
  else if (!Reflect.deleteProperty(object, key)) throw new TypeError('the prop cannot be removed')
}

/**
 * Applies a patch to an object in place, all or nothing: if a setter throws, what was written is put back. A nested
 * object that changes is replaced by a merged copy.
 */
export const assign = <S, T extends object, I>(
  patch: Patch<S, T, I>
): ((source: S) => (entity: T) => IOEither<Issues, T>) => {
  const members = presentMembers(shapeOf(lastStage(recipeOrThrow(patch)).definition.target)).map(asObject)
  return (source) => (entity) => () => {
    const result = patch(source)(entity)
    if (result._tag === 'Left' || result.right === entity) return result
    const undo: Array<() => void> = []
    let at: ReadonlyArray<string> = []
    try {
      if (!isRecord(entity) || !members.some(({ kind }) => kind === 'object'))
        throw new TypeError('only an object with declared fields can be assigned to')
      for (const member of members) {
        if (member.kind !== 'object' || (member.class && !isInstance(member.class, entity))) continue
        for (const key of member.fields.keys()) {
          at = [key]
          const [old, next] = [slotOf(member.class, entity, key), slotOf(member.class, result.right, key)]
          if (same(old.value, next.value) && (old.held === next.held || member.class)) continue
          write(member.class, entity, key, next)
          undo.unshift(() => write(member.class, entity, key, old))
        }
      }
      return { _tag: 'Right', right: entity }
    } catch (cause) {
      for (const step of undo) {
        try {
          step()
        } catch {
          // A setter that refuses the value it had cannot be made to take it.
        }
      }
      return {
        _tag: 'Left',
        left: [{ code: 'exception', message: 'expected a field that can be written', path: [], target: at, cause }]
      }
    }
  }
}
