import { execFileSync } from 'node:child_process'
import type { AddressInfo } from 'node:net'
import { serve } from '@hono/node-server'
import { describe, expect, it, onTestFinished } from 'vitest'
import * as M from 'bifocal-ts'
import { readExport } from '../../examples/csv/rows.js'
import { form, toForm } from '../../examples/fhir/patient.js'
import { sample } from '../../examples/fhir/sample.js'
import { mappings } from '../../examples/github/mappings.js'
import { samples } from '../../examples/github/samples.js'
import { joinedRows } from '../../examples/join/database.js'
import { toCustomers } from '../../examples/join/orders.js'
import { createApp } from '../../examples/service/app.js'
import { frozen, issues, right } from '../support.js'

const output = (example: string) =>
  execFileSync(process.execPath, ['--import', 'tsx', `examples/${example}/main.ts`], { encoding: 'utf8' })

it.each([
  [
    'github',
    ['92 of 92 payloads mapped', 'commits[0].timestamp -> commits[0].at: expected a day that the calendar has']
  ],
  [
    'entities',
    [
      '{"id":"7","email":"team@shop.example","plan":"Team","payments":[{"cents":1250}]}',
      'payments[0]: expected no debt'
    ]
  ],
  [
    'csv',
    [
      '"customer":"Café Süd","orderedOn":"2024-04-03T00:00:00.000Z","amount":1234.5,"paid":true,"items":3',
      'line 4, Amount "1.5": expected a number as de-DE writes it'
    ]
  ],
  ['codec', ['"account_id":"9007199254740993","display_name":"Shop","created_at":1700000000,"plan":"TEAM"']],
  ['patch', ['Article {"title":"Lenses","subtitle":null,"seo":{"slug":"lenses","indexed":false},"views":41}']],
  [
    'view',
    ['{"display_name":"SHOP","password_hash":"secret","phones":[{"id":2,"number":"333","verified_by":"call"}]}']
  ],
  ['fhir', ['"family":"Family"', '{"system":"phone","value":"555-0199","rank":1}']],
  ['join', ['{"id":2,"name":"Library","orders":[]}']],
  [
    'lenses',
    ['"socket":{"port":5432,"secure":true}', "[ 'server', 'port' ]", "'target to source to target is exact'", "'Right'"]
  ],
  ['fp', ['12\n[0].sku -> [0].price: expected a key that the lookup finds']]
])('the %s example runs', (example, parts) => {
  const printed = output(example)
  for (const part of parts) expect(printed).toContain(part)
})

describe('a patient', () => {
  const filled = {
    id: 'p1',
    birthDate: '1990-01-01',
    recordNumber: '1001',
    family: 'Family',
    given: ['First', 'Second'],
    phone: '555-0101',
    street: ['1 Main Street'],
    city: 'Town',
    postalCode: '12345',
    donor: true
  }

  it('goes to a form and back', () => {
    expect(right(toForm(sample))).toStrictEqual(filled)
    expect(right(toForm.reverse(filled))).toStrictEqual({
      ...sample,
      identifier: [sample.identifier[1]],
      name: [sample.name[1]],
      telecom: [{ system: 'phone', value: '555-0101' }],
      address: [sample.address[1]]
    })
  })

  it('has one element changed by an edit of the form, and keeps the others', () => {
    const [fax, first, second] = sample.telecom
    const edited = form.set({ ...filled, phone: '555-0199' })(frozen(sample))
    expect(edited).toStrictEqual({ ...sample, telecom: [fax, { ...first, value: '555-0199' }, second] })
    expect(edited.telecom[2]).toBe(second)
    expect(edited.name).toBe(sample.name)
  })
})

describe('a left join', () => {
  it('is grouped into customers and their orders, and ungrouped to the same rows', async () => {
    const rows = await joinedRows()
    const customers = right(M.decode(toCustomers)(rows))
    const outline = customers.map(({ name, orders }) => [name, orders.map(({ lines }) => lines.map(({ sku }) => sku))])
    expect(outline).toEqual([
      ['Bakery', [['flour', 'salt'], []]],
      ['Library', []],
      ['Garage', [['oil']]]
    ])
    expect(right(toCustomers.reverse(customers))).toEqual(rows)
  })

  it('has a fault blamed on its own row', async () => {
    const faults = [{}, { name: 'Other' }, {}, {}, { quantity: null }]
    const rows = (await joinedRows()).map((row, i) => ({ ...(row as object), ...faults[i] }))
    expect(issues(M.decode(toCustomers)(rows))).toEqual([
      'constraint 1.name>0.name',
      'missing 4.quantity>2.orders.0.lines.0.quantity'
    ])
  })
})

it('reads both forms of a GitHub timestamp', () => {
  const createdAt = (event: 'push' | 'release') =>
    right(M.decode(mappings[event] as typeof mappings.push)(samples.find((sample) => sample.event === event)?.payload))
      .repository.createdAt
  expect([createdAt('push'), createdAt('release')]).toEqual([
    new Date('2019-05-15T15:19:25Z'),
    new Date('2019-05-15T15:19:25Z')
  ])
})

it('reads a CSV export in UTF-16 with a title and tabs, and refuses a code page', () => {
  const text = 'Orders\n\norder_no\tCustomer\tOrdered On\tAmount\tPaid\tItems\n1\tSüd\t1.2.2024\t3,5\tno\t\n'
  expect(readExport(Buffer.from(`\ufeff${text}`, 'utf16le'))).toEqual({
    rows: [{ orderNo: 1, customer: 'Süd', orderedOn: new Date('2024-02-01'), amount: 3.5, paid: false }],
    faults: []
  })
  expect(() => readExport(Buffer.from(text, 'latin1'))).toThrow('CSV UTF-8')
})

