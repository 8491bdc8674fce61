import type * as t from 'io-ts'
import type { Location } from '../issue/Issue.js'
import type { ClassOf } from '../shape/description.js'
import { rejectionsOf } from '../shape/errors.js'
import { instantiate, isObject, isPlain, type Bag } from '../shape/values.js'
import { traitsOf } from '../step/traits.js'
import { Refusal, type Fault, type Node, type Site } from './Node.js'
import { refuse } from './nodes.js'

interface Trail {
  readonly value: object
  readonly key?: string | number
  readonly up?: Trail
}

/** Where plain data has an own `__proto__` key, if anywhere. */
const findProtoKey = (root: unknown): Location | undefined => {
  const isData = (value: unknown): value is Bag => Array.isArray(value) || isPlain(value)
  if (!isData(root)) return undefined
  const seen = new Set<object>([root])
  const stack: Array<Trail> = [{ value: root }]
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    if (Object.hasOwn(top.value, '__proto__')) {
      const path: Array<string | number> = ['__proto__']
      for (let at: Trail | undefined = top; at?.key !== undefined; at = at.up) path.push(at.key)
      return path.reverse()
    }
    for (const key of Object.keys(top.value)) {
      const value: unknown = Object.getOwnPropertyDescriptor(top.value, key)?.value
      if (!isData(value) || seen.has(value)) continue
      seen.add(value)
      stack.push({ value, key: Array.isArray(top.value) ? Number(key) : key, up: top })
    }
  }
  return undefined
}

/** Calls a codec's own `validate`. */
export const validator = (codec: t.Decoder<unknown, unknown>, code: 'type' | 'conversion', site: Site): Node => {
  const traits = traitsOf(codec)
  const f = (input: unknown): unknown => {
    const result = codec.validate(input, [{ key: '', type: codec, actual: input }])
    if (result._tag === 'Left') {
      const faults = rejectionsOf(result.left).map((rejection): Fault => ({
        ...rejection,
        code: rejection.value === undefined ? 'missing' : code
      }))
      return new Refusal(faults.length > 0 ? faults : [{ code, message: `expected ${codec.name}` }])
    }
    // When io-ts copies an object, an own __proto__ key becomes the prototype of the copy.
    const path =
      traits === undefined && result.right !== input && isObject(result.right) ? findProtoKey(input) : undefined
    const message = 'expected no key named __proto__, which this codec cannot copy safely'
    return path === undefined ? result.right : refuse({ code: 'unknown_key', message, path })
  }
  return { kind: 'apply', f, quick: traits?.quick, refuses: true, site }
}

/** The `Left` of a user's function as a refusal. Text is the message; anything else is the cause. */
export const refusalOf = (code: Fault['code'], left: unknown, otherwise: string): Refusal =>
  refuse(typeof left === 'string' ? { code, message: left } : { code, message: otherwise, cause: left })

export const refusedBy = (type: ClassOf, left: unknown): Refusal =>
  refusalOf('constraint', left, `expected props that the factory of ${type.type.name} accepts`)

/** An instance, or a `Refusal`. */
export const construct = (type: ClassOf, props: object): unknown => {
  const made = instantiate(type, props)
  return made._tag === 'Right' ? made.right : refusedBy(type, made.left)
}
