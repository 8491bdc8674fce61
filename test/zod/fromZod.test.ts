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
import * as fc from 'fast-check'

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

eachEngine('where a Zod schema meets the rules', (on) => {
  const [A, text] = [t.type({ a: t.string }), z.string()]
  const into = (a: z.ZodType<string, string>) => M.build(M.between(A, fromZod(z.object({ a })), on))
  const decode = (schema: z.ZodType) => M.decode(right(M.tryBuild(M.between(fromZod(schema), fromZod(schema), on))))

  it('a target keeps the checks before a change, and those before a pipe', () => {
    for (const a of [z.email().toLowerCase(), z.email().pipe(text.max(50))]) {
      expect(issues(into(a)({ a: 'nope' }))).toEqual(['constraint a>a'])
      expect(right(into(a)({ a: 'A@b.co' }))).toEqual({ a: 'A@b.co' })
    }
  })

  it('a transform may give absence, and is not taken to accept it', () => {
    const Blank = fromZod(z.object({ a: text.transform((each) => each || null) }))
    const read = M.decode(M.build(M.between(Blank, t.type({ a: t.union([t.string, t.null]) }), on)))
    expect([right(read({ a: '' })), right(read({ a: 'x' }))]).toEqual([{ a: null }, { a: 'x' }])
    const Trimmed = fromZod(z.object({ a: text.transform((each) => each.trim()) }))
    expect(problems(M.between(t.partial({ a: t.string }), Trimmed))).toEqual(['absence a'])
    const patch = M.buildPatch(M.between(t.type({ a: t.union([t.string, t.null]) }), Trimmed, on))
    expect(issues(patch({ a: null })({ a: 'x' }))).toEqual(['missing a>a'])
  })

  it('a refine is given no undeclared keys, and nothing after a failed int', () => {
    const some = decode(z.object({ a: text.optional() }).refine((each) => Object.keys(each).length > 0))
    expect([issues(some({ junk: 1 })).length, right(some({ a: 'x', junk: 1 }))]).toEqual([1, { a: 'x' }])
    const positive = decode(
      z
        .number()
        .int()
        .refine((each) => BigInt(each) > 0n)
    )
    expect(said(positive(1.5))).toEqual(['(root): expected a safe integer'])
  })

  it('convert finds a schema under a default, a description or a refine', () => {
    const [Home, To] = [z.object({ x: text }), t.type({ x: t.string })]
    const homes: ReadonlyArray<z.ZodType<{ x: string }>> = [
      Home.default({ x: '' }),
      Home.catch({ x: '' }),
      Home.describe('Home'),
      Home.refine(() => true)
    ]
    for (const a of homes) {
      const mask = M.convert(
        fromZod(Home),
        To,
        S.map(() => ({ x: '*' }))
      )
      const map = pipe(M.between(fromZod(z.object({ a })), t.type({ a: To }), on), mask, M.build)
      expect(right(map({ a: { x: 'raw' } }))).toEqual({ a: { x: '*' } })
    }
  })

  it('convert on a brand leaves other text alone', () => {
    const Id = z.string().brand('Id')
    const map = pipe(
      M.between(fromZod(z.object({ id: Id, name: z.string() })), t.type({ id: t.string, name: t.string }), on),
      M.convert(
        fromZod(Id),
        t.string,
        S.map((id: string) => `#${id}`)
      ),
      M.build
    )
    expect(right(M.decode(map)({ id: 'a', name: 'b' }))).toEqual({ id: '#a', name: 'b' })
  })

  it('issues keep their paths in what Zod runs', () => {
    const paths = (schema: z.ZodType, input: unknown) => left(decode(schema)(input)).map(({ path }) => path.join('.'))
    expect(paths(z.strictObject({ a: text, b: text.optional() }), { a: 1, b: 1, c: 1 })).toEqual(['a', 'b', 'c'])
    expect(paths(z.object({ a: text }).catchall(z.number()), { a: 'x', b: 'y' })).toEqual(['b'])
    const members = [z.object({ k: z.literal('a'), x: z.number() }), z.object({ k: z.literal('b') })] as const
    expect(paths(z.object({ u: z.union(members) }), { u: { k: 'a', x: 'text' } })).toEqual(['u.x'])
    expect(paths(z.object({ a: text }).and(z.object({ b: text })), 5)).toEqual([''])
  })

  it('issues have the keys of the input after camelCase', () => {
    const Home = z.object({ zip_code: text }).default({ zip_code: '' })
    const codec = Shape.camelCase(
      fromZod(z.strictObject({ user_id: text, home_town: Home, all: z.record(text, text) }))
    )
    const found = left(M.decode(M.build(M.between(codec, codec, on)))({ homeTown: { zipCode: 1 }, all: { a_b: 1 } }))
    expect(found.map(({ path }) => path.join('.'))).toEqual(['userId', 'homeTown.zipCode', 'all.a_b'])
  })

  it('strict refuses undeclared keys beneath it, with every other issue', () => {
    const found = (schema: z.ZodType, input: unknown) => codes(strictly(fromZod(schema))(input))
    const Body = z.object({ page: z.coerce.number().min(1), rows: z.array(z.object({ a: text })).default([]) })
    expect(right(strictly(fromZod(Body))({ page: '2' }))).toEqual({ page: 2, rows: [] })
    expect(found(Body, { page: '0', admin: true, rows: [{ a: 'x', b: 1 }] })).toEqual([
      'unknown_key admin',
      'unknown_key rows.0.b',
      'constraint page'
    ])
    expect(found(z.strictObject({ a: text }, 'no'), { a: 'x', b: 1 })).toEqual(['unknown_key b'])
    expect(found(z.object({ a: text }).catch({ a: '' }), { a: 'x', b: 1 })).toEqual(['unknown_key b'])
    expect(
      found(
        z.object({ a: text }).transform(({ a }) => ({ b: a })),
        { a: 'x', b: 1 }
      )
    ).toEqual(['unknown_key b'])
    expect(found(z.union([z.object({ a: text }), z.object({ a: text, b: text })]), { a: 'x', b: 'y' })).toEqual([
      'unknown_key b'
    ])
    expect(
      left(strictly(Shape.camelCase(fromZod(z.object({ a_b: z.coerce.number() }))))({ aB: 1, a_b: 2 }))[0].path
    ).toEqual(['a_b'])
  })

  const codes = (result: Parameters<typeof issues>[0]) =>
    left(result).map(({ code, path }) => `${code} ${path.join('.')}`)
  const strictly = (codec: t.Mixed, strict = true) => M.decode(M.build(M.between(codec, codec, { ...on, strict })))

  it('a list that is too long, or has a wrong element, reports nothing of the sound ones', () => {
    const Lines = z.array(z.object({ sku: text, qty: z.coerce.number(), note: text.default('') })).max(2)
    const line = { sku: 'a', qty: '1' }
    expect(codes(decode(Lines)([line, { sku: 5, qty: '1' }]))).toEqual(['type 1.sku'])
    expect(codes(decode(Lines)([line, line, line]))).toEqual(['constraint '])
    const Role = z.union([z.object({ role: text.default('user') }), z.undefined()]).optional()
    expect(codes(strictly(fromZod(Role))({ other: 1 }))).toEqual(['unknown_key other'])
  })

  it('the body of a patch refuses undeclared keys, and misses no field that it leaves out', () => {
    const [fields, user] = [
      { name: text, age: z.number() },
      { name: 'a', age: 1 }
    ]
    const patch = (schema: z.ZodType, strict: boolean, body: unknown) => {
      const codec = fromZod(schema as z.ZodType<typeof user>)
      return M.decode(M.buildPatch(M.between(Shape.deepPartial(codec), codec, { ...on, strict })))(body)(user)
    }
    for (const [schema, strict] of [
      [z.object(fields).refine(() => true), true],
      [z.strictObject(fields), false]
    ] as const) {
      expect(right(patch(schema, strict, { age: 2 }))).toEqual({ name: 'a', age: 2 })
      expect(codes(patch(schema, strict, { nmae: 'x' }))).toEqual(['unknown_key nmae'])
      expect(codes(patch(schema, strict, { age: 'x' }))).toEqual(['type age'])
    }
  })

  it('strict takes what the other side of an intersection declares', () => {
    const both = strictly(t.intersection([fromZod(z.object({ a: z.coerce.number() })), t.type({ c: t.number })]))
    expect([right(both({ a: '1', c: 1 })), codes(both({ a: 1, c: 1, d: 1 }))]).toEqual([
      { a: 1, c: 1 },
      ['unknown_key d']
    ])
    expect(
      codes(strictly(fromZod(z.object({ a: z.enum(['x']) }).and(z.object({ b: text }))))({ a: 'q', b: '' }))
    ).toEqual(['type a'])
  })

  it('strict looks through a pipe that has no function, up to its first object', () => {
    const narrowed = z
      .object({ a: text, b: text })
      .pipe(z.object({ a: text }) as unknown as z.ZodType<object, { a: string; b: string }>)
    expect(right(strictly(fromZod(narrowed))({ a: '', b: '' }))).toEqual({ a: '' })
    expect(codes(strictly(fromZod(z.unknown().pipe(z.object({ a: text }))))({ a: '', b: 1 }))).toEqual([
      'unknown_key b'
    ])
  })

  it('an issue in what a transform has made is one of its input', () => {
    const User = z
      .object({ user_name: text.trim().min(1) })
      .transform(({ user_name }) => ({ name: user_name }))
      .pipe(z.object({ name: text.min(3) }))
    const read = decode(z.object({ user: User }))
    expect(codes(read({ user: { user_name: 'a' } }))).toEqual(['constraint user'])
    expect(codes(read({ user: { user_name: ' ' } }))).toEqual(['constraint user.user_name'])
  })

  it('issues have the keys of the input after camelCase, also in unions and intersections', () => {
    const Zip = z.object({ zip_code: text.min(3) })
    for (const schema of [Zip.and(z.object({})), z.union([Zip, z.object({ zip_code: z.number() })]), Zip.loose()])
      expect(codes(strictly(Shape.camelCase(fromZod(schema)), false)({ zipCode: '1' }))).toEqual(['constraint zipCode'])
    expect(codes(strictly(Shape.camelCase(fromZod(Zip.refine(() => true))))({ zip_code: '123' }))).toEqual([
      'unknown_key zip_code',
      'missing zipCode'
    ])
  })

  it('the laws hold of a refined optional, and draw no null that is refused', () => {
    const codec = fromZod(
      z.object({ a: text.optional().refine((a) => a !== 'bad'), b: text.nullable().refine((b) => b !== null) })
    )
    expect(Laws.check(M.buildOptic(M.between(codec, codec, on)), { seed: 1 })._tag).toBe('Right')
  })

  it('camelCase refuses a key in the old spelling where that would not be dropped', () => {
    const read = (schema: z.ZodType) => {
      const codec = Shape.camelCase(fromZod(z.object({ all: z.array(schema) })))
      return M.decode(M.build(M.between(codec, codec, on)))({ all: [{ userId: 'a', user_id: 'b' }] })
    }
    for (const schema of [z.strictObject({ user_id: text }), z.looseObject({ user_id: text })])
      expect(left(read(schema))).toMatchObject([{ code: 'unknown_key', path: ['all', 0, 'user_id'] }])
    expect(right(read(z.object({ user_id: z.coerce.string() })))).toEqual({ all: [{ userId: 'a' }] })
  })

  it('a target holds no undefined that its schema refuses', () => {
    for (const schema of [
      z.object({ a: text.exactOptional() }),
      z.looseObject({ a: text.exactOptional() }),
      z.partialRecord(z.enum(['a']), text),
      z.object({ a: text.optional().refine((a) => a !== undefined) })
    ]) {
      const map = M.build(M.between(t.partial({ a: t.string }), fromZod(schema as z.ZodType<{ a?: string }>), on))
      expect(left(map({ a: undefined } as never))[0].message).toBe('expected a value at "a", or no such key')
      expect([right(map({})), right(map({ a: 'x' }))]).toStrictEqual([{}, { a: 'x' }])
    }
  })

  it('a default leaves no absence, wherever its schema has that', () => {
    for (const a of [
      text
        .optional()
        .refine((each) => each !== '')
        .default('x'),
      z.union([text, z.undefined()]).default('x')
    ]) {
      const map = M.decode(M.build(M.between(fromZod(z.object({ a: a as z.ZodType<string> })), A, on)))
      expect([right(map({})), right(map({ a: 'y' }))]).toEqual([{ a: 'x' }, { a: 'y' }])
    }
  })

  it('goes back into a tuple with an optional element', () => {
    const Pair = fromZod(z.tuple([z.number(), z.number().optional()]))
    const Point = t.intersection([t.type({ x: t.number }), t.partial({ y: t.number })])
    const { reverse } = pipe(M.between(Pair, Point, on), M.field('x', '[0]'), M.field('y', '[1]'), M.buildBoth)
    expect([right(reverse({ x: 1 })), right(reverse({ x: 1, y: 2 }))]).toEqual([[1], [1, 2]])
  })

  it('convert tells apart the brands of two clones of one schema', () => {
    const [User, Team] = [text.clone().brand('User'), text.clone().brand('Team')]
    const map = pipe(
      M.between(fromZod(z.object({ user: User, team: Team })), t.type({ user: t.string, team: t.string }), on),
      M.convert(
        fromZod(User),
        t.string,
        S.map((id: string) => `@${id}`)
      ),
      M.build
    )
    expect(right(M.decode(map)({ user: 'a', team: 'b' }))).toEqual({ user: '@a', team: 'b' })
  })

  it('a strict object takes the keys of the other side of an intersection', () => {
    const both = decode(z.strictObject({ a: text }).and(z.object({ b: text })))
    expect(right(both({ a: 'x', b: 'y' }))).toEqual({ a: 'x', b: 'y' })
  })

  it('a message does not list values that a function has named', () => {
    const leaky = text.superRefine((value, c) => c.addIssue({ code: 'invalid_value', values: [value] }))
    expect(said(decode(leaky)('secret')).join()).not.toContain('secret')
  })
})

