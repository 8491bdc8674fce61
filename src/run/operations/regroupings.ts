// The operations that pair the elements of an edited view with those of a source that nests them otherwise.
import { nestJobs } from '../../value/nestJobs.js'
import { hasStrayRow, rowJobs, shareColumns, type RowJob } from '../../value/rowJobs.js'
import { comparerOf } from '../comparer.js'
import type { Memory } from '../Memory.js'
import { refuse } from '../Refusal.js'
import { plain, refusing, type Implements } from './Implementation.js'

type Items = ReadonlyArray<unknown>

export const rowJobsOp: Implements<'rowJobs'> = (how) =>
  plain(
    (
      view: unknown,
      before: unknown,
      { items }: { readonly items: Items },
      keys: ReadonlyArray<Items>,
      memory: Memory
    ) => rowJobs(how, comparerOf(memory).identify, { view, before, rows: items, keys })
  )

export const shareColumnsOp: Implements<'shareColumns'> = (how) =>
  refusing((rows: Items, jobs: ReadonlyArray<RowJob>) => {
    const message = 'expected a group that keeps an element: its row has a column that the view cannot clear'
    return hasStrayRow(how, rows, jobs)
      ? refuse({ code: 'constraint', message, value: undefined })
      : shareColumns(how, rows, jobs)
  })

export const nestJobsOp: Implements<'nestJobs'> = (how) =>
  plain((rows: Items, before: unknown, current: unknown, memory: Memory) =>
    nestJobs(how, comparerOf(memory).identify, { rows, before, current })
  )
