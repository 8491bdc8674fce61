// What generated code calls when something fails. All that is known of a failure is here, and out of that code.
import type { Fault, Limits, Site, Slot } from '../plan/Node.js'
import type { ClassOf } from '../shape/description.js'
import type { Bag } from '../shape/values.js'
import { assigner, type Assigned } from './members.js'
import type { Predicate } from './questions.js'
import type { Refusal } from './Refusal.js'
import { Run, type Slots } from './Run.js'

/** Tells a run of a failure. `values` starts with those that the generated code has passed. */
export type Reporter = (run: Run, slots: Slots, values: ReadonlyArray<unknown>) => unknown

/** A reporter, and the slots whose values are passed after its own. */
export type Row = readonly [reporter: Reporter, ...slots: ReadonlyArray<Slot>]

/** The function by which generated code calls a reporter. It makes the run, if there is none yet. */
export const reporting =
  (limits: Limits, rows: ReadonlyArray<Row>) =>
  (known: Run | undefined, n: number, ...values: ReadonlyArray<unknown>): Run => {
    const [run, row, slots] = [known ?? new Run(limits), rows[n] as Row, [] as Array<unknown>]
    for (let i = 1; i < row.length; i++) slots[row[i] as Slot] = values[values.length - row.length + i]
    row[0](run, slots, values)
    return run
  }

export const aborting =
  (limits: Limits) =>
  (run: Run | undefined, error: unknown): unknown =>
    (run ?? new Run(limits)).abort(error)

export const reportFault =
  (fault: Fault, site: Site): Reporter =>
  (run, slots, [value]) =>
    run.fail(fault, value, site, slots)

export const reportRefusal =
  (site: Site): Reporter =>
  (run, slots, [refusal, value]) =>
    run.refuse(refusal as Refusal, value, site, slots)

export const reportThrow =
  (site: Site): Reporter =>
  (run, slots, [error]) =>
    run.threw(error, site, slots)

/** For a test that calls nothing of a user's, and so can be run again to see what it threw. */
export const reportTest =
  (test: Predicate, fault: Fault, site: Site): Reporter =>
  (run, slots, [value]) => {
    try {
      test(value)
    } catch (error) {
      return run.threw(error, site, slots)
    }
    return run.fail(fault, value, site, slots)
  }

/** The read of a primitive and its check, each with its site. */
export type Checked = readonly [key: string | number, read: Site, test: Predicate, fault: Fault, site: Site]

/** Reports the copy at which the generated code stopped, and does those after it. None is read a second time. */
export const resumeCopies =
  (copies: ReadonlyArray<Checked>): Reporter =>
  (run, slots, given) => {
    let stop = 0
    while (copies[stop]?.[2](given[stop])) stop++
    const object = given[copies.length] as Bag
    const thrown = given[copies.length + 1] as readonly [unknown] | undefined
    for (let i = stop; i < copies.length; i++) {
      const [key, read, test, fault, site] = copies[i] as Checked
      try {
        if (i === stop && thrown !== undefined) throw thrown[0]
        const value = i === stop ? given[i] : object[key]
        if (!test(value)) run.fail(fault, value, site, slots)
      } catch (error) {
        run.threw(error, read, slots)
      }
    }
  }

/** Reports a constructor or a setter that has thrown. The other setters still have their turn. */
export const resumeAssigning =
  (type: ClassOf | undefined, members: ReadonlyArray<Assigned>, site: Site): Reporter =>
  (run, slots, [error, instance, at, ...items]) => {
    run.threw(error, instance === undefined ? site : (members[at as number] as Assigned).site, slots)
    if (instance !== undefined) assigner(type, members)((at as number) + 1, instance as object, items, run, slots)
  }