describe('a CSV export', () => {
  const header = 'Order No;Customer;Ordered On;Amount;Paid;Items'
  const row = (id: string, customer: string, items = '1') => `${id};${customer};1.2.2024;3,5;no;${items}`
  const read = (...lines: Array<string>) => {
    const { rows, faults } = readExport(Buffer.from(lines.join('\r\n')))
    return [...rows.map(({ orderNo, customer, items }) => `${orderNo} ${customer} ${items}`), ...faults]
  }

  it('reads every number as German', () => {
    expect(read(header, row('1.000', 'A', '1.000'), row('2', 'B', '1.5'), row('3', 'C', '1,5'))).toEqual([
      '1000 A 1000',
      'line 3, Items "1.5": expected a number as de-DE writes it, such as 1.234.567,5',
      'line 4, Items 1.5: expected a safe integer'
    ])
  })

  it('loses no other row to a stray quote', () => {
    expect(
      read(header, row('1', 'Bar 24" GmbH'), row('2', '"Open'), row('3', '"A; B"'), row('4', '"Two\nlines"'))
    ).toEqual([
      '1 Bar 24" GmbH 1',
      '3 A; B 1',
      '4 Two\nlines 1',
      'line 3, expected a quote to close the cell that one has opened'
    ])
  })

  it('takes no rows for one long cell, and no line of a long cell for a row', () => {
    expect(read(header, row('1', '"A'), row('2', '"Post" Inn'), row('3', 'Screen 24"'))).toEqual([
      '2 "Post" Inn 1',
      '3 Screen 24" 1',
      'line 2, expected a quote to close the cell that one has opened'
    ])
    expect(read(header, row('1', '"A'), row('2', 'Screen 24"'))).toHaveLength(2)
    expect(read(`${header};Note`, `${row('1', 'A')};"was\n${row('9', 'Z')}\nonce";`, row('2', '"B\nC"'))).toEqual([
      '1 A 1',
      '2 B\nC 1'
    ])
  })

  it('reports an order above the header', () => {
    expect(read(row('1', 'A'), `Sorted by,${header.replaceAll(';', ',')}`, header, row('2', 'B'))).toEqual([
      '2 B 1',
      'line 1, expected an order beneath a header that names every column'
    ])
  })

  it('finds the header beneath a title that mentions columns', () => {
    expect(read('Sorted by "Order No", then Customer', 'Order No;Customer', header, row('1', 'A'))).toEqual(['1 A 1'])
  })

  it('blames a NUL on its line, and UTF-16 with no mark on the encoding', () => {
    expect(read(header, row('1', 'A\0'), row('2', 'B'))).toEqual([
      '2 B 1',
      'line 2, expected text with no NUL character'
    ])
    expect(() => read(header.replace('Paid', 'Pa\0id'))).toThrow('line 1, expected a header with no NUL')
    expect(() => readExport(Buffer.from(header, 'utf16le'))).toThrow('CSV UTF-8')
  })
})

describe('the service', () => {
  it('serves an OpenAPI document with the schemas of its mappings', async () => {
    const { paths } = await (await createApp().request('/openapi.json')).json()
    const schemaOf = ({ content }: { content: Record<string, { schema: object }> }) =>
      content['application/json']?.schema
    const fields = {
      full_name: { type: 'string' },
      team: { type: 'string', nullable: true },
      salary: { type: 'number' }
    }
    expect(schemaOf(paths['/employees'].post.requestBody)).toMatchObject({
      properties: { ...fields, salary: { minimum: 0, exclusiveMinimum: true }, hired_at: { format: 'date-time' } },
      required: ['full_name', 'team', 'salary', 'hired_at']
    })
    expect(schemaOf(paths['/employees/{id}'].patch.requestBody)).toEqual({
      type: 'object',
      properties: expect.toSatisfy((all) => Object.keys(all).join() === 'full_name,team,salary')
    })
    expect(schemaOf(paths['/employees/{id}'].get.responses[200])).toMatchObject({
      properties: fields,
      required: ['full_name', 'team', 'hired_at']
    })
  })

  it('creates, patches, projects and refuses', async () => {
    const { port } = await new Promise<AddressInfo>((resolve) => {
      const server = serve({ fetch: createApp().fetch, hostname: '127.0.0.1', port: 0 }, resolve)
      onTestFinished(() => void server.close())
    })
    const call = async (method: string, path: string, body?: object, role = 'staff') => {
      const response = await fetch(`http://127.0.0.1:${port}/employees${path}`, {
        method,
        headers: { 'content-type': 'application/json', 'x-role': role },
        ...(body && { body: JSON.stringify(body) })
      })
      return [response.status, await response.json().catch(() => null)]
    }
    const body = { full_name: 'A', team: 'core', salary: 10, hired_at: '2024-01-01T00:00:00.000Z' }
    expect(await call('POST', '', body)).toEqual([201, { id: 0 }])
    expect(await call('POST', '', { ...body, salary: 0, full_name: 1 })).toEqual([
      400,
      { issues: { full_name: ['expected a string'], salary: ['expected more than 0'] } }
    ])
    expect(await call('PATCH', '/0', { team: null, salary: 20 })).toEqual([204, null])
    expect(await call('GET', '/0', undefined, 'payroll')).toEqual([200, { ...body, team: null, salary: 20 }])
    expect(await call('GET', '/0?fields=full_name,salary')).toEqual([200, { full_name: 'A' }])
    expect((await call('GET', '/0?fields=nope'))[0]).toBe(400)
  })
})
