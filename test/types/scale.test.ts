import { expect, it } from 'vitest'
import { serviceFor } from './compile.js'

const HEADER = `
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import { pipe } from 'fp-ts/lib/function.js'
import * as M from 'bifocal-ts'
import * as Shape from 'bifocal-ts/Shape'
const s = t.string
`
const range = <A>(length: number, make: (i: number) => A) => Array.from({ length }, (_, i) => make(i))

/** `Old` and `New` differ only at the bottom, where one has the field `v` and the other `w`. */
const towers = (level: string, height: number) =>
  HEADER +
  ['Old', 'New']
    .flatMap((name) => [
      `const ${name}0 = t.type({ ${name === 'Old' ? 'v' : 'w'}: s })`,
      ...range(height, (i) => `const ${name}${i + 1} = ${level.replaceAll('_', name + i)}`),
      `const ${name} = ${name}${height}\n`
    ])
    .join('\n')

/** A level, and its part of a path. */
const LEVELS = [
  ['t.type({ a: t.array(_) })', '.a[]'],
  ['t.record(s, _)', '{}'],
  ['t.tuple([s, _])', '[1]'],
  ['t.partial({ a: Shape.option(_) })', '.a'],
  ['t.type({ a: X.optionFromNullable(_) })', '.a'],
  ["t.union([t.type({ k: t.literal('x'), a: _ }), t.type({ k: t.literal('y') })])", '.a'],
  ['t.union([s, t.array(s), t.type({ a: _ })])', '.a']
] as const

const errors = (text: string) => serviceFor({ 'case.ts': text }, { noErrorTruncation: true }).errors('case.ts')
const gaps = (text: string) => [...new Set(errors(text).match(/excessively deep|"[^"]*: no(thing| source)[^"]*"/g))]

it.each(LEVELS)('checks thirty levels of %s, and names a gap at the bottom', (level, segment) => {
  const program = `${towers(level, 30)}
    M.buildBoth(M.between(Old, Old, { strict: true }))
    M.buildOptic(M.between(Old, Old))
    M.build(M.between(Old, New))`
  expect(gaps(program)).toEqual([`"${segment.repeat(30).replace(/^\./, '')}.w: no source"`])
})

it('takes a rule thirty levels down, both ways', () => {
  const path = '[]'.repeat(30)
  expect(
    errors(`${towers('t.array(_)', 30)}pipe(M.between(Old, New), M.field('${path}.w', '${path}.v'), M.buildBoth)`)
  ).toBe('')
})

it('stops quietly below 64 levels, and inside three untagged unions', () => {
  const found = (level: string, height: number) => errors(`${towers(level, height)}M.build(M.between(Old, New))`) !== ''
  expect([62, 63].map((height) => found('t.array(_)', height))).toEqual([true, false])
  expect([3, 4].map((height) => found('t.union([t.type({ a: _ }), t.type({ b: s })])', height))).toEqual([true, false])
})

it('checks a codec once, on however many paths it lies', () => {
  expect(errors(`${towers('t.type({ a: _, b: _ })', 30)}M.buildBoth(M.between(Old, Old))`)).toBe('')
})

it('checks entities that all refer to each other', () => {
  const graph = (name: string, last: string) =>
    range(
      12,
      (i) =>
        `interface ${name}${i} { ${i === 11 ? last : 'id'}: string; ${range(12, (j) => `e${j}: ${name}${j} | null`).join('; ')} }`
    ).join('\n')
  const program = `${HEADER}${graph('A', 'id')}\n${graph('B', 'key')}
    declare const A: t.Type<A0>, B: t.Type<B0>
    M.buildBoth(M.between(A, A))
    M.build(M.between(A, B))`
  expect(gaps(program)).toEqual(['"e11.key: no source"'])
})
