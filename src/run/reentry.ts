import type { Limits } from '../plan/Node.js'
import type { Entry } from './Entry.js'

/** How many mappings are running, each called by a rule of the last, and whether they are being unwound. */
export const nesting = { depth: 0, stopped: false }

/**
 * Bounds a mapping that calls itself from a rule. Once past `maxDepth`, every call fails at once until the outermost
 * has returned, so that a cyclic input with several back-references does not take exponential time.
 */
export const bounded =
  (entry: Entry, { maxDepth }: Limits): Entry =>
  (source, run, current) => {
    if (nesting.stopped || nesting.depth >= maxDepth) {
      nesting.stopped = true
      const message = `expected at most ${maxDepth} levels of mappings that call mappings (maxDepth)`
      return { _tag: 'Left', left: [{ code: 'limit', message, path: [], target: [] }] }
    }
    nesting.depth++
    try {
      return entry(source, run, current)
    } finally {
      if (--nesting.depth === 0) nesting.stopped = false
    }
  }
