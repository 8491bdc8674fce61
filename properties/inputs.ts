import * as fc from 'fast-check'
import type * as M from 'bifocal-ts'
import { sourceArbitrary } from 'bifocal-ts/Laws'

const anything = fc.anything({
  maxDepth: 2,
  withDate: true,
  withMap: true,
  withSet: true,
  withBigInt: true,
  withNullPrototype: true,
  withSparseArray: true
})

const isData = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) ||
  (typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype)

const throwing = {
  enumerable: true,
  get: () => {
    throw new Error('getter')
  }
}

/** A copy in which one part, found by `route`, is replaced, removed or made to throw. */
const damage = (value: unknown, route: ReadonlyArray<number>, how: string, junk: unknown): unknown => {
  const [turn, ...rest] = route
  if (turn === undefined || !isData(value) || Object.keys(value).length === 0) return junk
  const key = Object.keys(value)[turn % Object.keys(value).length] as string
  const properties = Object.getOwnPropertyDescriptors(value)
  const copy = Object.defineProperties(Array.isArray(value) ? [] : {}, properties)
  const part: unknown = properties[key]?.value
  const last = rest.length === 0 || !isData(part)
  if (last && how === 'remove') Reflect.deleteProperty(copy, key)
  else Object.defineProperty(copy, key, last && how === 'throw' ? throwing : { value: damage(part, rest, how, junk) })
  return copy
}

/** Inputs for a mapping: valid, damaged in one or two places, and anything at all. */
export const inputsFor = (
  mapping: M.AnyMapping,
  seed: number,
  ways = ['replace', 'replace', 'remove', 'throw'],
  encode = (value: unknown) => value
) => {
  const valid = (sourceArbitrary(mapping) as fc.Arbitrary<unknown>).map(encode)
  const blows = fc.array(
    fc.tuple(
      fc.array(fc.nat(9), { minLength: 1, maxLength: 6 }),
      fc.constantFrom(...ways),
      fc.oneof(anything, fc.constantFrom(null, undefined, '', '1', 1))
    ),
    { minLength: 1, maxLength: 2 }
  )
  const damaged = fc.tuple(valid, blows).map(([value, all]) => all.reduce((next, blow) => damage(next, ...blow), value))
  return fc.sample(fc.oneof({ arbitrary: valid, weight: 3 }, { arbitrary: damaged, weight: 5 }, anything), {
    seed,
    numRuns: 12
  })
}
