import Big from 'big.js'
import { Decimal } from 'decimal.js'
import * as fc from 'fast-check'
import type * as t from 'io-ts'
import { expect, it } from 'vitest'
import { dateFromPattern } from 'bifocal-ts/DateFormat'
import { arbitrary } from 'bifocal-ts/Laws'
import * as S from 'bifocal-ts/Step'
import { parseInstant, quickInstant } from '../src/step/iso8601.js'
import { right } from '../test/support.js'
import { settings } from './drafts.js'

const ready = Object.values(S).filter(
  (step) => typeof step === 'object' && step !== S.dateFromUnixSecondsTruncating
) as Array<t.Mixed>
const made: Array<t.Mixed> = [
  ...['de-DE', 'fr-FR', 'en-IN', 'de-CH', 'ar-EG'].map(S.numberFromLocale),
  ...S.conversionTable().flatMap(([from, targets]) => targets.map((to) => S.convert(from as 'string', to))),
  S.split(', '),
  S.oneOf({ a: 1, b: 'two' }),
  S.flip(S.dateFromIso),
  S.dateFromIsoIn('Asia/Kolkata'),
  dateFromPattern('dd.MM.yyyy HH:mm', { zone: 'America/New_York' })
]
const decimals = fc
  .tuple(fc.bigInt(), fc.integer({ min: -30, max: 30 }))
  .map(([digits, exponent]) => `${digits}e${exponent}`)

it.each([
  ...[...ready, ...made].map((step) => [step.name, step, arbitrary(step)] as const),
  ...[Big, Decimal].map(
    (Class) => ['decimal', S.decimal<Big | Decimal>(Class), decimals.map((text) => new Class(text))] as const
  )
])('%s gives back every value that it admits', (_, step: t.Mixed, values: fc.Arbitrary<unknown>) => {
  const roundTrips = (value: unknown) => void expect(right(step.decode(step.encode(value)))).toEqual(value)
  fc.assert(fc.property(values, roundTrips), settings(30))
  const others = fc.oneof(
    fc.double(),
    fc.date(),
    fc.bigInt(),
    fc.string({ unit: 'binary' }),
    fc.uint8Array(),
    fc.array(fc.string())
  )
  fc.assert(
    fc.property(others, (value) => void (step.is(value) && roundTrips(value))),
    settings(30)
  )
})

it('the quick reading of a time agrees with the full one, and with Date', () => {
  fc.assert(
    fc.property(
      fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
      fc.nat(23),
      fc.constantFrom(...'0123456789:-/ Z'),
      (date, at, char) => {
        const text = date.toISOString()
        expect(quickInstant(text)).toEqual(date)
        const changed = text.slice(0, at) + char + text.slice(at + 1)
        expect(quickInstant(changed) ?? parseInstant(changed)).toEqual(parseInstant(changed))
      }
    ),
    settings(2000)
  )
})
