// The operations by which the way back asks which member of a union a value is for.
import type { ConditionOperations } from '../../plan/Operation.js'
import { shapeOf } from '../../shape/read.js'
import { ABSENT, isObject } from '../../shape/values.js'
import { entriesAt, presentAt } from '../../value/collection.js'
import { containerOf, contentOf, partOf, type Part } from '../../value/parts.js'
import { comparerOf } from '../comparer.js'
import type { Memory } from '../Memory.js'
import { plain, type Implements } from './Implementation.js'

const isZero = (part: Part): boolean =>
  !isObject(part.value)
    ? !part.value
    : containerOf(part.shape, part.value)
      ? entriesAt(part, []).length === 0
      : Object.keys(part.value).length === 0

const partsOfDefault = ({
  codec,
  path,
  supply,
  modifiers
}: ConditionOperations['idle']['usual'][number]): ReadonlyArray<Part> => {
  if (supply === 'zero') return []
  const shape = shapeOf(codec)
  const given = contentOf(shape, 'make' in supply ? supply.make(undefined as never) : supply.value)
  const value = modifiers.reduce((each, f) => (each === undefined ? each : f(each as never, undefined as never)), given)
  return presentAt({ shape, value }, path)
}

export const idleOp: Implements<'idle'> = ({ codec, path, usual }) => {
  const [shape, hasZero] = [shapeOf(codec), usual.some((each) => each.supply === 'zero' && each.path.length === 0)]
  let defaults: ReadonlyArray<Part> | undefined
  return plain((value: unknown, memory: Memory, before?: unknown) => {
    const idOf = (part: Part): unknown => comparerOf(memory).identify(part.shape, part.value)
    const besides = (parts: ReadonlyArray<Part>, known: ReadonlyArray<Part>): ReadonlyArray<Part> => {
      const ids = new Set(known.map(idOf))
      return ids.size === 0 ? parts : parts.filter((part) => !ids.has(idOf(part)))
    }
    const held = presentAt({ shape, value }, path).filter((part) => !hasZero || !isZero(part))
    const news = besides(held, presentAt({ shape, value: before }, path))
    return news.length === 0 || besides(news, (defaults ??= usual.flatMap(partsOfDefault))).length === 0
  })
}

export const givenOp: Implements<'given'> = ({ codec, path, owner, nulls }) => {
  const [shape, rest] = [shapeOf(codec), path.slice(owner.length)]
  const has = (part: Part): boolean =>
    nulls
      ? ![undefined, ABSENT].includes(partOf(part.shape, rest, part.value)?.value as undefined)
      : presentAt(part, rest).length > 0
  const isIn = (value: unknown): boolean => presentAt({ shape, value }, owner).every(has)
  return plain((value: unknown, _: Memory, before?: unknown) => isIn(value) || !isIn(before))
}

export const rangesOp: Implements<'ranges'> = ({ codec, path, values, types }) => {
  const shape = shapeOf(codec)
  return plain((value: unknown) =>
    presentAt({ shape, value }, path).every((part) => values.includes(part.value) || types.includes(typeof part.value))
  )
}
