import type * as t from 'io-ts'
import type { Test } from '../plan/Node.js'
import type { Question } from '../plan/Operation.js'
import { isInstance } from '../shape/classes.js'
import { closeness } from '../shape/closeness.js'
import { shapeOf } from '../shape/read.js'
import { isDictionary, isMap, isObject, isOption, isRecord, isSet, isThenable } from '../shape/values.js'
import { scalarIs } from '../step/scalars.js'
import { entriesAt } from '../value/collection.js'
import { declaresAll } from '../value/declared.js'
import { declaredMemberOf } from '../value/member.js'
import { isSelected } from '../value/parts.js'

export type Predicate = (value: unknown) => boolean

export type Answers<Name extends Question['name']> = (question: Question & { readonly name: Name }) => Predicate

const TYPEOF: Readonly<Record<'string' | 'number' | 'boolean' | 'bigint', Predicate>> = {
  string: (value) => typeof value === 'string',
  number: (value) => typeof value === 'number',
  boolean: (value) => typeof value === 'boolean',
  bigint: (value) => typeof value === 'bigint'
}

/** A test that asks no question, as a function. */
export const plainTest = (test: Exclude<Test, { readonly kind: 'holds' }>): Predicate => {
  switch (test.kind) {
    case 'typeof':
      return TYPEOF[test.type]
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
  }
}

export const passesTest: Answers<'passes'> = ({ test }) => test as Predicate

export const isOfTest: Answers<'isOf'> = ({ codec }) => codec.is

export const isScalarTest: Answers<'isScalar'> = ({ scalar }) => scalarIs[scalar]

export const isSetTest: Answers<'isSet'> = () => isSet

export const isMapTest: Answers<'isMap'> = () => isMap

export const isDictionaryTest: Answers<'isDictionary'> = () => isDictionary

export const isOptionTest: Answers<'isOption'> = () => isOption

export const isNoneTest: Answers<'isNone'> = () => (value) => isOption(value) && value._tag === 'None'

export const isBlankTest: Answers<'isBlank'> = () => (value) => typeof value === 'string' && value.trim() === ''

export const isInstanceTest: Answers<'isInstance'> = (question) => (value) => isInstance(question.class, value)

export const isMemberTest: Answers<'isMember'> = ({ union, member, nested }) => {
  const shape = shapeOf(union)
  return (value) => isObject(value) && declaredMemberOf(shape, value, nested)?.codec === member
}

export const declaresAllTest: Answers<'declaresAll'> =
  ({ from, to }) =>
  (value) =>
    declaresAll(from, to, value)

export const isSelectedTest: Answers<'isSelected'> = ({ codec, selector }) => {
  const shape = shapeOf(codec)
  return (value) => isSelected({ shape, value }, selector)
}

export const isEmptyTest: Answers<'isEmpty'> = ({ codec }) => {
  const shape = shapeOf(codec)
  return (value) => (Array.isArray(value) ? value : entriesAt({ shape, value }, [])).length === 0
}

export const isArrayOr =
  (test: Predicate): Predicate =>
  (value) =>
    Array.isArray(value) || test(value)

export const hasLengthTest: Answers<'hasLength'> =
  ({ length }) =>
  (value) =>
    (value as Array<unknown>).length === length

export const hasAtMostTest: Answers<'hasAtMost'> =
  ({ length }) =>
  (value) =>
    (value as Array<unknown>).length <= length

export const hasOtherKeyTest: Answers<'hasOtherKey'> =
  ({ keys }) =>
  (value) =>
    Object.keys(value as object).some((key) => !keys.includes(key))

export const hasKeyTest: Answers<'hasKey'> =
  ({ keys }) =>
  (value) =>
    keys.some((key) => (isMap(value) ? value.has(key) : Object.hasOwn(value as object, key)))

export const closenessTo =
  (codec: t.Mixed) =>
  (value: object): number =>
    closeness(shapeOf(codec), value)
