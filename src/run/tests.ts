import type { Test } from '../plan/Node.js'
import type { Question } from '../plan/Operation.js'
import { directly, type Make } from './Make.js'
import * as questions from './questions.js'

const table: {
  readonly [Name in Exclude<Question['name'], 'isArrayOr'> as `${Name}Test`]: questions.Answers<Name>
} = questions

const answerTo = (question: Question, make: Make): questions.Predicate =>
  question.name === 'isArrayOr'
    ? make(questions.isArrayOr, answerTo(question.question, make))
    : make(table[`${question.name}Test`] as (question: Question) => questions.Predicate, question)

/** A test as a function. It throws if the value or a user's predicate does. */
export const predicateOf = (test: Test, make: Make = directly): questions.Predicate =>
  test.kind === 'holds' ? answerTo(test.question, make) : make(questions.plainTest, test)
