// A patient in the style of FHIR keeps its facts in lists, told apart by a field. The form has one column for each.
import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'

const Identifier = t.type({ system: t.string, value: t.string })

const Name = t.intersection([
  t.type({ use: t.keyof({ official: null, maiden: null, nickname: null }) }),
  t.partial({ family: t.string, given: t.array(t.string) })
])

const Contact = t.intersection([
  t.type({ system: t.keyof({ phone: null, email: null, fax: null }), value: t.string }),
  t.partial({ rank: t.number })
])

const Address = t.intersection([
  t.type({ use: t.keyof({ home: null, work: null }) }),
  t.partial({ line: t.array(t.string), city: t.string, postalCode: t.string, country: t.string })
])

const Extension = t.union([
  t.type({ url: t.literal('urn:example:language'), valueCode: t.string }),
  t.type({ url: t.literal('urn:example:donor'), valueBoolean: t.boolean })
])

export const Patient = t.type({
  resourceType: t.literal('Patient'),
  id: t.string,
  birthDate: t.string,
  identifier: t.array(Identifier),
  name: t.array(Name),
  telecom: t.array(Contact),
  address: t.array(Address),
  extension: t.array(Extension)
})

const Form = t.intersection([
  t.type({ id: t.string, birthDate: t.string }),
  t.partial({
    recordNumber: t.string,
    insuranceNumber: t.string,
    family: t.string,
    given: t.array(t.string),
    maidenName: t.string,
    phone: t.string,
    email: t.string,
    street: t.array(t.string),
    city: t.string,
    postalCode: t.string,
    country: t.string,
    language: t.string,
    donor: t.boolean
  })
])

const draft = pipe(
  M.between(Patient, Form),
  M.field('recordNumber', 'identifier[system="urn:example:record"].value'),
  M.field('insuranceNumber', 'identifier[system="urn:example:insurance"].value'),
  M.field('family', 'name[use=official].family'),
  M.field('given', 'name[use=official].given'),
  M.field('maidenName', 'name[use=maiden].family'),
  M.field('phone', 'telecom[system=phone].value'),
  M.field('email', 'telecom[system=email].value'),
  M.field('street', 'address[use=home].line'),
  M.field('city', 'address[use=home].city'),
  M.field('postalCode', 'address[use=home].postalCode'),
  M.field('country', 'address[use=home].country'),
  M.field('language', 'extension[url="urn:example:language"].valueCode'),
  M.field('donor', 'extension[url="urn:example:donor"].valueBoolean')
)

/** A new record has only what the form says, so what the form lacks has to be given or left out by name. */
const fromForm = pipe(
  M.invert(draft),
  M.constant('resourceType', 'Patient'),
  M.skip('name[use=maiden].given'),
  M.skip('telecom[].rank'),
  M.build
)

export const toForm = M.twoWay(M.build(draft), fromForm)

/** Writes an edited form onto the record that it came from. */
export const form = M.buildOptic(draft)
