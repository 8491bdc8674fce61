// The operations by which the way back asks which member of a union a value is for.
import { leadingKeys } from '../../optic/path.js'
import type { Asked } from '../../plan/Operation.js'
import { shapeOf } from '../../shape/read.js'
import { ABSENT, isObject } from '../../shape/values.js'
import { entriesAt, presentAt } from '../../value/collection.js'
import { containerOf, contentOf, partOf, type Part } from '../../value/parts.js'
import { comparerOf } from '../comparer.js'
import type { Memory } from '../Memory.js'
import { Refusal } from '../Refusal.js'
import { plain, refusing, type Implements } from './Implementation.js'

type Of<Test extends Asked['test']> = Extract<Asked, { readonly test: Test }>

type Answer = (value: unknown, before: unknown, memory: Memory) => boolean

const isZero = (part: Part): boolean =>
  !isObject(part.value)
    ? !part.value
    : containerOf(part.shape, part.value)
      ? entriesAt(part, []).length === 0
      : Object.keys(part.value).length === 0

const partsOfDefault = ({ codec, path, supply, modifiers }: Of<'idle'>['usual'][number]): ReadonlyArray<Part> => {
  if (supply === 'zero') return []
  const shape = shapeOf(codec)
  const given = contentOf(shape, 'make' in supply ? supply.make(undefined as never) : supply.value)
  const value = modifiers.reduce((each, f) => (each === undefined ? each : f(each as never, undefined as never)), given)
  return presentAt({ shape, value }, path)
}

const isIdle = ({ codec, path, usual }: Of<'idle'>): Answer => {
  const [shape, hasZero] = [shapeOf(codec), usual.some((each) => each.supply === 'zero' && each.path.length === 0)]
  let defaults: ReadonlyArray<Part> | undefined
  return (value, before, memory) => {
    const idOf = (part: Part): unknown => comparerOf(memory).identify(part.shape, part.value)
    const besides = (parts: ReadonlyArray<Part>, known: ReadonlyArray<Part>): ReadonlyArray<Part> => {
      const ids = new Set(known.map(idOf))
      return ids.size === 0 ? parts : parts.filter((part) => !ids.has(idOf(part)))
    }
    const held = presentAt({ shape, value }, path).filter((part) => !hasZero || !isZero(part))
    const news = besides(held, presentAt({ shape, value: before }, path))
    return news.length === 0 || besides(news, (defaults ??= usual.flatMap(partsOfDefault))).length === 0
  }
}

const isGiven = ({ codec, path, owner, nulls }: Of<'present'>): Answer => {
  const [shape, rest] = [shapeOf(codec), path.slice(owner.length)]
  const has = (part: Part): boolean =>
    nulls
      ? ![undefined, ABSENT].includes(partOf(part.shape, rest, part.value)?.value as undefined)
      : presentAt(part, rest).length > 0
  const isIn = (value: unknown): boolean => presentAt({ shape, value }, owner).every(has)
  return (value, before) => isIn(value) || !isIn(before)
}

const isAmong = ({ codec, path, values, types }: Of<'among'>): Answer => {
  const shape = shapeOf(codec)
  return (value) =>
    presentAt({ shape, value }, path).every((part) => values.includes(part.value) || types.includes(typeof part.value))
}

const answerOf = (asked: Asked): Answer =>
  asked.test === 'idle' ? isIdle(asked) : asked.test === 'present' ? isGiven(asked) : isAmong(asked)

export const firstAttemptOp: Implements<'firstAttempt'> = ({ asked, attempts }) => {
  const answers = asked.map(([owner, each]) => [owner * 2, answerOf(each)] as const)
  return plain((current: unknown, memory: Memory, ...owners: ReadonlyArray<unknown>) => {
    const holds = (number: number, keeps: boolean): boolean => {
      const [at, answer] = answers[number] as (typeof answers)[number]
      return answer(owners[at], keeps ? owners[at + 1] : undefined, memory)
    }
    return attempts.find(
      ({ onto, asks }) =>
        (onto === undefined || onto === current) && asks.every((each) => holds(each, onto !== undefined))
    )?.gives
  })
}

const DROPPED = 'expected no value here, since there is no place for it to go back to'

export const refuseUnplacedOp: Implements<'refuseUnplaced'> = ({ asked }) => {
  const answers = asked.map((each) => [leadingKeys(each.path), answerOf(each)] as const)
  return refusing((value: unknown, memory: Memory, before?: unknown) => {
    const paths = answers.flatMap(([path, answer]) => (answer(value, before, memory) ? [] : [path]))
    return paths.length === 0
      ? value
      : new Refusal(paths.map((path) => ({ code: 'conversion', message: DROPPED, path, value: undefined })))
  })
}
