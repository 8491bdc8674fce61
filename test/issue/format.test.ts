import { expect, it } from 'vitest'
import * as M from 'bifocal-ts'
import * as Issue from 'bifocal-ts/Issue'
import { boom } from '../support.js'

const issue = (more: Partial<M.Issue>): M.Issue => ({
  code: 'type',
  message: 'expected a string',
  path: ['a', 0],
  target: ['b'],
  ...more
})

it('prints both places, and the value only when asked', () => {
  expect(Issue.format([issue({ value: 1n })])).toBe('a[0] -> b: expected a string')
  expect(Issue.format([issue({ value: 1n, path: [], target: [] })], { values: true })).toBe(
    '(root): expected a string (got 1n)'
  )
})

it('prints any value on one line', () => {
  const cyclic: Record<string, unknown> = {}
  cyclic['self'] = cyclic
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const values = [
    cyclic,
    proxy,
    Symbol('a\nb'),
    Object.create(null),
    new Date(NaN),
    'x\n'.repeat(1e5),
    Object.defineProperty({}, 'a', { get: boom, enumerable: true }),
    boom
  ]
  for (const value of values)
    expect(Issue.format([issue({ value })], { values: true })).toMatch(
      /^a\[0\] -> b: expected a string \(got .{2,200}\)$/
    )
})

it('groups messages by either side', () => {
  const all = [issue({}), issue({ message: 'more' })]
  expect([{ ...Issue.byField(all) }, Object.keys(Issue.byField(all, { side: 'target' }))]).toEqual([
    { 'a[0]': ['expected a string', 'more'] },
    ['b']
  ])
})
