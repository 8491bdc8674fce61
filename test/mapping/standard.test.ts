import { runInNewContext } from 'node:vm'
import { type } from 'arktype'
import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as v from 'valibot'
import { expect, it } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import { boom, eachEngine, issues, left, right } from '../support.js'

const Text = t.type({ v: t.string })

eachEngine('a Standard Schema as a step', (on) => {
  const toNumber = M.between(Text, t.partial({ v: t.number }), on)

  it('checks and converts, with its types', () => {
    const mappings = [
      pipe(toNumber, M.field('v', 'v', z.string().regex(/^\d+$/).transform(Number)), M.build),
      pipe(
        toNumber,
        M.field('v', 'v', mini.pipe(mini.string().check(mini.regex(/^\d+$/)), mini.transform(Number))),
        M.build
      ),
      pipe(toNumber, M.field('v', 'v', v.pipe(v.string(), v.digits(), v.transform(Number))), M.build),
      pipe(toNumber, M.field('v', 'v', type('string.integer.parse')), M.build),
      pipe(toNumber, M.convert(t.string, t.number, type('string.integer.parse')), M.build)
    ]
    for (const m of mappings)
      expect([right(m({ v: '7' })), issues(m({ v: 'x' }))]).toEqual([{ v: 7 }, ['conversion v>v']])
    // @ts-expect-error It gives text.
    pipe(toNumber, M.field('v', 'v', z.email()))
    // @ts-expect-error It takes a number.
    pipe(toNumber, M.field('v', 'v', v.number()))
    // @ts-expect-error It gives text.
    pipe(toNumber, M.field('v', 'v', type('string')))
  })

  it('narrows text, checks what is unknown, and converts keys and variants', () => {
    const From = t.type({ role: t.string, meta: t.unknown, by: t.record(t.string, t.number) })
    const To = t.type({
      role: t.keyof({ user: null }),
      meta: t.type({ n: t.number }),
      by: t.record(t.string, t.number)
    })
    const m = pipe(
      M.between(From, To, on),
      M.field('role', 'role', z.enum(['user'])),
      M.field('meta', 'meta', type({ n: 'number' })),
      M.keys('by', z.string().toLowerCase()),
      M.build
    )
    expect(right(m({ role: 'user', meta: { n: 1, extra: 2 }, by: { A: 1 } }))).toEqual({
      role: 'user',
      meta: { n: 1 },
      by: { a: 1 }
    })
    expect(issues(m({ role: 'admin', meta: { n: '1' }, by: {} }))).toEqual([
      'conversion role>role',
      'conversion meta.n>meta'
    ])

    const [Old, New] = [t.type({ kind: t.literal('old') }), t.type({ kind: t.literal('new') })]
    const renew = z.object({ kind: z.literal('old') }).transform(() => ({ kind: 'new' as const }))
    expect(
      right(
        pipe(
          M.between(Old, t.union([New, t.type({ kind: t.literal('other') })]), on),
          M.variant('new', 'old', renew),
          M.build
        )({ kind: 'old' })
      )
    ).toEqual({
      kind: 'new'
    })
  })

  it('is one-way, even if it can encode', () => {
    // @ts-expect-error Nothing maps back.
    expect(() => pipe(M.between(Text, Text, on), M.field('v', 'v', z.email()), M.buildBoth)).toThrow('in reverse')
  })

  it('reports a throw as an exception, having run the function once', () => {
    let calls = 0
    const throws = (): number => (calls++, boom())
    const mappings = [
      pipe(toNumber, M.field('v', 'v', z.string().transform(throws)), M.build),
      pipe(toNumber, M.field('v', 'v', v.pipe(v.string(), v.transform(throws))), M.build),
      pipe(toNumber, M.field('v', 'v', type('string').pipe(throws)), M.build)
    ]
    for (const m of mappings)
      expect(left(m({ v: '' }))).toMatchObject([{ code: 'exception', path: ['v'], cause: new Error('boom') }])
    expect(calls).toBe(3)
  })

  it('ends a path where the input has no such key', () => {
    const Any = t.type({ v: t.unknown })
    const at = (schema: S.StandardSchema<unknown, unknown>, input: unknown) =>
      issues(pipe(M.between(Any, Any, on), M.field('v', 'v', schema), M.build)({ v: input }))
    expect(at(v.set(v.number()), new Set(['x']))).toEqual(['conversion v>v'])
    expect(at(v.map(v.string(), v.number()), new Map([['a', 'x']]))).toEqual(['conversion v.a>v'])
    expect(at(v.object({ a: v.pipe(v.string(), v.parseJson(), v.object({ n: v.number() })) }), { a: '{}' })).toEqual([
      'conversion v.a>v'
    ])
    expect(at(z.object({ xs: z.array(z.object({ n: z.number() })) }), { xs: [{}] })).toEqual(['missing v.xs.0.n>v'])
  })
})

it('refuses a schema that waits, whatever it is a promise of', () => {
  const waiting = (validate: () => unknown) => ({ '~standard': { vendor: 'x', validate } })
  const schemas = [
    z.unknown().refine(async () => true),
    v.pipeAsync(
      v.unknown(),
      v.checkAsync(async () => true)
    ),
    waiting(() => runInNewContext('Promise.reject(new Error("no"))')),
    waiting(() => ({ then: () => undefined }))
  ]
  for (const schema of schemas) expect(left(S.fromStandard(schema).decode(1))[0]?.message).toContain('synchronously')
})
