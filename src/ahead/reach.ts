import type * as t from 'io-ts'
import { quote } from '../optic/path.js'
import { resolve, shapeOf } from '../shape/read.js'
import { isPlain } from '../shape/values.js'
import { isCodec, isShape } from './facts.js'

/** How to get at a value: from another, with text before and after the expression of that. */
export type Reach = readonly [before: string, from: unknown, after: string]

const childrenOf = (value: unknown): ReadonlyArray<readonly [unknown, string, string]> => {
  if (isCodec(value)) return [[shapeOf(value), 'R.shapeOf(', ')']]
  if (Array.isArray(value)) return value.map((each, i) => [each, '', `[${i}]`])
  if (value instanceof Map) return [...value].map(([key, each]) => [each, '', `.get(${quote(key as string)})`])
  if (isShape(value) && value.kind === 'lazy')
    return [
      [value.codec, '', '.codec'],
      [resolve(value), 'R.resolve(', ')']
    ]
  return isPlain(value)
    ? Object.entries(value).flatMap(([key, each]) => (key === 'args' ? [] : [[each, '', `[${quote(key)}]`] as const]))
    : []
}

/**
 * Adds the ways to all that the shapes of some codecs hold. The reader makes codecs of its own, for what a container hides
 * and for the members of an intersection, and a plan has to be given those very ones.
 */
export const explore = (ways: Map<unknown, Reach | undefined>, codecs: ReadonlyArray<t.Mixed>): void => {
  const queue = new Set<unknown>(codecs)
  for (const codec of codecs) if (!ways.has(codec)) ways.set(codec, undefined)
  for (const owner of queue) {
    try {
      for (const [child, before, after] of childrenOf(owner)) {
        if (Object(child) !== child || ways.has(child)) continue
        ways.set(child, [before, owner, after])
        queue.add(child)
      }
    } catch {
      // A `t.recursion` that cannot be followed yet has no part in the plan.
    }
  }
}
