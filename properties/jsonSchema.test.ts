import { Ajv } from 'ajv'
import { Ajv2020 } from 'ajv/dist/2020.js'
import formats from 'ajv-formats'
import * as fc from 'fast-check'
import type * as t from 'io-ts'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { jsonSchema } from 'bifocal-ts/JsonSchema'
import { arbitrary } from 'bifocal-ts/Laws'
import { right } from '../test/support.js'
import { settings } from './drafts.js'
import * as prelude from './prelude.js'

/** Codecs that decode just what their schema says. */
const EXACT = [
  ...[
    't.string',
    't.number',
    't.boolean',
    't.null',
    't.Int',
    't.UnknownArray',
    'Tree',
    'PointC',
    'X.Json',
    'X.NonEmptyString'
  ],
  ...[
    'Shape.int8',
    'Shape.char',
    'Shape.enumeration(Level)',
    "t.literal('a')",
    't.keyof({ a: null, b: null })',
    'S.dateFromMillis'
  ],
  'pipe(t.number, Shape.min(-1), Shape.max(2))',
  'pipe(t.Int, Shape.positive, Shape.min(0), Shape.digits(1))',
  'pipe(t.string, Shape.nonBlank, Shape.pattern(/^[ a1]*$/), Shape.minLength(2), Shape.maxLength(3))',
  'pipe(t.string, Shape.uuid)'
]

/** Those that also decode spellings which they do not write. */
const LENIENT = [
  ...[
    'S.intFromString',
    'S.numberFromString',
    'S.bigintFromString',
    'S.booleanFromString',
    'S.calendarDateFromIso',
    'S.bytesFromHex'
  ],
  ...[
    "S.oneOf({ a: 1, 2: 'b' })",
    "S.split(',')",
    'S.trim',
    'X.IntFromString',
    'X.BooleanFromString',
    'X.DateFromNumber'
  ]
]

type Wrap = (a: string, b: string) => string

const WRAPPERS: ReadonlyArray<Wrap> = [
  (a) => `t.array(${a})`,
  (a) => `pipe(t.readonlyArray(${a}), Shape.maxLength(1))`,
  (a) => `Shape.nonEmptyArray(${a})`,
  (a) => `X.nonEmptyArray(${a})`,
  (a) => `Shape.set(${a})`,
  (a) => `t.type({ o: Shape.option(${a}) })`,
  (a) => `t.type({ u: t.union([${a}, t.undefined]) })`,
  (a) => `t.union([${a}, t.null])`,
  (a) => `t.record(t.string, ${a})`,
  (a) => `t.record(t.keyof({ a: null, b: null }), t.array(${a}))`,
  (a, b) => `t.strict({ a: ${a}, b: ${b} })`,
  (a, b) => `t.intersection([t.type({ a: ${a} }), t.partial({ b: ${b} })])`,
  (a, b) => `t.union([t.type({ tag: t.literal(1), v: ${a} }), t.type({ tag: t.literal(2), v: ${b} })])`
]

/** OpenAPI 3.0 has no words for these. */
const OF_DRAFTS: ReadonlyArray<Wrap> = [
  (a) => `t.record(pipe(t.string, Shape.pattern(/^[ab]$/)), ${a})`,
  (a, b) => `t.type({ pair: t.tuple([${a}, ${b}]) })`
]

const codecs = (leaves: ReadonlyArray<string>, wrappers: ReadonlyArray<Wrap>, depth: number): fc.Arbitrary<string> =>
  depth === 0
    ? fc.constantFrom(...leaves)
    : fc.oneof(codecs(leaves, wrappers, 0), {
        weight: 3,
        arbitrary: fc
          .tuple(fc.constantFrom(...wrappers), codecs(leaves, wrappers, depth - 1), codecs(leaves, wrappers, depth - 1))
          .map(([wrap, a, b]) => wrap(a, b))
      })

