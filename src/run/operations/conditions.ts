// The operations by which the way back asks which member of a union a value is for.
import type { Location } from '../../issue/Issue.js'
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

/** With `lenient`, any value may be a default that differs each time or is not known. */
type Answer = (value: unknown, before: unknown, memory: Memory, lenient: boolean) => boolean

const isZero = (part: Part): boolean =>
  !isObject(part.value)
    ? !part.value
    : containerOf(part.shape, part.value)
      ? entriesAt(part, []).length === 0
      : Object.keys(part.value).length === 0

const partsOfDefault = ({ codec, path, supply, modifiers }: Of<'idle'>['usual'][number]): ReadonlyArray<Part> => {
  if (typeof supply === 'string') return []
  const shape = shapeOf(codec)
  const given = contentOf(shape, 'make' in supply ? supply.make(undefined as never) : supply.value)
  const value = modifiers.reduce((each, f) => (each === undefined ? each : f(each as never, undefined as never)), given)
  return presentAt({ shape, value }, path)
}

const isIdle = ({ codec, path, usual }: Of<'idle'>): Answer => {
  const [shape, hasZero] = [shapeOf(codec), usual.some((each) => each.supply === 'zero' && each.path.length === 0)]
  let [defaults, varies]: [ReadonlyArray<Part> | undefined, boolean | undefined] = [undefined, undefined]
  return (value, before, memory, lenient) => {
    const idOf = (part: Part): unknown => comparerOf(memory).identify(part.shape, part.value)
    const besides = (parts: ReadonlyArray<Part>, known: ReadonlyArray<Part>): ReadonlyArray<Part> => {
      const ids = new Set(known.map(idOf))
      return ids.size === 0 ? parts : parts.filter((part) => !ids.has(idOf(part)))
    }
    const held = presentAt({ shape, value }, path).filter((part) => !hasZero || !isZero(part))
    const news = besides(held, presentAt({ shape, value: before }, path))
    if (news.length === 0 || besides(news, (defaults ??= usual.flatMap(partsOfDefault))).length === 0) return true
    return (
      lenient &&
      (varies ??=
        usual.some(({ supply }) => supply === 'unknown') || besides(usual.flatMap(partsOfDefault), defaults).length > 0)
    )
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
    const holds = (number: number, keeps: boolean, lenient: boolean): boolean => {
      const [at, answer] = answers[number] as (typeof answers)[number]
      return answer(owners[at], keeps ? owners[at + 1] : undefined, memory, lenient)
    }
    return attempts.find(
      ({ onto, lenient, asks }) =>
        (onto === undefined || onto === current) && asks.every((each) => holds(each, onto !== undefined, lenient))
    )?.gives
  })
}

export const unplacedOp: Implements<'unplaced'> = ({ asked }) => {
  const answers = asked.map((each) => [leadingKeys(each.path), answerOf(each)] as const)
  return plain((value: unknown, memory: Memory, before?: unknown) =>
    answers.flatMap(([path, answer]) => (answer(value, before, memory, true) ? [] : [path]))
  )
}

export const refuseUnplacedOp: Implements<'refuseUnplaced'> = () => {
  const message = 'expected no value here, since there is no place for it to go back to'
  return refusing((paths: ReadonlyArray<Location>) =>
    paths.length === 0
      ? paths
      : new Refusal(paths.map((path) => ({ code: 'conversion', message, path, value: undefined })))
  )
}
