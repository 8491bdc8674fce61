import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine, frozen, right } from '../support.js'

const Words = t.array(t.string)

eachEngine('patches where rules meet', (on) => {
  it('writes the record part of an intersection', () => {
    const Labels = t.intersection([t.type({ app: t.string }), t.record(t.string, t.string)])
    const patch = M.buildPatch(M.between(Labels, Labels, on))
    expect(right(patch({ app: 'a', env: 'prod' })({ app: 'a', env: 'dev' }))).toEqual({ app: 'a', env: 'prod' })
  })

  it('keeps the siblings of one key or index', () => {
    const draft = pipe(
      M.between(
        t.partial({ font: t.string, top: t.string }),
        t.type({ style: t.record(t.string, t.string), rank: Words }),
        on
      ),
      M.field('style.font', 'font'),
      M.field('rank[0]', 'top')
    )
    const current = frozen({ style: { font: 'serif', ink: 'red' }, rank: ['a', 'b'] })
    for (const patch of [M.buildPatch(draft), pipe(draft, M.collection('style', 'append'), M.buildPatch)])
      expect(right(patch({ font: 'mono', top: 'z' })(current))).toEqual({
        style: { font: 'mono', ink: 'red' },
        rank: ['z', 'b']
      })
  })

  it('appends and modifies what a step, a computed or a lookup gives', async () => {
    const draft = pipe(
      M.between(t.partial({ more: Words }), t.type({ log: Words }), on),
      M.collection('log', 'append'),
      M.modify('log', (log) => [...log].sort())
    )
    const [change, current, expected] = [{ more: ['b'] }, frozen({ log: ['c', 'a'] }), { log: ['a', 'b', 'c'] }]
    expect(right(pipe(draft, M.field('log', 'more', Words), M.buildPatch)(change)(current))).toEqual(expected)
    expect(
      right(
        pipe(
          draft,
          M.computed('log', 'more', (more) => more ?? []),
          M.buildPatch
        )(change)(current)
      )
    ).toEqual(expected)
    const loaded = pipe(
      draft,
      M.lookup('log', 'more', (more) => TE.right(more)),
      M.buildPatch
    )
    expect(right(await loaded(change)(current)({})())).toEqual(expected)
  })

  it('wraps a modified value in its Some', () => {
    const patch = pipe(
      M.between(t.partial({ words: Words }), t.type({ words: Shape.option(Words) }), on),
      M.modify('words', (words) => [...words].reverse()),
      M.buildPatch
    )
    expect(right(patch({ words: ['x', 'y'] })({ words: O.none }))).toEqual({ words: O.some(['y', 'x']) })
  })

  it('merges the members of a tagged union by key', () => {
    const Pen = t.type({ is: t.literal('pen'), id: t.number, ink: t.string })
    const Pad = t.type({ is: t.literal('pad'), id: t.number, pages: t.number })
    const Change = t.union([t.type({ is: t.literal('pen'), id: t.number }), Pad])
    const patch = pipe(
      M.between(t.array(Change), t.array(t.union([Pen, Pad])), on),
      M.collection('', { mergeBy: 'id', keepOthers: true }),
      M.buildPatch
    )
    const pens = [1, 2].map((id) => ({ is: 'pen' as const, id, ink: 'red' }))
    expect(
      right(
        patch([
          { is: 'pad', id: 2, pages: 9 },
          { is: 'pen', id: 1 }
        ])(pens)
      )
    ).toEqual([pens[0], { is: 'pad', id: 2, pages: 9 }])
  })

  it('merges by a key that is looked up, and adds an element that has none', async () => {
    const patch = pipe(
      M.between(
        t.array(t.partial({ code: t.string, stock: t.number })),
        t.array(t.partial({ id: t.number, stock: t.number })),
        on
      ),
      M.lookup('[].id', '[].code', (code) => TE.right(code.length)),
      M.collection('', { mergeBy: 'id', keepOthers: true }),
      M.buildPatch
    )
    const result = await patch([{ code: 'abc', stock: 7 }, { stock: 8 }])([{ id: 3, stock: 0 }])({})()
    expect(right(result)).toEqual([{ id: 3, stock: 7 }, { stock: 8 }])
  })
})

