import * as t from 'io-ts'
import * as O from 'fp-ts/lib/Option.js'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { left, right } from '../support.js'
import * as fc from 'fast-check'
import * as tt from 'io-ts-types'
import { arbitrary } from 'bifocal-ts/Laws'
import { Level, PointC, Tree } from '../../properties/prelude.js'

const clock = () => new Date('2024-01-01T00:00:00Z')

/** Each codec, and a value of the right kind that it refuses. */
const cases: ReadonlyArray<readonly [t.Mixed, unknown]> = [
  [Shape.date, new Date(NaN)],
  [Shape.int8, 128],
  [Shape.int16, 0.5],
  [Shape.int32, 2 ** 31],
  [Shape.int, 2 ** 53],
  [Shape.int64, 2n ** 63n],
  [Shape.float32, 0.1],
  [Shape.char, 'ab'],
  [Shape.bytes, [1]],
  [Shape.option(S.intFromString), O.some('x')],
  [Shape.set(t.number), new Set(['x'])],
  [
    Shape.map(t.string, t.number),
    [
      ['a', 1],
      ['a', 2]
    ]
  ],
  [Shape.nonEmptyArray(t.number), []],
  [Shape.enumeration(Level), 'Low'],
  [PointC, { x: '' }],
  [Tree, { n: 1 }],
  [pipe(t.number, Shape.min(1000), Shape.max(1001)), 999],
  [pipe(t.bigint, Shape.positive), 0n],
  [pipe(t.number, Shape.digits(3, 2)), 1.234],
  [pipe(t.string, Shape.minLength(20), Shape.maxLength(21), Shape.nonBlank), ' '.repeat(20)],
  [pipe(t.string, Shape.pattern(/^[A-Z]{3}-\d+$/g)), 'abc-1'],
  [pipe(t.string, Shape.email), 'a@b'],
  [pipe(t.string, Shape.uuid), 'x'],
  [pipe(Shape.date, Shape.past(clock)), clock()],
  [pipe(Shape.date, Shape.future(clock)), clock()],
  [
    pipe(
      t.Int,
      Shape.refine((n) => n % 2 === 0, 'expected an even number')
    ),
    1
  ],
  [pipe(Shape.set(t.string), Shape.minLength(2)), new Set(['a'])],
  [
    t.type({
      at: tt.DateFromISOString,
      id: tt.UUID,
      name: tt.NonEmptyString,
      n: tt.optionFromNullable(t.number),
      xs: tt.nonEmptyArray(t.string)
    }),
    {}
  ]
]

it.each(cases.map(([codec, bad]) => [codec.name, codec, bad] as const))(
  '%s round-trips its arbitrary values, and refuses a bad one',
  (_, codec, bad) => {
    fc.assert(
      fc.property(arbitrary(codec), (value) => {
        expect([codec.is(value), M.validate(codec)(value)._tag, right(codec.decode(codec.encode(value)))]).toEqual([
          true,
          'Right',
          value
        ])
      }),
      { seed: 1, numRuns: 40 }
    )
    expect([codec.decode(bad)._tag, M.validate(codec)(bad)._tag]).toEqual(['Left', 'Left'])
  }
)

it('reports every violated constraint with no mapping', () => {
  expect(left(pipe(t.string, Shape.minLength(3), Shape.nonBlank).decode(' ')).map(({ message }) => message)).toEqual([
    'expected a length of at least 3',
    'expected text that is not blank'
  ])
})
