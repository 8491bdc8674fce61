import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { describe, expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { left, right } from '../support.js'
import Big from 'big.js'
import { Decimal } from 'decimal.js'
import { Iso, Prism } from 'monocle-ts'
import * as v from 'valibot'
import * as z from 'zod'

const bytes = (...values: Array<number>) => new Uint8Array(values)
const [de, fr, india, us] = ['de-DE', 'fr-FR', 'en-IN', 'en-US'].map(S.numberFromLocale) as [
  t.Mixed,
  t.Mixed,
  t.Mixed,
  t.Mixed
]

describe('text with one reading', () => {
  it.each<[t.Decoder<unknown, unknown>, unknown, unknown]>([
    [S.intFromString, '007', 7],
    [S.intFromString, ' +42.0 ', 42],
    [S.intFromString, '-1e3', -1000],
    [S.numberFromString, '.5', 0.5],
    [S.numberFromString, '0.10000000000000001', 0.1],
    [S.bigintFromString, '-9007199254740993', -9007199254740993n],
    [S.booleanFromString, ' TRUE', true],
    [S.booleanFromString, 'Yes', true],
    [S.booleanFromString, 'off', false],
    [S.booleanFromString, '0', false],
    [de, '1.234,5', 1234.5],
    [de, '-1234,5', -1234.5],
    [fr, '1 234,5', 1234.5],
    [fr, '1\u00a0234\u202f567', 1234567],
    [india, '1,23,456', 123456],
    [S.trim, ' a ', 'a'],
    [S.trim.pipe(S.emptyAsNull), ' ', null],
    [S.split(',').pipe(t.array(S.intFromString)), '1, 2', [1, 2]],
    [S.split(','), '', []],
    [S.bytesFromUtf8, 'é', bytes(195, 169)],
    [S.bytesFromBase64, '-_8', bytes(251, 255)],
    [S.bytesFromHex, '0aFF', bytes(10, 255)],
    [S.jsonFromString, '{"a":["9007199254740993\\"",1.5]}', { a: ['9007199254740993"', 1.5] }],
    [S.urlFromString, ' https://shop.example ', new URL('https://shop.example/')],
    [S.convert('string', 'int'), '42.0', 42],
    [S.convert('number', 'int8'), 42.0, 42],
    [S.convert('int', 'boolean'), 1, true],
    [S.convert('date', 'int64'), new Date(5), 5n],
    [S.convert('boolean', 'char'), true, '1'],
    [S.flip(S.intFromString), 7, '7'],
    [S.decimal(Big), ' +0.10 ', new Big('0.1')],
    [S.decimal(Decimal), '12345678901234567890.12', new Decimal('12345678901234567890.12')]
  ] as never)('%#: %s', (step, input, value) => expect(right(step.decode(input))).toEqual(value))
})

describe('text with two readings or none', () => {
  it.each<[t.Decoder<unknown, unknown>, unknown, string]>([
    [S.numberFromString, '1,234', 'numberFromLocale'],
    [S.numberFromString, '0x10', 'another base'],
    [S.numberFromString, 'Infinity', 'finite'],
    [S.numberFromString, '', 'emptyAsNull'],
    [S.numberFromString, '9007199254740993', 'without rounding'],
    [S.numberFromString, '1e999', 'without rounding'],
    [S.intFromString, '9007199254740993', 'bigintFromString'],
    [S.intFromString, '42.5', 'fraction'],
    [S.intFromString, null, 'a string'],
    [S.bigintFromString, '1e5000', '4096 digits'],
    [S.booleanFromString, 'maybe', 'true, yes'],
    [us, '1,5', 'en-US'],
    [india, '123,456', 'en-IN'],
    [de, '1.5', 'de-DE'],
    [S.bytesFromUtf8, '\ud800', 'surrogate'],
    [S.bytesFromBase64, 'QR==', 'base64'],
    [S.bytesFromHex, 'abc', 'pairs'],
    [S.jsonFromString, '[9007199254740993]', 'rounding'],
    [S.jsonFromString, '{', 'JSON'],
    [S.jsonFromString, '['.repeat(501) + ']'.repeat(501), '500 deep'],
    [S.urlFromString, '/path', 'absolute'],
    [S.convert('number', 'int'), 42.5, 'integer'],
    [S.convert('int', 'int8'), 300, '-128 to 127'],
    [S.convert('number', 'float32'), 0.1, '32 bits'],
    [S.decimal(Big), '1,5', 'numberFromLocale'],
    [S.oneOf({ a: 1 }), 'constructor', 'one of "a"']
  ] as never)('%#: %s', (step, input, cause) => expect(left(step.decode(input))[0]?.message).toContain(cause))

  it('gets through a megabyte of text', () => {
    const steps = [
      S.numberFromString,
      S.intFromString,
      S.bigintFromString,
      S.dateFromIso,
      S.booleanFromString,
      S.jsonFromString,
      S.bytesFromHex,
      S.urlFromString,
      de,
      S.decimal(Big),
      pipe(t.string, Shape.email)
    ]
    for (const unit of ['1', '0', '1.', '\\"', 'a '])
      for (const step of steps) expect(step.decode(`${unit.repeat(2 ** 20)}!`)._tag).toBe('Left')
  })
})

describe('adaptors', () => {
  it('makes a table one-way when it loses something', () => {
    expect(
      [S.oneOf({ a: 1, b: 2 }), S.oneOf({ a: 1, b: 1 }), S.oneOf({ a: 1 }, { otherwise: 0 })].map(
        (step) => 'encode' in step
      )
    ).toEqual([true, false, false])
  })

  it('takes monocle-ts optics', () => {
    const half = S.fromPrism(
      new Prism(
        (n: number) => (n % 2 === 0 ? O.some(n / 2) : O.none),
        (n) => n * 2
      )
    )
    expect([right(half.decode(4)), half.decode(3)._tag, half.is(0.5), half.encode(2)]).toEqual([2, 'Left', false, 4])
    expect(
      right(
        S.fromIso(
          new Iso(
            (n: number) => -n,
            (n) => -n
          )
        ).decode(1)
      )
    ).toBe(-1)
  })

  it('takes Zod and Valibot schemas, with their paths and without the input', () => {
    const Target = t.type({ xs: t.array(t.number) })
    for (const step of [
      S.fromStandard(z.object({ xs: z.array(z.number()) })),
      S.fromStandard(v.object({ xs: v.array(v.number()) }))
    ]) {
      const m = pipe(M.between(t.type({ a: t.unknown }), t.type({ a: Target })), M.field('a', 'a', step), M.build)
      expect(right(m({ a: { xs: [1] } }))).toEqual({ a: { xs: [1] } })
      expect(left(m({ a: { xs: ['secret'] } }))).toMatchObject([
        { path: ['a', 'xs', 0], message: expect.not.stringContaining('secret') }
      ])
    }
  })
})
