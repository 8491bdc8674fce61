import * as fc from 'fast-check'
import { inspect } from 'node:util'
import { expect, it } from 'vitest'
import { z } from 'zod'
import * as M from 'bifocal-ts'
import { fromZod } from 'bifocal-ts/Zod'
import { engines, right } from '../test/support.js'
import { settings } from './drafts.js'

/** A schema as text, and values near those that it takes. */
type Drawn = readonly [text: string, values: fc.Arbitrary<unknown>]

const junk = fc.constantFrom(
  undefined,
  null,
  '',
  ' a ',
  '1',
  0,
  1.5,
  NaN,
  Infinity,
  true,
  1n,
  [],
  {},
  [1],
  new Date(0),
  new Set()
)
const near = (values: fc.Arbitrary<unknown>) => fc.oneof({ arbitrary: values, weight: 12 }, junk)
const leaf = (text: string, ...values: ReadonlyArray<unknown>): Drawn => [text, near(fc.constantFrom(...values))]

const LEAVES = [
  leaf('z.string()', 'a', ''),
  leaf('z.string().min(2).max(3)', 'a', 'ab', 'abc', '😀😀'),
  leaf('z.string().trim().min(1)', ' a ', 'a', ' '),
  leaf('z.email().toLowerCase()', 'A@b.co', 'ab'),
  leaf("z.string().refine((s) => s !== 'x')", 'a', 'x'),
  leaf('z.email()', 'a@b.co', 'a@'),
  leaf('z.url()', 'https://a.co', ' https://a.co ', 'a'),
  leaf('z.iso.date()', '2020-02-29', '2021-02-29'),
  leaf("z.templateLiteral(['a', z.number()])", 'a1', 'a'),
  leaf('z.number()', 0, -0, 1.5),
  leaf('z.int().positive().multipleOf(2)', 2, 4, 3, 0, 2 ** 53),
  leaf('z.number().overwrite((n) => n * 2).max(10)', 4, 5, 6),
  leaf('z.boolean()', true, false),
  leaf('z.bigint()', 1n),
  leaf('z.date()', new Date(1), new Date(NaN)),
  leaf('z.null()', null),
  leaf('z.undefined()', undefined),
  leaf('z.unknown()', 1, { a: 1 }),
  leaf("z.literal(['a', 1, null])", 'a', 1, null),
  leaf("z.enum(['a', 'b'])", 'a', 'b', 'c'),
  leaf('z.enum({ Low: 0, High: 1 })', 0, 1, 'Low'),
  leaf('z.coerce.number()', '1', 2),
  leaf('z.coerce.string()', 'a', 1),
  leaf('z.stringbool()', 'yes', 'no'),
  leaf('z.string().transform((s) => s.length)', 'ab'),
  leaf('z.string().transform((s) => s || null).pipe(z.string().nullable())', 'a', ''),
  leaf('z.preprocess((u) => u ?? 0, z.number())', 1, null),
  leaf(
    'z.codec(z.iso.datetime(), z.date(), { decode: (s) => new Date(s), encode: (d) => d.toISOString() })',
    '2020-01-01T00:00:00Z'
  ),
  leaf('z.instanceof(URL)', new URL('https://a.co')),
  leaf('z.number().default(7)', 1, undefined),
  leaf("z.string().trim().prefault(' p ')", 'a', undefined),
  leaf('z.number().catch(-1)', 1, 'a'),
  leaf('Tree', { n: 1, kids: [] }, { n: 1, kids: [{ n: 2, kids: [], more: 1 }] }, { n: 1, kids: [{}] }),
  leaf('Chain', { next: null }, { next: { next: null } }, { next: {} }),
  leaf('z.json()', { a: [1, null] }, 'a')
]

const Tree: z.ZodType = z.lazy(() => z.object({ n: z.number(), kids: z.array(Tree) }))
const Chain: z.ZodType = z.object({
  get next() {
    return Chain.nullable()
  }
})

const list = (values: fc.Arbitrary<unknown>) => fc.array(values, { maxLength: 2 })
const object = (values: Record<string, fc.Arbitrary<unknown>>) =>
  fc.oneof(
    { arbitrary: fc.record(values, { noNullPrototype: true }), weight: 3 },
    fc.record({ ...values, more: fc.constant(1) }, { requiredKeys: [], noNullPrototype: true })
  )

