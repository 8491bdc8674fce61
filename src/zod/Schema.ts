// The border with Zod, which is read through the `_zod` member that all its builds have, and never imported.

type Message = (issue: never) => unknown

/** An issue before Zod has worded it. */
export interface RawIssue {
  readonly code?: string
  readonly path?: ReadonlyArray<PropertyKey>
  readonly input?: unknown
  readonly message?: string
  readonly expected?: string
  readonly keys?: ReadonlyArray<string>
  readonly values?: ReadonlyArray<unknown>
  readonly options?: ReadonlyArray<unknown>
  readonly inst?: Schema | Check
  /** Of a union, the issues of each member. */
  readonly errors?: ReadonlyArray<ReadonlyArray<RawIssue>>
}

export interface Payload {
  value: unknown
  readonly issues: Array<RawIssue>
}

/** The members of all kinds of check. Each has only those that its `check` implies. */
export interface CheckDefinition {
  readonly check: string
  readonly error?: Message
  readonly abort?: boolean
  readonly when?: (payload: Payload) => boolean
  readonly value: number | bigint | Date
  readonly inclusive: boolean
  readonly minimum: number
  readonly maximum: number
  readonly length: number
  readonly size: number
  readonly format: string
  readonly pattern?: RegExp
  readonly fn?: unknown
  readonly path?: ReadonlyArray<PropertyKey>
  readonly tx: (value: unknown) => unknown
}

export interface Check {
  readonly _zod: { readonly def: CheckDefinition; readonly check: (payload: Payload) => unknown }
}

/** The members of all kinds of schema. Each has only those that its `type` implies. */
export interface Definition {
  readonly type: string
  readonly error?: Message
  readonly check?: string
  readonly checks?: ReadonlyArray<Check>
  readonly coerce?: boolean
  readonly innerType: Schema
  readonly element: Schema
  readonly items: ReadonlyArray<Schema>
  readonly rest?: Schema | null
  readonly shape: Readonly<Record<string, Schema>>
  readonly catchall?: Schema
  readonly keyType: Schema
  readonly valueType: Schema
  readonly mode?: string
  readonly partial?: boolean
  readonly options: ReadonlyArray<Schema>
  readonly discriminator?: string
  readonly inclusive?: boolean
  readonly left: Schema
  readonly right: Schema
  readonly in: Schema
  readonly out: Schema
  /** Of a codec. */
  readonly transform?: unknown
}

export interface Schema {
  /** Zod Mini has no such method. */
  readonly meta?: () => { readonly id?: string; readonly description?: string } | undefined
  readonly _zod: {
    readonly def: Definition
    readonly traits: ReadonlySet<string>
    readonly run: (payload: Payload, context: object) => Payload | Promise<Payload>
    /** Set if its key may be left out of the input, and of the output. */
    readonly optin?: string
    readonly optout?: string
    readonly values?: ReadonlySet<unknown>
    readonly pattern?: RegExp
    /** The one that `describe`, `refine` or the like was called on. */
    readonly parent?: Schema
    /** Of a lazy one. */
    readonly innerType: Schema
  }
}

/** A format, such as `z.email()`, is its own first check. */
export const checksOf = (schema: Schema): ReadonlyArray<Check> => [
  ...(schema._zod.traits.has('$ZodCheck') ? [schema as unknown as Check] : []),
  ...(schema._zod.def.checks ?? [])
]

const MOST_PARTS = 100_000

const childrenOf = (def: Definition): ReadonlyArray<unknown> =>
  [
    def.innerType,
    def.element,
    def.items,
    def.rest,
    def.keyType,
    def.valueType,
    def.options,
    def.left,
    def.right,
    def.in,
    def.out
  ].flat()

const isSchema = (value: unknown): value is Schema => !!(value as Partial<Schema> | null | undefined)?._zod?.run

/** The schemas that one is made of. A `lazy` one is not looked into. */
export const partsOf = ({ _zod: { def } }: Schema): ReadonlyArray<Schema> =>
  def.type === 'lazy'
    ? []
    : (def.type === 'object' ? [...Object.values(def.shape), def.catchall] : childrenOf(def)).filter(isSchema)

/** Whether a schema is a part of itself by the getter of an object, and so with no `lazy` to stop at. */
export const leadsBack = (schema: Schema): boolean => {
  const reached = new Set(partsOf(schema))
  for (const part of reached) {
    if (reached.size > MOST_PARTS)
      throw new RangeError('fromZod found no end to the schema; a getter has to give the same schema each time')
    for (const inner of partsOf(part)) reached.add(inner)
  }
  return reached.has(schema)
}

export const atOnce = <A>(result: A | Promise<A>): A => {
  if (!(result instanceof Promise)) return result
  // Nothing else will wait for it, and a rejection that nothing handles ends the process.
  result.catch(() => undefined)
  throw new TypeError('a Zod schema has to answer at once; use lookup for one that waits')
}

/** Has Zod parse a value, or encode one. Throws what the schema throws. */
export const runZod = (schema: Schema, value: unknown, direction: 'forward' | 'backward' = 'forward'): Payload =>
  atOnce(schema._zod.run({ value, issues: [] }, { direction }))

/** The message that the user gave a schema or a check, unless it is worked out from the issue, and so may quote the input. */
export const ownMessage = ({ error }: { readonly error?: Message }): string | undefined => {
  const given = error?.length === 0 ? error(undefined as never) : undefined
  const message = typeof given === 'object' ? (given as { readonly message?: unknown } | null)?.message : given
  return typeof message === 'string' ? message : undefined
}
