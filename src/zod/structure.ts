import * as t from 'io-ts'
import { constrained } from '../shape/codecs/constraints.js'
import { map, set } from '../shape/codecs/containers.js'
import { date, opaque } from '../shape/codecs/leaves.js'
import { describe } from '../shape/description.js'
import type { Encoded } from '../shape/encoded.js'
import { isRecord, type Bag } from '../shape/values.js'
import { constraintsOf } from './checks.js'
import { alias, describedAs } from './delegate.js'
import { checksOf, runZod, type Definition, type Schema } from './Schema.js'

/** A schema as io-ts's combinators, but for its checks. */
export interface Structure {
  readonly codec: t.Mixed
  /** Set if they would not decode as Zod does, so that Zod has to. */
  readonly byZod?: boolean
  readonly encoded?: Partial<Encoded>
}

type Read = (schema: Schema) => t.Mixed

const holding = <C extends t.Mixed>(
  base: C,
  name: string,
  expected: string,
  test: (value: never) => boolean,
  ...args: ReadonlyArray<unknown>
): C => constrained(base, { name, args, message: `expected ${expected}`, test })

const finite = /* @__PURE__ */ holding(t.number, 'finite', 'a finite number', (value) => Number.isFinite(value))

const scalarOf = (type: string): t.Mixed | undefined =>
  ({
    string: t.string,
    number: finite,
    boolean: t.boolean,
    bigint: t.bigint,
    date,
    null: t.null,
    undefined: t.undefined,
    void: t.undefined,
    any: t.unknown,
    unknown: t.unknown
  })[type]

const anyOf = (codecs: ReadonlyArray<t.Mixed>): t.Mixed => {
  const [first = t.never as t.Decoder<unknown, unknown> as t.Mixed, second, ...more] = new Set(codecs)
  return second ? t.union([first, second, ...more]) : first
}

const allOf = ([first = t.type({}), second, ...more]: ReadonlyArray<t.Mixed>): t.Mixed =>
  second ? t.intersection([first, second, ...more] as [t.Mixed, t.Mixed]) : first

const leaf = (name: string, is: (value: unknown) => boolean): t.Mixed => opaque(name, is as t.Is<unknown>)

/** What a transform gives is known only to the compiler. */
const transformed = (): t.Mixed =>
  describe(
    leaf('the result of a Zod transform', () => true),
    { kind: 'opaque', unchecked: true }
  )

const ofValues = (values: ReadonlyArray<unknown>): t.Mixed => {
  const one = (value: unknown): t.Mixed =>
    value === null
      ? t.null
      : value === undefined
        ? t.undefined
        : typeof value === 'bigint'
          ? leaf(`${value}n`, (u) => u === value)
          : t.literal(value as string)
  return values.length > 1 && values.every((value) => typeof value === 'string')
    ? t.keyof(Object.fromEntries(values.map((value) => [value, null])) as Record<string, null>)
    : anyOf(values.map(one))
}

const isBare = (schema: Schema): boolean => checksOf(schema).length === 0

const isScalar = ({ _zod: { def } }: Schema): boolean =>
  /^(string|number|boolean|null|undefined|literal|enum)$/.test(def.type)

/** A schema less what makes it optional. */
const defined = (schema: Schema): Schema => {
  const { def } = schema._zod
  return def.type === 'optional' && isBare(schema) ? defined(def.innerType) : schema
}

/** The codec of a schema less undefined, also where that is under a check or among other members. */
const lessUndefined = (schema: Schema, read: Read): t.Mixed => {
  const { def } = schema._zod
  const isVoid = ({ _zod }: Schema): boolean => /^(undefined|void)$/.test(_zod.def.type)
  const hasIt = (each: Schema): boolean => isVoid(each) || each._zod.optout !== undefined
  const members =
    def.type === 'optional'
      ? [lessUndefined(def.innerType, read)]
      : def.type === 'nullable' && hasIt(def.innerType)
        ? [t.null, lessUndefined(def.innerType, read)]
        : def.type === 'union' && def.options.some(hasIt)
          ? def.options.filter((each) => !isVoid(each)).map((each) => lessUndefined(each, read))
          : undefined
  return members ? constraintsOf(schema).reduce(constrained, anyOf(members)) : read(schema)
}

