import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import * as t from 'io-ts'
import { wires } from './handwritten.js'

/** Runs 200 mappings, each with fields of its own, until they are hot. */
const crowd = () => {
  for (let n = 0; n < 200; n++) {
    const source = t.type({ [`id_${n}`]: t.string, at: t.string, rows: t.array(t.type({ [`v_${n}`]: t.number })) })
    const target = t.type({
      [`id${n}`]: t.number,
      at: Shape.date,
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

/** One of our mappings as two contenders: alone, and after the crowd. */
export const ours = (mapping) => ({ 'bifocal-ts': () => mapping, 'among 200 mappings': () => (crowd(), mapping) })

/** A mapping of `planned.js` as a contender, bundled with the plugin. */
export const planned = (name) => ({ 'with the plugin': async () => (await import('../dist/planned.js'))[name] })
