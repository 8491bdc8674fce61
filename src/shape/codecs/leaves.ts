import * as t from 'io-ts'
import { scalarIs, scalarName, type ScalarTypes } from '../../step/scalars.js'
import type { Scalar } from '../../step/traits.js'
import { describe } from '../description.js'
import { tell } from '../untagged/probes.js'
import type { IsAny } from '../Norm.js'

const leaf = <A>(name: string, is: t.Is<A>, message: string): t.Type<A> =>
  new t.Type<A>(name, is, (u, context) => (is(u) ? t.success(u) : t.failure(u, context, message)), t.identity)

const scalar = <K extends Scalar>(name: K): t.Type<ScalarTypes[K]> =>
  describe(leaf(name, scalarIs[name], `expected ${scalarName[name]}`), { kind: 'scalar', scalar: name })

/** A valid Date. To read one from text or a number, use a step. */
export const date: t.Type<Date> = /* @__PURE__ */ scalar('date')
/** An integer from -128 to 127. */
export const int8: t.Type<number> = /* @__PURE__ */ scalar('int8')
/** An integer from -32768 to 32767. */
export const int16: t.Type<number> = /* @__PURE__ */ scalar('int16')
/** An integer that fits 32 bits with a sign. */
export const int32: t.Type<number> = /* @__PURE__ */ scalar('int32')
/** A safe integer. Unlike `t.Int` it has no brand. */
export const int: t.Type<number> = /* @__PURE__ */ scalar('int')
/** A bigint that fits 64 bits with a sign. */
export const int64: t.Type<bigint> = /* @__PURE__ */ scalar('int64')
/** A finite number that 32 bits hold exactly. */
export const float32: t.Type<number> = /* @__PURE__ */ scalar('float32')
/** One code point. */
export const char: t.Type<string> = /* @__PURE__ */ scalar('char')
/** A Uint8Array or a Buffer. It passes by reference. */
export const bytes: t.Type<Uint8Array> = /* @__PURE__ */ scalar('bytes')

/** The codec of `opaque`. */
export interface OpaqueC<A> extends t.Type<A> {
  readonly _tag: 'bifocal/Opaque'
}

/** A value that passes by reference, whole: an instance of a constructor whose types declare no `prototype`, as `Big`'s do not. */
export function opaque<A, Prototype = unknown>(
  Class: (abstract new (...args: never) => A) & { readonly prototype: Prototype } & (IsAny<Prototype> extends true
      ? unknown
      : never)
): OpaqueC<A>
/** A value that passes by reference, whole: an instance of a class, or whatever a guard admits. */
export function opaque<A>(Class: { readonly prototype: A; readonly name: string }): OpaqueC<A>
export function opaque<A>(name: string, is: (u: unknown) => u is A): OpaqueC<A>
export function opaque(subject: string | { readonly name: string }, is?: t.Is<unknown>): OpaqueC<unknown> {
  const name = typeof subject === 'string' ? subject : subject.name
  const guard = is ?? ((u: unknown): u is unknown => u instanceof (subject as new () => unknown))
  return describe(Object.assign(leaf(name, guard, `expected ${name}`), { _tag: 'bifocal/Opaque' as const }), {
    kind: 'opaque'
  })
}

/** The codec of `enumeration`. */
export interface EnumerationC<E> extends t.Type<E[keyof E]> {
  readonly _tag: 'bifocal/Enumeration'
  readonly enum: E
}

/** The values of a string or numeric TypeScript enum. Two enums are matched by the names of their members. */
export const enumeration = <const E extends Readonly<Record<string, string | number>>>(
  members: E,
  name = 'enum'
): EnumerationC<E> => {
  // A numeric enum also maps each number back to its name.
  const named = Object.entries(members).filter(
    ([key, value]) => typeof value !== 'string' || typeof members[value] !== 'number' || String(members[value]) !== key
  )
  const values = new Set<unknown>(named.map(([, value]) => value))
  const { is, validate } = leaf(
    name,
    (u): u is E[keyof E] => values.has(u),
    `expected one of ${[...values].map((value) => JSON.stringify(value)).join(', ')}`
  )
  const codec: t.Type<E[keyof E]> = new t.Type(
    name,
    is,
    (u, context) => (tell(u, codec), validate(u, context)),
    t.identity
  )
  return describe(Object.assign(codec, { _tag: 'bifocal/Enumeration' as const, enum: members }), {
    kind: 'enumeration',
    members: new Map(named)
  })
}