/** Whether a schema is sure to refuse undefined, as far as shows without running a function of the user's. */
const needsValue = (schema: Schema): boolean => {
  const { def, values } = schema._zod
  if (/^(nullable|readonly|pipe)$/.test(def.type)) return needsValue(def.type === 'pipe' ? def.in : def.innerType)
  if (def.type === 'union') return def.options.every(needsValue)
  if (def.type === 'lazy') return needsValue(schema._zod.innerType)
  if (/^(literal|enum)$/.test(def.type)) return !values?.has(undefined)
  return (
    !def.coerce &&
    /^(string|number|boolean|bigint|date|null|array|object|tuple|record|map|set|template_literal)$/.test(def.type)
  )
}

/** Whether io-ts makes of a missing key, and of one that is undefined, what Zod does. */
const isPlainField = (key: string, field: Schema): boolean => {
  const { def, optin, optout, traits } = field._zod
  if (key in Object.prototype) return false
  if (optout === undefined) return optin === undefined ? needsValue(field) : /^(default|prefault)$/.test(def.type)
  return def.type === 'optional' && !traits.has('$ZodExactOptional') && needsValue(defined(field))
}

/** So that a union does not take for this member a value that it refuses. */
const closed = (codec: t.Mixed, declared: object): t.Mixed =>
  holding(codec, 'closed', 'no other keys', (value) => Object.keys(value).every((key) => Object.hasOwn(declared, key)))

/** io-ts lets every optional field hold undefined, and Zod only one whose schema takes that. */
const whereDefined = (codec: t.Mixed, optional: ReadonlyArray<readonly [string, t.Mixed]>): t.Mixed =>
  optional.reduce(
    (base, [key, field]) =>
      holding(
        base,
        'defined',
        `a value at ${JSON.stringify(key)}, or no such key`,
        (value: Bag) => value[key] !== undefined || !Object.hasOwn(value, key) || field.is(undefined)
      ),
    codec
  )

/** Whether a field may be left out, and yet not be undefined. */
const mayRefuseUndefined = (field: Schema): boolean => {
  const { def, optout, traits } = field._zod
  return optout !== undefined && (def.type !== 'optional' || traits.has('$ZodExactOptional') || !isBare(field))
}

const ofObject = ({ shape, catchall }: Definition, read: Read): Structure => {
  const fields = Object.entries(shape).filter(([key]) => key !== '__proto__')
  // Each run of required or of optional fields is a member, which keeps them in their order.
  const runs: Array<{ readonly optional: boolean; readonly props: t.Props }> = []
  for (const [key, field] of fields) {
    const optional = field._zod.optout !== undefined
    if (runs.at(-1)?.optional !== optional) runs.push({ optional, props: {} })
    Object.assign(runs.at(-1)?.props as t.Props, {
      [key]: optional ? describedAs(field, read(defined(field))) : read(field)
    })
  }
  const declared = allOf(runs.map(({ optional, props }) => (optional ? t.partial(props) : t.type(props))))
  const required = fields.flatMap(([key, field]) => (field._zod.optin === undefined ? [key] : []))
  const encoded = required.length > 0 ? { keywords: { required } } : {}
  const picky = fields.flatMap(([key, field]) => (mayRefuseUndefined(field) ? [[key, read(field)] as const] : []))
  if (catchall === undefined || catchall._zod.def.type === 'never') {
    const isPlain = !catchall && Object.entries(shape).every(([key, field]) => isPlainField(key, field))
    const exact = t.exact(declared as t.HasProps)
    return { codec: whereDefined(catchall ? closed(exact, shape) : exact, picky), byZod: !isPlain, encoded }
  }
  const rest = read(catchall)
  // io-ts would hold the declared fields to the record too, and so would a mapping if its keys were any text.
  const others = holding(t.string, 'undeclared', 'a key that is not declared', (key) => !Object.hasOwn(shape, key))
  const is = (u: unknown): boolean =>
    isRecord(u) &&
    declared.is(u) &&
    Object.entries(u).every(([key, each]) => Object.hasOwn(shape, key) || rest.is(each))
  return {
    codec: whereDefined(Object.assign(allOf([declared, t.record(others, rest)]), { is }), picky),
    byZod: true,
    encoded
  }
}

