import * as t from 'io-ts'
import { isMap, isObject, isSet, isThenable, type Bag } from '../shape/values.js'
import { decoderOf, type OneWay } from './make.js'

/** The part of Standard Schema v1 that a step uses. */
export interface StandardSchema<I, A> {
  readonly '~standard': {
    readonly vendor: string
    readonly validate: (value: unknown) => unknown
    readonly types?: { readonly input: I; readonly output: A } | undefined
  }
}

interface StandardIssue {
  readonly message: string
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: unknown }> | undefined
}

interface StandardResult {
  readonly value?: unknown
  readonly issues?: ReadonlyArray<StandardIssue> | undefined
}

interface Zod {
  readonly safeParse?: (input: unknown) => { readonly data?: unknown; readonly error?: StandardResult }
}

/** What a schema makes of an input, or undefined if it would have to be waited for. Throws what the schema throws. */
const resultOf = (schema: StandardSchema<unknown, unknown> & Zod, input: unknown): StandardResult | undefined => {
  const standard = schema['~standard']
  // Zod's own `validate` answers a throw by running the schema again asynchronously, which hides the throw.
  if (standard.vendor === 'zod' && typeof schema.safeParse === 'function') {
    try {
      const { data, error } = schema.safeParse(input)
      return error ?? { value: data }
    } catch (error) {
      if (isObject(error) && /during synchronous parse/.test(String(error['message']))) return undefined
      throw error
    }
  }
  const result = standard.validate(input)
  if (!isThenable(result)) return result as StandardResult
  // Nothing else will wait for it, and a rejection that nothing handles ends the process.
  Promise.resolve(result).catch(() => undefined)
  return undefined
}

/** An issue as an error of io-ts. Its path ends where the input has no such key, as a Set or a parsed text has none. */
export const errorOf = (
  step: t.Decoder<unknown, unknown>,
  input: unknown,
  context: t.Context,
  path: StandardIssue['path'] = []
): Omit<t.ValidationError, 'message'> => {
  let [value, within] = [input, context]
  for (const part of path) {
    const key = isObject(part) ? part.key : part
    if (!isObject(value) || isSet(value) || (typeof key !== 'string' && typeof key !== 'number')) break
    value = isMap(value) ? value.get(key) : (value as Bag)[key]
    within = t.appendContext(within, String(key), step, value)
  }
  return { value, context: within }
}

/**
 * A Zod, Valibot or other Standard Schema as a one-way step, which a rule makes of any schema that it is given. Its issues
 * keep their paths. Its messages may quote the input, so they are kept only with `{ messages: true }`.
 *
 * @example
 * S.fromStandard(z.string().min(2), { messages: true }).decode('ab') // => E.right('ab')
 */
export const fromStandard = <I, A>(
  schema: StandardSchema<I, A>,
  options: { readonly messages?: boolean } = {}
): OneWay<A, I> => {
  const { vendor } = schema['~standard']
  const step: OneWay<A, I> = decoderOf<A, I>(vendor, (input, context) => {
    let result: StandardResult | undefined
    try {
      result = resultOf(schema, input)
    } catch (thrown) {
      const error = { value: input, context, message: `the ${vendor} schema threw`, thrown }
      return t.failures([error])
    }
    if (result === undefined)
      return t.failure(input, context, 'expected a schema that validates synchronously; use lookup for one that waits')
    if (result.issues === undefined) return t.success(result.value as A)
    return t.failures(
      Array.from(result.issues, ({ message, path }) => ({
        ...errorOf(step, input, context, path),
        message: options.messages ? message : `expected a value that the ${vendor} schema accepts`
      }))
    )
  })
  return step
}
