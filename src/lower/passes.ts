import type { Node, Routine } from '../plan/Node.js'
import { mapChildren } from '../plan/nodes.js'

const NOWHERE = { path: [], target: [], role: 'target' } as const

/**
 * Readies a plan with lookups to be run in passes: each pass asks for the keys it can reach, and the next goes on from
 * there. Every node on the way to a lookup has its children remembered, so that no finished part is run again.
 */
export const inPasses = (entry: Routine): void => {
  const routines = new Set([entry])
  const waiting = new Set<Routine>()
  const waits = (node: Node): boolean => {
    if (node.kind === 'call') routines.add(node.routine)
    let found =
      node.kind === 'call' ? waiting.has(node.routine) : node.kind === 'apply' && node.args.includes('lookups')
    mapChildren(node, (child) => {
      found = waits(child) || found
      return child
    })
    return found
  }
  for (let size = -1; size !== waiting.size;) {
    size = waiting.size
    for (const routine of routines) if (waits(routine.body)) waiting.add(routine)
  }
  const remember = (node: Node): Node =>
    node.kind === 'load' || node.kind === 'value'
      ? node
      : { kind: 'memo', key: undefined, body: waits(node) ? mapChildren(node, remember) : node, site: NOWHERE }
  for (const routine of waiting) routine.body = remember(routine.body)
}
