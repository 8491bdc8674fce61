import { isTraversal, type Path } from '../../optic/path.js'
import type { ClassOperations } from '../../plan/Operation.js'
import { getProp, instantiate, isInstance, setProp } from '../../shape/classes.js'
import { shapeOf } from '../../shape/read.js'
import { ABSENT, getField, type Bag } from '../../shape/values.js'
import { some } from '#fp-ts/Option'
import { containerOf, contentOf, optionIn, partAt, partsOf, type Part } from '../../value/parts.js'
import type { Memory } from '../Memory.js'
import { refuse, refusedBy } from '../Refusal.js'
import { plain, refusing, type Implementations } from './Implementation.js'

/** The table, in a run's memory, of the new objects with fields whose parent is still to be set. */
const ORPHANS = {}

/** The values at a path, looking through absence. */
const partsAt = (part: Part, path: Path): ReadonlyArray<Part> =>
  path.reduce<ReadonlyArray<Part>>(
    (parts, segment) =>
      parts.flatMap(({ shape, value }) => {
        if (!isTraversal(segment)) return partAt({ shape, value }, segment.key) ?? []
        const content = contentOf(shape, value)
        const container = containerOf(shape, content)
        return container ? [...partsOf(container, content as object).values()] : []
      }),
    [part]
  )

const STALE =
  'expected no change to an object whose children refer to it; run this patch with assign and { deep: true }'

/** The operations that read, make and link instances. */
export const classes: Implementations<ClassOperations> = {
  readProp: ({ class: type, key, absent, plain: mayBePlain }) =>
    plain((object: object) => {
      const value = mayBePlain && !isInstance(type, object) ? getField(object, key) : getProp(type, object, key)
      return value === undefined && absent ? ABSENT : value
    }),
  construct: ({ class: type, keys }) =>
    refusing((props: Bag, original?: unknown) => {
      if (isInstance(type, original)) return original
      const declared =
        keys && Object.fromEntries(keys.filter((key) => Object.hasOwn(props, key)).map((key) => [key, props[key]]))
      const made = instantiate(type, declared ?? props)
      return made._tag === 'Right' ? made.right : refusedBy(type, made.left)
    }),
  orphan: ({ keys }) =>
    plain((child: object, memory: Memory) => (memory.table(ORPHANS).set(child, new Set(keys)), child)),
  adopt: ({ codec, path }) => {
    const [owner, last] = [shapeOf(codec), path.at(-1)]
    const key = String(last && !isTraversal(last) && last.key)
    return refusing((parent: object, memory: Memory, replaced?: object) => {
      for (const { shape, value } of partsAt({ shape: owner, value: parent }, path.slice(0, -1))) {
        const child = contentOf(shape, value) as object
        const container = containerOf(shape, child)
        const field = container?.kind === 'object' ? container.fields.get(key) : undefined
        if (container?.kind !== 'object' || field === undefined) continue
        if ((memory.table(ORPHANS).get(child) as Set<string> | undefined)?.delete(key))
          setProp(container.class, child, key, optionIn(field.shape) ? some(parent) : parent)
        else if (replaced && contentOf(field.shape, getProp(container.class, child, key)) === replaced)
          return refuse({ code: 'constraint', message: STALE, value: undefined })
      }
      return parent
    })
  }
}
