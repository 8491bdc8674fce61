// What a plan depends on, beyond the data of its draft. It matters only while a plan is being written to a file.

/** A function that looks at how something of a user's behaves, with its arguments. */
export type Asked = readonly [question: (...args: never) => unknown, ...args: ReadonlyArray<unknown>]

/** A part of a message: the name of a class or a codec, or some alternatives, of which equal ones are said once. */
export type Mention = { readonly name: string } | ReadonlyArray<string>

export interface Notes {
  readonly asked: Array<Asked>
  /** A message has the index of each, between two `MARK`s. */
  readonly mentions: Array<Mention>
}

export const MARK = '\0mention\0'

let notes: Notes | undefined

/**
 * Says that a plan depends on the answer to a question, which no look at the draft would give. A plan that is written to a
 * file asks it again before it is used, so the question has to be an export of `ahead/runtime.ts`.
 */
export const note = <Args extends ReadonlyArray<unknown>>(question: (...args: Args) => unknown, ...args: Args): void =>
  void notes?.asked.push([question, ...args])

/** Notes a question, and answers it. */
export const asking = <Args extends ReadonlyArray<unknown>, A>(question: (...args: Args) => A, ...args: Args): A => {
  note(question, ...args)
  return question(...args)
}

const marked = ({ mentions }: Notes, mention: Mention): string =>
  MARK + String(mentions.includes(mention) ? mentions.indexOf(mention) : mentions.push(mention) - 1) + MARK

/** The name of a class or a codec, for a message. A minifier changes it, so a written plan takes it from its draft. */
export const named = (bearer: { readonly name: string }): string => (notes ? marked(notes, bearer) : bearer.name)

/** Some texts with 'or' between them, each once. */
export const alternatives = (texts: ReadonlyArray<string>): string => {
  const distinct = [...new Set(texts)]
  if (!notes || distinct.length < 2 || !texts.some((text) => text.includes(MARK))) return distinct.join(' or ')
  return marked(
    notes,
    notes.mentions.find((each) => Array.isArray(each) && each.join(MARK) === distinct.join(MARK)) ?? distinct
  )
}

/** Does some planning, whose notes go to `own`, and not to any planning that it is a part of. */
export const noting = <A>(own: Notes | undefined, work: () => A): A => {
  const outer = notes
  notes = own
  try {
    return work()
  } finally {
    notes = outer
  }
}