eachEngine('keys', (on) => {
  class Code {
    readonly #digits: number
    constructor(digits: number) {
      this.#digits = digits
    }
    digits() {
      return this.#digits
    }
  }
  const CodeC = Shape.instance(
    Code,
    { digits: t.number },
    { create: ({ digits }) => new Code(digits), read: { digits: (code) => code.digits() } }
  )

  /** Each makes a new key for each call. The keys of 0 and 1 are alike as text, or in their enumerable fields. */
  const kinds: Record<string, readonly [t.Mixed, (i: number) => unknown]> = {
    bytes: [Shape.bytes, (i) => Buffer.from([0xfe + i])],
    Dates: [Shape.date, (i) => new Date(i)],
    objects: [t.type({ a: t.string, b: t.string }), (i) => (i ? { a: 'x,y', b: 'z' } : { a: 'x', b: 'y,z' })],
    lists: [Words, (i) => (i ? ['x,y'] : ['x', 'y'])],
    'text or numbers': [t.union([t.string, t.number]), (i) => (i ? '1' : 1)],
    'private state': [CodeC, (i) => new Code(i)]
  }

  it.each(Object.entries(kinds))('looks up %s once for each content', async (_, [Key, key]) => {
    let calls = 0
    const draft = pipe(
      M.between(t.array(Key), t.array(t.number), on),
      M.lookup('[]', '[]', () => TE.right(calls++))
    )
    expect(right(await M.buildTask(draft)([0, 1, 0, 1].map(key))({})())).toEqual([0, 1, 0, 1])
  })

  it.each(Object.entries({ ...kinds, Options: [Shape.option(t.number), O.some] as const }))(
    'merges by %s',
    (_, [id, key]) => {
      const Rows = t.array(t.type({ id, n: t.number }))
      const patch = pipe(M.between(Rows, Rows, on), M.collection('', { mergeBy: 'id', keepOthers: true }), M.buildPatch)
      const merged = right(patch([{ id: key(1), n: 9 }])([0, 1].map((n) => ({ id: key(n), n }))))
      expect(merged.map(({ n }) => n)).toEqual([0, 9])
    }
  )

  it('finds an Option key from a bare one', () => {
    const patch = pipe(
      M.between(
        t.array(t.type({ id: t.string, n: t.number })),
        t.array(t.type({ id: Shape.option(t.string), n: t.number })),
        on
      ),
      M.collection('', { mergeBy: 'id', keepOthers: true }),
      M.buildPatch
    )
    expect(right(patch([{ id: 'k', n: 2 }])([{ id: O.some('k'), n: 1 }]))).toEqual([{ id: O.some('k'), n: 2 }])
  })
})

eachEngine('collections in a patch', (on) => {
  const Rows = t.array(t.partial({ id: t.number, note: t.string }))
  const merging = pipe(M.between(Rows, Rows, on), M.collection('', { mergeBy: 'id' }))

  it('merges by a key that a function gives, or that may not be written', () => {
    const given = pipe(
      merging,
      M.computed('', (rows) => rows),
      M.buildPatch
    )
    expect(right(given([{ id: 1 }])([{ id: 1, note: 'kept' }]))).toEqual([{ id: 1, note: 'kept' }])
    const fixed = pipe(
      merging,
      M.when('[].id', () => false),
      M.buildPatch
    )
    expect(right(fixed([{ id: 1, note: 'new' }])([{ id: 1, note: 'old' }]))).toEqual([{ id: 1, note: 'new' }])
  })

  it('refuses a rule for an index of a list that is appended to', () =>
    expect(() => pipe(M.between(Rows, Rows, on), M.collection('', 'append'), M.skip('[0].note'), M.buildPatch)).toThrow(
      'an index means nothing'
    ))

  it('keeps a key with a source of its own that the patch lacks', () => {
    const Env = t.record(t.string, t.string)
    const patch = pipe(
      M.between(t.partial({ env: Env, home: t.string }), t.type({ env: Env }), on),
      M.field('env.HOME', 'home'),
      M.buildPatch
    )
    expect(right(patch({ env: { B: 'b' } })({ env: { HOME: 'h', A: 'a' } }))).toEqual({ env: { HOME: 'h', B: 'b' } })
  })

  it('merges a finite record under a rule for every key', () => {
    const Sides = t.record(t.keyof({ top: null, end: null }), t.number)
    const draft = M.between(t.partial({ top: t.number, end: t.number }), Sides, on)
    for (const patch of [
      pipe(
        draft,
        M.when('{}', () => true),
        M.buildPatch
      ),
      pipe(draft, M.collection('', 'append'), M.buildPatch)
    ])
      expect(right(patch({ top: 2 })({ top: 1, end: 1 }))).toEqual({ top: 2, end: 1 })
  })

  it('keeps on null at keys that merge, when told to', () => {
    const Counts = t.record(t.string, t.union([t.number, t.null]))
    const Mixed = t.intersection([t.partial({ all: t.number }), Counts])
    const appending = pipe(
      M.between(Counts, Counts, on),
      M.patchOptions({ nulls: 'keep' }),
      M.collection('', 'append'),
      M.buildPatch
    )
    const mixed = pipe(M.between(Mixed, Mixed, on), M.patchOptions({ nulls: 'keep' }), M.buildPatch)
    for (const patch of [appending, mixed])
      expect(right(patch({ a: null, b: 2, c: null })({ a: 1, b: 1 }))).toEqual({ a: 1, b: 2 })
  })
})

eachEngine('an object that the patch does not supply', (on) => {
  it('takes what is read for it from outside, but is not made for that', () => {
    const patch = pipe(
      M.between(
        t.partial({ fee: t.partial({ n: t.number }), unit: t.string }),
        t.type({ fee: t.union([t.type({ n: t.number, unit: t.string }), t.null]) }),
        on
      ),
      M.field('fee.unit', 'unit'),
      M.buildPatch
    )
    expect(right(patch({ unit: 'EUR' })({ fee: { n: 1, unit: 'USD' } }))).toEqual({ fee: { n: 1, unit: 'EUR' } })
    expect(right(patch({ unit: 'EUR' })({ fee: null }))).toEqual({ fee: null })
  })
})
