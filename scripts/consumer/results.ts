// Uses the mappings from a module that is not included. It gives the results that are wrong, or else how many hold.
import * as t from 'io-ts'
import { some } from 'fp-ts/Option'
import * as M from 'bifocal-ts'
import { AWKWARD, Customer } from './mappings/codecs.js'
import * as m from './mappings/mappings.js'

const since = '2020-01-02T00:00:00.000Z'
const [row, made, pair] = [
  { full_name: 'A', since },
  { name: 'A', since },
  { a: 1, b: 2 }
]
const entity = () => Object.assign(new Customer(), { name: 'A', since: new Date(since) })
const right = (value: unknown) => ({ _tag: 'Right', right: value })
const left = (code: string, message: string, path: unknown[], target: unknown[], value?: unknown) => ({
  _tag: 'Left',
  left: [{ code, message, path, target, value }]
})
const awkward = Object.fromEntries(AWKWARD.map((key, i) => [key, i]))

const unseen = () => {
  try {
    return M.build(M.between(t.type({ x: t.string }), t.type({ x: t.string })))({ x: '' })
  } catch (error) {
    return error instanceof M.DefinitionError && /include \(now mappings\/\*\.ts\)/.test(error.message)
  }
}

export const results = async (): Promise<string> => {
  m.rate.now = 3
  const cases = {
    mapping: [m.customer(row), right(made)],
    instance: [M.orThrow(m.customer)(row) instanceof Customer, true],
    decode: [M.decode(m.customer)({ since }), left('missing', 'expected a string', ['full_name'], ['name'])],
    standard: [m.customer['~standard'].validate(row), { value: made }],
    codec: [M.toCodec(m.customer).encode(entity()), row],
    reverse: [m.customer.reverse(entity()), right(row)],
    view: [m.view.set(Object.assign(entity(), { name: 'B' }))(row), { ...row, full_name: 'B' }],
    patch: [M.decode(m.rename)({ full_name: 'B' })(entity()), right({ ...made, name: 'B' })],
    assign: [M.assign(m.rename)({ full_name: 'B' })(entity())(), right({ ...made, name: 'B' })],
    nested: [m.nested([row]), right([made])],
    composed: [m.composed(row), right({ name: 'A' })],
    untagged: [m.note({ note: some('n'), n: 1 as t.Int }), right({ note: 'n', n: 1 })],
    integer: [M.decode(m.note)({ n: 0.5 }), left('constraint', 'expected a safe integer', ['n'], ['n'], 0.5)],
    validate: [m.isRow({ since }), left('missing', 'expected a string', ['full_name'], ['full_name'])],
    awkward: [m.awkward(awkward), right(awkward)],
    lazy: [
      m.tree({ title: 'a', kids: [{ title: 'b', kids: [] }] }),
      right({ name: 'a', kids: [{ name: 'b', kids: [] }] })
    ],
    lenses: [m.lensed.map((mapping) => mapping(pair)), [right({ v: 1 }), right({ v: 2 })]],
    closure: [m.scaled(pair), right({ v: 3 })],
    reader: [m.reader(pair)(4), right({ v: 5 })],
    task: [await m.task(pair)({})(), right({ v: 20 })],
    unseen: [unseen(), true]
  }
  const wrong = Object.entries(cases).filter(([, [got, wanted]]) => JSON.stringify(got) !== JSON.stringify(wanted))
  return (
    wrong.map(([name, [got]]) => `${name}: ${JSON.stringify(got)}`).join('\n') || `${Object.keys(cases).length} hold`
  )
}
