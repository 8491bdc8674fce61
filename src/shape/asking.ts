/** A function that looks at how something of a user's behaves, with its arguments. */
export type Asked = readonly [question: (...args: never) => unknown, ...args: ReadonlyArray<unknown>]

let asked: Array<Asked> | undefined

/**
 * Says that a plan depends on the answer to a question, which no look at the draft would give. A plan that is written to a
 * file asks it again before it is used, so the question has to be an export of `ahead/runtime.ts`.
 */
export const note = <Args extends ReadonlyArray<unknown>>(question: (...args: Args) => unknown, ...args: Args): void =>
  void asked?.push([question, ...args])

/** Notes a question, and answers it. */
export const asking = <Args extends ReadonlyArray<unknown>, A>(question: (...args: Args) => A, ...args: Args): A => {
  note(question, ...args)
  return question(...args)
}

/** Does some planning, and gives what it has asked. */
export const noting = <A>(work: () => A): readonly [A, ReadonlyArray<Asked>] => {
  const [outer, own] = [asked, (asked = [])]
  try {
    return [work(), own]
  } finally {
    asked = outer
  }
}