const JUNK = [
  null,
  true,
  -1,
  0,
  1,
  1.5,
  2,
  10,
  128,
  2 ** 53,
  '',
  ' ',
  'a',
  'a1',
  '1',
  'aaaa',
  'true',
  [],
  [1],
  ['a'],
  {},
  { a: 1 }
]

/** A copy in which the part at `route` is replaced, removed, or given one more key. */
const mutated = (value: unknown, [turn, ...rest]: ReadonlyArray<number>, how: string, junk: unknown): unknown => {
  if (turn === undefined || typeof value !== 'object' || value === null) return junk
  const entries = Object.entries(value)
  const at = turn % (entries.length || 1)
  const changed =
    rest.length === 0 && how === 'add' && !Array.isArray(value)
      ? [...entries, ['more', junk]]
      : entries.flatMap(([key, part], i) =>
          i !== at
            ? [[key, part]]
            : rest.length === 0 && how === 'remove'
              ? []
              : [[key, mutated(part, rest, how, junk)]]
        )
  return Array.isArray(value) ? changed.map(([, part]) => part) : Object.fromEntries(changed)
}

const blows = fc.tuple(
  fc.array(fc.nat(9), { maxLength: 4 }),
  fc.constantFrom('replace', 'replace', 'remove', 'add'),
  fc.constantFrom<unknown>(...JUNK)
)

/** Ajv reads OpenAPI's `nullable`, but not its exclusive bounds, which are those of draft 4. */
const forAjv = (schema: object) =>
  JSON.parse(JSON.stringify(schema), (_, part) => {
    if (part?.exclusiveMinimum === true) [part.exclusiveMinimum, part.minimum] = [part.minimum, undefined]
    if (part?.exclusiveMaximum === true) [part.exclusiveMaximum, part.maximum] = [part.maximum, undefined]
    return part
  })

it.each(['draft-2020-12', 'draft-07', 'openapi-3.0'] as const)(
  'Ajv takes what a codec encodes, and of mutated values what decode takes (%s)',
  (target) => {
    const ajv = formats.default(
      new (target === 'draft-2020-12' ? Ajv2020 : Ajv)({ strictTypes: true, strictTuples: true, ownProperties: true })
    )
    const wrappers = target === 'openapi-3.0' ? WRAPPERS : [...WRAPPERS, ...OF_DRAFTS]
    const seen = { true: 0, false: 0 }
    fc.assert(
      fc.property(
        fc.oneof(codecs(EXACT, wrappers, 3), codecs([...EXACT, ...LENIENT], wrappers, 3)),
        fc.noShrink(fc.integer()),
        (text, seed) => {
          const codec: t.Mixed = new Function(...Object.keys(prelude), `return ${text}`)(...Object.values(prelude))
          const schema = jsonSchema(codec, { target })
          const takes = ajv.compile(target === 'openapi-3.0' ? forAjv(schema) : schema)
          const decode = M.decode(right(M.tryBuild(M.between(codec, prelude.t.unknown))))
          // io-ts reads a tuple from a longer array, and it alone checks what is beneath a codec of io-ts-types.
          const isExact = ![...LENIENT, 't.tuple', 'X.nonEmptyArray'].some((each) => text.includes(each))
          for (const [value, ...all] of fc.sample(fc.tuple(arbitrary(codec), blows, blows, blows), {
            seed,
            numRuns: 8
          })) {
            let isJson = true
            const json = JSON.stringify(
              codec.encode(value),
              (_, part) => ((isJson &&= typeof part !== 'number' || Number.isFinite(part)), part)
            )
            if (!isJson) continue
            expect(takes(JSON.parse(json)), `${json}: ${ajv.errorsText(takes.errors)}`).toBe(true)
            for (const input of all.map((blow) => mutated(JSON.parse(json), ...blow))) {
              const [described, decoded] = [takes(input), decode(input)._tag === 'Right']
              seen[`${described}`]++
              if (isExact || described) expect(decoded, JSON.stringify(input)).toBe(described)
            }
          }
        }
      ),
      settings(150)
    )
    expect(Math.min(seen.true, seen.false)).toBeGreaterThan(300)
  }
)
