import { inspect } from 'node:util'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Str from 'fp-ts/lib/string.js'
import { pipe } from 'fp-ts/lib/function.js'
import type { Newtype } from 'newtype-ts'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, nullable, right } from '../support.js'

const [s, n, opt] = [t.string, t.number, X.optionFromNullable]
const day = new Date('2024-01-01T00:00:00Z')
const uuid = '00000000-0000-4000-8000-000000000001'
const Filled = t.brand(
  s,
  (text): text is t.Branded<string, { readonly NonEmptyString: symbol }> => text !== '',
  'NonEmptyString'
)
const Uuid = Shape.uuid(s)
const either = t.union([t.type({ _tag: t.literal('Left'), left: s }), t.type({ _tag: t.literal('Right'), right: n })])
const Color = t.keyof({ red: null, blue: null })
enum Low {
  A,
  B
}
enum High {
  A = 1,
  B = 0
}

/** Each codec of io-ts-types, and the plain codec that has the same values. */
const TABLE: ReadonlyArray<readonly [string, t.Mixed, t.Mixed]> = [
  ['BigIntFromString', X.BigIntFromString, t.bigint],
  ['BooleanFromNumber', X.BooleanFromNumber, t.boolean],
  ['BooleanFromString', X.BooleanFromString, t.boolean],
  ['DateFromISOString', X.DateFromISOString, Shape.date],
  ['DateFromNumber', X.DateFromNumber, Shape.date],
  ['DateFromUnixTime', X.DateFromUnixTime, Shape.date],
  ['IntFromString', X.IntFromString, t.Int],
  ['Json', X.Json, t.union([t.boolean, n, s, t.null, X.JsonArray, X.JsonRecord])],
  ['JsonArray', X.JsonArray, t.array(X.Json)],
  ['JsonRecord', X.JsonRecord, t.record(s, X.Json)],
  ['NonEmptyString', X.NonEmptyString, Filled],
  ['NumberFromString', X.NumberFromString, n],
  ['UUID', X.UUID, Uuid],
  ['clone', X.clone(n), n],
  ['date', X.date, Shape.date],
  ['either', X.either(s, n), either],
  ['fromNewtype', X.fromNewtype<Newtype<{ readonly Id: unique symbol }, number>>(n), n],
  ['fromNullable', X.fromNullable(X.DateFromNumber, day), Shape.date],
  ['fromRefinement', X.fromRefinement('Date', Shape.date.is), Shape.date],
  ['mapFromEntries', X.mapFromEntries(s, Str.Ord, n), Shape.map(s, n)],
  ['mapOutput', X.mapOutput(opt(n), (value) => value ?? undefined), Shape.option(n)],
  ['nonEmptyArray', X.nonEmptyArray(s), Shape.nonEmptyArray(s)],
  ['nonEmptyArray', X.nonEmptyArray(opt(X.DateFromNumber), 'Days'), Shape.nonEmptyArray(Shape.option(Shape.date))],
  ['option', X.option(s), Shape.option(s)],
  ['optionFromNullable', opt(s), Shape.option(s)],
  ['optionFromNullable', opt(n, 'Count'), Shape.option(n)],
  ['optionFromNullable', opt(X.UUID), Shape.option(Uuid)],
  ['optionFromNullable', opt(t.Int), Shape.option(t.Int)],
  ['optionFromNullable', opt(X.DateFromISOString), Shape.option(Shape.date)],
  ['optionFromNullable', opt(t.union([s, n])), Shape.option(t.union([s, n]))],
  ['optionFromNullable', opt(t.array(s)), Shape.option(t.array(s))],
  ['optionFromNullable', opt(t.record(s, n)), Shape.option(t.record(s, n))],
  ['optionFromNullable', opt(t.tuple([s, s])), Shape.option(t.tuple([s, s]))],
  ['optionFromNullable', opt(X.nonEmptyArray(s)), Shape.option(Shape.nonEmptyArray(s))],
  ['optionFromNullable', opt(Shape.enumeration(High)), Shape.option(Shape.enumeration(High))],
  ['readonlyMapFromEntries', X.readonlyMapFromEntries(s, Str.Ord, n), Shape.map(s, n)],
  ['readonlyNonEmptyArray', X.readonlyNonEmptyArray(n), Shape.nonEmptyArray(n)],
  ['readonlySetFromArray', X.readonlySetFromArray(n, N.Ord), Shape.set(n)],
  ['setFromArray', X.setFromArray(s, Str.Ord), Shape.set(s)],
  ['withEncode', X.withEncode(n, (value) => value + 0), n],
  ['withFallback', X.withFallback(n, 0), n],
  ['withFallback', X.withFallback(opt(s), O.none), Shape.option(s)],
  ['withMessage', X.withMessage(X.nonEmptyArray(s), () => 'some'), Shape.nonEmptyArray(s)],
  ['withValidate', X.withValidate(s, s.validate), s]
]

