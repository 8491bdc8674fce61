import type { Test } from '../../plan/Node.js'
import { among, holds } from '../../plan/nodes.js'
import type { Resolved } from '../../shape/read.js'
import type { Scalar } from '../../step/traits.js'

export const scalarTest = (scalar: Scalar): Test =>
  scalar === 'string' || scalar === 'number' || scalar === 'boolean' || scalar === 'bigint'
    ? { kind: 'typeof', type: scalar }
    : holds({ name: 'isScalar', scalar })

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
        : holds(shape.container === 'set' ? { name: 'isSet' } : { name: 'passes', test: shape.container.is })
    case 'dictionary':
      return holds({ name: shape.container === 'map' ? 'isMap' : 'isDictionary' })
    case 'option':
      return holds({ name: 'isOption' })
    default:
      return undefined
  }
}
