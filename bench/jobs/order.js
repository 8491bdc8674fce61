import * as M from 'bifocal-ts'
import * as S from 'bifocal-ts/Step'
import * as t from 'io-ts'
import * as ours from '../dist/order.js'
import { decodeOrder, toOrder, toWire, wires } from './handwritten.js'
import { compilers, mappers, validators, zod } from './peers.js'

/** Runs 200 mappings, each with fields of its own, until they are hot. */
const crowd = () => {
  for (let n = 0; n < 200; n++) {
    const source = t.type({ [`id_${n}`]: t.string, at: t.string, rows: t.array(t.type({ [`v_${n}`]: t.number })) })
    const target = t.type({
      [`id${n}`]: t.number,
      at: ours.Order.props.createdAt,
      rows: t.array(t.type({ [`v${n}`]: t.number })),
      label: t.string
    })
    const rules = [
      M.field(`id${n}`, `id_${n}`, S.intFromString),
      M.field('at', 'at', S.dateFromIso),
      M.computed('label', (s) => s.at)
    ]
    const mapping = M.build(rules.reduce((draft, rule) => rule(draft), M.between(source, target, { naming: 'loose' })))
    const input = { [`id_${n}`]: '12', at: wires[n].created_at, rows: [{ [`v_${n}`]: n }] }
    for (const run of [mapping, M.decode(mapping)]) for (let i = 0; i < 5000; i++) run(input)
  }
}

const typed = () => ours.toOrder
const decoding = () => M.decode(ours.toOrder)

export const jobs = {
  typed: () => ({
    inputs: wires,
    baseline: toOrder,
    contenders: { 'bifocal-ts': typed, 'among 200 mappings': () => (crowd(), typed()), ...mappers }
  }),
  decode: () => ({
    inputs: wires,
    baseline: decodeOrder,
    contenders: {
      'bifocal-ts': decoding,
      'among 200 mappings': () => (crowd(), decoding()),
      ...compilers,
      ...validators
    }
  }),
  'decode, no code generation': () => ({
    inputs: wires,
    baseline: decodeOrder,
    flags: ['--disallow-code-generation-from-strings'],
    contenders: { 'bifocal-ts': decoding, ...validators }
  }),
  reverse: () => ({ inputs: wires.map(toOrder), baseline: toWire, contenders: { 'bifocal-ts': () => ours.toWire } }),
  'three issues, against Zod': async () => {
    const schema = await zod(false)
    return {
      inputs: wires.map((w) => ({
        ...w,
        status: 'LOST',
        customer: { ...w.customer, email: 1 },
        lines: w.lines.map((l, i) => (i === 3 ? { ...l, qty: '1' } : l))
      })),
      baseline: (input) => schema.safeParse(input),
      comparable: (result) => (result.left ?? result.error.issues).map(({ path }) => path.join('.')).sort(),
      contenders: { 'bifocal-ts': decoding }
    }
  }
}
