import type { Member } from '../plan/Node.js'
import { ABSENT, setOwn } from '../shape/values.js'
import type { Run, Slots } from './Run.js'

/** The members of an object in the order that they run. */
export const lateLast = (members: ReadonlyArray<Member>): ReadonlyArray<Member> =>
  [...members].sort((a, b) => +a.late - +b.late)

/** Assigns the members from `start` on. Gives the object, or `FAILED` if a setter has thrown. */
export const assignFrom = (
  start: number,
  members: ReadonlyArray<Member>,
  object: object,
  values: ReadonlyArray<unknown>,
  run: Run,
  slots: Slots
): unknown => {
  let result: unknown = object
  for (let i = start; i < members.length; i++) {
    const { key, site } = members[i] as Member
    try {
      if (values[i] !== ABSENT) setOwn(object, key, values[i])
    } catch (error) {
      result = run.threw(error, site, slots)
    }
  }
  return result
}
