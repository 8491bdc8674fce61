import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { left, right } from '../support.js'
import * as fc from 'fast-check'
import { arbitrary, check, sourceArbitrary } from 'bifocal-ts/Laws'

const through = (step: t.Mixed, target: t.Mixed) =>
  M.buildBoth(pipe(M.between(t.type({ a: t.string }), t.type({ a: target })), M.field('a' as string, 'a', step)))

it('catches a step whose is admits more than round-trips', () => {
  const lowerCase = new t.Type(
    'lowerCase',
    t.string.is,
    (u, c) => (typeof u === 'string' ? t.success(u.toLowerCase()) : t.failure(u, c)),
    t.identity
  )
  expect(left(check(through(lowerCase, t.string), { seed: 7 }))).toMatchObject({
    law: 'target to source to target is exact',
    path: ['a'],
    counterexample: { a: expect.stringMatching(/^[A-Z]$/) },
    seed: 7
  })
  const seconds = new t.Type<Date, string>(
    'seconds',
    Shape.date.is,
    S.dateFromIso.validate,
    (date) => `${date.toISOString().slice(0, 19)}Z`
  )
  expect(left(check(through(seconds, Shape.date), { seed: 7 })).path).toEqual(['a'])
})

it('catches a reverse that swaps two fields', () => {
  const C = t.type({ a: t.string, b: t.string })
  const swapped = pipe(M.between(C, C), M.field('a', 'b'), M.field('b', 'a'), M.build)
  expect(left(check(M.twoWay(M.build(M.between(C, C)), swapped), { seed: 1 })).law).toBe(
    'target to source to target is exact'
  )
})

it('fails a law that holds only because nothing maps', () => {
  const never = pipe(
    M.between(t.string, t.string),
    M.computedE('', () => E.left('expected nothing')),
    M.build
  )
  expect(left(check(never, { seed: 1 })).message).toContain('vacuous')
})

it('draws sources that the steps can read', () => {
  const m = through(S.dateFromIso, Shape.date)
  expect(fc.sample(sourceArbitrary(m), { seed: 1, numRuns: 50 }).filter((source) => E.isLeft(m(source)))).toEqual([])
})

it('gives a decoding mapping its sources encoded', () => {
  const m = M.decode(M.build(M.between(t.type({ n: S.intFromString }), t.type({ n: t.number }))))
  expect(right(check(m, { seed: 1 }))).toContain('the output is valid')
})

it('names the path of a codec that it cannot see into', () => {
  const Url = Shape.opaque(URL)
  const C = t.type({ links: t.array(Url) })
  expect(() => arbitrary(C)).toThrow(/links\[\]: cannot see into URL; supply an arbitrary/)
  const url = fc.constant(new URL('https://shop.example'))
  for (const overrides of [{ 'links[]': url }, [[Url, url] as const]])
    expect(fc.sample(arbitrary(C, overrides), { seed: 1 }).every(C.is)).toBe(true)
})

it('catches a function that changes an instance', () => {
  class Meter {
    reads = 0
  }
  const reading = pipe(
    M.between(Shape.instance(Meter, { reads: t.Int }), t.number),
    M.computed('', (meter) => meter.reads++),
    M.build
  )
  expect(left(check(reading, { seed: 1 })).law).toBe('leaves its input alone')
})

it('catches a reverse that loses private state', () => {
  class Pin {
    readonly #text: string
    constructor(text: string) {
      this.#text = text
    }
    text() {
      return this.#text
    }
  }
  const Plain = t.type({ text: t.string })
  const Private = Shape.instance(Pin, Plain.props, {
    create: ({ text }) => new Pin(text),
    read: { text: (pin) => pin.text() }
  })
  const back = M.between(Private, Plain)
  const withReverse = (reverse) => check(M.twoWay(M.build(M.between(Plain, Private)), reverse), { seed: 1 })
  expect(right(withReverse(M.build(back)))).toContain('target to source to target is exact')
  expect(left(withReverse(pipe(back, M.constant('text', ''), M.build))).law).toBe('target to source to target is exact')
})

it('sets constants aside under compose and lazy', () => {
  const [Bare, Stamped] = [t.type({ a: t.string }), t.type({ a: t.string, rev: t.number })]
  const stamp = pipe(M.between(Bare, Stamped), M.constant('rev', 3), M.buildBoth)
  const subjects = [
    M.compose(stamp, M.buildBoth(M.between(Stamped, Stamped))),
    M.compose(M.buildBoth(M.between(Bare, Bare)), stamp),
    pipe(
      M.between(t.array(Bare), t.array(Stamped)),
      M.field(
        '[]',
        '[]',
        M.lazy(() => stamp)
      ),
      M.buildBoth
    )
  ]
  for (const subject of subjects)
    expect(right(check(subject, { seed: 1 }))).toContain('target to source to target is exact')
})

it('takes the cycle that parent makes for a valid output', () => {
  const Box = t.recursion('Box', () => t.type({ items: t.array(t.type({ box: Box })) }))
  const mapping = pipe(M.between(t.type({ items: t.array(t.type({})) }), Box), M.parent('items[].box'), M.build)
  expect(right(check(mapping, { seed: 1 }))).toContain('the output is valid')
})
