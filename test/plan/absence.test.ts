import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { eachEngine, issues, nullable, problems, right } from '../support.js'

eachEngine('absence', (on) => {
  it('keeps its form where the target allows it, and else takes the first allowed', () => {
    const Source = t.partial({
      a: nullable(t.string),
      b: nullable(t.string),
      c: nullable(t.string),
      d: nullable(t.string),
      e: Shape.option(t.string)
    })
    const Target = t.intersection([
      t.partial({ a: nullable(t.string), b: t.string }),
      t.type({ c: Shape.option(t.string), d: t.union([t.string, t.undefined]), e: nullable(t.string) })
    ])
    const m = M.build(M.between(Source, Target, on))
    expect(right(m({ a: null, b: null, c: null, d: null, e: O.none }))).toStrictEqual({
      a: null,
      c: O.none,
      d: undefined,
      e: null
    })
    expect(right(m({}))).toStrictEqual({ c: O.none, d: undefined, e: null })
    expect(right(m({ a: undefined as never, c: 'c', e: O.some('e') }))).toStrictEqual({
      a: undefined,
      c: O.some('c'),
      d: undefined,
      e: 'e'
    })
  })

  it('wraps and unwraps Options, nested and in collections', () => {
    const Nested = Shape.option(Shape.option(t.number))
    const m = M.build(
      M.between(
        t.type({ a: Nested, b: Nested, xs: t.array(nullable(t.number)) }),
        t.type({ a: Nested, b: nullable(t.number), xs: t.array(Shape.option(t.number)) }),
        on
      )
    )
    expect(right(m({ a: O.some(O.none), b: O.some(O.some(1)), xs: [1, null] }))).toEqual({
      a: O.some(O.none),
      b: 1,
      xs: [O.some(1), O.none]
    })
  })

  it('bypasses a step, and meets the default when a step returns it', () => {
    const m = pipe(
      M.between(t.type({ a: nullable(t.string), b: t.string }), t.type({ a: nullable(Shape.date), b: t.string }), on),
      M.field('a', 'a', S.dateFromIso),
      M.field('b', 'b', S.emptyAsNull),
      M.withDefault('b', '-'),
      M.build
    )
    expect(right(m({ a: null, b: '' }))).toEqual({ a: null, b: '-' })
  })

  it('runs rules beneath an optional object only when its source is there', () => {
    const m = pipe(
      M.between(
        t.type({ addr: nullable(t.type({ postal: t.string })) }),
        t.partial({ address: t.type({ zip: t.string, country: t.string }) }),
        on
      ),
      M.field('address.zip', 'addr.postal'),
      M.field('address', 'addr'),
      M.constant('address.country', 'NL'),
      M.build
    )
    expect([m({ addr: null }), m({ addr: { postal: 'p' } })].map(right)).toStrictEqual([
      {},
      { address: { zip: 'p', country: 'NL' } }
    ])
  })

  it('creates an unpaired optional object only if something read for it is present', () => {
    const m = pipe(
      M.between(
        t.partial({ city: t.string, zip: t.string }),
        t.partial({ at: t.type({ city: t.string, zip: t.string }) }),
        on
      ),
      M.field('at.city', 'city'),
      M.field('at.zip', 'zip'),
      M.build
    )
    expect([m({}), m({ city: 'c', zip: 'z' })].map(right)).toStrictEqual([{}, { at: { city: 'c', zip: 'z' } }])
    expect(issues(m({ city: 'c' }))).toEqual(['missing zip>at.zip'])
  })

  it('skips a field that the source has', () => {
    const C = t.partial({ a: t.string, b: t.string })
    expect(right(pipe(M.between(C, C, on), M.skip('a'), M.build)({ a: 'a', b: 'b' }))).toStrictEqual({ b: 'b' })
  })

  it("fills zeros under missing: 'zero'", () => {
    const Target = t.intersection([
      t.type({
        s: t.string,
        n: t.number,
        b: t.boolean,
        big: t.bigint,
        xs: t.array(t.string),
        set: Shape.set(t.string),
        maybe: nullable(t.string)
      }),
      t.partial({ p: t.string })
    ])
    expect(
      right(M.build(M.between(t.type({ n: nullable(t.number) }), Target, { ...on, missing: 'zero' }))({ n: null }))
    ).toStrictEqual({ s: '', n: 0, b: false, big: 0n, xs: [], set: new Set(), maybe: null })
    expect(problems(M.between(t.type({}), t.type({ at: Shape.date }), { missing: 'zero' }))).toEqual(['no_source at'])
  })
})
