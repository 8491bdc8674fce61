import * as fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { check, laws } from 'bifocal-ts/Laws'
import { account } from '../examples/codec/account.js'
import { toRow } from '../examples/csv/rows.js'
import { toDto } from '../examples/entities/entities.js'
import { form, toForm } from '../examples/fhir/patient.js'
import { toCustomers } from '../examples/join/orders.js'
import { toSettings } from '../examples/lenses/settings.js'
import { toOrder, toWire } from '../examples/order/order.js'
import { patchArticle } from '../examples/patch/article.js'
import { profile } from '../examples/view/profile.js'
import { engines } from '../test/support.js'
import { draftOf, drafts, settings } from './drafts.js'

const names = fc.stringMatching(/^\w+ \w+$/)
const lowerCase = fc.stringMatching(/^[a-z]+@[a-z]+\.example$/)

describe.each([
  ['order', laws(M.twoWay(toOrder, toWire), { targetOverrides: { customerName: names } })],
  ['account', laws(account)],
  ['entities', laws(toDto, { targetOverrides: { email: lowerCase, 'payments[].cents': fc.nat() } })],
  ['csv', laws(toRow, { overrides: { Amount: fc.nat(9999).map((n) => `${n},5`) } })],
  ['fhir', laws(toForm)],
  ['fhir view', laws(form)],
  ['join', laws(toCustomers)],
  ['lenses', laws(toSettings)],
  ['patch', laws(patchArticle)],
  ['view', laws(profile)]
])('the %s example', (_, properties) => {
  it.each(Object.entries(properties))('%s', (_, property) => fc.assert(property, settings(100)))
})

it.each(engines)('random two-way mappings, their patches and their optics keep the laws (%s)', (engine) => {
  fc.assert(
    fc.property(drafts('twoWay', 2), (text) => {
      const draft = draftOf(text, { engine })
      for (const subject of [M.buildBoth(draft), M.buildPatch(draft), M.buildOptic(draft)]) {
        expect(check(subject, { seed: 1, runs: 15 })).toEqual({ _tag: 'Right', right: expect.any(Array) })
      }
    }),
    { ...settings(20), endOnFailure: true }
  )
})
