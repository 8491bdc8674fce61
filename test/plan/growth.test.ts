import * as t from 'io-ts'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Laws from 'bifocal-ts/Laws'
import * as Shape from 'bifocal-ts/Shape'
import { eachEngine } from '../support.js'

/** Work is counted, not timed. Four times the size may take little more than four times the work. */
const expectLinear = (work: (size: number) => number, size: number) => {
  expect(work(size)).toBeGreaterThan(0)
  expect(work(4 * size) / work(size)).toBeLessThan(5)
}

const unionOf = (members: Array<t.Mixed>): t.Mixed => t.union(members as [t.Mixed, t.Mixed], 'union')

it('writes code in proportion to the depth of unions above a rule', () =>
  expectLinear((depth) => {
    let codec: t.Mixed = t.type({ end: t.number })
    for (let i = 0; i < depth; i++)
      codec = unionOf(['x', 'y', 'z'].map((tag) => t.type({ tag: t.literal(tag), in: codec }, tag)))
    const path: string = `${'in.'.repeat(depth)}end`
    return M.toSource(
      pipe(
        M.between(codec, codec),
        M.modify(path, (end) => end),
        M.build
      )
    ).length
  }, 3))

it('writes a patch with a constant in proportion to the members of a union', () =>
  expectLinear((length) => {
    const event = unionOf(Array.from({ length }, (_, i) => t.type({ tag: t.literal(i), [`own${i}`]: t.number })))
    return M.toSource(
      pipe(M.between(t.partial({ event }), t.type({ event, rev: t.number })), M.constant('rev', 2), M.buildPatch)
    ).length
  }, 12))

it('derives the arbitrary of a shared codec once', () => {
  const calls = (depth: number) => {
    let count = 0
    let codec: t.Mixed = pipe(
      t.boolean,
      Shape.refine(() => ++count > 0, 'expected anything')
    )
    for (let i = 0; i < depth; i++) codec = t.partial({ left: codec, right: codec }, 'fork')
    Laws.arbitrary(codec)
    return count
  }
  expect(calls(1)).toBeGreaterThan(0)
  expect(calls(10)).toBe(calls(1))
})

eachEngine('growth', (on) => {
  it('sets a list whose elements all change with a few reads of each', () =>
    expectLinear((length) => {
      let reads = 0
      class Probe {
        constructor(private readonly held: number) {}
        get n() {
          reads++
          return this.held
        }
      }
      const Rows = t.array(
        t.type({ probe: Shape.instance(Probe, { n: t.number }, { create: ({ n }) => new Probe(n) }) })
      )
      const rows = (from: number) => Array.from({ length }, (_, i) => ({ probe: new Probe(from + i) }))
      M.buildOptic(M.between(Rows, Rows, on)).set(rows(length))(rows(0))
      return reads
    }, 100))
})
