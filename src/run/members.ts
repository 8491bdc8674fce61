import { KEEP, type Member, type NodeOf } from '../plan/Node.js'
import { getProp, setProp } from '../shape/classes.js'
import type { ClassOf } from '../shape/description.js'
import { ABSENT, isInherited, type Bag } from '../shape/values.js'
import { withChanges } from '../value/change.js'
import { recordCopy } from '../value/copies.js'
import { memoryOf } from './recall.js'
import { refusedBy } from './Refusal.js'
import type { Run, Slots } from './Run.js'

/** The members of an object in the order that they run. */
export const lateLast = (members: ReadonlyArray<Member>): ReadonlyArray<Member> =>
  [...members].sort((a, b) => +a.late - +b.late)

/** Assigns the members from `start` on. Gives the object, or `FAILED` if a setter has thrown. */
export type Assign = (start: number, object: object, values: ReadonlyArray<unknown>, run: Run, slots: Slots) => unknown

export const classOf = ({ into }: NodeOf<'object'>): ClassOf | undefined =>
  typeof into === 'object' ? into : undefined

/** Whether a plain assignment writes a member. */
export const isDirect = (type: ClassOf | undefined, key: string): boolean => !isInherited(key) && !type?.read.has(key)

export type Assigned = Pick<Member, 'key' | 'site'>

export const assigner = (type: ClassOf | undefined, members: ReadonlyArray<Assigned>): Assign => {
  const direct = members.map(({ key }) => isDirect(type, key))
  return (start, object, values, run, slots) => {
    let result: unknown = object
    for (let i = start; i < members.length; i++) {
      const { key, site } = members[i] as Assigned
      const value = values[i]
      if (typeof value === 'symbol' && value === ABSENT) continue
      try {
        if (direct[i]) (object as Bag)[key] = value
        else setProp(type, object, key, value)
      } catch (error) {
        result = run.threw(error, site, slots)
      }
    }
    return result
  }
}

/** A `merge` node, less what its members run. */
export interface Merge extends Pick<NodeOf<'merge'>, 'keys' | 'class' | 'recorded'> {
  readonly members: ReadonlyArray<Pick<Member, 'key'>>
}

/** Does the work of a `merge` node on any object. Gives the copy, `KEEP` or a `Refusal`. */
export const rebuild = (node: Merge, object: object, values: ReadonlyArray<unknown>, run?: Run): unknown => {
  const changes = new Map<string, unknown>()
  node.members.forEach(({ key }, i) => {
    const next = values[i]
    if (next === KEEP) return
    const old = getProp(node.class, object, key)
    if (next === ABSENT ? old !== undefined || Object.hasOwn(object, key) : !Object.is(old, next))
      changes.set(key, next)
  })
  if (changes.size === 0) return KEEP
  const made = withChanges(node, object, changes, node.recorded)
  if (made._tag === 'Left') return refusedBy(node.class, made.left)
  if (node.recorded && run) recordCopy(memoryOf(run).copies, node, made.right, object, changes)
  return made.right
}
