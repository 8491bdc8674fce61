import * as t from 'io-ts'
import type { $ZodType, input, output } from 'zod/v4/core'
import { constrained } from '../shape/codecs/constraints.js'
import { checksDoMore, constraintsOf } from './checks.js'
import { alias, delegating, describedAs } from './delegate.js'
import { leadsBack, ownMessage, type Schema } from './Schema.js'
import { structureOf, type Structure } from './structure.js'

/** The options of `fromZod`. */
export interface FromZodOptions {
  /** Keeps the messages that a `superRefine` or a `transform` gives its issues, which may quote the input. */
  readonly messages?: boolean
}

const nameOf = (schema: Schema): string => schema.meta?.()?.id ?? schema._zod.def.type

/** The schema that another has only added checks or a description to. */
const parentOf = (schema: Schema): Schema | undefined => {
  const { parent, def } = schema._zod
  const { checks = [] } = def
  return parent?._zod.def.type === def.type && (parent._zod.def.checks ?? []).every((each, i) => each === checks[i])
    ? parent
    : undefined
}

/** Gives the same codec for the same schema, so that `convert` finds it wherever that is used. */
const reader = (messages: boolean): ((schema: Schema) => t.Mixed) => {
  const codecs = new WeakMap<Schema, t.Mixed>()

  const build = (schema: Schema): t.Mixed => {
    const [{ def }, parent] = [schema._zod, parentOf(schema)]
    const { codec, byZod, encoded }: Structure = parent
      ? { codec: alias(read(parent)) }
      : def.type === 'lazy'
        ? // `t.recursion` renames what it is given, so that has to be a codec of its own.
          { codec: t.recursion(nameOf(schema), () => alias(read(schema._zod.innerType))) }
        : structureOf(schema, read)
    // The one check of `z.custom` is the schema itself.
    const checked = constraintsOf(schema)
      .slice(parent ? constraintsOf(parent).length : def.type === 'custom' ? 1 : 0)
      .reduce(constrained, codec)
    const isWorded = !def.check && ownMessage(def) !== undefined
    const made =
      byZod || isWorded || checksDoMore(schema)
        ? delegating(schema, checked, { like: checked, ...encoded }, messages)
        : checked
    return describedAs(schema, made)
  }

  const read = (schema: Schema): t.Mixed => {
    // Every object of a cycle is recursive, so that its codec is the same whichever of them is read first.
    const recurs = (): boolean => schema._zod.def.type === 'object' && leadsBack(schema)
    const made = codecs.get(schema) ?? (recurs() ? t.recursion(nameOf(schema), () => build(schema)) : build(schema))
    if (!codecs.has(schema)) codecs.set(schema, made)
    return codecs.get(schema) as t.Mixed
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
