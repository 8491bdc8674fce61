import * as t from 'io-ts'
import type { $ZodType, input, output } from 'zod/v4/core'
import { constrained } from '../shape/codecs/constraints.js'
import { checksDoMore, constraintsOf } from './checks.js'
import { delegating } from './delegate.js'
import { ownMessage, type Schema } from './Schema.js'
import { structureOf } from './structure.js'

/** The options of `fromZod`. */
export interface FromZodOptions {
  /** Keeps the messages that a `superRefine` or a `transform` gives its issues, which may quote the input. */
  readonly messages?: boolean
}

/** Gives the same codec for the same schema, so that `convert` finds it wherever that is used. */
const reader = (messages: boolean): ((schema: Schema) => t.Mixed) => {
  const [codecs, open] = [new WeakMap<Schema, t.Mixed>(), new Set<Schema>()]

  const build = (schema: Schema): t.Mixed => {
    const { def } = schema._zod
    // `t.recursion` renames what it is given, so that has to be a codec of its own.
    const lazily = (): t.Mixed => t.recursion('lazy', () => t.readonly(read(schema._zod.innerType)))
    const { codec, byZod, encoded } =
      def.type === 'lazy' ? { codec: lazily(), byZod: false, encoded: {} } : structureOf(schema, read)
    // The one check of `z.custom` is the schema itself.
    const checked = constraintsOf(schema)
      .slice(def.type === 'custom' ? 1 : 0)
      .reduce(constrained, codec)
    const isWorded = !def.check && ownMessage(def) !== undefined
    return byZod || isWorded || checksDoMore(schema)
      ? delegating(schema, checked, { like: checked, ...encoded }, messages)
      : checked
  }

  const read = (schema: Schema): t.Mixed => {
    const known = codecs.get(schema)
    if (known !== undefined) return known
    // A getter of an object may lead back to that object.
    const recurs = open.has(schema) && schema._zod.def.type === 'object'
    open.add(schema)
    try {
      const made = recurs ? t.recursion('object', () => build(schema)) : build(schema)
      if (!codecs.has(schema)) codecs.set(schema, made)
      return codecs.get(schema) as t.Mixed
    } finally {
      open.delete(schema)
    }
  }
  return read
}

const readers = [/* @__PURE__ */ reader(false), /* @__PURE__ */ reader(true)] as const

/**
 * A Zod 4 schema as an io-ts codec that a mapping can see into. To run a schema on one field, give it to `field` as a step.
 *
 * @example
 * const Body = fromZod(z.object({ user_name: z.string().trim(), age: z.int().default(0) }))
 * const toUser = M.build(M.between(Body, t.type({ userName: t.string, age: t.number }), { naming: 'loose' }))
 * M.orThrow(M.decode(toUser))({ user_name: ' A ' }) // => { userName: 'A', age: 0 }
 */
export const fromZod = <S extends $ZodType>(
  schema: S,
  options: FromZodOptions = {}
): t.Type<output<S>, input<S>, unknown> => {
  if ((schema as Partial<S> | undefined)?._zod === undefined) throw new TypeError('fromZod takes a schema of Zod 4')
  return readers[options.messages ? 1 : 0](schema as unknown as Schema)
}