/** These have no plain counterpart, and are opaque. */
const OPAQUE: ReadonlyArray<readonly [string, t.Mixed, unknown]> = [
  ['JsonFromString', X.JsonFromString as t.Mixed, { a: [1] }],
  ['regexp', X.regexp, /a/]
]

const VALUES = [
  ...['', 'a', 'red', '7', 'true', uuid, day.toISOString(), 0, 1, 1.5, 7n, true, day, null, undefined],
  ...[
    [],
    ['a'],
    ['a', 'b'],
    [1, 2],
    [O.some(day), O.none],
    { a: 1 },
    new Set(['a']),
    new Set([1]),
    new Map([['a', 1]])
  ],
  ...[E.left('a'), E.right(1)]
]

const OTHERS: ReadonlyArray<t.Mixed> = [
  ...[s, n, t.Int, t.bigint, t.boolean, Shape.date, Color, Shape.enumeration(Low), t.array(s), t.array(n)],
  ...[Shape.set(s), t.record(s, n), t.tuple([s, s]), t.array(nullable(Shape.date))]
].flatMap((codec: t.Mixed) => [codec, nullable(codec), Shape.option(codec)])

const valuesOf = (codec: t.Mixed) =>
  [...VALUES, O.none, ...VALUES.map(O.some)].filter((value) => M.validate(codec)(value)._tag === 'Right')

const outcome = (result: E.Either<M.Issues, unknown>) =>
  result._tag === 'Right' ? inspect(result.right, { depth: 9 }) : result.left.map(({ path }) => `issue at ${path}`)

it('has every codec of io-ts-types in its table', () => {
  const listed = [...TABLE, ...OPAQUE].map(([name]) => name)
  expect(
    Object.keys(X).filter((name) => !listed.includes(name) && !/^(getLenses|default|__esModule)$/.test(name))
  ).toEqual([])
})

