// The operations that read, make and link instances.
import { isKey, isTraversal, type Path } from '../../optic/path.js'
import { getProp, instantiate, isInstance, setProp } from '../../shape/classes.js'
import { shapeOf } from '../../shape/read.js'
import { ABSENT, getField, getOwn, type Bag } from '../../shape/values.js'
import { some } from '#fp-ts/Option'
import { containerOf, contentOf, optionIn, partOf, partsOf, type Part } from '../../value/parts.js'
import type { Memory } from '../Memory.js'
import { Refusal, refuse, refusedBy } from '../Refusal.js'
import { plain, refusing, type Implements } from './Implementation.js'
import { census } from '../../value/census.js'
import { same } from '../../value/equal.js'

/** The table, in a run's memory, of the new objects with fields whose parent is still to be set. */
const ORPHANS = {}

/** The values at a path, looking through absence. */
const partsAt = (part: Part, path: Path): ReadonlyArray<Part> =>
  path.reduce<ReadonlyArray<Part>>(
    (parts, segment) =>
      parts.flatMap(({ shape, value }) => {
        if (!isTraversal(segment)) return partOf(shape, [segment], value) ?? []
        const content = contentOf(shape, value)
        const container = containerOf(shape, content)
        return container ? [...partsOf(container, content as object).values()] : []
      }),
    [part]
  )

const STALE =
  'expected no change to an object whose children refer to it; run this patch with assign and { deep: true }'

export const readPropOp: Implements<'readProp'> = ({ class: type, key, absent, plain: mayBePlain }) =>
  plain((object: object) => {
    const value = mayBePlain && !isInstance(type, object) ? getField(object, key) : getProp(type, object, key)
    return value === undefined && absent ? ABSENT : value
  })

export const constructOp: Implements<'construct'> = ({ class: type, keys, ifSame = [] }) =>
  refusing((props: Bag, original?: unknown) => {
    const isKept = (key: string): boolean => same(getOwn(props, key), getProp(type, original as object, key))
    if (isInstance(type, original) && ifSame.every(isKept)) return original
    const declared =
      keys && Object.fromEntries(keys.filter((key) => Object.hasOwn(props, key)).map((key) => [key, props[key]]))
    const made = instantiate(type, declared ?? props)
    return made._tag === 'Right' ? made.right : refusedBy(type, made.left)
  })

export const orphanOp: Implements<'orphan'> = ({ keys }) =>
  plain((child: object, memory: Memory) => (memory.table(ORPHANS).set(child, new Set(keys)), child))

export const completeOp: Implements<'complete'> = () =>
  refusing((value: unknown, memory: Memory) =>
    memory.isUnfinished(value)
      ? refuse({
          code: 'cycle',
          message: 'expected a value that does not contain what holds it, as a function is given it',
          value: undefined
        })
      : value
  )

export const recheckOp: Implements<'recheck'> = ({ codec }) => {
  const shape = shapeOf(codec)
  return refusing((root: unknown) => {
    const counted = [...census(shape, root)]
    if (!counted.some(([, { cyclic }]) => cyclic)) return root
    const faults = counted.flatMap(([value, { container }]) => {
      const broken = container.constraints.flat().find(({ test }) => !test(value as never))
      return broken ? [broken.message] : []
    })
    const messages = [...new Set(faults)].map((message) => ({
      code: 'constraint' as const,
      message,
      value: undefined
    }))
    return messages.length === 0 ? root : new Refusal(messages)
  })
}

export const adoptOp: Implements<'adopt'> = ({ codec, path, sole }) => {
  const [owner, last] = [shapeOf(codec), path.at(-1)]
  const key = String(isKey(last) && last.key)
  return refusing((parent: object, memory: Memory, replaced?: object) => {
    for (const { shape, value } of partsAt({ shape: owner, value: parent }, path.slice(0, -1))) {
      const child = contentOf(shape, value) as object
      const container = containerOf(shape, child)
      const field = container?.kind === 'object' ? container.fields.get(key) : undefined
      if (container?.kind !== 'object' || field === undefined) continue
      const awaited = memory.table(ORPHANS).get(child) as Set<string> | undefined
      const held = (): unknown => contentOf(field.shape, getProp(container.class, child, key))
      if (awaited?.delete(key)) setProp(container.class, child, key, optionIn(field.shape) ? some(parent) : parent)
      else if (sole && awaited && held() !== parent)
        return refuse({ code: 'constraint', message: 'expected children that no other parent has', value: undefined })
      else if (replaced && held() === replaced) return refuse({ code: 'constraint', message: STALE, value: undefined })
    }
    return parent
  })
}
