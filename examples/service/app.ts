import * as t from 'io-ts'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import { withJsonSchema, type StandardJsonSchema } from 'bifocal-ts/JsonSchema'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { sValidator } from '@hono/standard-validator'
import { Hono } from 'hono'

const Employee = t.type({
  fullName: pipe(t.string, Shape.nonBlank),
  team: t.union([t.string, t.null]),
  salary: pipe(t.number, Shape.positive),
  hiredAt: Shape.date
})
const Body = pipe(Employee, Shape.snakeCase, Shape.replace('hired_at', t.string))
const Changes = pipe(Body, Shape.omit('hired_at'), Shape.deepPartial)
const Reply = t.intersection([Shape.omit('salary')(Body), t.partial({ salary: t.number })])

const loose = { naming: 'loose' } as const
const create = pipe(M.between(Body, Employee, loose), M.field('hiredAt', 'hired_at', S.dateFromIso), M.build)
const update = M.decode(M.buildPatch(M.between(Changes, Employee, loose)))
const show = pipe(
  M.between(Employee, Reply, { ...loose, coerce: true }),
  M.withEnv<{ readonly role: string | undefined }>(),
  M.when('salary', (_, { role }) => role === 'payroll'),
  M.buildReader
)

const bodyOf = (mapping: M.AnyMapping, side: keyof StandardJsonSchema['~standard']['jsonSchema']): object => ({
  content: {
    'application/json': { schema: withJsonSchema(mapping)['~standard'].jsonSchema[side]({ target: 'openapi-3.0' }) }
  }
})

const refused = { 400: { description: 'The issues, by field' } }

/** The schemas are those of the mappings, so they cannot drift from what the service does. */
const openApi = {
  openapi: '3.0.3',
  info: { title: 'Employees', version: '1' },
  paths: {
    '/employees': {
      post: { requestBody: bodyOf(create, 'input'), responses: { 201: { description: 'Its id' }, ...refused } }
    },
    '/employees/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      patch: { requestBody: bodyOf(update, 'input'), responses: { 204: { description: 'Changed' }, ...refused } },
      get: {
        parameters: [
          { name: 'fields', in: 'query', description: 'Leaves out all other fields', schema: { type: 'string' } }
        ],
        responses: { 200: { description: 'The employee', ...bodyOf(show, 'output') }, ...refused }
      }
    }
  }
}

/** The role comes from a header to keep the example short. A real service takes it from its authentication. */
export const createApp = (): Hono => {
  const employees: Array<t.TypeOf<typeof Employee>> = []
  const refuse = (issues: ReadonlyArray<M.Issue>): Response =>
    Response.json({ issues: Issue.byField(issues) }, { status: 400 })
  return new Hono()
    .get('/openapi.json', (c) => c.json(openApi))
    .post(
      '/employees',
      sValidator('json', create, (result) =>
        result.success ? undefined : refuse(result.error as ReadonlyArray<M.Issue>)
      ),
      (c) => c.json({ id: employees.push(c.req.valid('json')) - 1 }, 201)
    )
    .patch('/employees/:id', async (c) => {
      const body: unknown = await c.req.json().catch(() => undefined)
      const id = Number(c.req.param('id'))
      const employee = employees[id]
      if (employee === undefined) return c.notFound()
      const result = update(body)(employee)
      if (E.isLeft(result)) return refuse(result.left)
      employees[id] = result.right
      return c.body(null, 204)
    })
    .get('/employees/:id', (c) => {
      const employee = employees[Number(c.req.param('id'))]
      if (employee === undefined) return c.notFound()
      return pipe(
        M.pick(show, c.req.query('fields') ?? 'full_name,team,salary,hired_at'),
        E.flatMap((mapping) => mapping(employee)({ role: c.req.header('x-role') })),
        E.match(refuse, (reply) => Response.json(reply))
      )
    })
}