eachEngine('a codec of io-ts-types', (on) => {
  const field = (codec: t.Mixed) => t.type({ v: codec })
  type Rule = (draft: never) => unknown
  const draftOf = (from: t.Mixed, to: t.Mixed, options: M.Options, rules: ReadonlyArray<Rule>) =>
    rules.reduce(
      (draft, rule) => rule(draft as never),
      M.between(field(from), field(to), { ...on, ...options }) as unknown
    ) as never
  const mapped = (
    from: t.Mixed,
    to: t.Mixed,
    values: ReadonlyArray<unknown>,
    options: M.Options,
    ...rules: Array<Rule>
  ) => {
    const built = M.tryBuild(draftOf(from, to, options, rules))
    // The content of `X.option` lies at `value` in the input, and its paths say so.
    const inside = (result: E.Either<M.Issues, unknown>) =>
      [outcome(result)].flat().map((text) => text.replace(/^issue at v,value/, 'issue at v'))
    return built._tag === 'Left' ? 'refused' : values.map((v) => inside(built.right({ v } as never)))
  }

  it.each(TABLE)('%s maps as its counterpart does, as source and as target (%#)', (_, codec, plain) => {
    let built = 0
    for (const other of [plain, ...OTHERS]) {
      for (const options of [{}, { coerce: true }, { missing: 'zero' }] as const) {
        const [own, theirs, about] = [valuesOf(plain), valuesOf(other), `${other.name} ${JSON.stringify(options)}`]
        const [from, to] = [mapped(plain, other, own, options), mapped(other, plain, theirs, options)]
        // Numbers under a name of their own may be an enum, so they go into one, and are checked as they run.
        if (codec.name !== 'Count' || from !== 'refused' || !other.name.includes('enum'))
          expect(mapped(codec, other, own, options), `to ${about}`).toEqual(from)
        expect(mapped(other, codec, theirs, options), `from ${about}`).toEqual(to)
        built += from === 'refused' ? 0 : own.length
      }
    }
    expect(built).toBeGreaterThan(0)
  })

  it.each(TABLE)('%s takes rules and patches as its counterpart does (%#)', (_, codec, plain) => {
    const values = valuesOf(plain)
    const last = values.at(-1)
    const seen = (each: t.Mixed) => {
      const given: Array<unknown> = []
      const note = (value: unknown) => (given.push(value), value)
      const rules = [
        M.required('v'),
        M.withDefault('v', last as never),
        M.skip('v'),
        M.modify('v', note as never),
        M.when('v', () => false)
      ]
      const patches = [{}, { nulls: 'keep' } as const].map((options) => {
        const patch = M.buildPatch(M.patchOptions(options)(M.between(t.partial({ v: each }), field(each), on)) as never)
        return [{}, ...values.map((v) => ({ v }))].map((source) =>
          outcome((patch as M.Patch<object, object>)(source)({ v: last }))
        )
      })
      return [rules.map((rule) => mapped(each, each, values, {}, rule as Rule)), given, patches]
    }
    expect(seen(codec)).toEqual(seen(plain))
  })

  it.each(TABLE)('%s decodes what it encodes, and obeys the laws into its counterpart (%#)', (_, codec, plain) => {
    const both = M.buildBoth(M.between(field(codec), field(plain), on) as never) as M.TwoWay<object, object>
    for (const v of valuesOf(plain)) {
      const decoded = codec.decode(codec.encode(v))
      expect(outcome(M.decode(both)({ v: codec.encode(v) }))).toEqual(outcome(E.right({ v: right(decoded) })))
    }
    const overrides = { v: Laws.arbitrary(plain) }
    expect(Laws.check(both, { seed: 1, runs: 40, overrides })._tag).toBe('Right')
    fc.assert(fc.property(Laws.arbitrary(codec), codec.is), { seed: 1, numRuns: 30 })
  })

  it.each(OPAQUE)('%s passes by reference', (_, codec, v) => {
    expect(right(M.build(M.between(field(codec), field(codec), on))({ v })).v).toBe(v)
  })

  it('is its leaf to convert and modifyAll', () => {
    const Wire = t.type({
      at: X.DateFromISOString,
      n: X.NumberFromString,
      i: X.IntFromString,
      o: opt(X.date),
      id: opt(X.UUID)
    })
    const Text = t.type({ at: s, n: s, i: s, o: nullable(s), id: nullable(s) })
    const text = <A>(f: (value: A) => string) =>
      S.iso(f, (): A => {
        throw new Error('one way')
      })
    const m = pipe(
      M.between(Wire, Text, on),
      M.convert(
        Shape.date,
        s,
        text((date: Date) => `year ${date.getUTCFullYear()}`)
      ),
      M.convert(
        n,
        s,
        text((value: number) => `number ${value}`)
      ),
      M.convert(
        t.Int,
        s,
        text((value: t.Int) => `int ${value}`)
      ),
      M.convert(
        X.UUID,
        s,
        text((id: X.UUID) => id.slice(-1))
      ),
      M.build
    )
    expect(right(M.decode(m)({ at: day.toISOString(), n: '1.5', i: '2', o: day, id: uuid }))).toEqual({
      at: 'year 2024',
      n: 'number 1.5',
      i: 'int 2',
      o: 'year 2024',
      id: '1'
    })
    const doubled = pipe(
      M.between(field(n), field(opt(X.NumberFromString)), on),
      M.modifyAll('v', n, (v) => v * 2),
      M.build
    )
    expect(right(doubled({ v: 2 }))).toEqual({ v: O.some(4) })
  })

  it('stays an Option in t.unknown, both ways', () => {
    const both = M.buildBoth(M.between(field(opt(s)), field(t.unknown), on))
    for (const v of [O.some('a'), O.none])
      expect([right(both({ v })), right(both.reverse({ v }))]).toEqual([{ v }, { v }])
  })

  it('keeps the checks of decode inside option', () => {
    const C = field(X.option(t.type({ n })))
    const m = M.decode(M.build(M.between(C, C, { ...on, strict: true })))
    expect(outcome(m({ v: O.some({ n: NaN, admin: true }) }))).toEqual(['issue at v,value,n', 'issue at v,value,admin'])
    expect(outcome(m({ v: null }))).toEqual(['issue at v'])
  })
})
