import type { Fault } from '../plan/Node.js'
import type { ClassOf } from '../shape/description.js'

/** What an operation returns in order to fail. With no faults, it has nothing to add or is waiting for a lookup. */
export class Refusal {
  constructor(readonly faults: ReadonlyArray<Fault>) {}
}

export const refuse = (...faults: ReadonlyArray<Fault>): Refusal => new Refusal(faults)

/** The `Left` of a user's function as a refusal. Text is the message; anything else is the cause. */
export const refusalOf = (code: Fault['code'], left: unknown, otherwise: string): Refusal =>
  refuse(typeof left === 'string' ? { code, message: left } : { code, message: otherwise, cause: left })

export const refusedBy = (type: ClassOf | undefined, left: unknown): Refusal =>
  refusalOf('constraint', left, `expected props that the factory of ${type?.type.name} accepts`)