const WRAPPERS: ReadonlyArray<(a: Drawn, b: Drawn) => Drawn> = [
  ...['optional', 'nullable', 'nullish', 'readonly', 'optional().nonoptional', 'exactOptional'].map(
    (name) =>
      ([a, x]: Drawn): Drawn => [`${a}.${name}()`, fc.oneof(x, x, fc.constantFrom(null, undefined))]
  ),
  ([a, x]) => [`z.array(${a})`, list(x)],
  ([a, x]) => [`z.array(${a}).min(1)`, list(x)],
  ([a, x]) => [`z.lazy(() => ${a})`, x],
  ([a, x]) => [`z.set(${a})`, list(x).map((all) => new Set(all))],
  ([a, x]) => [`z.map(z.string(), ${a})`, list(x).map((all) => new Map(all.map((each, i) => [`k${i}`, each])))],
  ([a, x]) => [`z.record(z.string(), ${a})`, object({ a: x, b: x })],
  ...['record', 'partialRecord'].map((name) => ([a, x]: Drawn): Drawn => [
    `z.${name}(z.enum(['a', 'b']), ${a})`,
    object({ a: x, b: x })
  ]),
  ([a, x]) => [`z.record(z.number(), ${a})`, object({ 1: x })],
  ([a, x], [b, y]) => [`z.tuple([${a}, ${b}])`, fc.oneof(fc.tuple(x, y), fc.tuple(x), fc.tuple(x, y, y))],
  ([a, x], [b, y]) => [`z.tuple([${a}], ${b})`, fc.oneof(fc.tuple(x), fc.tuple(x, y, y))],
  ...['object', 'object', 'object', 'strictObject', 'looseObject'].map(
    (name) =>
      ([a, x]: Drawn, [b, y]: Drawn): Drawn => [`z.${name}({ a: ${a}, b: ${b} })`, object({ a: x, b: y })]
  ),
  ([a, x], [b, y]) => [`z.object({ a: ${a}, b: ${b} }).partial()`, object({ a: x, b: y })],
  ([a, x], [b, y]) => [`z.object({ a: ${a} }).catchall(${b})`, object({ a: x, b: y })],
  ([a, x]) => [`z.object({ a: ${a} }).refine((o) => o.a !== 'a', { path: ['a'] })`, object({ a: x })],
  ([a, x], [b, y]) => [`z.object({ a: ${a} }).and(z.object({ b: ${b} }))`, object({ a: x, b: y })],
  ([a, x], [b, y]) => [`z.union([${a}, ${b}])`, fc.oneof(x, y)],
  ([a, x], [b, y]) => [`z.union([z.object({ a: ${a} }), z.object({ b: ${b} })])`, object({ a: x, b: y })],
  ([a, x], [b, y]) => [
    `z.discriminatedUnion('tag', [z.object({ tag: z.literal('a'), v: ${a} }), z.object({ tag: z.literal('b'), v: ${b} })])`,
    fc.oneof(object({ tag: fc.constant('a'), v: x }), object({ tag: fc.constant('b'), v: y }))
  ]
]

const drawn = (depth: number): fc.Arbitrary<Drawn> =>
  depth === 0
    ? fc.constantFrom(...LEAVES)
    : fc.oneof(drawn(0), {
        weight: 3,
        arbitrary: fc
          .tuple(fc.constantFrom(...WRAPPERS), drawn(depth - 1), drawn(depth - 1))
          .map(([wrap, a, b]): Drawn => {
            const [text, values] = wrap(a, b)
            return [text, near(values)]
          })
      })

const show = (value: unknown) => inspect(value, { depth: null })

const schemas = drawn(3).map((each) =>
  Object.assign([...each] as unknown as Drawn, { [fc.toStringMethod]: () => each[0] })
)

const decoderOf = (text: string, seed: number, strict: boolean) => {
  const schema: z.ZodType = new Function('z', 'Tree', 'Chain', `return ${text}`)(z, Tree, Chain)
  const codec = fromZod(schema)
  const draft = M.between(codec, codec, { engine: engines[Math.abs(seed) % 2] ?? 'auto', strict })
  return { schema, codec, decode: M.decode(right(M.tryBuild(M.unused('')(draft as never) as typeof draft))) }
}

it('decode accepts what Zod accepts, and gives the same value', () => {
  const seen = { true: 0, false: 0 }
  fc.assert(
    fc.property(schemas, fc.noShrink(fc.integer()), ([text, values], seed) => {
      const { schema, codec, decode } = decoderOf(text, seed, false)
      for (const input of fc.sample(values, { seed, numRuns: 20 })) {
        const [wanted, result] = [schema.safeParse(input), decode(input)]
        seen[`${wanted.success}`]++
        expect(result._tag === 'Right', `${show(input)} gave ${show(result)}`).toBe(wanted.success)
        if (result._tag === 'Left') continue
        expect(codec.decode(input)._tag, `io-ts on ${show(input)}`).toBe('Right')
        // The docs list this one: a mapping prefers a member that declares the keys to one that takes anything.
        if (!/z\.union\(.*z\.(unknown|json)/.test(text)) expect(result.right, show(input)).toEqual(wanted.data)
      }
    }),
    settings(600)
  )
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(3000)
})

const partsOf = (value: unknown) =>
  value instanceof Set
    ? [...value].map((each, i) => [i, each] as const)
    : value instanceof Map
      ? [...value]
      : Object.entries(value as object)

const isComposite = (value: unknown) => typeof value === 'object' && value !== null

const losesKeys = (input: unknown, output: unknown): boolean => {
  if (!isComposite(input) || !isComposite(output)) return false
  // Two elements of a Set may have become one.
  if (input instanceof Set && input.size !== (output as Set<unknown>).size) return false
  const made = new Map<unknown, unknown>(partsOf(output))
  return partsOf(input).some(([key, part]) => !made.has(key) || losesKeys(part, made.get(key)))
}

it('decode under strict loses no key, and refuses only what Zod refuses or takes keys from', () => {
  let stripped = 0
  fc.assert(
    fc.property(schemas, fc.noShrink(fc.integer()), ([text, values], seed) => {
      const { schema, decode } = decoderOf(text, seed, true)
      for (const input of fc.sample(values, { seed, numRuns: 20 })) {
        const [wanted, result] = [schema.safeParse(input), decode(input)]
        const strips = wanted.success && losesKeys(input, wanted.data)
        const said = `${show(input)} gave ${show(result)}`
        if (strips) stripped++
        // As above, the mapping may take a value for another member than an open one that Zod has taken.
        const isOpen = /z\.union\(.*(unknown|json|record|loose|catchall)/.test(text)
        if (result._tag === 'Right')
          expect([wanted.success, !isOpen && losesKeys(input, result.right)], said).toEqual([true, false])
        else expect(!wanted.success || strips, said).toBe(true)
      }
    }),
    settings(400)
  )
  expect(stripped).toBeGreaterThan(50)
})
