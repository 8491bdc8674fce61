import * as M from 'bifocal-ts'
import * as order from '../dist/order.js'
import { ours, planned } from './crowd.js'
import { decodeOrder, toOrder, toWire, wires } from './handwritten.js'
import { compilers, mappers, validators, zod } from './peers.js'

export const jobs = {
  typed: () => ({
    inputs: wires,
    baseline: toOrder,
    contenders: { ...ours(order.toOrder), ...mappers }
  }),
  decode: () => ({
    inputs: wires,
    baseline: decodeOrder,
    contenders: { ...ours(M.decode(order.toOrder)), ...compilers, ...validators }
  }),
  'typed, no code generation': () => ({
    inputs: wires,
    baseline: toOrder,
    flags: ['--disallow-code-generation-from-strings'],
    contenders: { ...planned('typed'), ...ours(order.toOrder) }
  }),
  'decode, no code generation': () => ({
    inputs: wires,
    baseline: decodeOrder,
    flags: ['--disallow-code-generation-from-strings'],
    contenders: { ...planned('decode'), ...ours(M.decode(order.toOrder)), ...validators }
  }),
  reverse: () => ({ inputs: wires.map(toOrder), baseline: toWire, contenders: ours(order.toWire) }),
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
      contenders: ours(M.decode(order.toOrder))
    }
  }
}
