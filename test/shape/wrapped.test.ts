import { type } from 'arktype'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as A from 'fp-ts/lib/Array.js'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Str from 'fp-ts/lib/string.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as L from 'monocle-ts/lib/Lens.js'
import * as Tr from 'monocle-ts/lib/Traversal.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { eachEngine, left, nullable, right } from '../support.js'

const [s, n, opt, some] = [t.string, t.number, X.optionFromNullable, X.nonEmptyArray]
const [Row, User] = [t.type({ id: s, hash: s }), t.type({ id: s })]
const [row, user] = [{ id: '1', hash: 'h' }, { id: '1' }]

const holder = (f: t.Mixed) => t.type({ f })
const worded = (codec: t.Mixed) => X.withMessage(codec, () => 'my words')
const output = (codec: t.Mixed) => X.mapOutput(codec, (value) => value)
const newtype = (codec: t.Mixed) => X.fromNewtype(codec as never) as t.Mixed
const column = (codec: t.Mixed) => s.pipe(X.JsonFromString).pipe(codec as never) as t.Mixed
const mapOf = (codec: t.Mixed) => X.mapFromEntries(s, Str.Ord, codec)

eachEngine('codecs without a tag, wrapped in one another', (on) => {
  const draft = (from: t.Mixed, to: t.Mixed, rules: ReadonlyArray<unknown> = [], options: M.Options = {}) =>
    rules.reduce(
      (each, rule) => (rule as (draft: unknown) => unknown)(each),
      M.between(holder(from), holder(to), { ...on, ...options })
    ) as never
  const run = (from: t.Mixed, to: t.Mixed, f: unknown, rules?: ReadonlyArray<unknown>, options?: M.Options) =>
    (M.build(draft(from, to, rules, options)) as M.Mapping<{ f: unknown }, { f: unknown }>)({ f })

  it.each([
    ['a worded Map', (each) => worded(mapOf(each)), new Map([['k', row]])],
    ['a Map with a fallback', (each) => X.withFallback(mapOf(each), new Map()), new Map([['k', row]])],
    ['a worded list with a name', (each) => worded(some(each, `${each.name.length} long`)), [row]],
    ['a worded newtype', (each) => worded(newtype(each)), row],
    ['mapOutput of a fallback', (each) => output(X.withFallback(each, row)), row],
    ['mapOutput of a tagged union', (each) => output(X.either(s, each)), E.right(row)],
    ['a JSON column', column, row],
    ['a list of JSON columns', (each) => some(column(each)), [row]]
  ] as ReadonlyArray<[string, (item: t.Mixed) => t.Mixed, unknown]>)('do not leak a field from %s', (_, wrap, f) => {
    const built = M.tryBuild(draft(wrap(Row), wrap(User)))
    const result = built._tag === 'Right' ? built.right({ f } as never) : built
    const text = JSON.stringify(O.fromEither(result), (_, value) => (value instanceof Map ? [...value] : value))
    expect(text).not.toContain('hash')
    expect(right(run(wrap(Row), wrap(Row), f))).toEqual({ f })
  })

  const Discount = t.union([t.type({ _tag: t.literal('None') }), t.type({ _tag: t.literal('Percent'), n })])
  const Size = t.union([n, t.literal('auto')])

  it.each([
    ['a union that has a None of its own', opt(Discount), O.some({ _tag: 'Percent', n: 5 })],
    ['a type over it', new t.Type('D', Discount.is, Discount.validate, Discount.encode), { _tag: 'Percent', n: 5 }],
    ['a worded Option of two scalars', worded(opt(Size)), O.some('auto')],
    ['an Option of a refinement', opt(X.fromRefinement('Size', Size.is)), O.some('auto')],
    ['a list or null', output(nullable(some(s))), ['a']],
    ['text or a list', output(t.union([s, some(s)])), 'a'],
    ['Some(null)', X.option(t.unknown), O.some(null)]
  ] as ReadonlyArray<[string, t.Mixed, unknown]>)('are not mistaken for another: %s', (_, codec, f) => {
    expect(right(run(codec, codec, f))).toEqual({ f })
  })

  const Csv = new t.Type(
    'SetFromCsv',
    (u): u is Set<string> => u instanceof Set,
    (u) => t.success(new Set(String(u).split(','))),
    (set) => [...set].join()
  )

  it.each([
    [mapOf(n), worded(mapOf(n)), new Map([['a', 1]])],
    [Csv, X.setFromArray(s, Str.Ord), new Set(['a'])],
    [some(s), output(t.array(s)), ['a']],
    [output(t.array(s)), t.array(s), ['a']],
    [output(User), User, user]
  ] as ReadonlyArray<[t.Mixed, t.Mixed, unknown]>)('pair with a codec of the same values (%#)', (from, to, f) => {
    expect(right(run(from, to, f))).toEqual({ f })
  })

  it('rebuild what a function or a step gives, and leave an instance one', () => {
    const [step, copy] = [M.field('f', 'f', type({ id: 'string' })), M.computed('f', 'f', (value: unknown) => value)]
    expect(right(run(t.unknown, output(User), row, [step]))).toEqual({ f: user })
    expect(right(run(Row, newtype(User), row, [copy]))).toEqual({ f: user })
    class Id {
      constructor(readonly id: string) {}
    }
    const decode = (u: unknown) => E.map(({ id }: typeof user) => new Id(id))(User.decode(u))
    const Own = new t.Type('Id', User.is, decode, ({ id }) => ({ id }))
    const made = M.computed('f', 'f', (id: string) => O.some(new Id(id)))
    expect(right(run(s, opt(Own), '1', [made]))).toStrictEqual({ f: O.some(new Id('1')) })
  })

  it('take convert inside, and coerce into their leaf', () => {
    const rule = M.convert(Row, User, M.build(M.between(Row, User)))
    for (const wrap of [output, newtype]) expect(right(run(wrap(Row), wrap(User), row, [rule]))).toEqual({ f: user })
    const Port = t.refinement(n, (port) => port > 3000 && port < 9000, 'Port')
    expect(right(run(s, opt(Port), '8080', [], { coerce: true }))).toEqual({ f: O.some(8080) })
    expect(right(run(n, newtype(X.NonEmptyString), 5, [], { coerce: true }))).toEqual({ f: '5' })
  })

  it('are read by optics', () => {
    const f = pipe(L.id<never>(), L.prop('f' as never)) as L.Lens<never, never>
    const each = pipe(f, L.traverse(A.Traversable), Tr.prop('o' as never))
    expect(right(run(opt(Row), nullable(User), O.some(row), [M.field('f', L.some(f) as never)]))).toEqual({ f: user })
    const [from, to] = [t.array(t.type({ o: opt(s) })), t.array(nullable(s))]
    expect(right(run(from, to, [{ o: O.none }, { o: O.some('z') }], [M.field('f', each as never)]))).toEqual({
      f: [null, 'z']
    })
  })

  it('keep hidden fields and spellings in a view', () => {
    const [Stored, Seen] = [t.type({ n: s, id: s, hash: nullable(s) }), t.type({ n, id: s })]
    const inner = M.between(Stored, Seen, { coerce: true })
    const both = M.twoWay(M.build(inner), pipe(M.invert(inner), M.skip('hash'), M.build))
    const view = M.buildOptic(draft(opt(Stored), opt(Seen), [M.field('f', 'f', both)]))
    expect(view.set({ f: O.some({ n: 7, id: '2' }) } as never)({ f: O.some({ ...row, n: '007' }) } as never)).toEqual({
      f: O.some({ n: '007', id: '2', hash: 'h' })
    })
  })

  it('take a nested patch with only', () => {
    const Part = t.partial(Row.props)
    const inner = pipe(M.between(Part, Row), M.patchOptions({ only: ['id'] }), M.buildPatch)
    const patch = M.buildPatch(draft(opt(Part), opt(Row), [M.field('f', 'f', inner)])) as M.Patch<object, object>
    expect(right(patch({ f: O.some({ id: '2', hash: 'x' }) })({ f: O.some(row) }))).toEqual({
      f: O.some({ id: '2', hash: 'h' })
    })
    expect(left(patch({ f: O.none })({ f: O.some(row) }))[0].code).toBe('constraint')
  })

  it('word an issue by the withMessage beneath them, with the context of io-ts', () => {
    const messages = (result: E.Either<M.Issues, unknown>) => left(result).map(({ message }) => message)
    const Filled = worded(X.NonEmptyString)
    for (const wrap of [output, newtype]) expect(messages(run(s, wrap(Filled), ''))).toEqual(['my words'])
    expect(messages(run(some(holder(s)), some(holder(Filled)), [{ f: '' }]))).toEqual(['my words'])
    const Keyed = X.withMessage(X.NonEmptyString, (_, context) => `${context.at(-1)?.key} is empty`)
    expect(messages(run(s, Keyed, ''))).toEqual(['f is empty'])
  })
})
