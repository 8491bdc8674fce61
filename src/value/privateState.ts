import { remembering } from '../shape/remembering.js'

const textOf = (f: unknown): string => (typeof f === 'function' ? Function.prototype.toString.call(f) : '')

const functionsOf = (owner: object, but?: string): ReadonlyArray<unknown> =>
  Reflect.ownKeys(owner).flatMap((key) => {
    const { value, get, set } = Object.getOwnPropertyDescriptor(owner, key) as PropertyDescriptor
    return key === but ? [] : [value, get, set].filter((each) => typeof each === 'function')
  })

/** A `#name`; or `this` as a value, which is how a WeakMap is asked, also by what a compiler has made of a `#name`. */
const REACHES = /\.#|(?<!return\s*)\bthis\b(?!\s*(\??\.|\[))|\[native code\]/

const classHides: (prototype: object) => boolean = /* @__PURE__ */ remembering((prototype) => {
  const above = Object.getPrototypeOf(prototype) as object | null
  if (above === null) return false
  const reaches = functionsOf(prototype, 'constructor').some((member) => REACHES.test(textOf(member)))
  return reaches || textOf(prototype.constructor).includes('.#') || classHides(above)
})

/** Whether an instance may have state that is in none of its fields, and that no copy can be given: in a closure, too. */
export const mayHideState = (instance: object): boolean => {
  const prototype = Object.getPrototypeOf(instance) as object | null
  return functionsOf(instance).length > 0 || (prototype !== null && classHides(prototype))
}
