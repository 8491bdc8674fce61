import type { Resolved } from '../shape/read.js'
import { isDictionary, isMap, isOption, isRecord, isSet } from '../shape/values.js'
import { scalarIs } from '../step/scalars.js'
import type { Scalar } from '../step/traits.js'
import type { Test } from './Node.js'
import { among, holds } from './nodes.js'

export const scalarTest = (scalar: Scalar): Test =>
  scalar === 'string' || scalar === 'number' || scalar === 'boolean' || scalar === 'bigint'
    ? { kind: 'typeof', type: scalar }
    : holds(scalarIs[scalar])

/** What a value of the shape looks like from outside, if that is known. `decode` alone refuses NaN. */
export const shallowTest = (shape: Resolved, decoding: boolean): Test | undefined => {
  switch (shape.kind) {
    case 'scalar':
      return decoding && shape.scalar === 'number' && !shape.foreign ? { kind: 'real' } : scalarTest(shape.scalar)
    case 'literal':
      return among(...shape.values)
    case 'null':
      return among(null)
    case 'undefined':
      return among(undefined)
    case 'never':
      return among()
    case 'object':
      return { kind: 'record' }
    case 'tuple':
      return { kind: 'array' }
    case 'list':
      return shape.container === 'array'
        ? { kind: 'array' }
        : holds(shape.container === 'set' ? isSet : shape.container.is)
    case 'dictionary':
      return holds(shape.container === 'map' ? isMap : isDictionary)
    case 'option':
      return holds(isOption)
    default:
      return undefined
  }
}

/** A test as a function. It throws if the value or a user's predicate does. */
export const predicateOf = (test: Test): ((value: unknown) => boolean) => {
  switch (test.kind) {
    case 'typeof':
      return scalarIs[test.type]
    case 'real':
      return (value) => typeof value === 'number' && value === value
    case 'record':
      return isRecord
    case 'array':
      return Array.isArray
    case 'among': {
      const values = new Set(test.values)
      const [first] = test.values
      return values.size === 1 ? (value) => value === first : (value) => values.has(value)
    }
    case 'holds':
      return test.test as (value: unknown) => boolean
  }
}
