// The operations that call a user's function, codec or optic.
import type * as t from 'io-ts'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Issues, Location } from '../../issue/Issue.js'
import { modifierOf, readerOf, setterOf } from '../../optic/foreign.js'
import { keysOf } from '../../optic/path.js'
import type { Fault } from '../../plan/Node.js'
import { rootContext } from '../../shape/context.js'
import { rejectionsOf } from '../../shape/errors.js'
import { shapeOf } from '../../shape/read.js'
import { verdictOf, isObject, isPlain, type Bag } from '../../shape/values.js'
import { conversion } from '../../step/convert.js'
import { traitsOf } from '../../step/traits.js'
import { clone } from '../../value/clone.js'
import { contentAt } from '../../value/collection.js'
import { contentOf, partOf, type Part } from '../../value/parts.js'
import { Refusal, refusalOf, refuse } from '../Refusal.js'
import { plain, refusing, type Implements, type Lookups } from './Implementation.js'

interface Visit {
  readonly value: object
  readonly key?: string | number
  readonly up?: Visit
}

/** Where plain data has an own `__proto__` key, if anywhere. */
const findProtoKey = (root: unknown): Location | undefined => {
  const isData = (value: unknown): value is Bag => Array.isArray(value) || isPlain(value)
  if (!isData(root)) return undefined
  const seen = new Set<object>([root])
  const stack: Array<Visit> = [{ value: root }]
  for (let top = stack.pop(); top !== undefined; top = stack.pop()) {
    if (Object.hasOwn(top.value, '__proto__')) {
      const path: Array<string | number> = ['__proto__']
      for (let at: Visit | undefined = top; at?.key !== undefined; at = at.up) path.push(at.key)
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

const faultsOf = (errors: t.Errors, input: unknown, code: 'type' | 'conversion'): ReadonlyArray<Fault> => {
  const faults = rejectionsOf(errors).map((rejection): Fault => {
    const own = (code === 'type' ? rejection.code : undefined) ?? (rejection.value === undefined ? 'missing' : code)
    return { ...rejection, code: 'cause' in rejection ? 'exception' : own }
  })
  // What a codec has parsed out of text has places that the input does not.
  return isObject(input)
    ? faults
    : [...new Map(faults.map((each) => [each.code + each.message, { ...each, path: [] }])).values()]
}

export const validateOp: Implements<'validate'> = ({ codec, code, strict = false }) => {
  const f = (input: unknown): unknown => {
    const result = codec.validate(input, rootContext(codec, input, strict))
    if (result._tag === 'Left') {
      const faults = faultsOf(result.left, input, code)
      return new Refusal(faults.length > 0 ? faults : [{ code, message: `expected ${codec.name}` }])
    }
    // When io-ts copies an object, an own __proto__ key becomes the prototype of the copy.
    const path = result.right !== input && isObject(result.right) ? findProtoKey(input) : undefined
    const message = 'expected no key named __proto__, which this codec cannot copy safely'
    return path === undefined ? result.right : refuse({ code: 'unknown_key', message, path })
  }
  return refusing(f)
}

const isIssues = (left: unknown): left is Issues =>
  Array.isArray(left) &&
  left.length > 0 &&
  left.every(
    (each) =>
      isObject(each) && 'code' in each && 'message' in each && [each['path'], each['target']].every(Array.isArray)
  )

const isErrors = (left: unknown): left is t.Errors =>
  Array.isArray(left) && left.length > 0 && left.every((each) => isObject(each) && Array.isArray(each['context']))

type Answer = boolean | { readonly error: unknown }

export const callOp: Implements<'call'> = ({ f }) => plain(f)

export const callEitherOp: Implements<'callEither'> = ({ f }) =>
  refusing((...args: [never, never]) => {
    const result = f(...args) as Either<unknown, unknown>
    if (result._tag === 'Right') return result.right
    // The paths of a codec's errors are in what it was given, which may be something that the function has made.
    if (isErrors(result.left))
      return new Refusal(
        faultsOf(result.left, result.left[0]?.context[0]?.actual === args[0] ? args[0] : undefined, 'conversion')
      )
    return isIssues(result.left)
      ? new Refusal(result.left.map(({ target, value, ...issue }) => ({ ...issue, value, within: target })))
      : refusalOf('conversion', result.left, 'expected a value that computedE accepts')
  })

export const allowsOp: Implements<'allows'> = ({ f }) => plain((...args: [never, never]) => verdictOf(f(...args)))

export const checkOp: Implements<'check'> = ({ f, message }) =>
  refusing((...args: [never, never]) => (verdictOf(f(...args)) ? args[0] : refuse({ code: 'constraint', message })))

export const makeOp: Implements<'make'> = ({ f }) => plain((_: unknown, ...env: [never]) => f(...env))

export const cloneOp: Implements<'clone'> = ({ supply }) => {
  // What the user goes on to do to the value must not change the mapping.
  const kept = clone(supply.value)
  return plain(() => clone(kept))
}

export const askOp: Implements<'ask'> = ({ test }) =>
  plain((value: never): Answer => {
    try {
      return Boolean(test(value))
    } catch (error) {
      return { error }
    }
  })

export const rethrowOp: Implements<'rethrow'> = () =>
  plain((answer: Answer) => {
    if (typeof answer === 'object') throw answer.error
    return answer
  })

export const readOpticOp: Implements<'readOptic'> = ({ optic }) =>
  plain(readerOf(optic) as (source: unknown) => unknown)

export const readsBackOp: Implements<'readsBack'> = ({ optic, codec, path }) => {
  const [read, shape, keys] = [readerOf(optic) as (source: unknown) => unknown, shapeOf(codec), keysOf(path) ?? []]
  const set = setterOf(optic) as NonNullable<ReturnType<typeof setterOf>>
  const message = 'expected a value that its lens reads back: the lens does more than follow keys and indexes'
  return refusing((whole: unknown, old: unknown) => {
    let held = whole
    for (const key of keys) held = isObject(held) ? held[key] : undefined
    // Most lenses lead through plain objects to what is there, and so need no look at the shape.
    if (old === undefined && held !== undefined && held !== null && Object.is(read(whole), held)) return whole
    const [part, was] = [whole, old].map((each) => contentAt(shape, path, each))
    if (part === undefined || Object.is(part, was)) return whole
    const [focus, { shape: own }] = [read(whole), partOf(shape, path, whole) as Part]
    const agrees =
      Object.is(part, contentOf(own, focus)) &&
      (was === undefined || Object.is(part, contentAt(shape, path, set(focus)(old))))
    return agrees ? whole : refuse({ code: 'constraint', message, value: part })
  })
}

export const modifyOpticOp: Implements<'modifyOptic'> = ({ optic, f }) => {
  const modify = modifierOf(optic)
  return plain((whole: unknown, ...env: [never]) => modify?.((focus) => f(focus as never, ...env))(whole))
}

export const parseOp: Implements<'parse'> = ({ codec, code }) => {
  const f = (input: unknown): unknown => {
    const result = codec.validate(input, [])
    return result._tag === 'Right'
      ? result.right
      : refuse({ code: input === undefined ? 'missing' : code, message: result.left[0]?.message as string })
  }
  return { f, quick: traitsOf(codec)?.quick, refuses: true }
}

export const coerceOp: Implements<'coerce'> = ({ from, to }) =>
  parseOp({ codec: conversion(from, to) as t.Mixed, code: 'conversion' })

export const decodeOp: Implements<'decode'> = ({ decoder }) =>
  refusing((input: unknown) => {
    const result = decoder.decode(input)
    return result._tag === 'Right'
      ? result.right
      : refuse({ code: 'conversion', message: 'expected a value that the decoder accepts', cause: result.left })
  })

export const encodeOp: Implements<'encode'> = ({ codec }) => {
  const message = `expected a value that ${codec.name} can write back without loss`
  const f = (value: unknown): unknown =>
    codec.is(value) ? codec.encode(value) : refuse({ code: 'conversion', message })
  return { f, quick: traitsOf(codec)?.quickBack, refuses: true }
}

export const fallbackOp: Implements<'fallback'> = ({ codec }) =>
  plain((missing: unknown) => {
    const result = codec.validate(undefined, [])
    return result._tag === 'Right' && result.right !== undefined ? result.right : missing
  })

export const lookUpOp: Implements<'lookUp'> = ({ loader, codec }) => {
  const shape = shapeOf(codec)
  return refusing((key: unknown, lookups: Lookups) => lookups.ask(loader, shape, key))
}
