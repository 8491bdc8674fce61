import * as t from 'io-ts'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, expectTypeOf, it } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { fromZod } from 'bifocal-ts/Zod'
import { boom, eachEngine, issues, left, problems, right } from '../support.js'

const Line = z.object({ unit_price: z.number().min(0), note: z.string().optional() })
const Wire = z.object({ id: z.string().trim(), state: z.enum(['NEW', 'PAID']).default('NEW'), lines: z.array(Line) })
const Order = t.type({
  id: t.number,
  state: t.keyof({ new: null, paid: null }),
  lines: t.array(t.intersection([t.type({ price: t.number }), t.partial({ note: t.string })]))
})
const wire = { id: '7', state: 'PAID' as const, lines: [{ unit_price: 5, note: 'n' }] }
const order = { id: 7, state: 'paid' as const, lines: [{ price: 5, note: 'n' }] }

const said = (result: Parameters<typeof issues>[0]) => Issue.format(left(result)).split('\n')

it('has the types of its schema, and is one codec for one schema', () => {
  const codec = fromZod(Wire)
  expectTypeOf<t.TypeOf<typeof codec>>().toEqualTypeOf<z.output<typeof Wire>>()
  expectTypeOf<t.OutputOf<typeof codec>>().toEqualTypeOf<z.input<typeof Wire>>()
  expect(fromZod(Wire)).toBe(codec)
  expect(() => fromZod(t.string as never)).toThrow('takes a schema of Zod 4')
})

it('shows its gaps to the compiler and to build', () => {
  const draft = M.between(fromZod(Line), fromZod(z.object({ note: z.string(), total: z.number() })))
  // @ts-expect-error The note may be absent, and nothing fills the total.
  expect(() => M.build(draft)).toThrow(M.DefinitionError)
  expect(problems(draft)).toEqual(['absence note', 'no_source total'])
  // @ts-expect-error There is no such path.
  expect(problems(pipe(draft, M.field('total', 'price'), M.withDefault('note', '')))).toContain('bad_path price')
})

