import type * as t from 'io-ts'
import type { Patient } from './patient.js'

export const sample: t.TypeOf<typeof Patient> = {
  resourceType: 'Patient',
  id: 'p1',
  birthDate: '1990-01-01',
  identifier: [
    { system: 'urn:example:passport', value: 'X1' },
    { system: 'urn:example:record', value: '1001' }
  ],
  name: [
    { use: 'nickname', given: ['Nick'] },
    { use: 'official', family: 'Family', given: ['First', 'Second'] }
  ],
  telecom: [
    { system: 'fax', value: '555-0100' },
    { system: 'phone', value: '555-0101', rank: 1 },
    { system: 'phone', value: '555-0102', rank: 2 }
  ],
  address: [
    { use: 'work', city: 'Elsewhere' },
    { use: 'home', line: ['1 Main Street'], city: 'Town', postalCode: '12345' }
  ],
  extension: [{ url: 'urn:example:donor', valueBoolean: true }]
}
