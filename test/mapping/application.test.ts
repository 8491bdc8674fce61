import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, it, vi } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { boom, eachEngine, issues, nullable, problems, right } from '../support.js'
import { Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import type { StandardSchemaV1 } from '@standard-schema/spec'
import { initTRPC } from '@trpc/server'
import { toOrder } from '../../examples/order/order.js'

interface Env {
  admin: boolean
}
const Staff = t.type({ name: t.string, pay: t.number })
const StaffDto = t.intersection([t.type({ name: t.string }), t.partial({ pay: t.number })])

eachEngine('environment', (on) => {
  const secured = pipe(
    M.between(Staff, StaffDto, on),
    M.withEnv<Env>(),
    M.when('pay', (_, env) => env.admin)
  )

  it('reaches nested mappings, and never reads what it denies', () => {
    const m = pipe(
      M.between(t.array(Staff), t.array(StaffDto), on),
      M.field('[]', '[]', M.buildReader(secured)),
      M.buildReader
    )
    expect(right(m([{ name: 'a', pay: 1 }])({ admin: true }))).toEqual([{ name: 'a', pay: 1 }])
    expect(
      right(m([Object.defineProperty({ name: 'a', pay: 1 }, 'pay', { get: boom })])({ admin: false }))
    ).toStrictEqual([{ name: 'a' }])
    expect(right(M.buildPatch(secured)({ name: 'b', pay: 9 })({ name: 'a', pay: 1 })({ admin: false }))).toEqual({
      name: 'b',
      pay: 1
    })
    expect(problems(secured)).toEqual(['conflict '])
    expect(
      problems(
        pipe(
          M.between(Staff, Staff),
          M.when('pay', () => true)
        )
      )
    ).toEqual(['absence pay'])
  })
})

eachEngine('lookups', (on) => {
  const Product = t.type({ title: t.string })
  const [Source, Target] = [
    t.array(t.type({ id: nullable(t.number) })),
    t.array(t.type({ product: nullable(Product), n: t.number }))
  ] as const
  const rows = (...ids: Array<number | null>) => ids.map((id) => ({ id }))

  it('asks once for each key, up to a limit at a time, and runs other functions once', async () => {
    const [asked, flight, count] = [[] as Array<number>, { now: 0, most: 0 }, vi.fn(() => 1)]
    const load = (id: number) => async () => {
      asked.push(id)
      flight.most = Math.max(flight.most, ++flight.now)
      await new Promise((resolve) => setImmediate(resolve))
      flight.now--
      return E.right({ title: `p${id}`, cost: 1 })
    }
    const m = pipe(
      M.between(Source, Target, { ...on, concurrency: 2 }),
      M.lookup('[].product', '[].id', load),
      M.computed('[].n', '[].id', count),
      M.buildTask
    )
    const out = right(await M.decode(m)(rows(1, 2, 1, null, 3))({})())
    expect(out.map(({ product }) => product)).toStrictEqual([
      { title: 'p1' },
      { title: 'p2' },
      { title: 'p1' },
      null,
      { title: 'p3' }
    ])
    expect([asked, flight.most, count.mock.calls.length]).toEqual([[1, 2, 3], 2, 5])
  })

  it('makes one query for a batch, and reports failures in order', async () => {
    const query = vi.fn((ids: ReadonlyArray<number>) =>
      TE.right(new Map(ids.filter((id) => id >= 0).map((id) => [id, { title: '' }])))
    )
    const base = pipe(M.between(Source, Target, on), M.constant('[].n', 0))
    const m = pipe(base, M.lookup('[].product', '[].id', M.batch(query)), M.buildTask)
    expect(right(await m(rows(...Array.from({ length: 1000 }, (_, i) => i)))({})())).toHaveLength(1000)
    expect(query).toHaveBeenCalledTimes(1)
    expect(issues(await m(rows(1, -1))({})())).toEqual(['lookup 1.id>1.product'])
    const failing = pipe(
      base,
      M.lookup('[].product', '[].id', (id) =>
        id === 1 ? () => new Promise<never>((_, reject) => setTimeout(reject, 5)) : TE.left('expected a product')
      ),
      M.buildTask
    )
    expect(issues(await failing(rows(1, 2))({})())).toEqual(['lookup 0.id>0.product', 'lookup 1.id>1.product'])
  })

  it('keeps the order of entries that wait and entries that do not', async () => {
    const C = t.record(t.string, nullable(t.number))
    const m = pipe(
      M.between(C, C, { ...on, references: 'preserve' }),
      M.lookup('{}', '{}', (n) => TE.right(n)),
      M.buildTask
    )
    expect(Object.keys(right(await m({ a: 1, b: null })({})()))).toEqual(['a', 'b'])
  })

  it('fetches no denied key, and goes on through composed lookups', async () => {
    const [deny, load] = [vi.fn(() => false), vi.fn(() => TE.right({ title: '' }))]
    const m = pipe(
      M.between(Source, Target, on),
      M.constant('[].n', 0),
      M.when('[].product', deny),
      M.lookup('[].product', '[].id', load),
      M.buildTask
    )
    expect(right(await m(rows(1, 2))({})())).toEqual([
      { product: null, n: 0 },
      { product: null, n: 0 }
    ])
    expect([deny.mock.calls.length, load.mock.calls.length]).toEqual([1, 0])
    const next = pipe(
      M.between(t.number, t.number, on),
      M.lookup('', '', (n) => TE.right(n + 1)),
      M.buildTask
    )
    expect(right(await M.compose(next, next)(1)({})())).toBe(3)
  })
})

eachEngine('pick', (on) => {
  const total = vi.fn(() => 1)
  const m = pipe(
    M.between(
      t.type({ id: t.number, lines: t.array(t.type({ sku: t.string, qty: t.number })) }),
      t.type({ id: t.number, total: t.number, lines: t.array(t.type({ sku: t.string, qty: t.number })) }),
      on
    ),
    M.computed('total', total),
    M.build
  )

  it('gives only what is asked for, and computes nothing else', () => {
    expect(right(right(M.pick(m, 'id, lines[].sku'))({ id: 1, lines: [{ sku: 's', qty: 1 }] }))).toStrictEqual({
      id: 1,
      lines: [{ sku: 's' }]
    })
    expect(total).not.toHaveBeenCalled()
  })

  it('refuses unknown paths and long lists, and cannot be widened again', () => {
    expect(issues(M.pick(m, ['id', 'nope', '__proto__', 'lines[', '']))).toEqual([
      'unknown_key 1>',
      'unknown_key 2>',
      'unknown_key 3>',
      'unknown_key 4>'
    ])
    expect(issues(M.pick(m, new Array(201).fill('id')))).toEqual(['limit >'])
    expect(right(right(M.pick(right(M.pick(m, ['id'])), ['id', 'lines']))({ id: 1, lines: [] }))).toStrictEqual({
      id: 1
    })
  })
})

eachEngine('many records', (on) => {
  const m = pipe(
    M.between(t.type({ n: t.string }), t.type({ n: t.number }), on),
    M.field('n', 'n', S.intFromString),
    M.build
  )
  const records = [{ n: '1' }, { n: 'x' }, { n: '3' }]
  const summary = ({ index, result }: M.Indexed<{ n: number }>) => `${index} ${result._tag}`

  it('maps lazily, and loses no record to a bad one', async () => {
    function* endless() {
      for (;;) yield { n: '1' }
    }
    expect(M.each(m)(endless()).next().value).toEqual({ index: 0, result: E.right({ n: 1 }) })
    const seen: Array<string> = []
    for await (const each of M.each(m)(Readable.from(records) as AsyncIterable<{ n: string }>)) seen.push(summary(each))
    await pipeline(
      Readable.from(records),
      M.toTransformStream(m) as unknown as NodeJS.ReadWriteStream,
      async (results: AsyncIterable<unknown>) => {
        for await (const each of results) seen.push(summary(each as M.Indexed<{ n: number }>))
      }
    )
    expect(seen).toEqual(['0 Right', '1 Left', '2 Right', '0 Right', '1 Left', '2 Right'])
  })

  it('holds a writer back until the reader reads', async () => {
    const stream = M.toTransformStream(m)
    const written = vi.fn()
    void stream.writable.getWriter().write({ n: '1' }).then(written)
    await new Promise((resolve) => setImmediate(resolve))
    expect(written).not.toHaveBeenCalled()
    expect((await stream.readable.getReader().read()).value?.index).toBe(0)
  })

  it('maps an array all or nothing', () => {
    expect([right(M.all(m)(records.slice(2))), issues(M.all(m)(records))]).toEqual([[{ n: 3 }], ['conversion 1.n>1.n']])
  })

  it('is a Standard Schema, and the input of a tRPC procedure', async () => {
    const schema: StandardSchemaV1<{ n: string }, { n: number }> = m
    expect(schema['~standard'].validate({ n: 1 })).toMatchObject({
      issues: [{ path: ['n'], message: 'expected a string' }]
    })
    const trpc = initTRPC.create()
    const caller = trpc.router({ next: trpc.procedure.input(m).query(({ input }) => input.n + 1) }).createCaller({})
    expect(await caller.next({ n: '1' })).toBe(2)
    // @ts-expect-error The input type is the source's.
    await expect(caller.next({ n: 1 })).rejects.toMatchObject({ code: 'BAD_REQUEST' })
  })
})

describe('explain', () => {
  it('says where each field comes from, what is unread and what stops the reverse', () => {
    const text = M.explain(toOrder)
    for (const line of [
      /^id +order_id +intFromString +rule: field$/m,
      /^shipTo\.zipCode +customer\.address\.zip_code +- +match: loose name$/m,
      /^Unread source fields: customer\.first_name, customer\.last_name$/m,
      /^ {2}customer\.first_name: nothing maps back/m
    ])
      expect(text).toMatch(line)
  })

  it('escapes names in a diagram', () => {
    const C = t.type({ '"]-->x<b>': t.string })
    expect(M.explain(M.build(M.between(C, C)), { format: 'mermaid' })).not.toMatch(/<b>|"\]-->/)
  })
})

describe('optic', () => {
  class Box {
    constructor(public n = 0) {}
  }
  const C = t.type({
    box: Shape.instance(Box, { n: t.number }),
    maybe: nullable(t.type({ n: t.number })),
    xs: t.array(t.type({ n: t.number }))
  })
  const value = { box: new Box(1), maybe: null, xs: [{ n: 1 }, { n: 2 }] }

  it('is the optic that the path calls for, and keeps classes', () => {
    expect([M.optic(C, 'box.n').get(value), M.optic(C, 'box.n').set(2)(value).box]).toStrictEqual([1, new Box(2)])
    expect([
      M.optic(C, 'maybe.n').getOption(value),
      M.optic(C, 'maybe.n').set(1)(value) === value,
      M.optic(C, 'xs[1].n').getOption(value)
    ]).toEqual([O.none, true, O.some(2)])
    expect(M.optic(C, 'xs[].n').modify((n) => n * 2)(value).xs).toEqual([{ n: 2 }, { n: 4 }])
    const many = { ...value, xs: new Array(100_000).fill({ n: 1 }) }
    expect(right(M.optic(C, 'xs[].n').modifyF(E.Applicative)((n) => E.right(n + 1))(many)).xs[99_999]).toEqual({ n: 2 })
  })
})
