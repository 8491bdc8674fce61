import type { RegroupOperations } from '../../plan/Operation.js'
import { nestJobs } from '../../value/nestJobs.js'
import { hasStrayRow, rowJobs, shareColumns, type RowJob } from '../../value/rowJobs.js'
import type { Memory } from '../Memory.js'
import { refuse } from '../Refusal.js'
import { plain, refusing, type Implementations } from './Implementation.js'

type Items = ReadonlyArray<unknown>

/** The operations that pair the elements of an edited view with those of a source that nests them otherwise. */
export const regroupings: Implementations<RegroupOperations> = {
  rowJobs: (how) =>
    plain(
      (
        view: unknown,
        before: unknown,
        { items }: { readonly items: Items },
        keys: ReadonlyArray<Items>,
        memory: Memory
      ) => rowJobs(how, memory.comparer.identify, { view, before, rows: items, keys })
    ),
  shareColumns: (how) =>
    refusing((rows: Items, jobs: ReadonlyArray<RowJob>) => {
      const message = 'expected a group that keeps an element: its row has a column that the view cannot clear'
      return hasStrayRow(how, rows, jobs)
        ? refuse({ code: 'constraint', message, value: undefined })
        : shareColumns(how, rows, jobs)
    }),
  nestJobs: (how) =>
    plain((rows: Items, before: unknown, current: unknown, memory: Memory) =>
      nestJobs(how, memory.comparer.identify, { rows, before, current })
    )
}
