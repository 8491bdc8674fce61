// The calls of a run. Like `recall.ts`, this is apart from `Run`, so that a bundle has it only if a plan needs it.
import type { Fault, Level, Site } from '../plan/Node.js'
import { FAILED } from './Memory.js'
import type { Run, Slots } from './Run.js'

/** Reports a cycle. The mapping that follows a check may meet one at another point of it, but it is the same cycle. */
export const cycle = (run: Run, site: Site, slots: Slots): typeof FAILED => {
  if (site.role === 'verify') run.cyclesChecked = true
  else if (run.cyclesChecked) return FAILED
  const fault: Fault = {
    code: 'cycle',
    message: "expected a value that does not contain itself; see references: 'preserve'"
  }
  return run.report([fault], undefined, site.role === 'target' ? { ...site, role: 'source' } : site, slots)
}

/** Starts a call, unless it would go round a cycle. If it gives true, `run.leave` has to follow. */
export const enter = (run: Run, routine: Level, value: unknown, site: Site, slots: Slots): boolean => {
  const parent = run.frame
  if (routine.acyclic && typeof value === 'object') {
    for (let frame = parent; frame !== undefined; frame = frame.parent) {
      if (frame.value === value && frame.routine === routine) return cycle(run, site, slots) !== FAILED
    }
  }
  const depth = (parent?.depth ?? 0) + (routine.recursive ? 1 : 0)
  const { maxDepth } = run.limits
  if (depth > maxDepth) run.halt(`expected at most ${maxDepth} levels of nesting (maxDepth)`, site, slots)
  run.frame = { parent, routine, value, site, slots, depth }
  return true
}