const ofTuple = ({ items, rest }: Definition, read: Read): t.Mixed => {
  const least = items.map(({ _zod }) => _zod.optout === undefined).lastIndexOf(true) + 1
  const codecs = items.map(read)
  if (!rest)
    return anyOf(
      Array.from({ length: items.length - least + 1 }, (_, i) => t.tuple(codecs.slice(0, least + i) as [t.Mixed]))
    )
  const others = read(rest)
  const fits = (all: ReadonlyArray<unknown>): boolean =>
    all.length >= least && all.every((each, i) => (codecs[i] ?? others).is(each))
  const isEven = [...items, rest].every(isScalar) || codecs.every((codec) => codec === others)
  // In an array of a union, an object could be taken for that of another position.
  return isEven
    ? holding(t.array(anyOf([...codecs, others])), 'refine', 'the elements of its tuple, each in its place', fits)
    : leaf('a tuple with a rest', (value) => Array.isArray(value) && fits(value))
}

/** In JSON, only elements at the end can be left out. */
const encodedTuple = ({ items, rest }: Definition, read: Read): Partial<Encoded> => {
  const least = items.map(({ _zod }) => _zod.optin === undefined).lastIndexOf(true) + 1
  const codecs = [...items.map((item, i) => read(i < least ? item : defined(item))), ...(rest ? [read(rest)] : [])]
  return { like: t.tuple(codecs as [t.Mixed]), open: { least, repeats: !!rest } }
}

const ofRecord = ({ keyType, valueType, partial, mode }: Definition, read: Read): Structure | undefined => {
  const [{ def, values }, item] = [keyType._zod, read(valueType)]
  if (mode === 'loose') return undefined
  const keys =
    def.type === 'string' ? undefined : (values ?? (keyType._zod.def as { readonly entries?: object }).entries)
  if (keys === undefined)
    return { codec: t.record(read(keyType), item), byZod: def.type !== 'string' || !isBare(keyType) || !!def.coerce }
  const props = Object.fromEntries(
    (keys instanceof Set ? [...keys] : Object.values(keys)).map((key) => [String(key), item])
  )
  const isPartial = partial || values === undefined || valueType._zod.optout !== undefined
  return {
    codec: whereDefined(
      closed(t.exact(isPartial ? t.partial(props) : t.type(props)), props),
      isPartial ? Object.entries(props) : []
    ),
    byZod: true
  }
}

/** Whether no value can be decoded in two ways, so that the order of a union's members is of no account. */
const isUnambiguous = ({ options, discriminator }: Definition): boolean =>
  discriminator !== undefined
    ? options.every(({ _zod: { def } }) => def.type === 'object' && needsValue(def.shape[discriminator] as Schema))
    : options.every(
        ({ _zod: { def } }) => !def.coerce && def.type !== 'pipe' && !/default|prefault|catch/.test(def.type)
      ) &&
      options
        .filter((each) => !(isBare(each) && isScalar(each)))
        .every((each, i) => i === 0 && /^(object|array|record)$/.test(each._zod.def.type))

