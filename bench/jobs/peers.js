// The order workload in other libraries. Validators are given the hand-written function as their transform.
import { STATUS, toOrder } from './handwritten.js'

const wireOf = ({ object, array, string, number, boolean, oneOf, nullable }) =>
  object({
    order_id: string,
    status: oneOf(Object.keys(STATUS)),
    created_at: string,
    note: nullable(string),
    customer: object({
      first_name: string,
      last_name: string,
      email: string,
      address: object({ street: string, city: string, zip_code: string })
    }),
    lines: array(object({ sku: string, qty: number, unit_price: number, gift_wrap: boolean }))
  })

export const zod = async (compiled) => {
  const z = await import('zod')
  const schema = wireOf({
    object: z.object,
    array: z.array,
    string: z.string(),
    number: z.number(),
    boolean: z.boolean(),
    oneOf: z.enum,
    nullable: z.nullable
  }).transform(toOrder)
  return compiled ? z.compile(schema) : schema
}

const effect = async (jit) => {
  if (jit) await import('effect/schema/SchemaJITCompiler/enable')
  const { Schema } = await import('effect')
  const decode = Schema.decodeUnknownSync(
    wireOf({
      object: Schema.Struct,
      array: Schema.Array,
      string: Schema.String,
      number: Schema.Number,
      boolean: Schema.Boolean,
      oneOf: Schema.Literals,
      nullable: Schema.NullOr
    })
  )
  return (input) => toOrder(decode(input))
}

const parsing = (schema) => (input) => schema.safeParse(input).data

export const validators = {
  typia: async () => {
    const { isWire } = await import('../dist/typia.js')
    return (input) => (isWire(input) ? toOrder(input) : undefined)
  },
  ArkType: async () => {
    const { type } = await import('arktype')
    return wireOf({
      object: type,
      array: (item) => item.array(),
      string: type.string,
      number: type.number,
      boolean: type.boolean,
      oneOf: (values) => type.enumerated(...values),
      nullable: (item) => item.or('null')
    }).pipe(toOrder)
  },
  Zod: async () => parsing(await zod(false)),
  Effect: () => effect(false),
  'io-ts': async () => {
    const [t, { Wire }] = await Promise.all([import('io-ts'), import('../dist/order.js')])
    return (input) => {
      const result = Wire.decode(input)
      return result._tag === 'Right' ? t.success(toOrder(result.right)) : result
    }
  },
  Valibot: async () => {
    const v = await import('valibot')
    const schema = v.pipe(
      wireOf({
        object: v.object,
        array: v.array,
        string: v.string(),
        number: v.number(),
        boolean: v.boolean(),
        oneOf: v.picklist,
        nullable: v.nullable
      }),
      v.transform(toOrder)
    )
    return (input) => v.safeParse(schema, input).output
  }
}

export const compilers = { 'Zod, z.compile': async () => parsing(await zod(true)), 'Effect, JIT': () => effect(true) }

/** Each target field as a function of its source, for the libraries that are configured field by field. */
const LINE = { sku: (l) => l.sku, quantity: (l) => l.qty, unitPrice: (l) => l.unit_price, giftWrap: (l) => l.gift_wrap }
const ADDRESS = { street: (a) => a.street, city: (a) => a.city, zipCode: (a) => a.zip_code }
const orderWith = (address, lines) => ({
  id: (w) => Number(w.order_id),
  status: (w) => STATUS[w.status],
  createdAt: (w) => new Date(w.created_at),
  note: (w) => w.note ?? '',
  customerName: (w) => `${w.customer.first_name} ${w.customer.last_name}`,
  email: (w) => w.customer.email,
  shipTo: (w) => address(w.customer.address),
  lines: (w) => lines(w.lines)
})
const newClass = () => function Model() {}

export const mappers = {
  '@automapper/core': async () => {
    await import('reflect-metadata')
    const [{ createMap, createMapper, forMember, mapFrom }, { classes }] = await Promise.all([
      import('@automapper/core'),
      import('@automapper/classes')
    ])
    const mapper = createMapper({ strategyInitializer: classes() })
    const define = (fields) => {
      const [From, To] = [newClass(), newClass()]
      createMap(
        mapper,
        From,
        To,
        ...Object.entries(fields).map(([key, read]) => forMember(new Function('d', `return d.${key}`), mapFrom(read)))
      )
      return [(source) => mapper.map(source, From, To), (sources) => mapper.mapArray(sources, From, To)]
    }
    return define(orderWith(define(ADDRESS)[0], define(LINE)[1]))[0]
  },
  'class-transformer': async () => {
    await import('reflect-metadata')
    const { Expose, Transform, plainToInstance } = await import('class-transformer')
    const define = (fields) => {
      const To = newClass()
      for (const [key, read] of Object.entries(fields))
        for (const decorate of [Expose(), Transform(({ obj }) => read(obj))]) decorate(To.prototype, key)
      return (source) => plainToInstance(To, source, { excludeExtraneousValues: true })
    }
    return define(orderWith(define(ADDRESS), define(LINE)))
  },
  morphism: async () => {
    const module = await import('morphism')
    const morphism = module.morphism ?? module.default.morphism
    return morphism(orderWith(morphism(ADDRESS), morphism(LINE)))
  }
}
