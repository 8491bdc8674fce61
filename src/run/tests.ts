import type { Test } from '../plan/Node.js'
import type { Question } from '../plan/Operation.js'
import { isInstance } from '../shape/classes.js'
import { shapeOf } from '../shape/read.js'
import { isDictionary, isMap, isObject, isOption, isRecord, isSet, isThenable } from '../shape/values.js'
import { scalarIs } from '../step/scalars.js'
import { entriesAt } from '../value/collection.js'
import { declaresAll } from '../value/declared.js'
import { declaredMemberOf } from '../value/member.js'
import { isSelected } from '../value/parts.js'

type Predicate = (value: unknown) => boolean

const answerTo = (question: Question): Predicate => {
  switch (question.name) {
    case 'passes':
      return question.test as Predicate
    case 'isScalar':
      return scalarIs[question.scalar]
    case 'isSet':
      return isSet
    case 'isMap':
      return isMap
    case 'isDictionary':
      return isDictionary
    case 'isOption':
      return isOption
    case 'isNone':
      return (value) => isOption(value) && value._tag === 'None'
    case 'isBlank':
      return (value) => typeof value === 'string' && value.trim() === ''
    case 'isInstance':
      return (value) => isInstance(question.class, value)
    case 'isMember': {
      const union = shapeOf(question.union)
      return (value) => isObject(value) && declaredMemberOf(union, value, question.nested)?.codec === question.member
    }
    case 'declaresAll':
      return (value) => declaresAll(question.from, question.to, value)
    case 'isSelected': {
      const shape = shapeOf(question.codec)
      return (value) => isSelected({ shape, value }, question.selector)
    }
    case 'isEmpty': {
      const shape = shapeOf(question.codec)
      return (value) => (Array.isArray(value) ? value : entriesAt({ shape, value }, [])).length === 0
    }
    case 'isArrayOr': {
      const is = answerTo(question.question)
      return (value) => Array.isArray(value) || is(value)
    }
    case 'hasLength':
      return (value) => (value as Array<unknown>).length === question.length
    case 'hasAtMost':
      return (value) => (value as Array<unknown>).length <= question.length
    case 'hasOtherKey':
      return (value) => Object.keys(value as object).some((key) => !question.keys.includes(key))
    case 'hasKey':
      return (value) =>
        question.keys.some((key) => (isMap(value) ? value.has(key) : Object.hasOwn(value as object, key)))
  }
}

/** A test as a function. It throws if the value or a user's predicate does. */
export const predicateOf = (test: Test): ((value: unknown) => boolean) => {
  switch (test.kind) {
    case 'typeof':
      return scalarIs[test.type]
    case 'real':
      return (value) => typeof value === 'number' && value === value
    case 'record':
      return isRecord
    case 'array':
      return Array.isArray
    case 'settled':
      return (value) => !isThenable(value)
    case 'among': {
      const values = new Set(test.values)
      const [first] = test.values
      return values.size === 1 ? (value) => value === first : (value) => values.has(value)
    }
    case 'holds':
      return answerTo(test.question)
  }
}
