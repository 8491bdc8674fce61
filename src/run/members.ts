import type { Member } from '../plan/Node.js'
import { ABSENT, isInherited, setOwn, type Bag } from '../shape/values.js'
import type { Run, Slots } from './Run.js'

/** The members of an object in the order that they run. */
export const lateLast = (members: ReadonlyArray<Member>): ReadonlyArray<Member> =>
  [...members].sort((a, b) => +a.late - +b.late)

/** Assigns the members from `start` on. Gives the object, or `FAILED` if a setter has thrown. */
export type Assign = (start: number, object: object, values: ReadonlyArray<unknown>, run: Run, slots: Slots) => unknown

export const assigner = (members: ReadonlyArray<Member>): Assign => {
  const inherited = members.map(({ key }) => isInherited(key))
  return (start, object, values, run, slots) => {
    let result: unknown = object
    for (let i = start; i < members.length; i++) {
      const { key, site } = members[i] as Member
      const value = values[i]
      if (typeof value === 'symbol' && value === ABSENT) continue
      try {
        if (inherited[i]) setOwn(object, key, value)
        else (object as Bag)[key] = value
      } catch (error) {
        result = run.threw(error, site, slots)
      }
    }
    return result
  }
}
