import type { Test } from '../plan/Node.js'
import type { Question } from '../plan/Operation.js'
import * as byName from './byName.js'
import { directly, type Make } from './Make.js'
import { isArrayOr, plainTest, type Answers, type Predicate } from './questions.js'

const table: {
  readonly [Name in Exclude<Question['name'], 'isArrayOr'> as `${Name}Test`]: Answers<Name>
} = byName

const answerTo = (question: Question, make: Make): Predicate =>
  question.name === 'isArrayOr'
    ? make(isArrayOr, answerTo(question.question, make))
    : make(table[`${question.name}Test`] as (question: Question) => Predicate, question)

/** A test as a function. It throws if the value or a user's predicate does. */
export const predicateOf = (test: Test, make: Make = directly): Predicate =>
  test.kind === 'holds' ? answerTo(test.question, make) : make(plainTest, test)