const ofUnion = (def: Definition, read: Read): Structure => {
  const members = def.options.map(read)
  if (def.inclusive !== false || def.discriminator !== undefined)
    return { codec: anyOf(members), byZod: !isUnambiguous(def) }
  const isOne = (value: unknown): boolean => members.filter((member) => member.is(value)).length === 1
  return { codec: holding(anyOf(members), 'refine', 'a value of exactly one member', isOne), byZod: true }
}

/** A strict object also takes the keys of the other side of an intersection. */
const sideOf = (side: Schema, read: Read): t.Mixed => {
  const { catchall, ...def } = side._zod.def
  return catchall?._zod.def.type === 'never' && isBare(side) ? ofObject(def, read).codec : read(side)
}

const ofPipe = ({ in: first, out, transform }: Definition, read: Read): Structure => {
  const { type } = first._zod.def
  // Where nothing comes between two schemas of one scalar, a value has to pass both.
  const isSame = !transform && isScalar(first) && type === out._zod.def.type
  return {
    codec: (isSame ? constraintsOf(first) : []).reduce(constrained, read(out)),
    byZod: true,
    encoded: type === 'transform' ? { like: read(out) } : { like: read(first), converts: !isSame }
  }
}

const ofParts = (schema: Schema, read: Read): Structure | undefined => {
  const { def, values = [], pattern } = schema._zod
  const notJson = (name: string): Partial<Encoded> => ({ like: leaf(name, () => true) })
  switch (def.type) {
    case 'never':
    case 'literal':
    case 'enum':
      return { codec: ofValues([...values]) }
    case 'template_literal':
      return {
        codec: holding(
          t.string,
          'pattern',
          `text that matches ${String(pattern)}`,
          (text) => !!pattern?.test(text),
          pattern
        )
      }
    case 'array':
      return { codec: t.array(read(def.element)) }
    case 'object':
      return ofObject(def, read)
    case 'tuple':
      return { codec: ofTuple(def, read), byZod: true, encoded: encodedTuple(def, read) }
    case 'record':
      return ofRecord(def, read)
    case 'set':
      return { codec: set(read(def.valueType)), byZod: true, encoded: notJson('a Set') }
    case 'map':
      return { codec: map(read(def.keyType), read(def.valueType)), byZod: true, encoded: notJson('a Map') }
    case 'union':
      return ofUnion(def, read)
    case 'intersection':
      return { codec: allOf([def.left, def.right].map((side) => sideOf(side, read))), byZod: true }
    case 'nullable':
      return { codec: anyOf([t.null, read(def.innerType)]) }
    case 'optional':
      return schema._zod.traits.has('$ZodExactOptional')
        ? { codec: read(def.innerType), byZod: true }
        : { codec: anyOf([t.undefined, read(def.innerType)]), byZod: def.innerType._zod.optin !== undefined }
    case 'readonly':
      return { codec: read(def.innerType) }
    case 'default':
    case 'prefault':
    case 'nonoptional':
      return { codec: lessUndefined(def.innerType, read), byZod: true }
    case 'catch':
      return { codec: read(def.innerType), byZod: true }
    case 'pipe':
      return ofPipe(def, read)
    case 'transform':
      return { codec: transformed(), byZod: true }
    case 'success':
      return { codec: t.boolean, byZod: true, encoded: { like: read(def.innerType) } }
    default:
      return undefined
  }
}

/** What is no shape is a leaf, whose values are those that Zod accepts. */
export const structureOf = (schema: Schema, read: Read): Structure => {
  const { type, coerce } = schema._zod.def
  const scalar = scalarOf(type)
  const accepts = (value: unknown): boolean => runZod(schema, value).issues.length === 0
  return scalar
    ? // A brand leaves no trace but the schema itself, so each has a codec of its own.
      { codec: /^(string|number|boolean|bigint|date)$/.test(type) ? alias(scalar) : scalar, byZod: coerce === true }
    : (ofParts(schema, read) ?? { codec: leaf(`a value of z.${type}`, accepts), byZod: true })
}
