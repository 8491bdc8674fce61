import type { Limits } from '../plan/Node.js'
import type { Entry } from './Entry.js'

/**
 * Bounds a mapping that calls itself from a rule. Once past `maxDepth`, every call fails at once until the outermost
 * has returned, so that a cyclic input with several back-references does not take exponential time.
 */
export const bounded = (entry: Entry, { maxDepth }: Limits): Entry => {
  const nesting = { depth: 0, stopped: false }
  return (source, run, current) => {
    if (nesting.stopped || nesting.depth >= maxDepth) {
      nesting.stopped = true
      const message = `expected at most ${maxDepth} levels of a mapping that calls itself (maxDepth)`
      return { _tag: 'Left', left: [{ code: 'limit', message, path: [], target: [] }] }
    }
    nesting.depth++
    try {
      return entry(source, run, current)
    } finally {
      if (--nesting.depth === 0) nesting.stopped = false
    }
  }
}
