import * as t from 'io-ts'
import * as fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import { check, sourceArbitrary, type Lawful } from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import * as S from 'bifocal-ts/Step'
import { left, nullable, right } from '../support.js'

const [s, n] = [t.string, t.number]
const Items = t.array(t.type({ k: s, v: s }))
const Tagged = t.array(
  t.union([t.type({ k: t.literal('a'), x: s }), t.type({ k: t.literal('b'), y: n }), t.type({ k: t.literal('c') })])
)
const Rows = t.array(t.type({ id: n, customer: s, sku: nullable(s) }))
const Orders = t.array(t.type({ id: n, customer: s, lines: t.array(t.type({ sku: s })) }))
const grouped = pipe(M.between(Rows, Orders), M.groupBy('', '[].id'))

const drafts = {
  'selectors into a tagged union': pipe(
    M.between(Tagged, t.partial({ x: s, y: n })),
    M.field('x', '[k=a].x'),
    M.field('y', '[k=b].y')
  ),
  'three required selectors': pipe(
    M.between(Items, t.type({ a: s, b: s, c: s })),
    M.field('a', '[k=a].v'),
    M.field('b', '[k=b].v'),
    M.field('c', '[k=c].v'),
    M.required('a'),
    M.required('b'),
    M.required('c')
  ),
  'keyOf with a step': pipe(
    M.between(t.record(s, t.type({ v: n })), t.array(t.type({ k: n, v: n }))),
    M.field('[].k', M.keyOf('{}'), S.intFromString)
  ),
  'keyBy with a step': pipe(
    M.between(Items, Shape.map(n, t.type({ v: s }))),
    M.keyBy('', '[].k'),
    M.keys('', S.intFromString)
  ),
  'keyBy on a key that may be absent': pipe(
    M.between(Rows, t.record(s, t.type({ id: n, customer: s }))),
    M.keyBy('', '[].sku')
  ),
  groupBy: grouped,
  ungroup: pipe(M.between(Orders, Rows), M.ungroup('', '[].lines[]'))
}

it.each(Object.entries(drafts))('the laws apply to %s, and hold', (_, draft) => {
  for (const subject of [M.buildBoth(draft as never), M.buildOptic(draft as never)])
    expect(right(check(subject as Lawful, { seed: 1 })).length).toBeGreaterThan(2)
})

it('draws rows that make groups of several', () => {
  const mapping = M.build(grouped)
  const results = fc.sample(sourceArbitrary(mapping), { seed: 1, numRuns: 100 }).map(mapping)
  const joined = results.filter((result) => result._tag === 'Right' && result.right.some(({ lines }) => lines[1]))
  expect(joined.length).toBeGreaterThan(20)
})

it('finds a reverse that loses a column of a line, or the value of a selected element', () => {
  const rows = pipe(
    M.invert(grouped),
    M.modify('[].sku', (sku) => sku && sku.toUpperCase()),
    M.build
  )
  const selected = drafts['selectors into a tagged union']
  const elements = pipe(M.invert(selected), M.modify('[k=b].y', Math.abs), M.build)
  const failures = [M.twoWay(M.build(grouped), rows), M.twoWay(M.build(selected), elements)].map((subject) =>
    left(check(subject, { seed: 1 }))
  )
  expect(failures.map(({ law, path }) => `${law}: ${String(path.at(-1))}`)).toEqual([
    'target to source to target is exact: sku',
    'target to source to target is exact: y'
  ])
})

it('takes an empty dictionary for a value, and not for an empty patch', () => {
  const Texts = t.record(s, s)
  expect(right(check(M.buildPatch(M.between(Texts, Texts)), { seed: 1 }))).not.toContain(
    'the empty patch changes nothing'
  )
})