eachEngine('a Zod schema', (on) => {
  const draft = pipe(
    M.between(fromZod(Wire), Order, { ...on, naming: 'loose' }),
    M.field('id', 'id', S.intFromString),
    M.field('lines[].price', 'lines[].unit_price')
  )
  const both = M.buildBoth(draft)
  const same = <S extends z.core.$ZodType>(schema: S, options?: { messages: boolean }) =>
    right(M.tryBuild(M.between(fromZod(schema, options), fromZod(schema, options), on)))

  it('is a source, whose defaults and changes decode runs', () => {
    expect(right(both(wire))).toEqual(order)
    expect(right(M.decode(both)({ id: ' 7 ', lines: [] }))).toEqual({ id: 7, state: 'new', lines: [] })
    expect(issues(M.decode(both)({ id: 'x', state: 1, lines: [{ unit_price: -1, note: 1 }] })).sort()).toEqual([
      'constraint lines.0.unit_price>lines.0.price',
      'conversion id>id',
      'type lines.0.note>lines.0.note',
      'type state>state'
    ])
  })

  it('is a target, which is checked and not changed', () => {
    expect(right(both.reverse(order))).toEqual(wire)
    expect(said(both.reverse({ ...order, lines: [{ price: -1 }] }))).toEqual([
      'lines[0].price -> lines[0].unit_price: expected at least 0'
    ])
    const name = M.build(M.between(t.string, fromZod(z.string().trim().min(1)), on))
    expect([right(name(' a ')), said(name('  '))]).toEqual([' a ', ['(root): expected a length of at least 1']])
  })

  it('is patched, viewed, picked, looked up and held to the laws', async () => {
    const patch = M.decode(M.buildPatch(M.between(fromZod(Line.partial()), fromZod(Line), on)))
    expect(right(patch({ unit_price: 1 })({ unit_price: 5, note: 'n' }))).toEqual({ unit_price: 1, note: 'n' })
    expect(M.buildOptic(draft).set({ ...order, id: 8 })(wire)).toEqual({ ...wire, id: '8' })
    expect(right(right(M.pick(both, 'lines[].price'))(wire))).toEqual({ lines: [{ price: 5 }] })
    const task = pipe(
      draft,
      M.lookup('id', 'id', (id) => TE.right(id.length)),
      M.buildTask
    )
    expect(right(await task(wire)({})()).id).toBe(1)
    expect(right(Laws.check(M.buildBoth(M.between(fromZod(Line), fromZod(Line), on)), { seed: 1 }))).toHaveLength(5)
  })

  it('has paths into tuples, records, Maps, Sets, unions and what recurs', () => {
    const Cell = z.object({ v: z.string() })
    const Tree = z.object({
      cell: Cell,
      get kids() {
        return z.array(Tree)
      }
    })
    const Source = z.object({
      pair: z.tuple([Cell, z.number()]),
      record: z.record(z.string(), Cell),
      map: z.map(z.string(), Cell),
      set: z.set(Cell),
      either: z.discriminatedUnion('tag', [
        z.object({ tag: z.literal('a'), cell: Cell }),
        z.object({ tag: z.literal('b') })
      ]),
      tree: z.lazy(() => Tree)
    })
    const All = t.type({
      first: t.string,
      record: t.array(t.string),
      map: t.array(t.string),
      set: t.array(t.string),
      a: t.string,
      kids: t.array(t.string)
    })
    const mapping = pipe(
      M.between(fromZod(Source), All, on),
      M.field('first', 'pair[0].v'),
      M.field('record[]', 'record{}.v'),
      M.field('map[]', 'map{}.v'),
      M.field('set[]', 'set[].v'),
      M.field('a', 'either.cell.v'),
      M.withDefault('a', ''),
      M.field('kids[]', 'tree.kids[].cell.v'),
      M.build
    )
    const cell = { v: 'v' }
    const input = {
      pair: [cell, 1],
      record: { k: cell },
      map: new Map([['k', cell]]),
      set: new Set([cell]),
      either: { tag: 'a', cell },
      tree: { cell, kids: [{ cell, kids: [] }] }
    }
    expect(right(M.decode(mapping)(input))).toEqual({
      first: 'v',
      record: ['v'],
      map: ['v'],
      set: ['v'],
      a: 'v',
      kids: ['v']
    })
  })

  it('maps the declared fields of a loose object, and what a transform gives', () => {
    const Loose = z.looseObject({
      size: z.string().transform((text) => text.length),
      made: z
        .string()
        .transform((v) => ({ v }))
        .pipe(z.object({ v: z.string() }))
    })
    const mapping = pipe(
      M.between(fromZod(Loose), t.type({ size: t.number, v: t.string }), on),
      M.field('v', 'made.v'),
      M.build
    )
    expect(right(M.decode(mapping)({ size: 'ab', made: 'm', more: 1 }))).toEqual({ size: 2, v: 'm' })
  })

  it('is met by convert wherever it is used, and can be derived from', () => {
    const Money = z.object({ cents: z.int() })
    const mapping = pipe(
      M.between(
        Shape.camelCase(fromZod(z.object({ net_price: Money.nullable() }))),
        t.partial({ netPrice: t.number }),
        on
      ),
      M.convert(
        fromZod(Money),
        t.number,
        S.map(({ cents }) => cents / 100)
      ),
      M.build
    )
    expect(right(M.decode(mapping)({ netPrice: { cents: 150 } }))).toEqual({ netPrice: 1.5 })
  })

  it('keeps fixed messages and the paths of refinements, and quotes no input unless it is told to', () => {
    const Span = z
      .object({ from: z.number('a number, please'), to: z.number().max(9, { error: (issue) => `not ${issue.input}` }) })
      .refine(({ from, to }) => from <= to, { path: ['to'], message: 'too early' })
    expect(
      [
        { from: '', to: 1 },
        { from: 1, to: 10 },
        { from: 2, to: 1 }
      ].flatMap((input) => said(M.decode(same(Span))(input)))
    ).toEqual(['from: a number, please', 'to: expected at most 9', 'to: too early'])
    const Word = z.string().superRefine((text, context) => context.addIssue({ code: 'custom', message: `not ${text}` }))
    expect([false, true].flatMap((messages) => said(M.decode(same(Word, { messages }))('x')))).toEqual([
      '(root): expected a value that its Zod check accepts',
      '(root): not x'
    ])
    expect(said(M.decode(same(z.strictObject({})))({ a: 1, b: 2 }))).toEqual([
      'a: expected no such key',
      'b: expected no such key'
    ])
  })

  it('gives an issue for a check that throws or waits', () => {
    const schemas = [
      z.string().refine(boom),
      z.string().refine(async () => true),
      z.string().transform(async (text) => text)
    ]
    for (const schema of schemas)
      expect(left(M.decode(same(schema))('')).map(({ code }) => code)).toEqual(['exception'])
  })

  it('differs from Zod as the docs list', () => {
    const Counts = z.record(z.string(), z.number())
    const decoded = (schema: z.ZodType, input: unknown) => right(M.decode(same(schema))(input)) as object
    expect(Object.isFrozen(decoded(Counts.readonly(), {}))).toBe(false)
    expect(
      decoded(
        Counts,
        new (class {
          a = 1
        })()
      )
    ).toEqual({ a: 1 })
    expect(Object.keys(decoded(Counts, JSON.parse('{"__proto__":1}')))).toEqual(['__proto__'])
    expect(decoded(z.union([z.unknown(), z.object({ a: z.number() })]), { a: 1, b: 2 })).toEqual({ a: 1 })
  })

  it('may be of Zod Mini, and encodes through its codecs', () => {
    const At = mini.codec(mini.number(), mini.date(), {
      decode: (time) => new Date(time),
      encode: (date) => date.getTime()
    })
    const Event = mini.object({ at: At, tags: mini.optional(mini.array(mini.string().check(mini.minLength(1)))) })
    expect(right(M.decode(same(Event))({ at: 5 }))).toEqual({ at: new Date(5) })
    expect(issues(M.decode(same(Event))({ at: 5, tags: [''] }))).toEqual(['constraint tags.0>tags.0'])
    expect(fromZod(Event).encode({ at: new Date(5) })).toEqual({ at: 5 })
  })
})
