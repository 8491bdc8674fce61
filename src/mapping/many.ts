import type { Either } from 'fp-ts/lib/Either.js'
import { recipeOf } from '../draft/Recipe.js'
import type { Issue, Issues } from '../issue/Issue.js'
import { DEFAULT_LIMITS } from '../plan/Node.js'
import { stoppedAfter, THREW } from '../run/Run.js'

/** The result of one record, and its position among the records. */
export interface Indexed<T> {
  readonly index: number
  readonly result: Either<Issues, T>
}

/** What `each` gives: a function of an iterable, or of an async iterable. */
export interface Each<S, T> {
  (records: Iterable<S>): Generator<Indexed<T>, void>
  (records: AsyncIterable<S>): AsyncGenerator<Indexed<T>, void>
}

/** Maps records one at a time, as they are asked for. A bad record gives a `Left`, and the rest go on. */
export const each = <S, T>(mapping: (source: S) => Either<Issues, T>): Each<S, T> => {
  function* now(records: Iterable<S>): Generator<Indexed<T>, void> {
    let index = 0
    for (const record of records) yield { index: index++, result: mapping(record) }
  }
  async function* later(records: AsyncIterable<S>): AsyncGenerator<Indexed<T>, void> {
    let index = 0
    for await (const record of records) yield { index: index++, result: mapping(record) }
  }
  return ((records: Iterable<S> | AsyncIterable<S>) =>
    Symbol.iterator in Object(records) ? now(records as Iterable<S>) : later(records as AsyncIterable<S>)) as Each<S, T>
}

/** `each` as a web stream, with backpressure. Node's `pipeline` takes it too. */
export const toTransformStream = <S, T>(mapping: (source: S) => Either<Issues, T>): TransformStream<S, Indexed<T>> => {
  let index = 0
  return new TransformStream({
    transform: (record, controller) => controller.enqueue({ index: index++, result: mapping(record) })
  })
}

/** Maps a whole array in linear time, all or nothing. Each issue's paths start with its index. */
export const all = <S, T>(
  mapping: (source: S) => Either<Issues, T>
): ((sources: ReadonlyArray<S>) => Either<Issues, Array<T>>) => {
  const maxIssues = recipeOf(mapping)?.stages[0].definition.options.maxIssues ?? DEFAULT_LIMITS.maxIssues
  return (sources) => {
    const results: Array<T> = []
    const issues: Array<Issue> = []
    const at = (index: number | undefined, code: Issue['code'], message: string): Issue => ({
      code,
      message,
      path: index === undefined ? [] : [index],
      target: []
    })
    let i = 0
    try {
      if (!Array.isArray(sources)) issues.push(at(undefined, 'type', 'expected an array'))
      else {
        for (; i < sources.length && issues.length <= maxIssues; i++) {
          const result = mapping(sources[i] as S)
          if (result._tag === 'Right') results.push(result.right)
          else
            for (const issue of result.left)
              issues.push({ ...issue, path: [i, ...issue.path], target: [i, ...issue.target] })
        }
      }
    } catch (cause) {
      issues.push({ ...at(i, 'exception', THREW), cause })
    }
    if (issues.length > maxIssues) issues.splice(maxIssues, Infinity, at(undefined, 'limit', stoppedAfter(maxIssues)))
    return issues.length === 0 ? { _tag: 'Right', right: results } : { _tag: 'Left', left: issues as unknown as Issues }
  }
}
