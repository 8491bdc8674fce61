import * as t from 'io-ts'
import type { Issue } from './Issue.js'
import { printIssue } from './print.js'

/**
 * Issues as a failed io-ts `Validation`, beneath `context`. PathReporter prints an error's message alone, so each
 * message starts with its whole path.
 */
export const toValidation = (
  issues: ReadonlyArray<Issue>,
  context: t.Context = [{ key: '', type: t.unknown }]
): t.Validation<never> => {
  const isMember = (i: number): boolean =>
    /^(Union|Intersection)Type$/.test(String((context[i - 1]?.type as { _tag?: unknown } | undefined)?._tag))
  const above = context.flatMap(({ key }, i) =>
    i === 0 || isMember(i) ? [] : [Array.isArray(context[i - 1]?.actual) ? Number(key) : key]
  )
  return t.failures(
    issues.map((issue) => ({
      value: issue.value,
      context: [...context, ...issue.path.map((key) => ({ key: String(key), type: t.unknown }))],
      message: printIssue({ ...issue, path: [...above, ...issue.path], target: [] }),
      issue
    }))
  )
}