it('makes every object of a cycle recursive, whichever is read first', () => {
  const User: z.ZodType = z.object({
    get posts() {
      return z.array(Post)
    }
  })
  const Post: z.ZodType = z
    .object({
      get author() {
        return User
      }
    })
    .meta({ id: 'Post' })
  expect([fromZod(User), fromZod(Post)]).toMatchObject([{ _tag: 'RecursiveType' }, { name: 'Post' }])
  expect(fromZod(Post).is({ author: { posts: [{ author: 1 }] } })).toBe(false)
})

it('cannot be derived where it is decoded from another shape', () => {
  const Json = z.codec(z.string(), z.object({ a_b: z.string() }), {
    decode: (s) => JSON.parse(s),
    encode: (v) => JSON.stringify(v)
  })
  expect(() => Shape.camelCase(fromZod(z.object({ j: Json })))).toThrow('j: it is decoded from another shape')
})

it('has values that the laws can draw for its formats and bounds', () => {
  const schema = z.object({
    texts: z.tuple([z.email(), z.uuid(), z.url(), z.ipv4(), z.ipv6(), z.ulid(), z.string().length(30)]),
    times: z.tuple([z.iso.date(), z.iso.time(), z.iso.datetime(), z.iso.datetime({ precision: 0 })]),
    numbers: z.tuple([z.int32(), z.uint32(), z.int().multipleOf(1000), z.number().gt(5000).lt(5001)])
  })
  for (const value of fc.sample(Laws.arbitrary(fromZod(schema)), { seed: 1, numRuns: 30 }))
    expect(schema.safeParse(value).error).toBeUndefined()
  expect(() => Laws.arbitrary(fromZod(z.object({ a: z.string().regex(/^(?=x{40})x+$/) })))).toThrow(
    /a: .* supply an arbitrary/
  )
})
